//! Editing the versions of terms and plans: what each asks for, and how the answers are written.

mod block;
mod formula;
mod market;
mod outline;
mod plan;
mod recipe;
mod spot;
mod tables;
mod target;
mod term;
mod version;
mod vocabulary;
mod yearly;

pub use block::{Block, month_under, spread_over_areas};
pub use outline::{Grid, Group, Line, Outline, Role};
pub use plan::{Energy, new_plan_outline, plan_settings};
pub use recipe::Recipe;
pub use tables::{By, ValueTable};
pub use target::{Target, TargetRow};
pub use term::{term_outline, term_settings, value_tables};
pub use version::Editing;
pub use yearly::{FiscalYear, YearlyRate, YearlyValues, new_series, unused_series};
