//! Which prices a class's bill follows after a revision, and how far before and after.

use serde::Serialize;

use crate::notice::account::caps::{Limit, limit};
use crate::notice::labels::Labels;
use crate::notice::revision::RevisedClass;
use crate::pricing::{Method, Nature, Sheet, Side, Term, Trial};

#[derive(Clone, Copy, Default, PartialEq, Serialize)]
pub struct Follows {
    fuel: bool,
    market: bool,
    /// A number that the supplier sets month by month.
    series: bool,
}

/// Whether a term that follows prices has a cap. A side without the term has `None`.
#[derive(Clone, Copy, PartialEq, Serialize)]
pub struct Capped {
    before: Option<bool>,
    after: Option<bool>,
}

pub(super) struct Exposure<'a, 'c> {
    pub sheet: &'c Sheet,
    pub trial: &'c Trial<'a>,
    pub class: &'c RevisedClass<'a>,
}

impl<'a> Exposure<'a, '_> {
    pub fn follows(&self) -> Follows {
        let mut follows = Follows::default();
        let Self { sheet, trial, class } = self;
        for term in self.terms() {
            let Some(version) = class.billed_version(term, Side::New) else { continue };
            let needed = sheet.needed_by([class.id(trial, Side::New, term.figure())]);
            let reads = |nature| needed.iter().any(|at| sheet.at(*at).1.name.nature == nature);
            follows.fuel |= matches!(version.method, Method::Fuel(_)) || reads(Nature::ImportPrice);
            follows.market |= reads(Nature::SpotPrice);
            follows.series |= !version.per_kw && reads(Nature::Series);
        }
        follows
    }

    /// By each term's name. A term that goes is here only if a cap goes with it.
    pub fn caps(&self, labels: &Labels) -> Vec<(String, Capped)> {
        let caps = self.terms().iter().filter_map(|term| {
            let [before, after] = Side::BOTH.map(|side| self.is_capped(term, side));
            let has_ended = self.class.billed_version(term, Side::New).is_none();
            let is_told = after.is_some() || (has_ended && before == Some(true));
            let name = labels.term(term, self.class.bases[1].parameters_of);
            is_told.then_some((name, Capped { before, after }))
        });
        caps.collect()
    }

    fn terms(&self) -> &'a [Term] {
        &self.class.bases[1].tariff.terms
    }

    fn is_capped(&self, term: &'a Term, side: Side) -> Option<bool> {
        let version = self.class.billed_version(term, side)?;
        let price = self.class.id(self.trial, side, term.figure());
        Some(limit(self.sheet, &price, version, self.class.row)? != Limit::None)
    }
}
