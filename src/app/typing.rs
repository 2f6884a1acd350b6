//! Settings as fields, and what was typed into them.

use super::field::{Choice, Control, Field};
use super::visit::Visit;
use crate::inputs::edit::{Entry, Setting};
use crate::inputs::keys::Holds;

impl Visit<'_> {
    pub fn field_for(&self, setting: &Setting) -> Field {
        let choices = setting.choices.iter();
        let options = choices
            .map(|(value, label)| Choice { value: value.clone(), label: self.say(label.clone()) });
        let control = control(setting.holds);
        Field {
            unit: setting.unit.clone().map(|unit| self.say(unit)),
            help: setting.help.clone().map(|help| self.say(help)),
            options: options.collect(),
            unconfirmed: setting.is_unconfirmed,
            ..self.form_field(&setting.name(), setting.label.clone(), control, &setting.current)
        }
    }

    pub fn fields_for<'s>(&self, settings: impl IntoIterator<Item = &'s Setting>) -> Vec<Field> {
        settings.into_iter().map(|setting| self.field_for(setting)).collect()
    }

    /// What these fields hold. One that is wrong is left out, and that is noted beside it.
    pub fn entries<'s>(&self, settings: impl IntoIterator<Item = &'s Setting>) -> Vec<Entry> {
        settings.into_iter().filter_map(|setting| self.entry(setting)).collect()
    }

    /// The same for those of them that were edited, so that the rest stay as they are written.
    pub fn edited_entries<'s>(
        &self,
        settings: impl IntoIterator<Item = &'s Setting>,
    ) -> Vec<Entry> {
        self.entries(settings.into_iter().filter(|setting| self.is_edited(&setting.name())))
    }

    fn entry(&self, setting: &Setting) -> Option<Entry> {
        let name = setting.name();
        setting.read(self.field(&name)).map_err(|problem| self.object(&name, problem)).ok()
    }
}

fn control(holds: Holds) -> Control {
    match holds {
        Holds::Number(..) => Control::Number,
        Holds::Text => Control::Text,
        Holds::Paragraphs | Holds::Structure => Control::Lines,
        Holds::Flag => Control::Tick,
        Holds::Month | Holds::Notation(_) => Control::Month,
        Holds::Date => Control::Date,
        Holds::Colour => Control::Colour,
        Holds::Choice => Control::Choice,
    }
}
