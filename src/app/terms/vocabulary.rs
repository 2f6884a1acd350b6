//! The Japanese names by which a page shows a formula, and takes it back.

use toml_edit::Value;

use crate::app::field::Control;
use crate::app::setting::{Kind, Setting};
use crate::message::{Language, Said};
use crate::pricing::{DEEMED_KWH, OwnFormula, Term, is_one_name, name_in_formulas, renamed};
use crate::problem::Place;

use crate::app::names::term_name;

/// What a page calls `deemed_kwh`.
const DEEMED_KWH_LABEL: &str = "区分の電力量";

#[derive(Clone)]
struct Word {
    /// As the file's formula may have it.
    name: String,
    label: String,
    /// The file can name a term's own values by their labels, and nothing else.
    is_own_value: bool,
}

/// The names that a formula can use, less those whose labels would not read back as themselves.
#[derive(Clone)]
pub struct Vocabulary(Vec<Word>);

impl Vocabulary {
    pub fn new(formula: Option<&OwnFormula>, earlier: &[Term]) -> Self {
        let mut words = Vec::new();
        for (name, value) in formula.iter().flat_map(|formula| &formula.values) {
            words.push(Word { name: name.clone(), label: value.label.clone(), is_own_value: true });
        }
        for term in earlier {
            let name = name_in_formulas(&term.id);
            // A value hides a term of its name.
            if words.iter().all(|word| word.name != name) {
                let label = term_name(term).text(Language::Japanese);
                words.push(Word { name, label, is_own_value: false });
            }
        }
        let label = DEEMED_KWH_LABEL.into();
        words.push(Word { name: DEEMED_KWH.into(), label, is_own_value: false });
        Self(words.iter().filter(|word| word.is_plain_among(&words)).cloned().collect())
    }

    pub fn labels(&self) -> Vec<&str> {
        self.0.iter().map(|word| word.label.as_str()).collect()
    }

    /// A formula that is shown and typed in these names.
    pub fn setting(&self, place: Place, label: impl Said, stored: &str) -> Setting {
        let vocabulary = self.clone();
        let read = move |typed: &str| Ok(Value::from(vocabulary.stored(typed)));
        let kind = Kind::Notation(Control::Lines, Box::new(read));
        Setting::new(place, label, kind, self.shown(stored))
    }

    fn shown(&self, stored: &str) -> String {
        renamed(stored, &self.labels(), |name| {
            self.0.iter().find(|word| word.name == name).map(|word| word.label.as_str())
        })
    }

    fn stored(&self, typed: &str) -> String {
        let one_line = typed.lines().map(str::trim).collect::<Vec<_>>().join(" ");
        renamed(&one_line, &self.labels(), |label| {
            let mut outside = self.0.iter().filter(|word| !word.is_own_value);
            outside
                .find(|word| name_in_formulas(&word.label) == label)
                .map(|word| word.name.as_str())
        })
    }
}

impl Word {
    fn is_plain_among(&self, words: &[Self]) -> bool {
        let label = name_in_formulas(&self.label);
        let mut others = words.iter().filter(|other| other.name != self.name);
        let is_shared = others.any(|other| {
            let outranks = other.is_own_value || !self.is_own_value;
            other.name == label || (outranks && name_in_formulas(&other.label) == label)
        });
        is_one_name(&self.label) && !is_shared
    }
}
