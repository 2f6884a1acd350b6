use std::path::Path;

use serde_json::json;

use super::terminal::{self, say};
use super::values::{self, AsOf};
use crate::clock::today;
use crate::message::{id_or_label, msg};
use crate::pricing::{Month, Step};
use crate::problem::Result;
use crate::workspace::explain;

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
        let report = explain::explain(
            root,
            today(),
            self.month,
            &self.notice,
            &self.figure,
            self.as_of.as_of,
        )?;
        if self.json {
            terminal::json(&json!(report));
            return Ok(());
        }
        let explain::Report { as_of, figure, month, notice, steps, value, worded } = report;
        let name =
            |id: &String| terminal::text(id_or_label(id, &format!("{} [{id}]", worded[id].0)));
        say(msg!("explained", figure, value, notice, month, as_of));
        let inputs = steps.iter().filter_map(|step| {
            let Step::Input { id, value, place, source, unconfirmed, quoted } = step else {
                return None;
            };
            let remarks = [
                quoted.then(|| terminal::text(msg!("is-quoted"))),
                source.as_ref().map(ToString::to_string),
                unconfirmed.as_ref().map(|why| terminal::text(msg!("is-unconfirmed", why))),
            ];
            Some(vec![
                name(id),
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
            say(format!(
                "\n{}\n  = {}",
                name(id),
                terminal::text(id_or_label(formula, &worded[id].1))
            ));
            if *substituted != value.to_string() {
                say(format!("  = {}", terminal::text(id_or_label(substituted, &worded[id].2))));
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
