//! The answers about a table that a page has been given, and what its buttons do with them.

use indexmap::IndexSet;

use super::upload;
use crate::app::form::is_ticked;
use crate::app::reply::encoded;
use crate::app::visit::Visit;
use crate::change::facts::{ForgetWords, RememberWords};
use crate::inputs::{Inputs, TableWords, typed};
use crate::pricing::MonthKind;
use crate::table::{Answer, Answers, MonthMeaning, Source, remembered_for};

pub const MEANS: &str = "means";
pub const SHEET: &str = "sheet";
pub const COLUMN: &str = "column";
pub const MONTH_MEANS: &str = "month-means";
pub const FOR_TARIFFS: &str = "for-tariffs";
pub const FIRST_MONTH: &str = "first-month";
pub const MONTHS: &str = "months";

/// The fields that hold answers. They go by the names of the flags.
const FLAGS: [&str; 7] = [MEANS, SHEET, COLUMN, MONTH_MEANS, FOR_TARIFFS, FIRST_MONTH, MONTHS];

/// What the name of a question's field starts with. Its value is a [`Response::key`].
pub const CHOSEN: &str = "chosen-";
pub const REMEMBER: &str = "remember";

/// The buttons. The second holds a [`Response::key`], and the third a remembered text.
const ANSWER: &str = "answer";
const TAKE_BACK: &str = "take-back";
const FORGET: &str = "forget-answer";

/// One answer, as a flag would give it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Response {
    pub flag: &'static str,
    pub value: String,
}

impl Response {
    pub fn key(&self) -> String {
        format!("{}={}", self.flag, self.value)
    }

    fn from_key(key: &str) -> Option<Self> {
        let (flag, value) = key.split_once('=')?;
        Some(Self { flag: FLAGS.into_iter().find(|own| *own == flag)?, value: value.into() })
    }

    pub fn meaning(&self) -> Option<Answer> {
        self.value.parse().ok().filter(|_| self.flag == MEANS)
    }

    /// The others are chosen from a list.
    fn is_well_typed(&self) -> bool {
        match self.flag {
            FIRST_MONTH => typed::month(&self.value).is_ok(),
            MONTHS => typed::months(&self.value).is_ok(),
            _ => true,
        }
    }
}

/// The answers so far, in the order in which they were given.
pub struct Given(IndexSet<Response>);

/// Whether the form was sent by one of the buttons that answer.
pub fn is_answering(visit: &Visit) -> bool {
    [ANSWER, TAKE_BACK, FORGET].into_iter().any(|button| visit.has(button))
}

pub fn remembers(visit: &Visit) -> bool {
    is_ticked(visit, REMEMBER, true)
}

/// Whether the button that answers was pressed with the box ticked.
pub fn saves_answers(visit: &Visit) -> bool {
    visit.has(ANSWER) && remembers(visit)
}

impl Given {
    pub fn of(visit: &Visit) -> Self {
        let of_flag =
            |flag| visit.all(flag).map(move |value| Response { flag, value: value.into() });
        let earlier = FLAGS.into_iter().flat_map(of_flag);
        let all = earlier.chain(chosen(visit)).filter(Response::is_well_typed);
        Self(all.filter(|response| response.key() != visit.field(TAKE_BACK)).collect())
    }

    /// Does what the button asks for. `None` if the page has to say what is wrong.
    pub fn after_button(visit: &Visit, inputs: &Inputs, files: &[Source]) -> Option<Self> {
        visit.parsed(FIRST_MONTH, typed::month);
        visit.parsed(MONTHS, typed::months);
        let mut remembered = remembered_for(files, &inputs.table_words);
        if visit.has(FORGET) {
            let (kept, forgotten) = parted(remembered, visit.field(FORGET));
            visit.submit(&ForgetWords { tables: &forgotten })?;
            remembered = kept;
        }
        let mut given = Self::of(visit);
        for answer in chosen(visit).filter_map(|response| response.meaning()) {
            given.add_remembered(&answer.text, &remembered);
        }
        visit.is_sound().then_some(given)
    }

    /// A code may name a tariff and then a row. The second answer must not displace the first.
    fn add_remembered(&mut self, text: &str, remembered: &[TableWords]) {
        let all = remembered.iter().flat_map(|words| &words.means);
        for (own, meanings) in all.filter(|(own, _)| Answer::are_one_text(own, text)) {
            self.0.insert(Response { flag: MEANS, value: format!("{own}={meanings}") });
        }
    }

    /// Saves the answers that bore on the tables, which the address then need not carry.
    pub fn remember(&mut self, visit: &Visit, tables: &[TableWords]) -> Option<()> {
        if !tables.is_empty() {
            visit.submit(&RememberWords { tables, language: visit.session.language })?;
            self.0.retain(|response| response.flag != MEANS);
        }
        Some(())
    }

    pub fn responses(&self) -> impl Iterator<Item = &Response> {
        self.0.iter()
    }

    /// Whether any answer says what words mean. Only those can be remembered.
    pub fn has_meanings(&self) -> bool {
        self.values(MEANS).next().is_some()
    }

    fn values(&self, flag: &str) -> impl Iterator<Item = &str> {
        self.responses()
            .filter(move |response| response.flag == flag)
            .map(|response| response.value.as_str())
    }

    pub fn answers(&self) -> Answers {
        let last = |flag| self.values(flag).last().unwrap_or_default();
        let mut meanings = MonthMeaning::ALL.into_iter();
        Answers {
            means: self.responses().filter_map(Response::meaning).collect(),
            sheets: self.values(SHEET).map(Into::into).collect(),
            columns: self.values(COLUMN).filter_map(|choice| choice.parse().ok()).collect(),
            month_means: meanings.find(|meaning| meaning.key() == last(MONTH_MEANS)),
            for_tariffs: MonthKind::from_key(last(FOR_TARIFFS)),
            first_month: typed::month(last(FIRST_MONTH)).ok(),
            months: typed::months(last(MONTHS)).ok(),
        }
    }

    /// The part of an address that has the same files read with these answers.
    pub fn query(&self, visit: &Visit) -> String {
        let mut fields = vec![format!("{}={}", upload::FIELD, encoded(visit.field(upload::FIELD)))];
        fields.extend(self.responses().map(|it| format!("{}={}", it.flag, encoded(&it.value))));
        if !remembers(visit) {
            // As the form says that a box is no longer ticked.
            fields.push(format!("was.{REMEMBER}=on"));
        }
        fields.join("&")
    }
}

fn chosen<'a>(visit: &'a Visit) -> impl Iterator<Item = Response> + 'a {
    let fields = visit.form.fields.iter().filter(|(name, _)| name.starts_with(CHOSEN));
    fields.filter_map(|(_, key)| Response::from_key(key))
}

/// The answers about other texts, and those about this one.
fn parted(tables: Vec<TableWords>, text: &str) -> (Vec<TableWords>, Vec<TableWords>) {
    let part = |TableWords { headings, means }| {
        let (about, others) = means.into_iter().partition(|(own, _)| own.trim() == text);
        let others = TableWords { headings: headings.clone(), means: others };
        (others, TableWords { headings, means: about })
    };
    tables.into_iter().map(part).unzip()
}
