//! The keys of a tariff, its rows and its sets.
