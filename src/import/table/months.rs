//! Which month or window each row of a table is for.

use std::collections::BTreeSet;

use super::priced::Priced;
use super::wanted::Wanted;
use crate::message::{Message, msg};
use crate::pricing::{BillingMonth, Month, MonthKind, Period};
use crate::problem::{Place, Problem};
use crate::table::dates::{self, When, Year};
use crate::table::fields::{Field, YearClues, fields, titled_first_month, titled_year};
use crate::table::words::{self, Role};
use crate::table::{Cell, Choice, Column, MonthMeaning, Part, Question, Stop, Table, View};

/// A row's place in time.
#[derive(Clone, Copy)]
pub struct Dated {
    /// `None` where the table gives only the window.
    pub billing: Option<BillingMonth>,
    pub window: Period,
}

/// What one field of a row holds.
struct Reading<'a> {
    field: &'a Field<'a>,
    text: &'a str,
    period: Period,
    /// Whether another field of the row holds months too.
    has_others: bool,
    /// The window that another field of the row gives.
    window: Option<Period>,
}

impl Reading<'_> {
    fn is_span(&self) -> bool {
        self.period.length() > 1
    }

    fn heading(&self) -> String {
        self.field.columns[0].title()
    }

    /// Only a table of fuel prices can be of windows.
    fn question(&self, has_fuels: bool) -> Message {
        let heading = self.heading();
        let period = self.period;
        match (self.is_span(), self.field.role) {
            (true, _) => msg!("span-is-ambiguous", heading, period),
            (false, Role::Window) => msg!("window-is-one-month", heading, period),
            (false, _) => {
                let heading = if heading.is_empty() { self.text } else { &heading };
                match has_fuels {
                    true => msg!("month-is-ambiguous", heading, period),
                    false => msg!("month-of-series-is-ambiguous", heading, period),
                }
            }
        }
    }
}

/// Reads the months of one table's rows, in their order.
pub struct Months<'a> {
    priced: &'a Priced<'a>,
    view: &'a View<'a>,
    wanted: &'a Wanted<'a>,
    table: &'a Table<'a>,
    fields: Vec<Field<'a>>,
    /// The numbers of the months that stand beside their own three-month averages.
    averaged: BTreeSet<u32>,
    year_across: Option<Year>,
    /// That one, or else the latest title's.
    year: Option<Year>,
    first_month: Option<Month>,
    /// How the months were taken, once a row has been read.
    pub meaning: Option<MonthMeaning>,
}

impl<'a> Months<'a> {
    /// `year_across` is the one that stands over the prices, where years run across.
    pub fn new(priced: &'a Priced, year_across: Option<Year>) -> Self {
        let Priced { view, wanted, table, .. } = *priced;
        let fields = fields(table, |field, all| {
            // A window alone does not give a series its month.
            let lacks_bill = priced.has_series() && all.iter().all(|it| it.role != Role::Billing);
            field.is_settled() || !all.iter().any(Field::is_settled) || lacks_bill
        });
        let averaged = averaged_months(priced, &fields);
        let first_month = wanted
            .answers
            .first_month
            .or_else(|| titled_first_month(table).filter(|_| !priced.has_fuels()));
        Self {
            priced,
            view,
            wanted,
            table,
            fields,
            averaged,
            year_across,
            year: None,
            first_month,
            meaning: None,
        }
    }

    pub fn columns(&self) -> impl Iterator<Item = &'a Column> {
        self.fields
            .iter()
            .flat_map(|field| field.year.into_iter().chain(field.columns.iter().copied()))
    }

    /// Starts anew under a title that names another year.
    fn follow_titles(&mut self, row: usize) {
        let year = self.year_across.or_else(|| titled_year(self.table, row));
        if std::mem::replace(&mut self.year, year) != year {
            self.fields.iter_mut().for_each(|field| field.previous = None);
        }
    }

    /// Whether the row has a month that can be read.
    pub fn has_month(&self, row: usize) -> bool {
        self.fields.iter().any(|field| dates::when(&field.text(row)).is_ok())
    }

    /// Whether a difference or the like stands where the row's month would.
    pub fn is_of_no_month(&self, row: usize) -> bool {
        self.fields.iter().any(|field| words::stands_in_for_a_month(&field.text(row)))
    }

    /// Whether the row is one of the single months whose average another row gives, and no tariff reads it.
    pub fn is_part_of_average(&mut self, row: usize) -> bool {
        let is_answered =
            self.wanted.answers.month_means.is_some_and(|it| it != MonthMeaning::Window);
        if self.averaged.is_empty() || is_answered {
            return false;
        }
        let text = self.fields[0].text(row);
        let is_bill = text.ends_with('分') || words::says_billing(&text) == Some(true);
        let is_averaged = dates::when(&text)
            .is_ok_and(|when| when.last.is_none() && self.averaged.contains(&when.first.number));
        if is_bill || !is_averaged {
            return false;
        }
        // Reading it lends its year to the next row.
        self.follow_titles(row);
        let place = self.view.place(row, self.table.columns[0].at);
        let clues = self.clues(None);
        !self.fields[0]
            .read(row, clues, &place)
            .is_ok_and(|month| self.wanted.inputs.uses_window(month))
    }

    fn clues(&self, near: Option<Month>) -> YearClues {
        YearClues { near, title: self.year, first_month: self.first_month }
    }

    pub fn read(&mut self, row: usize) -> Result<Dated, Stop> {
        self.follow_titles(row);
        let place = self.view.place(row, self.table.columns[0].at);
        let mut order: Vec<usize> = (0..self.fields.len()).collect();
        order.retain(|at| !self.fields[*at].text(row).is_empty());
        order.sort_by_key(|at| self.fields[*at].role as u8);
        let mut billing = None;
        let mut window = None;
        let mut start = None;
        // Where the row's billing month puts the start of its window.
        let mut expected = None;
        for at in order.iter().copied() {
            let role = self.fields[at].role;
            let near = if role == Role::To { start.map(|start| start + 2) } else { expected };
            let clues = self.clues(near);
            let period = self.fields[at].read(row, clues, &place)?;
            match role {
                Role::From => start = Some(period.first),
                Role::To => {
                    window = start
                        .map(|first| Period { first, last: period.last })
                        .filter(|window| window.length() > 0)
                }
                _ => {
                    let text = self.fields[at].text(row);
                    let field = &self.fields[at];
                    let reading =
                        Reading { field, text: &text, period, has_others: order.len() > 1, window };
                    let meaning = self.meaning_of(&reading, &place)?;
                    let dated =
                        self.under(meaning, period).map_err(|problem| problem.at(place.clone()))?;
                    if billing.zip(dated.billing).is_some_and(|(one, other)| one != other) {
                        return Err(place.refuse(msg!("two-billing-months")).into());
                    }
                    if dated.billing.is_some() {
                        billing = dated.billing;
                        expected = Some(dated.window.first);
                        let in_brackets = dates::window_in_brackets(&text, dated.window.first);
                        window = window.or(in_brackets.filter(|_| self.priced.has_fuels()));
                    } else {
                        window = Some(dated.window);
                    }
                    self.meaning =
                        self.meaning.filter(|it| *it != MonthMeaning::Window).or(Some(meaning));
                }
            }
        }
        self.meaning = self.meaning.or(Some(MonthMeaning::Window));
        let window = self.window_of_row(billing, window, &place)?;
        Ok(Dated { billing, window })
    }

    /// The window that a row gives, which must be its bill's, or else the one that its bill implies.
    fn window_of_row(
        &self,
        bill: Option<BillingMonth>,
        given: Option<Period>,
        place: &Place,
    ) -> Result<Period, Stop> {
        let Some(window) = given else {
            let bill = bill.ok_or_else(|| place.refuse(msg!("prices-without-month")))?;
            if self.priced.has_fuels() {
                return self.wanted.window_of_bill(bill, place);
            }
            return Ok(self
                .wanted
                .likely_window(bill)
                .map_err(|problem| problem.at(place.clone()))?);
        };
        if !self.priced.has_fuels() {
            return Ok(window);
        }
        if let Some(bill) = bill
            && let Ok(expected) = self.wanted.likely_window(bill)
            && expected != window
            && !self.wanted.is_window_of(bill, window)
        {
            let message = msg!("month-and-window-differ", month = bill.0, expected, window);
            return Err(place.refuse(message).into());
        }
        if window.length() != 3 && !self.wanted.inputs.uses_window(window) {
            let message = msg!("window-of-no-tariff", window, count = window.length());
            return Err(place.refuse(message).into());
        }
        Ok(window)
    }

    /// What the field's months are: as the user says, or as its heading and cells do.
    fn meaning_of(&self, reading: &Reading, place: &Place) -> Result<MonthMeaning, Stop> {
        let evident = self.evident_meaning(reading);
        let may_be_use =
            evident == Some(MonthMeaning::Billing) && self.may_be_month_of_use(reading);
        let possible = match (reading.is_span(), may_be_use && reading.has_others) {
            (true, _) => vec![MonthMeaning::Window],
            (false, true) => vec![MonthMeaning::Billing, MonthMeaning::Use],
            (false, false) => {
                MonthMeaning::ALL.into_iter().filter(|it| *it != MonthMeaning::Window).collect()
            }
        };
        if let Some(answer) = self.wanted.answers.month_means
            && possible.contains(&answer)
            && (may_be_use || !reading.has_others || reading.window.is_some())
        {
            return Ok(answer);
        }
        if let Some(meaning) = evident.filter(|_| !may_be_use) {
            return Ok(meaning);
        }
        let choices = possible.into_iter().flat_map(|it| self.choices(it, reading));
        let cell = self.heading_of(reading.field).map(|cell| cell.origin);
        Err(Question {
            cell,
            ..Question::new(
                place.clone(),
                reading.question(self.priced.has_fuels()),
                choices.collect(),
            )
        }
        .into())
    }

    /// The meaning that the table itself gives the months, if it does.
    fn evident_meaning(&self, reading: &Reading) -> Option<MonthMeaning> {
        let Reading { field, text, period, has_others, window } = *reading;
        let is_bill_of =
            |window| self.wanted.likely_window(BillingMonth(period.first)) == Ok(window);
        let is_span = reading.is_span();
        let is_unheaded = words::role(&[&reading.heading()]).is_none();
        match (field.role, words::says_billing(text)) {
            (Role::Window, _)
                if is_span || has_others || self.wanted.inputs.uses_window(period) =>
            {
                Some(MonthMeaning::Window)
            }
            (Role::Undecided, _) if is_unheaded && period.length() == 3 => {
                Some(MonthMeaning::Window)
            }
            _ if is_span => None,
            (Role::Other, _) if self.is_answered(field) => Some(MonthMeaning::Use),
            (Role::Undecided, None) if window.is_some_and(is_bill_of) => {
                Some(MonthMeaning::Billing)
            }
            (Role::Billing, None) | (Role::Billing | Role::Undecided, Some(true)) => {
                Some(MonthMeaning::Billing)
            }
            (Role::Undecided, None)
                if is_unheaded && text.ends_with("月分") && !self.suggests_other_months() =>
            {
                Some(MonthMeaning::Billing)
            }
            _ => None,
        }
    }

    /// Whether a caption or a heading hints at months that are not the bills'.
    fn suggests_other_months(&self) -> bool {
        let headings = self.table.columns.iter().flat_map(|column| &column.heading);
        self.table.captions().chain(headings).any(|title| words::suggests_other_months(title))
    }

    /// To a supplier who counts in months of use, 適用月 or 3月分 may well be such a month.
    fn may_be_month_of_use(&self, reading: &Reading) -> bool {
        let Reading { field, text, period, .. } = *reading;
        self.is_read_by_month_of_use(BillingMonth(period.first))
            && !field.columns[0].heading.iter().any(|heading| words::names_the_bill(heading))
            && !words::names_the_bill(text)
            && !self.stands_beside_months_of_use(field)
    }

    /// The answers that give a meaning, each with the window that it leads to.
    fn choices(&self, meaning: MonthMeaning, reading: &Reading) -> Vec<Choice> {
        let Ok(Dated { billing, window }) = self.under(meaning, reading.period) else {
            return Vec::new();
        };
        let label = match billing {
            Some(_) if !self.priced.has_fuels() => meaning.name(),
            None if !self.priced.has_fuels() && !reading.is_span() => return Vec::new(),
            _ => msg!("meaning-and-window", meaning = meaning.name(), window),
        };
        let of_its_heading = match words::month_kind(&reading.heading()) {
            Some(MonthKind::Use) => MonthMeaning::Use,
            _ => MonthMeaning::Billing,
        };
        let can_be_said = meaning == of_its_heading && reading.field.role != Role::Billing;
        let heading = self.heading_of(reading.field).filter(|_| can_be_said);
        let heading = heading.map(|cell| cell.written(self.view.grid));
        let means = heading.map(|text| Choice::means(&text, Part::Month.key(), label.clone()));
        let by_flag = Choice { flag: "month-means", value: meaning.key().into(), label };
        means.into_iter().chain([by_flag]).collect()
    }

    fn heading_of(&self, field: &Field) -> Option<&'a Cell> {
        field.columns[0].heading_cells.last().map(|heading| self.table.cell(*heading))
    }

    fn is_answered(&self, field: &Field) -> bool {
        let meanings = &self.priced.sheet.meanings;
        field.columns[0].heading.iter().any(|word| meanings.part(word) == Some(Part::Month))
    }

    fn is_read_by_month_of_use(&self, bill: BillingMonth) -> bool {
        let mut quantities = self.priced.columns.iter().map(|(_, quantity)| quantity);
        quantities.any(|quantity| self.wanted.is_read_by_month_of_use(quantity, bill))
    }

    /// Whether another column holds the months of use, which this field then cannot be.
    fn stands_beside_months_of_use(&self, field: &Field) -> bool {
        let mut others =
            self.table.columns.iter().filter(|column| column.at != field.columns[0].at);
        others.any(|column| column.role == Some(Role::Other) && column.title().contains("使用月"))
    }

    fn under(&self, meaning: MonthMeaning, period: Period) -> Result<Dated, Problem> {
        let month = period.first;
        let billed =
            |bill| Ok(Dated { billing: Some(bill), window: self.wanted.likely_window(bill)? });
        match meaning {
            MonthMeaning::Billing => billed(MonthKind::Billing.billed(month)),
            MonthMeaning::Use => billed(MonthKind::Use.billed(month)),
            MonthMeaning::WindowEnd => {
                Ok(Dated { billing: None, window: Period { first: month - 2, last: month } })
            }
            MonthMeaning::WindowStart => {
                Ok(Dated { billing: None, window: Period { first: month, last: month + 2 } })
            }
            MonthMeaning::Window => Ok(Dated { billing: None, window: period }),
        }
    }
}

/// The months of every three-month window in a table of fuels, unless its months are the bills'.
fn averaged_months(priced: &Priced, fields: &[Field]) -> BTreeSet<u32> {
    match fields {
        [field] if field.role != Role::Billing && priced.has_fuels() => {
            let whens =
                priced.table.body.clone().filter_map(|row| dates::when(&field.text(row)).ok());
            whens.filter_map(When::three_months).flatten().collect()
        }
        _ => BTreeSet::new(),
    }
}
