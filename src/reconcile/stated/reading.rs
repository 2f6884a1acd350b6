//! Goes through the numbers of a sheet. Each is read as a price, left out, or waits for an answer.

use std::collections::HashSet;

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::asking::Ask;
use super::columns::{self, Columns, PriceColumn};
use super::fitting::{Fit, Fitting};
use super::mentions::{Mention, mentions};
use super::months::{self, Months, Stated};
use super::names::{Names, Role, may_name_the_total};
use super::rivals::{self, Read};
use crate::inputs::{PriceKey, Statement, TableWords, ranges};
use crate::message::{Message, msg};
use crate::pricing::{Month, amount, spelling};
use crate::problem::{Error, Problem, Result};
use crate::table::dates::{self, Year};
use crate::table::grid::Grid;
use crate::table::{
    Account, Cell, Doubt, Kind, Label, Lexicon, Mark, Part, Picture, Quality, Question, Sheet,
    Stakes, Standing, Stop, Table, words,
};

/// The most prices that one run takes.
const MAX_PRICES: usize = 50_000;
/// The most questions that one sheet raises at a time.
const MAX_QUESTIONS: usize = 100;

/// What some sheets hold.
#[derive(Default)]
pub struct Found {
    pub statements: Vec<Statement>,
    /// A line for each reason to leave cells out.
    pub left_out: Vec<Message>,
    pub questions: Vec<Question>,
    /// How many numbers wait for the answers.
    pub waiting: usize,
    pub pictures: Vec<Picture>,
    /// The answers that bore on them.
    pub words: Vec<TableWords>,
}

impl Found {
    pub fn absorb(&mut self, other: Self) {
        self.statements.extend(other.statements);
        self.left_out.extend(other.left_out);
        self.questions.extend(other.questions);
        self.waiting += other.waiting;
        self.pictures.extend(other.pictures);
        self.words.extend(other.words);
    }

    pub fn count(&self) -> usize {
        self.statements.len() + self.waiting
    }
}

/// Why a number gives no price.
enum Unread<'l> {
    LeftOut(Message),
    Waits(Vec<Ask<'l>>),
    Bad(Problem),
}

pub struct Reader<'l> {
    sheet: &'l Sheet<'l>,
    names: &'l Names<'l>,
    lexicon: Lexicon<'l>,
    fitting: Fitting<'l>,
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
            names,
            lexicon: Lexicon::new(&sheet.meanings, |words| names.knows(words)),
            fitting: Fitting::new(names),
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
        Ok(self.found)
    }

    fn unanswered_tab(&self) -> Option<Label<'l>> {
        let tab = self.sheet.tab_label()?;
        self.lexicon.gloss_of(&tab).has_unknown_words.then_some(tab)
    }

    fn read_table(&mut self, table: &'l Table) -> Result<(), Problem> {
        let columns = columns::sort(self.sheet, table, &self.lexicon, self.names);
        for (column, why) in &columns.left_out {
            self.account
                .leave_out(table.cells_under(column).filter(|it| !it.is_title), why.clone());
        }
        for (year, prices) in by_year(&columns).into_values() {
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
                self.account.leave_out(line.cells(), msg!("line-has-no-price"));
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
            return Err(cell
                .place(self.grid())
                .refuse(msg!("stated-too-many", limit = MAX_PRICES)));
        }
        let at = (line.row, price.column);
        let labels = self.sheet.labels(line.table, at, &price.heading, &line.columns.beside);
        let labels = without_names_beside_ids(labels);
        match self.price(cell, &labels, month) {
            Ok(read) => self.read.push(read),
            Err(Unread::LeftOut(why)) => {
                let beside = labels.iter().filter(|it| it.stands_beside() && it.is_binding);
                self.account.leave_out(beside.map(|label| label.cell).chain([cell]), why);
            }
            Err(Unread::Waits(asks)) => {
                let beside = labels.iter().filter(|it| it.stands_beside() && it.is_binding);
                self.account.mark_all(beside.map(|label| label.cell), Mark::Name);
                self.wait(cell, asks);
            }
            Err(Unread::Bad(problem)) => self.problems.push(problem),
        }
        Ok(())
    }

    fn price(
        &mut self,
        cell: &'l Cell,
        labels: &[Label<'l>],
        month: Option<Stated>,
    ) -> Result<Read<'l>, Unread<'l>> {
        if self.lexicon.ignored(labels).is_some() {
            return Err(Unread::LeftOut(msg!("answered-ignore")));
        }
        let mentions = mentions(labels, &self.lexicon, self.names);
        if mentions
            .iter()
            .any(|mention| is_of_something_else(mention, &labels[mention.label], cell))
        {
            return Err(Unread::LeftOut(msg!("not-a-price-to-compare")));
        }
        let month = month.or_else(|| months::named_in(labels)).or(self.month_of_all());
        let month = month.ok_or(Unread::LeftOut(msg!("table-has-no-month")))?;
        let kind = Kind::of(labels, &self.lexicon, Stakes::Compared);
        let kind = kind.map_err(|doubt| {
            let doubts = self.with_other_doubts(doubt, labels).into_iter();
            Unread::Waits(doubts.map(|doubt| Ask::Doubt(doubt, mentions.clone())).collect())
        })?;
        let notice = labels.iter().find(|it| it.part == Some(Part::Notice)).map(|it| it.word);
        let fit = self.fitting.fit(&mentions, notice, month).map_err(|misfit| {
            let passed_over = self.passed_over(labels, &[]);
            Unread::Waits(Ask::all_on(misfit, labels, &mentions, &passed_over))
        })?;
        let (or_term, is_surely_the_term) = term_of(&fit, &mentions).map_err(Unread::LeftOut)?;
        let statement = Statement {
            key: PriceKey {
                tariff: fit.known.tariff.id.clone(),
                row: fit.row.id.clone(),
                set: fit.set.map(|set| set.id.clone()),
                term: None,
                before_subsidy: kind.subsidy == Some(Quality::BeforeSubsidy),
                before_tax: kind.tax == Some(Quality::BeforeTax),
            },
            month: fit.month,
            value: value(self.grid(), cell, kind).map_err(Unread::Bad)?,
            or_term,
            place: cell.place(self.grid()),
        };
        let passed_over = self.passed_over(labels, &fit.overruled);
        let is_used =
            |label: &&Label| !passed_over.iter().any(|it| it.cell.origin == label.cell.origin);
        let used = labels.iter().filter(|it| it.stands_beside()).filter(is_used);
        let used = used.filter(|it| !it.cell.is_month).map(|label| label.cell).collect();
        let speaks_of_subsidy = kind.subsidy.is_some();
        let mut read = Read { statement, cell, used, passed_over, speaks_of_subsidy, notice };
        if is_surely_the_term {
            read.take_as_term();
        }
        Ok(read)
    }

    /// The month that the user gives to a sheet without any.
    fn month_of_all(&self) -> Option<Stated> {
        let has_months = self.sheet.tables.iter().any(|table| table.is_dated);
        self.first_month.filter(|_| !has_months).map(|month| (month, None))
    }

    /// So that one run asks all that a price's labels leave open.
    fn with_other_doubts(&self, first: Doubt<'l>, labels: &[Label<'l>]) -> Vec<Doubt<'l>> {
        let others =
            labels.iter().filter(|label| label.is_binding && label.word != first.label.word);
        let doubts =
            others.filter_map(|label| Kind::of(&[*label], &self.lexicon, Stakes::Compared).err());
        let unknown = Vec::from_iter(doubts.filter(|doubt| doubt.about.is_none()));
        [first].into_iter().chain(unknown).collect()
    }

    /// The labels that have words which played no part.
    fn passed_over(&self, labels: &[Label<'l>], overruled: &[usize]) -> Vec<Label<'l>> {
        let is_passed_over = |(at, label): &(usize, &Label)| {
            let gloss = self.lexicon.gloss_of(label);
            let has_more = gloss.has_unknown_words || gloss.is_lettered || overruled.contains(at);
            has_more && !gloss.is_answered && label.standing != Standing::Loose
        };
        labels.iter().enumerate().filter(is_passed_over).map(|(_, label)| *label).collect()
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
                self.found.questions.push(ask.question(self.sheet.grid(), &mut self.fitting));
            }
        }
        if self.found.questions.is_empty() {
            self.problems.push(cell.place(self.grid()).refuse(msg!("stated-tariff-unnamed")));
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

    fn grid(&self) -> &'l Grid {
        self.sheet.grid()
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

/// The price columns by the heading that gives their year, if any does.
fn by_year<'c, 'l>(
    columns: &'c Columns<'l>,
) -> IndexMap<Option<i32>, (Option<Year>, Vec<&'c PriceColumn<'l>>)> {
    let mut by_year = IndexMap::new();
    for price in &columns.prices {
        let year = price.column.heading.iter().find_map(|text| Year::within(text));
        let (_, prices) = by_year.entry(year.map(Year::number)).or_insert((year, Vec::new()));
        prices.push(price);
    }
    by_year
}

/// Whether a cell is meant as a price. Beside a month that is all but a dash or 未定, be it an error.
fn is_stated(cell: &Cell, has_month: bool) -> bool {
    let is_error = cell.word.starts_with('#') || cell.word == "n/a";
    cell.is_number() || (has_month && !cell.is_title && (is_error || !cell.is_placeholder()))
}

/// An id outranks a name, as in the table that `export` writes.
fn without_names_beside_ids(mut labels: Vec<Label>) -> Vec<Label> {
    let is_id = |label: &Label| label.heading.is_some_and(|heading| heading.word.ends_with("id"));
    let by_id = Vec::from_iter(labels.iter().filter(|it| is_id(it)).filter_map(|it| it.part));
    for label in &mut labels {
        if !is_id(label) && label.part.is_some_and(|part| by_id.contains(&part)) {
            label.part = Some(Part::Counter);
        }
    }
    labels
}

/// Whether a label makes a number a difference, an average or the like. A remark after it does not.
fn is_of_something_else(mention: &Mention, label: &Label, number: &Cell) -> bool {
    let leads = label.stands_beside() && label.cell.origin < number.origin;
    let is_a_name = matches!(label.part, Some(Part::Tariff | Part::Area | Part::Set));
    (mention.is_binding || leads) && !is_a_name && mention.has(|role| role == Role::Other)
}

/// The id of the term that the nearest label names, and whether that cannot mean the total.
fn term_of(fit: &Fit, mentions: &[Mention]) -> Result<(Option<String>, bool), Message> {
    let speaks = |mention: &&Mention| mention.has(|role| matches!(role, Role::Total | Role::Term));
    let nearest = mentions.iter().filter(|it| it.is_binding || it.is_sure).find(speaks);
    let mut names = nearest.into_iter().flat_map(|mention| &mention.names);
    let Some(name) = names.find(|name| name.role == Role::Term) else { return Ok((None, false)) };
    match fit.known.term_named(&name.text) {
        Some(term) if term.per_kw() => Err(msg!("not-a-price-to-compare")),
        Some(term) => Ok((Some(term.id.clone()), name.is_answer)),
        None if may_name_the_total(&name.text) => Ok((None, false)),
        None => Err(msg!("tariff-lacks-term", tariff = fit.known.tariff.name, name = name.text)),
    }
}

/// A price with more than two decimals is taken as the sheet shows it, if that is to the sen.
fn value(grid: &Grid, cell: &Cell, kind: Kind) -> Result<Decimal, Problem> {
    let place = cell.place(grid);
    if cell.is_uncalculated {
        return Err(place.refuse(msg!("stated-uncalculated")));
    }
    let unreadable = |cause: Message| place.problem(cause, msg!("stated-price-hint"));
    let mut amount = cell.amount.ok_or_else(|| unreadable(msg!("bad-amount", text = cell.text)))?;
    if cell.is_rounded && amount.scale() < 2 && !kind.is_in_sen(cell) {
        amount = spelling::amount(&cell.written(grid)).map_err(unreadable)?;
    }
    let value = kind.value(cell, amount).map_err(unreadable)?;
    Ok(amount::padded(ranges::STATED.admit(value.normalize()).map_err(unreadable)?, 2))
}
