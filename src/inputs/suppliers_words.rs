//! The words in a notice that the supplier wrote, as against those of the templates.
//!
//! A layout may leave some of them unprinted, which only its page can show.
//!
//! Editions record hashes of them. So whatever gives other hashes for inputs that a release could
//! read already would make its editions look changed.

use std::collections::BTreeMap;

use super::{Body, Compare, Layout, Notice, Omissible, Part, Revision};
use crate::disk;
use crate::pricing::{
    CaseAmounts, Customer, Method, Month, Row, Season, Subsidy, Tariff, TermVersion,
};

/// Texts and choices, each under what it is about, so that moving a block in its file changes nothing.
#[derive(Default, PartialEq)]
pub struct Words<'a> {
    texts: BTreeMap<String, Vec<&'a str>>,
    /// What decides a page's wording without standing on it as it is written.
    choices: BTreeMap<String, Vec<String>>,
}

impl Notice {
    /// What is written for `month`, or for a run of months that has it. It can be changed from a
    /// later month on, so changing it in place says that the month's notice was wrong.
    pub fn dated_words(&self, month: Month) -> Words<'_> {
        let mut words = Words::default();
        words.add("message", self.wording.messages_in(month));
        for (tariff, rows) in self.printed_rows(month) {
            for row in &rows {
                let about = format!("{}/row/{}", tariff.id, row.id);
                words.add(&about, row.group.iter().chain([&row.label]).chain(&row.note));
            }
            for set in tariff.sets_in(month) {
                let about = format!("{}/set/{}", tariff.id, set.id);
                words.add(&about, [&set.label, &set.main_label].into_iter().chain(&set.note));
            }
            let mut months = vec![month];
            months.extend(tariff.sets_in(month).filter_map(|set| set.parameters_of));
            months.extend((self.layout == Layout::Revision).then_some(month - 1));
            for versions_of in months {
                for (term, version) in tariff.in_force(versions_of) {
                    if rows.iter().any(|row| version.covers(row)) {
                        let about = format!("{}/term/{}/{versions_of}", tariff.id, term.id);
                        words.add_version(&about, version, self, month);
                    }
                }
            }
        }
        for part in self.parts_in(month) {
            for term in part.later_terms_in(month) {
                words.choose("later", [&term.id]);
                words.add("later", term.nearest(month).and_then(|version| version.label.as_ref()));
            }
            for set in part.later_sets_in(month) {
                let about = format!("{}/later-set/{}", part.tariff.id, set.id);
                words.add(&about, [&set.label, &set.main_label]);
            }
            if let Some(customer) = part.bills.terms(month) {
                words.add_customer(&(part.branch.prefix() + "bill"), customer, month);
            }
        }
        if let Body::Revision(revision) = &self.body {
            words.add_revision(revision, month);
        }
        words
    }

    /// The names, contact details and arrangement that have no months of their own. Changing them
    /// says nothing of the notices that went out before.
    pub fn lasting_words(&self, month: Month) -> Words<'_> {
        let Self { brand, wording, .. } = self;
        let mut words = Words::default();
        words.texts.insert("name".into(), vec![self.name_in(month)]);
        words.add("audience", &self.audience);
        words.add("title", &wording.title);
        words.add("greeting", &wording.greeting);
        words.add("publisher", &brand.publisher);
        words.add("registration", &brand.registration);
        words.add("contact", &brand.contact);
        words.add("notes", &brand.notes);
        words.add("site", &brand.site_url);
        words.choose("layout", [self.layout.key()]);
        let omitted = Omissible::ALL.into_iter().filter(|part| wording.omits(*part));
        words.choose("omit", omitted.map(Omissible::key));
        if let Body::Overview(overview) = &self.body {
            words.choose("months", overview.months);
            words.choose("across", overview.areas_across.then_some("areas"));
        }
        match self.revision().map(|revision| revision.compare) {
            Some(Compare::Months(months)) => words.choose("compare", [months]),
            Some(Compare::Never) => words.choose("compare", [false]),
            Some(Compare::LastYear) | None => {}
        }
        // Editions have hashed the tariffs as they are listed, and not as they are printed.
        let mut parts = Vec::from_iter(self.parts_in(month));
        parts.sort_by_key(|part| part.listed_at);
        let mut tariffs = self.printed_rows(month);
        tariffs.sort_by_key(|(own, _)| parts.iter().position(|part| part.tariff.id == own.id));
        for (tariff, rows) in tariffs {
            words.add("tariff", self.monthly().is_none().then_some(&tariff.name));
            words.add_names_in(tariff, &rows, month);
        }
        for part in parts {
            words.choose("headline", part.headline(month).map(|row| &row.id));
            words.choose("changes", part.changes.then_some(true));
            words.add("plan", part.bills.terms(month).map(|customer| &customer.plan.name));
        }
        words
    }

    pub fn prints_workings(&self) -> bool {
        !self.wording.omits(Omissible::Working)
    }

    /// An overview has tables in place of the usual terms' sections.
    fn prints_text_of(&self, method: &Method) -> bool {
        let has_section = match self.layout {
            Layout::Overview => matches!(method, Method::Formula(_)),
            Layout::Revision => matches!(method, Method::Formula(_) | Method::Market(_)),
            Layout::Comparison | Layout::Breakdown | Layout::Letter => true,
        };
        has_section && self.prints_workings()
    }
}

impl<'a> Words<'a> {
    pub fn texts(&self) -> impl Iterator<Item = &'a str> {
        self.texts.values().flatten().copied()
    }

    /// Less those of tariffs, which the revision notices of releases up to 0.3 mostly left unprinted.
    pub fn without_tariffs(mut self) -> Self {
        let is_of_a_tariff = |about: &str| about == "tariff" || about.contains('/');
        self.texts.retain(|about, _| about.starts_with("part/") || !is_of_a_tariff(about));
        self
    }

    /// Less the texts that are not in `page`.
    pub fn printed_in(mut self, page: &str) -> Self {
        let page = unspaced(page);
        for texts in self.texts.values_mut() {
            texts.retain(|text| page.contains(&unspaced(text)));
        }
        self.texts.retain(|_, texts| !texts.is_empty());
        self
    }

    pub fn hash(&self) -> String {
        let all = serde_json::to_vec(&(&self.texts, &self.choices)).expect("texts are valid JSON");
        disk::sha256(&all)[..16].into()
    }

    fn add(&mut self, about: &str, texts: impl IntoIterator<Item = &'a String>) {
        for text in texts {
            self.texts.entry(about.into()).or_default().push(text);
        }
    }

    fn choose(&mut self, about: &str, choices: impl IntoIterator<Item = impl ToString>) {
        for choice in choices {
            self.choices.entry(about.into()).or_default().push(choice.to_string());
        }
    }

    fn add_version(
        &mut self,
        about: &str,
        version: &'a TermVersion,
        notice: &Notice,
        month: Month,
    ) {
        // A term counts even if it has no words, and its price is nothing.
        self.choices.entry(about.into()).or_default();
        self.add(about, &version.label);
        if notice.prints_text_of(&version.method) {
            self.add(about, &version.text);
        }
        if notice.prints_workings() {
            self.add_method(about, &version.method, month);
        }
    }

    fn add_method(&mut self, about: &str, method: &'a Method, month: Month) {
        match method {
            Method::Fuel(formula) => self.choose(about, formula.cap.as_ref().map(|_| "cap")),
            Method::Market(market) => {
                self.add(about, market.bands.iter().map(|band| &band.label));
                self.add(about, Season::of(&market.seasons, month).map(|season| &season.label));
            }
            Method::Formula(own) => {
                self.choose(about, [unspaced(own.formula.text())]);
                for value in own.values.values() {
                    let about = format!("{about}/{}", value.id);
                    self.add(&about, [&value.label].into_iter().chain(&value.unit));
                    for formula in value.definition.formulas() {
                        self.choose(&about, [unspaced(formula.text())]);
                    }
                }
            }
            Method::Tax(tax) => self.choose(about, [tax.rounding.key()]),
            Method::Fixed(_) => {}
        }
    }

    fn add_customer(&mut self, about: &str, customer: &'a Customer, month: Month) {
        self.choose(about, customer.set_in(month).map(|set| &set.id));
        self.add(about, customer.direct_debit_for.iter().chain(&customer.note));
        let Some(rates) = customer.plan.rates.terms(month) else { return };
        self.add(about, &rates.direct_debit_note);
        for time in &rates.times {
            self.add(about, [&time.label]);
            self.add(about, Season::of(&time.seasons, month).map(|season| &season.label));
        }
    }

    fn add_revision(&mut self, revision: &'a Revision, month: Month) {
        self.choose("announced", revision.announced);
        self.choose("pending", revision.pending_approval.then_some(true));
        revision.parts.iter().for_each(|part| self.add_revised_part(part, month));
    }

    fn add_revised_part(&mut self, part: &'a Part, month: Month) {
        let about = &format!("part/{}", part.id);
        self.add(about, [&part.title].into_iter().chain(&part.summary).chain(&part.case_notes));
        for item in &part.items {
            self.add(about, [&item.title].into_iter().chain(&item.paragraphs));
        }
        for case in &part.cases {
            self.add(about, [&case.label]);
            match &case.amounts {
                CaseAmounts::Computed(customer) => self.add_customer(about, customer, month),
                CaseAmounts::Quoted(quoted) => self.add(about, [&quoted.contract, &quoted.usage]),
            }
        }
    }

    fn add_names_in(&mut self, tariff: &'a Tariff, rows: &[&Row], month: Month) {
        let about = &format!("tariff/{}", tariff.id);
        self.choose("rows", rows.iter().map(|row| &row.id));
        self.choose(about, (tariff.levy == Some(true)).then_some("levy"));
        self.add(about, &tariff.total_label);
        for subsidy in tariff.subsidies.iter().filter(|it| pays(it, tariff, rows, month)) {
            self.add(about, [&subsidy.name].into_iter().chain(&subsidy.url));
        }
        for rule in tariff.in_force(month).flat_map(|(_, version)| version.method.spot_rules()) {
            self.add(about, rule.days_off.as_ref().map(|days_off| &days_off.name));
        }
    }
}

/// A text as it is compared, since a page may break and space it otherwise.
pub fn unspaced(text: &str) -> String {
    text.split_whitespace().collect()
}

/// Whether one of the rows gets the subsidy in `month`, in any set.
fn pays(subsidy: &Subsidy, tariff: &Tariff, rows: &[&Row], month: Month) -> bool {
    let delays = tariff.sets_in(month).map(|set| set.subsidy_delay).chain([0]);
    let mut bills = delays.map(|delay| tariff.month_kind.billed(month) - delay);
    bills.any(|bill| rows.iter().any(|row| subsidy.pays_on(bill, row.voltage)))
}
