//! Typst as a library, seeing the same files and fonts as the command line.

use std::sync::atomic::{AtomicUsize, Ordering};

use chrono::Datelike;
use typst::diag::{FileError, FileResult, SourceDiagnostic};
use typst::foundations::{Bytes, Datetime, Duration};
use typst::syntax::{FileId, RootedPath, Source, VirtualPath, VirtualRoot};
use typst::text::{Font, FontBook};
use typst::utils::LazyHash;
use typst::{Feature, Library, LibraryExt, World, WorldExt};
use typst_layout::PagedDocument;
use typst_pdf::{PdfOptions, PdfStandard, PdfStandards, Timestamp};

use super::job::{Diagnostic, FONTS, Job, MAIN_FILE};

pub struct Typst {
    library: LazyHash<Library>,
    book: LazyHash<FontBook>,
    fonts: Vec<Font>,
    source: std::sync::OnceLock<Source>,
    compiled: AtomicUsize,
}

impl Typst {
    pub fn new() -> Self {
        let fonts: Vec<Font> =
            FONTS.iter().filter_map(|(_, bytes)| Font::new(Bytes::new(*bytes), 0)).collect();
        let library =
            Library::builder().with_features([Feature::A11yExtras].into_iter().collect()).build();
        let book = LazyHash::new(FontBook::from_fonts(&fonts));
        Self {
            library: LazyHash::new(library),
            book,
            fonts,
            source: Default::default(),
            compiled: AtomicUsize::new(0),
        }
    }

    pub fn compile(&self, job: Job) -> Result<Vec<u8>, Vec<Diagnostic>> {
        let path = VirtualPath::new(MAIN_FILE).expect("a plain file name");
        let source = self.source.get_or_init(|| {
            Source::new(RootedPath::new(VirtualRoot::Project, path).intern(), job.source.into())
        });
        let dated = Datetime::from_ymd_hms(
            job.dated.year(),
            job.dated.month() as u8,
            job.dated.day() as u8,
            0,
            0,
            0,
        );
        let files = job.files.into_iter().map(|(name, bytes)| (name, Bytes::new(bytes))).collect();
        let world = OneNotice { typst: self, source, files, dated };
        let options = PdfOptions {
            timestamp: dated.map(Timestamp::new_utc),
            standards: PdfStandards::new(&[PdfStandard::A_2a, PdfStandard::Ua_1])
                .expect("the two standards agree"),
            ..PdfOptions::default()
        };
        let compiled = typst::compile::<PagedDocument>(&world);
        let pdf = match compiled.output {
            Ok(_) if !compiled.warnings.is_empty() => Err(compiled.warnings),
            output => output.and_then(|document| typst_pdf::pdf(&document, &options)),
        };
        // Typst remembers what it lays out. Keep what recent notices shared, and bound the memory.
        if self.compiled.fetch_add(1, Ordering::Relaxed) % 4 == 3 {
            comemo::evict(2);
        }
        let explain = |diagnostic: &SourceDiagnostic| {
            let line = world
                .range(diagnostic.span)
                .and_then(|range| source.lines().byte_to_line(range.start));
            Diagnostic {
                line: line.map_or(0, |line| line + 1),
                message: diagnostic.message.to_string(),
            }
        };
        pdf.map_err(|diagnostics| diagnostics.iter().map(explain).collect())
    }
}

struct OneNotice<'a> {
    typst: &'a Typst,
    source: &'a Source,
    files: Vec<(String, Bytes)>,
    dated: Option<Datetime>,
}

impl World for OneNotice<'_> {
    fn library(&self) -> &LazyHash<Library> {
        &self.typst.library
    }

    fn book(&self) -> &LazyHash<FontBook> {
        &self.typst.book
    }

    fn main(&self) -> FileId {
        self.source.id()
    }

    fn source(&self, id: FileId) -> FileResult<Source> {
        if id == self.main() { Ok(self.source.clone()) } else { Err(not_found(id)) }
    }

    fn file(&self, id: FileId) -> FileResult<Bytes> {
        let found = self.files.iter().find(|(name, _)| name == id.vpath().get_without_slash());
        found.map(|(_, bytes)| bytes.clone()).ok_or_else(|| not_found(id))
    }

    fn font(&self, index: usize) -> Option<Font> {
        self.typst.fonts.get(index).cloned()
    }

    fn today(&self, _: Option<Duration>) -> Option<Datetime> {
        self.dated
    }
}

fn not_found(id: FileId) -> FileError {
    FileError::NotFound(id.vpath().get_without_slash().into())
}
