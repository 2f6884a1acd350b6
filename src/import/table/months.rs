//! Which month or window each row of a table is for.

use super::answers::{Meaning, Question, Stop};
use super::blocks::{Block, Column, Wanted};
use super::dates::{self, Point, When, Year};
use super::view::View;
use super::words::{self, Role};
use crate::import::grid::folded;
use crate::message::msg;
use crate::pricing::{Month, MonthKind, Period, spelling};
use crate::problem::{Place, Problem};

/// The furthest that a month without a year may lie from the row before.
const MAX_STEP: i32 = 4;

/// Neighbouring columns that give one month or window together.
struct Field<'a> {
    role: Role,
    year: Option<&'a Column>,
    columns: Vec<&'a Column>,
    /// The row before's month, which lends its year.
    previous: Option<Month>,
}

/// A row's place in time.
#[derive(Clone, Copy)]
pub struct Dated {
    /// `None` where the table gives only the window.
    pub billing: Option<Month>,
    pub window: Period,
}

pub struct Months<'a> {
    view: &'a View<'a>,
    wanted: &'a Wanted<'a>,
    block: &'a Block,
    fields: Vec<Field<'a>>,
    /// From a caption, a heading or a row of its own.
    pub year: Option<Year>,
    /// How the months were taken, once a row has been read.
    pub meaning: Option<Meaning>,
}

impl<'a> Months<'a> {
    pub fn new(view: &'a View, wanted: &'a Wanted, block: &'a Block, year: Option<Year>) -> Self {
        let (mut fields, mut year_column) = (Vec::<Field>::new(), None);
        for column in &block.columns {
            let adjoins =
                |field: &Field| field.columns.last().is_some_and(|last| last.at + 1 == column.at);
            let continues = |field: &Field| {
                adjoins(field)
                    && (column.heading.is_empty() || column.heading == field.columns[0].heading)
            };
            match (column.role, fields.last_mut()) {
                (Some(Role::Irrelevant), _) => {}
                (Some(Role::Year), _) => year_column = Some(column),
                (_, Some(field)) if column.quantity.is_none() && continues(field) => {
                    field.columns.push(column)
                }
                (Some(role), _) => fields.push(Field {
                    role,
                    year: year_column.take(),
                    columns: vec![column],
                    previous: None,
                }),
                (None, _) => {}
            }
        }
        // A 自 or 至 on its own is one end of something, and that is to be asked.
        if fields.iter().filter(|field| matches!(field.role, Role::From | Role::To)).count() == 1 {
            fields
                .iter_mut()
                .filter(|field| matches!(field.role, Role::From | Role::To))
                .for_each(|field| field.role = Role::Other);
        }
        let settles = |field: &Field| !matches!(field.role, Role::Undecided | Role::Other);
        let shared_year = fields.iter().find_map(|field| field.year).or(year_column);
        if fields.iter().any(settles) {
            fields.retain(settles);
        }
        if let Some(field) = fields.iter_mut().min_by_key(|field| field.role != Role::Billing) {
            field.year = field.year.or(shared_year);
        }
        let titles = block
            .columns
            .iter()
            .filter(|column| column.role.is_some())
            .flat_map(|column| &column.heading)
            .chain(&block.captions)
            .cloned();
        let year = year.or(titles
            .chain(view.grid.sheet.as_deref().map(folded))
            .find_map(|title| Year::within(&title)));
        Self { view, wanted, block, fields, year, meaning: None }
    }

    pub fn columns(&self) -> impl Iterator<Item = &'a Column> {
        self.fields
            .iter()
            .flat_map(|field| field.year.into_iter().chain(field.columns.iter().copied()))
    }

    /// Starts anew under a row that holds only a year.
    pub fn start_year(&mut self, year: Year) {
        self.year = Some(year);
        self.fields.iter_mut().for_each(|field| field.previous = None);
    }

    fn text(&self, field: &Field, row: usize) -> String {
        let mut cells: Vec<_> =
            field.columns.iter().map(|column| self.view.cell(row, column.at)).collect();
        cells.dedup_by_key(|cell| cell.origin);
        Vec::from_iter(
            cells
                .iter()
                .map(|cell| words::unmarked(&cell.text).0.trim())
                .filter(|text| !text.is_empty()),
        )
        .join(" ")
    }

    /// Whether the row has a month that can be read, or none at all.
    pub fn has_month(&self, row: usize) -> Option<bool> {
        let texts: Vec<String> = self
            .fields
            .iter()
            .map(|field| self.text(field, row))
            .filter(|text| !text.is_empty())
            .collect();
        (!texts.is_empty()).then(|| texts.iter().any(|text| dates::when(text).is_ok()))
    }

    pub fn read(&mut self, row: usize) -> Result<Dated, Stop> {
        let (mut billing, mut window, mut start) = (None, None, None);
        let mut order: Vec<usize> = (0..self.fields.len())
            .filter(|at| !self.text(&self.fields[*at], row).is_empty())
            .collect();
        order.sort_by_key(|at| self.fields[*at].role as u8);
        let place = self.view.place(row, self.block.columns[0].at);
        for at in order.iter().copied() {
            let (role, text) = (self.fields[at].role, self.text(&self.fields[at], row));
            let when =
                dates::when(&text).map_err(|cause| place.problem(cause, spelling::month_hint()))?;
            let expected = billing
                .map(|month| self.wanted.inputs.window_of(month))
                .transpose()
                .map_err(|problem| problem.at(place.clone()))?;
            let near = if role == Role::To {
                start.map(|start| start + 2)
            } else {
                expected.map(|window| window.first)
            };
            let period = self.resolve(at, row, when, near, &place)?;
            match role {
                Role::From => start = Some(period.first),
                Role::To => {
                    window = start
                        .map(|first| Period { first, last: period.last })
                        .filter(|window| window.length() > 0)
                }
                _ => {
                    let meaning = self.meaning_of(at, &text, period, order.len() > 1, &place)?;
                    let dated =
                        self.under(meaning, period).map_err(|problem| problem.at(place.clone()))?;
                    if billing.zip(dated.billing).is_some_and(|(one, other)| one != other) {
                        return Err(place.refuse(msg!("two-billing-months")).into());
                    }
                    (billing, window) = (
                        billing.or(dated.billing),
                        dated.billing.map_or(Some(dated.window), |_| window),
                    );
                    self.meaning = self.meaning.or(Some(meaning));
                }
            }
        }
        self.meaning = self.meaning.or(Some(Meaning::Window));
        match (billing.map(|month| (month, self.wanted.inputs.window_of(month))), window) {
            (Some((month, Ok(expected))), Some(window))
                if expected != window
                    && self
                        .wanted
                        .inputs
                        .fuels_of(month)
                        .iter()
                        .all(|(used, _)| *used != window) =>
            {
                Err(place.refuse(msg!("month-and-window-differ", month, expected, window)).into())
            }
            (_, Some(window))
                if window.length() != 3 && !self.wanted.inputs.uses_window(window) =>
            {
                Err(place
                    .refuse(msg!("window-of-no-tariff", window, count = window.length()))
                    .into())
            }
            (_, Some(window)) => Ok(Dated { billing, window }),
            (Some((_, window)), None) => {
                Ok(Dated { billing, window: window.map_err(|problem| problem.at(place))? })
            }
            (None, None) => Err(place.refuse(msg!("prices-without-month")).into()),
        }
    }

    /// The months of a field, with the year that the cell may lack.
    fn resolve(
        &mut self,
        at: usize,
        row: usize,
        when: When,
        near: Option<Month>,
        place: &Place,
    ) -> Result<Period, Stop> {
        let field = &self.fields[at];
        let is_window =
            when.last.is_some() || matches!(field.role, Role::Window | Role::From | Role::To);
        let column_year = field.year.and_then(|column| {
            let is_fiscal = column.heading.iter().any(|text| {
                text.contains("年度") || text.starts_with("fy") || text.starts_with("fiscal")
            });
            Year::parse(words::unmarked(&self.view.cell(row, column.at).word).0, is_fiscal)
        });
        let Point { year, number, .. } = when.first;
        // Beside a whole window, a year may be the window's or the bill's.
        let beside = |year: Option<Year>| {
            year.filter(|_| {
                !is_window
                    || (field.role != Role::Window
                        && when.last.is_none()
                        && matches!(column_year, Some(Year::Calendar(_))))
            })
        };
        let from_the_end = when
            .last
            .and_then(|last| last.year?.month(last.number))
            .map(|last| last - (last.number() as i32 - number as i32).rem_euclid(12));
        let written =
            year.or(beside(column_year)).and_then(|year| year.month(number)).or(from_the_end);
        let follows = field
            .previous
            .map(|previous| (previous, dates::nearest(number, previous)))
            .filter(|(previous, month)| (*month - *previous).abs() <= MAX_STEP)
            .map(|(_, month)| month);
        let titled = beside(self.year).filter(|_| !is_window).and_then(|year| year.month(number));
        let given = self
            .wanted
            .answers
            .first_month
            .filter(|month| field.previous.is_none() && month.number() == number);
        let first = match (
            written.or(near.map(|near| dates::nearest(number, near))).or(given),
            follows,
            titled,
        ) {
            (Some(month), ..) => Some(month),
            // Under one year's title, months that run into the next leave open which are that year's.
            (None, Some(month), Some(titled))
                if month != titled
                    && field.year.is_none()
                    && self.wanted.answers.first_month.is_none() =>
            {
                None
            }
            (None, Some(month), _) => Some(month),
            (None, None, titled) => titled.filter(|_| field.previous.is_none()),
        };
        let text = msg!("year-is-open", text = self.text(field, row));
        let first = first.ok_or_else(|| match self.wanted.answers.first_month {
            None => Question::open(place.clone(), text, "first-month", "YYYY-MM"),
            Some(_) => place.problem(text, msg!("write-the-year")).into(),
        })?;
        let last = when.last.map_or(Some(first), |last| {
            last.year
                .map_or(Some(first + (last.number as i32 - number as i32).rem_euclid(12)), |year| {
                    year.month(last.number)
                })
        });
        let (opens, closes) = (
            when.first.day.filter(|_| is_window && field.role != Role::To),
            when.last.map_or(when.first.day.filter(|_| field.role == Role::To), |last| last.day),
        );
        match last.filter(|last| {
            *last >= first
                && opens.is_none_or(|day| day == 1)
                && closes.is_none_or(|day| day == 1 || last.day(day) == last.day(31))
        }) {
            Some(last) => {
                self.fields[at].previous = Some(first);
                Ok(Period { first, last })
            }
            None => {
                Err(place.refuse(msg!("not-whole-months", text = self.text(field, row))).into())
            }
        }
    }

    /// What the field's months are: as its heading and cells say, or as the user does.
    fn meaning_of(
        &self,
        at: usize,
        text: &str,
        period: Period,
        has_others: bool,
        place: &Place,
    ) -> Result<Meaning, Stop> {
        let (field, is_span) = (&self.fields[at], period.length() > 1);
        let heading = field.columns[0].title();
        let titles = || {
            self.block
                .captions
                .iter()
                .chain(self.block.columns.iter().flat_map(|column| &column.heading))
        };
        let is_unheaded = words::role(&[&heading]).is_none();
        let settled = match (field.role, words::says_billing(text)) {
            (Role::Window, _)
                if is_span || has_others || self.wanted.inputs.uses_window(period) =>
            {
                Some(Meaning::Window)
            }
            (Role::Undecided, _) if is_span && is_unheaded && period.length() == 3 => {
                Some(Meaning::Window)
            }
            _ if is_span => None,
            (Role::Billing, None) | (Role::Billing | Role::Undecided, Some(true)) => {
                Some(Meaning::Billing)
            }
            (Role::Undecided, None)
                if is_unheaded
                    && text.ends_with("月分")
                    && !titles().any(|title| words::suggests_other_months(title)) =>
            {
                Some(Meaning::Billing)
            }
            _ => None,
        };
        let fits = |meaning: &Meaning| (*meaning == Meaning::Window) == is_span;
        if let Some(meaning) = self
            .wanted
            .answers
            .month_means
            .filter(|meaning| fits(meaning) && !has_others)
            .or(settled)
        {
            return Ok(meaning);
        }
        let question = match (is_span, field.role) {
            (true, _) => msg!("span-is-ambiguous", heading, period),
            (false, Role::Window) => msg!("window-is-one-month", heading, period),
            (false, _) => msg!(
                "month-is-ambiguous",
                heading = if heading.is_empty() { text } else { &heading },
                period
            ),
        };
        let choice = |meaning: Meaning| {
            let window = self.under(meaning, period).ok()?.window;
            Some((
                meaning.key().to_owned(),
                msg!("meaning-and-window", meaning = meaning.name(), window),
            ))
        };
        Err(Question::stop(
            place.clone(),
            question,
            "month-means",
            Meaning::ALL.into_iter().filter(fits).filter_map(choice).collect(),
        ))
    }

    fn under(&self, meaning: Meaning, period: Period) -> Result<Dated, Problem> {
        let (inputs, month) = (self.wanted.inputs, period.first);
        let billed = |month| Ok(Dated { billing: Some(month), window: inputs.window_of(month)? });
        match meaning {
            Meaning::Billing => billed(month),
            // Tariffs that go by months of use call their months by them.
            Meaning::Use if inputs.counts_in(MonthKind::Use, month) => billed(month),
            Meaning::Use => billed(MonthKind::Billing.month_of(MonthKind::Use.billed(month))),
            Meaning::WindowEnd => {
                Ok(Dated { billing: None, window: Period { first: month - 2, last: month } })
            }
            Meaning::WindowStart => {
                Ok(Dated { billing: None, window: Period { first: month, last: month + 2 } })
            }
            Meaning::Window => Ok(Dated { billing: None, window: period }),
        }
    }
}
