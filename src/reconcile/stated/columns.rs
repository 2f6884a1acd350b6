//! Which of a table's columns hold prices, which say whose they are, and which hold something else.

use super::mentions::{Mention, mentions};
use super::names::{Names, Role};
use crate::message::{Message, msg};
use crate::table::{Column, Label, Lexicon, Part, Quality, Sheet, Table};

pub struct PriceColumn<'a> {
    pub column: &'a Column,
    pub heading: Vec<Label<'a>>,
    /// In a list, the price before subsidy is compared only on a line that lacks the price to bill.
    pub is_fallback: bool,
}

#[derive(Default)]
pub struct Columns<'a> {
    pub prices: Vec<PriceColumn<'a>>,
    /// Those whose cells may label the prices of their lines.
    pub beside: Vec<&'a Column>,
    pub left_out: Vec<(&'a Column, Message)>,
}

/// A column of numbers, with what its headings say.
struct Numbers<'a> {
    column: &'a Column,
    heading: Vec<Label<'a>>,
    mentions: Vec<Mention>,
    qualities: Vec<Quality>,
    is_understood: bool,
    is_answered: bool,
}

pub fn sort<'a>(sheet: &Sheet, table: &'a Table, lexicon: &Lexicon, names: &Names) -> Columns<'a> {
    let mut columns = Columns::default();
    let mut all = Vec::new();
    let names_lines =
        |part| matches!(part, Part::Tariff | Part::Area | Part::Row | Part::Set | Part::Notice);
    let has_names =
        table.columns.iter().any(|it| sheet.part_of(table, it).is_some_and(names_lines));
    for column in table.columns.iter().filter(|column| column.role.is_none()) {
        let mut heading = sheet.heading(table, column);
        match sheet.part_of(table, column) {
            _ if lexicon.ignored(&heading).is_some() => {
                columns.left_out.push((column, msg!("answered-ignore")));
            }
            None | Some(Part::Price) if column.has_numbers => {
                loosen_upper_headings(table, column, &mut heading);
                all.push(Numbers::new(column, heading, lexicon, names));
            }
            _ => columns.beside.push(column),
        }
    }
    let is_list = has_names && all.iter().any(Numbers::is_the_total);
    let has_plain = all.iter().any(Numbers::is_plain);
    let has_headings = all.iter().any(|numbers| !numbers.heading.is_empty());
    for numbers in all {
        let Numbers { column, is_answered, .. } = numbers;
        let is_own = is_answered || numbers.has(Role::picks_a_price);
        let is_before_subsidy =
            numbers.is_plain() && numbers.qualities.contains(&Quality::BeforeSubsidy);
        let is_secondary = is_list && !is_own && !numbers.speaks_of_the_total();
        if numbers.has(|role| role == Role::Other) {
            columns.left_out.push((column, msg!("not-a-price-to-compare")));
        } else if is_secondary && !is_before_subsidy && numbers.has(|role| role == Role::Term) {
            columns.left_out.push((column, msg!("part-of-the-total")));
        } else if (is_secondary && !is_before_subsidy)
            || (numbers.says_nothing() && (has_plain || counts_lines(table, column)))
            || (numbers.heading.is_empty() && has_headings)
        {
            columns.beside.push(column);
        } else {
            columns.prices.push(PriceColumn {
                column,
                heading: numbers.heading,
                is_fallback: is_secondary,
            });
        }
    }
    columns.beside.sort_by_key(|column| column.at);
    columns
}

/// What stands alone over the headings, or over those of a list, may be a title or a firm's name.
fn loosen_upper_headings(table: &Table, column: &Column, heading: &mut [Label]) {
    let first = &table.columns[0];
    for (label, at) in heading.iter_mut().zip(column.heading_cells.iter().rev()).skip(1) {
        let mut line = table.view.row(at.row).filter(|cell| !cell.is_empty());
        let is_alone = line.clone().count() == 1 && at.column != first.at + 1;
        let is_of_a_form =
            line.next().is_some_and(|cell| cell.origin.1 == first.at && label.part.is_none())
                && table.columns.iter().any(|it| {
                    it.heading.last().and_then(|it| Part::headed(it)) == Some(Part::Tariff)
                });
        if !table.view.is_turned && (is_alone || is_of_a_form) {
            *label = label.as_title();
        }
    }
}

/// Whole numbers before the months count the lines, or are codes.
fn counts_lines(table: &Table, column: &Column) -> bool {
    let is_before_months = table.columns.iter().any(|it| it.role.is_some() && it.at > column.at);
    is_before_months && table.cells_under(column).all(|cell| !cell.word.contains('.'))
}

impl<'a> Numbers<'a> {
    fn new(column: &'a Column, heading: Vec<Label<'a>>, lexicon: &Lexicon, names: &Names) -> Self {
        let binding = heading.iter().filter(|label| label.is_binding);
        let glosses = Vec::from_iter(binding.map(|label| lexicon.gloss_of(label)));
        Self {
            column,
            mentions: mentions(&heading, lexicon, names),
            qualities: glosses.iter().flat_map(|it| &it.qualities).map(|(it, _)| *it).collect(),
            is_understood: glosses.iter().all(|gloss| !gloss.has_unknown_words),
            is_answered: glosses.iter().any(|gloss| gloss.is_answered),
            heading,
        }
    }

    fn has(&self, test: impl Fn(Role) -> bool + Copy) -> bool {
        self.mentions
            .iter()
            .any(|mention| mention.has(test) && (mention.is_binding || mention.is_sure))
    }

    /// Whether it is headed as a price, and as no tariff's or row's in particular.
    fn is_plain(&self) -> bool {
        let is_particular = self.has(|role| role.picks_a_price() || role == Role::Other);
        self.is_understood && !self.heading.is_empty() && !is_particular
    }

    fn speaks_of_the_total(&self) -> bool {
        let says_so =
            self.has(|role| role == Role::Total) || self.qualities.contains(&Quality::AfterSubsidy);
        says_so
            && !self.has(|role| role == Role::Term)
            && !self.qualities.contains(&Quality::BeforeSubsidy)
    }

    fn is_the_total(&self) -> bool {
        self.is_plain() && self.speaks_of_the_total()
    }

    /// Whether its headings have unknown words, and none that would make it a price.
    fn says_nothing(&self) -> bool {
        let qualifies = |quality: &Quality| !matches!(quality, Quality::Yen | Quality::WithTax);
        let has_labels_of_its_own = self.heading.iter().any(|label| label.part.is_some());
        !self.is_understood
            && self.mentions.is_empty()
            && !self.qualities.iter().any(qualifies)
            && !has_labels_of_its_own
    }
}
