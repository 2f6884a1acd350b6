//! One request: what was sent, what is wrong with it, and the page that says so.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::Serialize;

use super::field::{Control, Field};
use super::question::Question;
use super::reply::Reply;
use super::words::{Reader, Worded};
use super::{names, pages};
use crate::inputs::{Inputs, typed};
use crate::message::{Language, Said, id_or_label, msg};
use crate::notice::japanese;
use crate::pricing::{Month, MonthKind, Period, amount, with_lacking_means_as_one};
use crate::problem::{Problem, Result};
use crate::table::Source;
use crate::workspace::Workspace;
use crate::workspace::owed::Findings;

const MOST_PROBLEMS: usize = 50;

/// What lasts for a run. None of it is a record: killing the app loses nothing.
pub struct Session {
    /// `/KEY/`.
    pub base: String,
    pub language: Language,
    root: Mutex<PathBuf>,
    /// The files that were last sent to be read, each lot with its hash, the latest first.
    pub uploads: Mutex<Vec<(String, Vec<Source>)>>,
    /// What the latest save did to the notices, until a page has said so.
    effects: Mutex<Vec<String>>,
    /// The workspace as it was last read, with its stamp.
    latest: Mutex<Option<(String, Arc<Workspace>)>>,
    /// How the editions stood when that was last asked, with the stamp of that time.
    pub findings: Mutex<Option<(String, Arc<Findings>)>>,
    pages: tera::Tera,
}

impl Session {
    pub fn new(root: &Path, key: &str, language: Language) -> Self {
        let root = std::path::absolute(root).unwrap_or(root.into()).into();
        Self {
            base: format!("/{key}/"),
            language,
            root,
            uploads: Mutex::default(),
            effects: Mutex::default(),
            latest: Mutex::default(),
            findings: Mutex::default(),
            pages: pages::load(language),
        }
    }

    /// Has the page that follows a save say which notices it changed.
    pub fn announce(&self, effects: Vec<String>) {
        *self.effects.lock().unwrap_or_else(PoisonError::into_inner) = effects;
    }

    pub fn announce_too(&self, sentence: String) {
        self.effects.lock().unwrap_or_else(PoisonError::into_inner).push(sentence);
    }

    fn take_effects(&self) -> Vec<String> {
        std::mem::take(&mut self.effects.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub fn move_to(&self, root: PathBuf) {
        *self.root.lock().unwrap_or_else(PoisonError::into_inner) = root;
    }
}

#[derive(Default)]
pub struct Form {
    /// What follows the key in the address, up to any `?`.
    pub address: String,
    pub is_post: bool,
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
    question: RefCell<Option<Question>>,
}

/// What every page can read.
#[derive(Serialize)]
struct Frame<'a, T> {
    page: &'a str,
    /// What every address of the app starts with.
    base: &'a str,
    language: &'static str,
    /// A form that saves sends it back, to show which state of the files it was made from.
    stamp: &'a str,
    folder: String,
    /// What the page before has done, such as `saved`.
    done: &'a str,
    /// Which notices that changed.
    saved_effects: Vec<String>,
    /// Whether it answers a POST.
    posted: bool,
    failed: bool,
    /// The problems that are about no one field.
    errors: Vec<Worded>,
    /// What must be agreed to before the form is saved.
    asked: Option<Question>,
    /// What was sent: each ticked box by its name, and all else as `NAME=VALUE`.
    ticked: Vec<String>,
    #[serde(flatten)]
    content: T,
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
            question: RefCell::default(),
        }
    }

    /// What follows the screen's name and a `/` in the address.
    pub fn rest_of_address(&self) -> &str {
        self.form.address.split_once('/').map_or("", |(_, rest)| rest)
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

    /// Whether the form has that field, blank or not.
    pub fn was_sent(&self, name: &str) -> bool {
        self.sent(name).is_some()
    }

    /// Whether a field differs from what the page had filled in.
    pub fn is_edited(&self, name: &str) -> bool {
        // A browser sends the line ends of a text box as CRLF.
        !self.field(name).lines().eq(self.field(&format!("was.{name}")).lines())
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

    /// Has the page ask this at its top.
    pub fn ask(&self, question: Question) {
        self.question.replace(Some(question));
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

    /// The field that a problem names, or else the edited one whose key says most exactly what it is about.
    fn field_at_fault(&self, problem: &Problem) -> Option<&str> {
        let names = self.form.fields.iter().filter_map(|(name, _)| name.strip_prefix("was."));
        let named = names.clone().find(|name| *name == problem.given.as_str());
        let likeliest = names
            .filter(|name| self.is_edited(name) && problem.is_about(key_of(name)))
            .max_by_key(|name| key_of(name).len());
        named.or(likeliest)
    }

    pub fn month(&self) -> Option<Month> {
        typed::month(self.field("month")).ok()
    }

    /// In the team's words.
    pub fn say(&self, message: impl Said) -> String {
        message.said().plain(self.session.language)
    }

    pub fn month_name(&self, month: Month) -> String {
        self.say(names::month_name(month, MonthKind::Billing))
    }

    pub fn months_name(&self, months: Period) -> String {
        self.say(names::months_name(months, MonthKind::Billing))
    }

    pub fn day_name(&self, day: NaiveDate) -> String {
        self.say(id_or_label(&day.to_string(), &japanese::date(day)))
    }

    /// As the tariffs of that month call it.
    pub fn tariff_month_name(&self, inputs: &Inputs, month: Month) -> String {
        self.say(names::month_name(month, inputs.month_kind(month)))
    }

    pub fn problems<'p>(&self, problems: impl IntoIterator<Item = &'p Problem>) -> Vec<Worded> {
        let reader = Reader {
            language: self.session.language,
            base: &self.session.base,
            root: &self.root,
            month: self.month(),
        };
        Worded::all(with_lacking_means_as_one(problems).iter().take(MOST_PROBLEMS), &reader)
    }

    /// The problems beside a field; or, for an empty name, those that are about no one field.
    fn problems_of(&self, name: &str) -> Vec<Worded> {
        let problems = self.problems.borrow();
        let own = problems.iter().filter(|(field, _)| field == name).map(|(_, problem)| problem);
        let mut worded = self.problems(own);
        if !name.is_empty() {
            // The field is where they are put right.
            worded.iter_mut().for_each(|problem| problem.link = None);
        }
        worded
    }

    /// Every problem, whichever field it is about.
    pub fn objections(&self) -> Vec<Worded> {
        self.problems(self.problems.borrow().iter().map(|(_, problem)| problem))
    }

    /// As it was sent, blank or not.
    fn sent(&self, name: &str) -> Option<&str> {
        self.form.fields.iter().rfind(|(own, _)| own == name).map(|(_, text)| text.as_str())
    }

    /// Whether the files hold something else there than the page showed. The field may then be
    /// another block's, and typing that was kept would hide what it holds.
    fn has_changed_meanwhile(&self, name: &str, stored: &str) -> bool {
        let is_stale = self.has("stamp") && self.field("stamp") != self.stamp;
        let shown = self.sent(&format!("was.{name}"));
        is_stale && shown.is_some_and(|shown| !shown.lines().eq(stored.lines()))
    }

    /// A field that keeps what was typed. `stored` is what the files hold.
    pub fn form_field(
        &self,
        name: &str,
        label: impl Said,
        control: Control,
        stored: impl ToString,
    ) -> Field {
        let was = stored.to_string();
        let keeps_typing = self.is_edited(name) && !self.has_changed_meanwhile(name, &was);
        let value = if keeps_typing { self.sent(name).unwrap_or_default() } else { &was };
        Field {
            name: name.into(),
            label: self.say(label),
            control,
            unit: None,
            help: None,
            value: value.into(),
            was,
            options: Vec::new(),
            unconfirmed: false,
            errors: self.problems_of(name),
        }
    }

    pub fn workspace(&self) -> Result<Workspace> {
        Workspace::open(&self.root, self.today)
    }

    /// The same, but read again only if a file has changed, so that a keystroke is answered quickly.
    pub fn shared_workspace(&self) -> Result<Arc<Workspace>> {
        self.workspace_stamped(&self.stamp)
    }

    /// `now` is the stamp that the files have.
    pub fn workspace_stamped(&self, now: &str) -> Result<Arc<Workspace>> {
        let mut latest = self.session.latest.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, workspace)) = latest.as_ref().filter(|(stamp, _)| stamp == now) {
            return Ok(workspace.clone());
        }
        let workspace = Arc::new(self.workspace()?);
        *latest = Some((now.into(), workspace.clone()));
        Ok(workspace)
    }

    /// Renders `app/NAME.html` with the fields of `content`, and with those of [`Frame`].
    pub fn page(&self, name: &str, content: impl Serialize) -> Result<Reply> {
        let ticked = self.form.fields.iter().map(|(name, value)| {
            if value == "on" { name.clone() } else { format!("{name}={value}") }
        });
        let frame = Frame {
            page: name,
            base: &self.session.base,
            language: self.session.language.key(),
            stamp: &self.stamp,
            folder: self.root.display().to_string(),
            done: self.field("done"),
            saved_effects: if self.has("done") { self.session.take_effects() } else { Vec::new() },
            posted: self.form.is_post,
            failed: !self.is_sound(),
            errors: self.problems_of(""),
            asked: self.question.take(),
            ticked: ticked.collect(),
            content,
        };
        let html = tera::Context::from_serialize(&frame)
            .and_then(|context| self.session.pages.render(&format!("{name}.html"), &context))
            .map_err(|error| Problem::new(error.to_string(), name.said()))?;
        Ok(Reply { status: if frame.failed { 422 } else { 200 }, ..Reply::file("html", html) })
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
