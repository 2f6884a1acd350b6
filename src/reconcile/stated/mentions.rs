//! The names in a price's labels, each with its role and with how far it can be relied on.

use super::names::{Names, Role};
use crate::table::{Certainty, Label, Lexicon, Part, Standing, words};

/// The names of one label.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Mention {
    /// Which of the price's labels it is.
    pub label: usize,
    pub names: Vec<Name>,
    /// Whether the price must fit it. Otherwise a nearer label may overrule it.
    pub is_binding: bool,
    pub is_title: bool,
    /// Whether it is surely about the prices, and is not the name of a firm or an office.
    pub is_sure: bool,
    /// Whether it says that the prices are for all but what it names.
    pub is_denied: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Name {
    pub text: String,
    pub role: Role,
    pub is_answer: bool,
}

/// Those that bind come first, and then the nearest.
pub fn mentions(labels: &[Label], lexicon: &Lexicon, names: &Names) -> Vec<Mention> {
    let all = labels.iter().enumerate();
    let mut mentions = Vec::from_iter(all.filter_map(|(at, it)| mention(at, it, lexicon, names)));
    mentions.sort_by_key(|mention| !mention.is_binding);
    mentions
}

fn mention(at: usize, label: &Label, lexicon: &Lexicon, known: &Names) -> Option<Mention> {
    let gloss = lexicon.gloss_of(label);
    let is_remark = !label.is_binding && label.standing != Standing::Title || label.is_note();
    let is_waved_through = !label.is_binding && gloss.part == Some(Part::Price);
    if label.standing == Standing::Loose || is_waved_through {
        return None;
    }
    let mut names = Vec::new();
    for (text, certainty) in &gloss.names {
        let is_answer = *certainty == Certainty::Answered;
        let role = known.role(text, label.part);
        // An answer that is remembered may name what is gone, which then fits nothing.
        let role = role.or(is_answer.then_some(Role::Tariff))?;
        // A sentence may speak of other prices than its own.
        let counts = !is_remark || !gloss.has_unknown_words || is_in_a_contracts_name(role, label);
        if role != Role::Neutral && (is_answer || counts) {
            names.push(Name { text: text.clone(), role, is_answer });
        }
    }
    let answered = Vec::from_iter(names.iter().filter(|it| it.is_answer).map(|it| it.role));
    names.retain(|name| name.is_answer || !is_replaced(name.role, &answered, gloss.is_answered));
    let is_stated = gloss.names.iter().all(|(_, certainty)| *certainty != Certainty::Hinted);
    let is_sure = match label.standing {
        Standing::Title => is_stated,
        _ => names.iter().any(|name| name.role == Role::Voltage),
    };
    (!names.is_empty()).then(|| Mention {
        label: at,
        is_binding: label.is_binding && !label.is_note(),
        is_title: label.standing == Standing::Title,
        is_sure: is_sure || !answered.is_empty(),
        is_denied: gloss.has_unknown_words && words::any(label.word, "以外 を除"),
        names,
    })
}

/// A voltage counts in a cell such as 特別高圧電力A, though not among remarks.
fn is_in_a_contracts_name(role: Role, label: &Label) -> bool {
    role == Role::Voltage && label.stands_beside() && !label.is_among_remarks()
}

/// Whether an answer takes the place of a name in the same label. `高圧=biz` keeps its voltage.
fn is_replaced(role: Role, answered: &[Role], has_answer: bool) -> bool {
    let is_alike = |other: &Role| {
        *other == role
            || (other.picks_a_tariff() && role.picks_a_tariff())
            || (other.picks_a_row() && role.picks_a_row())
    };
    answered.iter().any(is_alike) || (has_answer && role == Role::Other)
}

impl Mention {
    pub fn has(&self, test: impl Fn(Role) -> bool) -> bool {
        self.names.iter().any(|name| test(name.role))
    }

    pub fn named(&self, role: Role) -> impl Iterator<Item = &str> {
        self.names.iter().filter(move |name| name.role == role).map(|name| name.text.as_str())
    }
}
