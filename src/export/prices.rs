//! One tariff's prices in an edition, with their names.

use indexmap::IndexMap;
use rust_decimal::Decimal;

use crate::archive::{Edition, ListedRow, Listing};
use crate::notice::{Figure, TariffGist};
use crate::pricing::amount::difference;
use crate::pricing::{TAX, WrittenId};

pub const SUBSIDY: &str = "subsidy";

/// The built-in names of the usual components, by id.
pub const USUAL_NAMES: [(&str, &str); 5] = [
    ("fuel", "燃料費調整単価"),
    ("island", "離島ユニバーサルサービス調整単価"),
    ("market", "市場価格調整単価"),
    ("fixed", "固定の加算・割引単価"),
    (SUBSIDY, "割引単価"),
];

/// A tariff as one edition has it.
pub struct Prices<'a> {
    pub edition: &'a Edition,
    /// Empty where the record does not tell.
    pub id: &'a str,
    /// What the ids of its figures start with in the edition.
    pub prefix: String,
    pub listing: Listing,
    pub names: TariffGist,
}

/// A term or the subsidy.
pub struct Component<'a> {
    pub id: &'a str,
    pub name: &'a str,
    pub per_kw: bool,
}

impl<'a> Prices<'a> {
    /// One for a notice, several for an overview, and none for a revision.
    pub fn all(edition: &'a Edition) -> Vec<Self> {
        let listing = &edition.listing;
        if listing.headline.is_some() {
            let id = edition.gist.as_ref().and_then(|gist| gist.tariffs.keys().next());
            let id = id.map_or("", String::as_str);
            return vec![Self::new(edition, id, String::new(), listing.clone())];
        }
        let ids = listing.tariffs.keys();
        ids.filter_map(|id| Some(Self::new(edition, id, format!("{id}."), listing.tariff(id)?)))
            .collect()
    }

    fn new(edition: &'a Edition, id: &'a str, prefix: String, listing: Listing) -> Self {
        let mut prices = Self { edition, id, prefix, listing, names: TariffGist::default() };
        let recorded = edition.gist.as_ref().and_then(|gist| gist.tariffs.get(id));
        prices.names = recorded.cloned().unwrap_or_else(|| prices.names_from_labels());
        prices
    }

    /// What a record without a gist tells.
    fn names_from_labels(&self) -> TariffGist {
        let listing = &self.listing;
        let usual_name = if listing.is_fuel_alone() {
            "燃料費調整単価"
        } else {
            "燃料費等調整単価"
        };
        let main_label = self.main_label_from_headline();
        let mut sets = IndexMap::new();
        for set in &listing.sets {
            sets.extend(self.set_label_from_figures(set).map(|label| (set.clone(), label.into())));
        }
        TariffGist {
            name: listing.name.clone(),
            total_name: listing.title.as_deref().unwrap_or(usual_name).into(),
            main_label: main_label.map(Into::into),
            headline_for: main_label.map(Into::into),
            sets,
            revised: self.printed("cause.revision").is_some_and(|cause| !cause.value.is_zero()),
            ..TariffGist::default()
        }
    }

    fn main_label_from_headline(&self) -> Option<&str> {
        let title = &self.listing.headline_row()?.label;
        in_brackets_after(self.listing.headline_label.as_ref()?, title)
    }

    /// A set's figure is labelled as the main one, with the set's label in brackets.
    fn set_label_from_figures(&self, set: &str) -> Option<&'a str> {
        let suffix = format!("@{set}");
        self.figures().find_map(|(id, figure)| {
            let main = self.printed(id.strip_suffix(&suffix)?)?;
            in_brackets_after(&figure.label, &main.label)
        })
    }

    /// The tariff's printed figures, each with its id less the prefix.
    pub fn figures(&self) -> impl Iterator<Item = (&'a str, &'a Figure)> {
        let figures = self.edition.own_figures();
        figures.filter_map(|figure| Some((figure.id.strip_prefix(&self.prefix)?, figure)))
    }

    pub fn printed(&self, id: &str) -> Option<&'a Figure> {
        self.figures().find(|(printed, _)| *printed == id).map(|(_, figure)| figure)
    }

    /// A figure's value, whether it is printed or only listed.
    pub fn value(&self, id: &str) -> Option<Decimal> {
        let printed = self.printed(id).map(|figure| figure.value);
        printed.or(self.listing.values.get(id).copied())
    }

    /// `None` for the main prices, and then each second set's id.
    pub fn sets(&self) -> impl Iterator<Item = Option<&str>> {
        [None].into_iter().chain(self.listing.sets.iter().map(|set| Some(set.as_str())))
    }

    /// The same, without the sets of which customers need not be told this month.
    pub fn told_sets(&self) -> impl Iterator<Item = Option<&str>> {
        self.sets().filter(|set| set.is_none_or(|set| self.is_apart(set)))
    }

    /// Whether the notice prints a total of the set, or one of them is not the main one.
    fn is_apart(&self, set: &str) -> bool {
        self.listing.rows.iter().any(|row| {
            self.printed(&WrittenId::of_column(&row.id, "total", Some(set))).is_some()
                || self.total(row, Some(set)) != self.total(row, None)
        })
    }

    /// The set's id stands in for a label that the record lacks.
    pub fn set_label<'s>(&'s self, set: &'s str) -> &'s str {
        self.names.sets.get(set).map_or(set, String::as_str)
    }

    pub fn components(&self) -> impl Iterator<Item = Component<'_>> {
        self.listing.components().map(|id| {
            let own = self.listing.terms.iter().find(|term| term.id == id);
            let usual = USUAL_NAMES.iter().find(|(usual, _)| *usual == id);
            let usual = usual.map_or(id, |(_, name)| *name);
            Component {
                id,
                name: own.map_or(usual, |term| term.label.as_str()),
                per_kw: own.is_some_and(|term| term.per_kw),
            }
        })
    }

    /// `None` where it does not apply, is not known, or is left to a later notice.
    pub fn price(&self, row: &ListedRow, column: &str, set: Option<&str>) -> Option<Decimal> {
        let is_later = self.listing.announced_later.iter().any(|term| term.id == column);
        self.listing.price(&row.id, column, set).filter(|_| !is_later)
    }

    pub fn total(&self, row: &ListedRow, set: Option<&str>) -> Option<Decimal> {
        self.price(row, "total", set)
    }

    /// A total that lacks a term is not one to bill.
    pub fn to_bill(&self, row: &ListedRow, set: Option<&str>) -> Option<Decimal> {
        self.total(row, set).filter(|_| self.listing.has_whole_totals())
    }

    pub fn before_subsidy(&self, row: &ListedRow, set: Option<&str>) -> Option<Decimal> {
        let subsidy = self.price(row, SUBSIDY, set).unwrap_or_default();
        Some(difference(self.to_bill(row, set)?, subsidy))
    }

    /// Whether its terms are stated without tax, which the total then adds.
    pub fn adds_tax(&self) -> bool {
        let has_tax = |row| self.price(row, TAX, None).is_some();
        self.listing.rows.iter().any(has_tax)
            && self.listing.rows.iter().any(|row| self.price(row, "before-tax", None).is_some())
    }

    /// The sign of a negative amount.
    pub fn minus(&self) -> &'static str {
        match &self.edition.gist {
            Some(gist) if gist.minus != "▲" => "−",
            _ => "▲",
        }
    }
}

/// `B` of `A（B）`.
fn in_brackets_after<'t>(text: &'t str, start: &str) -> Option<&'t str> {
    text.strip_prefix(start)?.strip_prefix('（')?.strip_suffix('）')
}
