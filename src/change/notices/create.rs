//! Making a notice, and announcing a new tariff or area in one.

use indexmap::IndexSet;
use toml_edit::{DocumentMut, Table, Value};

use crate::change::staging::{Change, Staging};
use crate::inputs::edit::{DatedList, Edit, Listed};
use crate::inputs::keys::{monthly, notice, overview};
use crate::inputs::{Inputs, Layout, changes, ids};
use crate::message::{Message, msg};
use crate::pricing::{Month, Tariff};
use crate::problem::{Problem, Result};
use crate::workspace::Workspace;

/// A notice of every month. Its outcome is its id.
pub struct CreateNotice {
    /// The ids of its tariffs, each of one area. Several make an overview, whatever the `layout`.
    pub tariffs: Vec<String>,
    pub layout: Layout,
    pub from: Month,
    pub name: Option<String>,
}

impl Change for CreateNotice {
    type Outcome = String;

    fn make(&self, staging: &mut Staging) -> Result<String> {
        let inputs = &staging.before.inputs;
        let mut tariffs = Vec::from_iter(inputs.announceable());
        tariffs.retain(|tariff| self.tariffs.contains(&tariff.id));
        let (layout, usual_id) = match tariffs[..] {
            [] => return Err(Problem::of(msg!("notices-choose-tariff")).into()),
            [only] => (self.layout, only.id.as_str()),
            _ => (Layout::Overview, "overview"),
        };
        let names = Message::joined(tariffs.iter().map(|tariff| &tariff.name), " / ");
        let first = self.from;
        staging.tell(msg!("notices-will-create", tariffs = names, layout = layout.name(), first));
        let listed = match layout {
            Layout::Overview => listed(inputs, &tariffs),
            _ => vec![usual_id],
        };
        add_file(staging, usual_id, head(self.name.as_deref(), layout, &listed, first))
    }
}

/// A file whose areas are all chosen is named once, so that its later areas join too.
fn listed<'a>(inputs: &Inputs, chosen: &[&'a Tariff]) -> Vec<&'a str> {
    let is_left_out = |tariff: &&Tariff| chosen.iter().all(|own| own.id != tariff.id);
    let partial = Vec::from_iter(inputs.announceable().filter(is_left_out).map(Tariff::file_id));
    let names = chosen.iter().map(|tariff| {
        if partial.contains(&tariff.file_id()) { tariff.id.as_str() } else { tariff.file_id() }
    });
    Vec::from_iter(IndexSet::<&str>::from_iter(names))
}

/// Where a new tariff or area is announced.
#[derive(Clone)]
pub struct Announcement {
    /// The id of the overview that it joins. Without one, it gets a notice of its own.
    pub overview: Option<String>,
    pub from: Month,
}

impl Announcement {
    /// `name` is the id of a file, which makes `tariffs`, or that of one of its tariffs.
    pub(in crate::change) fn make(
        &self,
        staging: &mut Staging,
        name: &str,
        tariffs: &[String],
    ) -> Result<()> {
        let inputs = &staging.before.inputs;
        if let Some(id) = &self.overview {
            let overview = inputs.running_overviews().find(|overview| overview.id == *id);
            let overview = overview.ok_or_else(|| Problem::of(msg!("notices-not-found")))?;
            let joining = Listed::new(name, Some(self.from));
            let list = DatedList::tariffs(overview.top());
            return Ok(list.edit(&inputs.root, &mut staging.files, |items| items.push(joining))?);
        }
        let keys = match tariffs {
            [only] => head(None, Layout::Breakdown, &[only], self.from),
            _ => head(None, Layout::Overview, &[name], self.from),
        };
        add_file(staging, name, keys).map(drop)
    }
}

/// The keys that a new notice starts with.
pub(super) fn head(name: Option<&str>, layout: Layout, tariffs: &[&str], from: Month) -> Table {
    let mut keys = changes::block(name.map(|name| (notice::NAME.name, name.into())));
    keys.extend(match layout {
        Layout::Overview => Some((overview::TARIFFS.name, Value::from_iter(tariffs.to_vec()))),
        _ => tariffs.first().map(|only| (monthly::TARIFF.name, Value::from(*only))),
    });
    keys.extend([(notice::LAYOUT.name, layout.key()), (notice::FROM.name, &from.to_string())]);
    keys
}

/// Makes a notice's file, and returns its id.
pub(super) fn add_file(staging: &mut Staging, usual_id: &str, keys: Table) -> Result<String> {
    let id = ids::unused(usual_id, |id| is_or_was_a_notice(staging.before, id));
    let text = DocumentMut::from(keys).to_string();
    staging.apply(Edit::Create { file: format!("inputs/notices/{id}.toml"), text })?;
    Ok(id)
}

/// A new notice must not inherit the editions of one whose file is gone. Windows would take two
/// names that differ in case for one file.
pub fn is_or_was_a_notice(workspace: &Workspace, id: &str) -> bool {
    workspace.inputs.notices.iter().any(|notice| notice.id.eq_ignore_ascii_case(id))
        || workspace.archive.index.all_entries().any(|entry| entry.notice == id)
}
