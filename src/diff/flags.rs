//! What a reviewer must not miss.

use indexmap::IndexSet;
use rust_decimal::Decimal;
use serde::Serialize;

use crate::archive::Edition;
use crate::inputs::Monthly;
use crate::message::{Message, msg};
use crate::notice::account::{Accounts, Class, Scope, Turn};
use crate::notice::{Calculation, Labels};
use crate::pricing::{
    BillFigure, Branch, FigureId, Quantity, RowFigure, Subsidy, Term, TermFigure, Titled,
};

/// A change that deserves a second look, even where it is right.
#[derive(Serialize)]
pub struct Flag {
    pub kind: FlagKind,
    /// The ids of the figures concerned.
    pub figures: Vec<String>,
    /// What it is about, and for which classes.
    pub subject: String,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum FlagKind {
    SignFlip,
    CapReached,
    CapLeft,
    CapStarted,
    CapEnded,
    /// The model bill is for another customer.
    ModelChanged,
    SubsidyStarted,
    SubsidyGrew,
    SubsidyShrank,
    SubsidyEnded,
}

impl Flag {
    pub fn name(&self) -> Message {
        match self.kind {
            FlagKind::SignFlip => msg!("sign-flip"),
            FlagKind::CapReached => msg!("cap-reached"),
            FlagKind::CapLeft => msg!("cap-left"),
            FlagKind::CapStarted => msg!("cap-started"),
            FlagKind::CapEnded => msg!("cap-ended"),
            FlagKind::ModelChanged => msg!("model-changed"),
            FlagKind::SubsidyStarted => msg!("subsidy-started"),
            FlagKind::SubsidyGrew => msg!("subsidy-grew"),
            FlagKind::SubsidyShrank => msg!("subsidy-shrank"),
            FlagKind::SubsidyEnded => msg!("subsidy-ended"),
        }
    }
}

/// `now` is the calculation behind `new`.
pub fn flags(old: &Edition, new: &Edition, now: &Calculation) -> Vec<Flag> {
    let accounts = new.accounts().or_else(|| Accounts::of(now, Labels::built_in()).ok());
    let accounts = accounts.unwrap_or_default();
    let classes = accounts.classes.iter().filter_map(|account| {
        let class = &account.class;
        let part = now.notice.parts().iter().find(|part| part.tariff.id == class.tariff)?;
        (!class.is_later).then_some(Customers { class, part })
    });
    let mut search = Search { old, new, all: classes.collect(), found: Vec::new() };
    search.sign_flips();
    search.caps();
    for part in now.notice.parts_in(now.month).filter(|part| old.has_other_customer_on(part, now)) {
        let bill = part.id(Quantity::bill(BillFigure::Total)).to_string();
        let subject = label(new, &bill).unwrap_or(&bill).to_owned();
        search.found.push(Flag { kind: FlagKind::ModelChanged, figures: vec![bill], subject });
    }
    search.subsidies();
    search.found
}

/// A class, with its tariff.
#[derive(Clone, Copy)]
struct Customers<'a> {
    class: &'a Class,
    part: &'a Monthly,
}

impl Customers<'_> {
    /// Their figure in an edition. Where that lacks their set, they paid the main prices.
    fn id_in(&self, edition: &Edition, quantity: Quantity) -> FigureId {
        let listing = edition.listing.tariffs.get(&self.class.tariff).unwrap_or(&edition.listing);
        let set = self.class.set.as_ref().filter(|set| listing.sets.contains(set));
        Branch { set: set.map(|set| Titled::new(set, set)), ..self.part.branch.clone() }
            .id(quantity)
    }

    fn price_in(&self, edition: &Edition, figure: RowFigure) -> Option<Decimal> {
        edition.listing.value(&self.id_in(edition, Quantity::of_row(&self.class.row, figure)))
    }
}

/// What was found for one class.
struct Finding<'a> {
    kind: FlagKind,
    /// The figure that shows it, and what that is called in every class.
    figure: FigureId,
    name: String,
    class: &'a Class,
}

/// A search for flags between two editions.
struct Search<'a> {
    old: &'a Edition,
    new: &'a Edition,
    all: Vec<Customers<'a>>,
    found: Vec<Flag>,
}

impl<'a> Search<'a> {
    /// Raises one flag for all the classes with the same finding.
    fn flag(&mut self, find: impl Fn(&Self, Customers<'a>) -> Vec<Finding<'a>>) {
        let was_billed = |it: &Customers| it.price_in(self.old, RowFigure::Total).is_some();
        let billed = self.all.iter().copied().filter(was_billed);
        let mut findings = Vec::from_iter(billed.flat_map(|customers| find(self, customers)));
        while let Some(first) = findings.first() {
            let (kind, name) = (first.kind, first.name.clone());
            let (alike, others): (Vec<_>, Vec<_>) =
                findings.into_iter().partition(|it| it.kind == kind && it.name == name);
            findings = others;
            let is_inside = |class: &&Class| alike.iter().any(|it| std::ptr::eq(it.class, *class));
            let (inside, outside): (Vec<_>, Vec<_>) =
                self.all.iter().map(|it| it.class).partition(is_inside);
            let subject = match Scope::of(&inside, &outside) {
                Scope::Everyone => name,
                scope => format!("{name}：{scope}"),
            };
            let figures =
                IndexSet::<String>::from_iter(alike.iter().map(|it| it.figure.to_string()));
            self.found.push(Flag { kind, figures: Vec::from_iter(figures), subject });
        }
    }

    /// One flag for each column, with the classes whose price in it changed sign.
    fn sign_flips(&mut self) {
        let listing = &self.new.listing;
        let terms = listing.components().filter(|id| !["fixed", "subsidy"].contains(id));
        for figure in [RowFigure::Total].into_iter().chain(terms.map(RowFigure::term)) {
            self.flag(|search, customers| Vec::from_iter(search.sign_flip(customers, &figure)));
        }
    }

    fn sign_flip(&self, customers: Customers<'a>, figure: &RowFigure) -> Option<Finding<'a>> {
        let Customers { class, part } = customers;
        let old = customers.price_in(self.old, figure.clone())?;
        let new = customers.price_in(self.new, figure.clone())?;
        let name = match figure {
            RowFigure::Term(id) => Labels::built_in().term(part.tariff.term(id)?, self.new.month),
            _ => Labels::built_in().get("word", "billed-price").into(),
        };
        let figure = customers.id_in(self.new, Quantity::of_row(&class.row, figure.clone()));
        let has_flipped = old.min(new) < Decimal::ZERO && Decimal::ZERO < old.max(new);
        has_flipped.then_some(Finding { kind: FlagKind::SignFlip, figure, name, class })
    }

    fn caps(&mut self) {
        self.flag(|search, customers| {
            let terms = customers.part.tariff.terms.iter();
            terms.filter_map(|term| search.cap(customers, term)).collect()
        });
    }

    fn cap(&self, Customers { class, part }: Customers<'a>, term: &Term) -> Option<Finding<'a>> {
        let formula = term.versions.terms(self.new.month)?.method.fuel_formula()?;
        if formula.cap_is_optional && !part.tariff.row(&class.row)?.capped {
            return None;
        }
        let figure = part.id(Quantity::of_term(&term.id, TermFigure::Average));
        let cap = part.id(Quantity::of_term(&term.id, TermFigure::Cap));
        let is_at_cap = |edition: &Edition| {
            let average = edition.listing.value(&figure)?;
            Some(edition.listing.value(&cap).map(|cap| average >= cap))
        };
        let kind = match (is_at_cap(self.old)?, is_at_cap(self.new)?) {
            (None, Some(_)) => FlagKind::CapStarted,
            (Some(_), None) => FlagKind::CapEnded,
            (Some(false), Some(true)) => FlagKind::CapReached,
            (Some(true), Some(false)) => FlagKind::CapLeft,
            _ => return None,
        };
        Some(Finding { kind, figure, name: Labels::built_in().term(term, self.new.month), class })
    }

    fn subsidies(&mut self) {
        self.flag(|search, customers| {
            let subsidies = customers.part.tariff.subsidies.iter();
            subsidies.filter_map(|subsidy| search.subsidy(customers, subsidy)).collect()
        });
    }

    fn subsidy(&self, customers: Customers<'a>, subsidy: &Subsidy) -> Option<Finding<'a>> {
        let Customers { class, part } = customers;
        let quantity = subsidy.quantity(part.tariff.row(&class.row)?.voltage);
        let id = |edition| customers.id_in(edition, quantity.clone());
        let rate = |edition: &'a Edition| {
            let id = id(edition).to_string();
            let input = edition.inputs.iter().find(|input| input.id == id)?;
            Some(input.value).filter(|rate| !rate.is_zero())
        };
        let (kind, shown_by) = match Turn::between(rate(self.old), rate(self.new))? {
            Turn::Starts => (FlagKind::SubsidyStarted, self.new),
            Turn::Rises => (FlagKind::SubsidyGrew, self.new),
            Turn::Falls => (FlagKind::SubsidyShrank, self.new),
            _ => (FlagKind::SubsidyEnded, self.old),
        };
        Some(Finding { kind, figure: id(shown_by), name: subsidy.name.clone(), class })
    }
}

/// What an edition calls one of its figures or inputs.
fn label<'a>(edition: &'a Edition, id: &str) -> Option<&'a str> {
    if let Some(figure) = edition.figures.iter().find(|figure| figure.id == id) {
        return Some(&figure.label);
    }
    let input = edition.inputs.iter().find(|input| input.id == id)?;
    Some(&input.label)
}
