//! The command line: one file per command.

mod accept;
mod add;
mod answering;
mod approve;
mod bill;
mod build;
mod changing;
mod check;
mod confirm;
mod diff;
mod explain;
mod export;
mod github;
mod help;
mod import;
mod init;
mod progress;
mod publish;
mod rebuild;
mod reconcile;
mod serve;
mod status;
mod table;
mod template;
mod terminal;
mod update;
mod values;
mod wildcards;
mod withdraw;

use std::ffi::OsString;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::message::{Language, msg};
use crate::problem::Result;

/// The exit status of a usage error or a problem. `approve`, `check` and `reconcile` have 1 for what they find.
const FAILED: u8 = 2;

#[derive(Parser)]
#[command(version, max_term_width = 100)]
struct Cli {
    #[arg(
        short = 'C',
        value_name = "DIR",
        global = true,
        default_value = ".",
        hide_default_value = true,
        display_order = 900
    )]
    root: PathBuf,
    #[arg(long, global = true, value_parser = ["ja", "en"], display_order = 901)]
    lang: Option<String>,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Serve(serve::Args),
    Init(init::Args),
    Status(status::Args),
    Add(add::Args),
    Import(import::Args),
    Update(update::Args),
    Confirm(confirm::Args),
    Build(build::Args),
    Diff(diff::Args),
    Explain(explain::Args),
    Approve(approve::Args),
    Publish(publish::Args),
    Check(check::Args),
    Export(export::Args),
    Bill(bill::Args),
    Reconcile(reconcile::Args),
    Accept(accept::Args),
    Withdraw(withdraw::Args),
    Rebuild(rebuild::Args),
    Template(template::Args),
    Completions { shell: clap_complete::Shell },
}

/// The whole program.
pub fn run() -> ExitCode {
    let mut words: Vec<OsString> = std::env::args_os().collect();
    let is_terminal = std::io::stdout().is_terminal();
    // A double-click gives no argument and a console of its own.
    if cfg!(windows) && words.len() == 1 && is_terminal {
        words.push("serve".into());
    }
    terminal::choose_language(language_flag(&words), is_terminal);
    let cli = match parse(&words) {
        Ok(cli) => cli,
        Err(error) => {
            let Some(problem) = help::problem(&error) else { error.exit() };
            terminal::errors(Path::new("."), &[problem]);
            return ExitCode::from(FAILED);
        }
    };
    progress::watch_waits();
    match cli.command.run(&cli.root) {
        Ok(status) => status,
        Err(_) if progress::interrupted() => {
            terminal::aside(msg!("stopped-nothing-was-changed"));
            ExitCode::from(progress::INTERRUPTED_STATUS)
        }
        Err(error) => {
            terminal::errors(&cli.root, &error.problems);
            ExitCode::from(FAILED)
        }
    }
}

/// Reads `--lang` ahead of clap, which needs the language for its help and errors.
fn language_flag(words: &[OsString]) -> Option<Language> {
    let mut words = words.iter().skip(1).map(|word| word.to_string_lossy());
    while let Some(word) = words.next() {
        if word == "--lang" {
            return Language::parse(&words.next()?);
        }
        if let Some(tag) = word.strip_prefix("--lang=") {
            return Language::parse(tag);
        }
    }
    None
}

fn parse(words: &[OsString]) -> Result<Cli, clap::Error> {
    let matches = help::described(Cli::command()).try_get_matches_from(words)?;
    Cli::from_arg_matches(&matches)
}

fn print_completions(shell: clap_complete::Shell) {
    let mut command = help::described(Cli::command());
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "nencho", &mut script);
    terminal::say(String::from_utf8_lossy(&script));
}

impl Command {
    fn run(self, root: &Path) -> Result<ExitCode> {
        match self {
            Self::Approve(args) => return args.run(root),
            Self::Check(args) => return args.run(root),
            Self::Reconcile(args) => return args.run(root),
            Self::Serve(args) => args.run(root)?,
            Self::Init(args) => args.run(root)?,
            Self::Status(args) => args.run(root)?,
            Self::Add(args) => args.run(root)?,
            Self::Import(args) => args.run(root)?,
            Self::Update(args) => args.run(root)?,
            Self::Confirm(args) => args.run(root)?,
            Self::Build(args) => args.run(root)?,
            Self::Diff(args) => args.run(root)?,
            Self::Explain(args) => args.run(root)?,
            Self::Publish(args) => args.run(root)?,
            Self::Export(args) => args.run(root)?,
            Self::Bill(args) => args.run(root)?,
            Self::Accept(args) => args.run(root)?,
            Self::Withdraw(args) => args.run(root)?,
            Self::Rebuild(args) => args.run(root)?,
            Self::Template(args) => args.run(root)?,
            Self::Completions { shell } => print_completions(shell),
        }
        Ok(ExitCode::SUCCESS)
    }
}
