//! What a template may know: names, dates and which sections apply. Never an amount.

mod monthly;
mod revision;

use serde_json::{Map, Value, json};

use super::{Calculation, Imprint, Labels, japanese};
use crate::inputs::{Body, Layout};
use crate::pricing::{AREAS, COMPONENTS, MarketFormula, Month, Reference, Row, Season, Tariff};
use crate::problem::Result;

pub fn context(calculation: &Calculation, labels: &Labels, imprint: &Imprint) -> Result<Value> {
    let Calculation { notice, month, sheet, .. } = calculation;
    let (mut context, announced) = match &notice.body {
        Body::Monthly(body) => (monthly::context(calculation, body, labels, imprint)?, None),
        Body::Revision(body) => (revision::context(calculation, body, labels), body.announced),
    };
    let signs: Map<String, Value> = (sheet.iter())
        .filter_map(|(id, entry)| {
            Some((id.to_owned(), (entry.value.as_ref().ok()?.cmp(&0.into()) as i8).into()))
        })
        .collect();
    let reissues = imprint
        .reissues
        .iter()
        .map(|(date, reason)| json!({ "date": japanese::date(*date), "reason": reason }));
    let replaced = imprint
        .replaced
        .iter()
        .map(|old| json!({ "id": old.id, "label": old.label, "unit": old.unit }));
    let common = json!({
        "name": notice.name,
        "audience": notice.audience,
        "publisher": notice.brand.publisher,
        "sample": notice.brand.sample,
        "minus": notice.brand.minus,
        "notes": notice.brand.notes,
        "contact": notice.brand.contact,
        "centred": notice.layout == Layout::Letter,
        "month": japanese::billing_month(*month),
        "previous_month": japanese::billing_month(*month - 1),
        "date": announced.or(imprint.date).map(japanese::date),
        "reissues": Value::from_iter(reissues),
        "replaced": Value::from_iter(replaced),
    });
    if let (Value::Object(context), Value::Object(common)) = (&mut context, common) {
        context.extend(common);
        context.insert("figures".into(), signs.into());
    }
    Ok(context)
}

fn row(row: &Row, labels: &Labels) -> Value {
    json!({
        "id": row.id,
        "label": row.label,
        "title": row.title(),
        "group": row.group,
        "note": row.note,
        "per_kwh": row.per_kwh(),
        "unit": labels.unit(row.unit()),
        "voltage": labels.get("voltage", row.voltage.key()),
    })
}

/// The rows, each saying whether it opens a new group.
fn rows<'a>(rows: impl IntoIterator<Item = &'a Row>, labels: &Labels) -> Value {
    let mut group = &None;
    let marked = |own: &'a Row| {
        let mut value = row(own, labels);
        value["opens_group"] = (std::mem::replace(&mut group, &own.group) != &own.group).into();
        value
    };
    rows.into_iter().map(marked).collect()
}

/// The components for which `applies` holds, each with its name as a unit price and as an amount.
fn terms(
    tariff: &Tariff,
    month: Month,
    labels: &Labels,
    applies: impl Fn(&str) -> bool,
) -> Vec<Value> {
    let own_label = [month, month - 1]
        .into_iter()
        .find_map(|month| tariff.fixed.terms(month))
        .map(|fixed| fixed.label.as_str());
    let term = |id: &str| {
        let [name, amount] = ["row", "bill"].map(|kind| {
            own_label
                .filter(|_| id == "fixed")
                .unwrap_or(labels.get("figure", &format!("{kind}.{id}")))
        });
        json!({ "id": id, "name": name, "amount": amount })
    };
    COMPONENTS.into_iter().filter(|id| applies(id)).map(term).collect()
}

fn market(formula: &MarketFormula, month: Month, labels: &Labels) -> Value {
    let bands = formula.bands.iter().map(|band| {
        json!({ "id": band.id, "label": band.label, "hours": band.hours.to_string().replace('-', "～").replace(',', "、") })
    });
    let window = |month| json!({ "month": japanese::billing_month(month), "days": japanese::days(formula.days(month)) });
    json!({
        "area": labels.get("area", AREAS[formula.area].0),
        "bands": Value::from_iter(bands),
        "dead_band": matches!(formula.reference, Reference::DeadBand { .. }),
        "season": Season::of(&formula.seasons, month).map(|season| &season.label),
        "days": japanese::days(formula.days(month)),
        "schedule": [window(month), window(month + 1), window(month + 2)],
        "lag": formula.window.lag,
        "months": formula.window.months,
        "ends_on": formula.ends_on,
    })
}
