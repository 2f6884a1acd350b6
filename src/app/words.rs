//! A problem in the team's words, with the page on which it is put right.

use std::path::Path;

use serde::Serialize;

use super::reply::encoded;
use crate::inputs::SETTINGS_FILE;
use crate::message::{Language, Message, msg};
use crate::month::Month;
use crate::problem::{Place, Problem};
use crate::remedy::Remedy;

/// A problem as `parts.html` prints it.
#[derive(Serialize)]
pub struct Worded {
    pub message: String,
    /// Empty where only the terminal's words would do.
    pub hint: String,
    pub link: Option<Link>,
    /// A line of a formula, and under it a line that marks the fault.
    pub pointer: Option<String>,
    /// What the terminal says, with file and line: one for each problem that reads the same.
    pub details: Vec<String>,
}

#[derive(PartialEq, Serialize)]
pub struct Link {
    pub address: String,
    pub label: String,
}

/// Whom a problem is worded for, and where in the app they are.
pub struct Reader<'a> {
    pub language: Language,
    pub base: &'a str,
    pub root: &'a Path,
    /// The month that the page shows.
    pub month: Option<Month>,
}

/// A page's address within the app, and the words of a link to it.
type Destination = (String, Message);

impl Worded {
    pub fn new(problem: &Problem, reader: &Reader) -> Self {
        let language = reader.language;
        let link = destination(problem, reader).map(|(address, label)| Link {
            address: format!("{}{address}", reader.base),
            label: label.text(language),
        });
        let detail = Message::joined([problem.headline(), problem.hint_line()], "\n");
        Self {
            message: problem.cause_in_plain_words(language),
            hint: problem.hint().plain(language),
            link,
            pointer: problem.pointer.as_deref().map(|lines| lines.join("\n")),
            details: vec![detail.text(language)],
        }
    }

    /// Problems that differ only in their details are said once.
    pub fn all<'p>(problems: impl Iterator<Item = &'p Problem>, reader: &Reader) -> Vec<Self> {
        let mut all: Vec<Self> = Vec::new();
        for worded in problems.map(|problem| Self::new(problem, reader)) {
            match all.iter_mut().find(|earlier| earlier.reads_like(&worded)) {
                Some(earlier) => earlier.details.extend(worded.details),
                None => all.push(worded),
            }
        }
        all
    }

    fn reads_like(&self, other: &Self) -> bool {
        self.message == other.message && self.link == other.link && self.pointer == other.pointer
    }
}

fn destination(problem: &Problem, reader: &Reader) -> Option<Destination> {
    let shown = reader.month;
    Some(match &*problem.remedy {
        Remedy::RecordFuelPrices { .. } | Remedy::RecordSpotMean(_) => month_page(shown),
        Remedy::RecordSeriesValue { month, .. } | Remedy::StartSeries { month, .. } => {
            month_page(Some(*month))
        }
        Remedy::RecordSubsidy { .. } | Remedy::RecordLevy { .. } => subsidies_page(),
        Remedy::Confirm | Remedy::ConfirmStillHolds => {
            (in_month("confirm", shown), msg!("go-to-confirm"))
        }
        Remedy::Approve { month }
        | Remedy::Reissue { month }
        | Remedy::ReviseOrReissue { month } => {
            (in_month("review", Some(*month)), msg!("go-to-review"))
        }
        // The form that was sent has the box to tick.
        Remedy::RecordAnyway | Remedy::Replace | Remedy::CorrectOrReplace => return None,
        Remedy::PublishAnyway | Remedy::Advice(_) => page_of(problem.place.as_ref()?, reader)?,
    })
}

/// The page that edits a file. A file that is only about to be saved has none.
fn page_of(place: &Place, reader: &Reader) -> Option<Destination> {
    if !reader.root.join(&*place.file).exists() {
        return None;
    }
    let steps: Vec<&str> = place.file.trim_end_matches(".toml").split('/').collect();
    Some(match steps[..] {
        _ if &*place.file == SETTINGS_FILE => ("settings".into(), msg!("go-to-settings")),
        ["inputs", "tariffs", id] => (format!("tariff?id={}", encoded(id)), msg!("go-to-tariff")),
        ["inputs", "notices", id] => (format!("notice?id={}", encoded(id)), msg!("go-to-notice")),
        ["inputs", "plans", _] => ("plans".into(), msg!("go-to-plans")),
        ["inputs", "subsidies", _] | ["inputs", "levy"] => subsidies_page(),
        ["inputs", "series", _] | ["inputs", "fuel-prices" | "spot-prices"] => {
            month_page(reader.month)
        }
        ["output", "published", ..] => ("archive".into(), msg!("go-to-archive")),
        _ => return None,
    })
}

fn month_page(month: Option<Month>) -> Destination {
    (in_month("month", month), msg!("go-to-month"))
}

fn subsidies_page() -> Destination {
    ("subsidies".into(), msg!("go-to-subsidies"))
}

/// Without a month, a page opens on the one that is due.
fn in_month(page: &str, month: Option<Month>) -> String {
    month.map_or(page.into(), |month| format!("{page}?month={month}"))
}
