//! The context of the `comparison`, `breakdown` and `letter` layouts.

use serde_json::{Value, json};

use super::{market, rows, terms};
use crate::inputs::Monthly;
use crate::notice::calculation::Calculation;
use crate::notice::figure::{EditionNotes, history_id};
use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::pricing::*;
use crate::problem::{Error, Problem, Result};

/// The chart shows this month and twelve before it, once so many of those are published.
const ENOUGH_HISTORY: usize = 3;

struct View<'a> {
    calculation: &'a Calculation<'a>,
    basis: Basis<'a>,
    labels: &'a Labels,
    rows: Vec<&'a Row>,
    headline: &'a Row,
}

pub fn context(
    calculation: &Calculation,
    body: &Monthly,
    labels: &Labels,
    notes: &EditionNotes,
) -> Result<Value> {
    let (month, tariff) = (calculation.month, &*body.tariff);
    let headline = body.headline(month).ok_or_else(|| {
        calculation.notice.place.problem(
            format!("none of this notice's rows applies in {month}"),
            "check the rows' `from` and `until`",
        )
    })?;
    // Without these there is no notice, and the template would only find their consequences.
    let essentials =
        COMPONENTS.iter().filter_map(|id| calculation.sheet.get(&format!("{}.{id}", headline.id)));
    let essentials = essentials.chain(calculation.sheet.get("bill.total"));
    Error::unless_empty(
        essentials.filter_map(|entry| Some(Problem::clone(entry.value.as_ref().err()?))),
    )?;
    let basis = Basis::new(calculation.facts, tariff, month, calculation.dates.as_of);
    let view = View { calculation, basis, labels, rows: body.rows_in(month), headline };
    let (subsidies, sets) = (view.subsidies(), view.sets());
    let terms = terms::terms(tariff, month, labels, |id| match id {
        "subsidy" => !subsidies.is_empty(),
        id => sets
            .iter()
            .map(|set| format!("@{}", set.id))
            .chain([String::new()])
            .any(|suffix| view.has(&format!("{}.{id}{suffix}", headline.id))),
    });
    let totalled = |row: &&Row| calculation.sheet.value(&format!("{}.total", row.id)).is_some();
    let levy = calculation.facts.levy.version(month).filter(|_| view.has("levy"));
    Ok(json!({
        "rows": rows::rows(view.rows.iter().copied(), labels),
        "metered_rows": rows::rows(view.rows.iter().copied().filter(|row| row.per_kwh()), labels),
        "all_totalled": view.rows.iter().all(totalled),
        "headline": rows::row(headline, labels),
        "total_name": labels.get("figure", if terms.len() > 1 { "row.total" } else { "row.fuel" }),
        "terms": Value::from_iter(terms.into_iter().map(|term| view.with_columns(term, &sets))),
        "total": view.with_columns(json!({ "id": "total" }), &sets),
        "set_notes": Value::from_iter(sets.iter().filter_map(|set| set.note.as_deref())),
        "main_label": sets.first().map(|set| &set.main_label),
        "schemes": Value::from_iter(Scheme::ALL.into_iter().filter_map(|scheme| view.scheme(scheme))),
        "market": tariff.market.terms(month).map(|formula| market::market(formula, month, labels)),
        "subsidies": subsidies,
        "corrections": view.corrections(),
        "levy": levy.map(|version| japanese::period(version.period, japanese::billing_month)),
        "bill": body.bills.terms(month).and_then(|customer| view.bill(customer)),
        "history": view.history(notes),
    }))
}

impl<'a> View<'a> {
    fn has(&self, id: &str) -> bool {
        self.calculation.sheet.get(id).is_some()
    }

    /// Whether a programme pays, or may pay, on a printed row in `month`.
    fn pays(&self, subsidy: &Subsidy, month: Month) -> bool {
        self.rows.iter().any(|row| !matches!(subsidy.rate(month, row.voltage), Ok(None)))
    }

    /// The second sets to print. One that only delays subsidies shows while there is any.
    fn sets(&self) -> Vec<&'a ParameterSet> {
        let Basis { tariff, month, .. } = self.basis;
        let subsidised = |month| tariff.subsidies.iter().any(|subsidy| self.pays(subsidy, month));
        let shown = |set: &&ParameterSet| {
            set.parameters_of.is_some()
                || subsidised(month)
                || subsidised(month - set.subsidy_delay)
        };
        tariff.sets_in(month).filter(shown).collect()
    }

    /// Gives a term one column for the main set, and one for each set in which it can differ.
    fn with_columns(&self, mut term: Value, sets: &[&ParameterSet]) -> Value {
        let differs = |set: &&&ParameterSet| match term["id"].as_str() {
            Some("total") => true,
            Some("subsidy") => set.subsidy_delay > 0,
            _ => set.parameters_of.is_some(),
        };
        let sets: Vec<_> = sets.iter().filter(differs).collect();
        let main = json!({ "suffix": "", "label": sets.first().map(|set| &set.main_label) });
        let others =
            sets.iter().map(|set| json!({ "suffix": format!("@{}", set.id), "label": set.label }));
        term["columns"] = [main].into_iter().chain(others).collect();
        term
    }

    fn scheme(&self, scheme: Scheme) -> Option<Value> {
        let Basis { tariff, month, .. } = self.basis;
        let formula = tariff.formula(scheme, month).ok()??;
        let previous = tariff.formula(scheme, month - 1).ok().flatten().unwrap_or(formula);
        let fuels = formula.weights.iter().map(|(fuel, weight)| {
            json!({
                "id": fuel.key(),
                "name": self.labels.get("figure", &format!("price.{}", fuel.key())),
                "unit": self.labels.unit(fuel.unit()),
                "used": !weight.value.is_zero(),
            })
        });
        let is_capped =
            |row: &Row| formula.cap.is_some() && (row.capped || scheme == Scheme::Island);
        let uncapped: Vec<String> =
            self.rows.iter().filter(|row| !is_capped(row)).map(|row| row.title()).collect();
        let value = |id: String| self.calculation.sheet.value(&id);
        let above_cap =
            value(format!("average.{}", scheme.key())) > value(format!("{}.cap", scheme.key()));
        let window = |formula: &FuelFormula, month| {
            japanese::period(formula.window.window(month), japanese::month)
        };
        Some(json!({
            "id": scheme.key(),
            "prices": self.basis.price_stem(scheme),
            "months": formula.window.months,
            "window": window(formula, month),
            "previous_window": window(previous, month - 1),
            "fuels": Value::from_iter(fuels),
            "capped": uncapped.len() < self.rows.len(),
            "above_cap": above_cap && uncapped.len() < self.rows.len(),
            "headline_at_cap": above_cap && is_capped(self.headline),
            "uncapped_rows": uncapped,
        }))
    }

    fn subsidies(&self) -> Vec<Value> {
        let Basis { tariff, month, .. } = self.basis;
        let late = self.sets().into_iter().filter(|set| set.subsidy_delay > 0);
        let timings: Vec<_> = [(String::new(), month, None)]
            .into_iter()
            .chain(late.map(|set| (format!("@{}", set.id), month - set.subsidy_delay, Some(set))))
            .collect();
        let programme = |subsidy: &Subsidy| {
            let mut rates = Vec::new();
            for (suffix, paid_in, set) in &timings {
                let label =
                    set.map(|set| &set.label).or(timings.last()?.2.map(|set| &set.main_label));
                let printed = Voltage::ALL
                    .into_iter()
                    .filter(|voltage| self.rows.iter().any(|row| row.voltage == *voltage));
                rates.extend(printed.filter(|voltage| !matches!(subsidy.rate(*paid_in, *voltage), Ok(None))).map(|voltage| {
                    let id = format!("subsidy.{}.{}{suffix}", subsidy.id, voltage.key());
                    json!({ "id": id, "voltage": self.labels.get("voltage", voltage.key()), "set": label })
                }));
            }
            let paid = |month: &Month| subsidy.rates.terms(*month).is_some();
            let end = |step: i32| (0..).map(|count| month + count * step).take_while(paid).last();
            let run = end(-1).zip(end(1)).map(|(first, last)| {
                japanese::period(Period { first, last }, japanese::billing_month)
            });
            (!rates.is_empty()).then(|| json!({ "id": subsidy.id, "name": subsidy.name, "url": subsidy.url, "months": run, "rates": rates }))
        };
        tariff.subsidies.iter().filter_map(|subsidy| programme(subsidy)).collect()
    }

    fn corrections(&self) -> Value {
        let price = |(fuel, stem): &(Fuel, String)| json!({ "id": stem, "name": self.labels.get("figure", &format!("price.{}", fuel.key())), "unit": self.labels.unit(fuel.unit()) });
        let footnotes = self.calculation.footnotes.iter().map(|note| {
            json!({ "date": japanese::date(note.on), "prices": Value::from_iter(note.prices.iter().map(price)), "moved": note.moved_unit_prices })
        });
        footnotes.collect()
    }

    fn bill(&self, customer: &Customer) -> Option<Value> {
        let month = self.basis.month;
        let rates = customer.plan.rates.terms(month)?;
        let time = |time: &TimeOfUse| json!({ "id": time.id, "label": time.label, "season": Season::of(&time.seasons, month).map(|s| &s.label) });
        Some(json!({
            "plan": customer.plan.name,
            "row": customer.row,
            "per": rates.basic.as_ref().map(|basic| basic.per.key()),
            "minimum_row": rates.minimum.as_ref().map(|minimum| &minimum.row),
            "tiers": Vec::from_iter(1..=rates.tiers.len()),
            "times": Value::from_iter(rates.times.iter().map(time)),
            "direct_debit": customer.direct_debit && rates.direct_debit.is_some(),
            "direct_debit_note": rates.direct_debit_note,
            "direct_debit_for": customer.direct_debit_for,
            "note": customer.note,
            "in_ten_thousands": customer.in_ten_thousands,
        }))
    }

    fn history(&self, notes: &EditionNotes) -> Value {
        let now = self.basis.month;
        let published: Vec<Month> = notes
            .history
            .iter()
            .filter(|past| past.row == self.headline.id)
            .map(|past| past.month)
            .collect();
        let point = |month: Month| {
            let id = |what| match month {
                month if month == now => Some(format!("{}.{what}", self.headline.id)),
                month => published.contains(&month).then(|| history_id(month, what)),
            };
            json!({ "year": month.year(), "month": month.number(), "after": id("total"), "before": id("before-subsidy") })
        };
        match published.iter().min() {
            Some(first) if published.len() >= ENOUGH_HISTORY => {
                Period { first: *first, last: now }.months().map(point).collect()
            }
            _ => json!([]),
        }
    }
}
