//! The words that head a table of stated prices.

use crate::import::table::Cell;
use crate::pricing::MonthKind;

/// What a heading says of the cells under it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heading {
    /// Without a kind, the months are those that each tariff counts in.
    Month(Option<MonthKind>),
    Name(Named),
    Total,
    BeforeSubsidy,
}

/// What a cell names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Named {
    Notice,
    Tariff,
    TariffId,
    Area,
    Row,
    RowId,
    Set,
    SetId,
}

/// Each heading's words, as [`Cell::word`] has them.
const WORDS: [(Heading, &str); 13] = [
    (Heading::Month(Some(MonthKind::Billing)), "料金月 請求月 請求年月 料金年月 検針月"),
    (Heading::Month(Some(MonthKind::Use)), "使用月 使用年月 ご使用月"),
    (Heading::Month(None), "月 年月 月分 適用月 適用年月 対象月 対象年月 month"),
    (Heading::Name(Named::Notice), "お知らせ notice"),
    (Heading::Name(Named::Tariff), "料金メニュー メニュー 料金プラン プラン プラン名 tariff"),
    (Heading::Name(Named::TariffId), "料金メニューid"),
    (Heading::Name(Named::Area), "エリア 供給エリア area"),
    (Heading::Name(Named::Row), "区分 row"),
    (Heading::Name(Named::RowId), "区分id"),
    (Heading::Name(Named::Set), "対象 set"),
    (Heading::Name(Named::SetId), "対象id"),
    (Heading::Total, "適用単価 割引後 割引後単価 total price"),
    (Heading::BeforeSubsidy, "割引前 割引前単価 before_subsidy before-subsidy"),
];

/// These mean the price to bill only in a table that has no plainer word for it.
const LOOSE_TOTALS: [&str; 3] = ["単価", "燃料費調整単価", "燃料費等調整単価"];

impl Heading {
    pub fn of(cell: &Cell) -> Option<Self> {
        let word = without_unit(&cell.word);
        let mut headings = WORDS.iter();
        let (heading, _) = headings.find(|(_, words)| words.split(' ').any(|it| it == word))?;
        Some(*heading)
    }

    pub fn is_price(self) -> bool {
        matches!(self, Self::Total | Self::BeforeSubsidy)
    }
}

pub fn is_loose_total(cell: &Cell) -> bool {
    LOOSE_TOTALS.contains(&without_unit(&cell.word))
}

/// A folded text less a closing `(円/kwh)` or `(税込)`. `(税抜)` stays, as it makes another price.
pub fn without_unit(word: &str) -> &str {
    match word.rsplit_once(['(', '[']) {
        Some((name, unit)) if is_unit(unit) => without_unit(name),
        _ => word,
    }
}

/// Whether a folded text says only what the prices are counted in.
pub fn is_unit(word: &str) -> bool {
    let word = word.trim_start_matches(['(', '[']);
    ["円", "税込", "単位"].iter().any(|start| word.starts_with(start)) && !word.contains("税抜")
}
