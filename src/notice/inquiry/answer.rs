//! The amounts that answer an inquiry, and what their change is made of.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::Serialize;

use super::pricing::AS_USED;
use super::question::{AskedMonth, Inquiry};
use crate::notice::account::{Movement, Personal, Rate, minimum_block, row_note};
use crate::notice::labels::Labels;
use crate::notice::view::Priced;
use crate::pricing::{
    BILL, BillFigure, Branch, Cause, FigureId, Month, Quantity, RowFigure, Sheet, Variant, amount,
};
use crate::problem::Problem;

/// The keys of the two causes that no price has.
const USE: &str = "use";
const UNEXPLAINED: &str = "other";

#[derive(Serialize)]
pub struct Answer {
    #[serde(flatten)]
    pub now: Amounts,
    pub against: Option<Amounts>,
    /// Of the total, or of the adjustment where there is no plan.
    pub change: Option<Decimal>,
    /// They add up to the change.
    pub causes: Vec<CausePart>,
    /// The monthly charges per kW. Only a total has them in it.
    pub charges: Vec<Charge>,
    /// What the notice calls the adjustment on a bill.
    #[serde(skip)]
    pub adjustment_name: String,
    /// What the notice says of the row, such as where it starts under a minimum charge.
    #[serde(skip)]
    pub row_note: Option<String>,
    /// The kWh that a minimum charge covers, at another price than the row's.
    #[serde(skip)]
    pub block: Option<Decimal>,
    #[serde(skip)]
    pub has_levy: bool,
    /// Whether the inputs alone would have given other prices than were published.
    #[serde(skip)]
    pub inputs_differ: bool,
}

/// One month's.
#[derive(Serialize)]
pub struct Amounts {
    pub month: Month,
    pub kwh: Decimal,
    pub price: Decimal,
    pub adjustment: Decimal,
    /// The whole bill, given a plan.
    pub total: Option<Decimal>,
}

#[derive(Serialize)]
pub struct CausePart {
    pub cause: String,
    pub label: String,
    pub amount: Decimal,
}

#[derive(Serialize)]
pub struct Charge {
    pub name: String,
    pub rate: Decimal,
    /// That of the month it is compared with, if that was another.
    pub earlier_rate: Option<Decimal>,
    /// `None` unless the contract's size is known.
    pub amount: Option<Decimal>,
}

impl Inquiry<'_> {
    pub fn answer(&self, labels: &Labels, today: NaiveDate) -> Result<Answer, Problem> {
        let (sheet, inputs_differ) = self.price(today);
        let now = self.amounts(&sheet, &self.now, Variant::Current)?;
        let against = self.against.as_ref().map(|it| self.amounts(&sheet, it, Variant::Previous));
        let against = against.transpose()?;
        let rows = Vec::from_iter(self.tariff.rows_in(self.now.month));
        let priced = Priced {
            sheet: &sheet,
            labels,
            basis: self.basis(&self.now, today),
            branch: Branch::default(),
            rows: rows.clone(),
            headline: self.row,
        };
        let plan = self.customer.as_ref().map(|customer| &*customer.plan);
        let account =
            Personal::of(priced.clone(), self.set, plan, against.as_ref().map(|it| it.month));
        let mut causes = against.as_ref().map(|old| causes([old, &now], &account, &sheet, labels));
        if inputs_differ {
            causes = causes.map(|parts| as_far_as_published(parts, labels));
        }
        let kw = sheet.value(&Quantity::bill(BillFigure::ContractKw).into()).or(self.contract_kw);
        Ok(Answer {
            change: against.as_ref().map(|old| amount::difference(now.billed(), old.billed())),
            now,
            against,
            causes: causes.unwrap_or_default(),
            charges: account.facts.charges.iter().filter_map(|rate| Charge::of(rate, kw)).collect(),
            adjustment_name: labels.as_amount(&priced.total_name()),
            row_note: row_note(self.row, &rows, labels),
            block: minimum_block(self.row, &rows),
            has_levy: self.tariff.levy == Some(true),
            inputs_differ,
        })
    }

    fn amounts(
        &self,
        sheet: &Sheet,
        asked: &AskedMonth,
        variant: Variant,
    ) -> Result<Amounts, Problem> {
        let value = |id: FigureId| sheet.require(&id.with(variant).to_string());
        let of_the_bill = |figure| value(Quantity::Bill(AS_USED.into(), figure).into());
        let kwh = asked.consumption.total();
        let price = value(self.branch().id(self.row.total()))?;
        let total = self.customer.as_ref().map(|_| of_the_bill(BillFigure::Total)).transpose()?;
        let adjustment = match total {
            Some(_) => of_the_bill(BillFigure::Amount(RowFigure::Total))?,
            None => in_sen(price * kwh),
        };
        Ok(Amounts { month: asked.month, kwh, price, adjustment, total })
    }
}

impl Amounts {
    fn billed(&self) -> Decimal {
        self.total.unwrap_or(self.adjustment)
    }
}

impl Charge {
    fn of(rate: &Rate, kw: Option<Decimal>) -> Option<Self> {
        let per_kw = rate.now.as_ref()?.value;
        Some(Self {
            name: rate.name.clone(),
            rate: per_kw,
            earlier_rate: rate.before.as_ref().map(|before| before.value),
            amount: kw.map(|kw| in_sen(per_kw * kw)),
        })
    }
}

/// The use changes first, at the earlier month's prices. The prices then change on this month's use.
fn causes(
    [old, now]: [&Amounts; 2],
    account: &Personal,
    sheet: &Sheet,
    labels: &Labels,
) -> Vec<CausePart> {
    let with_new_use = FigureId::from(Quantity::Bill(BILL.into(), BillFigure::Total));
    let (with_new_use, movement, factor) = match sheet.value(&with_new_use.with(Variant::Previous))
    {
        Some(bill) => (bill, &account.bill, Decimal::ONE),
        None => (old.price * now.kwh, &account.facts.movement, now.kwh),
    };
    let part = |cause: &str, label: &str, amount| CausePart {
        cause: cause.into(),
        label: label.into(),
        amount: in_sen(amount),
    };
    let mut parts =
        vec![part(USE, labels.get("cause", use_key(old, now)), with_new_use - old.billed())];
    match movement.as_ref().and_then(|movement: &Movement| movement.causes.as_ref()) {
        Some(reasons) => {
            parts.extend(
                reasons.iter().map(|it| part(&it.cause, &it.name, it.amount.value * factor)),
            );
        }
        // The inputs no longer have what the published prices came from.
        None => parts.push(part(
            UNEXPLAINED,
            labels.get("cause", "prices"),
            now.billed() - with_new_use,
        )),
    }
    parts.retain(|part| !part.amount.is_zero());
    parts
}

/// The editions have each term's price. How a term's change divides, and whether a subsidy grew or
/// shrank, comes from the inputs, which are not to be trusted here.
fn as_far_as_published(mut parts: Vec<CausePart>, labels: &Labels) -> Vec<CausePart> {
    let is = |part: &CausePart, causes: &[Cause]| causes.iter().any(|it| it.key() == part.cause);
    for part in parts.iter_mut().filter(|part| is(part, &[Cause::Subsidy])) {
        let subsidies = labels.get("cause", "of-subsidies");
        part.label = labels.get("cause", "subsidy-changed").replace("{}", subsidies);
    }
    if parts.iter().any(|part| is(part, &[Cause::Cap, Cause::Season, Cause::Revision])) {
        let is_sure =
            |part: &CausePart| part.cause == USE || is(part, &[Cause::Subsidy, Cause::Levy]);
        let amount: Decimal = parts.extract_if(.., |part| !is_sure(part)).map(|it| it.amount).sum();
        let label = labels.get("cause", "prices").into();
        parts.push(CausePart { cause: UNEXPLAINED.into(), label, amount });
        parts.retain(|part| !part.amount.is_zero());
    }
    parts
}

fn use_key(old: &Amounts, now: &Amounts) -> &'static str {
    match now.kwh.cmp(&old.kwh) {
        std::cmp::Ordering::Greater => "use-grew",
        std::cmp::Ordering::Less => "use-shrank",
        std::cmp::Ordering::Equal => "use-moved",
    }
}

/// With two decimals at least, and no sign on zero.
fn in_sen(amount: Decimal) -> Decimal {
    amount::padded(amount.normalize(), 2)
}
