//! A new notice of every month: of one tariff, or an overview of several.

use crate::app::field::Field;
use crate::app::form::{FormPage, Section, choice, key_field, key_month, tick_field};
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::change::notices::CreateNotice;
use crate::inputs::keys::{notice, overview};
use crate::inputs::{Inputs, Layout, typed};
use crate::message::msg;
use crate::pricing::{Month, Tariff};
use crate::problem::Result;

pub fn edit(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    if visit.form.is_post
        && let Some(change) = typed_notice(visit, &workspace.inputs)
        && let Some(saved) = visit.submit(&change)
    {
        return visit.go(&format!("notice?id={}&done=saved", encoded(&saved.outcome)));
    }
    let tariffs = workspace.inputs.announceable();
    let ticks = tariffs.map(|tariff| tick_field(visit, &tick_name(tariff), &tariff.name, false));
    let address = "new-notice".into();
    let mut page = FormPage::new(visit, msg!("notices-new"), address, msg!("notices-go-on"));
    page.sections = vec![
        Section::new(visit, overview::TARIFFS.label(), vec![ticks.collect()])
            .note(visit, msg!("notices-new-note")),
        Section::new(visit, msg!("notices-look"), vec![fields(visit, workspace.opening_month())]),
    ];
    page.show(visit)
}

fn tick_name(tariff: &Tariff) -> String {
    format!("tariff.{}", tariff.id)
}

fn layouts() -> impl Iterator<Item = Layout> {
    Layout::SINGLE.into_iter().chain([Layout::Overview])
}

fn fields(visit: &Visit, due: Month) -> Vec<Field> {
    let options = layouts().map(|layout| choice(visit, layout.key(), layout.name())).collect();
    let help = Some(visit.say(msg!("notices-name-help")));
    vec![
        Field { help, ..key_field(visit, notice::NAME, "") },
        Field { options, ..key_field(visit, notice::LAYOUT, Layout::Comparison.key()) },
        key_month(visit, notice::FROM, Some(due)),
    ]
}

fn typed_notice(visit: &Visit, inputs: &Inputs) -> Option<CreateNotice> {
    let ticked = inputs.announceable().filter(|tariff| visit.has(&tick_name(tariff)));
    let layout = layouts().find(|layout| layout.key() == visit.field(notice::LAYOUT.name));
    Some(CreateNotice {
        tariffs: ticked.map(|tariff| tariff.id.clone()).collect(),
        layout: layout.unwrap_or(Layout::Comparison),
        name: visit.parsed(notice::NAME.name, typed::text),
        from: visit.needed(notice::FROM.name, typed::month)?,
    })
}
