//! A `[[market]]` term, for templates.

use serde_json::{Value, json};

use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::pricing::{AREAS, MarketFormula, Month, Reference, Season};

pub fn market(formula: &MarketFormula, month: Month, labels: &Labels) -> Value {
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
