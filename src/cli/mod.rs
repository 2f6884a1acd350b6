//! The command line: one file per command.

mod accept;
mod add;
mod build;
mod check;
mod diff;
mod explain;
mod import;
mod init;
mod progress;
mod publish;
mod rebuild;
mod template;
mod terminal;
mod values;
mod wildcards;
mod withdraw;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::problem::Result;

/// Compute, publish and verify 燃料費調整単価のお知らせ
#[derive(Parser)]
#[command(
    version,
    max_term_width = 100,
    after_help = "Example, a first notice:
  nencho init pricing --preset tokyo --name 見本電力
  nencho -C pricing build --open

Exit status: 0 success, 1 a check found a difference, 2 bad input or usage."
)]
struct Cli {
    /// Work in this workspace instead of the current folder
    #[arg(
        short = 'C',
        value_name = "DIR",
        global = true,
        default_value = ".",
        hide_default_value = true,
        display_order = 900
    )]
    root: PathBuf,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Init(init::Args),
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
    /// Print a script that completes commands in your shell
    #[command(after_help = "Example, as a line in your PowerShell profile:
  nencho completions powershell | Out-String | Invoke-Expression")]
    Completions {
        shell: clap_complete::Shell,
    },
}

/// The whole program.
pub fn run() -> ExitCode {
    let Cli { root, command } = Cli::parse();
    command.run(&root).unwrap_or_else(|error| {
        if progress::interrupted() {
            terminal::aside("stopped; nothing was changed");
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
            Self::Init(args) => args.run(root)?,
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
                clap_complete::generate(shell, &mut Cli::command(), "nencho", &mut script);
                terminal::say(String::from_utf8_lossy(&script));
            }
        }
        Ok(ExitCode::SUCCESS)
    }
}
