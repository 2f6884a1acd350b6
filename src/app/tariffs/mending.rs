//! Where an explanation of stated prices is acted on.

use crate::app::reply::encoded;
use crate::app::terms::proposed;
use crate::inputs::TariffFile;
use crate::inputs::keys::row::DEEMED_KWH;
use crate::pricing::{Param, Tariff, Usage};
use crate::problem::Place;
use crate::reconcile::{Finding, Kind, Proposal};

/// The page that edits the finding's place, with any number that it proposes filled in.
pub fn address_of(file: &TariffFile, finding: &Finding) -> Option<String> {
    if finding.kind == Kind::Unconfirmed {
        return Some("confirm".into());
    }
    let tariff = file.members.iter().find(|member| member.id == finding.tariff)?;
    let place = finding.place.as_ref()?;
    let proposal = finding.proposal.as_ref();
    if place.file.starts_with("inputs/subsidies/") {
        let rate = proposal.and_then(|proposal| of_subsidy_rate(tariff, place, proposal));
        return rate.or(Some("subsidies".into()));
    }
    of_version(file, tariff, place, proposal)
        .or_else(|| of_deemed_kwh(file, tariff, place, proposal?))
}

fn of_version(
    file: &TariffFile,
    tariff: &Tariff,
    place: &Place,
    proposal: Option<&Proposal>,
) -> Option<String> {
    let address = place.address();
    for term in &tariff.terms {
        for version in term.versions.versions() {
            let Some(rest) = address.strip_prefix(&version.place.address()) else { continue };
            let Some(key) = rest.strip_prefix('.').or(rest.is_empty().then_some("")) else {
                continue;
            };
            let from = version.period.first;
            let mut page =
                format!("version?tariff={}&term={}&from={from}", encoded(file.id), term.id);
            page.extend(tariff.area.map(|area| format!("&area={}", area.key())));
            page.extend(proposal.map(|proposal| proposed::query(&format!("term/{key}"), proposal)));
            return Some(page);
        }
    }
    None
}

fn of_deemed_kwh(
    file: &TariffFile,
    tariff: &Tariff,
    place: &Place,
    Proposal { new, .. }: &Proposal,
) -> Option<String> {
    let mut rows = tariff.rows.iter();
    let row = rows.find(|row| matches!(&row.usage, Usage::Deemed(kwh) if stands_at(kwh, place)))?;
    let id = &file.own_row(&row.id).ok()?.id;
    Some(format!("row?id={}&row={id}&{DEEMED_KWH}={new}#{DEEMED_KWH}", encoded(file.id)))
}

/// The form takes the rates of all voltages together, so the others are filled in as they are.
fn of_subsidy_rate(tariff: &Tariff, place: &Place, proposal: &Proposal) -> Option<String> {
    for subsidy in &tariff.subsidies {
        for version in subsidy.rates.versions() {
            let rates = version.terms.iter().flatten();
            let Some((wrong, _)) = rates.clone().find(|(_, rate)| stands_at(rate, place)) else {
                continue;
            };
            let (first, last) = (version.period.first, version.period.last);
            let mut page = format!("subsidy?id={}&first={first}&last={last}", encoded(&subsidy.id));
            for (voltage, rate) in rates {
                let value = if voltage == wrong { proposal.new } else { rate.value };
                page += &format!("&{}={value}", voltage.key());
            }
            return Some(format!("{page}#{}", wrong.key()));
        }
    }
    None
}

fn stands_at(param: &Param, place: &Place) -> bool {
    param.place.address() == place.address()
}
