//! The classes into which a tariff's customers fall in one month.

use super::payers::Payers;
use super::{Account, Class, Facts};
use crate::inputs::Monthly;
use crate::notice::calculation::Calculation;
use crate::notice::view::{Names, Priced};
use crate::pricing::{Month, ParameterSet, Period, Row, Subsidy};

/// All who are on one tariff of a notice.
pub(super) struct Customers<'a> {
    pub part: &'a Monthly,
    pub main: Priced<'a>,
    pub names: Names<'a>,
    /// Whether they were told prices last month, or such prices stand in as 参考値.
    has_last_month: bool,
    /// The months whose prices the notice prints.
    printed_months: Period,
}

impl<'a> Customers<'a> {
    pub fn new(
        calculation: &Calculation,
        part: &'a Monthly,
        main: Priced<'a>,
        names: Names<'a>,
    ) -> Self {
        let Calculation { notice, month, .. } = *calculation;
        let had_it = |month| notice.has_tariff_in(&part.tariff, month);
        let joins = part.is_in_an_overview() && !had_it(month - 1);
        let has_last_month = !joins && !notice.had_yet_to_serve(&part.tariff, month - 1);
        let earlier = notice.earlier_months(month).filter(|old| notice.period.contains(*old));
        let last_month = has_last_month.then_some(month - 1);
        let first = earlier.filter(|old| had_it(*old)).chain(last_month).min().unwrap_or(month);
        Self { part, main, names, has_last_month, printed_months: Period { first, last: month } }
    }

    fn month(&self) -> Month {
        self.main.basis.month
    }

    /// Row by row, with the main prices first.
    pub fn accounts(&self) -> Vec<Account> {
        let facts = |row| self.facts_by_set(row);
        let rows = Vec::from_iter(self.main.rows.iter().map(|row| (*row, facts(row))));
        let notes = self.notes(rows.iter().flat_map(|(_, (_, apart))| apart).map(|(set, _)| *set));
        let mut accounts = Vec::new();
        for (row, (main, apart)) in rows {
            accounts.extend(self.accounts_of_row(row, main, apart));
        }
        let ended_sets = self.ended_sets();
        for account in &mut accounts {
            account.facts.notes.clone_from(&notes);
            account.facts.ended_sets.clone_from(&ended_sets);
        }
        accounts
    }

    /// The facts of the main prices, and of each set that has others.
    fn facts_by_set(&self, row: &Row) -> (Facts, Vec<(&'a ParameterSet, Facts)>) {
        let main = Facts::of(&self.paying(None), row);
        let with_other_prices = self.main.sets_apart(row, self.printed_months);
        let mut apart = Vec::new();
        for set in self.main.basis.tariff.sets_within(self.printed_months) {
            let facts = Facts::of(&self.paying(Some(set)), row);
            if facts != main || with_other_prices.contains(&set) {
                apart.push((set, facts));
            }
        }
        (main, apart)
    }

    /// Those of the sets that hold this month, and that the notice has a word for.
    fn notes(&self, apart: impl Iterator<Item = &'a ParameterSet>) -> Vec<String> {
        let told = Vec::from_iter(apart.chain(self.main.printed_sets()));
        let sets = self.main.basis.tariff.sets_in(self.month()).filter(|set| told.contains(set));
        let sets = sets.chain(self.part.later_sets_in(self.month()));
        sets.filter_map(|set| set.note.clone()).collect()
    }

    /// A set that a namesake follows has not ended for its customers.
    fn ended_sets(&self) -> Vec<String> {
        let month = self.month();
        let goes_on =
            |set: &ParameterSet| self.part.all_sets_in(month).any(|it| it.label == set.label);
        let ended =
            self.part.all_sets_in(month - 1).filter(|set| self.has_last_month && !goes_on(set));
        ended.map(|set| set.label.clone()).collect()
    }

    fn accounts_of_row(
        &self,
        row: &Row,
        main: Facts,
        apart: Vec<(&ParameterSet, Facts)>,
    ) -> Vec<Account> {
        let holds_in = |set: &ParameterSet, month| set.period.contains(month);
        let later = self.part.later_sets.iter().filter(|set| {
            holds_in(set, self.month()) || (self.has_last_month && holds_in(set, self.month() - 1))
        });
        let later = Vec::from_iter(later.filter(|set| self.may_differ(set, row)));
        let sets = Vec::from_iter(apart.iter().map(|(set, _)| *set).chain(later.iter().copied()));
        let class = Class { whose: ParameterSet::main_customers(&sets), ..self.class(row) };
        let of_set = |set: &ParameterSet| Class {
            set: Some(set.id.clone()),
            whose: Some(self.label_among(set, &sets)),
            ..class.clone()
        };
        let mut accounts = vec![Account { class: class.clone(), facts: main.clone() }];
        for (set, mut facts) in apart {
            if let Some(movement) = &mut facts.movement {
                movement.against = self.others_last_month(set, &sets);
            }
            accounts.push(Account { class: of_set(set), facts });
        }
        for set in later {
            // Once it has ended they pay the main price, but what they paid before is not known here.
            let is_later = holds_in(set, self.month());
            let price = main.price.clone().filter(|_| !is_later);
            let facts = Facts { price, ..main.known_beforehand(set) };
            accounts.push(Account { class: Class { is_later, ..of_set(set) }, facts });
        }
        accounts
    }

    /// A set that only delays subsidies is nothing to a row that gets none.
    fn may_differ(&self, set: &ParameterSet, row: &Row) -> bool {
        let main = self.main.basis;
        let bills = [main, main.under(set)].map(|basis| basis.subsidy_month());
        let is_paid =
            |subsidy: &Subsidy| bills.iter().any(|bill| subsidy.may_pay(*bill, row.voltage));
        set.has_own_terms() || main.tariff.subsidies.iter().any(|subsidy| is_paid(subsidy))
    }

    fn class(&self, row: &Row) -> Class {
        let Priced { labels, basis, headline, .. } = self.main;
        let class = Class::of(basis.tariff, self.names, row, &self.main.rows, labels);
        Class { is_headline: row.id == headline.id, ..class }
    }

    /// The customers of a set that has ended pay the main prices, unless they are in one of today's.
    fn label_among(&self, set: &ParameterSet, sets: &[&ParameterSet]) -> String {
        let holds = |set: &&ParameterSet| set.period.contains(self.month());
        let of_today = Vec::from_iter(sets.iter().copied().filter(holds));
        match ParameterSet::main_customers(&of_today).filter(|_| !holds(&set)) {
            Some(others) if others != set.main_label => format!("{}、{others}", set.label),
            _ => set.label.clone(),
        }
    }

    /// A new set is compared with last month's main price. Says whose that was, if not everyone's.
    fn others_last_month(&self, set: &ParameterSet, sets: &[&ParameterSet]) -> Option<String> {
        let held = |set: &&ParameterSet| set.period.contains(self.month() - 1);
        let of_last_month = Vec::from_iter(sets.iter().copied().filter(held));
        let is_new = !held(&set) && set.period.contains(self.month());
        ParameterSet::main_customers(&of_last_month).filter(|_| is_new)
    }

    /// Those of them who are in a set, or pay the main prices.
    pub fn paying(&self, set: Option<&'a ParameterSet>) -> Payers<'a> {
        Payers {
            priced: set.map_or_else(|| self.main.clone(), |set| self.main.in_set(set)),
            main: self.main.clone(),
            set,
            against: self.month() - 1,
            has_last_month: self.has_last_month,
        }
    }
}
