//! The month's figures, against last month's.

use super::slip::{Slip, factor, number};
use crate::message::msg;
use crate::notice::Calculation;
use crate::pricing::{
    Basis, BillFigure, EnergyFigure, Entry, FUEL, Fuel, Method, Nature, Quantity, Row, RowFigure,
    Sheet, Term, TermFigure, Usage, Variant, spelling,
};

/// What is given, against what was given last month: a value that is several times its predecessor.
pub fn jumps(calculation: &Calculation) -> Vec<Slip> {
    let sheet = &calculation.sheet;
    let jump = |(id, entry): (&str, &Entry)| {
        let param = entry.param().filter(|_| entry.branch.is_main(Variant::Current))?;
        let before = sheet
            .named_value(&format!("{id}.previous"))
            .or(sheet.named_value(&format!("{id}@before")))?;
        let times = factor(param.value, before)?;
        let is_rate = matches!(
            entry.quantity(),
            Quantity::Levy
                | Quantity::Row(_, RowFigure::MarketCoefficient)
                | Quantity::Bill(
                    _,
                    BillFigure::BasicRate
                        | BillFigure::Minimum
                        | BillFigure::Tier(_, EnergyFigure::Rate)
                        | BillFigure::Time(_, EnergyFigure::Rate)
                )
        );
        // A typed price may well go from 0.10 to 0.90, so it counts only if it moves by yen.
        let is_own = entry.name.is_within_a_formula()
            || (entry.name.nature == Nature::Series && (param.value - before).abs() >= 3.into());
        ((is_rate && times >= 4.into()) || (is_own && times >= 8.into()))
            .then(|| Slip::of(id, param, msg!("value-jump", id, before, value = param.value)))
    };
    sheet.iter().filter_map(jump).collect()
}

pub fn bills(calculation: &Calculation) -> impl Iterator<Item = Slip> {
    let totals = calculation.sheet.iter().filter(|(_, entry)| {
        matches!(entry.quantity(), Quantity::Bill(_, BillFigure::Total))
            && entry.branch.is_main(Variant::Current)
    });
    totals.filter_map(|(id, entry)| {
        let total = *entry.value.as_ref().ok().filter(|total| total.is_sign_negative())?;
        Some(Slip::new(
            format!("{id} is below zero"),
            &calculation.notice.place,
            msg!("bill-below-zero", id, total),
        ))
    })
}

/// Each term's prices against their kind, last month's, and what last month's versions would give.
pub fn prices(basis: &Basis, rows: &[&Row]) -> Vec<Slip> {
    let [now, last, midway] = [(0, 0), (1, 1), (0, 1)].map(|(months, versions)| {
        let mut sheet = Sheet::default();
        Basis {
            month: basis.month - months,
            parameters_of: basis.parameters_of - versions,
            ..*basis
        }
        .unit_prices(&mut sheet.scope(Default::default()));
        sheet
    });
    let judge = |term: &Term| {
        let version = term.versions.version(basis.parameters_of).filter(|_| !term.per_kw())?;
        let price =
            |sheet: &Sheet, row: &Row| sheet.named_value(&format!("{}.{}", row.id, term.id));
        let (row, value) = rows
            .iter()
            .filter(|row| row.per_kwh())
            .filter_map(|row| Some((row, price(&now, row)?)))
            .max_by_key(|(_, value)| value.abs())?;
        let id = format!("{}.{}", row.id, term.id);
        let slip = |cause| Some(Slip::new(format!("{id}={value}"), &version.place, cause));
        // Questioned once for each power of ten, and not at every month's new price.
        let size = format!("{id} has {} digits", value.abs().trunc().to_string().len());
        let method = &version.terms.as_ref()?.method;
        if value.abs() > number("50") {
            return Some(Slip::new(size, &version.place, msg!("price-is-absurd", id, value)));
        }
        if let Some(before) =
            price(&last, row).filter(|before| (value - before).abs() > number("25"))
        {
            return slip(msg!("price-leaps", id, before, value));
        }
        // A real revision moves the base price together with the weights or the base units.
        let differs = |what: &&String| now.named_value(what) != midway.named_value(what);
        let parameters = [format!("{}.base", term.id), format!("{id}-unit")]
            .into_iter()
            .chain(Fuel::ALL.map(|fuel| format!("{}.weight.{}", term.id, fuel.key())));
        if let ([lone], Some(before), Method::Fuel(_)) = (
            &Vec::from_iter(Vec::from_iter(parameters).iter().filter(differs))[..],
            price(&midway, row),
            method,
        ) && (value - before).abs() > number("3")
        {
            return slip(msg!("lone-parameter", lone, id, before, value));
        }
        let is_block = |other: &&&Row| {
            matches!(&other.usage, Usage::Deemed(kwh) if kwh.value >= 2.into())
                && price(&now, other) == Some(value)
        };
        let block = rows
            .iter()
            .find(is_block)
            .filter(|_| method.own_formula().is_some() && !value.is_zero())?;
        slip(msg!("block-priced-per-kwh", block = block.id, value))
    };
    basis.tariff.terms.iter().filter_map(judge).collect()
}

/// A note that still gives one of last month's prices.
pub fn stale_notes(calculation: &Calculation) -> Vec<Slip> {
    let (sheet, notice) = (&calculation.sheet, calculation.notice);
    let is_price = |entry: &Entry| {
        entry.param().is_none()
            && (entry.quantity().is_of_a_row()
                || (entry.quantity().row().is_some()
                    && matches!(entry.quantity(), Quantity::Value { .. }))
                || [
                    Quantity::bill(BillFigure::Total),
                    Quantity::of_term(FUEL, TermFigure::Average),
                ]
                .contains(entry.quantity()))
    };
    let sizes = |variant: Variant| {
        sheet
            .iter()
            .filter(move |(_, entry)| entry.branch.is_main(variant))
            .filter_map(|(id, entry)| Some((entry.value.as_ref().ok()?.abs(), id, entry)))
    };
    let stale = |note: &String| {
        let text = spelling::narrow(note);
        let amounts = text
            .split(|c: char| !c.is_ascii_digit() && !".,".contains(c))
            .filter(|word| word.contains(['.', ',']) || word.len() > 4);
        let mut amounts =
            amounts.filter_map(|word| spelling::printed(word.trim_matches(['.', ','])));
        amounts.find_map(|amount| {
            let is_current = amount.is_zero()
                || [Variant::Current, Variant::Change]
                    .into_iter()
                    .flat_map(sizes)
                    .any(|(size, ..)| size == amount);
            let (_, id, _) = sizes(Variant::Previous)
                .filter(|(size, _, entry)| !is_current && *size == amount && is_price(entry))
                .last()?;
            let id = id.trim_end_matches(".previous");
            Some(Slip::new(
                format!("notes={amount}"),
                &notice.place,
                msg!("stale-note", amount, id, note),
            ))
        })
    };
    let of_last_month =
        |note: &&String| ["前月", "先月", "前回"].iter().any(|word| note.contains(word));
    notice
        .brand
        .notes
        .iter()
        .filter(|note| !of_last_month(note))
        .chain(&notice.audience)
        .filter_map(stale)
        .collect()
}
