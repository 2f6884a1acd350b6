//! A new revision notice, for what is revised in a month, beside its preview.

use std::collections::BTreeMap;

use super::preview;
use crate::app::field::{Control, Field};
use crate::app::form::{FormPage, Link, Section, choice, month_field, query, typed_paragraphs};
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::change::notices::{CreateRevision, Revisable};
use crate::inputs::keys::part;
use crate::inputs::{Inputs, typed};
use crate::message::{Message, msg};
use crate::problem::Result;
use crate::workspace::Workspace;

const PREFILLED: [&str; 2] = ["tariff", "from"];
const SUMMARY: &str = "new/summary";

pub fn edit(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    if visit.form.is_post
        && let Some(change) = typed_revision(visit)
        && let Some(saved) = visit.submit(&change)
    {
        return visit.go(&format!("revision-notice?id={}&done=saved", encoded(&saved.outcome)));
    }
    // The address fills the form, and must do so again when the form comes back.
    let address = prefilled(visit.field("tariff"), visit.field("from"));
    let heading = msg!("notices-new-revision");
    let mut page = FormPage::new(visit, heading, address, msg!("notices-go-on"));
    let coming = coming(visit, &workspace);
    if !coming.is_empty() {
        page.sections.push(Section::of_links(visit, msg!("revisions-coming"), coming));
    }
    let fields = fields(visit, &workspace.inputs);
    page.sections.push(Section::new(visit, msg!("revisions-what"), vec![fields]));
    page.preview = Some(format!("revision-preview?{}", query(visit, &PREFILLED)));
    page.show(visit)
}

/// The notice that would be made: from what is typed, or at first from the address.
pub fn preview(visit: &Visit) -> Result<Reply> {
    let change = if visit.form.is_post {
        typed_revision(visit)
    } else {
        let subject = visit.has("tariff").then(|| visit.field("tariff").into());
        visit.needed("from", typed::month).map(|from| CreateRevision {
            subject,
            from,
            summary: Vec::new(),
        })
    };
    let supposed = change.and_then(|change| visit.suppose(&change));
    let (after, id) = supposed.map(|it| (it.after, it.outcome)).unzip();
    preview::show(visit, after, &id.unwrap_or_default(), None)
}

fn prefilled(subject: &str, from: &str) -> String {
    format!("revision-notice?tariff={}&from={}", encoded(subject), encoded(from))
}

fn typed_revision(visit: &Visit) -> Option<CreateRevision> {
    Some(CreateRevision {
        subject: visit.has("revised").then(|| visit.field("revised").into()),
        summary: typed_paragraphs(visit, SUMMARY).unwrap_or_default(),
        from: visit.needed("first", typed::month)?,
    })
}

fn fields(visit: &Visit, inputs: &Inputs) -> Vec<Field> {
    let mut options = vec![choice(visit, "", msg!("revisions-everything"))];
    options.extend(Revisable::all(inputs).iter().map(|it| choice(visit, it.key(), it.name())));
    let label = msg!("revisions-tariff");
    let from = typed::month(visit.field("from")).ok();
    vec![
        month_field(visit, "first", msg!("revisions-month"), from),
        Field {
            options,
            ..visit.form_field("revised", label, Control::Choice, visit.field("tariff"))
        },
        visit.form_field(SUMMARY, part::SUMMARY.label(), Control::Lines, ""),
    ]
}

/// A link for each month, to all that is revised in it.
fn coming(visit: &Visit, workspace: &Workspace) -> Vec<Link> {
    let inputs = &workspace.inputs;
    let mut coming: BTreeMap<_, Vec<&str>> = BTreeMap::new();
    for revisable in Revisable::all(inputs) {
        for month in revisable.coming(inputs, workspace.opening_month()) {
            coming.entry(month).or_default().push(revisable.name());
        }
    }
    let links = coming.into_iter().map(|(first, names)| {
        let name = Message::joined(names, " / ");
        Link::new(visit, msg!("revisions-of", name, first), prefilled("", &first.to_string()))
    });
    links.collect()
}
