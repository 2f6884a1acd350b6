//! The sentences that differ between two notices.

use indexmap::IndexSet;
use serde::Serialize;

#[derive(Serialize)]
pub struct Sentence {
    /// `added` or `removed`.
    pub change: &'static str,
    pub text: String,
}

pub fn wording(old: &[String], new: &[String], dates_move: bool) -> Vec<Sentence> {
    let key =
        |sentence: &String| if dates_move { without_dates(sentence) } else { sentence.clone() };
    // A cell that holds only a figure and its unit is no wording.
    let has_words = |sentence: &&String| {
        sentence.chars().any(|c| c.is_alphabetic() && !"円万kWhlt".contains(c))
    };
    let only_in = |one: &[String], other: &[String], change| -> Vec<Sentence> {
        let mut seen: IndexSet<String> = other.iter().map(key).collect();
        one.iter()
            .filter(has_words)
            .filter(|sentence| seen.insert(key(sentence)))
            .map(|text| Sentence { change, text: text.clone() })
            .collect()
    };
    only_in(old, new, "removed").into_iter().chain(only_in(new, old, "added")).collect()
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
