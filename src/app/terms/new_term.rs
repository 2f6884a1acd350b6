//! The page that adds a term to a tariff, from a recipe.

use serde::Serialize;

use super::change::{Change, Changed};
use super::chosen::back_to_tariff;
use super::holders::{includers, tariffs_of};
use super::prices::{LivePage, Outcome, Prices};
use super::recipe::{Recipe, RecipeForm, Target};
use super::version::{start_field, typed_start};
use crate::app::field::Field;
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::inputs::Inputs;
use crate::problem::Result;

#[derive(Serialize)]
struct Page<'a> {
    tariff: &'a str,
    tariff_name: &'a str,
    recipes: Vec<RecipeView>,
    /// `None` until a recipe is chosen.
    chosen: Option<ChosenRecipe>,
}

#[derive(Serialize)]
struct RecipeView {
    key: &'static str,
    name: String,
    about: String,
}

#[derive(Serialize)]
struct ChosenRecipe {
    recipe: RecipeView,
    start: Field,
    form: RecipeForm,
    /// The tariffs that include this one, and so get the term too.
    shared_with: String,
    prices: Prices,
}

pub fn page(visit: &Visit) -> Result<Reply> {
    let workspace = visit.shared_workspace()?;
    let inputs = &workspace.inputs;
    let tariffs = tariffs_of(inputs, visit.field("tariff"));
    let Some(first) = tariffs.first() else { return back_to_tariff(visit, inputs, None) };
    let target = Target::of(inputs, visit.field("tariff"));
    let mut chosen = None;
    if let Some(recipe) = named_recipe(visit, &target) {
        let change =
            if visit.form.is_post { change(visit, inputs, &target, recipe)? } else { None };
        let outcome = Outcome::of(visit, &workspace, change.as_ref());
        if change.as_ref().is_some_and(|change| visit.save(&change.edits)) {
            return back_to_tariff(visit, inputs, Some("saved"));
        }
        chosen = Some(ChosenRecipe {
            recipe: RecipeView::new(visit, recipe),
            start: start_field(visit),
            form: recipe.form(visit, &target),
            shared_with: includers(inputs, &target.id).join("、"),
            prices: Prices::new(visit, inputs, change.as_ref(), &outcome),
        });
    }
    let suitable = Recipe::ALL.into_iter().filter(|recipe| recipe.suits(&target));
    let recipes = suitable.map(|recipe| RecipeView::new(visit, recipe)).collect();
    visit.page(
        "new-term",
        Page { tariff: &target.id, tariff_name: first.family_name(), recipes, chosen },
    )
}

/// The prices for what has been typed so far.
pub fn live(visit: &Visit) -> Result<Reply> {
    let workspace = visit.shared_workspace()?;
    let inputs = &workspace.inputs;
    let tariffs = tariffs_of(inputs, visit.field("tariff"));
    let target = Target::of(inputs, visit.field("tariff"));
    let change = match named_recipe(visit, &target).filter(|_| !tariffs.is_empty()) {
        Some(recipe) => change(visit, inputs, &target, recipe)?,
        None => None,
    };
    let outcome = Outcome::of(visit, &workspace, change.as_ref());
    visit.page(
        "term-prices",
        LivePage { prices: Prices::new(visit, inputs, change.as_ref(), &outcome) },
    )
}

fn named_recipe(visit: &Visit, target: &Target) -> Option<Recipe> {
    Recipe::from_key(visit.field("recipe")).filter(|recipe| recipe.suits(target))
}

/// `None` while the term has no first month.
fn change(
    visit: &Visit,
    inputs: &Inputs,
    target: &Target,
    recipe: Recipe,
) -> Result<Option<Change>> {
    let Some(start) = typed_start(visit) else { return Ok(None) };
    let term = recipe.term(visit, inputs, target, start)?;
    Ok(Some(Change { edits: term.edits, block: Changed::New(term.block) }))
}

impl RecipeView {
    fn new(visit: &Visit, recipe: Recipe) -> Self {
        Self {
            key: recipe.key(),
            name: visit.say(recipe.name()),
            about: visit.say(recipe.name().hint()),
        }
    }
}
