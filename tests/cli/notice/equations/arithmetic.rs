//! Works out a notice's Japanese formulas in fractions.

use std::collections::BTreeMap;

use nencho::Decimal;
use num_traits::{Signed, Zero};

pub type Number = num_rational::BigRational;
pub type Values = BTreeMap<char, Number>;

pub fn number(printed: &str) -> Number {
    let value: Decimal = printed.replace('▲', "-").replace(',', "").parse().unwrap();
    let value = value.normalize();
    Number::new(value.mantissa().into(), 10_i128.pow(value.scale()).into())
}

/// A value with … has its first six decimals printed, and more that are not.
pub fn is_printed_as(value: &Number, printed: &str) -> bool {
    if let Some(percent) = printed.strip_suffix('%') {
        return is_printed_as(&(value * number("100")), percent);
    }
    let Some(digits) = printed.strip_suffix('…') else { return *value == number(printed) };
    let cut = rounded(value.clone(), "0.000001未満を切り捨て");
    cut == number(digits) && cut != *value
}

/// Whether each value in brackets after a name is that name's.
pub fn states_true_values(text: &str, values: &Values) -> bool {
    values.iter().all(|(name, value)| {
        let opening = format!("{name}（");
        let mut stated = text.split(&opening).skip(1);
        stated.all(|rest| is_printed_as(value, rest.split_once('）').unwrap().0))
    })
}

pub fn rounded(value: Number, words: &str) -> Number {
    if words.is_empty() {
        return value;
    }
    let step = number(words.trim_matches(|c: char| !c.is_ascii_digit()));
    let steps = value / &step;
    let whole = match words {
        _ if words.ends_with("四捨五入") => steps.round(),
        _ if words.ends_with("切り捨て") => steps.trunc(),
        _ if words.ends_with("切り上げ") => steps.abs().ceil() * steps.signum(),
        _ if words.contains("値が小さくなるほうへ") => steps.floor(),
        _ if words.contains("値が大きくなるほうへ") => steps.ceil(),
        _ => panic!("no rounding: {words}"),
    };
    whole * step
}

pub fn calculate(formula: &str, values: &Values) -> Number {
    let mut reader = Reader { rest: formula, values };
    let result = reader.choice();
    assert_eq!(reader.rest, "", "in {formula}");
    result
}

/// Whether the case that is called `name` holds: a condition, or a range of `subject`.
pub fn is_in_case(subject: &str, name: &str, values: &Values) -> bool {
    if name == "それ以外の場合" {
        return true;
    }
    if subject == "条件" {
        return !calculate(name.strip_suffix("の場合").unwrap(), values).is_zero();
    }
    let subject = calculate(subject, values);
    let mut reader = Reader { rest: name, values };
    let mut holds = true;
    while reader.rest != "場合" {
        let edge = reader.sum();
        holds &= match reader.take(&[
            "以上で、",
            "以上の",
            "を上回り、",
            "を上回る",
            "以下の",
            "を下回る",
        ]) {
            Some("以上で、" | "以上の") => subject >= edge,
            Some("を上回り、" | "を上回る") => subject > edge,
            Some("以下の") => subject <= edge,
            Some(_) => subject < edge,
            None => panic!("no range: {name}"),
        };
    }
    holds
}

fn truth(holds: bool) -> Number {
    number(if holds { "1" } else { "0" })
}

/// One method for each level of precedence.
struct Reader<'a> {
    rest: &'a str,
    values: &'a Values,
}

impl Reader<'_> {
    fn take(&mut self, words: &[&'static str]) -> Option<&'static str> {
        let word = words.iter().find(|word| self.rest.starts_with(**word))?;
        self.rest = &self.rest[word.len()..];
        Some(word)
    }

    fn choice(&mut self) -> Number {
        let mut values = vec![self.conditions()];
        while self.take(&["と"]).is_some() {
            values.push(self.conditions());
        }
        values.sort();
        if self.take(&["のうち大きいほう", "のうち最も大きい値"]).is_some() {
            return values.pop().unwrap();
        }
        if self.take(&["の絶対値"]).is_some() {
            return values[0].abs();
        }
        let is_least = self.take(&["のうち小さいほう", "のうち最も小さい値"]).is_some();
        assert_eq!(is_least, values.len() > 1);
        values.swap_remove(0)
    }

    fn conditions(&mut self) -> Number {
        let mut result = self.comparison();
        while let Some(word) = self.take(&["かつ", "または"]) {
            let (one, other) = (!result.is_zero(), !self.comparison().is_zero());
            result = truth(if word == "かつ" { one && other } else { one || other });
        }
        result
    }

    fn comparison(&mut self) -> Number {
        let left = self.sum();
        let Some(sign) = self.take(&["＜", "≦", "＞", "≧", "＝", "≠"]) else {
            return left;
        };
        let right = self.sum();
        truth(match sign {
            "＜" => left < right,
            "≦" => left <= right,
            "＞" => left > right,
            "≧" => left >= right,
            "＝" => left == right,
            _ => left != right,
        })
    }

    fn sum(&mut self) -> Number {
        let mut sum = self.product();
        while let Some(sign) = self.take(&["＋", "－"]) {
            sum = if sign == "＋" { sum + self.product() } else { sum - self.product() };
        }
        sum
    }

    fn product(&mut self) -> Number {
        let mut product = self.value();
        while let Some(sign) = self.take(&["×", "÷"]) {
            product = if sign == "×" { product * self.value() } else { product / self.value() };
        }
        product
    }

    fn value(&mut self) -> Number {
        if self.take(&["－"]).is_some() {
            return -self.value();
        }
        if self.take(&["（"]).is_some() {
            let inner = self.conditions();
            self.take(&["）"]).unwrap();
            return inner;
        }
        let first = self.rest.chars().next().unwrap();
        if let Some(value) = self.values.get(&first) {
            self.rest = &self.rest[first.len_utf8()..];
            if self.take(&["（"]).is_some() {
                self.rest = self.rest.split_once('）').unwrap().1;
            }
            return value.clone();
        }
        let after = self.rest.trim_start_matches(|c: char| c.is_ascii_digit() || "▲.,".contains(c));
        let value = number(&self.rest[..self.rest.len() - after.len()]);
        self.rest = after;
        if self.take(&["%"]).is_some() { value / number("100") } else { value }
    }
}
