//! The months that a page names as the windows of its prices.

use nencho::Decimal;

use super::{Audit, Claim};
use crate::notice::claims::customer::Customer;
use crate::notice::claims::month::Month;
use crate::notice::claims::reader::{Line, Passage};
use crate::notice::claims::supplier::Tariff;

impl<'a> Audit<'a> {
    pub fn periods(&mut self) {
        for table in &self.page.tables {
            if table[0].cells[0].says("貿易統計の期間") {
                table[1..].iter().for_each(|line| self.window_of_line(line));
            }
        }
        if !self.notice.is_overview() {
            for passage in &self.page.passages {
                self.windows(self.tariffs()[0], passage);
            }
        }
    }

    fn windows(&mut self, tariff: &'a Tariff, passage: &Passage) {
        let named = Month::named_in(&passage.text);
        if passage.says("貿易統計の実績") && named.len() > 1 {
            self.judge(
                Claim::FuelWindow,
                named.ends_with(&tariff.window(self.month)),
                &passage.text,
            );
        }
        let heads_a_column = passage.text.ends_with("に適用") || passage.text.ends_with("（参考）");
        if let ([first, last, applied_in], true) = (&named[..], heads_a_column) {
            self.judge(
                Claim::FuelWindow,
                [*first, *last] == tariff.window(*applied_in),
                &passage.text,
            );
        }
        if passage.says("価格を使い") && !named.is_empty() {
            let is_on_set = passage.figures.iter().any(|figure| figure.id.contains('@'));
            let main = Customer::main(self.supplier, tariff);
            let customer = if is_on_set { main.in_the_set() } else { main };
            let spot_month = customer.spot_month(self.month);
            self.judge(Claim::SpotWindow, named.ends_with(&[spot_month; 2]), &passage.text);
        }
    }

    /// A window of an overview is one that a tariff uses, and stands beside its own prices.
    fn window_of_line(&mut self, line: &Line) {
        let label = &line.cells[0].text;
        let named = Month::named_in(label);
        let last = named[named.len() - 1];
        let is_used = self.tariffs().iter().any(|tariff| tariff.window(self.month) == named[..]);
        let prices = self.supplier.observed[&last];
        let mut cells = line.cells[1..].iter().zip([prices.crude, prices.lng, prices.coal]);
        let has_its_prices = cells.all(|(cell, price)| {
            cell.figures.iter().all(|figure| figure.value() == Decimal::from(price))
        });
        self.judge(Claim::FuelWindow, is_used && has_its_prices, label);
    }
}
