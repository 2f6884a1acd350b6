//! Giving a notice a model bill, on a new plan of up to three tiers.

use serde_json::{Value, json};
use toml_edit::{ArrayOfTables, InlineTable, Item, Table};

use super::reply::Reply;
use super::visit::Visit;
use crate::inputs::{Notice, changes, ranges, typed};
use crate::message::msg;
use crate::problem::Result;
use crate::workspace::Workspace;
use crate::workspace::edit::{self, Edit};

/// The tiers' edges in kWh, as a new form has them.
const EDGES: [&str; 2] = ["120", "300"];

fn edits(visit: &Visit, notice: &Notice) -> Option<Vec<Edit>> {
    let number = |name: &str, range| {
        visit.needed(name, |text| typed::amount(text, range)).map(changes::number)
    };
    let (name, basic) = (visit.needed("plan", typed::text), number("basic", ranges::CHARGE));
    let (contract, kwh) = (number("contract", ranges::KWH), number("kwh", ranges::KWH));
    let count = (1..=3).rfind(|tier| visit.has(&format!("price.{tier}"))).unwrap_or(1);
    let tier = |tier| {
        let (price, edge) = (
            number(&format!("price.{tier}"), ranges::ENERGY_PRICE),
            (tier < count).then(|| number(&format!("edge.{tier}"), ranges::KWH)),
        );
        Some(InlineTable::from_iter(
            edge.flatten().map(|edge| ("up_to", edge)).into_iter().chain([("price", price?)]),
        ))
    };
    let tiers: Vec<_> = (1..=count).map(tier).collect();
    let rates = changes::block([
        ("from", notice.period.first.to_string().into()),
        ("basic", InlineTable::from_iter([("per", "10A".into()), ("price", basic?)]).into()),
        ("tiers", tiers.into_iter().collect::<Option<_>>()?),
    ]);
    let mut plan = changes::block([("name", name?.into())]);
    plan.insert("rates", Item::ArrayOfTables(ArrayOfTables::from_iter([rates])));
    let bill = changes::block([
        ("plan", notice.id.as_str().into()),
        ("contract", contract?),
        ("kwh", kwh?),
    ]);
    Some(vec![
        Edit::Append(format!("inputs/plans/{}.toml", notice.id), plan),
        Edit::Append(
            format!("inputs/notices/{}.toml", notice.id),
            Table::from_iter([("bill", Item::Table(bill))]),
        ),
    ])
}

pub fn edit(visit: &Visit, is_post: bool) -> Result<Reply> {
    let workspace = Workspace::open(&visit.root, visit.today)?;
    if is_post && let Some(edits) = edits(visit, workspace.inputs.notice(visit.field("notice"))?) {
        let request = edit::Request {
            edits,
            seen: visit.field("stamp").into(),
            month: workspace.opening_month(),
            dry_run: false,
        };
        if visit.attempt(|| edit::edit(&visit.root, visit.today, &request)).is_some() {
            return visit.go("month?done=saved");
        }
    }
    let without = workspace
        .inputs
        .notices
        .iter()
        .filter(|notice| notice.monthly().is_some_and(|own| own.bills.versions().is_empty()));
    let tier = |tier: usize| {
        let edge = EDGES
            .get(tier - 1)
            .map(|edge| visit.input(&format!("edge.{tier}"), msg!("label-edge", tier), edge));
        [visit.input(&format!("price.{tier}"), msg!("label-tier", tier), "")]
            .into_iter()
            .chain(edge)
    };
    visit.page("model-bill", json!({
        "notices": Value::from_iter(without.map(|notice| json!({ "id": notice.id, "name": notice.name }))),
        "plan": [visit.input("plan", msg!("label-plan"), ""), visit.input("basic", msg!("label-basic"), "")],
        "tiers": Value::from_iter((1..=3).flat_map(tier)),
        "customer": [visit.input("contract", msg!("label-contract"), 30), visit.input("kwh", msg!("label-kwh"), 260)],
    }))
}
