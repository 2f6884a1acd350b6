//! A progress bar on a terminal, and a clean stop on Ctrl-C.

use std::sync::atomic::{AtomicBool, Ordering};

use indicatif::{ProgressBar, ProgressStyle};

use super::terminal;
use crate::disk::Watcher;
use crate::message::{Message, msg};
use crate::problem::Problem;
use crate::progress::Progress;

/// The exit status that shells give to a program that Ctrl-C stopped.
pub const INTERRUPTED_STATUS: u8 = 130;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub fn interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

fn unless_interrupted() -> Result<(), Problem> {
    if interrupted() {
        return Err(Problem::new(msg!("interrupted"), msg!("run-command-again")));
    }
    Ok(())
}

/// Makes every command say when it waits for another run, and lets Ctrl-C end the wait.
pub fn watch_waits() {
    let announce = || terminal::aside(msg!("waiting-for-lock"));
    Watcher { announce, proceed: unless_interrupted }.install();
}

/// Drawn only where standard error is a terminal, and gone once dropped.
pub struct Bar(ProgressBar);

impl Bar {
    pub fn start(verb: Message) -> Self {
        // A second Ctrl-C does not wait. Without a handler the first one ends the run, safely too.
        let _ = ctrlc::set_handler(|| {
            if INTERRUPTED.swap(true, Ordering::Relaxed) {
                std::process::exit(INTERRUPTED_STATUS.into());
            }
        });
        let style = ProgressStyle::with_template("{msg} {bar:30} {pos}/{len} ({eta})")
            .expect("a valid template");
        Self(ProgressBar::no_length().with_style(style).with_message(terminal::text(verb)))
    }
}

impl Progress for Bar {
    fn expect(&self, steps: usize) {
        self.0.set_length(steps as u64);
    }

    fn advance(&self) {
        self.0.inc(1);
    }

    fn proceed(&self) -> Result<(), Problem> {
        unless_interrupted()
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
