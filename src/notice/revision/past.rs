//! Which past months can show what a revision would have meant.

use super::tariff::RevisedTariff;
use crate::pricing::{Month, Period, Sheet};

/// Chooses for each of a part's tariffs. They get the same months, so that their differences can
/// stand in one table, but one that can price none does not hold the others back.
pub(super) fn choose_months(tariffs: &mut [RevisedTariff], wanted: Period, is_sample: bool) {
    for tariff in tariffs.iter_mut() {
        tariff.compared = wanted.months().filter(|it| can_price(tariff, *it, is_sample)).collect();
    }
    let lists = tariffs.iter().map(|tariff| &tariff.compared).filter(|months| !months.is_empty());
    let is_in_all = |month: &Month| lists.clone().all(|months| months.contains(month));
    let common = Vec::from_iter(wanted.months().filter(is_in_all));
    for tariff in tariffs {
        tariff.compared.retain(|month| common.contains(month));
    }
}

/// The main prices decide, or the first set where only sets are revised. A real notice leaves out a
/// month that rests on an unconfirmed price, which would keep it from being published.
fn can_price(tariff: &RevisedTariff, month: Month, is_sample: bool) -> bool {
    let Some(leading) = tariff.repriced().min_by_key(|class| class.set.is_some()) else {
        return false;
    };
    let trial = tariff.trial.in_past(month, tariff.member.tariff.month_kind);
    let mut sheet = Sheet::default();
    tariff.price_classes(&mut sheet, &trial);
    let classes = tariff.repriced().filter(|class| class.set == leading.set);
    let differences = Vec::from_iter(classes.map(|class| class.difference_id(&trial)));
    let needed = sheet.needed_by(&differences).into_iter().map(|at| sheet.at(at).1);
    let mut observed = needed.filter(|entry| entry.is_observed()).filter_map(|entry| entry.param());
    differences.iter().all(|id| sheet.value(id).is_some())
        && (is_sample || observed.all(|price| price.unconfirmed.is_none()))
}
