//! One subsidy or discount, new or not: its name and months, its rates, and the tariffs that get it.

use serde::Serialize;

use super::rates::{Rates, asked_voltages, sold_files};
use crate::app::field::{Control, Field};
use crate::app::form::{Section, month_field, tick_field};
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::change::facts::{AddDiscount, DeleteDiscount, ReviseDiscount};
use crate::inputs::edit::SoldRates;
use crate::inputs::keys::subsidy_file::{FROM, NAME, UNTIL};
use crate::inputs::keys::{Key, Unit};
use crate::inputs::{Inputs, TariffFile, typed};
use crate::message::msg;
use crate::pricing::{Month, Period, Subsidy, Voltage};
use crate::problem::Result;

#[derive(Serialize)]
struct SubsidyPage {
    heading: String,
    /// Its id as a part of an address. It is empty for a new one.
    link: String,
    sections: [Section; 3],
    recorded: Option<Rates>,
}

struct SubsidyForm<'a> {
    visit: &'a Visit<'a>,
    /// `None` for a new one.
    subsidy: Option<&'a Subsidy>,
    voltages: Vec<Voltage>,
    files: Vec<TariffFile<'a>>,
}

pub fn edit(visit: &Visit) -> Result<Reply> {
    let inputs = &visit.shared_workspace()?.inputs;
    let form = SubsidyForm::of(visit, inputs)?;
    if visit.form.is_post && form.save().is_some() {
        return visit.go("subsidies?done=saved");
    }
    form.show()
}

pub fn delete(visit: &Visit) -> Result<Reply> {
    if visit.submit(&DeleteDiscount { id: visit.field("id").into() }).is_some() {
        return visit.go("subsidies?done=deleted");
    }
    SubsidyForm::of(visit, &visit.shared_workspace()?.inputs)?.show()
}

fn tick_name(file: &TariffFile) -> String {
    format!("tariff.{}", file.id)
}

impl<'a> SubsidyForm<'a> {
    fn of(visit: &'a Visit<'a>, inputs: &'a Inputs) -> Result<Self> {
        let subsidy = visit.has("id").then(|| inputs.subsidy(visit.field("id"))).transpose()?;
        let files = sold_files(inputs);
        Ok(Self { visit, subsidy, voltages: asked_voltages(&files, subsidy), files })
    }

    /// A programme without an end goes on by its rates alone.
    fn closed_life(&self) -> Option<Period> {
        self.subsidy.map(|subsidy| subsidy.life).filter(|life| life.last != Month::OPEN)
    }

    fn show(&self) -> Result<Reply> {
        let Self { visit, subsidy, .. } = *self;
        let page = SubsidyPage {
            heading: subsidy.map_or(visit.say(msg!("page-discount-new")), |it| it.name.clone()),
            link: subsidy.map(|subsidy| encoded(&subsidy.id)).unwrap_or_default(),
            sections: [self.naming(), self.rates(), self.ticks()],
            recorded: subsidy.map(|subsidy| Rates::of_subsidy(visit, subsidy, &self.voltages)),
        };
        visit.page("subsidies/form", page)
    }

    fn naming(&self) -> Section {
        let visit = self.visit;
        let name = self.subsidy.map_or("", |subsidy| &subsidy.name);
        let mut lines = vec![vec![visit.form_field(NAME.name, NAME.label(), Control::Text, name)]];
        if let Some(life) = self.closed_life() {
            let ends = [(FROM, life.first), (UNTIL, life.last)];
            lines.push(
                ends.map(|(key, end)| month_field(visit, key.name, key.label(), Some(end))).into(),
            );
        }
        Section::new(visit, msg!("discount-naming"), lines)
    }

    fn rates(&self) -> Section {
        let visit = self.visit;
        let months = vec![
            month_field(visit, "first", msg!("discount-first-label"), None),
            month_field(visit, "last", msg!("discount-last-label"), None),
        ];
        let rates = self.voltages.iter().map(|voltage| {
            let label =
                msg!("discount-rate-label", voltage = Key::of_subsidy_rate(*voltage).label());
            let unit = Unit::YenPerKwh.name().map(|unit| visit.say(unit));
            Field { unit, ..visit.form_field(voltage.key(), label, Control::Number, "") }
        });
        let source = visit.form_field("source", msg!("discount-source-label"), Control::Text, "");
        let (title, note) = match (self.subsidy, self.closed_life()) {
            (None, _) => (msg!("discount-rates"), msg!("discount-new-note")),
            (Some(_), None) => (msg!("discount-rates"), msg!("discount-rates-note")),
            (Some(_), Some(_)) => (msg!("discount-correction"), msg!("discount-correction-note")),
        };
        let lines = vec![months, rates.collect(), vec![source]];
        Section::new(visit, title, lines).note(visit, note)
    }

    /// A new one starts with the tariff that the address names.
    fn ticks(&self) -> Section {
        let visit = self.visit;
        let ticks = self.files.iter().map(|file| {
            let is_on = match self.subsidy {
                Some(subsidy) => file.members.iter().any(|tariff| tariff.gets(&subsidy.id)),
                None => visit.field("tariff") == file.id,
            };
            let name = file.name;
            let label = match file.members[0].family {
                Some(_) => visit.say(msg!("discount-every-area", name)),
                None => name.into(),
            };
            vec![tick_field(visit, &tick_name(file), label, is_on)]
        });
        let note = self.subsidy.map(|_| visit.say(msg!("discount-tariffs-note")));
        Section { note, ..Section::new(visit, msg!("discount-tariffs"), ticks.collect()) }
    }

    fn save(&self) -> Option<()> {
        let visit = self.visit;
        let name = visit.needed(NAME.name, typed::text);
        let ticks = self.files.iter().map(|file| (file.id.to_owned(), tick_name(file)));
        let Some(subsidy) = self.subsidy else {
            let rates = self.sold_rates(self.months("first", "last"))?;
            let tariffs = ticks.filter(|(_, tick)| visit.has(tick)).map(|(id, _)| id).collect();
            return visit.submit(&AddDiscount { name: name?, rates, tariffs }).map(drop);
        };
        let life = self.closed_life().and_then(|_| self.months(FROM.name, UNTIL.name));
        let has_months = visit.has("first") || visit.has("last");
        let has_rates = visit.has("source") || self.voltages.iter().any(|it| visit.has(it.key()));
        let months = || life.filter(|_| !has_months).or_else(|| self.months("first", "last"));
        let edited = ticks.filter(|(_, tick)| visit.is_edited(tick));
        let change = ReviseDiscount {
            id: subsidy.id.clone(),
            name,
            life,
            rates: (has_months || has_rates).then(|| self.sold_rates(months())).flatten(),
            tariffs: edited.map(|(id, tick)| (id, visit.has(&tick))).collect(),
        };
        visit.submit(&change).map(drop)
    }

    /// For the voltages that are filled in, of which there must be one.
    fn sold_rates(&self, months: Option<Period>) -> Option<SoldRates> {
        let visit = self.visit;
        let may_skip = self.voltages.iter().any(|voltage| visit.has(voltage.key()));
        let asked = self.voltages.iter().filter(|voltage| !may_skip || visit.has(voltage.key()));
        let rates = asked.filter_map(|voltage| {
            let range = Key::of_subsidy_rate(*voltage).range();
            Some((*voltage, visit.needed(voltage.key(), |text| typed::amount(text, range))?))
        });
        let rates = rates.collect();
        Some(SoldRates { rates, source: visit.parsed("source", typed::text), months: months? })
    }

    fn months(&self, first: &str, last: &str) -> Option<Period> {
        let [first, last] = [first, last].map(|name| self.visit.needed(name, typed::month));
        Some(Period { first: first?, last: last? })
    }
}
