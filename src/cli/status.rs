use std::collections::BTreeMap;
use std::path::Path;

use super::add::print_headlines;
use super::check::print_later;
use super::table;
use super::table::Align::Left;
use super::terminal::{self, say};
use super::values;
use crate::clock::today;
use crate::message::msg;
use crate::pricing::{Month, Period, lacks_means};
use crate::problem::Result;
use crate::workspace::approval::SignOff;
use crate::workspace::owed::{Obstacle, Owed};
use crate::workspace::status::{Due, Status, status};

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_parser = values::month)]
    month: Option<Month>,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let mut status = status(root, today(), self.month)?;
        let month = status.month;
        say(msg!("month-is-due", month));
        let rows =
            status.notices.iter().map(|due| vec![due.id.clone(), terminal::text(due.state())]);
        table::print("  ", &[Left; 2], rows);
        drop_repeats(&mut status);
        status.headlines.lines.retain(|line| line.total.value.is_some());
        print_headlines(&status.headlines);
        terminal::warnings(&status.warnings);

        say(if status.owed.is_empty() { msg!("nothing-is-owed") } else { msg!("owed-heading") });
        status.owed.iter().for_each(print_owed);
        print_months_to_publish(&status.owed);
        if let Some(months) = status.overdue {
            say(msg!("owed-overdue", months));
        }
        let unpublished: Vec<&Due> =
            status.notices.iter().filter(|due| due.edition.is_none()).collect();
        if !unpublished.is_empty() && unpublished.iter().all(|due| due.is_ready()) {
            let is_approved = |due: &&Due| matches!(due.sign_off, Some(SignOff::Holds(_)));
            say(match unpublished.iter().all(is_approved) {
                true => msg!("status-next-publish", month),
                false => msg!("status-next", month),
            });
        }
        Ok(())
    }
}

/// What stops a notice is listed as owed, and so is neither a warning nor a month to publish.
fn drop_repeats(status: &mut Status) {
    let (due_month, notices) = (status.month, &status.notices);
    let is_stopped = |id: &str| notices.iter().any(|due| due.id == id && !due.refusals.is_empty());
    status.owed.retain(|owed| match owed {
        Owed::Publish { notice, month } => *month != due_month || !is_stopped(notice),
        _ => true,
    });
    if notices.iter().flat_map(|due| &due.refusals).any(lacks_means) {
        status.headlines.gaps.retain(|gap| !lacks_means(gap));
    }
    for problem in status.notices.iter().flat_map(|due| &due.refusals) {
        status.headlines.gaps.shift_remove(problem);
    }
    if status.owed.iter().any(|owed| matches!(owed, Owed::Confirm(_))) {
        status.warnings.unconfirmed = Default::default();
    }
}

fn print_owed(owed: &Owed) {
    match owed {
        Owed::Enter(obstacle)
        | Owed::Confirm(obstacle)
        | Owed::Resolve(obstacle)
        | Owed::Correct(obstacle)
        | Owed::Withdraw(obstacle)
        | Owed::Restore(obstacle) => {
            let Obstacle { month, notices, problem } = obstacle;
            say(format!(
                "- {month} {}: {}",
                notices.join(", "),
                terminal::text(problem.headline())
            ));
            say(format!("  {}", terminal::text(problem.hint_line())));
        }
        Owed::Republish { notice, month, withdrawn_on } => {
            say(msg!("owed-republish", month, notice, date = withdrawn_on));
        }
        Owed::Decide(later) => {
            print_later(later);
            let target = format!("{} --notice {}", later.month, later.notice);
            say(msg!("reissue-or-accept", target));
        }
        // These are grouped, and come last.
        Owed::Publish { .. } => {}
    }
}

/// One line for each run of months that the same notices lack.
fn print_months_to_publish(owed: &[Owed]) {
    let mut by_month: BTreeMap<Month, Vec<&str>> = BTreeMap::new();
    for owed in owed {
        if let Owed::Publish { notice, month } = owed {
            by_month.entry(*month).or_default().push(notice);
        }
    }
    let months = Vec::from_iter(by_month);
    for run in
        months.chunk_by(|(month, ids), (next, next_ids)| *month + 1 == *next && ids == next_ids)
    {
        let (first, notices) = &run[0];
        let months = Period { first: *first, last: run[run.len() - 1].0 };
        say(msg!("owed-publish", months, notices = notices.join(", ")));
    }
}
