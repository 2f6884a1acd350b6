//! The page of one version of a term: one that is stored, or a new one that starts as a copy.

use serde::Serialize;

use super::block;
use super::chosen::{Chosen, Heading, back_to_tariff};
use super::fold::Fold;
use super::grid::{Column, Grid};
use super::prices::{LivePage, Outcome, Prices};
use super::version_form::{Form, START};
use crate::app::field::{Control, Field};
use crate::app::reply::Reply;
use crate::app::setting;
use crate::app::visit::Visit;
use crate::inputs::typed;
use crate::message::msg;
use crate::notice::japanese;
use crate::pricing::Month;
use crate::problem::Result;

#[derive(Serialize)]
struct Page {
    heading: Heading,
    /// Those of the version, or of the one that it is copied from.
    months: String,
    /// Only a new version has this field.
    start: Option<Field>,
    sections: Vec<SectionView>,
    grid: Option<Grid>,
    /// Whether the grid has columns for values that are the same in every area.
    has_common_values: bool,
    folds: Vec<Fold>,
    /// The block as the file has it.
    stored: String,
    prices: Prices,
}

#[derive(Serialize)]
struct SectionView {
    title: String,
    fields: Vec<Field>,
}

pub fn page(visit: &Visit) -> Result<Reply> {
    let workspace = visit.shared_workspace()?;
    let inputs = &workspace.inputs;
    let Some(chosen) = Chosen::of(visit, inputs) else {
        return back_to_tariff(visit, inputs, None);
    };
    if chosen.version.is_some_and(|version| version.terms.is_none()) {
        return super::ending::cancel(visit);
    }
    let Some(form) = Form::new(visit, inputs, &chosen)? else {
        return back_to_tariff(visit, inputs, None);
    };
    let is_post = visit.form.is_post;
    let change = if is_post { form.change(visit)? } else { form.unchanged() };
    let outcome = Outcome::of(visit, &workspace, change.as_ref());
    if let Some(change) = change.as_ref().filter(|_| is_post && visit.is_sound()) {
        if change.edits.is_empty() {
            return back_to_tariff(visit, inputs, Some("unchanged"));
        }
        if visit.save(&change.edits) {
            return back_to_tariff(visit, inputs, Some("saved"));
        }
    }
    let prices = Prices::new(visit, inputs, change.as_ref(), &outcome);
    visit.page("version", Page::new(visit, &form, prices))
}

/// The prices for what has been typed so far.
pub fn live(visit: &Visit) -> Result<Reply> {
    let workspace = visit.shared_workspace()?;
    let inputs = &workspace.inputs;
    let mut change = None;
    if let Some(chosen) = Chosen::of(visit, inputs)
        && let Some(form) = Form::new(visit, inputs, &chosen)?
    {
        change = form.change(visit)?;
    }
    let outcome = Outcome::of(visit, &workspace, change.as_ref());
    visit.page(
        "term-prices",
        LivePage { prices: Prices::new(visit, inputs, change.as_ref(), &outcome) },
    )
}

impl Page {
    fn new(visit: &Visit, form: &Form, prices: Prices) -> Self {
        let sections = form.settings.sections.iter().filter(|section| !section.settings.is_empty());
        let sections = sections.map(|section| SectionView {
            title: visit.say(section.title.clone()),
            fields: setting::fields(&section.settings, visit),
        });
        let common = form.settings.common.iter().map(|common| &common.column);
        let columns: Vec<&Column> = form.settings.by_area.iter().chain(common).collect();
        let place = &form.shown.place;
        Self {
            heading: form.chosen.heading(visit, form.inputs, place),
            months: visit.say(form.chosen.months_name(form.shown.period)),
            start: form.is_new().then(|| start_field(visit)),
            sections: sections.collect(),
            grid: Grid::new(visit, &form.holders.areas(), &columns),
            has_common_values: !form.settings.common.is_empty(),
            folds: form.folds(visit),
            stored: block::text(block::kind_of(place), &form.stored),
            prices,
        }
    }
}

/// It is blank unless the address names a month: the app proposes none.
pub fn start_field(visit: &Visit) -> Field {
    let named = typed::month(visit.field("from")).map(japanese::month).unwrap_or_default();
    let field = visit.form_field(START, msg!("term-first-month"), Control::Month, named);
    Field { help: Some(visit.say(msg!("term-month-help"))), ..field }
}

/// The first month that was typed for a new term.
pub fn typed_start(visit: &Visit) -> Option<Month> {
    visit.needed(START, typed::month)
}
