//! Changing the supplier's name and look.
