//! Why a price or a bill moved.
//!
//! Each term goes from its old value to its new one by way of the new month's prices under the old
//! month's versions. The first leg is the market's doing and the second a revision's, so the parts
//! telescope to the whole change.

use indexmap::IndexMap;

use super::{Expr, Method, Month, Row, Tariff};

/// A point on the way from the old figure to the new.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Station {
    Published,
    /// The old month from today's inputs.
    Recomputed,
    /// The new month's prices under the old month's versions.
    Midway,
    Now,
}

/// Every cause that a tariff's prices can have, in the order in which they are shown.
pub fn cause_order(tariff: &Tariff) -> Vec<&str> {
    let terms = tariff.terms.iter().map(|term| term.id.as_str());
    ["fuel-prices", "cap"]
        .into_iter()
        .chain(terms)
        .chain(["subsidy", "levy", "season", "revision", "rounding"])
        .collect()
}

/// Each cause's part in the change of a row's total, or of the bill's where there is no `row`.
/// `at` gives a figure of that row or bill at a station, if there is one.
pub fn causes<'a>(
    tariff: &'a Tariff,
    old_month: Month,
    row: Option<&Row>,
    at: impl Fn(Station, &str) -> Option<Expr>,
) -> Vec<(&'a str, Expr)> {
    use Station::*;
    let mut parts: IndexMap<&str, Vec<Expr>> =
        cause_order(tariff).into_iter().map(|cause| (cause, Vec::new())).collect();
    let mut add = |cause: &str, what: &str, to: Station, from: Station| {
        parts[cause].extend(match (at(to, what), at(from, what)) {
            (Some(to), Some(from)) => Some(to - from),
            (to, from) => to.or(from.map(|from| -from)),
        });
    };
    let terms = tariff
        .terms
        .iter()
        .filter(|term| row.is_none_or(|row| tariff.counts(term, row, old_month)));
    for term in terms {
        let id = term.id.as_str();
        match term.versions.terms(old_month).map(|version| &version.method) {
            // The prices explain what would have happened without a cap.
            Some(Method::Fuel(formula)) if formula.cap_is_optional => {
                add("fuel-prices", "fuel-uncapped", Midway, Recomputed);
                add("cap", id, Midway, Recomputed);
                add("cap", "fuel-uncapped", Recomputed, Midway);
            }
            Some(_) => add(id, id, Midway, Recomputed),
            None => continue,
        }
        add("revision", id, Recomputed, Midway);
    }
    add("subsidy", "subsidy", Now, Published);
    add("revision", "subsidy", Published, Now);
    if row.is_some() {
        add("revision", "total", Now, Published);
    } else {
        add("levy", "levy", Now, Published);
        add("season", "charges", Midway, Recomputed);
        add("revision", "charges", Recomputed, Midway);
        add("rounding", "subtotal", Now, Published);
        for what in ["charges", "adjustment", "per-kw"] {
            add("revision", what, Now, Published);
            add("rounding", what, Published, Now);
        }
    }
    parts
        .into_iter()
        .filter(|(_, legs)| !legs.is_empty())
        .map(|(cause, legs)| (cause, Expr::sum(legs)))
        .collect()
}
