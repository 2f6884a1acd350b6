//! Reads a page as each customer in turn. All that names them is true, and nothing is left out.

use std::mem::discriminant;

use super::account::Account;
use super::claim::Rate;
use super::stories::cause_named;
use super::{Audit, Claim, Medium};
use crate::notice::claims::customer::Customer;
use crate::notice::claims::month::Month;
use crate::notice::claims::scope::Scope;
use crate::notice::claims::statement::{Fact, Statement};
use crate::notice::claims::{lines, sentences};

/// Those whom no sentence before it has told of the same subject.
const THE_REST: &str = "そのほかの区分";
const WORDS_OF_A_MOVE: [&str; 4] = ["上がりました", "下がりました", "前月と同じ", "変わりません"];

/// A customer, and what they have been told so far.
struct Listener<'a> {
    account: Account<'a>,
    told: Vec<Fact>,
}

impl Listener<'_> {
    fn has_heard_of(&self, fact: &Fact) -> bool {
        self.told.iter().any(|told| match (told, fact) {
            (Fact::Parts(_), Fact::Story(_)) => true,
            (Fact::Cap { term: one, .. }, Fact::Cap { term: other, .. })
            | (Fact::Subsidy { name: one, .. }, Fact::Subsidy { name: other, .. })
            | (Fact::Turned { name: one, .. }, Fact::Turned { name: other, .. }) => one == other,
            _ => discriminant(told) == discriminant(fact),
        })
    }

    fn knows_why(&self) -> bool {
        self.told.iter().any(|fact| matches!(fact, Fact::Story(_) | Fact::Parts(_)))
    }
}

impl<'a> Audit<'a> {
    pub fn statements(&mut self) {
        let listener = |customer| Listener {
            account: Account { customer, month: self.month, mistaken: self.mistaken },
            told: Vec::new(),
        };
        let mut listeners = Vec::from_iter(self.customers().into_iter().map(listener));
        let mut is_named = Vec::new();
        for statement in self.read_statements() {
            is_named = match (statement.whom.as_str(), &statement.fact) {
                // The amounts in a sentence are for the same customers as its story.
                (THE_REST, Fact::Parts(_)) => is_named,
                (THE_REST, fact) => listeners.iter().map(|it| !it.has_heard_of(fact)).collect(),
                _ => self.named(&statement),
            };
            let named = listeners.iter_mut().zip(&is_named).filter(|(_, is_named)| **is_named);
            self.tell(&statement, named.map(|(listener, _)| listener).collect());
        }
        for listener in &listeners {
            self.nothing_is_left_out(listener);
        }
    }

    fn read_statements(&mut self) -> Vec<Statement> {
        let mut statements = Vec::new();
        for passage in self.page.passages.iter().filter(|passage| !passage.is_cell) {
            let read = sentences::statements(&passage.text, self.month);
            let tells_of_a_move = WORDS_OF_A_MOVE.iter().any(|words| passage.says(words));
            let is_unread = tells_of_a_move && read.is_empty() && !passage.says("モデルケース");
            self.require(!is_unread, &format!("cannot read: {}", passage.text));
            statements.extend(read);
        }
        statements.extend(lines::statements(self.page, self.month));
        statements
    }

    /// For each customer, whether the statement names them.
    fn named(&mut self, statement: &Statement) -> Vec<bool> {
        let Statement { whom, source, .. } = statement;
        let Some(scope) = Scope::read(whom, self.supplier) else {
            self.require(false, &format!("nobody knows who `{whom}` is: {source}"));
            return Vec::new();
        };
        scope.marks().for_each(|mark| self.count(Claim::NamedBy(mark)));
        let customers = self.customers();
        let named = |scope: &Scope| Vec::from_iter(customers.iter().map(|it| scope.includes(it)));
        let is_clear = scope.other_readings().iter().all(|other| named(other) == named(&scope));
        self.require(is_clear, &format!("`{whom}` can be read in two ways: {source}"));
        named(&scope)
    }

    fn tell(&mut self, statement: &Statement, listeners: Vec<&mut Listener>) {
        let Statement { fact, source, .. } = statement;
        self.require(!listeners.is_empty(), &format!("for nobody: {source}"));
        let customers = Vec::from_iter(listeners.iter().map(|it| it.account.customer));
        for claim in claims(fact, &customers, self.month) {
            self.count(claim);
        }
        for listener in listeners {
            let customer = listener.account.customer;
            if !listener.account.bears_out(fact) {
                let causes = customer.causes(self.month);
                let fault = format!("false of {customer}: {source}\n    {fact:?}\n    {causes:?}");
                self.require(false, &fault);
            }
            listener.told.push(fact.clone());
        }
    }

    fn nothing_is_left_out(&mut self, listener: &Listener) {
        let Listener { account, told } = listener;
        let customer = account.customer;
        let mut owed = account.owed();
        let levy = customer.levy(self.month);
        if (self.medium != Medium::Notice || self.notice.is_overview()) && levy != 0 {
            owed.push(Fact::Levy(levy));
        }
        if let Some((old, new)) = account.correction().filter(|(old, new)| old != new) {
            let admits_it = self.page.passages.iter().any(|passage| passage.says("入力の誤り"));
            self.require(admits_it, "no word of the correction");
            owed.extend((self.medium == Medium::Notice).then_some(Fact::Corrected { old, new }));
        }
        let is_told = |fact: &Fact| told.iter().any(|said| account.tells(said, fact));
        for fact in owed.iter().filter(|fact| !is_told(fact)) {
            self.require(false, &format!("{customer} is not told {fact:?}"));
        }
        self.require(listener.knows_why(), &format!("{customer} is not told why the price moved"));
        if !told.contains(&Fact::Revised) {
            self.count(Claim::NotRevised);
        }
    }
}

/// The kinds of claim that a fact makes to these customers.
fn claims(fact: &Fact, customers: &[Customer], month: Month) -> Vec<Claim> {
    let is_on_a_set = customers.iter().all(|customer| customer.set().is_some());
    match fact {
        Fact::Price(..) => vec![if is_on_a_set { Claim::SetPrice } else { Claim::Price }],
        Fact::Change(_) => vec![Claim::Change],
        Fact::Corrected { .. } => vec![Claim::Corrected],
        Fact::Story(story) => {
            let direction = match story.direction {
                1 => Claim::Rose,
                -1 => Claim::Fell,
                _ => Claim::Stayed,
            };
            [direction].into_iter().chain(story.mainly.then_some(Claim::Mainly)).collect()
        }
        Fact::Parts(_) if is_on_a_set => vec![Claim::SetCause],
        Fact::Parts(parts) => {
            parts.iter().filter_map(|(name, _)| cause_named(name)).map(Claim::Cause).collect()
        }
        Fact::MainCause(_) => vec![Claim::MainCause],
        Fact::Discount(0) | Fact::Charge(0) => Vec::new(),
        Fact::Discount(_) => vec![Claim::Discount],
        Fact::Charge(_) | Fact::ChargeChange(_) => vec![Claim::Charge],
        Fact::Levy(_) => vec![Claim::Levy],
        Fact::Subsidy { last: Some(_), .. } => vec![Claim::SubsidyPeriod],
        Fact::Subsidy { last: None, .. } => vec![Claim::SubsidyWithoutEnd],
        Fact::Turned { name, turn, .. } => vec![Claim::Turned(Rate::named(name), *turn)],
        Fact::Cap { cap, .. } => vec![Claim::CapNote(*cap)],
        Fact::CapTurned { turn, .. } => vec![Claim::CapTurned(*turn)],
        Fact::Revised => {
            let mut causes = customers.iter().flat_map(|it| it.causes(month).into_keys());
            let has_effect = causes.any(|cause| ["revision", "cap"].contains(&cause));
            vec![if has_effect { Claim::Revised } else { Claim::RevisedWithoutEffect }]
        }
    }
}
