//! One tariff's page.

use indexmap::IndexMap;
use serde::Serialize;

use super::general::{self, General};
use super::prices::RecentPrices;
use super::stated::{self, Agreement, Sent};
use super::wording::{
    area_heading, area_names, end_name, notice_links, period_name, saved, tariff_links,
};
use crate::app::form::{Link, file_text};
use crate::app::names::voltage_name;
use crate::app::reply::{Reply, encoded};
use crate::app::terms::timeline::Timeline;
use crate::app::visit::Visit;
use crate::change::tariffs::ForgetStatedPrices;
use crate::inputs::{Inputs, TariffFile};
use crate::pricing::{Row, Tariff};
use crate::problem::Result;
use crate::workspace::Workspace;

#[derive(Serialize)]
struct Page {
    /// As an address has it.
    id: String,
    name: String,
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
    sent: Option<Sent>,
    /// The file as it stands, for what no form holds.
    source: Option<String>,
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
    /// The id of the file in which it stands, as an address has it.
    file: String,
}

pub fn edit(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let file = TariffFile::named(&workspace.inputs, visit.field("id"))?;
    if visit.form.is_post
        && visit.submit(&general::typed_change(visit, &workspace.inputs, &file)).is_some()
    {
        return saved(visit, file.id);
    }
    show(visit, &workspace, &file)
}

fn show(visit: &Visit, workspace: &Workspace, file: &TariffFile) -> Result<Reply> {
    let inputs = &workspace.inputs;
    let last = file.last_month(inputs);
    let areas = file.members.iter().filter_map(|member| AreaLine::of(visit, inputs, file, member));
    let page = Page {
        id: encoded(file.id),
        name: file.name.into(),
        end: end_name(visit, inputs, file),
        notices: notice_links(visit, file.notices(inputs)),
        used_by: tariff_links(visit, file.includers(inputs)),
        general: General::of(visit, inputs, file),
        areas: areas.collect(),
        lists_areas: file.lists_areas(),
        rows: rows(visit, file),
        timeline: Timeline::of(visit, inputs, file.id),
        prices: RecentPrices::of(visit, inputs, file, workspace.opening_month().min(last)),
        stated: Agreement::of(visit, workspace, file)?,
        sent: Sent::of(visit, workspace, file),
        source: file_text(visit, &file.place().file)?,
    };
    visit.page("tariffs/tariff", page)
}

impl AreaLine {
    fn of(visit: &Visit, inputs: &Inputs, file: &TariffFile, member: &Tariff) -> Option<Self> {
        let area = member.area?;
        Some(Self {
            key: area.key(),
            name: visit.say(area_heading(area)),
            months: period_name(visit, file, member.period),
            is_announced: !inputs.announced_months(member).is_empty(),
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
        let areas = holders.iter().filter_map(|holder| holder.area);
        let is_partial = holders.len() < file.members.len();
        Self {
            id: row.id.clone(),
            title: row.title(),
            voltage: visit.say(voltage_name(row.voltage)),
            months: period_name(visit, file, row.period),
            areas: is_partial.then(|| visit.say(area_names(areas))),
            file: encoded(TariffFile::id_of(&row.place)),
        }
    }
}

/// Keeps the pasted prices, or forgets all those of the tariff.
pub fn save_stated_prices(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let file = TariffFile::named(&workspace.inputs, visit.field("id"))?;
    if visit.has("forget") {
        if visit.submit(&ForgetStatedPrices { tariff: file.id.into() }).is_some() {
            return saved(visit, file.id);
        }
    } else if let Some(address) = stated::receive(visit, &workspace, &file) {
        return visit.go(&address);
    }
    show(visit, &workspace, &file)
}
