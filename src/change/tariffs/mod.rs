//! Changes to tariffs, their areas and their rows.
