//! Choosing a Typst, handing it a document, and explaining its errors.

use std::path::{Path, PathBuf};

use chrono::NaiveDate;
use serde::Serialize;

#[cfg(feature = "builtin-pdf")]
use super::builtin;
use super::job::{Diagnostic, Job, MAIN_FILE};
use super::{command, ungrouped};
use crate::disk::{self, Lock};
use crate::inputs::text::Text;
use crate::inputs::{Brand, Logo};
use crate::message::msg;
use crate::notice::{Document, Templates, template_hint};
use crate::problem::{Error, Place, Problem, Result};
use crate::render::font;
use crate::render::palette::Palette;

const DATA_FILE: &str = "document.json";

/// The Typst that a user asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Choice {
    Cli,
    Builtin,
}

enum Backend {
    Command(Box<command::Typst>),
    #[cfg(feature = "builtin-pdf")]
    Builtin(std::sync::Arc<builtin::Typst>),
}

/// What `notice.typ` can read.
#[derive(Serialize)]
struct Data<'a> {
    document: &'a Document,
    look: Look<'a>,
}

#[derive(Serialize)]
struct Look<'a> {
    /// The name of the logo's file.
    logo: Option<&'a str>,
    palette: Palette,
    /// Whether a figure has the sign ▲.
    legend: bool,
}

/// Makes PDFs with the chosen Typst.
pub struct Engine {
    backend: Backend,
    root: PathBuf,
}

impl Engine {
    /// The built-in engine, unless the command line is asked for or there is no other.
    pub fn new(root: &Path, lock: &Lock, choice: Option<Choice>) -> Result<Self, Problem> {
        let wants_command = match choice {
            Some(choice) => choice == Choice::Cli,
            None => command::named().is_some() || !cfg!(feature = "builtin-pdf"),
        };
        let program = if wants_command { command::find()? } else { None };
        let backend = match (program, choice) {
            (Some(program), _) => {
                Backend::Command(Box::new(command::Typst::new(program, root, lock)?))
            }
            #[cfg(feature = "builtin-pdf")]
            (None, None | Some(Choice::Builtin)) => Backend::Builtin(builtin::Typst::new().into()),
            (None, Some(Choice::Cli)) => {
                return Err(Problem::new(msg!("typst-not-on-path"), command::hint()));
            }
            #[cfg(not(feature = "builtin-pdf"))]
            (None, _) => {
                return Err(Problem::new(msg!("no-builtin-typst"), command::hint()));
            }
        };
        Ok(Self { backend, root: root.to_owned() })
    }

    pub fn render(
        &self,
        document: &Document,
        brand: &Brand,
        templates: &Templates,
        dated: NaiveDate,
    ) -> Result<Vec<u8>> {
        let logo = brand.logo.as_ref();
        let logo_name = logo.map(|logo| format!("logo.{}", logo.extension));
        let look = Look {
            logo: logo_name.as_deref(),
            palette: Palette::of(brand.colour),
            legend: document.needs_legend(),
        };
        let data =
            serde_json::to_string(&Data { document, look }).expect("a document is plain data");
        self.expect_glyphs(&data)?;

        let source = templates.source(MAIN_FILE);
        let mut files = Vec::new();
        if source.contains(ungrouped::FILE) {
            files.push((ungrouped::FILE.to_owned(), ungrouped::json(&data)));
        }
        files.push((DATA_FILE.to_owned(), data.into_bytes()));
        files.extend(logo_name.zip(logo.map(|logo| logo.bytes.clone())));
        let job = Job { source: source.into(), files, dated };
        self.compile(job, logo.map(AsRef::as_ref))
    }

    /// Puts a logo on a page by itself.
    pub fn expect_embeddable(&self, logo: &Logo) -> Result<()> {
        let name = format!("logo.{}", logo.extension);
        let source = format!("#set document(title: \"logo\")\n#image(\"{name}\", alt: \"logo\")");
        let files = vec![(name, logo.bytes.clone())];
        self.compile(Job { source, files, dated: NaiveDate::default() }, Some(logo)).map(drop)
    }

    fn compile(&self, job: Job, logo: Option<&Logo>) -> Result<Vec<u8>> {
        let compiled = match &self.backend {
            Backend::Command(typst) => typst.compile(&job)?,
            #[cfg(feature = "builtin-pdf")]
            Backend::Builtin(typst) => typst.compile(job)?,
        };
        compiled.map_err(|diagnostics| Error {
            problems: diagnostics.into_iter().map(|found| explain(found, logo)).collect(),
        })
    }

    /// Refuses each character that the font cannot draw.
    fn expect_glyphs(&self, text: &str) -> Result<()> {
        let lacking = font::lacking(text).into_iter();
        Error::unless_empty(lacking.map(|c| font::no_glyph(c).at(self.where_written(c))))
    }

    fn where_written(&self, wanted: char) -> Option<Place> {
        let files = ["inputs", "templates"]
            .into_iter()
            .flat_map(|folder| walkdir::WalkDir::new(self.root.join(folder)).sort_by_file_name());
        files.flatten().find_map(|file| {
            let name = disk::name_within(&self.root, file.path())?;
            let text = Text::read(&self.root, &name).ok()??;
            let line = text.content.lines().position(|line| line.contains(wanted))?;
            Some(Place::new(name, line + 1))
        })
    }
}

/// Blames the logo where Typst's words point to it, and else the template.
fn explain(Diagnostic { line, message }: Diagnostic, logo: Option<&Logo>) -> Problem {
    let mentions = |words: &[&str]| words.iter().any(|word| message.contains(word));
    if let Some(logo) = logo {
        let place = Place::file(logo.file.as_str());
        if logo.is_cmyk() && mentions(&["color", "ICC", "CMYK"]) {
            return place.refuse(msg!("logo-is-cmyk"));
        }
        if mentions(&["image", "SVG"]) {
            return place.problem(msg!("typst-cannot-embed-logo", message), msg!("save-as-png"));
        }
    }
    let place = Place::new(format!("templates/{MAIN_FILE}"), line);
    place.problem(format!("Typst: {message}"), template_hint())
}
