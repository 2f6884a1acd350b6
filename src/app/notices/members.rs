//! The tariffs of a notice and the rows that it prints of each. An overview has a line for each.

use crate::app::field::{Control, Field};
use crate::app::form::{Line, Link, Section, Table, choice, month_field, tick_field};
use crate::app::visit::Visit;
use crate::change::notices::{self, RowChoice};
use crate::inputs::edit::Listed;
use crate::inputs::keys::{monthly, overview};
use crate::inputs::{Layout, Monthly, Notice, typed};
use crate::message::{Said, msg};
use crate::pricing::{Month, Period, Row};
use crate::problem::Result;
use crate::workspace::Workspace;

const JOINING: &str = "joining";
const JOINS_IN: &str = "joins-in";

pub fn sections(visit: &Visit, workspace: &Workspace, notice: &Notice) -> Result<Vec<Section>> {
    if let Some(part) = notice.monthly() {
        let ticks = row_ticks(visit, part);
        let section =
            (!ticks.is_empty()).then(|| Section::new(visit, monthly::ROWS.label(), vec![ticks]));
        return Ok(Vec::from_iter(section));
    }
    let members = notices::members(&workspace.inputs, notice)?;
    let mut positions = Vec::from_iter(0..members.len());
    positions.sort_by_key(|at| notice.tariffs().position(|it| it.id == members[*at].name));
    let lines = positions.into_iter().filter_map(|at| line(visit, notice, &members, at));
    let headings = [msg!("notices-member"), msg!("notices-joins-in"), msg!("notices-leaves-after")];
    let table = Table { headings: headings.map(|it| visit.say(it)).into(), lines: lines.collect() };
    let listed = Section::new(visit, overview::TARIFFS.label(), Vec::new());
    Ok(vec![
        Section { table: Some(table), ..listed.note(visit, msg!("notices-members-note")) },
        joining_section(visit, workspace, notice),
    ])
}

/// The fields that say whether a member is listed, from when and until when.
fn field_names(at: usize, member: &Listed) -> [String; 3] {
    ["listed", "joins", "leaves"].map(|what| format!("{what}.{at}.{}", member.name))
}

/// `None` for one that is not sold in the months for which it is listed.
fn line(visit: &Visit, notice: &Notice, members: &[Listed], at: usize) -> Option<Line> {
    let member = &members[at];
    let part = notice.parts().iter().find(|part| part.tariff.id == member.name)?;
    let tariff = &part.tariff;
    let name = &tariff.name;
    let is_of_one_file = notice.tariffs().all(|other| other.file_id() == tariff.file_id());
    let area = tariff.area.filter(|_| is_of_one_file && tariff.family.is_some());
    let heading = area.map_or(name.said(), |area| msg!("tariffs-area", area = area.japanese()));
    let [listed, joins, leaves] = field_names(at, member);
    let sold = tariff.period.overlap(notice.period).filter(|sold| *sold != notice.period);
    let help = |sold: Period| visit.say(msg!("notices-sold", months = visit.months_name(sold)));
    // One that left and came back has the same rows both times.
    let is_repeated = members[..at].iter().any(|earlier| earlier.name == member.name);
    Some(Line {
        head: Field { help: sold.map(help), ..tick_field(visit, &listed, heading, true) },
        details: if is_repeated { Vec::new() } else { row_ticks(visit, part) },
        cells: vec![
            month_field(visit, &joins, msg!("notices-joins", name), member.from),
            month_field(visit, &leaves, msg!("notices-leaves", name), member.until),
        ],
    })
}

fn joining_section(visit: &Visit, workspace: &Workspace, notice: &Notice) -> Section {
    let candidates = notices::candidates(&workspace.inputs, notice).into_iter();
    let mut options = vec![choice(visit, "", msg!("notices-nobody-joins"))];
    options.extend(candidates.map(|tariff| choice(visit, &tariff.id, &tariff.name)));
    let first = first_unpublished(workspace, notice).max(workspace.opening_month());
    let fields = vec![
        Field {
            options,
            ..visit.form_field(JOINING, msg!("notices-joining"), Control::Choice, "")
        },
        month_field(visit, JOINS_IN, msg!("notices-joins-in"), Some(first)),
    ];
    let links = vec![Link::new(visit, msg!("notices-join-other"), "tariffs")];
    Section { links, ..Section::new(visit, msg!("notices-join"), vec![fields]).folded() }
}

/// The first month that a change can start in and leave every edition as it is.
pub fn first_unpublished(workspace: &Workspace, notice: &Notice) -> Month {
    let published = workspace.archive.published_months(&notice.id);
    published.last().map_or(notice.period.first, |last| *last + 1)
}

/// An overview's members, if any was edited.
pub fn typed_members(
    visit: &Visit,
    workspace: &Workspace,
    notice: &Notice,
) -> Result<Option<Vec<Listed>>> {
    if notice.layout != Layout::Overview {
        return Ok(None);
    }
    let stored = notices::members(&workspace.inputs, notice)?;
    let month = |name: &str, stored| {
        if visit.is_edited(name) { visit.parsed(name, typed::month) } else { stored }
    };
    let mut members = Vec::new();
    for (at, member) in stored.iter().enumerate() {
        let [listed, joins, leaves] = field_names(at, member);
        if visit.has(&listed) || !visit.is_edited(&listed) {
            let from = month(&joins, member.from);
            let until = month(&leaves, member.until);
            members.push(Listed { from, until, ..member.clone() });
        }
    }
    Ok((members != stored).then_some(members))
}

pub fn typed_joining(visit: &Visit) -> Option<Listed> {
    let tariff = visit.parsed(JOINING, typed::text)?;
    Some(Listed::new(&tariff, visit.needed(JOINS_IN, typed::month)))
}

fn row_name(part: &Monthly, row: &Row) -> String {
    format!("row.{}.{}", part.tariff.id, row.id)
}

/// A tariff's only row needs no box.
fn row_ticks(visit: &Visit, part: &Monthly) -> Vec<Field> {
    let rows = part.tariff.rows.iter().filter(|_| part.tariff.rows.len() > 1);
    let is_printed = |row: &Row| part.rows.contains(&row.id);
    rows.map(|row| tick_field(visit, &row_name(part, row), row.title(), is_printed(row))).collect()
}

/// The rows whose boxes were edited.
pub fn typed_rows(visit: &Visit, notice: &Notice) -> Vec<RowChoice> {
    let mut choices = Vec::new();
    for part in notice.parts() {
        let edited = part.tariff.rows.iter().filter(|row| visit.is_edited(&row_name(part, row)));
        choices.extend(edited.map(|row| RowChoice {
            tariff: part.tariff.id.clone(),
            row: row.id.clone(),
            is_printed: visit.has(&row_name(part, row)),
        }));
    }
    choices
}
