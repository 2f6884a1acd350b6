//! Corrections of the statistics, for templates.

use serde::Serialize;

use crate::notice::calculation::Calculation;
use crate::notice::japanese;
use crate::notice::labels::Labels;

#[derive(Serialize)]
pub struct CorrectionView<'a> {
    date: String,
    prices: Vec<CorrectedPriceView<'a>>,
    /// Whether a printed unit price changed.
    moved: bool,
}

#[derive(Serialize)]
struct CorrectedPriceView<'a> {
    /// Its figures are `ID.old` and `ID.new`.
    id: String,
    name: &'a str,
    unit: &'a str,
}

impl<'a> CorrectionView<'a> {
    pub fn list(calculation: &Calculation, labels: &'a Labels) -> Vec<Self> {
        let mut list = Vec::new();
        for footnote in &calculation.footnotes {
            let prices = footnote.prices.iter().map(|price| CorrectedPriceView {
                id: price.to_string(),
                name: labels.fuel(price.fuel),
                unit: labels.unit(price.fuel.unit()),
            });
            list.push(Self {
                date: japanese::date(footnote.on),
                prices: prices.collect(),
                moved: footnote.moved_unit_prices,
            });
        }
        list
    }
}
