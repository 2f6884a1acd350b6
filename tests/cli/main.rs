//! The `nencho` command, run as a user runs it. One binary, since each links all of Typst.
//!
//! Ignored tests need a tool or a data file from outside; `.ci/run` provides those and runs them.

mod add;
mod afterwards;
mod app;
mod architecture;
mod areas;
mod bad_input;
mod browser;
mod check;
mod claims;
mod diff;
mod engines;
mod figures;
mod fractions;
mod guards;
mod import;
mod init;
mod language;
mod manual;
mod mistakes;
mod overview;
mod overview_claims;
mod owed;
mod publish;
mod reasons;
mod releases;
mod retailers;
mod revision_claims;
mod revisions;
mod samples;
mod served;
mod set_up;
mod shapes;
mod shares;
mod sheets;
mod site;
mod spot;
mod standards;
mod support;
mod table_meanings;
mod terms;
mod text;
mod totals;
mod workbook;
mod workings;
