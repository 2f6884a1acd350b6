//! The two diagrams: a price among its thresholds, and prices over the months.

use roxmltree::Node;
use rust_decimal::Decimal;

use super::document::{Anchor, Drawing, Inline, Label, Shape, Text, Tone};
use super::inline::{Fault, Reader, attribute, children, fault};
use crate::message::msg;

const WIDTH: i64 = 10_000;
/// Up to this many months, each gets its value and its name.
const LABELLED_MONTHS: i64 = 13;

/// Where `value` falls between `from` and `to`, on a run of `length`.
fn along(value: Decimal, from: Decimal, to: Decimal, length: i64) -> i64 {
    let share = value.saturating_sub(from).checked_div(to.saturating_sub(from)).unwrap_or_default();
    (share.clamp(Decimal::ZERO, Decimal::ONE) * Decimal::from(length))
        .round()
        .try_into()
        .unwrap_or(0)
}

fn plain(text: impl Into<String>) -> Text {
    vec![Inline::Plain(text.into())]
}

impl Drawing {
    fn label(&mut self, (x, y): (i64, i64), anchor: Anchor, strong: bool, text: Text) {
        self.labels.push(Label { x, y, anchor, strong, text });
    }

    fn line(&mut self, from: (i64, i64), to: (i64, i64), tone: Tone, dashed: bool) {
        self.shapes.push(Shape::Line { from, to, tone, dashed });
    }
}

/// Zones of equal width between edges, and a mark at the month's value.
pub fn gauge(reader: &mut Reader, node: Node) -> Result<Drawing, Fault> {
    let parts = children(node, &["zone", "edge", "mark"])?;
    let named = |name: &str| {
        Vec::from_iter(parts.iter().copied().filter(|part| part.tag_name().name() == name))
    };
    let (zones, edges, marks) = (named("zone"), named("edge"), named("mark"));
    if edges.is_empty() || zones.len() != edges.len() + 1 || marks.len() != 1 {
        return Err(fault(node, msg!("gauge-needs-one-mark")));
    }
    let (top, bar, zone_width) = (30, 26, WIDTH / zones.len() as i64);
    let mut drawing =
        Drawing { alt: attribute(node, "alt"), height: top + bar + 24, ..Drawing::default() };
    let mut at = |part: &Node| reader.value(*part, &attribute(*part, "at"));
    let mut stops: Vec<Decimal> = edges.iter().map(&mut at).collect::<Result<_, _>>()?;
    let value = at(&marks[0])?;
    // The outer zones have no end; they reach as far as the edges lie apart, or half a lone edge.
    let (lowest, highest) = (stops[0], stops[stops.len() - 1]);
    let reach = if highest > lowest { highest - lowest } else { lowest / Decimal::TWO };
    stops.insert(0, lowest - reach);
    stops.push(highest + reach);
    let zone = stops[1..stops.len() - 1].partition_point(|edge| *edge < value);
    let x = (zone as i64 * zone_width + along(value, stops[zone], stops[zone + 1], zone_width))
        .clamp(150, WIDTH - 150);
    let (label_x, anchor) = match x {
        ..3_500 => (x - 120, Anchor::Start),
        6_500.. => (x + 120, Anchor::End),
        _ => (x, Anchor::Middle),
    };
    drawing.label((label_x, 0), anchor, true, reader.text(marks[0])?);
    for (number, part) in zones.iter().enumerate() {
        let (left, tone) =
            (number as i64 * zone_width, if number == zone { Tone::Tint } else { Tone::Shade });
        drawing.shapes.push(Shape::Box { x: left, y: top, width: zone_width, height: bar, tone });
        drawing.label(
            (left + zone_width / 2, top + 6),
            Anchor::Middle,
            number == zone,
            reader.text(*part)?,
        );
    }
    for (number, part) in (1..).zip(&edges) {
        drawing.line(
            (number * zone_width, top),
            (number * zone_width, top + bar + 5),
            Tone::Muted,
            false,
        );
        drawing.label(
            (number * zone_width, top + bar + 8),
            Anchor::Middle,
            false,
            reader.text(*part)?,
        );
    }
    drawing.line((0, top), (WIDTH, top), Tone::Muted, false);
    drawing.line((x, 17), (x, top), Tone::Accent, false);
    drawing.shapes.push(Shape::Dot { x, y: top, radius: 5, tone: Tone::Accent });
    Ok(drawing)
}

/// The price after and before subsidy, month by month. A point without ids is a gap.
pub fn chart(reader: &mut Reader, node: Node) -> Result<Drawing, Fault> {
    let points = children(node, &["point"])?;
    let mut series = |name: &str| -> Result<Vec<Option<Decimal>>, Fault> {
        points
            .iter()
            .map(|point| point.attribute(name).map(|id| reader.value(*point, id)).transpose())
            .collect()
    };
    let (after, before) = (series("after")?, series("before")?);
    let values = || after.iter().chain(&before).flatten().copied();
    let ticks = ticks(values().min().unwrap_or_default(), values().max().unwrap_or_default());
    let (top, plot, left, count) = (34, 130, 750, points.len().max(1) as i64);
    let x = |at: usize| left + (WIDTH - left) * (2 * at as i64 + 1) / (2 * count);
    let y = |value| top + plot - along(value, ticks[0], ticks[ticks.len() - 1], plot);
    let mut drawing = Drawing {
        alt: attribute(node, "alt"),
        height: top + plot + 58,
        wide: (7..=LABELLED_MONTHS).contains(&count),
        ..Drawing::default()
    };
    for tick in &ticks {
        drawing.line(
            (left, y(*tick)),
            (WIDTH, y(*tick)),
            if tick.is_zero() { Tone::Muted } else { Tone::Rule },
            false,
        );
        let sign = if *tick < Decimal::ZERO { reader.minus } else { "" };
        drawing.label(
            (left - 100, y(*tick) - 7),
            Anchor::End,
            false,
            plain(format!("{sign}{}", tick.abs())),
        );
    }
    let lines = [("before", &before, Tone::Muted, 7_000), ("after", &after, Tone::Accent, left)];
    for (name, values, tone, legend) in lines.into_iter().skip(usize::from(after == before)) {
        let dashed = tone == Tone::Muted;
        drawing.line((legend, 8), (legend + 400, 8), tone, dashed);
        drawing.label((legend + 500, 1), Anchor::Start, false, plain(attribute(node, name)));
        for (at, value) in values.iter().enumerate() {
            let Some(value) = *value else { continue };
            if let Some(Some(next)) = values.get(at + 1) {
                drawing.line((x(at), y(value)), (x(at + 1), y(*next)), tone, dashed);
            }
            drawing.shapes.push(Shape::Dot {
                x: x(at),
                y: y(value),
                radius: if dashed || count > 40 { 2 } else { 3 },
                tone,
            });
        }
    }
    let every = if count <= LABELLED_MONTHS {
        1
    } else {
        [3, 6, 12, 24].into_iter().find(|step| count <= step * 6).unwrap_or(48) as usize
    };
    let mut year = String::new();
    for (at, point) in points.iter().enumerate() {
        if let Some(value) = after[at].filter(|_| count <= LABELLED_MONTHS) {
            // In a row of their own, where no line can cross them.
            let figure = reader.printed(&attribute(*point, "after"), value, false);
            drawing.label(
                (x(at), top + plot + 9),
                Anchor::Middle,
                at + 1 == points.len(),
                vec![figure],
            );
        }
        if (points.len() - 1 - at) % every == 0 {
            let mut text = plain(attribute(*point, "month"));
            if std::mem::replace(&mut year, attribute(*point, "year")) != year {
                text.extend([Inline::Break, Inline::Plain(year.clone())]);
            }
            drawing.label(
                (
                    x(at).min(if every == 1 { WIDTH } else { WIDTH - 550 }),
                    top + plot + if count <= LABELLED_MONTHS { 26 } else { 12 },
                ),
                Anchor::Middle,
                false,
                text,
            );
        }
    }
    Ok(drawing)
}

/// Up to six round values that span `low` to `high`.
fn ticks(low: Decimal, high: Decimal) -> Vec<Decimal> {
    let steps = (0..12)
        .flat_map(|power| [5, 10, 20].map(|digit| Decimal::new(digit * 10_i64.pow(power), 1)));
    let step = steps
        .into_iter()
        .find(|step| (high / step).ceil() - (low / step).floor() <= 5.into())
        .unwrap_or(Decimal::ONE);
    let first = (low / step).floor() * step;
    let all = (0..=5).map(|count| (first + step * Decimal::from(count)).normalize());
    all.take_while(|tick| *tick < high + step || *tick <= first + step).collect()
}
