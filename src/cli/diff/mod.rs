mod detail;
mod summary;

use std::path::Path;

use serde::Serialize;

use super::terminal::{self, say};
use super::values::{self, AsOf, Selection};
use crate::clock::today;
use crate::diff::{Comparison, Summary};
use crate::disk::shown;
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::Result;
use crate::workspace::diff;

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_parser = values::month)]
    month: Option<Month>,
    #[arg(long, value_name = "MONTH", value_parser = values::month)]
    against: Option<Month>,
    #[arg(long, value_name = "REASON", value_parser = values::text)]
    correct: Option<String>,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    as_of: AsOf,
    #[arg(long)]
    detail: bool,
    #[arg(long)]
    json: bool,
}

/// What `diff --json` prints.
#[derive(Serialize)]
struct JsonReport<'a> {
    month: Month,
    code: Option<&'a str>,
    /// The path of the review sheet.
    review: &'a str,
    notices: &'a [Comparison],
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let request = diff::Request {
            month: self.month,
            against: self.against,
            notices: &self.selection.notices,
            as_of: self.as_of.as_of,
            correct: self.correct.as_deref(),
        };
        let diff::Report { month, code, lacks_reason, comparisons, review, pdf, warning } =
            diff::diff(root, today(), &request)?;
        warning.iter().for_each(terminal::warn);
        if let Err(error) = &pdf {
            terminal::aside(msg!("review-has-no-pdf"));
            error.problems.iter().for_each(terminal::warn);
        }
        let review = shown(&review);
        let code = code.as_deref();
        if self.json {
            terminal::json(&JsonReport { month, code, review: &review, notices: &comparisons });
            return Ok(());
        }
        if self.detail {
            comparisons.iter().for_each(|comparison| detail::print(month, comparison));
        } else {
            summary::print(month, &Summary::of(&comparisons));
        }
        say(msg!("review-page-path", review));
        if let Ok(pdf) = pdf {
            say(msg!("review-pdf-path", pdf = shown(&pdf)));
        }
        say(match code {
            Some(_) if lacks_reason => msg!("review-lacks-reason", month),
            Some(code) => msg!("review-code", code, month, flags = self.flags_to_repeat()),
            None => msg!("review-has-no-code", month),
        });
        Ok(())
    }

    /// The code covers these, so `approve` must be given them too.
    fn flags_to_repeat(&self) -> String {
        let mut flags = String::new();
        for notice in &self.selection.notices {
            flags += &format!(" --notice {notice}");
        }
        flags.extend(self.as_of.as_of.map(|date| format!(" --as-of {date}")));
        if let Some(reason) = &self.correct {
            // Shells disagree on how to quote these, so such a reason is left to be typed.
            let is_plain = !reason.contains(['"', '$', '`', '\\', '!', '%', '\n', '“', '”']);
            flags += &format!(" --correct \"{}\"", if is_plain { reason } else { "REASON" });
        }
        flags
    }
}
