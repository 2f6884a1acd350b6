//! A value of the inputs that a form can edit: where it stands, what it is called, and what it may be.

use toml_edit::Value;

use super::field::{Choice, Control, Field};
use super::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::ranges::Range;
use crate::inputs::{changes, typed};
use crate::message::{Message, Said};
use crate::notice::japanese;
use crate::pricing::{Month, Param};
use crate::problem::{Place, Problem};

pub struct Setting {
    pub place: Place,
    label: Message,
    kind: Kind,
    /// What the files hold, as the field shows it. It is empty if the key is absent.
    current: String,
    unit: Option<Message>,
    help: Option<Message>,
    /// Whether it may be left blank, which removes its key.
    is_optional: bool,
    unconfirmed: bool,
}

pub enum Kind {
    Number(Range),
    Text,
    /// A list of texts, one to a line.
    Lines,
    Month,
    Colour,
    Flag,
    Choice(Vec<Choice>),
    /// Text in a notation of its own, such as hours or a formula.
    Notation(Control, Reader),
}

/// Turns what was typed into what the file gets.
pub type Reader = Box<dyn Fn(&str) -> Result<Value, Problem>>;

impl Setting {
    pub fn new(place: Place, label: impl Said, kind: Kind, current: impl ToString) -> Self {
        Self {
            place,
            label: label.said(),
            kind,
            current: current.to_string(),
            unit: None,
            help: None,
            is_optional: false,
            unconfirmed: false,
        }
    }

    /// A number that the files have.
    pub fn of_param(param: &Param, label: impl Said, range: Range) -> Self {
        let setting = Self::new(param.place.clone(), label, Kind::Number(range), param.value);
        Self { unconfirmed: param.unconfirmed.is_some(), ..setting }
    }

    pub fn month(place: Place, label: impl Said, month: Option<Month>) -> Self {
        Self::new(place, label, Kind::Month, month.map(japanese::month).unwrap_or_default())
    }

    pub fn flag(place: Place, label: impl Said, is_on: bool) -> Self {
        Self::new(place, label, Kind::Flag, if is_on { "on" } else { "" })
    }

    pub fn unit(self, unit: impl Said) -> Self {
        Self { unit: Some(unit.said()), ..self }
    }

    pub fn help(self, help: impl Said) -> Self {
        Self { help: Some(help.said()), ..self }
    }

    /// Marks it unconfirmed if `param` is.
    pub fn doubted_like(self, param: Option<&Param>) -> Self {
        Self { unconfirmed: param.is_some_and(|param| param.unconfirmed.is_some()), ..self }
    }

    pub fn optional(self) -> Self {
        Self { is_optional: true, ..self }
    }

    /// The file and then the key, by which a problem finds its field.
    pub fn name(&self) -> String {
        format!("{}/{}", self.place.file, self.place.key.as_str())
    }

    pub fn field(&self, visit: &Visit) -> Field {
        let (control, options) = match &self.kind {
            Kind::Number(_) => (Control::Number, Vec::new()),
            Kind::Text => (Control::Text, Vec::new()),
            Kind::Lines => (Control::Lines, Vec::new()),
            Kind::Month => (Control::Month, Vec::new()),
            Kind::Colour => (Control::Colour, Vec::new()),
            Kind::Flag => (Control::Tick, Vec::new()),
            Kind::Notation(control, _) => (*control, Vec::new()),
            Kind::Choice(options) => (Control::Choice, options.clone()),
        };
        Field {
            unit: self.unit.clone().map(|unit| visit.say(unit)),
            help: self.help.clone().map(|help| visit.say(help)),
            options,
            unconfirmed: self.unconfirmed,
            ..visit.form_field(&self.name(), self.label.clone(), control, &self.current)
        }
    }

    /// What was typed, as TOML. `None` if it is blank or wrong, which is noted beside the field.
    pub fn typed(&self, visit: &Visit) -> Option<Value> {
        let name = self.name();
        match self.kind {
            Kind::Flag => Some(visit.has(&name).into()),
            _ if self.is_optional => visit.parsed(&name, |text| self.parse(text)),
            _ => visit.needed(&name, |text| self.parse(text)),
        }
    }

    /// `None` if the field was left as it stood, or is wrong.
    pub fn edit(&self, visit: &Visit) -> Option<Edit> {
        let name = self.name();
        if !visit.is_edited(&name) {
            return None;
        }
        match self.typed(visit) {
            Some(value) => Some(Edit::Set(self.place.clone(), value)),
            None => {
                (self.is_optional && !visit.has(&name)).then(|| Edit::Remove(self.place.clone()))
            }
        }
    }

    fn parse(&self, text: &str) -> Result<Value, Problem> {
        Ok(match &self.kind {
            Kind::Number(range) => changes::number(typed::amount(text, *range)?),
            Kind::Notation(_, read) => read(text)?,
            Kind::Month => typed::month(text)?.to_string().into(),
            Kind::Lines => {
                let lines = text.lines().filter(|line| !line.trim().is_empty()).map(typed::text);
                Value::from_iter(lines.collect::<Result<Vec<_>, _>>()?)
            }
            Kind::Text | Kind::Colour | Kind::Flag | Kind::Choice(_) => typed::text(text)?.into(),
        })
    }
}

pub fn fields(settings: &[Setting], visit: &Visit) -> Vec<Field> {
    settings.iter().map(|setting| setting.field(visit)).collect()
}

pub fn edits(settings: &[Setting], visit: &Visit) -> Vec<Edit> {
    settings.iter().filter_map(|setting| setting.edit(visit)).collect()
}
