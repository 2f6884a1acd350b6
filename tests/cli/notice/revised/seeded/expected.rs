//! What the notice of a mutation must hold.

use nencho::Decimal;
use serde_json::Value;

use super::super::frame::{Frame, holds_in_order};
use super::arithmetic::Pricing;
use super::facts::Facts;
use super::mutation::Mutation;
use super::terms::{PAST, PRICED_IN, Sides};

/// The months of the year of `FROM` and of `PAST`.
const SEASON: i32 = 7;
const PAST_SEASON: i32 = 12;

#[derive(Default)]
pub struct Expected {
    changes: Vec<Vec<String>>,
    /// The words of the sentence on the case.
    effect: Vec<String>,
    figures: Vec<(String, Decimal)>,
    /// Those that a notice need not work out, since they show no change.
    optional_figures: Vec<(String, Decimal)>,
}

impl Expected {
    pub fn of(mutation: &Mutation, sides: &Sides, facts: &mut Facts) -> Self {
        let mut expected = Self { changes: mutation.sentences(sides), ..Self::default() };
        if sides.go_on() {
            expected.add_unit_prices(sides, facts);
            expected.add_case(sides, facts);
        }
        expected
    }

    fn add_unit_prices(&mut self, sides: &Sides, facts: &mut Facts) {
        for row in ["metered", "night", "block"] {
            let id = format!("low.{row}.before-subsidy");
            let price = |pricing: &mut Pricing| pricing.unit_price(row);
            let [old, new] = on_both(sides, facts, (PRICED_IN, SEASON), false, price);
            self.figures.extend([(format!("{id}@before"), old), (id.clone(), new)]);
            self.figures.push((format!("{id}.difference"), new - old));

            let [old, new] = on_both(sides, facts, (PAST, PAST_SEASON), false, price);
            let list = if old == new { &mut self.optional_figures } else { &mut self.figures };
            list.extend([
                (format!("{id}.at-{PAST}@before"), old),
                (format!("{id}.at-{PAST}"), new),
            ]);

            // The notice prices the second set too, so the prices that it reads must be drawn.
            on_both(sides, facts, (PRICED_IN, SEASON), true, price);
            on_both(sides, facts, (PAST, PAST_SEASON), true, price);
        }
    }

    fn add_case(&mut self, sides: &Sides, facts: &mut Facts) {
        let (id, case) = (sides.case, sides.customer());
        let is_in_set = case.get("set").is_some();
        let mut bills =
            |season| on_both(sides, facts, (PRICED_IN, season), is_in_set, |it| it.bill(case));
        let [old, new] = bills(SEASON);
        let months = Vec::from_iter((1..=12).map(bills));
        let [old_year, new_year] = [0, 1].map(|side| months.iter().map(|it| it[side]).sum());
        let figures: [(&str, Decimal); 6] = [
            ("total@before", old),
            ("total", new),
            ("difference", new - old),
            ("year@before", old_year),
            ("year", new_year),
            ("year-difference", new_year - old_year),
        ];
        // A year that is twelve times the month tells nothing more.
        let is_even = months.iter().all(|[before, after]| after - before == new - old);
        for (name, value) in figures {
            let is_optional = is_even && name.starts_with("year");
            let list = if is_optional { &mut self.optional_figures } else { &mut self.figures };
            list.push((format!("low.{id}.{name}"), value));
        }

        let mut words = vec![format!("「{id}」"), format!("{old}円")];
        match old == new {
            true => words.push("変わりません".into()),
            false => words.extend([format!("{new}円"), signed(new - old)]),
        }
        words.extend((!is_even).then(|| signed(new_year - old_year)));
        self.effect = words;
    }

    pub fn faults(&self, frame: &Frame, figure: impl Fn(&str) -> Option<Decimal>) -> Vec<String> {
        let mut faults = Vec::new();
        let claimed = frame.changes();
        let is_claimed = |words: &Vec<String>| claimed.iter().any(|it| holds_in_order(it, words));
        if claimed.len() != self.changes.len() || !self.changes.iter().all(is_claimed) {
            faults.push(format!("expected {:?}, but the frame says {claimed:?}", self.changes));
        }
        if !frame.has(&self.effect) {
            faults.push(format!("no {:?} in {frame:?}", self.effect));
        }
        let given = self.optional_figures.iter().filter(|(id, _)| figure(id).is_some());
        for (id, value) in self.figures.iter().chain(given) {
            if figure(id) != Some(*value) {
                faults.push(format!("{id} should be {value}, and is {:?}", figure(id)));
            }
        }
        faults
    }
}

/// Under the old terms and the new, with a month's prices and in a season.
fn on_both(
    sides: &Sides,
    facts: &mut Facts,
    (prices_of, season): (&str, i32),
    is_in_set: bool,
    work: impl Fn(&mut Pricing) -> Decimal,
) -> [Decimal; 2] {
    [&sides.old, &sides.new].map(|terms| {
        let set = if is_in_set { &terms["set"] } else { &Value::Null };
        work(&mut Pricing { terms, facts, prices_of: prices_of.parse().unwrap(), season, set })
    })
}

fn signed(yen: Decimal) -> String {
    let sign = match yen.cmp(&Decimal::ZERO) {
        std::cmp::Ordering::Less => "▲",
        std::cmp::Ordering::Equal => "",
        std::cmp::Ordering::Greater => "+",
    };
    format!("{sign}{}円", yen.abs())
}
