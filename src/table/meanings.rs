//! What the team says that a table's words mean: `--means 'TEXT=MEANING'`.

use std::collections::{BTreeSet, HashMap};
use std::str::FromStr;

use indexmap::IndexMap;

use super::file::grid::folded;
use super::words;
use crate::inputs::{Inputs, TableWords};
use crate::message::{Message, msg};
use crate::pricing::{Area, Fuel};
use crate::problem::{Problem, suggest};

/// Left out of an answer's text, so that any shell can quote it.
const QUOTES: [char; 6] = ['\'', '‘', '’', '‚', '‛', '"'];

/// What a column holds. The first eight can be answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Month,
    Year,
    Tariff,
    Area,
    Row,
    Set,
    Price,
    Ignore,
    Notice,
    Unit,
    Sign,
    /// A number that tells lines apart, and says nothing of their prices.
    Counter,
}

/// The headings that need no answer.
const HEADINGS: [(Part, &str); 9] = [
    (
        Part::Month,
        "料金月 請求月 請求年月 料金年月 検針月 使用月 使用年月 ご使用月 月 年月 月分 適用月 適用年月 対象月 対象年月 month",
    ),
    (Part::Tariff, "料金メニュー メニュー 料金プラン プラン プラン名 メニュー名 tariff"),
    (Part::Area, "エリア 供給エリア area"),
    (Part::Row, "区分 row"),
    (Part::Set, "対象 set"),
    (Part::Notice, "お知らせ notice"),
    (Part::Unit, "単位 unit"),
    (Part::Sign, "加減 符号 加減算 加算・減算 加算/減算 ± +/- sign"),
    (Part::Counter, "no no. # 番号 連番 項番 版 見本"),
];

impl Part {
    const KEYS: [(Self, &str); 8] = [
        (Self::Month, "month"),
        (Self::Year, "year"),
        (Self::Tariff, "tariff"),
        (Self::Area, "area"),
        (Self::Row, "row"),
        (Self::Set, "set"),
        (Self::Price, "price"),
        (Self::Ignore, "ignore"),
    ];

    /// The part that a usual heading names, with or without `ID` after it.
    pub fn headed(word: &str) -> Option<Self> {
        let word = words::unmarked(word).0;
        let word = word.strip_suffix("id").unwrap_or(word);
        let mut headings = HEADINGS.iter();
        headings.find(|(_, words)| words.split(' ').any(|it| it == word)).map(|(part, _)| *part)
    }

    pub fn key(self) -> &'static str {
        Self::KEYS.iter().find(|(part, _)| *part == self).map_or("", |(_, key)| key)
    }
}

/// What kind of price a number is. Those with a key can be answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quality {
    Yen,
    Sen,
    /// Such as 千円, which is never converted.
    OtherUnit,
    WithTax,
    BeforeTax,
    BeforeSubsidy,
    AfterSubsidy,
    Plus,
    Minus,
}

/// Of the qualities on one axis, a price has one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Axis {
    Unit,
    Tax,
    Subsidy,
    Sign,
}

impl Quality {
    const KEYS: [(Self, &str); 5] = [
        (Self::BeforeSubsidy, "before-subsidy"),
        (Self::AfterSubsidy, "after-subsidy"),
        (Self::BeforeTax, "before-tax"),
        (Self::Sen, "sen"),
        (Self::Minus, "minus"),
    ];

    pub fn key(self) -> &'static str {
        Self::KEYS.iter().find(|(quality, _)| *quality == self).map_or("", |(_, key)| key)
    }

    pub fn axis(self) -> Axis {
        match self {
            Self::Yen | Self::Sen | Self::OtherUnit => Axis::Unit,
            Self::WithTax | Self::BeforeTax => Axis::Tax,
            Self::BeforeSubsidy | Self::AfterSubsidy => Axis::Subsidy,
            Self::Plus | Self::Minus => Axis::Sign,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    Part(Part),
    Quality(Quality),
    /// Of a tariff, area, row, set, term, fuel or series.
    Id(String),
}

impl Meaning {
    fn parse(key: &str) -> Self {
        let part = Part::KEYS.iter().find(|(_, own)| *own == key).map(|(it, _)| Self::Part(*it));
        let quality = Quality::KEYS.iter().find(|(_, own)| *own == key);
        part.or(quality.map(|(it, _)| Self::Quality(*it))).unwrap_or(Self::Id(key.into()))
    }

    pub fn key(&self) -> &str {
        match self {
            Self::Part(part) => part.key(),
            Self::Quality(quality) => quality.key(),
            Self::Id(id) => id,
        }
    }
}

/// One `--means`. Its meanings are parted by commas.
#[derive(Clone, Debug)]
pub struct Answer {
    pub text: String,
    pub meanings: Vec<Meaning>,
}

impl FromStr for Answer {
    type Err = Message;
    fn from_str(answer: &str) -> Result<Self, Message> {
        let (text, meanings) = answer.rsplit_once(['=', '＝']).unwrap_or_default();
        let answer = Self::new(text, meanings);
        let is_whole = !answer.text.is_empty() && !answer.meanings.is_empty();
        is_whole.then_some(answer).ok_or(msg!("write-text-and-meaning"))
    }
}

impl Answer {
    pub fn new(text: &str, meanings: &str) -> Self {
        let meanings = folded(&meanings.replace(QUOTES, ""));
        let keys = meanings.split([',', '、']).filter(|key| !key.is_empty());
        Self { text: quotable(text), meanings: keys.map(Meaning::parse).collect() }
    }

    /// Whether an answer about the one text takes the place of an answer about the other.
    pub fn are_one_text(one: &str, other: &str) -> bool {
        key_of(one) == key_of(other)
    }

    /// Whether its text is in a cell. That may follow a heading, as in `電圧:2`.
    pub fn is_about(&self, word: &str) -> bool {
        let key = key_of(&self.text);
        let unheaded = key.rsplit_once(':').map_or("", |(_, text)| text);
        let word = word.replace(QUOTES, "");
        word.contains(&key) || (!word.is_empty() && word == unheaded)
    }

    /// Each text once, with all its meanings, as they are remembered.
    pub fn gathered<'a>(answers: impl Iterator<Item = &'a Self>) -> Vec<(String, String)> {
        let mut by_key: IndexMap<String, (&str, Vec<&str>)> = IndexMap::new();
        for answer in answers {
            let (_, keys) =
                by_key.entry(key_of(&answer.text)).or_insert((&answer.text, Vec::new()));
            keys.extend(answer.meanings.iter().map(Meaning::key));
        }
        by_key.into_values().map(|(text, keys)| (text.into(), keys.join(","))).collect()
    }

    pub(super) fn expect_known(&self, inputs: &Inputs) -> Result<(), Problem> {
        let ids = ids_of(inputs);
        let is_unknown = |meaning: &&Meaning| match meaning {
            Meaning::Id(id) => !ids.iter().any(|known| folded(known) == *id),
            _ => false,
        };
        let Some(unknown) = self.meanings.iter().find(is_unknown) else { return Ok(()) };
        let parts = Part::KEYS.iter().map(|(_, key)| *key);
        let known = parts.chain(Quality::KEYS.iter().map(|(_, key)| *key)).chain(ids);
        let meaning = unknown.key();
        Err(Problem::new(msg!("meaning-is-unknown", meaning), suggest(meaning, known)))
    }
}

fn ids_of(inputs: &Inputs) -> BTreeSet<&str> {
    let mut ids = BTreeSet::from(["main"]);
    ids.extend(Area::supplied().map(|area| -> &str { area.key() }));
    ids.extend(Fuel::ALL.map(|fuel| -> &str { fuel.key() }));
    ids.extend(inputs.series_labels().into_keys());
    for tariff in &inputs.tariffs {
        ids.extend([tariff.id.as_str(), tariff.file_id()]);
        ids.extend(tariff.rows.iter().map(|row| row.id.as_str()));
        ids.extend(tariff.sets.iter().map(|set| set.id.as_str()));
        ids.extend(tariff.terms.iter().map(|term| term.id.as_str()));
    }
    ids
}

/// A text as an answer gives it: without the spaces and quotes that would trouble a shell.
pub fn quotable(text: &str) -> String {
    text.replace(|c: char| c.is_whitespace() || c.is_control() || QUOTES.contains(&c), "")
}

/// A text as answers are looked up by.
pub fn key_of(text: &str) -> String {
    folded(text).replace(QUOTES, "")
}

/// The answers that hold for one sheet.
#[derive(Default)]
pub struct Meanings(HashMap<String, Vec<Meaning>>);

impl Meanings {
    /// An answer of this run takes the place of what is remembered for its text.
    pub fn new<'a>(remembered: impl Iterator<Item = &'a TableWords>, answers: &[Answer]) -> Self {
        let remembered = remembered.flat_map(|words| words.means.iter().cloned());
        let all = remembered.chain(Answer::gathered(answers.iter()));
        let answers = all.map(|(text, meanings)| Answer::new(&text, &meanings));
        Self(answers.map(|answer| (key_of(&answer.text), answer.meanings)).collect())
    }

    /// For exactly these words.
    pub fn of(&self, word: &str) -> Option<&[Meaning]> {
        if self.0.is_empty() {
            return None;
        }
        self.0.get(&word.replace(QUOTES, "")).map(Vec::as_slice)
    }

    pub fn part(&self, word: &str) -> Option<Part> {
        let meanings = self.of(word).or_else(|| self.of(words::unmarked(word).0))?;
        meanings.iter().find_map(|meaning| match meaning {
            Meaning::Part(part) => Some(*part),
            _ => None,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has_parts(&self) -> bool {
        self.0.values().flatten().any(|meaning| matches!(meaning, Meaning::Part(_)))
    }
}
