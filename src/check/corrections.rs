//! Corrections to the averages that came after an edition.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::Serialize;

use crate::archive::{Archive, Edition};
use crate::inputs::{Inputs, Notice};
use crate::notice::Calculation;
use crate::pricing::{Month, Sheet, WrittenId, amount};

/// A printed figure that a correction would change.
#[derive(Clone, PartialEq, Serialize)]
pub struct Moved {
    pub figure: String,
    pub published: Decimal,
    pub corrected: Decimal,
    pub difference: Decimal,
}

/// An edition, and what the corrections since its date would change in it.
#[derive(Clone, PartialEq, Serialize)]
pub struct LaterCorrection {
    pub month: Month,
    pub notice: String,
    pub edition: u32,
    pub date: NaiveDate,
    /// Whether a price that customers pay is among the figures.
    pub moves_unit_prices: bool,
    /// The recorded reason why the edition stands.
    pub stands: Option<String>,
    pub figures: Vec<Moved>,
}

/// The printed figures that would be different if the edition were issued on the day `as_of`.
pub fn later_correction(
    inputs: &Inputs,
    archive: &Archive,
    edition: &Edition,
    as_of: NaiveDate,
) -> Option<LaterCorrection> {
    let notice = inputs.notice(&edition.notice).ok()?;
    let month = edition.month;
    if !reads_a_corrected_window(inputs, notice, month) {
        return None;
    }
    let then = edition.recalculated(inputs, notice).sheet;
    let dates = archive.dates(notice, month, as_of);
    let now = Calculation::under(edition.rules(), inputs, notice, month, dates).sheet;
    let figures = moved_figures(edition, &then, &now);
    if figures.is_empty() {
        return None;
    }
    Some(LaterCorrection {
        month,
        notice: edition.notice.clone(),
        edition: edition.edition,
        date: edition.date,
        moves_unit_prices: figures.iter().any(|moved| is_unit_price(&now, &moved.figure)),
        stands: None,
        figures,
    })
}

/// Whether the import prices of a month that the notice prints were ever corrected.
fn reads_a_corrected_window(inputs: &Inputs, notice: &Notice, month: Month) -> bool {
    let months = || notice.compared_months(month).months().chain([notice.priced_in(month)]);
    let windows =
        notice.tariffs_in(month).flat_map(|tariff| months().flat_map(|month| tariff.fuels(month)));
    windows
        .filter_map(|(window, _)| inputs.facts.averages.get(&window))
        .any(|average| !average.corrections.is_empty())
}

fn moved_figures(edition: &Edition, then: &Sheet, now: &Sheet) -> Vec<Moved> {
    let mut moved = Vec::new();
    for figure in edition.own_figures() {
        let Some(corrected) = now.named_value(&figure.id) else { continue };
        if then.named_value(&figure.id) != Some(corrected) {
            moved.push(Moved {
                figure: figure.id.clone(),
                published: figure.value,
                corrected,
                difference: amount::difference(corrected, figure.value),
            });
        }
    }
    moved
}

/// Whether the figure stands in the price table for the edition's own month.
fn is_unit_price(sheet: &Sheet, id: &str) -> bool {
    let compares_months = WrittenId(id).looks_back() || WrittenId(id).is_change();
    !compares_months && sheet.named(id).is_some_and(|entry| entry.quantity().is_of_a_row())
}
