//! Adding a term to a tariff, from a recipe.

use crate::change::staging::{Change, Staging};
use crate::inputs::edit::Entry;
use crate::inputs::edit::versions::{Block, Recipe, Target, YearlyRate, new_series, unused_series};
use crate::inputs::keys::named_term;
use crate::inputs::{TariffFile, ids};
use crate::message::msg;
use crate::pricing::{Month, SeriesRef};
use crate::problem::{Problem, Result};

/// The target's file may be one that is only staged.
pub struct AddTerm {
    pub target: Target,
    pub recipe: Recipe,
    pub from: Month,
    /// For the settings of [`Recipe::outline`].
    pub entries: Vec<Entry>,
}

impl Change for AddTerm {
    /// The term's id.
    type Outcome = String;

    fn make(&self, staging: &mut Staging) -> Result<String> {
        let Self { target, recipe, .. } = self;
        let inputs = &staging.before.inputs;
        if !recipe.suits(target) {
            return Err(Problem::of(msg!("recipe-fuel-exists")).into());
        }
        let id = ids::unused(recipe.usual_id(), |id| target.uses(id));
        let series = unused_series(inputs, &format!("{}-{id}", target.id));
        let is_by_area = *recipe == Recipe::Capacity && !target.areas.is_empty();
        let written = if is_by_area { format!("{series}-{}", SeriesRef::AREA) } else { series };
        let mut answers = self.entries.clone();
        answers.retain(|entry| YearlyRate::typed(entry).is_none());
        answers.extend(recipe.reading(&written));

        let list = TariffFile::place_of(&target.id).under(recipe.kind());
        let skeleton = recipe.skeleton(target, &id, self.from, &answers);
        let mut block = Block::add(&inputs.root, &mut staging.files, &list, skeleton)?;
        block.write(&answers, &target.areas)?;
        let table = block.table()?;
        let label = table.get(named_term::LABEL.name).and_then(|label| label.as_str());
        self.start_series(staging, &written, label.unwrap_or_default())?;
        Ok(id)
    }
}

impl AddTerm {
    /// Makes the files of the series that its formula calls `written`. 今月 asks for what they lack.
    fn start_series(&self, staging: &mut Staging, written: &str, label: &str) -> Result<()> {
        let unit = self.recipe.series_unit();
        if self.recipe != Recipe::Capacity {
            return staging.apply_all(unit.map(|_| new_series(written, label, unit)));
        }
        let rates = Vec::from_iter(self.entries.iter().filter_map(YearlyRate::typed));
        for (area, line) in Recipe::lines_of(&self.target) {
            let series = written.replace(SeriesRef::AREA, line);
            let name = area.map_or(label.into(), |area| format!("{label}（{}）", area.japanese()));
            staging.apply(new_series(&series, &name, unit))?;
            for rate in rates.iter().filter(|rate| rate.series == line) {
                let rate = YearlyRate { series: series.clone(), ..rate.clone() };
                rate.write(&staging.before.inputs, &mut staging.files)?;
            }
        }
        Ok(())
    }
}
