//! One number of a table, read by its labels as a tariff's price.

use rust_decimal::Decimal;

use super::asking::Ask;
use super::fitting::{Fit, Fitting};
use super::mentions::{Mention, mentions};
use super::months::{self, Stated};
use super::names::{Names, Role, may_name_the_total};
use super::rivals::{Figure, Read};
use crate::inputs::{PriceKey, Statement, ranges};
use crate::message::{Message, msg};
use crate::pricing::{Month, amount, spelling};
use crate::problem::Problem;
use crate::table::grid::Grid;
use crate::table::{Cell, Doubt, Kind, Label, Lexicon, Part, Quality, Sheet, Stakes, Standing};

/// Why a number gives no price.
pub enum Unread<'l> {
    LeftOut(Message),
    Waits(Vec<Ask<'l>>),
    Bad(Problem),
}

pub struct Interpreter<'l> {
    grid: &'l Grid,
    pub names: &'l Names<'l>,
    pub lexicon: Lexicon<'l>,
    pub fitting: Fitting<'l>,
    /// The month that the user gives to a sheet without any.
    month_of_all: Option<Stated>,
}

impl<'l> Interpreter<'l> {
    pub fn new(sheet: &'l Sheet, names: &'l Names, first_month: Option<Month>) -> Self {
        let has_months = sheet.tables.iter().any(|table| table.is_dated);
        Self {
            grid: sheet.grid(),
            names,
            lexicon: Lexicon::new(&sheet.meanings, |words| names.knows(words)),
            fitting: Fitting::new(names),
            month_of_all: first_month.filter(|_| !has_months).map(|month| (month, None)),
        }
    }

    /// `month` is that of the number's line, if the table has a column of them.
    pub fn price(
        &mut self,
        cell: &'l Cell,
        labels: &[Label<'l>],
        month: Option<Stated>,
    ) -> Result<Read<'l>, Unread<'l>> {
        let labels = &without_names_beside_ids(labels);
        let mentions = mentions(labels, &self.lexicon, self.names);
        if let Some(why) = self.reason_to_leave_out(cell, labels, &mentions) {
            return Err(Unread::LeftOut(why));
        }
        let month = month.or_else(|| months::named_in(labels)).or(self.month_of_all);
        let month = month.ok_or(Unread::LeftOut(msg!("table-has-no-month")))?;
        let kind = self.kind(labels, &mentions).map_err(Unread::Waits)?;
        let notice = labels.iter().find(|it| it.part == Some(Part::Notice)).map(|it| it.word);
        let fit = self.fitting.fit(&mentions, notice, month).map_err(|misfit| {
            let passed_over = self.passed_over(labels, &[]);
            Unread::Waits(Ask::all_on(misfit, labels, &mentions, &passed_over))
        })?;
        let figure = figure(&fit, &mentions, kind).map_err(Unread::LeftOut)?;
        let statement = Statement {
            key: key(&fit, kind),
            month: fit.month,
            value: value(self.grid, cell, kind).map_err(Unread::Bad)?,
            or_term: figure.as_ref().and_then(|figure| figure.term.clone()),
            place: cell.place(self.grid),
        };
        let passed_over = self.passed_over(labels, &fit.overruled);
        Ok(Read {
            statement,
            cell,
            used: used_beside(labels, &passed_over),
            passed_over,
            figure,
            speaks_of_subsidy: kind.subsidy.is_some(),
            notice,
        })
    }

    fn reason_to_leave_out(
        &self,
        cell: &Cell,
        labels: &[Label],
        mentions: &[Mention],
    ) -> Option<Message> {
        if self.lexicon.ignored(labels).is_some() {
            return Some(msg!("answered-ignore"));
        }
        let is_other = |it: &Mention| is_of_something_else(it, &labels[it.label], cell);
        mentions.iter().any(is_other).then(|| msg!("not-a-price-to-compare"))
    }

    /// One run asks about all the unknown words of a price, and not only about the nearest.
    fn kind(&self, labels: &[Label<'l>], mentions: &[Mention]) -> Result<Kind, Vec<Ask<'l>>> {
        let kind_by = |labels: &[Label<'l>]| Kind::of(labels, &self.lexicon, Stakes::Compared);
        kind_by(labels).map_err(|first| {
            let word = first.label.word;
            let others = labels.iter().filter(|label| label.is_binding && label.word != word);
            let doubts = others.filter_map(|label| kind_by(&[*label]).err());
            let unknown = doubts.filter(|doubt: &Doubt| doubt.about.is_none());
            [first].into_iter().chain(unknown).map(|it| Ask::Doubt(it, mentions.into())).collect()
        })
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
}

fn key(fit: &Fit, kind: Kind) -> PriceKey {
    PriceKey {
        tariff: fit.known.tariff.id.clone(),
        row: fit.row.id.clone(),
        set: fit.set.map(|set| set.id.clone()),
        term: None,
        before_subsidy: kind.subsidy == Some(Quality::BeforeSubsidy),
        before_tax: kind.tax == Some(Quality::BeforeTax),
    }
}

/// The other cells of its line that a price was read by.
fn used_beside<'l>(labels: &[Label<'l>], passed_over: &[Label]) -> Vec<&'l Cell> {
    let cells = labels.iter().filter(|label| label.stands_beside()).map(|label| label.cell);
    let is_used = |cell: &&Cell| passed_over.iter().all(|label| label.cell.origin != cell.origin);
    cells.filter(is_used).filter(|cell| !cell.is_month).collect()
}

/// An id outranks a name, as in the table that `export` writes. The name then only counts the line.
fn without_names_beside_ids<'l>(labels: &[Label<'l>]) -> Vec<Label<'l>> {
    let is_id = |label: &Label| label.heading.is_some_and(|heading| heading.word.ends_with("id"));
    let by_id = Vec::from_iter(labels.iter().filter(|it| is_id(it)).filter_map(|it| it.part));
    let is_outranked =
        |label: &Label| !is_id(label) && label.part.is_some_and(|it| by_id.contains(&it));
    let ranked = |label: &Label<'l>| match is_outranked(label) {
        true => Label { part: Some(Part::Counter), ..*label },
        false => *label,
    };
    labels.iter().map(ranked).collect()
}

/// Whether a label makes a number a difference, an average or the like. A remark after it does not.
fn is_of_something_else(mention: &Mention, label: &Label, number: &Cell) -> bool {
    let leads =
        label.stands_beside() && label.cell.origin < number.origin && !label.is_among_remarks();
    let is_a_name = matches!(label.part, Some(Part::Tariff | Part::Area | Part::Set));
    // As in 2026年2月分（前月）, which is that month's price.
    let places_a_month = label.cell.is_month && ["前月", "先月"].contains(&label.word);
    (mention.is_binding || leads)
        && !is_a_name
        && !places_a_month
        && mention.has(|role| role == Role::Other)
}

/// The total or the term that the nearest label names, if any does. Fails if that is no price to compare.
fn figure(fit: &Fit, mentions: &[Mention], kind: Kind) -> Result<Option<Figure>, Message> {
    let speaks = |mention: &&Mention| mention.has(|role| matches!(role, Role::Total | Role::Term));
    let total = |is_in_title| Figure { term: None, is_answered: false, is_in_title };
    let Some(nearest) = mentions.iter().filter(|it| it.is_binding || it.is_sure).find(speaks)
    else {
        return Ok((kind.subsidy == Some(Quality::AfterSubsidy)).then(|| total(false)));
    };
    let total = total(nearest.is_title);
    let Some(name) = nearest.names.iter().find(|name| name.role == Role::Term) else {
        return Ok(Some(total));
    };
    match fit.known.term_named(&name.text) {
        Some(term) if term.per_kw() => Err(msg!("not-a-price-to-compare")),
        Some(term) => {
            Ok(Some(Figure { term: Some(term.id.clone()), is_answered: name.is_answer, ..total }))
        }
        None if may_name_the_total(&name.text) => Ok(Some(total)),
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
    let is_no_amount = || unreadable(msg!("bad-amount", text = cell.written(grid)));
    let mut amount = cell.amount.ok_or_else(is_no_amount)?;
    if cell.is_rounded && amount.scale() < 2 && !kind.is_in_sen(cell) {
        amount = spelling::amount(&cell.written(grid)).map_err(unreadable)?;
    }
    let value = kind.value(cell, amount).map_err(unreadable)?;
    Ok(amount::padded(ranges::STATED.admit(value.normalize()).map_err(unreadable)?, 2))
}
