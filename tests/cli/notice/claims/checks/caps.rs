//! What the working says of a cap, and of the island term, which has none here.

use super::{Audit, Claim};
use crate::notice::claims::customer::Customer;
use crate::notice::claims::reader::Passage;
use crate::notice::claims::sentences;
use crate::notice::claims::supplier::Tariff;

const CAP_WORDS: [&str; 4] = ["こえた分は", "上限があります", "上限で計算", "上限をこえ"];
const NO_CAP_WORDS: [&str; 2] = ["上限・下限はありません", "上限はありません"];
const BINDING_WORDS: &str = "上限をこえたため";

impl<'a> Audit<'a> {
    pub fn caps(&mut self) {
        let tariffs = self.tariffs();
        let has_cap = tariffs.iter().any(|tariff| tariff.cap(self.month).is_some());
        let some_have_a_cap = self.customers().iter().any(|it| it.cap(self.month).is_some());
        let has_island = tariffs.iter().any(|tariff| tariff.island);
        for passage in &self.page.passages {
            if passage.says("離島") {
                self.judge(Claim::Island, has_island, &passage.text);
            }
            // A statement is held against each customer that it names.
            if !sentences::statements(&passage.text, self.month).is_empty() {
                continue;
            }
            let is_on_fuel = !passage.heading.contains("離島");
            let is_capped = has_cap && is_on_fuel;
            if CAP_WORDS.iter().any(|words| passage.says(words)) {
                self.judge(Claim::Cap, some_have_a_cap && is_on_fuel, &passage.text);
            } else if NO_CAP_WORDS.iter().any(|words| passage.says(words)) {
                let holds = !is_capped || names_an_uncapped_row(passage, &tariffs);
                self.judge(Claim::NoCap, holds, &passage.text);
            }
        }
        for tariff in tariffs {
            if self.notice.is_overview() {
                self.cap_of_each_row(tariff);
            } else {
                self.binding_cap(tariff);
            }
        }
    }

    fn binding_cap(&mut self, tariff: &'a Tariff) {
        let average = Customer::main(self.supplier, tariff).average(self.month);
        let binds = tariff.cap(self.month).is_some_and(|cap| average > cap);
        match self.page.passages.iter().find(|passage| passage.says(BINDING_WORDS)) {
            Some(passage) => self.judge(Claim::CapBinds, binds, &passage.text),
            None => self.require(!binds, "no word that the cap binds"),
        }
    }

    /// A line of an overview's parameters must give its price, so it has the cap if its row does.
    fn cap_of_each_row(&mut self, tariff: &Tariff) {
        for row in &tariff.rows {
            let price_id = format!("{}.{}.fuel", tariff.id, row.id);
            let is_capped = row.capped && tariff.cap(self.month).is_some();
            for line in self.page.tables.iter().flatten().filter(|line| line.prints(&price_id)) {
                let shows_cap = line.prints(&format!("{}.fuel.cap", tariff.id));
                self.judge(Claim::CapOfRow, shows_cap == is_capped, &price_id);
            }
        }
    }
}

fn names_an_uncapped_row(passage: &Passage, tariffs: &[&Tariff]) -> bool {
    let mut rows = tariffs.iter().flat_map(|tariff| &tariff.rows);
    rows.any(|row| !row.capped && passage.says(row.label))
}
