//! The model cases of a revision, for templates.

use serde::Serialize;

use crate::inputs::Part;
use crate::notice::calculation::Calculation;
use crate::notice::labels::Labels;
use crate::pricing::{
    BillFigure, Case, CaseAmounts, CaseFigure, Customer, Month, ParameterSet, Quantity, Row, Tariff,
};

#[derive(Serialize)]
pub struct CaseView<'a> {
    pub id: &'a str,
    label: &'a str,
    /// What the ids of its figures start with, before its own id.
    pub prefix: String,
    quoted: bool,
    in_ten_thousands: bool,
    /// Whether the month's bill is another afterwards.
    moves: bool,
    /// Whether it has a year's bills too, since its rates have seasons.
    yearly: bool,
    #[serde(flatten)]
    customer: CaseCustomer<'a>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum CaseCustomer<'a> {
    Quoted { contract: &'a str, usage: &'a str },
    Computed(Computed<'a>),
}

#[derive(Serialize)]
struct Computed<'a> {
    note: &'a Option<String>,
    /// Its area, where the part has several.
    area: Option<&'a str>,
    /// The row that adjusts the bills, where the tariff has several that could.
    row: Option<String>,
    /// Whose prices it pays, where the tariff has a second set on either side.
    whose: Option<String>,
    is_in_a_set: bool,
    /// Whether the bills have the adjustment, and the levy.
    adjusted: bool,
    levied: bool,
    /// Whether the new bill has the discount for direct debit, and whether the old one has.
    direct_debit: bool,
    had_direct_debit: bool,
    /// What the basic charge is counted in, and whether that makes the contract's size a figure.
    per: Option<&'static str>,
    has_contract: bool,
    times: Vec<TimeView<'a>>,
}

#[derive(Serialize)]
struct TimeView<'a> {
    id: &'a str,
    label: &'a str,
}

impl<'a> CaseView<'a> {
    pub fn list(calculation: &Calculation, part: &'a Part, labels: &'a Labels) -> Vec<Self> {
        part.cases.iter().map(|case| Self::of(calculation, part, case, labels)).collect()
    }

    fn of(calculation: &Calculation, part: &'a Part, case: &'a Case, labels: &'a Labels) -> Self {
        let Calculation { sheet, month, .. } = calculation;
        let branch = part.branch_of(case);
        let id = |figure| branch.id(case.quantity(figure));
        let (in_ten_thousands, customer) = match &case.amounts {
            CaseAmounts::Quoted(quoted) => {
                let customer =
                    CaseCustomer::Quoted { contract: &quoted.contract, usage: &quoted.usage };
                (quoted.rounded.is_some(), customer)
            }
            CaseAmounts::Computed(model) => {
                let tariff = part.member_of(case).map(|member| &*member.tariff);
                let area = tariff.and_then(|tariff| tariff.area).filter(|_| part.has_areas());
                let contract = branch.id(Quantity::Bill(case.id.clone(), BillFigure::Contract));
                let customer = Computed {
                    area: area.map(|area| labels.get("area", area.key())),
                    has_contract: sheet.has(&contract),
                    ..Computed::of(model, tariff, *month)
                };
                (model.in_ten_thousands, CaseCustomer::Computed(customer))
            }
        };
        Self {
            id: &case.id,
            label: &case.label,
            prefix: branch.prefix(),
            quoted: case.customer().is_none(),
            in_ten_thousands,
            moves: sheet.value(&id(CaseFigure::Difference)).is_none_or(|it| !it.is_zero()),
            yearly: sheet.has(&id(CaseFigure::Year)),
            customer,
        }
    }
}

impl<'a> Computed<'a> {
    fn of(model: &'a Customer, tariff: Option<&Tariff>, month: Month) -> Self {
        let rates = model.plan.rates.terms(month);
        let times = rates.into_iter().flat_map(|rates| &rates.times);
        let takes_discount = |month| {
            let rates = model.plan.rates.terms(month);
            model.direct_debit && rates.is_some_and(|rates| rates.direct_debit.is_some())
        };
        let adjusting = tariff.filter(|_| model.adjusted);
        Self {
            note: &model.note,
            area: None,
            row: adjusting.and_then(|tariff| row_to_name(model, tariff, month)),
            whose: adjusting.and_then(|tariff| whose(model, tariff, month)),
            is_in_a_set: model.adjusted && model.second_set().is_some(),
            adjusted: model.adjusted,
            levied: model.levied && tariff.is_some_and(|tariff| tariff.levy == Some(true)),
            direct_debit: takes_discount(month),
            had_direct_debit: takes_discount(month - 1),
            per: rates.and_then(|rates| rates.basic.as_ref()).map(|basic| basic.per.key()),
            has_contract: false,
            times: times.map(|time| TimeView { id: &time.id, label: &time.label }).collect(),
        }
    }
}

/// A plan whose times of day have rows of their own has no one row to name.
fn row_to_name(model: &Customer, tariff: &Tariff, month: Month) -> Option<String> {
    let has_one_row = model.plan.rates.terms(month)?.times.iter().all(|time| time.row.is_none());
    let has_choice = tariff.rows_in(month).filter(|row| row.per_kwh()).count() > 1;
    tariff.row(&model.row).filter(|_| has_one_row && has_choice).map(Row::title)
}

fn whose(model: &Customer, tariff: &Tariff, month: Month) -> Option<String> {
    let sets = Vec::from_iter(tariff.sets_in(month - 1).chain(tariff.sets_in(month)));
    let own = model.second_set().filter(|own| sets.iter().any(|set| set.label == own.label));
    own.map(|set| set.label.clone()).or(ParameterSet::main_customers(&sets))
}
