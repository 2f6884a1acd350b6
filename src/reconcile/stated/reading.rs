//! Goes through the numbers of a sheet. Each is read as a price, left out, or waits for an answer.

use std::collections::HashSet;

use super::asking::Ask;
use super::columns::{self, Columns, PriceColumn};
use super::found::Found;
use super::months::{Months, Stated};
use super::names::Names;
use super::price::{Interpreter, Unread};
use super::rivals::{self, Read};
use crate::inputs::Statement;
use crate::message::{Message, msg};
use crate::pricing::Month;
use crate::problem::{Error, Problem, Result};
use crate::table::{Account, Cell, Label, Mark, Part, Question, Sheet, Stop, Table, dates, words};

/// The most prices that one run takes.
const MAX_PRICES: usize = 50_000;
/// The most questions that one sheet raises at a time.
const MAX_QUESTIONS: usize = 100;

pub struct Reader<'l> {
    sheet: &'l Sheet<'l>,
    interpreter: Interpreter<'l>,
    account: Account<'l>,
    first_month: Option<Month>,
    /// How many prices the run has had, with those of this sheet so far.
    count: usize,
    read: Vec<Read<'l>>,
    found: Found,
    /// The words that have been asked about, each with its heading.
    asked: HashSet<(&'l str, Option<&'l str>)>,
    problems: Vec<Problem>,
}

impl<'l> Reader<'l> {
    /// `count` is how many prices the run has had before this sheet.
    pub fn new(
        sheet: &'l Sheet,
        names: &'l Names,
        first_month: Option<Month>,
        count: usize,
    ) -> Self {
        Self {
            sheet,
            interpreter: Interpreter::new(sheet, names, first_month),
            account: Account::new(sheet),
            first_month,
            count,
            read: Vec::new(),
            found: Found::default(),
            asked: HashSet::new(),
            problems: Vec::new(),
        }
    }

    /// `has_twin` tells whether another sheet has a price, which only their names then tell apart.
    pub fn read(mut self, has_twin: impl Fn(&Statement) -> bool) -> Result<Found> {
        for table in &self.sheet.tables {
            self.read_table(table)?;
        }
        Error::unless_empty(std::mem::take(&mut self.problems))?;
        let mut all = std::mem::take(&mut self.read);
        rivals::settle_terms(&mut all);
        for (read, told_apart) in all.iter().zip(rivals::told_apart(&all)) {
            let by_tab = self.unanswered_tab().filter(|_| has_twin(&read.statement));
            match told_apart.or(by_tab.map(|tab| vec![tab])) {
                Some(labels) => self.wait(read.cell, labels.into_iter().map(Ask::TellsApart)),
                None => self.found.statements.push(read.statement.clone()),
            }
            self.account.mark_all(read.used.iter().copied(), Mark::Name);
            self.account.mark(read.cell.origin, Mark::Price);
        }
        self.found.left_out = self.account.close();
        self.found.pictures.push(self.account.picture());
        self.found.words.extend(self.sheet.words.clone());
        self.found.reminders.extend(self.sheet.reminder());
        Ok(self.found)
    }

    fn unanswered_tab(&self) -> Option<Label<'l>> {
        let tab = self.sheet.tab_label()?;
        self.interpreter.lexicon.gloss_of(&tab).has_unknown_words.then_some(tab)
    }

    fn read_table(&mut self, table: &'l Table) -> Result<(), Problem> {
        let columns =
            columns::sort(self.sheet, table, &self.interpreter.lexicon, self.interpreter.names);
        for (column, why) in &columns.left_out {
            self.account
                .leave_out(table.cells_under(column).filter(|it| !it.is_title), why.clone());
        }
        for (year, prices) in columns.by_year(table) {
            let mut months =
                Months::new(self.sheet, table, &columns.beside, year, self.first_month);
            for row in table.body.clone() {
                self.read_line(&Line { table, row, columns: &columns }, &prices, &mut months)?;
            }
        }
        Ok(())
    }

    fn read_line(
        &mut self,
        line: &Line<'l, '_>,
        prices: &[&PriceColumn<'l>],
        months: &mut Months,
    ) -> Result<(), Problem> {
        let text = months.text(line.row);
        let has_month = dates::when(&text).is_ok();
        let is_given = |price: &&PriceColumn| is_stated(line.cell(price), has_month);
        let (mut given, absent): (Vec<_>, Vec<_>) = prices.iter().copied().partition(is_given);
        if given.is_empty() {
            // Its month still lends its year to the next line.
            drop(has_month.then(|| months.read(line.row)));
            if line.columns.prices.iter().all(|price| !is_given(&price)) {
                let why = match line.cells().any(|cell| cell.is_figure() && cell.word.contains('.'))
                {
                    true => msg!("line-may-be-shifted"),
                    false => msg!("line-has-no-price"),
                };
                self.account.leave_out(line.cells(), why);
            }
            return Ok(());
        }
        self.account.leave_out(absent.iter().map(|it| line.cell(it)), msg!("is-no-number"));
        if given.iter().any(|price| !price.is_fallback) {
            let parts = given.extract_if(.., |price| price.is_fallback).map(|it| line.cell(it));
            self.account.leave_out(parts, msg!("part-of-the-total"));
        }
        let cells = given.iter().map(|price| line.cell(price));
        if let Some(why) = self.reason_to_skip(line, &text, has_month) {
            self.account.leave_out(cells.chain(line.cells()), why);
            return Ok(());
        }
        match months.are_given().then(|| months.read(line.row)).transpose() {
            Ok(month) => given.iter().try_for_each(|price| self.read_number(line, price, month))?,
            Err(Stop::Refuse(error)) => self.problems.extend(error.problems),
            Err(Stop::Ask(question)) => self.wait_for_month(cells.collect(), *question),
        }
        Ok(())
    }

    /// `text` stands where the line's month would.
    fn reason_to_skip(&self, line: &Line, text: &str, has_month: bool) -> Option<Message> {
        let months = line.table.columns.iter().filter(|column| column.role.is_some());
        let mut cells = months.map(|column| line.table.view.cell(line.row, column.at));
        if cells.any(|cell| self.sheet.meanings.part(&cell.word) == Some(Part::Ignore)) {
            return Some(msg!("answered-ignore"));
        }
        let sums_up = |cell: &Cell| {
            text.is_empty()
                && words::stands_in_for_a_month(&cell.word)
                && cell.word.chars().count() <= 4
        };
        let is_other = words::stands_in_for_a_month(text) || line.cells().take(1).any(sums_up);
        (is_other && !has_month && line.table.is_dated).then(|| msg!("line-is-of-no-month"))
    }

    fn read_number(
        &mut self,
        line: &Line<'l, '_>,
        price: &PriceColumn<'l>,
        month: Option<Stated>,
    ) -> Result<(), Problem> {
        let cell = line.cell(price);
        self.count += 1;
        if self.count > MAX_PRICES {
            let too_many = msg!("stated-too-many", limit = MAX_PRICES);
            return Err(cell.place(self.sheet.grid()).refuse(too_many));
        }
        let at = (line.row, price.column);
        let labels = self.sheet.labels(line.table, at, &price.heading, &line.columns.beside);
        let names =
            labels.iter().filter(|it| it.stands_beside() && it.is_binding).map(|it| it.cell);
        match self.interpreter.price(cell, &labels, month) {
            Ok(read) => self.read.push(read),
            Err(Unread::LeftOut(why)) => self.account.leave_out(names.chain([cell]), why),
            Err(Unread::Waits(asks)) => {
                self.account.mark_all(names, Mark::Name);
                self.wait(cell, asks);
            }
            Err(Unread::Bad(problem)) => self.problems.push(problem),
        }
        Ok(())
    }

    fn wait(&mut self, cell: &Cell, asks: impl IntoIterator<Item = Ask<'l>>) {
        self.found.waiting += 1;
        self.account.mark(cell.origin, Mark::Waiting);
        for ask in asks {
            let subject = ask.subject();
            self.account.mark(subject.cell.origin, Mark::Asked);
            let is_code = !subject.word.contains(char::is_alphabetic);
            let heading = subject.heading.filter(|_| is_code).map(|cell| cell.word.as_str());
            if self.asked.len() < MAX_QUESTIONS && self.asked.insert((subject.word, heading)) {
                self.found
                    .questions
                    .push(ask.question(self.sheet.grid(), &mut self.interpreter.fitting));
            }
        }
        if self.found.questions.is_empty() {
            self.problems.push(cell.place(self.sheet.grid()).refuse(msg!("stated-tariff-unnamed")));
        }
    }

    /// The answer on one line's month settles those after it.
    fn wait_for_month(&mut self, cells: Vec<&Cell>, question: Question) {
        self.found.waiting += cells.len();
        self.account.mark_all(cells, Mark::Waiting);
        question.cell.into_iter().for_each(|cell| self.account.mark(cell, Mark::Asked));
        let is_alike =
            |other: &Question| other.open == question.open && other.cell == question.cell;
        if !self.found.questions.iter().any(is_alike) {
            self.found.questions.push(question);
        }
    }
}

struct Line<'l, 'c> {
    table: &'l Table<'l>,
    row: usize,
    columns: &'c Columns<'l>,
}

impl<'l> Line<'l, '_> {
    fn cell(&self, price: &PriceColumn) -> &'l Cell {
        self.table.view.cell(self.row, price.column.at)
    }

    fn cells(&self) -> impl Iterator<Item = &'l Cell> + use<'l> {
        self.table.line(self.row).filter(|cell| !cell.is_title)
    }
}

/// Whether a cell is meant as a price. Beside a month that is all but a dash or 未定, be it an error.
fn is_stated(cell: &Cell, has_month: bool) -> bool {
    let is_error = cell.word.starts_with('#') || cell.word == "n/a";
    cell.is_number() || (has_month && !cell.is_title && (is_error || !cell.is_placeholder()))
}
