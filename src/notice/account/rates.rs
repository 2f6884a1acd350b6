//! The subsidies, the charges per kW and the levy: rates that are set, and follow no price.

use serde::{Deserialize, Serialize};

use super::Amount;
use super::payers::Payers;
use crate::notice::japanese;
use crate::pricing::{self, FigureId, Month, Quantity, Row, Sheet, Variant, Voltage};

/// A rate in this month, with what it was if that is another.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Rate {
    pub name: String,
    /// `None` in the month after its last.
    pub now: Option<Amount>,
    pub turn: Option<Turn>,
    /// Last month's rate, and the difference, where it has turned.
    pub before: Option<Amount>,
    pub change: Option<Amount>,
}

/// What became of a rate or a cap since last month.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Turn {
    Starts,
    Rises,
    Falls,
    Ends,
    /// Of a cap: it has begun to hold the price down, or has ceased to.
    Binds,
    Frees,
}

/// A subsidy, whose rate is per kWh.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Subsidy {
    #[serde(flatten)]
    pub rate: Rate,
    /// What a reason or a column calls it, such as 国の支援.
    pub short_name: String,
    pub url: Option<String>,
    /// The unbroken months in which it pays, as far as they are known.
    pub months: Option<String>,
}

impl Rate {
    /// `None` if it is nothing in both months, or not known in this one.
    fn of(name: String, sheet: &Sheet, id: &FigureId, is_compared: bool) -> Option<Self> {
        let is_known = |variant| sheet.get(&id.with(variant)).is_none_or(|it| it.gap().is_none());
        let amount = |variant| Amount::of(sheet, &id.with(variant)).filter(|it| it.sign() != 0);
        let now = amount(Variant::Current);
        let before = amount(Variant::Previous);
        let turn =
            Turn::between(before.as_ref().map(|it| it.value), now.as_ref().map(|it| it.value))
                .filter(|_| {
                    is_compared && is_known(Variant::Previous) && is_known(Variant::Current)
                });
        (now.is_some() || turn.is_some()).then(|| Self {
            name,
            now,
            turn,
            before: turn.and(before),
            change: turn.and_then(|_| amount(Variant::Change)),
        })
    }

    pub(super) fn amounts_mut(&mut self) -> impl Iterator<Item = &mut Amount> {
        [&mut self.now, &mut self.before, &mut self.change].into_iter().flatten()
    }

    pub(super) fn is_ever_negative(&self) -> bool {
        self.now.iter().chain(&self.before).any(|amount| amount.sign() < 0)
    }

    /// The rate as it stands, whatever it was.
    pub(super) fn standing(&self) -> Option<Self> {
        let standing = Self { turn: None, before: None, change: None, ..self.clone() };
        self.now.is_some().then_some(standing)
    }
}

impl Turn {
    pub fn between<T: Ord>(before: Option<T>, now: Option<T>) -> Option<Self> {
        match (before, now) {
            (None, Some(_)) => Some(Self::Starts),
            (Some(_), None) => Some(Self::Ends),
            (Some(before), Some(now)) if before < now => Some(Self::Rises),
            (Some(before), Some(now)) if before > now => Some(Self::Falls),
            _ => None,
        }
    }
}

pub(super) fn subsidies(payers: &Payers, row: &Row) -> Vec<Subsidy> {
    let priced = &payers.priced;
    let subsidies = priced.basis.tariff.subsidies.iter().filter_map(|subsidy| {
        let id = priced.id(subsidy.quantity(row.voltage));
        let rate = Rate::of(subsidy.name.clone(), priced.sheet, &id, payers.is_compared(row))?;
        let short_name =
            Some(priced.labels.get("subsidy", &subsidy.id)).filter(|it| !it.is_empty());
        Some(Subsidy {
            rate,
            short_name: short_name.unwrap_or(&subsidy.name).into(),
            url: subsidy.url.clone(),
            months: months_paid(payers, subsidy, row.voltage),
        })
    });
    subsidies.collect()
}

fn months_paid(payers: &Payers, subsidy: &pricing::Subsidy, voltage: Voltage) -> Option<String> {
    let now = payers.priced.basis;
    let bill = |month| payers.basis_in(month).subsidy_month();
    let pays = |month: &Month| subsidy.pays_on(bill(*month), voltage);
    let first = (0..).map(|back| now.month - back).take_while(pays).last()?;
    let last = (0..).map(|ahead| now.month + ahead).take_while(pays).last()?;
    // Where a delay comes or goes meanwhile, one class holds customers with different months.
    let delays = || now.tariff.sets.iter().filter(|set| set.subsidy_delay != 0);
    let start_differs = delays().any(|set| payers.has_joined_or_left(set, first));
    let end_differs =
        delays().any(|set| now.month < set.period.first && set.period.first <= last + 1);
    // A month that is not yet entered may pay too, so the run is not known to stop at it.
    japanese::known_period(
        (subsidy.is_known_at(bill(first - 1), voltage) && !start_differs).then_some(first),
        (subsidy.is_known_at(bill(last + 1), voltage) && !end_differs).then_some(last),
        |month| japanese::tariff_month(month, now.tariff.month_kind),
    )
}

pub(super) fn charges(payers: &Payers, row: &Row) -> Vec<Rate> {
    let priced = &payers.priced;
    let terms = priced.basis.tariff.terms.iter().filter(|term| term.per_kw());
    let charges = terms.filter_map(|term| {
        let name = priced.labels.term(term, priced.basis.parameters_of);
        let id = priced.id(row.quantity(term.figure()));
        Rate::of(name, priced.sheet, &id, payers.is_compared(row))
    });
    charges.collect()
}

/// It is the same in every set and row.
pub(super) fn levy(payers: &Payers) -> Option<Rate> {
    let main = &payers.main;
    let name = main.labels.get("cause", "levy").into();
    Rate::of(name, main.sheet, &main.id(Quantity::Levy), payers.has_last_month)
}
