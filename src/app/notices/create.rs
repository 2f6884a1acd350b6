//! A new notice of every month: of one tariff, or an overview of several.

use indexmap::IndexSet;
use toml_edit::{DocumentMut, Value};

use super::names;
use crate::app::field::{Control, Field};
use crate::app::form::{FormPage, Section, choice, month_field, tick_field};
use crate::app::ids;
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::{Layout, changes, typed};
use crate::message::{Message, msg};
use crate::pricing::{Month, Tariff};
use crate::problem::{Problem, Result};
use crate::workspace::Workspace;

struct NewNotice<'a> {
    id: String,
    name: Option<String>,
    tariffs: Vec<&'a Tariff>,
    layout: Layout,
    from: Month,
}

pub fn edit(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let mut page =
        FormPage::new(visit, msg!("notices-new"), "new-notice".into(), msg!("notices-go-on"));
    if visit.form.is_post
        && let Some(new) = NewNotice::typed(visit, &workspace)
        && visit.save_saying(&[new.file(&workspace)], new.said(visit))
    {
        return visit.go(&format!("notice?id={}&done=saved", encoded(&new.id)));
    }
    let tariffs = names::announceable(&workspace)
        .map(|tariff| tick_field(visit, &tariff_field(tariff), &tariff.name, false));
    page.sections = vec![
        Section::new(visit, msg!("notices-members"), vec![tariffs.collect()])
            .note(visit, msg!("notices-new-note")),
        Section::new(visit, msg!("notices-look"), vec![fields(visit, &workspace)]),
    ];
    page.show(visit)
}

fn tariff_field(tariff: &Tariff) -> String {
    format!("tariff.{}", tariff.id)
}

fn layouts() -> impl Iterator<Item = Layout> {
    names::SINGLE_LAYOUTS.into_iter().chain([Layout::Overview])
}

fn fields(visit: &Visit, workspace: &Workspace) -> Vec<Field> {
    let options =
        layouts().map(|layout| choice(visit, layout.key(), names::layout(layout))).collect();
    let usual = Layout::Comparison.key();
    let help = Some(visit.say(msg!("notices-name-help")));
    vec![
        Field { help, ..visit.form_field("name", msg!("notices-name"), Control::Text, "") },
        Field {
            options,
            ..visit.form_field("layout", msg!("notices-layout"), Control::Choice, usual)
        },
        month_field(visit, "from", msg!("notices-first-month"), Some(workspace.opening_month())),
    ]
}

impl<'a> NewNotice<'a> {
    fn typed(visit: &Visit, workspace: &'a Workspace) -> Option<Self> {
        let name = visit.parsed("name", typed::text);
        let from = visit.needed("from", typed::month);
        let tariffs: Vec<&Tariff> = names::announceable(workspace)
            .filter(|tariff| visit.has(&tariff_field(tariff)))
            .collect();
        let chosen = layouts().find(|layout| layout.key() == visit.field("layout"));
        let (layout, id) = match tariffs[..] {
            [] => {
                visit.object("", Problem::of(msg!("notices-choose-tariff")));
                return None;
            }
            [only] => (chosen.unwrap_or(Layout::Comparison), only.id.as_str()),
            _ => (Layout::Overview, "overview"),
        };
        Some(Self { id: ids::for_notice(workspace, id), name, tariffs, layout, from: from? })
    }

    fn file(&self, workspace: &Workspace) -> Edit {
        let mut pairs = Vec::from_iter(self.name.as_deref().map(|name| ("name", name.into())));
        pairs.push(match self.layout {
            Layout::Overview => ("tariffs", Value::from_iter(self.listed(workspace))),
            _ => ("tariff", self.tariffs[0].id.as_str().into()),
        });
        pairs.push(("layout", self.layout.key().into()));
        pairs.push(("from", self.from.to_string().into()));
        let text = DocumentMut::from(changes::block(pairs)).to_string();
        Edit::Create { file: format!("inputs/notices/{}.toml", self.id), text }
    }

    /// A file whose areas are all chosen is named once, so that its later areas join too.
    fn listed(&self, workspace: &Workspace) -> IndexSet<&'a str> {
        let left_out: Vec<&str> = names::announceable(workspace)
            .filter(|tariff| self.tariffs.iter().all(|own| own.id != tariff.id))
            .map(Tariff::file_id)
            .collect();
        let ids = self.tariffs.iter().map(|&tariff| (tariff.id.as_str(), tariff.file_id()));
        ids.map(|(own, file)| if left_out.contains(&file) { own } else { file }).collect()
    }

    fn said(&self, visit: &Visit) -> Vec<Message> {
        let tariffs = Message::joined(self.tariffs.iter().map(|tariff| &tariff.name), " / ");
        let first = visit.month_name(self.from);
        vec![msg!("notices-will-create", tariffs, layout = names::layout(self.layout), first)]
    }
}
