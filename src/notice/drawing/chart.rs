//! Prices over the months.

use roxmltree::Node;
use rust_decimal::Decimal;

use super::{WIDTH, along};
use crate::notice::document::{Anchor, Drawing, Inline, Label, Shape, Text, Tone};
use crate::notice::inline::{Fault, Reader, attribute, children, flag};
use crate::pricing::amount::difference;

const PLOT_LEFT: i64 = 750;
/// Of a chart that must fit a phone, where the axis needs a larger share of the width.
const NARROW_PLOT_LEFT: i64 = 1_400;
const PLOT_TOP: i64 = 34;
const PLOT_HEIGHT: i64 = 130;
/// Of a chart whose prices stand in a table under it.
const COMPACT_HEIGHT: i64 = 80;

/// Up to this many months, each gets its value and its name.
const LABELLED_MONTHS: i64 = 13;
const NARROW_LABELLED_MONTHS: i64 = 6;

/// How far from the right edge the last month's name stands, at least.
const HALF_A_NAME: i64 = 620;

/// A price for each month, or `None` for a gap.
type Prices = Vec<Option<Decimal>>;

/// How one line of prices is drawn, and where its legend starts.
struct LineStyle {
    tone: Tone,
    dashed: bool,
    legend_x: i64,
}

const BEFORE_SUBSIDY: LineStyle = LineStyle { tone: Tone::Muted, dashed: true, legend_x: 7_000 };
const AFTER_SUBSIDY: LineStyle =
    LineStyle { tone: Tone::Accent, dashed: false, legend_x: PLOT_LEFT };

/// The price after and before subsidy, month by month. A point without ids is a gap.
pub fn chart(reader: &mut Reader, node: Node) -> Result<Drawing, Fault> {
    let points = children(node, &["point"])?;
    let after = read_prices(reader, &points, "after")?;
    let before = read_prices(reader, &points, "before")?;
    let subsidies = read_prices(reader, &points, "subsidy")?;
    // A point may name its subsidy in place of the price before it.
    let before = (after.iter().zip(before).zip(subsidies))
        .map(|((after, before), subsidy)| {
            before.or_else(|| Some(difference((*after)?, subsidy.unwrap_or_default())))
        })
        .collect::<Prices>();

    let prices = after.iter().chain(&before).flatten().copied();
    let lowest = prices.clone().min().unwrap_or_default();
    let highest = prices.max().unwrap_or_default();
    let is_compact = flag(node, "compact");
    let is_narrow = flag(node, "narrow");
    let months = points.len().max(1) as i64;
    let axes = Axes { months, ticks: ticks(lowest, highest), is_compact, is_narrow };

    let mut drawing = Drawing {
        alt: attribute(node, "alt"),
        height: axes.bottom() + if is_compact || is_narrow { 40 } else { 58 },
        wide: !is_compact && !is_narrow && (7..=LABELLED_MONTHS).contains(&axes.months),
        ..Drawing::default()
    };
    axes.draw_grid(&mut drawing, reader.minus);
    if before != after {
        axes.draw_line(&mut drawing, &before, BEFORE_SUBSIDY, attribute(node, "before"));
    }
    axes.draw_line(&mut drawing, &after, AFTER_SUBSIDY, attribute(node, "after"));
    axes.label_months(&mut drawing, reader, &points, &after);
    Ok(drawing)
}

/// The figures that the points name in their attribute `name`.
fn read_prices(reader: &mut Reader, points: &[Node], name: &str) -> Result<Prices, Fault> {
    points
        .iter()
        .map(|point| point.attribute(name).map(|id| reader.value(*point, id)).transpose())
        .collect()
}

/// Where a month and a price stand in the drawing.
struct Axes {
    months: i64,
    /// The prices that have a grid line, from the lowest.
    ticks: Vec<Decimal>,
    is_compact: bool,
    /// Whether it must fit a phone without scrolling.
    is_narrow: bool,
}

impl Axes {
    fn left(&self) -> i64 {
        if self.is_narrow { NARROW_PLOT_LEFT } else { PLOT_LEFT }
    }

    /// Whether every month can be named.
    fn has_room(&self) -> bool {
        self.months <= if self.is_narrow { NARROW_LABELLED_MONTHS } else { LABELLED_MONTHS }
    }

    fn bottom(&self) -> i64 {
        PLOT_TOP + if self.is_compact { COMPACT_HEIGHT } else { PLOT_HEIGHT }
    }

    /// The middle of a month's column.
    fn x(&self, at: usize) -> i64 {
        self.left() + (WIDTH - self.left()) * (2 * at as i64 + 1) / (2 * self.months)
    }

    fn y(&self, price: Decimal) -> i64 {
        let highest = self.ticks[self.ticks.len() - 1];
        self.bottom() - along(price, self.ticks[0], highest, self.bottom() - PLOT_TOP)
    }

    fn draw_grid(&self, drawing: &mut Drawing, minus: &str) {
        for tick in &self.ticks {
            let y = self.y(*tick);
            let tone = if tick.is_zero() { Tone::Muted } else { Tone::Rule };
            drawing.line((self.left(), y), (WIDTH, y), tone);

            let sign = if *tick < Decimal::ZERO { minus } else { "" };
            let text = plain(format!("{sign}{}", tick.abs()));
            drawing.labels.push(Label::new(self.left() - 100, y - 7, Anchor::End, text));
        }
    }

    fn draw_line(&self, drawing: &mut Drawing, prices: &Prices, style: LineStyle, legend: String) {
        let LineStyle { tone, dashed, legend_x } = style;
        let segment = |from, to| Shape::Line { from, to, tone, dashed };
        drawing.shapes.push(segment((legend_x, 8), (legend_x + 400, 8)));
        drawing.labels.push(Label::new(legend_x + 500, 1, Anchor::Start, plain(legend)));

        let radius = if dashed || self.months > 40 { 2 } else { 3 };
        for (at, price) in prices.iter().enumerate() {
            let Some(price) = *price else { continue };
            let x = self.x(at);
            let y = self.y(price);
            if let Some(Some(next)) = prices.get(at + 1) {
                drawing.shapes.push(segment((x, y), (self.x(at + 1), self.y(*next))));
            }
            drawing.shapes.push(Shape::Dot { x, y, radius, tone });
        }
    }

    /// The months' names, and their prices if there is room. The prices stand in a row of their
    /// own, where no line can cross them.
    fn label_months(
        &self,
        drawing: &mut Drawing,
        reader: &Reader,
        points: &[Node],
        prices: &Prices,
    ) {
        let has_room = self.has_room();
        let has_prices = has_room && !self.is_compact && !self.is_narrow;
        let names_y = self.bottom() + if has_prices { 26 } else { 12 };
        let rightmost = if has_room { WIDTH } else { WIDTH - HALF_A_NAME };
        let months_per_name = self.months_per_name();

        let mut last_year = String::new();
        for (at, point) in points.iter().enumerate() {
            let months_to_go = points.len() - 1 - at;
            if has_prices && let Some(price) = prices[at] {
                let figure = reader.printed(&attribute(*point, "after"), price, false);
                let label = Label::new(self.x(at), self.bottom() + 9, Anchor::Middle, vec![figure]);
                drawing.labels.push(Label { strong: months_to_go == 0, ..label });
            }
            if months_to_go.is_multiple_of(months_per_name) {
                let mut name = plain(attribute(*point, "month"));
                let year = attribute(*point, "year");
                if year != last_year {
                    name.extend([Inline::Break, Inline::Plain(year.clone())]);
                    last_year = year;
                }
                let x = self.x(at).min(rightmost);
                drawing.labels.push(Label::new(x, names_y, Anchor::Middle, name));
            }
        }
    }

    /// A long chart names about six of its months.
    fn months_per_name(&self) -> usize {
        if self.has_room() {
            return 1;
        }
        [3, 6, 12, 24].into_iter().find(|step| self.months <= step * 6).unwrap_or(48) as usize
    }
}

fn plain(text: String) -> Text {
    vec![Inline::Plain(text)]
}

/// Up to six round values that span `low` to `high`.
fn ticks(low: Decimal, high: Decimal) -> Vec<Decimal> {
    // 0.5, 1, 2, 5, 10, 20 and so on.
    let mut steps = (0..12)
        .flat_map(|power| [5, 10, 20].map(|digit| Decimal::new(digit * 10_i64.pow(power), 1)));
    let is_wide_enough = |step: &Decimal| (high / step).ceil() - (low / step).floor() <= 5.into();
    let step = steps.find(is_wide_enough).unwrap_or(Decimal::ONE);
    let first = (low / step).floor() * step;
    let all = (0..=5).map(|count| (first + step * Decimal::from(count)).normalize());
    all.take_while(|tick| *tick < high + step || *tick <= first + step).collect()
}
