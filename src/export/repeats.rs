//! Giving a price once, although two notices print it.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use rust_decimal::Decimal;

use super::issued::{ClassId, Issued};
use crate::archive::prices::figure_of;
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::Problem;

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

/// A warning for each tariff to which two notices of one month give different totals.
pub fn disagreements(notices: &[Issued]) -> Vec<Problem> {
    let mut first_totals = BTreeMap::new();
    let mut disputed = BTreeSet::new();
    for notice in notices {
        let month = notice.edition.month;
        for Price { class, is_sample, total, .. } in prices(notice) {
            let Some(total) = total.filter(|_| !class.tariff.is_empty()) else { continue };
            let tariff = class.tariff.clone();
            if *first_totals.entry((month, class, is_sample)).or_insert(total) != total {
                disputed.insert((month, tariff));
            }
        }
    }
    let warning = |(month, id): (Month, String)| Problem::of(msg!("notices-disagree", month, id));
    disputed.into_iter().map(warning).collect()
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
