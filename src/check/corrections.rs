//! Corrections to the averages that came after an edition.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::Serialize;

use crate::archive::{Archive, Edition};
use crate::inputs::Inputs;
use crate::notice::Calculation;
use crate::pricing::{Month, WrittenId, amount};

#[derive(Serialize)]
pub struct Moved {
    pub figure: String,
    pub published: Decimal,
    pub corrected: Decimal,
    pub difference: Decimal,
}

#[derive(Serialize)]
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

/// The printed figures that would be different if the edition were issued today.
pub fn later_correction(
    inputs: &Inputs,
    archive: &Archive,
    edition: &Edition,
) -> Option<LaterCorrection> {
    let notice = inputs.notice(&edition.notice).ok()?;
    let (month, dates) = (edition.month, edition.dates());
    let windows = notice.tariffs().flat_map(|tariff| {
        tariff.fuels(notice.priced_in(month)).into_iter().chain(tariff.fuels(month - 1))
    });
    let mut corrections = windows
        .filter_map(|(window, _)| inputs.facts.averages.get(&window))
        .flat_map(|average| &average.corrections);
    corrections.next()?;
    let then = Calculation::new(inputs, notice, month, dates).sheet;
    let now =
        Calculation::new(inputs, notice, month, archive.dates(notice, month, NaiveDate::MAX)).sheet;
    let moved = edition.own_figures().filter_map(|figure| {
        let corrected =
            now.named_value(&figure.id).filter(|now| Some(*now) != then.named_value(&figure.id))?;
        Some(Moved {
            figure: figure.id.clone(),
            published: figure.value,
            corrected,
            difference: amount::difference(corrected, figure.value),
        })
    });
    let figures: Vec<Moved> = moved.collect();
    let is_unit_price = |moved: &Moved| {
        let of_last_month =
            WrittenId(&moved.figure).looks_back() || moved.figure.ends_with(".change");
        !of_last_month
            && now.named(&moved.figure).is_some_and(|entry| entry.quantity().is_of_a_row())
    };
    (!figures.is_empty()).then(|| LaterCorrection {
        month,
        notice: edition.notice.clone(),
        edition: edition.edition,
        date: edition.date,
        moves_unit_prices: figures.iter().any(is_unit_price),
        stands: None,
        figures,
    })
}
