//! Which notice announces a new tariff or area: one of its own, or a running overview.

use toml_edit::Value;

use super::dated_list::DatedList;
use crate::app::field::{Choice, Control, Field};
use crate::app::ids;
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::{Inputs, Layout, Notice};
use crate::message::msg;
use crate::pricing::{Area, Month};
use crate::problem::Result;
use crate::workspace::Workspace;

const FIELD: &str = "overview";

/// What a notice names.
pub enum Subject {
    Tariff(String),
    /// A file with all its areas. A notice of its own is that of the `only` tariff, if it makes one.
    Areas {
        id: String,
        only: Option<String>,
    },
}

impl Subject {
    pub fn of_areas(id: &str, areas: &[Area]) -> Self {
        let only = if let [area] = areas { Some(format!("{id}-{}", area.key())) } else { None };
        Self::Areas { id: id.into(), only }
    }
}

pub fn field(visit: &Visit, inputs: &Inputs) -> Field {
    let own = Choice { value: String::new(), label: visit.say(msg!("tariffs-own-notice")) };
    let overviews = running_overviews(inputs).map(|notice| Choice {
        value: notice.id.clone(),
        label: visit.say(msg!("tariffs-join-overview", name = notice.name)),
    });
    Field {
        options: [own].into_iter().chain(overviews).collect(),
        ..visit.form_field(FIELD, msg!("tariffs-announced-in"), Control::Choice, "")
    }
}

pub fn running_overviews(inputs: &Inputs) -> impl Iterator<Item = &Notice> {
    let overviews = inputs.notices.iter().filter(|notice| notice.layout == Layout::Overview);
    overviews.filter(|notice| notice.period.last >= Month::of(inputs.today))
}

pub fn edit(visit: &Visit, workspace: &Workspace, subject: &Subject, from: Month) -> Result<Edit> {
    let (Subject::Tariff(id) | Subject::Areas { id, .. }) = subject;
    if visit.has(FIELD) {
        let overview = workspace.inputs.notice(visit.field(FIELD))?;
        return Ok(DatedList::tariffs(&visit.root, overview)?.join(id, from));
    }
    let text = match subject {
        Subject::Tariff(tariff) | Subject::Areas { only: Some(tariff), .. } => {
            let name = Value::from(tariff);
            format!("tariff = {name}\nlayout = \"breakdown\"\nfrom = \"{from}\"\n")
        }
        Subject::Areas { only: None, .. } => {
            let name = Value::from(id);
            format!("layout = \"overview\"\nfrom = \"{from}\"\ntariffs = [{name}]\n")
        }
    };
    let notice = ids::for_notice(workspace, id);
    Ok(Edit::Create { file: format!("inputs/notices/{notice}.toml"), text })
}
