//! Changing what a notice of every month prints, and ending it.

use toml_edit::Value;

use super::later::{self, SetChoice};
use super::members;
use super::rows::{self, RowChoice};
use crate::change::staging::{Change, Staging};
use crate::inputs::edit::{Edit, Entry, Listed};
use crate::inputs::keys::{dated_message, recurring};
use crate::inputs::{Notice, Omissible, changes};
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::{Problem, Result};
use crate::workspace::Workspace;

/// What is left empty stays as it is.
#[derive(Default)]
pub struct EditNotice {
    pub notice: String,
    /// Of its plain keys, and of the texts of its dated paragraphs. A blank text takes one away.
    pub values: Vec<Entry>,
    pub paragraphs: Option<Paragraphs>,
    pub omitted: Option<Vec<Omissible>>,
    pub rows: Vec<RowChoice>,
    pub sets: Vec<SetChoice>,
    /// An overview's tariffs, in the form in which [`members::members`] gives them.
    pub members: Option<Vec<Listed>>,
    pub joining: Option<Listed>,
}

/// New paragraphs for one month.
pub struct Paragraphs {
    pub month: Month,
    pub texts: Vec<String>,
}

impl Change for EditNotice {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let notice = staging.before.inputs.notice(&self.notice)?;
        self.set_values(staging, notice)?;
        if let Some(paragraphs) = &self.paragraphs {
            paragraphs.add_to(staging, notice)?;
        }
        if let Some(omitted) = &self.omitted {
            let words = omitted.iter().map(|part| part.key());
            staging.apply(Edit::words(notice.top().under(recurring::OMIT), words))?;
        }
        rows::choose(staging, notice, &self.rows)?;
        later::choose(staging, notice, &self.sets)?;
        if self.members.is_some() || self.joining.is_some() {
            members::set(staging, notice, self.members.clone(), self.joining.clone())?;
        }
        Ok(())
    }
}

impl EditNotice {
    fn set_values(&self, staging: &mut Staging, notice: &Notice) -> Result<()> {
        staging.apply_all(self.values.iter().map(Entry::edit))?;
        // From the last, since removing a block moves those after it.
        for message in notice.wording.messages.iter().rev() {
            if staging.item_at(&message.place.under(dated_message::TEXT))?.is_none() {
                staging.apply(Edit::Remove(message.place.clone()))?;
            }
        }
        Ok(())
    }
}

impl Paragraphs {
    fn add_to(&self, staging: &mut Staging, notice: &Notice) -> Result<()> {
        if !notice.period.contains(self.month) {
            let problem = Problem::of(msg!("notices-not-issued-then", month = self.month));
            return Err(problem.about("paragraph-month").into());
        }
        let block = changes::block([
            (dated_message::MONTHS.name, self.month.to_string().into()),
            (dated_message::TEXT.name, Value::from_iter(&self.texts)),
        ]);
        staging.apply(Edit::AddBlock(notice.top().under(recurring::MESSAGE), block))
    }
}

/// Gives a notice its last month, or takes that back.
pub struct EndNotice {
    pub notice: String,
    pub last: Option<Month>,
}

impl Change for EndNotice {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let notice = staging.before.inputs.notice(&self.notice)?;
        let name = &notice.name;
        staging.tell(match self.last {
            Some(last) => {
                msg!("notices-will-end", name, last = admitted_end(staging.before, notice, last)?)
            }
            None => msg!("notices-will-go-on", name),
        });
        staging.apply(Edit::month(notice.top().under(recurring::UNTIL), self.last))
    }
}

fn admitted_end(workspace: &Workspace, notice: &Notice, last: Month) -> Result<Month, Problem> {
    let messages = notice.wording.messages.iter();
    let starts = messages.filter_map(|it| it.months.iter().map(|months| months.first).min());
    let published = workspace.archive.published_months(&notice.id).pop();
    let objection = if last < notice.period.first {
        msg!("tariffs-ends-before-start", month = notice.period.first)
    } else if let Some(month) = published.filter(|month| last < *month) {
        msg!("tariffs-ends-before-published", month)
    } else if let Some(month) = starts.max().filter(|start| last < *start) {
        msg!("notices-ends-before-paragraph", month)
    } else {
        return Ok(last);
    };
    Err(Problem::of(objection).about(recurring::UNTIL.name))
}
