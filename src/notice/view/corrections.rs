//! Corrections of the statistics, for templates.

use serde::Serialize;

use crate::notice::calculation::Calculation;
use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::pricing::{Branch, CorrectedPrice, Quantity, Sheet, Side};

#[derive(Serialize)]
pub struct CorrectionView<'a> {
    date: String,
    /// The months whose average was corrected.
    window: String,
    prices: Vec<CorrectedPriceView<'a>>,
    /// Whether a billed unit price changed.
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
            let changed: Vec<&CorrectedPrice> = footnote
                .prices
                .iter()
                .filter(|price| is_changed(&calculation.sheet, **price))
                .collect();
            let Some(first) = changed.first() else { continue };
            let prices = changed.iter().map(|price| CorrectedPriceView {
                id: price.to_string(),
                name: labels.fuel(price.fuel),
                unit: labels.unit(price.fuel.unit()),
            });
            list.push(Self {
                date: japanese::date(footnote.on),
                window: japanese::period(first.window, japanese::month),
                prices: prices.collect(),
                moved: footnote.moved_unit_prices,
            });
        }
        list
    }
}

/// A correction may repeat a price, or supply one that was missing.
fn is_changed(sheet: &Sheet, price: CorrectedPrice) -> bool {
    let value = |side| sheet.value(&Branch::default().id(Quantity::Corrected(price, side)));
    value(Side::Old) != value(Side::New)
}
