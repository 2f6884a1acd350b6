//! What a notice says of corrections to the statistics behind its month.

use std::collections::BTreeSet;

use chrono::{Days, NaiveDate};

use super::{japanese, parts};
use crate::inputs::Monthly;
use crate::pricing::{
    Average, Basis, Branch, CorrectedPrice, Entry, Name, Nature, Param, Quantity, RowFigure, Sheet,
    Side,
};

/// One correction to this month's averages.
pub struct Footnote {
    pub on: NaiveDate,
    pub prices: Vec<CorrectedPrice>,
    pub moved_unit_prices: bool,
}

/// Adds the corrections that reach a tariff. The tariffs of an overview share a footnote.
pub fn add(sheet: &mut Sheet, footnotes: &mut Vec<Footnote>, part: &Monthly, basis: &Basis) {
    let used = part.tariff.fuels(basis.month);
    let windows = BTreeSet::from_iter(used.iter().map(|(window, _)| *window));
    for window in windows {
        let Some(average) = basis.facts.averages.get(&window) else { continue };
        for correction in
            average.corrections.iter().filter(|correction| correction.on <= basis.as_of)
        {
            let on = correction.on;
            let mut prices = Vec::new();
            for (&fuel, new) in
                correction.prices.iter().filter(|(fuel, _)| used.contains(&(window, **fuel)))
            {
                let price = CorrectedPrice { window, on, fuel };
                write_both_sides(sheet, average, price, new);
                prices.push(price);
            }
            if prices.is_empty() {
                continue;
            }
            let moved_unit_prices = moves_unit_prices(part, basis, on);
            match footnotes.iter_mut().find(|footnote| footnote.prices == prices) {
                Some(shared) => shared.moved_unit_prices |= moved_unit_prices,
                None => footnotes.push(Footnote { on, prices, moved_unit_prices }),
            }
        }
    }
}

fn write_both_sides(sheet: &mut Sheet, average: &Average, price: CorrectedPrice, new: &Param) {
    let old = average.price(price.fuel, price.on - Days::new(1)).unwrap_or(new);
    let mut scope = sheet.scope(Branch::default());
    for (side, param) in [(Side::Old, old), (Side::New, new)] {
        let name = Name::new(Quantity::Corrected(price, side), price.fuel.unit());
        scope.given(name.about(japanese::date(price.on)).observed(Nature::ImportPrice), param);
    }
}

/// Whether a billed price differs between the eve of a correction and its day.
fn moves_unit_prices(part: &Monthly, basis: &Basis, on: NaiveDate) -> bool {
    let before = priced_as_of(part, basis, on - Days::new(1));
    let after = priced_as_of(part, basis, on);
    after
        .entries()
        .filter(|entry| is_billed_price(part, basis, entry))
        .any(|entry| entry.known() != before.value(&entry.id()))
}

fn priced_as_of(part: &Monthly, basis: &Basis, as_of: NaiveDate) -> Sheet {
    let mut sheet = Sheet::default();
    parts::price_all_sets(&mut sheet, part, &Basis { as_of, ..*basis });
    sheet
}

/// A printed row's total, or a term that the row is billed.
fn is_billed_price(part: &Monthly, basis: &Basis, entry: &Entry) -> bool {
    let Quantity::Row(id, figure) = entry.quantity() else { return false };
    let tariff = &part.tariff;
    let Some(row) = tariff.row(id).filter(|_| part.rows.contains(id)) else { return false };
    let mut billed = tariff.terms.iter().filter(|term| tariff.bills(term, row, basis.month));
    *figure == RowFigure::Total || billed.any(|term| term.figure() == *figure)
}
