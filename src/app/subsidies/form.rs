//! One subsidy or discount, new or not: its rates for some months, and the tariffs that get it.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use serde::Serialize;

use super::recording;
use super::{RateCell, Rates, asked_voltages, sold_files, voltage_name};
use crate::app::field::{Control, Field};
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::inputs::edit::SoldRates;
use crate::inputs::{Inputs, ranges, typed};
use crate::message::{Message, msg};
use crate::pricing::{Period, Subsidy, Voltage};
use crate::problem::{Problem, Result};
use crate::workspace::discount::{self, Request};

/// More months than this at once are taken for a slip in a year.
const MOST_MONTHS: i32 = 60;

#[derive(Serialize)]
struct SubsidyPage {
    /// Its id as a part of an address. It is empty for a new one.
    link: String,
    name: Field,
    recorded: Option<Rates>,
    months: [Field; 2],
    rates: Vec<Field>,
    source: Field,
    tariffs: Vec<TariffTick>,
}

#[derive(Serialize)]
struct TariffTick {
    file: String,
    name: String,
    has_areas: bool,
    on: bool,
}

struct SubsidyForm<'a> {
    visit: &'a Visit<'a>,
    inputs: &'a Inputs,
    /// `None` for a new one.
    subsidy: Option<&'a Subsidy>,
    voltages: Vec<Voltage>,
}

pub fn edit(visit: &Visit) -> Result<Reply> {
    let inputs = &Inputs::load(&visit.root, visit.today)?;
    let subsidy = visit.has("id").then(|| discount::find(inputs, visit.field("id"))).transpose()?;
    let form = SubsidyForm { visit, inputs, subsidy, voltages: asked_voltages(inputs, subsidy) };
    if !visit.form.is_post {
        return form.show();
    }
    let request = form.request();
    let is_saved = recording::save(visit, inputs, form.overwritten(&request), |recording| {
        discount::record(&visit.root, visit.today, &request, &recording)
    });
    if is_saved { visit.go("subsidies?done=saved") } else { form.show() }
}

impl SubsidyForm<'_> {
    fn show(&self) -> Result<Reply> {
        let Self { visit, subsidy, .. } = *self;
        let name = subsidy.map_or("", |subsidy| &subsidy.name);
        let rates = self.voltages.iter().map(|voltage| {
            let label = msg!("discount-rate-label", voltage = voltage_name(*voltage));
            let field = visit.form_field(voltage.key(), label, Control::Number, "");
            Field { unit: Some(visit.say(msg!("discount-unit"))), ..field }
        });
        let page = SubsidyPage {
            link: subsidy.map(|subsidy| encoded(&subsidy.id)).unwrap_or_default(),
            name: visit.form_field("name", msg!("discount-name-label"), Control::Text, name),
            recorded: subsidy.map(|subsidy| Rates::of_subsidy(visit, subsidy, &self.voltages)),
            months: [
                visit.form_field("first", msg!("discount-first-label"), Control::Month, ""),
                visit.form_field("last", msg!("discount-last-label"), Control::Month, ""),
            ],
            rates: rates.collect(),
            source: visit.form_field("source", msg!("discount-source-label"), Control::Text, ""),
            tariffs: self.ticks(),
        };
        visit.page("subsidies/form", page)
    }

    fn ticks(&self) -> Vec<TariffTick> {
        let mut ticks = Vec::new();
        for (file, sold) in sold_files(self.inputs) {
            let on = if self.visit.form.is_post {
                self.is_ticked(&file)
            } else {
                self.subsidy.is_some_and(|subsidy| sold.gets(subsidy))
            };
            let has_areas = sold.tariffs.iter().any(|tariff| tariff.family.is_some());
            ticks.push(TariffTick { file, name: sold.name.into(), has_areas, on });
        }
        ticks
    }

    fn is_ticked(&self, file: &str) -> bool {
        self.visit.all("tariff").any(|ticked| ticked == file)
    }

    fn request(&self) -> Request {
        let rates = self.sold_rates();
        Request {
            id: self.subsidy.map(|subsidy| subsidy.id.clone()),
            name: self.visit.needed("name", typed::text).unwrap_or_default(),
            tariffs: self.changed_ticks(rates.as_ref()),
            rates,
        }
    }

    /// `None` if they are wrong, or if an existing subsidy is given none.
    fn sold_rates(&self) -> Option<SoldRates> {
        let visit = self.visit;
        let mut names = self.voltages.iter().map(|it| it.key()).chain(["first", "last", "source"]);
        if self.subsidy.is_some() && !names.any(|name| visit.has(name)) {
            return None;
        }
        let rates = self.rates();
        let source = visit.parsed("source", typed::text);
        Some(SoldRates { months: self.months()?, rates, source })
    }

    /// A new discount is for the voltages that are filled in.
    fn rates(&self) -> BTreeMap<Voltage, Decimal> {
        let visit = self.visit;
        let may_skip = self.subsidy.is_none() && self.voltages.iter().any(|it| visit.has(it.key()));
        let asked = self.voltages.iter().filter(|it| !may_skip || visit.has(it.key()));
        let rates = asked.filter_map(|voltage| {
            let rate = visit.needed(voltage.key(), |text| typed::amount(text, ranges::RATE))?;
            Some((*voltage, rate))
        });
        rates.collect()
    }

    fn months(&self) -> Option<Period> {
        let first = self.visit.needed("first", typed::month);
        let last = self.visit.needed("last", typed::month);
        let months = Period { first: first?, last: last? };
        if !(1..=MOST_MONTHS).contains(&months.length()) {
            self.visit.object("last", Problem::of(msg!("discount-bad-months", most = MOST_MONTHS)));
            return None;
        }
        Some(months)
    }

    /// The files that gain or lose the subsidy.
    fn changed_ticks(&self, rates: Option<&SoldRates>) -> BTreeMap<String, bool> {
        let mut changed = BTreeMap::new();
        for (file, sold) in sold_files(self.inputs) {
            let is_ticked = self.is_ticked(&file);
            if is_ticked == self.subsidy.is_some_and(|subsidy| sold.gets(subsidy)) {
                continue;
            }
            if is_ticked && !sold.voltages().any(|voltage| self.has_rate_at(voltage, rates)) {
                self.visit
                    .object("", Problem::of(msg!("discount-lacks-voltage", name = sold.name)));
            }
            changed.insert(file, is_ticked);
        }
        if self.subsidy.is_none() && changed.is_empty() {
            self.visit.object("", Problem::of(msg!("discount-needs-a-tariff")));
        }
        changed
    }

    fn has_rate_at(&self, voltage: Voltage, rates: Option<&SoldRates>) -> bool {
        match self.subsidy {
            Some(subsidy) => subsidy.voltages.contains(&voltage),
            // Rates that could not be read have their own objection.
            None => rates.is_none_or(|it| it.rates.is_empty() || it.rates.contains_key(&voltage)),
        }
    }

    /// Each recorded rate that the request gives another value.
    fn overwritten(&self, request: &Request) -> Vec<Message> {
        let Some((subsidy, new)) = self.subsidy.zip(request.rates.as_ref()) else {
            return Vec::new();
        };
        let mut lines = Vec::new();
        for version in subsidy.rates.versions() {
            let Some(shared) = version.period.overlap(new.months) else { continue };
            for (voltage, old) in version.terms.iter().flatten() {
                if new.rates.get(voltage).is_some_and(|rate| *rate != old.value) {
                    lines.push(msg!(
                        "discount-overwrites",
                        months = self.visit.months_name(shared),
                        what = voltage_name(*voltage),
                        old = RateCell::of(old).value,
                    ));
                }
            }
        }
        lines
    }
}
