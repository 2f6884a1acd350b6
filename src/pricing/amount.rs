//! Rounding and printing of amounts.

use std::fmt;

use rust_decimal::{Decimal, RoundingStrategy};

/// 四捨五入 on the magnitude, to `places` decimals; −2 rounds to hundreds.
pub fn round(value: Decimal, places: i32) -> Option<Decimal> {
    let half_away = RoundingStrategy::MidpointAwayFromZero;
    match u32::try_from(places) {
        Ok(places) => Some(value.round_dp_with_strategy(places, half_away)),
        Err(_) => {
            let step = Decimal::from(10_i64.pow(places.unsigned_abs()));
            (value / step).round_dp_with_strategy(0, half_away).checked_mul(step)
        }
    }
}

/// The same value with at least `places` decimals, and no sign on zero.
pub fn padded(mut value: Decimal, places: u32) -> Decimal {
    if value.scale() < places {
        value.rescale(places);
    }
    if value.is_zero() {
        value.set_sign_positive(true);
    }
    value
}

/// `new − old`, exact. Amounts are far too small to saturate.
pub fn difference(new: Decimal, old: Decimal) -> Decimal {
    padded(new.saturating_sub(old), new.scale().max(old.scale()))
}

/// The magnitude with thousands separators: `1,264.96`.
pub fn grouped(value: Decimal) -> String {
    let digits = value.abs().to_string();
    let whole = digits.find('.').unwrap_or(digits.len());
    let mut text = String::with_capacity(digits.len() + 4);
    for (at, digit) in digits.char_indices() {
        if at > 0 && at < whole && (whole - at).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// How a notice prints an amount: `▲1,264.96`, or `+0.11` if it is a change.
pub struct Printed {
    /// The supplier's minus sign, or nothing. It stands apart because a screen reader gets a word for it.
    pub minus: &'static str,
    pub digits: String,
}

impl Printed {
    pub fn price(value: Decimal, minus: &'static str) -> Self {
        Self { minus: if value < Decimal::ZERO { minus } else { "" }, digits: grouped(value) }
    }

    pub fn change(value: Decimal, minus: &'static str) -> Self {
        let mut printed = Self::price(value, minus);
        if value > Decimal::ZERO {
            printed.digits.insert(0, '+');
        }
        printed
    }
}

impl fmt::Display for Printed {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", self.minus, self.digits)
    }
}

/// A plain value that shows its direction: `+0.11`, `-0.10`, `0.00`.
pub fn signed(value: Decimal) -> String {
    if value > Decimal::ZERO { format!("+{value}") } else { value.to_string() }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn number(text: &str) -> Decimal {
        text.parse().unwrap()
    }

    #[test]
    fn published_ties_go_away_from_zero() {
        assert_eq!(round(number("0.495"), 2), Some(number("0.50")));
        assert_eq!(round(number("-6.855"), 2), Some(number("-6.86")));
        assert_eq!(round(number("44250"), -2), Some(number("44300")));
        assert_eq!(round(number("44249.9999"), -2), Some(number("44200")));
    }

    #[test]
    fn zero_has_no_sign() {
        assert_eq!(padded(round(number("-0.0046"), 2).unwrap(), 2).to_string(), "0.00");
    }

    #[test]
    fn thousands_are_grouped() {
        for (value, text) in [("-1264.96", "1,264.96"), ("119000", "119,000"), ("0.1861", "0.1861")]
        {
            assert_eq!(grouped(number(value)), text);
        }
    }
}
