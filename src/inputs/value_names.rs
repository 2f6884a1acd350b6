//! How a formula names the values of its term: by key, or by label.

use super::fields::{Table, Value};
use super::keys::named_value;
use crate::message::msg;
use crate::pricing::{Formula, name_in_formulas};
use crate::problem::Problem;

/// The key and the label of each value of a term.
pub struct ValueNames<'a>(Vec<ValueName<'a>>);

struct ValueName<'a> {
    key: &'a str,
    label: Option<&'a str>,
}

impl<'a> ValueNames<'a> {
    /// What is wrong with an entry is reported when the value is read.
    pub fn of(entries: &[Value<'a>]) -> Self {
        let names = entries.iter().map(|entry| ValueName {
            key: entry.key,
            label: entry.child(named_value::LABEL).and_then(|label| label.as_str()).map(str::trim),
        });
        Self(names.collect())
    }

    /// Reads a formula of `table`, with each label in it replaced by its value's key.
    pub fn parse(&self, table: &Table, text: Value) -> Option<Formula> {
        let labels: Vec<&str> = self.0.iter().filter_map(|value| value.label).collect();
        let formula = Formula::parse(text.string()?, text.place(), &labels);
        formula
            .and_then(|formula| self.by_keys(formula))
            .map_err(|problem| table.report(vec![problem]))
            .ok()
    }

    fn by_keys(&self, mut formula: Formula) -> Result<Formula, Problem> {
        for at in 0..formula.names.len() {
            let (name, span) = &formula.names[at];
            match self.keys_labelled(name)[..] {
                [] => {}
                [key] => formula.names[at].0 = name_in_formulas(key),
                ref keys => {
                    let message = msg!("ambiguous-label", label = name, keys = keys.join(", "));
                    return Err(formula.refuse(*span, message));
                }
            }
        }
        Ok(formula)
    }

    /// None if `name` may mean something as it stands: a key wins over a label, and a name in
    /// ASCII may be the id of a term in any file that makes up the tariff.
    fn keys_labelled(&self, name: &str) -> Vec<&'a str> {
        if name.is_ascii() || self.0.iter().any(|value| name_in_formulas(value.key) == name) {
            return Vec::new();
        }
        let labelled = self
            .0
            .iter()
            .filter(|value| value.label.is_some_and(|label| name_in_formulas(label) == name));
        labelled.map(|value| value.key).collect()
    }
}
