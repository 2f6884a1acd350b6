//! What a version of a plan's rates lays down.

use std::collections::BTreeSet;

use super::list::Provisions;
use super::{Difference, Item, Stated, Topic};
use crate::pricing::{
    BasicCharge, BillFigure, EnergyFigure, MinimumCharge, Month, Name, Param, Plan, Rates, Season,
    Tier, TimeOfUse, tier_label,
};

impl Plan {
    /// Between its rates in `month` and in the month before. A plan that starts or stops has none.
    /// Its figures are those of the bill `bill`.
    pub fn differences(&self, month: Month, bill: &str) -> Vec<Difference<'_>> {
        let both = self.rates.terms(month - 1).zip(self.rates.terms(month));
        let Some((old, new)) = both.filter(|_| self.rates.changes_in(month)) else {
            return Vec::new();
        };
        let list = |rates, other| {
            let mut lister = Lister { plan: self, bill, list: Provisions::default() };
            lister.rates(rates, other);
            lister.list
        };
        Difference::between(&list(old, new), &list(new, old))
    }

    /// Whether it has other unit prices than in the month before. A season is no revision.
    pub fn is_revised_in(&self, month: Month) -> bool {
        self.differences(month, "").iter().any(|difference| difference.topic.is_a_price())
    }
}

struct Lister<'a, 'b> {
    plan: &'a Plan,
    bill: &'b str,
    list: Provisions<'a>,
}

impl<'a> Lister<'a, '_> {
    fn name(&self, figure: BillFigure, part: &str) -> Name {
        self.plan.name_of(self.bill, figure, part)
    }

    fn number(&mut self, topic: Topic, figure: BillFigure, param: &Param) {
        self.list.add(topic, Stated::number(self.name(figure, ""), param));
    }

    /// `other` is the version that it will be held against.
    fn rates(&mut self, rates: &'a Rates, other: &'a Rates) {
        let Rates { basic, minimum, tiers, times, direct_debit, direct_debit_note, place: _ } =
            rates;
        if let Some(BasicCharge { per, price, power_factor_base }) = basic {
            self.list.add(Topic::BasicPer, Stated::Per(*per));
            let keeps_its_unit = other.basic.as_ref().is_some_and(|other| other.per == *per);
            let unit = if keeps_its_unit { per.in_words() } else { "" };
            let price = Stated::number(self.name(BillFigure::BasicRate, ""), price);
            self.list.add_for(&Item::new("", unit), Topic::BasicRate, price);
            if let Some(base) = power_factor_base {
                self.number(Topic::PowerFactorBase, BillFigure::PowerFactorBase, base);
            }
        }
        if let Some(MinimumCharge { kwh, price, row }) = minimum {
            self.number(Topic::MinimumRate, BillFigure::Minimum, price);
            self.number(Topic::MinimumKwh, BillFigure::MinimumKwh, kwh);
            self.adjusted_by(&Item::called("最低料金"), row);
        }
        let has_several = [rates, other].iter().any(|it| it.tiers.len() + it.times.len() > 1);
        self.tiers(tiers, &other.tiers, has_several);
        let labels = |it: &'a Rates| Vec::from_iter(it.times.iter().map(|time| &*time.label));
        for TimeOfUse { id, label, price, seasons, row } in times {
            let item = Item::known_as(id, label, &labels(rates), &labels(other));
            self.list.add_for(&item, Topic::Name, Stated::Text(label.clone()));
            let name = self.name(BillFigure::Time(id.clone(), EnergyFigure::Rate), label);
            self.energy_rate(has_several.then_some(&item), &name, price, seasons);
            self.adjusted_by(&item, row);
        }
        if let Some(discount) = direct_debit {
            self.number(Topic::DirectDebit, BillFigure::DirectDebit, discount);
        }
        if let Some(note) = direct_debit_note.as_ref().filter(|_| direct_debit.is_some()) {
            let item = Item::called("口座振替割引");
            self.list.add_for(&item, Topic::Description, Stated::Text(note.clone()));
        }
    }

    fn tiers(&mut self, tiers: &'a [Tier], others: &[Tier], has_several: bool) {
        for (number, Tier { up_to, price: _, seasons: _ }) in (1..).zip(tiers) {
            let Some(limit) = up_to else { continue };
            let item = Item::called(&tier_label(number));
            let name = self.name(BillFigure::Tier(number, EnergyFigure::Limit), &item.label);
            self.list.add_for(&item, Topic::TierLimit, Stated::number(name, limit));
        }
        for (item, at) in stretches(tiers, others) {
            let name = self.name(BillFigure::Tier(at + 1, EnergyFigure::Rate), &tier_label(at + 1));
            self.energy_rate(
                has_several.then_some(&item),
                &name,
                &tiers[at].price,
                &tiers[at].seasons,
            );
        }
    }

    /// A plan's only rate is no item.
    fn energy_rate(
        &mut self,
        item: Option<&Item>,
        name: &Name,
        usual: &Param,
        seasons: &[Season<Param>],
    ) {
        let item = item.cloned().unwrap_or_default();
        self.list.add_seasonal(&item, Topic::EnergyRate, name, (usual, seasons), |it| Some(it));
    }

    fn adjusted_by(&mut self, item: &Item, row: &'a Option<String>) {
        if let Some(row) = row {
            self.list.add_for(item, Topic::AdjustedBy, Stated::Row(row));
        }
    }
}

/// The stretches of use that have one rate on each side, each with the position of its own tier.
/// While the limits stay, they are the tiers. Once a limit moves, a tier's number would mislead.
fn stretches(tiers: &[Tier], others: &[Tier]) -> Vec<(Item, usize)> {
    let limits =
        |tiers: &[Tier]| Vec::from_iter(tiers.iter().flat_map(|it| &it.up_to).map(|it| it.value));
    let own = limits(tiers);
    if tiers.is_empty() || others.is_empty() || own == limits(others) {
        return (0..tiers.len()).map(|at| (Item::called(&tier_label(at + 1)), at)).collect();
    }
    let edges = BTreeSet::from_iter(own.iter().copied().chain(limits(others)));
    let floors = [None].into_iter().chain(edges.iter().map(Some));
    let ceilings = edges.iter().map(Some).chain([None]);
    let all = floors.zip(ceilings).map(|(floor, ceiling)| {
        let label = match (floor, ceiling) {
            (Some(floor), Some(ceiling)) => format!("{floor}kWhをこえ{ceiling}kWhまで"),
            (Some(floor), None) => format!("{floor}kWhをこえる分"),
            (None, ceiling) => format!("{}kWhまで", ceiling.copied().unwrap_or_default()),
        };
        (Item::called(&label), own.iter().filter(|limit| Some(*limit) <= floor).count())
    });
    all.collect()
}
