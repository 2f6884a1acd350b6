//! A revision notice, made from a tariff's coming version and from the model bills on it.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use toml_edit::{ArrayOfTables, DocumentMut, Item, Table, Value};

use super::{names, preview, wording};
use crate::app::field::{Control, Field};
use crate::app::form::{FormPage, Link, Section, choice, month_field};
use crate::app::ids;
use crate::app::reply::{Reply, encoded};
use crate::app::setting::Setting;
use crate::app::terms::holders::includers;
use crate::app::visit::Visit;
use crate::inputs::edit::{Edit, item_at};
use crate::inputs::{Inputs, Notice, changes, typed};
use crate::message::{Message, msg};
use crate::pricing::{Customer, Month, Tariff};
use crate::problem::{Place, Problem, Result};
use crate::workspace::{Workspace, change};

struct NewRevision<'a> {
    workspace: &'a Workspace,
    id: String,
    from: Month,
    tariffs: Vec<&'a Tariff>,
    summary: Option<Value>,
}

pub fn edit(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let heading = msg!("notices-new-revision");
    // The address fills the form, and must do so again when the form comes back.
    let [tariff, from] = ["tariff", "from"].map(|name| encoded(visit.field(name)));
    let address = format!("revision-notice?tariff={tariff}&from={from}");
    let mut page = FormPage::new(visit, heading, address, msg!("notices-go-on"));
    if visit.form.is_post
        && let Some(new) = NewRevision::typed(visit, &workspace)
    {
        let priced_in = new.stand_in_month()?;
        if visit.save_saying(&[new.file(priced_in)?], new.said(visit, priced_in)) {
            return visit.go(&format!("revision-notice?id={}&done=saved", encoded(&new.id)));
        }
    }
    let coming = coming(visit, &workspace);
    if !coming.is_empty() {
        page.sections.push(Section::of_links(visit, msg!("revisions-coming"), coming));
    }
    page.sections.push(Section::new(
        visit,
        msg!("revisions-what"),
        vec![fields(visit, &workspace)],
    ));
    page.show(visit)
}

/// Customers are not told of a utility's formula that is only there to be included.
fn revisable(workspace: &Workspace) -> impl Iterator<Item = &Tariff> {
    names::announceable(workspace).filter(|tariff| !is_only_included(&workspace.inputs, tariff))
}

fn is_only_included(inputs: &Inputs, tariff: &Tariff) -> bool {
    let mut announced = inputs.notices.iter().flat_map(Notice::tariffs);
    !includers(inputs, tariff.file_id()).is_empty() && announced.all(|own| own.id != tariff.id)
}

fn summary() -> Setting {
    wording::paragraphs(Place::file("new").under("summary"), msg!("revisions-summary"), &[])
}

fn fields(visit: &Visit, workspace: &Workspace) -> Vec<Field> {
    let files: IndexMap<&str, &str> =
        revisable(workspace).map(|tariff| (tariff.file_id(), tariff.family_name())).collect();
    let options = files.into_iter().map(|(id, name)| choice(visit, id, name)).collect();
    let tariff = visit.form_field(
        "revised",
        msg!("revisions-tariff"),
        Control::Choice,
        visit.field("tariff"),
    );
    let from = typed::month(visit.field("from")).ok();
    vec![
        Field { options, ..tariff },
        month_field(visit, "first", msg!("revisions-month"), from),
        summary().field(visit),
    ]
}

fn coming(visit: &Visit, workspace: &Workspace) -> Vec<Link> {
    let due = workspace.opening_month();
    let mut coming = BTreeSet::new();
    for tariff in revisable(workspace) {
        let months = revised_months(workspace, tariff).into_iter().filter(|month| *month >= due);
        coming.extend(months.map(|month| (month, tariff.file_id(), tariff.family_name())));
    }
    let mut links = Vec::new();
    for (month, id, name) in coming {
        let label = msg!("revisions-of", name, first = visit.month_name(month));
        links.push(Link::new(
            visit,
            label,
            format!("revision-notice?tariff={}&from={month}", encoded(id)),
        ));
    }
    links
}

/// The months in which a term, or the plan of a model bill, gets a new version.
fn revised_months(workspace: &Workspace, tariff: &Tariff) -> BTreeSet<Month> {
    let terms = tariff.terms.iter().flat_map(|term| term.versions.versions());
    let mut months: BTreeSet<Month> = terms.map(|version| version.period.first).collect();
    // Its first version revises nothing.
    months.pop_first();
    let notices = workspace.inputs.notices.iter().filter_map(Notice::monthly);
    let bills =
        notices.filter(|own| own.tariff.id == tariff.id).flat_map(|own| own.bills.versions());
    for customer in bills.flat_map(|bill| &bill.terms) {
        months
            .extend(customer.plan.rates.versions().iter().skip(1).map(|rates| rates.period.first));
    }
    months.retain(|month| tariff.period.contains(*month) && tariff.period.contains(*month - 1));
    months
}

impl<'a> NewRevision<'a> {
    fn typed(visit: &Visit, workspace: &'a Workspace) -> Option<Self> {
        let summary = summary().typed(visit);
        let from = visit.needed("first", typed::month)?;
        let tariffs: Vec<&Tariff> = revisable(workspace)
            .filter(|tariff| tariff.file_id() == visit.field("revised"))
            .filter(|tariff| revised_months(workspace, tariff).contains(&from))
            .collect();
        if tariffs.is_empty() {
            let problem = Problem::of(msg!("revisions-none", first = visit.month_name(from)));
            visit.object("first", problem);
            return None;
        }
        let id = ids::for_notice(workspace, &format!("revision-{from}"));
        Some(Self { workspace, id, from, tariffs, summary })
    }

    /// A recent month whose prices serve, if those of the revision's own month are not known.
    fn stand_in_month(&self) -> Result<Option<Month>> {
        if self.can_be_priced(None)? {
            return Ok(None);
        }
        for month in preview::recent_months(self.workspace) {
            if month < self.from && self.can_be_priced(Some(month))? {
                return Ok(Some(month));
            }
        }
        Ok(None)
    }

    fn can_be_priced(&self, priced_in: Option<Month>) -> Result<bool> {
        let inputs = &self.workspace.inputs;
        let after = change::preview(&inputs.root, inputs.today, &[self.file(priced_in)?])?;
        Ok(preview::draft(&after, after.inputs.notice(&self.id)?, self.from).is_ok())
    }

    fn file(&self, priced_in: Option<Month>) -> Result<Edit> {
        let mut top = changes::block([
            ("name", format!("{}の見直し", self.tariffs[0].family_name()).into()),
            ("layout", "revision".into()),
            ("from", self.from.to_string().into()),
        ]);
        top.extend(priced_in.map(|month| ("priced_in", month.to_string())));
        let parts = self.tariffs.iter().map(|tariff| self.part(tariff));
        top.insert("part", Item::ArrayOfTables(parts.collect::<Result<_>>()?));
        let text = DocumentMut::from(top).to_string();
        Ok(Edit::Create { file: format!("inputs/notices/{}.toml", self.id), text })
    }

    fn part(&self, tariff: &Tariff) -> Result<Table> {
        let mut part = changes::block([
            ("id", tariff.id.as_str().into()),
            ("title", tariff.name.as_str().into()),
            ("tariff", tariff.id.as_str().into()),
        ]);
        part.extend(self.summary.clone().map(|summary| ("summary", summary)));
        let mut cases = ArrayOfTables::new();
        for (at, customer) in self.customers(tariff).enumerate() {
            cases.push(changes::block([
                ("id", format!("case-{}", at + 1).into()),
                ("label", customer.plan.name.as_str().into()),
                ("bill", self.bill(customer)?),
            ]));
        }
        if !cases.is_empty() {
            part.insert("case", Item::ArrayOfTables(cases));
        }
        Ok(part)
    }

    /// The model customers on a tariff, if their plans have rates on both sides of the revision.
    fn customers(&self, tariff: &Tariff) -> impl Iterator<Item = &'a Customer> {
        let from = self.from;
        let notices =
            self.workspace.inputs.notices.iter().filter(move |notice| notice.period.contains(from));
        notices
            .filter_map(Notice::monthly)
            .filter(move |own| own.tariff.id == tariff.id)
            .filter_map(move |own| own.bills.terms(from))
            .filter(move |customer| customer.plan.rates.terms(from - 1).is_some())
    }

    /// A model bill as its notice has it, less its months.
    fn bill(&self, customer: &Customer) -> Result<Value> {
        let item = item_at(&self.workspace.inputs.root, &customer.place)?;
        let block = item.and_then(|item| item.into_table().ok()).unwrap_or_default();
        let mut bill = block.into_inline_table();
        bill.retain(|key, _| !["from", "until"].contains(&key));
        bill.insert("row", customer.row.as_str().into());
        bill.fmt();
        Ok(bill.into())
    }

    fn said(&self, visit: &Visit, priced_in: Option<Month>) -> Vec<Message> {
        let tariffs = Message::joined(self.tariffs.iter().map(|tariff| &tariff.name), " / ");
        let mut said =
            vec![msg!("revisions-will-create", tariffs, first = visit.month_name(self.from))];
        said.extend(
            priced_in.map(|month| msg!("revisions-will-borrow", other = visit.month_name(month))),
        );
        said
    }
}
