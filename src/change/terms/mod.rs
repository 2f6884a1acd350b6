//! Changes to what has versions: a tariff's terms, and a plan's rates.
