//! Which way a price moved, and why.

use nencho::Decimal;

use super::{Audit, Claim};
use crate::notice::claims::reader::{Figure, Passage};
use crate::notice::claims::supplier::{Customer, FIXED_LABEL, OWN_LABEL, SET_LABEL, Sen};

/// Each direction's words, and the sign of the change that they claim.
const DIRECTIONS: [(Claim, &str, Sen); 4] = [
    (Claim::Rose, "上がりました", 1),
    (Claim::Fell, "下がりました", -1),
    (Claim::Stayed, "前月と同じ", 0),
    (Claim::Stayed, "変わりません", 0),
];

impl<'a> Audit<'a> {
    pub fn movement(&mut self) {
        for tariff in self.tariffs() {
            let main = self.main_customer(tariff);
            for customer in self.customers(tariff) {
                let is_told =
                    customer.set.is_none() || self.change(&customer) != self.change(&main);
                self.causes(&customer, is_told);
                for passage in self.passages_on(&customer) {
                    self.direction(&customer, &passage);
                }
            }
        }
        self.revision_warning();
    }

    fn change(&self, customer: &Customer) -> Sen {
        customer.total(self.month) - customer.total(self.month - 1)
    }

    /// The passages that may say how this customer's price moved.
    fn passages_on(&self, customer: &Customer) -> Vec<Passage> {
        if self.notice.tariffs.len() > 1 {
            return self.shared_reason(customer).into_iter().cloned().collect();
        }
        let mut passages = self.page.passages.clone();
        passages.retain(|passage| is_on_a_set(passage) == customer.set.is_some());
        passages
    }

    /// The sentence on several tariffs that speaks of this customer, by name or as one of all.
    fn shared_reason(&self, customer: &Customer) -> Option<&'a Passage> {
        let is_named = |name: &str| {
            let tariff = name.split(['（', 'の']).next().unwrap();
            tariff == customer.tariff.id && name.contains(SET_LABEL) == customer.set.is_some()
        };
        self.page.passages.iter().filter(|passage| passage.heading.contains("理由")).find(
            |passage| {
                let subjects = passage.text.split_once("は、").map_or("", |(subjects, _)| subjects);
                subjects.split('、').any(is_named)
                    || (passage.says("どのご契約も") && customer.set.is_none())
            },
        )
    }

    /// The sentence gives each of the customer's causes and no other, with the amount or a range
    /// around it. Where several are ranges, the amounts must stand elsewhere.
    fn shared_causes(&mut self, customer: &Customer, passage: &Passage) {
        let ranges = passage.text.matches('～').count();
        for (cause, amount) in customer.causes(self.month) {
            let is_its = |figure: &&Figure| {
                figure.id.split('@').next().unwrap().ends_with(&format!(".cause.{cause}"))
            };
            let figures: Vec<&Figure> = passage.figures.iter().filter(is_its).collect();
            let id = self.id(customer, &format!("cause.{cause}"));
            let holds = match figures[..] {
                [] => {
                    self.require(amount == 0, &format!("no {id} of {amount} sen"));
                    continue;
                }
                [only] => only.is_sen(amount),
                [low, high] => {
                    let is_within = (low.value()..=high.value()).contains(&Decimal::new(amount, 2));
                    is_within && amount != 0 && (ranges == 1 || self.page.prints(&id))
                }
                _ => false,
            };
            let mut own = self.page.figures().filter(|figure| figure.id == id);
            let holds = holds
                && own.all(|figure| figure.is_sen(amount))
                && self.is_named_right(customer, cause, figures[0]);
            let claim = if customer.set.is_some() { Claim::SetCause } else { Claim::Cause(cause) };
            self.judge(claim, holds, &format!("{id} is {amount} sen: {}", passage.text));
        }
    }

    fn direction(&mut self, customer: &Customer, passage: &Passage) {
        for (claim, words, sign) in DIRECTIONS {
            if passage.says(words) {
                self.judge(claim, self.change(customer).signum() == sign, &passage.text);
            }
        }
    }

    /// A printed cause is what its input did, so a revision's is printed only with a new version.
    /// Where the customer must be told, no cause is left out.
    fn causes(&mut self, customer: &Customer, must_be_told: bool) {
        if let Some(passage) =
            self.shared_reason(customer).filter(|_| self.notice.tariffs.len() > 1)
        {
            return self.shared_causes(customer, passage);
        }
        for (cause, amount) in customer.causes(self.month) {
            let id = self.id(customer, &format!("cause.{cause}"));
            let Some(figure) = self.page.figures().find(|figure| figure.id == id) else {
                self.require(amount == 0 || !must_be_told, &format!("no {id} of {amount} sen"));
                continue;
            };
            let claim = if customer.set.is_some() { Claim::SetCause } else { Claim::Cause(cause) };
            let holds = figure.is_sen(amount) && self.is_named_right(customer, cause, figure);
            let evidence = format!("{id} is {amount} sen, not {}{}", figure.lead, figure.printed);
            self.judge(claim, holds, &evidence);
        }
    }

    fn is_named_right(&self, customer: &Customer, cause: &str, figure: &Figure) -> bool {
        let [before, now] = [self.month - 1, self.month];
        let words: &[&str] = match cause {
            "fuel-prices" => &["燃料価格"],
            "cap" => &["上限"],
            "island" => &["離島"],
            "market" => &["市場価格"],
            "season" => &["季節"],
            "own" => &[OWN_LABEL, "の変動"],
            "tax" => &["消費税"],
            "revision" => &["見直し"],
            "fixed" if customer.fixed(before) == 0 => &[FIXED_LABEL, "開始"],
            "fixed" => &[FIXED_LABEL, "終了"],
            // This word claims no direction.
            _ if figure.lead.contains("変更") => &["割引"],
            _ if customer.subsidy(before) == 0 => &["割引", "開始"],
            _ if customer.subsidy(now) == 0 => &["割引", "終了"],
            _ if customer.subsidy(now) > customer.subsidy(before) => &["割引", "拡大"],
            _ => &["割引", "縮小"],
        };
        words.iter().all(|word| figure.lead.contains(word))
    }

    /// The warning stands where a version changed, and names the tariffs unless it means them all.
    fn revision_warning(&mut self) {
        let warning = self.page.passages.iter().find(|passage| passage.says("基準を見直しました"));
        let text = warning.map_or("no warning", |passage| &passage.text);
        let tariffs = self.tariffs();
        let names_some = tariffs.iter().any(|tariff| text.contains(&tariff.id));
        for tariff in tariffs {
            let is_meant = warning.is_some() && (!names_some || text.contains(&tariff.id));
            let is_revised = tariff.fuel.and_then(|fuel| fuel.revised_in) == Some(self.month);
            let claim = if is_meant { Claim::Revised } else { Claim::NotRevised };
            self.judge(claim, is_meant == is_revised, &format!("{}: {text}", tariff.id));
        }
    }
}

fn is_on_a_set(passage: &Passage) -> bool {
    passage.figures.iter().any(|figure| figure.id.contains('@'))
}
