//! A value of the inputs that can be typed: where it stands, what it is called, and what it may be.

use std::rc::Rc;

use toml_edit::Value;

use super::keyed::Edit;
use crate::inputs::keys::{Holds, Key};
use crate::inputs::{changes, typed};
use crate::message::{Message, Said, msg};
use crate::pricing::Param;
use crate::problem::{Place, Problem};

#[derive(Clone)]
pub struct Setting {
    pub place: Place,
    pub label: Message,
    pub holds: Holds,
    /// What the files hold, as it would be typed. It is empty if the key is absent.
    pub current: String,
    pub unit: Option<Message>,
    pub help: Option<Message>,
    /// The words of a [`Holds::Choice`], each with its label.
    pub choices: Vec<(String, Message)>,
    /// Whether it may be left blank, which removes its key.
    pub is_optional: bool,
    pub is_unconfirmed: bool,
    reader: Option<Reader>,
}

/// Turns what was typed into what the file gets.
type Reader = Rc<dyn Fn(&str) -> Result<Value, Problem>>;

/// What was typed for a setting, read and ready to be written.
#[derive(Clone)]
pub struct Entry {
    pub place: Place,
    /// `None` takes the key away.
    pub value: Option<Value>,
}

impl Setting {
    /// A declared key of the file, block or table at `table`.
    pub fn of(key: Key, table: &Place) -> Self {
        let label = key.label();
        let help = label.has_hint().then(|| label.hint());
        Self { help, ..Self::new(table.under(key), label, key.holds) }
    }

    /// For a key of the user's choosing, such as a value of a formula.
    pub fn new(place: Place, label: impl Said, holds: Holds) -> Self {
        Self {
            place,
            label: label.said(),
            holds,
            current: String::new(),
            unit: if let Holds::Number(_, unit) = holds { unit.name() } else { None },
            help: None,
            choices: Vec::new(),
            is_optional: false,
            is_unconfirmed: false,
            reader: None,
        }
    }

    /// One entry of a key that holds a table, such as a row's base unit.
    pub fn entry_for(self, id: &str, name: impl Said) -> Self {
        Self { place: self.place.under(id), ..self.of_owner(name) }
    }

    /// Adds to the label what the value belongs to: 基準単価（1kWhにつき）.
    pub fn of_owner(self, owner: impl Said) -> Self {
        Self { label: msg!("key-of-owner", name = self.label, owner), ..self }
    }

    pub fn labelled(self, label: impl Said) -> Self {
        Self { label: label.said(), ..self }
    }

    /// With what the files hold, if they hold anything.
    pub fn holding(self, current: Option<impl ToString>) -> Self {
        Self { current: current.map(|value| value.to_string()).unwrap_or_default(), ..self }
    }

    /// The same for a number, which may be unconfirmed.
    pub fn holding_number(self, param: Option<&Param>) -> Self {
        let is_unconfirmed = param.is_some_and(|param| param.unconfirmed.is_some());
        Self { is_unconfirmed, ..self.holding(param.map(|param| param.value)) }
    }

    pub fn holding_flag(self, is_on: bool) -> Self {
        self.holding(is_on.then_some("on"))
    }

    pub fn holding_paragraphs(self, paragraphs: &[String]) -> Self {
        self.holding(Some(paragraphs.join("\n")))
    }

    pub fn among(self, choices: impl IntoIterator<Item = (impl Into<String>, impl Said)>) -> Self {
        let choices = choices.into_iter().map(|(word, label)| (word.into(), label.said()));
        Self { choices: choices.collect(), ..self }
    }

    pub fn unit(self, unit: impl Said) -> Self {
        Self { unit: Some(unit.said()), ..self }
    }

    pub fn help(self, help: impl Said) -> Self {
        Self { help: Some(help.said()), ..self }
    }

    pub fn optional(self) -> Self {
        Self { is_optional: true, ..self }
    }

    /// For a notation that depends on more than the text, as a formula does on its values' names.
    pub fn read_by(self, reader: impl Fn(&str) -> Result<Value, Problem> + 'static) -> Self {
        Self { reader: Some(Rc::new(reader)), ..self }
    }

    /// The file and then the key, by which a problem finds its field.
    pub fn name(&self) -> String {
        self.place.address()
    }

    /// A flag is on unless `text` is blank.
    pub fn read(&self, text: &str) -> Result<Entry, Problem> {
        let text = text.trim();
        let value = match self.holds {
            Holds::Flag => Some((!text.is_empty()).into()),
            _ if !text.is_empty() => Some(self.value(text)?),
            _ if self.is_optional => None,
            _ => return Err(Problem::of(msg!("field-is-needed"))),
        };
        Ok(Entry { place: self.place.clone(), value })
    }

    fn value(&self, text: &str) -> Result<Value, Problem> {
        if let Some(reader) = &self.reader {
            return reader(text);
        }
        Ok(match self.holds {
            Holds::Number(range, _) => changes::number(typed::amount(text, range)?),
            Holds::Notation(read) => read(text)?,
            Holds::Month => typed::month(text)?.to_string().into(),
            Holds::Date => changes::date(typed::date(text)?),
            Holds::Paragraphs => {
                let lines = text.lines().filter(|line| !line.trim().is_empty()).map(typed::text);
                Value::from_iter(lines.collect::<Result<Vec<_>, _>>()?)
            }
            Holds::Text | Holds::Colour | Holds::Flag | Holds::Choice | Holds::Structure => {
                typed::text(text)?.into()
            }
        })
    }
}

impl Entry {
    pub fn edit(&self) -> Edit {
        match &self.value {
            Some(value) => Edit::Set(self.place.clone(), value.clone()),
            None => Edit::Remove(self.place.clone()),
        }
    }
}
