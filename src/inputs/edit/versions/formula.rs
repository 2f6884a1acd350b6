//! The settings of a term that has a formula of its own.

use super::outline::{Group, Line, Outline, Role, owned};
use super::spot;
use super::tables::{By, ValueTable, value_setting};
use super::vocabulary::Vocabulary;
use crate::inputs::edit::setting::Setting;
use crate::inputs::keys::{definition, formula_term, named_value};
use crate::inputs::load::Inputs;
use crate::inputs::{ids, notation};
use crate::message::{Message, Said, msg};
use crate::pricing::{Area, Definition, Fuel, NamedValue, OwnFormula, SeriesRef, SpotRule};
use crate::problem::Place;

pub struct FormulaSettings<'a> {
    pub inputs: &'a Inputs,
    pub block: &'a Place,
    pub formula: &'a OwnFormula,
    pub words: Vocabulary,
}

impl FormulaSettings<'_> {
    pub fn tables(&self) -> Vec<ValueTable> {
        self.formula.values.values().filter_map(|value| self.table(value)).collect()
    }

    /// `rows` gives the settings of a table by row.
    pub fn outline(&self, areas: &[Area], rows: &dyn Fn(&ValueTable) -> Vec<Setting>) -> Outline {
        let mut outline = Outline::default();
        let mut plain = Vec::new();
        for value in self.formula.values.values() {
            plain.extend(self.settings(value));
            if let Definition::Spot(rule) = &value.definition {
                outline.groups.extend(self.spot(value, rule));
            }
            match self.table(value) {
                Some(table) if table.by == By::Row => plain.extend(rows(&table)),
                Some(table) if table.shared.is_none() || areas.len() > 1 => {
                    outline.grid.columns.push(table.column(areas, Role::Fixed));
                }
                _ => {}
            }
        }
        let columns = &mut outline.grid.columns;
        columns.sort_by_key(|column| column.is_shared);
        let has_shared = columns.iter().any(|column| column.is_shared);
        outline.grid.note = has_shared.then(|| msg!("term-shared-values-note"));
        outline.grid.rows = areas.iter().map(|area| area.name()).collect();
        let lines = [vec![self.whole()], plain].map(|settings| Line::new(Role::Fixed, settings));
        outline.groups.insert(0, Group::new(msg!("term-formula-and-values"), lines.into()));
        outline.groups.extend([self.additions(), self.names()]);
        outline
    }

    fn place(&self, id: &str) -> Place {
        self.block.under(formula_term::VALUES).under(id)
    }

    fn table(&self, value: &NamedValue) -> Option<ValueTable> {
        ValueTable::of_value(value, &self.place(&value.id), &self.words)
    }

    fn whole(&self) -> Setting {
        let names = Message::joined(self.words.labels(), "、");
        let blank = Setting::of(formula_term::FORMULA, self.block);
        let mut setting = self.words.formula(blank, self.formula.formula.text());
        setting.is_unconfirmed = self.formula.unconfirmed.is_some();
        setting.help(msg!("term-formula-help", names))
    }

    /// Those of a value that needs neither a table nor a group to itself.
    fn settings(&self, value: &NamedValue) -> Vec<Setting> {
        let place = self.place(&value.id);
        let own =
            |key| value_setting(value, place.under(key), Some(&value.definition), &self.words);
        match &value.definition {
            Definition::Number(_) | Definition::Percent(_) => vec![own(definition::VALUE)],
            Definition::Formula(_) => vec![own(definition::FORMULA)],
            Definition::Series(series) => {
                vec![series_setting(self.inputs, series, value.label.said())]
            }
            Definition::Fuel(fuel, window) => {
                let choice = Setting::of(definition::FUEL, &place).labelled(&value.label);
                let fuels = Fuel::ALL.map(|fuel| (fuel.key(), fuel.name()));
                vec![
                    choice.among(fuels).holding(Some(fuel.key())),
                    owned(spot::window(&place, Some(*window)), &value.label.said()),
                ]
            }
            Definition::ByRow(..) | Definition::ByArea(..) | Definition::Spot(_) => Vec::new(),
        }
    }

    fn spot(&self, value: &NamedValue, rule: &SpotRule) -> Option<Group> {
        let table = self.place(&value.id).under(definition::SPOT);
        let owner = value.label.said();
        let window = spot::window_and_day(&table, rule.window).map(|it| owned(it, &owner));
        let mut rest = vec![owned(spot::area(&table, rule.area), &owner)];
        rest.extend(spot::times(&table, &owner, Some(rule)));
        let lines = vec![Line::new(Role::Whole, window), Line::new(Role::Fixed, rest)];
        (!rule.other_time).then(|| Group::new(owner, lines))
    }

    /// A line for a new value of each kind. One with no definition is entered month by month.
    fn additions(&self) -> Group {
        let [number, formula, mean, monthly] = self.unused_places();
        let line = |place: &Place, kind: Message, rest: Vec<Setting>| {
            let owner = msg!("term-new-value", kind);
            let settings = [name_setting(place)].into_iter().chain(rest);
            Line::new(Role::Spare, settings.map(|setting| owned(setting, &owner)))
        };
        let unit = |place| Setting::of(named_value::UNIT, place).optional();
        let content = |key, place| Setting::of(key, place).labelled(msg!("term-content"));
        let amount = content(definition::VALUE, &number).read_by(notation::number);
        let text = self.words.formula(content(definition::FORMULA, &formula), "");
        let window = spot::window(&mean.under(definition::SPOT), None);
        let lines = vec![
            line(&number, definition::VALUE.label(), vec![amount, unit(&number)]),
            line(&formula, definition::FORMULA.label(), vec![unit(&formula), text]),
            line(&mean, definition::SPOT.label(), vec![window]),
            line(&monthly, definition::SERIES.label(), vec![unit(&monthly)]),
        ];
        Group::new(msg!("term-add-value"), lines).note(msg!("term-add-value-note")).extra_if(true)
    }

    fn unused_places(&self) -> [Place; 4] {
        ["number", "formula", "mean", "monthly"].map(|usual| {
            let usual = format!("extra_{usual}");
            let is_taken = |id: &str| self.formula.values.contains_key(&id.replace('-', "_"));
            self.place(&ids::unused(&usual, is_taken))
        })
    }

    fn names(&self) -> Group {
        let lines = self.formula.values.values().map(|value| {
            let place = self.place(&value.id);
            let name = name_setting(&place).labelled(msg!("term-rename", label = value.label));
            Line::of_item(&place, true, [name.holding(Some(&value.label))])
        });
        Group::new(msg!("term-name-values"), lines.collect())
            .note(msg!("term-name-values-note"))
            .extra_if(true)
    }
}

fn name_setting(value: &Place) -> Setting {
    Setting::of(named_value::LABEL, value).read_by(notation::value_name)
}

/// The choice of the series that a version reads.
pub fn series_setting(inputs: &Inputs, series: &SeriesRef, label: Message) -> Setting {
    let known = &inputs.facts.series;
    let mut names = inputs.series_labels();
    names.retain(|id, _| known.contains_key(*id));
    let mut choices = Vec::from_iter(names.into_iter().map(|(id, name)| (id, name.said())));
    if series.is_by_area() {
        let name = msg!("key-of-owner", name = label, owner = msg!("term-of-each-area"));
        choices.push((&series.written, name));
    } else if !known.contains_key(&series.id) {
        choices.push((&series.id, label.clone()));
    }
    let setting = Setting::new(series.place.clone(), label, definition::SERIES.holds);
    setting.among(choices).holding(Some(&series.written))
}
