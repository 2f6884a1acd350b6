//! The files that are given: tables of stated prices, and the exchange's spot results.

use std::collections::BTreeSet;

use super::stated::{Found, Names, Reader};
use crate::disk;
use crate::import::spot::{self, SpotFile};
use crate::inputs::Inputs;
use crate::message::{Message, Said, msg};
use crate::problem::{Error, Place, Problem, Result};
use crate::table::grid::Grid;
use crate::table::{Answers, Sheet, Source, Stop, best_reading};

/// What the files hold.
#[derive(Default)]
pub struct Given {
    pub tables: Found,
    pub spot_files: Vec<SpotFile>,
}

pub fn read(inputs: &Inputs, files: &[Source], answers: &Answers) -> Result<Given> {
    answers.expect_known(inputs)?;
    let names = Names::new(inputs);
    let mut given = Given::default();
    let mut problems = Vec::new();
    for file in files {
        let search = Search { inputs, names: &names, answers, file, count: given.tables.count() };
        match best_reading(file, |grids| Ok(search.in_sheets(grids)?)) {
            Ok(found) => {
                given.tables.absorb(found.tables);
                given.spot_files.extend(found.spot_files);
            }
            Err(stop) => problems.extend(Stop::into_error(stop).problems),
        }
    }
    Error::unless_empty(problems)?;
    Ok(given)
}

/// The search through one file.
struct Search<'a> {
    inputs: &'a Inputs,
    names: &'a Names<'a>,
    answers: &'a Answers,
    file: &'a Source,
    /// How many prices the files before it have.
    count: usize,
}

impl Search<'_> {
    fn in_sheets(&self, grids: &[Grid]) -> Result<Given> {
        let mut given = Given::default();
        for grid in grids {
            if let Some(problem) = grid.too_large.clone().or_else(|| spot::other_market(grid)) {
                return Err(problem.into());
            }
            if grid.layout.hidden {
                given.tables.left_out.push(msg!("stated-sheet-is-hidden", sheet = grid.name));
            } else if let Some(spot_file) = spot::read(grid, || disk::sha256(&self.file.bytes))? {
                given.spot_files.push(spot_file);
            } else {
                let found = self.in_sheet(grid, &given.tables)?;
                given.tables.absorb(found);
            }
        }
        if given.tables.count() == 0 && given.spot_files.is_empty() {
            return Err(self.no_table(given.tables.left_out).into());
        }
        Ok(given)
    }

    fn in_sheet(&self, grid: &Grid, earlier: &Found) -> Result<Found> {
        let Answers { means, first_month, .. } = self.answers;
        let sheet = Sheet::read(grid, means, &self.inputs.table_words)?;
        let known = BTreeSet::from_iter(earlier.statements.iter().map(|it| (&it.key, it.month)));
        let reader = Reader::new(&sheet, self.names, *first_month, self.count + earlier.count());
        reader.read(|stated| known.contains(&(&stated.key, stated.month)))
    }

    /// It says what became of the numbers that the file does have.
    fn no_table(&self, left_out: Vec<Message>) -> Problem {
        let problem = Place::file(self.file.name.as_str()).refuse(msg!("stated-no-table"));
        let causes = [problem.message.said()].into_iter().chain(left_out.into_iter().take(5));
        Problem { message: Message::joined(causes, "\n  "), ..problem }
    }
}
