//! A price among its thresholds.

use roxmltree::Node;
use rust_decimal::Decimal;

use super::{WIDTH, along};
use crate::message::msg;
use crate::notice::document::{Anchor, Drawing, Label, Shape, Text, Tone};
use crate::notice::inline::{Fault, Reader, attribute, children, fault, flag, is};

/// Where the parts of a gauge stand, in pixels from its top.
#[derive(Clone, Copy)]
struct Heights {
    bar: i64,
    zone_labels: i64,
    bar_end: i64,
    edge_labels: i64,
    height: i64,
    /// The radius of the mark.
    dot: i64,
}

const USUAL: Heights =
    Heights { bar: 30, zone_labels: 36, bar_end: 56, edge_labels: 64, height: 80, dot: 5 };
/// For two that stand one above the other.
const COMPACT: Heights =
    Heights { bar: 19, zone_labels: 22, bar_end: 36, edge_labels: 39, height: 52, dot: 3 };

/// Zones of equal width between edges, and a mark at the month's value.
pub fn gauge(reader: &mut Reader, node: Node) -> Result<Drawing, Fault> {
    let parts = children(node, &["zone", "edge", "mark"])?;
    let zones = named(&parts, "zone");
    let edges = named(&parts, "edge");
    let marks = named(&parts, "mark");
    if edges.is_empty() || zones.len() != edges.len() + 1 || marks.len() != 1 {
        return Err(fault(node, msg!("gauge-needs-one-mark")));
    }

    let mut thresholds = Vec::new();
    for edge in &edges {
        thresholds.push(reader.value(*edge, &attribute(*edge, "at"))?);
    }
    let value = reader.value(marks[0], &attribute(marks[0], "at"))?;
    let marked_zone = thresholds.partition_point(|threshold| *threshold < value);
    let zone_width = WIDTH / zones.len() as i64;
    let bounds = zone_bounds(&thresholds);
    let within_zone = along(value, bounds[marked_zone], bounds[marked_zone + 1], zone_width);
    let mark_x = (marked_zone as i64 * zone_width + within_zone).clamp(150, WIDTH - 150);

    let Heights { bar, zone_labels, bar_end, edge_labels, height, dot } =
        if flag(node, "compact") { COMPACT } else { USUAL };
    let alt = attribute(node, "alt");
    let mut drawing = Drawing { alt, height, ..Drawing::default() };
    drawing.labels.push(mark_label(mark_x, reader.text(marks[0])?));
    for (number, zone) in zones.iter().enumerate() {
        let x = number as i64 * zone_width;
        // A value on an edge lies in neither zone.
        let is_marked = number == marked_zone && !thresholds.contains(&value);
        let tone = if is_marked { Tone::Tint } else { Tone::Shade };
        drawing.shapes.push(Shape::Box {
            x,
            y: bar,
            width: zone_width,
            height: bar_end - bar,
            tone,
        });
        let label =
            Label::new(x + zone_width / 2, zone_labels, Anchor::Middle, reader.text(*zone)?);
        drawing.labels.push(Label { strong: is_marked, ..label });
    }
    for (number, edge) in (1..).zip(&edges) {
        let x = number * zone_width;
        drawing.line((x, bar), (x, edge_labels - 3), Tone::Muted);
        drawing.labels.push(Label::new(x, edge_labels, Anchor::Middle, reader.text(*edge)?));
    }
    drawing.line((0, bar), (WIDTH, bar), Tone::Muted);
    drawing.line((mark_x, bar.min(17)), (mark_x, bar), Tone::Accent);
    drawing.shapes.push(Shape::Dot { x: mark_x, y: bar, radius: dot, tone: Tone::Accent });
    Ok(drawing)
}

fn named<'a, 'i>(parts: &[Node<'a, 'i>], name: &str) -> Vec<Node<'a, 'i>> {
    parts.iter().copied().filter(|part| is(*part, name)).collect()
}

/// The thresholds, with an end for each outer zone. Those zones reach as far as the thresholds
/// lie apart, or half of a lone threshold.
fn zone_bounds(thresholds: &[Decimal]) -> Vec<Decimal> {
    let lowest = thresholds[0];
    let highest = thresholds[thresholds.len() - 1];
    let reach = if highest > lowest { highest - lowest } else { lowest / Decimal::TWO };
    [&[lowest - reach], thresholds, &[highest + reach]].concat()
}

/// Near either end the label runs inwards, to stay within the drawing.
fn mark_label(mark_x: i64, text: Text) -> Label {
    let (x, anchor) = match mark_x {
        ..3_500 => (mark_x - 120, Anchor::Start),
        6_500.. => (mark_x + 120, Anchor::End),
        _ => (mark_x, Anchor::Middle),
    };
    Label { x, y: 0, anchor, strong: true, text }
}
