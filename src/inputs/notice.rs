//! `notices/ID.toml`: which tariff is announced, how, and by whom.

use std::sync::Arc;

use super::fields::Table;
use super::keys::{self, Key, brand, notice};
use super::monthly::Monthly;
use super::overview::Overview;
use super::references::References;
use super::revision::{Part, Revision};
use super::settings::Brand;
use super::wording::Wording;
use super::{monthly, overview, revision, wording};
use crate::message::{Message, msg, named};
use crate::pricing::{Area, Customer, Month, MonthKind, Period, Row, Tariff, Version};
use crate::problem::{Place, Problem};

/// The keys that only some layouts take.
const OF_LAYOUTS: [&[Key]; 4] =
    [keys::recurring::ALL, keys::monthly::ALL, keys::overview::ALL, keys::revision::ALL];

pub fn keys() -> Vec<Key> {
    [notice::ALL, &OF_LAYOUTS.concat(), brand::ALL].concat()
}

/// How a notice is laid out. Each layout has its templates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Comparison,
    Breakdown,
    Letter,
    Revision,
    Overview,
}

impl Layout {
    const ALL: [Self; 5] =
        [Self::Comparison, Self::Breakdown, Self::Letter, Self::Revision, Self::Overview];

    /// Those that announce one tariff.
    pub const SINGLE: [Self; 3] = [Self::Comparison, Self::Breakdown, Self::Letter];

    pub fn name(self) -> Message {
        match self {
            Self::Comparison => msg!("notices-layout-comparison"),
            Self::Breakdown => msg!("notices-layout-breakdown"),
            Self::Letter => msg!("notices-layout-letter"),
            Self::Overview => msg!("notices-layout-overview"),
            Self::Revision => msg!("notices-layout-revision"),
        }
    }

    pub fn key(self) -> &'static str {
        match self {
            Self::Comparison => "comparison",
            Self::Breakdown => "breakdown",
            Self::Letter => "letter",
            Self::Revision => "revision",
            Self::Overview => "overview",
        }
    }
}

pub struct Notice {
    pub id: String,
    pub place: Place,
    pub layout: Layout,
    pub period: Period,
    /// What the notice goes by in lists and under its title.
    pub name: String,
    /// Whether its file gives the name.
    pub is_named: bool,
    pub audience: Option<String>,
    pub brand: Brand,
    pub wording: Wording,
    pub body: Body,
}

/// What a notice announces.
pub enum Body {
    Monthly(Monthly),
    Overview(Overview),
    Revision(Revision),
}

impl Notice {
    /// The top of its file.
    pub fn top(&self) -> Place {
        Place::file(self.place.file.clone())
    }

    pub fn revision(&self) -> Option<&Revision> {
        if let Body::Revision(revision) = &self.body { Some(revision) } else { None }
    }

    /// A part of a revision notice.
    pub fn part(&self, id: &str) -> Option<&Part> {
        self.revision()?.parts.iter().find(|part| part.id == id)
    }

    /// One of its tariffs, which an overview has again for each time that it came back.
    /// A notice of one tariff needs no id.
    pub fn parts_of(&self, tariff: Option<&str>) -> Vec<&Monthly> {
        let is_meant =
            |part: &&Monthly| !part.is_in_an_overview() || Some(part.tariff.id.as_str()) == tariff;
        let mut parts = Vec::from_iter(self.parts().iter().filter(is_meant));
        parts.sort_by_key(|part| part.period.first);
        parts
    }

    /// The first month in which it announces that tariff.
    pub fn first_month_of(&self, tariff: Option<&str>) -> Option<Month> {
        Some(self.parts_of(tariff).first()?.period.first.max(self.period.first))
    }

    /// The model bills of that tariff, each with the months in which it prints that one.
    pub fn bills(&self, tariff: Option<&str>) -> Vec<(Period, &Version<Customer>)> {
        let parts = self.parts_of(tariff);
        let Some((first, last)) = parts.first().zip(parts.last()) else { return Vec::new() };
        let listed = Period { first: first.period.first, last: last.period.last };
        let printed = |bill: &Version<Customer>| bill.period.overlap(listed)?.overlap(self.period);
        first.bills.versions().iter().filter_map(|bill| Some((printed(bill)?, bill))).collect()
    }

    /// The customers of its model bills or its cases, each with the tariff that they are on.
    pub fn customers(&self) -> Vec<(Option<&Tariff>, &Customer)> {
        let mut customers = Vec::new();
        for part in self.parts() {
            let own = part.bills.versions().iter().flat_map(|bill| &bill.terms);
            customers.extend(own.map(|customer| (Some(&*part.tariff), customer)));
        }
        for part in self.revision().iter().flat_map(|revision| &revision.parts) {
            for case in &part.cases {
                let tariff = part.member_of(case).map(|member| &*member.tariff);
                customers.extend(case.customer().map(|customer| (tariff, customer)));
            }
        }
        customers
    }

    /// Its one tariff, unless it is an overview or a revision.
    pub fn monthly(&self) -> Option<&Monthly> {
        if let Body::Monthly(monthly) = &self.body { Some(monthly) } else { None }
    }

    /// What people's lists of notices are sorted by. Those of several tariffs come first.
    pub fn north_to_south(&self) -> impl Ord + use<> {
        self.monthly().map(|part| Area::north_to_south(part.tariff.area))
    }

    /// Each tariff that it announces in any month: none for a revision.
    pub fn parts(&self) -> &[Monthly] {
        match &self.body {
            Body::Monthly(monthly) => std::slice::from_ref(monthly),
            Body::Overview(overview) => &overview.parts,
            Body::Revision(_) => &[],
        }
    }

    /// Those of them that it announces in `month`.
    pub fn parts_in(&self, month: Month) -> impl Iterator<Item = &Monthly> {
        // Outside its own months a notice is still recomputed for comparison, with its nearest tariffs.
        let month = month.clamp(self.period.first, self.period.last);
        self.parts().iter().filter(move |part| part.period.contains(month))
    }

    /// Whether the tariff is among its parts in `month`.
    pub fn has_tariff_in(&self, tariff: &Tariff, month: Month) -> bool {
        self.parts_in(month).any(|part| part.tariff.id == tariff.id)
    }

    /// Whether it was issued in `month` before the tariff's area joined, so that nobody was billed
    /// that tariff's price. The month before its own first is another case: that is marked 参考値.
    pub fn had_yet_to_serve(&self, tariff: &Tariff, month: Month) -> bool {
        self.period.contains(month) && month < tariff.period.first
    }

    /// What it goes by in a month. A tariff that joins later does not rename the earlier months.
    pub fn name_in(&self, month: Month) -> &str {
        match &self.body {
            Body::Overview(overview) if !self.is_named => overview.name(month),
            _ => &self.name,
        }
    }

    /// The months before the previous one that the notice of `month` prints, latest first.
    pub fn earlier_months(&self, month: Month) -> impl Iterator<Item = Month> + use<> {
        let count = if let Body::Overview(overview) = &self.body {
            overview.months.unwrap_or(0)
        } else {
            0
        };
        (2..count).map(move |back| month - back)
    }

    pub fn tariffs(&self) -> impl Iterator<Item = &Tariff> {
        let tariffs: Vec<_> = match &self.body {
            Body::Revision(revision) => revision.members().map(|member| &member.tariff).collect(),
            _ => self.parts().iter().map(|part| &part.tariff).collect(),
        };
        tariffs.into_iter().map(Arc::as_ref)
    }

    pub fn tariffs_in(&self, month: Month) -> impl Iterator<Item = &Tariff> {
        self.printed_rows(month).into_iter().map(|(tariff, _)| tariff)
    }

    /// Each tariff, with the rows of it that are printed in `month`.
    pub fn printed_rows(&self, month: Month) -> Vec<(&Tariff, Vec<&Row>)> {
        match &self.body {
            Body::Monthly(_) | Body::Overview(_) => {
                self.parts_in(month).map(|part| (&*part.tariff, part.rows_in(month))).collect()
            }
            Body::Revision(revision) => {
                revision.members().map(|it| (&*it.tariff, it.rows_in(month))).collect()
            }
        }
    }

    /// The month whose prices the notice of `month` uses.
    pub fn priced_in(&self, month: Month) -> Month {
        if let Body::Revision(Revision { priced_in: Some(other), .. }) = self.body {
            other
        } else {
            month
        }
    }

    /// From the earliest month that the notice of `month` compares with, to that month.
    pub fn compared_months(&self, month: Month) -> Period {
        Period { first: self.earlier_months(month).last().unwrap_or(month - 1), last: month }
    }

    pub fn month_kind(&self) -> MonthKind {
        MonthKind::from_flag(self.tariffs().any(|tariff| tariff.month_kind == MonthKind::Use))
    }

    pub fn not_issued_in(&self, month: Month) -> Problem {
        let message = msg!(
            "notice-not-issued",
            id = named(&self.id, &self.name),
            period = self.period,
            month
        );
        self.place.problem(message, msg!("choose-another-month"))
    }
}

pub fn read(id: &str, file: &Table, known: &References) -> Option<Notice> {
    let brand = known.brand.overridden(file, known.root);
    if brand.publisher.is_none() && file.get(brand::PUBLISHER).is_none() {
        file.refuse::<()>(msg!("publisher-is-missing"), msg!("add-publisher"));
    }
    let period = file.dated();
    let name = file.text(notice::NAME);
    let audience = file.text(notice::AUDIENCE);
    let wording = wording::read(file, period);
    let layout = file.need(notice::LAYOUT)?.choice(&Layout::ALL, Layout::key)?;
    refuse_keys_of_other_layouts(file, layout);
    let body = match layout {
        Layout::Revision => Body::Revision(revision::read(file, known, period?.first)?),
        Layout::Overview => Body::Overview(overview::read(file, known)?),
        _ => Body::Monthly(monthly::read(file, known)?),
    };
    let period = months_of_issue(file, &body, period?)?;
    let is_named = name.is_some();
    let name = name.or_else(|| match &body {
        Body::Monthly(monthly) => Some(monthly.tariff.name.clone()),
        Body::Overview(overview) => Some(overview.name(period.last).into()),
        Body::Revision(_) => file.need_text(notice::NAME),
    })?;
    Some(Notice {
        id: id.to_owned(),
        place: file.get(notice::FROM)?.place(),
        layout,
        period,
        name,
        is_named,
        audience,
        brand,
        wording,
        body,
    })
}

/// The months from `from` to `until`, but none after its last tariff has left.
fn months_of_issue(file: &Table, body: &Body, stated: Period) -> Option<Period> {
    let (period, empty_month) = match body {
        Body::Revision(_) => return Some(Period::single(stated.first)),
        Body::Monthly(part) => (part.period.overlap(stated), None),
        Body::Overview(overview) => {
            let period = stated.overlap(Period { last: overview.last_month(), ..stated });
            (period, overview.empty_month(stated))
        }
    };
    match (period, empty_month) {
        (Some(period), None) => Some(period),
        (_, month) => file
            .get(notice::FROM)?
            .reject(msg!("notice-has-no-tariff", month = month.unwrap_or(stated.first))),
    }
}

fn refuse_keys_of_other_layouts(file: &Table, layout: Layout) {
    let allowed = match layout {
        Layout::Revision => keys::revision::ALL.to_vec(),
        Layout::Overview => [keys::overview::ALL, keys::recurring::ALL].concat(),
        _ => [keys::monthly::ALL, keys::recurring::ALL].concat(),
    };
    for key in OF_LAYOUTS.concat() {
        if allowed.iter().all(|own| own.name != key.name)
            && let Some(value) = file.get(key)
        {
            let message = msg!("key-not-for-layout", layout = layout.key(), key);
            value.refuse::<()>(message, msg!("remove-key"));
        }
    }
}
