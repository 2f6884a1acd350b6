//! The settings of one version of a term, whichever way it is priced.

use super::formula::{FormulaSettings, series_setting};
use super::outline::{Group, Line, Outline, Role};
use super::tables::ValueTable;
use super::target::TargetRow;
use super::vocabulary::Vocabulary;
use super::{market, spot};
use crate::inputs::edit::setting::Setting;
use crate::inputs::holders::Holders;
use crate::inputs::keys::{Key, fixed_term, fuel_term, tax_term};
use crate::inputs::load::Inputs;
use crate::message::{Message, msg};
use crate::pricing::{
    ByRow, Fuel, FuelAverage, FuelFormula, Method, OwnFormula, Rounding, Tax, Term, TermVersion,
    Version, WindowRule,
};
use crate::problem::Place;

/// All the values of a version, for every area and row that it prices. Each label stands alone.
pub fn term_settings(inputs: &Inputs, version: &Version<TermVersion>) -> Vec<Setting> {
    term_outline(inputs, version).values()
}

/// `version` is one of those in `inputs`.
pub fn term_outline(inputs: &Inputs, version: &Version<TermVersion>) -> Outline {
    let Some(terms) = &version.terms else { return Outline::default() };
    let block = &version.place;
    let holders = Holders::of(inputs, block);
    let rows = |table: &ValueTable| row_settings(&holders, version, table);
    match &*terms.as_written {
        Method::Formula(own) => formula(inputs, block, own).outline(&holders.areas(), &rows),
        Method::Fuel(stored) => {
            let average = match &stored.average {
                FuelAverage::Weighted(_) => fuel_weights(block, Some(stored)),
                FuelAverage::Published(series) => {
                    vec![series_setting(inputs, series, fuel_term::AVERAGE.label())]
                }
            };
            let units = rows(&base_units(block, Some(&stored.base_units)));
            let bases =
                [fuel_bases(block, Some(stored)), units].map(|it| Line::new(Role::Fixed, it));
            Outline::from(vec![
                Group::new(msg!("term-bases"), bases.into()).note(msg!("term-fuel-rule")),
                Group::new(fuel_term::AVERAGE.label(), vec![Line::new(Role::Fixed, average)]),
            ])
        }
        Method::Market(stored) => market::groups(block, stored, &rows).into(),
        Method::Fixed(stored) => {
            let line = Line::new(Role::Fixed, rows(&amounts(block, Some(stored), terms.per_kw)));
            vec![Group::new(fixed_term::AMOUNTS.label(), vec![line])].into()
        }
        Method::Tax(stored) => vec![tax(block, stored)].into(),
    }
}

/// Each table of a version in which a row or an area has an entry, or could have one.
pub fn value_tables(inputs: &Inputs, version: &Version<TermVersion>) -> Vec<ValueTable> {
    let Some(terms) = &version.terms else { return Vec::new() };
    let block = &version.place;
    match &*terms.as_written {
        Method::Formula(own) => formula(inputs, block, own).tables(),
        Method::Fuel(fuel) => vec![base_units(block, Some(&fuel.base_units))],
        Method::Market(stored) => market::tables(block, stored),
        Method::Fixed(stored) => vec![amounts(block, Some(stored), terms.per_kw)],
        Method::Tax(_) => Vec::new(),
    }
}

/// For the rows that have an entry, and those that the version prices without one.
fn row_settings(
    holders: &Holders,
    version: &Version<TermVersion>,
    table: &ValueTable,
) -> Vec<Setting> {
    let mut settings = Vec::new();
    for row in holders.rows() {
        let is_covered = version.terms.iter().any(|terms| terms.covers(row));
        if table.has(&row.id) {
            settings.push(table.for_row(&TargetRow::from(row)));
        } else if is_covered && row.period.overlaps(version.period) {
            settings.push(table.for_row(&TargetRow::from(row)).optional());
        }
    }
    settings
}

fn formula<'a>(inputs: &'a Inputs, block: &'a Place, own: &'a OwnFormula) -> FormulaSettings<'a> {
    // A file that others include may lack terms that its formula reads.
    let fullest = Holders::of(inputs, block).0.into_iter().max_by_key(|tariff| tariff.terms.len());
    let terms = fullest.map_or(&[][..], |tariff| &tariff.terms);
    let is_own = |term: &Term| term.versions.versions().iter().any(|it| it.place == *block);
    let earlier = &terms[..terms.iter().position(is_own).unwrap_or_default()];
    FormulaSettings { inputs, block, formula: own, words: Vocabulary::new(Some(own), earlier) }
}

/// The weight of each fuel, and the window of their prices.
pub(super) fn fuel_weights(block: &Place, stored: Option<&FuelFormula>) -> Vec<Setting> {
    let weight = |fuel: Fuel| {
        let stated = stored.and_then(|stored| stored.weights().find(|(own, _)| *own == fuel));
        let mut setting = Setting::of(fuel_term::WEIGHTS, block).entry_for(fuel.key(), fuel.name());
        setting.is_optional = stored.is_some() && stated.is_none();
        setting.holding_number(stated.map(|(_, weight)| weight))
    };
    let window = stored.map_or(WindowRule::STANDARD, |stored| stored.window);
    Fuel::ALL.into_iter().map(weight).chain([spot::window(block, Some(window))]).collect()
}

pub(super) fn fuel_bases(block: &Place, stored: Option<&FuelFormula>) -> Vec<Setting> {
    let cap = stored.and_then(|stored| stored.cap.as_ref());
    vec![
        Setting::of(fuel_term::BASE_PRICE, block).holding_number(stored.map(|it| &it.base_price)),
        Setting::of(fuel_term::CAP, block).holding_number(cap).optional(),
    ]
}

pub(super) fn base_units(block: &Place, stored: Option<&ByRow>) -> ValueTable {
    ValueTable::of_rows(Setting::of(fuel_term::BASE_UNITS, block), stored)
}

pub(super) fn amounts(block: &Place, stored: Option<&ByRow>, is_per_kw: bool) -> ValueTable {
    let blank = Setting::of(fixed_term::AMOUNTS, block);
    ValueTable::of_rows(if is_per_kw { blank.unit(msg!("term-yen-per-kw")) } else { blank }, stored)
}

fn tax(block: &Place, tax: &Tax) -> Group {
    let rounding = |key: Key, current: Rounding| {
        let choices = Rounding::ALL.map(|rounding| (rounding.key(), rounding_name(rounding)));
        Setting::of(key, block).among(choices).holding(Some(current.key()))
    };
    let rate = Setting::of(tax_term::RATE, block).holding_number(Some(&tax.percent));
    // Left out of the file, the subsidy's rounding would follow a change of the price's.
    let roundings = [
        rounding(tax_term::ROUNDING, tax.rounding),
        rounding(tax_term::SUBSIDY_ROUNDING, tax.subsidy_rounding),
    ];
    let lines = vec![Line::new(Role::Fixed, [rate]), Line::new(Role::Whole, roundings)];
    Group::new(msg!("term-tax"), lines)
}

fn rounding_name(rounding: Rounding) -> Message {
    match rounding {
        Rounding::Round => msg!("term-round"),
        Rounding::Up => msg!("term-round-up"),
        Rounding::Down => msg!("term-round-down"),
        Rounding::Floor => msg!("term-floor"),
        Rounding::Ceiling => msg!("term-ceiling"),
    }
}
