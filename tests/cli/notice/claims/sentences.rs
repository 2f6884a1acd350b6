//! Reads sentences as statements. Each kind is known by its key words.

use super::month::Month;
use super::reader::amounts_in;
use super::statement::{Cap, Fact, Statement, Story, Turn};
use super::supplier::{CHARGE_LABEL, LEVY_LABEL, LOCAL_SUBSIDY, STATE_SUBSIDY, Sen};

const RATE_TURNS: [(&str, Turn); 6] = [
    ("が始まります", Turn::Starts),
    ("に増えます", Turn::Rises),
    ("に上がります", Turn::Rises),
    ("に減ります", Turn::Falls),
    ("に下がります", Turn::Falls),
    ("前月分で終了しました", Turn::Ends),
];
const CAP_TURNS: [(&str, Turn); 6] = [
    ("に上限を設けました", Turn::Starts),
    ("の上限を廃止しました", Turn::Ends),
    ("の上限を引き上げました", Turn::Rises),
    ("の上限を引き下げました", Turn::Falls),
    ("が上限に達しました", Turn::Binds),
    ("が、今月は上限の範囲内に戻りました", Turn::Frees),
];
const CAPS: [(&str, Cap); 3] = [
    ("には上限がありません", Cap::Lacking),
    ("には上限があります", Cap::Exists),
    ("は上限に達しているため、上限で算定しています", Cap::Binds),
];
const DIRECTIONS: [(&str, Sen); 3] =
    [("は前月より上がりました", 1), ("は前月より下がりました", -1), ("は前月と同じです", 0)];
/// How the verbs of a story's clauses start.
const VERBS: [&str; 10] =
    ["上が", "下が", "始ま", "拡大し", "縮小し", "終了し", "変わ", "切り替わ", "あり", "あっ"];

/// Some facts, and the words for whom they hold.
type Told = Vec<(String, Fact)>;

/// The statements of a paragraph on the prices of `month`.
pub fn statements(paragraph: &str, month: Month) -> Vec<Statement> {
    let paragraph = paragraph.trim_start_matches('※');
    let statement = |source: &str, (whom, fact)| Statement { whom, fact, source: source.into() };
    if let Some(told) = opening_price(paragraph, month) {
        return told.into_iter().map(|told| statement(paragraph, told)).collect();
    }
    let mut statements = Vec::new();
    // The reason that follows a set's price, in the same paragraph, is that set's.
    let mut opening = String::new();
    for sentence in paragraph.split('。').map(str::trim) {
        let of_a_set = price_of_a_set(sentence, month);
        let told = of_a_set.clone().or_else(|| revision(sentence));
        let told = told.unwrap_or_else(|| scoped(&format!("{opening}{sentence}")));
        opening = of_a_set.map_or(String::new(), |told| format!("{}では、", told[0].0));
        statements.extend(told.into_iter().map(|told| statement(sentence, told)));
    }
    statements
}

fn for_all_of(whom: &str, facts: impl IntoIterator<Item = Fact>) -> Told {
    facts.into_iter().map(|fact| (whom.into(), fact)).collect()
}

/// The two sentences that open an export.
fn opening_price(paragraph: &str, month: Month) -> Option<Told> {
    let (whom, rest) =
        paragraph.split_once("」の").filter(|_| paragraph.contains("。前月との差は"))?;
    let [price, change] = amounts_in(rest)[..] else { return None };
    Some(for_all_of(whom, [Fact::Price(month, price), Fact::Change(change)]))
}

fn revision(sentence: &str) -> Option<Told> {
    let subject = sentence.strip_suffix("今月から調整単価の算定の基準を見直しました")?;
    Some(for_all_of(subject.trim_end_matches("は、").trim_end_matches('で'), [Fact::Revised]))
}

fn price_of_a_set(sentence: &str, month: Month) -> Option<Told> {
    let (whom, rest) = sentence.split_once("の単価は").filter(|(_, it)| it.contains("で、前月"))?;
    let amounts = amounts_in(rest);
    let mut facts = vec![Fact::Price(month, *amounts.first()?)];
    if rest.contains("との差は") {
        facts.extend([Fact::Price(month - 1, amounts[1]), Fact::Change(amounts[2])]);
    } else if rest.ends_with("前月と同じです") {
        facts.extend([Fact::Change(0), Fact::Parts(Vec::new())]);
    }
    Some(for_all_of(whom, facts))
}

/// A sentence that opens with its customers, unless it is for all.
fn scoped(sentence: &str) -> Told {
    let sentence = sentence.trim_start_matches("どのご契約も、");
    let (whom, body) = sentence.split_once("では、").unwrap_or(("", sentence));
    if let Some((story, bracket)) = story(body, "単価") {
        let mut told = for_all_of(whom, [Fact::Story(story)]);
        if !bracket.is_empty() {
            let (whose, causes) = bracket.split_once("の内訳：").unwrap_or((whom, bracket));
            told.push((whose.into(), Fact::Parts(parts(causes))));
        }
        return told;
    }
    let facts = [subsidy, turned_rate, turned_cap, standing_rate].into_iter();
    for_all_of(whom, facts.filter_map(|read| read(body)).chain(caps(body)))
}

/// The story of `what`, and the bracket that follows it.
pub fn story<'a>(sentence: &'a str, what: &str) -> Option<(Story, &'a str)> {
    let (direction, (reasons, bracket)) = DIRECTIONS.iter().find_map(|(words, direction)| {
        Some((*direction, sentence.split_once(&format!("{what}{words}"))?))
    })?;
    let (against, along) = reasons.split_once("ましたが、").unwrap_or(("", reasons));
    let along = match along.strip_suffix("が打ち消し合い、") {
        Some(names) => names.split(['と', '、']).map(String::from).collect(),
        None => clauses(along.trim_end_matches("ため、").trim_end_matches("ことなどから、")),
    };
    let story = Story {
        direction,
        along,
        against: clauses(against),
        mainly: reasons.contains("主に") || reasons.contains("ことなどから"),
        has_amounts: !bracket.is_empty() && !bracket.contains("の内訳："),
    };
    Some((story, bracket.trim_start_matches('（')))
}

/// Each subject with its verb, from such as 燃料価格と市場価格が上がり、国の支援が縮小した.
fn clauses(text: &str) -> Vec<String> {
    let mut clauses = Vec::new();
    let mut verb = "";
    for piece in text.rsplit(['と', '、']).filter(|piece| !piece.is_empty()) {
        let after_particles = piece.match_indices(['が', 'は']).map(|(at, it)| at + it.len());
        let mut endings = after_particles.map(|at| &piece[at..]);
        match endings.find(|ending| VERBS.iter().any(|stem| ending.starts_with(stem))) {
            Some(own) => {
                verb = own;
                clauses.push(piece.into());
            }
            None => clauses.push(format!("{piece}が{verb}")),
        }
    }
    clauses
}

/// From such as 燃料価格の変動 +0.06円、国の支援の開始 ▲2.30円.
pub fn parts(list: &str) -> Vec<(String, Sen)> {
    let part = |item: &str| {
        let (name, amount) = item.rsplit_once(' ').unwrap();
        (name.into(), amounts_in(amount)[0])
    };
    list.split('、').map(part).collect()
}

fn subsidy(body: &str) -> Option<Fact> {
    let (programme, rest) = body.strip_suffix("を割り引きます")?.split_once("により、")?;
    let (name, period) =
        programme.trim_end_matches('）').split_once('（').unwrap_or((programme, ""));
    let months = Month::named_in(period);
    Some(Fact::Subsidy {
        name: name.into(),
        month: *Month::named_in(rest).first()?,
        rate: *amounts_in(rest).first()?,
        first: months.first().copied().filter(|_| !period.ends_with("まで")),
        last: months.last().copied().filter(|_| !period.ends_with("から")),
    })
}

pub fn rate_named_in(text: &str) -> Option<String> {
    let names = [STATE_SUBSIDY, LOCAL_SUBSIDY, CHARGE_LABEL, LEVY_LABEL];
    names.into_iter().find(|name| text.contains(name)).map(String::from)
}

fn turned_rate(body: &str) -> Option<Fact> {
    let &(_, turn) = RATE_TURNS.iter().find(|(words, _)| body.contains(words))?;
    let name = rate_named_in(body)?;
    let per = if name == CHARGE_LABEL { "1kWあたり月額" } else { "1kWhあたり" };
    let (before, now) = match (turn, &amounts_in(body.split_once(per)?.1)[..]) {
        (Turn::Starts, &[now]) => (0, now),
        (Turn::Ends, &[before]) => (before, 0),
        (_, &[now, before]) => (before, now),
        _ => return None,
    };
    Some(Fact::Turned { name, turn, before, now })
}

fn standing_rate(body: &str) -> Option<Fact> {
    let rate = *amounts_in(body).first()?;
    let states_a_rate = body.ends_with("を申し受けます") || body.contains("は、税込で");
    if body.contains("賦課金") && states_a_rate {
        Some(Fact::Levy(rate))
    } else {
        body.contains(&format!("の{CHARGE_LABEL}は、1kWあたり月額")).then_some(Fact::Charge(rate))
    }
}

fn turned_cap(body: &str) -> Option<Fact> {
    let (subject, turn) =
        CAP_TURNS.iter().find_map(|(words, turn)| Some((body.strip_suffix(words)?, *turn)))?;
    let mut openings = ["今月から", "今月は", "前月は上限で止まっていた"].into_iter();
    let term = openings.find_map(|opening| subject.strip_prefix(opening))?;
    Some(Fact::CapTurned { term: term.into(), turn })
}

fn caps(body: &str) -> Vec<Fact> {
    let found = CAPS.iter().find_map(|(words, cap)| Some((body.strip_suffix(words)?, *cap)));
    let Some((terms, cap)) = found else { return Vec::new() };
    terms.split(['と', '、']).map(|term| Fact::Cap { term: term.into(), cap }).collect()
}
