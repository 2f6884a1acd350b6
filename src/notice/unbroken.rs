//! Finds what a line must not break within: an amount with its unit, a date, and a label's words.
//!
//! Each becomes an [`Inline::Unbroken`]. No character is added, so copied text stays as it was written.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::document::{Inline, Text};

/// What belongs to the number before it. A longer one stands before any that it starts with.
const UNITS: &[&str] = &[
    "万",
    "円",
    "銭",
    "厘",
    "%",
    "％",
    "…",
    "/",
    "／",
    "kWh",
    "kW",
    "kVA",
    "kl",
    "VA",
    "A",
    "W",
    "t",
    "灯",
    "契約",
    "機器",
    "倍",
    "位",
    "年度",
    "年",
    "か月",
    "ヶ月",
    "月",
    "日",
    "時間",
    "時",
    "分",
    "使用分",
    "検針分",
];

/// What belongs to it too, and ends it. So a range may break between its ends.
const SUFFIXES: [&str; 9] =
    ["につき", "あたり", "まで", "未満", "以上", "以下", "以降", "～", "〜"];

/// What belongs to the number after it.
const PREFIXES: [&str; 7] = ["▲", "−", "+", "±", "約", "第", "令和"];

/// A label may break after one of these, unless more kana follow.
const PARTICLES: &str = "のにをはがとでへや";

/// No line may start with one of these, so it ends the word before it.
const ENDINGS: [char; 4] = ['・', '：', '～', '〜'];

/// In half-width characters. Anything longer might not fit a phone's line, so it may break.
const LONGEST: usize = 24;

/// Running text, which may break anywhere but in amounts, dates and short names in 「」.
pub fn sentence(text: &Text) -> Text {
    let spelling = spelling(text);
    grouped(text, &sentence_spans(&spelling))
}

/// A cell or a heading, which may break only between its words.
pub fn label(text: &Text) -> Text {
    let spelling = spelling(text);
    grouped(text, &label_spans(&spelling, 0..spelling.len()))
}

/// The text as one string, in which a figure is one digit and any other element a line break.
fn spelling(text: &Text) -> String {
    text.iter().map(spelt).collect()
}

fn spelt(inline: &Inline) -> &str {
    match inline {
        Inline::Plain(plain) => plain,
        Inline::Figure { .. } => "0",
        _ => "\n",
    }
}

fn sentence_spans(spelling: &str) -> Vec<Range<usize>> {
    let mut spans = Vec::new();
    let mut done = 0;
    for name in quoted_names(spelling) {
        spans.extend(quantities(spelling, done..name.start));
        done = name.end;
        spans.extend(label_spans(spelling, name));
    }
    spans.extend(quantities(spelling, done..spelling.len()));
    spans
}

/// What stands within each 「」.
fn quoted_names(spelling: &str) -> impl Iterator<Item = Range<usize>> {
    spelling.match_indices('「').filter_map(|(at, opening)| {
        let start = at + opening.len();
        let end = start + spelling[start..].find(['「', '」'])?;
        spelling[end..].starts_with('」').then_some(start..end)
    })
}

/// Each short word. A long one is taken apart, and of a long part only the quantities are kept whole.
fn label_spans(spelling: &str, within: Range<usize>) -> Vec<Range<usize>> {
    let is_short = |span: &Range<usize>| spelling[span.clone()].width_cjk() <= LONGEST;
    let parts = words(spelling, within)
        .into_iter()
        .flat_map(|word| if is_short(&word) { vec![word] } else { compounded(spelling, word) });
    parts
        .flat_map(|part| if is_short(&part) { vec![part] } else { quantities(spelling, part) })
        .collect()
}

/// The parts of a compound, which start where katakana start or end.
fn compounded(spelling: &str, word: Range<usize>) -> Vec<Range<usize>> {
    let is_katakana = |c: char| ('ァ'..='ー').contains(&c) && c != '・';
    let letters = Vec::from_iter(spelling[word.clone()].char_indices());
    let parts = letters.chunk_by(|(_, one), (_, next)| {
        is_katakana(*one) == is_katakana(*next) || ENDINGS.contains(next)
    });
    let starts = Vec::from_iter(parts.map(|part| word.start + part[0].0).chain([word.end]));
    starts.windows(2).map(|pair| pair[0]..pair[1]).collect()
}

/// The runs of letters and quantities. One ends at punctuation, or after a particle.
fn words(spelling: &str, within: Range<usize>) -> Vec<Range<usize>> {
    let mut words: Vec<Range<usize>> = Vec::new();
    let mut at = within.start;
    while let Some(next) = spelling[at..within.end].chars().next() {
        let quantity = quantity_length(&spelling[at..within.end]);
        let end = at + quantity.unwrap_or(next.len_utf8());
        let open_word = words.last_mut().filter(|word| word.end == at);
        match open_word {
            Some(word) if continues(&spelling[word.clone()], next) => word.end = end,
            _ if quantity.is_some() || next.is_alphanumeric() => words.push(at..end),
            _ => {}
        }
        at = end;
    }
    words
}

fn continues(word: &str, next: char) -> bool {
    if ENDINGS.contains(&next) {
        return true;
    }
    let is_kana = ('ぁ'..='ん').contains(&next) && !['お', 'ご'].contains(&next);
    let follows_particle = word.ends_with(|last| PARTICLES.contains(last)) && !is_kana;
    next.is_alphanumeric() && !follows_particle && !word.ends_with(ENDINGS)
}

fn quantities(spelling: &str, within: Range<usize>) -> Vec<Range<usize>> {
    let mut spans = Vec::new();
    let mut at = within.start;
    while let Some(next) = spelling[at..within.end].chars().next() {
        let quantity = quantity_length(&spelling[at..within.end]);
        let end = at + quantity.unwrap_or(next.len_utf8());
        if quantity.is_some() && spelling[at..end].width_cjk() <= LONGEST {
            spans.push(at..end);
        }
        at = end;
    }
    spans
}

/// The bytes of the amount, date or bare unit that `text` starts with, such as 2026年4月分 or 円/kWh.
fn quantity_length(text: &str) -> Option<usize> {
    let mut rest = PREFIXES.iter().find_map(|prefix| text.strip_prefix(prefix)).unwrap_or(text);
    if !rest.starts_with(is_digit) && !rest.starts_with("円/") {
        return None;
    }
    loop {
        rest = after_number(rest);
        let Some(unit) = UNITS.iter().find(|unit| rest.starts_with(**unit)) else { break };
        rest = &rest[unit.len()..];
    }
    rest = SUFFIXES.iter().find_map(|suffix| rest.strip_prefix(suffix)).unwrap_or(rest);
    Some(text.len() - rest.len())
}

fn after_number(text: &str) -> &str {
    let rest = text.trim_start_matches(is_digit);
    match rest.strip_prefix(['.', ',', '．', '，', ':']) {
        Some(more) if rest.len() < text.len() && more.starts_with(is_digit) => after_number(more),
        _ => rest,
    }
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit() || ('０'..='９').contains(&c)
}

/// The text with each span of its spelling as one group.
fn grouped(text: &Text, spans: &[Range<usize>]) -> Text {
    let mut grouped = Text::new();
    let mut done = 0;
    for span in spans {
        let unbroken = slice(text, span.clone());
        if can_break(&unbroken) {
            grouped.extend(slice(text, done..span.start));
            grouped.push(Inline::Unbroken { unbroken });
            done = span.end;
        }
    }
    grouped.extend(slice(text, done..usize::MAX));
    grouped
}

/// One character does not, and nor does a plain number or a Latin word.
fn can_break(text: &Text) -> bool {
    let is_latin = |c: char| c.is_ascii_alphanumeric() || ['.', ','].contains(&c);
    match &text[..] {
        [Inline::Plain(plain)] => plain.chars().count() > 1 && !plain.chars().all(is_latin),
        _ => true,
    }
}

/// The part of the text that a range of its spelling covers.
fn slice(text: &Text, range: Range<usize>) -> Text {
    let mut slice = Text::new();
    let mut start = 0;
    for inline in text {
        let end = start + spelt(inline).len();
        let from = range.start.max(start);
        let to = range.end.min(end);
        if from < to {
            slice.push(match inline {
                Inline::Plain(plain) => Inline::Plain(plain[from - start..to - start].into()),
                other => other.clone(),
            });
        }
        start = end;
    }
    slice
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With `#` for a figure.
    fn text(written: &str) -> Text {
        let figure = Inline::Figure { id: "id".into(), minus: "▲", digits: "2.45".into() };
        let pieces = written.split('#').map(|plain| Inline::Plain(plain.into()));
        pieces.flat_map(|plain| [figure.clone(), plain]).skip(1).collect()
    }

    /// With `[` and `]` round each group.
    fn shown(text: &Text) -> String {
        let pieces = text.iter().map(|inline| match inline {
            Inline::Plain(plain) => plain.clone(),
            Inline::Unbroken { unbroken } => format!("[{}]", shown(unbroken)),
            _ => "#".into(),
        });
        pieces.collect()
    }

    fn holds(find: fn(&Text) -> Text, cases: &[&str]) {
        for expected in cases {
            assert_eq!(shown(&find(&text(&expected.replace(['[', ']'], "")))), *expected);
        }
    }

    #[test]
    fn a_sentence_keeps_amounts_dates_and_quoted_names_whole() {
        let cases = [
            "[2026年4月分]の単価は[#円/kWh]で、[#]です。",
            "[1kWhあたり][#円]を、[令和８年２月２７日]から割り引きます。",
            "[2025年11月～][2026年1月]の[3か月]の平均が[1,000円/kl]動くと[▲1円23銭]",
            "単位は[円/kWh]です。Aは0.0053、「[1kWhにつき]（[上限あり]）」は「対象外",
            "1234567890123456789012345円",
        ];
        holds(sentence, &cases);
    }

    #[test]
    fn a_label_breaks_only_between_its_words() {
        let cases = [
            "[1kWhにつき]",
            "[最初の][15kWhまで]",
            "[高圧]（[検針日2日以降]）",
            "[高圧・][特別高圧]",
            "[国の][支援の][縮小]",
            "[算定方法の][見直し]",
            "[#]（[#円/kW]）",
            "[離島][ユニバーサルサービス][調整単価]",
            "旧供給約款附則適用需要家向単価[2026年度]",
        ];
        holds(label, &cases);
    }
}
