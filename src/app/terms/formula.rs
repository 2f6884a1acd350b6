//! The settings of a term that has a formula of its own.

use super::grid::Column;
use super::holders::Holder;
use super::settings::{CommonValue, Context, Section, VersionSettings};
use super::vocabulary::Vocabulary;
use super::{notation, spot};
use crate::app::names::{area_name, qualified};
use crate::app::setting::{Kind, Setting};
use crate::message::{Message, Said, msg};
use crate::pricing::{Area, Definition, Fuel, NamedValue, OwnFormula, Param, SpotRule};
use crate::problem::Place;

pub fn vocabulary(holder: &Holder, formula: &OwnFormula) -> Vocabulary {
    let terms = &holder.tariff.terms;
    let position = terms.iter().position(|term| term.id == holder.term.id).unwrap_or_default();
    Vocabulary::new(Some(formula), &terms[..position])
}

pub fn settings(context: &Context, formula: &OwnFormula) -> VersionSettings {
    let Some(holder) = context.holders.fullest() else { return VersionSettings::default() };
    let vocabulary = vocabulary(holder, formula);
    let names = Message::joined(vocabulary.labels(), "、");
    let whole = vocabulary
        .setting(context.block.under("formula"), msg!("term-formula"), formula.formula.text())
        .help(msg!("term-formula-help", names))
        .doubted_like(formula.unconfirmed.as_ref());
    let mut values =
        Values { context, vocabulary, all: VersionSettings::default(), own: Vec::new() };
    for value in formula.values.values() {
        values.add(value);
    }
    let leading = [
        Section::new(msg!("term-formula"), vec![whole]),
        Section::new(msg!("term-values"), values.own),
    ];
    values.all.sections.splice(..0, leading);
    values.all
}

/// The values' settings while they are being collected.
struct Values<'a> {
    context: &'a Context<'a>,
    vocabulary: Vocabulary,
    all: VersionSettings,
    /// Those that need no section to themselves.
    own: Vec<Setting>,
}

impl Values<'_> {
    fn add(&mut self, value: &NamedValue) {
        let entry = self.context.block.under("values").under(&value.id);
        let label = value.label.said();
        let language = self.context.language;
        if is_by_area(&value.definition, &entry) {
            let column = self.column(value, &entry);
            return self.all.by_area.push(column);
        }
        match &value.definition {
            Definition::Number(_) | Definition::Percent(_) => self.add_number(value, entry),
            Definition::Formula(_) | Definition::ByArea(..) => {
                let place = entry.under("formula");
                self.own.push(self.one(place, label, value, Some(&value.definition)));
            }
            Definition::ByRow(place, by_row) => {
                for row in self.context.rows(|id| by_row.contains_key(id)) {
                    let label = qualified(label.clone(), row.title());
                    self.own.push(self.one(
                        place.under(&row.id),
                        label,
                        value,
                        by_row.get(&row.id),
                    ));
                }
            }
            Definition::Fuel(fuel, window) => {
                let fuels = Fuel::ALL.map(|fuel| spot::choice(fuel.key(), fuel.name(), language));
                let kind = Kind::Choice(fuels.into());
                let window_label = qualified(msg!("term-window"), label.clone());
                self.own.push(Setting::new(entry.under("fuel"), label, kind, fuel.key()));
                self.own.push(spot::fuel_window(&entry, window_label, *window));
            }
            Definition::Series(series) => self.own.push(self.context.series(series, label)),
            Definition::Spot(rule) => self.add_spot(value, &entry.under("spot"), rule),
        }
    }

    fn add_number(&mut self, value: &NamedValue, entry: Place) {
        let setting =
            self.one(entry.under("value"), value.label.said(), value, Some(&value.definition));
        let areas = self.context.holders.areas();
        if areas.len() > 1 {
            let cell = |area: Area| {
                let place = entry.under("by_area").under(area.key());
                let label = qualified(&value.label, area_name(area));
                Setting::new(place, label, number_kind(&value.definition), "").optional()
            };
            let cells = areas.into_iter().map(cell).collect();
            let heading = Column::heading(&value.label, value.unit.as_deref());
            let column = Column { heading, cells };
            self.all.common.push(CommonValue { setting_name: setting.name(), entry, column });
        }
        self.own.push(setting);
    }

    fn add_spot(&mut self, value: &NamedValue, table: &Place, rule: &SpotRule) {
        if rule.other_time {
            return;
        }
        let owner = value.label.said();
        let language = self.context.language;
        let area = self.context.stated_area(|holder| match definition_in(holder, value)? {
            Definition::Spot(rule) => rule.area,
            _ => None,
        });
        let mut settings = vec![spot::area(table, &owner, area, language)];
        settings.extend(spot::window(table, &owner, rule.window));
        settings.extend(spot::times(table, &owner, rule, language));
        self.all.sections.push(Section::new(owner, settings));
    }

    fn column(&self, value: &NamedValue, entry: &Place) -> Column {
        let holders = &self.context.holders;
        let cell = |area: Area| {
            let holder = holders.0.iter().find(|holder| holder.tariff.area == Some(area));
            let definition = holder.and_then(|holder| definition_in(holder, value));
            let place = entry.under("by_area").under(area.key());
            self.one(place, qualified(&value.label, area_name(area)), value, definition)
        };
        Column {
            heading: Column::heading(&value.label, value.unit.as_deref()),
            cells: holders.areas().into_iter().map(cell).collect(),
        }
    }

    /// One number or formula of a value. It is blank where the file gives none.
    fn one(
        &self,
        place: Place,
        label: Message,
        value: &NamedValue,
        definition: Option<&Definition>,
    ) -> Setting {
        let setting = match definition {
            Some(Definition::Formula(formula)) => {
                return self.vocabulary.setting(place, label, formula.text());
            }
            Some(Definition::Number(param)) => {
                Setting::new(place, label, notation::number(), param.value)
                    .doubted_like(Some(param))
            }
            Some(Definition::Percent(param)) => {
                let typed = format!("{}%", param.value);
                return Setting::new(place, label, notation::percentage(), typed)
                    .doubted_like(Some(param));
            }
            _ => Setting::new(place, label, number_kind(&value.definition), "").optional(),
        };
        match &value.unit {
            Some(unit) => setting.unit(unit),
            None => setting,
        }
    }
}

fn number_kind(definition: &Definition) -> Kind {
    match definition {
        Definition::Percent(_) => notation::percentage(),
        _ => notation::number(),
    }
}

/// A tariff has its own area's entry in the value's place, so only where that stands can tell.
fn is_by_area(definition: &Definition, entry: &Place) -> bool {
    let place = match definition {
        Definition::Number(Param { place, .. }) | Definition::Percent(Param { place, .. }) => place,
        Definition::Formula(formula) => &formula.place,
        other => return matches!(other, Definition::ByArea(..)),
    };
    place.parent().key.as_str() == entry.under("by_area").key.as_str()
}

fn definition_in<'a>(holder: &Holder<'a>, value: &NamedValue) -> Option<&'a Definition> {
    let formula = holder.version.terms.as_ref()?.method.own_formula()?;
    formula.values.values().find(|own| own.id == value.id).map(|own| &own.definition)
}
