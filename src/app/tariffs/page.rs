//! One tariff's page.

use indexmap::IndexMap;
use serde::Serialize;

use super::dated_list::DatedList;
use super::file::{self, Link, TariffFile, area_heading};
use super::general::{self, General};
use super::prices::RecentPrices;
use super::stated::{self, Agreement};
use crate::app::names::voltage_name;
use crate::app::reply::{Reply, encoded};
use crate::app::terms::timeline::Timeline;
use crate::app::visit::Visit;
use crate::inputs::text::Text;
use crate::message::Message;
use crate::pricing::{Period, Row, Tariff};
use crate::problem::Result;
use crate::workspace::Workspace;

#[derive(Serialize)]
struct Page {
    tariff: Link,
    end: Option<String>,
    notices: Vec<Link>,
    /// The tariffs that take rows or terms from this one.
    used_by: Vec<Link>,
    general: General,
    areas: Vec<AreaLine>,
    /// Whether the file lists its areas, so that one can join or leave.
    lists_areas: bool,
    rows: Vec<RowLine>,
    timeline: Timeline,
    prices: RecentPrices,
    stated: Agreement,
    /// The file as it stands, for what no form holds.
    source: String,
}

#[derive(Serialize)]
struct AreaLine {
    key: &'static str,
    name: String,
    months: Option<String>,
    is_announced: bool,
}

#[derive(Serialize)]
struct RowLine {
    id: String,
    title: String,
    voltage: String,
    months: Option<String>,
    /// `None` if all the tariff's areas have it.
    areas: Option<String>,
    /// Whether it stands in this file, and not in one that it includes.
    is_own: bool,
}

pub fn edit(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let file = TariffFile::named(&workspace.inputs, visit.field("id"))?;
    if visit.form.is_post && general::save(visit, &workspace, &file) {
        return file::saved(visit, file.id);
    }
    show(visit, &workspace, &file)
}

pub fn show(visit: &Visit, workspace: &Workspace, file: &TariffFile) -> Result<Reply> {
    let inputs = &workspace.inputs;
    let last = file.last_month(inputs);
    let users = TariffFile::all(inputs).into_iter().filter(|other| other.draws_on(file));
    let source = Text::read(&visit.root, &file.place().file)?;
    let page = Page {
        tariff: file.link(),
        end: file.period_name(Period { last, ..Period::ALWAYS }).map(|end| visit.say(end)),
        notices: file.notices(inputs).into_iter().map(Link::to_notice).collect(),
        used_by: users.map(|user| user.link()).collect(),
        general: General::of(visit, inputs, file),
        areas: file
            .members
            .iter()
            .filter_map(|it| AreaLine::of(visit, workspace, file, it))
            .collect(),
        lists_areas: !DatedList::areas(&visit.root, &file.place())?.is_empty(),
        rows: rows(visit, file),
        timeline: Timeline::of(visit, inputs, file.id),
        prices: RecentPrices::of(visit, inputs, file, workspace.opening_month().min(last)),
        stated: Agreement::of(visit, workspace, file)?,
        source: source.map(|text| text.content).unwrap_or_default(),
    };
    visit.page("tariffs/tariff", page)
}

impl AreaLine {
    fn of(
        visit: &Visit,
        workspace: &Workspace,
        file: &TariffFile,
        member: &Tariff,
    ) -> Option<Self> {
        let area = member.area?;
        let mut parts = workspace.inputs.notices.iter().flat_map(|notice| notice.parts());
        Some(Self {
            key: area.key(),
            name: visit.say(area_heading(area)),
            months: file.period_name(member.period).map(|months| visit.say(months)),
            is_announced: parts.any(|part| part.tariff.id == member.id),
        })
    }
}

/// Rows that read alike in several areas have one line.
fn rows(visit: &Visit, file: &TariffFile) -> Vec<RowLine> {
    let mut alike: IndexMap<_, (&Row, Vec<&Tariff>)> = IndexMap::new();
    for member in &file.members {
        for row in &member.rows {
            let likeness = (&row.id, row.title(), row.period);
            alike.entry(likeness).or_insert((row, Vec::new())).1.push(member);
        }
    }
    alike.values().map(|(row, holders)| RowLine::of(visit, file, row, holders)).collect()
}

impl RowLine {
    fn of(visit: &Visit, file: &TariffFile, row: &Row, holders: &[&Tariff]) -> Self {
        let areas = holders.iter().filter_map(|holder| Some(holder.area?.japanese()));
        let is_partial = holders.len() < file.members.len();
        Self {
            id: row.id.clone(),
            title: row.title(),
            voltage: visit.say(voltage_name(row.voltage)),
            months: file.period_name(row.period).map(|months| visit.say(months)),
            areas: is_partial.then(|| visit.say(Message::joined(areas, "、"))),
            is_own: file.holds(&row.place),
        }
    }
}

/// Keeps the pasted prices, or forgets all those of the tariff.
pub fn save_stated_prices(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let file = TariffFile::named(&workspace.inputs, visit.field("id"))?;
    if visit.has("forget") {
        if visit.save(&stated::removals(&workspace.inputs, &file)) {
            return file::saved(visit, file.id);
        }
    } else if let Some(left_out) = stated::record(visit, &file) {
        return visit.go(&format!("tariff?id={}&left-out={left_out}#past", encoded(file.id)));
    }
    show(visit, &workspace, &file)
}
