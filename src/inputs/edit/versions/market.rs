//! The settings of a `[[market]]`.

use super::outline::{Group, Line, Role, Slot, owned};
use super::spot;
use super::tables::ValueTable;
use crate::inputs::edit::setting::Setting;
use crate::inputs::keys::{market_band, market_term};
use crate::message::{Said, msg};
use crate::pricing::{Band, ByRow, MarketFormula, Param, Reference, Season};
use crate::problem::Place;

/// Gives the settings of a table, for the rows that have or need an entry in it.
type Rows<'a> = &'a dyn Fn(&ValueTable) -> Vec<Setting>;

pub fn groups(block: &Place, market: &MarketFormula, rows: Rows) -> Vec<Group> {
    let first = &market.bands[0].spot;
    let scope = vec![
        Line::new(Role::Fixed, [spot::area(block, first.area)]),
        Line::new(Role::Whole, spot::window_and_day(block, first.window)),
    ];
    let list = block.under(market_term::BANDS);
    let bands = Slot::all(&list, &market.bands, |band| band.weight.place.parent(), 1);
    let mut bands = Vec::from_iter(bands.iter().map(band));
    let new_band = bands.split_off(market.bands.len());
    let mut seasons = Vec::from_iter(seasons(block, market, 1).iter().map(|it| season(it, rows)));
    let new_season = seasons.split_off(market.seasons.len());
    let bases = [reference(&market.reference), rows(&usual_coefficients(block, market))];
    let rule = match market.reference {
        Reference::Base(_) => msg!("market-rule"),
        Reference::DeadBand { .. } => msg!("market-rule-with-dead-band"),
    };
    vec![
        Group::new(msg!("term-bases"), bases.map(|it| Line::new(Role::Fixed, it)).into())
            .note(rule),
        Group::new(msg!("term-average-market-price"), scope),
        Group::new(market_term::BANDS.label(), bands).note(msg!("market-bands-note")),
        Group::new(market_term::SEASONS.label(), seasons).note(msg!("market-seasons-note")),
        Group::new(msg!("market-add-band"), new_band)
            .note(msg!("market-add-band-note"))
            .extra_if(true),
        Group::new(msg!("market-add-season"), new_season)
            .note(msg!("market-add-season-note"))
            .extra_if(true),
    ]
}

/// Seasons alone may cover the year, and then there is no usual table.
pub fn tables(block: &Place, market: &MarketFormula) -> Vec<ValueTable> {
    let has_usual = !market.coefficients.values.is_empty();
    let usual = has_usual.then(|| usual_coefficients(block, market));
    usual.into_iter().chain(seasons(block, market, 0).iter().map(season_coefficients)).collect()
}

fn usual_coefficients(block: &Place, market: &MarketFormula) -> ValueTable {
    ValueTable::of_rows(Setting::of(market_term::COEFFICIENTS, block), Some(&market.coefficients))
}

fn reference(reference: &Reference) -> Vec<Setting> {
    let price = |param: &Param, label| {
        Setting::new(param.place.clone(), label, market_term::DEAD_BAND.holds)
            .holding_number(Some(param))
    };
    match reference {
        Reference::Base(base) => vec![price(base, market_term::BASE_PRICE.label())],
        Reference::DeadBand { lower, upper } => vec![
            price(lower, msg!("term-dead-band-lower")),
            price(upper, msg!("term-dead-band-upper")),
        ],
    }
}

fn band(slot: &Slot<Band>) -> Line {
    let numbered = msg!("term-band-number", number = slot.number);
    let owner = slot.stored.map_or(numbered.clone(), |band| band.label.said());
    let label = slot.setting(market_band::LABEL, &numbered);
    let weight = slot.setting(market_band::WEIGHT, &owner);
    let mut settings = vec![label.holding(slot.stored.map(|band| &band.label))];
    settings.extend(spot::times(&slot.place, &owner, slot.stored.map(|band| &band.spot)));
    settings.push(weight.holding_number(slot.stored.map(|band| &band.weight)));
    slot.line(settings)
}

fn seasons<'a>(
    block: &Place,
    market: &'a MarketFormula,
    spare: usize,
) -> Vec<Slot<'a, Season<ByRow>>> {
    let list = block.under(market_term::SEASONS);
    Slot::all(&list, &market.seasons, |season| season.value.place.parent(), spare)
}

fn season(slot: &Slot<Season<ByRow>>, rows: Rows) -> Line {
    let mut coefficients = rows(&season_coefficients(slot));
    if slot.stored.is_none() {
        coefficients.iter_mut().for_each(|setting| setting.is_optional = false);
    }
    let naming = slot.naming(&msg!("term-season-number", number = slot.number));
    slot.line(naming.into_iter().chain(coefficients))
}

fn season_coefficients(slot: &Slot<Season<ByRow>>) -> ValueTable {
    let numbered = msg!("term-season-number", number = slot.number);
    let owner = slot.stored.map_or(numbered, |season| season.label.said());
    let blank = owned(Setting::of(market_term::COEFFICIENTS, &slot.place), &owner);
    ValueTable::of_rows(blank, slot.stored.map(|season| &season.value))
}
