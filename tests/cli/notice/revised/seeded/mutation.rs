//! One change to the terms, and what the frame must say of it.

use serde_json::Value;

use super::terms::{self, CASES, Sides, number, text};
use crate::support::dice::Dice;

/// Paths are JSON pointers into `terms.toml`, and values are written in TOML.
#[derive(Default)]
pub struct Mutation {
    /// The keys that it tries, each as `GROUP.KEY`, with spaces between them.
    pub keys: &'static str,
    /// What both sides have in place of the usual terms.
    given: Vec<Edit>,
    edits: Vec<Edit>,
    /// For each sentence of the frame, its words in order. `OLD` and `NEW` stand for what the first edit changes.
    sentences: Vec<&'static str>,
}

type Edit = (&'static str, Action);

enum Action {
    Set(&'static str),
    Remove,
    /// By an amount from this range.
    Raise(&'static str),
    Reword(&'static str, &'static str),
    Rename(&'static str),
}

pub fn of(keys: &'static str) -> Mutation {
    Mutation { keys, ..Mutation::default() }
}

impl Mutation {
    pub fn given(mut self, path: &'static str, value: &'static str) -> Self {
        self.given.push((path, Action::Set(value)));
        self
    }

    pub fn given_no(mut self, path: &'static str) -> Self {
        self.given.push((path, Action::Remove));
        self
    }

    pub fn set(self, path: &'static str, value: &'static str) -> Self {
        self.edit(path, Action::Set(value))
    }

    pub fn remove(self, path: &'static str) -> Self {
        self.edit(path, Action::Remove)
    }

    pub fn raise(self, path: &'static str, by: &'static str) -> Self {
        self.edit(path, Action::Raise(by))
    }

    pub fn reword(self, path: &'static str, from: &'static str, to: &'static str) -> Self {
        self.edit(path, Action::Reword(from, to))
    }

    pub fn rename(self, path: &'static str, key: &'static str) -> Self {
        self.edit(path, Action::Rename(key))
    }

    pub fn says(mut self, words: &'static str) -> Self {
        self.sentences.push(words);
        self
    }

    fn edit(mut self, path: &'static str, action: Action) -> Self {
        self.edits.push((path, action));
        self
    }

    pub fn title(&self) -> String {
        let paths = Vec::from_iter(self.edits.iter().map(|(path, _)| *path));
        format!("{} {paths:?}", self.keys)
    }

    pub fn sides(&self, dice: &mut Dice) -> Sides {
        let mut old = terms::drawn(dice);
        self.given.iter().for_each(|edit| apply(edit, &mut old, dice));
        let mut new = old.clone();
        self.edits.iter().for_each(|edit| apply(edit, &mut new, dice));
        Sides { old, new, case: self.case(dice) }
    }

    /// A customer whom it touches. Any pays the tariff's terms.
    fn case(&self, dice: &mut Dice) -> &'static str {
        match self.edits.first().and_then(|(path, _)| path.split('/').nth(1)) {
            Some("tiered") => "shop",
            Some("lighting") => "flat",
            Some("timed") => "house",
            Some("set") => "early",
            _ => dice.pick(&CASES),
        }
    }

    /// The words of each sentence, with the drawn numbers of its first edit filled in.
    pub fn sentences(&self, sides: &Sides) -> Vec<Vec<String>> {
        let stated = |side: &Value| text(side.pointer(self.edits[0].0).unwrap()).to_owned();
        let fill = |word: &str| match word {
            "OLD" => stated(&sides.old),
            "NEW" => stated(&sides.new),
            _ => word.to_owned(),
        };
        self.sentences.iter().map(|words| words.split(' ').map(fill).collect()).collect()
    }
}

fn apply((path, action): &Edit, terms: &mut Value, dice: &mut Dice) {
    let (parent, key) = path.rsplit_once('/').unwrap();
    let old = terms.pointer(path).cloned();
    let parent = terms.pointer_mut(parent).unwrap();
    let (key, value) = match *action {
        Action::Set(value) => (key, parse(value)),
        Action::Raise(by) => {
            let raised = number(&old.unwrap()) + dice.draw(by);
            (key, raised.to_string().into())
        }
        Action::Reword(from, to) => {
            let old = old.unwrap();
            assert!(text(&old).contains(from), "no `{from}` in {path}");
            (key, text(&old).replace(from, to).into())
        }
        Action::Rename(new_key) => (new_key, take(parent, key)),
        Action::Remove => return drop(take(parent, key)),
    };
    match key.parse::<usize>() {
        Ok(index) => parent[index] = value,
        Err(_) => parent[key] = value,
    }
}

fn take(table: &mut Value, key: &str) -> Value {
    table.as_object_mut().unwrap().remove(key).unwrap()
}

fn parse(value: &str) -> Value {
    let mut table: Value = toml::from_str(&format!("it = {value}")).unwrap();
    table["it"].take()
}
