//! What is declared of a key: its name, what it may hold, and what a form calls it.

use std::fmt;

use toml_edit::Value;

use crate::inputs::ranges::{self, Range};
use crate::message::{Message, Said, msg, named};
use crate::problem::Problem;

/// Declares the keys of one table, as constants of a module whose `ALL` lists them.
macro_rules! keys {
    ($($(#[$about:meta])* $table:ident {
        $($(#[$note:meta])* $key:ident = $name:literal: $holds:expr, $label:expr;)+
    })+) => {$(
        $(#[$about])*
        pub mod $table {
            use super::*;

            $($(#[$note])* pub const $key: Key = Key::new($name, $holds, || $label);)+
            pub const ALL: &[Key] = &[$($key),+];
        }
    )+};
}
pub(super) use keys;

#[derive(Clone, Copy)]
pub struct Key {
    pub name: &'static str,
    pub holds: Holds,
    label: fn() -> Message,
}

/// What a value may be.
#[derive(Clone, Copy)]
pub enum Holds {
    /// A number, or a table of such numbers by row, fuel or area.
    Number(Range, Unit),
    Text,
    /// One text or a list of them, which is typed one to a line.
    Paragraphs,
    Flag,
    Month,
    Date,
    Colour,
    /// One of some words or ids.
    Choice,
    /// Something that is typed in a notation of its own, such as hours, with the reader of that.
    Notation(fn(&str) -> Result<Value, Problem>),
    /// A table, a list or blocks, which no one field holds.
    Structure,
}

#[derive(Clone, Copy)]
pub enum Unit {
    None,
    Yen,
    YenPerKwh,
    YenPerKilolitre,
    YenPerTonne,
    Kwh,
    Kw,
    Percent,
}

impl Key {
    pub const fn new(name: &'static str, holds: Holds, label: fn() -> Message) -> Self {
        Self { name, holds, label }
    }

    /// Its hint, if it has one, is the line of help under its field.
    pub fn label(self) -> Message {
        (self.label)()
    }

    /// That of any value, for a key that does not hold a number.
    pub fn range(self) -> Range {
        match self.holds {
            Holds::Number(range, _) => range,
            _ => ranges::VALUE,
        }
    }
}

impl AsRef<str> for Key {
    fn as_ref(&self) -> &str {
        self.name
    }
}

/// The terminal calls it by its name, and the app by its label.
impl Said for Key {
    fn said(&self) -> Message {
        named(self.name, self.label())
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl Unit {
    pub fn name(self) -> Option<Message> {
        Some(match self {
            Self::None => return None,
            Self::Yen => msg!("unit-yen"),
            Self::YenPerKwh => msg!("unit-yen-per-kwh"),
            Self::YenPerKilolitre => msg!("unit-yen-per-kilolitre"),
            Self::YenPerTonne => msg!("unit-yen-per-tonne"),
            Self::Kwh => Message::Plain("kWh".into()),
            Self::Kw => Message::Plain("kW".into()),
            Self::Percent => Message::Plain("%".into()),
        })
    }
}
