//! An overview's prices with the areas as columns.

use indexmap::IndexSet;
use serde::Serialize;

use super::prices::{LineLabel, PriceLine};
use super::tariffs::TariffView;
use crate::notice::view::priced::Priced;
use crate::pricing::Area;

/// The table of `across = "areas"`.
#[derive(Serialize)]
pub struct AcrossView<'a> {
    areas: Vec<&'static str>,
    /// Such as `tokyo`, in the order of `areas`.
    area_ids: Vec<&'static str>,
    lines: Vec<AcrossLine<'a>>,
}

#[derive(Serialize)]
struct AcrossLine<'a> {
    plan: &'a str,
    #[serde(flatten)]
    label: LineLabel<'a>,
    /// In the order of `areas`. An area without such a line has null.
    cells: Vec<Option<PriceLine<'a>>>,
}

impl<'a> AcrossView<'a> {
    pub fn new(parts: &[Priced], tariffs: &[TariffView<'a>]) -> Self {
        let area_of = |priced: &Priced| priced.basis.tariff.area.map_or("", Area::japanese);
        let areas: IndexSet<&str> = parts.iter().map(area_of).collect();
        let id_of = |priced: &Priced| priced.basis.tariff.area.map_or("", Area::key);
        let area_ids = parts.iter().map(id_of).collect::<IndexSet<_>>().into_iter().collect();
        let mut table =
            Self { areas: areas.iter().copied().collect(), area_ids, lines: Vec::new() };
        for (priced, tariff) in parts.iter().zip(tariffs) {
            let column = areas.get_index_of(area_of(priced)).unwrap_or_default();
            for line in &tariff.lines {
                table.put(tariff.names.plan, column, line);
            }
        }
        table
    }

    /// Puts a price beside those of the same label, or else starts a line after the plan's last.
    fn put(&mut self, plan: &'a str, column: usize, price: &PriceLine<'a>) {
        let lines = &mut self.lines;
        let has_room = |line: &AcrossLine| {
            line.plan == plan && line.label == price.label && line.cells[column].is_none()
        };
        let at = lines.iter().position(has_room).unwrap_or_else(|| {
            let at = lines
                .iter()
                .rposition(|line| line.plan == plan)
                .map_or(lines.len(), |last| last + 1);
            let cells = vec![None; self.areas.len()];
            lines.insert(at, AcrossLine { plan, label: price.label.clone(), cells });
            at
        });
        lines[at].cells[column] = Some(price.clone());
    }
}
