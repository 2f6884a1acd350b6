//! Reads a label word by word: the names in it, what kind of price it speaks of, and what is left.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::LazyLock;

use super::dates::{self, Year};
use super::footnotes;
use super::meanings::{Meaning, Meanings, Part, Quality};
use super::sentences::{self, said_of_subsidy, said_of_tax};
use super::words::{self, SUBSIDIES};

/// Words that add nothing to which price is meant.
const NEUTRAL: &str = "単価 価格 適用 実績 確定 速報 確報 調整 燃調 平均 料金 電気 単位 一覧 推移 表 過去 今回 当月 今月 当月分 今月分 \
    あたり 当たり 当り につき の は です 向け 供給 契約 ご契約 お客さま お客様 お知らせ 場合 国の 値 額 加減 \
    銭未満 銭位未満 銭の位 銭単位に unit value per rate average actual";
const QUALITIES: [(Quality, &str); 7] = [
    (Quality::Yen, "円 yen jpy ¥"),
    (Quality::Sen, "銭 sen"),
    (Quality::OtherUnit, "千円 百円 万円 /mwh"),
    (
        Quality::WithTax,
        "税込 税込み 内税 消費税込 消費税込み 税込10% 消費税を含む 消費税等相当額込 消費税等相当額込み 消費税等相当額含む \
         消費税等相当額を含む 消費税等相当額を含みます",
    ),
    (Quality::BeforeTax, "税抜 税抜き 税別 外税 消費税抜 消費税別 before-tax excl.tax"),
    (Quality::Plus, "加算 プラス + plus"),
    (Quality::Minus, "減算 マイナス 控除 ▲ △ minus"),
];
/// The most characters that a name has.
const LONGEST: usize = 200;

/// Each built-in word, with what it says of a price if it says anything.
static WORDS: LazyLock<HashMap<String, Option<Quality>>> = LazyLock::new(|| {
    let mut known: HashMap<_, _> = NEUTRAL.split_whitespace().map(|it| (it.into(), None)).collect();
    for (quality, words) in QUALITIES {
        known.extend(words.split_whitespace().map(|word| (word.into(), Some(quality))));
    }
    let before = ["前", "適用前", "反映前"].map(|end| (end, Quality::BeforeSubsidy));
    let after = ["後", "適用後", "反映後", "込", "込み"].map(|end| (end, Quality::AfterSubsidy));
    for (end, quality) in before.into_iter().chain(after) {
        known.extend(SUBSIDIES.split(' ').map(|noun| (format!("{noun}{end}"), Some(quality))));
    }
    for word in ["before_subsidy", "before-subsidy"] {
        known.insert(word.into(), Some(Quality::BeforeSubsidy));
    }
    known
});

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Certainty {
    /// It stands among words that are not understood.
    Hinted,
    Stated,
    Answered,
}

/// What a label says.
#[derive(Clone, Default)]
pub struct Gloss {
    pub names: Vec<(String, Certainty)>,
    pub qualities: Vec<(Quality, Certainty)>,
    pub has_unknown_words: bool,
    /// Whether it has a letter of a formula, such as `(A)`, which is passed over.
    pub is_lettered: bool,
    /// Whether the team has said what it, or some of it, means.
    pub is_answered: bool,
    /// The part that the team gave it.
    pub part: Option<Part>,
}

pub struct Lexicon<'a> {
    pub meanings: &'a Meanings,
    /// Whether some words are a name that the caller knows.
    is_name: Box<dyn Fn(&str) -> bool + 'a>,
    glosses: RefCell<HashMap<String, Rc<Gloss>>>,
}

enum Token<'a> {
    Answered(&'a [Meaning]),
    Name,
    Word(Option<Quality>),
}

impl<'a> Lexicon<'a> {
    pub fn new(meanings: &'a Meanings, is_name: impl Fn(&str) -> bool + 'a) -> Self {
        Self { meanings, is_name: Box::new(is_name), glosses: RefCell::default() }
    }

    pub fn gloss(&self, word: &str) -> Rc<Gloss> {
        if let Some(gloss) = self.glosses.borrow().get(word) {
            return gloss.clone();
        }
        let gloss = Rc::new(self.read(word));
        self.glosses.borrow_mut().insert(word.into(), gloss.clone());
        gloss
    }

    fn read(&self, word: &str) -> Gloss {
        let note = footnotes::parted(word);
        let bare = note.map_or(words::without_footnote_mark(word), |(_, note)| note);
        // A note may be answered by its mark.
        let mark = note.and_then(|(mark, _)| {
            self.meanings.of(mark).or_else(|| self.meanings.of(&format!("({mark})")))
        });
        match self.meanings.of(word).or(self.meanings.of(bare)).or(mark) {
            Some(meanings) => self.answered(bare, meanings),
            None if (self.is_name)(word) => self.phrases(word, false),
            // Only as a whole cell: in a sentence these tell of a subsidy, or of a change.
            None if ["加", "増額", "追加"].contains(&bare) => self.phrases("加算", false),
            None if ["減", "減額", "還元"].contains(&bare) => self.phrases("減算", false),
            None => self.phrases(bare, true),
        }
    }

    /// An answer keeps what the words plainly say besides: `単価(銭・税抜)=before-tax` stays in 銭.
    fn answered(&self, text: &str, meanings: &[Meaning]) -> Gloss {
        let own = self.phrases(text, false);
        let mut gloss = Gloss { is_answered: true, ..Gloss::default() };
        for meaning in meanings {
            match meaning {
                Meaning::Part(part) => gloss.part = Some(*part),
                Meaning::Quality(quality) => gloss.qualities.push((*quality, Certainty::Answered)),
                Meaning::Id(id) => gloss.names.push((id.clone(), Certainty::Answered)),
            }
        }
        gloss.names.extend(own.names);
        let is_answered = |axis| gloss.qualities.iter().any(|(other, _)| other.axis() == axis);
        let kept = own.qualities.into_iter().filter(|(quality, _)| !is_answered(quality.axis()));
        let kept = Vec::from_iter(kept);
        gloss.qualities.extend(kept);
        gloss
    }

    /// Brackets part a text into phrases, each of which is understood or not.
    fn phrases(&self, text: &str, takes_answers: bool) -> Gloss {
        let text = &*sentences::without_clause_on_brackets(text);
        let mut gloss = Gloss::default();
        let mut phrase = Gloss::default();
        let mut at = 0;
        while let Some(next) = text[at..].chars().next() {
            if let Some((end, token)) = self.longest(text, at, takes_answers) {
                self.add(&mut phrase, &text[at..end], token);
                at = end;
                continue;
            }
            if "()[]【】〔〕。".contains(next) {
                gloss.absorb(std::mem::take(&mut phrase));
            }
            let is_letter = next.is_ascii_alphanumeric() && is_in_a_formula(text, at);
            phrase.is_lettered |= is_letter;
            phrase.has_unknown_words |= !is_letter && (next.is_alphanumeric() || next == '%');
            at += next.len_utf8();
        }
        gloss.absorb(phrase);
        if gloss.has_unknown_words {
            let said =
                text.split('。').flat_map(|it| [said_of_subsidy(it), said_of_tax(it)]).flatten();
            let is_new = |said: &Quality| !gloss.qualities.iter().any(|(own, _)| own == said);
            let hints = Vec::from_iter(said.filter(is_new).map(|said| (said, Certainty::Hinted)));
            gloss.qualities.extend(hints);
        }
        gloss
    }

    fn add(&self, phrase: &mut Gloss, text: &str, token: Token) {
        match token {
            Token::Answered(meanings) => phrase.absorb(self.answered(text, meanings)),
            Token::Name => phrase.names.push((text.into(), Certainty::Stated)),
            Token::Word(quality) => {
                phrase.qualities.extend(quality.map(|quality| (quality, Certainty::Stated)));
            }
        }
    }

    /// The longest known words that start at `start`, and where they end.
    fn longest(&self, text: &str, start: usize, takes_answers: bool) -> Option<(usize, Token<'a>)> {
        let ends = text[start..].char_indices().take(LONGEST);
        let ends = Vec::from_iter(ends.map(|(at, c)| start + at + c.len_utf8()));
        let whole = ends.into_iter().rev().filter(|end| is_whole_word(text, start, *end));
        whole.into_iter().find_map(|end| {
            let token = self.token(&text[start..end], takes_answers)?;
            // In `3円39銭` the units are an amount's, and not the table's.
            let is_unit = matches!(token, Token::Word(Some(Quality::Yen | Quality::Sen)));
            let follows_digit = text[..start].ends_with(|c: char| c.is_ascii_digit());
            (!is_unit || !follows_digit || text.contains("単位")).then_some((end, token))
        })
    }

    fn token(&self, text: &str, takes_answers: bool) -> Option<Token<'a>> {
        // A code or a single letter would turn up in other words by chance.
        let is_distinct = text.chars().nth(1).is_some() && text.contains(char::is_alphabetic);
        if takes_answers
            && is_distinct
            && let Some(meanings) = self.meanings.of(text)
            && !meanings.iter().any(heads_a_column)
        {
            return Some(Token::Answered(meanings));
        }
        if (self.is_name)(text) {
            return Some(Token::Name);
        }
        WORDS.get(text).copied().or(is_a_time(text).then_some(None)).map(Token::Word)
    }
}

impl Gloss {
    fn absorb(&mut self, phrase: Self) {
        let judged = |certainty| match certainty {
            Certainty::Stated if phrase.has_unknown_words => Certainty::Hinted,
            other => other,
        };
        self.names.extend(phrase.names.iter().map(|(name, it)| (name.clone(), judged(*it))));
        self.qualities.extend(phrase.qualities.iter().map(|(quality, it)| (*quality, judged(*it))));
        self.has_unknown_words |= phrase.has_unknown_words;
        self.is_lettered |= phrase.is_lettered;
        self.is_answered |= phrase.is_answered;
        self.part = self.part.or(phrase.part);
    }
}

/// A year, or a month with its year. Those are read where a table's months are.
fn is_a_time(text: &str) -> bool {
    let is_year = text.ends_with(['年', '度']) && Year::parse(text, false).is_some();
    let is_month =
        || dates::when(text).is_ok_and(|it| it.last.is_none() && it.first.year.is_some());
    is_year || (text.ends_with(['月', '分']) && !text.contains('(') && is_month())
}

/// Such an answer is for that heading alone, and not for other texts that have its words.
fn heads_a_column(meaning: &Meaning) -> bool {
    matches!(meaning, Meaning::Part(part) if !matches!(part, Part::Price | Part::Ignore))
}

/// `L1` is not in `L10`, nor `high` in `highest`.
fn is_whole_word(text: &str, start: usize, end: usize) -> bool {
    let is_latin = |c: char| c.is_ascii_alphanumeric();
    let splits = |at: usize| text[..at].ends_with(is_latin) && text[at..].starts_with(is_latin);
    !splits(start) && !splits(end)
}

/// Whether one character numbers a price or stands in a formula, as in `①単価`, `単価①` and `(a+b)`.
fn is_in_a_formula(text: &str, at: usize) -> bool {
    let after = &text[at + 1..];
    let is_a_digit = text[at..].starts_with(|c: char| c.is_ascii_digit());
    if at == 0 && is_a_digit {
        return after.starts_with(|c: char| c.is_alphabetic() && !c.is_ascii());
    }
    text[..at].ends_with(['(', '+', '-', '=', '価', '額', '計'])
        && (after.is_empty() || after.starts_with(['(', ')', '+', '-', '=']))
}
