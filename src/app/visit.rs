//! One request: what was sent, what is wrong with it, and the page that says so.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde_json::{Value, json};

use super::pages;
use super::reply::Reply;
use crate::import::Source;
use crate::inputs::{Inputs, typed};
use crate::message::{Language, Said, id_or_label, msg};
use crate::notice::japanese;
use crate::pricing::{Month, amount};
use crate::problem::{Problem, Result};
use crate::workspace::Effect;

/// What lasts for a run. None of it is a record: killing the app loses nothing.
pub struct Session {
    /// `/KEY/`.
    pub base: String,
    pub language: Language,
    root: Mutex<PathBuf>,
    /// The files of the latest import with their hash, until it is answered and saved.
    pub upload: Mutex<(String, Vec<Source>)>,
    /// What the latest save did to the notices, until a page has said so.
    effects: Mutex<Vec<Effect>>,
    pages: tera::Tera,
}

impl Session {
    pub fn new(root: &Path, key: &str, language: Language) -> Self {
        let root = std::path::absolute(root).unwrap_or(root.into()).into();
        Self {
            base: format!("/{key}/"),
            language,
            root,
            upload: Mutex::default(),
            effects: Mutex::default(),
            pages: pages::load(language),
        }
    }

    /// Has the page that follows a save say which notices it changed.
    pub fn announce(&self, effects: Vec<Effect>) {
        *self.effects.lock().unwrap_or_else(PoisonError::into_inner) = effects;
    }

    fn take_effects(&self) -> Vec<Effect> {
        std::mem::take(&mut self.effects.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub fn move_to(&self, root: PathBuf) {
        *self.root.lock().unwrap_or_else(PoisonError::into_inner) = root;
    }
}

#[derive(Default)]
pub struct Form {
    pub fields: Vec<(String, String)>,
    pub files: Vec<Source>,
}

pub struct Visit<'a> {
    pub session: &'a Session,
    pub root: PathBuf,
    pub today: NaiveDate,
    pub form: Form,
    /// Taken before anything is read, so that a page never vouches for what it did not show.
    pub stamp: String,
    /// Each problem with the field that it is about, if any.
    problems: RefCell<Vec<(String, Problem)>>,
}

impl<'a> Visit<'a> {
    pub fn new(session: &'a Session, form: Form) -> Self {
        let root = session.root.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let today = crate::clock::today();
        Self {
            session,
            stamp: crate::workspace::stamp::stamp(&root, today),
            today,
            root,
            form,
            problems: RefCell::default(),
        }
    }

    pub fn all(&self, name: &str) -> impl Iterator<Item = &str> {
        self.form
            .fields
            .iter()
            .filter(move |(own, _)| own == name)
            .map(|(_, text)| text.trim())
            .filter(|text| !text.is_empty())
    }

    /// Empty if it was not sent.
    pub fn field(&self, name: &str) -> &str {
        self.all(name).last().unwrap_or_default()
    }

    pub fn has(&self, name: &str) -> bool {
        !self.field(name).is_empty()
    }

    /// Whether a field differs from what the page had filled in.
    pub fn is_edited(&self, name: &str) -> bool {
        self.field(name) != self.field(&format!("was.{name}"))
    }

    /// `None` if the field is blank, or wrong, which is noted beside it.
    pub fn parsed<T>(&self, name: &str, parse: impl Fn(&str) -> Result<T, Problem>) -> Option<T> {
        parse(Some(self.field(name)).filter(|text| !text.is_empty())?)
            .map_err(|problem| self.object(name, problem))
            .ok()
    }

    pub fn needed<T>(&self, name: &str, parse: impl Fn(&str) -> Result<T, Problem>) -> Option<T> {
        if !self.has(name) {
            self.object(name, Problem::of(msg!("field-is-needed")));
        }
        self.parsed(name, parse)
    }

    pub fn object(&self, field: &str, problem: Problem) {
        self.problems.borrow_mut().push((field.into(), problem));
    }

    pub fn is_sound(&self) -> bool {
        self.problems.borrow().is_empty()
    }

    /// Runs an operation unless the form is wrong. A problem goes beside the field that it is about.
    pub fn attempt<T>(&self, operation: impl FnOnce() -> Result<T>) -> Option<T> {
        let error = match self.is_sound().then(operation)? {
            Ok(value) => return Some(value),
            Err(error) => error,
        };
        for problem in error.problems {
            self.object(self.field_at_fault(&problem).unwrap_or_default(), problem);
        }
        None
    }

    /// The edited field whose key says most exactly what the problem is about.
    fn field_at_fault(&self, problem: &Problem) -> Option<&str> {
        let names = self.form.fields.iter().filter_map(|(name, _)| name.strip_prefix("was."));
        names
            .filter(|name| self.is_edited(name) && problem.is_about(key_of(name)))
            .max_by_key(|name| key_of(name).len())
    }

    pub fn month(&self) -> Option<Month> {
        typed::month(self.field("month")).ok()
    }

    pub fn say(&self, message: impl Said) -> String {
        message.said().text(self.session.language)
    }

    pub fn month_name(&self, month: Month) -> String {
        self.say(id_or_label(&month.to_string(), &japanese::billing_month(month)))
    }

    /// As the tariffs of that month call it.
    pub fn tariff_month_name(&self, inputs: &Inputs, month: Month) -> String {
        let label = japanese::tariff_month(month, inputs.month_kind(month));
        self.say(id_or_label(&month.to_string(), &label))
    }

    pub fn problems<'p>(&self, problems: impl IntoIterator<Item = &'p Problem>) -> Value {
        let shown = |problem: &Problem| {
            json!({
                "place": problem.place.as_ref().map(ToString::to_string),
                "message": self.say(problem.message.clone()),
                "hint": self.say(problem.remedy.in_commands()),
                "pointer": problem.pointer.as_deref().map(|lines| lines.join("\n")),
            })
        };
        problems.into_iter().take(50).map(shown).collect()
    }

    pub fn effects(&self, effects: &[Effect]) -> Value {
        effects.iter().map(|effect| self.say(effect.said())).collect()
    }

    /// Every problem, whichever field it is about.
    pub fn objections(&self) -> Value {
        self.problems(self.problems.borrow().iter().map(|(_, problem)| problem))
    }

    /// An input for a page, which keeps what was typed. `value` is what the files hold.
    pub fn input(&self, name: &str, label: impl Said, value: impl ToString) -> Value {
        let sent = |name: &str| {
            self.form.fields.iter().rfind(|(own, _)| own == name).map(|(_, text)| text.clone())
        };
        let (value, problems) = (value.to_string(), self.problems.borrow());
        let typed = sent(name).filter(|_| self.is_edited(name));
        let errors = self.problems(
            problems.iter().filter(|(field, _)| field == name).map(|(_, problem)| problem),
        );
        json!({ "name": name, "label": self.say(label), "value": typed.unwrap_or(value.clone()), "was": value, "errors": errors })
    }

    pub fn page(&self, name: &str, mut context: Value) -> Result<Reply> {
        let problems = self.problems.borrow();
        context["page"] = name.into();
        context["base"] = self.session.base.as_str().into();
        context["language"] = self.session.language.key().into();
        context["stamp"] = self.stamp.as_str().into();
        context["folder"] = self.root.display().to_string().into();
        context["done"] = self.field("done").into();
        context["saved_effects"] = self.effects(&self.session.take_effects());
        context["failed"] = (!problems.is_empty()).into();
        context["errors"] = self.problems(
            problems.iter().filter(|(field, _)| field.is_empty()).map(|(_, problem)| problem),
        );
        context["ticked"] = self
            .form
            .fields
            .iter()
            .map(
                |(name, value)| {
                    if value == "on" { name.clone() } else { format!("{name}={value}") }
                },
            )
            .collect();
        let html = tera::Context::from_serialize(&context)
            .and_then(|context| self.session.pages.render(&format!("{name}.html"), &context));
        let html = html.map_err(|error| Problem::new(error, name.said()))?;
        Ok(Reply {
            status: if problems.is_empty() { 200 } else { 422 },
            ..Reply::file("html", html)
        })
    }

    pub fn go(&self, path: &str) -> Result<Reply> {
        Ok(Reply::redirect(format!("{}{path}", self.session.base)))
    }
}

/// A field is named by its key, which in the form of a block follows the block's address.
fn key_of(field: &str) -> &str {
    field.rsplit_once('/').map_or(field, |(_, key)| key)
}

/// The app waits for each operation, and shows no progress.
pub struct Unwatched;

impl crate::progress::Progress for Unwatched {
    fn proceed(&self) -> Result<(), Problem> {
        Ok(())
    }
}

/// As a notice prints it.
pub fn printed(value: Decimal, signed: bool) -> String {
    let print = if signed { amount::Printed::change } else { amount::Printed::price };
    print(value, "▲").to_string()
}
