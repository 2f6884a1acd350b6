//! The flags that settle what a file does not.

use std::str::FromStr;

use super::file::grid::folded;
use super::meanings::Answer;
use crate::inputs::Inputs;
use crate::message::{Message, msg};
use crate::pricing::{Month, MonthKind, Period};
use crate::problem::Problem;

/// What the months of a table are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MonthMeaning {
    Billing,
    /// The month of use, which is billed in the next.
    Use,
    WindowEnd,
    WindowStart,
    /// Each cell is a whole window.
    Window,
}

impl MonthMeaning {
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
    pub means: Vec<Answer>,
    /// The sheets to read; all if there is none.
    pub sheets: Vec<String>,
    pub columns: Vec<ColumnChoice>,
    pub month_means: Option<MonthMeaning>,
    /// Whose table it is, where tariffs of both kinds of month read its values.
    pub for_tariffs: Option<MonthKind>,
    /// The month of the first row, where the table gives no year.
    pub first_month: Option<Month>,
    /// The billing months to take.
    pub months: Option<Period>,
}

impl Answers {
    /// Refuses a meaning that is no keyword, and no id of these inputs.
    pub fn expect_known(&self, inputs: &Inputs) -> Result<(), Problem> {
        self.means.iter().try_for_each(|answer| answer.expect_known(inputs))
    }
}
