//! All the words that may say what a number is: in its cell, over it, beside it and in notes.

use super::cell::Cell;
use super::meanings::Part;
use super::outline::{Column, Table};
use super::sheet::Sheet;
use super::words;

/// Where a label stands, from the nearest to the furthest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Standing {
    /// In brackets after the number.
    InCell,
    Heading,
    /// In another cell of its line.
    Beside,
    /// In a note that the number, or one of its labels, refers to.
    Note,
    Title,
    /// In a note that nothing refers to.
    Loose,
}

#[derive(Clone, Copy)]
pub struct Label<'a> {
    pub cell: &'a Cell,
    pub word: &'a str,
    pub standing: Standing,
    /// The cell that says what such labels are, such as 料金メニュー.
    pub heading: Option<&'a Cell>,
    /// What that heading makes it.
    pub part: Option<Part>,
    /// Whether it surely qualifies the price, so that all its words must be understood.
    pub is_binding: bool,
    /// Whether the user has named its column, and so takes its words as they stand.
    pub is_vouched_for: bool,
}

impl<'a> Label<'a> {
    fn new(cell: &'a Cell, standing: Standing) -> Self {
        let is_binding = matches!(standing, Standing::InCell | Standing::Heading | Standing::Note);
        Self {
            cell,
            word: &cell.word,
            standing,
            heading: None,
            part: None,
            is_binding,
            is_vouched_for: false,
        }
    }

    fn remark(cell: &'a Cell, standing: Standing) -> Option<Self> {
        let word = cell.remark();
        (!word.is_empty() && !cell.has_only_a_second_number())
            .then(|| Self { word, ..Self::new(cell, standing) })
    }

    pub fn is_note(&self) -> bool {
        matches!(self.standing, Standing::Note | Standing::Loose)
    }

    pub fn stands_above(&self) -> bool {
        matches!(self.standing, Standing::Heading | Standing::Title)
    }

    pub fn stands_beside(&self) -> bool {
        self.standing == Standing::Beside
    }

    pub fn is_among_remarks(&self) -> bool {
        self.heading.is_some_and(|it| words::any(&it.word, "備考 メモ 摘要 注 コメント note"))
    }

    pub fn as_title(self) -> Self {
        Self { standing: Standing::Title, is_binding: false, ..self }
    }
}

impl Sheet<'_> {
    /// The part that a heading gives its column, by an answer or as usual.
    pub fn part_under(&self, heading: &Cell) -> Option<Part> {
        self.meanings.part(&heading.word).or_else(|| Part::headed(&heading.word))
    }

    pub fn part_of(&self, table: &Table, column: &Column) -> Option<Part> {
        self.part_under(table.cell(*column.heading_cells.last()?))
    }

    /// The labels of the number in a `row` and a `column`, the nearest first.
    /// `heading` is the column's, and `beside` are the columns whose cells may label it.
    pub fn labels<'l>(
        &'l self,
        table: &'l Table,
        (row, column): (usize, &Column),
        heading: &[Label<'l>],
        beside: &[&Column],
    ) -> Vec<Label<'l>> {
        let number = table.view.cell(row, column.at);
        let months = table.columns.iter().filter(|column| column.role.is_some());
        let months = Vec::from_iter(months.map(|column| table.view.cell(row, column.at)));
        let mut labels = Vec::from_iter(Label::remark(number, Standing::InCell));
        labels.extend(heading);
        labels.extend(beside.iter().filter_map(|column| self.beside(table, row, column, beside)));
        labels.extend(months.iter().filter_map(|month| Label::remark(month, Standing::Beside)));
        labels.extend(self.titles(table, row, column));
        let marked = labels.iter().map(|label| label.cell).chain(months).chain([number]);
        let notes = Vec::from_iter(marked.flat_map(|cell| self.footnotes.on(cell)));
        labels.extend(notes.into_iter().map(|note| Label::new(note, Standing::Note)));
        labels.extend(self.footnotes.loose.iter().map(|note| Label::new(note, Standing::Loose)));
        labels.retain(|label| label.part != Some(Part::Ignore));
        labels.sort_by_key(|label| label.standing);
        labels
    }

    /// The titles in force, and what the corner of the table says.
    pub fn titles<'l>(&'l self, table: &'l Table, row: usize, column: &Column) -> Vec<Label<'l>> {
        let is_corner = |column: &&Column| match table.is_dated {
            true => column.role.is_some(),
            false => column.at == table.columns[0].at && !column.has_numbers,
        };
        let corner = table.columns.iter().filter(is_corner);
        let corner = corner.flat_map(|column| &column.heading_cells).map(|it| table.cell(*it));
        let corner = corner.filter(|cell| self.part_under(cell).is_none());
        let titles = table.titles_at(row, column.at).chain(corner);
        titles.map(|cell| Label::new(cell, Standing::Title)).chain(self.tab_label()).collect()
    }

    pub fn tab_label(&self) -> Option<Label<'_>> {
        self.tab.as_ref().map(|tab| Label::new(tab, Standing::Title))
    }

    /// A column's headings as labels, the lowest first.
    pub fn heading<'l>(&self, table: &'l Table, column: &Column) -> Vec<Label<'l>> {
        let corner = table.columns.iter().find(|column| column.role.is_some());
        let mut labels = Vec::new();
        for own in column.heading_cells.iter().rev().filter(|own| !table.is_year_heading(**own)) {
            let heading = corner.map(|corner| table.view.cell(own.row, corner.at));
            let part = heading.and_then(|heading| self.part_under(heading));
            // An empty row or set has a meaning of its own.
            if own.column == column.at || !matches!(part, Some(Part::Row | Part::Set)) {
                let part = part.filter(|part| !matches!(part, Part::Month | Part::Year));
                let heading = heading.filter(|_| part.is_some());
                labels.push(Label {
                    heading,
                    part,
                    ..Label::new(table.cell(*own), Standing::Heading)
                });
            }
        }
        labels
    }

    fn beside<'l>(
        &self,
        table: &'l Table,
        row: usize,
        column: &Column,
        all: &[&Column],
    ) -> Option<Label<'l>> {
        let part = self.part_of(table, column);
        let heading = column.heading_cells.last().map(|heading| table.cell(*heading));
        let label = |cell| Label { heading, part, ..Label::new(cell, Standing::Beside) };
        let cell = table.view.cell(row, column.at);
        let is_ditto = words::is_ditto(&cell.word);
        if is_a_minus(table, column, cell, part) {
            return Some(Label { word: "▲", ..label(cell) });
        }
        if !cell.is_placeholder() && !is_ditto {
            // Without a heading, such cells are themselves the headings of their lines.
            let is_stub = heading.is_none() && (table.view.is_turned || !table.is_dated);
            return Some(Label { is_binding: part.is_some() || is_stub, ..label(cell) });
        }
        let repeats = match part {
            _ if is_ditto => true,
            Some(Part::Unit) => true,
            Some(Part::Row | Part::Set | Part::Sign | Part::Counter) => false,
            _ => cell.is_empty() && is_outer_label(table, row, column, all),
        };
        let above = (table.body.start..row).rev().map(|row| table.view.cell(row, column.at));
        let mut above = above.take(if repeats { MAX_REPEATS } else { 0 });
        let repeated = above.find(|it| !it.is_empty() && it.word != cell.word && !it.is_title)?;
        let is_sure = is_ditto || part == Some(Part::Unit);
        Some(if is_sure {
            Label { is_binding: part.is_some(), ..label(repeated) }
        } else {
            label(repeated).as_title()
        })
    }
}

/// A dash is an empty cell, except among signs or alone before the numbers.
fn is_a_minus(table: &Table, column: &Column, cell: &Cell, part: Option<Part>) -> bool {
    let is_dash = ["-", "−", "ー", "‐", "–", "―"].contains(&cell.word.as_str());
    let leads_numbers = || table.columns.iter().any(|it| it.at == column.at + 1 && it.has_numbers);
    is_dash && (part == Some(Part::Sign) || (column.heading.is_empty() && leads_numbers()))
}

/// Over how many lines a label that is written once may hold.
const MAX_REPEATS: usize = 500;

/// Whether an empty cell is the rest of a merged one, as text saves that: only inner labels are given.
fn is_outer_label(table: &Table, row: usize, column: &Column, all: &[&Column]) -> bool {
    let is_filled = |other: &&&Column| !table.view.cell(row, other.at).is_empty();
    let first_filled = all.iter().find(is_filled);
    let first_price = table.columns.iter().find(|it| it.has_numbers && it.at > column.at);
    first_filled.is_none_or(|first| first.at > column.at) && first_price.is_some()
}
