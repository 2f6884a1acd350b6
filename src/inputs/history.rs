//! The versions of a tariff's term or of a plan's rates, which are dated in the same way.

use super::keys::plan_file;
use super::load::Inputs;
use super::tariff_file::TariffFile;
use crate::message::{Message, Time, msg};
use crate::pricing::{Area, Month, MonthKind, Plan, Schedule, Tariff, Term, Version};
use crate::problem::{Place, Problem};

/// Something that has versions, by its ids.
#[derive(Clone, Debug)]
pub enum Versioned {
    Term {
        /// The id of the tariff's file.
        tariff: String,
        /// It is needed where the areas take the term from different files.
        area: Option<Area>,
        term: String,
    },
    Plan(String),
}

#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Term(&'a Tariff, &'a Term),
    Plan(&'a Plan),
}

/// A version's months and place. It has no `terms` if it says that nothing applies.
pub type Dated = Version<()>;

pub struct History<'a> {
    pub subject: Subject<'a>,
    /// In the order of their months.
    pub versions: Vec<Dated>,
    /// The list of blocks that gets a new version.
    pub list: Place,
}

impl Versioned {
    /// A term that all the areas of a tariff's file have alike.
    pub fn term(tariff: &str, term: &str) -> Self {
        Self::Term { tariff: tariff.into(), area: None, term: term.into() }
    }

    pub fn history<'a>(&self, inputs: &'a Inputs) -> Result<History<'a>, Problem> {
        let history = match self {
            Self::Term { tariff, area, term } => {
                History::of_term(&TariffFile::named(inputs, tariff)?, *area, term)
            }
            Self::Plan(id) => History::of_plan(inputs, id),
        };
        history.ok_or_else(|| Problem::of(msg!("version-not-found")))
    }
}

/// The top of the file of the plan that has this id, or will have it.
pub fn plan_place(id: &str) -> Place {
    Place::file(format!("inputs/plans/{id}.toml"))
}

/// `fuel` for the block `fuel.0`.
fn kind_of(block: &Place) -> &str {
    block.key.steps().first().copied().unwrap_or_default()
}

/// The blocks of a term. Places are equal by their line, and several blocks can stand on one.
pub fn blocks_of(term: &Term) -> Vec<(&str, &str)> {
    let places = term.versions.versions().iter().map(|version| &version.place);
    places.map(|place| (&*place.file, place.key.as_str())).collect()
}

fn dated<T>(schedule: &Schedule<T>) -> Vec<Dated> {
    let versions = schedule.versions().iter().map(|version| Dated {
        period: version.period,
        place: version.place.clone(),
        terms: version.terms.as_ref().map(|_| ()),
    });
    versions.collect()
}

impl<'a> History<'a> {
    /// A new version goes to the file that is most the tariff's own, of those that have one.
    fn of_term(file: &TariffFile<'a>, area: Option<Area>, id: &str) -> Option<Self> {
        let members = file.members.iter().filter(|member| area.is_none() || member.area == area);
        let mut holding = members.filter_map(|tariff| Some((*tariff, tariff.term(id)?)));
        let (tariff, term) = holding.next()?;
        if holding.any(|(_, other)| blocks_of(other) != blocks_of(term)) {
            return None;
        }
        let versions = dated(&term.versions);
        let nearness =
            |place: &&Place| tariff.made_from.iter().position(|id| id == TariffFile::id_of(place));
        let nearest = versions.iter().map(|version| &version.place).max_by_key(nearness)?;
        let list = Place::file(nearest.file.clone()).under(kind_of(nearest));
        Some(Self { subject: Subject::Term(tariff, term), versions, list })
    }

    fn of_plan(inputs: &'a Inputs, id: &str) -> Option<Self> {
        let (_, plan) = inputs.plans.iter().find(|(own, _)| own == id)?;
        let list = plan_place(id).under(plan_file::RATES);
        Some(Self { subject: Subject::Plan(plan), versions: dated(&plan.rates), list })
    }

    pub fn month_kind(&self) -> MonthKind {
        match self.subject {
            Subject::Term(tariff, _) => tariff.month_kind,
            Subject::Plan(_) => MonthKind::Billing,
        }
    }

    /// As its tariff calls that month.
    pub fn month_name(&self, month: Month) -> Message {
        Message::Time(Time::Month(month, self.month_kind()))
    }

    pub fn starting_in(&self, month: Month) -> Result<&Dated, Problem> {
        let version = self.versions.iter().find(|version| version.period.first == month);
        version.ok_or_else(|| Problem::of(msg!("version-not-found")))
    }

    /// The last version that starts before `month`.
    pub fn before(&self, month: Month) -> Option<&Dated> {
        self.versions.iter().rfind(|version| version.period.first < month)
    }

    /// The first version that starts after `month`.
    pub fn after(&self, month: Month) -> Option<&Dated> {
        self.versions.iter().find(|version| version.period.first > month)
    }

    /// Those under which something applies.
    pub fn priced(&self) -> impl DoubleEndedIterator<Item = &Dated> {
        self.versions.iter().filter(|version| version.terms.is_some())
    }

    /// What a revision from `month` starts as a copy of: the values that held last before it.
    pub fn revised_in(&self, month: Month) -> Option<&Dated> {
        self.priced().rfind(|version| version.period.first < month).or(self.priced().next())
    }
}
