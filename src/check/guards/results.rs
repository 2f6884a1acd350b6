//! The figures of the month's sheet: given values against last month's, and the model bills.

use rust_decimal::Decimal;

use super::slip::{Slip, factor};
use crate::message::msg;
use crate::notice::{Calculation, named_figure};
use crate::pricing::{
    BillFigure, EnergyFigure, Entry, Nature, Quantity, RowFigure, Sheet, Variant,
};

/// The given values that are several times their predecessors, or a fraction of them.
pub fn jumps(calculation: &Calculation) -> Vec<Slip> {
    let sheet = &calculation.sheet;
    sheet.iter().filter_map(|(id, entry)| jump(sheet, id, entry)).collect()
}

fn jump(sheet: &Sheet, id: &str, entry: &Entry) -> Option<Slip> {
    let param = entry.param()?;
    if !entry.branch.is_main(Variant::Current) {
        return None;
    }
    let value = param.value;
    let value_in = |variant| sheet.value(&entry.id().with(variant));
    let before = value_in(Variant::Previous).or_else(|| value_in(Variant::Before))?;
    let times = factor(value, before)?;

    // A typed price may well go from 0.10 to 0.90, so it counts only if it moves by yen.
    let moves_by_yen = (value - before).abs() >= Decimal::from(3);
    let feeds_a_formula =
        entry.name.is_within_a_formula() || (entry.name.nature == Nature::Series && moves_by_yen);
    let is_jump = (is_rate(entry.quantity()) && times >= Decimal::from(4))
        || (feeds_a_formula && times >= Decimal::from(8));
    is_jump
        .then(|| Slip::of(id, param, msg!("value-jump", id = named_figure(entry), before, value)))
}

fn is_rate(quantity: &Quantity) -> bool {
    match quantity {
        Quantity::Levy | Quantity::Row(_, RowFigure::MarketCoefficient) => true,
        Quantity::Bill(_, figure) => matches!(
            figure,
            BillFigure::BasicRate
                | BillFigure::Minimum
                | BillFigure::Tier(_, EnergyFigure::Rate)
                | BillFigure::Time(_, EnergyFigure::Rate)
        ),
        _ => false,
    }
}

pub fn bills_below_zero(calculation: &Calculation) -> Vec<Slip> {
    let mut slips = Vec::new();
    for (id, entry) in calculation.sheet.iter() {
        if matches!(entry.quantity(), Quantity::Bill(_, BillFigure::Total))
            && entry.branch.is_main(Variant::Current)
            && let Some(total) = entry.known()
            && total.is_sign_negative()
        {
            let key = format!("{id} is below zero");
            let cause = msg!("bill-below-zero", id, total);
            slips.push(Slip::new(key, &calculation.notice.place, cause));
        }
    }
    slips
}
