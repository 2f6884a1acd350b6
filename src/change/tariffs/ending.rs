//! Ending a tariff, or one of its areas or rows. Each has an end of its own, which no other moves.

use crate::change::staging::{Change, Staging};
use crate::inputs::edit::{self, DatedList, Edit};
use crate::inputs::keys::{dated, tariff};
use crate::inputs::{Inputs, Notice, TariffFile};
use crate::message::{Message, msg};
use crate::pricing::{Area, Month, Period};
use crate::problem::{Problem, Result};
use crate::workspace::Workspace;

/// How much of a tariff is meant.
#[derive(Clone)]
pub enum Extent {
    Whole,
    Area(Area),
    /// By its id.
    Row(String),
}

pub struct EndTariff {
    pub tariff: String,
    pub extent: Extent,
    /// `None` takes its end back.
    pub last: Option<Month>,
}

impl Extent {
    pub fn name(&self, file: &TariffFile) -> Result<String, Problem> {
        Ok(match self {
            Self::Whole => file.name.into(),
            Self::Area(area) => file.member(*area)?.name.clone(),
            Self::Row(id) => format!("{} {}", file.name, file.own_row(id)?.title()),
        })
    }

    /// The last month that is stated for it.
    pub fn end(&self, inputs: &Inputs, file: &TariffFile) -> Result<Option<Month>, Problem> {
        Ok(match self {
            Self::Whole => edit::month_at(&inputs.root, &file.place().under(tariff::UNTIL))?,
            Self::Area(area) => {
                DatedList::areas(file.place()).item(&inputs.root, area.key())?.until
            }
            Self::Row(id) => Some(file.own_row(id)?.period.last).filter(|it| *it != Month::OPEN),
        })
    }

    /// Its latest start, in its file or in a notice, before which it cannot end.
    fn start(&self, inputs: &Inputs, file: &TariffFile) -> Result<Month, Problem> {
        let members = match self {
            Self::Whole => file.members.clone(),
            Self::Area(area) => vec![file.member(*area)?],
            Self::Row(id) => return Ok(file.own_row(id)?.period.first),
        };
        let joins = members.iter().map(|member| member.period.first);
        let announced = members.iter().flat_map(|member| inputs.announced_months(member));
        let starts = joins.chain(announced.map(|months| months.first));
        Ok(starts.max().unwrap_or(Period::ALWAYS.first))
    }
}

impl Change for EndTariff {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let before = staging.before;
        let file = TariffFile::named(&before.inputs, &self.tariff)?;
        let last = self.last.unwrap_or(Month::OPEN);
        let start = self.extent.start(&before.inputs, &file)?;
        if last < start {
            let month = file.month_name(start);
            return Err(refusal(msg!("tariffs-ends-before-start", month)).into());
        }
        if self.last.is_none() && self.extent.end(&before.inputs, &file)?.is_none() {
            return Err(refusal(msg!("tariffs-nothing-to-end")).into());
        }
        self.write(staging, &file)?;
        let after = staging.inputs()?;
        let ending = Ending { before, after: &after, file: &file, last };
        let sooner = matches!(self.extent, Extent::Whole).then(|| ending.sooner_end()).flatten();
        if let Some(objection) = ending.objection(sooner) {
            return Err(refusal(objection).into());
        }
        let name = self.extent.name(&file)?;
        staging.tell(match self.last {
            Some(last) => msg!("tariffs-ends", name, last = file.month_name(last)),
            None => msg!("tariffs-goes-on", name),
        });
        if let Some(end) = sooner {
            staging.tell(msg!("tariffs-still-leaves-notices", last = file.month_name(end)));
        }
        for (old, new) in ending.notices() {
            ending.news_of(old, new).into_iter().for_each(|news| staging.tell(news));
        }
        Ok(())
    }
}

impl EndTariff {
    fn write(&self, staging: &mut Staging, file: &TariffFile) -> Result<()> {
        let block = match &self.extent {
            Extent::Whole => file.place(),
            Extent::Row(id) => file.own_row(id)?.place.clone(),
            Extent::Area(area) => {
                let root = &staging.before.inputs.root;
                let list = DatedList::areas(file.place());
                return Ok(list.edit_item(root, &mut staging.files, area.key(), |item| {
                    item.until = self.last;
                })?);
            }
        };
        staging.apply(Edit::month(block.under(dated::UNTIL), self.last))
    }
}

fn refusal(message: Message) -> Problem {
    Problem::of(message).about("last")
}

/// The inputs before and after an end is set. That is open if it is taken back.
struct Ending<'a> {
    before: &'a Workspace,
    after: &'a Inputs,
    file: &'a TariffFile<'a>,
    last: Month,
}

impl Ending<'_> {
    /// Each notice as it is, and as it would be. Those of tariffs that include this one may differ.
    fn notices(&self) -> impl Iterator<Item = (&Notice, &Notice)> {
        self.before.inputs.notices.iter().zip(&self.after.notices)
    }

    /// The month in which its areas or its notices end the whole tariff all the same.
    fn sooner_end(&self) -> Option<Month> {
        let end = TariffFile::named(self.after, self.file.id).ok()?.last_month(self.after);
        (end < self.last).then_some(end)
    }

    fn objection(&self, sooner_end: Option<Month>) -> Option<Message> {
        if let Some(month) = self.last_published_loss() {
            return Some(msg!(
                "tariffs-ends-before-published",
                month = self.file.month_name(month)
            ));
        }
        let runs_out = |notice| runs_out_of_rows(notice, self.last);
        if let Some((old, _)) = self.notices().find(|(old, new)| runs_out(new) && !runs_out(old)) {
            return Some(msg!("tariffs-ends-the-last-row", name = old.name));
        }
        let month = sooner_end.filter(|_| self.last != Month::OPEN)?;
        Some(msg!("tariffs-notice-ends-sooner", month = self.file.month_name(month)))
    }

    /// What was published cannot be made never to have been sold.
    fn last_published_loss(&self) -> Option<Month> {
        let losses = self.notices().flat_map(|(old, new)| {
            let months = self.before.archive.published_months(&old.id).into_iter();
            months.filter(|month| printed_rows(new, *month) < printed_rows(old, *month))
        });
        losses.max()
    }

    fn news_of(&self, old: &Notice, new: &Notice) -> Option<Message> {
        let name = &old.name;
        let end = new.period.last;
        if end == old.period.last {
            let next = self.last + 1;
            let loses_it = next <= end && printed_rows(new, next) < printed_rows(old, next);
            return loses_it
                .then(|| msg!("tariffs-notice-loses-it", name, next = self.file.month_name(next)));
        }
        Some(match end {
            Month::OPEN => msg!("tariffs-notice-goes-on", name),
            _ => msg!("tariffs-notice-ends", name, last = self.file.month_name(end)),
        })
    }
}

fn printed_rows(notice: &Notice, month: Month) -> usize {
    if !notice.period.contains(month) {
        return 0;
    }
    notice.parts_in(month).map(|part| part.rows_in(month).len()).sum()
}

/// Whether one of its tariffs has no row to print in some month after `last`.
fn runs_out_of_rows(notice: &Notice, last: Month) -> bool {
    let rows = notice.parts().iter().flat_map(|part| &part.tariff.rows);
    let ends =
        rows.map(|row| row.period.last).filter(|end| (last..notice.period.last).contains(end));
    let mut months = ends.map(|end| end + 1);
    months.any(|month| notice.parts_in(month).any(|part| part.rows_in(month).is_empty()))
}
