//! Why the prices moved: a sentence for all the classes that moved alike, or else a table.

use serde::Serialize;

use super::audience::{Audience, Statement};
use super::{Account, Amount, Class, Movement, Reason, Scope};

/// More sentences than these are a table.
const MOST_SENTENCES: usize = 3;

#[derive(Default, Serialize)]
pub struct Stories {
    /// In a notice of one tariff, that of the price which opens it.
    headline: Option<Statement<Story>>,
    /// That row's second sets, which are told their own price and change.
    sets: Vec<Statement<Story>>,
    /// Those of the other classes. There are none where `reason_table` has them.
    reasons: Vec<Statement<Story>>,
    reason_table: Option<ReasonTable>,
}

/// Which way some prices went, and for which causes.
#[derive(Serialize)]
struct Story {
    /// The sign of their changes.
    direction: i8,
    /// The causes that they share. Their amounts are the first class's.
    causes: Vec<Reason>,
    /// Whether some class has smaller causes besides.
    mainly: bool,
    /// The first class, with its price and all its causes.
    class: Class,
    price: Option<Amount>,
    amounts: Vec<Reason>,
    /// Whether `amounts` are those of every class.
    same_amounts: bool,
}

/// Each cause's part in each class's change.
#[derive(Serialize)]
struct ReasonTable {
    causes: Vec<String>,
    lines: Vec<ReasonLine>,
}

#[derive(Serialize)]
struct ReasonLine {
    class: Class,
    change: Amount,
    /// In the order of the table's `causes`.
    parts: Vec<Option<Amount>>,
}

/// A class whose causes are known.
#[derive(Clone)]
struct Mover<'a> {
    account: &'a Account,
    movement: &'a Movement,
    causes: &'a [Reason],
    /// Those of them that its sentence names.
    told: Vec<&'a Reason>,
}

impl<'a> Mover<'a> {
    fn of(account: &'a Account) -> Option<Self> {
        let movement = account.facts.movement.as_ref()?;
        let causes = account.causes()?;
        let told = causes.iter().filter(|reason| !reason.is_minor).collect();
        Some(Self { account, movement, causes, told })
    }

    /// Told by its largest cause alone, if one is.
    fn in_the_main(&self) -> Self {
        let largest = self.movement.main_cause.map(|at| vec![&self.causes[at]]);
        Self { told: largest.unwrap_or_else(|| self.told.clone()), ..*self }
    }

    fn moves_like(&self, other: &Self) -> bool {
        self.movement.direction == other.movement.direction
            && self.told.len() == other.told.len()
            && self.told.iter().zip(&other.told).all(|(own, other)| own.is_told_like(other))
    }
}

impl Stories {
    pub(super) fn of(all: &Audience) -> Self {
        let mut movers = Vec::from_iter(all.0.iter().copied().filter_map(Mover::of));
        let is_one_tariff = all.0.iter().all(|it| it.class.tariff == all.0[0].class.tariff);
        if !is_one_tariff {
            return Self::told_or_tabled(sentences(all, &movers, MOST_SENTENCES), &movers);
        }
        let headline = take_headline(all, &mut movers);
        let in_sets = movers.extract_if(.., |mover| mover.account.class.is_headline);
        let sets = Vec::from_iter(in_sets.map(|mover| statement(all, &[mover])));
        let room = MOST_SENTENCES.saturating_sub(1 + sets.len()).max(1);
        // Dozens of flat rates differ in their last sen, which is not worth a page.
        let in_the_main = Vec::from_iter(movers.iter().map(Mover::in_the_main));
        let told = sentences(all, &movers, room).or_else(|| sentences(all, &in_the_main, room));
        Self { headline, sets, ..Self::told_or_tabled(told, &movers) }
    }

    fn told_or_tabled(told: Option<Vec<Statement<Story>>>, movers: &[Mover]) -> Self {
        match told {
            Some(reasons) => Self { reasons, ..Self::default() },
            None => Self { reason_table: Some(ReasonTable::of(movers)), ..Self::default() },
        }
    }
}

/// The story of the headline price, which takes along the other rows that moved like it.
fn take_headline(all: &Audience, movers: &mut Vec<Mover>) -> Option<Statement<Story>> {
    let is_headline = |class: &Class| class.is_headline && class.set.is_none();
    let headline = movers.remove(movers.iter().position(|it| is_headline(&it.account.class))?);
    let is_alike = |mover: &Mover| mover.moves_like(&headline) && mover.account.class.set.is_none();
    let others = movers.iter().filter(|mover| is_alike(mover));
    let alike = Vec::from_iter([&headline].into_iter().chain(others).cloned());
    let of_all_alike = statement(all, &alike);
    if !of_all_alike.scope.is_brief() {
        return Some(statement(all, &[headline]));
    }
    movers.retain(|mover| !is_alike(mover));
    Some(of_all_alike)
}

/// `None` if they take more than `room` sentences, or cannot be named in one.
fn sentences(all: &Audience, movers: &[Mover], room: usize) -> Option<Vec<Statement<Story>>> {
    let mut groups: Vec<Vec<Mover>> = Vec::new();
    for mover in movers {
        match groups.iter_mut().find(|group| group[0].moves_like(mover)) {
            Some(group) => group.push(mover.clone()),
            None => groups.push(vec![mover.clone()]),
        }
    }
    if groups.len() > room {
        return None;
    }
    let statements = groups.iter().map(|group| statement(all, group));
    let (mut brief, long): (Vec<_>, Vec<_>) = statements.partition(|it| it.scope.is_brief());
    let has_no_other = all.0.iter().all(|account| Mover::of(account).is_some());
    if long.len() > usize::from(has_no_other) {
        return None;
    }
    brief.extend(long.into_iter().map(|last| Statement { scope: Scope::TheRest, ..last }));
    Some(brief)
}

fn statement(all: &Audience, alike: &[Mover]) -> Statement<Story> {
    let first = &alike[0];
    let Account { class, facts } = first.account;
    let story = Story {
        direction: first.movement.direction,
        causes: first.told.iter().copied().cloned().collect(),
        mainly: alike.iter().any(|mover| mover.told.len() < mover.causes.len()),
        class: class.clone(),
        price: facts.price.clone(),
        amounts: first.causes.to_vec(),
        same_amounts: alike.iter().all(|mover| mover.causes == first.causes),
    };
    let is_inside = |account: &Account| alike.iter().any(|it| std::ptr::eq(it.account, account));
    Statement { scope: all.scope(is_inside), fact: story }
}

impl ReasonTable {
    fn of(movers: &[Mover]) -> Self {
        let columns = columns(movers);
        let line = |mover: &Mover| {
            let part = |column| mover.causes.iter().find(|reason| share_a_column(reason, column));
            ReasonLine {
                class: mover.account.class.clone(),
                change: mover.movement.change.clone(),
                parts: columns.iter().map(|column| Some(part(column)?.amount.clone())).collect(),
            }
        };
        // A subsidy that grows for some and shrinks for others is headed by its name alone.
        let heading = |column: &&Reason| {
            let all = movers.iter().flat_map(|mover| mover.causes);
            let mut below = all.filter(|reason| share_a_column(reason, column));
            let has_one_name = below.all(|it| it.name == column.name);
            String::from(if has_one_name { &column.name } else { &column.subject })
        };
        Self {
            lines: movers.iter().map(line).collect(),
            causes: columns.iter().map(heading).collect(),
        }
    }
}

fn share_a_column(one: &Reason, other: &Reason) -> bool {
    one.name == other.name || (one.cause == other.cause && one.subject == other.subject)
}

/// A reason for each column, in the order that the classes have them.
fn columns<'a>(movers: &[Mover<'a>]) -> Vec<&'a Reason> {
    let mut columns: Vec<&Reason> = Vec::new();
    for mover in movers {
        let mut next = 0;
        for reason in mover.causes {
            let known = columns.iter().position(|column| share_a_column(reason, column));
            if known.is_none() {
                columns.insert(next, reason);
            }
            next = known.unwrap_or(next) + 1;
        }
    }
    columns
}
