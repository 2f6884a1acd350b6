//! A change to one version of a term: what it would do, and saving it.

use super::block::NewBlock;
use super::holders::Holders;
use crate::app::names::months_name;
use crate::app::setting::Setting;
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::{Changes, Inputs};
use crate::message::Message;
use crate::pricing::Period;
use crate::problem::{Error, Place, Result};
use crate::workspace::Workspace;

pub struct Change {
    pub edits: Vec<Edit>,
    pub block: Changed,
}

pub enum Changed {
    Stored(Place),
    New(NewBlock),
}

impl Change {
    /// Where the version stands once the edits are made.
    pub fn place(&self) -> &Place {
        match &self.block {
            Changed::Stored(place) => place,
            Changed::New(block) => &block.place,
        }
    }

    /// The inputs with the change. What is wrong with it is noted beside the form's fields.
    pub fn preview(&self, visit: &Visit, before: &Inputs) -> Option<Inputs> {
        visit.attempt(|| self.applied(before).map_err(|error| self.on_the_form(error)))
    }

    /// The published months that the version covers, as it stands or as it will.
    pub fn published(&self, before: &Workspace, after: &Inputs) -> Option<Message> {
        let mut holders = Holders::of(after, self.place());
        holders.0.extend(Holders::of(&before.inputs, self.place()).0);
        published_months(before, &holders)
    }

    fn applied(&self, before: &Inputs) -> Result<Inputs> {
        let mut changes = Changes::default();
        for edit in &self.edits {
            edit.apply(&before.root, &mut changes)?;
        }
        before.after(&changes)
    }

    fn on_the_form(&self, error: Error) -> Error {
        match &self.block {
            Changed::Stored(_) => error,
            Changed::New(block) => block.on_the_form(error),
        }
    }
}

/// The published months that these tariffs price by these versions.
fn published_months(workspace: &Workspace, holders: &Holders) -> Option<Message> {
    let mut months = Vec::new();
    for notice in &workspace.inputs.notices {
        for holder in &holders.0 {
            if notice.tariffs().all(|tariff| tariff.id != holder.tariff.id) {
                continue;
            }
            let published = workspace.archive.published_months(&notice.id).into_iter();
            months.extend(published.filter(|month| holder.version.period.contains(*month)));
        }
    }
    let period = Period { first: *months.iter().min()?, last: *months.iter().max()? };
    Some(months_name(period, holders.0.first()?.tariff.month_kind))
}

/// Writes what a field holds, whether or not it was edited.
pub fn as_typed(visit: &Visit, setting: &Setting) -> Option<Edit> {
    Some(Edit::Set(setting.place.clone(), setting.typed(visit)?))
}
