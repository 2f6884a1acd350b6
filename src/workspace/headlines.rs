//! A month at a glance: each notice's headline price, and what the month still lacks.

use std::sync::Arc;

use indexmap::IndexSet;
use rust_decimal::Decimal;

use super::open::Workspace;
use crate::inputs::today;
use crate::pricing::Month;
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
            let calculation = workspace.calculate(notice, month, today());
            let (sheet, Some(row)) = (&calculation.sheet, calculation.headline()) else { continue };
            let moving = |id: &str| Moving {
                value: sheet.value(id),
                change: sheet.value(&format!("{id}.change")),
            };
            let total = format!("{}.total", row.id);
            all.lines.push(Headline {
                notice: notice.id.clone(),
                row: row.id.clone(),
                has_fuel: sheet.get(&format!("{}.fuel", row.id)).is_some(),
                fuel: moving(&format!("{}.fuel", row.id)),
                total: moving(&total),
                bill: moving("bill.total"),
            });
            let sets = notice
                .tariffs()
                .flat_map(|tariff| tariff.sets_in(month))
                .map(|set| format!("{total}@{}", set.id));
            let terms = notice
                .tariffs()
                .flat_map(|tariff| &tariff.terms)
                .map(|term| format!("{}.{}", row.id, term.id));
            let needed: Vec<String> =
                ["levy".into(), total.clone()].into_iter().chain(sets).chain(terms).collect();
            let needed: Vec<String> =
                needed.into_iter().filter(|id| sheet.value(id).is_none()).collect();
            let needed = sheet.needed_by(needed.iter().map(String::as_str));
            all.gaps.extend(needed.into_iter().filter_map(|at| sheet.at(at).1.value.clone().err()));
        }
        all
    }
}
