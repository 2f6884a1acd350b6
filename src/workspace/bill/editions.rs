//! The edition that told a customer the price of a month.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::Serialize;

use crate::archive::{Edition, Listing};
use crate::inputs::Notice;
use crate::message::{Message, msg};
use crate::notice::inquiry::{Inquiry, Published};
use crate::pricing::Month;
use crate::problem::Problem;
use crate::workspace::open::Workspace;
use crate::workspace::standing::examiner::{Examiner, Finding};

#[derive(Serialize)]
pub struct Source {
    pub month: Month,
    pub notice: String,
    pub edition: u32,
    pub date: NaiveDate,
    /// Why it was reissued, if it is a correction.
    pub reason: Option<String>,
}

pub(super) struct Found {
    pub edition: Option<(Source, Published)>,
    /// What the operator should know of it, or of its lack.
    pub notes: Vec<Message>,
}

/// Of several notices that print the price, the one that was issued last.
pub(super) fn find(
    workspace: &Workspace,
    inquiry: &Inquiry,
    month: Month,
) -> Result<Found, Problem> {
    let archive = &workspace.archive;
    let announces_it = |notice: &&Notice| notice.has_tariff_in(inquiry.tariff, month);
    let notices = Vec::from_iter(workspace.notices_in(month).filter(announces_it));
    let mut entries =
        Vec::from_iter(notices.iter().filter_map(|it| Some((archive.current(&it.id, month)?, it))));
    entries.sort_by_key(|(entry, _)| (entry.date, entry.edition));
    let mut outdated = None;
    let mut printing = Vec::new();
    for (entry, notice) in entries {
        let edition = archive.edition(entry)?;
        outdated = outdated.or_else(|| outdated_rates(workspace, inquiry, &edition));
        let is_comparable = notice.brand.sample || !edition.listing.sample;
        let priced = listing_with_price(&edition, inquiry).filter(|_| is_comparable);
        printing.extend(priced.map(|(listing, price)| (edition, listing, price)));
    }
    if let Some((edition, listing, price)) = printing.pop() {
        let others = printing.iter().filter(|(.., other)| *other != price);
        let disputes = others.map(|(other, _, price)| {
            msg!("bill-notices-disagree", month, notice = other.listing.name, price)
        });
        let mut found = Found::of(edition, listing);
        found.notes.extend(disputes.chain(outdated));
        return Ok(found);
    }
    let withdrawal = notices.iter().find_map(|it| archive.standing_withdrawal(&it.id, month));
    let note = match withdrawal {
        Some(withdrawal) => msg!("bill-is-withdrawn", month, date = withdrawal.withdrawn_on),
        None => msg!("bill-is-unpublished", month),
    };
    Ok(Found { edition: None, notes: vec![note] })
}

/// A whole bill takes its plan and its terms from the inputs, so those should be what was published.
fn outdated_rates(workspace: &Workspace, inquiry: &Inquiry, edition: &Edition) -> Option<Message> {
    let examiner = Examiner::new(&workspace.inputs, &workspace.archive);
    let is_outdated = inquiry.customer.is_some()
        && matches!(examiner.finding(edition), Finding::NeedsCorrection(_));
    is_outdated.then(|| msg!("bill-rates-may-differ", month = edition.month))
}

/// `None` if it leaves the row out, or leaves a term or the customer's set to a later notice.
fn listing_with_price(edition: &Edition, inquiry: &Inquiry) -> Option<(Listing, Decimal)> {
    let whole = &edition.listing;
    let listing =
        if whole.tariffs.is_empty() { whole.clone() } else { whole.tariff(&inquiry.tariff.id)? };
    let set = inquiry.set.filter(|set| set.period.contains(edition.month));
    let price = listing.price(&inquiry.row.id, "total", set.map(|set| set.id.as_str()))?;
    listing.has_whole_totals().then_some((listing, price))
}

impl Found {
    fn of(edition: Edition, listing: Listing) -> Self {
        let Edition { month, notice, edition: number, date, reason, .. } = edition;
        let note = match &reason {
            _ if listing.sample => Some(msg!("bill-is-a-sample", month)),
            Some(reason) => Some(msg!("bill-was-corrected", month, date, reason)),
            None => None,
        };
        let source = Source { month, notice, edition: number, date, reason };
        Self {
            edition: Some((source, Published { date, values: listing.values })),
            notes: Vec::from_iter(note),
        }
    }
}
