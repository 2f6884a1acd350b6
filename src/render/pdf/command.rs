//! The Typst command line.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Mutex, OnceLock};
use std::time::Duration;

use chrono::NaiveTime;
use wait_timeout::ChildExt;

use super::job::{self, Diagnostic, FONTS, Job, MAIN_FILE};
use crate::disk::{self, At, Lock};
use crate::message::{Message, msg};
use crate::problem::{Place, Problem, Result};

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

        let work = disk::work_folder(root)?;
        for (name, bytes) in FONTS {
            let path = work.join("fonts").join(name);
            if fs::metadata(&path).map(|file| file.len()).ok() != Some(bytes.len() as u64) {
                disk::write(&path, bytes).map_err(|mut error| error.problems.remove(0))?;
            }
        }
        let probe = Command::new(&program)
            .arg("--version")
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn();
        let probe =
            Mutex::new(probe.map_err(|error| Self::problem(&program, msg!("cannot-run", error)))?);
        Ok(Self {
            program,
            scratch: lock.scratch.clone(),
            limit: job::time_limit(),
            probe,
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
        let ask = || {
            let mut probe = self.probe.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
            self.wait(&mut probe)?;
            let mut answer = String::new();
            let _ = probe.stdout.take().map(|output| output.take(200).read_to_string(&mut answer));
            let answer = answer.lines().next().unwrap_or_default();
            if answer.starts_with("typst 0.15.") {
                return Ok(());
            }
            Err(Self::problem(&self.program, msg!("wrong-typst-version", answer)))
        };
        self.version.get_or_init(ask).clone()
    }

    pub fn compile(&self, job: &Job) -> Result<Result<Vec<u8>, Vec<Diagnostic>>> {
        let folder = tempfile::Builder::new()
            .prefix("typst-")
            .tempdir_in(&self.scratch)
            .at(msg!("create-folder-in"), &self.scratch)?;
        let path = |name: &str| folder.path().join(name);
        for (name, bytes) in job
            .files
            .iter()
            .map(|(name, bytes)| (name.as_str(), &bytes[..]))
            .chain([(MAIN_FILE, job.source.as_bytes())])
        {
            fs::write(path(name), bytes).at(msg!("write-file"), &path(name))?;
        }
        let timestamp = job.dated.and_time(NaiveTime::MIN).and_utc().timestamp().to_string();
        // Every argument is fixed text, so nothing of the user's reaches the command line.
        let mut child = Command::new(&self.program)
            .current_dir(folder.path())
            .args(["compile", "--root", ".", "--font-path", "../../fonts", "--ignore-system-fonts"])
            // As a variable, since a Typst built without fonts of its own rejects the flag.
            .env("TYPST_IGNORE_EMBEDDED_FONTS", "true")
            .args(["--features", "a11y-extras", "--pdf-standard", "a-2a,ua-1", "--jobs", "1"])
            .args([
                "--diagnostic-format",
                "short",
                "--creation-timestamp",
                &timestamp,
                MAIN_FILE,
                "notice.pdf",
            ])
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(File::create(path("log")).at(msg!("write-file"), &path("log"))?)
            .spawn()
            .at(msg!("run-program"), &self.program)?;
        self.expect_version().inspect_err(|_| stop(&mut child))?;
        let status = self.wait(&mut child)?;
        let log = String::from_utf8_lossy(&fs::read(path("log")).unwrap_or_default()).into_owned();
        let diagnostics: Vec<Diagnostic> = log.lines().filter_map(diagnostic).collect();
        if !diagnostics.is_empty() {
            return Ok(Err(diagnostics));
        }
        match fs::read(path("notice.pdf")) {
            Ok(pdf) if status.success() && pdf.starts_with(b"%PDF-") => Ok(Ok(pdf)),
            _ => Err(Self::problem(
                &self.program,
                msg!("typst-wrote-no-pdf", log = log.trim(), status),
            )
            .into()),
        }
    }
}

impl Drop for Typst {
    fn drop(&mut self) {
        if let Ok(probe) = self.probe.get_mut() {
            stop(probe);
        }
    }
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
