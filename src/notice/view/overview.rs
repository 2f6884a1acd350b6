//! The context of the `overview` layout.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::{IndexMap, IndexSet};
use serde_json::{Value, json};

use super::monthly::{corrections, priced_headline, shown_sets};
use super::working::Worked;
use super::{market, reasons, rows, subsidies, terms};
use crate::inputs::{Monthly, Overview};
use crate::notice::calculation::Calculation;
use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::pricing::{Method, Variant};
use crate::problem::{Error, Result};

pub fn context(calculation: &Calculation, body: &Overview, labels: &Labels) -> Result<Value> {
    let (notice, month) = (calculation.notice, calculation.month);
    let name = |month| japanese::tariff_month(month, notice.month_kind());
    let mut shared = Shared::default();
    let tariffs = Error::gather(
        body.parts.iter().map(|part| tariff(calculation, part, labels, &mut shared)),
    )?;
    let earlier =
        notice.earlier_months(month).map(Variant::Earlier).map(|variant| variant.to_string());
    let suffixes = ["".into(), ".previous".into()].into_iter().chain(earlier);
    let months = (0..body.months.unwrap_or(0)).zip(suffixes).map(|(back, suffix)| {
        json!({ "year": (month - back).year(), "number": (month - back).number(), "name": name(month - back), "suffix": suffix })
    });
    let titles = BTreeSet::from_iter(
        tariffs.iter().map(|tariff| tariff["total_name"].as_str().unwrap_or_default()),
    );
    let total_name = match Vec::from_iter(titles)[..] {
        [only] => only,
        _ if notice.tariffs().all(|tariff| tariff.own_title(month).is_none()) => {
            labels.get("figure", "row.total")
        }
        _ => labels.own_title(""),
    };
    Ok(json!({
        "total_name": total_name,
        "tariffs": tariffs,
        "months": Value::from_iter(months),
        "subsidies": Value::from_iter(shared.subsidies.into_values()),
        "windows": Value::from_iter(shared.windows.into_iter().map(|(name, prices)| json!({ "name": name, "prices": prices }))),
        "set_notes": Vec::from_iter(shared.set_notes),
        "per_kw_terms": Value::from_iter(shared.per_kw.into_values()),
        "levy": body.parts.iter().map(|part| part.written_id("levy")).find(|id| calculation.sheet.named(id).is_some()),
        "corrections": corrections(calculation, labels),
    }))
}

/// What the notice says once, however many tariffs it holds for.
#[derive(Default)]
struct Shared {
    subsidies: IndexMap<String, Value>,
    /// The id of each fuel's price, by window.
    windows: IndexMap<String, BTreeMap<String, String>>,
    set_notes: IndexSet<String>,
    per_kw: IndexMap<String, Value>,
    /// Where the formulas stand that have been worked through.
    formulas: BTreeSet<Option<String>>,
}

impl Shared {
    fn add_subsidy(&mut self, subsidy: Value) {
        let known =
            self.subsidies.entry(subsidy["id"].to_string()).or_insert_with(|| subsidy.clone());
        let (Some(rates), Some(more)) =
            (known["rates"].as_array_mut(), subsidy["rates"].as_array())
        else {
            return;
        };
        for rate in more {
            if !rates
                .iter()
                .any(|other| other["voltage"] == rate["voltage"] && other["set"] == rate["set"])
            {
                rates.push(rate.clone());
            }
        }
    }

    fn add_prices(&mut self, scheme: &Value, prefix: &str) {
        let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
        for fuel in
            scheme["fuels"].as_array().into_iter().flatten().filter(|fuel| fuel["used"] == true)
        {
            let id = format!("{prefix}{}.{}", text(&scheme["prices"]), text(&fuel["id"]));
            self.windows
                .entry(text(&scheme["window"]))
                .or_default()
                .entry(text(&fuel["id"]))
                .or_insert(id);
        }
    }
}

fn tariff(
    calculation: &Calculation,
    part: &Monthly,
    labels: &Labels,
    shared: &mut Shared,
) -> Result<Value> {
    let (month, tariff, sheet) = (calculation.month, &*part.tariff, &calculation.sheet);
    let (headline, rows) = (priced_headline(calculation, part)?, part.rows_in(month));
    let prefix = &part.branch.prefix();
    let worked = Worked { sheet, basis: calculation.basis(tariff), labels, prefix, suffix: "" };
    let sets = shown_sets(worked.basis, &rows);
    let schemes = worked.schemes(&rows, headline);
    worked.subsidies(&rows, &sets).into_iter().for_each(|subsidy| shared.add_subsidy(subsidy));
    schemes.iter().for_each(|scheme| shared.add_prices(scheme, &part.branch.prefix()));
    shared.set_notes.extend(sets.iter().filter_map(|set| set.note.clone()));

    let (mut terms, mut workings) = (Vec::new(), worked.workings(&rows, headline));
    for (term, version) in tariff.in_force(month) {
        let mut value = terms::term(term, month, labels);
        let covered = rows
            .iter()
            .copied()
            .filter(|row| sheet.named(&worked.id(&format!("{}.{}", row.id, term.id))).is_some());
        value["rows"] = rows::rows(covered, labels);
        value["per_kw"] = term.per_kw().into();
        value["counted"] =
            (term.per_kw() || rows.iter().any(|row| tariff.counts(term, row, month))).into();
        value["scheme"] = json!(schemes.iter().find(|scheme| scheme["id"] == term.id));
        value["is_market"] = matches!(version.method, Method::Market(_)).into();
        value["tax_rounding"] = json!(if let Method::Tax(tax) = &version.method {
            Some(tax.rounding.key())
        } else {
            None
        });
        value["working"] = json!(workings.iter().find(|working| working["id"] == term.id));
        if !shared
            .formulas
            .insert(term.versions.version(month).map(|version| version.place.to_string()))
        {
            workings.retain(|working| working["id"] != term.id);
        }

        if term.per_kw() {
            shared.per_kw.insert(value["name"].to_string(), value.clone());
        }
        terms.push(value);
    }
    // A second set has a line only where its price is another.
    let mut lines = rows::rows(rows.iter().copied(), labels);
    for (line, row) in lines.as_array_mut().into_iter().flatten().zip(&rows) {
        let total = |suffix: &str| {
            sheet.named_value(&part.written_id(&format!("{}.total{suffix}", row.id)))
        };
        let own = Vec::from_iter(
            sets.iter()
                .map(|set| (format!("@{}", set.id), set))
                .filter(|(suffix, _)| total(suffix).is_none() || total(suffix) != total("")),
        );
        let main = json!({ "suffix": "", "label": own.first().map(|(_, set)| &set.main_label) });
        line["sets"] = [main]
            .into_iter()
            .chain(own.iter().map(|(suffix, set)| json!({ "suffix": suffix, "label": set.label })))
            .collect();
    }
    let is_paid = subsidies::any_paid(&worked.basis, &rows);
    Ok(json!({
        "id": tariff.id,
        "prefix": part.branch.prefix(),
        "name": tariff.name,
        "total_name": terms::total(tariff, month, terms.len() + usize::from(is_paid), labels)["name"],
        "headline": rows::row(headline, labels),
        "rows": lines,
        "terms": terms,
        "market": market::market(tariff, month, month, labels),
        "workings": workings,
        "causes": reasons::moved_by(calculation, part, labels),
        "revised": reasons::is_revised(calculation, part),
    }))
}
