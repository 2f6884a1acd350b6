//! A problem in the team's words, with the page on which it is put right.

use serde::Serialize;

use crate::message::Language;
use crate::problem::Problem;

/// A problem as `parts.html` prints it.
#[derive(Serialize)]
pub struct Worded {
    pub message: String,
    pub hint: String,
    pub place: Option<String>,
    /// A line of a formula, and under it a line that marks the fault.
    pub pointer: Option<String>,
}

impl Worded {
    pub fn new(problem: &Problem, language: Language) -> Self {
        Self {
            message: problem.message.text(language),
            hint: problem.remedy.in_commands().text(language),
            place: problem.place.as_ref().map(ToString::to_string),
            pointer: problem.pointer.as_deref().map(|lines| lines.join("\n")),
        }
    }
}
