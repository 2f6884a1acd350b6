//! The form of one version of a plan's rates.

use indexmap::IndexMap;
use toml_edit::{Array, Table, Value};

use super::group::{Group, number, text};
use crate::app::field::Choice;
use crate::app::form::{Section, choice};
use crate::app::ids;
use crate::app::setting::{Kind, Setting};
use crate::app::visit::Visit;
use crate::inputs::{Inputs, ranges};
use crate::message::{Message, msg};
use crate::pricing::{Param, Per, Rates, Row, Season, TimeOfUse, spelling};
use crate::problem::{Place, Problem};

/// The keys of a `[[rates]]` block that the form holds.
pub const KEYS: [&str; 6] =
    ["basic", "minimum", "tiers", "times", "direct_debit", "direct_debit_note"];

/// A new form has this many tiers and times. Any other has room for one more than its plan.
const USUAL_COUNT: usize = 3;

pub struct RatesForm {
    basic: Group,
    minimum: Group,
    tiers: Vec<Group>,
    times: Vec<Time>,
    discount: Group,
}

struct Time {
    id: String,
    own: Group,
    seasons: Vec<Group>,
}

/// What names a field, whichever version it will be written to.
pub fn at(key: &str) -> Place {
    Place::file("rates").under(key)
}

impl RatesForm {
    pub fn new(visit: &Visit, inputs: &Inputs, rates: Option<&Rates>) -> Self {
        let tiers = rates.map_or(0, |rates| rates.tiers.len());
        let times = rates.map_or(&[][..], |rates| &rates.times);
        let rows = rows(visit, inputs, Row::per_kwh, msg!("plans-row-of-bill"));
        Self {
            basic: basic(visit, rates),
            minimum: minimum(visit, inputs, rates),
            tiers: (0..USUAL_COUNT.max(tiers + 1)).map(|index| tier(rates, index)).collect(),
            times: (0..USUAL_COUNT.max(times.len() + 1))
                .map(|index| time(times, index, &rows))
                .collect(),
            discount: discount(rates),
        }
    }

    pub fn sections(&self, visit: &Visit) -> [Section; 5] {
        let tiers = self.tiers.iter().map(|tier| tier.fields(visit)).collect();
        let times = self.times.iter().flat_map(|time| [&time.own].into_iter().chain(&time.seasons));
        let times = times.map(|group| group.fields(visit)).collect();
        [
            Section::new(visit, msg!("plans-basic"), vec![self.basic.fields(visit)]),
            Section::new(visit, msg!("plans-tiers"), tiers).note(visit, msg!("plans-tiers-note")),
            folded_if_blank(
                Section::new(visit, msg!("plans-times"), times)
                    .note(visit, msg!("plans-times-note")),
            ),
            folded_if_blank(Section::new(
                visit,
                msg!("plans-minimum"),
                vec![self.minimum.fields(visit)],
            )),
            folded_if_blank(Section::new(
                visit,
                msg!("plans-direct-debit"),
                vec![self.discount.fields(visit)],
            )),
        ]
    }

    /// A `[[rates]]` block, but for its months.
    pub fn typed(&self, visit: &Visit) -> Table {
        let tiers: Array = self.tiers.iter().filter_map(|tier| tier.filled(visit)).collect();
        let times: Array = self.times.iter().filter_map(|time| time.typed(visit)).collect();
        let mut block = Table::new();
        block.extend(self.basic.filled(visit).map(|basic| ("basic", basic)));
        block.extend(self.minimum.filled(visit).map(|minimum| ("minimum", minimum)));
        block.extend((!tiers.is_empty()).then_some(("tiers", tiers)));
        block.extend((!times.is_empty()).then(|| ("times", one_to_a_line(times))));
        block.extend(self.discount.typed(visit));
        block
    }
}

impl Time {
    fn typed(&self, visit: &Visit) -> Option<Value> {
        let seasons: Array =
            self.seasons.iter().filter_map(|own| typed_season(visit, own)).collect();
        let own = if seasons.is_empty() { self.own.filled(visit)? } else { self.own.typed(visit) };
        let mut time = toml_edit::InlineTable::from_iter([("id", self.id.as_str())]);
        time.extend(own);
        time.extend((!seasons.is_empty()).then_some(("seasons", seasons)));
        Some(time.into())
    }
}

fn typed_season(visit: &Visit, group: &Group) -> Option<Value> {
    let mut season = group.filled(visit)?;
    let field = group.0.iter().map(Setting::name).find(|name| name.ends_with(".months"))?;
    let months = visit.parsed(&field, |text| {
        months_of_the_year(text).ok_or_else(|| Problem::of(msg!("plans-season-unread")))
    })?;
    season.insert("months", Value::from_iter(months));
    Some(season.into())
}

/// Reads `7、8、9` and `12月～2月`.
fn months_of_the_year(text: &str) -> Option<Vec<i64>> {
    let text = spelling::narrow(text).replace(['月', '分'], "");
    let mut months = Vec::new();
    for run in text.split([',', '、', '・', ' ']).filter(|run| !run.is_empty()) {
        let (first, last) = run.split_once(['~', '〜', '～', '-']).unwrap_or((run, run));
        let [first, last] =
            [first, last].map(|end| end.parse().ok().filter(|end| (1..=12).contains(end)));
        let first: i64 = first?;
        let length = (last? - first).rem_euclid(12);
        months.extend((0..=length).map(|step| (first + step - 1) % 12 + 1));
    }
    (!months.is_empty()).then_some(months)
}

fn one_to_a_line(mut list: Array) -> Array {
    list.iter_mut().for_each(|item| item.decor_mut().set_prefix("\n  "));
    list.set_trailing_comma(true);
    list.set_trailing("\n");
    list
}

fn folded_if_blank(section: Section) -> Section {
    let is_folded = section
        .lines
        .iter()
        .flatten()
        .all(|field| field.value.is_empty() && field.errors.is_empty());
    Section { is_folded, ..section }
}

/// A plan belongs to no one tariff, so it may name a row of any.
fn rows(visit: &Visit, inputs: &Inputs, fits: fn(&Row) -> bool, blank: Message) -> Vec<Choice> {
    let rows = inputs.tariffs.iter().flat_map(|tariff| &tariff.rows).filter(|row| fits(row));
    let mut titles = IndexMap::new();
    for row in rows {
        titles.entry(&row.id).or_insert_with(|| row.title());
    }
    let rows = titles.into_iter().map(|(id, title)| choice(visit, id, title));
    [choice(visit, "", blank)].into_iter().chain(rows).collect()
}

fn per_name(per: Per) -> Message {
    match per {
        Per::TenAmperes => msg!("plans-per", size = "10A"),
        Per::Kva => msg!("plans-per", size = "1kVA"),
        Per::Kw => msg!("plans-per", size = "1kW"),
        Per::Contract => msg!("plans-per-contract"),
    }
}

fn basic(visit: &Visit, rates: Option<&Rates>) -> Group {
    let basic = rates.and_then(|rates| rates.basic.as_ref());
    let mut options = vec![choice(visit, "", msg!("plans-no-basic"))];
    options.extend(Per::ALL.map(|per| choice(visit, per.key(), per_name(per))));
    let per = basic.map_or("", |basic| basic.per.key());
    let base = basic.and_then(|basic| basic.power_factor_base.as_ref());
    Group(vec![
        Setting::new(at("basic.per"), msg!("plans-basic-per"), Kind::Choice(options), per),
        number(
            at("basic.price"),
            msg!("plans-basic-price"),
            ranges::CHARGE,
            basic.map(|basic| &basic.price),
        )
        .unit(msg!("plans-yen")),
        number(at("basic.power_factor_base"), msg!("plans-power-factor"), ranges::PERCENT, base)
            .unit("%")
            .help(msg!("plans-power-factor-help"))
            .optional(),
    ])
}

fn minimum(visit: &Visit, inputs: &Inputs, rates: Option<&Rates>) -> Group {
    let minimum = rates.and_then(|rates| rates.minimum.as_ref());
    let options = rows(visit, inputs, |row| !row.per_kwh(), msg!("plans-no-row"));
    let row = minimum.and_then(|minimum| minimum.row.as_deref()).unwrap_or_default();
    let row =
        Setting::new(at("minimum.row"), msg!("plans-minimum-row"), Kind::Choice(options), row)
            .help(msg!("plans-minimum-row-help"));
    Group(vec![
        number(
            at("minimum.kwh"),
            msg!("plans-minimum-kwh"),
            ranges::KWH,
            minimum.map(|own| &own.kwh),
        )
        .unit("kWh"),
        number(
            at("minimum.price"),
            msg!("plans-minimum-price"),
            ranges::CHARGE,
            minimum.map(|own| &own.price),
        )
        .unit(msg!("plans-yen")),
        // A bill cannot adjust a minimum charge without its row. A plan that has done without may go on so.
        if minimum.is_none() { row } else { row.optional() },
    ])
}

fn energy_price(place: &Place, label: Message, stored: Option<&Param>) -> Setting {
    number(place.under("price"), label, ranges::ENERGY_PRICE, stored)
        .unit(msg!("plans-yen-per-kwh"))
}

fn tier(rates: Option<&Rates>, index: usize) -> Group {
    let stored = rates.and_then(|rates| rates.tiers.get(index));
    let place = at("tiers").under(index);
    let tier = index + 1;
    let limit = stored.and_then(|stored| stored.up_to.as_ref());
    Group(vec![
        number(place.under("up_to"), msg!("plans-tier-limit", tier), ranges::KWH, limit)
            .unit("kWh")
            .optional(),
        energy_price(&place, msg!("plans-tier-price", tier), stored.map(|stored| &stored.price)),
    ])
}

fn time(times: &[TimeOfUse], index: usize, rows: &[Choice]) -> Time {
    let stored = times.get(index);
    let place = at("times").under(index);
    let time = index + 1;
    let id = match stored {
        Some(stored) => stored.id.clone(),
        None => ids::unused(&format!("time-{time}"), |id| times.iter().any(|other| other.id == id)),
    };
    let row = stored.and_then(|stored| stored.row.as_deref()).unwrap_or_default();
    let own = Group(vec![
        text(
            place.under("label"),
            msg!("plans-time-name", time),
            stored.map(|stored| &stored.label),
        ),
        energy_price(&place, msg!("plans-time-price", time), stored.map(|stored| &stored.price)),
        Setting::new(
            place.under("row"),
            msg!("plans-time-row", time),
            Kind::Choice(rows.into()),
            row,
        )
        .optional(),
    ]);
    let seasons = stored.map_or(&[][..], |stored| &stored.seasons);
    let seasons = (0..=seasons.len()).map(|index| season(&place, time, index, seasons.get(index)));
    Time { id, own, seasons: seasons.collect() }
}

fn season(of_time: &Place, time: usize, index: usize, stored: Option<&Season<Param>>) -> Group {
    let place = of_time.under("seasons").under(index);
    let season = index + 1;
    let months =
        stored.map(|stored| Vec::from_iter(stored.months.iter().map(u32::to_string)).join(", "));
    Group(vec![
        text(
            place.under("label"),
            msg!("plans-season-name", time, season),
            stored.map(|own| &own.label),
        ),
        text(place.under("months"), msg!("plans-season-months", time, season), months.as_ref()),
        energy_price(
            &place,
            msg!("plans-season-price", time, season),
            stored.map(|own| &own.value),
        ),
    ])
}

fn discount(rates: Option<&Rates>) -> Group {
    let amount = rates.and_then(|rates| rates.direct_debit.as_ref());
    let note = rates.and_then(|rates| rates.direct_debit_note.as_ref());
    Group(vec![
        number(at("direct_debit"), msg!("plans-discount"), ranges::CHARGE, amount)
            .unit(msg!("plans-yen"))
            .optional(),
        text(at("direct_debit_note"), msg!("plans-discount-note"), note).optional(),
    ])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_season_is_a_list_or_a_run_that_may_cross_the_new_year() {
        assert_eq!(months_of_the_year("７、８、９"), Some(vec![7, 8, 9]));
        assert_eq!(months_of_the_year("12月～2月, 7"), Some(vec![12, 1, 2, 7]));
        for unread in ["夏", "13", "0", "7～", "、"] {
            assert_eq!(months_of_the_year(unread), None, "{unread}");
        }
    }
}
