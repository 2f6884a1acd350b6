//! `notices/ID.toml`: which tariff is announced, how, and by whom.

use std::sync::Arc;

use super::fields::{Table, Value};
use super::references::{References, row_among, rows};
use super::revision::Revision;
use super::settings::Brand;
use super::{customer, revision, settings, versions};
use crate::message::msg;
use crate::pricing::{
    Customer, Month, OwnFormula, Period, Row, Schedule, Tariff, Term, Version, name_in_formulas,
};
use crate::problem::{Place, Problem, suggest};

const MONTHLY_KEYS: &[&str] =
    &["tariff", "rows", "without", "headline", "bill", "until", "announced_later"];

pub fn keys() -> Vec<&'static str> {
    [&["layout", "from", "name", "audience"], MONTHLY_KEYS, revision::KEYS, settings::KEYS].concat()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Comparison,
    Breakdown,
    Letter,
    Revision,
}

impl Layout {
    const ALL: [Self; 4] = [Self::Comparison, Self::Breakdown, Self::Letter, Self::Revision];

    pub fn key(self) -> &'static str {
        ["comparison", "breakdown", "letter", "revision"][self as usize]
    }
}

pub struct Notice {
    pub id: String,
    pub place: Place,
    pub layout: Layout,
    pub period: Period,
    /// What the notice goes by in lists and under its title.
    pub name: String,
    pub audience: Option<String>,
    pub brand: Brand,
    pub body: Body,
}

pub enum Body {
    Monthly(Monthly),
    Revision(Revision),
}

pub struct Monthly {
    pub tariff: Arc<Tariff>,
    /// The rows to print, in order.
    pub rows: Vec<String>,
    headline: Option<String>,
    pub bills: Schedule<Customer>,
    /// The terms that a later notice announces. `tariff` is without them.
    pub announced_later: Vec<Term>,
}

impl Monthly {
    pub fn rows_in(&self, month: Month) -> Vec<&Row> {
        self.rows
            .iter()
            .filter_map(|id| self.tariff.row(id))
            .filter(|row| row.period.contains(month))
            .collect()
    }

    /// The row whose price opens the notice: the one chosen, the bill's, or the first per kWh.
    pub fn headline(&self, month: Month) -> Option<&Row> {
        let rows = self.rows_in(month);
        let chosen =
            self.headline.as_ref().or(self.bills.terms(month).map(|customer| &customer.row));
        let named = rows.iter().find(|row| Some(&row.id) == chosen);
        named.or(rows.iter().find(|row| row.per_kwh())).or(rows.first()).copied()
    }
}

impl Notice {
    pub fn monthly(&self) -> Option<&Monthly> {
        match &self.body {
            Body::Monthly(monthly) => Some(monthly),
            Body::Revision(_) => None,
        }
    }

    pub fn tariffs(&self) -> impl Iterator<Item = &Tariff> {
        let tariffs: Vec<_> = match &self.body {
            Body::Monthly(monthly) => vec![&monthly.tariff],
            Body::Revision(revision) => {
                revision.parts.iter().flat_map(|part| &part.tariff).collect()
            }
        };
        tariffs.into_iter().map(Arc::as_ref)
    }

    /// Each tariff, with the rows of it that are printed in `month`.
    pub fn printed_rows(&self, month: Month) -> Vec<(&Tariff, Vec<&Row>)> {
        match &self.body {
            Body::Monthly(monthly) => vec![(&monthly.tariff, monthly.rows_in(month))],
            Body::Revision(revision) => revision
                .parts
                .iter()
                .filter_map(|part| Some((part.tariff.as_deref()?, part.rows_in(month))))
                .collect(),
        }
    }

    /// The month whose prices the notice of `month` uses.
    pub fn priced_in(&self, month: Month) -> Month {
        if let Body::Revision(Revision { priced_in: Some(other), .. }) = self.body {
            other
        } else {
            month
        }
    }

    pub fn months_of_use(&self) -> bool {
        self.tariffs().any(|tariff| tariff.months_of_use)
    }

    pub fn not_issued_in(&self, month: Month) -> Problem {
        let message = format!("`{}` is issued for {}, not for {month}", self.id, self.period);
        self.place.problem(message, "choose another month, or change `from` or `until`")
    }
}

pub fn read(id: &str, file: &Table, known: &References) -> Option<Notice> {
    let brand = known.brand.overridden(file, known.root);
    if brand.publisher.is_none() && file.get("publisher").is_none() {
        file.refuse::<()>("`publisher` is missing", "add it here or in inputs/settings.toml");
    }
    let (period, name, audience) = (file.dated(), file.text("name"), file.text("audience"));
    let layout = file.need("layout")?.choice(&Layout::ALL, Layout::key)?;
    let foreign = if layout == Layout::Revision { MONTHLY_KEYS } else { revision::KEYS };
    for value in foreign.iter().filter_map(|key| file.get(key)) {
        value.refuse::<()>(
            format!("the `{}` layout takes no `{}`", layout.key(), value.key),
            "remove it",
        );
    }
    let (body, name, period) = if layout == Layout::Revision {
        let body = Body::Revision(revision::read(file, known)?);
        (body, name.or_else(|| file.need_text("name"))?, Period::single(period?.first))
    } else {
        let monthly = monthly(file, known)?;
        let name = name.unwrap_or(monthly.tariff.name.clone());
        (Body::Monthly(monthly), name, period?)
    };
    Some(Notice {
        id: id.to_owned(),
        place: file.get("from")?.place(),
        layout,
        period,
        name,
        audience,
        brand,
        body,
    })
}

fn monthly(file: &Table, known: &References) -> Option<Monthly> {
    let reference = file.need("tariff")?;
    let (tariff, announced_later) = &without_later_terms(file, known.tariff(file, reference)?)?;
    if tariff.terms.iter().all(Term::per_kw) {
        return reference.reject(msg!("tariff-without-terms"));
    }
    let rows = rows(file, tariff)?;
    let bill = |block: &Table| {
        let customer = customer::read(block, known.plans, Some(tariff), &rows);
        Some(Version { period: block.period()?, place: block.place(), terms: Some(customer?) })
    };
    let bills = file.blocks("bill", &[customer::KEYS, &["from", "until"]].concat());
    let bills = versions::schedule(file, "bill", bills.iter().filter_map(bill).collect());
    let headline = file.get("headline").and_then(|value| row_among(&value, &rows));
    Some(Monthly {
        tariff: tariff.clone(),
        rows,
        headline,
        bills,
        announced_later: announced_later.clone(),
    })
}

/// The tariff less the terms of `announced_later`, and those terms.
fn without_later_terms(file: &Table, whole: &Arc<Tariff>) -> Option<(Arc<Tariff>, Vec<Term>)> {
    let Some(list) = file.get("announced_later") else { return Some((whole.clone(), Vec::new())) };
    let ids: Vec<String> = list.items().iter().map(Value::text).collect::<Option<_>>()?;
    if let Some(id) = ids.iter().find(|id| whole.term(id).is_none()) {
        return list.refuse(
            msg!("no-such-term", id),
            suggest(id, whole.terms.iter().map(|term| term.id.as_str())),
        );
    }
    let (later, terms): (Vec<Term>, Vec<Term>) =
        whole.terms.iter().cloned().partition(|term| ids.contains(&term.id));
    let versions =
        terms.iter().flat_map(|term| term.versions.versions()).flat_map(|version| &version.terms);
    let read = versions
        .flat_map(|version| version.method.own_formula())
        .flat_map(OwnFormula::outside_names);
    if Vec::from_iter(read)
        .iter()
        .any(|(_, (name, _))| ids.iter().any(|id| name_in_formulas(id) == *name))
        || file.get("bill").is_some()
    {
        return list.reject(msg!("later-term-is-needed"));
    }
    Some((Arc::new(Tariff { terms, ..Tariff::clone(whole) }), later))
}
