//! Published prices as one CSV table, with a line for each.

use std::borrow::Cow;

use indexmap::{IndexMap, IndexSet};
use rust_decimal::Decimal;

use super::draft_mark::DRAFT;
use super::issued::Issued;
use crate::archive::ListedRow;
use crate::archive::prices::{Prices, SUBSIDY, USUAL_NAMES, figure_of};
use crate::notice::japanese;
use crate::pricing::MonthKind;
use crate::render::csv;

/// The headings before the components, and those after them.
const LEADING: [&str; 10] = [
    "料金月",
    "使用月",
    "お知らせ",
    "料金メニュー",
    "料金メニューID",
    "エリア",
    "区分",
    "区分ID",
    "対象",
    "対象ID",
];
const TRAILING: [&str; 5] = ["割引前", "適用単価", "単位", "版", "見本"];

pub fn csv(notices: &[Issued]) -> String {
    let tariffs = Vec::from_iter(notices.iter().flat_map(Issued::tariffs));
    let components = component_headings(&tariffs);
    let mut lines = Vec::new();
    for notice in notices {
        for prices in &notice.tariffs() {
            let own = components_by_heading(prices);
            let ids = Vec::from_iter(components.iter().map(|heading| own.get(heading).copied()));
            for set in prices.sets() {
                let rows = prices.listing.rows.iter();
                let rows = rows.filter(|row| !notice.is_repeat(prices.id, &row.id, set));
                lines.extend(rows.map(|row| line(notice, prices, row, set, &ids)));
            }
        }
    }
    let components = components.iter().map(String::as_str);
    let headings = Vec::from_iter(LEADING.into_iter().chain(components).chain(TRAILING));
    String::from_utf8(csv::table(&headings, lines)).expect("every cell is text")
}

/// The usual terms stand in every file, so that their columns keep their places. The subsidy is last.
fn component_headings(tariffs: &[Prices]) -> IndexSet<String> {
    let [usual @ .., (_, subsidy)] = USUAL_NAMES;
    let mut headings = IndexSet::from(usual.map(|(_, name)| name.to_owned()));
    for prices in tariffs {
        let own = components_by_heading(prices).into_iter();
        headings.extend(own.filter(|(_, id)| *id != SUBSIDY).map(|(heading, _)| heading));
    }
    headings.insert(subsidy.into());
    headings
}

/// The ids of a tariff's components. A term whose name is taken gets its id beside it.
fn components_by_heading<'a>(prices: &'a Prices) -> IndexMap<String, &'a str> {
    let mut ids = IndexMap::new();
    for component in prices.components() {
        let mut heading = component.name.to_owned();
        if component.per_kw {
            heading += "（円/kW）";
        }
        if ids.contains_key(&heading) || is_reserved(&heading, component.id) {
            heading += &format!("（{}）", component.id);
        }
        ids.insert(heading, component.id);
    }
    ids
}

/// Whether the heading belongs to another column than that of the component `id`.
fn is_reserved(heading: &str, id: &str) -> bool {
    LEADING.contains(&heading)
        || TRAILING.contains(&heading)
        || USUAL_NAMES.iter().any(|(usual, name)| *name == heading && *usual != id)
}

/// `components` has, for each column, the id of the tariff's component in it.
fn line(
    notice: &Issued,
    prices: &Prices,
    row: &ListedRow,
    set: Option<&str>,
    components: &[Option<&str>],
) -> Vec<Cow<'static, str>> {
    let edition = prices.edition;
    let kind = MonthKind::from_flag(prices.listing.months_of_use);
    let month_of_use = match kind {
        MonthKind::Use => japanese::tariff_month(edition.month, kind),
        MonthKind::Billing => String::new(),
    };
    let mut cells = vec![
        text(&japanese::billing_month(kind.billed(edition.month).0)),
        text(&month_of_use),
        text(&edition.notice),
        text(&prices.names.name),
        text(prices.id),
        text(prices.names.area.as_deref().unwrap_or_default()),
        text(&row.label),
        text(&row.id),
        text(set.map_or("", |set| prices.set_label(set))),
        text(set.unwrap_or_default()),
    ];
    cells.extend(
        components.iter().map(|id| number(id.and_then(|id| prices.price(row, figure_of(id), set)))),
    );
    cells.extend([
        number(prices.before_subsidy(row, set)),
        number(prices.to_bill(row, set)),
        text(&row.unit),
        edition.edition.to_string().into(),
        text(&marks(notice)),
    ]);
    cells
}

/// A draft has no column of its own, so that a trial load reads the same columns as the real one.
fn marks(notice: &Issued) -> String {
    let draft = notice.is_draft.then_some(DRAFT);
    let sample = notice.edition.listing.sample.then_some("見本");
    Vec::from_iter(draft.into_iter().chain(sample)).join("・")
}

fn text(text: &str) -> Cow<'static, str> {
    csv::inert(text).into_owned().into()
}

fn number(amount: Option<Decimal>) -> Cow<'static, str> {
    amount.map(|amount| amount.to_string()).unwrap_or_default().into()
}
