//! One part of a revision notice: its tariffs, its plans and its cases.

use std::sync::Arc;

use super::past;
use super::rules::{RevisionRules, Settled};
use super::tariff::{RevisedTariff, write_numbers};
use crate::inputs::{Member, Part};
use crate::pricing::{
    Branch, Case, CaseFigure, Difference, Expr, FigureId, Method, Period, Plan, Sheet, Side, Term,
    TermSet, Trial, Variant,
};

/// What the parts of a notice share.
#[derive(Clone, Copy)]
pub struct Frame<'a, 'r> {
    pub trial: Trial<'a>,
    pub rules: RevisionRules<'r>,
    /// The past months that it asks for.
    pub compare: Option<Period>,
    pub is_sample: bool,
    pub percent_decimals: i32,
}

pub struct RevisedPart<'a> {
    pub part: &'a Part,
    pub tariffs: Vec<RevisedTariff<'a>>,
    pub plans: Vec<RevisedPlan<'a>>,
}

pub struct RevisedPlan<'a> {
    pub id: &'a str,
    pub plan: &'a Plan,
    /// Where its numbers stand.
    pub branch: Branch,
    pub differences: Vec<Difference<'a>>,
}

impl<'a> RevisedPart<'a> {
    /// Writes `PART.FIGURE@before` and `PART.FIGURE`, and what the revision does to each class and case.
    pub fn price(sheet: &mut Sheet, part: &'a Part, frame: &Frame<'a, '_>) -> Self {
        let tariffs =
            part.members.iter().map(|it| RevisedTariff::price(sheet, it, frame.trial_of(it)));
        let mut this = Self { part, tariffs: tariffs.collect(), plans: Vec::new() };
        for case in &part.cases {
            let trial = this.tariff_of(case).map_or(frame.trial, |tariff| tariff.trial);
            this.price_case(sheet, case, &trial, frame);
            if this.has_seasons(case, &trial) {
                this.price_year(sheet, case, &trial, frame);
            }
        }
        let plans = part.plans.iter().map(|(id, plan)| this.plan(sheet, id, plan, &frame.trial));
        this.plans = plans.collect();
        this.choose_past_months(frame);
        this.price_past_months(sheet, frame);
        this
    }

    pub fn tariff_of(&self, case: &Case) -> Option<&RevisedTariff<'a>> {
        self.tariffs.iter().find(|it| Some(&it.member.tariff.id) == case.tariff.as_ref())
    }

    pub fn changed_plans(&self) -> impl Iterator<Item = &RevisedPlan<'a>> {
        self.plans.iter().filter(|plan| !plan.differences.is_empty())
    }

    /// Whether the inputs differ at all in what it is about.
    pub fn changes_something(&self) -> bool {
        self.tariffs.iter().any(|tariff| tariff.differences().next().is_some())
            || self.changed_plans().next().is_some()
    }

    /// The figures that its summary may name, beside the prices and bills of the two sides.
    pub fn effects(&self) -> Vec<FigureId> {
        let mut ids = Vec::new();
        for tariff in &self.tariffs {
            let kind = tariff.member.tariff.month_kind;
            let past = tariff.compared.iter().map(|month| tariff.trial.in_past(*month, kind));
            for trial in past.chain([tariff.trial]) {
                ids.extend(tariff.repriced().map(|class| class.difference_id(&trial)));
            }
            for class in tariff.classes.iter().filter(|class| class.is_printed) {
                ids.extend(numbers(&class.branch, &class.differences));
            }
        }
        for plan in &self.plans {
            ids.extend(numbers(&plan.branch, &plan.differences));
        }
        for case in &self.part.cases {
            use CaseFigure::*;
            let figures = [TotalInTenThousands, DifferenceInTenThousands, YearDifference];
            let own = figures.map(|figure| self.part.branch_of(case).id(case.quantity(figure)));
            ids.extend(own.into_iter().flat_map(|id| [id.with(Variant::Before), id]));
        }
        ids
    }

    /// Adds what it has made of the inputs.
    pub fn settle(&self, settled: &mut Settled) {
        for tariff in &self.tariffs {
            let prefix = tariff.member.branch.prefix();
            let keys = tariff.differences().map(|(row, it)| format!("{prefix}{row} {}", it.key()));
            settled.changes.extend(keys);
            settled.lent.extend(tariff.lent_terms().map(|term| format!("{prefix}{}", term.id)));
            if !tariff.compared.is_empty() {
                settled.compared.insert(prefix, tariff.compared.clone());
            }
        }
        for RevisedPlan { id, differences, .. } in &self.plans {
            let prefix = self.part.branch().prefix();
            settled
                .changes
                .extend(differences.iter().map(|it| format!("{prefix}plan.{id} {}", it.key())));
        }
    }

    /// Its numbers are those of its first case's bill, or else stand under `plan.ID`.
    fn plan(
        &self,
        sheet: &mut Sheet,
        id: &'a str,
        plan: &'a Arc<Plan>,
        trial: &Trial,
    ) -> RevisedPlan<'a> {
        let is_on_it = |case: &&Case| case.customer().is_some_and(|it| Arc::ptr_eq(&it.plan, plan));
        let (branch, bill) = match self.part.cases.iter().find(is_on_it) {
            Some(case) => (self.part.branch_of(case), case.id.clone()),
            None => (self.part.branch(), format!("plan.{id}")),
        };
        let differences = plan.differences(trial.from, &bill);
        for difference in &differences {
            write_numbers(sheet, trial, &branch, difference);
        }
        RevisedPlan { id, plan, branch, differences }
    }

    fn bills(&self, sheet: &mut Sheet, case: &Case, trial: &Trial<'a>) -> [Expr; 2] {
        let tariff = self.part.member_of(case).map(|member| &*member.tariff);
        trial.bills(sheet, &self.part.branch_of(case), tariff, case)
    }

    fn price_case(&self, sheet: &mut Sheet, case: &Case, trial: &Trial<'a>, frame: &Frame) {
        let bills = self.bills(sheet, case, trial);
        let branch = trial.branch(&self.part.branch_of(case), Side::New);
        case.price_effect(&mut sheet.scope(branch), bills, frame.percent_decimals);
    }

    /// Whether a month's bill depends on its season, on either side.
    fn has_seasons(&self, case: &Case, trial: &Trial) -> bool {
        let Some(customer) = case.customer() else { return false };
        let tariff = self.part.member_of(case).filter(|_| customer.adjusted).map(|it| &it.tariff);
        Side::BOTH.into_iter().map(|side| trial.month_of(side)).any(|month| {
            let mut versions = tariff.into_iter().flat_map(|tariff| tariff.in_force(month));
            customer.plan.rates.terms(month).is_some_and(|rates| rates.has_seasons())
                || versions.any(|(_, it)| matches!(&it.method, Method::Market(market) if !market.seasons.is_empty()))
        })
    }

    /// Twelve bills on each side, with the same use and the same prices.
    fn price_year(&self, sheet: &mut Sheet, case: &Case, trial: &Trial<'a>, frame: &Frame) {
        let year = Period { first: trial.from, last: trial.from + 11 };
        let bills = Vec::from_iter(
            year.months().map(|it| self.bills(sheet, case, &trial.in_season_of(it))),
        );
        let branch = self.part.branch_of(case);
        let sums = Side::BOTH.map(|side| {
            let sum = Expr::sum(bills.iter().map(|bill| side.of(bill.clone())));
            sheet.scope(trial.branch(&branch, side)).derive(case.name(CaseFigure::Year), sum)
        });
        case.price_year(&mut sheet.scope(branch), sums, frame.percent_decimals);
    }

    fn choose_past_months(&mut self, frame: &Frame) {
        match (frame.rules, frame.compare) {
            (RevisionRules::Open, Some(wanted)) => {
                past::choose_months(&mut self.tariffs, wanted, frame.is_sample);
            }
            (RevisionRules::Settled(settled), _) => {
                for tariff in &mut self.tariffs {
                    let months = settled.compared.get(&tariff.member.branch.prefix());
                    tariff.compared = months.cloned().unwrap_or_default();
                }
            }
            (RevisionRules::Open, None) | (RevisionRules::AllLent, _) => {}
        }
    }

    fn price_past_months(&self, sheet: &mut Sheet, frame: &Frame) {
        for tariff in &self.tariffs {
            for month in &tariff.compared {
                let trial = tariff.trial.in_past(*month, tariff.member.tariff.month_kind);
                tariff.price_classes(sheet, &trial);
                for case in self.adjusted_cases(tariff) {
                    self.price_case(sheet, case, &trial, frame);
                }
            }
        }
    }

    /// The cases whose bills have that tariff's prices in them.
    pub fn adjusted_cases(&self, tariff: &RevisedTariff) -> Vec<&'a Case> {
        let cases = self.part.cases.iter();
        let own = cases.filter(|case| case.tariff.as_ref() == Some(&tariff.member.tariff.id));
        own.filter(|case| case.customer().is_some_and(|customer| customer.adjusted)).collect()
    }
}

fn numbers(branch: &Branch, differences: &[Difference]) -> Vec<FigureId> {
    let sides = Side::BOTH.into_iter().zip([Variant::Before, Variant::Current]);
    let ids = sides.flat_map(|(side, variant)| {
        let numbers = differences.iter().filter_map(move |difference| difference.number(side));
        numbers.map(move |number| branch.with(variant).id(number.name.quantity.clone()))
    });
    ids.collect()
}

impl<'a> Frame<'a, '_> {
    fn trial_of(&self, member: &Member) -> Trial<'a> {
        let is_its_own = |term: &Term| match self.rules {
            RevisionRules::Open => term.has_set_rates(self.trial.facts, self.trial.from),
            RevisionRules::Settled(it) => !it.lent.contains(&(member.branch.prefix() + &term.id)),
            RevisionRules::AllLent => false,
        };
        Trial { set_rates: TermSet::of(&member.tariff, is_its_own), ..self.trial }
    }
}
