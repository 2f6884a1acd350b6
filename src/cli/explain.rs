use std::path::Path;

use serde_json::json;

use super::terminal::{self, say};
use super::values::{self, AsOf};
use crate::message::msg;
use crate::pricing::{Month, Step};
use crate::problem::Result;
use crate::workspace::explain;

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
        let report =
            explain::explain(root, self.month, &self.notice, &self.figure, self.as_of.as_of)?;
        if self.json {
            terminal::json(&json!(report));
            return Ok(());
        }
        let explain::Report { as_of, figure, month, notice, steps, value } = report;
        say(msg!("explained", figure, value, notice, month, as_of));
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
            let Step::Derived { id, value, formula, substituted, roundings, cut } = step else {
                continue;
            };
            say(format!("\n{id}\n  = {formula}"));
            if *substituted != value.to_string() {
                say(format!("  = {substituted}"));
            }
            for rounding in roundings {
                say(format!(
                    "    {}",
                    terminal::text(msg!(
                        "rounding-step",
                        before = rounding.before,
                        after = rounding.after,
                        rule = rounding.rule
                    ))
                ));
            }
            say(format!("  = {value}{}", if *cut { "…" } else { "" }));
        }
        Ok(())
    }
}
