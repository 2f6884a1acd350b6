//! What a file does not settle, with the flags that would answer it.

use serde::{Serialize, Serializer};

use super::file::grid::{Grid, Position};
use super::kind::Doubt;
use super::labels::{Label, Standing};
use super::meanings::{Meaning, Part, Quality, quotable};
use super::picture::Picture;
use crate::message::{Message, Said, msg};
use crate::problem::{Error, Place, Problem};

/// How many answers the terminal lists.
const MAX_LISTED: usize = 16;
const MAX_REPEATED: usize = 4;

/// One way to answer.
#[derive(Clone)]
pub struct Choice {
    /// Without its dashes.
    pub flag: &'static str,
    pub value: String,
    /// What it would mean.
    pub label: Message,
}

#[derive(Clone, Serialize)]
pub struct Question {
    #[serde(flatten)]
    pub place: Place,
    #[serde(rename = "message")]
    pub text: Message,
    #[serde(rename = "answers")]
    pub choices: Vec<Choice>,
    /// Where there are no choices: the flag, and what its value looks like.
    #[serde(skip)]
    pub open: Option<(&'static str, &'static str)>,
    /// The cell that it is about.
    #[serde(skip)]
    pub cell: Option<Position>,
    /// The sheet as far as it was read, if the question stopped the reading.
    #[serde(skip)]
    pub picture: Option<Picture>,
}

/// Why a file was not read.
pub enum Stop {
    Ask(Box<Question>),
    Refuse(Error),
}

impl Question {
    pub fn new(place: Place, text: Message, choices: Vec<Choice>) -> Self {
        Self { place, text, choices, open: None, cell: None, picture: None }
    }

    pub fn stop(
        place: Place,
        text: Message,
        flag: &'static str,
        choices: Vec<(String, Message)>,
    ) -> Stop {
        let choices = choices.into_iter().map(|(value, label)| Choice { flag, value, label });
        Self::new(place, text, choices.collect()).into()
    }

    pub fn open(place: Place, text: Message, flag: &'static str, example: &'static str) -> Stop {
        Self { open: Some((flag, example)), ..Self::new(place, text, Vec::new()) }.into()
    }

    /// A question on what a label means. `ask` words it, from the label's cell and text.
    pub fn on_label(
        grid: &Grid,
        label: &Label,
        ask: impl FnOnce(Message) -> Message,
        meanings: Vec<(Meaning, Message)>,
    ) -> Self {
        let is_whole_cell = label.word == label.cell.word;
        let written = if is_whole_cell { label.cell.written(grid) } else { label.word.into() };
        let is_code = !written.contains(char::is_alphabetic);
        let text = match label.heading.filter(|_| is_code) {
            Some(heading) => format!("{}:{written}", heading.written(grid)),
            None => written.clone(),
        };
        let choices = meanings.into_iter().map(|(it, label)| Choice::means(&text, it.key(), label));
        let (row, _) = label.cell.origin;
        let words = match row {
            0 => msg!("words-on-tab", text = written),
            _ => msg!("words-in-cell", text = written, cell = label.cell.address()),
        };
        let question = Self::new(label.cell.place(grid), ask(words), choices.collect());
        Self { cell: Some(label.cell.origin), ..question }
    }

    /// As errors. One that has the same answers as the one before, as codes do, lists only a few.
    pub fn problems(questions: &[Self]) -> Vec<Problem> {
        let labels =
            |question: &Self| Vec::from_iter(question.choices.iter().map(|it| it.label.clone()));
        let before = [None].into_iter().chain(questions.iter().map(Some));
        let problem = |(question, before): (&Self, Option<&Self>)| {
            let is_alike = before.is_some_and(|before| labels(before) == labels(question));
            question.problem(if is_alike { MAX_REPEATED } else { MAX_LISTED })
        };
        questions.iter().zip(before).map(problem).collect()
    }

    /// As an error whose hint lists at `most` so many answers.
    fn problem(&self, most: usize) -> Problem {
        let listed = self.choices.iter().take(most).map(|choice| {
            let flag = Message::Code(format!("\n    {}", choice.command()));
            Message::joined([flag, choice.label.clone()], "   ")
        });
        let more = (self.choices.len() > most).then(|| "\n    …".said());
        let hint = match self.open {
            Some((flag, example)) => msg!("answer-like", flag, example),
            None => msg!("answer-with", choices = Message::joined(listed.chain(more), "")),
        };
        self.place.problem(self.text.clone(), hint)
    }
}

impl Choice {
    pub fn means(text: &str, meaning: &str, label: Message) -> Self {
        Self { flag: "means", value: format!("{}={meaning}", quotable(text)), label }
    }

    /// As a shell needs it.
    fn command(&self) -> String {
        let Self { flag, value, .. } = self;
        let is_plain = value.chars().all(|c| c.is_alphanumeric() || "-_=.".contains(c));
        if is_plain && *flag != "means" {
            format!("--{flag} {value}")
        } else {
            format!("--{flag} '{}'", value.replace('\'', r"'\''"))
        }
    }
}

impl Serialize for Choice {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.command())
    }
}

impl Label<'_> {
    /// Adds the answers that suit any question, where a long list does not hide them.
    pub fn with_general(
        &self,
        mut offers: Vec<(Meaning, Message)>,
        may_change_nothing: bool,
    ) -> Vec<(Meaning, Message)> {
        let mut general = Vec::new();
        if self.is_note() {
            general.push((Meaning::Part(Part::Ignore), msg!("means-ignore-note")));
        } else {
            general.extend(
                may_change_nothing.then(|| (Meaning::Part(Part::Price), msg!("means-price"))),
            );
            general.push((Meaning::Part(Part::Ignore), msg!("means-ignore")));
        }
        let at = offers.len().min(MAX_LISTED - general.len());
        offers.splice(at..at, general);
        offers
    }
}

impl Doubt<'_> {
    /// `things` are the ids that unknown words might be the name of.
    pub fn question(&self, grid: &Grid, things: Vec<(Meaning, Message)>) -> Question {
        let Self { label, about } = self;
        let mut meanings = match about {
            Some(Quality::Yen | Quality::Sen) => vec![offer(Quality::Sen)],
            Some(Quality::BeforeSubsidy | Quality::AfterSubsidy) => SUBSIDIES.map(offer).into(),
            Some(Quality::BeforeTax | Quality::WithTax) => vec![offer(Quality::BeforeTax)],
            Some(Quality::Minus | Quality::Plus) => vec![offer(Quality::Minus)],
            Some(Quality::OtherUnit) => Vec::new(),
            None => things,
        };
        meanings =
            label.with_general(meanings, !matches!(label.part, Some(Part::Tariff | Part::Area)));
        if about.is_none() && matches!(label.part, None | Some(Part::Sign | Part::Unit)) {
            let others = [Quality::BeforeTax, Quality::Sen, Quality::Minus];
            meanings.extend(SUBSIDIES.into_iter().chain(others).map(offer));
        }
        Question::on_label(grid, label, |words| self.wording(words), meanings)
    }

    fn wording(&self, words: Message) -> Message {
        match self.about {
            None => msg!("words-are-unknown", words),
            Some(_) if self.label.standing == Standing::InCell => msg!("cell-says-more", words),
            Some(Quality::Yen | Quality::Sen | Quality::OtherUnit) => {
                msg!("unit-is-in-doubt", words)
            }
            Some(Quality::BeforeSubsidy | Quality::AfterSubsidy) => {
                msg!("subsidy-is-in-doubt", words)
            }
            Some(Quality::BeforeTax | Quality::WithTax) => msg!("tax-is-in-doubt", words),
            Some(Quality::Minus | Quality::Plus) => msg!("sign-is-in-doubt", words),
        }
    }
}

const SUBSIDIES: [Quality; 2] = [Quality::BeforeSubsidy, Quality::AfterSubsidy];

fn offer(quality: Quality) -> (Meaning, Message) {
    let label = match quality {
        Quality::BeforeSubsidy => msg!("means-before-subsidy"),
        Quality::AfterSubsidy => msg!("means-after-subsidy"),
        Quality::BeforeTax => msg!("means-before-tax"),
        Quality::Sen => msg!("means-sen"),
        _ => msg!("means-minus"),
    };
    (Meaning::Quality(quality), label)
}

impl From<Question> for Stop {
    fn from(question: Question) -> Self {
        Self::Ask(Box::new(question))
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Refuse(error)
    }
}

impl From<Problem> for Stop {
    fn from(problem: Problem) -> Self {
        Self::Refuse(problem.into())
    }
}

impl Stop {
    pub fn into_error(self) -> Error {
        match self {
            Self::Refuse(error) => error,
            Self::Ask(question) => question.problem(MAX_LISTED).into(),
        }
    }
}
