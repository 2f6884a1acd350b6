//! The part of an edition's record that the site and `diff` are made from.

use indexmap::IndexMap;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::inputs::Monthly;
use crate::notice::{Calculation, Labels, japanese};
use crate::pricing::{Month, MonthKind, Per, Term, Variant};

/// The prices with their components, printed or not, for the site and for `diff`.
#[derive(Clone, Serialize, Deserialize)]
pub struct Listing {
    pub name: String,
    pub publisher: String,
    pub sample: bool,
    /// `None` for a revision or an overview.
    pub headline: Option<String>,
    /// The headline row's title, with whom it is for where a second set is beside it.
    pub headline_label: Option<String>,
    pub rows: Vec<ListedRow>,
    pub sets: Vec<String>,
    pub calculator: Option<Calculator>,
    pub values: IndexMap<String, Decimal>,
    /// The terms that have no built-in name.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub terms: Vec<ListedTerm>,
    /// What the total is called, if not after fuel.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// The terms that a later notice announces, which the totals here are without.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub announced_later: Vec<ListedTerm>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub months_of_use: bool,
    /// An overview's tariffs by id. Their values are among this listing's, under `TARIFF.`.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub tariffs: IndexMap<String, Listing>,
}

/// The parts of a total that every listing may have, as the billing data has always had them.
pub const USUAL_PARTS: [&str; 5] = ["fuel", "island", "market", "fixed", "subsidy"];

#[derive(Clone, Serialize, Deserialize)]
pub struct ListedTerm {
    pub id: String,
    pub label: String,
    /// Charged on the contract size, and no part of the total.
    pub per_kw: bool,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct ListedRow {
    pub id: String,
    pub label: String,
    pub voltage: String,
    pub unit: String,
}

/// The shape of a tiered plan. Its rates are among the values.
#[derive(Clone, Serialize, Deserialize)]
pub struct Calculator {
    pub plan: String,
    pub row: String,
    pub minimum_row: Option<String>,
    pub basic: bool,
    pub amperes: bool,
    pub tiers: usize,
    /// Whether the model customer takes the discount; `None` if the plan has none.
    pub direct_debit: Option<bool>,
    pub levy: bool,
    /// Whether charges per kW need the contract's size typed, for want of amperes.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub kilowatts: bool,
}

impl Listing {
    pub fn of(calculation: &Calculation, labels: &Labels) -> Self {
        let mut whole = Self::of_part(calculation, calculation.notice.monthly(), labels);
        for part in calculation.notice.parts().iter().filter(|part| part.is_in_an_overview()) {
            let mut own = Self {
                name: part.tariff.name.clone(),
                ..Self::of_part(calculation, Some(part), labels)
            };
            whole
                .values
                .extend(own.values.drain(..).map(|(id, value)| (part.written_id(&id), value)));
            whole.rows.extend(own.rows.iter().map(|row| ListedRow {
                id: part.written_id(&row.id),
                label: format!("{} {}", own.name, row.label),
                ..row.clone()
            }));
            let new =
                own.terms.iter().filter(|term| whole.terms.iter().all(|known| known.id != term.id));
            whole.terms.extend(Vec::from_iter(new.cloned()));
            whole.tariffs.insert(part.tariff.id.clone(), own);
        }
        whole
    }

    /// One of an overview's tariffs, as a notice of that tariff alone would list it.
    pub fn tariff(&self, id: &str) -> Option<Self> {
        let own = self.values.iter().filter_map(|(figure, value)| {
            Some((figure.strip_prefix(id)?.strip_prefix('.')?.to_owned(), *value))
        });
        Some(Self {
            values: own.collect(),
            publisher: self.publisher.clone(),
            ..self.tariffs.get(id)?.clone()
        })
    }

    fn of_part(calculation: &Calculation, monthly: Option<&Monthly>, labels: &Labels) -> Self {
        let Calculation { notice, month, sheet, .. } = calculation;
        let headline = monthly.and_then(|monthly| monthly.headline(*month));
        let rows = monthly.map_or(Vec::new(), |monthly| monthly.rows_in(*month));
        let sets: Vec<String> = monthly
            .iter()
            .flat_map(|monthly| monthly.tariff.sets_in(*month))
            .map(|set| set.id.clone())
            .collect();
        let (mut ids, tariff) = (Vec::new(), monthly.map(|monthly| &*monthly.tariff));
        let in_force = || tariff.into_iter().flat_map(|tariff| tariff.in_force(*month));
        let listed_term = |term: &Term| ListedTerm {
            id: term.id.clone(),
            label: labels.term(term, *month),
            per_kw: term.per_kw(),
        };
        let is_usual = |term: &Term| {
            USUAL_PARTS.contains(&term.id.as_str())
                && !term.per_kw()
                && (term.id == "fixed" || term.label(*month).is_none())
        };
        for suffix in [String::new()].into_iter().chain(sets.iter().map(|set| format!("@{set}"))) {
            for (tariff, row) in rows.iter().filter_map(|row| Some((tariff?, row))) {
                let terms = tariff
                    .terms
                    .iter()
                    .filter(|term| term.per_kw() || tariff.counts(term, row, *month));
                let parts =
                    terms.map(|term| term.id.as_str()).chain(["subsidy", "total", "before-tax"]);
                ids.extend(parts.map(|what| format!("{}.{what}{suffix}", row.id)));
            }
        }
        if let Some(row) = headline {
            ids.extend(
                ["before-subsidy", "fuel-uncapped", "total.change"]
                    .map(|what| format!("{}.{what}", row.id)),
            );
            let capped = in_force().filter(|(_, version)| {
                version.method.fuel_formula().is_some_and(|formula| {
                    !formula.cap_is_optional || rows.iter().any(|row| row.capped)
                })
            });
            ids.extend(capped.flat_map(|(term, _)| {
                [format!("average.{}", term.id), format!("{}.cap", term.id)]
            }));
            let billed = sheet.iter().filter(|(id, entry)| {
                id.starts_with("bill.") && entry.branch.is_main(Variant::Current)
            });
            ids.extend(
                billed
                    .map(|(id, _)| id.to_owned())
                    .chain(sheet.named("bill.levy").map(|_| "levy".into())),
            );
        }
        let calculator = Calculator::of(calculation);
        ids.extend(
            calculator
                .iter()
                .flat_map(|calculator| &calculator.minimum_row)
                .map(|row| format!("{row}.total")),
        );
        let listed = |row: &&crate::pricing::Row| ListedRow {
            id: row.id.clone(),
            label: row.title(),
            voltage: row.voltage.key().into(),
            unit: labels.unit(row.unit()).into(),
        };
        Self {
            name: notice.name.clone(),
            publisher: notice.brand.publisher.clone().unwrap_or_default(),
            sample: notice.brand.sample,
            headline: headline.map(|row| row.id.clone()),
            headline_label: headline.map(|row| {
                match monthly.and_then(|monthly| monthly.tariff.sets_in(*month).next()) {
                    Some(set) => format!("{}（{}）", row.title(), set.main_label),
                    None => row.title(),
                }
            }),
            rows: rows.iter().map(listed).collect(),
            values: ids
                .into_iter()
                .filter_map(|id| {
                    sheet.named_value(&monthly?.written_id(&id)).map(|value| (id, value))
                })
                .collect(),
            sets,
            calculator,
            terms: in_force()
                .map(|(term, _)| term)
                .filter(|term| !is_usual(term))
                .map(listed_term)
                .collect(),
            title: tariff
                .and_then(|tariff| tariff.own_title(*month))
                .map(|title| labels.own_title(title).into()),
            announced_later: monthly
                .iter()
                .flat_map(|monthly| &monthly.announced_later)
                .map(listed_term)
                .collect(),
            months_of_use: notice.month_kind() == MonthKind::Use,
            tariffs: IndexMap::new(),
        }
    }

    /// The ids of the terms and the subsidy, usual or not.
    pub fn components(&self) -> impl Iterator<Item = &str> {
        let own =
            self.terms.iter().map(|term| term.id.as_str()).filter(|id| !USUAL_PARTS.contains(id));
        USUAL_PARTS[..4].iter().copied().chain(own).chain(["subsidy"])
    }

    pub fn month_name(&self, month: Month) -> String {
        japanese::tariff_month(month, MonthKind::from_flag(self.months_of_use))
    }

    pub fn headline_row(&self) -> Option<&ListedRow> {
        self.rows.iter().find(|row| Some(&row.id) == self.headline.as_ref())
    }

    pub fn headline_value(&self, what: &str) -> Option<Decimal> {
        self.values.get(&format!("{}.{what}", self.headline.as_ref()?)).copied()
    }
}

impl Calculator {
    /// For a tiered plan that needs nothing from the customer but amperes and kWh.
    fn of(calculation: &Calculation) -> Option<Self> {
        let customer = calculation.notice.monthly()?.bills.terms(calculation.month)?;
        let rates = customer.plan.rates.terms(calculation.month)?;
        let plain = rates.basic.as_ref().is_none_or(|basic| {
            matches!(basic.per, Per::TenAmperes | Per::Contract)
                && basic.power_factor_base.is_none()
        });
        (plain && !rates.tiers.is_empty()).then(|| Self {
            plan: customer.plan.name.clone(),
            row: customer.row.clone(),
            minimum_row: rates.minimum.as_ref().and_then(|minimum| minimum.row.clone()),
            basic: rates.basic.is_some(),
            amperes: rates.basic.as_ref().is_some_and(|basic| basic.per == Per::TenAmperes),
            tiers: rates.tiers.len(),
            direct_debit: rates.direct_debit.as_ref().map(|_| customer.direct_debit),
            levy: calculation.sheet.named("levy").is_some(),
            kilowatts: customer.contract_kw.is_some()
                && calculation.sheet.named("bill.per-kw").is_some(),
        })
    }
}
