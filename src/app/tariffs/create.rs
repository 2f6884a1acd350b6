//! A new tariff, in two steps: what it is, and then its first term and its notice.

use serde::Serialize;

use super::announcement;
use super::wording::{area_heading, area_names, saved};
use crate::app::field::Field;
use crate::app::form::{key_field, month_field};
use crate::app::names::voltage_name;
use crate::app::reply::Reply;
use crate::app::terms::RecipeForm;
use crate::app::visit::Visit;
use crate::change::tariffs::{CreateTariff, Pricing, TariffOutline};
use crate::inputs::keys::tariff::NAME;
use crate::inputs::typed;
use crate::message::{Message, msg};
use crate::pricing::{Area, Voltage};
use crate::problem::{Problem, Result};
use crate::workspace::Workspace;

/// The first step.
#[derive(Serialize)]
struct Outline {
    name: Field,
    areas: Vec<Offer>,
    voltages: Vec<Offer>,
    utilities: Vec<Offer>,
    recipes: Vec<Offer>,
}

/// A box to tick, or a button to choose.
#[derive(Serialize)]
struct Offer {
    value: &'static str,
    label: String,
    help: String,
    is_chosen: bool,
}

/// The second step.
#[derive(Serialize)]
struct Details {
    name: String,
    areas: String,
    formula: String,
    /// The answers of the first step, each with the name of its field.
    answers: Vec<Answer>,
    recipe: Option<RecipeForm>,
    term_from: Field,
    notice: Vec<Field>,
}

#[derive(Serialize)]
struct Answer {
    name: &'static str,
    value: String,
}

pub fn create(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let is_outlined = visit.has("outlined") && !visit.has("back");
    let Some(outline) = is_outlined.then(|| typed_outline(visit, &workspace)).flatten() else {
        return visit.page("tariffs/new", Outline::of(visit));
    };
    if visit.form.is_post
        && let Some(change) = typed_tariff(visit, &workspace, outline.clone())
        && let Some(made) = visit.submit(&change)
    {
        return saved(visit, &made.outcome);
    }
    visit.page("tariffs/new-details", Details::of(visit, &workspace, &outline))
}

fn is_sent(visit: &Visit, field: &str, value: &str) -> bool {
    visit.all(field).any(|sent| sent == value)
}

/// `None` if an answer is missing or wrong, which is noted.
fn typed_outline(visit: &Visit, workspace: &Workspace) -> Option<TariffOutline> {
    let name = visit.needed(NAME.name, typed::text);
    let pricing = Pricing::all().find(|pricing| pricing.key() == visit.field("formula"));
    let outline = TariffOutline {
        name: name.unwrap_or_default(),
        areas: Area::supplied().filter(|it| is_sent(visit, "area", it.key())).collect(),
        voltages: Voltage::ALL
            .into_iter()
            .filter(|it| is_sent(visit, "voltage", it.key()))
            .collect(),
        pricing: pricing.or(Pricing::all().last())?,
        language: visit.session.language,
    };
    // All that is missing is said at once.
    for problem in outline.expect_sound(workspace).err().into_iter().flat_map(|it| it.problems) {
        visit.object(if problem.is_about(NAME.name) { NAME.name } else { "" }, problem);
    }
    if pricing.is_none() {
        visit.object("", Problem::of(msg!("tariffs-choose-formula")));
    }
    visit.is_sound().then_some(outline)
}

fn typed_tariff(
    visit: &Visit,
    workspace: &Workspace,
    outline: TariffOutline,
) -> Option<CreateTariff> {
    let entries = match outline.pricing {
        Pricing::Own(recipe) => RecipeForm::entries(visit, recipe, &outline.target(workspace)),
        Pricing::Utility(_) => Vec::new(),
    };
    let term_from = visit.parsed("term-from", typed::month);
    Some(CreateTariff { outline, announcement: announcement::typed(visit)?, term_from, entries })
}

impl Offer {
    fn new(visit: &Visit, field: &str, value: &'static str, label: Message) -> Self {
        Self {
            value,
            help: visit.say(label.hint()),
            label: visit.say(label),
            is_chosen: is_sent(visit, field, value),
        }
    }
}

impl Outline {
    fn of(visit: &Visit) -> Self {
        let area = |area: Area| Offer::new(visit, "area", area.key(), area_heading(area));
        let voltage = |it: Voltage| Offer::new(visit, "voltage", it.key(), voltage_name(it));
        let formula = |it: Pricing| Offer::new(visit, "formula", it.key(), it.name());
        let is_own = |pricing: &Pricing| matches!(pricing, Pricing::Own(_));
        Self {
            name: key_field(visit, NAME, ""),
            areas: Area::supplied().map(area).collect(),
            voltages: Voltage::ALL.map(voltage).into(),
            utilities: Pricing::all().filter(|it| !is_own(it)).map(formula).collect(),
            recipes: Pricing::all().filter(is_own).map(formula).collect(),
        }
    }
}

impl Details {
    fn of(visit: &Visit, workspace: &Workspace, outline: &TariffOutline) -> Self {
        let answers = [NAME.name, "area", "voltage", "formula", "outlined"].into_iter();
        let answers = answers.flat_map(|name| {
            visit.all(name).map(move |value| Answer { name, value: value.into() })
        });
        let recipe = match outline.pricing {
            Pricing::Own(recipe) => {
                Some(RecipeForm::new(visit, recipe, &outline.target(workspace)))
            }
            Pricing::Utility(_) => None,
        };
        Self {
            name: outline.name.clone(),
            areas: visit.say(area_names(outline.areas.clone())),
            formula: visit.say(outline.pricing.name()),
            answers: answers.collect(),
            recipe,
            term_from: Field {
                help: Some(visit.say(msg!("tariffs-term-from-help"))),
                ..month_field(visit, "term-from", msg!("tariffs-term-from"), None)
            },
            notice: announcement::fields(visit, workspace),
        }
    }
}
