//! A new tariff, in two steps: what it is, and then its first term and its notice.

use serde::Serialize;
use toml_edit::{Table, Value};

use super::announcement::{self, Subject};
use super::file::{self, area_heading};
use super::needed::{first_month, first_month_field};
use super::utilities::UtilityFormula;
use crate::app::field::{Control, Field};
use crate::app::ids;
use crate::app::names::voltage_name;
use crate::app::reply::Reply;
use crate::app::terms::recipe::{Recipe, RecipeForm, Target, TargetRow};
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::typed;
use crate::message::{Message, msg};
use crate::pricing::{Area, Month, Voltage};
use crate::problem::{Place, Problem, Result};
use crate::workspace::{Workspace, change};

/// The subsidy that a tariff with a formula of its own starts with, if the workspace has it.
const NATIONAL_SUBSIDY: &str = "national";

/// The first step.
#[derive(Serialize)]
struct Outline {
    name: Field,
    areas: Vec<Offer>,
    voltages: Vec<Offer>,
    utilities: Vec<Offer>,
    recipes: Vec<Offer>,
}

/// A box to tick, or a button to choose.
#[derive(Serialize)]
struct Offer {
    value: &'static str,
    label: String,
    help: String,
    is_chosen: bool,
}

/// The second step.
#[derive(Serialize)]
struct Details {
    name: String,
    areas: String,
    formula: String,
    /// The answers of the first step, each with the name of its field.
    answers: Vec<Answer>,
    recipe: Option<RecipeForm>,
    term_from: Field,
    notice: [Field; 2],
}

#[derive(Serialize)]
struct Answer {
    name: &'static str,
    value: String,
}

#[derive(Clone, Copy)]
enum Formula {
    Utility(UtilityFormula),
    Own(Recipe),
}

/// A tariff as the first step describes it.
struct NewTariff {
    id: String,
    name: String,
    areas: Vec<Area>,
    voltages: Vec<Voltage>,
    formula: Formula,
}

pub fn create(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let is_outlined = visit.has("outlined") && !visit.has("back");
    let Some(tariff) = is_outlined.then(|| NewTariff::outlined(visit, &workspace)).flatten() else {
        return visit.page("tariffs/new", Outline::of(visit));
    };
    if visit.form.is_post && tariff.save(visit, &workspace)? {
        return file::saved(visit, &tariff.id);
    }
    visit.page("tariffs/new-details", tariff.details(visit, &workspace))
}

/// A discount or a charge per kW is added to a price, and cannot be the only term.
fn first_recipes() -> impl Iterator<Item = Recipe> {
    Recipe::ALL.into_iter().filter(|recipe| !matches!(recipe, Recipe::Capacity | Recipe::Discount))
}

fn is_sent(visit: &Visit, field: &str, value: &str) -> bool {
    visit.all(field).any(|sent| sent == value)
}

impl Offer {
    fn new(visit: &Visit, field: &str, value: &'static str, label: Message) -> Self {
        Self {
            value,
            help: visit.say(label.hint()),
            label: visit.say(label),
            is_chosen: is_sent(visit, field, value),
        }
    }
}

impl Outline {
    fn of(visit: &Visit) -> Self {
        let areas =
            Area::supplied().map(|area| Offer::new(visit, "area", area.key(), area_heading(area)));
        let voltages = Voltage::ALL
            .map(|voltage| Offer::new(visit, "voltage", voltage.key(), voltage_name(voltage)));
        let utilities = UtilityFormula::ALL
            .map(|formula| Offer::new(visit, "formula", formula.key(), formula.label()));
        let recipes =
            first_recipes().map(|recipe| Offer::new(visit, "formula", recipe.key(), recipe.name()));
        Self {
            name: visit.form_field("name", msg!("tariffs-name"), Control::Text, ""),
            areas: areas.collect(),
            voltages: voltages.into(),
            utilities: utilities.into(),
            recipes: recipes.collect(),
        }
    }
}

impl Formula {
    fn from_key(key: &str) -> Option<Self> {
        let utility = UtilityFormula::ALL.into_iter().find(|formula| formula.key() == key);
        let own = first_recipes().find(|recipe| recipe.key() == key);
        utility.map(Self::Utility).or(own.map(Self::Own))
    }

    fn key(self) -> &'static str {
        match self {
            Self::Utility(formula) => formula.key(),
            Self::Own(recipe) => recipe.key(),
        }
    }

    fn name(self) -> Message {
        match self {
            Self::Utility(formula) => formula.label(),
            Self::Own(recipe) => recipe.name(),
        }
    }
}

impl NewTariff {
    /// `None` if an answer is missing or wrong, which is noted.
    fn outlined(visit: &Visit, workspace: &Workspace) -> Option<Self> {
        let name = visit.needed("name", |text| file::new_name(&workspace.inputs, text));
        let areas = Vec::from_iter(Area::supplied().filter(|it| is_sent(visit, "area", it.key())));
        let mut voltages = Vec::from(Voltage::ALL);
        voltages.retain(|voltage| is_sent(visit, "voltage", voltage.key()));
        let formula = Formula::from_key(visit.field("formula"));
        if areas.is_empty() {
            visit.object("", Problem::of(msg!("tariffs-choose-areas")));
        }
        if voltages.is_empty() {
            visit.object("", Problem::of(msg!("tariffs-choose-voltages")));
        }
        match formula {
            None => visit.object("", Problem::of(msg!("tariffs-choose-formula"))),
            Some(Formula::Utility(utility)) if !voltages.iter().all(|it| utility.serves(*it)) => {
                visit.object("", Problem::of(msg!("tariffs-formula-of-other-voltage")));
            }
            Some(Formula::Utility(utility)) => {
                visit.attempt(|| Ok(utility.files(visit, &areas)?));
            }
            Some(Formula::Own(_)) => {}
        }
        let formula = formula.filter(|_| visit.is_sound())?;
        let id = ids::for_tariff(workspace, formula.key());
        Some(Self { id, name: name?, areas, voltages, formula })
    }

    fn details(&self, visit: &Visit, workspace: &Workspace) -> Details {
        let answers = ["name", "area", "voltage", "formula", "outlined"].into_iter();
        let answers = answers.flat_map(|name| {
            visit.all(name).map(move |value| Answer { name, value: value.into() })
        });
        let recipe = match self.formula {
            Formula::Own(recipe) => Some(recipe.form(visit, &self.target())),
            Formula::Utility(_) => None,
        };
        Details {
            name: self.name.clone(),
            areas: visit.say(Message::joined(self.areas.iter().map(|area| area.japanese()), "、")),
            formula: visit.say(self.formula.name()),
            answers: answers.collect(),
            recipe,
            term_from: Field {
                help: Some(visit.say(msg!("tariffs-term-from-help"))),
                ..visit.form_field("term-from", msg!("tariffs-term-from"), Control::Month, "")
            },
            notice: [
                announcement::field(visit, &workspace.inputs),
                first_month_field(visit, workspace, msg!("tariffs-announced-from")),
            ],
        }
    }

    /// Whether it was saved.
    fn save(&self, visit: &Visit, workspace: &Workspace) -> Result<bool> {
        let Some(from) = first_month(visit) else { return Ok(false) };
        let subject = Subject::of_areas(&self.id, &self.areas);
        let announced = announcement::edit(visit, workspace, &subject, from)?;
        let mut edits = vec![Edit::Create { file: self.file(), text: self.head(workspace) }];
        edits.push(announced);
        let recipe = match self.formula {
            Formula::Own(recipe) => recipe,
            Formula::Utility(utility) => {
                edits.extend(utility.files(visit, &self.areas)?);
                return Ok(visit.save(&edits));
            }
        };
        let term_from = visit.parsed("term-from", |text| month_until(text, from)).unwrap_or(from);
        let term = recipe.term(visit, &workspace.inputs, &self.target(), term_from)?;
        edits.extend(self.rows());
        edits.extend(term.edits);
        visit.attempt(|| {
            let tried = change::preview(&visit.root, visit.today, &edits);
            tried.map_err(|error| term.block.on_the_form(error))
        });
        Ok(visit.save(&edits))
    }

    fn file(&self) -> String {
        format!("inputs/tariffs/{}.toml", self.id)
    }

    /// The file's lines before its rows and terms. Even one area is a list, so that more can join.
    fn head(&self, workspace: &Workspace) -> String {
        let name = Value::from(&self.name);
        let areas = Value::from_iter(self.areas.iter().map(|area| area.key()));
        let has_subsidy = workspace.inputs.subsidies.iter().any(|it| it.id == NATIONAL_SUBSIDY);
        let rest = match self.formula {
            Formula::Utility(utility) => utility.lines(),
            Formula::Own(_) if has_subsidy => {
                format!("subsidies = [\"{NATIONAL_SUBSIDY}\"]\nlevy = true\n")
            }
            Formula::Own(_) => "levy = true\n".into(),
        };
        format!("name = {name}\nareas = {areas}\n{rest}")
    }

    fn rows(&self) -> impl Iterator<Item = Edit> {
        self.voltages.iter().map(|voltage| {
            let row = first_row(*voltage);
            let block = [("id", &*row.id), ("label", &*row.title), ("voltage", voltage.key())];
            Edit::AddBlock(Place::file(self.file()).under("row"), Table::from_iter(block))
        })
    }

    fn target(&self) -> Target {
        Target {
            id: self.id.clone(),
            areas: self.areas.clone(),
            rows: self.voltages.iter().copied().map(first_row).collect(),
            terms: Vec::new(),
        }
    }
}

/// A voltage's price per kWh, named as the utilities' tariffs name it.
fn first_row(voltage: Voltage) -> TargetRow {
    let (id, title) = match voltage {
        Voltage::Low => ("metered", "1kWhにつき"),
        Voltage::High => ("high", "高圧 1kWhにつき"),
        Voltage::ExtraHigh => ("extra-high", "特別高圧 1kWhにつき"),
    };
    TargetRow { id: id.into(), title: title.into(), is_per_kwh: true }
}

/// A month that is not after `last`.
fn month_until(text: &str, last: Month) -> Result<Month, Problem> {
    let month = typed::month(text)?;
    if month > last { Err(Problem::of(msg!("tariffs-term-starts-late"))) } else { Ok(month) }
}
