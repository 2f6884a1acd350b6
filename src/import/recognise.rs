//! Files that `import` takes, told apart by their content, sheet by sheet.

use std::collections::BTreeMap;
use std::path::Path;

use super::grid::Grid;
use super::table::{self, Answers, Question, Stop, Tables};
use super::zipped::Zipped;
use super::{customs, delimited, ods, spot, xls, xlsx};
use crate::disk;
use crate::inputs::Inputs;
use crate::inputs::text::{Text, read_limited};
use crate::message::{Message, msg};
use crate::problem::{Error, Place, Problem, suggest};

/// The largest file, in MiB. A year of spot prices takes 2.2.
pub const FILE_LIMIT: u64 = 32;

/// A file's content, and what to call it in messages.
#[derive(Clone)]
pub struct Source {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Source {
    pub fn read(path: &Path) -> Result<Self, Problem> {
        let name = path.display().to_string();
        Ok(Self { bytes: read_limited(path, &name, FILE_LIMIT)?, name })
    }
}

/// All that some files hold.
#[derive(Default)]
pub struct Findings {
    pub tables: Tables,
    pub spot_files: Vec<spot::SpotFile>,
    pub statistics: Vec<customs::Statistics>,
}

impl Findings {
    pub fn of(files: &[Source], inputs: &Inputs, answers: &Answers) -> Result<Self, Stop> {
        let (mut all, mut problems) = (Self::default(), Vec::new());
        for file in files {
            match Self::in_file(file, inputs, answers) {
                Ok(found) => all.absorb(found),
                Err(Stop::Refuse(error)) => problems.extend(error.problems),
                question => return question,
            }
        }
        Error::unless_empty(problems)?;
        Ok(all)
    }

    fn absorb(&mut self, other: Self) {
        self.tables.absorb(other.tables);
        self.spot_files.extend(other.spot_files);
        self.statistics.extend(other.statistics);
    }

    fn is_empty(&self) -> bool {
        self.tables.is_empty() && self.spot_files.is_empty() && self.statistics.is_empty()
    }

    fn in_file(file: &Source, inputs: &Inputs, answers: &Answers) -> Result<Self, Stop> {
        let Source { name, bytes } = file;
        let grids = match bytes[..] {
            [b'P', b'K', 3, 4, ..] => {
                let mut zipped = Zipped::open(bytes, name)?;
                if zipped.has(ods::CONTENT) {
                    ods::read(&mut zipped)?
                } else {
                    xlsx::read(bytes, &mut zipped)?
                }
            }
            [0xD0, 0xCF, 0x11, 0xE0, ..] => xls::read(bytes, name)?,
            _ => {
                let text = Text::decode(bytes, name)?.content;
                let attempt = |separator| {
                    Self::in_sheets(
                        file,
                        &[delimited::read(&text, name, separator)?],
                        inputs,
                        answers,
                    )
                };
                // The first way of parting the cells that leads anywhere; else the likeliest one's error.
                let mut attempts = delimited::separators(&text).into_iter().map(attempt);
                let first = attempts.next().unwrap_or_else(|| attempt(b','));
                let leads_on =
                    |attempt: &Result<Self, Stop>| !matches!(attempt, Err(Stop::Refuse(_)));
                return if leads_on(&first) {
                    first
                } else {
                    attempts.find(leads_on).unwrap_or(first)
                };
            }
        };
        let names = || {
            grids.iter().filter(|grid| !grid.layout.hidden).filter_map(|grid| grid.sheet.as_deref())
        };
        if let Some(sheet) = answers.sheets.iter().find(|sheet| names().all(|name| name != *sheet))
        {
            return Err(Place::file(name.as_str())
                .problem(msg!("no-such-sheet", sheet), suggest(sheet, names()))
                .into());
        }
        Self::in_sheets(file, &grids, inputs, answers)
    }

    fn in_sheets(
        file: &Source,
        grids: &[Grid],
        inputs: &Inputs,
        answers: &Answers,
    ) -> Result<Self, Stop> {
        let (mut all, mut problems) = (Self::default(), Vec::new());
        let (mut with_tables, mut sheet_of) = (Vec::new(), BTreeMap::new());
        let mut conflict = None;
        for grid in grids {
            let mut leave_out = |why| {
                all.tables.account.push(msg!(
                    "left-out-line",
                    what = Message::joined([grid.name.said(), why], ": ")
                ))
            };
            let is_wanted = answers.sheets.is_empty()
                || grid.sheet.as_ref().is_none_or(|sheet| answers.sheets.contains(sheet));
            if grid.layout.hidden || !is_wanted {
                leave_out(if is_wanted { msg!("is-hidden") } else { msg!("sheet-not-named") });
                continue;
            }
            match Self::in_sheet(grid, file, inputs, answers) {
                Ok(found) if found.is_empty() && found.tables.account.is_empty() => {
                    leave_out(msg!("sheet-has-no-table"))
                }
                Ok(found) => {
                    for own in &found.tables.averages {
                        let (other, prices) =
                            sheet_of.entry(own.window).or_insert((&grid.name, own.prices.clone()));
                        conflict = conflict
                            .or((*other != &grid.name && *prices != own.prices)
                                .then_some(own.window));
                    }
                    with_tables.extend(grid.sheet.clone().filter(|_| !found.tables.is_empty()));
                    all.absorb(found);
                }
                Err(Stop::Refuse(error)) => problems.extend(error.problems),
                question => return question,
            }
        }
        let place = Place::file(file.name.as_str());
        let choices = Vec::from_iter(
            with_tables.iter().map(|sheet| (sheet.clone(), msg!("only-that-sheet"))),
        );
        if let Some(window) = conflict {
            return Err(Question::stop(place, msg!("sheets-disagree", window), "sheet", choices));
        }
        if !problems.is_empty() && !with_tables.is_empty() {
            problems.push(
                place.refuse(msg!("other-sheets-are-sound", sheets = with_tables.join(", "))),
            );
        }
        Error::unless_empty(problems)?;
        if all.is_empty() {
            Error::unless_empty(all.tables.unusable)?;
            return Err(place.refuse(msg!("nothing-to-import")).into());
        }
        Ok(all)
    }

    fn in_sheet(
        grid: &Grid,
        file: &Source,
        inputs: &Inputs,
        answers: &Answers,
    ) -> Result<Self, Stop> {
        let mut found = Self::default();
        if let Some(problem) = spot::other_market(grid) {
            found.tables.give_up(problem);
        } else if let Some(spot_file) =
            spot::read(grid, || disk::sha256(&file.bytes)).transpose()?
        {
            found.tables.account.push(spot_file.account());
            found.spot_files.push(spot_file);
        } else if let Some(statistics) = customs::read(grid).transpose()? {
            found.tables.account.push(msg!("customs-read", name = grid.name));
            found.statistics.push(statistics);
        } else {
            found.tables = table::find(grid, inputs, answers)?;
        }
        Ok(found)
    }
}
