//! The customers of one set of a tariff, and the terms that they are on.

use crate::notice::view::Priced;
use crate::pricing::{Basis, Method, Month, ParameterSet, Period, Row, Term, TermVersion, Variant};

pub(super) struct Payers<'a> {
    /// Their own prices, and the main ones.
    pub priced: Priced<'a>,
    pub main: Priced<'a>,
    pub set: Option<&'a ParameterSet>,
    /// The month that they are compared with. A notice takes the last.
    pub against: Month,
    pub has_last_month: bool,
}

impl<'a> Payers<'a> {
    /// Whether some of them have come into `set`, or out of it, after the month `since`.
    pub fn has_joined_or_left(&self, set: &ParameterSet, since: Month) -> bool {
        let Period { first, last } = set.period;
        let month = self.main.basis.month;
        let has_joined = self.set == Some(set) && since < first && first <= month;
        // Its customers may be in any other class now.
        let have_left = since - 1 <= last && last < month;
        has_joined || have_left
    }

    /// How they are priced in any month.
    pub fn basis_in(&self, month: Month) -> Basis<'a> {
        let Basis { facts, tariff, as_of, .. } = self.main.basis;
        let main = Basis::new(facts, tariff, month, as_of);
        self.set.map_or(main, |set| main.for_customers_of(set))
    }

    /// Last month's and this month's.
    fn bases(&self) -> [Basis<'a>; 2] {
        [self.against, self.main.basis.month].map(|month| self.basis_in(month))
    }

    /// The versions of a term that apply to a row, last month and this month.
    pub fn versions(&self, term: &'a Term, row: &Row) -> [Option<&'a TermVersion>; 2] {
        self.bases().map(|basis| {
            let version = term.versions.terms(basis.parameters_of)?;
            version.covers(row).then_some(version)
        })
    }

    /// Those of them that are part of its total, and not read by a term that is billed in their place.
    pub fn billed_versions(&self, term: &'a Term, row: &Row) -> [Option<&'a TermVersion>; 2] {
        let counts = self.bases().map(|basis| basis.tariff.counts(term, row, basis.parameters_of));
        let [old, new] = self.versions(term, row);
        [old.filter(|_| counts[0]), new.filter(|_| counts[1])]
    }

    /// Whether the row has a last month to compare with, be its price known or not.
    pub fn is_compared(&self, row: &Row) -> bool {
        let last_month = self.priced.id(row.total()).with(Variant::Previous);
        self.has_last_month && self.priced.sheet.has(&last_month)
    }

    /// A fixed amount, a charge per kW and the tax are told under their own names.
    pub fn is_revised(&self, row: &Row) -> bool {
        let [before, now] = self.bases();
        let had_terms = before.tariff.in_force(before.parameters_of).next().is_some();
        let is_other = |term: &'a Term| match self.versions(term, row).map(following_prices) {
            [Some(old), Some(new)] => {
                let reads_spot = !new.method.spot_rules().is_empty();
                !term.prices_alike(row, old, new)
                    || (reads_spot && before.market_delay != now.market_delay)
            }
            [old, new] => old.is_some() != new.is_some(),
        };
        self.is_compared(row) && had_terms && now.tariff.terms.iter().any(is_other)
    }
}

fn following_prices(version: Option<&TermVersion>) -> Option<&TermVersion> {
    version.filter(|it| !it.per_kw && !matches!(it.method, Method::Fixed(_) | Method::Tax(_)))
}
