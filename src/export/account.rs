//! A short account of a notice, in finished sentences, for the fragment and the e-mail.

use rust_decimal::Decimal;
use serde::Serialize;

use super::issued::Issued;
use super::movement::Movement;
use super::prices::{Prices, SUBSIDY, figure_of};
use crate::archive::ListedRow;
use crate::notice::japanese;
use crate::pricing::amount::Printed;
use crate::pricing::{FigureId, RowFigure};

const SAMPLE: &str =
    "これは計算と体裁を示すための見本で、電気事業者の公式なお知らせではありません。";
const REVISION: &str = "電気料金等の見直し概要を公表しました。";
const FIRST_MONTH: &str =
    "このお知らせは今月分から始まります。前月の値は、同じ方法で計算した参考値です。";
const NEW_BASIS: &str = "今月から調整単価の算定の基準を見直しました。\
                         前月の単価とは基準が異なるため、単価の差は電気料金の増減と一致しないことがあります。";

/// The context of `fragment.html` and `mail.txt`.
#[derive(Serialize)]
pub struct Account<'a> {
    title: String,
    publisher: &'a str,
    audience: Option<&'a str>,
    /// That it is a 見本, was withdrawn or was corrected.
    alerts: Vec<String>,
    sections: Vec<Section>,
    notes: Vec<&'static str>,
}

/// What is said of one tariff.
#[derive(Default, Serialize)]
struct Section {
    /// The tariff's name, within an overview.
    name: Option<String>,
    paragraphs: Vec<String>,
    tables: Vec<Table>,
    notes: Vec<String>,
}

/// The prices of one set.
#[derive(Serialize)]
struct Table {
    caption: String,
    lines: Vec<Line>,
}

#[derive(Serialize)]
struct Line {
    label: String,
    /// The id of its total in the edition.
    id: FigureId,
    /// `None` if the notice gives no total.
    total: Option<String>,
    unit: String,
    /// What the total includes, and what is charged beside it.
    remark: String,
}

impl<'a> Account<'a> {
    pub fn of(notice: &'a Issued) -> Self {
        let edition = &notice.edition;
        let tariffs = Prices::all(edition);
        let mut sections = Vec::from_iter(tariffs.iter().map(|prices| Section::of(notice, prices)));
        if sections.is_empty() {
            sections.push(Section { paragraphs: vec![REVISION.into()], ..Section::default() });
        }
        let mut notes = Vec::new();
        if is_first_month(notice) && tariffs.iter().any(has_change) {
            notes.push(FIRST_MONTH);
        }
        if sections.iter().any(Section::has_triangle) {
            notes.push("▲はマイナスを表します。");
        }
        Self {
            title: title(notice),
            publisher: &edition.listing.publisher,
            audience: edition.gist.as_ref().and_then(|gist| gist.audience.as_deref()),
            alerts: alerts(notice),
            sections,
            notes,
        }
    }
}

fn title(notice: &Issued) -> String {
    let listing = &notice.edition.listing;
    let sample = if listing.sample { "【見本】" } else { "" };
    let again = match (notice.reissues.is_empty(), notice.withdrawals.is_empty()) {
        (false, _) => "【訂正】",
        (true, false) => "【再掲載】",
        (true, true) => "",
    };
    format!("{sample}{again}{} {}", listing.month_name(notice.edition.month), listing.name)
}

fn alerts(notice: &Issued) -> Vec<String> {
    let mut alerts = Vec::new();
    if notice.edition.listing.sample {
        alerts.push(SAMPLE.into());
    }
    for (date, reason) in &notice.withdrawals {
        let date = japanese::date(*date);
        alerts.push(format!("先に掲載したお知らせは、{date}に取り下げました。理由：{reason}"));
    }
    for (date, reason) in &notice.reissues {
        alerts.push(format!("{}に訂正しました：{reason}", japanese::date(*date)));
    }
    alerts
}

fn is_first_month(notice: &Issued) -> bool {
    notice.edition.gist.as_ref().is_some_and(|gist| gist.first_month)
}

fn has_change(prices: &Prices) -> bool {
    prices.listing.headline_row().is_some_and(|row| Movement::of(prices, row, None).is_some())
}

impl Section {
    fn of(notice: &Issued, prices: &Prices) -> Self {
        let headlines = prices.told_sets().filter_map(|set| headline(notice, prices, set));
        let mut paragraphs = Vec::from_iter(headlines);
        if prices.names.revised {
            paragraphs.push(NEW_BASIS.into());
        }
        if let Some(terms) = later_terms(prices) {
            paragraphs.push(format!(
                "{terms}は、決まりしだい別にお知らせします。ご請求には、それも反映します。"
            ));
        }
        Self {
            name: prices.branch.part.is_some().then(|| prices.names.name.clone()),
            paragraphs,
            tables: prices.told_sets().map(|set| Table::of(prices, set)).collect(),
            notes: prices.names.set_notes.clone(),
        }
    }

    fn has_triangle(&self) -> bool {
        let lines = self.tables.iter().flat_map(|table| &table.lines);
        let amounts = lines.flat_map(|line| line.total.iter().chain([&line.remark]));
        amounts.chain(&self.paragraphs).any(|text| text.contains('▲'))
    }
}

/// The headline row's price in one set, and how it moved. It names the row and the customers,
/// since other prices may have gone another way.
fn headline(notice: &Issued, prices: &Prices, set: Option<&str>) -> Option<String> {
    let row = prices.listing.headline_row()?;
    let total = Printed::price(prices.total(row, set)?, prices.minus());
    let whose = set.map(|set| prices.set_label(set)).or(prices.names.headline_for.as_deref());
    let whose = whose.map(|whose| format!("{whose}の")).unwrap_or_default();
    let name = price_name(prices, None);
    let mut text = format!("{whose}「{}」の{name}は、{total}{}です。", row.label, row.unit);
    // Without a gist, only a published month before it shows that this is no first month.
    let may_compare = notice.edition.gist.is_some() || notice.follows_another;
    if may_compare && let Some(movement) = Movement::of(prices, row, set) {
        text += &movement.sentences(is_first_month(notice));
    }
    Some(text)
}

/// The total's name, with whom it is for and what it holds or lacks in one pair of brackets.
fn price_name(prices: &Prices, whose: Option<&str>) -> String {
    let mut remarks = Vec::from_iter(whose.map(str::to_owned));
    remarks.extend(prices.adds_tax().then(|| "税込".to_owned()));
    remarks.extend(later_terms(prices).map(|terms| format!("{terms}を除く")));
    let name = &prices.names.total_name;
    if remarks.is_empty() { name.clone() } else { format!("{name}（{}）", remarks.join("、")) }
}

fn later_terms(prices: &Prices) -> Option<String> {
    let terms = prices.listing.announced_later.iter().map(|term| term.label.as_str());
    Some(Vec::from_iter(terms).join("と")).filter(|terms| !terms.is_empty())
}

impl Table {
    fn of(prices: &Prices, set: Option<&str>) -> Self {
        let is_one_of_several = prices.told_sets().count() > 1;
        let main_label = prices.names.main_label.as_deref().filter(|_| is_one_of_several);
        let whose = set.map(|set| prices.set_label(set)).or(main_label);
        Self {
            caption: price_name(prices, whose),
            lines: prices.listing.rows.iter().map(|row| Line::of(prices, row, set)).collect(),
        }
    }
}

impl Line {
    fn of(prices: &Prices, row: &ListedRow, set: Option<&str>) -> Self {
        let total = prices.total(row, set);
        Self {
            label: row.label.clone(),
            id: prices.total_id(row, set),
            total: total.map(|total| Printed::price(total, prices.minus()).to_string()),
            unit: row.unit.clone(),
            remark: remarks(prices, row, set).join("、"),
        }
    }
}

fn remarks(prices: &Prices, row: &ListedRow, set: Option<&str>) -> Vec<String> {
    let printed = |amount: Decimal| Printed::price(amount, prices.minus());
    let has_total = prices.total(row, set).is_some();
    let mut remarks = Vec::new();
    let mut beside = Vec::new();
    for component in prices.components() {
        let Some(amount) = prices.price(row, figure_of(component.id), set) else { continue };
        let name = component.name;
        if component.per_kw {
            beside.push(format!("ほかに{name} {}円/kW", printed(amount)));
        } else if component.id == SUBSIDY && amount.is_zero() {
            continue;
        } else if !has_total {
            remarks.push(format!("{name} {}円", printed(amount)));
        } else if component.id == SUBSIDY {
            remarks.push(format!("割引 {}円を含む", printed(amount)));
        }
    }
    if let Some(amount) = prices.price(row, RowFigure::BeforeTax, set) {
        remarks.push(format!("税抜では{}円", printed(amount)));
    }
    remarks.extend(beside);
    remarks
}
