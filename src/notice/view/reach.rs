//! How a term's price reaches the bill, for templates.

use serde::Serialize;

use crate::notice::labels::Labels;
use crate::pricing::{Month, Row, TAX, Tariff, Term, TermVersion};

/// Who is billed a term, and whether as it stands.
#[derive(Clone, Serialize)]
pub struct Reach {
    /// The titles of the rows that it applies to. It is empty if that is every row.
    only_rows: Vec<String>,
    /// The later terms that are billed in its place.
    replacements: Vec<Replacement>,
    /// Whether each row that it applies to is billed its price.
    billed: bool,
    /// Whether a later formula reads it, and so may limit or offset it.
    feeds_a_formula: bool,
    /// Whether tax is still to be added to it.
    before_tax: bool,
}

#[derive(Clone, Serialize)]
struct Replacement {
    name: String,
    /// The titles of the rows in which it stands in. It is empty if that is all the term's rows.
    only_rows: Vec<String>,
}

impl Reach {
    /// Among the `printed` rows, under the versions of `month`.
    pub fn new(
        tariff: &Tariff,
        term: &Term,
        printed: &[&Row],
        month: Month,
        labels: &Labels,
    ) -> Self {
        let rows = term.versions.terms(month).map_or(Vec::new(), |own| covered(own, printed));
        let mut replacements = Vec::new();
        let mut feeds_a_formula = false;
        let mut is_taxed = false;
        for (other, version) in tariff.in_force(month) {
            let shared = covered(version, &rows);
            if shared.is_empty() {
                continue;
            }
            if version.replaces(term) {
                let name = labels.term(other, month);
                replacements.push(Replacement { name, only_rows: titles_if_fewer(&shared, &rows) });
            }
            feeds_a_formula |= version.replaces(term) || reads(version, term);
            is_taxed |= other.id == TAX && shared.len() == rows.len();
        }
        let billed = replacements.is_empty();
        Self {
            only_rows: titles_if_fewer(&rows, printed),
            replacements,
            billed,
            feeds_a_formula,
            before_tax: is_taxed && billed && !term.per_kw(),
        }
    }
}

fn covered<'a>(version: &TermVersion, rows: &[&'a Row]) -> Vec<&'a Row> {
    rows.iter().copied().filter(|row| version.covers(row)).collect()
}

fn reads(version: &TermVersion, term: &Term) -> bool {
    let Some(formula) = version.method.own_formula() else { return false };
    formula.outside_names().any(|(_, (name, _))| *name == term.id)
}

fn titles_if_fewer(some: &[&Row], all: &[&Row]) -> Vec<String> {
    if some.len() == all.len() {
        return Vec::new();
    }
    some.iter().map(|row| row.title()).collect()
}
