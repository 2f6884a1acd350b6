//! The flags with which `import` and `reconcile` are told what a table means.

use super::values;
use crate::pricing::Month;
use crate::table::{Answer, Answers};

#[derive(clap::Args)]
pub struct AnswerFlags {
    #[arg(long, value_name = "TEXT=MEANING", allow_hyphen_values = true, value_parser = values::parsed::<Answer>)]
    means: Vec<Answer>,
    #[arg(long)]
    pub remember: bool,
    #[arg(long, value_name = "MONTH", value_parser = values::month)]
    first_month: Option<Month>,
}

impl AnswerFlags {
    pub fn answers(&self) -> Answers {
        Answers { means: self.means.clone(), first_month: self.first_month, ..Answers::default() }
    }
}
