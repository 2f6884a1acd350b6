//! The parameters that a second set has of its own.

use serde::Serialize;

use super::terms::{OverviewTerm, Rules};
use crate::notice::view::market::MarketView;
use crate::notice::view::priced::Priced;
use crate::notice::view::rows::RowView;
use crate::pricing::{FigureId, Method, ParameterSet, Quantity, TAX, Term, TermFigure};

/// The terms in which a second set has another version or window than the main prices.
#[derive(Serialize)]
pub struct SetParameters<'a> {
    label: &'a str,
    /// What its figures' ids start and end with.
    prefix: String,
    suffix: String,
    rows: Vec<RowView<'a>>,
    /// Those that are neither a formula nor the tax.
    terms: Vec<OverviewTerm<'a>>,
    market: Option<MarketView<'a>>,
    /// Whether its terms are stated without tax.
    untaxed: bool,
    /// Set if it has a version of the tax of its own.
    tax: Option<SetTax>,
    rules: Rules<'a>,
}

#[derive(Serialize)]
struct SetTax {
    factor: FigureId,
    rounding: &'static str,
}

impl<'a> SetParameters<'a> {
    /// `None` if the set has no such term.
    pub fn new(main: &Priced<'a>, set: &'a ParameterSet) -> Option<Self> {
        let priced = main.in_set(set);
        let tariff = priced.basis.tariff;
        let schemes = priced.schemes();
        let mut terms = Vec::new();
        let mut rules = Rules::default();
        let mut tax = None;
        for (term, version) in tariff.in_force(priced.basis.parameters_of) {
            let is_delayed = set.market_delay != 0 && matches!(version.method, Method::Market(_));
            let is_printed = !priced.rows_covered_by(version).is_empty();
            if !is_printed || !(is_delayed || has_other_version(term, main, &priced)) {
                continue;
            }
            match &version.method {
                Method::Formula(_) => {}
                Method::Tax(own) => {
                    let factor = priced.id(Quantity::of_term(TAX, TermFigure::Factor));
                    tax = Some(SetTax { factor, rounding: own.rounding.key() });
                }
                _ => {
                    terms.push(OverviewTerm::new(&priced, term, version, &schemes, &[]));
                    rules.add_term(&priced, term, version);
                }
            }
        }
        (!terms.is_empty() || tax.is_some()).then(|| Self {
            label: &set.label,
            prefix: priced.branch.prefix(),
            suffix: set.suffix(),
            rows: RowView::list(priced.rows.iter().copied(), priced.labels),
            terms,
            market: priced.market(),
            untaxed: tariff.is_stated_without_tax(priced.basis.parameters_of),
            tax,
            rules,
        })
    }
}

fn has_other_version(term: &Term, main: &Priced, in_set: &Priced) -> bool {
    let start = |priced: &Priced| {
        term.versions.version(priced.basis.parameters_of).map(|version| version.period.first)
    };
    start(main) != start(in_set)
}
