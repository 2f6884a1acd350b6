//! The reader's questions, each with a field for its answer.

use serde::Serialize;

use super::answers::{CHOSEN, MONTHS, Response, SHEET};
use crate::app::field::{Choice, Control, Field};
use crate::app::visit::Visit;
use crate::message::msg;
use crate::table::{self, Question};

/// More choices than these are folded into a list.
const MOST_BUTTONS: usize = 6;

#[derive(Serialize)]
pub struct QuestionView {
    text: String,
    /// The file or sheet, where several were read.
    place: Option<String>,
    /// Of the field that the choices belong to.
    name: String,
    choices: Vec<Choice>,
    is_list: bool,
    /// The field to type in, where there are no choices.
    typed: Option<Field>,
}

impl QuestionView {
    pub fn all(visit: &Visit, questions: &[Question], names_places: bool) -> Vec<Self> {
        let mut all = Vec::new();
        for (at, question) in questions.iter().enumerate() {
            // One typed answer holds for all the tables.
            let is_its_field = |earlier: &Question| earlier.open == question.open;
            if question.open.is_some() && questions[..at].iter().any(is_its_field) {
                continue;
            }
            let choices = choices(visit, &question.choices);
            all.push(Self {
                text: visit.say(&question.text),
                place: names_places.then(|| question.place.file.to_string()),
                name: format!("{CHOSEN}{}", at + 1),
                is_list: choices.len() > MOST_BUTTONS,
                choices,
                typed: question.open.map(|(flag, _)| typed_field(visit, flag)),
            });
        }
        all
    }
}

fn typed_field(visit: &Visit, flag: &str) -> Field {
    let label = if flag == MONTHS { msg!("table-type-months") } else { msg!("table-type-month") };
    visit.form_field(flag, label, Control::Text, "")
}

/// Of two flags that give the same answer, the first is the one that can be remembered.
fn choices(visit: &Visit, all: &[table::Choice]) -> Vec<Choice> {
    let mut choices = Vec::new();
    for (at, table::Choice { flag, value, label }) in all.iter().enumerate() {
        if all[..at].iter().any(|earlier| earlier.flag != *flag && earlier.label == *label) {
            continue;
        }
        let label = match *flag {
            SHEET => visit.say(msg!("table-only-sheet", sheet = value)),
            _ => visit.say(label),
        };
        choices.push(Choice { value: Response { flag, value: value.clone() }.key(), label });
    }
    // The terminal cuts a long list short, so it has this answer in the middle.
    choices.sort_by_key(|choice| choice.value.ends_with("=ignore"));
    choices
}
