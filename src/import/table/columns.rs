//! Which of a table's columns hold the prices.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use super::answers::{Question, Stop};
use super::blocks::{Block, Column, Quantity, Wanted};
use super::dates::Year;
use super::view::View;
use super::words;
use crate::message::{Message, Said, msg};

/// The price columns for one year, or for the whole table where years do not run across.
pub struct Prices<'a> {
    pub year: Option<Year>,
    pub columns: Vec<(&'a Quantity, &'a Column)>,
    /// Whether they are single months' prices, which serve only a window of one month.
    pub are_single: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    /// Its heading says that it is the three-month average.
    Average,
    Plain,
    /// Its heading has words that are not understood.
    Doubtful,
    SingleMonth,
    Earlier,
    Forecast,
    ForeignUnit,
    NoPrice,
    Hidden,
}

fn verdict(view: &View, wanted: &Wanted, column: &Column) -> Verdict {
    let named =
        column.heading.iter().rposition(|text| wanted.named_by(text).is_some()).unwrap_or(0);
    let is_series = matches!(column.quantity, Some(Quantity::Series(_)));
    // A series is named in full, so only the other headings can cast doubt on it.
    let parts: Vec<(usize, &String)> = column
        .heading
        .iter()
        .enumerate()
        .filter(|(at, text)| !(is_series && *at == named) && Year::parse(text, false).is_none())
        .collect();
    let own: String = parts
        .iter()
        .filter(|(at, _)| *at >= named)
        .map(|(_, text)| format!("{} ", words::unmarked(text).0))
        .collect();
    let above: String = parts
        .iter()
        .filter(|(at, _)| *at < named)
        .map(|(_, text)| text.replace("平均燃料価格", "").replace("燃料価格", ""))
        .collect();
    let all = format!("{above} {own}");
    match () {
        _ if view.columns[column.at].is_hidden => Verdict::Hidden,
        _ if words::is_no_price(&all) => Verdict::NoPrice,
        _ if words::is_earlier(&all) => Verdict::Earlier,
        _ if words::is_forecast(&all) => Verdict::Forecast,
        _ if words::has_foreign_unit(&all) && !is_series => Verdict::ForeignUnit,
        _ if words::is_single_month(&own)
            || (words::is_single_month(&above) && !words::is_three_months(&own)) =>
        {
            Verdict::SingleMonth
        }
        _ if !words::remainder(&own.replace("/kwh", "").replace("/kw", "")).is_empty() => {
            if column.inherits && named + 1 < column.heading.len() {
                Verdict::NoPrice
            } else {
                Verdict::Doubtful
            }
        }
        _ if words::is_three_months(&all) => Verdict::Average,
        _ => Verdict::Plain,
    }
}

fn reason(verdict: Verdict) -> Message {
    match verdict {
        Verdict::SingleMonth => msg!("column-single-month"),
        Verdict::Earlier => msg!("column-earlier"),
        Verdict::Forecast => msg!("marked-forecast"),
        Verdict::ForeignUnit => msg!("column-foreign-unit"),
        Verdict::Hidden => msg!("is-hidden"),
        Verdict::NoPrice => msg!("column-no-price"),
        Verdict::Average | Verdict::Plain | Verdict::Doubtful => msg!("column-not-chosen"),
    }
}

/// The sets of price columns. What is left out goes into `left_out`, with why.
pub fn choose<'a>(
    view: &View,
    wanted: &Wanted,
    block: &'a Block,
    left_out: &mut Vec<Message>,
) -> Result<Vec<Prices<'a>>, Stop> {
    let mut by_year: IndexMap<Option<String>, Vec<(&Column, Verdict)>> = IndexMap::new();
    for column in block.columns.iter().filter(|column| column.quantity.is_some()) {
        let year = column.heading.iter().find(|text| Year::within(text).is_some()).cloned();
        by_year.entry(year).or_default().push((column, verdict(view, wanted, column)));
    }
    let mut sets = Vec::new();
    for (year, all) in by_year {
        let are_single = all.iter().all(|(_, verdict)| {
            ![Verdict::Average, Verdict::Plain, Verdict::Doubtful].contains(verdict)
        });
        let quantities: BTreeSet<&Quantity> =
            all.iter().flat_map(|(column, _)| &column.quantity).collect();
        let mut columns = Vec::new();
        for quantity in quantities {
            let own: Vec<(&Column, Verdict)> = all
                .iter()
                .copied()
                .filter(|(column, _)| column.quantity.as_ref() == Some(quantity))
                .collect();
            let taken = one_of(view, wanted, block, quantity, &own, are_single, &all)?;
            for (column, verdict) in
                own.iter().filter(|(column, _)| taken.is_none_or(|taken| taken.at != column.at))
            {
                left_out.push(msg!(
                    "column-left-out",
                    line = view.column_name(column.at),
                    heading = column.title(),
                    reason = reason(*verdict)
                ));
            }
            columns.extend(taken.map(|column| (quantity, column)));
        }
        let are_single = columns.iter().any(|(_, column)| {
            verdict(view, wanted, column) == Verdict::SingleMonth
                && !is_chosen(view, wanted, column)
        });
        sets.extend((!columns.is_empty()).then(|| Prices {
            year: year.and_then(|text| Year::within(&text)),
            columns,
            are_single,
        }));
    }
    Ok(sets)
}

fn is_chosen(view: &View, wanted: &Wanted, column: &Column) -> bool {
    column
        .heading
        .iter()
        .chain([&column.heading.concat()])
        .any(|text| wanted.chosen_for(view, column.at, text).is_some())
}

fn one_of<'a>(
    view: &View,
    wanted: &Wanted,
    block: &Block,
    quantity: &Quantity,
    own: &[(&'a Column, Verdict)],
    only_single: bool,
    all: &[(&Column, Verdict)],
) -> Result<Option<&'a Column>, Stop> {
    let with = |verdicts: &[Verdict]| {
        Vec::from_iter(
            own.iter().filter(|(_, verdict)| verdicts.contains(verdict)).map(|(column, _)| *column),
        )
    };
    let place = view.place(block.header.start, own[0].0.at);
    let choice = |column: &&Column| {
        (format!("{}={}", quantity.key(), view.column_id(column.at)), column.title().said())
    };
    let ask = |text, columns: &[&Column]| {
        Err(Question::stop(place.clone(), text, "column", columns.iter().map(choice).collect()))
    };
    let chosen: Vec<&Column> = own
        .iter()
        .map(|(column, _)| *column)
        .filter(|column| is_chosen(view, wanted, column))
        .collect();
    let (averages, candidates) =
        (with(&[Verdict::Average]), with(&[Verdict::Average, Verdict::Plain, Verdict::Doubtful]));
    let single = if only_single { with(&[Verdict::SingleMonth]) } else { Vec::new() };
    // A label that stands over the middle of its columns is carried to the wrong ones, and then
    // some fuels seem to have an average and others not.
    let is_uneven =
        all.iter().any(|(column, verdict)| {
            column.inherits
                && matches!(verdict, Verdict::SingleMonth | Verdict::Earlier | Verdict::Forecast)
        }) && BTreeSet::from_iter(
            all.iter()
                .filter(|(_, verdict)| matches!(verdict, Verdict::Average | Verdict::Plain))
                .map(|(column, _)| {
                    column.heading.iter().filter(|text| wanted.named_by(text).is_none()).find(
                        |text| !words::remainder(text).is_empty() || words::is_three_months(text),
                    )
                }),
        )
        .len()
            > 1;
    match (&chosen[..], &averages[..], &candidates[..], &single[..]) {
        ([only], ..) => Ok(Some(only)),
        _ if is_uneven => ask(
            msg!("headings-are-uneven", what = quantity.name()),
            &Vec::from_iter(own.iter().map(|(column, _)| *column)),
        ),
        (_, [only], _, _) if with(&[Verdict::Doubtful]).is_empty() => Ok(Some(only)),
        (_, _, [only], _) if with(&[Verdict::Doubtful]).is_empty() => Ok(Some(only)),
        (_, _, [only], _) => ask(
            msg!("heading-is-doubtful", heading = only.title(), what = quantity.name()),
            &candidates,
        ),
        (_, _, [first, second, ..], _) => ask(
            msg!("columns-are-alike", first = first.title(), second = second.title()),
            &candidates,
        ),
        (_, _, [], [only]) => Ok(Some(only)),
        _ => match with(&[Verdict::ForeignUnit])[..] {
            [foreign, ..] => {
                Err(place.refuse(msg!("not-in-yen", heading = foreign.title())).into())
            }
            [] => Ok(None),
        },
    }
}
