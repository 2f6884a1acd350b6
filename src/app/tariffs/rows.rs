//! Adding a row to a tariff, and putting one right.

use super::needs;
use super::wording::{address, form_page, saved};
use crate::app::field::Field;
use crate::app::form::{Link, Section, choice, key_field, key_month, query};
use crate::app::names::voltage_name;
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::change::tariffs::{AddRow, CorrectRow, RowDetails, RowOutlook};
use crate::inputs::keys::{dated, row, tariff};
use crate::inputs::{TariffFile, typed};
use crate::message::{Message, msg};
use crate::pricing::{Month, Voltage};
use crate::problem::Result;

pub fn add(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let file = TariffFile::named(&workspace.inputs, visit.field("id"))?;
    let blank = RowDetails {
        label: String::new(),
        voltage: file.members[0].rows.first().map_or(Voltage::Low, |row| row.voltage),
        deemed_kwh: None,
        from: Some(workspace.opening_month()),
    };
    let unnamed = RowDetails { label: visit.say(msg!("tariffs-new-row")), ..blank.clone() };
    let details = if visit.form.is_post { typed_details(visit, &unnamed) } else { unnamed };
    let mut change = AddRow { tariff: file.id.into(), details, values: Vec::new() };
    let outlook = change.outlook(&workspace)?;
    if visit.form.is_post {
        change.values = needs::entries(visit, &outlook.needs);
        if visit.submit(&change).is_some() {
            return saved(visit, file.id);
        }
    }
    let heading = msg!("tariffs-add-row-to", name = file.name);
    let own = address("new-row", &file);
    let mut page = form_page(visit, &file, heading, own, msg!("page-tariffs-add"));
    page.sections.push(section(visit, &blank));
    page.sections.extend(needs::sections(visit, &outlook.needs, msg!("tariffs-row-needs")));
    page.sections.extend(warnings(visit, &outlook, change.details.from));
    page.show(visit)
}

pub fn edit(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let file = TariffFile::named(&workspace.inputs, visit.field("id"))?;
    let row = file.own_row(visit.field("row"))?;
    let stored = RowDetails::of(row);
    let mut needs = Vec::new();
    if visit.form.is_post {
        let mut change = CorrectRow {
            tariff: file.id.into(),
            row: row.id.clone(),
            details: typed_details(visit, &stored),
            values: Vec::new(),
        };
        needs = visit.attempt(|| change.needs(&workspace)).unwrap_or_default();
        change.values = needs::entries(visit, &needs);
        if visit.submit(&change).is_some() {
            return saved(visit, file.id);
        }
    }
    let own = query(visit, &["id", "row"]);
    let heading = msg!("tariffs-row-of", name = file.name, row = row.title());
    let mut page = form_page(visit, &file, heading, format!("row?{own}"), msg!("page-save"));
    page.actions = vec![
        Link::new(visit, msg!("page-tariffs-set-end"), format!("end-tariff?{own}")),
        Link::new(visit, msg!("delete-link"), format!("delete?kind=row&{own}")),
    ];
    page.sections.push(section(visit, &stored).note(visit, msg!("tariffs-row-values-note")));
    page.sections.extend(needs::sections(visit, &needs, msg!("tariffs-earlier-needs")));
    page.show(visit)
}

fn section(visit: &Visit, stored: &RowDetails) -> Section {
    let options = Voltage::ALL.map(|it| choice(visit, it.key(), voltage_name(it))).into();
    let kwh = stored.deemed_kwh.map(|kwh| kwh.to_string()).unwrap_or_default();
    let help = Some(visit.say(msg!("tariffs-from-help")));
    let lines = vec![
        vec![key_field(visit, row::LABEL, &stored.label)],
        vec![
            Field { options, ..key_field(visit, row::VOLTAGE, stored.voltage.key()) },
            Field { help, ..key_month(visit, dated::FROM, stored.from) },
            key_field(visit, row::DEEMED_KWH, kwh),
        ],
    ];
    Section::new(visit, tariff::ROW.label(), lines)
}

/// What is wrong is noted beside its field, and left as it is `stored`.
fn typed_details(visit: &Visit, stored: &RowDetails) -> RowDetails {
    let voltage = Voltage::ALL.into_iter().find(|it| it.key() == visit.field(row::VOLTAGE.name));
    let kwh = |text: &str| typed::amount(text, row::DEEMED_KWH.range());
    let from = visit.parsed(dated::FROM.name, typed::month);
    RowDetails {
        label: visit.needed(row::LABEL.name, typed::text).unwrap_or(stored.label.clone()),
        voltage: voltage.unwrap_or(stored.voltage),
        deemed_kwh: visit.parsed(row::DEEMED_KWH.name, kwh),
        from: from.or(stored.from.filter(|_| visit.has(dated::FROM.name))),
    }
}

/// What else the row meets, if anything.
fn warnings(visit: &Visit, outlook: &RowOutlook, from: Option<Month>) -> Option<Section> {
    let mut section = Section::of_links(visit, msg!("tariffs-row-mind"), Vec::new());
    if !outlook.passing.is_empty() {
        let names = Message::joined(outlook.passing.iter().cloned(), ", ");
        section.remarks.push(visit.say(msg!("tariffs-row-passed", names)));
    }
    if !outlook.also_in.is_empty() {
        let names = Message::joined(&outlook.also_in, ", ");
        section.remarks.push(visit.say(msg!("tariffs-row-also-in", names)));
    }
    if !outlook.unscaled.is_empty() {
        section.remarks.push(visit.say(msg!("tariffs-row-unscaled")));
    }
    for version in &outlook.unscaled {
        let mut page = format!("version?tariff={}&term={}", encoded(&version.tariff), version.term);
        // A version that starts before the row needs a successor. A later one is corrected itself.
        if Some(version.start) >= from {
            page += &format!("&from={}", version.start);
        }
        section.links.push(Link::new(visit, version.name.clone(), page));
    }
    (!section.remarks.is_empty()).then_some(section)
}
