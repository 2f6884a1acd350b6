//! The sentences that differ between two notices.

use indexmap::IndexSet;
use serde::Serialize;

/// A sentence that only one of the notices has.
#[derive(Serialize)]
pub struct Sentence {
    pub change: Edit,
    pub text: String,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Edit {
    Added,
    Removed,
}

/// With `dates_move`, sentences that differ only in a date count as the same.
pub fn wording(old: &[String], new: &[String], dates_move: bool) -> Vec<Sentence> {
    let mut sentences = only_in(old, new, Edit::Removed, dates_move);
    sentences.extend(only_in(new, old, Edit::Added, dates_move));
    sentences
}

/// The sentences of `one` that `other` lacks, each once.
fn only_in(one: &[String], other: &[String], change: Edit, dates_move: bool) -> Vec<Sentence> {
    let key = |text: &String| if dates_move { without_dates(text) } else { text.clone() };
    let mut seen: IndexSet<String> = other.iter().map(key).collect();
    let mut sentences = Vec::new();
    for text in one {
        if has_words(text) && seen.insert(key(text)) {
            sentences.push(Sentence { change, text: text.clone() });
        }
    }
    sentences
}

/// A cell that holds only a figure and its unit is no wording.
fn has_words(sentence: &str) -> bool {
    sentence.chars().any(|c| c.is_alphabetic() && !"円万kWhlt".contains(c))
}

/// The sentence without the digits of any `2025年4月` or `2025年4月21日`. A bare `21日` is a term.
fn without_dates(sentence: &str) -> String {
    let mut pieces = sentence.split('年');
    let mut out = pieces.next().unwrap_or_default().to_owned();
    for mut piece in pieces {
        out.truncate(out.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        for unit in ['月', '日'] {
            piece = piece
                .trim_start_matches(|c: char| c.is_ascii_digit())
                .strip_prefix(unit)
                .unwrap_or(piece);
        }
        out.extend(["年", piece]);
    }
    out
}
