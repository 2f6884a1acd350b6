//! The values that a month needs: as fields, and as what to record once they are typed.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;
use rust_decimal::Decimal;
use serde::Serialize;

use crate::app::field::{Control, Field};
use crate::app::names::voltage_name;
use crate::app::visit::Visit;
use crate::inputs::edit::{SeriesValue, SubsidyRates};
use crate::inputs::ranges::{self, Range};
use crate::inputs::{Inputs, typed};
use crate::message::{Message, Said, id_or_label, msg};
use crate::notice::japanese;
use crate::pricing::{BillingMonth, Fuel, Month, Need, Period, Subsidy, Voltage};
use crate::workspace::{Recording, add};

/// One number of the form.
struct Entry {
    name: String,
    label: Message,
    unit: Option<Message>,
    range: Range,
    recorded: Option<Decimal>,
}

/// A subsidy, with an entry for each voltage that it is passed on to.
struct Programme<'a> {
    subsidy: &'a Subsidy,
    rates: Vec<(Voltage, Entry)>,
}

pub struct Entries<'a> {
    visit: &'a Visit<'a>,
    month: Month,
    /// The month of the bill, which the subsidies and the levy go by.
    billed: BillingMonth,
    /// Every window that the month takes import prices from.
    windows: BTreeSet<Period>,
    /// The one whose prices are in the form.
    window: Option<Period>,
    fuels: Vec<(Fuel, Entry)>,
    series: Vec<(&'a str, Entry)>,
    programmes: Vec<Programme<'a>>,
    levy: Option<Entry>,
}

/// The form, as the page prints it.
#[derive(Serialize)]
pub struct Sections {
    window: Option<Window>,
    other_windows: Vec<Window>,
    fuels: Vec<Field>,
    values: Vec<Field>,
    rates: Vec<Field>,
    billed_name: String,
}

#[derive(Serialize)]
struct Window {
    id: String,
    name: String,
}

impl<'a> Entries<'a> {
    pub fn of(visit: &'a Visit<'a>, inputs: &'a Inputs, month: Month) -> Self {
        let billed = inputs.month_kind(month).billed(month);
        let needed = inputs.fuels_of(month);
        let windows: BTreeSet<Period> = needed.iter().map(|(window, _)| *window).collect();
        let asked_for = typed::months(visit.field("window")).or_else(|_| inputs.window_of(month));
        let window =
            asked_for.ok().filter(|window| windows.contains(window)).or(windows.first().copied());
        let in_window = needed.into_iter().filter(|(own, _)| Some(*own) == window);
        let has_levy = inputs.tariffs_in(month).any(|tariff| tariff.levy == Some(true));
        Self {
            visit,
            month,
            billed,
            windows,
            window,
            fuels: in_window.map(|(own, fuel)| (fuel, Entry::fuel(inputs, own, fuel))).collect(),
            series: series(inputs, month),
            programmes: programmes(inputs, month, billed),
            levy: has_levy.then(|| Entry::levy(inputs, billed)),
        }
    }

    pub fn sections(&self) -> Sections {
        let visit = self.visit;
        let others = self.windows.iter().filter(|window| Some(**window) != self.window);
        Sections {
            window: self.window.map(|window| Window::of(visit, window)),
            other_windows: others.map(|window| Window::of(visit, *window)).collect(),
            fuels: self.fuels.iter().map(|(_, entry)| entry.field(visit)).collect(),
            values: self.series.iter().map(|(_, entry)| entry.field(visit)).collect(),
            rates: self.rates().map(|entry| entry.field(visit)).collect(),
            billed_name: visit.month_name(self.billed.0),
        }
    }

    fn rates(&self) -> impl Iterator<Item = &Entry> {
        let of_subsidies = self.programmes.iter().flat_map(|programme| &programme.rates);
        of_subsidies.map(|(_, entry)| entry).chain(&self.levy)
    }

    /// Whether something was typed over a recorded value.
    pub fn overwrite_a_value(&self) -> bool {
        let fuels = self.fuels.iter().map(|(_, entry)| entry);
        let series = self.series.iter().map(|(_, entry)| entry);
        let mut all = fuels.chain(series).chain(self.rates());
        all.any(|entry| entry.recorded.is_some() && entry.is_edited(self.visit))
    }

    /// What was typed. Whatever is wrong with it is noted beside its field.
    pub fn request(&self, recording: Recording) -> add::Request {
        let visit = self.visit;
        let subsidies = self.programmes.iter();
        let values = self.series.iter().filter_map(|(id, entry)| {
            Some(SeriesValue { id: id.to_string(), value: entry.edited(visit)? })
        });
        add::Request {
            months: Period::single(self.month),
            rates_in: Some(self.billed),
            prices: self.typed_prices(),
            window: self.window,
            subsidies: subsidies.filter_map(|own| own.typed(visit, recording.dry_run)).collect(),
            levy: self.levy.as_ref().and_then(|entry| entry.edited(visit)),
            values: values.collect(),
            recording,
        }
    }

    /// A window's prices are recorded together, once any of them is edited.
    fn typed_prices(&self) -> BTreeMap<Fuel, Decimal> {
        if !self.fuels.iter().any(|(_, entry)| entry.is_edited(self.visit)) {
            return BTreeMap::new();
        }
        let fuels = self.fuels.iter();
        fuels.filter_map(|(fuel, entry)| Some((*fuel, entry.typed(self.visit)?))).collect()
    }
}

/// The areas of one value stand together, from north to south, as in every grid.
fn series(inputs: &Inputs, month: Month) -> Vec<(&str, Entry)> {
    let mut ranks = BTreeMap::new();
    for tariff in inputs.tariffs_in(month) {
        for need in tariff.all_needs(month) {
            let Need::Series(id) = need else { continue };
            let area = tariff.area.filter(|area| id.contains(area.key()));
            let without_area = area.map_or(id.into(), |area| id.replace(area.key(), ""));
            ranks.insert(id, (without_area, area));
        }
    }
    let mut ids = Vec::from_iter(ranks.keys().copied());
    ids.sort_by_key(|id| &ranks[id]);
    ids.into_iter().map(|id| (id, Entry::series(inputs, id, month))).collect()
}

fn programmes(inputs: &Inputs, month: Month, billed: BillingMonth) -> Vec<Programme<'_>> {
    let mut running: IndexMap<&str, &Subsidy> = IndexMap::new();
    for subsidy in inputs.tariffs_in(month).flat_map(|tariff| &tariff.subsidies) {
        if subsidy.life.contains(billed.0) {
            running.insert(&subsidy.id, subsidy);
        }
    }
    let mut programmes = Vec::new();
    for subsidy in running.into_values() {
        let voltages = sold_voltages(inputs, subsidy, month).into_iter();
        let rates = voltages.map(|voltage| (voltage, Entry::subsidy(subsidy, voltage, billed)));
        programmes.push(Programme { subsidy, rates: rates.collect() });
    }
    programmes
}

/// The voltages of a subsidy that the month's tariffs pass it on to.
pub fn sold_voltages(inputs: &Inputs, subsidy: &Subsidy, month: Month) -> BTreeSet<Voltage> {
    let tariffs = inputs.tariffs_in(month);
    let subsidised =
        tariffs.filter(|tariff| tariff.subsidies.iter().any(|own| own.id == subsidy.id));
    let voltages = subsidised.flat_map(|tariff| &tariff.rows).map(|row| row.voltage);
    voltages.filter(|voltage| subsidy.voltages.contains(voltage)).collect()
}

pub fn window_name(window: Period) -> Message {
    let english = format!("{} to {}", window.first, window.last);
    id_or_label(&english, &japanese::period(window, japanese::month))
}

pub fn series_name(inputs: &Inputs, id: &str) -> Message {
    inputs.series_labels().remove(id).unwrap_or(id.into()).said()
}

impl Window {
    fn of(visit: &Visit, window: Period) -> Self {
        Self { id: window.to_string(), name: visit.say(window_name(window)) }
    }
}

impl Programme<'_> {
    /// `None` unless a rate is edited and all are given. While typing, a blank one is no fault.
    fn typed(&self, visit: &Visit, is_typing: bool) -> Option<SubsidyRates> {
        if !self.rates.iter().any(|(_, entry)| entry.is_edited(visit)) {
            return None;
        }
        let mut rates = BTreeMap::new();
        for (voltage, entry) in &self.rates {
            let rate = if is_typing { entry.typed(visit) } else { entry.needed(visit) };
            rates.extend(rate.map(|rate| (*voltage, rate)));
        }
        (rates.len() == self.rates.len()).then(|| SubsidyRates::entered(self.subsidy, rates))
    }
}

impl Entry {
    fn fuel(inputs: &Inputs, window: Period, fuel: Fuel) -> Self {
        let is_by_volume = fuel == Fuel::Crude;
        Self {
            name: fuel.key().into(),
            label: fuel.name(),
            unit: Some(if is_by_volume {
                msg!("month-yen-per-kl")
            } else {
                msg!("month-yen-per-t")
            }),
            range: ranges::FUEL_PRICE,
            recorded: inputs.facts.price(window, fuel, inputs.today).ok().map(|price| price.value),
        }
    }

    fn series(inputs: &Inputs, id: &str, month: Month) -> Self {
        let known = inputs.facts.series.get(id).and_then(|series| series.values.terms(month));
        Self {
            name: format!("value.{id}"),
            label: series_name(inputs, id),
            unit: inputs.series_units(id).next().map(|unit| unit.said()),
            range: ranges::VALUE,
            recorded: known.map(|known| known.value),
        }
    }

    fn subsidy(subsidy: &Subsidy, voltage: Voltage, billed: BillingMonth) -> Self {
        let known = subsidy.rate(billed, voltage).ok();
        Self {
            name: format!("subsidy.{}.{}", subsidy.id, voltage.key()),
            label: msg!("month-subsidy-rate", name = subsidy.name, voltage = voltage_name(voltage)),
            unit: Some(msg!("month-yen-per-kwh")),
            range: ranges::RATE,
            recorded: known.map(|rate| rate.map_or(Decimal::ZERO, |rate| rate.value)),
        }
    }

    fn levy(inputs: &Inputs, billed: BillingMonth) -> Self {
        Self {
            name: "levy".into(),
            label: msg!("month-levy"),
            unit: Some(msg!("month-yen-per-kwh")),
            range: ranges::RATE,
            recorded: inputs.facts.levy(billed).ok().map(|rate| rate.value),
        }
    }

    fn field(&self, visit: &Visit) -> Field {
        let recorded = self.recorded.map(|value| value.to_string()).unwrap_or_default();
        Field {
            unit: self.unit.clone().map(|unit| visit.say(unit)),
            ..visit.form_field(&self.name, self.label.clone(), Control::Number, recorded)
        }
    }

    fn is_edited(&self, visit: &Visit) -> bool {
        visit.is_edited(&self.name)
    }

    fn typed(&self, visit: &Visit) -> Option<Decimal> {
        visit.parsed(&self.name, |text| typed::amount(text, self.range))
    }

    fn needed(&self, visit: &Visit) -> Option<Decimal> {
        visit.needed(&self.name, |text| typed::amount(text, self.range))
    }

    fn edited(&self, visit: &Visit) -> Option<Decimal> {
        if self.is_edited(visit) { self.typed(visit) } else { None }
    }
}
