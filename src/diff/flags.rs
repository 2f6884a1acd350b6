//! What a reviewer must not miss.

use indexmap::IndexSet;
use rust_decimal::Decimal;
use serde::Serialize;

use super::billed::Customers;
use crate::archive::Edition;
use crate::message::{Message, msg};
use crate::notice::account::{Accounts, Cap, Class, Scope, Turn};
use crate::notice::{Calculation, Labels};
use crate::pricing::{BillFigure, FigureId, Quantity, RowFigure, Subsidy, Term, TermFigure};

/// A change that deserves a second look, even where it is right.
#[derive(Serialize)]
pub struct Flag {
    pub kind: FlagKind,
    /// The ids of the figures concerned.
    pub figures: Vec<String>,
    /// What it is about, and for which classes.
    pub subject: String,
    /// Those two apart. The scope is empty for everyone.
    #[serde(skip)]
    pub about: String,
    #[serde(skip)]
    pub scope: String,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize)]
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
    fn new(kind: FlagKind, figures: Vec<String>, about: String, scope: Scope) -> Self {
        let subject = match scope {
            Scope::Everyone => about.clone(),
            _ => format!("{about}：{scope}"),
        };
        Self { kind, figures, subject, about, scope: scope.to_string() }
    }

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

/// `calculations` are the months of the two editions, from today's inputs.
pub fn flags(
    editions: [&Edition; 2],
    calculations: [&Calculation; 2],
    labels: &Labels,
) -> Vec<Flag> {
    let [old, new] = editions;
    let [recomputed, now] = calculations;
    let accounts = accounts_of(new, now, labels);
    let mut all = Customers::all(&accounts, now);
    all.retain(|customers| !customers.class().is_later);
    let old_accounts = accounts_of(old, recomputed, labels);
    let mut search = Search { old, new, old_accounts, labels, all, found: Vec::new() };
    search.sign_flips();
    search.caps();
    for part in now.notice.parts_in(now.month).filter(|part| old.has_other_customer_on(part, now)) {
        let bill = part.id(Quantity::bill(BillFigure::Total)).to_string();
        let subject = label(new, &bill).unwrap_or(&bill).to_owned();
        search.found.push(Flag::new(FlagKind::ModelChanged, vec![bill], subject, Scope::Everyone));
    }
    search.subsidies();
    search.found
}

/// Releases up to 0.3 recorded none.
fn accounts_of(edition: &Edition, calculation: &Calculation, labels: &Labels) -> Accounts {
    edition.accounts().or_else(|| Accounts::of(calculation, labels).ok()).unwrap_or_default()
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
    old_accounts: Accounts,
    labels: &'a Labels,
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
                self.all.iter().map(Customers::class).partition(is_inside);
            let scope = Scope::of(&inside, &outside);
            let figures =
                IndexSet::<String>::from_iter(alike.iter().map(|it| it.figure.to_string()));
            self.found.push(Flag::new(kind, Vec::from_iter(figures), name, scope));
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
        let (class, part) = (customers.class(), customers.part);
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
            let caps = customers.account.facts.caps.iter();
            caps.filter_map(|cap| search.cap(customers, cap)).collect()
        });
    }

    fn cap(&self, customers: Customers<'a>, cap: &Cap) -> Option<Finding<'a>> {
        let before = self.old_cap(customers, cap)?;
        let kind = match ((before.exists, cap.exists), (before.binds, cap.binds)) {
            ((false, true), _) => FlagKind::CapStarted,
            ((true, false), _) => FlagKind::CapEnded,
            (_, (false, true)) => FlagKind::CapReached,
            (_, (true, false)) => FlagKind::CapLeft,
            _ => return None,
        };
        let figure = customers.id_in(self.new, self.held_down_by(cap, customers));
        Some(Finding { kind, figure, name: cap.name.clone(), class: customers.class() })
    }

    /// The same term's in the old edition. Where that lacks their set, they paid the main prices.
    fn old_cap(&self, customers: Customers, cap: &Cap) -> Option<&Cap> {
        let class = customers.class();
        let in_set = |set: &Option<String>| {
            let mut accounts = self.old_accounts.classes.iter();
            accounts.find(|it| {
                (&it.class.tariff, &it.class.row, &it.class.set) == (&class.tariff, &class.row, set)
            })
        };
        let old = &in_set(&class.set).or_else(|| in_set(&None))?.facts.caps;
        let old_name = self.term_of(cap, customers).map(|it| self.labels.term(it, self.old.month));
        let is_same = |it: &&Cap| it.name == cap.name || Some(&it.name) == old_name.as_ref();
        old.iter().filter(|it| it.is_billed).find(is_same)
    }

    fn term_of<'c>(&self, cap: &Cap, customers: Customers<'c>) -> Option<&'c Term> {
        let mut terms = customers.part.tariff.terms.iter();
        terms.find(|term| self.labels.term(term, self.new.month) == cap.name)
    }

    /// The average fuel price of the capped term, or else the class's price.
    fn held_down_by(&self, cap: &Cap, customers: Customers) -> Quantity {
        let has_average = |term: &&Term| {
            let version = term.versions.terms(self.new.month);
            version.is_some_and(|version| version.method.fuel_formula().is_some())
        };
        match self.term_of(cap, customers).filter(has_average) {
            Some(term) => Quantity::of_term(&term.id, TermFigure::Average),
            None => Quantity::of_row(&customers.class().row, RowFigure::Total),
        }
    }

    fn subsidies(&mut self) {
        self.flag(|search, customers| {
            let subsidies = customers.part.tariff.subsidies.iter();
            subsidies.filter_map(|subsidy| search.subsidy(customers, subsidy)).collect()
        });
    }

    fn subsidy(&self, customers: Customers<'a>, subsidy: &Subsidy) -> Option<Finding<'a>> {
        let (class, part) = (customers.class(), customers.part);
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
