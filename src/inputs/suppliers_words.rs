//! The words in a notice that the supplier wrote, as against those of the templates.

use super::{Body, Notice, Part};
use crate::pricing::{CaseAmounts, Customer, Method, Month, Row, Season, Tariff, Term};

impl Notice {
    /// Every name, label and paragraph of the inputs that the notice of `month` may print.
    pub fn suppliers_words(&self, month: Month) -> Vec<&str> {
        let mut words = Words::default();
        words.add([&self.name]);
        words.add(&self.audience);
        words.add(self.wording.texts_in(month));
        words.add(&self.brand.publisher);
        words.add(&self.brand.contact);
        words.add(&self.brand.notes);
        words.add(&self.brand.site_url);
        for (tariff, rows) in self.printed_rows(month) {
            words.add_tariff(tariff, month);
            rows.into_iter().for_each(|row| words.add_row(row));
        }
        for part in self.parts_in(month) {
            part.announced_later.iter().for_each(|term| words.add_term(term));
            if let Some(customer) = part.bills.terms(month) {
                words.add_customer(customer);
            }
        }
        if let Body::Revision(revision) = &self.body {
            revision.parts.iter().for_each(|part| words.add_revised_part(part));
        }
        words.0
    }
}

#[derive(Default)]
struct Words<'a>(Vec<&'a str>);

impl<'a> Words<'a> {
    fn add(&mut self, texts: impl IntoIterator<Item = &'a String>) {
        self.0.extend(texts.into_iter().map(String::as_str));
    }

    fn add_tariff(&mut self, tariff: &'a Tariff, month: Month) {
        self.add([&tariff.name]);
        self.add(&tariff.total_label);
        for term in &tariff.terms {
            self.add_term(term);
        }
        // Not a set's labels: where those are printed is the templates' choice.
        for set in tariff.sets_in(month) {
            self.add(&set.note);
        }
        for subsidy in &tariff.subsidies {
            self.add([&subsidy.name]);
            self.add(&subsidy.url);
        }
    }

    fn add_row(&mut self, row: &'a Row) {
        self.add([&row.label]);
        self.add(&row.group);
        self.add(&row.note);
    }

    /// Of all its versions, since a notice also prints last month's and a revision's old side.
    fn add_term(&mut self, term: &'a Term) {
        for version in term.versions.versions().iter().flat_map(|version| &version.terms) {
            self.add(&version.label);
            self.add(&version.text);
            self.add_method(&version.method);
        }
    }

    fn add_method(&mut self, method: &'a Method) {
        match method {
            Method::Market(market) => {
                self.add(market.bands.iter().map(|band| &band.label));
                self.add_seasons(&market.seasons);
            }
            Method::Formula(formula) => {
                for value in formula.values.values() {
                    self.add([&value.label]);
                    self.add(&value.unit);
                }
            }
            Method::Fuel(_) | Method::Fixed(_) | Method::Tax(_) => {}
        }
        for rule in method.spot_rules() {
            self.add(rule.days_off.as_ref().map(|days_off| &days_off.name));
        }
    }

    fn add_seasons<T>(&mut self, seasons: &'a [Season<T>]) {
        self.add(seasons.iter().map(|season| &season.label));
    }

    fn add_customer(&mut self, customer: &'a Customer) {
        self.add([&customer.plan.name]);
        self.add(&customer.direct_debit_for);
        self.add(&customer.note);
        for rates in customer.plan.rates.versions().iter().flat_map(|version| &version.terms) {
            self.add(&rates.direct_debit_note);
            for time in &rates.times {
                self.add([&time.label]);
                self.add_seasons(&time.seasons);
            }
        }
    }

    fn add_revised_part(&mut self, part: &'a Part) {
        self.add([&part.title]);
        self.add(&part.summary);
        self.add(&part.case_notes);
        for item in &part.items {
            self.add([&item.title]);
            self.add(&item.paragraphs);
        }
        for case in &part.cases {
            self.add([&case.label]);
            match &case.amounts {
                CaseAmounts::Computed(customer) => self.add_customer(customer),
                CaseAmounts::Quoted(quoted) => self.add([&quoted.contract, &quoted.usage]),
            }
        }
    }
}
