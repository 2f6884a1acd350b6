//! One thing that a revision lays down anew.

use super::list::{Provision, Provisions};
use super::{Item, Number, Stated, Topic};
use crate::pricing::{Quantity, Side, Term};

#[derive(Clone, Debug)]
pub struct Difference<'a> {
    /// The term that it is within, if any.
    pub term: Option<&'a Term>,
    pub topic: Topic,
    pub item: Item,
    /// The months of the year that it is about. It is empty for the whole year.
    pub months: Vec<u32>,
    /// The season that has just those months.
    pub season: Option<String>,
    /// `None` on a side that lays nothing down about it.
    pub old: Option<Stated<'a>>,
    pub new: Option<Stated<'a>>,
}

impl<'a> Difference<'a> {
    /// In the order of the new list, and then what only the old one has.
    pub(super) fn between(old: &Provisions<'a>, new: &Provisions<'a>) -> Vec<Self> {
        let ended = old.0.iter().filter(|provision| new.counterpart(provision).is_none());
        let mut all: Vec<Self> = Vec::new();
        for provision @ Provision { topic, item, month, .. } in new.0.iter().chain(ended) {
            let [was, is] = [old, new].map(|list| list.counterpart(provision).cloned());
            // An item that comes or goes has no other name.
            let is_a_name = matches!(topic, Topic::Name | Topic::ValueUnit);
            let only_names = is_a_name && (was.is_none() || is.is_none());
            if was == is || only_names {
                continue;
            }
            let difference = Self { item: item.clone(), ..Self::of(*topic, was, is) };
            match all.iter_mut().find(|known| known.is_but_for_its_months(&difference)) {
                Some(known) => known.months.extend(month),
                None => all.push(Self { months: Vec::from_iter(*month), ..difference }),
            }
        }
        for difference in &mut all {
            difference.name_its_months(old, new);
        }
        all
    }

    pub(super) fn of(topic: Topic, old: Option<Stated<'a>>, new: Option<Stated<'a>>) -> Self {
        let item = Item::default();
        Self { term: None, topic, item, months: Vec::new(), season: None, old, new }
    }

    pub fn on(&self, side: Side) -> Option<&Stated<'a>> {
        side.of([&self.old, &self.new]).as_ref()
    }

    pub fn number(&self, side: Side) -> Option<&Number> {
        self.on(side)?.as_number()
    }

    /// Tells it from the others of its row or plan, and from one that lays down something else.
    pub fn key(&self) -> String {
        let term = self.term.map_or("", |term| &term.id);
        let months = self.months.iter().map(u32::to_string);
        let pieces = [term, self.topic.key(), &self.item.key].map(String::from).into_iter();
        Vec::from_iter(
            pieces
                .chain(months)
                .chain(self.new.as_ref().map(Stated::key))
                .filter(|piece| !piece.is_empty()),
        )
        .join(" ")
    }

    fn is_but_for_its_months(&self, other: &Self) -> bool {
        (self.topic, &self.item.key) == (other.topic, &other.item.key)
            && (&self.old, &self.new) == (&other.old, &other.new)
    }

    /// A value for a part of the year is a figure of its own, beside that of the priced month.
    fn name_its_months(&mut self, old: &Provisions, new: &Provisions) {
        if self.months.len() == 12 {
            self.months.clear();
        }
        let Some(&first) = self.months.first() else { return };
        self.season = new.season_of(&self.months).or(old.season_of(&self.months)).map(Into::into);
        for stated in self.old.iter_mut().chain(&mut self.new) {
            if let Stated::Number(number) = stated {
                let name = &mut number.name;
                name.quantity = Quantity::InMonth(Box::new(name.quantity.clone()), first);
            }
        }
    }
}
