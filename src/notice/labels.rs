//! The names of figures, units and terms, from `templates/labels.toml`.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::LazyLock;

use serde::Serialize;

use crate::inputs::read_toml;
use crate::inputs::text::Text;
use crate::message::{Message, msg, named};
use crate::pricing::{
    BillFigure, Entry, Fuel, Month, Name, Nature, Quantity, RowFigure, Side, Tariff, Term,
    TermFigure, Unit, Variant,
};
use crate::problem::{Error, Result, suggest};

/// The tables of `labels.toml`, by name.
#[derive(Clone, Serialize)]
pub struct Labels(BTreeMap<String, Table>);

/// Labels by their keys.
type Table = BTreeMap<String, String>;

impl Labels {
    /// The built-in labels, with those that a workspace's own file sets.
    pub fn new(built_in: &str, custom: Option<&str>) -> Result<Self> {
        let mut tables: BTreeMap<String, Table> =
            toml::from_str(built_in).expect("the built-in labels are tables of text");
        let names: Vec<String> = tables.keys().cloned().collect();
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        let custom = custom.unwrap_or_default();
        let mut problems = Vec::new();
        read_toml("templates/labels.toml", custom, &names, &mut problems, |file| {
            for group in file.values() {
                let Some(given) = group.map() else { continue };
                let Some(table) = tables.get_mut(group.key) else { continue };
                for label in given.values() {
                    if !table.contains_key(label.key) {
                        let hint = suggest(label.key, table.keys().map(String::as_str));
                        label.refuse::<()>(msg!("unknown-label", key = label.key), hint);
                    }
                    if let Some(text) = label.text() {
                        table.insert(label.key.to_owned(), text);
                    }
                }
            }
            Some(())
        });
        Error::unless_empty(problems)?;
        Ok(Self(tables))
    }

    /// For messages, which need no templates. A faulty file of labels leaves the built-in ones.
    pub fn of_workspace(root: &Path) -> Self {
        let built_in = include_str!("../../templates/labels.toml");
        let custom = Text::read(root, "templates/labels.toml").ok().flatten();
        Self::new(built_in, custom.as_ref().map(|text| text.content.as_str()))
            .or_else(|_| Self::new(built_in, None))
            .expect("the built-in labels are sound")
    }

    pub fn built_in() -> &'static Self {
        static BUILT_IN: LazyLock<Labels> = LazyLock::new(|| {
            let text = include_str!("../../templates/labels.toml");
            Labels::new(text, None).expect("the built-in labels are sound")
        });
        &BUILT_IN
    }

    /// Empty if there is no such label.
    pub fn get(&self, table: &str, key: &str) -> &str {
        self.0.get(table).and_then(|table| table.get(key)).map_or("", String::as_str)
    }

    /// A rule as `explain` spells it, in Japanese.
    pub fn rule(&self, spelled: &str) -> String {
        let mut text = spelled.to_owned();
        for (english, japanese) in self.0.get("rule").into_iter().flatten() {
            text = text.replace(english, japanese);
        }
        text
    }

    pub fn unit(&self, unit: Unit) -> &str {
        self.get("unit", unit.key())
    }

    pub fn unit_of<'a>(&'a self, name: &'a Name) -> &'a str {
        name.own_unit.as_deref().unwrap_or(self.unit(name.unit))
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
        if name.chars().count() <= 5 {
            return name.into();
        }
        for ending in self.get("word", "endings").split(' ') {
            if let Some(stem) = name.strip_suffix(ending)
                && stem.chars().count() > 1
            {
                return format!("{stem}|{ending}");
            }
        }
        name.into()
    }

    pub fn term(&self, term: &Term, month: Month) -> String {
        term.label(month).unwrap_or(self.get("figure", &format!("row.{}", term.id))).into()
    }

    /// `wording` is the cause's key, or one that says which way it went.
    pub fn cause(&self, tariff: &Tariff, month: Month, wording: &str) -> String {
        let term_label = tariff.term(wording).and_then(|term| term.label(month));
        term_label.unwrap_or(self.get("cause", wording)).into()
    }

    /// The labels with a column for each of the supplier's own terms, where a template that was
    /// copied out before it had any looks for them. `None` if there is no such term.
    pub fn with_columns_for<'t>(
        &self,
        terms: impl Iterator<Item = &'t Term>,
        month: Month,
    ) -> Option<Self> {
        let mut extended = None;
        for term in terms.filter(|term| self.get("column", &term.id).is_empty()) {
            let Self(tables) = extended.get_or_insert_with(|| self.clone());
            tables
                .entry("column".into())
                .or_default()
                .insert(term.id.clone(), self.term(term, month));
        }
        extended
    }

    /// The name of an import price.
    pub fn fuel(&self, fuel: Fuel) -> &str {
        self.get("figure", &Quantity::ImportPrice { term: None, fuel }.to_string())
    }

    /// What the figure is, without its subject.
    pub fn bare(&self, name: &Name) -> String {
        let own_label = name.own_label.as_deref();
        let own_title = self.own_title(own_label.unwrap_or_default());
        let label = self.get("figure", &label_key(&name.quantity, name));
        match &name.quantity {
            Quantity::Cause(cause) | Quantity::CauseOf(_, cause) => {
                label.replace("{}", own_label.unwrap_or(self.get("cause", cause.key())))
            }
            Quantity::Bill(..) => label.replace("{}", &self.as_amount(own_title)),
            Quantity::Step(_, number) => format!("{}{number}", label.replace("{}", own_title)),
            Quantity::Unrounded(price) | Quantity::Difference(price) => {
                let price = Name { quantity: Quantity::clone(price), ..name.clone() };
                label.replace("{}", &self.bare(&price))
            }
            Quantity::InMonth(value, month) => {
                let value = self.bare(&Name { quantity: Quantity::clone(value), ..name.clone() });
                value + &label.replace("{}", &month.to_string())
            }
            _ => label.replace("{}", own_title),
        }
    }

    /// What the figure is, without its branch.
    pub fn name(&self, entry: &Entry) -> String {
        format!("{} {}", entry.name.subject, self.bare(&entry.name)).trim().to_owned()
    }

    /// Which set and month the figure is of, in brackets. It is empty for this month's main prices.
    pub fn variant(&self, entry: &Entry) -> String {
        let set =
            entry.branch.set.as_ref().map_or(String::new(), |set| format!("（{}）", set.title));
        set + &match entry.branch.variant {
            Variant::Current => String::new(),
            Variant::Previous => self.get("variant", "previous").into(),
            Variant::LastSeason => self.get("variant", "last-season").into(),
            Variant::Change => self.get("variant", "change").into(),
            Variant::Earlier(month, kind) => {
                format!("（{}）", super::japanese::tariff_month(month, kind))
            }
            Variant::Before | Variant::Unrevised => self.get("variant", "before").into(),
            Variant::Past(month, kind, side) => {
                self.supposed("past", &super::japanese::tariff_month(month, kind), side)
            }
            Variant::InSeason(month, side) => self.supposed("in-season", &month.to_string(), side),
        }
    }

    fn supposed(&self, key: &str, month: &str, side: Side) -> String {
        self.get("variant", key).replace("{}", month) + side.of([self.get("variant", "before"), ""])
    }

    pub fn figure(&self, entry: &Entry) -> String {
        let part = entry.branch.part.as_ref().map_or("", |part| &part.title);
        format!("{part} {}{}", self.name(entry), self.variant(entry)).trim().to_owned()
    }
}

/// A figure for a message, by its id and its built-in label.
pub fn named_figure(entry: &Entry) -> Message {
    named(entry.id().to_string(), Labels::built_in().figure(entry))
}

/// The key in the `[figure]` table. `quantity` is the name's own, or one that it wraps.
fn label_key(quantity: &Quantity, name: &Name) -> String {
    let has_own_label = name.own_label.is_some();
    match quantity {
        Quantity::ImportPrice { .. } | Quantity::Levy | Quantity::History(..) => {
            quantity.to_string()
        }
        Quantity::Corrected(price, side) => {
            format!("correction.{}.{}", price.fuel.key(), side.key())
        }
        Quantity::Term(_, TermFigure::Published) => "series".into(),
        Quantity::Term(_, TermFigure::Formula) => "formula".into(),
        Quantity::Term(..) => quantity.to_string(),
        Quantity::BandMean(_) => "spot".into(),
        Quantity::BandWeight(_) => "market.weight".into(),
        Quantity::Value { row, .. } => match name.nature {
            Nature::ImportPrice => "price.value".into(),
            Nature::SpotPrice => "spot.mean".into(),
            Nature::Series => "series".into(),
            Nature::Stated if row.is_some() => "row.value".into(),
            Nature::Stated => "value".into(),
        },
        Quantity::InPercent(value) => label_key(value, name),
        Quantity::SpotSum(_) => "spot.sum".into(),
        Quantity::SpotSlots(_) => "spot.slots".into(),
        Quantity::Step(..) => "step".into(),
        Quantity::Unrounded(_) => "unrounded".into(),
        Quantity::Difference(_) => "difference".into(),
        Quantity::InMonth(..) => "in-month".into(),
        Quantity::Row(_, RowFigure::OneSubsidy(_)) => "row.subsidy".into(),
        Quantity::Row(_, RowFigure::Term(_)) if has_own_label => "row.term".into(),
        Quantity::Row(_, total) if has_own_label => format!("row.own-{total}"),
        Quantity::Row(_, figure) => format!("row.{figure}"),
        Quantity::SubsidyRate { voltage, .. } => format!("subsidy.{}", voltage.key()),
        Quantity::WithoutTax(subsidy) => format!("{}.before-tax", label_key(subsidy, name)),
        Quantity::Bill(..) if has_own_label => "bill.term".into(),
        Quantity::Bill(_, BillFigure::Tier(_, figure)) => format!("bill.tier{}", figure.suffix()),
        Quantity::Bill(_, BillFigure::Time(_, figure)) => format!("bill.time{}", figure.suffix()),
        Quantity::Bill(_, figure) => format!("bill.{figure}"),
        Quantity::Case(_, figure) => format!("case.{figure}"),
        Quantity::Cause(_) | Quantity::CauseOf(..) => "cause".into(),
    }
}
