//! What the headings of import prices say. All take text with width, case and white space folded away.

use crate::pricing::Fuel;
use crate::table::words::{THREE_MONTHS, any};

/// By fuel, the longer of two names first.
const FUELS: [&[&str]; 3] = [
    &["原粗油", "原油及び粗油", "原油", "crudeoil", "crude", "jcc"],
    &["液化天然ガス", "天然ガス", "liquefiednaturalgas", "naturalgas", "lng"],
    &["石炭", "一般炭", "海外炭", "輸入炭", "steamcoal", "thermalcoal", "coal"],
];
/// Words that say no more than that a column holds the price.
const NEUTRAL: &str = "貿易統計 全日本 財務省 通関 統計 輸入 平均 価格 単価 実績 確定 燃料 適用 税抜 あたり 当たり 当り につき キロリットル トン 単位 円 値 の \
    average avg price import actual jpy yen cif per tonne ton kl mt t";
const NOT_A_PRICE: &str = "換算 平均燃料 係数 差 比 増減 変動 変化 数量 輸入量 金額 総額 離島 備考 基準 為替 % weight change diff equivalent note volume quantity";
/// Units in which a plausible-looking number would be wrong.
const FOREIGN_UNITS: &str = "千円 百円 万円 $ ドル usd /kg /l bbl /b バレル btu 千トン";

/// The one fuel that a heading names.
pub fn fuel(text: &str) -> Option<Fuel> {
    let text = text.replace(['_', '-'], "");
    let named: Vec<Fuel> = Fuel::ALL
        .into_iter()
        .filter(|fuel| FUELS[*fuel as usize].iter().any(|name| text.contains(name)))
        .collect();
    // A sentence that mentions a fuel is no heading.
    let is_heading =
        text.chars().count() <= 48 && !text.starts_with(['※', '*']) && !text.contains('。');
    (is_heading && named.len() == 1).then(|| named[0])
}

/// What is left of a heading without the fuel, the unit and the words that every price column has.
pub fn remainder(text: &str) -> String {
    let known = FUELS
        .into_iter()
        .flatten()
        .copied()
        .chain(THREE_MONTHS.split(' '))
        .chain(NEUTRAL.split_whitespace());
    let rest = known.fold(text.replace('_', ""), |text, word| text.replace(word, " "));
    // A lone letter is the A, B or C of a formula.
    rest.split(|c: char| !c.is_alphanumeric())
        .filter(|word| word.len() > 1 && *word != "間")
        .collect()
}

pub fn is_no_price(text: &str) -> bool {
    any(text, NOT_A_PRICE)
}

pub fn has_foreign_unit(text: &str) -> bool {
    any(&text.replace("/lng", ""), FOREIGN_UNITS)
}

/// Whether it gives crude by weight, or LNG or coal by volume.
pub fn has_other_fuels_unit(text: &str, fuel: Fuel) -> bool {
    let by_volume = any(text, "kl キロリットル");
    let by_weight = any(text, "/t /mt ・t トン");
    by_volume != by_weight && by_volume != (fuel == Fuel::Crude)
}
