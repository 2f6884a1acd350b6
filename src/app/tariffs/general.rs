//! What holds for a whole tariff: its name, its subsidies, the levy, and what its months count.

use serde::Serialize;
use toml_edit::Value;

use super::file::{TariffFile, new_name};
use crate::app::field::{Control, Field};
use crate::app::setting::{self, Kind, Setting};
use crate::app::visit::Visit;
use crate::inputs::Inputs;
use crate::inputs::edit::Edit;
use crate::message::msg;
use crate::pricing::{MonthKind, Subsidy, Tariff};
use crate::problem::Problem;
use crate::workspace::Workspace;

#[derive(Serialize)]
pub struct General {
    name: Field,
    subsidies: Vec<Field>,
    /// Whether its areas have different subsidies, which a change here makes the same.
    subsidies_differ: bool,
    flags: Vec<Field>,
}

impl General {
    pub fn of(visit: &Visit, inputs: &Inputs, file: &TariffFile) -> Self {
        let ticks = inputs.subsidies.iter().map(|subsidy| {
            let is_on = if takers(file, subsidy) > 0 { "on" } else { "" };
            visit.form_field(&tick_name(subsidy), &subsidy.name, Control::Tick, is_on)
        });
        let mut counts = inputs.subsidies.iter().map(|subsidy| takers(file, subsidy));
        Self {
            name: name(file).field(visit),
            subsidies: ticks.collect(),
            subsidies_differ: counts.any(|count| count > 0 && count < file.members.len()),
            flags: setting::fields(&flags(file), visit),
        }
    }
}

/// Whether it was saved.
pub fn save(visit: &Visit, workspace: &Workspace, file: &TariffFile) -> bool {
    let mut edits = setting::edits(&flags(file), visit);
    edits.extend(subsidies_edit(visit, &workspace.inputs, file));
    edits.extend(kept_by_others(visit, &workspace.inputs, file, &edits));
    let name = name(file);
    if visit.is_edited(&name.name()) {
        let typed = visit.needed(&name.name(), |text| new_name(&workspace.inputs, text));
        edits.extend(typed.map(|typed| Edit::Set(name.place, typed.into())));
    }
    visit.save(&edits)
}

fn name(file: &TariffFile) -> Setting {
    Setting::new(file.place().under("name"), msg!("tariffs-name"), Kind::Text, file.name)
}

fn flags(file: &TariffFile) -> [Setting; 2] {
    let place = file.place();
    [
        Setting::flag(place.under("levy"), msg!("tariffs-levy"), has_levy(file)),
        Setting::flag(
            place.under("months_of_use"),
            msg!("tariffs-months-of-use"),
            counts_use(file),
        )
        .help(msg!("tariffs-months-of-use-help")),
    ]
}

fn has_levy(file: &TariffFile) -> bool {
    file.members[0].levy == Some(true)
}

fn counts_use(file: &TariffFile) -> bool {
    file.month_kind() == MonthKind::Use
}

fn tick_name(subsidy: &Subsidy) -> String {
    format!("subsidy-{}", subsidy.id)
}

/// How many of its areas have a subsidy.
fn takers(file: &TariffFile, subsidy: &Subsidy) -> usize {
    let lists = file.members.iter().map(|member| &member.subsidies);
    lists.filter(|list| list.iter().any(|own| own.id == subsidy.id)).count()
}

/// The subsidies that stay keep their order, which is that of the notice.
fn subsidies_edit(visit: &Visit, inputs: &Inputs, file: &TariffFile) -> Option<Edit> {
    if !inputs.subsidies.iter().any(|subsidy| visit.is_edited(&tick_name(subsidy))) {
        return None;
    }
    let all = file.members[0].subsidies.iter().chain(&inputs.subsidies);
    let ticked = all.filter(|subsidy| visit.has(&tick_name(subsidy)));
    let ids: indexmap::IndexSet<&str> = ticked.map(|subsidy| subsidy.id.as_str()).collect();
    Some(Edit::Set(file.place().under("subsidies"), Value::from_iter(ids)))
}

/// A tariff that includes this one would inherit the `edits`, so it gets what it has now as its own.
fn kept_by_others(visit: &Visit, before: &Inputs, file: &TariffFile, edits: &[Edit]) -> Vec<Edit> {
    let Some(after) = visit.preview(edits) else { return Vec::new() };
    let mut kept = Vec::new();
    for (old, new) in TariffFile::all(before).iter().zip(TariffFile::all(&after.inputs)) {
        if old.id == file.id {
            continue;
        }
        let mut keep =
            |key: &str, value: Value| kept.push(Edit::Set(old.place().under(key), value));
        if has_levy(old) != has_levy(&new) {
            keep("levy", has_levy(old).into());
        }
        if counts_use(old) != counts_use(&new) {
            keep("months_of_use", counts_use(old).into());
        }
        if subsidy_lists(old) != subsidy_lists(&new) {
            keep("subsidies", common_subsidies(visit, old));
        }
    }
    kept
}

/// A file has one list, which cannot serve areas that have had different ones.
fn common_subsidies(visit: &Visit, file: &TariffFile) -> Value {
    let lists = subsidy_lists(file);
    if lists.iter().any(|list| *list != lists[0]) {
        visit.object("", Problem::of(msg!("discount-differs-by-area", name = file.name)));
    }
    Value::from_iter(lists[0].iter().copied())
}

/// The ids of each area's subsidies.
fn subsidy_lists<'a>(file: &TariffFile<'a>) -> Vec<Vec<&'a str>> {
    file.members.iter().copied().map(subsidy_ids).collect()
}

fn subsidy_ids(tariff: &Tariff) -> Vec<&str> {
    tariff.subsidies.iter().map(|subsidy| subsidy.id.as_str()).collect()
}
