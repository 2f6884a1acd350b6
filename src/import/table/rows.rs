//! Reading one table's rows.

use rust_decimal::Decimal;

use super::columns::{PriceColumn, Prices};
use super::forecasts;
use super::months::{Dated, Months};
use super::priced::Priced;
use super::series::SeriesColumn;
use super::wanted::Quantity;
use crate::inputs::ranges;
use crate::message::{Message, Said, msg};
use crate::pricing::{Month, MonthKind, WindowRule, spelling};
use crate::problem::{Error, Place, Problem};
use crate::table::{Cell, MonthMeaning, Part, Stop, words};

/// One row that was taken.
pub struct Taken {
    pub row: usize,
    pub dated: Dated,
    pub values: Vec<(Quantity, Decimal)>,
    /// Whether the row itself says that it is no forecast.
    is_actual: bool,
}

pub struct LeftOut {
    pub row: usize,
    pub why: Message,
}

#[derive(Default)]
pub struct Rows {
    pub taken: Vec<Taken>,
    pub left_out: Vec<LeftOut>,
    pub any_rounded: bool,
}

impl Rows {
    fn leave_out(&mut self, row: usize, why: Message) {
        self.left_out.push(LeftOut { row, why });
    }

    fn take_back(&mut self, why: Message, test: impl Fn(&Taken) -> bool) {
        for taken in self.taken.extract_if(.., |taken| test(taken)) {
            self.left_out.push(LeftOut { row: taken.row, why: why.clone() });
        }
    }

    /// A series may really be 0, but in a table's last months a formula gives 0 for what is not typed yet.
    fn take_back_last_zeros(&mut self) {
        let given = self
            .taken
            .iter()
            .filter(|taken| taken.values.iter().any(|(_, value)| !value.is_zero()));
        let last_given = given.map(|taken| taken.dated.window).max();
        self.take_back(msg!("row-zero-at-end"), |taken| Some(taken.dated.window) > last_given);
    }
}

pub fn read<'a>(
    priced: &'a Priced,
    prices: &Prices<'a>,
    months: &mut Months<'a>,
) -> Result<Rows, Stop> {
    let series = prices.columns.iter().map(|price| match price.quantity {
        Quantity::Series(id) => Some(SeriesColumn::new(priced, price.column, id)),
        Quantity::Fuel(_) => None,
    });
    let mut reader = Reader {
        priced,
        months,
        prices,
        series: series.collect(),
        rows: Rows::default(),
        is_under_forecast: false,
        first_forecast: None,
    };
    let mut problems = Vec::new();
    for at in priced.table.body.clone() {
        let row = Row::at(priced, prices, at);
        reader.expect_calculated(&row)?;
        match reader.read(&row) {
            Ok(()) => {}
            Err(Stop::Refuse(error)) => problems.extend(error.problems),
            Err(question) => return Err(question),
        }
    }
    Error::unless_empty(problems)?;

    let mut rows = reader.rows;
    if let Some(first) = reader.first_forecast {
        // What comes after a forecast is none the firmer.
        rows.take_back(msg!("row-after-forecast"), |taken| {
            taken.dated.window.last > first && !taken.is_actual
        });
    }
    rows.take_back_last_zeros();
    Ok(rows)
}

struct Row<'a> {
    at: usize,
    place: Place,
    cells: Vec<&'a Cell>,
    prices: Vec<PriceCell<'a>>,
}

impl<'a> Row<'a> {
    fn at(priced: &Priced<'a>, prices: &Prices<'a>, at: usize) -> Self {
        let Priced { view, table, .. } = *priced;
        let cells = table.line(at).collect();
        let prices = prices
            .columns
            .iter()
            .map(|&under| PriceCell { under, cell: view.cell(at, under.column.at) });
        Self { at, place: view.place(at, table.columns[0].at), cells, prices: prices.collect() }
    }

    /// Whether it has columns of fuels, and all their prices are still to come.
    fn awaits_fuels(&self) -> bool {
        let mut fuels = self.prices.iter().filter(|price| price.is_fuel()).peekable();
        fuels.peek().is_some() && fuels.all(PriceCell::is_to_come)
    }

    fn is_to_come(&self) -> bool {
        let awaits_fuels = self.awaits_fuels();
        self.prices.iter().all(|price| price.is_to_come() || (awaits_fuels && price.cell.is_zero()))
    }
}

/// A cell in a column of prices.
struct PriceCell<'a> {
    under: PriceColumn<'a>,
    cell: &'a Cell,
}

impl PriceCell<'_> {
    fn is_fuel(&self) -> bool {
        self.under.quantity.is_fuel()
    }

    fn is_to_come(&self) -> bool {
        self.cell.is_placeholder() || (self.is_fuel() && self.cell.is_zero())
    }

    /// `amount` is the cell's, or why that cannot be read.
    fn admitted(
        &self,
        amount: Result<Decimal, Message>,
        place: &Place,
    ) -> Result<Decimal, Problem> {
        let what = self.under.quantity.name();
        if self.is_to_come() {
            return Err(place.refuse(msg!("price-is-blank", what)));
        }
        let range = if self.is_fuel() { ranges::FUEL_PRICE } else { ranges::VALUE };
        let amount = amount.and_then(|amount| range.admit(amount));
        amount.map_err(|cause| {
            place.problem(Message::joined([what, cause.said()], ": "), range.hint())
        })
    }
}

/// Goes down a table, and remembers what the rows so far mean for those to come.
struct Reader<'a, 'r> {
    priced: &'a Priced<'a>,
    months: &'r mut Months<'a>,
    prices: &'r Prices<'r>,
    /// For each of the price columns that holds a series.
    series: Vec<Option<SeriesColumn<'a>>>,
    rows: Rows,
    /// Whether a row of its own has started the forecasts.
    is_under_forecast: bool,
    /// The end of the earliest window that is marked as a forecast.
    first_forecast: Option<Month>,
}

impl Reader<'_, '_> {
    fn read(&mut self, row: &Row) -> Result<(), Stop> {
        if self.priced.view.rows[row.at].is_hidden {
            // Its month still lends its year to the next.
            drop(self.months.read(row.at));
            if row.prices.iter().any(|price| price.cell.amount.is_some()) {
                self.rows.leave_out(row.at, msg!("is-hidden"));
            }
            return Ok(());
        }
        if !self.months.has_month(row.at) {
            if row.prices.iter().all(|price| price.cell.is_text_or_year()) {
                return self.read_subheading(row);
            }
            if self.says(row, words::is_summary) {
                self.rows.leave_out(row.at, msg!("row-is-summary"));
                return Ok(());
            }
            if self.months.is_of_no_month(row.at) {
                self.rows.leave_out(row.at, msg!("line-is-of-no-month"));
                return Ok(());
            }
        }
        if self.is_ignored(row) {
            drop(self.months.read(row.at));
            self.rows.leave_out(row.at, msg!("answered-ignore"));
            return Ok(());
        }
        if self.months.is_part_of_average(row.at) {
            self.rows.leave_out(row.at, msg!("column-single-month"));
            return Ok(());
        }
        // Even a row without prices lends its year.
        let dated = self.months.read(row.at);
        if row.is_to_come() {
            self.rows.leave_out(row.at, msg!("row-to-come"));
            return Ok(());
        }
        self.read_prices(row, dated?)
    }

    /// A row of its own may start the forecasts.
    fn read_subheading(&mut self, row: &Row) -> Result<(), Stop> {
        if row.cells.iter().any(|cell| holds_several_prices(cell)) {
            return Err(row.place.refuse(msg!("cells-run-together")).into());
        }
        if row.cells.iter().any(|cell| words::is_footnote(&cell.word)) {
            return Ok(());
        }
        if self.says(row, words::is_forecast) {
            self.is_under_forecast = true;
        } else if self.says(row, words::is_actual) {
            self.is_under_forecast = false;
        }
        Ok(())
    }

    fn read_prices(&mut self, row: &Row, dated: Dated) -> Result<(), Stop> {
        if self.is_forecast(row) {
            let last = dated.window.last;
            self.first_forecast = Some(self.first_forecast.unwrap_or(last).min(last));
            self.rows.leave_out(row.at, msg!("marked-forecast"));
        } else if !self.is_asked_for(dated) {
            self.rows.leave_out(row.at, msg!("row-not-asked-for"));
        } else if self.prices.are_single() && dated.window.length() > 1 {
            self.rows.leave_out(row.at, msg!("column-single-month"));
        } else {
            self.expect_aligned(row)?;
            let values = self.values(row, dated)?;
            let is_actual = self.says(row, words::is_actual);
            self.rows.any_rounded |= row.prices.iter().any(|price| price.cell.is_rounded);
            self.rows.taken.push(Taken { row: row.at, dated, values, is_actual });
        }
        Ok(())
    }

    fn values(&self, row: &Row, dated: Dated) -> Result<Vec<(Quantity, Decimal)>, Stop> {
        let mut values = Vec::new();
        for (price, series) in row.prices.iter().zip(&self.series) {
            // The fuels are published together, so one that is missing alone is a mistake.
            let may_be_missing = !price.is_fuel() || row.awaits_fuels();
            if price.is_to_come() && may_be_missing {
                continue;
            }
            let place = self.priced.view.place(row.at, price.under.column.at);
            let value = match series {
                Some(series) => self.series_value(row, price, series, dated, &place)?,
                None => {
                    let amount =
                        price.cell.amount.map_or_else(|| spelling::amount(&price.cell.text), Ok);
                    price.admitted(amount, &place)?
                }
            };
            values.push((price.under.quantity.clone(), value));
        }
        Ok(values)
    }

    fn series_value(
        &self,
        row: &Row,
        price: &PriceCell,
        series: &SeriesColumn,
        dated: Dated,
        place: &Place,
    ) -> Result<Decimal, Stop> {
        let grid = self.priced.view.grid;
        let kind = series.kind(row.at).map_err(|doubt| doubt.question(grid, Vec::new()))?;
        let value = price.admitted(series.amount(price.cell, kind), place)?;
        let Some(bill) = dated.billing else { return Ok(value) };
        Ok(series.as_read(value, kind, bill).map_err(|cause| place.refuse(cause))?)
    }

    /// Whether the team has said to leave out what one of the row's cells says.
    fn is_ignored(&self, row: &Row) -> bool {
        let meanings = &self.priced.sheet.meanings;
        let mut texts = row.cells.iter().flat_map(|cell| [&cell.word, cell.remark()]);
        texts.any(|text| meanings.part(text) == Some(Part::Ignore))
    }

    fn says(&self, row: &Row, test: fn(&str) -> bool) -> bool {
        self.priced.sheet.footnotes.say(&row.cells, test)
    }

    fn is_forecast(&self, row: &Row) -> bool {
        if self.says(row, words::is_forecast) {
            return true;
        }
        !self.says(row, words::is_actual)
            && (self.is_under_forecast || forecasts::is_marked_from_above(self.priced, row.at))
    }

    /// `--months` counts bills, unless the table and a tariff go by months of use.
    fn is_asked_for(&self, dated: Dated) -> bool {
        let wanted = self.priced.wanted;
        let is_use = self.months.meaning == Some(MonthMeaning::Use) && wanted.has_months_of_use();
        let month = match dated.billing {
            Some(bill) => MonthKind::from_flag(is_use).month_of(bill),
            None => dated.window.last + WindowRule::STANDARD.lag,
        };
        wanted.answers.months.is_none_or(|months| months.contains(month))
    }

    fn expect_calculated(&self, row: &Row) -> Result<(), Problem> {
        let view = self.priced.view;
        let months = self.months.columns().map(|column| view.cell(row.at, column.at));
        let mut needed = row.prices.iter().map(|price| price.cell).chain(months);
        match needed.find(|cell| cell.is_uncalculated) {
            Some(cell) if !view.rows[row.at].is_hidden => {
                Err(row.place.refuse(msg!("never-calculated", cell = cell.address())))
            }
            _ => Ok(()),
        }
    }

    /// An unquoted `68,811` in CSV pushes the row's last number out past the headings.
    fn expect_aligned(&self, row: &Row) -> Result<(), Problem> {
        let Priced { view, table, .. } = *self.priced;
        let from_the_right = table.columns.iter().rev();
        let mut unheaded =
            from_the_right.take_while(|column| column.heading.is_empty() && column.role.is_none());
        let overflows = unheaded.any(|column| view.cell(row.at, column.at).amount.is_some());
        if overflows && view.grid.sheet.is_none() {
            return Err(row.place.refuse(msg!("more-numbers-than-headings")));
        }
        Ok(())
    }
}

/// A line that is parted otherwise than the header stays in one cell.
fn holds_several_prices(cell: &Cell) -> bool {
    let amounts = cell.text.split([',', '\t', ';']).filter_map(|part| spelling::amount(part).ok());
    amounts.filter(|amount| *amount > 999.into()).count() > 2
}
