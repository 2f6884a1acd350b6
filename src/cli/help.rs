//! `--help` and usage errors in the user's language.
//!
//! The texts are the `help-COMMAND`, `help-COMMAND-ARGUMENT` and `help-ARGUMENT` messages.

use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, Command};

use super::terminal;
use crate::message::{Language, Message, msg};
use crate::problem::Problem;

fn text(name: &str) -> Option<String> {
    terminal::language().format(&format!("help-{}", name.replace('_', "-")), false, &[])
}

pub fn described(command: Command) -> Command {
    let mut command = with_texts(command);
    if terminal::language() == Language::Japanese {
        // Clap adds its own arguments and its `help` command when it builds.
        command.build();
        command = with_headings(with_texts(command));
    }
    command
}

fn with_texts(command: Command) -> Command {
    let name = command.get_name().to_owned();
    let command = command
        .mut_args(|arg| with_help(arg, &name))
        .about(text(&name).unwrap_or_default())
        .mut_subcommands(with_texts);
    match text(&format!("{name}-examples")) {
        Some(examples) => command.after_help(examples),
        None => command,
    }
}

fn with_help(arg: Arg, command: &str) -> Arg {
    let id = arg.get_id().as_str();
    let help = text(&format!("{command}-{id}")).or_else(|| text(id));
    arg.help(help.unwrap_or_default()).long_help(None::<&str>)
}

/// Replaces clap's English headings.
fn with_headings(command: Command) -> Command {
    let usage = terminal::text(msg!("heading-usage"));
    command
        .mut_args(with_heading)
        .mut_args(with_possible_values)
        .subcommand_help_heading(terminal::text(msg!("heading-commands")))
        .help_template(format!("{{about}}\n\n{usage}: {{usage}}\n\n{{all-args}}{{after-help}}"))
        .mut_subcommands(with_headings)
}

fn with_heading(arg: Arg) -> Arg {
    let heading =
        if arg.is_positional() { msg!("heading-arguments") } else { msg!("heading-options") };
    arg.help_heading(terminal::text(heading))
}

/// Lists the values in the help, since clap would introduce them in English.
fn with_possible_values(arg: Arg) -> Arg {
    let values = arg.get_possible_values();
    let names: Vec<&str> = values.iter().map(|value| value.get_name()).collect();
    let mut help = arg.get_help().map(ToString::to_string).unwrap_or_default();
    if arg.get_action().takes_values() && !arg.is_hide_possible_values_set() && !names.is_empty() {
        help += &format!(" ({})", names.join(", "));
    }
    arg.help(help).hide_possible_values(true)
}

/// A usage error in Japanese. `None` where clap's own output serves.
pub fn problem(error: &clap::Error) -> Option<Problem> {
    if terminal::language() == Language::English {
        return None;
    }
    Some(Problem::new(cause(error)?, hint(error)))
}

fn cause(error: &clap::Error) -> Option<Message> {
    let name = context(error, &[ContextKind::InvalidArg, ContextKind::InvalidSubcommand]);
    let value = context(error, &[ContextKind::InvalidValue]);
    Some(match error.kind() {
        ErrorKind::DisplayHelp
        | ErrorKind::DisplayVersion
        | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => return None,
        ErrorKind::UnknownArgument | ErrorKind::InvalidSubcommand => msg!("usage-unknown", name),
        ErrorKind::MissingRequiredArgument => msg!("usage-missing", name),
        ErrorKind::InvalidValue if value.is_empty() => msg!("usage-missing", name),
        ErrorKind::InvalidValue | ErrorKind::ValueValidation => {
            let cause = match std::error::Error::source(error) {
                Some(source) => source.to_string(),
                None => context(error, &[ContextKind::ValidValue]),
            };
            msg!("usage-value", name, value, cause)
        }
        ErrorKind::ArgumentConflict => {
            msg!("usage-conflict", name, other = context(error, &[ContextKind::PriorArg]))
        }
        _ => msg!("usage-wrong", name),
    })
}

fn hint(error: &clap::Error) -> Message {
    let kinds =
        [ContextKind::SuggestedArg, ContextKind::SuggestedSubcommand, ContextKind::SuggestedValue];
    let suggestions = context(error, &kinds);
    if suggestions.is_empty() {
        return msg!("see-help");
    }
    // Clap lists the nearest last.
    msg!("did-you-mean", near = suggestions.rsplit(", ").next().unwrap_or_default())
}

/// The first of these details that the error has, or else an empty text.
fn context(error: &clap::Error, kinds: &[ContextKind]) -> String {
    kinds.iter().find_map(|kind| error.get(*kind)).map(ToString::to_string).unwrap_or_default()
}
