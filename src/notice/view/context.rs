//! What every layout's context holds.

use serde_json::{Map, Value, json};

use super::{monthly, overview, revision, terms};
use crate::inputs::{Body, Layout};
use crate::notice::calculation::Calculation;
use crate::notice::figure::EditionNotes;
use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::problem::Result;

pub fn context(calculation: &Calculation, labels: &Labels, notes: &EditionNotes) -> Result<Value> {
    let Calculation { notice, month, sheet, .. } = calculation;
    let (mut context, announced) = match &notice.body {
        Body::Monthly(body) => (monthly::context(calculation, body, labels, notes)?, None),
        Body::Overview(body) => (overview::context(calculation, body, labels)?, None),
        Body::Revision(body) => (revision::context(calculation, body, labels), body.announced),
    };
    let signs: Map<String, Value> = (sheet.iter())
        .filter_map(|(id, entry)| {
            Some((id.to_owned(), (entry.value.as_ref().ok()?.cmp(&0.into()) as i8).into()))
        })
        .collect();
    let reissues = notes
        .reissues
        .iter()
        .map(|(date, reason)| json!({ "date": japanese::date(*date), "reason": reason }));
    let replaced = notes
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
        "site_url": notice.brand.site_url,
        "centred": notice.layout == Layout::Letter,
        "month": japanese::tariff_month(*month, notice.month_kind()),
        "previous_month": japanese::tariff_month(*month - 1, notice.month_kind()),
        "date": announced.or(notes.date).map(japanese::date),
        "reissues": Value::from_iter(reissues),
        "replaced": Value::from_iter(replaced),
    });
    if let (Value::Object(context), Value::Object(common)) = (&mut context, common) {
        context.extend(common);
        context.extend(
            terms::labels_with_own_terms(notice, *month, labels)
                .map(|labels| ("labels".into(), labels)),
        );
        context.insert("figures".into(), signs.into());
    }
    Ok(context)
}
