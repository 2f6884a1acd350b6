//! The values that a month needs: as fields, and as a change once they are typed.

use indexmap::IndexSet;
use rust_decimal::Decimal;
use serde::Serialize;

use crate::app::field::{Control, Field};
use crate::app::visit::Visit;
use crate::change::facts::{Fact, SetFacts, window_name};
use crate::inputs::edit::Policy;
use crate::inputs::{Inputs, typed};
use crate::pricing::{Month, Period};

pub struct Entries<'a> {
    visit: &'a Visit<'a>,
    inputs: &'a Inputs,
    month: Month,
    /// Every window that the month takes import prices from.
    windows: IndexSet<Period>,
    /// The one whose prices are in the form.
    window: Option<Period>,
    facts: Vec<Fact>,
}

/// The form, as the page prints it.
#[derive(Default, Serialize)]
pub struct Sections {
    window: Option<Window>,
    other_windows: Vec<Window>,
    fuels: Vec<Field>,
    means: Vec<Field>,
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
        let windows = IndexSet::from_iter(inputs.fuels_of(month).into_iter().map(|(it, _)| it));
        let asked_for = typed::months(visit.field("window")).or_else(|_| inputs.window_of(month));
        let window =
            asked_for.ok().filter(|window| windows.contains(window)).or(windows.first().copied());
        let mut facts = Fact::all_in(inputs, month);
        facts.retain(|fact| match fact {
            Fact::ImportPrice { window: own, .. } => Some(*own) == window,
            _ => true,
        });
        Self { visit, inputs, month, windows, window, facts }
    }

    pub fn sections(&self) -> Sections {
        let Self { visit, inputs, month, .. } = *self;
        let named = |id: Period| Window { id: id.to_string(), name: visit.say(window_name(id)) };
        let others = self.windows.iter().copied().filter(|window| Some(*window) != self.window);
        let mut sections = Sections {
            window: self.window.map(named),
            other_windows: others.map(named).collect(),
            billed_name: visit.month_name(inputs.month_kind(month).billed(month).0),
            ..Sections::default()
        };
        for fact in &self.facts {
            let fields = match fact {
                Fact::ImportPrice { .. } => &mut sections.fuels,
                Fact::SpotMean(_) => &mut sections.means,
                Fact::SeriesValue { .. } => &mut sections.values,
                Fact::SubsidyRate { .. } | Fact::Levy(_) => &mut sections.rates,
            };
            fields.push(fact_field(visit, inputs, fact, &fact.name()));
        }
        sections
    }

    /// Whether something was typed over a recorded value.
    pub fn overwrite_a_value(&self) -> bool {
        let mut edited = self.facts.iter().filter(|fact| self.visit.is_edited(&fact.name()));
        edited.any(|fact| fact.recorded(self.inputs).is_some())
    }

    pub fn change(&self, policy: Policy) -> SetFacts {
        let fields = self.facts.iter().map(|fact| (fact.clone(), fact.name()));
        typed_facts(self.visit, &Vec::from_iter(fields), policy)
    }
}

pub fn fact_field(visit: &Visit, inputs: &Inputs, fact: &Fact, name: &str) -> Field {
    let recorded = fact.recorded(inputs).as_ref().map(Decimal::to_string).unwrap_or_default();
    Field {
        unit: fact.unit(inputs).map(|unit| visit.say(unit)),
        ..visit.form_field(name, fact.label(inputs), Control::Number, recorded)
    }
}

/// What was typed into the named fields of these facts. Blanking one removes its value.
pub fn typed_facts(visit: &Visit, fields: &[(Fact, String)], policy: Policy) -> SetFacts {
    let edited = fields.iter().filter(|(_, name)| visit.is_edited(name));
    let (filled, blanked): (Vec<_>, Vec<_>) = edited.partition(|(_, name)| visit.has(name));
    let given = fields.iter().filter(|(fact, _)| filled.iter().any(|(own, _)| own.goes_with(fact)));
    let values = given.filter_map(|(fact, name)| {
        Some((fact.clone(), visit.parsed(name, |text| typed::amount(text, fact.key().range()))?))
    });
    let removed = blanked.into_iter().map(|(fact, _)| fact.clone());
    SetFacts { values: values.collect(), removed: removed.collect(), policy }
}
