//! The context of one tariff's history page.

use indexmap::IndexSet;
use serde::Serialize;

use super::classes::{Classes, Editions};
use super::data;
use super::items::Item;
use super::withdrawals::{self, Withdrawn};
use crate::archive::{
    Archive, Calculator, ListedRow, ListedTerm, Takedown, USUAL_TERMS, is_usual_component,
};
use crate::inputs::Inputs;
use crate::notice::japanese;
use crate::pricing::{Area, BillFigure, FigureId, Month, Period, Quantity, RowFigure, Variant};

/// What `site/history.xml`, `site/adjustment.html` and `site/calculator.html` can read.
#[derive(Serialize)]
pub struct HistoryPage<'a> {
    /// The name of the page and of the tariff's data files.
    id: String,
    name: &'a str,
    publisher: &'a str,
    sample: bool,
    /// Whom the latest edition says that it is for.
    audience: Option<&'a str>,
    /// Whether no month is to follow the latest.
    has_ended: bool,
    /// The id of its area, which is that of the area's section of the front page.
    area: Option<&'static str>,
    /// What a link to one of its editions ends with.
    fragment: String,
    latest: Headline<'a>,
    /// The names of the two months that the latest is compared with.
    last_month: String,
    year_ago: String,
    #[serde(flatten)]
    classes: Classes<'a>,
    /// What the price is called, if not after fuel.
    total_name: Option<&'a str>,
    /// Whether every month's price is the fuel term alone.
    fuel_alone: bool,
    /// The terms that the price is without, since a later notice announces them.
    later_terms: &'a [ListedTerm],
    /// The ids of the usual components that have a price in any month.
    terms: Vec<&'a str>,
    /// The components of the total that have a price in any month, usual or not.
    columns: Vec<Column<'a>>,
    /// The terms that have no built-in name.
    own_terms: Vec<&'a ListedTerm>,
    /// Those of them that are charged on the contract size.
    per_kw_terms: Vec<&'a ListedTerm>,
    /// Every month from the first edition to the latest, for the chart.
    months: Vec<ChartMonth>,
    /// The lines of the table, newest first.
    runs: Vec<Run<'a>>,
    /// Newest first.
    corrections: Vec<Correction<'a>>,
    /// The withdrawals, latest month first.
    withdrawn: Vec<Withdrawn<'a>>,
    /// Whether the billing data has the columns that tell a month of use from its billing month.
    months_of_use: bool,
    /// Whether the terms are without tax, which is a term of its own.
    taxed: bool,
    calculator: Option<BillCalculator<'a>>,
}

/// The latest headline price.
#[derive(Serialize)]
struct Headline<'a> {
    month: String,
    /// The folder of its edition.
    path: String,
    /// The row's label.
    row: Option<&'a str>,
    unit: &'a str,
    /// The id of the price.
    total: Option<String>,
    /// Whether its change from the month before is known.
    has_change: bool,
    /// Whether its month has a second set of prices.
    has_sets: bool,
    has_other_rows: bool,
    /// Whether it is the fuel term alone.
    fuel_alone: bool,
}

#[derive(Serialize)]
struct Column<'a> {
    id: &'a str,
    /// None for a component with a built-in name.
    label: Option<&'a str>,
}

#[derive(Serialize)]
struct ChartMonth {
    year: i32,
    number: u32,
    /// Whether an edition gives the row a price in this month.
    priced: bool,
    /// What the ids of the row's prices start with.
    stem: Option<String>,
}

/// A published month, or a run of unpublished ones.
#[derive(Serialize)]
#[serde(untagged)]
enum Run<'a> {
    Published {
        name: String,
        path: String,
        /// What the ids of its figures start with, and those of the headline row's prices.
        prefix: String,
        stem: String,
        corrected: bool,
        /// Whether it was withdrawn before.
        republished: bool,
        /// The terms that its total is without.
        later_terms: &'a [ListedTerm],
    },
    Unpublished {
        name: String,
        withdrawn: bool,
    },
}

/// A reissue. `path` and `edition` are those of the edition that it replaced.
#[derive(Serialize)]
struct Correction<'a> {
    month: String,
    date: String,
    reason: &'a str,
    path: String,
    edition: u32,
}

#[derive(Serialize)]
struct BillCalculator<'a> {
    #[serde(flatten)]
    plan: &'a Calculator,
    /// What the ids of the latest edition's figures start with.
    prefix: String,
    /// What the ids of its unit prices end with, if the bill is on a second set.
    set_suffix: String,
    /// As in `plan`, which leaves it out where it is false.
    kilowatts: bool,
    /// The terms that the bill charges on the contract size.
    per_kw: Vec<&'a ListedTerm>,
}

impl<'a> HistoryPage<'a> {
    /// `items` are one tariff's editions, oldest first.
    pub fn of(items: &'a [Item], inputs: &'a Inputs, archive: &'a Archive) -> Option<Self> {
        let latest = items.last()?;
        let listing = latest.listing();
        let takedowns = withdrawals::concerning(latest, archive);
        let editions = Editions::of(items, latest, latest.part(inputs));
        let history = History { items, editions, latest, row: listing.headline_row()?, takedowns };
        let runs = history.runs();
        let run_months = Vec::from_iter(runs.iter().map(|run| run.last));
        let own_terms = data::own_terms(items);
        let per_kw_terms = Vec::from_iter(own_terms.values().copied().filter(|term| term.per_kw));
        let components = history.priced_components(own_terms.keys().copied());
        let mut columns = Vec::new();
        for &id in &components {
            let term = own_terms.get(id).copied();
            if term.is_none_or(|term| !term.per_kw) {
                columns.push(Column { id, label: term.map(|term| term.label.as_str()) });
            }
        }
        Some(Self {
            id: latest.series_id(),
            name: &listing.name,
            publisher: &listing.publisher,
            sample: listing.sample,
            audience: latest.record.as_ref().and_then(|it| it.gist.as_ref()?.audience.as_deref()),
            has_ended: latest.is_the_last(inputs),
            area: latest.area(inputs).map(Area::key),
            fragment: latest.fragment(inputs),
            latest: history.headline(),
            last_month: history.month_name(latest.entry.month - 1),
            year_ago: history.month_name(latest.entry.month - 12),
            classes: Classes::of(&history.editions, archive, &run_months, &per_kw_terms),
            total_name: listing.title.as_deref(),
            fuel_alone: items.iter().all(|item| item.listing().is_fuel_alone()),
            later_terms: &listing.announced_later,
            terms: components.into_iter().filter(|id| is_usual_component(id)).collect(),
            columns,
            per_kw_terms,
            taxed: own_terms.contains_key("tax"),
            own_terms: own_terms.into_values().collect(),
            months: history.period().months().map(|month| history.chart_month(month)).collect(),
            runs: runs.into_iter().map(|period| history.run(period)).collect(),
            corrections: history.corrections(),
            withdrawn: history.takedowns.iter().rev().map(Withdrawn::of).collect(),
            months_of_use: data::has_months_of_use(items),
            calculator: BillCalculator::of(latest),
        })
    }

    pub fn calculates_on_a_set(&self) -> bool {
        self.calculator.as_ref().is_some_and(|calculator| calculator.plan.set.is_some())
    }

    pub fn calculates_charges_per_kw(&self) -> bool {
        self.calculator.as_ref().is_some_and(|calculator| !calculator.per_kw.is_empty())
    }
}

/// One row through a tariff's editions: the headline row of the latest.
struct History<'a> {
    items: &'a [Item<'a>],
    editions: Editions<'a>,
    latest: &'a Item<'a>,
    row: &'a ListedRow,
    takedowns: Vec<Takedown<'a>>,
}

impl<'a> History<'a> {
    fn period(&self) -> Period {
        Period { first: self.items[0].entry.month, last: self.latest.entry.month }
    }

    fn id(&self, figure: RowFigure) -> FigureId {
        Quantity::of_row(&self.row.id, figure).into()
    }

    fn stem(&self, item: &Item) -> String {
        item.prefix() + &self.row.id
    }

    fn month_name(&self, month: Month) -> String {
        self.latest.listing().month_name(month)
    }

    fn headline(&self) -> Headline<'a> {
        let listing = self.latest.listing();
        let change = self.id(RowFigure::Total).with(Variant::Change);
        Headline {
            month: self.month_name(self.latest.entry.month),
            path: self.latest.entry.address(),
            row: listing.headline_label.as_deref(),
            unit: &self.row.unit,
            total: self.latest.headline_id(),
            has_change: listing.value(&change).is_some(),
            has_sets: !listing.sets.is_empty(),
            has_other_rows: listing.rows.len() > 1,
            fuel_alone: listing.is_fuel_alone(),
        }
    }

    /// Of the usual terms, `own_terms` and the subsidy, those that any edition gives a price.
    fn priced_components(&self, own_terms: impl Iterator<Item = &'a str>) -> IndexSet<&'a str> {
        let components = USUAL_TERMS.into_iter().chain(own_terms).chain(["subsidy"]);
        components.filter(|id| self.is_ever_priced(id)).collect()
    }

    fn is_ever_priced(&self, component: &str) -> bool {
        self.items.iter().any(|item| item.listing().price(&self.row.id, component, None).is_some())
    }

    fn chart_month(&self, month: Month) -> ChartMonth {
        let charted = self.id(RowFigure::BeforeSubsidy);
        let priced =
            self.editions.get(month).filter(|item| item.listing().value(&charted).is_some());
        ChartMonth {
            year: month.year(),
            number: month.number(),
            priced: priced.is_some(),
            stem: priced.map(|item| self.stem(item)),
        }
    }

    fn was_withdrawn(&self, month: Month) -> bool {
        self.takedowns.iter().any(|takedown| takedown.month == month)
    }

    /// The months of each line of the table, newest first.
    fn runs(&self) -> Vec<Period> {
        let months: Vec<Month> = self.period().months().rev().collect();
        let runs = months.chunk_by(|one, other| self.are_one_gap(*one, *other));
        runs.map(|run| Period { first: run[run.len() - 1], last: run[0] }).collect()
    }

    /// Whether both months lack an edition for the same reason.
    fn are_one_gap(&self, one: Month, other: Month) -> bool {
        self.editions.get(one).is_none()
            && self.editions.get(other).is_none()
            && self.was_withdrawn(one) == self.was_withdrawn(other)
    }

    fn run(&self, period: Period) -> Run<'a> {
        let withdrawn = self.was_withdrawn(period.last);
        let name = japanese::period(period, |month| self.month_name(month));
        match self.editions.get(period.last) {
            Some(item) => Run::Published {
                name,
                path: item.entry.address(),
                prefix: item.prefix(),
                stem: self.stem(item),
                corrected: item.summary.reason.is_some(),
                republished: withdrawn,
                later_terms: &item.listing().announced_later,
            },
            None => Run::Unpublished { name, withdrawn },
        }
    }

    fn corrections(&self) -> Vec<Correction<'a>> {
        let pairs = self.items.windows(2).rev();
        pairs.filter_map(|pair| self.correction(&pair[0], &pair[1])).collect()
    }

    fn correction(&self, old: &Item, new: &'a Item) -> Option<Correction<'a>> {
        if old.current {
            return None;
        }
        Some(Correction {
            reason: new.summary.reason.as_deref()?,
            month: self.month_name(old.entry.month),
            date: japanese::date(new.entry.date),
            path: old.entry.retired_path(),
            edition: old.entry.edition,
        })
    }
}

impl<'a> BillCalculator<'a> {
    fn of(latest: &'a Item) -> Option<Self> {
        let listing = latest.listing();
        let plan = listing.calculator.as_ref()?;
        let mut per_kw = Vec::new();
        for term in listing.terms.iter().filter(|term| term.per_kw) {
            let amount = Quantity::bill(BillFigure::Amount(RowFigure::term(&term.id)));
            if listing.value(&amount.into()).is_some() {
                per_kw.push(term);
            }
        }
        let set_suffix = plan.set.as_ref().map(|set| format!("@{}", set.id)).unwrap_or_default();
        Some(Self { plan, prefix: latest.prefix(), set_suffix, kilowatts: plan.kilowatts, per_kw })
    }
}
