//! A new revision notice, for one of the coming revisions.

use crate::app::field::{Control, Field};
use crate::app::form::{FormPage, Link, Section, choice, month_field, typed_paragraphs};
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::change::notices::CreateRevision;
use crate::inputs::keys::part;
use crate::inputs::{Inputs, typed};
use crate::message::msg;
use crate::problem::Result;
use crate::workspace::Workspace;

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
    page.show(visit)
}

fn prefilled(tariff: &str, from: &str) -> String {
    format!("revision-notice?tariff={}&from={}", encoded(tariff), encoded(from))
}

fn typed_revision(visit: &Visit) -> Option<CreateRevision> {
    Some(CreateRevision {
        tariff: visit.field("revised").into(),
        summary: typed_paragraphs(visit, SUMMARY).unwrap_or_default(),
        from: visit.needed("first", typed::month)?,
    })
}

fn fields(visit: &Visit, inputs: &Inputs) -> Vec<Field> {
    let files = CreateRevision::revisable(inputs).into_iter();
    let options = files.map(|file| choice(visit, file.id, file.name)).collect();
    let label = msg!("revisions-tariff");
    let from = typed::month(visit.field("from")).ok();
    vec![
        Field {
            options,
            ..visit.form_field("revised", label, Control::Choice, visit.field("tariff"))
        },
        month_field(visit, "first", msg!("revisions-month"), from),
        visit.form_field(SUMMARY, part::SUMMARY.label(), Control::Lines, ""),
    ]
}

fn coming(visit: &Visit, workspace: &Workspace) -> Vec<Link> {
    let mut coming = Vec::new();
    for file in CreateRevision::revisable(&workspace.inputs) {
        let months = CreateRevision::coming(&workspace.inputs, &file, workspace.opening_month());
        coming.extend(months.into_iter().map(|month| (month, file.id, file.name)));
    }
    coming.sort();
    let links = coming.into_iter().map(|(first, id, name)| {
        Link::new(visit, msg!("revisions-of", name, first), prefilled(id, &first.to_string()))
    });
    links.collect()
}
