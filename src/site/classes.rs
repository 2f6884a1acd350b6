//! The classes of one tariff, as its page follows them through the months.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use serde::Serialize;

use super::items::Item;
use crate::archive::prices::{Prices, SUBSIDY};
use crate::archive::{Archive, ListedTerm, old_accounts};
use crate::inputs::Monthly;
use crate::notice::account::{Account, Accounts, Class, Telling};
use crate::pricing::{Month, Voltage, WrittenId};

const TOTAL: &str = "total";

/// More months than these cannot be told apart on a phone.
const CHARTED_MONTHS: i32 = 36;

/// More flat rates than these share one table, or the page would be dozens of times as long.
const MOST_FLAT_RATES: usize = 3;

/// Every class of a tariff's latest edition.
#[derive(Serialize)]
pub struct Classes<'a> {
    /// Those with a section of their own, the headline row first.
    classes: Vec<ClassSection<'a>>,
    /// The others.
    flat_rates: Vec<Standing>,
}

/// A class's account in the latest month, with its earlier prices.
#[derive(Serialize)]
struct Standing {
    #[serde(flatten)]
    account: Account,
    /// The ids of its prices, where they are known.
    last_month: Option<String>,
    year_ago: Option<String>,
    /// Whether last month's is only what the same method gives.
    is_reference: bool,
}

#[derive(Serialize)]
struct ClassSection<'a> {
    #[serde(flatten)]
    standing: Standing,
    /// The id of its section.
    anchor: String,
    told: Telling,
    low_voltage: bool,
    /// Whether a subsidy was paid in any month.
    subsidised: bool,
    /// The charges per kW that it had in any month.
    per_kw_terms: Vec<&'a ListedTerm>,
    points: Vec<Point>,
    /// One for each of the page's `runs`. It is null where no price of the class was published.
    lines: Vec<Option<Line>>,
}

/// A month of the chart, with the ids of its figures.
#[derive(Serialize)]
struct Point {
    year: i32,
    number: u32,
    total: Option<String>,
    subsidy: Option<String>,
}

#[derive(Serialize)]
struct Line {
    /// What the ids of the class's prices end with in that month.
    suffix: String,
    /// Whether some of its customers may have been in a set that the page does not show.
    had_other_prices: bool,
}

/// One tariff's current editions.
pub struct Editions<'a> {
    by_month: BTreeMap<Month, &'a Item<'a>>,
    latest: &'a Item<'a>,
    /// What the inputs say of the tariff. Only they know of sets whose prices were not published.
    part: Option<&'a Monthly>,
}

/// One class through those editions.
struct Trace<'a, 'b> {
    editions: &'b Editions<'a>,
    class: &'b Class,
}

/// Where an edition has a class's prices.
struct Paid<'a> {
    item: &'a Item<'a>,
    row: &'a str,
    set: Option<&'a str>,
}

impl<'a> Classes<'a> {
    /// `runs` has a month for each line of the table of all months.
    pub fn of(
        editions: &Editions<'a>,
        archive: &Archive,
        runs: &[Month],
        per_kw_terms: &[&'a ListedTerm],
    ) -> Self {
        let mut accounts = editions.accounts(archive);
        accounts.sort_by_key(|it| (!it.class.is_headline, !it.class.per_kwh));
        let all = Vec::from_iter(accounts.iter().map(|account| account.class.clone()));
        let are_few = all.iter().filter(|class| !class.per_kwh).count() <= MOST_FLAT_RATES;

        let mut classes = Vec::new();
        let mut flat_rates = Vec::new();
        for (class, account) in all.iter().zip(accounts) {
            let trace = Trace { editions, class };
            let standing = trace.standing(account);
            if class.per_kwh || class.is_headline || are_few {
                classes.push(trace.section(standing, &all, runs, per_kw_terms));
            } else {
                flat_rates.push(standing);
            }
        }
        Self { classes, flat_rates }
    }
}

impl<'a> Editions<'a> {
    /// `items` are oldest first, and end with `latest`.
    pub fn of(items: &'a [Item], latest: &'a Item, part: Option<&'a Monthly>) -> Self {
        let current = items.iter().filter(|item| item.current);
        Self { by_month: current.map(|item| (item.entry.month, item)).collect(), latest, part }
    }

    pub fn get(&self, month: Month) -> Option<&'a Item<'a>> {
        self.by_month.get(&month).copied()
    }

    /// The latest edition's accounts of the tariff, with the ids that the site gives their figures.
    fn accounts(&self, archive: &Archive) -> Vec<Account> {
        let Item { entry, tariff, record, .. } = self.latest;
        let Some(edition) = record else { return Vec::new() };
        let tariffs = Prices::all(edition);
        let is_own = |prices: &&Prices| tariff.as_ref().is_none_or(|id| id == prices.id);
        let Some(prices) = tariffs.iter().find(is_own) else { return Vec::new() };

        let follows_another = archive.current(&entry.notice, entry.month - 1).is_some();
        let derived = || old_accounts::of(edition, &tariffs, follows_another);
        let mut accounts = edition.accounts().unwrap_or_else(derived);
        accounts.classes.retain(|account| account.class.tariff == prices.id);
        for amount in accounts.amounts_mut() {
            amount.id = format!("{}/{}/{}", entry.notice, entry.month, amount.id);
        }
        for set in &prices.listing.sets {
            self.add_set(&mut accounts.classes, set, prices.set_label(set));
        }
        accounts.classes
    }

    /// A set that pays the main price today is a class here wherever it once paid another.
    fn add_set(&self, accounts: &mut Vec<Account>, set: &str, label: &str) {
        let mut sets = self.part.into_iter().flat_map(Monthly::all_sets);
        let main_label = sets.find(|it| it.id == set).map(|it| it.main_label.clone());
        for row in &self.latest.listing().rows {
            let position = |set: Option<&str>| {
                accounts
                    .iter()
                    .position(|it| it.class.row == row.id && it.class.set.as_deref() == set)
            };
            let (Some(main), None) = (position(None), position(Some(set))) else { continue };
            if self.by_month.values().any(|item| is_apart(item, &row.id, set)) {
                let mut account = accounts[main].clone();
                account.class.set = Some(set.into());
                account.class.whose = Some(label.into());
                accounts.insert(main + 1, account);
                let whose = &mut accounts[main].class.whose;
                *whose = whose.take().or(main_label.clone());
            }
        }
    }
}

/// Whether an edition gives the set another price of that row than the main one.
fn is_apart(item: &Item, row: &str, set: &str) -> bool {
    let total = |set| item.listing().price(row, TOTAL, set);
    total(Some(set)).is_some_and(|own| Some(own) != total(None))
}

impl<'a, 'b> Trace<'a, 'b> {
    fn month(&self) -> Month {
        self.editions.latest.entry.month
    }

    /// Outside their set's months, its customers pay the main prices.
    fn paid_in(&self, month: Month) -> Option<Paid<'b>> {
        let item = self.editions.get(month)?;
        let paid = |set| Paid { item, row: &self.class.row, set };
        let listed = |id: &str| item.listing().sets.iter().find(|set| *set == id);
        let Some(id) = &self.class.set else { return Some(paid(None)) };
        if let Some(set) = listed(id) {
            return Some(paid(Some(set.as_str())));
        }
        match self.namesake_in(id, month) {
            Some(namesake) => Some(paid(Some(listed(namesake)?.as_str()))),
            None => Some(paid(None)),
        }
    }

    /// The id of the set that has this one's customers in `month`, be its prices published or not.
    fn namesake_in(&self, id: &str, month: Month) -> Option<&'a str> {
        let part = self.editions.part?;
        let label = &part.all_sets().find(|set| set.id == id)?.label;
        Some(&part.all_sets_in(month).find(|set| set.label == *label)?.id)
    }

    /// Before their set began, its customers may have been in another one, whose price was not the main one.
    fn is_a_guess(&self, paid: &Paid) -> bool {
        let mut sets = paid.item.listing().sets.iter();
        let lacks_its_set = self.class.set.is_some() && paid.set.is_none();
        lacks_its_set && sets.any(|set| is_apart(paid.item, paid.row, set))
    }

    fn standing(&self, mut account: Account) -> Standing {
        let last_month = self.paid_in(self.month() - 1);
        let published = last_month.as_ref().and_then(|paid| paid.value(TOTAL));
        // Last month may have been corrected since, and the change is then no longer its difference.
        let outdated = account.facts.movement.take_if(|movement| {
            let previous = movement.previous.as_ref().zip(published);
            previous.is_some_and(|(previous, published)| previous.value != published)
        });
        if outdated.is_some() {
            // These are told against last month too. The table of months still has their amounts.
            account.facts.subsidies.clear();
        }
        let recalled = account.facts.movement.as_ref().and_then(|it| it.previous.clone());
        let year_ago = self.paid_in(self.month() - 12).filter(|paid| !self.is_a_guess(paid));
        let gist = self.editions.latest.record.as_ref().and_then(|edition| edition.gist.as_ref());
        Standing {
            last_month: last_month.and_then(|paid| paid.id(TOTAL)).or(recalled.map(String::from)),
            year_ago: year_ago.and_then(|paid| paid.id(TOTAL)),
            is_reference: published.is_none() && gist.is_some_and(|gist| gist.first_month),
            account,
        }
    }

    fn section(
        &self,
        standing: Standing,
        all: &[Class],
        runs: &[Month],
        per_kw_terms: &[&'a ListedTerm],
    ) -> ClassSection<'a> {
        let paid = Vec::from_iter(runs.iter().map(|month| self.paid_in(*month)));
        let was_ever = |column: &str| {
            paid.iter().flatten().filter_map(|paid| paid.value(column)).any(|it| !it.is_zero())
        };
        let mut rows = self.editions.latest.listing().rows.iter();
        let alone = Accounts { classes: vec![standing.account.clone()], bills: Vec::new() };
        ClassSection {
            anchor: WrittenId::of_column("class", &self.class.row, self.class.set.as_deref()),
            told: Telling::of(&alone),
            low_voltage: rows.any(|it| it.id == self.class.row && it.voltage == Voltage::Low.key()),
            subsidised: was_ever(SUBSIDY),
            per_kw_terms: per_kw_terms.iter().copied().filter(|term| was_ever(&term.id)).collect(),
            points: self.points(),
            lines: paid.iter().map(|paid| Some(self.line(paid.as_ref()?, all))).collect(),
            standing,
        }
    }

    fn points(&self) -> Vec<Point> {
        let months = (0..CHARTED_MONTHS).rev().map(|back| self.month() - back);
        let points = months.map(|month| {
            let paid = self.paid_in(month);
            Point {
                year: month.year(),
                number: month.number(),
                total: paid.as_ref().and_then(|paid| paid.id(TOTAL)),
                subsidy: paid.as_ref().and_then(|paid| paid.id(SUBSIDY)),
            }
        });
        points.skip_while(|point| point.total.is_none()).collect()
    }

    fn line(&self, paid: &Paid, all: &[Class]) -> Line {
        let month = paid.item.entry.month;
        let is_shown = |set: &str| {
            let of_row = all.iter().filter(|class| class.row == paid.row);
            let mut theirs = of_row.filter_map(|class| Trace { class, ..*self }.paid_in(month));
            theirs.any(|paid| paid.set == Some(set))
        };
        let mut sets = paid.item.listing().sets.iter();
        Line {
            suffix: paid.set.map(|set| format!("@{set}")).unwrap_or_default(),
            had_other_prices: paid.set.is_none()
                && sets.any(|set| is_apart(paid.item, paid.row, set) && !is_shown(set)),
        }
    }
}

impl Paid<'_> {
    fn value(&self, column: &str) -> Option<Decimal> {
        self.item.listing().price(self.row, column, self.set)
    }

    /// `None` if the edition has no such price.
    fn id(&self, column: &str) -> Option<String> {
        self.value(column)?;
        Some(self.item.prefix() + &WrittenId::of_column(self.row, column, self.set))
    }
}
