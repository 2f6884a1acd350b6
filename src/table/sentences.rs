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
    let (clause, after) = clause.split_at(end.unwrap_or(clause.len()));
    let implied = if names_the_net_price(clause) { "。値引き前" } else { "" };
    format!("{before}{implied}{after}")
}

/// Whether words give a number as this month's price after the subsidy. The one beside it is then
/// the price before.
pub fn names_the_net_price(text: &str) -> bool {
    let is_after = said_of_subsidy(text) == Some(Quality::AfterSubsidy) && text.contains('後');
    is_after && !words::is_earlier(text)
}

/// A sentence that speaks of a subsidy, and does not rule it out, may mean that prices have it.
pub fn said_of_subsidy(sentence: &str) -> Option<Quality> {
    let (before, rest) = SUBSIDIES.split(' ').find_map(|noun| sentence.split_once(noun))?;
    // In 「値引きを含み、賦課金は含みません」, the denial is of the next topic.
    let next_topic = rest.find('含').and_then(|verb| Some(verb + rest[verb..].find('は')?));
    let rest = &rest[..next_topic.unwrap_or(rest.len())];
    let is_from_these = words::any(before, "上記単価から 上記の単価から 上記から さらに");
    let is_to_come = is_from_these && rest.ends_with("します") && !rest.contains(['含', '後']);
    let is_before =
        is_to_come || words::any(rest, DENIALS) || rest.replace("前月", "").contains('前');
    Some(if is_before { Quality::BeforeSubsidy } else { Quality::AfterSubsidy })
}

pub fn said_of_tax(sentence: &str) -> Option<Quality> {
    let (before, rest) = sentence.split_once('税')?;
    let clause = rest.split(['、', '(', ')']).next()?;
    let is_extra = before.contains("別途消費") || before.contains("別途、消費");
    let is_denied = is_extra || words::any(clause, DENIALS);
    (!clause.starts_with('込') && is_denied).then_some(Quality::BeforeTax)
}
