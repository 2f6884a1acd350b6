//! The month's import prices, spot means and published averages, however they got in.

use std::collections::BTreeSet;

use chrono::{Days, NaiveDate};

use super::slip::{Slip, number};
use crate::message::{Message, Said, msg};
use crate::pricing::{
    Basis, FuelAverage, FuelFormula, Need, SeriesRef, SpotMean, amount, price_slips,
};
use crate::problem::Place;

/// `date` is the notice's, or today if that is sooner.
pub fn slips(basis: &Basis, date: NaiveDate) -> Vec<Slip> {
    let (facts, mut slips) = (basis.facts, Vec::new());
    let mut windows = BTreeSet::new();
    for need in basis.tariff.needs(basis.month, basis.parameters_of, 0) {
        match need {
            Need::Fuel(window, _) => drop(windows.insert(window)),
            Need::Spot(key) => {
                let Some(SpotMean { price, .. }) = facts.spot_means.get(&key) else { continue };
                // The exchange trades a day ahead.
                slips.extend(unended(key.said(), key.last - Days::new(1), date, &price.place));
                slips.extend(Slip::unless_within("price", price, price.value, ["0.01", "100"]));
            }
            Need::Series(_) => {}
        }
    }
    for (window, average) in
        windows.into_iter().filter_map(|window| Some((window, facts.averages.get(&window)?)))
    {
        slips.extend(unended(
            window.said(),
            window.last.day(31) + Days::new(1),
            date,
            &average.place,
        ));
        // Only earlier windows, so that a slip in a later one is not laid at this one's door.
        let earlier = facts
            .averages
            .range(..window)
            .rev()
            .take(NEIGHBOURS)
            .map(|(window, average)| (*window, average.latest()))
            .collect();
        let prices = average.latest();
        slips.extend(price_slips::slip(window, &prices, &earlier, prices.len().max(2)).map(
            |cause| {
                Slip::new(
                    format!("{window}={:?}", Vec::from_iter(prices.values())),
                    &average.place,
                    Message::joined([window.said(), cause], ": "),
                )
            },
        ));
    }
    let formulas = basis
        .tariff
        .in_force(basis.parameters_of)
        .filter_map(|(_, version)| version.method.fuel_formula());
    slips.extend(formulas.filter_map(|formula| published_average(basis, formula)));
    slips
}

const NEIGHBOURS: usize = 24;

fn unended(window: Message, known_from: NaiveDate, date: NaiveDate, place: &Place) -> Option<Slip> {
    (date < known_from).then(|| {
        let key = format!("{} on {date}", window.english());
        Slip::new(key, place, msg!("window-has-not-ended", window, date))
    })
}

fn published_average(basis: &Basis, formula: &FuelFormula) -> Option<Slip> {
    let FuelAverage::Published(SeriesRef { id, .. }) = &formula.average else { return None };
    let values = &basis.facts.series.get(id)?.values;
    let now = values.terms(basis.month)?;
    Slip::unless_within(id, now, now.value, ["8000", "170000"]).or_else(|| {
        let percent =
            (now.value * number("100")).checked_div(values.terms(basis.month - 1)?.value)?;
        (percent < price_slips::MOVE.0.into() || percent > price_slips::MOVE.1.into()).then(|| {
            let percent =
                amount::signed(amount::round(percent - number("100"), 0).unwrap_or_default());
            Slip::of(
                id,
                now,
                msg!(
                    "price-jump",
                    what = id,
                    price = now.value,
                    percent,
                    nearest = basis.month - 1
                ),
            )
        })
    })
}
