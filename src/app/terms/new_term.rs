//! The page that adds a term to a tariff, from a recipe.

use super::chosen::{go_back, tariff_address};
use super::editor::Editor;
use super::outline::RecipeForm;
use super::prices::{self, Prices, Tried};
use super::version::{START, start_field};
use crate::app::form::{Link, ListPage, Section};
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::change::terms::AddTerm;
use crate::inputs::edit::versions::{Recipe, Target};
use crate::inputs::{Holders, TariffFile, typed};
use crate::message::{Message, msg};
use crate::problem::Result;

/// A campaign is no term, and is entered there.
const DISCOUNTS: &str = "subsidy";

pub fn page(visit: &Visit) -> Result<Reply> {
    if visit.field("recipe") == "discount" {
        return visit.go(DISCOUNTS);
    }
    let workspace = visit.shared_workspace()?;
    let inputs = &workspace.inputs;
    let Ok(file) = TariffFile::named(inputs, visit.field("tariff")) else {
        return go_back(visit, inputs, None);
    };
    let target = Target::of(inputs, file.id);
    let Some(recipe) = Recipe::from_key(visit.field("recipe")).filter(|it| it.suits(&target))
    else {
        return recipes(visit, &file, &target);
    };
    let mut supposed = None;
    if visit.form.is_post {
        let from = visit.needed(START, typed::month);
        let entries = RecipeForm::entries(visit, recipe, &target);
        if let Some(from) = from {
            match prices::try_out(visit, &AddTerm { target: target.clone(), recipe, from, entries })
            {
                Tried::Saved => return go_back(visit, inputs, Some("saved")),
                Tried::Supposed(proposal) => supposed = proposal.zip(Some(from)),
            }
        }
    }
    let back = Link::new(visit, file.name, tariff_address(file.id));
    let others = Holders::of(inputs, &file.place()).names_besides(file.id);
    let mut page = Editor::new(visit, msg!("page-add-term"), address(&file, recipe), back)
        .shared_with(visit, &others);
    page.actions.push(Link::new(visit, msg!("recipe-other"), list_address(&file)));
    let start = start_field(visit, msg!("term-first-month"), None);
    page.parts.push(Section::new(visit, msg!("term-when"), vec![vec![start]]).into());
    page.parts.extend(RecipeForm::new(visit, recipe, &target).0);
    let changed = supposed.as_ref().map(|(it, from)| (&it.after.inputs, &*it.outcome, *from));
    page.prices = Some(Prices::new(visit, inputs, changed));
    page.show(visit)
}

fn list_address(file: &TariffFile) -> String {
    format!("new-term?tariff={}", encoded(file.id))
}

fn address(file: &TariffFile, recipe: Recipe) -> String {
    format!("{}&recipe={}", list_address(file), recipe.key())
}

fn recipes(visit: &Visit, file: &TariffFile, target: &Target) -> Result<Reply> {
    let link = |name: Message, address: String| {
        Link::new(visit, name.clone(), address).note(visit.say(name.hint()))
    };
    let suitable = Recipe::ALL.into_iter().filter(|recipe| recipe.suits(target));
    let mut links =
        Vec::from_iter(suitable.map(|recipe| link(recipe.name(), address(file, recipe))));
    links.push(link(msg!("recipe-discount"), DISCOUNTS.into()));
    let page = ListPage {
        tab_name: "tariffs",
        heading: visit.say(msg!("page-add-term")),
        actions: vec![Link::new(visit, format!("← {}", file.name), tariff_address(file.id))],
        sections: vec![Section::of_links(visit, msg!("recipe-choose"), links)],
    };
    page.show(visit)
}
