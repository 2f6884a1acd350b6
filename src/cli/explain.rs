use std::path::Path;

use serde_json::json;

use super::terminal::{self, say};
use super::values::{self, AsOf};
use crate::notice::SUPERSEDED;
use crate::pricing::{Month, Step};
use crate::problem::{Problem, Result};
use crate::workspace::Workspace;

/// Show how one figure comes about, down to the inputs
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  nencho explain 2026-02 kyushu-regulated-low temp-power-half-kw.subsidy"
)]
pub struct Args {
    /// The billing month
    #[arg(value_parser = values::month)]
    month: Month,
    /// The notice's id
    notice: String,
    /// The figure's id, as in figures.csv
    figure: String,
    #[command(flatten)]
    as_of: AsOf,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let workspace = Workspace::open(root)?;
        let notice = workspace.inputs.issued_in(self.month, std::slice::from_ref(&self.notice))?[0];
        if self.figure.starts_with("history.") || self.figure.ends_with(SUPERSEDED) {
            let message = format!("`{}` is repeated from an earlier edition", self.figure);
            return Err(Problem::new(
                message,
                "explain it in that edition's month, with --as-of its date",
            )
            .into());
        }
        let as_of = self.as_of.or_today();
        let sheet = workspace.calculate(notice, self.month, as_of).sheet;
        let (value, steps) = (sheet.require(&self.figure)?, sheet.derivation(&self.figure));
        if self.json {
            terminal::json(
                &json!({ "month": self.month, "notice": notice.id, "figure": self.figure, "as_of": as_of, "value": value, "steps": steps }),
            );
            return Ok(());
        }
        say(format!(
            "{} = {value} in {} {}, as of {as_of}\n\nInputs",
            self.figure, notice.id, self.month
        ));
        let inputs = steps.iter().filter_map(|step| {
            let Step::Input { id, value, place, source, unconfirmed, quoted } = step else {
                return None;
            };
            let remarks = [
                quoted.then(|| "quoted:".into()),
                source.as_ref().map(ToString::to_string),
                unconfirmed.as_ref().map(|why| format!("(unconfirmed: {why})")),
            ];
            Some(vec![
                id.clone(),
                value.to_string(),
                place.to_string(),
                remarks.into_iter().flatten().collect::<Vec<String>>().join(" "),
            ])
        });
        terminal::table("  ", "lrll", &inputs.collect::<Vec<_>>());
        for step in &steps {
            let Step::Derived { id, value, formula, substituted, roundings } = step else {
                continue;
            };
            say(format!("\n{id}\n  = {formula}"));
            if *substituted != value.to_string() {
                say(format!("  = {substituted}"));
            }
            for rounding in roundings {
                say(format!(
                    "    {} before rounding, {} after ({})",
                    rounding.before, rounding.after, rounding.rule
                ));
            }
            say(format!("  = {value}"));
        }
        Ok(())
    }
}
