use std::path::Path;
use std::process::ExitCode;

use super::terminal::{self, say};
use super::values::{self, AsOf, Selection};
use crate::check::approvals;
use crate::clock::today;
use crate::message::{Message, msg};
use crate::pricing::Month;
use crate::problem::Result;
use crate::workspace::approval::{Outcome, approve};
use crate::workspace::publish::Request;

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_parser = values::month)]
    month: Month,
    #[arg(long, value_parser = values::text)]
    code: String,
    #[arg(long, value_name = "NAME", value_parser = values::text)]
    by: String,
    #[arg(long, value_name = "REASON", value_parser = values::text)]
    correct: Option<String>,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    as_of: AsOf,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<ExitCode> {
        let request = Request {
            notices: &self.selection.notices,
            as_of: self.as_of.as_of,
            correct: self.correct.as_deref(),
            ..Request::plain(self.month)
        };
        match approve(root, today(), &request, &self.code, &self.by)? {
            Outcome::Recorded(approved) => {
                let notices = Message::joined(approved.into_iter().map(|own| own.notice), ", ");
                let Self { month, by, .. } = self;
                say(msg!("approval-recorded", month, notices, by, file = approvals::FILE));
                Ok(ExitCode::SUCCESS)
            }
            Outcome::WrongCode(problem) => {
                terminal::errors(root, &[problem]);
                Ok(ExitCode::FAILURE)
            }
        }
    }
}
