//! The classes of a tariff's customers, and the facts of each.

use serde::{Deserialize, Serialize};

use super::{Account, Amount, Facts, Movement, caps, rates};
use crate::inputs::Monthly;
use crate::notice::calculation::Calculation;
use crate::notice::labels::Labels;
use crate::notice::view::{Names, Priced};
use crate::pricing::{
    Basis, Method, Month, ParameterSet, Period, Row, Term, TermVersion, Usage, Variant,
};

/// The customers of one row of a tariff, in one set.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Class {
    /// The ids of the three. The main prices have no set.
    pub tariff: String,
    pub row: String,
    pub set: Option<String>,
    /// Such as 東京エリア.
    pub area: Option<String>,
    /// The tariff's name where the area goes without saying. It is empty if the area is all its name.
    pub plan: String,
    /// The row's title, note and voltage, and the unit of its price.
    pub title: String,
    pub note: Option<String>,
    pub voltage: String,
    pub unit: String,
    pub per_kwh: bool,
    /// Whom it is for, where the row has other classes.
    pub whose: Option<String>,
    /// Whether its row is the tariff's headline row.
    pub is_headline: bool,
    /// Whether a later notice announces its price.
    pub is_later: bool,
}

/// Whether a row is the block of a minimum charge, beyond which `metered` applies.
fn is_block_of(row: &Row, metered: &Row) -> bool {
    let is_block = matches!(row.usage, Usage::Deemed(_)) && row.label.starts_with("最初の");
    is_block && metered.per_kwh() && row.group == metered.group && row.voltage == metered.voltage
}

/// The supplier's note on a row. Without one, a price per kWh says where it starts under a minimum
/// charge, unless its label does.
pub fn row_note(row: &Row, rows: &[&Row], labels: &Labels) -> Option<String> {
    let beyond_the_block = || {
        let mut blocks = rows.iter().filter(|other| is_block_of(other, row));
        let (Usage::Deemed(kwh), None) = (&blocks.next()?.usage, blocks.next()) else {
            return None;
        };
        let words = labels.get("word", "beyond-minimum").replace("{}", &kwh.value.to_string());
        (row.label == "1kWhにつき").then_some(words)
    };
    row.note.clone().or_else(beyond_the_block)
}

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
        let had_it = |month| notice.parts_in(month).any(|old| old.tariff.id == part.tariff.id);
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
        for account in &mut accounts {
            account.facts.notes.clone_from(&notes);
        }
        accounts
    }

    /// The facts of the main prices, and of each set that has others.
    fn facts_by_set(&self, row: &Row) -> (Facts, Vec<(&'a ParameterSet, Facts)>) {
        let main = self.paying(None).facts(row);
        let mut apart = Vec::new();
        for set in self.main.basis.tariff.sets_within(self.printed_months) {
            let facts = self.paying(Some(set)).facts(row);
            if facts != main || self.had_other_prices(set, row) {
                apart.push((set, facts));
            }
        }
        (main, apart)
    }

    fn had_other_prices(&self, set: &ParameterSet, row: &Row) -> bool {
        let in_set = self.main.in_set(set);
        let kind = self.main.basis.tariff.month_kind;
        let mut variants =
            self.printed_months.months().map(|it| Variant::of(it, kind, self.month()));
        variants.any(|variant| in_set.total(row, variant) != self.main.total(row, variant))
    }

    /// Those of the sets that hold this month, and that the notice has a word for.
    fn notes(&self, apart: impl Iterator<Item = &'a ParameterSet>) -> Vec<String> {
        let told = Vec::from_iter(apart.chain(self.main.printed_sets()));
        let sets = self.main.basis.tariff.sets_in(self.month()).filter(|set| told.contains(set));
        let sets = sets.chain(self.part.later_sets_in(self.month()));
        sets.filter_map(|set| set.note.clone()).collect()
    }

    fn accounts_of_row(
        &self,
        row: &Row,
        main: Facts,
        apart: Vec<(&ParameterSet, Facts)>,
    ) -> Vec<Account> {
        let later = Vec::from_iter(self.part.later_sets_in(self.month()));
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
            let class = Class { is_later: true, ..of_set(set) };
            accounts.push(Account { class, facts: known_beforehand(&main, set) });
        }
        accounts
    }

    fn class(&self, row: &Row) -> Class {
        let Priced { labels, basis, headline, .. } = self.main;
        Class {
            tariff: basis.tariff.id.clone(),
            row: row.id.clone(),
            set: None,
            area: self.names.area.map(String::from),
            plan: self.names.plan.into(),
            title: row.title(),
            note: row_note(row, &self.main.rows, labels),
            voltage: labels.get("voltage", row.voltage.key()).into(),
            unit: labels.unit(row.unit()).into(),
            per_kwh: row.per_kwh(),
            whose: None,
            is_headline: row.id == headline.id,
            is_later: false,
        }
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
            has_last_month: self.has_last_month,
        }
    }
}

/// What holds for a set whose prices are announced later, since it does not depend on them.
fn known_beforehand(main: &Facts, set: &ParameterSet) -> Facts {
    let mut facts = Facts { levy: main.levy.clone(), ..Facts::default() };
    if set.subsidy_delay == 0 {
        facts.subsidies.clone_from(&main.subsidies);
    }
    if set.parameters_of.is_none() {
        facts.charges.clone_from(&main.charges);
        facts.caps.extend(main.caps.iter().filter(|cap| !cap.binds && cap.turn.is_none()).cloned());
        facts.revised = main.revised;
    }
    facts
}

/// The customers of one set of a tariff.
pub(super) struct Payers<'a> {
    /// Their own prices, and the main ones.
    pub priced: Priced<'a>,
    pub main: Priced<'a>,
    set: Option<&'a ParameterSet>,
    pub has_last_month: bool,
}

impl<'a> Payers<'a> {
    fn facts(&self, row: &Row) -> Facts {
        Facts {
            price: Amount::of(self.priced.sheet, &self.priced.id(row.total())),
            movement: Movement::of_price(self, row),
            subsidies: rates::subsidies(self, row),
            charges: rates::charges(self, row),
            levy: rates::levy(self),
            caps: caps::caps(self, row),
            revised: self.is_revised(row),
            notes: Vec::new(),
        }
    }

    pub fn is_in_a_set(&self) -> bool {
        self.set.is_some_and(|set| set.period.contains(self.main.basis.month))
    }

    pub fn of_the_main_prices(&self) -> Self {
        Self { priced: self.main.clone(), main: self.main.clone(), set: None, ..*self }
    }

    /// How they are priced in any month.
    pub fn basis_in(&self, month: Month) -> Basis<'a> {
        let Basis { facts, tariff, as_of, .. } = self.main.basis;
        let main = Basis::new(facts, tariff, month, as_of);
        self.set.map_or(main, |set| main.for_customers_of(set))
    }

    /// Last month's and this month's.
    fn bases(&self) -> [Basis<'a>; 2] {
        let month = self.main.basis.month;
        [self.basis_in(month - 1), self.basis_in(month)]
    }

    /// The versions of a term that a row is billed, last month and this month.
    pub fn versions(&self, term: &'a Term, row: &Row) -> [Option<&'a TermVersion>; 2] {
        self.bases().map(|basis| {
            let version = term.versions.terms(basis.parameters_of)?;
            version.covers(row).then_some(version)
        })
    }

    /// Whether the row has a last month to compare with, be its price known or not.
    pub fn is_compared(&self, row: &Row) -> bool {
        let last_month = self.priced.id(row.total()).with(Variant::Previous);
        self.has_last_month && self.priced.sheet.has(&last_month)
    }

    /// A fixed amount, a charge per kW and the tax are told under their own names.
    fn is_revised(&self, row: &Row) -> bool {
        let [before, now] = self.bases();
        let had_terms = before.tariff.in_force(before.parameters_of).next().is_some();
        let is_other = |term: &'a Term| match self.versions(term, row).map(following_prices) {
            [Some(old), Some(new)] => {
                let reads_spot = !new.method.spot_rules().is_empty();
                !old.prices_alike(new, row)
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
