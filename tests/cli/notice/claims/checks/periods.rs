//! The months that a page names: the windows of its prices, and the periods of its subsidies.

use nencho::Decimal;

use super::{Audit, Claim};
use crate::notice::claims::month::Month;
use crate::notice::claims::reader::{Line, Passage};
use crate::notice::claims::supplier::{Customer, SET_LABEL, Subsidy, Tariff};

impl<'a> Audit<'a> {
    pub fn periods(&mut self) {
        for table in &self.page.tables {
            if table[0].cells[0].says("貿易統計の期間") {
                table[1..].iter().for_each(|line| self.window_of_line(line));
            }
        }
        for passage in &self.page.passages {
            if !self.notice.is_overview() {
                self.windows(self.tariffs()[0], passage);
            }
            for subsidy in &self.supplier.subsidies {
                if passage.says(subsidy.name) && passage.says("割り引きます") {
                    self.subsidy_rates(subsidy, passage);
                    self.subsidy_periods(subsidy, passage);
                }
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
        if let ([first, last, applied_in], true) = (&named[..], passage.text.ends_with("に適用"))
        {
            self.judge(
                Claim::FuelWindow,
                [*first, *last] == tariff.window(*applied_in),
                &passage.text,
            );
        }
        if passage.says("価格を使い") && !named.is_empty() {
            let is_on_set = passage.figures.iter().any(|figure| figure.id.contains('@'));
            let set = tariff.set.filter(|_| is_on_set);
            let spot_month = Customer { set, ..self.main_customer(tariff) }.spot_month(self.month);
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

    fn subsidy_rates(&mut self, subsidy: &Subsidy, passage: &Passage) {
        for tariff in self.tariffs() {
            for customer in self.customers(tariff) {
                let id = self.id(&customer, &format!("subsidy.{}.high", subsidy.id));
                for figure in passage.figures.iter().filter(|figure| figure.id == id) {
                    let holds = figure.is_sen(customer.rate(subsidy, self.month));
                    self.judge(Claim::SubsidyRate, holds, &passage.text);
                }
            }
        }
    }

    /// The periods stand in brackets after the name: the main one, and that of a set that is paid late.
    fn subsidy_periods(&mut self, subsidy: &Subsidy, passage: &Passage) {
        let after_name = passage.text.split_once(subsidy.name).unwrap().1;
        let Some(bracket) = after_name.strip_prefix('（') else { return };
        let claim =
            if subsidy.end_is_known { Claim::SubsidyPeriod } else { Claim::SubsidyWithoutEnd };
        for period in bracket.split_once('）').unwrap().0.split('、') {
            self.judge(claim, is_period_of(subsidy, period), &passage.text);
        }
    }
}

/// A period may say less than is known, but never more.
fn is_period_of(subsidy: &Subsidy, period: &str) -> bool {
    let shift = i64::from(period.contains(SET_LABEL)) - i64::from(period.contains("使用"));
    let first = *subsidy.rates.keys().next().unwrap() + shift;
    let last = *subsidy.rates.keys().last().unwrap() + shift;
    match Month::named_in(period)[..] {
        [start] if period.ends_with("から") => start == first,
        [end] if period.ends_with("まで") => subsidy.end_is_known && end == last,
        [only] => subsidy.end_is_known && [only, only] == [first, last],
        [start, end] => subsidy.end_is_known && [start, end] == [first, last],
        _ => false,
    }
}
