//! The templates: compiled in, each replaceable by a workspace's file of the same name.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::LazyLock;

use tera::{Context, ErrorKind, Tera};

use super::document::Document;
use super::inline::{Calculators, Fault, Lookup, Reader};
use super::labels::Labels;
use crate::disk;
use crate::inputs::Layout;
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
    "parts/changes.xml",
    "parts/overview-bills.xml",
    "parts/overview-classes.xml",
    "parts/reason-table.xml",
    "parts/scopes.xml",
    "parts/statements.xml",
    "parts/stories.xml",
    "parts/overview-across.xml",
    "parts/overview-formula.xml",
    "parts/overview-lines.xml",
    "parts/overview-parameters.xml",
    "parts/overview-reasons.xml",
    "parts/overview-prices.xml",
    "parts/overview-scheme.xml",
    "parts/bill.xml",
    "parts/bill-keys.xml",
    "parts/closing.xml",
    "parts/column.xml",
    "parts/averages.xml",
    "parts/corrections.xml",
    "parts/edition-words.xml",
    "parts/equations.xml",
    "parts/greeting.xml",
    "parts/header.xml",
    "parts/headline.xml",
    "parts/history.xml",
    "parts/letter-averages.xml",
    "parts/letter-workings.xml",
    "parts/market.xml",
    "parts/market-gauge.xml",
    "parts/movement.xml",
    "parts/notes.xml",
    "parts/other-workings.xml",
    "parts/parameters.xml",
    "parts/reach.xml",
    "parts/reasons.xml",
    "parts/review-cells.xml",
    "parts/review-summary.xml",
    "parts/revision-cases.xml",
    "parts/revision-methods.xml",
    "parts/revision-past.xml",
    "parts/revision-prices.xml",
    "parts/revision-sides.xml",
    "parts/revision-summary.xml",
    "parts/revision-words.xml",
    "parts/scheme.xml",
    "parts/set-parameters.xml",
    "parts/totals.xml",
    "parts/steps.xml",
    "parts/tax.xml",
    "parts/windows.xml",
    "parts/working.xml",
    "parts/workings.xml",
    "site/adjustment.html",
    "site/calculator.html",
    "site/class.xml",
    "site/data.xml",
    "site/feed.xml",
    "site/history.xml",
    "site/index.xml",
    "site/replaced.xml",
    "site/withdrawn.xml",
    "answer.xml",
    "drafts.xml",
    "export.xml",
    "review.xml",
    "review-summary.xml",
    "slip.xml",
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
    let files = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().flatten();
    files.filter_map(move |file| {
        let known = || BUILT_IN.iter().map(|(name, _)| *name);
        let name = disk::name_within(folder, file.path())?;
        let ending = file.path().extension()?.to_str()?;
        let looks_like_one = !name.starts_with('.') && known().any(|known| known.ends_with(ending));
        if !looks_like_one || known().any(|known| known == name) {
            return None;
        }
        Some(place_in(&name, 0).problem(msg!("no-such-template"), suggest(&name, known())))
    })
}

fn place_in(template: &str, line: usize) -> Place {
    Place::new(format!("templates/{template}"), line)
}

/// The text of one template.
struct Source {
    text: String,
    /// Whether it is the workspace's, and differs from the built-in one.
    is_custom: bool,
}

impl Source {
    fn read(root: &Path, name: &str, built_in: &str) -> Result<Self> {
        let built_in = Text::new(built_in).content;
        Ok(match Text::read(root, &format!("templates/{name}"))? {
            Some(file) if file.content != built_in => Self { text: file.content, is_custom: true },
            _ => Self { text: built_in, is_custom: false },
        })
    }
}

/// The templates and labels that one workspace uses.
pub struct Templates {
    tera: Tera,
    pub labels: Labels,
    sources: BTreeMap<&'static str, Source>,
}

impl Templates {
    pub fn load(root: &Path) -> Result<Self> {
        Error::unless_empty(misnamed(&root.join("templates")))?;
        let sources = BUILT_IN
            .iter()
            .map(|(name, built_in)| Ok((*name, Source::read(root, name, built_in)?)));
        let sources = BTreeMap::from_iter(Error::gather(sources)?);

        let labels = &sources["labels.toml"];
        let custom_labels = labels.is_custom.then_some(labels.text.as_str());
        let labels = Labels::new(include_str!("../../templates/labels.toml"), custom_labels)?;

        let mut tera = Tera::new();
        tera.autoescape_on([".html", ".xml"]);
        tera.global_context().insert("labels", &labels);
        let markup =
            sources.iter().filter(|(name, _)| name.ends_with(".xml") || name.ends_with(".html"));
        let added = tera.add_raw_templates(markup.map(|(name, source)| (*name, &source.text)));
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
        &self.sources[name].text
    }

    /// The names and texts of the templates that the workspace replaces.
    pub fn own(&self) -> impl Iterator<Item = (&str, &str)> {
        self.sources
            .iter()
            .filter(|(_, source)| source.is_custom)
            .map(|(name, source)| (*name, source.text.as_str()))
    }

    /// Those of them that can put words on a page of this layout.
    pub fn own_wording(&self, layout: Layout) -> impl Iterator<Item = (&str, &str)> {
        let layout = format!("{}.xml", layout.key());
        self.own().filter(move |(name, _)| {
            name.starts_with("parts/") || [&layout, "page.html", "labels.toml"].contains(name)
        })
    }

    pub fn render(&self, name: &str, context: &impl serde::Serialize) -> Result<String, Problem> {
        self.render_in(name, &self.context(name, context)?)
    }

    fn context(&self, name: &str, context: &impl serde::Serialize) -> Result<Context, Problem> {
        Context::from_serialize(context).map_err(|error| self.explain(&error, name))
    }

    fn render_in(&self, name: &str, context: &Context) -> Result<String, Problem> {
        self.tera.render(name, context).map_err(|error| self.explain(&error, name))
    }

    /// Renders a markup template and fills in the figures that it names.
    pub fn document(
        &self,
        name: &str,
        context: &serde_json::Value,
        minus: &'static str,
        lookup: Lookup,
    ) -> Result<Document> {
        let variables = self.context(name, context)?;
        let markup = self.render_in(name, &variables)?;
        let calculator_of = |name: &str, is_wanted: bool| match is_wanted {
            true => self.render_in(name, &variables),
            false => Ok(String::new()),
        };
        let has_plan = context.get("calculator").is_some_and(serde_json::Value::is_object);
        let calculators = Calculators {
            bill: calculator_of("site/calculator.html", has_plan)?,
            adjustment: calculator_of("site/adjustment.html", context.get("flat_rates").is_some())?,
        };
        let tree = roxmltree::Document::parse(&markup).map_err(|error| {
            let line = markup.lines().nth(error.pos().row as usize - 1).unwrap_or_default();
            let message = error.to_string();
            let cause = message.rsplit_once(" at ").map_or(message.as_str(), |(cause, _)| cause);
            self.locate(line, name).problem(msg!("broken-markup", cause), template_hint())
        })?;
        let mut reader = Reader { lookup, minus, calculators, gaps: Vec::new() };
        let document = reader.document(tree.root_element());
        Error::unless_empty(reader.gaps)?;
        document.map_err(|Fault { offset, message }| {
            let place = self.locate(line_at(&markup, offset), name);
            place.problem(message, template_hint()).into()
        })
    }

    /// The line of the workspace's own templates that holds `rendered`, or else is most like it.
    pub fn locate(&self, rendered: &str, fallback: &str) -> Place {
        let mut lines = Vec::new();
        for (name, text) in self.own() {
            for (number, line) in (1..).zip(text.lines()) {
                lines.push((likeness(line, rendered.trim()), name, number));
            }
        }
        match lines.into_iter().max_by(|(one, ..), (other, ..)| one.total_cmp(other)) {
            Some((_, name, number)) => place_in(name, number),
            None => place_in(fallback, 0),
        }
    }

    fn explain(&self, error: &tera::Error, name: &str) -> Problem {
        let (place, message) = match error.kind() {
            ErrorKind::SyntaxError(report) | ErrorKind::RenderingError(report) => {
                let place = place_in(report.filename(), report.span().start_line);
                (place, report.message().to_owned())
            }
            _ => {
                let report = error.to_string();
                let first_line = report.lines().next().unwrap_or_default();
                let message = first_line.trim_start_matches("error: ");
                let place = reported_place(&report).unwrap_or_else(|| self.locate(message, name));
                (place, message.to_owned())
            }
        };
        place.problem(msg!("broken-template", message), template_hint())
    }
}

/// The line of the first thing at or after the byte `offset` that is not white space.
fn line_at(markup: &str, offset: usize) -> &str {
    let offset = markup.len() - markup[offset..].trim_start().len();
    let start = markup[..offset].rfind('\n').map_or(0, |end| end + 1);
    markup[start..].lines().next().unwrap_or_default()
}

/// From 0 to 1, and more than that for a line that holds all of `rendered`.
fn likeness(line: &str, rendered: &str) -> f64 {
    if line.contains(rendered) { 2.0 } else { strsim::sorensen_dice(line.trim(), rendered) }
}

/// Tera reports what it finds while linking templates as text, with `--> file:line:column`.
fn reported_place(report: &str) -> Option<Place> {
    let (_, pointer) = report.split_once("--> ")?;
    let mut parts = pointer.split(':');
    let template = parts.next()?;
    let line = parts.next()?.parse().ok()?;
    Some(place_in(template, line))
}
