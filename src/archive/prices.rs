//! One tariff's prices in an edition, with their names.

use rust_decimal::Decimal;

use super::old_names;
use super::{Edition, ListedRow, Listing};
use crate::notice::TariffGist;
use crate::pricing::amount::difference;
use crate::pricing::{Branch, FigureId, Quantity, RowFigure, TAX, Titled};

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
    /// That of its main prices. It has a part within an overview.
    pub branch: Branch,
    /// Its rows, sets and terms. The values are the edition's.
    pub listing: &'a Listing,
    pub names: TariffGist,
}

/// A term or the subsidy.
pub struct Component<'a> {
    pub id: &'a str,
    pub name: &'a str,
    pub per_kw: bool,
}

/// The figure of a row that has the price of the component with this id.
pub fn figure_of(component: &str) -> RowFigure {
    if component == SUBSIDY { RowFigure::Subsidy } else { RowFigure::term(component) }
}

impl<'a> Prices<'a> {
    /// One for a notice, several for an overview, and none for a revision.
    pub fn all(edition: &'a Edition) -> Vec<Self> {
        let listing = &edition.listing;
        if listing.headline.is_some() {
            let id = edition.gist.as_ref().and_then(|gist| gist.tariffs.keys().next());
            let id = id.map_or("", String::as_str);
            return vec![Self::new(edition, id, Branch::default(), listing)];
        }
        let tariffs = listing.tariffs.iter();
        tariffs
            .map(|(id, own)| Self::new(edition, id, Branch::of_part(id, &own.name), own))
            .collect()
    }

    fn new(edition: &'a Edition, id: &'a str, branch: Branch, listing: &'a Listing) -> Self {
        let recorded = edition.gist.as_ref().and_then(|gist| gist.tariffs.get(id));
        let names = recorded.cloned().unwrap_or_else(|| old_names::of(edition, &branch, listing));
        Self { edition, id, branch, listing, names }
    }

    /// That of a second set, or of the main prices.
    pub fn branch_of(&self, set: Option<&str>) -> Branch {
        let set = set.map(|set| Titled::new(set, self.set_label(set)));
        Branch { set, ..self.branch.clone() }
    }

    pub fn total_id(&self, row: &ListedRow, set: Option<&str>) -> FigureId {
        self.branch_of(set).id(Quantity::of_row(&row.id, RowFigure::Total))
    }

    pub fn value(&self, id: &FigureId) -> Option<Decimal> {
        self.edition.value(&id.to_string())
    }

    /// `None` for the main prices, and then each second set's id.
    pub fn sets(&self) -> impl Iterator<Item = Option<&str>> {
        [None].into_iter().chain(self.listing.sets.iter().map(|set| Some(set.as_str())))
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
    pub fn price(&self, row: &ListedRow, figure: RowFigure, set: Option<&str>) -> Option<Decimal> {
        let mut later = self.listing.announced_later.iter();
        if later.any(|term| RowFigure::term(&term.id) == figure) {
            return None;
        }
        self.edition.listing.value(&self.branch_of(set).id(Quantity::of_row(&row.id, figure)))
    }

    pub fn total(&self, row: &ListedRow, set: Option<&str>) -> Option<Decimal> {
        self.price(row, RowFigure::Total, set)
    }

    /// A total that lacks a term is not one to bill.
    pub fn to_bill(&self, row: &ListedRow, set: Option<&str>) -> Option<Decimal> {
        self.total(row, set).filter(|_| self.listing.has_whole_totals())
    }

    pub fn before_subsidy(&self, row: &ListedRow, set: Option<&str>) -> Option<Decimal> {
        let subsidy = self.price(row, RowFigure::Subsidy, set).unwrap_or_default();
        Some(difference(self.to_bill(row, set)?, subsidy))
    }

    /// Whether its terms are stated without tax, which the total then adds.
    pub fn adds_tax(&self) -> bool {
        let has_tax = |row| self.price(row, RowFigure::term(TAX), None).is_some();
        self.listing.rows.iter().any(has_tax)
            && self
                .listing
                .rows
                .iter()
                .any(|row| self.price(row, RowFigure::BeforeTax, None).is_some())
    }
}
