//! The terms that follow fuel prices, for templates.

use serde_json::{Value, json};

use super::rows;
use super::working::Worked;
use crate::notice::japanese;
use crate::pricing::{FuelAverage, FuelFormula, Row, Term, TermVersion};

impl Worked<'_> {
    pub fn schemes(&self, rows: &[&Row], example: &Row) -> Vec<Value> {
        let terms = self.basis.tariff.in_force(self.basis.parameters_of);
        terms.filter_map(|(term, version)| self.scheme(term, version, rows, example)).collect()
    }

    fn scheme(
        &self,
        term: &Term,
        version: &TermVersion,
        rows: &[&Row],
        example: &Row,
    ) -> Option<Value> {
        let (formula, month, labels) =
            (version.method.fuel_formula()?, self.basis.month, self.labels);
        let rows: Vec<&Row> = rows.iter().copied().filter(|row| version.covers(row)).collect();
        let example = *rows.iter().find(|row| row.id == example.id).or(rows.first())?;
        let previous = term
            .versions
            .terms(month - 1)
            .and_then(|version| version.method.fuel_formula())
            .unwrap_or(formula);
        let fuels = formula.weights().map(|(fuel, weight)| {
            json!({
                "id": fuel.key(),
                "name": labels.get("figure", &format!("price.{}", fuel.key())),
                "unit": labels.unit(fuel.unit()),
                "used": !weight.value.is_zero(),
            })
        });
        let uncapped: Vec<String> =
            rows.iter().filter(|row| !formula.caps(row)).map(|row| row.title()).collect();
        let value = |id: String| self.sheet.named_value(&self.id(&id));
        let above_cap = value(format!("average.{}", term.id)) > value(format!("{}.cap", term.id));
        let window = |formula: &FuelFormula, month| {
            japanese::period(formula.window.window(month), japanese::month)
        };
        Some(json!({
            "id": term.id,
            "prices": if self.basis.has_own_prices(&term.id) { format!("{}.price", term.id) } else { "price".into() },
            "months": formula.window.months,
            "window": window(formula, month),
            "previous_window": window(previous, month - 1),
            "fuels": Value::from_iter(fuels),
            "published": matches!(formula.average, FuelAverage::Published(_)),
            "capped": uncapped.len() < rows.len(),
            "above_cap": above_cap && uncapped.len() < rows.len(),
            "example": rows::row(example, labels),
            "headline_at_cap": above_cap && formula.caps(example),
            "uncapped_rows": uncapped,
            "blocks": rows::rows(rows.iter().copied().filter(|row| !row.per_kwh() && row.id != example.id), labels),
            "text": version.text,
        }))
    }
}
