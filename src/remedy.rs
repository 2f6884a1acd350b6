//! What puts a problem right.

use std::collections::BTreeSet;

use chrono::NaiveDate;

use crate::message::{Message, Said, id_or_label, msg};
use crate::month::{Month, Period};

/// A remedy that is a command in the terminal and a page in the app is held as a value, so that
/// each front end can word it and lead to it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Remedy {
    /// Words that suit every front end.
    Advice(Message),
    RecordFuelPrices {
        window: Period,
    },
    RecordSpotMean(SpotDays),
    RecordSeriesValue {
        series: String,
        month: Month,
    },
    /// The series has no file yet, or its id is misspelt.
    StartSeries {
        series: String,
        month: Month,
    },
    RecordSubsidy {
        subsidy: String,
        /// The keys of the voltages that need a rate.
        voltages: Vec<&'static str>,
        month: Month,
    },
    RecordLevy {
        month: Month,
    },
    /// Check an `unconfirmed` value against its source, and take the mark off.
    Confirm,
    /// Check that the tariff or plan still holds, and move its `seen_until` on.
    ConfirmStillHolds,
    /// Check a value that looks like a slip, and record it all the same if it is right.
    RecordAnyway,
    /// The same for publishing on such a value.
    PublishAnyway,
    /// Overwrite a recorded value that was wrong.
    Replace,
    /// Say whether the statistics were corrected, or the recorded price was mistyped.
    CorrectOrReplace,
    /// Have a second person approve the month as it now stands.
    Approve {
        month: Month,
    },
    /// Issue a published month again, with a reason.
    Reissue {
        month: Month,
    },
    /// Make the edit a later version, or reissue the published month that it changes.
    ReviseOrReissue {
        month: Month,
    },
}

impl Remedy {
    /// For someone who has the files and the command line at hand.
    pub fn in_commands(&self) -> Message {
        match self {
            Self::Advice(words) => words.clone(),
            Self::RecordFuelPrices { window } => msg!("record-fuel-prices", window),
            Self::RecordSpotMean(days) => msg!("record-spot-mean", files = days.files()),
            Self::RecordSeriesValue { series, month } => {
                msg!("record-series-value", id = series, month)
            }
            Self::StartSeries { series, month } => msg!("start-series", id = series, month),
            Self::RecordSubsidy { subsidy, voltages, month } => {
                let rates = voltages.iter().map(|voltage| format!("{voltage}=RATE"));
                msg!("record-subsidy", id = subsidy, rates = Message::joined(rates, ","), month)
            }
            Self::RecordLevy { month } => msg!("record-levy", month),
            Self::Confirm => msg!("confirm-or-mark-sample"),
            Self::ConfirmStillHolds => msg!("confirm-still-holds"),
            Self::RecordAnyway => msg!("record-anyway"),
            Self::PublishAnyway => msg!("publish-anyway"),
            Self::Replace => msg!("replace-recorded"),
            Self::CorrectOrReplace => msg!("correct-or-replace"),
            Self::Approve { month } => msg!("diff-and-approve", month),
            Self::Reissue { month } => msg!("diff-and-correct", month),
            Self::ReviseOrReissue { month } => msg!("revise-or-reissue", month),
        }
    }
}

/// Areas and days whose spot prices are wanted.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SpotDays {
    /// Each with its rank from the north, its id and its name.
    pub areas: BTreeSet<(usize, &'static str, &'static str)>,
    pub first: NaiveDate,
    pub last: NaiveDate,
}

impl SpotDays {
    pub fn with(mut self, other: Self) -> Self {
        self.areas.extend(other.areas);
        Self { first: self.first.min(other.first), last: self.last.max(other.last), ..self }
    }

    /// The exchange has a file for each fiscal year, which starts in April.
    pub fn files(&self) -> Message {
        let year = |day| (Month::of(day) - 3).year();
        let years = year(self.first)..=year(self.last);
        Message::joined(years.map(|year| msg!("spot-file-of-year", year)), ", ")
    }
}

impl Said for SpotDays {
    fn said(&self) -> Message {
        let areas = self.areas.iter().map(|(_, id, name)| id_or_label(id, name));
        msg!(
            "spot-days",
            from = self.first,
            until = self.last,
            areas = Message::joined(areas, ", ")
        )
    }
}

impl From<Message> for Remedy {
    fn from(words: Message) -> Self {
        Self::Advice(words)
    }
}
