//! Every figure that one notice could print in one month, whatever its template.

use chrono::NaiveDate;

use super::causes::Comparison;
use super::footnotes::{self, Footnote};
use super::parts;
use super::revision::{Frame, RevisedPart, RevisionRules, Settled};
use crate::inputs::{Body, Inputs, MAX_MONTHS, Monthly, Notice, Revision};
use crate::pricing::{
    Basis, CauseRules, Facts, Month, Row, Sheet, Tariff, TermSet, Trial, Variant,
};

/// Which corrections to the averages count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dates {
    pub as_of: NaiveDate,
    /// For last month's figures. Customers were billed on last month's edition, so a correction
    /// that came after it must not change what this month is compared with.
    pub previous_as_of: NaiveDate,
    /// Likewise for the months before that which an overview prints, latest first.
    pub earlier_as_of: [NaiveDate; MAX_MONTHS - 2],
}

impl Dates {
    pub fn new(
        as_of: NaiveDate,
        previous_as_of: NaiveDate,
        earlier: impl IntoIterator<Item = NaiveDate>,
    ) -> Self {
        let mut earlier = earlier.into_iter();
        Self {
            as_of,
            previous_as_of,
            earlier_as_of: std::array::from_fn(|_| earlier.next().unwrap_or(as_of)),
        }
    }
}

/// How figures are worked out. An edition keeps the rules that it was issued under.
#[derive(Clone, Copy)]
pub struct Rules<'r> {
    pub causes: CauseRules,
    pub revision: RevisionRules<'r>,
}

/// A notice in one month, with all its figures.
pub struct Calculation<'a> {
    pub facts: &'a Facts,
    pub notice: &'a Notice,
    pub month: Month,
    pub dates: Dates,
    cause_rules: CauseRules,
    pub sheet: Sheet,
    pub footnotes: Vec<Footnote>,
    /// The parts of a revision notice.
    pub revised: Vec<RevisedPart<'a>>,
}

impl<'a> Calculation<'a> {
    pub fn new(inputs: &'a Inputs, notice: &'a Notice, month: Month, dates: Dates) -> Self {
        let rules = Rules { causes: CauseRules::LATEST, revision: RevisionRules::Open };
        Self::under(rules, inputs, notice, month, dates)
    }

    pub fn under(
        rules: Rules,
        inputs: &'a Inputs,
        notice: &'a Notice,
        month: Month,
        dates: Dates,
    ) -> Self {
        let mut this = Self {
            facts: &inputs.facts,
            notice,
            month,
            dates,
            cause_rules: rules.causes,
            sheet: Sheet::default(),
            footnotes: Vec::new(),
            revised: Vec::new(),
        };
        match &notice.body {
            Body::Monthly(_) | Body::Overview(_) => {
                notice.parts_in(month).for_each(|part| this.add_tariff(part))
            }
            Body::Revision(revision) => this.add_revision(revision, rules.revision),
        }
        this
    }

    fn add_tariff(&mut self, part: &'a Monthly) {
        let Self { facts, notice, month, dates, cause_rules, .. } = *self;
        let basis = |month, as_of| Basis::new(facts, &part.tariff, month, as_of);
        let now = basis(month, dates.as_of);
        let was_billed = |basis: &Basis| !notice.had_yet_to_serve(&part.tariff, basis.month);
        let previous = Some(basis(month - 1, dates.previous_as_of)).filter(was_billed);
        let earlier = notice.earlier_months(month).zip(dates.earlier_as_of);
        let earlier = earlier.map(|(month, as_of)| basis(month, as_of));
        let earlier: Vec<Basis> = earlier.filter(was_billed).collect();

        let kind = part.tariff.month_kind;
        let sheet = &mut self.sheet;
        parts::price_all_sets(sheet, part, &now);
        if let Some(previous) = &previous {
            parts::price(sheet, Variant::Previous, part, previous, month);
            sheet.add_changes(&part.branch);
        }
        for basis in &earlier {
            parts::price(sheet, Variant::Earlier(basis.month, kind), part, basis, month);
        }
        let rows = part.rows_in(month);
        let comparison = part.headline(month).zip(previous).map(|(headline, previous)| {
            Comparison { branch: &part.branch, headline, previous, now, rules: cause_rules }
        });
        if let Some(main) = &comparison {
            main.explain_prices(sheet, &rows);
        }
        for set in part.tariff.sets_within(notice.compared_months(month)) {
            let branch = set.branch(&part.branch);
            let now = now.for_customers_of(set);
            let previous = previous.map(|previous| previous.for_customers_of(set));
            now.unit_prices(&mut sheet.scope(branch.clone()));
            if let Some(previous) = &previous {
                previous.unit_prices(&mut sheet.scope(branch.with(Variant::Previous)));
                sheet.add_changes(&branch);
            }
            for basis in &earlier {
                basis.for_customers_of(set).unit_prices(
                    &mut sheet.scope(branch.with(Variant::Earlier(basis.month, kind))),
                );
            }
            if let Some((main, previous)) = comparison.as_ref().zip(previous) {
                Comparison { branch: &branch, previous, now, ..*main }.explain_prices(sheet, &rows);
            }
        }
        if let Some((main, customer)) = comparison.zip(part.bills.terms(month)) {
            main.explain_bill(sheet, customer);
        }
        footnotes::add(sheet, &mut self.footnotes, part, &now);
    }

    fn add_revision(&mut self, revision: &'a Revision, rules: RevisionRules) {
        let Self { facts, notice, month, dates, .. } = *self;
        let prices_of = notice.priced_in(month);
        let trial = Trial {
            facts,
            as_of: dates.as_of,
            from: month,
            prices_of,
            season_of: if matches!(rules, RevisionRules::AllLent) { prices_of } else { month },
            set_rates: TermSet::default(),
            variants: [Variant::Before, Variant::Current],
        };
        let frame = Frame {
            trial,
            rules,
            compare: revision.compared_months(month, dates.as_of),
            is_sample: notice.brand.sample,
            percent_decimals: revision.percent_decimals,
        };
        let parts = revision.parts.iter();
        self.revised =
            parts.map(|part| RevisedPart::price(&mut self.sheet, part, &frame)).collect();
    }

    /// What the edition of a revision records. `None` for any other notice.
    pub fn settled(&self) -> Option<Settled> {
        self.notice.revision()?;
        let mut settled = Settled::default();
        self.revised.iter().for_each(|part| part.settle(&mut settled));
        Some(settled)
    }

    /// How the notice prices one of its tariffs.
    pub fn basis(&self, tariff: &'a Tariff) -> Basis<'a> {
        Basis {
            month: self.notice.priced_in(self.month),
            ..Basis::new(self.facts, tariff, self.month, self.dates.as_of)
        }
    }

    pub fn headline(&self) -> Option<&'a Row> {
        self.notice.monthly()?.headline(self.month)
    }

    /// The prices of `month` under the versions of `parameters_of`, with this month's customer.
    pub fn repriced(&self, month: Month, parameters_of: Month, as_of: NaiveDate) -> Sheet {
        self.priced_by(|tariff| Basis {
            parameters_of,
            ..Basis::new(self.facts, tariff, month, as_of)
        })
    }

    /// This month's prices under the versions of an earlier month, and in its season.
    pub fn in_the_season_of(&self, old: Month) -> Sheet {
        self.priced_by(|tariff| Basis {
            parameters_of: old,
            season_of: Some(old),
            ..self.basis(tariff)
        })
    }

    fn priced_by(&self, basis: impl Fn(&'a Tariff) -> Basis<'a>) -> Sheet {
        let mut sheet = Sheet::default();
        for part in self.notice.parts_in(self.month) {
            parts::price(&mut sheet, Variant::Current, part, &basis(&part.tariff), self.month);
        }
        sheet
    }

    /// Whether the model bill is for another customer than in `month`.
    pub fn has_new_customer_since(&self, month: Month) -> bool {
        self.notice.monthly().is_some_and(|part| part.has_new_customer(self.month, month))
    }
}
