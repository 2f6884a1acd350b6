//! The suppliers' formulas of an overview: each worked once, and then tabled for all who use it.

use indexmap::{IndexMap, IndexSet};
use rust_decimal::Decimal;
use serde::Serialize;

use super::names::Names;
use super::tariffs::TariffView;
use crate::notice::view::equations::Equation;
use crate::notice::view::priced::Priced;
use crate::notice::view::steps::FigureView;
use crate::notice::view::working::WorkingView;
use crate::pricing::{Row, RowFigure, Term};
use crate::problem::Place;

#[derive(Serialize)]
pub struct SharedFormula<'a> {
    working: WorkingView<'a>,
    /// The position in `tariffs` of the one that it is worked for.
    tariff: usize,
    /// The labels of the named steps that differ between the lines, and last that of the price.
    columns: Vec<String>,
    /// The positions of those that tell more than the others do. A mean that is only rounded does not.
    telling_columns: Vec<usize>,
    /// Whether it needs no section: it is just a rate, and another table has all its lines.
    is_needless: bool,
    /// The labels of the other named steps.
    common: Vec<String>,
    /// Whether a column is a spot price of each line's own area.
    own_spot: bool,
    lines: Vec<FormulaLine<'a>>,
}

/// The values of a formula in one tariff, or in one row of it.
#[derive(Serialize)]
struct FormulaLine<'a> {
    /// Its position in `tariffs`.
    tariff: usize,
    /// The label of the second set that it is for.
    set: Option<String>,
    /// The row's title and note, unless the line holds for all the tariff's rows.
    title: Option<String>,
    note: Option<&'a str>,
    in_total: bool,
    before_tax: bool,
    /// In the order of `columns`. A step that this row does not take has null.
    cells: Vec<Option<Cell<'a>>>,
    #[serde(skip)]
    steps: IndexMap<StepKey, Cell<'a>>,
}

#[derive(Clone, Serialize)]
struct Cell<'a> {
    #[serde(flatten)]
    figure: FigureView<'a>,
    /// The area of a spot price that is not the tariff's own.
    spot_area: Option<&'a str>,
    #[serde(skip)]
    is_own_spot: bool,
    /// Whether another column tells all that it would.
    #[serde(skip)]
    is_needless: bool,
}

/// What a step goes by in every line. The price sorts last.
#[derive(Clone, PartialEq, Eq, Hash)]
struct StepKey {
    is_price: bool,
    label: String,
    /// How many earlier steps have the same label.
    namesakes: usize,
}

/// Where a formula's version stands, and how its equations read. One file's formula can read
/// differently by area, through a value's own formula.
type FormulaKey<'a> = (Option<&'a Place>, Vec<String>);

fn key<'a>(priced: &Priced, term: &'a Term, working: &WorkingView) -> FormulaKey<'a> {
    let version = term.versions.version(priced.basis.parameters_of);
    let wording = working.equations.iter().map(Equation::wording);
    (version.map(|version| &version.place), wording.collect())
}

impl<'a> SharedFormula<'a> {
    /// It also leaves each of the `tariffs` only the workings that none above it has.
    pub fn list(parts: &[Priced<'a>], tariffs: &mut [TariffView<'a>]) -> Vec<Self> {
        let mut formulas = IndexMap::new();
        for (at, (priced, view)) in parts.iter().zip(tariffs).enumerate() {
            for working in std::mem::take(&mut view.workings) {
                let Some(term) = priced.basis.tariff.term(working.id) else { continue };
                let formula = formulas.entry(key(priced, term, &working)).or_insert_with(|| {
                    view.workings.push(working.clone());
                    Self::new(working, at)
                });
                formula.lines.extend(FormulaLine::list(priced, &view.names, at, term));
                if let Some(listed) = view.terms.iter_mut().find(|listed| listed.term.id == term.id)
                {
                    listed.worked_for = Some(&parts[formula.tariff].basis.tariff.name);
                }
            }
            for set in priced.printed_sets().into_iter().filter(|set| set.has_own_terms()) {
                Self::add_set(&mut formulas, &priced.in_set(set), &view.names, at);
            }
        }
        formulas.into_values().map(Self::tabled).collect()
    }

    /// A second set's values join the table of their formula, which may be a version of its own.
    fn add_set(
        formulas: &mut IndexMap<FormulaKey<'a>, Self>,
        in_set: &Priced<'a>,
        names: &Names,
        at: usize,
    ) {
        for working in in_set.workings() {
            let Some(term) = in_set.basis.tariff.term(working.id) else { continue };
            let key = key(in_set, term, &working);
            let formula = formulas.entry(key).or_insert_with(|| Self::new(working, at));
            formula.lines.extend(FormulaLine::list(in_set, names, at, term));
        }
    }

    fn new(working: WorkingView<'a>, tariff: usize) -> Self {
        Self {
            working,
            tariff,
            columns: Vec::new(),
            telling_columns: Vec::new(),
            is_needless: false,
            common: Vec::new(),
            own_spot: false,
            lines: Vec::new(),
        }
    }

    /// Gives a column to each step that tells the lines apart.
    fn tabled(mut self) -> Self {
        let mut keys: IndexSet<StepKey> =
            self.lines.iter().flat_map(|line| line.steps.keys().cloned()).collect();
        keys.sort_by(|one, other| one.is_price.cmp(&other.is_price));
        let example_labels: Vec<&str> =
            self.working.steps.iter().map(|step| step.figure.text.as_str()).collect();
        for key in keys {
            let cells: Vec<Option<Cell>> =
                self.lines.iter().map(|line| line.steps.get(&key).cloned()).collect();
            let is_common = cells.iter().all(|cell| value(cell) == value(&cells[0]));
            if is_common && !key.is_price && example_labels.contains(&key.label.as_str()) {
                self.common.push(key.label);
                continue;
            }
            self.own_spot |= cells.iter().flatten().any(|cell| cell.is_own_spot);
            if !cells.iter().flatten().all(|cell| cell.is_needless) {
                self.telling_columns.push(self.columns.len());
            }
            self.columns.push(key.label);
            for (line, cell) in self.lines.iter_mut().zip(cells) {
                line.cells.push(cell);
            }
        }
        // The table of prices has every rate per kW, and that of parameters the main set's rates per kWh.
        let is_tabled = self.working.per_kw || self.lines.iter().all(|line| line.set.is_none());
        self.is_needless = self.working.is_bare_rate && is_tabled;
        self
    }
}

impl<'a> FormulaLine<'a> {
    /// A line for each row that the term applies to, or one for the tariff if they are all alike.
    fn list(priced: &Priced<'a>, names: &Names, at: usize, term: &Term) -> Vec<Self> {
        let covered = priced.rows.iter().filter(|row| priced.has(row.quantity(term.figure())));
        let mut lines: Vec<Self> =
            covered.filter_map(|row| Self::new(priced, names, at, term, row)).collect();
        if lines.len() == priced.rows.len() && lines.iter().all(|line| line.is_like(&lines[0])) {
            lines.truncate(1);
            lines[0].title = None;
            lines[0].note = None;
        }
        lines
    }

    fn new(
        priced: &Priced<'a>,
        names: &Names,
        at: usize,
        term: &Term,
        row: &'a Row,
    ) -> Option<Self> {
        let workings = Priced { headline: row, rows: vec![row], ..priced.clone() }.workings();
        let working = workings.into_iter().find(|working| working.id == term.id)?;
        let mut steps: IndexMap<StepKey, Cell> = IndexMap::new();
        for (position, step) in working.steps.iter().enumerate() {
            let is_price = position + 1 == working.steps.len();
            if !is_price && !step.figure.named {
                continue;
            }
            let label = step.figure.text.clone();
            let namesakes = steps.keys().filter(|key| key.label == label).count();
            let is_own_spot = step.spot_area().is_some_and(|area| Some(area) == names.area);
            let is_rounded_mean = is_own_spot && working.only_rounded.contains(&step.figure.id);
            let cell = Cell {
                figure: step.figure.clone(),
                spot_area: step.spot_area().filter(|_| !is_own_spot),
                is_own_spot,
                is_needless: !is_price && (working.is_rate || is_rounded_mean),
            };
            steps.insert(StepKey { is_price, label, namesakes }, cell);
        }
        let in_total = priced.basis.tariff.counts(term, row, priced.basis.parameters_of);
        Some(Self {
            tariff: at,
            set: priced.branch.set.as_ref().map(|set| set.title.to_string()),
            title: Some(row.title()),
            note: row.note.as_deref(),
            in_total,
            before_tax: in_total && priced.has(row.quantity(RowFigure::Untaxed)),
            cells: Vec::new(),
            steps,
        })
    }

    fn is_like(&self, other: &Self) -> bool {
        let printed = |cell: &Cell<'a>| (cell.figure.value, cell.figure.unit);
        self.in_total == other.in_total
            && self.before_tax == other.before_tax
            && self.steps.keys().eq(other.steps.keys())
            && self.steps.values().map(printed).eq(other.steps.values().map(printed))
    }
}

fn value(cell: &Option<Cell>) -> Option<Decimal> {
    cell.as_ref()?.figure.value
}
