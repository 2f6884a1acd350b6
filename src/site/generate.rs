//! Making the site's files from the editions.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;
use serde_json::{Value, json};

use super::items::{FEED_LENGTH, Item, Recent, Values, series, without_samples};
use super::{data, front, history};
use crate::archive::index::{SiteFile, fingerprint};
use crate::archive::{Archive, Summary};
use crate::disk;
use crate::inputs::{Brand, Inputs};
use crate::message::{Message, Said, msg};
use crate::notice::{Absent, Templates, japanese};
use crate::problem::{Error, Place, Problem, Result};
use crate::render::readback::Reading;
use crate::render::{HTML_FILE, html, readback};

pub const FRONT_PAGE: &str = "index.html";
pub const FEED: &str = "feed.xml";

pub fn history_path(notice: &str) -> String {
    format!("history/{notice}.html")
}

pub fn order_hash(reading: &Reading) -> String {
    disk::sha256(
        reading
            .figures
            .iter()
            .filter_map(|seen| seen.id.as_deref())
            .collect::<Vec<_>>()
            .join("\n")
            .as_bytes(),
    )
}

type Save<'a> = &'a (dyn Fn(&str, &[u8]) -> Result<(), Problem> + Sync);

/// Saves every file of the site, and returns what the index records of each. With `afresh`, every record is read.
pub fn generate(
    inputs: &Inputs,
    templates: &Templates,
    archive: &Archive,
    afresh: bool,
    save: Save,
) -> Result<BTreeMap<String, SiteFile>> {
    let brand = &inputs.brand;
    let (site, recent) = (Site { brand, templates, save }, Recent::of(archive));
    let per_notice = archive.by_notice().into_par_iter().map(|entries| {
        let notice = inputs.notice(&entries[0].notice).ok();
        let item = |(entry, mut summary): (_, Summary)| {
            // The site goes by today's names.
            if let Some(notice) = notice {
                summary.listing.name.clone_from(&notice.name);
                for tariff in notice.tariffs() {
                    summary
                        .listing
                        .tariffs
                        .entry(tariff.id.clone())
                        .and_modify(|own| own.name.clone_from(&tariff.name));
                }
                summary.listing.publisher = notice.brand.publisher.clone().unwrap_or_default();
            }
            Item::new(entry, summary, archive)
        };
        let items = without_samples(
            entries.iter().zip(archive.summaries(entries, afresh)?).map(item).collect(),
        );
        let mut files = Vec::new();
        for own in series(&items) {
            let Some(context) = history::context(&own) else { continue };
            files.push(site.page(
                &history_path(&own[0].series_id()),
                "site/history.xml",
                context,
                &items,
            )?);
            for (path, bytes) in data::files(&own) {
                files.push(site.file(&path, &bytes, None)?);
            }
        }
        Ok((files, recent.keep(items)))
    });
    let (files, items): (Vec<_>, Vec<_>) =
        Error::gather(per_notice.collect::<Vec<_>>())?.into_iter().unzip();
    let mut files = files.concat();
    let items: Vec<Item> = items.into_iter().flatten().collect();
    files.push(site.page(
        FRONT_PAGE,
        "site/index.xml",
        front::context(&items, inputs, &templates.labels),
        &items,
    )?);
    let gone = archive
        .index
        .withdrawn
        .iter()
        .filter(|own| archive.current(&own.entry.notice, own.entry.month).is_none());
    // The last withdrawal of an address speaks for it.
    for (address, withdrawal) in BTreeMap::from_iter(gone.map(|own| (own.entry.address(), own))) {
        let context = json!({
            "name": inputs.notice(&withdrawal.entry.notice).ok().map(|notice| &notice.name),
            "month": japanese::billing_month(withdrawal.entry.month),
            "date": japanese::date(withdrawal.withdrawn_on),
            "reason": withdrawal.reason,
            "sample": brand.sample,
        });
        files.push(site.page(
            &format!("{address}/{HTML_FILE}"),
            "site/withdrawn.xml",
            context,
            &[],
        )?);
    }
    // A replaced edition moves a folder down, from where its link to the site leads here.
    let replaced = archive.index.editions.iter().filter(|entry| !archive.is_current(entry));
    for month in BTreeSet::from_iter(replaced.map(|entry| entry.month)) {
        let context = json!({ "month": japanese::billing_month(month), "sample": brand.sample });
        files.push(site.page(
            &format!("{month}/{FRONT_PAGE}"),
            "site/replaced.xml",
            context,
            &[],
        )?);
    }
    let feed = front::feed(&items, brand, archive, FEED_LENGTH);
    files.push(site.proved(
        FEED,
        "site/feed.xml",
        &templates.render("site/feed.xml", &feed)?,
        &feed,
        &items,
    )?);
    files.push(site.file(data::INDEX, &data::index(&items), None)?);
    Ok(files.into_iter().collect())
}

struct Site<'a> {
    brand: &'a Brand,
    templates: &'a Templates,
    save: Save<'a>,
}

impl Site<'_> {
    fn file(&self, path: &str, bytes: &[u8], order: Option<String>) -> Result<(String, SiteFile)> {
        (self.save)(path, bytes)?;
        Ok((path.to_owned(), SiteFile { sha256: fingerprint(path, bytes), order }))
    }

    fn page(
        &self,
        path: &str,
        template: &str,
        mut context: Value,
        items: &[Item],
    ) -> Result<(String, SiteFile)> {
        let brand = self.brand;
        if context["publisher"].is_null() {
            context["publisher"] = json!(brand.publisher);
        }
        for (key, value) in [
            ("minus", json!(brand.minus)),
            ("notes", json!(brand.notes)),
            ("contact", json!(brand.contact)),
        ] {
            context[key] = value;
        }
        if context["calculator"]["per_kw"].as_array().is_some_and(|terms| !terms.is_empty()) {
            // A copy from before there were such charges would quote too low a bill.
            if let Some(name) = ["site/history.xml", "site/calculator.html"]
                .into_iter()
                .find(|name| !self.templates.source(name).contains("per_kw"))
            {
                return Err(Place::file(format!("templates/{name}"))
                    .refuse(msg!("calculator-lacks-per-kw"))
                    .into());
            }
        }
        let values = Values::of(items);
        let document = self.templates.document(template, &context, brand.minus, &|id| {
            values.get(id).ok_or(Absent::Unknown)
        })?;
        let page = html::page(
            &document,
            brand,
            self.templates,
            if path == FRONT_PAGE { html::Kind::Front } else { html::Kind::Other },
        )?;
        self.proved(path, template, &page, &context, items)
    }

    /// Saves a page once its numbers have been read back.
    fn proved(
        &self,
        path: &str,
        template: &str,
        page: &str,
        context: &Value,
        items: &[Item],
    ) -> Result<(String, SiteFile)> {
        let reading = readback::html::read(page.as_bytes());
        let wrong = Values::of(items)
            .faults(&reading)
            .into_iter()
            .map(|fault| (fault.said(), fault.published.unwrap_or_default()));
        let strays = readback::stray_amounts(&reading, context)
            .into_iter()
            .map(|amount| (msg!("stray-site-amount", amount), amount));
        Error::unless_empty(wrong.chain(strays).map(|(message, text)| {
            self.templates.locate(&text, template).problem(
                Message::joined([path.said(), message], ": "),
                msg!("print-amounts-as-figures"),
            )
        }))?;
        self.file(path, page.as_bytes(), Some(order_hash(&reading)))
    }
}
