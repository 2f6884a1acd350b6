//! What a table may call a workspace's tariffs, areas, rows, sets and terms.

use std::collections::{BTreeSet, HashMap};

use crate::inputs::{Inputs, Monthly, Notice};
use crate::message::Language;
use crate::pricing::{Area, Month, ParameterSet, Row, Tariff, Term, Voltage};
use crate::table::Part;
use crate::table::grid::folded;

/// What a name is of. A name with several roles takes the first, unless its heading says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Role {
    Tariff,
    Area,
    Voltage,
    Row,
    Set,
    /// The price to bill.
    Total,
    Term,
    /// Numbers that stand beside prices and are none.
    Other,
    Neutral,
}

impl Role {
    /// Whether it says whose price a number is.
    pub fn picks_a_price(self) -> bool {
        self <= Self::Set
    }

    pub fn picks_a_tariff(self) -> bool {
        matches!(self, Self::Tariff | Self::Area)
    }

    pub fn picks_a_row(self) -> bool {
        matches!(self, Self::Voltage | Self::Row)
    }

    fn is_under(self, part: Option<Part>) -> bool {
        match part {
            Some(Part::Area) => self == Self::Area,
            Some(Part::Row) => self.picks_a_row(),
            Some(Part::Set) => self == Self::Set,
            _ => false,
        }
    }
}

const VOLTAGES: [(&str, Voltage); 4] = [
    ("低圧", Voltage::Low),
    ("高圧", Voltage::High),
    ("特別高圧", Voltage::ExtraHigh),
    ("特高", Voltage::ExtraHigh),
];
/// The usual terms' other names, by their ids.
const TERMS: [(&str, &str); 3] = [
    ("fuel", "燃料費調整単価 燃料費調整"),
    ("island", "離島ユニバーサルサービス調整単価 離島ユニバーサルサービス調整 離島調整"),
    ("market", "市場価格調整単価 市場価格調整"),
];
const PER_KWH: &str = "1kwhにつき 1kwhあたり 1kwh当たり";
const METERED: &str = "従量制供給 従量制";
const WORDS: [(Role, &str); 4] = [
    (
        Role::Total,
        "適用単価 請求単価 実質単価 差引 差引後 燃料費等調整単価 燃料費等調整 合計 total price",
    ),
    (
        Role::Other,
        "差 比 増減 前月 先月 前年 平均燃料価格 平均市場価格 原油 lng 天然ガス 石炭 基準単価 基準燃料価格 係数 使用量 \
         割引単価 値引き単価 値引単価 割引額 値引き額 値引額 補助額 支援単価 特別措置単価 賦課金 基本料金 電力量料金 \
         請求額 金額 影響額 /kw difference change",
    ),
    (
        Role::Neutral,
        "エリア 管内 電力 地区 地域 ネットワーク 送配電 パワーグリッド プラン メニュー 区分 1kwh 1契約 /kwh /契約 /灯 /機器 /日 /月",
    ),
    (Role::Set, MAIN),
];
/// The set of the main prices.
const MAIN: &str = "main";

/// One tariff, with the folded names of it and of its rows.
pub struct Known<'a> {
    pub tariff: &'a Tariff,
    id: String,
    names: BTreeSet<String>,
    rows: Vec<RowNames>,
    /// The notices that announce it.
    notices: Vec<(&'a Notice, &'a Monthly)>,
}

struct RowNames {
    exact: BTreeSet<String>,
    /// Parts of its label, and what any such row is called.
    loose: BTreeSet<String>,
}

pub struct Names<'a> {
    /// Those that have prices of their own, as against a file of rows or terms for others to include.
    pub tariffs: Vec<Known<'a>>,
    ids: BTreeSet<String>,
    areas: HashMap<String, Area>,
    roles: HashMap<String, BTreeSet<Role>>,
}

impl<'a> Names<'a> {
    pub fn new(inputs: &'a Inputs) -> Self {
        let mut notices: HashMap<&str, Vec<_>> = HashMap::new();
        for notice in &inputs.notices {
            for part in notice.parts() {
                notices.entry(&part.tariff.id).or_default().push((notice, part));
            }
        }
        let priced = inputs.tariffs.iter().filter(|it| !it.rows.is_empty() && !it.terms.is_empty());
        let known =
            priced.map(|it| Known::new(it, notices.remove(it.id.as_str()).unwrap_or_default()));
        let mut tariffs = Vec::from_iter(known);
        // A question offers them in this order, and those that are announced are the likelier.
        tariffs.sort_by_key(|known| known.notices.is_empty());
        let ids = tariffs.iter().map(|known| known.id.clone()).collect();
        let areas = area_names();
        let mut roles: HashMap<String, BTreeSet<Role>> = HashMap::new();
        let own = tariffs.iter().flat_map(Known::all_names);
        let of_areas = areas.keys().map(|name| (name.clone(), Role::Area));
        for (name, role) in own.chain(of_areas).chain(usual_names()) {
            roles.entry(name).or_default().insert(role);
        }
        Self { tariffs, ids, areas, roles }
    }

    pub fn knows(&self, name: &str) -> bool {
        self.roles.contains_key(name)
    }

    /// `part` is what the name's heading says that it is. A tariff may be named after its area.
    pub fn role(&self, name: &str, part: Option<Part>) -> Option<Role> {
        let roles = self.roles.get(name)?;
        let is_area = part != Some(Part::Tariff) && !self.ids.contains(name);
        let as_area = roles.get(&Role::Area).filter(|_| is_area);
        roles.iter().find(|role| role.is_under(part)).or(as_area).or(roles.first()).copied()
    }

    /// Whether a name can be said of a tariff's row.
    pub fn fits(&self, (name, role): (&str, Role), known: &Known, row: usize) -> bool {
        match role {
            Role::Tariff if self.ids.contains(name) => known.id == name,
            Role::Tariff => known.is_called(name),
            Role::Area => known.tariff.area.is_none_or(|area| self.areas.get(name) == Some(&area)),
            Role::Voltage => {
                VOLTAGES.contains(&(name, known.tariff.rows[row].voltage))
                    || known.is_exactly(row, name)
            }
            Role::Row => known.is_exactly(row, name) || known.rows[row].loose.contains(name),
            Role::Set => name == MAIN || known.set_names().any(|own| own == name),
            Role::Total | Role::Term | Role::Other | Role::Neutral => true,
        }
    }
}

impl<'a> Known<'a> {
    fn new(tariff: &'a Tariff, notices: Vec<(&'a Notice, &'a Monthly)>) -> Self {
        let mut names = vec![&tariff.id, &tariff.name];
        names.extend(tariff.family.iter().flat_map(|family| [&family.id, &family.name]));
        for (notice, _) in notices.iter().filter(|(_, part)| !part.is_in_an_overview()) {
            names.extend([&notice.id, &notice.name]);
        }
        let mut names = BTreeSet::from_iter(names.into_iter().map(|name| folded(name)));
        // As 自由料金 in 「九州エリア 低圧（自由料金）」.
        names.extend(pieces(&tariff.name).filter(|piece| piece.ends_with("料金")));
        let rows = tariff.rows.iter().map(|row| RowNames::new(tariff, row)).collect();
        Self { tariff, id: folded(&tariff.id), names, rows, notices }
    }

    fn all_names(&self) -> Vec<(String, Role)> {
        let rows = self.rows.iter().flat_map(|row| row.exact.iter().chain(&row.loose));
        let mut all = Vec::from_iter(self.names.iter().map(|name| (name.clone(), Role::Tariff)));
        all.extend(rows.map(|name| (name.clone(), Role::Row)));
        all.extend(self.set_names().map(|name| (name, Role::Set)));
        all.extend(self.tariff.total_label.iter().map(|name| (folded(name), Role::Total)));
        all.extend(self.tariff.terms.iter().flat_map(term_names).map(|name| (name, Role::Term)));
        all
    }

    fn set_names(&self) -> impl Iterator<Item = String> {
        let sets = &self.tariff.sets;
        let own = sets.iter().flat_map(|set| [&set.id, &set.label, &set.main_label]);
        let together = sets.iter().filter_map(|set| self.main_customers(set.period.first));
        own.map(|name| folded(name)).chain(together)
    }

    fn main_customers(&self, month: Month) -> Option<String> {
        let sets = Vec::from_iter(self.tariff.sets_in(month));
        ParameterSet::main_customers(&sets).map(|name| folded(&name))
    }

    pub fn is_called(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    pub fn is_exactly(&self, row: usize, name: &str) -> bool {
        self.rows[row].exact.contains(name)
    }

    /// The second sets of that name. A name of the main prices has none.
    pub fn sets_named(&self, name: &str) -> Vec<&'a ParameterSet> {
        let is_named = |set: &&ParameterSet| folded(&set.id) == name || folded(&set.label) == name;
        self.tariff.sets.iter().filter(is_named).collect()
    }

    pub fn term_named(&self, name: &str) -> Option<&'a Term> {
        self.tariff.terms.iter().find(|term| term_names(term).iter().any(|own| own == name))
    }

    pub fn is_announced_in(&self, name: &str) -> bool {
        self.notices.iter().any(|(notice, _)| is_called(notice, name))
    }

    /// The rows that open the tariff's notices, or the one that would. `names` may have a notice's.
    pub fn headlines(&self, names: &[&str], month: Month) -> BTreeSet<&'a str> {
        let mut notices = self.notices.clone();
        for name in names.iter().filter(|name| **name != self.id) {
            narrow(&mut notices, |(notice, _)| is_called(notice, name));
        }
        narrow(&mut notices, |(notice, _)| notice.period.contains(month));
        narrow(&mut notices, |(_, part)| !part.is_in_an_overview());
        let rows = notices.iter().filter_map(|(_, part)| part.headline(month));
        let mut ids = BTreeSet::from_iter(rows.map(|row| row.id.as_str()));
        if ids.is_empty() {
            let tariff = self.tariff;
            let per_kwh = tariff.rows_in(month).find(|row| row.per_kwh());
            ids.insert(&per_kwh.or(tariff.rows_in(month).next()).unwrap_or(&tariff.rows[0]).id);
        }
        ids
    }
}

impl RowNames {
    fn new(tariff: &Tariff, row: &Row) -> Self {
        let title = row.title();
        let exact = [&row.id, &row.label, &title].into_iter().chain(&row.group);
        let mut loose =
            BTreeSet::from_iter(pieces(&title).filter(|piece| piece.chars().count() > 3));
        if row.per_kwh() {
            loose.extend(PER_KWH.split(' ').chain(METERED.split(' ')).map(Into::into));
            for block in tariff.rows.iter().filter_map(first_block) {
                loose.extend(
                    ["をこえる", "を超える", "超過分", "超"].map(|end| format!("{block}{end}")),
                );
            }
        } else if let Some(block) = first_block(row) {
            loose.extend([
                format!("最初の{block}まで"),
                format!("{block}まで"),
                "1契約につき".into(),
            ]);
            loose.extend(METERED.split(' ').map(Into::into));
        } else {
            loose.extend(["定額制供給".into(), "定額制".into()]);
        }
        Self { exact: exact.map(|name| folded(name)).collect(), loose }
    }
}

/// The `15kwh` of a row for 最初の15kWhまで.
fn first_block(row: &Row) -> Option<String> {
    let label = folded(&row.label);
    let (block, _) = label.split_once("最初の")?.1.split_once("まで")?;
    (!row.per_kwh()).then(|| block.into())
}

/// What spaces and brackets part a name into.
fn pieces(name: &str) -> impl Iterator<Item = String> {
    let is_gap = |c: char| c.is_whitespace() || "()（）：:".contains(c);
    name.split(is_gap).filter(|piece| !piece.is_empty()).map(folded)
}

fn term_names(term: &Term) -> Vec<String> {
    let usual = TERMS.iter().filter(|(id, _)| *id == term.id).flat_map(|(_, it)| it.split(' '));
    let own = [folded(&term.id), folded(&term.name().text(Language::Japanese))];
    own.into_iter().chain(usual.map(Into::into)).collect()
}

fn area_names() -> HashMap<String, Area> {
    let names = |area: Area| {
        let japanese = area.japanese();
        [area.key().into(), japanese.into(), format!("{japanese}エリア")].map(|name| (name, area))
    };
    let mut areas = HashMap::from_iter(Area::supplied().flat_map(names));
    areas.extend(Area::supplied().find(|area| area.key() == "tokyo").map(|it| ("関東".into(), it)));
    areas
}

/// Those that a table may have whatever the workspace has.
fn usual_names() -> impl Iterator<Item = (String, Role)> {
    let terms = TERMS.map(|(_, names)| (Role::Term, names));
    let voltages = VOLTAGES.map(|(name, _)| (Role::Voltage, name));
    let lists = WORDS.into_iter().chain(terms).chain(voltages);
    let listed = lists
        .flat_map(|(role, names)| names.split_whitespace().map(move |name| (name.into(), role)));
    // 東京支店 names no area of supply.
    let offices = |area: Area| {
        ["支店", "支社", "本店", "本社", "営業所"].map(|it| format!("{}{it}", area.japanese()))
    };
    listed.chain(Area::supplied().flat_map(offices).map(|name| (name, Role::Neutral)))
}

/// Whether it is the usual name of the fuel term, which suppliers also call the total by.
pub fn may_name_the_total(name: &str) -> bool {
    TERMS[0].1.split(' ').any(|usual| usual == name)
}

fn is_called(notice: &Notice, name: &str) -> bool {
    folded(&notice.id) == name || folded(&notice.name) == name
}

/// Keeps the candidates that pass `test`, unless none does.
pub fn narrow<T>(candidates: &mut Vec<T>, test: impl Fn(&T) -> bool) {
    if candidates.iter().any(&test) {
        candidates.retain(test);
    }
}
