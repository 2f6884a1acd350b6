//! Amounts that are written in 銭.

use rust_decimal::Decimal;

use crate::pricing::spelling;

/// In yen, an amount such as `▲1円06銭`, `6銭` or `13銭6厘`.
pub fn yen_and_sen(text: &str) -> Option<Decimal> {
    let text = text.strip_suffix("/kwh").unwrap_or(text);
    let unsigned = text.strip_prefix(['-', '−', '▲', '△']);
    let digits = unsigned.or(text.strip_prefix('+')).unwrap_or(text);
    let (digits, rin) = digits.split_once('銭')?;
    let rin = if rin.is_empty() { None } else { Some(part(rin.strip_suffix('厘')?, 10)?) };
    let mut amount = match digits.split_once('円') {
        Some((yen, sen)) => part(yen, u32::MAX)? + yen_of_sen(part(sen, 100)?)?,
        None => yen_of_sen(part(digits, u32::MAX)?)?,
    };
    if let Some(rin) = rin {
        amount += rin * Decimal::new(1, 3);
    }
    Some(if unsigned.is_some() && !amount.is_zero() { -amount } else { amount })
}

pub fn yen_of_sen(mut amount: Decimal) -> Option<Decimal> {
    amount.set_scale(amount.scale() + 2).ok()?;
    Some(amount)
}

/// The number before 円, 銭 or 厘.
fn part(digits: &str, limit: u32) -> Option<Decimal> {
    let number = spelling::printed(digits)?;
    (digits.starts_with(|c: char| c.is_ascii_digit()) && number < limit.into()).then_some(number)
}
