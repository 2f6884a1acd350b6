//! What is owed, in the team's words, each with the page on which it is done.

use indexmap::{IndexMap, IndexSet};
use serde::Serialize;

use super::recording::notice_name;
use crate::app::names::voltage_name;
use crate::app::reply::encoded;
use crate::app::review::Selection;
use crate::app::terms::fiscal_years::YearToEnter;
use crate::app::visit::Visit;
use crate::app::words::Worded;
use crate::change::facts::{series_name, sold_voltages, window_name};
use crate::inputs::{Inputs, ranges};
use crate::message::{Message, Said, msg};
use crate::pricing::{Month, Period};
use crate::problem::Problem;
use crate::remedy::Remedy;
use crate::workspace::owed::{Obstacle, Owed};
use crate::workspace::status::Status;

/// One line of the list, for all the notices that it concerns.
#[derive(Serialize)]
pub struct Task {
    text: String,
    /// Whether customers have been told something that may be wrong.
    is_urgent: bool,
    notices: Vec<String>,
    link: Option<Link>,
    /// What was found, for those who want to know more.
    details: Vec<Worded>,
}

#[derive(Serialize)]
struct Link {
    address: String,
    label: String,
}

/// What notices that share a line have in common.
#[derive(PartialEq, Eq, Hash)]
struct Line {
    text: Message,
    is_urgent: bool,
    action: Action,
}

#[derive(PartialEq, Eq, Hash)]
enum Action {
    Open {
        address: String,
        label: Message,
    },
    /// The review of just the line's notices.
    Review {
        month: Month,
        label: Message,
    },
    /// No page can do it yet.
    Wait,
}

#[derive(Default)]
struct Concerned<'a> {
    notices: IndexSet<&'a str>,
    problems: IndexSet<&'a Problem>,
}

pub fn tasks(visit: &Visit, inputs: &Inputs, status: &Status) -> Vec<Task> {
    let wording = Wording { visit, inputs, status };
    let mut lines: IndexMap<Line, Concerned> = IndexMap::new();
    for owed in &status.owed {
        lines.entry(wording.line(owed)).or_default().add(owed);
    }
    if let Some(Period { first, .. }) = status.overdue {
        let text = msg!("task-overdue", month = wording.name_of(first));
        lines.entry(Line::ordinary(text, wording.publishing(first))).or_default();
    }
    let mut warnings = status.warnings.problems.iter();
    if warnings.any(|problem| *problem.remedy == Remedy::ConfirmStillHolds) {
        let text = msg!("task-still-holds", month = wording.name_of(status.month));
        lines.entry(Line::ordinary(text, confirming(status.month))).or_default();
    }
    lines.into_iter().map(|(line, concerned)| wording.task(line, concerned)).collect()
}

impl<'a> Concerned<'a> {
    fn add(&mut self, owed: &'a Owed) {
        match owed {
            Owed::Enter(_) => {}
            Owed::Confirm(obstacle) => self.add_notices(obstacle),
            Owed::Resolve(obstacle)
            | Owed::Correct(obstacle)
            | Owed::Withdraw(obstacle)
            | Owed::Restore(obstacle) => {
                self.add_notices(obstacle);
                self.problems.insert(&obstacle.problem);
            }
            Owed::Publish { notice, .. } | Owed::Republish { notice, .. } => {
                self.notices.insert(notice);
            }
            Owed::Decide(later) => {
                self.notices.insert(&later.notice);
            }
        }
    }

    fn add_notices(&mut self, obstacle: &'a Obstacle) {
        self.notices.extend(obstacle.notices.iter().map(String::as_str));
    }
}

impl Line {
    fn ordinary(text: Message, action: Action) -> Self {
        Self { text, is_urgent: false, action }
    }

    fn urgent(text: Message, action: Action) -> Self {
        Self { text, is_urgent: true, action }
    }
}

fn confirming(month: Month) -> Action {
    Action::Open { address: format!("confirm?month={month}"), label: msg!("task-go-confirm") }
}

fn entering(address: String) -> Action {
    Action::Open { address, label: msg!("task-go-enter") }
}

fn reissuing(month: Month) -> Action {
    Action::Review { month, label: msg!("task-go-reissue") }
}

fn deciding() -> Action {
    Action::Open { address: "archive".into(), label: msg!("task-go-decide") }
}

struct Wording<'a> {
    visit: &'a Visit<'a>,
    inputs: &'a Inputs,
    status: &'a Status,
}

impl Wording<'_> {
    fn name_of(&self, month: Month) -> String {
        self.visit.tariff_month_name(self.inputs, month)
    }

    fn line(&self, owed: &Owed) -> Line {
        match owed {
            Owed::Enter(obstacle) => self.missing_value(obstacle),
            Owed::Confirm(Obstacle { month, .. }) => {
                Line::ordinary(msg!("task-confirm"), confirming(*month))
            }
            Owed::Resolve(obstacle) => self.doubt(obstacle.month),
            Owed::Publish { month, .. } => {
                let text = msg!("task-publish", month = self.name_of(*month));
                Line::ordinary(text, self.publishing(*month))
            }
            Owed::Republish { month, .. } => {
                Line::urgent(msg!("task-republish", month = self.name_of(*month)), deciding())
            }
            Owed::Correct(Obstacle { month, .. }) => {
                Line::urgent(msg!("task-correct", month = self.name_of(*month)), reissuing(*month))
            }
            Owed::Withdraw(Obstacle { month, notices, .. }) => {
                let address = format!("withdraw?edition={month}/{}", encoded(&notices[0]));
                let action = Action::Open { address, label: msg!("task-go-withdraw") };
                Line::urgent(msg!("task-withdraw", month = self.name_of(*month)), action)
            }
            Owed::Restore(Obstacle { month, notices, .. }) => {
                // A notice whose own file is gone cannot be reissued.
                let can_reissue = notices.iter().all(|id| self.inputs.notice(id).is_ok());
                let action = if can_reissue { reissuing(*month) } else { Action::Wait };
                Line::urgent(msg!("task-restore", month = self.name_of(*month)), action)
            }
            Owed::Decide(later) => {
                Line::urgent(msg!("task-decide", month = self.name_of(later.month)), deciding())
            }
        }
    }

    fn doubt(&self, month: Month) -> Line {
        let text = msg!("task-resolve", month = self.name_of(month));
        Line::ordinary(text, Action::Review { month, label: msg!("task-go-look") })
    }

    fn publishing(&self, month: Month) -> Action {
        if month != self.status.month {
            let address = format!("month?month={month}");
            return Action::Open { address, label: msg!("task-go-month") };
        }
        if !self.status.notices.iter().any(|due| due.is_priced && due.edition.is_none()) {
            return Action::Wait;
        }
        Action::Open { address: format!("review?month={month}"), label: msg!("task-go-publish") }
    }

    fn missing_value(&self, obstacle: &Obstacle) -> Line {
        let needed_in = obstacle.month;
        match &*obstacle.problem.remedy {
            Remedy::RecordFuelPrices { window } => {
                let month = self.month_that_reads(*window, needed_in);
                let address = format!("month?month={month}&window={window}#fuels");
                let period = window_name(*window);
                let text = msg!("task-fuel-prices", month = self.name_of(month), period);
                Line::ordinary(text, entering(address))
            }
            Remedy::RecordSpotMean(days) => {
                let address = format!("month?month={needed_in}#import");
                let text = msg!(
                    "task-spot-prices",
                    month = self.name_of(needed_in),
                    days,
                    files = days.files()
                );
                let text = match &obstacle.problem.needed_by {
                    Some(set) => msg!("task-for-set", task = text, customers = set.customers),
                    None => text,
                };
                Line::ordinary(text, Action::Open { address, label: msg!("task-go-import") })
            }
            Remedy::RecordSeriesValue { series, month } | Remedy::StartSeries { series, month } => {
                self.missing_in_series(series, *month)
            }
            Remedy::RecordSubsidy { subsidy, month, .. } => {
                let name = self.subsidy_name(subsidy, needed_in);
                let text = msg!("task-subsidy", month = self.visit.month_name(*month), name);
                Line::ordinary(text, self.entering_rates(*month, needed_in))
            }
            Remedy::RecordLevy { month } => {
                let name = msg!("month-levy");
                let text = msg!("task-value", month = self.visit.month_name(*month), name);
                Line::ordinary(text, self.entering_rates(*month, needed_in))
            }
            _ => self.doubt(needed_in),
        }
    }

    fn missing_in_series(&self, series: &str, month: Month) -> Line {
        if let Some(YearToEnter { term, year, address }) =
            YearToEnter::of(self.inputs, series, month)
        {
            return Line::ordinary(msg!("task-fiscal-year", year, term), entering(address));
        }
        let name = series_name(self.inputs, series);
        let text = msg!("task-value", month = self.name_of(month), name);
        Line::ordinary(text, entering(format!("month?month={month}#values")))
    }

    /// A notice also quotes earlier months, whose prices are typed on their own pages.
    fn month_that_reads(&self, window: Period, latest: Month) -> Month {
        let reads =
            |month: &Month| self.inputs.fuels_of(*month).iter().any(|(own, _)| *own == window);
        (0..=ranges::MAX_LAG).map(|back| latest - back).find(reads).unwrap_or(latest)
    }

    /// A month's form holds the rates of its own bill alone.
    fn entering_rates(&self, billed: Month, needed_in: Month) -> Action {
        if self.inputs.month_kind(needed_in).billed(needed_in).0 == billed {
            return entering(format!("month?month={needed_in}#rates"));
        }
        entering("subsidies".into())
    }

    /// With the voltages that are sold.
    fn subsidy_name(&self, id: &str, month: Month) -> Message {
        let Some(subsidy) = self.inputs.subsidies.iter().find(|subsidy| subsidy.id == id) else {
            return id.said();
        };
        let voltages = sold_voltages(self.inputs, subsidy, month).into_iter().map(voltage_name);
        msg!("month-subsidy-rate", name = subsidy.name, voltage = Message::joined(voltages, "・"))
    }

    fn task(&self, line: Line, concerned: Concerned) -> Task {
        let visit = self.visit;
        let link = match line.action {
            Action::Open { address, label } => Some(Link { address, label: visit.say(label) }),
            Action::Review { month, label } => {
                let only = concerned.notices.iter().map(|id| id.to_string()).collect();
                let query = Selection { month, only, date: None, reason: None }.query();
                Some(Link { address: format!("review?{query}"), label: visit.say(label) })
            }
            Action::Wait => None,
        };
        Task {
            text: visit.say(line.text),
            is_urgent: line.is_urgent,
            notices: concerned.notices.iter().map(|id| notice_name(self.inputs, id)).collect(),
            link,
            details: visit.problems(concerned.problems),
        }
    }
}
