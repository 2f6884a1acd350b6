//! Fits a table's columns to A4 and to a phone, without shrinking its text below 8 pt.
//!
//! Lengths are in hundredths of the text's size, and estimated from the bundled fonts' widths.

use std::ops::Range;

use super::document::{Cell, Inline, PhoneLayout, Row, Table, Text};

const FULL_WIDTH: usize = 100;

/// How much a line of the table holds, and what each cell's padding takes of that.
#[derive(Clone, Copy)]
struct Room {
    line: usize,
    padding: usize,
}

/// The 180 mm of `notice.typ` at 8.5 pt, and at 8 pt with less padding.
const USUAL: Room = Room { line: 6_000, padding: 100 };
const DENSE: Room = Room { line: 6_375, padding: 60 };

/// A screen of 360 px, as `style.css` sets a table on it.
const PHONE: Room = Room { line: 2_500, padding: 75 };

const INDENT: usize = 110;

/// A word longer than this breaks before a table is divided.
const SHORT_WORD: usize = 4 * FULL_WIDTH;

/// What a column asks for, with its padding, from the most urgent.
#[derive(Clone, Copy, Default)]
struct Needs {
    /// Its widest amount.
    least: usize,
    /// Its longest word.
    word: usize,
    /// Its longest line in the body, and in the head.
    line: usize,
    head_line: usize,
}

/// The table with its columns fitted. If its amounts cannot stand side by side, it becomes several
/// tables, each of which repeats the labels.
pub fn fitted(table: Table) -> Vec<Table> {
    let needs = needs(&table, DENSE);
    let labels = label_columns(&table);
    let label_room: usize = needs[..labels].iter().map(|needs| needs.word).sum();
    let amount_room: usize = needs[labels..].iter().map(|needs| needs.least).sum();
    let amounts = needs.len() - labels;
    let parts = amount_room.div_ceil(DENSE.line.saturating_sub(label_room).max(1)).min(amounts);
    if parts <= 1 {
        return vec![fit(table)];
    }
    let per_part = amounts.div_ceil(parts);
    let starts = (labels..needs.len()).step_by(per_part);
    starts.flat_map(|start| fitted(part(&table, labels, start..start + per_part))).collect()
}

/// How many columns at the left name the rows.
fn label_columns(table: &Table) -> usize {
    let names = table.head.iter().take_while(|cell| cell.left).count();
    names.clamp(1, if table.is_of_classes() { 2 } else { 1 })
}

fn part(table: &Table, labels: usize, columns: Range<usize>) -> Table {
    fn kept<T: Clone>(all: &[T], labels: usize, columns: &Range<usize>) -> Vec<T> {
        let kept = all.iter().enumerate().filter(|(at, _)| *at < labels || columns.contains(at));
        kept.map(|(_, one)| one.clone()).collect()
    }
    let row =
        |row: &Row| Row { style: row.style.clone(), cells: kept(&row.cells, labels, &columns) };
    Table {
        widths: kept(&table.widths, labels, &columns),
        head: kept(&table.head, labels, &columns),
        rows: table.rows.iter().map(row).collect(),
        ..table.clone()
    }
}

fn fit(mut table: Table) -> Table {
    let unwrapped = needs(&table, USUAL).into_iter().map(|needs| needs.word.max(needs.line));
    table.dense = table.head.len() > 5 && unwrapped.sum::<usize>() > USUAL.line;
    let room = if table.dense { DENSE } else { USUAL };
    table.paper_widths = shared_out(room.line, &needs(&table, room), &table.widths);
    table.on_a_phone = phone_layout(&table);

    let lines = table.rows.iter_mut().map(|row| (indent(row), &mut row.cells));
    for (indent, cells) in lines.chain([(0, &mut table.head)]) {
        for (cell, width) in cells.iter_mut().zip(&table.paper_widths) {
            let indent = if cell.header { indent } else { 0 };
            cell.wraps = longest_line(&cell.text) + indent + room.padding > *width;
        }
    }
    table
}

fn phone_layout(table: &Table) -> PhoneLayout {
    let needs = needs(table, PHONE);
    let label = needs[0].word.max(SHORT_WORD + PHONE.padding);
    let values: usize = needs[1..].iter().map(|needs| needs.word).sum();
    if table.is_of_classes() || values > PHONE.line {
        PhoneLayout::Stacked
    } else if label + values > PHONE.line {
        PhoneLayout::LabelAbove
    } else {
        PhoneLayout::Columns
    }
}

/// Meets the needs in the order of their urgency. With room for all, each column gets its share.
fn shared_out(line: usize, needs: &[Needs], shares: &[usize]) -> Vec<usize> {
    let all_shares: usize = shares.iter().sum();
    let aims = needs.iter().zip(shares).map(|(needs, share)| {
        let share = line * share / all_shares;
        let within_share = needs.line.max(needs.head_line).min(share);
        [needs.least, needs.word, needs.line.min(share), within_share, needs.line, share]
    });
    let aims = Vec::from_iter(aims);

    let mut widths = vec![0; needs.len()];
    for urgency in 0..6 {
        let left_over = line - widths.iter().sum::<usize>();
        let lacking =
            aims.iter().zip(&widths).map(|(aim, width)| aim[urgency].saturating_sub(*width));
        let lacking = Vec::from_iter(lacking);
        let all_lacking = lacking.iter().sum::<usize>().max(1);
        for (width, lacking) in widths.iter_mut().zip(lacking) {
            *width += lacking * left_over.min(all_lacking) / all_lacking;
        }
    }
    widths
}

fn needs(table: &Table, room: Room) -> Vec<Needs> {
    let mut columns = Vec::from_iter(table.head.iter().map(|cell| {
        let own = Needs::of(cell, room.padding);
        Needs { head_line: own.line, line: 0, ..own }
    }));
    for row in table.rows.iter().filter(|row| row.style != "group") {
        for (column, cell) in columns.iter_mut().zip(&row.cells) {
            let own = Needs::of(cell, room.padding + if cell.header { indent(row) } else { 0 });
            column.least = column.least.max(own.least);
            column.word = column.word.max(own.word);
            column.line = column.line.max(own.line);
        }
    }
    columns
}

fn indent(row: &Row) -> usize {
    if row.style == "indented" { INDENT } else { 0 }
}

impl Needs {
    fn of(cell: &Cell, padding: usize) -> Self {
        let word = longest_word(&cell.text);
        let least = if cell.has_figure() { word } else { word.min(SHORT_WORD) };
        Self {
            least: least + padding,
            word: word + padding,
            line: longest_line(&cell.text) + padding,
            head_line: 0,
        }
    }
}

/// With the brackets that cling to it.
fn longest_word(text: &Text) -> usize {
    let words = text.iter().enumerate().map(|(at, inline)| match inline {
        Inline::Unbroken { .. } => {
            let is_opened =
                matches!(text[..at].last(), Some(Inline::Plain(it)) if it.ends_with('（'));
            let is_closed =
                matches!(text.get(at + 1), Some(Inline::Plain(it)) if it.starts_with('）'));
            width(inline) + FULL_WIDTH * (usize::from(is_opened) + usize::from(is_closed))
        }
        Inline::Small { small } => longest_word(small),
        _ => width(inline).min(SHORT_WORD),
    });
    words.max().unwrap_or(0)
}

fn longest_line(text: &Text) -> usize {
    let lines = text.split(|inline| matches!(inline, Inline::Break));
    lines.map(|line| line.iter().map(width).sum()).max().unwrap_or(0)
}

/// How many lines a text takes in a part of the page's width, which is given in per cent.
pub fn line_count(text: &Text, per_cent: usize) -> usize {
    let room = (USUAL.line * per_cent / 100).max(1);
    let lines = text.split(|inline| matches!(inline, Inline::Break));
    lines.map(|line| line.iter().map(width).sum::<usize>().div_ceil(room).max(1)).sum()
}

fn width(inline: &Inline) -> usize {
    match inline {
        Inline::Plain(text) | Inline::Link { text, .. } => text.chars().map(advance).sum(),
        Inline::Figure { minus, digits, .. } => {
            minus.chars().chain(digits.chars()).map(advance).sum()
        }
        Inline::Small { small: text } | Inline::Unbroken { unbroken: text } => longest_line(text),
        Inline::Break => 0,
    }
}

/// No less than the character takes in bold, but for a few rare letters.
fn advance(c: char) -> usize {
    match c {
        '.' | ',' | '/' | ' ' | 'l' | 'i' => 28,
        '0'..='9' => 56,
        'W' | 'M' | 'm' | '%' => 95,
        'A'..='Z' => 78,
        '!'..='~' | '±' | '−' => 62,
        _ => FULL_WIDTH,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn needing(least: usize, line: usize) -> Needs {
        Needs { least, word: least, line, head_line: 0 }
    }

    #[test]
    fn columns_with_room_enough_get_the_templates_shares() {
        assert_eq!(shared_out(1_000, &[needing(100, 700), needing(200, 200)], &[3, 1]), [750, 250]);
    }

    #[test]
    fn an_amount_takes_room_from_a_label_that_can_wrap() {
        assert_eq!(shared_out(1_000, &[needing(100, 900), needing(400, 400)], &[3, 1]), [600, 400]);
    }

    #[test]
    fn a_label_takes_the_room_that_amounts_do_not_need() {
        assert_eq!(shared_out(1_000, &[needing(100, 700), needing(200, 200)], &[1, 1]), [700, 300]);
    }
}
