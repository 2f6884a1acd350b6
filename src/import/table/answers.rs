//! What a file does not settle, and how the user settles it.

use std::str::FromStr;

use crate::message::{Message, msg};
use crate::pricing::{Month, MonthKind, Period};
use crate::problem::{Error, Place};
use crate::table::grid::folded;

/// What the months of a table are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Billing,
    /// The month of use, which is billed in the next.
    Use,
    WindowEnd,
    WindowStart,
    /// Each cell is a whole window.
    Window,
}

impl Meaning {
    pub const ALL: [Self; 5] =
        [Self::Billing, Self::Use, Self::WindowEnd, Self::WindowStart, Self::Window];

    pub fn key(self) -> &'static str {
        ["billing", "use", "window-end", "window-start", "window"][self as usize]
    }

    pub fn name(self) -> Message {
        match self {
            Self::Billing => msg!("meaning-billing"),
            Self::Use => msg!("meaning-use"),
            Self::WindowEnd => msg!("meaning-window-end"),
            Self::WindowStart => msg!("meaning-window-start"),
            Self::Window => msg!("meaning-window"),
        }
    }
}

/// `crude=C`: which column, or which row if months run across, holds a fuel or a series.
#[derive(Clone, Debug)]
pub struct ColumnChoice {
    pub what: String,
    /// A column's letters, a row's number, or a heading.
    pub line: String,
}

impl FromStr for ColumnChoice {
    type Err = Message;
    fn from_str(text: &str) -> Result<Self, Message> {
        let (what, line) = text.split_once(['=', '＝']).ok_or(msg!("write-fuel-or-series"))?;
        Ok(Self { what: what.trim().into(), line: folded(line) })
    }
}

#[derive(Clone, Default)]
pub struct Answers {
    /// The sheets to read; all if there is none.
    pub sheets: Vec<String>,
    pub columns: Vec<ColumnChoice>,
    pub month_means: Option<Meaning>,
    /// Whose table it is, where tariffs of both kinds of month read its values.
    pub for_tariffs: Option<MonthKind>,
    /// The month of the first row, where the table gives no year.
    pub first_month: Option<Month>,
    /// The billing months to take.
    pub months: Option<Period>,
}

#[derive(Clone)]
pub struct Question {
    pub place: Place,
    pub text: Message,
    /// The flag that answers it, without its dashes.
    pub flag: &'static str,
    /// Each value of the flag with what it would mean. Without any, the user writes one like `example`.
    pub choices: Vec<(String, Message)>,
    pub example: &'static str,
}

/// Why a file was not read.
pub enum Stop {
    Ask(Box<Question>),
    Refuse(Error),
}

impl Question {
    pub fn stop(
        place: Place,
        text: Message,
        flag: &'static str,
        choices: Vec<(String, Message)>,
    ) -> Stop {
        Stop::Ask(Box::new(Self { place, text, flag, choices, example: "" }))
    }

    pub fn open(place: Place, text: Message, flag: &'static str, example: &'static str) -> Stop {
        Stop::Ask(Box::new(Self { place, text, flag, choices: Vec::new(), example }))
    }
}

impl<T: Into<Error>> From<T> for Stop {
    fn from(error: T) -> Self {
        Self::Refuse(error.into())
    }
}

impl Stop {
    /// A question as an error whose hint lists the answers.
    pub fn into_error(self) -> Error {
        let Question { place, text, flag, choices, example } = match self {
            Self::Refuse(error) => return error,
            Self::Ask(question) => *question,
        };
        let lines = choices.iter().map(|(value, meaning)| {
            Message::joined(
                [Message::Code(format!("\n    --{flag} {}", quoted(value))), meaning.clone()],
                "   ",
            )
        });
        let hint = match choices.is_empty() {
            true => msg!("answer-like", flag, example),
            false => msg!("answer-with", choices = Message::joined(lines, "")),
        };
        place.problem(text, hint).into()
    }
}

/// An answer as a shell needs it.
fn quoted(value: &str) -> String {
    if value.contains([' ', '(', ')']) { format!("\"{value}\"") } else { value.into() }
}
