//! What holds for a whole tariff: its name, its subsidies, the levy, and what its months count.

use serde::Serialize;

use crate::app::field::Field;
use crate::app::form::{key_field, tick_field};
use crate::app::visit::Visit;
use crate::change::tariffs::EditTariff;
use crate::inputs::edit::Setting;
use crate::inputs::keys::tariff;
use crate::inputs::{Inputs, TariffFile, typed};
use crate::pricing::{MonthKind, Subsidy};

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
            tick_field(visit, &tick_name(subsidy), &subsidy.name, takers(file, subsidy) > 0)
        });
        let mut counts = inputs.subsidies.iter().map(|subsidy| takers(file, subsidy));
        Self {
            name: key_field(visit, tariff::NAME, file.name),
            subsidies: ticks.collect(),
            subsidies_differ: counts.any(|count| count > 0 && count < file.members.len()),
            flags: visit.fields_for(&flags(file)),
        }
    }
}

/// What was edited.
pub fn typed_change(visit: &Visit, inputs: &Inputs, file: &TariffFile) -> EditTariff {
    let edited = |name: String| visit.is_edited(&name).then(|| visit.has(&name));
    let [levy, months_of_use] = flags(file).map(|flag| edited(flag.name()));
    let is_reticked = inputs.subsidies.iter().any(|subsidy| visit.is_edited(&tick_name(subsidy)));
    let ticked = inputs.subsidies.iter().filter(|subsidy| visit.has(&tick_name(subsidy)));
    let name = tariff::NAME.name;
    EditTariff {
        tariff: file.id.into(),
        name: visit.is_edited(name).then(|| visit.needed(name, typed::text)).flatten(),
        subsidies: is_reticked.then(|| ticked.map(|subsidy| subsidy.id.clone()).collect()),
        levy,
        month_kind: months_of_use.map(MonthKind::from_flag),
    }
}

fn flags(file: &TariffFile) -> [Setting; 2] {
    let top = file.place();
    [
        Setting::of(tariff::LEVY, &top).holding_flag(file.members[0].levy == Some(true)),
        Setting::of(tariff::MONTHS_OF_USE, &top).holding_flag(file.month_kind() == MonthKind::Use),
    ]
}

fn tick_name(subsidy: &Subsidy) -> String {
    format!("subsidy-{}", subsidy.id)
}

/// How many of its areas have a subsidy.
fn takers(file: &TariffFile, subsidy: &Subsidy) -> usize {
    let lists = file.members.iter().map(|member| &member.subsidies);
    lists.filter(|list| list.iter().any(|own| own.id == subsidy.id)).count()
}
