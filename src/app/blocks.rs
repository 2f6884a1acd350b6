//! A block of a file as the inputs of a form, and back.

use serde_json::{Value, json};

use super::reply::encoded;
use super::visit::Visit;
use crate::disk;
use crate::inputs::edit::blocks::{self, Block, Field};
use crate::inputs::{Inputs, changes, typed};
use crate::message::msg;
use crate::pricing::{Month, Row, spelling};
use crate::problem::{Problem, Result};
use crate::workspace::edit::Values;

/// A block with what its file is called.
pub struct Shown {
    pub block: Block,
    pub file_name: String,
}

/// The blocks of every TOML file of the inputs.
pub fn all(inputs: &Inputs) -> Result<Vec<Shown>> {
    let files = walkdir::WalkDir::new(inputs.root.join("inputs"))
        .max_depth(2)
        .sort_by_file_name()
        .into_iter()
        .flatten();
    let names = files.filter_map(|file| disk::name_within(&inputs.root, file.path()));
    let mut all = Vec::new();
    for name in
        names.filter(|name| name.ends_with(".toml") && !name.contains("/.") && !name.contains("/~"))
    {
        let blocks = blocks::read(&inputs.root, &name)?;
        let file_name = blocks[0].text("name").unwrap_or(&name).to_owned();
        all.extend(blocks.into_iter().map(|block| Shown { block, file_name: file_name.clone() }));
    }
    Ok(all)
}

/// The word for a key of the inputs, from the `key-` messages.
fn word(visit: &Visit, key: &str) -> Option<String> {
    visit.session.language.format(&format!("key-{}", key.replace('_', "-")), false, &[])
}

impl Shown {
    pub fn id(&self) -> String {
        let address = &self.block.address;
        format!("{}/{}/{}", address.file, address.kind, address.index)
    }

    pub fn is_tariff_or_plan(&self) -> bool {
        ["inputs/tariffs/", "inputs/plans/"]
            .iter()
            .any(|folder| self.block.address.file.starts_with(folder))
    }

    pub fn from(&self) -> Option<Month> {
        typed::month(self.block.text("from")?).ok()
    }

    pub fn heading(&self, visit: &Visit) -> Value {
        let block = &self.block;
        let term =
            block.text("label").map(String::from).or_else(|| word(visit, &block.address.kind));
        let period =
            self.from().map(|from| visit.say(msg!("from-month", month = visit.month_name(from))));
        let period = period
            .or(["window", "months"].into_iter().find_map(|key| block.text(key).map(String::from)));
        json!({ "id": self.id(), "link": encoded(&self.id()), "name": self.file_name, "term": term, "period": period, "source": block.text("source"), "doubts": block.doubts() })
    }

    fn name(&self, field: &Field) -> String {
        format!("{}/{}", self.id(), field.path)
    }

    pub fn inputs(&self, visit: &Visit, inputs: &Inputs) -> Value {
        let own = inputs.tariffs.iter().filter(|tariff| {
            self.block.address.file == format!("inputs/tariffs/{}.toml", tariff.id)
        });
        let row = |id: &str| {
            own.clone().chain(&inputs.tariffs).find_map(|tariff| tariff.row(id)).map(Row::title)
        };
        let input = |field: &Field| {
            let by_row = |at: usize| {
                at > 0
                    && ["base_units", "coefficients", "amounts", "by_row"]
                        .contains(&field.steps[at - 1].as_str())
            };
            let step = |(at, step): (usize, &String)| match step.parse::<usize>() {
                Ok(number) => Some((number + 1).to_string()),
                _ if ["values", "value", "by_row", "bands", "spot", "times"]
                    .contains(&step.as_str()) =>
                {
                    None
                }
                _ if by_row(at) => row(step).or(Some(step.clone())),
                _ => word(visit, step).or(Some(step.clone())),
            };
            let label = Vec::from_iter(field.steps.iter().enumerate().filter_map(step)).join(" ");
            let mut input = visit.input(&self.name(field), label, &field.text);
            input["wide"] = field.path.ends_with("formula").into();
            input["doubted"] = (!self.block.doubts().is_empty()
                && !self.block.vouches_for(field)
                && !field.text.is_empty())
            .into();
            input
        };
        self.block.fields().iter().map(input).collect()
    }

    /// The fields that were edited. Only a cap may be left blank, which removes it.
    pub fn edited(&self, visit: &Visit) -> Values {
        let value = |field: Field| {
            let name = self.name(&field);
            let number = |text: &str| {
                spelling::amount(text)
                    .map(changes::number)
                    .map_err(|cause| Problem::new(cause, msg!("write-number")))
            };
            let value = match field.path.as_str() {
                "cap" => visit.parsed(&name, number),
                path if path.ends_with("formula") => visit.needed(&name, |text| Ok(text.into())),
                _ => visit.needed(&name, number),
            };
            (field.path, value)
        };
        self.block
            .fields()
            .into_iter()
            .filter(|field| visit.is_edited(&self.name(field)))
            .map(value)
            .collect()
    }
}
