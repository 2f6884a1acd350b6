//! What a sentence hints at, where its words cannot all be read.

use super::meanings::Quality;
use super::words::{self, SUBSIDIES};

const DENIALS: &str =
    "含まな 含みません 含まず 含まれません いません おりません いない 除 別途 未反映 以外";
const IN_BRACKETS: [&str; 4] = ["()内", "括弧内", "かっこ内", "カッコ内"];

/// A number in brackets is not read, so neither is what a label says of it.
pub fn without_clause_on_brackets(text: &str) -> String {
    let Some((before, clause)) = IN_BRACKETS.iter().find_map(|it| text.split_once(it)) else {
        return text.into();
    };
    let clause = clause.strip_prefix("は、").unwrap_or(clause);
    let mut depth = 0;
    let end = clause.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth < 0 || (depth == 0 && "、。".contains(c))
    });
    format!("{before}{}", end.map_or("", |end| &clause[end..]))
}

/// A sentence that speaks of a subsidy, and does not rule it out, may mean that prices have it.
pub fn said_of_subsidy(sentence: &str) -> Option<Quality> {
    let (_, rest) = SUBSIDIES.split(' ').find_map(|noun| sentence.split_once(noun))?;
    let is_before = words::any(rest, DENIALS) || rest.replace("前月", "").contains('前');
    Some(if is_before { Quality::BeforeSubsidy } else { Quality::AfterSubsidy })
}

pub fn said_of_tax(sentence: &str) -> Option<Quality> {
    let (_, rest) = sentence.split_once('税')?;
    let clause = rest.split(['、', '(', ')']).next()?;
    (!clause.starts_with('込') && words::any(clause, DENIALS)).then_some(Quality::BeforeTax)
}
