//! The keys of a notice, its model bills and its parts.
