//! The terms on both sides of a revision, and the input files that state them.

use nencho::Decimal;
use serde_json::{Value, json};

use crate::support::Ws;
use crate::support::dice::Dice;

pub const FROM: &str = "2026-07";
pub const PRICED_IN: &str = "2026-02";
pub const PAST: &str = "2024-12";

pub const CASES: [&str; 4] = ["shop", "flat", "house", "early"];

const FIRST: &str = "2024-01";
const LAST_OLD: &str = "2026-06";

/// The base price that the fuel term had up to 2024-06, which a set may keep.
pub const FORMER_BASE_PRICE: &str = "21000";

/// Each term's name in `terms.toml`, and its kind of block.
const TERMS: [(&str, &str); 7] = [
    ("fuel", "fuel"),
    ("island", "island"),
    ("market", "market"),
    ("fixed", "fixed"),
    ("capacity", "term"),
    ("own", "term"),
    ("tax", "tax"),
];
const PLANS: [(&str, &str); 3] = [("tiered", "動力"), ("lighting", "電灯"), ("timed", "時間帯別")];

pub fn drawn(dice: &mut Dice) -> Value {
    let mut terms = toml::from_str(include_str!("terms.toml")).unwrap();
    dice.fill(&mut terms);
    terms
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is no text"))
}

pub fn number(value: &Value) -> Decimal {
    match text(value).strip_suffix('%') {
        Some(percent) => percent.parse::<Decimal>().unwrap() / Decimal::ONE_HUNDRED,
        None => text(value).parse().unwrap(),
    }
}

pub fn count(value: &Value) -> i32 {
    value.as_i64().unwrap() as i32
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub struct Sides {
    pub old: Value,
    pub new: Value,
    /// The id of the notice's model case.
    pub case: &'static str,
}

impl Sides {
    /// Writes a tariff, its plans and a notice. Every term and plan gets a new version, changed or not.
    pub fn write(&self, ws: &Ws, id: &str) {
        let save = |name: String, file: Value| {
            ws.write(format!("inputs/{name}.toml"), toml::to_string(&file).unwrap());
        };
        save(format!("tariffs/{id}"), self.tariff());
        for (plan, name) in PLANS {
            save(
                format!("plans/{id}-{plan}"),
                json!({ "name": name, "rates": self.versions(plan) }),
            );
        }
        save(format!("notices/{id}"), self.notice(id));
    }

    /// Whether the tariff is still sold afterwards, and so has prices to compare.
    pub fn go_on(&self) -> bool {
        self.new.get("until").is_none()
    }

    pub fn customer(&self) -> &Value {
        &self.old["cases"][self.case]
    }

    fn tariff(&self) -> Value {
        let rows = self.new["row"].as_object().unwrap();
        let mut file = json!({
            "name": "見本プラン",
            "area": "tokyo",
            "levy": true,
            "subsidies": ["relief"],
            "row": Vec::from_iter(rows.iter().map(|(id, row)| with(row, json!({ "id": id })))),
            "set": self.sets(),
        });
        if !self.go_on() {
            file["until"] = self.new["until"].clone();
        }
        for (name, kind) in TERMS {
            file[kind] = [list(&file[kind]), &self.versions(name)].concat().into();
        }
        let former = with(&file["fuel"][0], json!({ "base_price": FORMER_BASE_PRICE }));
        file["fuel"][0]["from"] = "2024-07".into();
        file["fuel"].as_array_mut().unwrap().insert(0, former);
        file
    }

    fn versions(&self, name: &str) -> Vec<Value> {
        let sides = [(&self.old, FIRST), (&self.new, FROM)].into_iter();
        let versions =
            sides.filter_map(|(side, from)| Some(with(side.get(name)?, json!({ "from": from }))));
        versions.collect()
    }

    /// A set has no versions, so another with its label follows it.
    fn sets(&self) -> Vec<Value> {
        let old =
            with(&self.old["set"], json!({ "id": "early", "from": FIRST, "until": LAST_OLD }));
        let new = self.new.get("set").map(|set| with(set, json!({ "id": "next", "from": FROM })));
        [old].into_iter().chain(new).collect()
    }

    fn notice(&self, id: &str) -> Value {
        let plans = PLANS.map(|(plan, _)| format!("{id}-{plan}"));
        let mut part = json!({ "id": "low", "title": "低圧", "tariff": id, "plans": plans });
        if self.go_on() {
            let plan = format!("{id}-{}", text(&self.customer()["plan"]));
            let bill = with(self.customer(), json!({ "plan": plan }));
            part["case"] = json!([{ "id": self.case, "label": self.case, "bill": bill }]);
        }
        json!({
            "publisher": "見本電力",
            "name": "見直し",
            "layout": "revision",
            "from": FROM,
            "priced_in": PRICED_IN,
            "compare": PAST,
            "part": [part],
        })
    }
}

fn with(table: &Value, more: Value) -> Value {
    let entries = [table, &more].into_iter().flat_map(|it| it.as_object().unwrap().clone());
    Value::Object(entries.collect())
}
