//! One side of a comparison. Each figure links to its derivation, and what deserves a look is marked.

use std::collections::{HashMap, HashSet};

use chrono::NaiveDate;

use super::selection::Selection;
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::diff::{self, Edit};
use crate::inputs::{Notice, typed};
use crate::notice::Templates;
use crate::pricing::{Month, WrittenId};
use crate::problem::Result;
use crate::render::{HTML_FILE, readback};
use crate::workspace::Workspace;
use crate::workspace::preview::Preview;

const STYLE: &str = include_str!("../../../app/review/marks.css");

/// The elements of a notice that hold a sentence, a heading or a label.
const WORDED: [&str; 10] = ["h1", "h2", "h3", "h4", "p", "li", "dt", "dd", "th", "td"];

/// A notice's page, and what its figures are derived for.
pub struct Side {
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
    let request = selection.request();
    let against = typed::month(visit.field("against"))?;
    let old = Side::old(&workspace, &templates, notice, against);
    let new = Preview::under(&workspace, &templates, notice, &request)
        .and_then(|draft| Side::draft(&draft, selection.month));
    let (mut shown, other) = if visit.has("old") { (old?, new.ok()) } else { (new?, old.ok()) };
    let derivation = format!(
        "{}explain?month={}&amp;as_of={}&amp;notice={}",
        visit.session.base,
        shown.month,
        shown.as_of,
        encoded(&notice.id)
    );
    let mut changed = HashSet::new();
    if let Some(other) = &other {
        changed = shown.figures_unlike(other);
        let key_figures = workspace.key_figures(&templates, notice, &request, against)?;
        changed.retain(|id| key_figures.contains(id));
        shown.mark_words_unlike(other);
    }
    let page = shown.linked(&derivation, &changed);
    let page = page.replacen("</head>", &format!("<style>{STYLE}</style></head>"), 1);
    Ok(Reply { is_users: true, ..Reply::file("html", page) })
}

impl Side {
    fn draft(preview: &Preview, month: Month) -> Result<Self> {
        Ok(Self { page: preview.page()?, month, as_of: preview.date() })
    }

    /// What was published for a month, or else what would be.
    pub fn old(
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

    /// The ids of its figures that `other` prints otherwise, or not at all.
    fn figures_unlike(&self, other: &Self) -> HashSet<String> {
        let others: HashMap<_, _> = other.figures().map(|figure| (figure.id, figure)).collect();
        let is_same =
            |figure: &Printed| others.get(figure.id).is_some_and(|other| other.reads_like(figure));
        self.figures().filter(|figure| !is_same(figure)).map(|figure| figure.id.into()).collect()
    }

    /// Marks each element that has a sentence which `other` lacks.
    fn mark_words_unlike(&mut self, other: &Self) {
        let others = sentences(&other.page);
        // This leaves out what speaks only of the edition, such as its date.
        let own: HashSet<String> = sentences(&self.page).into_iter().collect();
        let is_reworded = |element: &str| {
            let edits = diff::wording(&others, &sentences(element), self.month != other.month);
            edits.iter().any(|edit| matches!(edit.change, Edit::Added) && own.contains(&edit.text))
        };
        let mut marked = String::new();
        let mut done = 0;
        for (offset, _) in self.page.match_indices('<') {
            let Some((name, element)) = worded_element(&self.page[offset..]) else { continue };
            if is_reworded(element) {
                let end_of_name = offset + "<".len() + name.len();
                marked += &self.page[done..end_of_name];
                marked += " data-reworded";
                done = end_of_name;
            }
        }
        self.page = marked + &self.page[done..];
    }

    fn linked(&self, derivation: &str, changed: &HashSet<String>) -> String {
        let mut linked = String::new();
        let mut done = 0;
        for figure in self.figures().filter(|figure| !WrittenId(figure.id).is_history()) {
            let class = if changed.contains(figure.id) { "figure changed" } else { "figure" };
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

fn sentences(html: &str) -> Vec<String> {
    readback::html::read(html.as_bytes()).wording
}

/// The name and the whole of the element that `html` starts with, if that is one of [`WORDED`].
fn worded_element(html: &str) -> Option<(&str, &str)> {
    let name = html.strip_prefix('<')?.split([' ', '>']).next()?;
    if !WORDED.contains(&name) {
        return None;
    }
    let end_tag = format!("</{name}>");
    Some((name, &html[..html.find(&end_tag)? + end_tag.len()]))
}

impl Printed<'_> {
    /// The same figure may be printed with a plus sign in one place and without in another.
    fn reads_like(&self, other: &Printed) -> bool {
        self.element.replace('+', "") == other.element.replace('+', "")
    }
}
