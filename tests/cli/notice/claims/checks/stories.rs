//! Which way a price or a bill moved, and why.

use crate::notice::claims::bill::Bill;
use crate::notice::claims::customer::{Causes, Customer};
use crate::notice::claims::month::Month;
use crate::notice::claims::statement::{Story, Turn};
use crate::notice::claims::supplier::{CHARGE_LABEL, FIXED_LABEL, OWN_LABEL, Sen};

/// The word by which a reader knows each cause.
const CAUSES: [(&str, &str); 13] = [
    ("燃料価格", "fuel-prices"),
    ("上限", "cap"),
    ("離島", "island"),
    ("市場価格", "market"),
    ("季節", "season"),
    (FIXED_LABEL, "fixed"),
    (OWN_LABEL, "own"),
    ("消費税", "tax"),
    ("支援", "subsidy"),
    ("見直し", "revision"),
    (CHARGE_LABEL, "charge"),
    ("賦課金", "levy"),
    ("端数処理", "rounding"),
];
/// The words that say what became of a rate or a cap.
const TURNS: [(&str, &[Turn]); 8] = [
    ("始ま", &[Turn::Starts]),
    ("開始", &[Turn::Starts]),
    ("新設", &[Turn::Starts]),
    ("拡大", &[Turn::Rises]),
    ("縮小", &[Turn::Falls]),
    ("終了", &[Turn::Ends]),
    ("廃止", &[Turn::Ends]),
    ("上限の変更", &[Turn::Rises, Turn::Falls]),
];
const SIGNS: [(&str, Sen); 4] = [("上が", 1), ("下が", -1), ("増額", 1), ("減額", -1)];

pub fn cause_named(words: &str) -> Option<&'static str> {
    CAUSES.iter().find(|(word, _)| words.contains(word)).map(|(_, cause)| *cause)
}

/// What really happened to a customer's price or bill.
pub struct Movement<'a> {
    customer: Customer<'a>,
    month: Month,
    change: Sen,
    causes: Causes,
}

impl<'a> Movement<'a> {
    pub fn of_price(customer: Customer<'a>, month: Month) -> Self {
        Self::new(customer, month, customer.change(month), customer.causes(month))
    }

    pub fn of_bill(bill: Bill<'a>, month: Month) -> Self {
        Self::new(bill.customer, month, bill.change(month), bill.causes(month))
    }

    fn new(customer: Customer<'a>, month: Month, change: Sen, causes: Causes) -> Self {
        assert_eq!(causes.values().sum::<Sen>(), change, "{customer} in {month}: {causes:?}");
        Self { customer, month, change, causes }
    }

    /// Every cause is listed once, under a true name and with its amount.
    pub fn is_made_of(&self, parts: &[(String, Sen)]) -> bool {
        let listed = parts.iter().map(|(name, amount)| Some((self.cause(name)?, *amount)));
        parts.len() == self.causes.len() && Option::from_iter(listed).as_ref() == Some(&self.causes)
    }

    /// No cause did more to move it the way that it went.
    pub fn has_main_cause(&self, name: Option<&str>) -> bool {
        let Some(name) = name else { return self.change == 0 };
        let push = |amount: &Sen| amount * self.change.signum();
        let strongest = self.causes.values().map(push).max().filter(|_| self.change != 0);
        self.cause(name).is_some_and(|cause| Some(push(&self.causes[cause])) == strongest)
    }

    pub fn bears_out(&self, story: &Story) -> bool {
        let causes = |clauses: &[String]| -> Option<Vec<_>> {
            clauses.iter().map(|clause| self.cause(clause)).collect()
        };
        let (Some(along), Some(against)) = (causes(&story.along), causes(&story.against)) else {
            return false;
        };
        let push = |cause: &&str| self.causes[cause] * story.direction;
        story.direction == self.change.signum()
            && along.iter().all(|cause| push(cause) >= 0)
            && against.iter().all(|cause| push(cause) < 0)
            && self.may_pass_over_all_but(&[along, against].concat(), story)
    }

    /// A story may pass over a cause whose amount follows, or say 主に or など and pass over a smaller one.
    fn may_pass_over_all_but(&self, told: &[&str], story: &Story) -> bool {
        let largest = told.iter().map(|cause| self.causes[cause].abs()).max().unwrap_or(0);
        let mut untold = self.causes.iter().filter(|(cause, _)| !told.contains(cause));
        untold.all(|(_, amount)| story.has_amounts || (story.mainly && amount.abs() <= largest))
    }

    /// The cause that a name or a clause speaks of, if it had a part and did what the words say.
    fn cause(&self, words: &str) -> Option<&'static str> {
        let cause = cause_named(words)?;
        let sign = self.causes.get(cause)?.signum();
        let [before, now] = [self.month - 1, self.month].map(|it| self.level(cause, words, it));
        let turn = Turn::between(before, now);
        let mut signs = SIGNS.iter().filter(|(word, _)| words.contains(word));
        let mut turns = TURNS.iter().filter(|(word, _)| words.contains(word));
        let holds = signs.all(|(_, claimed)| *claimed == sign)
            && turns.all(|(_, claimed)| turn.is_some_and(|turn| claimed.contains(&turn)))
            && (cause != "subsidy" || (before - now).signum() == sign);
        holds.then_some(cause)
    }

    /// The rate or the cap behind a cause. Words that name no subsidy speak of them all.
    fn level(&self, cause: &str, words: &str, month: Month) -> i64 {
        let customer = &self.customer;
        let named = customer.supplier.subsidies.iter().find(|it| words.contains(it.name));
        match (cause, named) {
            ("subsidy", Some(subsidy)) => customer.rate(subsidy, month),
            ("subsidy", None) => customer.discount(month),
            ("fixed", _) => customer.fixed(month),
            ("charge", _) => customer.charge(month),
            ("cap", _) => customer.cap(month).unwrap_or(0),
            _ => 0,
        }
    }
}
