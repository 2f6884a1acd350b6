//! Choosing a Typst, handing it a document, and explaining its errors.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use chrono::NaiveDate;
use serde_json::json;

#[cfg(feature = "builtin-pdf")]
use super::builtin;
use super::command;
use super::job::{Diagnostic, FONTS, Job, MAIN_FILE};
use crate::disk::{self, Lock};
use crate::inputs::Brand;
use crate::inputs::text::Text;
use crate::message::msg;
use crate::notice::{Document, Templates, template_hint};
use crate::problem::{Error, Place, Problem, Result};
use crate::render::palette::Palette;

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

pub struct Engine {
    backend: Backend,
    root: PathBuf,
}

impl Engine {
    /// The built-in engine, unless the command line is asked for or there is no other.
    pub fn new(root: &Path, lock: &Lock, choice: Option<Choice>) -> Result<Self, Problem> {
        let asked_for = choice
            .map_or(command::named().is_some() || !cfg!(feature = "builtin-pdf"), |choice| {
                choice == Choice::Cli
            });
        let program = if asked_for { command::find()? } else { None };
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
        let logo = brand
            .logo
            .as_ref()
            .map(|logo| (format!("logo.{}", logo.extension), logo.bytes.clone()));
        #[derive(serde::Serialize)]
        struct Data<'a> {
            document: &'a Document,
            look: serde_json::Value,
        }
        let look = json!({ "palette": Palette::of(brand.colour), "logo": logo.as_ref().map(|(name, _)| name) });
        let data =
            serde_json::to_string(&Data { document, look }).expect("a document is plain data");
        self.expect_glyphs(&data)?;
        let files =
            [("notice.json".to_owned(), data.into_bytes())].into_iter().chain(logo).collect();
        let job = Job { source: templates.source(MAIN_FILE).into(), files, dated };
        let compiled = match &self.backend {
            Backend::Command(typst) => typst.compile(&job)?,
            #[cfg(feature = "builtin-pdf")]
            Backend::Builtin(typst) => typst.compile(job)?,
        };
        let explain = |Diagnostic { line, message }| match &brand.logo {
            Some(logo)
                if logo.is_cmyk()
                    && ["color", "ICC", "CMYK"].iter().any(|word| message.contains(word)) =>
            {
                Place::file(logo.file.as_str()).refuse(msg!("logo-is-cmyk"))
            }
            Some(logo) if ["image", "SVG"].iter().any(|word| message.contains(word)) => {
                Place::file(logo.file.as_str())
                    .problem(msg!("typst-cannot-embed-logo", message), msg!("save-as-png"))
            }
            _ => Place::new(format!("templates/{MAIN_FILE}"), line)
                .problem(format!("Typst: {message}"), template_hint()),
        };
        compiled.map_err(|diagnostics| Error {
            problems: diagnostics.into_iter().map(explain).collect(),
        })
    }

    fn expect_glyphs(&self, text: &str) -> Result<()> {
        let face = ttf_parser::Face::parse(FONTS[0].1, 0).expect("the bundled font is sound");
        let selects_a_variant =
            |c: &char| matches!(c, '\u{fe00}'..='\u{fe0f}' | '\u{e0100}'..='\u{e01ef}');
        let used: BTreeSet<char> =
            text.chars().filter(|c| !c.is_ascii() && !selects_a_variant(c)).collect();
        Error::unless_empty(used.into_iter().filter(|c| face.glyph_index(*c).is_none()).map(|c| {
            Problem::of(msg!("no-glyph", c, code = format!("{:04X}", c as u32)))
                .at(self.where_written(c))
        }))
    }

    fn where_written(&self, wanted: char) -> Option<Place> {
        let files = ["inputs", "templates"]
            .into_iter()
            .flat_map(|folder| walkdir::WalkDir::new(self.root.join(folder)).sort_by_file_name());
        files.flatten().find_map(|file| {
            let name = disk::name_within(&self.root, file.path())?;
            let line = Text::read(&self.root, &name)
                .ok()??
                .content
                .lines()
                .position(|line| line.contains(wanted))?;
            Some(Place::new(name, line + 1))
        })
    }
}
