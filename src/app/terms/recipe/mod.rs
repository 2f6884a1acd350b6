//! The usual ways to price a term. Every number that a recipe needs starts blank, and is asked for.

mod number;
mod questions;
mod series;
mod skeleton;
mod target;

use serde::Serialize;

use self::number::TAX_RATE;
pub use self::target::{Target, TargetRow};
use super::block::{NewBlock, ending};
use super::change::as_typed;
use super::grid::{Column, Grid};
use super::values::unused_series;
use crate::app::field::Field;
use crate::app::ids::unused;
use crate::app::setting::{self, Kind, Setting};
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::{Inputs, typed};
use crate::message::{Message, msg};
use crate::pricing::{FUEL, Month};
use crate::problem::{Place, Problem};

const LAST_MONTH: &str = "last-month";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recipe {
    Threshold,
    Band,
    MonthlyPrice,
    Capacity,
    Addition,
    Discount,
    Fuel,
}

/// What `parts/recipe.html` prints.
#[derive(Serialize)]
pub struct RecipeForm {
    fields: Vec<Field>,
    /// A line over the grid.
    note: Option<String>,
    grid: Option<Grid>,
}

/// A term that is ready to be saved.
pub struct NewTerm {
    pub edits: Vec<Edit>,
    pub block: NewBlock,
}

impl Recipe {
    pub const ALL: [Self; 7] = [
        Self::Threshold,
        Self::Band,
        Self::MonthlyPrice,
        Self::Capacity,
        Self::Addition,
        Self::Discount,
        Self::Fuel,
    ];

    pub fn key(self) -> &'static str {
        match self {
            Self::Threshold => "threshold",
            Self::Band => "band",
            Self::MonthlyPrice => "monthly-price",
            Self::Capacity => "capacity",
            Self::Addition => "addition",
            Self::Discount => "discount",
            Self::Fuel => "fuel",
        }
    }

    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|recipe| recipe.key() == key)
    }

    /// Its hint says in a sentence how it prices.
    pub fn name(self) -> Message {
        match self {
            Self::Threshold => msg!("recipe-threshold"),
            Self::Band => msg!("recipe-band"),
            Self::MonthlyPrice => msg!("recipe-monthly-price"),
            Self::Capacity => msg!("recipe-capacity"),
            Self::Addition => msg!("recipe-addition"),
            Self::Discount => msg!("recipe-discount"),
            Self::Fuel => msg!("recipe-fuel"),
        }
    }

    /// A tariff has one fuel term at most.
    pub fn suits(self, target: &Target) -> bool {
        self != Self::Fuel || !target.uses(FUEL)
    }

    /// Its fields, less the month from which the term applies.
    pub fn form(self, visit: &Visit, target: &Target) -> RecipeForm {
        let questions = self.questions(target);
        let mut fields = setting::fields(&questions.settings, visit);
        if self == Self::Capacity {
            let grid = series::capacity_rates(visit, target, "", "").grid(visit);
            return RecipeForm { fields, note: Some(visit.say(msg!("yearly-note"))), grid };
        }
        if self == Self::Discount {
            fields.push(last_month().field(visit));
        }
        let columns: Vec<&Column> = questions.by_area.iter().collect();
        RecipeForm { fields, note: None, grid: Grid::new(visit, &target.areas, &columns) }
    }

    /// The term as it was typed. What is blank or wrong is noted beside its field, and keeps it
    /// from being saved.
    pub fn term(
        self,
        visit: &Visit,
        inputs: &Inputs,
        target: &Target,
        from: Month,
    ) -> Result<NewTerm, Problem> {
        let file = format!("inputs/tariffs/{}.toml", target.id);
        let block = NewBlock::new(&visit.root, &file, &self.model())?;
        let id = unused(self.usual_id(), |id| target.uses(id));
        let mut series = unused_series(inputs, &format!("{}-{id}", target.id));
        if self == Self::Capacity {
            series = series::of_each_area(&series, target);
        }
        let questions = self.questions(target);
        let cells = questions.by_area.iter().flat_map(|column| &column.cells);
        let unread = self.unread_numbers(visit);
        let is_read = |setting: &&Setting| {
            !unread.iter().any(|entry| setting.place.key.passes_through(entry.key.as_str()))
        };
        let asked = questions.settings.iter().chain(cells).filter(is_read);
        let mut answers: Vec<Edit> = asked.filter_map(|setting| as_typed(visit, setting)).collect();
        answers.extend(unread.into_iter().map(Edit::Remove));
        let mut edits = block.edits(self.skeleton(target, &id, &series, from), answers);

        let name = typed::text(self.typed_text(visit, "label")).unwrap_or_default();
        match self {
            Self::MonthlyPrice => edits.push(series::monthly_prices(&series, &name)),
            Self::Capacity => {
                edits.extend(series::capacity_rates(visit, target, &series, &name).edits(visit))
            }
            Self::Discount => {
                if let Some(last) =
                    visit.needed(&last_month().name(), |text| month_from(text, from))
                {
                    edits.push(ending(Place::file(file).under("fixed"), Some(&id), last));
                }
            }
            _ => {}
        }
        Ok(NewTerm { edits, block })
    }

    /// The entries of the numbers that were taken out of the formula, and so are not asked for.
    fn unread_numbers(self, visit: &Visit) -> Vec<Place> {
        if self.numbers().is_empty() {
            return Vec::new();
        }
        let formula = self.typed_text(visit, "formula");
        let numbers = self.numbers().iter().chain([&TAX_RATE]);
        let unread = numbers.filter(|number| !formula.contains(number.label));
        unread.map(|number| self.model().under("values").under(number.key)).collect()
    }

    /// What was typed for a key of its block.
    fn typed_text<'a>(self, visit: &'a Visit, key: &str) -> &'a str {
        visit.field(&Setting::new(self.model().under(key), "", Kind::Text, "").name())
    }

    /// The block that its fields are named after, whichever file gets it.
    fn model(self) -> Place {
        let kind = match self {
            Self::Fuel => FUEL,
            Self::Addition | Self::Discount => "fixed",
            _ => "term",
        };
        Place::file("new").under(kind).under(0)
    }

    fn usual_id(self) -> &'static str {
        match self {
            Self::Threshold | Self::Band | Self::MonthlyPrice => "procurement",
            Self::Discount => "campaign",
            Self::Capacity | Self::Addition | Self::Fuel => self.key(),
        }
    }
}

fn last_month() -> Setting {
    Setting::month(Place::file("new").under(LAST_MONTH), msg!("term-last-month"), None)
        .help(msg!("term-month-help"))
}

/// A month that is not before `first`.
fn month_from(text: &str, first: Month) -> Result<Month, Problem> {
    let month = typed::month(text)?;
    if month < first { Err(Problem::of(msg!("term-ends-before-start"))) } else { Ok(month) }
}
