//! Whom some words speak of, as a customer reads them who knows only their own contract.

use super::customer::Customer;
use super::supplier::{AREAS, BLOCK_KWH, DIVISIONS, Supplier, Voltage};

/// They name nobody in particular.
const FILLERS: [&str; 10] =
    ["すべてのご契約", "のご契約", "エリア", "の", "・", "「", "」", "（", "）", "　"];
const SEPARATORS: [&str; 2] = ["と", "、"];

/// What a word tells customers apart by, from the widest to the narrowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    Area,
    Plan,
    Voltage,
    Row,
    /// The note that a price applies beyond the block of a minimum charge.
    BeyondBlock,
    Set,
}

#[derive(Clone)]
struct Word {
    mark: Mark,
    text: String,
}

/// Those in any of its areas who fit all its other words.
#[derive(Clone, Default)]
struct Group(Vec<Word>);

pub struct Scope {
    groups: Vec<Group>,
    /// Whether it is all who are in none of them.
    excepts: bool,
}

impl Scope {
    /// `None` if it has a word that no customer knows. Without any word, it is everyone.
    pub fn read(text: &str, supplier: &Supplier) -> Option<Self> {
        let vocabulary = vocabulary(supplier);
        let mut groups = vec![Group::default()];
        let excepted = text.strip_suffix("を除く区分");
        let mut rest = excepted.unwrap_or(text).trim_start();
        while !rest.is_empty() {
            let known = vocabulary.iter().filter(|word| rest.starts_with(&word.text));
            let read = if let Some(word) = known.max_by_key(|word| word.text.len()) {
                groups.last_mut()?.0.push(word.clone());
                word.text.as_str()
            } else if let Some(separator) = SEPARATORS.iter().find(|it| rest.starts_with(**it)) {
                groups.push(Group::default());
                separator
            } else {
                FILLERS.iter().find(|filler| rest.starts_with(**filler))?
            };
            rest = rest[read.len()..].trim_start();
        }
        Some(Self { groups, excepts: excepted.is_some() })
    }

    pub fn includes(&self, customer: &Customer) -> bool {
        self.groups.iter().any(|group| group.includes(customer)) != self.excepts
    }

    pub fn marks(&self) -> impl Iterator<Item = Mark> {
        self.groups.iter().flat_map(|group| &group.0).map(|word| word.mark)
    }

    /// The ways in which a list might be misread.
    pub fn other_readings(&self) -> [Self; 2] {
        [self.with_openings_carried_on(), self.with_endings_carried_back()]
    }

    /// In 東北エリアと関西エリアの高圧, the voltage may hold for both.
    fn with_endings_carried_back(&self) -> Self {
        let mut groups: Vec<Group> = Vec::new();
        for group in self.groups.iter().rev() {
            groups.push(groups.last().map_or_else(|| group.clone(), |next| group.before(next)));
        }
        Self { groups, ..*self }
    }

    /// In 東北エリアの高圧と特別高圧, the area may hold for both.
    fn with_openings_carried_on(&self) -> Self {
        let mut groups: Vec<Group> = Vec::new();
        for group in &self.groups {
            groups.push(groups.last().map_or_else(|| group.clone(), |last| group.after(last)));
        }
        Self { groups, ..*self }
    }
}

impl Group {
    fn includes(&self, customer: &Customer) -> bool {
        let (areas, others): (Vec<_>, Vec<_>) = self.0.iter().partition(|it| it.mark == Mark::Area);
        (areas.is_empty() || areas.iter().any(|area| area.fits(customer)))
            && others.iter().all(|word| word.fits(customer))
    }

    /// With the area and the plan that open the group before it, where it can stand in for the rest.
    fn after(&self, before: &Self) -> Self {
        let Some(first) = self.0.first() else { return self.clone() };
        let is_opening = |word: &&Word| word.mark < first.mark.min(Mark::Voltage);
        let mut words = Vec::from_iter(before.0.iter().take_while(is_opening).cloned());
        if words.len() == before.0.len() {
            return self.clone();
        }
        words.extend(self.0.iter().cloned());
        Self(words)
    }

    /// With the end of the next group, if this one is only areas or a plan and that one opens alike.
    fn before(&self, next: &Self) -> Self {
        let opening = next.0.first().map(|word| word.mark).filter(|mark| *mark <= Mark::Plan);
        let mut words = self.0.clone();
        if words.iter().all(|word| Some(word.mark) == opening) {
            words.extend(next.0.iter().filter(|word| Some(word.mark) != opening).cloned());
        }
        Self(words)
    }
}

impl Word {
    fn fits(&self, customer: &Customer) -> bool {
        let Customer { tariff, row, labels, .. } = customer;
        match self.mark {
            Mark::Area => self.text == tariff.area.name,
            Mark::Plan => self.text == tariff.plan,
            Mark::Voltage => self.text == row.voltage.name(),
            Mark::Row => self.text == row.label,
            Mark::BeyondBlock => tariff.block().is_some() && !row.is_block,
            Mark::Set => labels.contains(&self.text.as_str()),
        }
    }
}

fn vocabulary(supplier: &Supplier) -> Vec<Word> {
    let beyond = format!("最低料金制では{BLOCK_KWH}kWhをこえる分");
    let mut words = vec![(Mark::BeyondBlock, beyond.as_str())];
    words.extend(AREAS.map(|area| (Mark::Area, area.name)));
    words.extend(Voltage::ALL.map(|voltage| (Mark::Voltage, voltage.name())));
    for division in DIVISIONS {
        words.extend([(Mark::Set, division.main), (Mark::Set, division.second)]);
    }
    for tariff in &supplier.tariffs {
        words.push((Mark::Plan, tariff.plan));
        words.extend(tariff.rows.iter().map(|row| (Mark::Row, row.label)));
    }
    words.into_iter().map(|(mark, text)| Word { mark, text: text.into() }).collect()
}

/// The labels of sets that a text has, among whatever else it says.
pub fn labels_in(text: &str) -> String {
    let labels = DIVISIONS.iter().flat_map(|division| [division.main, division.second]);
    labels.filter(|label| text.contains(label)).collect()
}
