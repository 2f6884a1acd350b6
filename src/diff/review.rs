//! The comparison as a page that a manager prints and signs.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::compare::{Baseline, Comparison};
use crate::inputs::Brand;
use crate::message::Language;
use crate::notice::{Absent, Templates, japanese};
use crate::pricing::Month;
use crate::problem::Result;
use crate::render::html;

pub fn page(
    month: Month,
    comparisons: &[Comparison],
    brand: &Brand,
    templates: &Templates,
) -> Result<String> {
    let mut values = HashMap::new();
    let notices = comparisons.iter().map(|comparison| {
        let changes = &comparison.changes;
        let mut put = |id: &str, what: &str, value: Option<_>| {
            values.extend(value.map(|value| (format!("{}/{id}/{what}", comparison.notice), value)))
        };
        for change in changes.figures.iter().chain(&changes.parameters) {
            [("old", change.old), ("new", change.new), ("difference", change.difference)]
                .into_iter()
                .for_each(|(what, value)| put(&change.id, what, value));
        }
        for movement in &changes.movements {
            let ends =
                [("old", movement.old), ("new", movement.new), ("difference", movement.difference)];
            let parts = movement.parts.iter().map(|part| (part.cause.as_str(), part.amount));
            ends.into_iter()
                .chain(parts)
                .for_each(|(what, value)| put(&movement.figure, what, Some(value)));
        }

        let mut notice = json!(comparison);
        if let Baseline::Published { edition, date } = comparison.baseline {
            (notice["edition"], notice["published_on"]) =
                (edition.into(), japanese::date(date).into());
        }
        notice["baseline"] = notice["baseline"]["kind"].take();
        let is_parameter =
            |id: &String| changes.parameters.iter().any(|parameter| parameter.id == *id);
        notice["figures"] = changes
            .figures
            .iter()
            .filter(|change| !is_parameter(&change.id))
            .map(|change| json!(change))
            .collect();
        notice["warnings"] =
            comparison.warnings.iter().map(|warning| warning.text(Language::Japanese)).collect();
        notice["id"] = json!(comparison.notice);
        notice["against"] = japanese::billing_month(comparison.against).into();
        notice["unchanged"] = changes.is_empty().into();
        notice["causes"] = json!(changes.causes);
        let parts = changes.movements.iter().flat_map(|movement| &movement.parts);
        notice["cause_labels"] = parts.map(|part| (&part.cause, part.label.as_str())).collect();
        notice
    });
    let context = json!({ "publisher": brand.publisher, "minus": brand.minus, "month": japanese::billing_month(month), "notices": Value::from_iter(notices) });
    let document = templates.document("review.xml", &context, brand.minus, &|id| {
        values.get(id).copied().ok_or(Absent::Unknown)
    })?;
    Ok(html::page(&document, brand, templates, html::Kind::Other)?)
}
