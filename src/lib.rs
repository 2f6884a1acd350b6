//! Computes the figures of a Japanese electricity supplier's 燃料費調整単価のお知らせ.
//!
//! The `nencho` command builds, publishes and checks the notices. The library gives a program the
//! same figures, by the ids of `figures.csv`:
//!
//! ```
//! use nencho::{Month, Workspace};
//!
//! let workspace = Workspace::open(env!("CARGO_MANIFEST_DIR"))?;
//! let month: Month = "2026-02".parse()?;
//! let figures = workspace.figures(month, "kyushu-regulated-low", None)?;
//!
//! assert_eq!(figures.get("metered.total")?.to_string(), "-3.47");
//! assert_eq!(figures.get("bill.total")?.to_string(), "6341");
//! # Ok::<(), nencho::Error>(())
//! ```
#![warn(missing_docs)]

mod app;
mod archive;
mod change;
mod check;
mod cli;
mod clock;
mod diff;
mod disk;
mod export;
#[cfg(fuzzing)]
#[allow(missing_docs)]
pub mod fuzzing;
mod import;
mod inputs;
mod message;
mod month;
mod notice;
mod plain;
mod pricing;
mod problem;
mod progress;
mod reconcile;
mod remedy;
mod render;
mod site;
mod table;
mod workspace;

use std::path::Path;

pub use chrono::NaiveDate;
#[doc(hidden)]
pub use cli::run;
pub use pricing::Month;
pub use problem::Error;
pub use rust_decimal::Decimal;

/// A folder with `inputs/`, read and validated. Opening one changes nothing on disk, except
/// that it takes back a change which a killed run left half done.
pub struct Workspace(workspace::Workspace);

/// Every figure of one notice in one month, printed or not.
pub struct Figures(pricing::Sheet);

impl Workspace {
    /// Reads the workspace at `root`, and fails with all that is wrong in it.
    pub fn open(root: impl AsRef<Path>) -> Result<Self, Error> {
        workspace::Workspace::open(root.as_ref(), clock::today()).map(Self)
    }

    /// The ids of the notices that are issued in `month`.
    pub fn notices(&self, month: Month) -> impl Iterator<Item = &str> {
        self.0
            .inputs
            .notices
            .iter()
            .filter(move |notice| notice.period.contains(month))
            .map(|notice| notice.id.as_str())
    }

    /// Computes a notice. Corrections after `as_of`, or after today if it is `None`, are ignored.
    pub fn figures(
        &self,
        month: Month,
        notice: &str,
        as_of: Option<NaiveDate>,
    ) -> Result<Figures, Error> {
        let notice = self.0.inputs.notice(notice)?;
        if !notice.period.contains(month) {
            return Err(notice.not_issued_in(month).into());
        }
        Ok(Figures(self.0.calculate(notice, month, as_of.unwrap_or_else(clock::today)).sheet))
    }
}

impl Figures {
    /// The exact value. It fails if there is no such id, or the inputs lack something it needs.
    pub fn get(&self, id: &str) -> Result<Decimal, Error> {
        Ok(self.0.require(id)?)
    }
}
