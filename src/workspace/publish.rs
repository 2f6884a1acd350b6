//! Issuing a month's editions: all of them, or none.

use std::path::Path;

use chrono::NaiveDate;
use rayon::prelude::*;

use super::new_edition::{EditionMaker, NewEdition};
use super::open::Workspace;
use super::warnings::Warnings;
use super::workers;
use crate::archive::store::{INDEX_FILE, IndexEntry, RESTORE};
use crate::archive::swap::Swap;
use crate::archive::{Summary, edition, json, store, swap};
use crate::inputs::{Inputs, today};
use crate::message::Said;
use crate::notice::{Calculation, Templates};
use crate::pricing::Month;
use crate::problem::{Error, Problem, Result};
use crate::progress::Progress;
use crate::render::HTML_FILE;
use crate::render::pdf::{Choice, Engine};
use crate::{disk, site};

pub struct Request<'a> {
    pub month: Month,
    pub notices: &'a [String],
    pub as_of: Option<NaiveDate>,
    /// Why editions that differ are reissued.
    pub correct: Option<&'a str>,
    pub engine: Option<Choice>,
}

pub struct Outcome {
    pub address: String,
    pub edition: u32,
    pub issued: bool,
}

#[derive(Default)]
pub struct Published {
    pub outcomes: Vec<Outcome>,
    pub warnings: Warnings,
}

pub fn publish(root: &Path, request: &Request, progress: &dyn Progress) -> Result<Published> {
    let lock = Inputs::lock(root)?;
    swap::recover(root, &lock)?;
    let (workspace, templates) = (Workspace::open(root)?, Templates::load(root)?);
    let notices = workspace.inputs.issued_in(request.month, request.notices)?;
    let date = request.as_of.unwrap_or_else(today);
    if date > today() {
        return Err(Problem::new(
            format!("an edition cannot be dated {date}, which is still to come"),
            "drop --as-of",
        )
        .into());
    }
    if request.correct.is_some()
        && notices
            .iter()
            .all(|notice| workspace.archive.current(&notice.id, request.month).is_none())
    {
        return Err(Problem::new(
            format!("nothing of {} is published, so there is nothing to correct", request.month),
            "check the month, or drop --correct",
        )
        .into());
    }
    let maker = EditionMaker {
        workspace: &workspace,
        templates: &templates,
        engine: Engine::new(root, &lock, request.engine)?,
        correct: request.correct,
        named: !request.notices.is_empty(),
    };
    progress.expect(notices.len());
    let calculations: Vec<Calculation> =
        notices.par_iter().map(|notice| workspace.calculate(notice, request.month, date)).collect();
    let prepare = |calculation| {
        progress
            .proceed()
            .map_err(Error::from)
            .and_then(|()| maker.prepare(calculation))
            .inspect(|_| progress.advance())
    };
    let issues = Error::gather(workers::map(&calculations, prepare))?;

    let mut published = Published::default();
    for (calculation, issue) in calculations.iter().zip(&issues) {
        let (id, month) = (&calculation.notice.id, request.month);
        let edition = issue
            .as_ref()
            .map(|issue| issue.edition.edition)
            .or(workspace.archive.current(id, month).map(|entry| entry.edition));
        published.outcomes.push(Outcome {
            address: format!("{}/{month}/{id}", swap::FOLDER),
            edition: edition.unwrap_or(1),
            issued: issue.is_some(),
        });
        if let Some(issue) = issue {
            published.warnings.missing_previous.extend(calculation.missing_previous());
            published
                .warnings
                .unconfirmed
                .extend(calculation.unconfirmed(issue.edition.values().into_keys()));
        }
    }
    let issues: Vec<NewEdition> = issues.into_iter().flatten().collect();
    if !issues.is_empty() {
        write(&workspace, &templates, &issues, Swap::begin(root, &lock, progress)?)?;
    }
    Ok(published)
}

fn write(
    workspace: &Workspace,
    templates: &Templates,
    issues: &[NewEdition],
    swap: Swap,
) -> Result<()> {
    let (old, mut new) = (&workspace.archive, workspace.archive.clone());
    let entries = issues.par_iter().map(|NewEdition { edition, files }| {
        let record = json::to_lines(edition);
        let entry = IndexEntry {
            notice: edition.notice.clone(),
            month: edition.month,
            edition: edition.edition,
            date: edition.date,
            sha256: disk::sha256(&record),
        };
        let address = entry.address();
        let earlier = old.current(&entry.notice, entry.month);
        if earlier.is_none() && old.folder.join(&address).join(HTML_FILE).exists() {
            return Err(store::place(&address).problem(
                "files lie here that the index does not list",
                format!("move them away, or restore {INDEX_FILE} from git"),
            ));
        }
        for (name, bytes) in
            files.iter().map(|(name, bytes)| (*name, bytes)).chain([(edition::FILE, &record)])
        {
            if let Some(earlier) = earlier {
                swap.keep_as(
                    &format!("{address}/{name}"),
                    &format!("{}/{name}", earlier.retired_path()),
                )
                .map_err(|p| Problem { hint: RESTORE.said(), ..p })?;
            }
            swap.write(&format!("{address}/{name}"), bytes)?;
        }
        Ok(entry)
    });
    entries.collect::<Result<Vec<_>, _>>()?.into_iter().for_each(|entry| new.add(entry));
    let summary = |entry: &IndexEntry| {
        let fresh = issues.iter().map(|issue| &issue.edition).find(|new| {
            (new.month, &new.notice, new.edition) == (entry.month, &entry.notice, entry.edition)
        });
        fresh.map_or_else(
            || old.summary(entry),
            |new| Ok(Summary { reason: new.reason.clone(), listing: new.listing.clone() }),
        )
    };
    new.index.site =
        site::generate(&workspace.inputs.brand, templates, &new, &summary, &|path, bytes| {
            swap.write(path, bytes)
        })?;
    swap.write(INDEX_FILE, &new.index_bytes())?;
    Ok(swap.commit()?)
}
