//! Deleting a notice, a model bill, or a revision's part or case that no edition has.

use super::bills::{bill_starting, not_found};
use crate::change::staging::{Change, Staging};
use crate::inputs::edit::{self, Edit};
use crate::inputs::keys::site;
use crate::inputs::{Notice, SETTINGS_FILE};
use crate::message::msg;
use crate::pricing::{Month, Period};
use crate::problem::{Place, Problem, Result};
use crate::workspace::Workspace;

pub struct DeleteNotice {
    pub notice: String,
}

impl Change for DeleteNotice {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let notice = staging.before.inputs.notice(&self.notice)?;
        delete_file(staging, notice)?;
        staging.tell(match notice.revision() {
            Some(_) => msg!("delete-revision-stays"),
            None => msg!("delete-tariffs-stay"),
        });
        Ok(())
    }
}

/// Deletes a notice's file, and takes it out of the site's order.
pub fn delete_file(staging: &mut Staging, notice: &Notice) -> Result<()> {
    let name = &notice.name;
    if let Some(month) = first_issue(staging.before, notice, Period::ALWAYS) {
        return Err(notice.place.refuse(msg!("delete-notice-is-published", name, month)).into());
    }
    let order = Place::file(SETTINGS_FILE).under(site::ORDER);
    let listed = edit::words_of(staging.item_at(&order)?);
    if listed.contains(&notice.id) {
        staging.apply(Edit::words(order, listed.into_iter().filter(|id| *id != notice.id)))?;
    }
    staging.tell(msg!("delete-notice-goes", name));
    staging.apply(Edit::Delete { file: notice.place.file.to_string() })
}

pub struct DeleteBill {
    pub notice: String,
    /// The tariff of an overview that it is for.
    pub tariff: Option<String>,
    /// The first month in which the notice prints it. `None` means the latest bill.
    pub bill: Option<Month>,
}

impl Change for DeleteBill {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let inputs = &staging.before.inputs;
        let notice = inputs.notice(&self.notice)?;
        let tariff = self.tariff.as_deref();
        let bills = notice.bills(tariff);
        let first = self.bill.or(bills.last().map(|(months, _)| months.first));
        let first = first.ok_or_else(not_found)?;
        let bill = bill_starting(notice, tariff, first).ok_or_else(not_found)?;
        if let Some(month) = first_issue(staging.before, notice, Period { first, ..bill.period }) {
            return Err(Problem::of(msg!("delete-bill-is-published", month)).into());
        }
        staging.tell(msg!("delete-bill-goes", first));
        let has_earlier = bills.iter().any(|(months, _)| months.first < first);
        staging.tell(if has_earlier {
            msg!("delete-leaves-earlier-bill")
        } else if notice.monthly().is_none() {
            msg!("delete-leaves-tariff-no-bill")
        } else {
            msg!("delete-leaves-no-bill")
        });
        Ok(edit::remove_bill(&inputs.root, &mut staging.files, &bill.place)?)
    }
}

pub struct DeleteCase {
    pub notice: String,
    pub part: String,
    pub case: String,
}

impl Change for DeleteCase {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let notice = staging.before.inputs.notice(&self.notice)?;
        let case = notice.part(&self.part).and_then(|part| part.case(&self.case));
        let case = case.ok_or_else(not_found)?;
        staging.tell(msg!("delete-case-goes", name = case.label));
        staging.apply(Edit::Remove(case.place.clone()))
    }
}

pub struct DeletePart {
    pub notice: String,
    pub part: String,
}

impl Change for DeletePart {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let notice = staging.before.inputs.notice(&self.notice)?;
        let part = notice.part(&self.part).ok_or_else(not_found)?;
        staging.tell(msg!("delete-part-goes", name = part.title));
        staging.apply(Edit::Remove(part.place.clone()))
    }
}

fn first_issue(workspace: &Workspace, notice: &Notice, months: Period) -> Option<Month> {
    let issued = workspace.archive.months_ever_published(&notice.id);
    issued.into_iter().find(|month| months.contains(*month))
}
