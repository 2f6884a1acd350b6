//! The accounts of an edition that recorded none, as far as its figures and names give them.

use super::prices::{Prices, figure_of};
use super::{Edition, ListedRow};
use crate::notice::Labels;
use crate::notice::account::{Account, Accounts, Amount, Class, Facts, Movement, Rate, Reason};
use crate::pricing::amount::difference;
use crate::pricing::{FigureId, Quantity, Variant, WrittenId};

/// `follows_another` says whether the notice of the month before stands published too.
pub fn of(edition: &Edition, tariffs: &[Prices], follows_another: bool) -> Accounts {
    // Without a gist, only a published month before it shows that this is no first month.
    let may_compare = edition.gist.is_some() || follows_another;
    let mut classes = Vec::new();
    for prices in tariffs {
        for row in &prices.listing.rows {
            let sets =
                Vec::from_iter(prices.sets().flatten().filter(|set| is_apart(prices, row, set)));
            for set in [None].into_iter().chain(sets.iter().copied().map(Some)) {
                let record = Record { prices, row, set };
                let class = record.class(!sets.is_empty());
                classes
                    .push(Account { facts: record.facts(may_compare && class.is_headline), class });
            }
        }
    }
    Accounts { classes, bills: Vec::new() }
}

/// Whether the set's price or its change is not the main one.
fn is_apart(prices: &Prices, row: &ListedRow, set: &str) -> bool {
    let change = |set| prices.value(&prices.total_id(row, set).with(Variant::Change));
    let moves_apart = change(Some(set)).is_some_and(|own| Some(own) != change(None));
    moves_apart || prices.total(row, Some(set)) != prices.total(row, None)
}

/// What an edition has of one class.
struct Record<'a> {
    prices: &'a Prices<'a>,
    row: &'a ListedRow,
    set: Option<&'a str>,
}

impl Record<'_> {
    fn class(&self, has_other_sets: bool) -> Class {
        let Self { prices, row, set } = *self;
        let names = &prices.names;
        let main_label = names.main_label.as_ref().or(names.headline_for.as_ref());
        let main_label = main_label.filter(|_| has_other_sets).cloned();
        Class {
            tariff: prices.id.into(),
            row: row.id.clone(),
            set: set.map(String::from),
            plan: names.name.clone(),
            title: row.label.clone(),
            voltage: Labels::built_in().get("voltage", &row.voltage).into(),
            unit: row.unit.clone(),
            per_kwh: row.unit.contains("kWh"),
            whose: set.map(|set| prices.set_label(set).into()).or(main_label),
            is_headline: prices.listing.headline.as_ref() == Some(&row.id),
            ..Class::default()
        }
    }

    /// Those releases compared the headline row alone.
    fn facts(&self, is_compared: bool) -> Facts {
        let names = &self.prices.names;
        Facts {
            price: self.amount(&self.prices.total_id(self.row, self.set)),
            movement: self.movement().filter(|_| is_compared && !names.joins),
            charges: self.charges(),
            revised: names.revised,
            notes: names.set_notes.clone(),
            ..Facts::default()
        }
    }

    fn amount(&self, id: &FigureId) -> Option<Amount> {
        Some(Amount { id: id.to_string(), value: self.prices.value(id)? })
    }

    fn movement(&self) -> Option<Movement> {
        let total = self.prices.total_id(self.row, self.set);
        let change = self.amount(&total.with(Variant::Change))?;
        let previous = self.amount(&total.with(Variant::Previous));
        let causes = self.causes();
        let rest = causes.iter().fold(change.value, |rest, it| difference(rest, it.amount.value));
        Some(Movement::new(previous, change, rest.is_zero().then_some(causes)))
    }

    /// In the notice's order.
    fn causes(&self) -> Vec<Reason> {
        let branch = self.prices.branch_of(self.set);
        let told = self.prices.names.causes.iter().filter_map(|(id, name)| {
            let cause = WrittenId(id).cause_in(&branch)?;
            let amount = self.amount(&branch.id(Quantity::Cause(cause.clone())))?;
            Some(Reason::named(name, &cause, amount))
        });
        told.filter(|reason| reason.sign != 0).collect()
    }

    fn charges(&self) -> Vec<Rate> {
        let branch = self.prices.branch_of(self.set);
        let per_kw = self.prices.components().filter(|component| component.per_kw);
        let charges = per_kw.filter_map(|charge| {
            let figure = figure_of(charge.id);
            self.prices.price(self.row, figure.clone(), self.set)?;
            let now = self.amount(&branch.id(Quantity::of_row(&self.row.id, figure)));
            Some(Rate { name: charge.name.into(), now, turn: None, before: None, change: None })
        });
        charges.collect()
    }
}
