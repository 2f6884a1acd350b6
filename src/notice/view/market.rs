//! Spot prices and the `[[market]]` term, for templates.

use serde_json::{Value, json};

use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::pricing::{Band, Hours, Method, Month, Reference, Season, SpotRule, Tariff, Weekdays};

/// Which prices a mean is taken over in a month.
pub fn spot(rule: &SpotRule, month: Month, labels: &Labels) -> Value {
    let weekdays = rule.weekdays.keys().map(|day| labels.get("weekday", day));
    json!({
        "area": rule.area.map(|area| labels.get("area", area.key())),
        "days": japanese::days(rule.window.days(month)),
        "hours": japanese::hours(rule.hours),
        "all_day": rule.hours == Hours::ALL_DAY,
        "weekdays": (rule.weekdays != Weekdays::ALL).then(|| Value::from_iter(weekdays)),
        "days_off": rule.days_off.as_ref().map(|list| &list.name),
        "other_time": rule.other_time,
    })
}

/// The tariff's `[[market]]` version of `versions_of`, in `month`.
pub fn market(tariff: &Tariff, versions_of: Month, month: Month, labels: &Labels) -> Option<Value> {
    let formula = tariff.in_force(versions_of).find_map(|(_, version)| match &version.method {
        Method::Market(formula) => Some((formula, &version.text)),
        _ => None,
    });
    let (formula, text) = formula?;
    let (area, window) = formula.bands.first().map(|band| (band.spot.area, band.spot.window))?;
    let band = |band: &Band| {
        let mut value = spot(&band.spot, month, labels);
        (value["id"], value["label"]) = (json!(band.id), json!(band.label));
        value
    };
    let step = |month| json!({ "month": japanese::billing_month(month), "days": japanese::days(window.days(month)) });
    let sets = tariff.sets_in(month).filter(|set| set.market_delay != 0).map(|set| {
        json!({ "suffix": format!("@{}", set.id), "label": set.label, "days": japanese::days(window.days(month - set.market_delay)) })
    });
    Some(json!({
        "area": labels.get("area", area?.key()),
        "bands": Value::from_iter(formula.bands.iter().map(band)),
        "dead_band": matches!(formula.reference, Reference::DeadBand { .. }),
        "season": Season::of(&formula.seasons, month).map(|season| &season.label),
        "days": japanese::days(window.days(month)),
        "schedule": [step(month), step(month + 1), step(month + 2)],
        "lag": window.rule.lag,
        "months": window.rule.months,
        "ends_on": window.ends_on,
        "sets": Value::from_iter(sets),
        "text": text,
    }))
}
