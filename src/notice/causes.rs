//! The `cause.*` figures, which add up to the change of a row's total or of the model bill.

use crate::pricing::{
    BILL, Basis, BillFigure, BilledSet, Branch, Cause, CauseRules, Customer, Expr, FUEL, FigureId,
    Method, Month, Moved, Name, Need, ParameterSet, Period, Quantity, Row, RowFigure, Sheet, Stage,
    Transition, Unit, Variant, causes,
};

/// The figure of a cause's part in what moved. The headline row's are named without the row.
pub fn quantity_of(cause: Cause, moved: Moved, headline: &Row) -> Quantity {
    match moved {
        Moved::Price(row) if row.id == headline.id => Quantity::Cause(cause),
        Moved::Price(row) => Quantity::CauseOf(row.id.clone(), cause),
        Moved::Bill => Quantity::CauseOf(BILL.into(), cause),
    }
}

/// Two months that a branch of the sheet has priced.
pub struct Comparison<'a> {
    pub branch: &'a Branch,
    pub headline: &'a Row,
    pub previous: Basis<'a>,
    pub now: Basis<'a>,
    pub rules: CauseRules,
}

impl<'a> Comparison<'a> {
    /// Writes why each of `rows` moved.
    pub fn explain_prices(&self, sheet: &mut Sheet, rows: &[&Row]) {
        let transition = self.transition([self.previous, self.now]);
        let stages = self.stages(transition.is_revised(), transition.changes_season());
        for (variant, basis) in &stages {
            basis.unit_prices(&mut sheet.scope(self.branch.with(*variant)));
        }
        for row in rows {
            self.explain(sheet, &transition, Moved::Price(row), &stages);
        }
    }

    /// Writes why the bill of `customer` moved.
    pub fn explain_bill(&self, sheet: &mut Sheet, customer: &Customer) {
        let months @ [earlier, month] = [self.previous.month, self.now.month];
        let as_billed = |main: Basis<'a>| match customer.set_in(main.month) {
            Some(set) => main.under(set),
            None => main,
        };
        let transition = self.transition([self.previous, self.now].map(as_billed));
        let is_revised =
            transition.is_revised() || customer.plan.rates.differs_between(earlier, month);
        let stages = self.stages(is_revised, transition.changes_season());
        let has_a_set = months.into_iter().any(|it| customer.set_in(it).is_some());
        let customer = if has_a_set { &in_their_set_throughout(customer) } else { customer };
        for (variant, basis) in &stages {
            let mut scope = sheet.scope(self.branch.with(*variant));
            basis.unit_prices(&mut scope);
            customer.bill(&mut scope, Some(basis), month, basis.parameters_of, BILL);
        }
        self.explain(sheet, &transition, Moved::Bill, &stages);
    }

    fn transition(&self, bases: [Basis; 2]) -> Transition<'a> {
        Transition {
            tariff: self.now.tariff,
            months: bases.map(|basis| basis.month),
            versions_of: bases.map(|basis| basis.parameters_of),
            rules: self.rules,
        }
    }

    /// What has to be priced between the two months.
    fn stages(&self, is_revised: bool, changes_season: bool) -> Vec<(Variant, Basis<'a>)> {
        let mut stages = Vec::new();
        let mut unrevised = self.now;
        if is_revised {
            unrevised.parameters_of = self.previous.parameters_of;
            stages.push((Variant::Unrevised, unrevised));
        }
        if changes_season {
            let last_season = Basis { season_of: Some(self.previous.month), ..unrevised };
            stages.push((Variant::LastSeason, last_season));
        }
        stages
    }

    /// Nothing is written unless every cause can be computed.
    fn explain(
        &self,
        sheet: &mut Sheet,
        transition: &Transition,
        moved: Moved,
        stages: &[(Variant, Basis)],
    ) {
        let tariff = self.now.tariff;
        // A row or term of that name has these ids already.
        let is_taken = tariff.row("cause").is_some() || tariff.term("cause").is_some();
        if is_taken || sheet.value(&self.branch.with(Variant::Change).id(moved.total())).is_none() {
            return;
        }
        let unrevised = stages.iter().find(|(variant, _)| *variant == Variant::Unrevised);
        let out_of_reach = unrevised
            .map_or(Vec::new(), |(_, basis)| terms_out_of_reach(basis, self.previous.month));
        let sums = causes(transition, moved, |stage, quantity| {
            let is_skipped = stage == Stage::Unrevised && unrevised.is_none();
            let stage = if is_skipped { Stage::Now } else { stage };
            figure_at(sheet, stage, &self.branch.id(quantity.clone()), &out_of_reach)
        });
        if sums.iter().any(|(_, sum)| sheet.evaluate(sum).is_err()) {
            return;
        }
        let mut scope = sheet.scope(self.branch.clone());
        for (cause, sum) in sums {
            scope.derive(self.name(cause, moved), sum);
        }
    }

    fn name(&self, cause: Cause, moved: Moved) -> Name {
        let label = match &cause {
            Cause::Term(id) => {
                self.now.tariff.term(id).and_then(|it| it.label(self.previous.month))
            }
            _ => None,
        };
        let quantity = quantity_of(cause, moved, self.headline);
        let name = match moved {
            Moved::Price(row) if row.id == self.headline.id => Name::new(quantity, row.unit()),
            Moved::Price(row) => Name::new(quantity, row.unit()).about(row.title()),
            Moved::Bill => Name::new(quantity, Unit::Sen).about("モデルケース"),
        };
        name.labelled(label)
    }
}

/// The set's branch has each stage as its customers' price went through it, also in a month in which
/// the set starts or ends. A bill that reads that branch has the same causes as the price.
fn in_their_set_throughout(customer: &Customer) -> Customer {
    let Some(set) = customer.second_set() else { return customer.clone() };
    let set = ParameterSet { period: Period::ALWAYS, ..set.clone() };
    Customer { set: BilledSet::Second(set), ..customer.clone() }
}

/// A figure that cannot be priced at a stage on the way stays at last month's value there.
fn figure_at(sheet: &Sheet, stage: Stage, id: &FigureId, out_of_reach: &[&str]) -> Option<Expr> {
    let is_in_reach = term_of(&id.quantity).is_none_or(|term| !out_of_reach.contains(&term));
    let is_known = |variant| is_in_reach && sheet.value(&id.with(variant)).is_some();
    let variant = match stage {
        Stage::Now => Variant::Current,
        Stage::Unrevised if is_known(Variant::Unrevised) => Variant::Unrevised,
        Stage::LastSeason if is_known(Variant::LastSeason) => Variant::LastSeason,
        _ => Variant::Previous,
    };
    sheet.position(&id.with(variant)).map(Expr::Figure)
}

fn term_of(quantity: &Quantity) -> Option<&str> {
    let (Quantity::Row(_, figure) | Quantity::Bill(_, BillFigure::Amount(figure))) = quantity
    else {
        return None;
    };
    match figure {
        RowFigure::Term(term) => Some(term),
        RowFigure::FuelUncapped => Some(FUEL),
        _ => None,
    }
}

/// The terms whose old version would need what nobody has to record. Their whole change counts as
/// the revision's, so that recording it later cannot move a published cause.
fn terms_out_of_reach<'a>(unrevised: &Basis<'a>, earlier: Month) -> Vec<&'a str> {
    let Basis { tariff, month, .. } = *unrevised;
    let recorded: Vec<Need> =
        [earlier, month].into_iter().flat_map(|month| tariff.all_needs(month)).collect();
    let mut terms = Vec::new();
    for (term, version) in tariff.in_force(unrevised.parameters_of) {
        let reads_others = matches!(version.method, Method::Formula(_) | Method::Tax(_));
        let needs = version.method.needs(month, unrevised.observed().market_month);
        if (reads_others && !terms.is_empty()) || needs.iter().any(|need| !recorded.contains(need))
        {
            terms.push(term.id.as_str());
        }
    }
    terms
}
