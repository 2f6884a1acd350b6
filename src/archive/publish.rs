//! Issuing a month's editions: all of them, or none.

use std::path::Path;

use chrono::NaiveDate;
use rayon::prelude::*;

use super::edition::{self, Edition, Summary};
use super::store::{self, Entry, INDEX_FILE, RESTORE};
use super::swap::{self, Swap};
use super::{Office, Unconfirmed, Watch, json, readback, site, workers};
use crate::disk::{self, Lock};
use crate::inputs::{Inputs, Notice, today};
use crate::notice::{Calculation, Composed, Imprint, Templates};
use crate::pricing::Month;
use crate::problem::{Error, Problem, Result};
use crate::render::pdf::{Choice, Engine};
use crate::render::{self, Files, HTML_FILE, html};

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
    pub warnings: super::drafts::Warnings,
}

struct Issue {
    edition: Edition,
    files: Files,
}

pub fn publish(root: &Path, request: &Request, watch: &dyn Watch) -> Result<Published> {
    Inputs::expect_at(root)?;
    let lock = Lock::acquire(root)?;
    swap::recover(root, &lock)?;
    let (office, templates) = (Office::open(root)?, Templates::load(root)?);
    let notices = office.inputs.issued_in(request.month, request.notices)?;
    let date = request.as_of.unwrap_or_else(today);
    if date > today() {
        return Err(Problem::new(
            format!("an edition cannot be dated {date}, which is still to come"),
            "drop --as-of",
        )
        .into());
    }
    if request.correct.is_some()
        && notices.iter().all(|notice| office.archive.current(&notice.id, request.month).is_none())
    {
        return Err(Problem::new(
            format!("nothing of {} is published, so there is nothing to correct", request.month),
            "check the month, or drop --correct",
        )
        .into());
    }
    let press = Press {
        office: &office,
        templates: &templates,
        engine: Engine::new(root, request.engine)?,
        request,
    };
    watch.expect(notices.len());
    let calculations: Vec<Calculation> =
        notices.par_iter().map(|notice| office.calculate(notice, request.month, date)).collect();
    let prepare = |calculation| {
        watch
            .proceed()
            .map_err(Error::from)
            .and_then(|()| press.prepare(calculation))
            .inspect(|_| watch.advance())
    };
    let issues = Error::gather(workers::map(&calculations, prepare))?;

    let mut published = Published::default();
    for (calculation, issue) in calculations.iter().zip(&issues) {
        let (id, month) = (&calculation.notice.id, request.month);
        let edition = issue
            .as_ref()
            .map(|issue| issue.edition.edition)
            .or(office.archive.current(id, month).map(|entry| entry.edition));
        published.outcomes.push(Outcome {
            address: format!("{}/{month}/{id}", store::FOLDER),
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
    let issues: Vec<Issue> = issues.into_iter().flatten().collect();
    if !issues.is_empty() {
        write(&office, &templates, &issues, Swap::begin(root, &lock, watch)?)?;
    }
    Ok(published)
}

fn write(office: &Office, templates: &Templates, issues: &[Issue], swap: Swap) -> Result<()> {
    let (old, mut new) = (&office.archive, office.archive.clone());
    let entries = issues.par_iter().map(|Issue { edition, files }| {
        let record = json::to_lines(edition);
        let entry = Entry {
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
                .map_err(|p| Problem { hint: RESTORE.into(), ..p })?;
            }
            swap.write(&format!("{address}/{name}"), bytes)?;
        }
        Ok(entry)
    });
    entries.collect::<Result<Vec<_>, _>>()?.into_iter().for_each(|entry| new.add(entry));
    let summary = |entry: &Entry| {
        let fresh = issues.iter().map(|issue| &issue.edition).find(|new| {
            (new.month, &new.notice, new.edition) == (entry.month, &entry.notice, entry.edition)
        });
        fresh.map_or_else(
            || old.summary(entry),
            |new| Ok(Summary { reason: new.reason.clone(), listing: new.listing.clone() }),
        )
    };
    new.index.site =
        site::generate(&office.inputs.brand, templates, &new, &summary, &|path, bytes| {
            swap.write(path, bytes)
        })?;
    swap.write(INDEX_FILE, &new.index_bytes())?;
    Ok(swap.commit()?)
}

struct Press<'a> {
    office: &'a Office,
    templates: &'a Templates,
    engine: Engine,
    request: &'a Request<'a>,
}

impl Press<'_> {
    /// The next edition, proved against its own files; `None` if the current one says the same.
    fn prepare(&self, calculation: &Calculation) -> Result<Option<Issue>> {
        let (notice, month, date) =
            (calculation.notice, calculation.month, calculation.dates.as_of);
        let (archive, labels) = (&self.office.archive, &self.templates.labels);
        let bare = calculation.compose(self.templates, &Imprint::default())?;
        let page = html::page(&bare.document, &notice.brand, self.templates, html::Kind::Notice)?;
        let candidate = Edition::of(calculation, &bare, labels);
        let content = disk::sha256(
            &[
                page.as_bytes(),
                self.templates.source("notice.typ").as_bytes(),
                &json::to_lines(&candidate.listing),
            ]
            .concat(),
        );
        let earlier: Vec<Edition> = archive
            .editions(&notice.id, month)
            .iter()
            .map(|entry| archive.edition(entry))
            .collect::<Result<_, _>>()?;
        let mut imprint = Imprint {
            date: Some(date),
            history: self.office.history(notice, month)?,
            ..Imprint::default()
        };
        if let Some(current) = earlier.last() {
            let Some(reason) = self.reason_to_replace(current, &candidate, &content, &page)? else {
                return Ok(None);
            };
            imprint.reissues = earlier
                .iter()
                .filter_map(|old| Some((old.date, old.reason.clone()?)))
                .chain([(date, reason.to_owned())])
                .collect();
            let moved = |old: &&crate::notice::Figure| {
                bare.figures.get(&old.id).is_some_and(|new| new.value != old.value)
            };
            imprint.replaced = current.own_figures().filter(moved).cloned().collect();
        }
        let composed = calculation.compose(self.templates, &imprint)?;
        let mut edition = Edition { content, ..Edition::of(calculation, &composed, labels) };
        refuse_unconfirmed(notice, calculation, &edition)?;
        if let Some(current) = earlier.last() {
            let now = edition.values();
            let replaced = current
                .values()
                .into_iter()
                .filter(|(id, old)| now.get(id) != Some(old))
                .map(|(id, old)| (id.to_owned(), old))
                .collect();
            edition = Edition {
                edition: current.edition + 1,
                reason: self.request.correct.map(Into::into),
                replaced,
                ..edition
            };
        }
        let files = render::notice(&composed, &notice.brand, self.templates, &self.engine, date)?;
        self.read_back(&edition, &composed, &files)?;
        edition.files = files
            .iter()
            .map(|(name, bytes)| (name.to_string(), store::fingerprint(name, bytes)))
            .collect();
        Ok(Some(Issue { edition, files }))
    }

    /// `None` if there is nothing to reissue.
    fn reason_to_replace(
        &self,
        current: &Edition,
        candidate: &Edition,
        content: &str,
        page: &str,
    ) -> Result<Option<&str>> {
        if current.content == content {
            return Ok(None);
        }
        let address = format!("{}/{}", current.month, current.notice);
        let Some(reason) = self.request.correct else {
            // A new look alone, as after an upgrade, is no reason to refuse.
            let published =
                readback::html::read(&self.office.archive.read(&format!("{address}/{HTML_FILE}"))?);
            let now = candidate.values();
            let same_figures =
                current.values().iter().all(|(id, old)| now.get(id).is_none_or(|new| new == old));
            if same_figures && published.wording == readback::html::read(page.as_bytes()).wording {
                return Ok(None);
            }
            let hint = format!(
                "see what differs with `nencho diff {0} --against {0}`, and reissue with --correct REASON",
                current.month
            );
            return Err(store::place(&address)
                .problem("this notice is published already, and differs from it now", hint)
                .into());
        };
        if candidate.date < current.date {
            let message = format!(
                "a reissue cannot be dated {}, before the edition of {}",
                candidate.date, current.date
            );
            return Err(store::place(&address)
                .problem(message, "drop --as-of, or give a later day")
                .into());
        }
        Ok(Some(reason))
    }

    fn read_back(&self, edition: &Edition, composed: &Composed, files: &Files) -> Result<()> {
        let order = edition.in_reading_order().unwrap_or_default();
        let mut problems = Vec::new();
        for (name, bytes) in files {
            let reading = readback::read(name, bytes);
            let fallback = if *name == HTML_FILE { "page.html" } else { "notice.typ" };
            let blame = |text: &str, message: String, hint: &str| {
                self.templates
                    .locate(text, fallback)
                    .problem(format!("{name} of `{}`: {message}", edition.notice), hint)
            };
            let faults =
                readback::compare(&reading, &edition.figures, &order, &|figure| figure.value);
            problems.extend(faults.iter().take(10).map(|fault| {
                blame(
                    fault.published.as_deref().unwrap_or(&fault.message),
                    fault.to_string(),
                    "print figures only as the built-in templates do, or delete the template",
                )
            }));
            problems.extend(readback::stray_amounts(&reading, &composed.context).into_iter().map(|amount| {
                let hint = "write <n id=\"…\"/> for a figure; put a fixed amount in `notes` in the inputs";
                blame(&amount, format!("a template prints the amount {amount}, which no calculation gave"), hint)
            }));
        }
        Error::unless_empty(problems)
    }
}

fn refuse_unconfirmed(notice: &Notice, calculation: &Calculation, edition: &Edition) -> Result<()> {
    let mut unconfirmed = Unconfirmed::default();
    unconfirmed.extend(
        calculation.unconfirmed(edition.values().into_keys()).filter(|_| !notice.brand.sample),
    );
    Error::unless_empty(unconfirmed.params().map(|param| {
        param.place.problem(
            format!("`{}` would be published on an unconfirmed value: {}", notice.id, param.unconfirmed.as_deref().unwrap_or_default()),
            "check it against its source and remove `unconfirmed` from the block, or mark the notice `sample = true`",
        )
    }))
}
