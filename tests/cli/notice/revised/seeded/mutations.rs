//! A change of each key, and changes of the files that change nothing.

use super::mutation::{Mutation, of};

const ISLAND: &str = "{
    window = { months = 3, lag = 3 },
    weights = { crude = '1' },
    base_price = '50000',
    base_units = { metered = '0.01', night = '0.02', block = '0.15', spare = '0.2' },
}";

pub fn changes() -> Vec<Mutation> {
    let lists = [of_any_term(), of_fuel(), of_market(), of_formula(), of_outline(), of_plans()];
    lists.into_iter().flatten().collect()
}

#[rustfmt::skip]
pub fn restatements() -> Vec<Mutation> {
    vec![
        of("a copy"),
        of("provenance").set("/fuel/source", "'新しい約款'").set("/tiered/source", "'新しい約款'"),
        of("provenance").set("/market/unconfirmed", "'未確認'").set("/own/values/fee/source", "'別表'"),
        of("a value's id").rename("/own/values/fee", "toll").reword("/own/formula", "fee", "toll"),
        of("a band's id").set("/market/bands/1/id", "'sunlit'"),
        of("a percentage").set("/own/values/loss/value", "'0.069'"),
        of("more zeros").set("/market/bands/0/weight", "'0.462700'"),
        of("a formula's spacing").reword("/own/formula", " * ", "×"),
        of("a label for a key").reword("/own/formula", "loss", "損失率"),
        of("the order of months").set("/market/seasons/0/months", "[1, 2, 12]"),
        of("the order of months").set("/tiered/tiers/1/seasons/0/months", "[9, 7, 8]"),
        of("a default").remove("/market/area").remove("/tax/subsidy_rounding"),
        of("every row").set("/own/rows", "['spare', 'block', 'night', 'metered']"),
    ]
}

#[rustfmt::skip]
fn of_any_term() -> Vec<Mutation> {
    vec![
        of("any_term.none").set("/island", "{ none = true }").says("離島ユニバーサルサービス調整 廃止"),
        of("any_term.none").set("/capacity", "{ id = 'capacity', none = true }").says("容量拠出金相当額 88.00 廃止"),
        of("any_term.none").given_no("/island").set("/island", ISLAND)
            .says("離島ユニバーサルサービス調整 新た"),
        of("any_term.rows").set("/own/rows", "['metered', 'block', 'spare']").remove("/own/values/share/by_row/night")
            .says("深夜 電源調達調整 廃止"),
        of("any_term.text").set("/own/text", "'費用の一部を反映します。'").says("電源調達調整 説明"),
        of("named_term.label").set("/fixed/label", "'需給調整単価'").says("需給管理単価 需給調整単価"),
        of("fixed_term.amounts").raise("/fixed/amounts/night", "0.01..0.50").says("深夜 需給管理単価 OLD NEW"),
        of("tax_term.rate").raise("/tax/rate", "1..5").says("消費税率 OLD NEW"),
        of("tax_term.rounding").set("/tax/rounding", "'ROUNDUP'").says("端数処理 小さく 切り上げ"),
        of("tax_term.subsidy_rounding").set("/tax/subsidy_rounding", "'ROUNDUP'").says("割引の端数処理 小さく 切り上げ"),
    ]
}

#[rustfmt::skip]
fn of_fuel() -> Vec<Mutation> {
    vec![
        of("fuel_term.window price_window.months").set("/fuel/window/months", "2")
            .says("燃料費調整 参照期間 5か月前～3か月前 4か月前～3か月前"),
        of("price_window.lag").set("/island/window/lag", "2").says("離島 参照期間 5か月前～3か月前 4か月前～2か月前"),
        of("fuel_term.weights").raise("/fuel/weights/lng", "0.0100..0.0200").says("液化天然ガス OLD NEW"),
        of("fuel_term.weights").set("/island/weights/coal", "'0.0123'").says("離島 石炭 0.0123"),
        of("fuel_term.average").given_no("/fuel/window").given_no("/fuel/weights")
            .given("/fuel/average", "{ series = 'published' }").set("/fuel/average/series", "'published-new'")
            .says("平均燃料価格 系列published 系列published-new"),
        of("fuel_term.base_price").raise("/fuel/base_price", "500..5000").says("基準燃料価格 OLD NEW"),
        of("fuel_term.base_price").raise("/island/base_price", "500..5000").says("離島基準燃料価格 OLD NEW"),
        of("fuel_term.cap").raise("/fuel/cap", "500..5000").says("上限 OLD NEW"),
        of("fuel_term.cap").remove("/fuel/cap").says("上限 OLD 廃止"),
        of("fuel_term.cap").given_no("/island/cap").set("/island/cap", "'61000'").says("離島 上限 NEW"),
        of("fuel_term.base_units").raise("/fuel/base_units/block", "0.100..0.500").says("最初の15kWh 基準単価 OLD NEW"),
    ]
}

#[rustfmt::skip]
fn of_market() -> Vec<Mutation> {
    vec![
        of("market_term.bands market_band.weight").set("/market/bands/0/weight", "'0.3'").set("/market/bands/1/weight", "'0.7'")
            .says("市場価格調整 合成係数"),
        of("market_band.label").set("/market/bands/1/label", "'日中'").says("昼間 日中"),
        of("market_term.base_price").given_no("/market/dead_band").given("/market/base_price", "'8.22'")
            .raise("/market/base_price", "0.10..2.00").says("基準市場価格 OLD NEW"),
        of("market_term.dead_band").raise("/market/dead_band/0", "0.10..1.00").says("マイナス調整基準 OLD NEW"),
        of("market_term.dead_band").raise("/market/dead_band/1", "0.10..0.90").says("プラス調整基準 OLD NEW"),
        of("market_term.coefficients").raise("/market/coefficients/metered", "0.010..0.090").says("従量 3～11月分 調整係数 OLD NEW"),
        of("market_term.seasons").raise("/market/seasons/0/coefficients/night", "0.010..0.090").says("深夜 冬季 調整係数 OLD NEW"),
        of("season.months").set("/market/seasons/0/months", "[12, 1, 2, 7]")
            .says("冬季 12～2月分 7月分、12～2月分").says("市場価格調整 7月分 調整係数"),
        of("spot_scope.area").set("/market/area", "'kansai'").says("市場価格調整 東京 関西"),
        of("spot_scope.window").set("/market/window/lag", "3").says("参照期間 3か月前の21日 4か月前の21日"),
        of("price_window.ends_on").set("/market/window/ends_on", "15").says("参照期間 20日 15日"),
        of("spot_times.hours").set("/market/bands/1/hours", "'08:00-16:00'").says("昼間 6 18 8 16"),
        of("spot_times.weekdays").set("/market/bands/1/weekdays", "'sat,sun'").says("昼間 土・日"),
        of("spot_times.days_off").set("/market/bands/1/days_off", "'closed'").says("昼間 休業日"),
    ]
}

#[rustfmt::skip]
fn of_formula() -> Vec<Mutation> {
    vec![
        of("formula_term.formula").reword("/own/formula", "share, 2", "share, 0").says("電源調達調整 算定式"),
        of("formula_term.replaces").set("/own/replaces", "['fuel']").says("燃料費調整 代えて 電源調達調整"),
        of("formula_term.values definition.value").raise("/own/values/fee/value", "0.05..0.50").says("手数料 OLD NEW"),
        of("definition.value").set("/own/values/loss/value", "'7.8%'").says("損失率 6.9% 7.8%"),
        of("named_value.label").set("/own/values/fee/label", "'事務費'").says("手数料 事務費"),
        of("named_value.unit").set("/own/values/fee/unit", "'円'").says("手数料 円/kWh 円"),
        of("named_value.window").set("/own/values/import/window/lag", "2").says("輸入価格 5か月前～3か月前 4か月前～2か月前"),
        of("definition.by_row").raise("/own/values/share/by_row/night", "0.05..0.20").says("深夜 反映率 OLD NEW"),
        of("definition.by_area").raise("/own/values/upper/by_area/tokyo", "0.10..2.00").says("追加基準 OLD NEW"),
        of("definition.formula").reword("/own/values/mean/formula", "1.2", "1.3").says("調達単価"),
        of("definition.fuel").set("/own/values/import/fuel", "'lng'").says("輸入価格 石炭 液化天然ガス"),
        of("definition.spot").set("/own/values/price/spot/area", "'system'").says("エリアプライス 東京 システム"),
        of("definition.spot").set("/own/values/price/spot/window/months", "2").says("エリアプライス 2か月前 3か月前～2か月前"),
        of("spot_times.other_than").set("/own/values/rest/spot/other_than", "['peak', 'evening']").says("残りの平均 16 以外 20 以外"),
        of("definition.series").set("/own/values/cost/series", "'cost-new'").says("相対調達費 系列cost 系列cost-new"),
        of("definition.series").set("/capacity/values/rate/series", "'capacity-new'").says("容量拠出金相当額 88.00 154.00"),
    ]
}

#[rustfmt::skip]
fn of_outline() -> Vec<Mutation> {
    vec![
        of("tariff.until").set("/until", "'2026-06'").says("終了"),
        of("tariff.row").set("/row/spare/until", "'2026-06'").says("別枠の15kWhまで 廃止"),
        of("tariff.row").set("/row/spare/from", "'2026-07'").says("別枠の15kWhまで 新た"),
        of("tariff.set").remove("/set").says("検針日が1日 参照期間 やめ").says("検針日が1日 割引 やめ"),
        of("set.parameters_of").set("/set/parameters_of", "'2024-06'")
            .says("検針日が1日 基準燃料価格 21000").says("検針日が1日 2024年6月"),
        of("set.subsidy_delay").set("/set/subsidy_delay", "2").says("検針日が1日 割引 1か月 2か月"),
        of("set.market_delay").set("/set/market_delay", "2").says("検針日が1日 参照期間 1か月 2か月"),
    ]
}

#[rustfmt::skip]
fn of_plans() -> Vec<Mutation> {
    vec![
        of("plan_file.rates plan_rates.basic basic_charge.price").raise("/timed/basic/price", "1.00..50.00")
            .says("時間帯別 基本料金 OLD NEW"),
        of("basic_charge.per").set("/tiered/basic/per", "'kVA'").says("動力 基本料金 1kW 1kVA"),
        of("basic_charge.power_factor_base").raise("/tiered/basic/power_factor_base", "1..5").says("動力 力率 OLD NEW"),
        of("plan_rates.minimum minimum_charge.price").raise("/lighting/minimum/price", "1.00..50.00").says("電灯 最低料金 OLD NEW"),
        of("minimum_charge.row").set("/lighting/minimum/row", "'spare'").says("電灯 最低料金 最初の15kWh 別枠の15kWh"),
        // The row of a minimum charge must stand for as many kWh.
        of("minimum_charge.kwh").given("/row/spare", "{ label = '最初の20kWhまで', voltage = 'low', deemed_kwh = 20 }")
            .set("/lighting/minimum/kwh", "'20'").set("/lighting/minimum/row", "'spare'")
            .says("電灯 使用量 OLD NEW").says("電灯 最初の15kWh 最初の20kWh"),
        of("plan_rates.tiers energy_rate.price").raise("/lighting/tiers/0/price", "0.10..3.00").says("電灯 電力量料金 OLD NEW"),
        of("energy_rate.price").raise("/tiered/tiers/1/price", "0.10..0.90").says("動力 第2段階 10～6月分 OLD NEW"),
        of("energy_rate.seasons").raise("/tiered/tiers/1/seasons/0/price", "0.10..3.00").says("動力 第2段階 夏季 OLD NEW"),
        of("energy_rate.seasons").raise("/timed/times/0/seasons/0/price", "0.10..3.00").says("時間帯別 デイタイム 冬季 OLD NEW"),
        of("season.months").set("/tiered/tiers/1/seasons/0/months", "[7, 8, 9, 10]")
            .says("動力 夏季 7～9月分 7～10月分").says("動力 第2段階 10月分"),
        of("energy_rate.seasons").remove("/timed/times/0/seasons")
            .says("時間帯別 デイタイム 冬季 引き下げ").says("時間帯別 冬季 廃止"),
        of("tier.up_to").raise("/tiered/tiers/0/up_to", "10..50").says("動力 第1段階 OLD NEW")
            .says("動力 OLD をこえ NEW 10～6月分 電力量料金単価").says("動力 OLD をこえ NEW 夏季 電力量料金単価"),
        of("plan_rates.times").raise("/timed/times/1/price", "0.10..3.00").says("時間帯別 ナイトタイム OLD NEW"),
        of("time_of_use.label").set("/timed/times/1/label", "'夜間'").says("ナイトタイム 夜間"),
        of("time_of_use.row").set("/timed/times/1/row", "'metered'").says("ナイトタイム 深夜 従量"),
        of("plan_rates.direct_debit").raise("/tiered/direct_debit", "1..50").says("動力 口座振替割引 OLD NEW"),
        of("plan_rates.direct_debit").given_no("/tiered/direct_debit_note").remove("/tiered/direct_debit")
            .says("動力 口座振替割引 OLD 廃止"),
        of("plan_rates.direct_debit_note").set("/tiered/direct_debit_note", "'毎月に限ります。'").says("動力 口座振替割引 説明"),
    ]
}
