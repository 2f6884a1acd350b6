//! A new tariff: from a utility's formula, from a recipe, or as the copy of another.

use toml_edit::Value;

use super::general::expect_new_name;
use super::needs;
use super::rows::RowDetails;
use super::utilities::{self, NATIONAL_SUBSIDY, UtilityFormula};
use crate::change::notices::{Announcement, is_or_was_a_notice};
use crate::change::staging::{Change, Staging};
use crate::change::terms::AddTerm;
use crate::inputs::edit::versions::{Recipe, Target, TargetRow};
use crate::inputs::edit::{DatedList, Edit, Entry, month_at};
use crate::inputs::keys::tariff;
use crate::inputs::text::Text;
use crate::inputs::{TariffFile, changes, ids};
use crate::message::{Language, Message, msg};
use crate::pricing::{Area, Month, Voltage};
use crate::problem::{Error, Place, Problem, Result};
use crate::workspace::Workspace;

/// What a new tariff is priced by.
#[derive(Clone, Copy)]
pub enum Pricing {
    Utility(UtilityFormula),
    Own(Recipe),
}

impl Pricing {
    /// A charge per kW is added to a price, and cannot be the only term.
    pub fn all() -> impl Iterator<Item = Self> {
        let recipes = Recipe::ALL.into_iter().filter(|recipe| *recipe != Recipe::Capacity);
        UtilityFormula::ALL.map(Self::Utility).into_iter().chain(recipes.map(Self::Own))
    }

    /// What a form sends, and the usual id of a tariff that has it.
    pub fn key(self) -> &'static str {
        match self {
            Self::Utility(formula) => formula.key(),
            Self::Own(recipe) => recipe.key(),
        }
    }

    /// Its hint says in a sentence how it prices.
    pub fn name(self) -> Message {
        match self {
            Self::Utility(formula) => formula.name(),
            Self::Own(recipe) => recipe.name(),
        }
    }
}

/// What a new tariff is, before its values and its notice.
#[derive(Clone)]
pub struct TariffOutline {
    pub name: String,
    pub areas: Vec<Area>,
    pub voltages: Vec<Voltage>,
    pub pricing: Pricing,
    /// That of the comments in the utilities' files, if they have to be made.
    pub language: Language,
}

impl TariffOutline {
    /// Fails if no values could make it a tariff.
    pub fn expect_sound(&self, workspace: &Workspace) -> Result<()> {
        self.add_file(&mut Staging::on(workspace)).map(drop)
    }

    /// What its recipe is asked about.
    pub fn target(&self, workspace: &Workspace) -> Target {
        let rows = self.voltages.iter().map(|voltage| {
            let (id, details) = first_row(*voltage);
            TargetRow { id: id.into(), title: details.label, is_per_kwh: true }
        });
        Target {
            id: unused_id(workspace, self.pricing.key()),
            areas: self.areas.clone(),
            rows: rows.collect(),
            terms: Vec::new(),
        }
    }

    fn objections(&self, workspace: &Workspace) -> Vec<Problem> {
        let misfits = match self.pricing {
            Pricing::Utility(formula) => !self.voltages.iter().all(|it| formula.serves(*it)),
            Pricing::Own(_) => false,
        };
        let reasons = [
            self.areas.is_empty().then(|| msg!("tariffs-choose-areas")),
            self.voltages.is_empty().then(|| msg!("tariffs-choose-voltages")),
            misfits.then(|| msg!("tariffs-formula-of-other-voltage")),
        ];
        let name = expect_new_name(&workspace.inputs, &self.name).err();
        name.into_iter().chain(reasons.into_iter().flatten().map(Problem::of)).collect()
    }

    /// Makes its file, without a term of its own, and returns its id.
    fn add_file(&self, staging: &mut Staging) -> Result<String> {
        let workspace = staging.before;
        Error::unless_empty(self.objections(workspace))?;
        let id = unused_id(workspace, self.pricing.key());
        let top = TariffFile::place_of(&id);
        // Even one area is a list, so that more can join.
        let areas = Value::from_iter(self.areas.iter().map(|area| area.key()));
        let mut keys =
            vec![(tariff::NAME.name, self.name.as_str().into()), (tariff::AREAS.name, areas)];
        keys.extend(match self.pricing {
            Pricing::Utility(formula) => formula.keys(),
            Pricing::Own(_) => usual_keys(workspace),
        });
        let text = changes::block(keys).to_string();
        staging.apply(Edit::Create { file: top.file.to_string(), text })?;
        for area in &self.areas {
            utilities::provide(staging, &id, *area, self.language)?;
        }
        if let Pricing::Own(_) = self.pricing {
            let rows = self.voltages.iter().map(|voltage| first_row(*voltage));
            let list = top.under(tariff::ROW);
            staging.apply_all(rows.map(|(id, row)| Edit::AddBlock(list.clone(), row.block(id))))?;
        }
        Ok(id)
    }
}

/// A tariff with a formula of its own has the levy, and the national subsidy if the workspace has.
fn usual_keys(workspace: &Workspace) -> Vec<(&'static str, Value)> {
    let national = workspace.inputs.subsidies.iter().find(|it| it.id == NATIONAL_SUBSIDY);
    let subsidies = national.map(|it| (tariff::SUBSIDIES.name, Value::from_iter([&it.id])));
    subsidies.into_iter().chain([(tariff::LEVY.name, true.into())]).collect()
}

/// A voltage's price per kWh, with its id, named as the utilities' tariffs name it.
fn first_row(voltage: Voltage) -> (&'static str, RowDetails) {
    let (id, label) = match voltage {
        Voltage::Low => ("metered", "1kWhにつき"),
        Voltage::High => ("high", "高圧 1kWhにつき"),
        Voltage::ExtraHigh => ("extra-high", "特別高圧 1kWhにつき"),
    };
    (id, RowDetails { label: label.into(), voltage, deemed_kwh: None, from: None })
}

/// No tariff has it or starts with it, and no notice has or had it.
fn unused_id(workspace: &Workspace, usual: &str) -> String {
    let ids = workspace.inputs.tariffs.iter().map(|tariff| tariff.id.to_lowercase() + "-");
    let ids = Vec::from_iter(ids);
    ids::unused(usual, |id| {
        let start = id.to_lowercase() + "-";
        ids.iter().any(|other| other.starts_with(&start)) || is_or_was_a_notice(workspace, id)
    })
}

fn ids_in(file: &str, areas: &[Area]) -> Vec<String> {
    areas.iter().map(|area| format!("{file}-{}", area.key())).collect()
}

/// Its outcome is the id of its file.
pub struct CreateTariff {
    pub outline: TariffOutline,
    pub announcement: Announcement,
    /// The first month of a formula of its own, if that is before it is announced.
    pub term_from: Option<Month>,
    /// For the settings of its recipe.
    pub entries: Vec<Entry>,
}

impl Change for CreateTariff {
    type Outcome = String;

    fn make(&self, staging: &mut Staging) -> Result<String> {
        let id = self.outline.add_file(staging)?;
        if let Pricing::Own(recipe) = self.outline.pricing {
            let from = self.term_from.unwrap_or(self.announcement.from);
            if from > self.announcement.from {
                return Err(Problem::of(msg!("tariffs-term-starts-late"))
                    .about("term-from")
                    .into());
            }
            let target = self.outline.target(staging.before);
            AddTerm { target, recipe, from, entries: self.entries.clone() }.make(staging)?;
        }
        self.announcement.make(staging, &id, &ids_in(&id, &self.outline.areas))?;
        Ok(id)
    }
}

/// Its outcome is the id of the copy's file.
pub struct CopyTariff {
    pub tariff: String,
    pub name: String,
    pub announcement: Announcement,
}

impl Change for CopyTariff {
    type Outcome = String;

    fn make(&self, staging: &mut Staging) -> Result<String> {
        let inputs = &staging.before.inputs;
        let original = TariffFile::named(inputs, &self.tariff)?;
        expect_new_name(inputs, &self.name)?;
        let id = unused_id(staging.before, original.id);
        let copy = TariffFile::place_of(&id);
        let text = Text::read(&inputs.root, &original.place().file)?;
        let text = text.ok_or_else(|| Problem::of(msg!("tariffs-not-found")))?.content;
        staging.apply(Edit::Create { file: copy.file.to_string(), text })?;
        staging.apply(Edit::Set(copy.under(tariff::NAME), self.name.as_str().into()))?;
        drop_end(staging, &original, &copy)?;
        // The original may hold values for the rows of a tariff that includes it.
        needs::forget_rows(staging, original.members.iter().copied(), |row, place| {
            let is_of_another = original.members.iter().all(|member| member.row(row).is_none());
            (is_of_another && original.holds(place)).then(|| copy.under(place.key.as_str()))
        })?;
        let tariffs = match original.members[0].family {
            Some(_) => ids_in(&id, &original.areas()),
            None => vec![id.clone()],
        };
        self.announcement.make(staging, &id, &tariffs)?;
        Ok(id)
    }
}

/// A copy often succeeds a tariff that ends. An area that left before the rest stays out.
fn drop_end(staging: &mut Staging, original: &TariffFile, copy: &Place) -> Result<()> {
    let root = &staging.before.inputs.root;
    if month_at(root, &original.place().under(tariff::UNTIL))?.is_some() {
        return staging.apply(Edit::Remove(copy.under(tariff::UNTIL)));
    }
    Ok(DatedList::areas(copy.clone()).edit(root, &mut staging.files, |areas| {
        let last_sold = areas.iter_mut().filter(|area| area.until == Some(original.sold_until()));
        last_sold.for_each(|area| area.until = None);
    })?)
}
