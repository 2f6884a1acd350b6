//! The columns that give a row's month or window, and the year that their cells may lack.

use super::dates::{self, When, Year};
use super::file::grid::folded;
use super::outline::{Column, Table};
use super::question::{Question, Stop};
use super::view::View;
use super::words::{self, Role};
use crate::message::msg;
use crate::pricing::{Month, Period, spelling};
use crate::problem::{Place, Problem};

/// The furthest that a month without a year may lie from the row before.
const MAX_STEP: i32 = 4;

/// Neighbouring columns that give one month or window together.
pub struct Field<'a> {
    view: &'a View<'a>,
    pub role: Role,
    pub year: Option<&'a Column>,
    pub columns: Vec<&'a Column>,
    /// The row before's month, which lends its year.
    pub previous: Option<Month>,
}

/// What tells a month's year from outside its field.
#[derive(Clone, Copy)]
pub struct YearClues {
    /// A month that the row's other fields put it near.
    pub near: Option<Month>,
    /// From a caption, a heading or a row of its own.
    pub title: Option<Year>,
    /// The answer to `--first-month`.
    pub first_month: Option<Month>,
}

/// The fields of a table that `is_wanted` picks, from among them all.
pub fn fields<'a>(
    table: &'a Table,
    is_wanted: impl Fn(&Field, &[Field]) -> bool,
) -> Vec<Field<'a>> {
    let view = &table.view;
    let mut fields: Vec<Field> = Vec::new();
    let mut year = None;
    for column in &table.columns {
        match (column.role, fields.last_mut()) {
            (Some(Role::Irrelevant), _) => {}
            (Some(Role::Year), _) => year = Some(column),
            (_, Some(field)) if field.goes_on_in(column) => field.columns.push(column),
            (Some(role), _) => fields.push(Field {
                view,
                role,
                year: year.take(),
                columns: vec![column],
                previous: None,
            }),
            (None, _) => {}
        }
    }
    // A 自 or 至 on its own is one end of something, and that is to be asked.
    let mut ends: Vec<_> =
        fields.iter_mut().filter(|field| matches!(field.role, Role::From | Role::To)).collect();
    if let [only] = &mut ends[..] {
        only.role = Role::Other;
    }
    let shared_year = fields.iter().find_map(|field| field.year).or(year);
    let mut wanted =
        Vec::from_iter(fields.iter().map(|field| is_wanted(field, &fields))).into_iter();
    fields.retain(|_| wanted.next() == Some(true));
    if let Some(field) = fields.iter_mut().min_by_key(|field| field.role != Role::Billing) {
        field.year = field.year.or(shared_year);
    }
    fields
}

/// The year that stands over a row's months: in their heading, in a title, or on the sheet's tab.
pub fn titled_year(table: &Table, row: usize) -> Option<Year> {
    let of_months = table.columns.iter().filter(|column| column.role.is_some());
    let shared = table.shared_headings.iter().map(|heading| &table.cell(*heading).word);
    let mut headings = of_months.flat_map(|column| &column.heading).chain(shared);
    let headed = headings.find_map(|heading| Year::within(heading));
    let top = table.rectangle().0.start;
    let line = if table.view.is_turned { top } else { row };
    let titled = table.titles.year_at(line);
    let of_section = titled.filter(|(line, _)| *line > top);
    let tab = table.view.grid.sheet.as_deref().and_then(|tab| Year::within(&folded(tab)));
    of_section.map(|(_, year)| year).or(headed).or(titled.map(|(_, year)| year)).or(tab)
}

/// The first month of a notice's table of this month and the last, whose title alone has the year.
pub fn titled_first_month(table: &Table) -> Option<Month> {
    let titled = table
        .captions()
        .filter(|it| !words::dates_an_event(it))
        .find_map(|it| dates::month_within(it))?;
    let column = table.columns.iter().find(|column| column.role.is_some())?;
    let months = table.cells_under(column).filter_map(|cell| dates::when(&cell.text).ok());
    let months = Vec::from_iter(months.map(|when| dates::nearest(when.first.number, titled)));
    let is_recent = |month: &Month| (0..=2).contains(&(titled - *month));
    months.first().copied().filter(|_| months.iter().all(is_recent))
}

impl Field<'_> {
    fn goes_on_in(&self, column: &Column) -> bool {
        let adjoins = self.columns.last().is_some_and(|last| last.at + 1 == column.at);
        let shares_heading = column.heading.is_empty() || column.heading == self.columns[0].heading;
        adjoins && shares_heading && column.role.is_some()
    }

    /// Whether its heading says what its months are.
    pub fn is_settled(&self) -> bool {
        !matches!(self.role, Role::Undecided | Role::Other)
    }

    /// What its cells in a row say together.
    pub fn text(&self, row: usize) -> String {
        let mut cells: Vec<_> =
            self.columns.iter().map(|column| self.view.cell(row, column.at)).collect();
        cells.dedup_by_key(|cell| cell.origin);
        let texts = cells.iter().map(|cell| words::unmarked(&cell.text).0.trim());
        Vec::from_iter(texts.filter(|text| !text.is_empty())).join(" ")
    }

    /// Its months in a row. Rows are to be read in their order.
    pub fn read(&mut self, row: usize, clues: YearClues, place: &Place) -> Result<Period, Stop> {
        let text = self.text(row);
        let mut when =
            dates::when(&text).map_err(|cause| place.problem(cause, spelling::month_hint()))?;
        if self.columns.iter().any(|column| self.view.cell(row, column.at).hides_year) {
            when = self.with_trusted_year(row, when, clues, place)?;
        } else {
            self.expect_one_year(row, when, place)?;
        }
        let Some(first) = self.first_month(row, when, clues) else {
            let question = msg!("year-is-open", text);
            return Err(match clues.first_month {
                None => Question::open(place.clone(), question, "first-month", "YYYY-MM"),
                Some(_) => place.problem(question, msg!("write-the-year")).into(),
            });
        };
        let period = when.starting(first).filter(|period| self.has_whole_months(when, *period));
        let period = period.ok_or_else(|| place.refuse(msg!("not-whole-months", text)))?;
        self.previous = Some(first);
        Ok(period)
    }

    /// A spreadsheet gives `11/1` the year in which it is typed. So a year that a date hides holds
    /// only while nothing in sight says otherwise, and `--first-month` overrules it.
    fn with_trusted_year(
        &self,
        row: usize,
        when: When,
        clues: YearClues,
        place: &Place,
    ) -> Result<When, Stop> {
        let number = when.first.number;
        let Some(stored) = when.first.month() else { return Ok(when) };
        let yearless = when.without_years();
        let in_sequence = self.following(number);
        if let Some(given) = clues.first_month {
            let answered = in_sequence.or(Some(given).filter(|given| given.number() == number));
            return Ok(answered.map_or(yearless, |month| yearless.in_year_of(month)));
        }
        match self.first_month(row, yearless, clues).or(in_sequence) {
            Some(shown) if shown != stored => {
                let question = msg!(
                    "hidden-year-differs",
                    stored = Period::single(stored),
                    shown = Period::single(shown)
                );
                Err(Question::open(place.clone(), question, "first-month", "YYYY-MM"))
            }
            _ => Ok(when),
        }
    }

    /// Refuses a month whose year is not the one in the column of years.
    fn expect_one_year(&self, row: usize, when: When, place: &Place) -> Result<(), Problem> {
        let Some((month, year)) = when.first.month().zip(self.year_beside(row, when)) else {
            return Ok(());
        };
        // Beside a window, or a month of another kind, the year may be the bill's.
        let is_comparable = matches!(self.role, Role::Billing | Role::Undecided);
        if is_comparable && !year.may_hold(month) {
            return Err(place.refuse(msg!(
                "years-differ",
                month,
                year = year.number().to_string()
            )));
        }
        Ok(())
    }

    fn is_window(&self, when: When) -> bool {
        when.last.is_some() || matches!(self.role, Role::Window | Role::From | Role::To)
    }

    /// `None` if the table does not settle its year.
    fn first_month(&self, row: usize, when: When, clues: YearClues) -> Option<Month> {
        let number = when.first.number;
        let written = when.first.year.or(self.year_beside(row, when));
        let written = written.and_then(|year| year.month(number)).or(when.first_by_its_end());
        let near = clues.near.map(|near| dates::nearest(number, near));
        if let Some(month) = written.or(near) {
            return Some(month);
        }
        let titled = self.titled(when, clues);
        if self.previous.is_none() {
            return clues.first_month.filter(|month| month.number() == number).or(titled);
        }
        let Some(following) = self.following(number) else {
            return titled.filter(|_| matches!(clues.title, Some(Year::Fiscal(_))));
        };
        // Under one year's title, months that run into the next leave open which are that year's.
        let is_open = titled.is_some_and(|titled| titled != following)
            && self.year.is_none()
            && clues.first_month.is_none();
        (!is_open).then_some(following)
    }

    /// What its column of years says in a row.
    pub fn year_in(&self, row: usize) -> Option<Year> {
        let column = self.year?;
        let is_fiscal = column.heading.iter().any(|text| words::is_fiscal(text));
        Year::parse(words::unmarked(&self.view.cell(row, column.at).word).0, is_fiscal)
    }

    /// The year in its own column. Beside a whole window, that may be the bill's, so it does not count.
    fn year_beside(&self, row: usize, when: When) -> Option<Year> {
        let year = self.year_in(row)?;
        let is_one_end = self.role != Role::Window && when.last.is_none();
        let counts = !self.is_window(when) || (is_one_end && matches!(year, Year::Calendar(_)));
        counts.then_some(year)
    }

    /// The month by the title's year, which a window may start before.
    fn titled(&self, when: When, clues: YearClues) -> Option<Month> {
        clues.title.filter(|_| !self.is_window(when))?.month(when.first.number)
    }

    /// The month of that number, if it is close to the row before's.
    fn following(&self, number: u32) -> Option<Month> {
        let previous = self.previous?;
        let month = dates::nearest(number, previous);
        ((month - previous).abs() <= MAX_STEP).then_some(month)
    }

    /// Whether the days of a window, if it gives any, are the first and the last of their months.
    fn has_whole_months(&self, when: When, period: Period) -> bool {
        let is_end = self.role == Role::To;
        let opens = when.first.day.filter(|_| self.is_window(when) && !is_end);
        let closes = match when.last {
            Some(last) => last.day,
            None => when.first.day.filter(|_| is_end),
        };
        opens.is_none_or(|day| day == 1)
            && closes.is_none_or(|day| day == 1 || period.last.day(day) == period.last.day(31))
    }
}
