//! The Japanese names by which a page shows a formula, and takes it back.

use toml_edit::Value;

use crate::inputs::edit::setting::Setting;
use crate::inputs::keys::formula_term;
use crate::message::Language;
use crate::pricing::{DEEMED_KWH, OwnFormula, Term, is_one_name, name_in_formulas, renamed};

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
                let label = term.name().text(Language::Japanese);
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

    /// Makes `setting` that of a formula, which is shown and typed in these names.
    pub fn formula(&self, setting: Setting, stored: &str) -> Setting {
        let vocabulary = self.clone();
        Setting::new(setting.place, setting.label, formula_term::FORMULA.holds)
            .holding(Some(self.shown(stored)))
            .read_by(move |typed| Ok(Value::from(vocabulary.stored(typed))))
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
