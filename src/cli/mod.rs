//! The command line: one file per command.

mod accept;
mod add;
mod build;
mod check;
mod diff;
mod explain;
mod help;
mod import;
mod init;
mod progress;
mod publish;
mod rebuild;
mod serve;
mod status;
mod template;
mod terminal;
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
    Build(build::Args),
    Diff(diff::Args),
    Explain(explain::Args),
    Publish(publish::Args),
    Check(check::Args),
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
    // Read ahead of clap, which needs the language for its help and errors.
    let line = Vec::from_iter(words.iter().map(|word| word.to_string_lossy()));
    let asked = line.windows(2).find_map(|pair| {
        if pair[0] == "--lang" { Some(&*pair[1]) } else { pair[1].strip_prefix("--lang=") }
    });
    terminal::choose_language(asked.and_then(Language::parse), is_terminal);
    let parsed = help::described(Cli::command())
        .try_get_matches_from(&words)
        .and_then(|matches| Cli::from_arg_matches(&matches));
    let Cli { root, command, .. } = match parsed {
        Ok(cli) => cli,
        Err(error) => {
            terminal::errors(
                Path::new("."),
                &[help::problem(&error).unwrap_or_else(|| error.exit())],
            );
            return ExitCode::from(2);
        }
    };
    command.run(&root).unwrap_or_else(|error| {
        if progress::interrupted() {
            terminal::aside(msg!("stopped-nothing-was-changed"));
            return ExitCode::from(130);
        }
        terminal::errors(&root, &error.problems);
        ExitCode::from(2)
    })
}

impl Command {
    fn run(self, root: &Path) -> Result<ExitCode> {
        match self {
            Self::Check(args) => return args.run(root),
            Self::Serve(args) => args.run(root)?,
            Self::Init(args) => args.run(root)?,
            Self::Status(args) => args.run(root)?,
            Self::Add(args) => args.run(root)?,
            Self::Import(args) => args.run(root)?,
            Self::Build(args) => args.run(root)?,
            Self::Diff(args) => args.run(root)?,
            Self::Explain(args) => args.run(root)?,
            Self::Publish(args) => args.run(root)?,
            Self::Accept(args) => args.run(root)?,
            Self::Withdraw(args) => args.run(root)?,
            Self::Rebuild(args) => args.run(root)?,
            Self::Template(args) => args.run(root)?,
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(
                    shell,
                    &mut help::described(Cli::command()),
                    "nencho",
                    &mut script,
                );
                terminal::say(String::from_utf8_lossy(&script));
            }
        }
        Ok(ExitCode::SUCCESS)
    }
}
