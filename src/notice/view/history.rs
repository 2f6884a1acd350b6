//! The chart of the headline price, for templates.

use serde::Serialize;

use crate::notice::figure::PastPrice;
use crate::pricing::{FigureId, Month, ParameterSet, Period, Quantity, Row, RowFigure, Tariff};

/// The chart shows this month and twelve before it, once so many of those are published.
const ENOUGH_HISTORY: usize = 3;

/// One month of the chart. A month that was not published has no figures.
#[derive(Serialize)]
pub struct ChartPoint {
    year: i32,
    month: u32,
    /// The price after the subsidies, and before them.
    after: Option<FigureId>,
    before: Option<FigureId>,
}

pub fn chart(history: &[PastPrice], headline: &Row, now: Month) -> Vec<ChartPoint> {
    let of_the_row = history.iter().filter(|past| past.row == headline.id);
    let published: Vec<Month> = of_the_row.map(|past| past.month).collect();
    let Some(&first) = published.iter().min().filter(|_| published.len() >= ENOUGH_HISTORY) else {
        return Vec::new();
    };
    let points = Period { first, last: now }.months().map(|month| ChartPoint {
        year: month.year(),
        month: month.number(),
        after: plotted(headline, RowFigure::Total, month, now, &published),
        before: plotted(headline, RowFigure::BeforeSubsidy, month, now, &published),
    });
    points.collect()
}

/// This month's figure is computed, and an earlier month's is quoted from its edition.
fn plotted(
    row: &Row,
    figure: RowFigure,
    month: Month,
    now: Month,
    published: &[Month],
) -> Option<FigureId> {
    if month == now {
        return Some(row.quantity(figure).into());
    }
    published.contains(&month).then(|| Quantity::History(month, figure).into())
}

/// Whom the main prices are for, if a second set stood beside them in a month of the chart.
pub fn customers(chart: &[ChartPoint], tariff: &Tariff, now: Month) -> Option<String> {
    let mut months = (0..).map(|back| now - back).take(chart.len());
    months.find_map(|month| ParameterSet::main_customers(&Vec::from_iter(tariff.sets_in(month))))
}
