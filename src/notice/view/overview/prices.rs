//! The lines of an overview's table of prices.

use serde::Serialize;

use super::months::PrintedMonths;
use crate::notice::account::{Account, Accounts};
use crate::notice::view::priced::Priced;
use crate::pricing::{FigureId, Row, RowFigure, Variant};

/// A class's total, or its charge per kW.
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
    title: &'a str,
    note: Option<&'a str>,
    /// Whom it is for, if not for all.
    whose: Option<&'a str>,
    /// The name of the charge per kW.
    charge: Option<String>,
}

/// A class with its account, and the line of its total unless a later notice announces that.
#[derive(Serialize)]
pub struct ClassLine<'a> {
    #[serde(flatten)]
    account: &'a Account,
    line: Option<PriceLine<'a>>,
    /// Whether its charges per kW are those of the tariff's class before it.
    repeats_charges: bool,
}

impl<'a> ClassLine<'a> {
    pub fn list(main: &Priced<'a>, accounts: &'a Accounts, months: &PrintedMonths) -> Vec<Self> {
        let mut list: Vec<Self> = Vec::new();
        for account in accounts.of_tariff(&main.basis.tariff.id) {
            let above = list.last().map(|above| &above.account.facts.charges);
            list.push(Self {
                account,
                line: Lines::of(main, account, months).map(|lines| lines.total()),
                repeats_charges: above == Some(&account.facts.charges),
            });
        }
        list
    }
}

impl<'a> PriceLine<'a> {
    /// Row by row: its totals, and then its charges.
    pub fn list(main: &Priced<'a>, accounts: &'a Accounts, months: &PrintedMonths) -> Vec<Self> {
        let mut list = Vec::new();
        for row in &main.rows {
            let accounts = accounts.of_tariff(&main.basis.tariff.id);
            let of_row = accounts.filter(|account| account.class.row == row.id);
            let classes = Vec::from_iter(of_row.filter_map(|it| Lines::of(main, it, months)));
            list.extend(classes.iter().map(Lines::total));
            let charges = |lines: &Lines<'a, '_>| &lines.account.facts.charges;
            if classes.iter().all(|lines| charges(lines) == charges(&classes[0])) {
                list.extend(classes.iter().take(1).flat_map(|lines| lines.charges(None)));
            } else {
                list.extend(classes.iter().flat_map(|lines| lines.charges(lines.whose())));
            }
        }
        list
    }
}

/// Makes the lines of one class.
struct Lines<'a, 'm> {
    account: &'a Account,
    priced: Priced<'a>,
    row: &'a Row,
    months: &'m PrintedMonths,
}

impl<'a, 'm> Lines<'a, 'm> {
    /// `None` for a set that the notice does not price.
    fn of(main: &Priced<'a>, account: &'a Account, months: &'m PrintedMonths) -> Option<Self> {
        let tariff = main.basis.tariff;
        let priced = match &account.class.set {
            Some(id) => main.in_set(tariff.sets.iter().find(|set| set.id == *id)?),
            None => main.clone(),
        };
        Some(Self { account, priced, row: tariff.row(&account.class.row)?, months })
    }

    fn whose(&self) -> Option<&'a str> {
        self.account.class.whose.as_deref()
    }

    fn total(&self) -> PriceLine<'a> {
        PriceLine {
            before_subsidy: self.figure(RowFigure::BeforeSubsidy),
            subsidy: self.figure(RowFigure::Subsidy),
            before_tax: self.figure(RowFigure::BeforeTax),
            ..self.line(self.priced.id(self.row.total()), self.whose(), None)
        }
    }

    fn charges(&self, whose: Option<&'a str>) -> Vec<PriceLine<'a>> {
        let Priced { basis, labels, .. } = self.priced;
        let terms = basis.tariff.terms.iter().filter(|term| term.per_kw());
        let lines = terms.filter_map(|term| {
            let name = labels.term(term, basis.month);
            Some(self.line(self.figure(term.figure())?, whose, Some(name)))
        });
        lines.collect()
    }

    fn line(
        &self,
        price: FigureId,
        whose: Option<&'a str>,
        charge: Option<String>,
    ) -> PriceLine<'a> {
        let class = &self.account.class;
        PriceLine {
            label: LineLabel { title: &class.title, note: class.note.as_deref(), whose, charge },
            earlier: self.earlier(&price),
            price,
            before_subsidy: None,
            subsidy: None,
            before_tax: None,
        }
    }

    fn figure(&self, figure: RowFigure) -> Option<FigureId> {
        Some(self.priced.id(self.row.quantity(figure))).filter(|id| self.priced.sheet.has(id))
    }

    fn earlier(&self, price: &FigureId) -> Vec<String> {
        let PrintedMonths { month: now, earlier, .. } = self.months;
        let kind = self.priced.basis.tariff.month_kind;
        let variants = earlier.iter().map(|month| Variant::of(*month, kind, *now));
        let known = variants.filter(|it| self.priced.sheet.value(&price.with(*it)).is_some());
        known.map(|variant| variant.to_string()).collect()
    }
}
