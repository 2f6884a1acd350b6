//! A revision notice, made from a tariff's coming version and from the model bills on it.

use std::collections::BTreeSet;

use toml_edit::{ArrayOfTables, Item, Table, Value};

use super::{bills, create};
use crate::change::staging::{Change, Staging};
use crate::inputs::edit::{Edit, item_at};
use crate::inputs::keys::{customer, dated, overview_bill, part, revision};
use crate::inputs::{Inputs, Layout, Notice, TariffFile, changes};
use crate::message::{Message, msg};
use crate::notice::Templates;
use crate::pricing::{Customer, Month, Tariff};
use crate::problem::{Problem, Result};
use crate::workspace::Workspace;
use crate::workspace::preview::Preview;

/// Its outcome is the notice's id.
pub struct CreateRevision {
    /// The id of the tariff's file.
    pub tariff: String,
    pub from: Month,
    pub summary: Vec<String>,
}

impl Change for CreateRevision {
    type Outcome = String;

    fn make(&self, staging: &mut Staging) -> Result<String> {
        let inputs = &staging.before.inputs;
        let file = TariffFile::named(inputs, &self.tariff)?;
        let first = self.from;
        let mut tariffs = file.members.clone();
        tariffs.retain(|tariff| revised_months(inputs, tariff).contains(&first));
        if tariffs.is_empty() {
            return Err(Problem::of(msg!("revisions-none", first)).about("first").into());
        }
        let name = format!("{}の見直し", file.name);
        let mut keys = create::head(Some(&name), Layout::Revision, &[], first);
        let parts = tariffs.iter().map(|tariff| self.part(inputs, tariff));
        keys.insert(revision::PART.name, Item::ArrayOfTables(parts.collect::<Result<_>>()?));
        let id = create::add_file(staging, &format!("revision-{first}"), keys)?;
        let tariffs = Message::joined(tariffs.iter().map(|tariff| &tariff.name), " / ");
        staging.tell(msg!("revisions-will-create", tariffs, first));
        self.borrow_prices(staging, &id)?;
        Ok(id)
    }
}

impl CreateRevision {
    /// The tariffs that customers are told of, unlike a formula that is only there to be included.
    pub fn revisable(inputs: &Inputs) -> Vec<TariffFile<'_>> {
        let mut files = TariffFile::all(inputs);
        files.retain(|file| {
            inputs.announceable().any(|tariff| file.has(tariff)) && !file.is_only_included(inputs)
        });
        files
    }

    /// The months from `first` in which one of a file's tariffs is revised.
    pub fn coming(inputs: &Inputs, file: &TariffFile, first: Month) -> BTreeSet<Month> {
        let months = file.members.iter().flat_map(|tariff| revised_months(inputs, tariff));
        months.filter(|month| *month >= first).collect()
    }

    fn part(&self, inputs: &Inputs, tariff: &Tariff) -> Result<Table> {
        let mut block = changes::block([
            (part::ID.name, tariff.id.as_str().into()),
            (part::TITLE.name, tariff.name.as_str().into()),
            (part::TARIFF.name, tariff.id.as_str().into()),
        ]);
        if !self.summary.is_empty() {
            block.extend([(part::SUMMARY.name, Value::from_iter(&self.summary))]);
        }
        let mut cases = ArrayOfTables::new();
        for (number, customer) in (1..).zip(self.customers(inputs, tariff)) {
            let bill = undated(inputs, customer)?;
            cases.push(bills::case_block(&format!("case-{number}"), &customer.plan.name, bill));
        }
        block.insert(part::CASE.name, Item::ArrayOfTables(cases));
        Ok(block)
    }

    /// The model customers on a tariff, if their plans have rates on both sides of the revision.
    fn customers<'a>(&self, inputs: &'a Inputs, tariff: &Tariff) -> Vec<&'a Customer> {
        let running = inputs.notices.iter().filter(|notice| notice.period.contains(self.from));
        running
            .flat_map(|notice| notice.parts_in(self.from))
            .filter(|own| own.tariff.id == tariff.id)
            .filter_map(|own| own.bills.terms(self.from))
            .filter(|customer| customer.plan.rates.terms(self.from - 1).is_some())
            .collect()
    }

    /// Lets a recent month's prices stand in, if those of the revision's own month are not known.
    fn borrow_prices(&self, staging: &mut Staging, id: &str) -> Result<()> {
        let place = staging.inputs()?.notice(id)?.top().under(revision::PRICED_IN);
        if self.can_be_priced(staging, id)? {
            return Ok(());
        }
        let due = staging.before.opening_month();
        for other in [due, due - 1, due - 2].into_iter().filter(|month| *month < self.from) {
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

/// The months in which a term, or the plan of a model bill, gets a new version.
fn revised_months(inputs: &Inputs, tariff: &Tariff) -> BTreeSet<Month> {
    let terms = tariff.terms.iter().flat_map(|term| term.versions.versions());
    let mut months: BTreeSet<Month> = terms.map(|version| version.period.first).collect();
    // Its first version revises nothing.
    months.pop_first();
    let notices = inputs.notices.iter().flat_map(Notice::parts);
    let own = notices.filter(|own| own.tariff.id == tariff.id);
    for customer in own.flat_map(|own| own.bills.versions()).flat_map(|bill| &bill.terms) {
        let later_rates = customer.plan.rates.versions().iter().skip(1);
        months.extend(later_rates.map(|rates| rates.period.first));
    }
    months.retain(|month| tariff.period.contains(*month) && tariff.period.contains(*month - 1));
    months
}

/// A model bill as its notice has it, less its months and its tariff.
fn undated(inputs: &Inputs, customer: &Customer) -> Result<Table> {
    let item = item_at(&inputs.root, &customer.place)?;
    let mut block = item.and_then(|item| item.into_table().ok()).unwrap_or_default();
    block.retain(|key, _| dated::ALL.iter().all(|month| month.name != key));
    block.remove(overview_bill::TARIFF.name);
    block.extend([(customer::ROW.name, customer.row.as_str())]);
    Ok(block)
}
