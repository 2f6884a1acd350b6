use std::path::Path;

use super::table;
use super::table::Align::{Left, Right};
use super::terminal::{self, say};
use super::values::{self, AsOf};
use crate::clock::today;
use crate::inputs::doubt;
use crate::message::{id_or_label, msg};
use crate::pricing::{Month, Rounded, Step};
use crate::problem::Result;
use crate::workspace::explain::{Report, explain};

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_parser = values::month)]
    month: Month,
    notice: String,
    figure: String,
    #[command(flatten)]
    as_of: AsOf,
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let as_of = self.as_of.as_of;
        let report = explain(root, today(), self.month, &self.notice, &self.figure, as_of)?;
        if self.json {
            terminal::json(&report);
        } else {
            print(&report);
        }
        Ok(())
    }
}

fn print(report: &Report) {
    let Report { as_of, figure, month, notice, steps, value, .. } = report;
    say(msg!("explained", figure, value, notice, month, as_of));
    let inputs = steps.iter().filter_map(|step| input_row(report, step));
    table::print("  ", &[Left, Right, Left, Left], inputs);
    for step in steps {
        print_working(report, step);
    }
}

/// `None` for a derived figure.
fn input_row(report: &Report, step: &Step) -> Option<Vec<String>> {
    let Step::Input { id, value, place, source, unconfirmed, quoted } = step else {
        return None;
    };
    let mut remarks = Vec::new();
    if *quoted {
        remarks.push(terminal::text(msg!("is-quoted")));
    }
    if let Some(source) = source {
        remarks.push(source.to_string());
    }
    if let Some(why) = unconfirmed {
        remarks.push(terminal::text(msg!("is-unconfirmed", why = doubt(why))));
    }
    Some(vec![name(report, id), value.to_string(), place.to_string(), remarks.join(" ")])
}

/// Prints nothing for an input.
fn print_working(report: &Report, step: &Step) {
    let Step::Derived { id, value, formula, substituted, roundings, cut } = step else {
        return;
    };
    let worded = &report.worded[id];
    say("");
    say(name(report, id));
    say(format!("  = {}", terminal::text(id_or_label(formula, &worded.formula))));
    if *substituted != value.to_string() {
        say(format!("  = {}", terminal::text(id_or_label(substituted, &worded.substituted))));
    }
    for Rounded { before, after, rule } in roundings {
        say(format!("    {}", terminal::text(msg!("rounding-step", before, after, rule))));
    }
    say(format!("  = {value}{}", if *cut { "…" } else { "" }));
}

fn name(report: &Report, id: &str) -> String {
    let label = &report.worded[id].label;
    terminal::text(id_or_label(id, &format!("{label} [{id}]")))
}
