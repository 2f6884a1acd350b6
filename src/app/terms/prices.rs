//! A tariff's recent prices before and after a change, which stand beside the form as it is typed in.

use serde::Serialize;

use crate::app::names::month_name;
use crate::app::visit::{Visit, printed};
use crate::app::words::Worded;
use crate::change::{Change, Proposal};
use crate::inputs::{Inputs, TariffFile};
use crate::message::msg;
use crate::pricing::{
    Basis, Branch, Entry, Month, Period, Row, RowFigure, Sheet, Tariff, Term, TermVersion, Version,
};

const MONTHS_SHOWN: usize = 3;
/// How far after the calendar's month prices are looked for.
const MONTHS_AHEAD: i32 = 3;

/// What `term_prices` prints.
#[derive(Default, Serialize)]
pub struct Prices {
    /// Whether the form is complete and sound.
    is_priced: bool,
    per_kw: bool,
    months: Vec<String>,
    lines: Vec<Line>,
    /// Whether a month that is shown lies outside the version.
    is_trial: bool,
    problems: Vec<Worded>,
}

#[derive(Serialize)]
struct Line {
    name: String,
    cells: Vec<Cell>,
}

#[derive(Serialize)]
struct Cell {
    before: Option<String>,
    after: Option<String>,
}

pub enum Tried<T> {
    Saved,
    /// What the change would do, unless the form is incomplete or wrong.
    Supposed(Option<Box<Proposal<T>>>),
}

/// Whether the request is a keystroke's, which asks for the prices and saves nothing.
pub fn is_live(visit: &Visit) -> bool {
    visit.form.address.split('/').next().is_some_and(|screen| screen.ends_with("-prices"))
}

pub fn try_out<C: Change>(visit: &Visit, change: &C) -> Tried<C::Outcome> {
    if !is_live(visit) && visit.submit(change).is_some() {
        return Tried::Saved;
    }
    Tried::Supposed(visit.suppose(change).map(Box::new))
}

/// One tariff's reading of the version that is typed.
struct Holder<'a> {
    tariff: &'a Tariff,
    term: &'a Term,
    version: &'a Version<TermVersion>,
}

impl<'a> Holder<'a> {
    fn of(tariff: &'a Tariff, term: &str, from: Month) -> Option<Self> {
        let term = tariff.term(term)?;
        let version = term.versions.version(from).filter(|it| it.period.first == from)?;
        Some(Self { tariff, term, version })
    }
}

impl Prices {
    /// `changed` has the inputs with the change, the term's id and the version's first month.
    /// Only the tariffs of the file that the address names are priced.
    pub fn new(visit: &Visit, before: &Inputs, changed: Option<(&Inputs, &str, Month)>) -> Self {
        let Some((after, term, from)) = changed else { return Self::waiting(visit) };
        let members = TariffFile::named(after, visit.field("tariff")).map(|file| file.members);
        let members = members.unwrap_or_default().into_iter();
        let mut holders =
            Vec::from_iter(members.filter_map(|tariff| Holder::of(tariff, term, from)));
        let is_named =
            |it: &&Holder| it.tariff.area.is_some_and(|it| it.key() == visit.field("area"));
        if let Some(block) = holders.iter().find(is_named).map(|it| it.version.place.clone()) {
            holders.retain(|holder| holder.version.place == block);
        }
        let Some(first) = holders.first() else { return Self::waiting(visit) };
        let months = recent_months(after, &holders);
        let kind = first.tariff.month_kind;
        let mut prices = Self {
            is_priced: true,
            per_kw: first.term.per_kw(),
            months: months.iter().map(|month| visit.say(month_name(*month, kind))).collect(),
            is_trial: months.iter().any(|month| !first.version.period.contains(*month)),
            ..Self::default()
        };
        for holder in &holders {
            let compared: Vec<Compared> =
                months.iter().map(|month| Compared::new(before, after, holder, *month)).collect();
            prices.add_lines(visit, holder, &compared, holders.len() > 1);
        }
        prices
    }

    /// Fields that are yet to be filled in are no fault while the form is being typed.
    fn waiting(visit: &Visit) -> Self {
        let blank = visit.say(msg!("field-is-needed"));
        let mut problems = visit.objections();
        problems.retain(|problem| problem.message != blank);
        Self { problems, ..Self::default() }
    }

    fn add_lines(&mut self, visit: &Visit, holder: &Holder, compared: &[Compared], by_area: bool) {
        let Some(latest) = compared.last() else { return };
        let figure = if self.per_kw { holder.term.figure() } else { RowFigure::BeforeSubsidy };
        let area = holder.tariff.area.filter(|_| by_area).map(|area| visit.say(area.name()));
        for row in holder.tariff.rows_in(latest.terms_of) {
            let shown = |sheet| Some(printed(entry(sheet, row, &figure)?.known()?, false));
            let cells = compared
                .iter()
                .map(|one| Cell { before: shown(&one.before), after: shown(&one.after) });
            let name = match &area {
                Some(area) if holder.tariff.rows.len() == 1 => area.clone(),
                Some(area) => format!("{area} {}", row.title()),
                None => row.title(),
            };
            self.lines.push(Line { name, cells: cells.collect() });
            let gap = entry(&latest.after, row, &figure).and_then(Entry::gap);
            if self.problems.is_empty() {
                self.problems = visit.problems(gap.map(|gap| &**gap));
            }
        }
    }
}

/// One month of one tariff, on both sides of the change.
struct Compared {
    /// The month whose versions price it.
    terms_of: Month,
    before: Sheet,
    after: Sheet,
}

impl Compared {
    fn new(before: &Inputs, after: &Inputs, holder: &Holder, month: Month) -> Self {
        let terms_of = nearest_in(holder.version.period, month);
        let old = before.tariffs.iter().find(|tariff| tariff.id == holder.tariff.id);
        let old = old.filter(|tariff| !tariff.terms.is_empty());
        Self {
            terms_of,
            before: old.map(|old| sheet(before, old, month, terms_of)).unwrap_or_default(),
            after: sheet(after, holder.tariff, month, terms_of),
        }
    }
}

fn sheet(inputs: &Inputs, tariff: &Tariff, month: Month, terms_of: Month) -> Sheet {
    let basis = Basis::new(&inputs.facts, tariff, month, inputs.today);
    let mut sheet = Sheet::default();
    Basis { parameters_of: terms_of, rows_of: terms_of, ..basis }
        .unit_prices(&mut sheet.scope(Branch::default()));
    sheet
}

fn entry<'a>(sheet: &'a Sheet, row: &Row, figure: &RowFigure) -> Option<&'a Entry> {
    sheet.get(&Branch::default().id(row.quantity(figure.clone())))
}

fn nearest_in(period: Period, month: Month) -> Month {
    month.clamp(period.first, period.last)
}

/// The latest months, up to the version's end, whose prices are recorded for one of the tariffs.
fn recent_months(inputs: &Inputs, holders: &[Holder]) -> Vec<Month> {
    let last = holders[0].version.period.last.min(Month::of(inputs.today) + MONTHS_AHEAD);
    let searched = Period::recent(last).months().rev();
    let recorded =
        searched.filter(|month| holders.iter().any(|one| is_recorded(inputs, one, *month)));
    let mut months: Vec<Month> = recorded.take(MONTHS_SHOWN).collect();
    months.reverse();
    months
}

/// A charge per kW is shown alone, and so needs nothing of the other terms.
fn is_recorded(inputs: &Inputs, holder: &Holder, month: Month) -> bool {
    let needs = match &holder.version.terms {
        Some(terms) if terms.per_kw => terms.method.needs(month, month),
        _ => holder.tariff.needs(month, nearest_in(holder.version.period, month), 0),
    };
    needs.iter().all(|need| inputs.facts.has(need, month))
}
