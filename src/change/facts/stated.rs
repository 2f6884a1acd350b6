//! Keeping prices from a second source, for `reconcile`.

use super::table_words::RememberWords;
use crate::change::staging::{Change, Staging};
use crate::inputs::{Inputs, STATED_PRICES_FILE, Statement, TableWords};
use crate::message::{Language, Message, msg};
use crate::problem::{Error, Result};
use crate::reconcile::{self, Found, Recorded};
use crate::table::{Answers, Question, Source};

/// Each takes the place of what was stated for its row and month.
pub struct RecordStated {
    pub statements: Vec<Statement>,
    /// The answers to remember with them.
    pub words: Vec<TableWords>,
    /// Of a new file's comment.
    pub language: Language,
}

impl Change for RecordStated {
    type Outcome = Recorded;

    fn make(&self, staging: &mut Staging) -> Result<Recorded> {
        let inputs = &staging.before.inputs;
        let recorded =
            reconcile::record(inputs, &mut staging.files, &self.statements, self.language)?;
        // Recording the same prices in several runs would only fill the file more slowly.
        if let Some(text) = staging.files.text(STATED_PRICES_FILE) {
            let size = text.expect_readable_size(STATED_PRICES_FILE);
            size.map_err(|problem| problem.with_remedy(msg!("stated-file-is-full")))?;
        }
        RememberWords { tables: &self.words, language: self.language }.make(staging)?;
        Ok(recorded)
    }
}

/// Keeps the prices of tables whose names all refer to some tariffs, once they leave no question.
/// What is wrong with the tables is about the field `stated`.
pub struct RecordPastPrices {
    /// The ids of those tariffs, each with its area.
    pub tariffs: Vec<String>,
    pub files: Vec<Source>,
    pub answers: Answers,
    /// Keep the answers too.
    pub remember: bool,
    pub language: Language,
}

impl Change for RecordPastPrices {
    /// Each line that gave no price.
    type Outcome = Vec<Message>;

    fn make(&self, staging: &mut Staging) -> Result<Vec<Message>> {
        self.record(staging).map_err(|error| {
            let problems = error.problems.into_iter().map(|problem| problem.about("stated"));
            Error { problems: problems.collect() }
        })
    }
}

impl RecordPastPrices {
    /// What the tables hold, and what they leave open.
    pub fn read(&self, mut inputs: Inputs) -> Result<Found> {
        inputs.tariffs.retain(|tariff| self.tariffs.contains(&tariff.id));
        Ok(reconcile::read(&inputs, &self.files, &self.answers)?.tables)
    }

    fn record(&self, staging: &mut Staging) -> Result<Vec<Message>> {
        let Found { statements, left_out, questions, words, .. } = self.read(staging.inputs()?)?;
        Error::unless_empty(Question::problems(&questions))?;
        let words = if self.remember { words } else { Vec::new() };
        RecordStated { statements, words, language: self.language }.make(staging)?;
        Ok(left_out)
    }
}
