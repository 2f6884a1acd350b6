//! Where the month's price lies among a term's thresholds, before and after, if those move.

use rust_decimal::Decimal;
use serde::Serialize;

use crate::notice::view::priced::Priced;
use crate::pricing::{Method, Quantity, Reference, Row, Term, TermFigure};

#[derive(Serialize)]
pub struct Gauge {
    mark: Point,
    edges: Vec<Point>,
    /// One more than the edges.
    zones: Vec<Zone>,
}

#[derive(Serialize)]
struct Point {
    id: String,
    label: String,
    unit: String,
    /// Whether it shows only its first decimals.
    cut: bool,
    #[serde(skip)]
    value: Decimal,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Zone {
    Minus,
    Nothing,
    Plus,
    Capped,
    /// A formula's zones claim no sign, since that depends on the formula.
    Below,
    Within,
    Above,
}

impl Gauge {
    /// `None` unless both sides have thresholds, and those differ.
    pub(super) fn of_sides<'a>(
        sides: &[Priced<'a>; 2],
        term: &'a Term,
        row: &Row,
    ) -> Option<[Self; 2]> {
        let [before, after] = sides.each_ref().map(|side| Self::of(side, term, row));
        let (before, after) = before.zip(after)?;
        (before.thresholds() != after.thresholds()).then_some([before, after])
    }

    /// `None` for a term without thresholds, or whose prices are not known.
    fn of(side: &Priced, term: &Term, row: &Row) -> Option<Self> {
        use TermFigure::{Average, Base, Cap, Lower, Upper};
        use Zone::{Capped, Minus, Nothing, Plus};
        let version = term.versions.terms(side.basis.parameters_of).filter(|it| it.covers(row))?;
        let (edges, zones) = match &version.method {
            Method::Fuel(fuel) if fuel.caps(row) => (vec![Base, Cap], vec![Minus, Plus, Capped]),
            Method::Market(market) if matches!(market.reference, Reference::DeadBand { .. }) => {
                (vec![Lower, Upper], vec![Minus, Nothing, Plus])
            }
            Method::Fuel(_) | Method::Market(_) => (vec![Base], vec![Minus, Plus]),
            Method::Formula(_) => return Self::of_formula(side, term),
            Method::Fixed(_) | Method::Tax(_) => return None,
        };
        let point =
            |figure| Point::of(side, &side.id(Quantity::of_term(&term.id, figure)).to_string());
        let edges = edges.into_iter().map(point).collect::<Option<_>>()?;
        Some(Self { mark: point(Average)?, edges, zones })
    }

    fn of_formula(side: &Priced, term: &Term) -> Option<Self> {
        let working = side.working_of(term)?;
        let band = working.equations.iter().rev().find_map(|equation| equation.band())?;
        let last = band.is_zero.len() - 1;
        let zones = band.is_zero.iter().enumerate().map(|(at, is_zero)| match at {
            _ if *is_zero => Zone::Nothing,
            0 => Zone::Below,
            _ if at == last => Zone::Above,
            _ => Zone::Within,
        });
        Some(Self {
            mark: Point::of(side, band.subject)?,
            edges: band.edges.iter().map(|id| Point::of(side, id)).collect::<Option<_>>()?,
            zones: zones.collect(),
        })
    }

    fn thresholds(&self) -> Vec<Decimal> {
        self.edges.iter().map(|edge| edge.value).collect()
    }
}

impl Point {
    fn of(side: &Priced, id: &str) -> Option<Self> {
        let entry = side.sheet.named(id)?;
        Some(Self {
            id: id.into(),
            label: side.labels.bare(&entry.name),
            unit: side.labels.unit_of(&entry.name).into(),
            cut: entry.uncut.is_some(),
            value: entry.known()?,
        })
    }
}
