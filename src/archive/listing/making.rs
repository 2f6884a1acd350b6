//! Making a listing from a month's calculation.

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::{Calculator, ListedRow, ListedSet, ListedTerm, Listing, is_usual_component};
use crate::inputs::Monthly;
use crate::notice::{Calculation, Gist, Labels};
use crate::pricing::{
    BillFigure, Branch, FigureId, Month, MonthKind, Per, Quantity, Rates, Row, RowFigure, Sheet,
    Term, TermFigure, Titled, Variant,
};

impl Listing {
    pub fn of(calculation: &Calculation, labels: &Labels) -> Self {
        let notice = calculation.notice;
        let mut listing = match notice.monthly() {
            Some(monthly) => Self::of_tariff(calculation, monthly, labels),
            None => Self::without_prices(calculation),
        };
        for part in notice.parts_in(calculation.month).filter(|part| part.is_in_an_overview()) {
            listing.add_tariff(part, Self::of_tariff(calculation, part, labels));
        }
        listing
    }

    /// Lists the amounts that the accounts name, since a page prints only some of them.
    pub fn add_accounts(&mut self, gist: &Gist) {
        for amount in gist.accounts.clone().unwrap_or_default().amounts_mut() {
            self.values.insert(amount.id.clone(), amount.value);
        }
    }

    fn without_prices(calculation: &Calculation) -> Self {
        let notice = calculation.notice;
        Self {
            name: notice.name_in(calculation.month).into(),
            publisher: notice.brand.publisher.clone().unwrap_or_default(),
            sample: notice.brand.sample,
            headline: None,
            headline_label: None,
            rows: Vec::new(),
            sets: Vec::new(),
            calculator: None,
            values: IndexMap::new(),
            terms: Vec::new(),
            title: None,
            announced_later: Vec::new(),
            months_of_use: notice.month_kind() == MonthKind::Use,
            announced: notice.revision().and_then(|revision| revision.announced),
            tariffs: IndexMap::new(),
        }
    }

    fn of_tariff(calculation: &Calculation, monthly: &Monthly, labels: &Labels) -> Self {
        let month = calculation.month;
        let tariff = &monthly.tariff;
        let headline = monthly.headline(month);
        let rows = monthly.rows_in(month);
        let calculator = Calculator::of(calculation, monthly);
        let terms = tariff.in_force(month).map(|(term, _)| term);
        let unusual_terms = terms.filter(|term| !has_built_in_name(term, month));
        let listed_term = |term| ListedTerm::of(term, month, labels);
        Self {
            headline: headline.map(|row| row.id.clone()),
            headline_label: headline.map(|row| headline_label(monthly, row, month)),
            rows: rows.iter().map(|row| ListedRow::of(row, labels)).collect(),
            sets: tariff.sets_in(month).map(|set| set.id.clone()).collect(),
            values: values(calculation, monthly, &rows, calculator.as_ref()),
            calculator,
            terms: unusual_terms.map(listed_term).collect(),
            title: tariff.own_title(month).map(|title| labels.own_title(title).into()),
            announced_later: monthly.later_terms_in(month).into_iter().map(listed_term).collect(),
            ..Self::without_prices(calculation)
        }
    }

    /// Adds one of its tariffs to an overview, which takes over the values.
    fn add_tariff(&mut self, part: &Monthly, mut tariff: Self) {
        tariff.name.clone_from(&part.tariff.name);
        self.values.append(&mut tariff.values);
        for row in &tariff.rows {
            self.rows.push(ListedRow {
                id: part.branch.prefix() + &row.id,
                label: format!("{} {}", tariff.name, row.label),
                ..row.clone()
            });
        }
        for term in &tariff.terms {
            if self.terms.iter().all(|known| known.id != term.id) {
                self.terms.push(term.clone());
            }
        }
        self.tariffs.insert(part.tariff.id.clone(), tariff);
    }
}

fn has_built_in_name(term: &Term, month: Month) -> bool {
    let is_renamed = term.id != "fixed" && term.label(month).is_some();
    is_usual_component(&term.id) && !term.per_kw() && !is_renamed
}

fn headline_label(monthly: &Monthly, row: &Row, month: Month) -> String {
    match monthly.all_sets_in(month).next() {
        Some(set) => format!("{}（{}）", row.title(), set.main_label),
        None => row.title(),
    }
}

/// Those of the listed figures that have a value.
fn values(
    calculation: &Calculation,
    monthly: &Monthly,
    rows: &[&Row],
    calculator: Option<&Calculator>,
) -> IndexMap<String, Decimal> {
    let Calculation { month, sheet, .. } = calculation;
    let mut ids = price_ids(monthly, rows, *month);
    if let Some(row) = monthly.headline(*month) {
        ids.extend(headline_ids(monthly, row));
        ids.extend(cap_ids(monthly, rows, *month));
        ids.extend(bill_ids(monthly, sheet));
    }
    if let Some(row) = calculator.and_then(|calculator| calculator.minimum_row.as_ref()) {
        let set = monthly.bills.terms(*month).and_then(|customer| customer.set_in(*month));
        let branch = set.map_or(monthly.branch.clone(), |set| set.branch(&monthly.branch));
        ids.push(branch.id(Quantity::of_row(row, RowFigure::Total)));
    }
    ids.iter().filter_map(|id| Some((id.to_string(), sheet.value(id)?))).collect()
}

/// Each row's components and total, in the main set and then in each second set.
fn price_ids(monthly: &Monthly, rows: &[&Row], month: Month) -> Vec<FigureId> {
    let tariff = &monthly.tariff;
    let second_sets = tariff.sets_in(month).map(|set| Some(Titled::new(&set.id, &set.label)));
    let mut ids = Vec::new();
    for set in [None].into_iter().chain(second_sets) {
        let branch = Branch { set, ..monthly.branch.clone() };
        for row in rows {
            let is_charged = |term: &&Term| term.per_kw() || tariff.counts(term, row, month);
            let terms =
                tariff.terms.iter().filter(is_charged).map(|term| RowFigure::term(&term.id));
            let figures = terms.chain([RowFigure::Subsidy, RowFigure::Total, RowFigure::BeforeTax]);
            ids.extend(figures.map(|figure| branch.id(Quantity::of_row(&row.id, figure))));
        }
    }
    ids
}

/// What is listed of the headline row alone.
fn headline_ids(monthly: &Monthly, row: &Row) -> [FigureId; 3] {
    let id = |figure| monthly.id(Quantity::of_row(&row.id, figure));
    [
        id(RowFigure::BeforeSubsidy),
        id(RowFigure::FuelUncapped),
        id(RowFigure::Total).with(Variant::Change),
    ]
}

/// The average and the cap of each term whose cap may bind one of the rows.
fn cap_ids(monthly: &Monthly, rows: &[&Row], month: Month) -> Vec<FigureId> {
    let has_capped_row = rows.iter().any(|row| row.capped);
    let mut ids = Vec::new();
    for (term, version) in monthly.tariff.in_force(month) {
        let Some(formula) = version.method.fuel_formula() else { continue };
        if has_capped_row || !formula.cap_is_optional {
            ids.push(monthly.id(Quantity::of_term(&term.id, TermFigure::Average)));
            ids.push(monthly.id(Quantity::of_term(&term.id, TermFigure::Cap)));
        }
    }
    ids
}

/// This month's model bill, and the rate of the levy if the bill has one.
fn bill_ids(monthly: &Monthly, sheet: &Sheet) -> Vec<FigureId> {
    let mut ids = Vec::new();
    for (id, entry) in sheet.iter() {
        if entry.branch == monthly.branch && monthly.has_in_its_bill(id) {
            ids.push(entry.id());
        }
    }
    if sheet.has(&monthly.id(Quantity::bill(BillFigure::Levy))) {
        ids.push(monthly.id(Quantity::Levy));
    }
    ids
}

impl ListedTerm {
    fn of(term: &Term, month: Month, labels: &Labels) -> Self {
        Self { id: term.id.clone(), label: labels.term(term, month), per_kw: term.per_kw() }
    }
}

impl ListedRow {
    fn of(row: &Row, labels: &Labels) -> Self {
        Self {
            id: row.id.clone(),
            label: row.title(),
            voltage: row.voltage.key().into(),
            unit: labels.unit(row.unit()).into(),
        }
    }
}

impl Calculator {
    /// Whether a bill on these rates needs nothing from the customer but amperes and kWh.
    pub fn suits(rates: &Rates) -> bool {
        let has_plain_basic_charge = rates.basic.as_ref().is_none_or(|basic| {
            matches!(basic.per, Per::TenAmperes | Per::Contract)
                && basic.power_factor_base.is_none()
        });
        has_plain_basic_charge && !rates.tiers.is_empty()
    }

    fn of(calculation: &Calculation, monthly: &Monthly) -> Option<Self> {
        let Calculation { month, sheet, .. } = calculation;
        let customer = monthly.bills.terms(*month)?;
        let rates = customer.plan.rates.terms(*month).filter(|rates| Self::suits(rates))?;
        let has_charges_per_kw = sheet.has(&monthly.id(Quantity::bill(BillFigure::PerKw)));
        let set = customer.set_in(*month);
        Some(Self {
            plan: customer.plan.name.clone(),
            row: customer.row.clone(),
            minimum_row: rates.minimum.as_ref().and_then(|minimum| minimum.row.clone()),
            basic: rates.basic.is_some(),
            amperes: rates.basic.as_ref().is_some_and(|basic| basic.per == Per::TenAmperes),
            tiers: rates.tiers.len(),
            direct_debit: rates.direct_debit.as_ref().map(|_| customer.direct_debit),
            levy: sheet.has(&monthly.id(Quantity::bill(BillFigure::Levy))),
            kilowatts: customer.contract_kw.is_some() && has_charges_per_kw,
            set: set.map(|set| ListedSet { id: set.id.clone(), label: set.label.clone() }),
        })
    }
}
