//! The tariffs of an overview: one joins from a month, or leaves after one.

use toml_edit::{Array, InlineTable, Value};

use super::names;
use crate::app::field::{Control, Field};
use crate::app::form::{Link, Section, choice, month_field};
use crate::app::visit::Visit;
use crate::inputs::edit::{Edit, item_at};
use crate::inputs::{Layout, Notice, typed};
use crate::message::msg;
use crate::pricing::{Month, Period, Tariff};
use crate::problem::{Problem, Result};
use crate::workspace::Workspace;

const JOINING: &str = "joining";
const JOINS_IN: &str = "joins-in";

pub struct Members<'a> {
    workspace: &'a Workspace,
    notice: &'a Notice,
    /// The file's `tariffs`, with its comments.
    list: Array,
}

/// One tariff under one item of the list, which may name all the areas of a file.
#[derive(Clone, Copy)]
struct Member<'a> {
    tariff: &'a Tariff,
    from: Option<Month>,
    until: Option<Month>,
}

impl Member<'_> {
    fn field_name(&self, at: usize) -> String {
        format!("leaves.{at}.{}", self.tariff.id)
    }

    /// `None` if it leaves before it joins.
    fn period(&self, notice: &Notice) -> Option<Period> {
        let first = self.from.unwrap_or(notice.period.first);
        let last = self.until.unwrap_or(Month::OPEN);
        (first <= last).then_some(Period { first, last })?.overlap(self.tariff.period)
    }

    fn item(&self) -> Value {
        let id = Value::from(self.tariff.id.as_str());
        if self.from.is_none() && self.until.is_none() {
            return id;
        }
        let mut item = InlineTable::from_iter([("tariff", id)]);
        for (key, month) in [("from", self.from), ("until", self.until)] {
            item.extend(month.map(|month| (key, month.to_string())));
        }
        item.into()
    }
}

impl<'a> Members<'a> {
    /// `None` unless the notice is an overview.
    pub fn of(workspace: &'a Workspace, notice: &'a Notice) -> Result<Option<Self>> {
        if notice.layout != Layout::Overview {
            return Ok(None);
        }
        let item = item_at(&workspace.inputs.root, &names::top(notice).under("tariffs"))?;
        let list = match item.and_then(|item| item.into_value().ok()) {
            Some(Value::Array(list)) => list,
            lone => lone.into_iter().collect(),
        };
        Ok(Some(Self { workspace, notice, list }))
    }

    fn under(&self, item: &Value) -> Vec<Member<'a>> {
        let id = item.as_str().or(text_of(item, "tariff")).unwrap_or_default().trim();
        let [from, until] = ["from", "until"].map(|key| typed::month(text_of(item, key)?).ok());
        let tariffs = self.workspace.inputs.tariffs.iter();
        let mut members: Vec<Member> = tariffs
            .filter(|tariff| tariff.id == id || tariff.file_id() == id)
            .map(|tariff| Member { tariff, from, until })
            .collect();
        let printed = self.notice.parts();
        members.sort_by_key(|own| printed.iter().position(|part| part.tariff.id == own.tariff.id));
        members
    }

    pub fn sections(&self, visit: &Visit) -> [Section; 2] {
        let mut fields = Vec::new();
        for (at, item) in self.list.iter().enumerate() {
            fields
                .extend(self.under(item).iter().filter_map(|member| self.field(visit, at, member)));
        }
        let listed = Section::new(visit, msg!("notices-members"), vec![fields]);
        let mut joining =
            Section::new(visit, msg!("notices-join"), vec![self.joining_fields(visit)]);
        joining.links.push(Link::new(visit, msg!("notices-join-other"), "tariffs"));
        [listed.note(visit, msg!("notices-members-note")), joining]
    }

    fn field(&self, visit: &Visit, at: usize, member: &Member) -> Option<Field> {
        let period = member.period(self.notice)?.overlap(self.notice.period)?;
        let label = msg!("notices-leaves", name = member.tariff.name);
        let help = Some(visit.months_name(period));
        Some(Field { help, ..month_field(visit, &member.field_name(at), label, member.until) })
    }

    fn joining_fields(&self, visit: &Visit) -> Vec<Field> {
        let mut options = vec![choice(visit, "", msg!("notices-nobody-joins"))];
        options.extend(self.candidates().map(|tariff| choice(visit, &tariff.id, &tariff.name)));
        let tariff = visit.form_field(JOINING, msg!("notices-joining"), Control::Choice, "");
        let first = names::first_unpublished(self.workspace, self.notice);
        let first = first.max(self.workspace.opening_month());
        vec![
            Field { options, ..tariff },
            month_field(visit, JOINS_IN, msg!("notices-joins-in"), Some(first)),
        ]
    }

    /// Those that are not listed, or that leave before they end.
    fn candidates(&self) -> impl Iterator<Item = &'a Tariff> {
        let parts = self.notice.parts();
        names::announceable(self.workspace).filter(move |tariff| {
            !parts
                .iter()
                .any(|part| part.tariff.id == tariff.id && part.period.last == tariff.period.last)
        })
    }

    pub fn edit(&self, visit: &Visit) -> Option<Edit> {
        let mut list = self.list.clone();
        // From the last, since an item may become several, or none.
        for at in (0..list.len()).rev() {
            if let Some(items) = self.rewritten(visit, at) {
                replace(&mut list, at, items);
            }
        }
        if let Some(member) = self.joining(visit) {
            let indent = list.iter().last().map_or("".into(), indent_after);
            list.push_formatted(member.item().decorated(indent, ""));
        }
        let place = names::top(self.notice).under("tariffs");
        (list.to_string() != self.list.to_string()).then(|| Edit::Set(place, list.into()))
    }

    /// What takes an item's place if one of its tariffs got another last month.
    fn rewritten(&self, visit: &Visit, at: usize) -> Option<Vec<Value>> {
        let mut members = self.under(self.list.get(at)?);
        members.iter().find(|member| visit.is_edited(&member.field_name(at)))?;
        for member in &mut members {
            let name = member.field_name(at);
            if visit.is_edited(&name) {
                member.until = visit.parsed(&name, typed::month);
            }
        }
        members.retain(|member| member.period(self.notice).is_some());
        Some(members.iter().map(Member::item).collect())
    }

    fn joining(&self, visit: &Visit) -> Option<Member<'a>> {
        let tariff = visit.parsed(JOINING, |id| {
            let found = self.candidates().find(|tariff| tariff.id == id);
            found.ok_or_else(|| Problem::of(msg!("notices-choose-tariff")))
        })?;
        let from = visit.needed(JOINS_IN, typed::month)?;
        if !self.notice.period.contains(from) || !tariff.period.contains(from) {
            visit.object(JOINS_IN, Problem::of(msg!("notices-cannot-join", name = tariff.name)));
        }
        Some(Member { tariff, from: Some(from), until: None })
    }
}

fn text_of<'a>(item: &'a Value, key: &str) -> Option<&'a str> {
    item.as_inline_table()?.get(key)?.as_str()
}

/// The next item has a line of its own if this one has.
fn indent_after(item: &Value) -> String {
    let prefix = item.decor().prefix().and_then(|prefix| prefix.as_str()).unwrap_or_default();
    prefix.rfind('\n').map_or(" ", |at| &prefix[at..]).to_owned()
}

/// The first of the new items keeps the comments of the old one.
fn replace(list: &mut Array, at: usize, items: Vec<Value>) {
    let old = list.remove(at);
    for (offset, item) in items.into_iter().enumerate() {
        let mut item = item.decorated(indent_after(&old), "");
        if offset == 0 {
            *item.decor_mut() = old.decor().clone();
        }
        list.insert_formatted(at + offset, item);
    }
}
