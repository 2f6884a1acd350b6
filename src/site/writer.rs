//! Rendering one file of the site, proving its numbers, and saving it.

use serde::Serialize;
use serde_json::Value;

use super::FRONT_PAGE;
use super::items::{Item, Values};
use crate::archive::index::{SiteFile, fingerprint};
use crate::disk;
use crate::inputs::{Brand, Registration};
use crate::message::{Message, Said, msg};
use crate::notice::{Absent, Templates};
use crate::problem::{Error, Problem, Result};
use crate::render::readback::Reading;
use crate::render::{html, readback};

/// Stores the bytes at a path within the site.
pub type Save<'a> = &'a (dyn Fn(&str, &[u8]) -> Result<(), Problem> + Sync);

/// A file's path, and what the index records of it.
pub type Saved = (String, SiteFile);

pub struct Writer<'a> {
    pub brand: &'a Brand,
    pub templates: &'a Templates,
    pub save: Save<'a>,
}

/// What every page's template can read, beside its own context.
#[derive(Serialize)]
struct Page<'a, Context> {
    #[serde(flatten)]
    context: Context,
    minus: &'a str,
    notes: &'a [String],
    contact: &'a [String],
    registration: Option<Registration<'a>>,
}

impl Writer<'_> {
    /// Saves an HTML page, which may print the figures of `items`.
    pub fn page(
        &self,
        path: &str,
        template: &str,
        context: impl Serialize,
        items: &[Item],
    ) -> Result<Saved> {
        let Brand { minus, notes, contact, .. } = self.brand;
        let registration = self.brand.registered();
        let context = plain_data(Page { context, minus, notes, contact, registration });
        let values = Values::of(items);
        let lookup = |id: &str| values.get(id).ok_or(Absent::Unknown);
        let document = self.templates.document(template, &context, minus, &lookup)?;
        let kind = if path == FRONT_PAGE { html::Kind::Front } else { html::Kind::Other };
        let page = html::page(&document, self.brand, self.templates, kind)?;
        self.proved(path, template, &page, &context, &values)
    }

    /// Saves a template's output as it is, which may hold the figures of `items`.
    pub fn xml(
        &self,
        path: &str,
        template: &str,
        context: impl Serialize,
        items: &[Item],
    ) -> Result<Saved> {
        let context = plain_data(context);
        let text = self.templates.render(template, &context)?;
        self.proved(path, template, &text, &context, &Values::of(items))
    }

    /// Saves a file that no template has a hand in.
    pub fn data(&self, path: &str, bytes: &[u8]) -> Result<Saved> {
        self.file(path, bytes, None)
    }

    /// Saves a page once its numbers have been read back.
    fn proved(
        &self,
        path: &str,
        template: &str,
        page: &str,
        context: &Value,
        values: &Values,
    ) -> Result<Saved> {
        let reading = readback::html::read(page.as_bytes());
        let mut problems = Vec::new();
        for fault in values.faults(&reading) {
            let printed = fault.published.as_deref().unwrap_or_default();
            problems.push(self.misprint(path, template, printed, fault.said()));
        }
        for amount in readback::stray_amounts(&reading, context) {
            let message = msg!("stray-site-amount", amount);
            problems.push(self.misprint(path, template, &amount, message));
        }
        Error::unless_empty(problems)?;
        self.file(path, page.as_bytes(), Some(order_hash(&reading)))
    }

    /// A problem at the line of the templates that `printed` comes from.
    fn misprint(&self, path: &str, template: &str, printed: &str, message: Message) -> Problem {
        let message = Message::joined([path.said(), message], ": ");
        self.templates.locate(printed, template).problem(message, msg!("print-amounts-as-figures"))
    }

    fn file(&self, path: &str, bytes: &[u8], order: Option<String>) -> Result<Saved> {
        (self.save)(path, bytes)?;
        Ok((path.to_owned(), SiteFile { sha256: fingerprint(path, bytes), order }))
    }
}

fn plain_data(context: impl Serialize) -> Value {
    serde_json::to_value(context).expect("a context is plain data")
}

/// A hash of the ids of a page's figures, in reading order.
pub fn order_hash(reading: &Reading) -> String {
    let ids: Vec<&str> = reading.figures.iter().filter_map(|seen| seen.id.as_deref()).collect();
    disk::sha256(ids.join("\n").as_bytes())
}
