//! Giving a price once, although two notices print it.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use rust_decimal::Decimal;

use super::issued::{ClassId, Issued};
use crate::archive::prices::figure_of;

/// Two notices that disagree on a class have two prices, and both are kept.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Price {
    class: ClassId,
    is_sample: bool,
    total: Option<Decimal>,
    components: Vec<(String, Decimal)>,
}

/// Of one month's notices, leaves out those that only repeat others, and marks the repeats in the rest.
pub fn without_repeats(mut notices: Vec<Issued>) -> Vec<Issued> {
    // Of two that have as many prices, the tariff's own notice tells more than an overview.
    notices.sort_by_cached_key(|it| (Reverse(prices(it).len()), it.edition.listing.tariffs.len()));
    let mut seen = BTreeSet::new();
    notices.retain_mut(|notice| {
        let own = prices(notice);
        let repeated = own.iter().filter(|price| seen.contains(*price));
        notice.repeats = repeated.map(|price| price.class.clone()).collect();
        let adds_something = own.is_empty() || notice.repeats.len() < own.len();
        // The records of the first releases name no tariff, so their prices are nobody's twins.
        seen.extend(own.into_iter().filter(|price| !price.class.tariff.is_empty()));
        adds_something
    });
    notices.sort_by(|one, other| one.edition.notice.cmp(&other.edition.notice));
    notices
}

fn prices(notice: &Issued) -> Vec<Price> {
    let mut all = Vec::new();
    for tariff in notice.tariffs() {
        for set in tariff.sets() {
            for row in &tariff.listing.rows {
                let components = tariff.components().filter_map(|it| {
                    Some((it.id.to_owned(), tariff.price(row, figure_of(it.id), set)?))
                });
                all.push(Price {
                    class: ClassId::new(tariff.id, &row.id, set),
                    is_sample: notice.edition.listing.sample,
                    total: tariff.to_bill(row, set),
                    components: components.collect(),
                });
            }
        }
    }
    all
}
