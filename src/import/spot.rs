//! The exchange's half-hourly spot results, and the means that tariffs need from them.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use toml_edit::{Array, Value};

use super::grid::{Grid, HEADER_ROWS, Line};
use crate::inputs::changes::{block, date, number};
use crate::inputs::ranges::SPOT_PRICE;
use crate::inputs::{Changes, Inputs};
use crate::message::{Message, Said, msg};
use crate::pricing::{
    Area, Month, Need, Period, SPOT_PRICES_FILE, SpotKey, Weekdays, amount, spelling,
};
use crate::problem::{Error, Place, Problem, Result};

/// A day and a half hour of it, from 0.
type Slot = (NaiveDate, usize);

pub struct SpotFile {
    name: Arc<str>,
    sha256: String,
    /// Each area's column, if the file has it.
    columns: BTreeMap<Area, usize>,
    /// In time order. Prices stay text until a window needs them.
    lines: Vec<(Slot, csv::StringRecord)>,
}

/// Set for a file of the exchange's that has no spot prices, such as the intraday market's.
pub fn other_market(grid: &Grid) -> Option<Problem> {
    let is_dated = |headings: &[String]| {
        headings
            .iter()
            .any(|heading| ["受渡日", "年月日", "電力受渡日"].contains(&heading.as_str()))
    };
    let (line, headings) = grid
        .rows
        .iter()
        .take(HEADER_ROWS)
        .map(|line| (line, line.headings()))
        .find(|(_, headings)| is_dated(headings))?;
    let has = |words: &[&str]| {
        headings.iter().any(|heading| words.iter().any(|word| heading.contains(word)))
    };
    let kind = match () {
        _ if has(&["プライス"]) && has(&["時刻コード"]) => return None,
        _ if has(&["始値", "高値", "終値"]) => msg!("intraday-results"),
        _ if has(&["時刻コード", "商品コード", "da-24", "ttv"]) => {
            msg!("other-exchange-file")
        }
        _ => return None,
    };
    Some(grid.place(line).refuse(msg!("not-a-spot-file", kind)))
}

/// `None` if the grid has no header of a spot file.
pub fn read(grid: &Grid, sha256: impl FnOnce() -> String) -> Option<Result<SpotFile>> {
    let (at, headings, day, code) =
        grid.rows.iter().take(HEADER_ROWS).enumerate().find_map(|(at, line)| {
            let headings = line.headings();
            let day = headings
                .iter()
                .position(|heading| ["受渡日", "年月日"].contains(&heading.as_str()))?;
            let code = headings.iter().position(|heading| heading == "時刻コード")?;
            Some((at, headings, day, code))
        })?;
    // The old layout names each area again under 回避可能原価.
    let column = |area: Area| {
        Some((
            area,
            headings.iter().position(|heading| {
                heading.contains("プライス") && heading.contains(area.japanese())
            })?,
        ))
    };
    let columns: BTreeMap<Area, usize> = Area::all().into_iter().filter_map(column).collect();
    let mut last_day: Option<(&str, NaiveDate)> = None;
    let is_note = |line: &&Line| {
        line.cell(code).is_empty() && line.cells.iter().filter(|cell| !cell.is_empty()).count() == 1
    };
    let rows = grid.rows[at + 1..]
        .iter()
        .filter(|line| !is_note(line) && line.cell(code) != grid.rows[at].cell(code));
    let lines = rows.map(|line| {
        let refuse =
            |cause: Message| grid.place(line).problem(cause, msg!("correct-row-or-download"));
        let parsed = match last_day {
            Some((text, parsed)) if text == line.cell(day) => parsed,
            _ => spelling::date(line.cell(day)).map_err(refuse)?,
        };
        last_day = Some((line.cell(day), parsed));
        if line.cells.len() < headings.len()
            && columns.values().any(|at| at + 1 >= line.cells.len())
            && grid.sheet.is_none()
        {
            return Err(refuse(msg!("row-is-cut-short")).into());
        }
        let code = spelling::amount(line.cell(code))
            .ok()
            .filter(Decimal::is_integer)
            .and_then(|code| usize::try_from(code).ok());
        let code = code
            .filter(|code| (1..=48).contains(code))
            .ok_or_else(|| refuse(msg!("bad-time-code")))?;
        Ok(((parsed, code - 1), line.cells.clone()))
    });
    Some(Error::gather(lines).and_then(|mut lines| {
        if lines.is_empty() {
            return Err(grid
                .place(&grid.rows[at])
                .problem(msg!("spot-without-prices"), msg!("download-file-again"))
                .into());
        }
        lines.sort_by_key(|(slot, _)| *slot);
        Ok(SpotFile { name: grid.name.clone(), sha256: sha256(), columns, lines })
    }))
}

impl SpotFile {
    pub fn account(&self) -> Message {
        let (first, last) = (self.span().start().0, self.span().end().0);
        msg!("spot-read", name = self.name, first, last)
    }

    fn span(&self) -> std::ops::RangeInclusive<Slot> {
        self.lines[0].0..=self.lines[self.lines.len() - 1].0
    }

    fn touches(&self, key: &SpotKey) -> bool {
        self.span().start().0 <= key.last && key.first <= self.span().end().0
    }

    fn cells(&self, slot: Slot, area: Area) -> impl Iterator<Item = &str> {
        let from = self.lines.partition_point(|(other, _)| *other < slot);
        let lines = self.lines[from..].iter().take_while(move |(other, _)| *other == slot);
        lines.map(move |(_, cells)| {
            self.columns.get(&area).and_then(|at| cells.get(*at)).unwrap_or_default()
        })
    }
}

pub enum Status {
    Recorded(Decimal),
    Unchanged(Decimal),
    /// The files lack these days.
    NotReady(String),
}

impl Status {
    pub fn price(&self) -> String {
        match self {
            Self::Recorded(price) | Self::Unchanged(price) => price.to_string(),
            Self::NotReady(_) => "-".into(),
        }
    }
}

impl Said for Status {
    fn said(&self) -> Message {
        match self {
            Self::Recorded(_) => msg!("mean-recorded"),
            Self::Unchanged(_) => msg!("known-already"),
            Self::NotReady(days) => msg!("mean-not-ready", days),
        }
    }
}

pub struct Mean {
    pub month: Month,
    pub key: SpotKey,
    pub status: Status,
}

/// Records every mean that the tariffs need and the files hold, for billing months in `months`.
pub fn record(
    inputs: &Inputs,
    changes: &mut Changes,
    files: &[SpotFile],
    months: Option<Period>,
) -> Result<Vec<Mean>> {
    let mut blocks = Vec::new();
    let means = Error::gather(needed(inputs, files, months).into_iter().map(|(key, month)| {
        let files: Vec<&SpotFile> = files.iter().filter(|file| file.touches(&key)).collect();
        let count = key.slots().count();
        if count == 0 {
            return Err(Problem::of(msg!("band-is-empty", month, key)).into());
        }
        let uncovered: BTreeSet<NaiveDate> = key
            .slots()
            .filter(|slot| !files.iter().any(|f| f.span().contains(slot)))
            .map(|(day, _)| day)
            .collect();
        if !uncovered.is_empty() {
            return Ok(Mean {
                month,
                key,
                status: Status::NotReady(day_ranges(&Vec::from_iter(uncovered))),
            });
        }
        if let Some(file) = files.iter().find(|file| !file.columns.contains_key(&key.area)) {
            return Err(Place::file(file.name.clone())
                .refuse(msg!("no-area-column", month, key))
                .into());
        }
        let sum = sum(&files, &key).map_err(|faults| {
            Place::file(files[0].name.clone()).refuse(msg!("spot-gap", month, key, faults))
        })?;
        let known = inputs.facts.spot_means.get(&key);
        let places = known.map_or(2, |known| known.price.value.scale().max(2));
        let price = amount::padded(
            amount::round(sum / Decimal::from(count), places as i32).unwrap_or_default(),
            2,
        );
        if let Some(known) = known.filter(|known| known.price.value != price) {
            return Err(known
                .price
                .place
                .refuse(msg!(
                    "spot-differs",
                    key,
                    recorded = known.price.value,
                    file = files[0].name,
                    price
                ))
                .into());
        }
        if known.is_some_and(|known| known.evidence.is_some()) {
            return Ok(Mean { month, key, status: Status::Unchanged(price) });
        }
        let hashes =
            Array::from_iter(files.iter().map(|file| &file.sha256).collect::<BTreeSet<_>>());
        let evidence = [
            ("slots", Value::from(count as i64)),
            ("sum", number(amount::padded(sum, 2))),
            ("sha256", hashes.into()),
        ];
        blocks.push((key.clone(), price, evidence));
        Ok(Mean { month, key, status: Status::Recorded(price) })
    }))?;
    if !blocks.is_empty() {
        write(inputs, changes, blocks)?;
    }
    Ok(means)
}

/// The means that touch the files, each with the first billing month that uses it.
fn needed(inputs: &Inputs, files: &[SpotFile], months: Option<Period>) -> BTreeMap<SpotKey, Month> {
    let mut needed = BTreeMap::new();
    for file in files {
        let reach = Period {
            first: Month::of(file.span().start().0) - 3,
            last: Month::of(file.span().end().0) + 25,
        };
        for month in
            reach.months().filter(|month| months.is_none_or(|months| months.contains(*month)))
        {
            let revisions = inputs.notices.iter().filter(|notice| {
                notice.parts().is_empty() && notice.priced_in(notice.period.first) == month
            });
            let sides: Vec<Month> = revisions
                .flat_map(|notice| [notice.period.first - 1, notice.period.first])
                .collect();
            for tariff in &inputs.tariffs {
                let revised = sides.iter().flat_map(|side| tariff.needs(month, *side, 0));
                for need in tariff.all_needs(month).into_iter().chain(revised) {
                    if let Need::Spot(key) = need
                        && file.touches(&key)
                    {
                        needed.entry(key).or_insert(month);
                    }
                }
            }
        }
    }
    needed
}

/// The sum over the slots, or which days are at fault and how.
fn sum(files: &[&SpotFile], key: &SpotKey) -> Result<Decimal, Message> {
    let (mut sum, mut faults) = (Decimal::ZERO, BTreeMap::<&str, BTreeSet<NaiveDate>>::new());
    for slot in key.slots() {
        let price = |cell: &str| match cell.trim() {
            "" => Err("blank"),
            cell => spelling::amount(cell)
                .and_then(|price| SPOT_PRICE.admit(price))
                .map_err(|_| "unreadable"),
        };
        let prices = files.iter().flat_map(|file| file.cells(slot, key.area)).map(price);
        let agreed =
            prices.reduce(|one, other| if one? == other? { one } else { Err("conflicting") });
        match agreed.unwrap_or(Err("missing")) {
            Ok(price) => sum += price,
            Err(fault) => drop(faults.entry(fault).or_default().insert(slot.0)),
        }
    }
    let listed = faults.into_iter().map(|(fault, days)| {
        msg!(
            "spot-fault",
            days = day_ranges(&Vec::from_iter(days)),
            fault = match fault {
                "blank" => msg!("spot-blank"),
                "unreadable" => msg!("spot-unreadable"),
                "conflicting" => msg!("spot-conflicting"),
                _ => msg!("spot-missing"),
            }
        )
    });
    listed.reduce(|all, next| Message::joined([all, next], "; ")).map_or(Ok(sum), Err)
}

type Evidence = [(&'static str, Value); 3];

fn write(
    inputs: &Inputs,
    changes: &mut Changes,
    means: Vec<(SpotKey, Decimal, Evidence)>,
) -> Result<(), Problem> {
    // The blocks are in the order of their lines.
    let lines: BTreeSet<usize> =
        inputs.facts.spot_means.values().map(|mean| mean.price.place.line).collect();
    let position = |key: &SpotKey| {
        Some(lines.range(..inputs.facts.spot_means.get(key)?.price.place.line).count())
    };
    changes.blocks(&inputs.root, SPOT_PRICES_FILE, "mean", |blocks| {
        for (key, price, evidence) in means {
            if let Some(typed) = position(&key).and_then(|at| blocks.get_mut(at)) {
                typed.remove("unconfirmed");
                typed.extend(evidence);
                continue;
            }
            let time = [
                ("area", Some(key.area.key().into())),
                ("from", Some(date(key.first))),
                ("until", Some(date(key.last))),
                ("hours", Some(key.hours.to_string().into())),
                (
                    "weekdays",
                    (key.weekdays != Weekdays::ALL)
                        .then(|| Vec::from_iter(key.weekdays.keys()).join(",").into()),
                ),
                (
                    "days_off",
                    (!key.days_off.is_empty())
                        .then(|| Value::from_iter(key.days_off.iter().copied().map(date))),
                ),
                ("other_time", key.other_time.then(|| true.into())),
            ];
            let mean = [
                ("price", number(price)),
                ("source", "日本卸電力取引所 (JEPX) スポット市場".into()),
            ];
            blocks.push(block(
                time.into_iter()
                    .filter_map(|(key, value)| Some((key, value?)))
                    .chain(mean)
                    .chain(evidence),
            ));
        }
    })
}

/// Days as ranges: `2018-09-07..2018-09-26, 2018-10-01`.
fn day_ranges(days: &[NaiveDate]) -> String {
    let runs = days.chunk_by(|day, next| day.succ_opt() == Some(*next));
    let run = |run: &[NaiveDate]| match run {
        [first, .., last] => format!("{first}..{last}"),
        _ => run[0].to_string(),
    };
    runs.map(run).collect::<Vec<_>>().join(", ")
}
