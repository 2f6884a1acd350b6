//! The sentences on how a headline price moved, and why.

use std::cmp::Ordering;

use rust_decimal::Decimal;

use super::prices::Prices;
use crate::archive::ListedRow;
use crate::pricing::amount::Printed;
use crate::pricing::{Quantity, Variant, WrittenId};

/// A headline price against last month's.
pub struct Movement<'a> {
    change: Decimal,
    /// Each cause's wording and amount. It is empty unless the edition has all of them.
    causes: Vec<(&'a str, Decimal)>,
    minus: &'static str,
}

impl<'a> Movement<'a> {
    /// `None` if the edition does not have the change, or its customers were told no price last month.
    pub fn of(prices: &'a Prices, row: &ListedRow, set: Option<&str>) -> Option<Self> {
        if prices.names.joins {
            return None;
        }
        let change = prices.value(&prices.total_id(row, set).with(Variant::Change))?;
        let mut causes = causes(prices, set);
        if causes.iter().map(|(_, amount)| amount).sum::<Decimal>() != change {
            causes.clear();
        }
        Some(Self { change, causes, minus: prices.minus() })
    }

    /// In a first month, the comparison is with a price that nobody was told.
    pub fn sentences(&self, first_month: bool) -> String {
        let last_month = if first_month { "前月の参考値" } else { "前月" };
        let change = Printed::change(self.change, self.minus);
        let difference = format!("{last_month}との差は{change}円です。");
        let because = self.because();
        match self.change.cmp(&Decimal::ZERO) {
            Ordering::Equal if because.is_empty() => format!("単価は{last_month}と同じです。"),
            Ordering::Equal => format!("{because}が打ち消し合い、単価は{last_month}と同じです。"),
            _ if because.is_empty() => difference,
            Ordering::Greater => format!("{difference}{because}により、単価は上がりました。"),
            Ordering::Less => format!("{difference}{because}により、単価は下がりました。"),
        }
    }

    fn because(&self) -> String {
        let causes = self.causes.iter();
        let named = causes
            .map(|(name, amount)| format!("{name}（{}円）", Printed::change(*amount, self.minus)));
        Vec::from_iter(named).join(if self.causes.len() == 2 { "と" } else { "、" })
    }
}

/// In the notice's order.
fn causes<'a>(prices: &'a Prices, set: Option<&str>) -> Vec<(&'a str, Decimal)> {
    let branch = prices.branch_of(set);
    let told = prices.names.causes.iter().filter_map(|(id, name)| {
        let cause = WrittenId(id).cause_in(&branch)?;
        Some((name.as_str(), prices.value(&branch.id(Quantity::Cause(cause)))?))
    });
    told.filter(|(_, amount)| !amount.is_zero()).collect()
}
