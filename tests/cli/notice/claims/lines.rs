//! Reads the opening cards and the lines of tables as statements. Each kind of table is known by its first head.

use super::month::Month;
use super::reader::{Line, Page, Passage, Table, amounts_in};
use super::scope::labels_in;
use super::sentences::rate_named_in;
use super::statement::{Fact, Statement, Turn};
use super::supplier::CHARGE_LABEL;

/// Which of a row's figures a page gives as the price that is billed.
#[derive(Clone, Copy, PartialEq)]
enum Billed {
    Total,
    Fuel,
    /// The page says that its comparison leaves out a term that has ended.
    FuelFromThisMonth,
}

pub fn statements(page: &Page, month: Month) -> Vec<Statement> {
    // A tariff with nothing but the fuel term has no column for a total.
    let of_rows = page.tables.iter().filter(|table| table[0].cells[0].text == "区分");
    let mut figures = of_rows.flatten().flat_map(Line::figures);
    let has_totals = figures.any(|it| it.id.ends_with(".total"));
    let price = if has_totals {
        Billed::Total
    } else if page.passages.iter().any(|it| it.says("燃料費調整単価だけの比較です")) {
        Billed::FuelFromThisMonth
    } else {
        Billed::Fuel
    };
    let of_tables = page.tables.iter().flat_map(|table| of_table(table, price, month));
    of_cards(page, month).into_iter().chain(of_tables).collect()
}

/// The first card says whose price it is, and the second gives its change.
fn of_cards(page: &Page, month: Month) -> Vec<Statement> {
    let passages = Vec::from_iter(page.passages.iter().filter(|it| !it.text.is_empty()));
    let second = passages.iter().position(|it| it.text == "前月との差" && !it.is_cell);
    let Some(&[price, note, _, change]) = second.map(|at| &passages[at - 2..=at + 1]) else {
        return Vec::new();
    };
    let (class, charge) = note.text.split_once("ほかに").unwrap_or((&note.text, ""));
    let mut facts = vec![Fact::Price(month, price.amount()), Fact::Change(change.amount())];
    facts.extend(amounts_in(charge).into_iter().map(Fact::Charge));
    let whom = class.replace("、割引後", "").replace("、税込", "");
    let source = format!("{} {} {}", price.text, note.text, change.text);
    let statement = |fact| Statement { whom: whom.clone(), fact, source: source.clone() };
    facts.into_iter().map(statement).collect()
}

fn of_table(table: &Table, price: Billed, month: Month) -> Vec<Statement> {
    let (head, lines) = table.split_first().unwrap();
    let title = head.cells[0].text.as_str();
    let mut statements = Vec::new();
    for (at, line) in lines.iter().enumerate() {
        let told = match title {
            "今月から変わるもの" => turned_rate(line),
            "エリア" if line.cells[0].heading == "適用単価" => class(&lines[..=at], month),
            "区分" => row(line, price, month),
            "項目" if line.under("訂正前").is_some() => correction(line),
            _ if title.starts_with("前月差の内訳") => causes(line),
            _ if head.cells.len() == 1 => exported_price(line, month),
            _ => Vec::new(),
        };
        let source = format!("{} {}", line.group, line.text());
        let statement = |(whom, fact)| Statement { whom, fact, source: source.clone() };
        statements.extend(told.into_iter().map(statement));
    }
    statements
}

fn for_all_of(whom: &str, facts: Vec<Fact>) -> Vec<(String, Fact)> {
    facts.into_iter().map(|fact| (whom.into(), fact)).collect()
}

fn turned_rate(line: &Line) -> Vec<(String, Fact)> {
    let [name, whom, before, now] = &line.cells[..] else { return Vec::new() };
    let (before, now) = (before.amount(), now.amount());
    let named = rate_named_in(&name.text).zip(Turn::between(before, now));
    let fact = named.map(|(name, turn)| Fact::Turned { name, turn, before, now });
    for_all_of(&whom.text, Vec::from_iter(fact))
}

fn causes(line: &Line) -> Vec<(String, Fact)> {
    let (change, causes) = line.cells[1..].split_last().unwrap();
    let given = causes.iter().filter(|cell| cell.text != "－");
    let parts = given.map(|cell| (cell.column.clone(), cell.amount())).collect();
    for_all_of(&line.cells[0].text, vec![Fact::Parts(parts), Fact::Change(change.amount())])
}

/// The last of some lines of an overview's prices. It may refer to those above it.
fn class(lines: &[Line], month: Month) -> Vec<(String, Fact)> {
    let line = lines.last().unwrap();
    let class = line.under("区分").map_or("", |cell| &cell.text);
    let mut facts = Vec::from_iter(line.cells.iter().filter_map(|cell| class_cell(cell, month)));
    let mut charges = lines.iter().rev().filter_map(|line| line.under(CHARGE_LABEL));
    if let Some(cell) = charges.find(|cell| cell.text != "各区分とも同額") {
        facts.push(Fact::Charge(cell.amount()));
        facts.extend(amounts_in(&cell.text).get(1).copied().map(Fact::ChargeChange));
    }
    for_all_of(&format!("{} {class}", line.cells[0].text), facts)
}

fn class_cell(cell: &Passage, month: Month) -> Option<Fact> {
    let column = cell.column.as_str();
    if column.starts_with("適用単価") {
        Some(Fact::Price(month, cell.amount()))
    } else if column.starts_with("前月差") {
        Some(Fact::Change(cell.amount()))
    } else if column == "主な理由" {
        Some(Fact::MainCause((cell.text != "－").then(|| cell.text.clone())))
    } else if column.contains("反映済み") {
        Some(Fact::Discount(-cell.amount()))
    } else {
        let number: i64 = column.strip_suffix('月')?.rsplit('年').next()?.parse().ok()?;
        Some(Fact::Price(month - (month.number() - number).rem_euclid(12), cell.amount()))
    }
}

/// A line of one tariff's prices. The ids say what a figure is, but only the words say whose.
fn row(line: &Line, price: Billed, month: Month) -> Vec<(String, Fact)> {
    let mut told = Vec::new();
    for cell in &line.cells[1..] {
        let [figure] = &cell.figures[..] else { continue };
        if figure.id.starts_with("average.") {
            continue;
        }
        let id = figure.id.replace("@second", "");
        let fact = match id.split_once('.').map(|(_row, kind)| kind) {
            Some("total") => Fact::Price(month, cell.amount()),
            Some("total.previous") => Fact::Price(month - 1, cell.amount()),
            Some("total.change") => Fact::Change(cell.amount()),
            Some("fuel") if price != Billed::Total => Fact::Price(month, cell.amount()),
            Some("fuel.previous") if price == Billed::Fuel => Fact::Price(month - 1, cell.amount()),
            Some("fuel.change") if price == Billed::Fuel => Fact::Change(cell.amount()),
            Some("subsidy") => Fact::Discount(-cell.amount()),
            Some("capacity") => Fact::Charge(cell.amount()),
            _ => continue,
        };
        let labels = labels_in(&format!("{} {}", cell.column, cell.text));
        let whom = format!("{} {} {labels}", line.group, line.cells[0].text);
        told.push((whom, fact));
    }
    told
}

/// A price with its remarks, under the name of its tariff if there are several.
fn exported_price(line: &Line, month: Month) -> Vec<(String, Fact)> {
    let [label, price] = &line.cells[..] else { return Vec::new() };
    let after = |words: &str| amounts_in(price.text.split_once(words)?.1).first().copied();
    let mut facts = vec![
        Fact::Price(month, price.amount()),
        Fact::Discount(-after("、割引 ").unwrap_or(0)),
        Fact::Charge(after(CHARGE_LABEL).unwrap_or(0)),
    ];
    facts.extend(after("前月との差").map(Fact::Change));
    facts.extend(after("今回の訂正前は").map(|old| Fact::Corrected { old, new: price.amount() }));
    // The heading with the month is the title of the whole.
    let tariff = if label.heading.contains('年') { "" } else { &label.heading };
    for_all_of(&format!("{tariff} {}", label.text), facts)
}

fn correction(line: &Line) -> Vec<(String, Fact)> {
    let [label, old, new] = &line.cells[..] else { return Vec::new() };
    let ids = Vec::from_iter(new.figures.iter().map(|figure| figure.id.replace("@second", "")));
    if !ids.iter().any(|id| id.ends_with(".total") && !id.ends_with("bill.total")) {
        return Vec::new();
    }
    let names_of_prices = [
        "燃料費等調整単価",
        "燃料費調整単価",
        "電源調達調整単価",
        "調整単価",
        "適用単価",
        "（合計）",
        "：",
    ];
    let whom = names_of_prices.iter().fold(label.text.clone(), |it, name| it.replace(name, " "));
    for_all_of(&whom, vec![Fact::Corrected { old: old.amount(), new: new.amount() }])
}
