//! A model bill, whose it is, and why it moved.

use super::stories::{Movement, cause_named};
use super::{Audit, Claim};
use crate::notice::claims::bill::Bill;
use crate::notice::claims::reader::Passage;
use crate::notice::claims::scope::{Scope, labels_in};
use crate::notice::claims::sentences;

impl<'a> Audit<'a> {
    pub fn bills(&mut self) {
        for tariff in self.tariffs() {
            let Some(bill) = Bill::of(self.supplier, tariff) else { continue };
            self.figures_of(bill);
            self.new_rates(bill);
            if self.notice.is_overview() {
                self.line_of(bill);
            } else {
                self.story_of(bill);
            }
        }
    }

    fn figures_of(&mut self, bill: Bill) {
        let amounts = [
            ("bill.total", bill.total(self.month)),
            ("bill.total.change", bill.change(self.month)),
        ];
        for (figure, amount) in amounts {
            let id = self.id(bill.customer.tariff, figure);
            self.require(self.page.prints(&id), &format!("no {id}"));
            for figure in self.page.figures().filter(|figure| figure.id == id) {
                let evidence = format!("{id} is {amount} sen, not {}", figure.printed);
                self.judge(Claim::Bill, figure.is_sen(amount), &evidence);
            }
        }
        let kwh = self.id(bill.customer.tariff, "bill.kwh");
        let mut passages = self.page.passages.iter();
        let description = passages.find(|it| it.figures.iter().any(|figure| figure.id == kwh));
        self.whose(bill, &description.unwrap().text);
    }

    /// Whoever fits the description of the model customer would get that bill.
    fn whose(&mut self, bill: Bill, description: &str) {
        let labels = labels_in(description);
        let scope = Scope::read(&labels, self.supplier).unwrap();
        let both = [bill.customer.in_the_set(), bill.customer.outside_the_set()];
        let mut fitting = both.into_iter().filter(|customer| scope.includes(customer));
        let amounts = |bill: Bill| (bill.total(self.month), bill.change(self.month));
        let holds = scope.includes(&bill.customer)
            && fitting.all(|customer| amounts(bill.for_another(customer)) == amounts(bill));
        let is_on_a_set = bill.customer.set().is_some() && !labels.is_empty();
        let claim = if is_on_a_set { Claim::BillOnASet } else { Claim::Bill };
        self.judge(claim, holds, &format!("the bill of {}: {description}", bill.customer));
    }

    /// Whether a page of several tariffs names the bill's, or the page has no other.
    fn is_meant(&self, bill: Bill, tariff_name: &str) -> bool {
        let scope = Scope::read(tariff_name, self.supplier);
        !self.notice.is_overview() || scope.is_some_and(|scope| scope.includes(&bill.customer))
    }

    fn new_rates(&mut self, bill: Bill) {
        let is_on_the_bill = |passage: &&Passage| {
            let subject = passage.text.split("標準メニュー").next().unwrap();
            passage.says("料金単価を見直しました") && self.is_meant(bill, subject)
        };
        let is_true = bill.has_new_rates(self.month);
        match self.page.passages.iter().find(is_on_the_bill) {
            Some(passage) => self.judge(Claim::NewRates, is_true, &passage.text),
            None => self.require(!is_true, &format!("no word of new rates for {}", bill.customer)),
        }
    }

    fn line_of(&mut self, bill: Bill) {
        let total = self.id(bill.customer.tariff, "bill.total");
        let mut lines = self.page.tables.iter().flatten();
        let line =
            lines.find(|it| it.prints(&total) && it.under("モデルケース").is_some()).unwrap();
        let cause = line.under("主な理由").map(|cell| cell.text.as_str()).filter(|it| *it != "－");
        let holds = self.is_meant(bill, &line.cells[0].text)
            && Movement::of_bill(bill, self.month).has_main_cause(cause);
        let evidence = format!("{}\n    {:?}", line.text(), bill.causes(self.month));
        self.judge(Claim::BillInAnOverview, holds, &evidence);
    }

    fn story_of(&mut self, bill: Bill) {
        let told = self.page.passages.iter().find_map(|passage| {
            let sentence = passage.text.trim_end_matches('。');
            Some((sentence, sentences::story(sentence, "モデルケースの電気料金")?))
        });
        let Some((sentence, (story, bracket))) = told else {
            return self.require(false, "no word of why the bill moved");
        };
        let parts = if bracket.is_empty() { Vec::new() } else { sentences::parts(bracket) };
        for cause in parts.iter().filter_map(|(name, _)| cause_named(name)) {
            self.count(Claim::BillCause(cause));
        }
        let movement = Movement::of_bill(bill, self.month);
        let holds = movement.bears_out(&story) && movement.is_made_of(&parts);
        let evidence = format!("{sentence}\n    {:?}", bill.causes(self.month));
        self.judge(Claim::BillStory, holds, &evidence);
    }
}
