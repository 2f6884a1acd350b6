//! The context of the `comparison`, `breakdown` and `letter` layouts.

use serde_json::{Value, json};

use super::working::Worked;
use super::{bill, market, reasons, rows, subsidies, terms};
use crate::inputs::Monthly;
use crate::message::msg;
use crate::notice::calculation::Calculation;
use crate::notice::figure::EditionNotes;
use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::pricing::*;
use crate::problem::{Error, Problem, Result};

/// The chart shows this month and twelve before it, once so many of those are published.
const ENOUGH_HISTORY: usize = 3;

struct View<'a> {
    calculation: &'a Calculation<'a>,
    basis: Basis<'a>,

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
    let headline = priced_headline(calculation, body)?;
    let basis = Basis::new(calculation.facts, tariff, month, calculation.dates.as_of);
    let worked = Worked { sheet: &calculation.sheet, basis, labels, prefix: "", suffix: "" };
    let view = View { calculation, basis, rows: body.rows_in(month), headline };
    let (rows, sets) = (&view.rows, shown_sets(basis, &view.rows));
    let subsidies = worked.subsidies(rows, &sets);
    let suffixes: Vec<String> =
        sets.iter().map(|set| set.branch(&body.branch).suffix()).chain([String::new()]).collect();
    let printed = |term: &&Term| {
        let rows = rows.iter().filter(|row| term.per_kw() || tariff.counts(term, row, month));
        rows.flat_map(|row| {
            suffixes.iter().map(move |suffix| format!("{}.{}{suffix}", row.id, term.id))
        })
        .any(|id| view.has(&id))
    };
    let (per_kw, per_kwh): (Vec<&Term>, Vec<&Term>) =
        tariff.terms.iter().filter(printed).partition(|term| term.per_kw());
    let described = |term: &&Term| {
        let method = term.nearest(month).map(|version| &version.method);
        let follows_spot = !matches!(method, Some(Method::Fuel(_) | Method::Fixed(_)));
        let mut value = terms::term(term, month, labels);
        value["replaced_in"] = rows
            .iter()
            .filter(|row| !term.per_kw() && !tariff.counts(term, row, month))
            .map(|row| row.id.as_str())
            .collect();
        with_columns(value, &sets, |set| {
            set.parameters_of.is_some() || (set.market_delay != 0 && follows_spot)
        })
    };
    let mut terms: Vec<Value> = per_kwh.iter().map(described).collect();
    terms.extend(
        (!subsidies.is_empty())
            .then(|| with_columns(terms::subsidy(labels), &sets, |set| set.subsidy_delay > 0)),
    );
    let total = with_columns(terms::total(tariff, month, terms.len(), labels), &sets, |_| true);
    let mut workings = worked.workings(rows, headline);
    for set in sets.iter().filter(|set| set.parameters_of.is_some() || set.market_delay != 0) {
        let worked = Worked { basis: basis.under(set), suffix: &format!("@{}", set.id), ..worked };
        workings.extend(worked.workings(rows, headline).into_iter().map(|mut working| {
            working["set"] = json!(set.label);
            working
        }));
    }
    let totalled =
        |row: &&Row| calculation.sheet.named_value(&format!("{}.total", row.id)).is_some();
    let levy = calculation.facts.levy.version(basis.billing_month().0).filter(|_| view.has("levy"));
    let leads_with_fuel =
        per_kwh.first().is_some_and(|term| term.id == FUEL && term.label(month).is_none());
    Ok(json!({
        "rows": rows::rows(rows.iter().copied(), labels),
        "metered_rows": rows::rows(rows.iter().copied().filter(|row| row.per_kwh()), labels),
        "all_totalled": rows.iter().all(totalled),
        "headline": rows::row(headline, labels),
        "total_name": total["name"],
        "total": total,
        "terms": terms,
        "per_kw_terms": Value::from_iter(per_kw.iter().map(described)),
        "later_terms": Value::from_iter(body.announced_later.iter().map(|term| terms::term(term, month, labels))),
        "leads_with_fuel": leads_with_fuel && basis.tax().is_none(),
        "tax": basis.tax().map(|tax| json!({ "rounding": tax.rounding.key(), "subsidy_rounding": tax.subsidy_rounding.key() })),
        "set_notes": Value::from_iter(sets.iter().filter_map(|set| set.note.as_deref())),
        "main_label": sets.first().map(|set| &set.main_label),
        "schemes": worked.schemes(rows, headline),
        "market": market::market(tariff, month, month, labels),
        "workings": workings,
        "subsidies": subsidies,
        "corrections": corrections(calculation, labels),
        "causes": reasons::moved_by(calculation, body, labels),
        "revised": reasons::is_revised(calculation, body),
        "new_rates": body.bills.terms(month).is_some_and(|customer| customer.plan.rates.changes_in(month) && customer.plan.rates.terms(month - 1).is_some()),
        "show_changes": body.changes,
        "levy": levy.map(|version| japanese::period(version.period, japanese::billing_month)),
        "bill": body.bills.terms(month).and_then(|customer| bill::bill(customer, month)),
        "new_customer": calculation.has_new_customer_since(month - 1),
        "history": view.history(notes),
    }))
}

impl<'a> View<'a> {
    fn has(&self, id: &str) -> bool {
        self.calculation.sheet.named(id).is_some()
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
                month => published.contains(&month).then(|| format!("history.{month}.{what}")),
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

/// Gives a term one column for the main set, and one for each set in which it can differ.
fn with_columns(
    mut term: Value,
    sets: &[&ParameterSet],
    differs: impl Fn(&ParameterSet) -> bool,
) -> Value {
    let sets: Vec<_> = sets.iter().filter(|set| differs(set)).collect();
    let main = json!({ "suffix": "", "label": sets.first().map(|set| &set.main_label) });
    let others =
        sets.iter().map(|set| json!({ "suffix": format!("@{}", set.id), "label": set.label }));
    term["columns"] = [main].into_iter().chain(others).collect();
    term
}

/// The headline row. Without its prices there is no notice, and a template would only find their consequences.
pub(super) fn priced_headline<'a>(calculation: &Calculation, body: &'a Monthly) -> Result<&'a Row> {
    let month = calculation.month;
    let headline = body.headline(month).ok_or_else(|| {
        calculation.notice.place.problem(msg!("no-row-applies", month), msg!("check-row-periods"))
    })?;
    let parts = body.tariff.terms.iter().map(|term| term.id.as_str()).chain(["subsidy"]);
    let essentials = parts.map(|id| format!("{}.{id}", headline.id)).chain(["bill.total".into()]);
    Error::unless_empty(essentials.filter_map(|id| {
        Some(Problem::clone(calculation.sheet.named(&body.written_id(&id))?.value.as_ref().err()?))
    }))?;
    Ok(headline)
}

/// The second sets to print. One that only delays subsidies shows while there is any.
pub(super) fn shown_sets<'a>(basis: Basis<'a>, rows: &[&Row]) -> Vec<&'a ParameterSet> {
    let shown = |set: &&ParameterSet| {
        set.parameters_of.is_some()
            || set.market_delay != 0
            || [basis, basis.under(set)].iter().any(|basis| subsidies::any_paid(basis, rows))
    };
    basis.tariff.sets_in(basis.month).filter(shown).collect()
}

pub(super) fn corrections(calculation: &Calculation, labels: &Labels) -> Value {
    let price = |price: &CorrectedPrice| json!({ "id": price.to_string(), "name": labels.fuel(price.fuel), "unit": labels.unit(price.fuel.unit()) });
    let footnotes = calculation.footnotes.iter().map(|note| {
        json!({ "date": japanese::date(note.on), "prices": Value::from_iter(note.prices.iter().map(price)), "moved": note.moved_unit_prices })
    });
    footnotes.collect()
}
