//! All that one version of a term, a plan or a tariff lays down.

use super::{Item, Stated, Topic};
use crate::pricing::{Name, Param, Season};

pub(super) struct Provision<'a> {
    pub topic: Topic,
    pub item: Item,
    /// The month of the year, for a value that may have seasons.
    pub month: Option<u32>,
    pub stated: Stated<'a>,
}

#[derive(Default)]
pub(super) struct Provisions<'a>(pub Vec<Provision<'a>>);

impl Provision<'_> {
    fn is_about(&self, other: &Self) -> bool {
        (self.topic, &self.item.key, self.month) == (other.topic, &other.item.key, other.month)
    }
}

impl<'a> Provisions<'a> {
    pub fn add(&mut self, topic: Topic, stated: Stated<'a>) {
        self.add_for(&Item::default(), topic, stated);
    }

    pub fn add_for(&mut self, item: &Item, topic: Topic, stated: Stated<'a>) {
        let provision = Provision { topic, item: item.clone(), month: None, stated };
        // Several tiers may name one season.
        if self.counterpart(&provision).is_none() {
            self.0.push(provision);
        }
    }

    /// A value for each month of the year. So a season that comes, goes, grows or gets another
    /// value shows in just the months that it moves.
    pub fn add_seasonal<T>(
        &mut self,
        item: &Item,
        topic: Topic,
        name: &Name,
        (usual, seasons): (&T, &[Season<T>]),
        param: impl Fn(&T) -> Option<&Param>,
    ) {
        for Season { label, months, value: _ } in seasons {
            let mut months = months.clone();
            months.sort_unstable();
            self.add_for(&Item::called(label), Topic::Season, Stated::Season(months));
        }
        for month in 1..=12 {
            let season = seasons.iter().find(|season| season.months.contains(&month));
            let value = param(season.map_or(usual, |season| &season.value));
            let stated = Stated::number_if_known(name.clone(), value);
            self.0.push(Provision { topic, item: item.clone(), month: Some(month), stated });
        }
    }

    /// What it lays down about the same thing as `provision`.
    pub fn counterpart(&self, provision: &Provision) -> Option<&Stated<'a>> {
        let own = self.0.iter().find(|own| own.is_about(provision))?;
        Some(&own.stated)
    }

    /// The label of the season that has just these months.
    pub fn season_of(&self, months: &[u32]) -> Option<&str> {
        let has_them = |it: &&Provision| matches!(&it.stated, Stated::Season(own) if own == months);
        Some(&self.0.iter().find(has_them)?.item.label)
    }
}
