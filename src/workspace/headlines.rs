//! A month at a glance: each notice's headline price, and what the month still lacks.

use std::sync::Arc;

use indexmap::IndexSet;
use rust_decimal::Decimal;

use super::open::Workspace;
use crate::inputs::{Monthly, Notice};
use crate::pricing::{Month, Sheet};
use crate::problem::Problem;

/// A figure and its change from last month, as far as they are known.
#[derive(Clone, Copy)]
pub struct Moving {
    pub value: Option<Decimal>,
    pub change: Option<Decimal>,
}

pub struct Headline {
    pub notice: String,
    pub row: String,
    /// The notice's name, or in an overview the tariff's.
    pub name: String,
    pub has_fuel: bool,
    pub fuel: Moving,
    pub total: Moving,
    pub bill: Moving,
}

#[derive(Default)]
pub struct Headlines {
    pub lines: Vec<Headline>,
    pub gaps: IndexSet<Arc<Problem>>,
}

impl Headlines {
    pub fn of(workspace: &Workspace, month: Month) -> Self {
        let mut all = Self::default();
        for notice in workspace.inputs.notices.iter().filter(|notice| notice.period.contains(month))
        {
            let sheet = workspace.calculate(notice, month, workspace.inputs.today).sheet;
            notice.parts().iter().for_each(|part| all.add(notice, part, month, &sheet));
        }
        all
    }

    /// The prices of `month` under the versions of `parameters_of`, without changes.
    pub fn under(workspace: &Workspace, month: Month, parameters_of: Month) -> Self {
        let mut all = Self::default();
        for notice in
            workspace.inputs.notices.iter().filter(|notice| notice.period.contains(parameters_of))
        {
            let sheet = workspace
                .calculate(notice, parameters_of, workspace.inputs.today)
                .repriced(month, parameters_of, workspace.inputs.today);
            notice.parts().iter().for_each(|part| all.add(notice, part, month, &sheet));
        }
        all
    }

    fn add(&mut self, notice: &Notice, part: &Monthly, month: Month, sheet: &Sheet) {
        let Some(row) = part.headline(month).map(|row| part.written_id(&row.id)) else { return };
        let moving = |id: &str| Moving {
            value: sheet.named_value(id),
            change: sheet.named_value(&format!("{id}.change")),
        };
        let (fuel, total) = (format!("{row}.fuel"), format!("{row}.total"));
        let sets = part.tariff.sets_in(month).map(|set| format!("{total}@{}", set.id));
        let terms = part.tariff.terms.iter().map(|term| format!("{row}.{}", term.id));
        let needed = [part.written_id("levy"), total.clone()].into_iter().chain(sets).chain(terms);
        let lacking: Vec<String> = needed.filter(|id| sheet.named_value(id).is_none()).collect();
        let lacking = sheet.needed_by(lacking.iter().map(String::as_str));
        self.gaps.extend(lacking.into_iter().filter_map(|at| sheet.at(at).1.value.clone().err()));
        self.lines.push(Headline {
            notice: notice.id.clone(),
            name: if !part.is_in_an_overview() { &notice.name } else { &part.tariff.name }.clone(),
            row,
            has_fuel: sheet.named(&fuel).is_some(),
            fuel: moving(&fuel),
            total: moving(&total),
            bill: moving("bill.total"),
        });
    }
}
