//! Unit prices and bills by the rules of the manual, without any of nencho's own pricing.

use nencho::{Decimal, Month};
use rust_decimal::RoundingStrategy::{AwayFromZero, MidpointAwayFromZero, ToNegativeInfinity};
use serde_json::{Value, json};

use super::facts::{CHARGES, Facts, LEVY, SUBSIDIES};
use super::terms::{FORMER_BASE_PRICE, count, list, number, text};

const HUNDRED: Decimal = Decimal::ONE_HUNDRED;
const THOUSAND: Decimal = Decimal::ONE_THOUSAND;

/// One side's terms, with the prices of one month and in the season of another.
pub struct Pricing<'a> {
    pub terms: &'a Value,
    pub facts: &'a mut Facts,
    pub prices_of: Month,
    pub season: i32,
    /// `Null` for the main prices.
    pub set: &'a Value,
}

impl<'a> Pricing<'a> {
    /// With tax, and before the subsidy.
    pub fn unit_price(&mut self, row: &str) -> Decimal {
        let fuel = self.fuel("fuel", row);
        let is_replaced = self.terms["own"].get("replaces").is_some();
        let mut sum = if is_replaced { Decimal::ZERO } else { fuel };
        sum += self.fuel("island", row) + self.market(row) + self.own(row);
        sum += self.term("fixed", row).map_or(Decimal::ZERO, |term| number(&term["amounts"][row]));
        let Some(tax) = self.term("tax", row) else { return sum };
        let rounding = match text(&tax["rounding"]) {
            "FLOOR" => ToNegativeInfinity,
            "ROUNDUP" => AwayFromZero,
            other => panic!("no arithmetic for {other}"),
        };
        (sum * (HUNDRED + number(&tax["rate"])) / HUNDRED).round_dp_with_strategy(2, rounding)
    }

    pub fn bill(&mut self, case: &Value) -> Decimal {
        let rates = &self.terms[text(&case["plan"])];
        let (kwh, energy) = match rates.get("times") {
            Some(times) => self.by_times(list(times), case),
            None => self.by_tiers(rates, case),
        };
        let (basic, kw) = basic_charge(&rates["basic"], case);
        let discount = rates.get("direct_debit").map_or(Decimal::ZERO, number);
        let subtotal = basic + energy + kw * self.charge_per_kw() - discount;
        subtotal.trunc() + (kwh * decimal(LEVY)).trunc()
    }

    /// The kWh, and what they cost with their adjustment.
    fn by_times(&mut self, times: &[Value], case: &Value) -> (Decimal, Decimal) {
        let (mut all, mut cost) = (Decimal::ZERO, Decimal::ZERO);
        for time in times {
            let kwh = number(&case["kwh"][text(&time["id"])]);
            let row = text(time.get("row").unwrap_or(&case["row"]));
            all += kwh;
            cost += kwh * (number(&self.in_season(time)["price"]) + self.billed_price(row));
        }
        (all, cost)
    }

    fn by_tiers(&mut self, rates: &Value, case: &Value) -> (Decimal, Decimal) {
        let kwh = number(&case["kwh"]);
        let (mut counted, mut cost) = (Decimal::ZERO, Decimal::ZERO);
        if let Some(minimum) = rates.get("minimum") {
            counted = number(&minimum["kwh"]);
            cost = number(&minimum["price"]) + self.billed_price(text(&minimum["row"]));
        }
        let adjustment = self.billed_price(text(&case["row"]));
        for tier in list(&rates["tiers"]) {
            let limit = tier.get("up_to").map_or(kwh, number).min(kwh);
            cost += (limit - counted) * (number(&self.in_season(tier)["price"]) + adjustment);
            counted = limit;
        }
        (kwh, cost)
    }

    /// In the priced month, after the subsidy.
    fn billed_price(&mut self, row: &str) -> Decimal {
        let delay = self.set.get("subsidy_delay").map_or(0, count);
        let subsidy = SUBSIDIES.get(delay as usize).map_or(Decimal::ZERO, |rate| decimal(rate));
        self.unit_price(row) - subsidy * self.deemed_kwh(row)
    }

    fn charge_per_kw(&self) -> Decimal {
        let Some(term) = self.term("capacity", "metered") else { return Decimal::ZERO };
        let series = &term["values"]["rate"]["series"];
        decimal(CHARGES.iter().find(|(id, _)| series == id).unwrap().1)
    }

    fn fuel(&mut self, name: &str, row: &str) -> Decimal {
        let Some(term) = self.term(name, row) else { return Decimal::ZERO };
        let average = match term.get("average") {
            Some(published) => self.facts.series(&published["series"], self.prices_of),
            None => self.weighted_average(term),
        };
        let capped = term.get("cap").map_or(average, |cap| average.min(number(cap)));
        let is_former = name == "fuel" && self.set.get("parameters_of").is_some();
        let base = if is_former { decimal(FORMER_BASE_PRICE) } else { number(&term["base_price"]) };
        round((capped - base) * number(&term["base_units"][row]) / THOUSAND, 2)
    }

    fn weighted_average(&mut self, term: &Value) -> Decimal {
        let mut sum = Decimal::ZERO;
        for (fuel, weight) in term["weights"].as_object().unwrap() {
            sum += number(weight) * self.facts.import_price(fuel, &term["window"], self.prices_of);
        }
        round(sum / HUNDRED, 0) * HUNDRED
    }

    fn market(&mut self, row: &str) -> Decimal {
        let Some(term) = self.term("market", row) else { return Decimal::ZERO };
        let bands = list(&term["bands"]).iter();
        let average = round(bands.map(|it| number(&it["weight"]) * self.mean(term, it)).sum(), 2);
        let base = match list(&term["dead_band"]) {
            [lower, upper] => average.clamp(number(lower), number(upper)),
            _ => number(&term["base_price"]),
        };
        round((average - base) * number(&self.in_season(term)["coefficients"][row]), 2)
    }

    /// The formula of `terms.toml`, in which a mutation may rewrite a factor, a rounding or a name.
    fn own(&mut self, row: &str) -> Decimal {
        let Some(term) = self.term("own", row) else { return Decimal::ZERO };
        let mut value = |name: &str| self.value(&term["values"], name, row);
        let is_marked_up = text(&term["values"]["mean"]["formula"]).contains("1.2");
        let mean = round(value("price") * decimal(if is_marked_up { "1.2" } else { "1.3" }), 2);
        let excess = (mean - value("upper")).max(Decimal::ZERO) / (Decimal::ONE - value("loss"));
        let spread = (value("peak") + value("evening") - value("rest")) / Decimal::TEN;
        let fee = if term["values"].get("fee").is_some() { value("fee") } else { value("toll") };
        let sum = excess + spread + value("import") / decimal("100000") + value("cost") + fee;
        let decimals = if text(&term["formula"]).contains("share, 2") { 2 } else { 0 };
        round(sum * value("share"), decimals) * self.deemed_kwh(row)
    }

    fn value(&mut self, values: &Value, name: &str, row: &str) -> Decimal {
        let value = &values[name];
        if let Some(others) = value.pointer("/spot/other_than") {
            let others = Vec::from_iter(list(others).iter().map(|it| &values[text(it)]["spot"]));
            let hours = Vec::from_iter(others.iter().map(|other| text(&other["hours"])));
            self.mean(others[0], &json!({ "hours": hours.join(","), "other_time": true }))
        } else if let Some(spot) = value.get("spot") {
            self.mean(spot, spot)
        } else if let Some(fuel) = value.get("fuel") {
            self.facts.import_price(text(fuel), &value["window"], self.prices_of)
        } else if let Some(series) = value.get("series") {
            self.facts.series(series, self.prices_of)
        } else {
            let stated = [&value["value"], &value["by_row"][row], &value["by_area"]["tokyo"]];
            number(stated.into_iter().find(|it| !it.is_null()).unwrap())
        }
    }

    fn mean(&mut self, scope: &Value, times: &Value) -> Decimal {
        let delay = self.set.get("market_delay").map_or(0, count);
        self.facts.spot_mean(scope, times, self.prices_of - delay)
    }

    /// `None` if the row does not pay it.
    fn term(&self, name: &str, row: &str) -> Option<&'a Value> {
        let term = self.terms.get(name).filter(|term| term.get("none").is_none())?;
        term.get("rows").is_none_or(|rows| list(rows).contains(&row.into())).then_some(term)
    }

    fn in_season<'v>(&self, usual: &'v Value) -> &'v Value {
        let mut seasons = list(&usual["seasons"]).iter();
        seasons.find(|it| list(&it["months"]).contains(&self.season.into())).unwrap_or(usual)
    }

    fn deemed_kwh(&self, row: &str) -> Decimal {
        self.terms["row"][row].get("deemed_kwh").map_or(1, count).into()
    }
}

/// The charge, and the contract's size in kW.
fn basic_charge(basic: &Value, case: &Value) -> (Decimal, Decimal) {
    if basic.is_null() {
        return (Decimal::ZERO, number(&case["contract_kw"]));
    }
    let contract = number(&case["contract"]);
    let size = if basic["per"] == "10A" { contract / Decimal::TEN } else { contract };
    let percent = match basic.get("power_factor_base") {
        Some(base) => HUNDRED + number(base) - number(&case["power_factor"]),
        None => HUNDRED,
    };
    (number(&basic["price"]) * size * percent / HUNDRED, size)
}

fn round(value: Decimal, decimals: u32) -> Decimal {
    value.round_dp_with_strategy(decimals, MidpointAwayFromZero)
}

fn decimal(text: &str) -> Decimal {
    text.parse().unwrap()
}
