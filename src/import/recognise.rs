//! Tells what each sheet of a file holds: spot prices, customs statistics or tables of prices.

use std::collections::BTreeMap;

use super::table::{self, Tables};
use super::{customs, spot};
use crate::disk;
use crate::inputs::Inputs;
use crate::message::{Message, Said, msg};
use crate::pricing::Period;
use crate::problem::{Error, Place, Problem, suggest};
use crate::table::grid::Grid;
use crate::table::{Answers, Question, Source, Stop, best_reading};

/// All that some files hold.
#[derive(Default)]
pub struct Findings {
    pub tables: Tables,
    pub spot_files: Vec<spot::SpotFile>,
    pub statistics: Vec<customs::Statistics>,
}

impl Findings {
    pub fn of(files: &[Source], inputs: &Inputs, answers: &Answers) -> Result<Self, Stop> {
        answers.expect_known(inputs)?;
        let mut all = Self::default();
        let mut problems = Vec::new();
        for file in files {
            let search = Search { file, inputs, answers };
            match best_reading(file, |grids| search.in_sheets(grids)) {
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

    fn leave_out(&mut self, grid: &Grid, why: Message) {
        let what = Message::joined([grid.name.said(), why], ": ");
        self.tables.account.push(msg!("left-out-line", what));
    }
}

/// The search through one file.
struct Search<'a> {
    file: &'a Source,
    inputs: &'a Inputs,
    answers: &'a Answers,
}

impl Search<'_> {
    fn in_sheets(&self, grids: &[Grid]) -> Result<Findings, Stop> {
        self.check_named_sheets(grids)?;
        let mut all = Findings::default();
        let mut problems = Vec::new();
        let mut with_tables = Vec::new();
        // The sheet of each average in `all`.
        let mut origins = Vec::new();
        for grid in grids {
            if let Some(why) = self.reason_to_skip(grid) {
                all.leave_out(grid, why);
                continue;
            }
            match self.in_sheet(grid) {
                Ok(found) if found.is_empty() && found.tables.account.is_empty() => {
                    all.leave_out(grid, msg!("sheet-has-no-table"));
                }
                Ok(found) => {
                    if !found.tables.is_empty() {
                        with_tables.extend(grid.sheet.clone());
                    }
                    origins.extend(found.tables.averages.iter().map(|_| &*grid.name));
                    all.absorb(found);
                }
                Err(Stop::Refuse(error)) => problems.extend(error.problems),
                question => return question,
            }
        }
        if let Some(window) = disputed_window(&all.tables, &origins) {
            let choices = with_tables.into_iter().map(|sheet| (sheet, msg!("only-that-sheet")));
            let cause = msg!("sheets-disagree", window);
            return Err(Question::stop(self.place(), cause, "sheet", Vec::from_iter(choices)));
        }
        if !problems.is_empty() && !with_tables.is_empty() {
            let sheets = with_tables.join(", ");
            problems.push(self.place().refuse(msg!("other-sheets-are-sound", sheets)));
        }
        Error::unless_empty(problems)?;
        if all.is_empty() {
            Error::unless_empty(all.tables.unusable)?;
            return Err(self.place().refuse(msg!("nothing-to-import")).into());
        }
        Ok(all)
    }

    fn in_sheet(&self, grid: &Grid) -> Result<Findings, Stop> {
        let mut found = Findings::default();
        if let Some(problem) = grid.too_large.clone().or_else(|| spot::other_market(grid)) {
            found.tables.give_up(problem);
        } else if let Some(spot_file) = spot::read(grid, || disk::sha256(&self.file.bytes))? {
            found.tables.account.push(spot_file.account());
            found.spot_files.push(spot_file);
        } else if let Some(statistics) = customs::read(grid)? {
            found.tables.account.push(msg!("customs-read", name = grid.name));
            found.statistics.push(statistics);
        } else {
            found.tables = table::find(grid, self.inputs, self.answers)?;
        }
        Ok(found)
    }

    /// A workbook must have every sheet that the user names.
    fn check_named_sheets(&self, grids: &[Grid]) -> Result<(), Problem> {
        if grids.iter().any(|grid| grid.sheet.is_none()) {
            return Ok(());
        }
        let visible = grids.iter().filter(|grid| !grid.layout.hidden);
        let names: Vec<&str> = visible.filter_map(|grid| grid.sheet.as_deref()).collect();
        match self.answers.sheets.iter().find(|sheet| !names.contains(&sheet.as_str())) {
            Some(sheet) => {
                Err(self.place().problem(msg!("no-such-sheet", sheet), suggest(sheet, names)))
            }
            None => Ok(()),
        }
    }

    fn reason_to_skip(&self, grid: &Grid) -> Option<Message> {
        let named = &self.answers.sheets;
        if !named.is_empty() && !named.contains(grid.sheet.as_ref()?) {
            Some(msg!("sheet-not-named"))
        } else if grid.layout.hidden {
            Some(msg!("is-hidden"))
        } else {
            None
        }
    }

    fn place(&self) -> Place {
        Place::file(self.file.name.as_str())
    }
}

/// The first window to which two sheets give different prices.
fn disputed_window(tables: &Tables, origins: &[&str]) -> Option<Period> {
    let mut first_seen = BTreeMap::new();
    for (average, sheet) in tables.averages.iter().zip(origins) {
        let (first_sheet, prices) =
            *first_seen.entry(average.window).or_insert((sheet, &average.prices));
        if first_sheet != sheet && *prices != average.prices {
            return Some(average.window);
        }
    }
    None
}
