//! Subsidies, discounts and the levy, each with its months and rates.

mod form;
mod levy;
mod rates;

use std::cmp::Reverse;

use serde::Serialize;

use self::rates::{Rates, asked_voltages, sold_files};
use super::reply::{Reply, encoded};
use super::screen::Screen;
use super::visit::Visit;
use crate::problem::Result;

pub const SCREENS: &[Screen] = &[
    Screen::page("subsidies", show),
    Screen::form("subsidy", form::edit),
    Screen::action("delete-subsidy", form::delete),
    Screen::form("levy", levy::edit),
];

#[derive(Serialize)]
struct SubsidiesPage {
    subsidies: Vec<ListedSubsidy>,
    levy: Rates,
}

#[derive(Serialize)]
struct ListedSubsidy {
    /// Its id, as a part of an address.
    link: String,
    name: String,
    tariffs: Vec<String>,
    rates: Rates,
}

fn show(visit: &Visit) -> Result<Reply> {
    let inputs = &visit.shared_workspace()?.inputs;
    let sold = sold_files(inputs);
    let mut latest_first = Vec::from_iter(&inputs.subsidies);
    latest_first.sort_by_key(|subsidy| Reverse(subsidy.life.last));
    let subsidies = latest_first.into_iter().map(|subsidy| {
        let files = sold.iter().filter(|file| file.members.iter().any(|it| it.gets(&subsidy.id)));
        ListedSubsidy {
            link: encoded(&subsidy.id),
            name: subsidy.name.clone(),
            tariffs: files.map(|file| file.name.into()).collect(),
            rates: Rates::of_subsidy(visit, subsidy, &asked_voltages(&sold, Some(subsidy))),
        }
    });
    let page =
        SubsidiesPage { subsidies: subsidies.collect(), levy: Rates::of_levy(visit, inputs) };
    visit.page("subsidies/index", page)
}
