//! `--help` and usage errors in the user's language.
//!
//! The texts are the `help-COMMAND`, `help-COMMAND-ARGUMENT` and `help-ARGUMENT` messages.

use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, Command};

use super::terminal;
use crate::message::{Language, msg};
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
    let describe = |arg: Arg| {
        let help =
            text(&format!("{name}-{}", arg.get_id())).or_else(|| text(arg.get_id().as_str()));
        arg.help(help.unwrap_or_default()).long_help(None::<&str>)
    };
    let command = command
        .mut_args(describe)
        .about(text(&name).unwrap_or_default())
        .mut_subcommands(with_texts);
    text(&format!("{name}-examples")).into_iter().fold(command, Command::after_help)
}

fn with_headings(command: Command) -> Command {
    let [usage, commands, arguments, options] = [
        msg!("heading-usage"),
        msg!("heading-commands"),
        msg!("heading-arguments"),
        msg!("heading-options"),
    ]
    .map(terminal::text);
    let headed = |arg: Arg| {
        let values = Vec::from_iter(
            arg.get_possible_values().iter().map(|value| value.get_name().to_owned()),
        )
        .join(", ");
        let shows_values = arg.get_action().takes_values()
            && !arg.is_hide_possible_values_set()
            && !values.is_empty();
        let help = arg.get_help().map(ToString::to_string).unwrap_or_default()
            + &if shows_values { format!(" ({values})") } else { String::new() };
        let heading = if arg.is_positional() { &arguments } else { &options };
        arg.help_heading(heading.clone()).help(help).hide_possible_values(true)
    };
    command
        .mut_args(headed)
        .subcommand_help_heading(commands)
        .help_template(format!("{{about}}\n\n{usage}: {{usage}}\n\n{{all-args}}{{after-help}}"))
        .mut_subcommands(with_headings)
}

/// A usage error in Japanese. `None` where clap's own output serves.
pub fn problem(error: &clap::Error) -> Option<Problem> {
    let context = |kinds: &[ContextKind]| {
        kinds.iter().find_map(|kind| error.get(*kind)).map(ToString::to_string).unwrap_or_default()
    };
    let (name, value) = (
        context(&[ContextKind::InvalidArg, ContextKind::InvalidSubcommand]),
        context(&[ContextKind::InvalidValue]),
    );
    let cause = match error.kind() {
        _ if terminal::language() == Language::English => return None,
        ErrorKind::DisplayHelp
        | ErrorKind::DisplayVersion
        | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => return None,
        ErrorKind::UnknownArgument | ErrorKind::InvalidSubcommand => msg!("usage-unknown", name),
        ErrorKind::MissingRequiredArgument => msg!("usage-missing", name),
        ErrorKind::InvalidValue if value.is_empty() => msg!("usage-missing", name),
        ErrorKind::InvalidValue | ErrorKind::ValueValidation => {
            let cause = std::error::Error::source(error)
                .map_or(context(&[ContextKind::ValidValue]), ToString::to_string);
            msg!("usage-value", name, value, cause)
        }
        ErrorKind::ArgumentConflict => {
            msg!("usage-conflict", name, other = context(&[ContextKind::PriorArg]))
        }
        _ => msg!("usage-wrong", name),
    };
    let hint = match context(&[
        ContextKind::SuggestedArg,
        ContextKind::SuggestedSubcommand,
        ContextKind::SuggestedValue,
    ]) {
        near if near.is_empty() => msg!("see-help"),
        near => msg!("did-you-mean", near = near.rsplit(", ").next().unwrap_or_default()),
    };
    Some(Problem::new(cause, hint))
}
