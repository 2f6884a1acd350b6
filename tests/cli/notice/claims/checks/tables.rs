//! Each customer's price can be found, and under a label that no other price has.

use std::collections::BTreeMap;

use super::{Audit, Claim};
use crate::notice::claims::customer::Customer;
use crate::notice::claims::month::Month;
use crate::notice::claims::reader::{Figure, Table};

impl Audit<'_> {
    pub fn tables(&mut self) {
        for customer in self.customers() {
            self.prices(&customer);
        }
        for table in &self.page.tables {
            self.labels_of_lines(table);
            self.labels_of_columns(table);
        }
    }

    /// The months whose prices stand for every row, and what ends the ids of each.
    fn quoted_months(&self) -> Vec<(Month, String)> {
        let count = self.notice.months.unwrap_or(if self.notice.is_overview() { 2 } else { 1 });
        (0..count).map(|back| (self.month - back, self.id_ending(back))).collect()
    }

    fn id_ending(&self, months_back: i64) -> String {
        match months_back {
            0 => String::new(),
            1 => ".previous".into(),
            _ => format!(".in-{}", self.month - months_back),
        }
    }

    /// A set may go without a figure of its own only where the main price is its price too.
    fn prices(&mut self, customer: &Customer) {
        let main = customer.outside_the_set();
        let claim = if customer.set().is_some() { Claim::SetPrice } else { Claim::Price };
        for (month, ending) in self.quoted_months() {
            let id = self.total_id(customer) + &ending;
            let price = customer.total(month);
            let main_id = self.total_id(&main) + &ending;
            let is_shared = customer.set().is_some() && price == main.total(month);
            if self.page.prints(&main_id) {
                self.require(is_shared || self.page.prints(&id), &format!("no {id}"));
            }
            for figure in self.page.figures().filter(|figure| figure.id == id) {
                let evidence = format!("{id} is {price} sen, not {}", figure.printed);
                self.judge(claim, figure.is_sen(price), &evidence);
            }
        }
        let id = self.total_id(customer) + ".change";
        for figure in self.page.figures().filter(|figure| figure.id == id) {
            let change = customer.change(self.month);
            let evidence = format!("{id} is {change} sen, not {}", figure.printed);
            self.judge(Claim::Change, figure.is_sen(change), &evidence);
        }
    }

    fn labels_of_lines(&mut self, table: &Table) {
        let lines = table[1..].iter().map(|line| {
            let labels = line.cells.iter().take_while(|cell| cell.figures.is_empty()).skip(1);
            let labels = String::from_iter(labels.map(|cell| cell.text.as_str()));
            (format!("{} {} {labels}", line.group, line.cells[0].text), printed(line.figures()))
        });
        self.distinct(lines);
    }

    fn labels_of_columns(&mut self, table: &Table) {
        let columns = table[0].cells.iter().enumerate().map(|(at, head)| {
            let cells = table[1..].iter().filter_map(|line| line.cells.get(at));
            (head.text.clone(), printed(cells.flat_map(|cell| &cell.figures)))
        });
        // The import prices have a column before each term that reads them.
        self.distinct(columns.filter(|(label, _)| label != "貿易統計価格"));
    }

    fn distinct(&mut self, labelled: impl Iterator<Item = (String, Vec<String>)>) {
        let mut seen = BTreeMap::new();
        for (label, figures) in labelled.filter(|(_, figures)| !figures.is_empty()) {
            let earlier = seen.entry(label.clone()).or_insert_with(|| figures.clone());
            self.judge(Claim::DistinctLabels, *earlier == figures, &label);
        }
    }
}

fn printed<'a>(figures: impl Iterator<Item = &'a Figure>) -> Vec<String> {
    figures.map(|figure| figure.printed.clone()).collect()
}
