//! The parts of a rate-revision notice.

use std::sync::Arc;

use chrono::NaiveDate;
use indexmap::IndexMap;

use super::fields::{Table, Value};
use super::keys::{self, case, case_bill, part, part_item, quoted, revision};
use super::references::References;
use super::{customer, references, versions};
use crate::message::msg;
use crate::pricing::{
    Area, Branch, Case, CaseAmounts, Month, MonthKind, Need, Period, Plan, Quoted, Row, Tariff,
};
use crate::problem::Place;

/// The most months that a notice prices both sides in.
const MOST_COMPARED: i32 = 60;

pub struct Revision {
    pub announced: Option<NaiveDate>,
    /// The month whose prices both sides use, if not the revision's own.
    pub priced_in: Option<Month>,
    pub compare: Compare,
    pub percent_decimals: i32,
    /// 申請中: applied for, and not yet approved.
    pub pending_approval: bool,
    pub parts: Vec<Part>,
}

/// The past months whose prices show what the change would have meant.
#[derive(Clone, Copy, PartialEq)]
pub enum Compare {
    /// The twelve before the announcement.
    LastYear,
    Months(Period),
    Never,
}

/// One chapter: a tariff and plans before and after, free text, or both.
pub struct Part {
    pub id: String,
    pub place: Place,
    pub title: String,
    /// Its tariff, or that of each area from north to south.
    pub members: Vec<Member>,
    /// Those that it lists and those of its cases, each with its id.
    pub plans: Vec<(String, Arc<Plan>)>,
    pub summary: Vec<String>,
    pub items: Vec<PartItem>,
    pub cases: Vec<Case>,
    pub case_notes: Vec<String>,
}

/// One tariff of a part.
pub struct Member {
    pub tariff: Arc<Tariff>,
    /// Where its figures stand: under the part's id, and then its own if the part has areas.
    pub branch: Branch,
    pub rows: Vec<String>,
}

/// Free text under a title of its own.
pub struct PartItem {
    pub title: String,
    pub paragraphs: Vec<String>,
}

impl Revision {
    /// Without `announced`, it is announced on the day `issued`, but not after its own month `from`.
    pub fn compared_months(&self, from: Month, issued: NaiveDate) -> Option<Period> {
        let announced = self.announced.map_or(Month::of(issued).min(from), Month::of);
        match self.compare {
            Compare::LastYear => Some(Period { first: announced - 12, last: announced - 1 }),
            Compare::Months(months) => Some(months),
            Compare::Never => None,
        }
    }

    pub fn members(&self) -> impl Iterator<Item = &Member> {
        self.parts.iter().flat_map(|part| &part.members)
    }

    /// What both sides of a revision from `from` need, to be priced in `month`.
    pub fn needs(&self, from: Month, month: Month) -> Vec<Need<'_>> {
        let mut needs = Vec::new();
        for Member { tariff, .. } in self.members() {
            for side in [from - 1, from] {
                needs.extend(tariff.needs(month, side, 0));
                for set in tariff.sets_in(side) {
                    needs.extend(tariff.needs(
                        month,
                        set.parameters_of.unwrap_or(side),
                        set.market_delay,
                    ));
                }
            }
        }
        needs
    }
}

impl Part {
    pub fn case(&self, id: &str) -> Option<&Case> {
        self.cases.iter().find(|case| case.id == id)
    }

    pub fn member(&self, tariff: &str) -> Option<&Member> {
        self.members.iter().find(|member| member.tariff.id == tariff)
    }

    pub fn member_of(&self, case: &Case) -> Option<&Member> {
        self.member(case.tariff.as_ref()?)
    }

    /// Whether its `tariff` is one with `areas`, so that a case must say which it is on.
    pub fn has_areas(&self) -> bool {
        self.members.iter().any(|member| member.branch != self.branch())
    }

    pub fn month_kind(&self) -> MonthKind {
        self.members.first().map_or(MonthKind::Billing, |member| member.tariff.month_kind)
    }

    /// Where the figures stand that belong to no tariff of it.
    pub fn branch(&self) -> Branch {
        Branch::of_part(&self.id, &self.title)
    }

    pub fn branch_of(&self, case: &Case) -> Branch {
        self.member_of(case).map_or_else(|| self.branch(), |member| member.branch.clone())
    }
}

impl Member {
    pub fn rows_in(&self, month: Month) -> Vec<&Row> {
        self.all_rows().filter(|row| row.period.contains(month)).collect()
    }

    pub fn all_rows(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter_map(|id| self.tariff.row(id))
    }
}

/// `from` is the revision's month.
pub fn read(file: &Table, known: &References, from: Month) -> Option<Revision> {
    let announced = file.get(revision::ANNOUNCED).and_then(|date| date.date());
    if file.items(revision::PART).is_empty() {
        return file.refuse(msg!("revision-has-no-part"), msg!("add-part"));
    }
    let parts = versions::with_ids(file.blocks(revision::PART, part::ALL));
    Some(Revision {
        announced,
        priced_in: file.get(revision::PRICED_IN).and_then(|month| month.month()),
        compare: compare(file).unwrap_or(Compare::LastYear),
        percent_decimals: file
            .get(revision::PERCENT_DECIMALS)
            .and_then(|count| count.count_of(revision::PERCENT_DECIMALS))
            .unwrap_or(1),
        pending_approval: file.flag(revision::PENDING_APPROVAL).unwrap_or(false),
        parts: parts.into_iter().filter_map(|(id, block)| part(id, &block, known, from)).collect(),
    })
}

fn compare(file: &Table) -> Option<Compare> {
    let value = file.get(revision::COMPARE)?;
    if let Some(is_wanted) = value.as_bool() {
        return Some(if is_wanted { Compare::LastYear } else { Compare::Never });
    }
    let months = value.months()?;
    if months.length() > MOST_COMPARED {
        return value.reject(msg!("compare-too-long", limit = MOST_COMPARED));
    }
    Some(Compare::Months(months))
}

fn part(id: Option<String>, block: &Table, known: &References, from: Month) -> Option<Part> {
    let title = block.need_text(part::TITLE);
    let mut part = Part {
        id: id.clone().unwrap_or_default(),
        place: block.place(),
        title: title.clone().unwrap_or_default(),
        members: Vec::new(),
        plans: Vec::new(),
        summary: block.paragraphs(part::SUMMARY),
        items: block.blocks(part::ITEM, part_item::ALL).iter().filter_map(item).collect(),
        cases: Vec::new(),
        case_notes: block.paragraphs(part::CASE_NOTES),
    };
    if let Some(reference) = block.get(part::TARIFF) {
        part.members = members(&part, block, reference, known, from)?;
    }
    let cases = versions::with_ids(block.blocks(part::CASE, case::ALL)).into_iter();
    part.cases = cases.filter_map(|(id, block)| case(id, &block, known, &part, from)).collect();
    part.plans = plans(block, &part.cases, known);
    id.and(title).and(Some(part))
}

/// The tariff that `reference` names, or those of its areas that have customers before `from`.
fn members(
    part: &Part,
    block: &Table,
    reference: Value,
    known: &References,
    from: Month,
) -> Option<Vec<Member>> {
    let id = reference.text()?;
    let mut tariffs = known.tariffs(block, reference)?;
    if let [only] = tariffs[..]
        && only.id == id
    {
        let rows = references::rows(block, only)?;
        return Some(vec![Member { tariff: only.clone(), branch: part.branch(), rows }]);
    }
    let chosen = references::rows_among(block, &tariffs)?;
    tariffs.retain(|tariff| tariff.period.contains(from - 1));
    tariffs.sort_by_key(|tariff| Area::north_to_south(tariff.area));
    let mut members = Vec::new();
    for tariff in tariffs {
        let rows = Vec::from_iter(chosen.iter().filter(|row| tariff.row(row).is_some()).cloned());
        let branch = Branch::of_part(&format!("{}.{}", part.id, tariff.id), &tariff.name);
        members.extend((!rows.is_empty()).then(|| Member { tariff: tariff.clone(), branch, rows }));
    }
    if members.is_empty() {
        return reference.reject(msg!("notice-has-no-tariff", month = from - 1));
    }
    Some(members)
}

fn plans(block: &Table, cases: &[Case], known: &References) -> Vec<(String, Arc<Plan>)> {
    let listed = block.items(part::PLANS).into_iter().filter_map(|id| known.plans.resolve(id));
    let of_cases = cases.iter().filter_map(Case::customer).map(|customer| &customer.plan);
    let mut plans = IndexMap::new();
    for plan in of_cases.chain(listed) {
        let mut all = known.plans.items.iter();
        let own = all.find(|(_, own)| own.as_ref().is_some_and(|own| Arc::ptr_eq(own, plan)));
        plans.extend(own.map(|(id, _)| (id.clone(), plan.clone())));
    }
    Vec::from_iter(plans)
}

fn item(block: &Table) -> Option<PartItem> {
    Some(PartItem {
        title: block.need_text(part_item::TITLE)?,
        paragraphs: block.paragraphs(part_item::TEXT),
    })
}

/// A model customer's bills before and after: quoted from a source, or computed.
fn case(
    id: Option<String>,
    block: &Table,
    known: &References,
    part: &Part,
    from: Month,
) -> Option<Case> {
    let label = block.need_text(case::LABEL);
    let mut member = part.members.first().filter(|_| !part.has_areas());
    let amounts = match (block.get(case::QUOTED), block.get(case::BILL)) {
        (Some(value), None) => CaseAmounts::Quoted(Box::new(quoted(&value.table(quoted::ALL)?)?)),
        (None, Some(bill)) => {
            let bill = bill.table(&[keys::customer::ALL, case_bill::ALL].concat())?;
            if part.has_areas() || bill.get(case_bill::TARIFF).is_some() {
                member = Some(billed_member(&bill, part)?);
            }
            let tariff = member.map(|member| &*member.tariff);
            if tariff.is_some_and(|tariff| tariff.period.last < from) {
                return bill.reject(msg!("case-on-ended-tariff", month = from));
            }
            let rows = member.map_or(&[][..], |member| &member.rows);
            CaseAmounts::Computed(Box::new(customer::read(&bill, known.plans, tariff, rows)?))
        }
        _ => return block.refuse(msg!("quoted-or-bill"), msg!("give-one-of-them")),
    };
    let id = id?;
    if member.is_some_and(|member| member.tariff.row(&id).is_some()) {
        return block.refuse(msg!("case-id-taken", id), msg!("rename-case"));
    }
    let tariff = member.map(|member| member.tariff.id.clone());
    Some(Case { id, label: label?, place: block.place(), tariff, amounts })
}

fn billed_member<'a>(bill: &Table, part: &'a Part) -> Option<&'a Member> {
    if part.members.is_empty() {
        return bill.reject(msg!("bill-needs-tariff"));
    }
    let named = bill.text(case_bill::TARIFF).and_then(|id| part.member(&id));
    named.or_else(|| {
        let ids = Vec::from_iter(part.members.iter().map(|member| member.tariff.id.as_str()));
        bill.reject(msg!("case-needs-tariff", ids = ids.join(", ")))
    })
}

fn quoted(table: &Table) -> Option<Quoted> {
    let provenance = table.provenance();
    let [before, after] =
        [quoted::BEFORE, quoted::AFTER].map(|key| provenance.required(table, key));
    let [contract, usage, source] =
        [quoted::CONTRACT, quoted::USAGE, quoted::SOURCE].map(|key| table.need_text(key));
    let rounded = if customer::in_ten_thousands(table) {
        let [difference, percent] =
            [quoted::DIFFERENCE, quoted::PERCENT].map(|key| provenance.required(table, key));
        Some((difference?, percent?))
    } else if let Some(value) = table.get(quoted::DIFFERENCE).or(table.get(quoted::PERCENT)) {
        return value.refuse(msg!("key-is-derived", key = value.key), msg!("remove-key"));
    } else {
        None
    };
    source.and(Some(Quoted {
        before: before?,
        after: after?,
        rounded,
        contract: contract?,
        usage: usage?,
    }))
}
