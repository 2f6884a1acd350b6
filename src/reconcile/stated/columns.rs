//! Which of a table's columns hold prices, which say whose they are, and which hold something else.

use indexmap::IndexMap;

use super::mentions::{Mention, mentions};
use super::names::{Names, Role};
use crate::message::{Message, msg};
use crate::table::dates::Year;
use crate::table::{Column, Heading, Label, Lexicon, Part, Quality, Sheet, Table};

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

/// What a column of numbers is taken for.
enum Use {
    Prices,
    Fallback,
    /// It is not read, and may still tell two lines apart.
    Aside,
    LeftOut(Message),
}

/// What a table's other columns of numbers mean for one of them.
struct Company {
    /// Whether its lines are named, and each has a price to bill.
    is_list: bool,
    has_plain_price: bool,
    has_headings: bool,
}

pub fn sort<'a>(sheet: &Sheet, table: &'a Table, lexicon: &Lexicon, names: &Names) -> Columns<'a> {
    let mut columns = Columns::default();
    let mut all = Vec::new();
    let has_names =
        table.columns.iter().any(|it| sheet.part_of(table, it).is_some_and(names_lines));
    for column in table.columns.iter().filter(|column| column.role.is_none()) {
        let mut heading = sheet.heading(table, column);
        if lexicon.ignored(&heading).is_some() {
            columns.left_out.push((column, msg!("answered-ignore")));
        } else if column.has_numbers
            && matches!(sheet.part_of(table, column), None | Some(Part::Price))
        {
            loosen_upper_headings(table, column, &mut heading, has_names);
            all.push(Numbers::new(column, heading, lexicon, names));
        } else {
            columns.beside.push(column);
        }
    }
    for numbers in all.extract_if(.., |numbers| numbers.is_a_sum_with_the_levy(table)) {
        columns.left_out.push((numbers.column, msg!("sum-with-levy")));
    }
    let company = Company {
        is_list: has_names && all.iter().any(Numbers::is_the_total),
        has_plain_price: all.iter().any(Numbers::is_plain),
        has_headings: all.iter().any(|numbers| !numbers.column.heading.is_empty()),
    };
    for numbers in all {
        let taken_for = numbers.taken_for(table, &company);
        let Numbers { column, heading, .. } = numbers;
        match taken_for {
            Use::Prices => columns.prices.push(PriceColumn { column, heading, is_fallback: false }),
            Use::Fallback => {
                columns.prices.push(PriceColumn { column, heading, is_fallback: true })
            }
            Use::Aside => columns.beside.push(column),
            Use::LeftOut(why) => columns.left_out.push((column, why)),
        }
    }
    columns.beside.sort_by_key(|column| column.at);
    columns
}

impl<'a> Columns<'a> {
    /// The price columns by the year that their headings give, where years run across.
    pub fn by_year(&self, table: &Table) -> IndexMap<Option<Year>, Vec<&PriceColumn<'a>>> {
        let mut by_year: IndexMap<_, Vec<_>> = IndexMap::new();
        for price in &self.prices {
            by_year.entry(table.year_over(price.column)).or_default().push(price);
        }
        by_year
    }
}

fn names_lines(part: Part) -> bool {
    matches!(part, Part::Tariff | Part::Area | Part::Row | Part::Set | Part::Notice)
}

/// Above the headings, a lone text may be a title, and a list may have a line such as 「担当｜料金課」.
fn loosen_upper_headings(table: &Table, column: &Column, heading: &mut [Label], has_names: bool) {
    let first = table.columns[0].at;
    for label in heading.iter_mut().skip(1).filter(|_| !table.view.is_turned) {
        let is_its = |at: &&Heading| table.cell(**at).origin == label.cell.origin;
        let Some(at) = column.heading_cells.iter().find(is_its) else { continue };
        let filled = table.view.row(at.row).filter(|cell| !cell.is_empty()).count();
        let is_alone = filled == 1 && at.column != first + 1;
        let is_of_a_form =
            has_names && label.part.is_none() && !table.view.cell(at.row, first).is_empty();
        if is_alone || is_of_a_form {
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

    fn taken_for(&self, table: &Table, company: &Company) -> Use {
        let is_own =
            self.is_answered || self.has(Role::picks_a_price) || self.speaks_of_the_total();
        if self.has(|role| role == Role::Other) {
            return Use::LeftOut(msg!("not-a-price-to-compare"));
        }
        if self.is_half_of_a_price(table) {
            return Use::LeftOut(msg!("yen-and-sen-apart"));
        }
        if company.is_list && !is_own {
            return self.beside_the_total();
        }
        let is_something_else = company.has_plain_price || counts_lines(table, self.column);
        let lacks_heading = self.column.heading.is_empty() && company.has_headings;
        if lacks_heading || (self.says_nothing() && is_something_else) {
            Use::Aside
        } else {
            Use::Prices
        }
    }

    fn is_a_sum_with_the_levy(&self, table: &Table) -> bool {
        let before = table.columns.iter().take_while(|column| column.at < self.column.at);
        let follows_levy = before.into_iter().any(|column| column.title().contains("賦課金"));
        follows_levy && self.column.title().contains("合計") && !self.is_answered
    }

    fn is_half_of_a_price(&self, table: &Table) -> bool {
        let is_headed = |column: &Column, unit| column.heading.last().is_some_and(|it| it == unit);
        let has = |unit| table.columns.iter().any(|column| is_headed(column, unit));
        has("円") && has("銭") && (is_headed(self.column, "円") || is_headed(self.column, "銭"))
    }

    fn beside_the_total(&self) -> Use {
        if self.has(|role| role == Role::Term) {
            Use::LeftOut(msg!("part-of-the-total"))
        } else if self.is_plain() && self.qualities.contains(&Quality::BeforeSubsidy) {
            Use::Fallback
        } else {
            Use::Aside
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
