//! The Typst command line.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Mutex, OnceLock};
use std::time::Duration;

use chrono::NaiveTime;
use wait_timeout::ChildExt;

use super::job::{self, Compiled, Diagnostic, Job, MAIN_FILE};
use crate::disk::{self, At, Lock};
use crate::message::{Message, msg};
use crate::problem::{Place, Problem, Result};
use crate::render::font::FONTS;

const OUTPUT_FILE: &str = "notice.pdf";

/// `.work/fonts`, from `.work/scratch/RUN/JOB`. Typst would split an absolute path at a `:` in it.
const FONTS_FROM_A_JOB: &str = "../../../fonts";

/// Where Typst's standard error goes.
const LOG_FILE: &str = "log";

pub fn hint() -> Message {
    if cfg!(feature = "builtin-pdf") {
        msg!("install-typst-or-use-builtin")
    } else {
        msg!("install-typst")
    }
}

pub fn named() -> Option<std::ffi::OsString> {
    std::env::var_os("NENCHO_TYPST").filter(|name| !name.is_empty())
}

/// The program named by `NENCHO_TYPST`, which must exist, or else the one on the PATH.
pub fn find() -> Result<Option<PathBuf>, Problem> {
    match named() {
        Some(name) => which::which(&name)
            .map(Some)
            .map_err(|_| Problem::new(msg!("named-typst-missing", name = name.display()), hint())),
        None => Ok(which::which("typst").ok()),
    }
}

pub struct Typst {
    program: PathBuf,
    scratch: PathBuf,
    limit: Duration,
    /// `typst --version`, which runs beside the first compilation instead of before it.
    probe: Mutex<Child>,
    version: OnceLock<Result<(), Problem>>,
}

impl Typst {
    pub fn new(program: PathBuf, root: &Path, lock: &Lock) -> Result<Self, Problem> {
        let program = std::path::absolute(&program).at(msg!("find-program"), &program)?;
        write_fonts(root)?;
        let probe = Command::new(&program)
            .arg("--version")
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .map_err(|error| Self::problem(&program, msg!("cannot-run", error)))?;
        Ok(Self {
            program,
            scratch: lock.scratch.clone(),
            limit: job::time_limit(),
            probe: Mutex::new(probe),
            version: OnceLock::new(),
        })
    }

    fn problem(program: &Path, message: Message) -> Problem {
        Place::file(program.display().to_string()).problem(message, hint())
    }

    fn wait(&self, child: &mut Child) -> Result<ExitStatus, Problem> {
        child.wait_timeout(self.limit).at(msg!("wait-for-typst"), &self.program)?.ok_or_else(|| {
            stop(child);
            job::out_of_time(self.limit)
        })
    }

    fn expect_version(&self) -> Result<(), Problem> {
        self.version.get_or_init(|| self.check_version()).clone()
    }

    fn check_version(&self) -> Result<(), Problem> {
        let mut probe = self.probe.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        self.wait(&mut probe)?;
        let mut answer = String::new();
        if let Some(output) = probe.stdout.take() {
            // An answer that cannot be read is a wrong one.
            let _ = output.take(200).read_to_string(&mut answer);
        }
        let answer = answer.lines().next().unwrap_or_default();
        if answer.starts_with("typst 0.15.") {
            return Ok(());
        }
        Err(Self::problem(&self.program, msg!("wrong-typst-version", answer)))
    }

    pub fn compile(&self, job: &Job) -> Result<Compiled> {
        let temporary = tempfile::Builder::new()
            .prefix("typst-")
            .tempdir_in(&self.scratch)
            .at(msg!("create-folder-in"), &self.scratch)?;
        let folder = temporary.path();
        for (name, bytes) in &job.files {
            write_file(&folder.join(name), bytes)?;
        }
        write_file(&folder.join(MAIN_FILE), job.source.as_bytes())?;

        let mut child = self.start(job, folder)?;
        self.expect_version().inspect_err(|_| stop(&mut child))?;
        let status = self.wait(&mut child)?;

        let log = fs::read(folder.join(LOG_FILE)).unwrap_or_default();
        let log = String::from_utf8_lossy(&log);
        let diagnostics: Vec<Diagnostic> = log.lines().filter_map(diagnostic).collect();
        if !diagnostics.is_empty() {
            return Ok(Err(diagnostics));
        }
        match fs::read(folder.join(OUTPUT_FILE)) {
            Ok(pdf) if status.success() && pdf.starts_with(b"%PDF-") => Ok(Ok(pdf)),
            _ => {
                let cause = msg!("typst-wrote-no-pdf", log = log.trim(), status);
                Err(Self::problem(&self.program, cause).into())
            }
        }
    }

    fn start(&self, job: &Job, folder: &Path) -> Result<Child, Problem> {
        let timestamp = job.dated.and_time(NaiveTime::MIN).and_utc().timestamp().to_string();
        let log_path = folder.join(LOG_FILE);
        let log = File::create(&log_path).at(msg!("write-file"), &log_path)?;
        // Every argument is fixed text, so nothing of the user's reaches the command line.
        Command::new(&self.program)
            .current_dir(folder)
            .args([
                "compile",
                "--root",
                ".",
                "--font-path",
                FONTS_FROM_A_JOB,
                "--ignore-system-fonts",
            ])
            // As a variable, since a Typst built without fonts of its own rejects the flag.
            .env("TYPST_IGNORE_EMBEDDED_FONTS", "true")
            .args(["--features", "a11y-extras", "--pdf-standard", "a-2a,ua-1", "--jobs", "1"])
            .args(["--diagnostic-format", "short", "--creation-timestamp", &timestamp])
            .args([MAIN_FILE, OUTPUT_FILE])
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(log)
            .spawn()
            .at(msg!("run-program"), &self.program)
    }
}

impl Drop for Typst {
    fn drop(&mut self) {
        if let Ok(probe) = self.probe.get_mut() {
            stop(probe);
        }
    }
}

/// Puts the bundled fonts into the work folder, unless they are there.
fn write_fonts(root: &Path) -> Result<(), Problem> {
    let folder = disk::work_folder(root)?.join("fonts");
    for (name, bytes) in FONTS {
        let path = folder.join(name);
        let is_there = fs::metadata(&path).is_ok_and(|file| file.len() == bytes.len() as u64);
        if !is_there {
            disk::write(&path, bytes).map_err(|mut error| error.problems.remove(0))?;
        }
    }
    Ok(())
}

fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Problem> {
    fs::write(path, bytes).at(msg!("write-file"), path)
}

fn stop(child: &mut Child) {
    // Either fails only if the process has gone already.
    let _ = child.kill();
    let _ = child.wait();
}

/// Reads `notice.typ:12:3: error: message`. Warnings count as errors.
fn diagnostic(line: &str) -> Option<Diagnostic> {
    let (place, message) = line.split_once("error: ").or(line.split_once("warning: "))?;
    let number =
        place.split_once(MAIN_FILE).and_then(|(_, rest)| rest.split(':').nth(1)?.parse().ok());
    Some(Diagnostic { line: number.unwrap_or(0), message: message.to_owned() })
}
