//! Holding the prices of past notices or of a billing system against nencho's.

use serde::Serialize;

use super::open::Workspace;
use crate::inputs::{Statement, TableWords};
use crate::message::{Message, msg};
use crate::pricing::Month;
use crate::problem::{Problem, Result};
use crate::reconcile::{Comparison, Found, Given, Recorded, Scope, compare, read};
use crate::table::{Answers, Picture, Question, Source};

#[derive(Serialize)]
pub struct Report {
    #[serde(flatten)]
    pub comparison: Comparison,
    /// The result of a billing check.
    pub passed: Option<bool>,
    /// The cells that gave no price, with the reasons.
    pub left_out: Vec<Message>,
    /// What the tables leave open. The prices that depend on the answers were not compared.
    pub questions: Vec<Question>,
    #[serde(skip)]
    pub pictures: Vec<Picture>,
    /// The answers that bore on the tables.
    #[serde(skip)]
    pub words: Vec<TableWords>,
    #[serde(skip)]
    pub reminders: Vec<Message>,
    /// The prices that were to be compared.
    #[serde(skip)]
    pub stated: Vec<Statement>,
    /// Set by a caller that goes on to record them.
    pub recorded: Option<Recorded>,
}

impl Workspace {
    /// `files` are tables of stated prices, and spot files. Without a table, the recorded prices
    /// are compared. With `month` it is the billing check, which only a table can pass.
    pub fn reconcile(
        &self,
        files: &[Source],
        answers: &Answers,
        month: Option<Month>,
    ) -> Result<Report> {
        let Self { inputs, archive } = self;
        let Given { tables, spot_files } = read(inputs, files, answers)?;
        let has_table = tables.count() > 0;
        let Found { statements, left_out, questions, waiting, pictures, words, reminders } = tables;
        let stated = if has_table || month.is_some() { statements } else { inputs.stated.clone() };
        if stated.is_empty() && !has_table {
            return Err(Problem::of(msg!("stated-none")).into());
        }
        let scope = month.map_or(Scope::StatedMonths, Scope::Month);
        let comparison =
            Comparison { waiting, ..compare(inputs, archive, &stated, &spot_files, scope)? };
        let passed = comparison.passes();
        Ok(Report {
            comparison,
            passed,
            left_out,
            questions,
            pictures,
            words,
            reminders,
            stated,
            recorded: None,
        })
    }
}
