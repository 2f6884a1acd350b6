//! The details of one part of a revision.

use indexmap::IndexSet;
use serde::Serialize;

use super::cases::CaseView;
use super::methods::{self, MethodView};
use super::past::Past;
use super::prices::{Lines, PriceTable};
use crate::inputs::Part;
use crate::notice::account::{RevisedAccounts, Sides};
use crate::notice::calculation::Calculation;
use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::notice::revision::RevisedPart;
use crate::pricing::{Month, Topic};

#[derive(Serialize)]
pub struct Chapter<'a> {
    title: &'a str,
    /// The month whose prices are used, as its tariff calls it.
    month: String,
    /// Old and new, for what changes only.
    sides: Vec<Sides>,
    /// The supplier's notes on the second sets that come or change.
    set_notes: IndexSet<&'a str>,
    /// Whether terms are stated without tax before, and after.
    untaxed: [bool; 2],
    /// How each term that changes is worked out.
    methods: Vec<MethodView<'a>>,
    prices: PriceTable,
    past: Option<Past>,
    items: Vec<ItemView<'a>>,
    cases: Vec<CaseView<'a>>,
    case_notes: &'a [String],
}

#[derive(Serialize)]
pub struct ItemView<'a> {
    title: &'a str,
    paragraphs: &'a [String],
}

impl<'a> Chapter<'a> {
    pub fn of(calculation: &'a Calculation, revised: &'a RevisedPart, labels: &'a Labels) -> Self {
        let part = revised.part;
        let from = calculation.month;
        let lines = Lines::of(&calculation.sheet, revised, labels);
        let is_untaxed =
            |month| part.members.iter().any(|it| it.tariff.is_stated_without_tax(month));
        Self {
            title: &part.title,
            month: japanese::tariff_month(calculation.notice.priced_in(from), part.month_kind()),
            sides: RevisedAccounts::of(calculation, revised, labels).sides(),
            set_notes: set_notes(revised, from),
            untaxed: [from - 1, from].map(is_untaxed),
            methods: methods::list(calculation, revised, labels),
            prices: lines.table(revised),
            past: Past::of(&lines, revised),
            items: ItemView::list(part),
            cases: CaseView::list(calculation, part, labels),
            case_notes: &part.case_notes,
        }
    }
}

impl<'a> ItemView<'a> {
    pub fn list(part: &'a Part) -> Vec<Self> {
        part.items.iter().map(|it| Self { title: &it.title, paragraphs: &it.paragraphs }).collect()
    }
}

fn set_notes<'a>(revised: &'a RevisedPart, from: Month) -> IndexSet<&'a str> {
    let mut notes = IndexSet::new();
    for tariff in &revised.tariffs {
        let of_sets = || tariff.outline.iter().filter(|difference| difference.topic != Topic::Row);
        let sets = tariff.member.tariff.sets_in(from);
        let changed = sets.filter(|set| of_sets().any(|it| it.item.label == set.label));
        notes.extend(changed.filter_map(|set| set.note.as_deref()));
    }
    notes
}
