//! The causes of a change as the sheet has them, each with words that are true of it.

use super::movement::{Verb, Words};
use super::payers::Payers;
use super::{Amount, Movement, Reason, Turn, rates};
use crate::notice::causes::quantity_of;
use crate::pricing::{
    BillFigure, Cause, FUEL, FigureId, Method, Moved, Nature, Quantity, Row, RowFigure, TAX, Term,
    TermFigure, Variant, cause_order,
};

pub(super) fn movement_of_price(payers: &Payers, row: &Row) -> Option<Movement> {
    Wording { payers, row, moved: Moved::Price(row), has_new_rates: false }.movement()
}

/// `row` is the customer's, and `has_new_rates` tells whether the plan was revised.
pub(super) fn movement_of_bill(
    payers: &Payers,
    row: &Row,
    has_new_rates: bool,
) -> Option<Movement> {
    Wording { payers, row, moved: Moved::Bill, has_new_rates }.movement()
}

fn rose_or_fell(sign: i8) -> Verb {
    if sign > 0 { Verb::Rose } else { Verb::Fell }
}

/// Finds the words for the causes of one price or bill.
struct Wording<'a, 'p> {
    payers: &'a Payers<'p>,
    row: &'a Row,
    moved: Moved<'a>,
    has_new_rates: bool,
}

impl<'p> Wording<'_, 'p> {
    fn movement(&self) -> Option<Movement> {
        let total = self.id(self.moved.total());
        let previous = self.amount(&total.with(Variant::Previous));
        let change = self.amount(&total.with(Variant::Change))?;
        self.payers.has_last_month.then(|| Movement::new(previous, change, self.reasons()))
    }

    /// A bill's figures stand beside the main prices, whichever set it is on.
    fn id(&self, quantity: Quantity) -> FigureId {
        match self.moved {
            Moved::Price(_) => self.payers.priced.id(quantity),
            Moved::Bill => self.payers.main.id(quantity),
        }
    }

    fn amount(&self, id: &FigureId) -> Option<Amount> {
        Amount::of(self.payers.priced.sheet, id)
    }

    fn label(&self, key: &str) -> &str {
        self.payers.priced.labels.get("cause", key)
    }

    fn reasons(&self) -> Option<Vec<Reason>> {
        let priced = &self.payers.priced;
        let id = |cause: &Cause| self.id(quantity_of(cause.clone(), self.moved, priced.headline));
        // The revision takes the rest, so it is written whenever the causes are.
        let rest = id(&Cause::Revision);
        priced.sheet.get(&rest).filter(|entry| *entry.quantity() == rest.quantity)?;
        let mut reasons = Vec::new();
        for cause in cause_order(priced.basis.tariff) {
            let Some(amount) = self.amount(&id(&cause)).filter(|it| it.sign() != 0) else {
                continue;
            };
            let words = self.words(&cause, amount.sign(), reasons.is_empty())?;
            reasons.push(Reason::new(words, &cause, amount));
        }
        Some(reasons)
    }

    fn words(&self, cause: &Cause, sign: i8, is_first: bool) -> Option<Words> {
        let name = self.label(cause.key());
        Some(match cause {
            Cause::FuelPrices => Words::new(name, self.label("of-fuel"), rose_or_fell(sign)),
            Cause::Cap => self.of_the_cap(),
            Cause::Term(id) => {
                let words = self.of_term(self.payers.priced.basis.tariff.term(id)?, sign, is_first);
                Words { is_minor: words.is_minor || id == "island", ..words }
            }
            Cause::Subsidy => self.of_subsidies(),
            Cause::Levy => Words::new(name, name, rose_or_fell(sign)),
            Cause::Season => Words::new(name, self.label("of-season"), Verb::Switched),
            Cause::Revision if self.has_new_rates => Words::event(name),
            Cause::Revision => Words::event(self.label("method-revised")),
            Cause::Rounding => Words { is_minor: true, ..Words::event(self.label("rounded")) },
        })
    }

    fn of_the_cap(&self) -> Words {
        let fuel = self.payers.priced.basis.tariff.term(FUEL);
        let versions = fuel.map(|fuel| self.payers.versions(fuel, self.row)).unwrap_or_default();
        let [before, now] =
            versions.map(|version| version?.method.fuel_formula()?.cap_of(self.row));
        let is_still_fuel = versions[1].is_some_and(|it| it.method.fuel_formula().is_some());
        Words::event(self.label(match Turn::between(before, now).filter(|_| is_still_fuel) {
            Some(Turn::Starts) => "cap-started",
            Some(Turn::Ends) => "cap-ended",
            Some(_) => "cap-changed",
            None => "cap",
        }))
    }

    /// Several that move at once have only changed, and each is told under its own name elsewhere.
    fn of_subsidies(&self) -> Words {
        let mut turned = rates::subsidies(self.payers, self.row);
        turned.retain(|subsidy| subsidy.rate.turn.is_some());
        let (subject, turn) = match &turned[..] {
            [only] => (only.short_name.as_str(), only.rate.turn),
            [first, rest @ ..] if rest.iter().all(|it| it.rate.turn == first.rate.turn) => {
                (self.label("of-subsidies"), first.rate.turn)
            }
            _ => (self.label("of-subsidies"), None),
        };
        let (key, verb) = match turn {
            Some(Turn::Starts) => ("subsidy-started", Verb::Started),
            Some(Turn::Rises) => ("subsidy-grew", Verb::Grew),
            Some(Turn::Falls) => ("subsidy-shrank", Verb::Shrank),
            Some(Turn::Ends) => ("subsidy-ended", Verb::Ended),
            _ => ("subsidy-changed", Verb::Changed),
        };
        Words::new(&self.label(key).replace("{}", subject), subject, verb)
    }

    fn of_term(&self, term: &'p Term, sign: i8, is_first: bool) -> Words {
        let priced = &self.payers.priced;
        let month = priced.basis.parameters_of;
        let name = priced.labels.cause(priced.basis.tariff, month, &term.id);
        let has_label = term.label(month).is_some();
        let by_market =
            Words::new(self.label("market"), self.label("of-market"), rose_or_fell(sign));
        match term.nearest(month).map(|version| &version.method) {
            // A discount that shrinks has not risen.
            _ if term.per_kw() && self.is_ever_negative(term) => {
                self.of_a_set_amount(term, &name, Verb::Changed)
            }
            _ if term.per_kw() => self.of_a_set_amount(term, &name, rose_or_fell(sign)),
            Some(Method::Fixed(_)) => self.of_a_set_amount(term, &name, Verb::Changed),
            Some(Method::Tax(_)) if self.has_new_tax_rate() => {
                Words::event(self.label("tax-changed"))
            }
            // The tax moves with the terms before it. Named alone, it would read as a new rate.
            Some(Method::Tax(_)) if !is_first => {
                let name = self.label("tax-followed").replace("{}", &name);
                Words { is_minor: true, ..Words::event(&name) }
            }
            Some(Method::Market(_)) if !has_label => by_market,
            Some(Method::Formula(_)) if self.follows_the_market(term, sign) => by_market,
            _ => {
                let moved = self.label("term-moved").replace("{}", &name);
                let own_price = self.amount(&self.component(term).with(Variant::Change));
                let noun = if has_label { &moved } else { &name };
                // A revision may have taken the term's price the other way.
                if own_price.is_some_and(|change| change.sign() == sign) {
                    Words::new(noun, &priced.labels.term(term, month), rose_or_fell(sign))
                } else {
                    Words::event(&moved)
                }
            }
        }
    }

    /// A term's price, or its line on the bill.
    fn component(&self, term: &Term) -> FigureId {
        self.id(match self.moved {
            Moved::Price(row) => row.quantity(term.figure()),
            Moved::Bill => Quantity::bill(BillFigure::Amount(term.figure())),
        })
    }

    /// `changed` is the verb for an amount that applies in both months.
    fn of_a_set_amount(&self, term: &Term, name: &str, changed: Verb) -> Words {
        let priced = &self.payers.priced;
        let old_name = priced.labels.cause(priced.basis.tariff, self.payers.against, &term.id);
        let applies = [Variant::Previous, Variant::Current].map(|variant| {
            self.amount(&self.component(term).with(variant)).is_some_and(|it| it.sign() != 0)
        });
        let words = |key, name, verb| Words::new(&self.label(key).replace("{}", name), name, verb);
        match applies {
            [false, _] => words("fixed-started", name, Verb::Started),
            [true, false] => words("fixed-ended", &old_name, Verb::Ended),
            [true, true] if old_name == name => words("fixed-changed", name, changed),
            [true, true] => Words::event(
                &self.label("fixed-replaced").replace("{old}", &old_name).replace("{}", name),
            ),
        }
    }

    fn is_ever_negative(&self, term: &Term) -> bool {
        let amount = |variant| self.amount(&self.component(term).with(variant));
        [Variant::Previous, Variant::Current].into_iter().filter_map(amount).any(|it| it.sign() < 0)
    }

    fn has_new_tax_rate(&self) -> bool {
        let rate = self.payers.priced.id(Quantity::of_term(TAX, TermFigure::Rate));
        self.amount(&rate.with(Variant::Change)).is_some_and(|change| change.sign() != 0)
    }

    /// Whether it is the one term that reads spot prices, reads no other prices, and went their way.
    fn follows_the_market(&self, term: &Term, sign: i8) -> bool {
        let priced = &self.payers.priced;
        let in_force = priced.basis.tariff.in_force(priced.basis.parameters_of);
        let readers = in_force.filter(|(_, version)| !version.method.spot_rules().is_empty());
        let price = priced.id(self.row.quantity(RowFigure::term(&term.id)));
        let needed = priced.sheet.needed_by([price]).into_iter().map(|at| priced.sheet.at(at).1);
        let is_evidence =
            |it: &Quantity| matches!(it, Quantity::SpotSum(_) | Quantity::SpotSlots(_));
        let observed = needed.filter(|entry| entry.is_observed() && !is_evidence(entry.quantity()));
        let mut agrees = Vec::new();
        for entry in observed {
            let change = self.amount(&entry.id().with(Variant::Change)).map(|it| it.sign());
            match (entry.name.nature, change) {
                (Nature::SpotPrice, Some(change)) => agrees.push(change == sign),
                (_, Some(0)) => {}
                _ => agrees.push(false),
            }
        }
        readers.count() == 1 && !agrees.is_empty() && agrees.iter().all(|agrees| *agrees)
    }
}
