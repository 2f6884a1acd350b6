//! How one edition stands against given inputs.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::page::{Drafted, Page};
use super::unhashed::{Lacking, lacks_announcement};
use crate::archive::edition::{self, WordHashes};
use crate::archive::{Archive, Edition, IndexEntry, Listing, store};
use crate::check::decisions::Decisions;
use crate::check::{LaterCorrection, later_correction, outdated_values, remedy_for_edits};
use crate::inputs::{Inputs, Notice};
use crate::message::{Message, Said, msg};
use crate::notice::{Calculation, Templates};
use crate::pricing::{BillFigure, Quantity, RowFigure, Term, WrittenId};
use crate::problem::{Place, Problem, Result};
use crate::remedy::Remedy;
use crate::render::readback::Fault;
use crate::workspace::draft::Draft;

#[derive(Clone, PartialEq)]
pub enum Finding {
    Stands,
    /// The inputs no longer give it.
    NeedsCorrection(Discrepancy),
    /// The statistics were corrected after it. It may be reissued, or left with a reason.
    NeedsDecision(LaterCorrection),
}

impl Finding {
    /// With what the supplier has decided: an edition that was let stand, stands.
    pub fn given(self, decisions: &Decisions) -> Self {
        let Self::NeedsDecision(later) = self else { return self };
        let open = decisions.applied(Some(later)).filter(|later| later.stands.is_none());
        open.map_or(Self::Stands, Self::NeedsDecision)
    }
}

/// The first kind of difference that was found, with what the inputs give instead.
#[derive(Clone, PartialEq)]
pub enum Discrepancy {
    NoticeIsGone,
    /// The notice's `from`.
    OutsidePeriod(Place),
    Figures(Vec<Fault>, Remedy),
    Rows(BTreeSet<PrintedRow>),
    /// Prices that customers pay, and that it does not give.
    Lacks(Vec<(String, Decimal)>),
    /// The keys of the changes that a revision has now.
    Changes(BTreeSet<String>),
    /// The hash of the words for its month.
    Words(String),
}

/// A row by its id, which in an overview follows the tariff's, and its title.
type PrintedRow = (String, String);

impl Discrepancy {
    pub fn problem(&self, entry: &IndexEntry) -> Problem {
        let IndexEntry { notice: id, month, .. } = entry;
        let month = *month;
        let record = store::place(&format!("{}/{}", entry.address(), edition::FILE));
        let outdated = |cause: Message| msg!("edition-is-outdated", cause);
        let remedy = Remedy::ReviseOrReissue { month };
        match self {
            Self::NoticeIsGone => Place::file(format!("inputs/notices/{id}.toml"))
                .refuse(msg!("published-notice-is-gone")),
            Self::OutsidePeriod(from) => from.refuse(msg!("edition-is-outside-period", month, id)),
            Self::Figures(faults, remedy) => {
                record.problem(outdated(faults[0].said()), remedy.clone())
            }
            Self::Lacks(prices) => {
                record.problem(outdated(msg!("edition-lacks-price", id = prices[0].0)), remedy)
            }
            Self::Rows(_) => record.problem(msg!("edition-has-other-rows"), remedy),
            Self::Changes(_) => record.problem(msg!("edition-has-other-changes"), remedy),
            Self::Words(_) => record.problem(msg!("edition-has-other-words"), remedy),
        }
    }
}

pub struct Examiner<'a> {
    inputs: &'a Inputs,
    archive: &'a Archive,
    /// Only an edition whose words are in doubt needs them. `None` if they are broken.
    templates: OnceLock<Option<Templates>>,
}

impl<'a> Examiner<'a> {
    pub fn new(inputs: &'a Inputs, archive: &'a Archive) -> Self {
        Self { inputs, archive, templates: OnceLock::new() }
    }

    /// Of a current edition, with every correction of the statistics counted.
    pub fn finding(&self, edition: &Edition) -> Finding {
        self.finding_as_of(edition, NaiveDate::MAX)
    }

    pub fn finding_as_of(&self, edition: &Edition, as_of: NaiveDate) -> Finding {
        let Ok(notice) = self.inputs.notice(&edition.notice) else {
            return Finding::NeedsCorrection(Discrepancy::NoticeIsGone);
        };
        // Nobody was billed by a 見本, and a real notice takes its place without correcting it.
        if edition.listing.sample && !notice.brand.sample {
            return Finding::Stands;
        }
        if let Some(discrepancy) = self.discrepancy(edition, notice) {
            return Finding::NeedsCorrection(discrepancy);
        }
        let later = later_correction(self.inputs, self.archive, edition, as_of);
        later.map_or(Finding::Stands, Finding::NeedsDecision)
    }

    fn discrepancy(&self, edition: &Edition, notice: &Notice) -> Option<Discrepancy> {
        if !notice.period.contains(edition.month) {
            return Some(Discrepancy::OutsidePeriod(notice.place.clone()));
        }
        let now = edition.recalculated(self.inputs, notice);
        let faults = outdated_values(edition, &now.sheet);
        if !faults.is_empty() {
            return Some(Discrepancy::Figures(faults, remedy_for_edits(edition, &now.sheet)));
        }
        let rows = printed_rows(&now);
        if rows != listed_rows(&edition.listing) {
            return Some(Discrepancy::Rows(rows));
        }
        let lacking = lacking_prices(edition, &now);
        if !lacking.is_empty() {
            return Some(Discrepancy::Lacks(lacking));
        }
        if let Some((told, settled)) = edition.revision.as_ref().zip(now.settled())
            && told.changes != settled.changes
        {
            return Some(Discrepancy::Changes(settled.changes));
        }
        let hash = notice.dated_words(edition.month).hash();
        let has_other_words = match &edition.words {
            Some(recorded) if recorded.dated == hash => false,
            Some(recorded) => self.prints_other_words(edition, recorded, &now).unwrap_or(true),
            None => self.page_lacks_dated_words(edition, &now).unwrap_or(false),
        };
        has_other_words.then_some(Discrepancy::Words(hash))
    }

    /// Whether dated words that have changed show on the page. Only the templates know which do.
    /// `None` if that cannot be told.
    fn prints_other_words(
        &self,
        edition: &Edition,
        recorded: &WordHashes,
        now: &Calculation,
    ) -> Option<bool> {
        let templates = self.templates()?;
        let page = Page::published(edition, self.archive).ok()?;
        let drafted = Drafted::of(edition, now, templates).ok()?;
        if page.lacks_date_of(&drafted) {
            return Some(true);
        }
        if page.reads_like(&drafted) {
            return Some(false);
        }
        let hashes = WordHashes::of(now.notice, edition.month, &drafted.page.text);
        let has_another_cause = hashes.lasting != recorded.lasting
            || edition.templates != Templates::built_in_hash()
            || has_other_templates(edition, now.notice, templates);
        Some(!has_another_cause || hashes.printed != recorded.printed)
    }

    /// `None` if that cannot be told. A lost page or a broken template is reported as such.
    fn page_lacks_dated_words(&self, edition: &Edition, now: &Calculation) -> Option<bool> {
        // Releases before 0.3 printed fewer of the supplier's words, so a lack proves nothing there.
        edition.gist.as_ref()?;
        let page = Page::published(edition, self.archive).ok()?;
        let lacking = Lacking::dated_words(&page, edition, now.notice);
        if lacking.is_empty() && !lacks_announcement(&page, edition, now.notice) {
            return Some(false);
        }
        let drafted = Drafted::of(edition, now, self.templates()?).ok()?;
        Some(lacking.is_printed_by(&drafted) || page.lacks_date_of(&drafted))
    }

    /// The page that the inputs give for an edition. `None` if they give none.
    pub(super) fn drafted(&self, edition: &Edition) -> Option<Drafted> {
        let notice = self.inputs.notice(&edition.notice).ok()?;
        Drafted::of(edition, &edition.recalculated(self.inputs, notice), self.templates()?).ok()
    }

    fn templates(&self) -> Option<&Templates> {
        self.templates.get_or_init(|| Templates::load(&self.inputs.root).ok()).as_ref()
    }

    /// Whether an edition that stands would now be issued under other names or contact details, in
    /// another arrangement, or with other words from the supplier's templates. Nothing is owed for that.
    pub fn is_reworded(
        &self,
        edition: &Edition,
        now: &Calculation,
        templates: &Templates,
    ) -> Result<bool> {
        let notice = now.notice;
        let has_other_templates = has_other_templates(edition, notice, templates);
        let hash = notice.lasting_words(edition.month).hash();
        let is_renamed = edition.words.as_ref().map(|recorded| recorded.lasting != hash);
        if !has_other_templates && is_renamed == Some(false) {
            return Ok(false);
        }
        if Draft::bare(now, templates)?.hashed_record()?.content == edition.content {
            return Ok(false);
        }
        let page = Page::published(edition, self.archive)?;
        let drafted = Drafted::of(edition, now, templates)?;
        if has_other_templates && !page.reads_like(&drafted) {
            return Ok(true);
        }
        let lacking = || Lacking::own_words(&page, edition, notice, templates);
        Ok(is_renamed.unwrap_or_else(|| lacking().is_printed_by(&drafted)))
    }
}

/// Whether the supplier's own templates are known to have changed since the edition.
fn has_other_templates(edition: &Edition, notice: &Notice, templates: &Templates) -> bool {
    let own = Edition::own_template_hashes(templates, notice);
    edition.own_templates.as_ref().is_some_and(|recorded| *recorded != own)
}

fn printed_rows(Calculation { notice, month, .. }: &Calculation) -> BTreeSet<PrintedRow> {
    let mut rows = BTreeSet::new();
    for part in notice.parts_in(*month) {
        let printed = part.rows_in(*month).into_iter();
        rows.extend(printed.map(|row| (part.branch.prefix() + &row.id, row.title())));
    }
    rows
}

fn listed_rows(listing: &Listing) -> BTreeSet<PrintedRow> {
    let mut rows = BTreeSet::new();
    for (prefix, tariff) in listing.by_tariff() {
        rows.extend(tariff.rows.iter().map(|row| (prefix.clone() + &row.id, row.label.clone())));
    }
    rows
}

/// The charges per kW, the second sets' own prices and the model bill that have come since. Any
/// other new figure either moves a total, or was unknown and left out when the edition was issued.
fn lacking_prices(edition: &Edition, now: &Calculation) -> Vec<(String, Decimal)> {
    let month = edition.month;
    let mut ids = Vec::new();
    for part in now.notice.parts_in(month) {
        let charges = part.tariff.terms.iter().filter(|term| term.per_kw()).map(Term::figure);
        let columns = Vec::from_iter(charges.chain([RowFigure::Total]));
        for row in part.rows_in(month) {
            for column in &columns {
                let price = row.quantity(column.clone());
                let sets = part.tariff.sets_in(month);
                ids.extend(sets.map(|set| set.branch(&part.branch).id(price.clone())));
                ids.extend((*column != RowFigure::Total).then(|| part.id(price)));
            }
        }
        ids.push(part.id(Quantity::bill(BillFigure::Total)));
    }

    let told = edition.values();
    // Customers without a set of their own pay the main price.
    let paid = |id: &str| told.get(id).or_else(|| told.get(WrittenId(id).in_the_main_set()?));
    let prices = ids.iter().filter_map(|id| Some((id.to_string(), now.sheet.value(id)?)));
    prices.filter(|(id, price)| paid(id) != Some(price)).collect()
}
