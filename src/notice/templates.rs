//! The templates: compiled in, each replaceable by a workspace's file of the same name.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::LazyLock;

use tera::{Context, ErrorKind, Tera};

use super::document::Document;
use super::inline::{Fault, Lookup, Reader};
use super::labels::Labels;
use crate::disk;
use crate::inputs::text::Text;
use crate::message::{Message, msg};
use crate::problem::{Error, Place, Problem, Result, suggest};

macro_rules! built_in {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("../../templates/", $name)))),*] };
}

pub const BUILT_IN: &[(&str, &str)] = built_in![
    "breakdown.xml",
    "comparison.xml",
    "letter.xml",
    "overview.xml",
    "revision.xml",
    "parts/causes.xml",
    "parts/overview-parameters.xml",
    "parts/overview-prices.xml",
    "parts/bill.xml",
    "parts/closing.xml",
    "parts/column.xml",
    "parts/averages.xml",
    "parts/corrections.xml",
    "parts/header.xml",
    "parts/headline.xml",
    "parts/history.xml",
    "parts/market.xml",
    "parts/market-gauge.xml",
    "parts/notes.xml",
    "parts/scheme.xml",
    "parts/totals.xml",
    "parts/steps.xml",
    "parts/tax.xml",
    "parts/working.xml",
    "parts/workings.xml",
    "site/calculator.html",
    "site/feed.xml",
    "site/history.xml",
    "site/index.xml",
    "site/replaced.xml",
    "site/withdrawn.xml",
    "drafts.xml",
    "review.xml",
    "labels.toml",
    "notice.typ",
    "page.html",
    "style.css",
];

pub fn template_hint() -> Message {
    msg!("template-hint")
}

/// Files that look like templates and would replace none.
fn misnamed(folder: &Path) -> impl Iterator<Item = Problem> {
    let known = || BUILT_IN.iter().map(|(name, _)| *name);
    walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().flatten().filter_map(
        move |file| {
            let name = disk::name_within(folder, file.path())?;
            let ending = file.path().extension()?.to_str()?;
            let stray =
                known().any(|known| known.ends_with(ending)) && known().all(|known| known != name);
            let place = Place::file(format!("templates/{name}"));
            (stray && !name.starts_with('.'))
                .then(|| place.problem(msg!("no-such-template"), suggest(&name, known())))
        },
    )
}

pub struct Templates {
    tera: Tera,
    pub labels: Labels,
    /// Each template's text, and whether it is the workspace's own.
    sources: BTreeMap<&'static str, (String, bool)>,
}

impl Templates {
    pub fn load(root: &Path) -> Result<Self> {
        Error::unless_empty(misnamed(&root.join("templates")))?;
        let sources: BTreeMap<_, _> = Error::gather(BUILT_IN.iter().map(|(name, built_in)| {
            let built_in = Text::new(built_in).content;
            let own = Text::read(root, &format!("templates/{name}"))?
                .map(|text| text.content)
                .filter(|own| *own != built_in);
            Ok((*name, own.map_or((built_in, false), |own| (own, true))))
        }))?
        .into_iter()
        .collect();
        let (labels, own) = &sources["labels.toml"];
        let labels =
            Labels::new(include_str!("../../templates/labels.toml"), own.then_some(labels))?;
        let mut tera = Tera::new();
        tera.autoescape_on([".html", ".xml"]);
        tera.global_context().insert("labels", &labels);
        let markup =
            sources.iter().filter(|(name, _)| name.ends_with(".xml") || name.ends_with(".html"));
        let added = tera.add_raw_templates(markup.map(|(name, (text, _))| (*name, text)));
        let this = Self { tera, labels, sources };
        added.map_err(|error| this.explain(&error, "page.html"))?;
        Ok(this)
    }

    /// Tells this version's built-in wording from another's.
    pub fn built_in_hash() -> &'static str {
        static HASH: LazyLock<String> = LazyLock::new(|| {
            let texts = BUILT_IN.iter().map(|(_, text)| *text).chain([env!("CARGO_PKG_VERSION")]);
            disk::sha256(String::from_iter(texts).replace('\r', "").as_bytes())[..16].into()
        });
        &HASH
    }

    pub fn source(&self, name: &str) -> &str {
        &self.sources[name].0
    }

    /// The names and texts of the templates that the workspace replaces.
    pub fn own(&self) -> impl Iterator<Item = (&str, &str)> {
        self.sources
            .iter()
            .filter(|(_, (_, own))| *own)
            .map(|(name, (text, _))| (*name, text.as_str()))
    }

    pub fn render(&self, name: &str, context: &impl serde::Serialize) -> Result<String, Problem> {
        let context =
            Context::from_serialize(context).map_err(|error| self.explain(&error, name))?;
        self.tera.render(name, &context).map_err(|error| self.explain(&error, name))
    }

    /// Renders a markup template and fills in the figures that it names.
    pub fn document(
        &self,
        name: &str,
        context: &serde_json::Value,
        minus: &'static str,
        lookup: Lookup,
    ) -> Result<Document> {
        let markup = self.render(name, context)?;
        let calculator = match context.get("calculator").filter(|calculator| calculator.is_object())
        {
            Some(_) => self.render("site/calculator.html", context)?,
            None => String::new(),
        };
        let tree = roxmltree::Document::parse(&markup).map_err(|error| {
            let line = markup.lines().nth(error.pos().row as usize - 1).unwrap_or_default();
            let message = error.to_string();
            let cause = message.rsplit_once(" at ").map_or(message.as_str(), |(cause, _)| cause);
            self.locate(line, name).problem(msg!("broken-markup", cause), template_hint())
        })?;
        let mut reader = Reader { lookup, minus, calculator: &calculator, gaps: Vec::new() };
        let document = reader.document(tree.root_element());
        Error::unless_empty(reader.gaps)?;
        document.map_err(|Fault { offset, message }| {
            let offset = markup.len() - markup[offset..].trim_start().len();
            let start = markup[..offset].rfind('\n').map_or(0, |end| end + 1);
            self.locate(markup[start..].lines().next().unwrap_or_default(), name)
                .problem(message, template_hint())
                .into()
        })
    }

    /// The line of the workspace's own templates that holds `rendered`, or else is most like it.
    pub fn locate(&self, rendered: &str, fallback: &str) -> Place {
        let lines = self.own().flat_map(|(name, text)| {
            (1..).zip(text.lines()).map(move |(number, line)| (name, number, line))
        });
        let likeness = |line: &str| {
            let rendered = rendered.trim();
            if line.contains(rendered) { 2.0 } else { strsim::sorensen_dice(line.trim(), rendered) }
        };
        let best = lines
            .map(|(name, number, line)| (likeness(line), name, number))
            .max_by(|a, b| a.0.total_cmp(&b.0));
        let (name, line) = best.map_or((fallback, 0), |(_, name, line)| (name, line));
        Place::new(format!("templates/{name}"), line)
    }

    fn explain(&self, error: &tera::Error, name: &str) -> Problem {
        let (place, message) = match error.kind() {
            ErrorKind::SyntaxError(report) | ErrorKind::RenderingError(report) => (
                Place::new(format!("templates/{}", report.filename()), report.span().start_line),
                report.message().to_owned(),
            ),
            // Tera reports what it finds while linking templates as text, with `--> file:line:column`.
            _ => {
                let text = error.to_string();
                let pointer = text.split_once("--> ").and_then(|(_, rest)| {
                    let mut parts = rest.split(':');
                    Some(Place::new(
                        format!("templates/{}", parts.next()?),
                        parts.next()?.parse().ok()?,
                    ))
                });
                let message = text
                    .lines()
                    .next()
                    .unwrap_or_default()
                    .trim_start_matches("error: ")
                    .to_owned();
                (pointer.unwrap_or_else(|| self.locate(&message, name)), message)
            }
        };
        place.problem(msg!("broken-template", message), template_hint())
    }
}
