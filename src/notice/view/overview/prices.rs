//! The lines of an overview's tables of prices: one for each class, or one for each price that differs.

use serde::Serialize;

use super::months::PrintedMonths;
use crate::notice::account::{Account, Accounts};
use crate::notice::view::priced::Priced;
use crate::pricing::{FigureId, ParameterSet, Row, RowFigure, Term, Variant};

/// A row's total, or its charge per kW, for the customers of one set.
#[derive(Clone, Serialize)]
pub struct PriceLine<'a> {
    #[serde(flatten)]
    pub label: LineLabel<'a>,
    price: FigureId,
    before_subsidy: Option<FigureId>,
    subsidy: Option<FigureId>,
    before_tax: Option<FigureId>,
    /// What ends the ids of its prices in the earlier months that are known and may be printed.
    earlier: Vec<String>,
}

#[derive(Clone, PartialEq, Serialize)]
pub struct LineLabel<'a> {
    /// The row's title and note.
    title: String,
    note: Option<&'a str>,
    /// Whom it is for, if not for all.
    whose: Option<String>,
    /// The name of the charge per kW.
    charge: Option<String>,
}

/// A class with its account, and the line of its total unless a later notice announces that.
#[derive(Serialize)]
pub struct ClassLine<'a> {
    #[serde(flatten)]
    account: &'a Account,
    line: Option<PriceLine<'a>>,
}

impl<'a> ClassLine<'a> {
    pub fn list(main: &Priced<'a>, accounts: &'a Accounts, months: &PrintedMonths) -> Vec<Self> {
        let line = |account| Self { account, line: PriceLine::of_class(main, account, months) };
        accounts.of_tariff(&main.basis.tariff.id).map(line).collect()
    }
}

impl<'a> PriceLine<'a> {
    /// `None` for a set that a later notice prices. After its end it has no earlier months here.
    fn of_class(main: &Priced<'a>, account: &Account, months: &PrintedMonths) -> Option<Self> {
        let tariff = main.basis.tariff;
        let class = &account.class;
        let line = |priced: &Priced| {
            Some(Self::total(priced, tariff.row(&class.row)?, class.whose.clone(), months))
        };
        let Some(id) = &class.set else { return line(main) };
        match tariff.sets.iter().find(|set| set.id == *id) {
            Some(set) => line(&main.in_set(set)),
            None if class.is_later => None,
            None => Some(Self { earlier: Vec::new(), ..line(main)? }),
        }
    }

    pub fn list(priced: &Priced<'a>, accounts: &Accounts, months: &PrintedMonths) -> Vec<Self> {
        let mut term_sets = priced.printed_sets();
        term_sets.retain(|set| set.has_own_terms());
        let in_force = priced.basis.tariff.in_force(priced.basis.month);
        let charges: Vec<&Term> =
            in_force.map(|(term, _)| term).filter(|term| term.per_kw()).collect();
        let mut lines = Vec::new();
        for row in &priced.rows {
            for (whose, in_set) in customers(priced, &priced.sets_apart(row, months.period())) {
                let whose = whose.or_else(|| beside_a_later_set(accounts, priced, row));
                lines.push(Self::total(&in_set, row, whose, months));
            }
            for term in &charges {
                for (whose, in_set) in customers(priced, &term_sets) {
                    lines.extend(Self::charge(&in_set, row, term, whose, months));
                }
            }
        }
        lines
    }

    fn total(priced: &Priced, row: &'a Row, whose: Option<String>, months: &PrintedMonths) -> Self {
        let price = priced.id(row.total());
        Self {
            label: LineLabel { title: row.title(), note: row.note.as_deref(), whose, charge: None },
            earlier: earlier(priced, &price, months),
            price,
            before_subsidy: figure(priced, row, RowFigure::BeforeSubsidy),
            subsidy: figure(priced, row, RowFigure::Subsidy),
            before_tax: figure(priced, row, RowFigure::BeforeTax),
        }
    }

    fn charge(
        priced: &Priced,
        row: &'a Row,
        term: &Term,
        whose: Option<String>,
        months: &PrintedMonths,
    ) -> Option<Self> {
        let price = figure(priced, row, term.figure())?;
        let charge = Some(priced.labels.term(term, priced.basis.month));
        Some(Self {
            label: LineLabel { title: row.title(), note: row.note.as_deref(), whose, charge },
            earlier: earlier(priced, &price, months),
            price,
            before_subsidy: None,
            subsidy: None,
            before_tax: None,
        })
    }
}

/// Whom a row's main price is for, where a later notice announces another.
fn beside_a_later_set(accounts: &Accounts, priced: &Priced, row: &Row) -> Option<String> {
    let classes = accounts.of_tariff(&priced.basis.tariff.id).map(|account| &account.class);
    let mut of_row = classes.filter(|class| class.row == row.id);
    let main = of_row.next()?;
    main.whose.clone().filter(|_| of_row.any(|class| class.is_later))
}

/// The main set and then `sets`, each with whom it is for.
fn customers<'a>(priced: &Priced<'a>, sets: &[&ParameterSet]) -> Vec<(Option<String>, Priced<'a>)> {
    let main = (ParameterSet::main_customers(sets), priced.clone());
    let others = sets.iter().map(|set| (Some(set.label.clone()), priced.in_set(set)));
    [main].into_iter().chain(others).collect()
}

fn figure(priced: &Priced, row: &Row, figure: RowFigure) -> Option<FigureId> {
    Some(priced.id(row.quantity(figure))).filter(|id| priced.sheet.has(id))
}

fn earlier(priced: &Priced, price: &FigureId, months: &PrintedMonths) -> Vec<String> {
    let kind = priced.basis.tariff.month_kind;
    let variants = months.earlier.iter().map(|month| Variant::of(*month, kind, months.month));
    let known = variants.filter(|variant| priced.sheet.value(&price.with(*variant)).is_some());
    known.map(|variant| variant.to_string()).collect()
}
