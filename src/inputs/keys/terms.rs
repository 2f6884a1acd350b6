//! The keys of a tariff's terms, and of a plan's rates.
