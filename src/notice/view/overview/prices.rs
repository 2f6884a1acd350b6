//! The lines of an overview's table of prices, and the same with the areas across.

use indexmap::IndexSet;
use serde::Serialize;

use super::tariffs::{Span, TariffView};
use crate::notice::view::priced::Priced;
use crate::pricing::{Area, FigureId, ParameterSet, Row, RowFigure, Term, Variant};

/// A row's total, or its charge per kW, for the customers of one set.
#[derive(Clone, Serialize)]
pub struct PriceLine<'a> {
    #[serde(flatten)]
    label: LineLabel<'a>,
    price: FigureId,
    before_subsidy: Option<FigureId>,
    subsidy: Option<FigureId>,
    before_tax: Option<FigureId>,
    /// What ends the ids of its prices in the earlier months that are known and may be printed.
    earlier: Vec<String>,
}

#[derive(Clone, PartialEq, Serialize)]
struct LineLabel<'a> {
    /// The row's title and note.
    title: String,
    note: Option<&'a str>,
    /// Whom it is for, if not for all.
    whose: Option<String>,
    /// The name of the charge per kW.
    charge: Option<String>,
}

/// The table of `across = "areas"`.
#[derive(Serialize)]
pub struct AcrossView<'a> {
    areas: Vec<&'static str>,
    lines: Vec<AcrossLine<'a>>,
}

#[derive(Serialize)]
struct AcrossLine<'a> {
    plan: &'a str,
    #[serde(flatten)]
    label: LineLabel<'a>,
    /// In the order of `areas`. An area without such a line has null.
    cells: Vec<Option<PriceLine<'a>>>,
}

impl<'a> PriceLine<'a> {
    pub fn list(priced: &Priced<'a>, span: &Span) -> Vec<Self> {
        let mut term_sets = priced.printed_sets();
        term_sets.retain(|set| set.has_own_terms());
        let in_force = priced.basis.tariff.in_force(priced.basis.month);
        let charges: Vec<&Term> =
            in_force.map(|(term, _)| term).filter(|term| term.per_kw()).collect();
        let mut lines = Vec::new();
        for row in &priced.rows {
            for (whose, in_set) in customers(priced, &priced.sets_apart(row, span.period())) {
                lines.push(Self::total(&in_set, row, whose, span));
            }
            for term in &charges {
                for (whose, in_set) in customers(priced, &term_sets) {
                    lines.extend(Self::charge(&in_set, row, term, whose, span));
                }
            }
        }
        lines
    }

    fn total(priced: &Priced, row: &'a Row, whose: Option<String>, span: &Span) -> Self {
        let price = priced.id(row.total());
        Self {
            label: LineLabel { title: row.title(), note: row.note.as_deref(), whose, charge: None },
            earlier: earlier(priced, &price, span),
            price,
            before_subsidy: figure(priced, row, RowFigure::BeforeSubsidy),
            subsidy: figure(priced, row, RowFigure::Subsidy),
            before_tax: figure(priced, row, RowFigure::BeforeTax),
        }
    }

    fn charge(
        priced: &Priced,
        row: &'a Row,
        term: &Term,
        whose: Option<String>,
        span: &Span,
    ) -> Option<Self> {
        let price = figure(priced, row, term.figure())?;
        let charge = Some(priced.labels.term(term, priced.basis.month));
        Some(Self {
            label: LineLabel { title: row.title(), note: row.note.as_deref(), whose, charge },
            earlier: earlier(priced, &price, span),
            price,
            before_subsidy: None,
            subsidy: None,
            before_tax: None,
        })
    }
}

impl<'a> AcrossView<'a> {
    pub fn new(parts: &[Priced], tariffs: &[TariffView<'a>]) -> Self {
        let area_of = |priced: &Priced| priced.basis.tariff.area.map_or("", Area::japanese);
        let areas: IndexSet<&str> = parts.iter().map(area_of).collect();
        let mut table = Self { areas: areas.iter().copied().collect(), lines: Vec::new() };
        for (priced, tariff) in parts.iter().zip(tariffs) {
            let column = areas.get_index_of(area_of(priced)).unwrap_or_default();
            for line in &tariff.lines {
                table.put(tariff.names.plan, column, line);
            }
        }
        table
    }

    /// Puts a price beside those of the same label, or else starts a line after the plan's last.
    fn put(&mut self, plan: &'a str, column: usize, price: &PriceLine<'a>) {
        let lines = &mut self.lines;
        let has_room = |line: &AcrossLine| {
            line.plan == plan && line.label == price.label && line.cells[column].is_none()
        };
        let at = lines.iter().position(has_room).unwrap_or_else(|| {
            let at = lines
                .iter()
                .rposition(|line| line.plan == plan)
                .map_or(lines.len(), |last| last + 1);
            let cells = vec![None; self.areas.len()];
            lines.insert(at, AcrossLine { plan, label: price.label.clone(), cells });
            at
        });
        lines[at].cells[column] = Some(price.clone());
    }
}

/// The main set and then `sets`, each with whom it is for.
fn customers<'a>(priced: &Priced<'a>, sets: &[&ParameterSet]) -> Vec<(Option<String>, Priced<'a>)> {
    let main = (ParameterSet::main_customers(sets), priced.clone());
    let others = sets.iter().map(|set| (Some(set.label.clone()), priced.in_set(set)));
    [main].into_iter().chain(others).collect()
}

fn figure(priced: &Priced, row: &Row, figure: RowFigure) -> Option<FigureId> {
    Some(priced.id(row.quantity(figure))).filter(|id| priced.sheet.has(id))
}

fn earlier(priced: &Priced, price: &FigureId, span: &Span) -> Vec<String> {
    let kind = priced.basis.tariff.month_kind;
    let variants = span.earlier.iter().map(|month| Variant::of(*month, kind, span.month));
    let known = variants.filter(|variant| priced.sheet.value(&price.with(*variant)).is_some());
    known.map(|variant| variant.to_string()).collect()
}
