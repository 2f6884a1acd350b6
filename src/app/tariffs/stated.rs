//! Past prices that the team pastes, held against what the tariff computes.

use serde::Serialize;

use super::mending::address_of;
use super::wording::area_heading;
use crate::app::comparison::{ComparisonView, Surroundings};
use crate::app::field::{Control, Field};
use crate::app::visit::Visit;
use crate::change::facts::RecordPastPrices;
use crate::inputs::TariffFile;
use crate::message::{Message, Said, msg};
use crate::problem::Result;
use crate::reconcile::{self, Scope};
use crate::table::Source;
use crate::workspace::Workspace;

const FIELD: &str = "stated";

#[derive(Serialize)]
pub struct Agreement {
    paste: Field,
    recorded: usize,
    /// `None` while no price is recorded.
    comparison: Option<ComparisonView>,
}

/// How many lines gave no price; `None` if nothing could be kept.
pub fn record(visit: &Visit, file: &TariffFile) -> Option<usize> {
    visit.needed(FIELD, |_| Ok(()))?;
    // Untrimmed, since a table's first cell is often empty.
    let (_, text) = visit.form.fields.iter().rfind(|(name, _)| name == FIELD)?;
    let table = Source { name: visit.say(msg!("pasted-cells")), bytes: text.clone().into_bytes() };
    let change = RecordPastPrices { tariffs: ids(file), table, language: visit.session.language };
    Some(visit.submit_addition(&change)?.outcome.len())
}

fn ids(file: &TariffFile) -> Vec<String> {
    file.members.iter().map(|member| member.id.clone()).collect()
}

/// One of the file's tariffs goes by its area, if there are several.
fn name(file: &TariffFile, id: &str) -> Message {
    let Some(member) = file.members.iter().find(|member| member.id == id) else { return id.said() };
    let area = member.area.filter(|_| file.members.len() > 1);
    area.map_or(member.name.said(), area_heading)
}

impl Agreement {
    pub fn of(visit: &Visit, workspace: &Workspace, file: &TariffFile) -> Result<Self> {
        let Workspace { inputs, archive } = workspace;
        let ids = ids(file);
        let own = inputs.stated.iter().filter(|stated| ids.contains(&stated.key.tariff));
        let stated = Vec::from_iter(own.cloned());
        let mut comparison =
            reconcile::compare(inputs, archive, &stated, &[], Scope::Tariffs(&ids))?;
        let area_of = |id: &str| file.members.iter().find(|it| it.id == id).map(|it| it.area);
        comparison.differences.sort_by_key(|difference| area_of(&difference.subject.tariff));
        comparison.explanations.sort_by_key(|finding| area_of(&finding.tariff));
        comparison.unexplained.sort_by_key(|remark| area_of(&remark.tariff));
        comparison.coverage.missing.sort_by_key(|missing| area_of(&missing.tariff));
        let page = Surroundings {
            tariff: &|id| name(file, id),
            has_one_tariff: ids.len() == 1,
            address: &|finding| address_of(file, finding),
            left_out: visit.field("left-out").parse().unwrap_or_default(),
            left_out_lines: &[],
        };
        Ok(Self {
            paste: Field {
                help: Some(visit.say(msg!("tariffs-paste-help"))),
                ..visit.form_field(FIELD, msg!("tariffs-paste"), Control::Lines, "")
            },
            recorded: stated.len(),
            comparison: (!stated.is_empty())
                .then(|| ComparisonView::new(visit, &comparison, &page)),
        })
    }
}
