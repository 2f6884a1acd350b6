//! A term that was left out, and tax that was added or left out.

use rust_decimal::Decimal;

use super::candidate::{Alternatives, Candidate, Change, Figure, Kind};
use super::sample::row_figure;
use super::suspect::{Applied, Suspect};
use crate::message::{Message, msg};
use crate::pricing::{Expr, Method, Quantity, Rounding, RowFigure, Rule, TAX};

/// What consumption tax of 10% multiplies a price by.
const TAX_FACTOR: Decimal = Decimal::from_parts(11, 0, 0, false, 1);

pub(super) fn left_out(suspect: &Suspect) -> Vec<Alternatives> {
    let terms = suspect.terms.iter().filter(|applied| !is_tax(applied));
    terms.map(|applied| vec![without(applied, Kind::Term)]).collect()
}

pub(super) fn taxes(suspect: &Suspect) -> Vec<Alternatives> {
    let mut left_out = Vec::new();
    if let Some(tax) = suspect.term(TAX) {
        left_out.push(without(tax, Kind::Tax));
        left_out.push(totals_before_tax(tax));
    }
    left_out.extend(taxed(suspect, Taxing::TakenOut));
    vec![taxed(suspect, Taxing::Added), left_out]
}

fn is_tax(applied: &Applied) -> bool {
    matches!(applied.version.method, Method::Tax(_))
}

fn without(applied: &Applied, kind: Kind) -> Candidate {
    let id = applied.term.id.clone();
    let change = Change::tariff(move |tariff| tariff.terms.retain(|term| term.id != id));
    let condition = msg!("if-term-left-out", name = applied.name);
    let block = match applied.version.method {
        Method::Formula(_) => "term",
        Method::Fixed(_) => "fixed",
        _ => &applied.term.id,
    };
    let candidate = Candidate::new(kind, change, condition, msg!("remove-term", block));
    Candidate { leaves_out: true, ..candidate.at(applied.place) }
}

/// The notice's own prices without tax, whose subsidy is without tax too.
fn totals_before_tax(tax: &Applied) -> Candidate {
    let change = Change::rules(|figure| {
        let Quantity::Row(row, total) = figure.entry.quantity() else { return None };
        let other = match total {
            RowFigure::BeforeSubsidy => RowFigure::Untaxed,
            RowFigure::Total => RowFigure::BeforeTax,
            _ => return None,
        };
        Some(Expr::Number(figure.sheet.value(&row_figure(row, other))?))
    });
    Candidate::new(Kind::Tax, change, msg!("if-before-tax"), msg!("check-tax")).at(tax.place)
}

#[derive(Clone, Copy)]
enum Taxing {
    Added,
    TakenOut,
}

impl Taxing {
    fn apply(self, price: Expr) -> Expr {
        match self {
            Self::Added => price * Expr::Number(TAX_FACTOR),
            Self::TakenOut => price / Expr::Number(TAX_FACTOR),
        }
    }

    fn condition(self, name: &Message) -> Message {
        match self {
            Self::Added => msg!("if-tax-added", name),
            Self::TakenOut => msg!("if-tax-taken-out", name),
        }
    }

    fn candidate(self, change: Change, name: Message, rounding: Rounding) -> Candidate {
        let way = way(rounding);
        let condition = msg!("if-then-rounded", condition = self.condition(&name), way);
        Candidate::new(Kind::Tax, change, condition, msg!("check-tax")).choosing(name, way)
    }
}

/// In the sum of the terms, in one term before its rounding, or in the price after subsidies.
fn taxed(suspect: &Suspect, taxing: Taxing) -> Alternatives {
    let file = suspect.file();
    let terms = suspect.terms.iter().filter(|applied| !is_tax(applied));
    let mut all = Vec::new();
    all.extend(Rounding::ALL.map(|rounding| taxed_sum(taxing, rounding).at(&file)));
    all.extend(terms.map(|applied| taxed_term(applied, taxing)));
    all.extend(Rounding::ALL.map(|rounding| taxed_total(taxing, rounding).at(&file)));
    all
}

fn taxed_sum(taxing: Taxing, rounding: Rounding) -> Candidate {
    let change = Change::rules(move |figure| {
        with_sum_of_terms(figure, |sum| taxing.apply(sum).rounded(rounding, 2))
    });
    taxing.candidate(change, msg!("sum-of-terms"), rounding)
}

fn taxed_total(taxing: Taxing, rounding: Rounding) -> Candidate {
    let change = Change::rules(move |figure| match figure.entry.quantity() {
        Quantity::Row(_, RowFigure::Total | RowFigure::BeforeSubsidy) => {
            Some(taxing.apply(rule_of(figure)?).rounded(rounding, 2))
        }
        _ => None,
    });
    taxing.candidate(change, msg!("price-after-subsidies"), rounding)
}

fn taxed_term(applied: &Applied, taxing: Taxing) -> Candidate {
    let price = applied.term.figure();
    let change = Change::rules(move |figure| {
        if !matches!(figure.entry.quantity(), Quantity::Row(_, other) if *other == price) {
            return None;
        }
        Some(match rule_of(figure)? {
            Expr::Round(inner, rounding, places) => taxing.apply(*inner).rounded(rounding, places),
            rule => taxing.apply(rule).round(2),
        })
    });
    let key = match applied.version.method {
        Method::Fuel(_) => "base_units",
        Method::Market(_) => "coefficients",
        Method::Fixed(_) => "amounts",
        Method::Formula(_) | Method::Tax(_) => "formula",
    };
    let condition = taxing.condition(&applied.name);
    Candidate::new(Kind::Tax, change, condition, msg!("change-key", key)).at(applied.place)
}

/// How a figure gets its value as the tariff stands.
pub(super) fn rule_of(figure: &Figure) -> Option<Expr> {
    match &figure.entry.rule {
        Rule::Derived(rule) => Some(rule.clone()),
        _ => figure.entry.known().map(Expr::Number),
    }
}

/// The rule of a row's total, where `change` is made to the sum of its terms.
pub(super) fn with_sum_of_terms(figure: &Figure, change: impl Fn(Expr) -> Expr) -> Option<Expr> {
    match figure.entry.quantity() {
        Quantity::Row(_, RowFigure::BeforeSubsidy) => rule_of(figure).map(change),
        Quantity::Row(row, RowFigure::Total) => {
            let parts = [RowFigure::BeforeSubsidy, RowFigure::Subsidy];
            let parts = parts.map(|part| figure.sheet.position(&row_figure(row, part)));
            Some(Expr::sum(parts.into_iter().flatten().map(Expr::Figure)))
        }
        _ => None,
    }
}

/// A rounding in words.
pub(super) fn way(rounding: Rounding) -> Message {
    match rounding {
        Rounding::Round => msg!("way-round"),
        Rounding::Up => msg!("way-up"),
        Rounding::Down => msg!("way-down"),
        Rounding::Floor => msg!("way-floor"),
        Rounding::Ceiling => msg!("way-ceiling"),
    }
}
