//! What a reviewer must not miss.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use serde::Serialize;

use crate::archive::Edition;
use crate::message::{Message, msg};
use crate::notice::Calculation;
use crate::pricing::WrittenId;

#[derive(Serialize)]
pub struct Flag {
    /// `sign-flip`, `cap-reached`, `cap-left`, `model-changed`, `subsidy-started` or `subsidy-ended`.
    pub kind: &'static str,
    /// The figures concerned.
    pub figures: Vec<String>,
    /// The label of the first.
    pub subject: String,
}

impl Flag {
    pub fn name(&self) -> Message {
        match self.kind {
            "sign-flip" => msg!("sign-flip"),
            "cap-reached" => msg!("cap-reached"),
            "cap-left" => msg!("cap-left"),
            "model-changed" => msg!("model-changed"),
            "subsidy-started" => msg!("subsidy-started"),
            _ => msg!("subsidy-ended"),
        }
    }
}

pub fn flags(old: &Edition, new: &Edition, now: &Calculation) -> Vec<Flag> {
    let label = |id: &String| {
        let labels = [new, old].into_iter().flat_map(|edition| {
            edition
                .figures
                .iter()
                .map(|f| (&f.id, &f.label))
                .chain(edition.inputs.iter().map(|input| (&input.id, &input.label)))
        });
        labels.into_iter().find(|(own, _)| *own == id).map_or(id, |(_, label)| label).clone()
    };
    let mut found: Vec<(&'static str, Vec<String>)> = Vec::new();
    for what in ["total"]
        .into_iter()
        .chain(new.listing.components().filter(|id| !["fixed", "subsidy"].contains(id)))
    {
        let flips = |id: &String| {
            let signs = [old, new].map(|edition| {
                edition.listing.values.get(id).map_or(0, |value| value.cmp(&Decimal::ZERO) as i8)
            });
            signs[0] * signs[1] < 0
        };
        found.push((
            "sign-flip",
            new.listing.rows.iter().map(|row| format!("{}.{what}", row.id)).filter(flips).collect(),
        ));
    }
    let prefixes = || now.notice.parts().iter().map(|part| part.branch.prefix());
    for (prefix, scheme) in prefixes()
        .flat_map(|prefix| new.listing.components().map(move |scheme| (prefix.clone(), scheme)))
    {
        let average = format!("{prefix}average.{scheme}");
        let at_cap = |edition: &Edition| {
            let values = &edition.listing.values;
            values
                .get(&format!("{prefix}{scheme}.cap"))
                .is_some_and(|cap| values.get(&average) >= Some(cap))
        };
        if at_cap(old) != at_cap(new) {
            found.push((if at_cap(new) { "cap-reached" } else { "cap-left" }, vec![average]));
        }
    }
    found.extend(old.has_other_customer(now).then(|| ("model-changed", vec!["bill.total".into()])));
    // Each rate that is paid, with its id under the first tariff that pays it.
    let paid = |edition: &Edition| -> BTreeMap<String, String> {
        let rates = edition
            .inputs
            .iter()
            .rev()
            .filter(|input| !WrittenId(&input.id).looks_back() && !input.value.is_zero());
        let rate = |id: &String| {
            let bare = prefixes().find_map(|prefix| id.strip_prefix(&prefix)).unwrap_or(id);
            bare.starts_with("subsidy.").then(|| (bare.to_owned(), id.clone()))
        };
        rates.filter_map(|input| rate(&input.id)).collect()
    };
    for (kind, one, other) in
        [("subsidy-started", paid(new), paid(old)), ("subsidy-ended", paid(old), paid(new))]
    {
        found.extend(
            one.into_iter()
                .filter(|(rate, _)| !other.contains_key(rate))
                .map(|(_, id)| (kind, vec![id])),
        );
    }
    found
        .into_iter()
        .filter_map(|(kind, figures)| {
            Some(Flag { kind, subject: label(figures.first()?), figures })
        })
        .collect()
}
