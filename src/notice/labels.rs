//! The names of figures, units and terms, from `templates/labels.toml`.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::inputs::read_toml;
use crate::message::msg;
use crate::pricing::{Entry, Month, Name, STEP, Tariff, Term, Unit, Variant};
use crate::problem::{Error, Result, suggest};

#[derive(Serialize)]
pub struct Labels(BTreeMap<String, BTreeMap<String, String>>);

impl Labels {
    /// The built-in labels, with those that a workspace's own file sets.
    pub fn new(built_in: &str, own: Option<&str>) -> Result<Self> {
        let mut tables: BTreeMap<String, BTreeMap<String, String>> =
            toml::from_str(built_in).expect("the built-in labels are tables of text");
        let names: Vec<String> = tables.keys().cloned().collect();
        let mut problems = Vec::new();
        read_toml(
            "templates/labels.toml",
            own.unwrap_or_default(),
            &Vec::from_iter(names.iter().map(String::as_str)),
            &mut problems,
            |file| {
                for group in file.values() {
                    let (Some(given), Some(table)) = (group.map(), tables.get_mut(group.key))
                    else {
                        continue;
                    };
                    for label in given.values() {
                        if !table.contains_key(label.key) {
                            label.refuse::<()>(
                                msg!("unknown-label", key = label.key),
                                suggest(label.key, table.keys().map(String::as_str)),
                            );
                        }
                        table.extend(label.text().map(|text| (label.key.to_owned(), text)));
                    }
                }
                Some(())
            },
        );
        Error::unless_empty(problems).map(|()| Self(tables))
    }

    /// Empty if there is no such label.
    pub fn get(&self, table: &str, key: &str) -> &str {
        self.0.get(table).and_then(|table| table.get(key)).map_or("", String::as_str)
    }

    /// A rule as `explain` spells it, in Japanese.
    pub fn rule(&self, spelled: &str) -> String {
        self.0
            .get("rule")
            .into_iter()
            .flatten()
            .fold(spelled.into(), |text, (word, own)| text.replace(word, own))
    }

    pub fn unit(&self, unit: Unit) -> &str {
        self.get("unit", unit.key())
    }

    pub fn unit_of<'a>(&'a self, name: &'a Name) -> &'a str {
        if name.own_unit.is_empty() { self.unit(name.unit) } else { &name.own_unit }
    }

    /// The supplier's word for a total, or the built-in one that says nothing of fuel.
    pub fn own_title<'a>(&'a self, title: &'a str) -> &'a str {
        if title.is_empty() { self.get("word", "adjustment") } else { title }
    }

    /// The name of a price, as the name of the amount on a bill.
    pub fn as_amount(&self, price: &str) -> String {
        let stem = price.strip_suffix(self.get("word", "price"));
        stem.map_or(price.into(), |stem| format!("{stem}{}", self.get("word", "amount")))
    }

    /// A name as a column's head, with `|` before its ending if it is long.
    pub fn as_column(&self, name: &str) -> String {
        let mut endings = self.get("word", "endings").split(' ');
        let split = endings.find_map(|ending| {
            Some((name.strip_suffix(ending).filter(|stem| stem.chars().count() > 1)?, ending))
        });
        split
            .filter(|_| name.chars().count() > 5)
            .map_or(name.into(), |(stem, ending)| format!("{stem}|{ending}"))
    }

    pub fn term(&self, term: &Term, month: Month) -> String {
        term.label(month).unwrap_or(self.get("figure", &format!("row.{}", term.id))).into()
    }

    pub fn cause(&self, tariff: &Tariff, month: Month, cause: &str) -> String {
        tariff
            .term(cause)
            .and_then(|term| term.label(month))
            .unwrap_or(self.get("cause", cause))
            .into()
    }

    /// What the figure is, without its subject.
    pub fn bare(&self, name: &Name) -> String {
        if let Some(cause) = name.kind.strip_prefix("cause.") {
            let own =
                if name.own_label.is_empty() { self.get("cause", cause) } else { &name.own_label };
            return self.get("figure", "cause").replace("{}", own);
        }
        let own = self.own_title(&name.own_label);
        let own = if name.kind == "bill.term" { self.as_amount(own) } else { own.into() };
        let number = name.id.rsplit_once(STEP).map_or("", |(_, number)| number);
        self.get("figure", &name.kind).replace("{}", &own) + number
    }

    /// What the figure is, without its part or variant.
    pub fn name(&self, entry: &Entry) -> String {
        format!("{} {}", entry.name.subject, self.bare(&entry.name)).trim().to_owned()
    }

    pub fn variant(&self, entry: &Entry) -> String {
        match &*entry.variant {
            Variant::Main => String::new(),
            Variant::Previous => self.get("variant", "previous").into(),
            Variant::Change => self.get("variant", "change").into(),
            Variant::Earlier(month) => format!("（{}）", super::japanese::billing_month(*month)),
            Variant::Before | Variant::Midway => self.get("variant", "before").into(),
            Variant::Set { label, .. } => format!("（{label}）"),
        }
    }

    pub fn figure(&self, entry: &Entry) -> String {
        format!("{} {}{}", entry.part, self.name(entry), self.variant(entry)).trim().to_owned()
    }
}
