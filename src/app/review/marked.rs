//! One side of the review. Each figure links to its derivation, and those that differ are marked.

use std::collections::HashMap;

use chrono::NaiveDate;

use super::selection::Selection;
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::inputs::{Notice, typed};
use crate::notice::Templates;
use crate::pricing::{Month, WrittenId};
use crate::problem::Result;
use crate::render::HTML_FILE;
use crate::workspace::Workspace;
use crate::workspace::preview::Preview;

const STYLE: &str = include_str!("../../../app/review/marks.css");

/// A notice's page, and what its figures are derived for.
struct Side {
    page: String,
    month: Month,
    as_of: NaiveDate,
}

/// A figure as `render::html` writes it.
struct Printed<'a> {
    offset: usize,
    id: &'a str,
    element: &'a str,
}

/// A month's draft, or with `old` the notice that it is compared with.
pub fn marked(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let templates = Templates::load(&visit.root)?;
    let notice = workspace.inputs.notice(visit.field("notice"))?;
    let selection = Selection::sent(visit, &workspace);
    let old = Side::old(&workspace, &templates, notice, typed::month(visit.field("against"))?);
    let new = Preview::under(&workspace, &templates, notice, &selection.request())
        .and_then(|draft| Side::draft(&draft, selection.month));
    let (shown, other) = if visit.has("old") { (old?, new.ok()) } else { (new?, old.ok()) };
    let derivation = format!(
        "{}explain?month={}&amp;as_of={}&amp;notice={}",
        visit.session.base,
        shown.month,
        shown.as_of,
        encoded(&notice.id)
    );
    let page = shown.linked(&derivation, other.as_ref());
    let page = page.replacen("</head>", &format!("<style>{STYLE}</style></head>"), 1);
    Ok(Reply { is_users: true, ..Reply::file("html", page) })
}

impl Side {
    fn draft(preview: &Preview, month: Month) -> Result<Self> {
        Ok(Self { page: preview.page()?, month, as_of: preview.date() })
    }

    /// What was published for a month, or else what would be.
    fn old(
        workspace: &Workspace,
        templates: &Templates,
        notice: &Notice,
        month: Month,
    ) -> Result<Self> {
        let Some(entry) = workspace.archive.comparable(notice, month) else {
            return Self::draft(&Preview::of(workspace, templates, notice, month, None)?, month);
        };
        let page = workspace.archive.read(&format!("{}/{HTML_FILE}", entry.address()))?;
        Ok(Self { page: String::from_utf8_lossy(&page).into(), month, as_of: entry.date })
    }

    fn linked(&self, derivation: &str, other: Option<&Self>) -> String {
        let others: HashMap<&str, Printed> =
            other.into_iter().flat_map(Self::figures).map(|figure| (figure.id, figure)).collect();
        let mut linked = String::new();
        let mut done = 0;
        for figure in self.figures().filter(|figure| !WrittenId(figure.id).is_history()) {
            let is_same = others.get(figure.id).is_some_and(|other| other.reads_like(&figure));
            let class = if is_same || other.is_none() { "figure" } else { "figure changed" };
            linked += &self.page[done.min(figure.offset)..figure.offset];
            linked += &format!(
                "<a class=\"{class}\" target=\"derivation\" href=\"{derivation}&amp;figure={}\">{}</a>",
                encoded(figure.id),
                figure.element
            );
            done = figure.offset + figure.element.len();
        }
        linked + &self.page[done..]
    }

    fn figures(&self) -> impl Iterator<Item = Printed<'_>> {
        const END: &str = "</span>";
        let page = self.page.as_str();
        page.match_indices("<span data-figure=\"").filter_map(move |(offset, opening)| {
            let (id, rest) = page[offset + opening.len()..].split_once("\">")?;
            // A minus sign has a span of its own.
            let (end, _) = rest.match_indices(END).nth(usize::from(rest.starts_with('<')))?;
            let element = &page[offset..page.len() - rest.len() + end + END.len()];
            Some(Printed { offset, id, element })
        })
    }
}

impl Printed<'_> {
    /// The same figure may be printed with a plus sign in one place and without in another.
    fn reads_like(&self, other: &Printed) -> bool {
        self.element.replace('+', "") == other.element.replace('+', "")
    }
}
