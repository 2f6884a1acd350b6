//! The drafts and the archive, and no other file.

use std::collections::HashMap;
use std::path::Path;

use super::reply::{Reply, encoded};
use super::visit::Visit;
use crate::archive::store::is_plain;
use crate::inputs::typed;
use crate::message::msg;
use crate::notice::{EditionNotes, Templates};
use crate::problem::Result;
use crate::render::{HTML_FILE, html};
use crate::workspace::Workspace;

pub fn not_found(visit: &Visit) -> Reply {
    Reply::plain(404, visit.say(msg!("no-such-page")))
}

/// A file in `output/FOLDER`, unless the way to it has a link or `..`, which could lead out.
///
/// Each step is looked at, since some shares and virtual drives cannot resolve a whole path.
fn read(root: &Path, folder: &str, path: &str) -> Option<Vec<u8>> {
    if !is_plain(path) {
        return None;
    }
    let mut file = root.join("output");
    for part in [folder].into_iter().chain(path.split('/')) {
        file.push(part);
        if file.is_symlink() {
            return None;
        }
    }
    file.is_file().then(|| std::fs::read(&file).ok())?
}

pub fn stored(visit: &Visit, folder: &str, path: &str) -> Reply {
    let Some(bytes) = read(&visit.root, folder, path) else { return not_found(visit) };
    let reply = Reply { is_users: true, ..Reply::file(path, bytes) };
    // Every notice's files have the same names, so the month and the notice go in front.
    if visit.has("download") {
        reply.saved_as(&format!("{folder}_{}", path.replace('/', "_")))
    } else {
        reply
    }
}

pub fn zip(visit: &Visit) -> Result<Reply> {
    Ok(Reply::file("zip", crate::workspace::pack::zip(&visit.root)?)
        .saved_as(&format!("site_{}.zip", visit.today)))
}

/// No underline, which would make a + look like ±.
const MARK_STYLE: &str = "<style>html { font-size: 14px; } .screen { display: none; }
a.figure { display: inline-block; min-width: 24px; padding: 0 2px; line-height: max(24px, 1.2em); color: inherit; text-decoration: none; border-radius: 3px; }
a.figure:hover { outline: 2px solid; } a.changed { color: #1c2126; background: #ffe9a8; box-shadow: inset 0 0 0 1px #b07c00; }
.drawing a.figure { line-height: inherit; }</style></head>";

/// A month's draft, or with `old` the notice that it is compared with. Each figure links to its
/// derivation, and those that differ between the two are marked.
pub fn marked(visit: &Visit) -> Result<Reply> {
    let (workspace, templates) =
        (Workspace::open(&visit.root, visit.today)?, Templates::load(&visit.root)?);
    let (notice, month, against) = (
        workspace.inputs.notice(visit.field("notice"))?,
        typed::month(visit.field("month"))?,
        typed::month(visit.field("against"))?,
    );
    let draft = |month| -> Result<String> {
        let notes = EditionNotes {
            history: workspace.archive.past_prices(notice, month)?,
            ..EditionNotes::default()
        };
        let composed =
            workspace.calculate(notice, month, visit.today).compose(&templates, &notes)?;
        Ok(html::page(&composed.document, &notice.brand, &templates, html::Kind::Notice)?)
    };
    let published = workspace.archive.comparable(notice, against);
    let old = match published {
        Some(entry) => Ok(String::from_utf8_lossy(
            &workspace.archive.read(&format!("{}/{HTML_FILE}", entry.address()))?,
        )
        .into()),
        None => draft(against),
    };
    let (page, other, month, as_of) = match visit.has("old") {
        true => (old?, draft(month).ok(), against, published.map(|entry| entry.date)),
        false => (draft(month)?, old.ok(), month, None),
    };
    let others: HashMap<&str, &str> =
        other.iter().flat_map(|page| figures(page)).map(|(_, id, element)| (id, element)).collect();
    let link = format!(
        "{}explain?month={month}&amp;as_of={}&amp;notice={}",
        visit.session.base,
        as_of.unwrap_or(visit.today),
        encoded(&notice.id)
    );
    let (mut out, mut done) = (String::new(), 0);
    for (start, id, element) in figures(&page).filter(|(_, id, _)| !id.starts_with("history.")) {
        let is_changed = other.is_some()
            && others.get(id).is_none_or(|old| old.replace('+', "") != element.replace('+', ""));
        let class = if is_changed { "figure changed" } else { "figure" };
        out += &format!(
            "{}<a class=\"{class}\" target=\"derivation\" href=\"{link}&amp;figure={}\">{element}</a>",
            &page[done.min(start)..start],
            encoded(id)
        );
        done = start + element.len();
    }
    Ok(Reply {
        is_users: true,
        ..Reply::file("html", (out + &page[done..]).replacen("</head>", MARK_STYLE, 1))
    })
}

/// Each figure's offset, id and element, as `render::html` writes them.
fn figures(page: &str) -> impl Iterator<Item = (usize, &str, &str)> {
    const END: &str = "</span>";
    page.match_indices("<span data-figure=\"").filter_map(move |(start, opening)| {
        let (id, rest) = page[start + opening.len()..].split_once("\">")?;
        let (end, _) = rest.match_indices(END).nth(usize::from(rest.starts_with('<')))?;
        Some((start, id, &page[start..page.len() - rest.len() + end + END.len()]))
    })
}
