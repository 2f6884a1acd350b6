//! Adding, renaming and removing the values of a formula.

use toml_edit::{InlineTable, Value};

use super::fold::Fold;
use super::vocabulary::Vocabulary;
use super::{notation, spot};
use crate::app::field::Control;
use crate::app::ids::unused;
use crate::app::setting::{Kind, Setting};
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::{Inputs, typed};
use crate::message::{Message, msg};
use crate::pricing::{Area, OwnFormula, Tariff, is_one_name, name_in_formulas, series_file};
use crate::problem::{Place, Problem};

/// Where a new value gets its number.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    Number,
    Formula,
    Spot,
    Monthly,
}

impl Source {
    const ALL: [Self; 4] = [Self::Number, Self::Formula, Self::Spot, Self::Monthly];

    /// The key that states it in the file.
    fn key(self) -> &'static str {
        ["value", "formula", "spot", "series"][self as usize]
    }

    fn name(self) -> Message {
        match self {
            Self::Number => msg!("term-source-number"),
            Self::Formula => msg!("term-source-formula"),
            Self::Spot => msg!("term-source-spot"),
            Self::Monthly => msg!("term-source-monthly"),
        }
    }
}

/// The values of one version's formula, as a list that can be changed.
pub struct ValueList<'a> {
    pub block: &'a Place,
    pub formula: &'a OwnFormula,
    pub vocabulary: Vocabulary,
}

/// The fields that describe a value to be added.
struct NewValue {
    source: Source,
    label: Setting,
    choice: Setting,
    content: Setting,
    unit: Setting,
}

impl ValueList<'_> {
    /// The fields of a new value; and each value's name, with a box to remove it.
    pub fn folds(&self, visit: &Visit) -> [Fold; 2] {
        let NewValue { label, choice, content, unit, .. } = self.new_value(visit);
        let names = self.names().into_iter().flat_map(|name| [name.label, name.removal]);
        [
            Fold::new(visit, msg!("page-term-add-value"), &[label, choice, content, unit])
                .note(visit, msg!("page-term-add-value-note")),
            Fold::new(visit, msg!("page-term-name-values"), &Vec::from_iter(names))
                .note(visit, msg!("page-term-name-values-note")),
        ]
    }

    /// These come after the edits of the values themselves, which would bring a removed one back.
    pub fn edits(&self, visit: &Visit, inputs: &Inputs, tariff: &Tariff) -> Vec<Edit> {
        let mut edits = self.addition(visit, inputs, tariff).unwrap_or_default();
        for name in self.names() {
            edits.extend(name.label.edit(visit));
            if visit.has(&name.removal.name()) {
                edits.push(Edit::Remove(name.entry));
            }
        }
        edits
    }

    fn names(&self) -> Vec<ValueName> {
        let mut names = Vec::new();
        for value in self.formula.values.values() {
            let entry = self.block.under("values").under(&value.id);
            let label = &value.label;
            names.push(ValueName {
                label: Setting::new(
                    entry.under("label"),
                    msg!("term-rename", label),
                    name_kind(),
                    label,
                ),
                removal: Setting::flag(entry.under("remove"), msg!("term-remove", label), false),
                entry,
            });
        }
        names
    }

    fn new_value(&self, visit: &Visit) -> NewValue {
        let place = |key: &str| Place::file("new-value").under(key);
        let language = visit.session.language;
        let choices = Source::ALL.map(|source| spot::choice(source.key(), source.name(), language));
        let kind = Kind::Choice(choices.into());
        let choice =
            Setting::new(place("source"), msg!("term-new-source"), kind, Source::Number.key());
        let chosen =
            Source::ALL.into_iter().find(|source| source.key() == visit.field(&choice.name()));
        let source = chosen.unwrap_or(Source::Number);
        let name = msg!("term-new-content");
        let content = match source {
            Source::Formula => self.vocabulary.setting(place("content"), name, ""),
            Source::Spot => Setting::new(place("content"), name, notation::window(None), ""),
            _ => Setting::new(place("content"), name, notation::number(), ""),
        };
        NewValue {
            source,
            label: Setting::new(place("name"), msg!("term-new-label"), name_kind(), ""),
            choice,
            content: content.help(msg!("term-new-content-help")),
            unit: Setting::new(place("unit"), msg!("term-new-unit"), Kind::Text, "").optional(),
        }
    }

    /// `None` if no value is being added, or it is incomplete.
    fn addition(&self, visit: &Visit, inputs: &Inputs, tariff: &Tariff) -> Option<Vec<Edit>> {
        let new = self.new_value(visit);
        if !visit.has(&new.label.name()) && !visit.has(&new.content.name()) {
            return None;
        }
        let label = new.label.typed(visit)?;
        let id = unused("extra", |id| self.formula.values.contains_key(&name_in_formulas(id)));
        let mut edits = Vec::new();
        let content: Value = match new.source {
            Source::Number | Source::Formula => new.content.typed(visit)?,
            Source::Spot => InlineTable::from_iter([("window", new.content.typed(visit)?)]).into(),
            Source::Monthly => {
                let series = unused_series(inputs, &format!("{}-{id}", tariff.file_id()));
                let text = format!("name = {label}\n\n[values]\n");
                edits.push(Edit::Create { file: series_file(&series), text });
                series.into()
            }
        };
        let mut entry = InlineTable::from_iter([("label", label), (new.source.key(), content)]);
        entry.extend(new.unit.typed(visit).map(|unit| ("unit", unit)));
        edits.push(Edit::Set(self.block.under("values").under(id), entry.into()));
        Some(edits)
    }
}

struct ValueName {
    entry: Place,
    label: Setting,
    removal: Setting,
}

/// A label that a formula can name.
fn name_kind() -> Kind {
    let read = |text: &str| {
        let label = typed::text(text)?;
        if is_one_name(&label) {
            Ok(label.into())
        } else {
            Err(Problem::of(msg!("term-bad-name", label)))
        }
    };
    Kind::Notation(Control::Text, Box::new(read))
}

/// An id that no series has and no formula reads, either as it is or with an area after it.
pub fn unused_series(inputs: &Inputs, usual: &str) -> String {
    let known = inputs.series_labels();
    unused(usual, |id| {
        let mut by_area = Area::supplied().map(|area| format!("{id}-{}", area.key()));
        known.contains_key(id) || by_area.any(|id| known.contains_key(id.as_str()))
    })
}
