//! The questions that a price's labels raise, each with the ids that could answer it.

use indexmap::IndexMap;

use super::fitting::{Fitting, Misfit};
use super::mentions::Mention;
use super::names::Role;
use crate::message::{Message, Said, msg};
use crate::pricing::{Area, Row, Tariff};
use crate::table::grid::Grid;
use crate::table::{Doubt, Label, Meaning, Part, Question, Standing};

type Offers = Vec<(Meaning, Message)>;

/// What is to be asked about a label. It is put into words only once for all the prices that wait.
pub enum Ask<'l> {
    /// With what the price's labels do name.
    Doubt(Doubt<'l>, Vec<Mention>),
    /// It names something that the price's other labels rule out.
    FitsNothing(Label<'l>),
    Tariffs(Label<'l>, Vec<&'l Tariff>),
    Rows(Label<'l>, &'l Tariff, Vec<&'l Row>),
    /// It was passed over, and alone tells two prices apart.
    TellsApart(Label<'l>),
}

impl<'l> Ask<'l> {
    /// The labels to ask about: the one that names too little, or else those that were `passed_over`.
    pub fn all_on(
        misfit: Misfit<'l>,
        labels: &[Label<'l>],
        mentions: &[Mention],
        passed_over: &[Label<'l>],
    ) -> Vec<Self> {
        let subjects = |names: fn(Role) -> bool| {
            let naming = mentions.iter().find(|it| it.has(names) && it.is_binding);
            let beside = passed_over.iter().filter(|label| label.stands_beside());
            let nearest = mentions.iter().find(|it| it.has(names)).map(|it| &labels[it.label]);
            let others = nearest.or(passed_over.first()).or(labels.first());
            match (naming, beside.clone().next()) {
                (Some(mention), _) => vec![labels[mention.label]],
                (None, Some(_)) => beside.copied().collect(),
                (None, None) => Vec::from_iter(others.copied()),
            }
        };
        match misfit {
            Misfit::Nothing(label) => vec![Self::FitsNothing(labels[label])],
            Misfit::Tariffs(tariffs) => {
                let subjects = subjects(Role::picks_a_tariff).into_iter();
                subjects.map(|label| Self::Tariffs(label, tariffs.clone())).collect()
            }
            Misfit::Rows(tariff, rows) => {
                let subjects = subjects(Role::picks_a_row).into_iter();
                subjects.map(|label| Self::Rows(label, tariff, rows.clone())).collect()
            }
        }
    }

    /// A column that was passed over is asked about as a whole, by its heading.
    pub fn subject(&self) -> Label<'l> {
        let label = self.label();
        match label.heading.filter(|_| self.is_on_a_column()) {
            Some(cell) => Label { cell, word: &cell.word, heading: None, ..label },
            None => label,
        }
    }

    fn label(&self) -> Label<'l> {
        match self {
            Self::Doubt(Doubt { label, .. }, _)
            | Self::FitsNothing(label)
            | Self::Tariffs(label, _)
            | Self::Rows(label, ..)
            | Self::TellsApart(label) => *label,
        }
    }

    fn is_on_a_column(&self) -> bool {
        let label = self.label();
        let is_unread =
            label.standing == Standing::Beside && label.part.is_none() && label.heading.is_some();
        is_unread && !matches!(self, Self::Doubt(..) | Self::FitsNothing(_))
    }

    pub fn question(&self, grid: &Grid, fitting: &mut Fitting) -> Question {
        let label = self.subject();
        let offers = match self {
            Self::Doubt(doubt, mentions) => {
                let others = mentions.iter().filter(|mention| mention.is_binding).cloned();
                let tariffs = fitting.tariffs(&Vec::from_iter(others));
                return doubt.question(grid, things(&tariffs, label.part));
            }
            _ if self.is_on_a_column() => parts(),
            Self::Tariffs(_, tariffs) => {
                label.with_general(things(tariffs, Some(Part::Tariff)), false)
            }
            Self::Rows(_, _, rows) => label
                .with_general(rows.iter().map(|row| offer(&row.id, row.title())).collect(), false),
            Self::FitsNothing(_) | Self::TellsApart(_) => {
                label.with_general(things(&fitting.tariffs(&[]), label.part), !label.is_binding)
            }
        };
        Question::on_label(grid, &label, |words| self.wording(words), offers)
    }

    fn wording(&self, words: Message) -> Message {
        match self {
            Self::TellsApart(_) => msg!("stated-told-apart", words),
            Self::Tariffs(..) if self.is_on_a_column() => msg!("stated-column-may-name", words),
            Self::Tariffs(..) => msg!("stated-tariff-is-open", words),
            Self::Rows(_, tariff, _) => msg!("stated-row-is-open", words, tariff = tariff.name),
            Self::Doubt(..) | Self::FitsNothing(_) => msg!("stated-fits-nothing", words),
        }
    }
}

fn parts() -> Offers {
    let parts = [
        (Part::Tariff, msg!("means-tariff-column")),
        (Part::Area, msg!("means-area-column")),
        (Part::Row, msg!("means-row-column")),
        (Part::Set, msg!("means-set-column")),
        (Part::Ignore, msg!("means-ignore-column")),
    ];
    parts.map(|(part, label)| (Meaning::Part(part), label)).into()
}

/// All that a label may be the name of, by what its heading says. The likeliest come first.
fn things(tariffs: &[&Tariff], part: Option<Part>) -> Offers {
    let tariffs = || tariffs.iter();
    let of_tariffs = tariffs().map(|tariff| offer(&tariff.id, &tariff.name));
    let rows = tariffs().flat_map(|it| &it.rows).map(|row| offer(&row.id, row.title()));
    let sets = tariffs().flat_map(|it| &it.sets);
    let sets = sets.flat_map(|set| [offer(&set.id, &set.label), offer("main", &set.main_label)]);
    let terms = tariffs().flat_map(|it| &it.terms).map(|term| offer(&term.id, term.name()));
    let areas = Area::supplied().filter(|area| tariffs().any(|it| it.area == Some(*area)));
    let areas = areas.map(|area| offer(area.key(), area.name()));
    let all: Offers = match part {
        Some(Part::Tariff) => of_tariffs.collect(),
        Some(Part::Area) => areas.collect(),
        Some(Part::Row) => rows.chain(terms).collect(),
        Some(Part::Set) => sets.chain([offer("main", msg!("means-main"))]).collect(),
        Some(_) => Vec::new(),
        None => of_tariffs.chain(rows).chain(sets).chain(terms).collect(),
    };
    let mut by_id = IndexMap::new();
    for offer in all {
        by_id.entry(offer.0.key().to_owned()).or_insert(offer);
    }
    by_id.into_values().collect()
}

fn offer(id: &str, name: impl Said) -> (Meaning, Message) {
    (Meaning::Id(id.into()), name.said())
}
