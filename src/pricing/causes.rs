//! Why a price or a bill moved.
//!
//! The way from the old month to the new changes one thing at a time: the observed prices, then the
//! season, then the versions. Each cause is the sum of its stretches of that way. A revision takes
//! the rest, so that the causes add up to the whole change.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::{BillFigure, Cause, Expr, Method, Month, Quantity, Row, RowFigure, Tariff, Term};

/// A point on the way from the old figure to the new.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    /// The old month, as customers were told it.
    Published,
    /// The old month from today's inputs.
    Recomputed,
    /// The new month's prices under the old month's versions, and in its season.
    LastSeason,
    /// The same in the new month's season.
    Unrevised,
    Now,
}

/// How a change is parted into causes. An edition records it, so that `check` can part it alike.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CauseRules {
    /// Of editions that record none: a season counts as the market's doing, and a fixed term or a
    /// tax rate that changes as a revision.
    #[default]
    Coarse,
    /// Seasons, fixed terms and the tax are causes of their own, and each set has its own causes.
    Itemised,
    /// Besides, a cap that comes, goes or moves is the cap's doing and not the revision's, and a
    /// charge per kW is always a cause of its own.
    ByClass,
}

impl CauseRules {
    /// Those of new editions.
    pub const LATEST: Self = Self::ByClass;
}

/// The two months between which a tariff's prices moved.
#[derive(Clone, Copy)]
pub struct Transition<'a> {
    pub tariff: &'a Tariff,
    /// The old month and the new, which decide the seasons.
    pub months: [Month; 2],
    /// The months whose versions apply to each.
    pub versions_of: [Month; 2],
    pub rules: CauseRules,
}

impl Transition<'_> {
    /// Whether a term that follows prices has another version.
    pub fn is_revised(&self) -> bool {
        let [old, new] = self.versions_of;
        let mut terms = self.tariff.terms.iter();
        terms.any(|term| !self.is_its_own_cause(term) && term.versions.differs_between(old, new))
    }

    /// Whether the old version of the market term has other coefficients in the new month.
    pub fn changes_season(&self) -> bool {
        let mut versions = self.tariff.in_force(self.versions_of[0]);
        self.rules != CauseRules::Coarse
            && versions.any(|(_, version)| match &version.method {
                Method::Market(market) => market.season_differs(self.months),
                _ => false,
            })
    }

    /// A fixed amount or the tax follows no price, so whatever moves it is told under its own name.
    fn is_its_own_cause(&self, term: &Term) -> bool {
        let mut versions =
            self.versions_of.into_iter().filter_map(|month| term.versions.terms(month));
        let follows_no_price =
            versions.all(|version| matches!(version.method, Method::Fixed(_) | Method::Tax(_)));
        match self.rules {
            CauseRules::Coarse => false,
            CauseRules::Itemised => follows_no_price,
            CauseRules::ByClass => follows_no_price || term.per_kw(),
        }
    }

    /// Whether both months price the term from import prices, under different caps.
    fn moves_the_cap_of(&self, term: &Term) -> bool {
        let [old, new] = self.versions_of.map(|month| {
            let formula = term.versions.terms(month)?.method.fuel_formula()?;
            Some(formula.cap.as_ref().map(|cap| cap.value))
        });
        self.rules == CauseRules::ByClass && old.zip(new).is_some_and(|(old, new)| old != new)
    }
}

/// What moved.
#[derive(Clone, Copy)]
pub enum Moved<'a> {
    Price(&'a Row),
    Bill,
}

impl Moved<'_> {
    pub fn total(self) -> Quantity {
        match self {
            Self::Price(row) => row.total(),
            Self::Bill => Quantity::bill(BillFigure::Total),
        }
    }

    /// Whether a term is part of it under the versions of `month`.
    fn has(self, tariff: &Tariff, term: &Term, month: Month) -> bool {
        match self {
            Self::Price(row) => tariff.counts(term, row, month),
            Self::Bill => true,
        }
    }

    fn component(self, figure: RowFigure) -> Quantity {
        match self {
            Self::Price(row) => row.quantity(figure),
            Self::Bill => Quantity::bill(BillFigure::Amount(figure)),
        }
    }
}

/// Every cause that a tariff's prices can have, in the order in which they are shown.
pub fn cause_order(tariff: &Tariff) -> Vec<Cause> {
    let mut order = vec![Cause::FuelPrices, Cause::Cap];
    order.extend(tariff.terms.iter().map(|term| Cause::Term(term.id.clone())));
    order.extend([Cause::Subsidy, Cause::Levy, Cause::Season, Cause::Revision, Cause::Rounding]);
    order
}

/// Each cause's part in the change. `figure_at` gives a figure at a stage, if there is one.
pub fn causes(
    transition: &Transition,
    moved: Moved,
    figure_at: impl Fn(Stage, &Quantity) -> Option<Expr>,
) -> Vec<(Cause, Expr)> {
    use Stage::*;
    let stretches =
        cause_order(transition.tariff).into_iter().map(|cause| (cause, Vec::new())).collect();
    let mut way = Way { stretches, figure_at };
    for term in &transition.tariff.terms {
        way.add_term(transition, moved, term);
    }
    let subsidy = moved.component(RowFigure::Subsidy);
    way.add(Cause::Subsidy, &subsidy, Published, Now);
    way.take(Cause::Revision, &subsidy, Published, Now);
    match moved {
        Moved::Price(row) => way.add(Cause::Revision, &row.total(), Published, Now),
        Moved::Bill => way.add_rest_of_the_bill(),
    }
    way.sums()
}

/// The stretches that each cause is made of.
struct Way<F> {
    stretches: IndexMap<Cause, Vec<Expr>>,
    figure_at: F,
}

impl<F: Fn(Stage, &Quantity) -> Option<Expr>> Way<F> {
    /// Lays the move of a figure between two stages at the door of `cause`. An absent figure is zero.
    fn add(&mut self, cause: Cause, quantity: &Quantity, from: Stage, to: Stage) {
        let stretch = match ((self.figure_at)(from, quantity), (self.figure_at)(to, quantity)) {
            (Some(from), Some(to)) => Some(to - from),
            (Some(from), None) => Some(-from),
            (None, to) => to,
        };
        self.stretches[&cause].extend(stretch);
    }

    /// Takes such a move off `cause`, since another explains it.
    fn take(&mut self, cause: Cause, quantity: &Quantity, from: Stage, to: Stage) {
        self.add(cause, quantity, to, from);
    }

    fn add_term(&mut self, transition: &Transition, moved: Moved, term: &Term) {
        use Stage::*;
        let [old, new] = transition.versions_of;
        if !moved.has(transition.tariff, term, old) {
            return;
        }
        let price = moved.component(term.figure());
        let own_cause = Cause::Term(term.id.clone());
        if transition.is_its_own_cause(term) && moved.has(transition.tariff, term, new) {
            self.add(own_cause, &price, Recomputed, Now);
            self.take(Cause::Revision, &price, Recomputed, Now);
            return;
        }
        let Some(version) = term.versions.terms(old) else { return };
        let unrevised = if transition.is_revised() { Unrevised } else { Now };
        let repriced = if transition.changes_season() { LastSeason } else { unrevised };
        if matches!(&version.method, Method::Fuel(formula) if formula.cap_is_optional) {
            // The prices explain what would have happened without a cap, and the cap the rest.
            let uncapped = moved.component(RowFigure::FuelUncapped);
            self.add(Cause::FuelPrices, &uncapped, Recomputed, repriced);
            self.add(Cause::Cap, &price, Recomputed, repriced);
            self.take(Cause::Cap, &uncapped, Recomputed, repriced);
            if transition.moves_the_cap_of(term) {
                // Or a cap that has gone would be credited with what it no longer holds back.
                self.add(Cause::Cap, &price, unrevised, Now);
                self.take(Cause::Cap, &uncapped, unrevised, Now);
                self.take(Cause::Revision, &price, unrevised, Now);
                self.add(Cause::Revision, &uncapped, unrevised, Now);
            }
        } else {
            self.add(own_cause, &price, Recomputed, repriced);
        }
        if repriced != unrevised {
            self.add(Cause::Season, &price, repriced, unrevised);
        }
        self.take(Cause::Revision, &price, Recomputed, unrevised);
    }

    fn add_rest_of_the_bill(&mut self) {
        use Stage::*;
        let charges = Quantity::bill(BillFigure::Charges);
        self.add(Cause::Levy, &Quantity::bill(BillFigure::Levy), Published, Now);
        self.add(Cause::Season, &charges, Recomputed, Unrevised);
        self.take(Cause::Revision, &charges, Recomputed, Unrevised);
        // The subtotal is these three, cut to whole yen.
        self.add(Cause::Rounding, &Quantity::bill(BillFigure::Subtotal), Published, Now);
        for line in [BillFigure::Charges, BillFigure::Amount(RowFigure::Total), BillFigure::PerKw] {
            let line = Quantity::bill(line);
            self.add(Cause::Revision, &line, Published, Now);
            self.take(Cause::Rounding, &line, Published, Now);
        }
    }

    fn sums(self) -> Vec<(Cause, Expr)> {
        let present = self.stretches.into_iter().filter(|(_, stretches)| !stretches.is_empty());
        present.map(|(cause, stretches)| (cause, Expr::sum(stretches))).collect()
    }
}
