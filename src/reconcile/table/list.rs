//! A table with one price on each line.

use super::cells::{self, Found, Naming, WrittenPrice};
use super::headings::{Heading, Named, is_loose_total};
use crate::import::table::{Cell, View, Year};
use crate::message::msg;
use crate::pricing::MonthKind;
use crate::problem::{Problem, Result};

/// Each column's heading, where it is a known one.
struct Header(Vec<Option<Heading>>);

/// `None` if no line is a list's header.
pub fn read(view: &View) -> Result<Option<Found>> {
    let mut found = Found::default();
    let mut header: Option<Header> = None;
    let mut year = None;
    for line in &view.cells {
        if let Some(next) = Header::of(view, line)? {
            header = Some(next);
            continue;
        }
        match &header {
            Some(header) if header.is_about_a_price(line) => match header.price(view, line, year) {
                Ok(Some(price)) => found.prices.push(price),
                Ok(None) => found.unpriced.push(cells::place(view, header.month(line).0)),
                Err(problem) => found.problems.push(problem),
            },
            _ => year = cells::fiscal_year(line).or(year),
        }
    }
    found.finish()
}

impl Header {
    /// `None` unless the line heads a column of months and one of prices.
    fn of(view: &View, line: &[Cell]) -> Result<Option<Self>, Problem> {
        let mut headings: Vec<Option<Heading>> = line.iter().map(Heading::of).collect();
        if !headings.iter().flatten().any(|heading| matches!(heading, Heading::Month(_))) {
            return Ok(None);
        }
        if !headings.iter().flatten().any(|heading| heading.is_price()) {
            for (heading, cell) in headings.iter_mut().zip(line) {
                *heading = heading.or(is_loose_total(cell).then_some(Heading::Total));
            }
        }
        let header = Self(headings);
        if !header.0.iter().flatten().any(|heading| heading.is_price()) {
            return Ok(None);
        }
        match header.repeated(line) {
            None => Ok(Some(header)),
            Some(cell) if header.names_tariffs() => {
                let heading = cells::written(view, cell);
                Err(cells::place(view, cell).refuse(msg!("stated-heading-twice", heading)))
            }
            // A grid may repeat the price's heading under each tariff.
            Some(_) => Ok(None),
        }
    }

    /// The first cell that says what an earlier one said.
    fn repeated<'a>(&self, line: &'a [Cell]) -> Option<&'a Cell> {
        let mut columns = self.0.iter().zip(line);
        let (_, cell) = columns.find(|(heading, cell)| {
            let first = heading.and_then(|heading| self.cell(line, heading));
            first.is_some_and(|first| first.origin != cell.origin)
        })?;
        Some(cell)
    }

    fn names_tariffs(&self) -> bool {
        let names = [Named::Tariff, Named::TariffId, Named::Area];
        names.into_iter().any(|named| self.0.contains(&Some(Heading::Name(named))))
    }

    fn cell<'a>(&self, line: &'a [Cell], heading: Heading) -> Option<&'a Cell> {
        line.get(self.0.iter().position(|other| *other == Some(heading))?)
    }

    /// The cell that gives a line's month, and what its heading calls it. The bill's comes first.
    fn month<'a>(&self, line: &'a [Cell]) -> (&'a Cell, Option<MonthKind>) {
        let kinds = [Some(MonthKind::Billing), Some(MonthKind::Use), None].into_iter();
        let months = kinds.filter_map(|kind| Some((self.cell(line, Heading::Month(kind))?, kind)));
        months.min_by_key(|(cell, _)| cell.is_empty()).expect("a header has a month's column")
    }

    /// The cell of the price to bill, or else that of the price before subsidy.
    fn price_cell<'a>(&self, line: &'a [Cell]) -> Option<(&'a Cell, Heading)> {
        let headings = [Heading::Total, Heading::BeforeSubsidy].into_iter();
        let mut prices = headings.filter_map(|heading| Some((self.cell(line, heading)?, heading)));
        prices.find(|(cell, _)| !cells::is_blank(cell))
    }

    /// As against a title, a note or an empty line.
    fn is_about_a_price(&self, line: &[Cell]) -> bool {
        let (month, _) = self.month(line);
        let has_price = self.price_cell(line).is_some_and(|(cell, _)| cell.origin != month.origin);
        (has_price && !cells::heads_a_summary(month)) || cells::looks_like_a_month(month)
    }

    fn price(
        &self,
        view: &View,
        line: &[Cell],
        year: Option<Year>,
    ) -> Result<Option<WrittenPrice>, Problem> {
        let Some((cell, heading)) = self.price_cell(line) else { return Ok(None) };
        let (month, headed) = self.month(line);
        let (month, month_kind) = cells::month(view, month, year, headed)?;
        let mut naming =
            Naming { before_subsidy: heading == Heading::BeforeSubsidy, ..Naming::default() };
        for (heading, cell) in self.0.iter().zip(line) {
            if let Some(Heading::Name(named)) = heading
                && !cells::is_blank(cell)
            {
                naming.headed.insert(*named, cells::written(view, cell));
            }
        }
        let value = cells::price(view, cell)?;
        Ok(Some(WrittenPrice { naming, month, month_kind, value, place: cells::place(view, cell) }))
    }
}
