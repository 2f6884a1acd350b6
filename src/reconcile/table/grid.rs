//! A table with a line for each month and a column for each tariff.

use super::cells::{self, Found, Naming, WrittenPrice};
use super::headings::{Heading, Named, is_loose_total, is_unit};
use crate::import::table::{Cell, View, Year};
use crate::pricing::MonthKind;
use crate::problem::{Problem, Result};

/// The most months that any one column has.
pub fn months_down(view: &View) -> usize {
    (0..view.columns.len()).map(|column| months_in(view, column)).max().unwrap_or(0)
}

fn months_in(view: &View, column: usize) -> usize {
    view.cells.iter().filter(|line| cells::looks_like_a_month(&line[column])).count()
}

/// Whether it is meant as a number, be it one that cannot be read: `(1.23)`, `1.4O`, `#REF!`.
fn is_numeric(cell: &Cell) -> bool {
    let has_digit = cell.text.contains(|c: char| c.is_ascii_digit());
    let letters = cell.text.chars().filter(|c| c.is_alphabetic()).count();
    let is_garbled = has_digit && letters <= 1 && !cells::looks_like_a_month(cell);
    cell.is_uncalculated || cell.amount().is_some() || cell.text.starts_with('#') || is_garbled
}

/// `None` if no month has a price beside it.
pub fn read(view: &View) -> Result<Option<Found>> {
    let columns = (0..view.columns.len()).rev();
    let Some(month_column) = columns.max_by_key(|column| months_in(view, *column)) else {
        return Ok(None);
    };
    let grid = MonthsDown::new(view, month_column);
    let mut found = Found::default();
    let mut header: Option<Header> = None;
    let mut above: Vec<&[Cell]> = Vec::new();
    let mut year = None;
    for line in &view.cells {
        let month = &line[month_column];
        let is_month = cells::looks_like_a_month(month);
        let mut prices = grid.price_columns.iter().map(|column| &line[*column]);
        let has_prices = prices
            .any(|cell| if is_month { !cells::is_blank(cell) } else { cell.amount().is_some() });
        year = cells::fiscal_year(&line[..=month_column]).or(year);
        if has_prices && (is_month || header.is_some()) {
            header = grid.header(&std::mem::take(&mut above), line).or(header);
            if let Some(header) = header.as_ref().filter(|_| !cells::heads_a_summary(month)) {
                grid.read_line(header, line, year, &mut found);
            }
        } else if !is_month {
            above.push(line);
        }
    }
    found.finish()
}

/// A sheet, and where its months and prices are.
struct MonthsDown<'a> {
    view: &'a View<'a>,
    month_column: usize,
    /// Those that have a number beside a month.
    price_columns: Vec<usize>,
}

/// What the lines above a run of months say.
struct Header<'a> {
    /// The line of the headings that explain a line's own cells.
    last_line: &'a [Cell],
    month_kind: Option<MonthKind>,
    /// For each of the price columns.
    namings: Vec<Naming>,
}

impl<'a> MonthsDown<'a> {
    fn new(view: &'a View<'a>, month_column: usize) -> Self {
        let months: Vec<&Vec<Cell>> = view
            .cells
            .iter()
            .filter(|line| cells::looks_like_a_month(&line[month_column]))
            .collect();
        let mut price_columns = Vec::new();
        for column in (0..view.columns.len()).filter(|column| *column != month_column) {
            let mut numbers =
                months.iter().map(|line| &line[column]).filter(|cell| is_numeric(cell));
            // Whole numbers before the months count the lines or the years.
            if numbers.any(|cell| column > month_column || cell.text.contains('.')) {
                price_columns.push(column);
            }
        }
        Self { view, month_column, price_columns }
    }

    /// `None` if nothing in the lines `above` the `first` month labels the prices.
    fn header(&self, above: &[&'a [Cell]], first: &[Cell]) -> Option<Header<'a>> {
        let mut lines: Vec<&[Cell]> =
            above.iter().copied().skip_while(|line| self.is_title(line)).collect();
        lines.retain(|line| self.price_columns.iter().any(|column| self.is_label(line, *column)));
        let last_line = *lines.last()?;
        let mut namings = vec![Naming::default(); self.price_columns.len()];
        for (at, line) in lines.iter().enumerate() {
            self.add_labels(line, at + 1 < lines.len(), &mut namings);
        }
        // A sheet with its months across may have their heading over the first of them.
        let corners = lines.iter().map(|line| &line[self.month_column]);
        let month_kind = corners.chain(&first[..self.month_column]).find_map(month_kind_in);
        Some(Header { last_line, month_kind, namings })
    }

    /// Whether a line above the table stands apart from its labels.
    fn is_title(&self, line: &[Cell]) -> bool {
        let corner = Heading::of(&line[self.month_column]);
        !matches!(corner, Some(Heading::Name(_))) && !self.is_label(line, self.price_columns[0])
    }

    /// As against a unit, or a title that is merged across the table.
    fn is_label(&self, line: &[Cell], column: usize) -> bool {
        let cell = &line[column];
        !cell.is_empty() && !is_unit(&cell.word) && cell.origin != line[self.month_column].origin
    }

    /// In an outer line, a label `spans` the empty cells after it, as a merged one saved as text does.
    fn add_labels(&self, line: &[Cell], spans: bool, namings: &mut [Naming]) {
        let corner = Heading::of(&line[self.month_column]);
        // An empty row or set has a meaning of its own.
        let is_optional = matches!(
            corner,
            Some(Heading::Name(Named::Row | Named::RowId | Named::Set | Named::SetId))
        );
        let mut label = None;
        for (column, naming) in self.price_columns.iter().zip(namings) {
            let own = self.is_label(line, *column).then_some(&line[*column]);
            label = own.or(label.filter(|_| spans && !is_optional));
            let Some(cell) = label else { continue };
            match (Heading::of(cell), corner) {
                (Some(Heading::BeforeSubsidy), _) => naming.before_subsidy = true,
                (Some(Heading::Total), _) => {}
                _ if is_loose_total(cell) => {}
                (_, Some(Heading::Name(named))) => {
                    naming.headed.insert(named, cells::written(self.view, cell));
                }
                _ => naming.unheaded.push(cells::written(self.view, cell)),
            }
        }
    }

    fn read_line(&self, header: &Header, line: &[Cell], year: Option<Year>, found: &mut Found) {
        for (column, naming) in self.price_columns.iter().zip(&header.namings) {
            if cells::is_blank(&line[*column]) {
                continue;
            }
            match self.price(header, line, &line[*column], naming.clone(), year) {
                Ok(price) => found.prices.push(price),
                Err(problem) => found.problems.push(problem),
            }
        }
    }

    fn price(
        &self,
        header: &Header,
        line: &[Cell],
        cell: &Cell,
        mut naming: Naming,
        year: Option<Year>,
    ) -> Result<WrittenPrice, Problem> {
        let view = self.view;
        let (month, month_kind) =
            cells::month(view, &line[self.month_column], year, header.month_kind)?;
        let leading = header.last_line.iter().zip(line).take(self.price_columns[0]);
        for (heading, name) in
            leading.filter(|(_, name)| name.origin != line[self.month_column].origin)
        {
            if let Some(Heading::Name(named)) = Heading::of(heading)
                && !cells::is_blank(name)
            {
                naming.headed.insert(named, cells::written(view, name));
            }
        }
        let value = cells::price(view, cell)?;
        Ok(WrittenPrice { naming, month, month_kind, value, place: cells::place(view, cell) })
    }
}

/// What a corner such as `料金メニュー＼料金月` says that the months count.
fn month_kind_in(cell: &Cell) -> Option<MonthKind> {
    match Heading::of(cell) {
        Some(Heading::Month(kind)) => kind,
        _ if cell.word.contains("使用月") => Some(MonthKind::Use),
        _ => cell.word.contains("料金月").then_some(MonthKind::Billing),
    }
}
