//! How each term that a revision changes is worked out, shown on one class.

use serde::Serialize;

use super::gauges::Gauge;
use crate::notice::calculation::Calculation;
use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::notice::revision::{RevisedClass, RevisedPart, RevisedTariff};
use crate::notice::view::market::MarketView;
use crate::notice::view::priced::Priced;
use crate::notice::view::rows::RowView;
use crate::notice::view::working::WorkingView;
use crate::pricing::{
    Difference, FuelFormula, MARKET, Method, Month, Side, Stated, Tariff, Term, Topic,
};

#[derive(Serialize)]
pub struct MethodView<'a> {
    /// The term's.
    id: &'a str,
    name: String,
    /// The area that it is shown for, where the part has several.
    area: Option<&'a str>,
    /// What the ids of its figures start with.
    prefix: String,
    /// The row that it is worked for, and all that the part prints.
    example: RowView<'a>,
    rows: Vec<RowView<'a>>,
    /// One of the next three is there, by the kind of term.
    fuel: Option<FuelView>,
    market: Option<MarketView<'a>>,
    working: Option<WorkingView<'a>>,
    /// The formula as it was, where that is another.
    old_working: Option<WorkingView<'a>>,
    /// The days that price the first months, where the market term's window is new.
    schedule: Vec<ScheduledWindow>,
    /// Before and after, where a base, a band or a cap moves.
    gauges: Option<[Gauge; 2]>,
}

#[derive(Serialize)]
struct FuelView {
    /// The months whose import prices it weights. `None` if another company publishes the average.
    window: Option<String>,
    /// Whether the example's row has the cap.
    capped: bool,
}

#[derive(Serialize)]
pub struct ScheduledWindow {
    month: String,
    days: String,
}

/// One for each term, and for each other formula that it has in another area.
pub(super) fn list<'a>(
    calculation: &'a Calculation,
    revised: &'a RevisedPart,
    labels: &'a Labels,
) -> Vec<MethodView<'a>> {
    let mut methods: Vec<MethodView> = Vec::new();
    for tariff in &revised.tariffs {
        let area = tariff.member.tariff.area.filter(|_| revised.tariffs.len() > 1);
        for term in &tariff.member.tariff.terms {
            let Some(class) = example(tariff, term) else { continue };
            let sides = Side::BOTH.map(|side| priced(calculation, tariff, class, side, labels));
            let area = area.map(|area| labels.get("area", area.key()));
            if let Some(method) = MethodView::of(term, class, sides, area)
                && !methods.iter().any(|known| known.reads_like(&method))
            {
                methods.push(method);
            }
        }
    }
    methods
}

/// One side of a class, as the views of a monthly notice look into it.
pub(super) fn priced<'a>(
    calculation: &'a Calculation,
    tariff: &'a RevisedTariff,
    class: &'a RevisedClass,
    side: Side,
    labels: &'a Labels,
) -> Priced<'a> {
    Priced {
        sheet: &calculation.sheet,
        labels,
        basis: side.of(class.bases),
        branch: tariff.trial.branch(&class.branch, side),
        rows: tariff.member.rows_in(calculation.month),
        headline: class.row,
    }
}

/// A class of the main prices for which the term changes, and per kWh if there is one.
fn example<'a>(tariff: &'a RevisedTariff, term: &Term) -> Option<&'a RevisedClass<'a>> {
    let has_it = |class: &&RevisedClass| {
        class.is_printed && class.set.is_none() && changes(class, term).next().is_some()
    };
    tariff.classes.iter().filter(has_it).min_by_key(|class| !class.row.per_kwh())
}

/// What changes in how the term is priced.
fn changes<'a>(class: &'a RevisedClass, term: &Term) -> impl Iterator<Item = &'a Difference<'a>> {
    let own = class.differences.iter().filter(|it| it.term.is_some_and(|own| own.id == term.id));
    own.filter(|difference| !difference.topic.is_wording() && difference.topic != Topic::Charge)
}

impl<'a> MethodView<'a> {
    /// `None` for a term that ends, or that is a mere amount.
    fn of(
        term: &'a Term,
        class: &'a RevisedClass,
        sides: [Priced<'a>; 2],
        area: Option<&'a str>,
    ) -> Option<Self> {
        let [old, new] = &sides;
        let (labels, from) = (new.labels, new.basis.parameters_of);
        let version = term.versions.terms(from).filter(|version| version.covers(class.row))?;
        if version.is_a_bare_rate() || matches!(version.method, Method::Fixed(_) | Method::Tax(_)) {
            return None;
        }
        let is_a_formula = |it: &Option<Stated>| matches!(it, Some(Stated::Formula(_)));
        let is_reworked = changes(class, term).any(|it| is_a_formula(&it.old));
        let has_new_window = changes(class, term).any(|it| it.topic == Topic::SpotWindow);
        Some(Self {
            id: &term.id,
            name: labels.term(term, from),
            area,
            prefix: new.branch.prefix(),
            example: RowView::new(class.row, labels),
            rows: RowView::list(new.rows.iter().copied(), labels),
            fuel: version.method.fuel_formula().map(|formula| FuelView::of(formula, class)),
            market: new.market().filter(|_| term.id == MARKET),
            working: new.working_of(term).map(WorkingView::without_gauges),
            old_working: old
                .working_of(term)
                .filter(|_| is_reworked)
                .map(WorkingView::without_gauges),
            schedule: if has_new_window { schedule(new.basis.tariff, from) } else { Vec::new() },
            gauges: Gauge::of_sides(&sides, term, class.row),
        })
    }

    fn reads_like(&self, other: &Self) -> bool {
        let wording = |it: &Self| {
            let workings = it.working.iter().chain(&it.old_working);
            Vec::from_iter(workings.flat_map(|working| &working.equations).map(|it| it.wording()))
        };
        self.name == other.name && wording(self) == wording(other)
    }
}

impl FuelView {
    fn of(formula: &FuelFormula, class: &RevisedClass) -> Self {
        Self {
            window: formula.weights().next().map(|_| japanese::months_back(formula.window)),
            capped: formula.caps(class.row),
        }
    }
}

/// The first three months, as long as the revision's version of the market term is in force.
pub(super) fn schedule(tariff: &Tariff, from: Month) -> Vec<ScheduledWindow> {
    let window = |month: Month| {
        let versions = &tariff.term(MARKET)?.versions;
        let version = versions.terms(month).filter(|_| !versions.differs_between(from, month))?;
        Some(ScheduledWindow {
            month: japanese::tariff_month(month, tariff.month_kind),
            days: japanese::days(version.method.spot_rules().first()?.window.days(month)),
        })
    };
    (0..3).map_while(|later| window(from + later)).collect()
}
