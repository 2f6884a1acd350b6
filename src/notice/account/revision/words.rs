//! What a provision says, in the words of a notice.

use serde::Serialize;

use crate::notice::account::Amount;
use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::pricing::{
    Branch, Difference, Facts, Month, MonthKind, Name, Quantity, Sheet, Side, SpotRule, Stated,
    Tariff, Topic, Variant, Weekdays,
};

#[derive(Clone, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Told {
    Figure {
        id: Amount,
        unit: String,
    },
    Words {
        text: String,
    },
    /// The inputs lack it.
    Unknown {},
}

/// What the differences of one class or plan are worded with.
pub struct Speaker<'a> {
    pub sheet: &'a Sheet,
    pub labels: &'a Labels,
    pub facts: &'a Facts,
    /// A plan may be announced without one.
    pub tariff: Option<&'a Tariff>,
    pub branch: &'a Branch,
    /// Whether the terms are stated without tax before, and after.
    pub untaxed: [bool; 2],
}

impl Speaker<'_> {
    /// `None` on a side that does not have the provision.
    pub fn told(&self, difference: &Difference, side: Side) -> Option<Told> {
        let stated = difference.on(side)?;
        let Some(number) = stated.as_number() else {
            let words = self.words(difference, stated);
            return Some(words.map_or(Told::Unknown {}, |text| Told::Words { text }));
        };
        let branch = self.branch.with(side.of([Variant::Before, Variant::Current]));
        let id = Amount::of(self.sheet, &branch.id(number.name.quantity.clone()))?;
        let unit = self.labels.unit_of(&number.name);
        let is_money = difference.topic.is_a_price() || difference.topic == Topic::BaseUnit;
        let is_untaxed =
            side.of(self.untaxed) && is_money && difference.term.is_some_and(|it| !it.per_kw());
        Some(Told::Figure {
            id,
            unit: if is_untaxed { self.word("untaxed", unit) } else { unit.into() },
        })
    }

    /// What the provision is called within its term or plan: 第1段階の夏季（7～9月分）の電力量料金単価.
    /// It is empty for a term's own price.
    pub fn label(&self, difference: &Difference) -> String {
        let Difference { topic, item, months, season, .. } = difference;
        let number = difference.number(Side::New).or(difference.number(Side::Old));
        let is_reworked =
            Side::BOTH.iter().all(|it| matches!(difference.on(*it), Some(Stated::Formula(_))));
        let noun = match (topic, number) {
            (Topic::Amount | Topic::Charge, _) => String::new(),
            (Topic::Value, _) if !is_reworked => String::new(),
            (_, Some(number)) => self.labels.bare(&all_year(&number.name)),
            (_, None) => self.labels.get("topic", topic.key()).into(),
        };
        let months = japanese::months_of_the_year(months);
        let months =
            season.as_ref().map_or(months.clone(), |season| format!("{season}（{months}）"));
        let pieces = [&item.label, &months, &noun].map(String::as_str);
        Vec::from_iter(pieces.into_iter().filter(|piece| !piece.is_empty())).join("の")
    }

    fn words(&self, difference: &Difference, stated: &Stated) -> Option<String> {
        let labels = self.labels;
        Some(match *stated {
            Stated::Unknown | Stated::Number(_) => return None,
            Stated::Applies => String::new(),
            Stated::Text(ref text) if text.is_empty() && difference.topic == Topic::Name => {
                labels.get("figure", &format!("row.{}", difference.term?.id)).into()
            }
            Stated::Text(ref text) => text.clone(),
            Stated::Term(id) => labels.term(self.tariff?.term(id)?, Month::OPEN),
            Stated::Row(id) => self.tariff?.row(id)?.title(),
            Stated::Series(id) => self.word("series", &self.facts.series.get(id)?.name),
            Stated::Months(window) => japanese::months_back(window),
            Stated::Days(window) => japanese::days_back(window),
            Stated::Area(area) => labels.get("area", area.key()).into(),
            Stated::Times(ref times) => self.times(times.0),
            Stated::Season(ref months) => japanese::months_of_the_year(months),
            Stated::Rounding(rounding) => self.word(rounding.key(), ""),
            Stated::Formula(_) => self.word("formula", ""),
            Stated::ImportPrice(fuel) => labels.fuel(fuel).into(),
            Stated::SpotMean => self.word("spot-mean", ""),
            Stated::Per(per) => per.in_words().into(),
            Stated::Delay(months) => self.delay(difference.topic, months),
            Stated::VersionsOf(month) => {
                let kind = self.tariff.map_or(MonthKind::Billing, |tariff| tariff.month_kind);
                self.word("frozen-terms", &japanese::tariff_month(month, kind))
            }
        })
    }

    fn word(&self, key: &str, filling: &str) -> String {
        self.labels.get("stated", key).replace("{}", filling)
    }

    fn delay(&self, topic: Topic, months: i32) -> String {
        let key = match topic {
            Topic::SubsidyDelay => "subsidy-delay",
            _ if months > 0 => "market-earlier",
            _ => "market-later",
        };
        self.word(key, &months.abs().to_string())
    }

    /// 祝日を除く月・火・水・木・金曜日の08:00～22:00
    fn times(&self, rule: &SpotRule) -> String {
        let mut words = String::new();
        words.extend(rule.days_off.iter().map(|days| self.word("days-off", &days.name)));
        if rule.weekdays != Weekdays::ALL {
            let days =
                Vec::from_iter(rule.weekdays.keys().map(|it| self.labels.get("weekday", it)));
            words += &self.word("weekdays", &days.join("・"));
        } else if rule.days_off.is_some() {
            words += &self.word("every-day", "");
        }
        words += &rule.hours.japanese();
        if rule.other_time { self.word("other-time", &words) } else { words }
    }
}

fn all_year(name: &Name) -> Name {
    match &name.quantity {
        Quantity::InMonth(value, _) => Name { quantity: Quantity::clone(value), ..name.clone() },
        _ => name.clone(),
    }
}
