use std::path::Path;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::terminal::{self, say};
use super::values;
use crate::archive::Archive;
use crate::disk::Lock;
use crate::inputs::edit::{Outcome, Policy, SubsidyRates, WindowPrices};
use crate::inputs::{Changes, Inputs, edit, today};
use crate::pricing::{Fuel, Month, Period, amount};
use crate::problem::{Error, Problem, Result};
use crate::workspace::Workspace;

/// Record the averages that a billing month uses, and show the resulting prices
#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "Examples:
  nencho add 2026-03 --crude 68874 --lng 83931 --coal 18419
  nencho add 2025-04 --coal 23355 --corrected-on 2025-03-21
  nencho add 2026-11 --subsidy none"
)]
#[command(group(clap::ArgGroup::new("what").required(true).multiple(true).args(["crude", "lng", "coal", "subsidies", "levy"])))]
pub struct Args {
    /// The billing month (適用月)
    #[arg(value_parser = values::month)]
    month: Month,
    /// Crude oil, yen per kl
    #[arg(long, value_name = "N", value_parser = values::fuel_price)]
    crude: Option<Decimal>,
    /// LNG, yen per tonne
    #[arg(long, value_name = "N", value_parser = values::fuel_price)]
    lng: Option<Decimal>,
    /// Coal, yen per tonne
    #[arg(long, value_name = "N", value_parser = values::fuel_price)]
    coal: Option<Decimal>,
    /// The window that the prices are for, where tariffs use more than one
    #[arg(long, value_name = "FROM..TO", value_parser = values::months)]
    window: Option<Period>,
    /// The month's subsidy: `none` or `low=4.50,high=2.30`, after `ID:` if there are several
    #[arg(long = "subsidy", value_name = "RATES")]
    subsidies: Vec<SubsidyRates>,
    /// The levy in yen per kWh, or `none`, for the month's year from May to April
    #[arg(long, value_name = "RATE", value_parser = values::levy)]
    levy: Option<Decimal>,
    #[command(flatten)]
    recording: Recording,
}

/// The flags that `add` and `import` share.
#[derive(clap::Args)]
pub struct Recording {
    /// Record different prices for a known window as a correction published on this day
    #[arg(long, value_name = "DATE", value_parser = values::date)]
    corrected_on: Option<NaiveDate>,
    /// Where the values come from
    #[arg(long, value_name = "TEXT", value_parser = values::text)]
    source: Option<String>,
    /// Accept prices that look like a slip
    #[arg(long)]
    force: bool,
    /// Show the result and write nothing
    #[arg(long)]
    pub dry_run: bool,
}

impl Recording {
    pub fn policy(&self) -> Policy<'_> {
        Policy {
            source: self.source.as_deref(),
            unconfirmed: None,
            corrected_on: self.corrected_on,
            force: self.force,
            what_if: self.dry_run,
        }
    }

    /// Reads the inputs, locked against other runs unless nothing will be written.
    pub fn begin(&self, root: &Path) -> Result<(Inputs, Option<Lock>)> {
        let lock = (!self.dry_run).then(|| Inputs::lock(root)).transpose()?;
        Ok((Inputs::load(root)?, lock))
    }

    pub fn finish(&self, root: &Path, changes: &Changes) -> Result<String> {
        let names = changes.names().collect::<Vec<_>>().join(", ");
        Ok(match (self.dry_run, names.is_empty()) {
            (true, _) => "Dry run: nothing was written.".into(),
            (false, true) => "Nothing changed.".into(),
            (false, false) => changes.save(root).map(|()| format!("Wrote {names}."))?,
        })
    }
}

pub fn describe(entry: &WindowPrices, outcome: Outcome) -> String {
    let prices: Vec<String> = entry
        .prices
        .iter()
        .map(|(fuel, price)| format!("{} {}", fuel.key(), amount::grouped(*price)))
        .collect();
    let verdict = match outcome {
        Outcome::Added => "new",
        Outcome::Unchanged => "known already",
        Outcome::Outdated => "from before a correction, which is kept",
        Outcome::Completed => "filled in",
        Outcome::Corrected => "a correction",
        Outcome::Supposed => "in place of the recorded prices",
    };
    format!("{}: {} ({verdict})", entry.window, prices.join(", "))
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let (inputs, _lock) = self.recording.begin(root)?;
        let (month, policy) = (self.month, self.recording.policy());
        let (mut changes, mut report) = (Changes::default(), None);
        if let Some(entry) = self.entry(&inputs)? {
            let outcomes =
                edit::record_averages(&inputs, &mut changes, std::slice::from_ref(&entry), policy)?;
            report = Some(format!(
                "The bills of {month} use the window {}",
                describe(&entry, outcomes[0])
            ));
        }
        Error::gather(self.subsidies.iter().map(|rates| {
            Ok(edit::record_subsidy(&inputs, &mut changes, month, rates, policy.source)?)
        }))?;
        if let Some(rate) = self.levy {
            edit::record_levy(&inputs, &mut changes, month, rate, policy.source)?;
        }
        let workspace =
            Workspace { inputs: Inputs::load_with(root, &changes)?, archive: Archive::open(root)? };
        let closing = self.recording.finish(root, &changes)?;
        report.into_iter().for_each(say);
        headlines(&workspace, month);
        say(closing);
        Ok(())
    }

    fn entry(&self, inputs: &Inputs) -> Result<Option<WindowPrices>, Problem> {
        let given = Fuel::ALL.into_iter().zip([self.crude, self.lng, self.coal]);
        let prices: crate::pricing::ByFuel<_> =
            given.filter_map(|(fuel, price)| Some((fuel, price?))).collect();
        if prices.is_empty() {
            return Ok(None);
        }
        let window = self.window.map_or_else(|| inputs.window_of(self.month), Ok)?;
        if self.window.is_some()
            && inputs.formulas_of(self.month).iter().all(|(used, _)| *used != window)
        {
            return Err(Problem::new(
                format!("no tariff uses the window {window} in {}", self.month),
                "check the month and --window",
            ));
        }
        Ok(Some(WindowPrices { window, prices, place: None }))
    }
}

/// Each notice's headline price, and what is still missing for the month.
fn headlines(workspace: &Workspace, month: Month) {
    let mut rows = vec![
        ["notice", "row", "fuel", "change", "total", "change", "bill", "change"]
            .map(String::from)
            .to_vec(),
    ];
    let mut gaps = indexmap::IndexSet::new();
    for notice in workspace.inputs.notices.iter().filter(|notice| notice.period.contains(month)) {
        let calculation = workspace.calculate(notice, month, today());
        let (sheet, Some(row)) = (&calculation.sheet, calculation.headline()) else { continue };
        let mut cells = vec![notice.id.clone(), row.id.clone()];
        for id in [format!("{}.fuel", row.id), format!("{}.total", row.id), "bill.total".into()] {
            cells.push(sheet.value(&id).map_or("-".into(), |value| value.to_string()));
            cells.push(sheet.value(&format!("{id}.change")).map_or("-".into(), amount::signed));
        }
        rows.push(cells);
        let needed = ["levy".into(), format!("{}.total", row.id)];
        let sets = notice
            .tariffs()
            .flat_map(|tariff| tariff.sets_in(month))
            .map(|set| format!("{}.total@{}", row.id, set.id));
        let needed: Vec<String> = needed.into_iter().chain(sets).collect();
        gaps.extend(
            sheet
                .needed_by(needed.iter().map(String::as_str))
                .into_iter()
                .filter_map(|at| sheet.at(at).1.value.clone().err()),
        );
    }
    if rows.len() > 1 {
        say("");
        terminal::table("  ", "llrrrrrr", &rows);
        say("");
    }
    gaps.iter().for_each(|gap| terminal::warn(gap));
}
