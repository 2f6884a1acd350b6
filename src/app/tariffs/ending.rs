//! Ending a tariff, or one of its areas or rows. The page says what ends with it, and asks.

use serde::Serialize;

use super::dated_list::{DatedList, until};
use super::file::{self, Link, TariffFile};
use crate::app::field::{Control, Field};
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::{Inputs, Monthly, Notice, typed};
use crate::message::{Message, msg};
use crate::notice::japanese;
use crate::pricing::{Month, Period, Row, Tariff};
use crate::problem::{Place, Problem, Result};
use crate::workspace::Workspace;

#[derive(Serialize)]
struct Page {
    tariff: Link,
    /// What follows the `?` of the page's address.
    query: String,
    /// The name of what is ended.
    subject: String,
    last: Field,
    /// Whether it has an end, which can be taken back.
    has_end: bool,
}

/// What is ended.
enum Subject<'a> {
    Whole,
    Area(&'a Tariff),
    Row(&'a Row),
}

struct Ending<'a> {
    workspace: &'a Workspace,
    file: TariffFile<'a>,
    subject: Subject<'a>,
}

pub fn end(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let ending = Ending::asked_for(visit, &workspace)?;
    let last = if visit.has("take-back") {
        Some(Month::OPEN)
    } else {
        visit.form.is_post.then(|| visit.needed("last", typed::month)).flatten()
    };
    if let Some(last) =
        last.filter(|last| visit.form.is_post && admits(visit, ending.too_early(*last)))
        && let Some(edits) = visit.attempt(|| ending.edits(last))
        && let Some(after) = visit.preview(&edits)
        && admits(visit, ending.objection(&after.inputs, last))
        && visit.save_saying(&edits, ending.consequences(&after.inputs, last))
    {
        return file::saved(visit, ending.file.id);
    }
    let end = Some(ending.period().last).filter(|last| *last != Month::OPEN);
    let stored = end.map(japanese::month).unwrap_or_default();
    let page = Page {
        tariff: ending.file.link(),
        query: ending.query(),
        subject: ending.name(),
        last: Field {
            help: Some(visit.say(msg!("tariffs-last-month-help"))),
            ..visit.form_field("last", msg!("tariffs-last-month"), Control::Month, stored)
        },
        has_end: end.is_some(),
    };
    visit.page("tariffs/end", page)
}

/// Whether nothing speaks against the month. If something does, it stands beside the field.
fn admits(visit: &Visit, objection: Option<Message>) -> bool {
    let Some(objection) = objection else { return true };
    visit.object("last", Problem::of(objection));
    false
}

impl<'a> Ending<'a> {
    fn asked_for(visit: &Visit, workspace: &'a Workspace) -> Result<Self, Problem> {
        let file = TariffFile::named(&workspace.inputs, visit.field("id"))?;
        let subject = if visit.has("area") {
            let wanted = Some(visit.field("area"));
            let mut members = file.members.iter().copied();
            members.find(|member| member.area.map(|area| area.key()) == wanted).map(Subject::Area)
        } else if visit.has("row") {
            let first: &Tariff = file.members[0];
            first.row(visit.field("row")).filter(|row| file.holds(&row.place)).map(Subject::Row)
        } else {
            Some(Subject::Whole)
        };
        let subject = subject.ok_or_else(|| Problem::of(msg!("tariffs-not-found")))?;
        Ok(Self { workspace, file, subject })
    }

    fn query(&self) -> String {
        let part = match self.subject {
            Subject::Whole => None,
            Subject::Area(member) => member.area.map(|area| format!("&area={}", area.key())),
            Subject::Row(row) => Some(format!("&row={}", row.id)),
        };
        format!("id={}{}", self.file.link().id, part.unwrap_or_default())
    }

    fn name(&self) -> String {
        match self.subject {
            Subject::Whole => self.file.name.into(),
            Subject::Area(member) => member.name.clone(),
            Subject::Row(row) => format!("{} {}", self.file.name, row.title()),
        }
    }

    /// From its latest start, before which it cannot end, to its present end.
    fn period(&self) -> Period {
        match self.subject {
            Subject::Area(member) => member.period,
            Subject::Row(row) => row.period,
            Subject::Whole => {
                let starts =
                    self.parts().map(|(notice, part)| notice.period.first.max(part.period.first));
                let joined = self.file.members.iter().map(|member| member.period.first);
                Period {
                    first: starts.chain(joined).max().unwrap_or(Period::ALWAYS.first),
                    last: self.file.last_month(&self.workspace.inputs),
                }
            }
        }
    }

    /// Each place where a notice has it.
    fn parts(&self) -> impl Iterator<Item = (&'a Notice, &'a Monthly)> {
        let notices = self.workspace.inputs.notices.iter();
        let all = notices.flat_map(|notice| notice.parts().iter().map(move |part| (notice, part)));
        all.filter(|(_, part)| match self.subject {
            Subject::Whole => self.file.has(&part.tariff),
            Subject::Area(member) => member.id == part.tariff.id,
            Subject::Row(row) => {
                part.rows.contains(&row.id)
                    && part.tariff.row(&row.id).is_some_and(|own| own.place == row.place)
            }
        })
    }

    fn too_early(&self, last: Month) -> Option<Message> {
        let first = self.period().first;
        (last < first)
            .then(|| msg!("tariffs-ends-before-start", month = self.file.month_name(first)))
    }

    /// What speaks against the inputs as they would be `after`.
    fn objection(&self, after: &Inputs, last: Month) -> Option<Message> {
        if let Some(month) = self.last_published_loss(after) {
            return Some(msg!(
                "tariffs-ends-before-published",
                month = self.file.month_name(month)
            ));
        }
        if let Some(notice) = self.notice_left_without_rows(after, last) {
            return Some(msg!("tariffs-ends-the-last-row", name = notice.name));
        }
        let month = self.earlier_end(after, last).filter(|_| last != Month::OPEN)?;
        Some(msg!("tariffs-notice-ends-sooner", month = self.file.month_name(month)))
    }

    /// The month before `last` in which the notices would drop the whole tariff all the same.
    fn earlier_end(&self, after: &Inputs, last: Month) -> Option<Month> {
        let end = TariffFile::named(after, self.file.id).ok()?.last_month(after);
        (matches!(self.subject, Subject::Whole) && end < last).then_some(end)
    }

    /// Each notice as it is, and as it would be. Those of the tariffs that include this one may differ too.
    fn notices<'b>(&self, after: &'b Inputs) -> impl Iterator<Item = (&'a Notice, &'b Notice)> {
        self.workspace.inputs.notices.iter().zip(&after.notices)
    }

    /// The latest published month in which a notice would lose a price.
    fn last_published_loss(&self, after: &Inputs) -> Option<Month> {
        let mut losses = Vec::new();
        for (old, new) in self.notices(after) {
            let months = self.workspace.archive.published_months(&old.id).into_iter();
            losses.extend(
                months.filter(|month| printed_rows(new, *month) < printed_rows(old, *month)),
            );
        }
        losses.into_iter().max()
    }

    fn notice_left_without_rows(&self, after: &Inputs, last: Month) -> Option<&'a Notice> {
        let emptied = self
            .notices(after)
            .find(|(old, new)| runs_out_of_rows(new, last) && !runs_out_of_rows(old, last));
        emptied.map(|(old, _)| old)
    }

    fn edits(&self, last: Month) -> Result<Vec<Edit>> {
        let areas = DatedList::areas(&self.workspace.inputs.root, &self.file.place())?;
        let leave = |member: &Tariff| areas.leave(member.area?.key(), last);
        let edits = match self.subject {
            Subject::Row(row) => vec![until(&row.place, last)],
            Subject::Area(member) => Vec::from_iter(leave(member)),
            Subject::Whole if areas.is_empty() => self.edits_of_notices(last)?,
            Subject::Whole => {
                let members = self.file.members.iter().copied();
                let moving = members.filter(|member| self.moves(member.period.last, last));
                moving.filter_map(leave).collect()
            }
        };
        if edits.is_empty() {
            return Err(Problem::of(msg!("tariffs-nothing-to-end")).into());
        }
        Ok(edits)
    }

    /// Whether an `end` becomes `last`. What has left before the rest stays as it is.
    fn moves(&self, end: Month, last: Month) -> bool {
        end > last || end == self.period().last
    }

    /// A file without `areas` has no end of its own, and ends in its notices.
    fn edits_of_notices(&self, last: Month) -> Result<Vec<Edit>> {
        let mut edits = Vec::new();
        for (notice, part) in self.parts() {
            if !self.moves(part.period.last.min(notice.period.last), last) {
                continue;
            }
            if part.is_in_an_overview() {
                let list = DatedList::tariffs(&self.workspace.inputs.root, notice)?;
                edits.extend(list.leave(&part.tariff.id, last).or(list.leave(self.file.id, last)));
            } else {
                edits.push(until(&Place::file(notice.place.file.clone()), last));
            }
        }
        Ok(edits)
    }

    /// A sentence on the subject, and one on each notice that differs `after`.
    fn consequences(&self, after: &Inputs, last: Month) -> Vec<Message> {
        let name = self.name();
        let mut lines = vec![match last {
            Month::OPEN => msg!("tariffs-goes-on", name),
            _ => msg!("tariffs-ends", name, last = self.file.month_name(last)),
        }];
        if let Some(end) = self.earlier_end(after, last) {
            lines.push(msg!("tariffs-still-leaves-notices", last = self.file.month_name(end)));
        }
        for (old, new) in self.notices(after) {
            let name = &old.name;
            let end = new.period.last;
            if end != old.period.last && end == Month::OPEN {
                lines.push(msg!("tariffs-notice-goes-on", name));
            } else if end != old.period.last {
                lines.push(msg!("tariffs-notice-ends", name, last = self.file.month_name(end)));
            } else if last < end && printed_rows(new, last + 1) < printed_rows(old, last + 1) {
                let next = self.file.month_name(last + 1);
                lines.push(msg!("tariffs-notice-loses-it", name, next));
            }
        }
        lines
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
