//! Changes to notices and their model bills.
