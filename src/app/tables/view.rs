//! Tables as they were read, with their questions and answers, as `tables/parts.html` prints them.

use indexmap::IndexMap;
use serde::Serialize;

use super::answers::{Given, MEANS, REMEMBER};
use super::questions::QuestionView;
use super::{meaning_names, upload};
use crate::app::field::Field;
use crate::app::form::tick_field;
use crate::app::visit::Visit;
use crate::inputs::Inputs;
use crate::message::{Message, msg};
use crate::table::{Answer, Mark, Picture, Question, Source, remembered_for};

/// What the reader made of the files. It is empty if they were refused.
#[derive(Default)]
pub struct Outcome<'a> {
    pub pictures: &'a [Picture],
    pub questions: &'a [Question],
    pub left_out: &'a [Message],
}

/// When a page saves the answers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Saving {
    /// With the prices, once no question is left.
    WithPrices,
    /// As they are given, since nothing else is saved.
    AtOnce,
}

#[derive(Serialize)]
pub struct TableView {
    /// The hidden fields that name the files and hold the answers.
    carried: Vec<(&'static str, String)>,
    questions: Vec<QuestionView>,
    given: Vec<AnswerLine>,
    remembered: Vec<AnswerLine>,
    /// `None` while there is nothing that could be remembered.
    remember: Option<Field>,
    saves_at_once: bool,
    sheets: Vec<Picture>,
    /// The marks that the sheets have, in their order, which a template's map does not keep.
    marks: Vec<Mark>,
    legend: IndexMap<Mark, Key>,
    left_out: Vec<String>,
    is_open: bool,
}

#[derive(Serialize)]
struct AnswerLine {
    subject: String,
    meaning: String,
    /// The value of the button that takes it back.
    key: String,
}

#[derive(Serialize)]
struct Key {
    /// It stands in each such cell, for those who cannot tell the colours apart.
    sign: String,
    name: String,
}

impl TableView {
    pub fn new(
        visit: &Visit,
        inputs: &Inputs,
        files: &[Source],
        outcome: &Outcome,
        saving: Saving,
    ) -> Self {
        let Outcome { pictures, questions, left_out } = *outcome;
        let given = Given::of(visit);
        let mut carried = vec![(upload::FIELD, visit.field(upload::FIELD).to_owned())];
        carried.extend(given.responses().map(|it| (it.flag, it.value.clone())));
        let mut choices = questions.iter().flat_map(|question| &question.choices);
        let can_remember = given.has_meanings() || choices.any(|it| it.flag == MEANS);
        let legend = legend(visit, pictures);
        let has_left_out = !left_out.is_empty() || legend.contains_key(&Mark::LeftOut);
        Self {
            carried,
            questions: QuestionView::all(visit, questions, files.len() > 1 || pictures.len() != 1),
            given: given_lines(visit, inputs, &given),
            remembered: remembered_lines(visit, inputs, files, &given),
            remember: can_remember
                .then(|| tick_field(visit, REMEMBER, msg!("table-remember"), true)),
            saves_at_once: saving == Saving::AtOnce,
            sheets: pictures.iter().filter(|it| !it.rows.is_empty()).cloned().collect(),
            marks: legend.keys().copied().collect(),
            legend,
            left_out: left_out.iter().map(|line| visit.say(line).trim().to_owned()).collect(),
            is_open: !questions.is_empty() || has_left_out,
        }
    }
}

impl AnswerLine {
    fn new(visit: &Visit, (subject, meaning): (Message, Message), key: String) -> Self {
        Self { subject: visit.say(subject), meaning: visit.say(meaning), key }
    }
}

fn given_lines(visit: &Visit, inputs: &Inputs, given: &Given) -> Vec<AnswerLine> {
    let lines = given.responses().filter_map(|response| {
        let words = meaning_names::worded(visit, inputs, response)?;
        Some(AnswerLine::new(visit, words, response.key()))
    });
    lines.collect()
}

/// Each once, and without those whose place a given answer takes.
fn remembered_lines(
    visit: &Visit,
    inputs: &Inputs,
    files: &[Source],
    given: &Given,
) -> Vec<AnswerLine> {
    let newer = given.answers().means;
    let tables = remembered_for(files, &inputs.table_words);
    let mut lines = IndexMap::new();
    for entry @ (text, meanings) in tables.iter().flat_map(|words| &words.means) {
        if !newer.iter().any(|answer| Answer::are_one_text(&answer.text, text)) {
            let words = meaning_names::of_words(visit, inputs, &Answer::new(text, meanings));
            lines.insert(entry, AnswerLine::new(visit, words, text.clone()));
        }
    }
    lines.into_values().collect()
}

fn legend(visit: &Visit, pictures: &[Picture]) -> IndexMap<Mark, Key> {
    let all = [
        (Mark::Heading, msg!("mark-heading-sign"), msg!("mark-heading")),
        (Mark::Month, msg!("mark-month-sign"), msg!("mark-month")),
        (Mark::Name, msg!("mark-name-sign"), msg!("mark-name")),
        (Mark::Price, msg!("mark-price-sign"), msg!("mark-price")),
        (Mark::Waiting, msg!("mark-waiting-sign"), msg!("mark-waiting")),
        (Mark::Asked, msg!("mark-asked-sign"), msg!("mark-asked")),
        (Mark::LeftOut, msg!("mark-left-out-sign"), msg!("mark-left-out")),
    ];
    let used = all.into_iter().filter(|(mark, ..)| pictures.iter().any(|it| it.has(*mark)));
    used.map(|(mark, sign, name)| (mark, Key { sign: visit.say(sign), name: visit.say(name) }))
        .collect()
}
