//! A revision notice, with a part for all that changes in its month and a case for each model bill.

use toml_edit::{ArrayOfTables, Item, Table, Value};

use super::revisable::{Revisable, customers, is_revised};
use super::{bills, create};
use crate::change::staging::{Change, Staging};
use crate::inputs::edit::{Edit, item_at};
use crate::inputs::keys::{case_bill, customer, dated, part, revision};
use crate::inputs::{Inputs, Layout, TariffFile, changes, ids};
use crate::message::{Message, msg};
use crate::notice::{Templates, japanese};
use crate::pricing::{Customer, Month, Period, Tariff};
use crate::problem::{Problem, Result};
use crate::workspace::Workspace;
use crate::workspace::preview::Preview;

/// How many months of each kind are tried for their prices.
const MOST_TRIED: usize = 3;

/// Its outcome is the notice's id.
pub struct CreateRevision {
    /// The key of one [`Revisable`], or `None` for all that is revised in that month.
    pub subject: Option<String>,
    pub from: Month,
    pub summary: Vec<String>,
}

impl Change for CreateRevision {
    type Outcome = String;

    fn make(&self, staging: &mut Staging) -> Result<String> {
        let inputs = &staging.before.inputs;
        let first = self.from;
        let mut parts = self.parts(inputs)?;
        let titles = Vec::from_iter(parts.iter().filter_map(|it| it[part::TITLE.name].as_str()));
        let name = match titles[..] {
            [] => return Err(Problem::of(msg!("revisions-none", first)).about("first").into()),
            [only] => format!("{only}の見直し"),
            _ => format!("{}の料金見直し", japanese::month(first)),
        };
        staging.tell(msg!(
            "revisions-will-create",
            tariffs = Message::joined(titles, " / "),
            first
        ));
        if !self.summary.is_empty() {
            parts[0].extend([(part::SUMMARY.name, Value::from_iter(&self.summary))]);
        }
        let mut keys = create::head(Some(&name), Layout::Revision, &[], first);
        keys.insert(revision::PART.name, Item::ArrayOfTables(ArrayOfTables::from_iter(parts)));
        let id = create::add_file(staging, &format!("revision-{first}"), keys)?;
        self.borrow_prices(staging, &id)?;
        Ok(id)
    }
}

impl CreateRevision {
    fn parts(&self, inputs: &Inputs) -> Result<Vec<Table>> {
        let mut revised = Revisable::all(inputs);
        revised.retain(|it| it.is_revised_in(inputs, self.from));
        let is_chosen = |it: &Revisable| self.subject.as_ref().is_none_or(|key| *key == it.key());
        // A tariff that is chosen and does not change itself can only be meant for its plans.
        let mut of_plans = None;
        if revised.iter().any(is_chosen) {
            revised.retain(is_chosen);
        } else if let Some(subject) = &self.subject {
            of_plans = TariffFile::named(inputs, subject).ok();
            revised.retain(|it| of_plans.is_some() && matches!(it, Revisable::Plan(..)));
        }
        let mut parts: Vec<Table> = Vec::new();
        for revisable in revised {
            let mut block = match revisable {
                Revisable::Tariff(file) => self.part_of_tariff(inputs, &file)?,
                Revisable::Plan(id, plan) => part_of_plan(id, &plan.name, of_plans.as_ref()),
            };
            give_it_an_id_of_its_own(&mut block, &parts);
            parts.push(block);
        }
        Ok(parts)
    }

    /// One area alone goes by its own name.
    fn part_of_tariff(&self, inputs: &Inputs, file: &TariffFile) -> Result<Table> {
        let mut tariffs = file.members.clone();
        tariffs.retain(|tariff| is_revised(inputs, tariff, self.from));
        let (id, title) = match tariffs[..] {
            [only] => (only.id.as_str(), only.name.as_str()),
            _ => (file.id, file.name),
        };
        let mut block = head(id, title);
        block.extend([(part::TARIFF.name, id)]);
        let mut cases = ArrayOfTables::new();
        for tariff in &tariffs {
            for customer in customers(inputs, tariff, self.from) {
                let bill = as_a_case(inputs, customer, (tariffs.len() > 1).then_some(tariff))?;
                let id = format!("case-{}", cases.len() + 1);
                cases.push(bills::case_block(&id, &customer.plan.name, bill));
            }
        }
        block.insert(part::CASE.name, Item::ArrayOfTables(cases));
        Ok(block)
    }

    /// Lets a recent month's prices stand in, if those of the revision's own month are not known.
    fn borrow_prices(&self, staging: &mut Staging, id: &str) -> Result<()> {
        let place = staging.inputs()?.notice(id)?.top().under(revision::PRICED_IN);
        if self.can_be_priced(staging, id)? {
            return Ok(());
        }
        let inputs = staging.inputs()?;
        let revision = inputs.notice(id)?.revision().ok_or_else(bills::not_found)?;
        let has_prices = |month: &Month| {
            revision.needs(self.from, *month).iter().all(|need| inputs.facts.has(need, *month))
        };
        let due = staging.before.opening_month();
        let recent = Period { first: due.min(self.from) - 12, last: self.from - 1 }.months().rev();
        // A set's prices may be lacking, so a month that has them all is only tried first.
        let (whole, others): (Vec<Month>, Vec<Month>) = recent.partition(has_prices);
        let near = others.into_iter().filter(|month| *month <= due);
        for other in whole.into_iter().take(MOST_TRIED).chain(near.take(MOST_TRIED)) {
            staging.apply(Edit::month(place.clone(), Some(other)))?;
            if self.can_be_priced(staging, id)? {
                staging.tell(msg!("revisions-will-borrow", other));
                return Ok(());
            }
        }
        staging.apply(Edit::Remove(place))
    }

    fn can_be_priced(&self, staging: &Staging, id: &str) -> Result<bool> {
        let after =
            Workspace { inputs: staging.inputs()?, archive: staging.before.archive.clone() };
        let templates = Templates::load(&after.inputs.root)?;
        Ok(Preview::of(&after, &templates, after.inputs.notice(id)?, self.from, None).is_ok())
    }
}

fn head(id: &str, title: &str) -> Table {
    changes::block([(part::ID.name, id.into()), (part::TITLE.name, title.into())])
}

fn part_of_plan(id: &str, name: &str, tariff: Option<&TariffFile>) -> Table {
    let mut block = head(id, name);
    block.extend(tariff.map(|file| (part::TARIFF.name, file.id)));
    block.extend([(part::PLANS.name, Value::from_iter([id]))]);
    block
}

/// A file's name may be Japanese, or be both a tariff's and a plan's. A part's id may be neither.
fn give_it_an_id_of_its_own(block: &mut Table, others: &[Table]) {
    let id_of = |part: &Table| part[part::ID.name].as_str().unwrap_or_default().to_owned();
    let wanted = Some(id_of(block)).filter(|id| id.is_ascii()).unwrap_or("part".into());
    let id = ids::unused(&wanted, |id| others.iter().any(|other| id_of(other) == id));
    block.extend([(part::ID.name, id)]);
}

/// A model bill as its notice has it, less its months. `area` is given in a part with several.
fn as_a_case(inputs: &Inputs, customer: &Customer, area: Option<&Tariff>) -> Result<Table> {
    let item = item_at(&inputs.root, &customer.place)?;
    let mut block = item.and_then(|item| item.into_table().ok()).unwrap_or_default();
    block.retain(|key, _| dated::ALL.iter().all(|month| month.name != key));
    block.remove(case_bill::TARIFF.name);
    block.extend(area.map(|tariff| (case_bill::TARIFF.name, tariff.id.as_str())));
    block.extend([(customer::ROW.name, customer.row.as_str())]);
    Ok(block)
}
