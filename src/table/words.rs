//! What the words of a heading say. All take text with width, case and white space folded away.

use crate::pricing::MonthKind;

pub const THREE_MONTHS: &str =
    "3か月 3ヶ月 3ヵ月 3カ月 3ケ月 3箇月 三か月 三ヶ月 3-month 3month 3mo 四半期";
const SINGLE_MONTH: &str = "単月 月次 当月実績 1か月 1ヶ月 1ヵ月 1カ月 monthly single";
const EARLIER: &str = "前年 昨年 去年 前月 先月 前回 前期 previous prior lastyear lastmonth";
const FORECAST: &str = "見込 見通 予測 予想 想定 試算 計画 推計 推定 予算 暫定 仮置 仮値 仮定 未確定 \
    (予定) (仮) (予) (見) forecast estimate outlook projected projection budget";
pub const SUBSIDIES: &str =
    "割引 値引き 値引 補助 補助金 支援 料金支援 激変緩和 激変緩和措置 特別措置 負担軽減";
const ACTUAL: &str = "実績 確定 確報 速報 actual";
/// What heads a row that sums up the others.
const SUMMARIES: &str = "合計 計 平均 最大 最小 最高 最低 上期 下期 total average sum max min";

/// Whether the text has one of the words, which spaces part.
pub fn any(text: &str, words: &str) -> bool {
    words.split_whitespace().any(|word| text.contains(word))
}

pub fn is_three_months(text: &str) -> bool {
    any(text, THREE_MONTHS)
}

pub fn is_single_month(text: &str) -> bool {
    any(text, SINGLE_MONTH) && !is_three_months(text)
}

pub fn is_earlier(text: &str) -> bool {
    any(text, EARLIER)
}

pub fn speaks_of_tax(text: &str) -> bool {
    any(text, "税抜 税別 税込 tax")
}

/// Whether a number with this remark is something else than a plain price.
pub fn qualifies_a_number(remark: &str) -> bool {
    any(remark, "厘 千円 百円 万円") || speaks_of_tax(remark) || is_forecast(remark)
}

pub fn mentions_forecast(text: &str) -> bool {
    any(&text.replace("補正予算", ""), FORECAST) || ["仮", "予", "予定"].contains(&text)
}

pub fn is_forecast(text: &str) -> bool {
    mentions_forecast(text) && !is_actual(text)
}

pub fn is_actual(text: &str) -> bool {
    any(&text.replace("未確定", ""), ACTUAL)
}

pub fn is_fiscal(heading: &str) -> bool {
    heading.contains("年度") || heading.starts_with("fy") || heading.starts_with("fiscal")
}

pub fn is_footnote(text: &str) -> bool {
    text.trim_start_matches('(').starts_with(['※', '*', '注'])
}

pub fn is_sentence(text: &str) -> bool {
    any(text, "。 です ます ません")
}

/// Whether a note tells of a price's origin, firmness or rounding, which makes it no other price.
pub fn says_only_where_from(note: &str) -> bool {
    let origins = "出典 出所 公表 発表 訂正 改定 変更 見直 上限 四捨五入 切り捨て 切捨 端数 税込 相当額を含む 相当額を含みます";
    // A date of publication in brackets does not excuse the sentence before it.
    let main = note.split('(').next().filter(|main| is_sentence(main)).unwrap_or(note);
    let tells_origin = any(main, origins) || is_actual(main) || mentions_forecast(main);
    tells_origin && !gives_a_price(note)
}

/// Whether it has an amount to the sen, as in `12.50円`.
fn gives_a_price(text: &str) -> bool {
    let is_sen = |four: &[char]| matches!(four, ['.', '0'..='9', '0'..='9', '円']);
    Vec::from_iter(text.chars()).windows(4).any(is_sen)
}

/// Whether it heads a line of differences, sums or remarks among the months.
pub fn stands_in_for_a_month(text: &str) -> bool {
    is_summary(text) || any(text, "差 比 増減 変動 備考 参考 change diff")
}

/// Whether a heading leaves room for a bare `4` or `2026` under it to be a month or a year.
pub fn speaks_of_dates(heading: &str) -> bool {
    any(heading, "月 年 期間 暦 自 至 month year fy from to")
}

pub fn is_summary(text: &str) -> bool {
    SUMMARIES.split(' ').any(|word| {
        text == word
            || (word.len() > 3 && text.split('(').next().is_some_and(|bare| bare.ends_with(word)))
    })
}

/// Whether a cell repeats the one above it.
pub fn is_ditto(text: &str) -> bool {
    ["〃", "同上"].contains(&text)
}

/// What stands where a price is still to come.
pub fn is_placeholder(text: &str) -> bool {
    let is_dash = text.chars().all(|c| "-‐−–—―ー─・…*?/×".contains(c));
    is_dash
        || text.starts_with('#')
        || text.starts_with("err:")
        || text.starts_with('未')
        || (text.ends_with("予定") && text.contains('月'))
        || ["n/a", "na", "tbd", "なし", "公表前", "発表待ち"].contains(&text)
}

/// A text without its footnote mark, and that mark: `19,050※1`, `4月(注2)`, `70100*`.
pub fn unmarked(text: &str) -> (&str, &str) {
    let start =
        ["※", "*", "(注", "(※", "(*", "注", "†"].iter().filter_map(|mark| text.find(mark)).min();
    match start {
        Some(0) => text
            .split_at_checked(text.len() - text.trim_start_matches(['※', '*', '†']).len())
            .map_or((text, ""), |(mark, rest)| (rest, mark)),
        Some(start) => (&text[..start], text[start..].trim_matches(['(', ')'])),
        None => (text, ""),
    }
}

/// A heading without a mark such as `※1`. A remark such as `※見込み` stays, being part of what it says.
pub fn without_footnote_mark(heading: &str) -> &str {
    let (text, mark) = unmarked(heading);
    if heading.starts_with(['※', '*', '†']) && text.parse::<u8>().is_ok() {
        return "";
    }
    let is_remark = mark.chars().any(|c| c.is_alphabetic() && c != '注');
    if is_remark { heading } else { text }
}

/// What a column of months or years holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Billing,
    Window,
    From,
    To,
    /// Months, of a kind that the heading does not settle.
    Undecided,
    /// Months that the heading says are not, or may not be, billing months.
    Other,
    Year,
    /// A day of publication or the like.
    Irrelevant,
}

/// `heading` is a column's headings from top to bottom.
pub fn role(heading: &[&str]) -> Option<Role> {
    let all = heading.concat().replace(['_', '-'], "");
    let last = heading.last().and_then(|last| last.split('(').next()).unwrap_or_default();
    let is_end = |words| names_an_end(heading, words) && !any(&all, "適用 請求");
    let role = if any(&all, "単価 価格 price") && !any(last, "期間 適用月") {
        return None;
    } else if any(
        &all,
        "公表 発表 更新 出力 印刷 発行 入力 作成 確認 通知 掲載 登録 published updated",
    ) {
        Role::Irrelevant
    } else if last.ends_with('年')
        || last.ends_with("年度")
        || ["year", "fy", "fiscalyear", "西暦", "和暦"].contains(&last)
    {
        Role::Year
    } else if any(&all, "使用 利用 受渡 供給 usage")
        || (any(&all, "適用 請求 検針") && all.contains("期間") && !any(&all, "算定 統計 平均"))
    {
        Role::Other
    } else if is_end("自 from 開始 始期 start") {
        Role::From
    } else if is_end("至 to 終了 終期 end until") {
        Role::To
    } else if any(&all, "期間 window period") {
        Role::Window
    } else if any(&all, "統計 通関 算定 実績 輸入 入着") && all.contains('月') {
        Role::Other
    } else if any(&all, "適用 請求 料金月 検針 billing")
        || ["月分", "年月分", "month"].contains(&all.as_str())
    {
        Role::Billing
    } else if last.ends_with('月') && !is_earlier(last) && !is_single_month(last)
        || any(&all, "月分 月度 日付 date month")
    {
        Role::Undecided
    } else {
        return None;
    };
    Some(role)
}

/// A short word, such as 自 or `to`, counts only alone or in brackets.
fn names_an_end(heading: &[&str], words: &str) -> bool {
    words.split(' ').any(|word| {
        let sought = if word.len() > 3 { word.to_owned() } else { format!("({word})") };
        heading.iter().any(|part| *part == word || part.contains(&sought))
    })
}

/// Whether a month's own cell says that it is a month of the bill; `None` if it does not say.
pub fn says_billing(cell: &str) -> Option<bool> {
    if any(cell, "使用 利用 統計 通関 実績") {
        Some(false)
    } else {
        any(cell, "検針 請求 適用 料金").then_some(true)
    }
}

/// Whether a heading or a cell speaks of the bill itself, and not merely of a month that applies.
pub fn names_the_bill(text: &str) -> bool {
    any(text, "請求 検針 料金月 料金年月 billing")
}

/// What a heading or a month's own cell says that its months count, if it says.
pub fn month_kind(text: &str) -> Option<MonthKind> {
    if any(text, "使用月 使用分 使用年月 利用月 利用分 usage") || text.ends_with("使用")
    {
        Some(MonthKind::Use)
    } else {
        names_the_bill(text).then_some(MonthKind::Billing)
    }
}

/// Whether a title or a note says that a table's months are those of use.
pub fn says_months_are_of_use(text: &str) -> bool {
    any(
        text,
        "使用月別 使用月ごと 使用月です 使用月を示 使用月を表 使用月基準 使用月ベース 使用月)",
    )
}

/// Whether the month in a title is when something happens, and not what the prices are for.
pub fn dates_an_event(title: &str) -> bool {
    any(title, "次回 来月 翌月 前回 発表 公表 更新 作成 発行 出力 現在 時点 改定 以降")
}

/// Whether a note speaks of a unit, a sign, tax, a subsidy or months of use.
pub fn may_qualify_prices(note: &str) -> bool {
    any(note, "銭 単位 税 tax 減算 マイナス")
        || any(note, SUBSIDIES)
        || says_months_are_of_use(note)
}

/// Whether a title leaves room for months of use or of the statistics.
pub fn suggests_other_months(text: &str) -> bool {
    any(text, "使用 統計 通関 輸入")
}
