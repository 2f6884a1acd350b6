//! The `nencho` command, run as a user runs it. One binary, since each links all of Typst.
//!
//! The modules mirror the folders of `src`.
//!
//! Ignored tests need a tool or a data file from outside; `.ci/run` provides those and runs them.

mod app;
mod architecture;
mod bill;
mod change;
mod check;
mod coverage;
mod diff;
mod disk;
mod explanations;
mod export;
mod import;
mod inputs;
mod language;
mod manual;
mod notice;
mod pricing;
mod reconcile;
mod releases;
mod render;
mod site;
mod support;
mod table;
mod workspace;
