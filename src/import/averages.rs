//! The team's own table of averages.

use super::grid::{Grid, HEADER_ROWS, Line};
use crate::inputs::FUEL_PRICE;
use crate::inputs::edit::WindowPrices;
use crate::inputs::ranges::MAX_LAG;
use crate::pricing::{ByFuel, Fuel, Month, Period, spelling};
use crate::problem::{Error, Place, Problem, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Column {
    Month,
    Window,
    /// A heading such as 年月, which may mean the billing month or a month of statistics.
    Undecided,
    Price(Fuel),
}

/// Words of columns that mention a fuel and are not its price.
const NOT_A_PRICE: [&str; 17] = [
    "換算",
    "平均燃料",
    "係数",
    "差",
    "比",
    "前月",
    "前年",
    "増減",
    "数量",
    "離島",
    "備考",
    "weight",
    "change",
    "diff",
    "previous",
    "equivalent",
    "note",
];
/// Units in which a plausible-looking number would be wrong.
const FOREIGN_UNITS: [&str; 12] =
    ["千円", "百円", "万円", "$", "ドル", "usd", "/kg", "/l", "bbl", "バレル", "btu", "千トン"];

/// What heads a row that sums up the others.
const SUMMARIES: [&str; 8] =
    ["合計", "計", "平均", "年平均", "年度平均", "total", "average", "sum"];

fn classify(heading: &str) -> Option<Column> {
    let heading = heading.replace(['_', '-'], "");
    let has = |words: &[&str]| words.iter().any(|word| heading.contains(word));
    let named = [
        &["原油", "crude", "jcc"][..],
        &["lng", "天然ガス", "naturalgas"],
        &["石炭", "一般炭", "海外炭", "coal"],
    ];
    let fuels: Vec<Fuel> =
        Fuel::ALL.into_iter().filter(|fuel| has(named[*fuel as usize])).collect();
    let bare = heading.split('(').next().unwrap_or_default();
    match fuels[..] {
        [fuel] => (!has(&NOT_A_PRICE)).then_some(Column::Price(fuel)),
        [_, ..] => None,
        [] if has(&["適用", "請求", "料金月", "検針月", "月分", "billing"])
            && !has(&["単価", "価格"]) =>
        {
            Some(Column::Month)
        }
        [] if bare == "month" => Some(Column::Month),
        [] if has(&["期間", "window", "period"]) => Some(Column::Window),
        [] => ["年月", "月", "対象月", "対象年月", "日付", "date"]
            .contains(&bare)
            .then_some(Column::Undecided),
    }
}

/// `None` if the grid has no header of such a table.
pub fn read(
    grid: &Grid,
    window_of: &impl Fn(Month) -> Result<Period, Problem>,
) -> Option<Result<Vec<WindowPrices>>> {
    let (at, header) = grid
        .rows
        .iter()
        .take(HEADER_ROWS)
        .enumerate()
        .find_map(|(at, line)| Some((at, Header::of(line)?)))?;
    Some(header.entries(grid, at, window_of))
}

struct Header {
    headings: Vec<String>,
    columns: Vec<(usize, Column)>,
}

impl Header {
    fn of(line: &Line) -> Option<Self> {
        let headings = line.headings();
        let columns: Vec<_> = headings
            .iter()
            .enumerate()
            .filter_map(|(at, heading)| Some((at, classify(heading)?)))
            .collect();
        let prices =
            columns.iter().filter(|(_, column)| matches!(column, Column::Price(_))).count();
        (prices >= 2 || (prices == 1 && columns.len() > 1)).then_some(Self { headings, columns })
    }

    fn position(&self, wanted: Column) -> Option<usize> {
        self.columns.iter().find(|(_, column)| *column == wanted).map(|(at, _)| *at)
    }

    fn prices(&self) -> impl Iterator<Item = (Fuel, usize)> {
        Fuel::ALL.into_iter().filter_map(|fuel| Some((fuel, self.position(Column::Price(fuel))?)))
    }

    fn validate(&self, place: &Place) -> Result<(), Problem> {
        if let Some((at, column)) = self.columns.iter().find(|(at, column)| {
            *column != Column::Undecided && self.position(*column) != Some(*at)
        }) {
            let first = &self.headings[self.position(*column).unwrap_or(*at)];
            return Err(place.problem(
                format!(
                    "the columns `{first}` and `{}` seem to hold the same thing",
                    self.headings[*at]
                ),
                "rename or remove one",
            ));
        }
        if self.position(Column::Month).or(self.position(Column::Window)).is_none() {
            let message = match self.position(Column::Undecided) {
                Some(at) => format!(
                    "`{}` is ambiguous: it may be the billing month or a month of the statistics",
                    self.headings[at]
                ),
                None => "no column of this header row names the month".into(),
            };
            return Err(place.problem(
                message,
                "head the column 適用月 for billing months, or 算定期間 for windows",
            ));
        }
        self.check_units(&self.headings, place)
    }

    fn check_units(&self, headings: &[String], place: &Place) -> Result<(), Problem> {
        let foreign = |heading: &&String| {
            FOREIGN_UNITS.iter().any(|unit| heading.replace("/lng", "").contains(unit))
        };
        match self.prices().filter_map(|(_, at)| headings.get(at)).find(foreign) {
            Some(heading) => Err(place.problem(
                format!("`{heading}` is not in yen per kl or tonne"),
                "convert the column to 円/kl or 円/t",
            )),
            None => Ok(()),
        }
    }

    fn entries(
        &self,
        grid: &Grid,
        at: usize,
        window_of: &impl Fn(Month) -> Result<Period, Problem>,
    ) -> Result<Vec<WindowPrices>> {
        let top = grid.place(&grid.rows[at]);
        self.validate(&top)?;
        let rows = grid.rows[at + 1..]
            .iter()
            .map(|line| Ok(self.entry(line, grid.place(line), window_of)?));
        let entries: Vec<WindowPrices> = Error::gather(rows)?.into_iter().flatten().collect();
        if entries.is_empty() {
            return Err(top
                .problem(
                    "no row under this header has prices",
                    "fill in the table, and save it again",
                )
                .into());
        }
        Ok(entries)
    }

    /// `None` for a note, a row of units, a total, or a month that is still to be filled in.
    fn entry(
        &self,
        line: &Line,
        place: Place,
        window_of: &impl Fn(Month) -> Result<Period, Problem>,
    ) -> Result<Option<WindowPrices>, Problem> {
        let key =
            |column| self.position(column).map(|at| line.cell(at)).filter(|cell| !cell.is_empty());
        let (month, window) =
            (key(Column::Month).map(spelling::month), key(Column::Window).map(spelling::period));
        let dated = matches!(month, Some(Ok(_))) || matches!(window, Some(Ok(_)));
        let cells: Vec<(Fuel, &str)> =
            self.prices().map(|(fuel, at)| (fuel, line.cell(at))).collect();
        let blank = |cell: &str| ["", "-", "ー"].contains(&spelling::narrow(cell).as_str());
        let mut amounts = line.cells.iter().filter(|cell| spelling::amount(cell).is_ok());
        if !dated && amounts.next().is_none() {
            let run_together = line.cells.iter().any(|cell| {
                cell.split([',', '\t', ';']).filter(|part| spelling::amount(part).is_ok()).count()
                    > 2
            });
            if run_together {
                return Err(place.problem(
                    "this row's cells are run together",
                    "separate them as in the header row",
                ));
            }
            return self.check_units(&line.headings(), &place).map(|()| None);
        }
        if cells.iter().all(|(_, cell)| blank(cell))
            || (!dated && line.headings().iter().any(|cell| SUMMARIES.contains(&cell.as_str())))
        {
            return Ok(None);
        }
        let width = self
            .headings
            .iter()
            .rposition(|heading| !heading.is_empty())
            .map_or(0, |last| last + 1);
        if line.cells.iter().skip(width).any(|cell| spelling::amount(cell).is_ok()) {
            return Err(place.problem(
                "the row has more numbers than the header has columns",
                "put quotes round numbers with commas, or drop the commas",
            ));
        }
        let unreadable = |cause| place.problem(cause, spelling::MONTH_HINT);
        let window =
            match (month.transpose().map_err(unreadable)?, window.transpose().map_err(unreadable)?)
            {
                (None, None) => {
                    return Err(place.problem(
                        "the row has prices and no month",
                        "fill in the month, or remove the row",
                    ));
                }
                (None, Some(window))
                    if window.length() == 1
                        && !(0..=MAX_LAG).any(|lag| window_of(window.last + lag) == Ok(window)) =>
                {
                    return Err(place.problem(
                        format!("{window} is one month, and no tariff uses such a window"),
                        "write both ends of the window, or head the column 適用月",
                    ));
                }
                (None, Some(window)) => window,
                (Some(month), None) => window_of(month)
                    .map_err(|problem| place.problem(problem.message, problem.hint))?,
                (Some(month), Some(window)) => match window_of(month) {
                    Ok(expected) if expected != window => {
                        return Err(place.problem(
                            format!("{month} uses the window {expected}, not {window}"),
                            "correct the month or the window",
                        ));
                    }
                    _ => window,
                },
            };
        let price = |(fuel, cell): (Fuel, &str)| match spelling::amount(cell)
            .and_then(|price| FUEL_PRICE.admit(price))
        {
            Ok(price) => Ok((fuel, price)),
            Err(_) if blank(cell) => Err(place.problem(
                format!("{} is blank", fuel.key()),
                "fill it in; if no tariff needs it, remove the column",
            )),
            Err(cause) => Err(place.problem(format!("{}: {cause}", fuel.key()), FUEL_PRICE.hint())),
        };
        let prices: ByFuel<_> = cells.into_iter().map(price).collect::<Result<_, _>>()?;
        Ok(Some(WindowPrices { window, prices, place: Some(place) }))
    }
}
