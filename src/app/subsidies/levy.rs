//! The levy of each year from May to April.

use crate::app::field::Field;
use crate::app::form::{FormPage, Link, Section};
use crate::app::month::{fact_field, typed_facts};
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::change::facts::Fact;
use crate::inputs::Inputs;
use crate::inputs::edit::{Policy, levy_months};
use crate::inputs::keys::levy_year;
use crate::message::msg;
use crate::pricing::{BillingMonth, Month, Period};
use crate::problem::Result;

/// The next year, and those before it.
const OFFERED_YEARS: usize = 4;

pub fn edit(visit: &Visit) -> Result<Reply> {
    let inputs = &visit.shared_workspace()?.inputs;
    let years = offered_years(inputs);
    let named =
        |year: &Period| (Fact::Levy(BillingMonth(year.first)), format!("levy.{}", year.first));
    let facts = Vec::from_iter(years.iter().map(named));
    if visit.form.is_post {
        let change = typed_facts(visit, &facts, Policy { replace: true, ..Policy::default() });
        if visit.submit(&change).is_some() {
            return visit.go("subsidies?done=saved");
        }
    }
    let lines = years.iter().zip(&facts).map(|(year, (fact, name))| {
        vec![Field { label: visit.months_name(*year), ..fact_field(visit, inputs, fact, name) }]
    });
    let section = Section::new(visit, msg!("levy-years"), lines.collect());
    let page = FormPage {
        tab_name: "tariffs",
        actions: vec![Link::new(visit, msg!("discount-back"), "subsidies")],
        sections: vec![section.note(visit, msg!("levy-years-note"))],
        ..FormPage::new(visit, levy_year::RATE.label(), "levy".into(), msg!("discount-save"))
    };
    page.show(visit)
}

/// The latest first.
fn offered_years(inputs: &Inputs) -> Vec<Period> {
    let latest = inputs.facts.levy.versions().last();
    let next = latest.map_or(Month::of(inputs.today), |latest| latest.period.last) + 1;
    let years = std::iter::successors(Some(levy_months(inputs, next)), |year| {
        Some(levy_months(inputs, year.first - 1))
    });
    years.take(OFFERED_YEARS).collect()
}
