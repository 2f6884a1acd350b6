//! A revision as the difference between two sets of terms, with the figures that show its effect.

mod part;
mod past;
mod rules;
mod tariff;

pub use part::{Frame, RevisedPart, RevisedPlan};
pub use rules::{RevisionRules, Settled};
pub use tariff::{RevisedClass, RevisedTariff};
