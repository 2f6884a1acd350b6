//! A tariff: its rows, and the list of terms that price them.

use std::collections::BTreeSet;
use std::sync::Arc;

use indexmap::IndexSet;

use super::{
    Area, Branch, FUEL, Fuel, Method, Month, MonthKind, Need, Period, Row, SeenUntil, Subsidy,
    Term, TermVersion, Titled, Version,
};
use crate::problem::{Place, Problem};

/// A second way to price the same month, printed beside the main one.
#[derive(Clone, Debug, PartialEq)]
pub struct ParameterSet {
    pub id: String,
    pub period: Period,
    pub label: String,
    pub main_label: String,
    pub note: Option<String>,
    /// Use the versions in force in this month.
    pub parameters_of: Option<Month>,
    /// Months by which subsidies run late.
    pub subsidy_delay: i32,
    /// Months by which spot windows lie earlier.
    pub market_delay: i32,
    pub place: Place,
}

impl ParameterSet {
    /// Whom the main prices are for, as against all of `sets`.
    pub fn main_customers(sets: &[&Self]) -> Option<String> {
        let labels: IndexSet<&str> = sets.iter().map(|set| set.main_label.as_str()).collect();
        (!labels.is_empty()).then(|| Vec::from_iter(labels).join("、"))
    }

    /// Whether its terms can differ from the main set's, and not only its subsidies.
    pub fn has_own_terms(&self) -> bool {
        self.parameters_of.is_some() || self.market_delay != 0
    }

    /// What the ids of its figures end with.
    pub fn suffix(&self) -> String {
        self.branch(&Branch::default()).suffix()
    }

    /// Where its figures stand, beside those of the `main` prices.
    pub fn branch(&self, main: &Branch) -> Branch {
        Branch { set: Some(self.titled()), ..main.clone() }
    }

    pub fn titled(&self) -> Titled {
        Titled::new(&self.id, &self.label)
    }
}

/// The rules for the adjustment of one kind of contract.
#[derive(Clone, Debug)]
pub struct Tariff {
    pub id: String,
    pub name: String,
    pub area: Option<Area>,
    /// Set if it is one area's tariff of a file with `areas`.
    pub family: Option<Family>,
    /// The ids of the files that it is made from: its own, and all that this includes.
    pub made_from: Vec<String>,
    /// The months in which it is sold, which its entry in `areas` may limit.
    pub period: Period,
    pub seen_until: Option<SeenUntil>,
    /// The supplier's name for the sum of the terms.
    pub total_label: Option<String>,
    pub rows: Vec<Row>,
    /// A term can read those before it.
    pub terms: Vec<Term>,
    pub sets: Vec<ParameterSet>,
    pub subsidies: Vec<Arc<Subsidy>>,
    /// Whether it has a `subsidies` key, be that an empty list.
    pub states_subsidies: bool,
    /// `None` if the tariff does not say.
    pub levy: Option<bool>,
    pub month_kind: MonthKind,
}

/// A file with `areas`, which makes a tariff for each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Family {
    pub id: String,
    pub name: String,
    /// The id of the file that lists its areas: its own, or one that it includes.
    pub areas_of: String,
}

impl Tariff {
    /// The id of the file that makes it, which its other areas share.
    pub fn file_id(&self) -> &str {
        self.family.as_ref().map_or(&self.id, |family| &family.id)
    }

    /// The name in that file, which is without the area.
    pub fn family_name(&self) -> &str {
        self.family.as_ref().map_or(&self.name, |family| &family.name)
    }

    /// What a notice may call one of its rows or sets: `TARIFF.ID` in this area or in all, or `ID`
    /// in every tariff.
    pub fn names_of(&self, id: &str) -> Vec<String> {
        let tariffs = [&self.id].into_iter().chain(self.family.iter().map(|family| &family.id));
        tariffs.map(|tariff| format!("{tariff}.{id}")).chain([id.to_owned()]).collect()
    }

    /// The file that makes it, from the workspace's root.
    pub fn file(&self) -> String {
        format!("inputs/tariffs/{}.toml", self.file_id())
    }

    /// Whether a change to the file of that id reaches it.
    pub fn is_made_from(&self, file: &str) -> bool {
        self.made_from.iter().any(|own| own == file)
    }

    pub fn gets(&self, subsidy: &str) -> bool {
        self.subsidies.iter().any(|own| own.id == subsidy)
    }

    pub fn row(&self, id: &str) -> Option<&Row> {
        self.rows.iter().find(|row| row.id == id)
    }

    pub fn rows_in(&self, month: Month) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(move |row| row.period.contains(month))
    }

    pub fn sets_in(&self, month: Month) -> impl Iterator<Item = &ParameterSet> {
        self.sets.iter().filter(move |set| set.period.contains(month))
    }

    pub fn can_subsidise(&self, row: &Row) -> bool {
        self.subsidies.iter().any(|subsidy| subsidy.voltages.contains(&row.voltage))
    }

    /// Whether a set can give a row another price. A late subsidy is nothing to a row that gets none.
    pub fn sets_apart(&self, set: &ParameterSet, row: &Row) -> bool {
        set.has_own_terms() || self.can_subsidise(row)
    }

    /// The set that the customers of `set` are in: itself, or another of the same label.
    pub fn set_like(&self, set: &ParameterSet, month: Month) -> Option<&ParameterSet> {
        let itself = self.sets_in(month).find(|own| own.id == set.id);
        itself.or_else(|| self.sets_in(month).find(|own| own.label == set.label))
    }

    /// The sets that hold in any of `months`.
    pub fn sets_within(&self, months: Period) -> impl Iterator<Item = &ParameterSet> {
        self.sets.iter().filter(move |set| months.months().any(|month| set.period.contains(month)))
    }

    /// Each version that holds in `month` or later, with its term.
    pub fn versions_from(
        &self,
        month: Month,
    ) -> impl Iterator<Item = (&Term, &Version<TermVersion>)> {
        let all = self
            .terms
            .iter()
            .flat_map(|term| term.versions.versions().iter().map(move |version| (term, version)));
        all.filter(move |(_, version)| version.period.last >= month)
    }

    pub fn term(&self, id: &str) -> Option<&Term> {
        self.terms.iter().find(|term| term.id == id)
    }

    pub fn in_force(&self, month: Month) -> impl Iterator<Item = (&Term, &TermVersion)> {
        self.terms.iter().filter_map(move |term| Some((term, term.versions.terms(month)?)))
    }

    /// A term's version, or the gap in its versions. Before its first, a term does not apply; but
    /// a tariff that has only the usual terms cannot do without its fuel term.
    pub fn version<'a>(
        &self,
        term: &'a Term,
        month: Month,
    ) -> Result<Option<&'a TermVersion>, Problem> {
        if let Some(end) = term.superseded(month) {
            return Err(end.refusal(month));
        }
        let is_required = if self.in_force(month).next().is_none() {
            // With no term in force, the first one reports the gap.
            std::ptr::eq(term, &self.terms[0])
        } else {
            term.id == FUEL && !self.has_own_formula(month)
        };
        if is_required { term.versions.required(month) } else { term.versions.optional(month) }
    }

    fn has_own_formula(&self, month: Month) -> bool {
        self.in_force(month).any(|(_, version)| version.method.own_formula().is_some())
    }

    /// Whether a `[[tax]]` adds the tax to the sum of the other terms.
    pub fn is_stated_without_tax(&self, month: Month) -> bool {
        self.in_force(month).any(|(_, version)| matches!(version.method, Method::Tax(_)))
    }

    /// Whether a term is part of the row's total under the versions of `month`.
    pub fn counts(&self, term: &Term, row: &Row, month: Month) -> bool {
        let is_replaced =
            self.in_force(month).any(|(_, version)| version.covers(row) && version.replaces(term));
        !term.per_kw() && !is_replaced
    }

    /// Whether a row is billed a term: within its total, or as a charge per kW.
    pub fn bills(&self, term: &Term, row: &Row, month: Month) -> bool {
        term.per_kw() || self.counts(term, row, month)
    }

    /// What the total is called, if not after fuel. It is empty where the built-in word serves.
    pub fn own_title(&self, month: Month) -> Option<&str> {
        if let Some(label) = &self.total_label {
            return Some(label);
        }
        let summed: Vec<&TermVersion> = self
            .in_force(month)
            .filter(|(_, version)| !matches!(version.method, Method::Tax(_)))
            .filter(|(term, _)| self.rows_in(month).any(|row| self.counts(term, row, month)))
            .map(|(_, version)| version)
            .collect();
        if let [TermVersion { label: Some(label), .. }] = summed[..] {
            return Some(label);
        }
        let lacks_fuel =
            self.term(FUEL).is_none_or(|term| matches!(self.version(term, month), Ok(None)));
        lacks_fuel.then_some("")
    }

    /// What `month` needs under the versions of `parameters_of`.
    pub fn needs(&self, month: Month, parameters_of: Month, market_delay: i32) -> Vec<Need<'_>> {
        self.in_force(parameters_of)
            .flat_map(|(_, version)| version.method.needs(month, month - market_delay))
            .collect()
    }

    /// What a month's prices need, in all their sets.
    pub fn all_needs(&self, month: Month) -> Vec<Need<'_>> {
        let sets = self.sets_in(month).flat_map(|set| {
            self.needs(month, set.parameters_of.unwrap_or(month), set.market_delay)
        });
        self.needs(month, month, 0).into_iter().chain(sets).collect()
    }

    /// The import prices that a month needs.
    pub fn fuels(&self, month: Month) -> BTreeSet<(Period, Fuel)> {
        let mut fuels = BTreeSet::new();
        for need in self.all_needs(month) {
            if let Need::Fuel(window, fuel) = need {
                fuels.insert((window, fuel));
            }
        }
        fuels
    }
}
