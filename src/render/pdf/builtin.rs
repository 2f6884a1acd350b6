//! Typst as a library, seeing the same files and fonts as the command line.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::RecvTimeoutError;
use std::sync::{Arc, LazyLock};

use chrono::{Datelike, NaiveDate};
use typst::diag::{FileError, FileResult, SourceDiagnostic};
use typst::foundations::{Bytes, Datetime, Duration};
use typst::syntax::{FileId, RootedPath, Source, VirtualPath, VirtualRoot};
use typst::text::{Font, FontBook};
use typst::utils::LazyHash;
use typst::{Feature, Library, LibraryExt, World, WorldExt};
use typst_layout::PagedDocument;
use typst_pdf::{PdfOptions, PdfStandard, PdfStandards, Timestamp};

use super::job::{self, Compiled, Diagnostic, Job, MAIN_FILE};
use crate::disk::At;
use crate::message::msg;
use crate::problem::Problem;
use crate::render::font::FONTS;

/// Typst recurses deeply, and a thread's default stack is small.
const STACK_SIZE: usize = 16 << 20;

/// What every notice shares, and takes some milliseconds to set up.
struct Shared {
    library: LazyHash<Library>,
    book: LazyHash<FontBook>,
    fonts: Vec<Font>,
}

static SHARED: LazyLock<Shared> = LazyLock::new(|| {
    let fonts: Vec<Font> =
        FONTS.iter().filter_map(|(_, bytes)| Font::new(Bytes::new(*bytes), 0)).collect();
    let library =
        Library::builder().with_features([Feature::A11yExtras].into_iter().collect()).build();
    Shared {
        library: LazyHash::new(library),
        book: LazyHash::new(FontBook::from_fonts(&fonts)),
        fonts,
    }
});

pub struct Typst {
    /// The template, parsed once.
    source: std::sync::OnceLock<Source>,
    /// How many notices were compiled.
    compiled: AtomicUsize,
    /// Set once a notice has run out of time, so that the others do not wait too.
    is_stuck: AtomicBool,
}

impl Typst {
    pub fn new() -> Self {
        // On another core while the inputs are read. Should that fail, the first notice does it.
        let _ = std::thread::Builder::new().spawn(|| LazyLock::force(&SHARED).fonts.len());
        Self {
            source: Default::default(),
            compiled: AtomicUsize::new(0),
            is_stuck: AtomicBool::new(false),
        }
    }

    /// Typst cannot be stopped, so past the limit its thread is left to end with the process.
    pub fn compile(self: &Arc<Self>, job: Job) -> Result<Compiled, Problem> {
        let limit = job::time_limit();
        if self.is_stuck.load(Ordering::Relaxed) {
            return Err(job::out_of_time(limit));
        }
        let typst = Arc::clone(self);
        let (sender, receiver) = std::sync::mpsc::channel();
        let thread = std::thread::Builder::new()
            .stack_size(STACK_SIZE)
            .spawn(move || drop(sender.send(typst.run(job))))
            .at(msg!("run-program"), MAIN_FILE.as_ref())?;
        match receiver.recv_timeout(limit) {
            Ok(compiled) => return Ok(compiled),
            Err(RecvTimeoutError::Disconnected) => {
                thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            }
            Err(RecvTimeoutError::Timeout) => self.is_stuck.store(true, Ordering::Relaxed),
        }
        Err(job::out_of_time(limit))
    }

    fn run(&self, job: Job) -> Compiled {
        let path = VirtualPath::new(MAIN_FILE).expect("a plain file name");
        let source = self.source.get_or_init(|| {
            Source::new(RootedPath::new(VirtualRoot::Project, path).intern(), job.source.clone())
        });
        let dated = midnight(job.dated);
        let files = job.files.into_iter().map(|(name, bytes)| (name, Bytes::new(bytes))).collect();
        let world = OneNotice { source, files, dated };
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
        pdf.map_err(|diagnostics| diagnostics.iter().map(|found| world.locate(found)).collect())
    }
}

fn midnight(date: NaiveDate) -> Option<Datetime> {
    Datetime::from_ymd_hms(date.year(), date.month() as u8, date.day() as u8, 0, 0, 0)
}

/// All that Typst sees while it compiles one notice.
struct OneNotice<'a> {
    source: &'a Source,
    files: Vec<(String, Bytes)>,
    dated: Option<Datetime>,
}

impl OneNotice<'_> {
    fn locate(&self, diagnostic: &SourceDiagnostic) -> Diagnostic {
        let range = self.range(diagnostic.span);
        let line = range.and_then(|range| self.source.lines().byte_to_line(range.start));
        Diagnostic {
            line: line.map_or(0, |line| line + 1),
            message: diagnostic.message.to_string(),
        }
    }
}

impl World for OneNotice<'_> {
    fn library(&self) -> &LazyHash<Library> {
        &SHARED.library
    }

    fn book(&self) -> &LazyHash<FontBook> {
        &SHARED.book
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
        SHARED.fonts.get(index).cloned()
    }

    fn today(&self, _: Option<Duration>) -> Option<Datetime> {
        self.dated
    }
}

fn not_found(id: FileId) -> FileError {
    FileError::NotFound(id.vpath().get_without_slash().into())
}
