//! Which month each line of a table of stated prices is for.

use std::collections::HashMap;

use crate::message::msg;
use crate::pricing::{Month, MonthKind, spelling};
use crate::table::dates::{self, Year};
use crate::table::fields::{Field, YearClues, fields, titled_first_month, titled_year};
use crate::table::words::{self, Role};
use crate::table::{Choice, Column, Label, Part, Question, Sheet, Stop, Table};

/// A month, and what it counts. Where the table does not say, that is what each tariff counts in.
pub type Stated = (Month, Option<MonthKind>);

/// Reads the months of one table's lines, in their order.
pub struct Months<'a> {
    table: &'a Table<'a>,
    /// The surest first, each with its rank.
    fields: Vec<(u8, Field<'a>)>,
    /// The columns that say whose a line's prices are.
    naming: Vec<&'a Column>,
    /// The year that stands over the prices, where years run across.
    year_across: Option<Year>,
    first_month: Option<Month>,
    /// What its titles and notes say that the months count, where their heading does not.
    counted: Option<MonthKind>,
    /// The latest year that a column of years has given.
    year_beside: Option<Year>,
    title: Option<Year>,
    /// The months of the lines so far: the first, the latest, and the latest for each naming.
    first: Option<Month>,
    latest: Option<Stated>,
    by_naming: HashMap<Vec<&'a str>, Month>,
}

impl<'a> Months<'a> {
    pub fn new(
        sheet: &Sheet,
        table: &'a Table,
        beside: &[&'a Column],
        year_across: Option<Year>,
        first_month: Option<Month>,
    ) -> Self {
        let fields = fields(table, |field, _| rank(sheet, table, field).is_some());
        let ranked = fields.into_iter().filter_map(|it| Some((rank(sheet, table, &it)?, it)));
        let mut fields = Vec::from_iter(ranked);
        fields.sort_by_key(|(rank, _)| *rank);
        let names_lines = |column: &&Column| match sheet.part_of(table, column) {
            Some(part) => part != Part::Counter,
            None => {
                column.is_filled
                    && !column.has_numbers
                    && table.columns.iter().any(|it| it.has_numbers && it.at > column.at)
            }
        };
        Self {
            table,
            fields,
            naming: beside.iter().copied().filter(names_lines).collect(),
            year_across,
            first_month: first_month.or_else(|| titled_first_month(table)),
            counted: is_by_use(sheet, table).then_some(MonthKind::Use),
            year_beside: None,
            title: None,
            first: None,
            latest: None,
            by_naming: HashMap::new(),
        }
    }

    /// Whether the table has a column of months that its prices can go by.
    pub fn are_given(&self) -> bool {
        !self.fields.is_empty()
    }

    /// What stands where a line's month would.
    pub fn text(&self, row: usize) -> String {
        let mut texts = self.fields.iter().map(|(_, field)| field.text(row));
        texts.find(|text| !text.is_empty()).unwrap_or_default()
    }

    pub fn read(&mut self, row: usize) -> Result<Stated, Stop> {
        let view = &self.table.view;
        let naming =
            Vec::from_iter(self.naming.iter().map(|it| view.cell(row, it.at).word.as_str()));
        let clues = self.clues(row);
        let previous = self.previous(row, &naming, clues);
        let mut read: Option<(u8, Stated)> = None;
        for (rank, field) in &mut self.fields {
            let text = field.text(row);
            let is_outranked = read.is_some_and(|(surest, _)| surest < *rank);
            if text.is_empty() || words::is_ditto(&text) || is_outranked {
                continue;
            }
            let place = view.place(row, field.columns[0].at);
            field.previous = previous;
            let period = field.read(row, clues, &place)?;
            if period.length() > 1 {
                return Err(place.problem(msg!("bad-month", text), spelling::month_hint()).into());
            }
            let counted = words::month_kind(text.split('(').next().unwrap_or_default());
            let headed = words::month_kind(&field.columns[0].title());
            let stated = (period.first, counted.or(headed).or(self.counted));
            if read.is_some_and(|(_, (other, _))| other != period.first) {
                return Err(which_column(self.table, field, row).into());
            }
            read = read.or(Some((*rank, stated)));
        }
        // Saved as text, a month that was merged over several lines stands on the first alone.
        let repeated = self.latest.filter(|(month, _)| self.by_naming.get(&naming) != Some(month));
        let stated = read.map(|(_, stated)| stated).or(repeated);
        let place = view.place(row, self.table.columns[0].at);
        let stated = stated.ok_or_else(|| place.refuse(msg!("stated-without-month")))?;
        self.first.get_or_insert(stated.0);
        self.latest = Some(stated);
        self.by_naming.insert(naming, stated.0);
        Ok(stated)
    }

    /// A year that is written once holds until the next.
    fn clues(&mut self, row: usize) -> YearClues {
        let written = self.fields.iter().find_map(|(_, field)| field.year_in(row));
        self.year_beside = written.or(self.year_beside);
        let title = self.year_across.or(self.year_beside).or(titled_year(self.table, row));
        if std::mem::replace(&mut self.title, title) != title {
            self.by_naming.clear();
        }
        YearClues { near: None, title, first_month: self.first_month }
    }

    /// The month that lends its year to a line. A list may start over for each tariff.
    fn previous(&self, row: usize, naming: &[&str], clues: YearClues) -> Option<Month> {
        if let Some(month) = self.by_naming.get(naming) {
            return Some(*month);
        }
        let number = dates::when(&self.text(row)).ok()?.first.number;
        match clues.title {
            Some(Year::Fiscal(_)) => None,
            Some(Year::Calendar(_)) if self.by_naming.is_empty() => None,
            _ => self.first.filter(|it| it.number() == number).or(self.latest.map(|(it, _)| it)),
        }
    }
}

fn is_by_use(sheet: &Sheet, table: &Table) -> bool {
    let on_headings = table.header_cells().flat_map(|cell| sheet.footnotes.on(cell));
    let notes = on_headings.chain(&sheet.footnotes.loose).map(|note| &note.word);
    table.captions().chain(notes).any(|text| words::says_months_are_of_use(text))
}

/// How sure a field is to hold the prices' months: 0 is the surest. `None` if it holds others.
fn rank(sheet: &Sheet, table: &Table, field: &Field) -> Option<u8> {
    let column = field.columns[0];
    let is_answered = column.heading.iter().any(|it| sheet.meanings.part(it) == Some(Part::Month));
    let is_usual = sheet.part_of(table, column) == Some(Part::Month);
    match (field.role, words::month_kind(&column.title())) {
        _ if is_answered => Some(0),
        (Role::Window | Role::From | Role::To, _) => None,
        (_, Some(MonthKind::Billing)) => Some(1),
        (_, Some(MonthKind::Use)) => Some(2),
        (Role::Billing, None) => Some(3),
        (Role::Undecided, None) => Some(if is_usual { 3 } else { 4 }),
        _ => None,
    }
}

fn which_column(table: &Table, field: &Field, row: usize) -> Question {
    let view = &table.view;
    let cell = field.columns[0].heading_cells.last().map(|heading| table.cell(*heading));
    let heading = cell.map(|cell| cell.written(view.grid)).unwrap_or_default();
    let choices = vec![
        Choice::means(&heading, Part::Month.key(), msg!("means-month")),
        Choice::means(&heading, Part::Ignore.key(), msg!("means-ignore-column")),
    ];
    let place = view.place(row, field.columns[0].at);
    let question = Question::new(place, msg!("stated-two-months", heading), choices);
    Question { cell: cell.map(|cell| cell.origin), ..question }
}

/// The month of a table that has no column of them, from the nearest heading or title that names one.
/// One that only mentions a month gives way to one that is of it, as 「3月分」 is.
pub fn named_in(labels: &[Label]) -> Option<Stated> {
    let above =
        labels.iter().filter(|label| label.stands_above() && !words::dates_an_event(label.word));
    let namings = above.filter_map(|label| label.word.split('(').find(|part| part.contains('月')));
    let stated = namings.filter_map(|text| Some((text, dates::month_within(text)?)));
    let (text, month) =
        stated.min_by_key(|(text, _)| !text.contains('分') && !text.ends_with('月'))?;
    Some((month, words::month_kind(text)))
}
