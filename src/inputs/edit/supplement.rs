//! Adding to a workspace's shared files what a new preset needs. Nothing recorded is changed.

use std::collections::BTreeMap;

use toml_edit::{DocumentMut, Item, Table};

use crate::inputs::changes::{Changes, block};
use crate::inputs::load::Inputs;
use crate::inputs::ranges::MAX_LAG;
use crate::pricing::{
    BillingMonth, FUEL_PRICES_FILE, Month, Period, SPOT_PRICES_FILE, Subsidy, Tariff, spelling,
};
use crate::problem::Result;

const SUBSIDY_ID: &str = "national";
const SUBSIDY_FILE: &str = "inputs/subsidies/national.toml";

/// The blocks that `inputs` lack for the new `tariffs`. `offered` holds, by name, the text that a
/// new workspace would get for each file that this one has already.
pub fn supplement(
    inputs: &Inputs,
    tariffs: &[&Tariff],
    offered: &BTreeMap<String, String>,
) -> Result<Changes> {
    let offer = Offer::read(inputs, offered)?;
    let additions = [
        (SPOT_PRICES_FILE, "mean", offer.lacking_means(inputs)),
        (FUEL_PRICES_FILE, "average", offer.lacking_windows(inputs, tariffs)),
        (SUBSIDY_FILE, "rate", offer.lacking_rates(inputs)),
    ];
    let mut changes = Changes::default();
    for (file, key, new) in additions {
        if !new.is_empty() {
            changes.blocks(&inputs.root, file, key, |blocks| blocks.extend(new))?;
        }
    }
    Ok(changes)
}

/// The presets' shared files.
struct Offer {
    documents: BTreeMap<&'static str, DocumentMut>,
    /// The workspace as it would be with those files in place of its own.
    inputs: Inputs,
}

impl Offer {
    fn read(inputs: &Inputs, offered: &BTreeMap<String, String>) -> Result<Self> {
        let mut documents = BTreeMap::new();
        let mut swapped = Changes::default();
        for file in [SPOT_PRICES_FILE, FUEL_PRICES_FILE, SUBSIDY_FILE] {
            let Some(text) = offered.get(file) else { continue };
            let document: DocumentMut = text.parse().expect("a preset is valid TOML");
            swapped.document(&inputs.root, file, |own| {
                own.clone_from(&document);
                Ok(())
            })?;
            documents.insert(file, document);
        }
        Ok(Self { documents, inputs: inputs.after(&swapped)? })
    }

    /// A file's blocks in their order, without comments or a place in the file.
    fn blocks(&self, file: &str, key: &str) -> impl Iterator<Item = Table> {
        let item = self.documents.get(file).and_then(|document| document.get(key));
        let blocks = item.and_then(Item::as_array_of_tables).into_iter().flatten();
        blocks.map(|block| block.iter().map(|(key, item)| (key, item.clone())).collect())
    }

    fn lacking_means(&self, inputs: &Inputs) -> Vec<Table> {
        let mut means = Vec::from_iter(&self.inputs.facts.spot_means);
        means.sort_by_key(|(_, mean)| mean.price.place.line);
        let blocks = self.blocks(SPOT_PRICES_FILE, "mean").zip(means);
        let lacking = blocks.filter(|(_, (key, _))| !inputs.facts.spot_means.contains_key(key));
        lacking.map(|(block, _)| block).collect()
    }

    fn lacking_windows(&self, inputs: &Inputs, tariffs: &[&Tariff]) -> Vec<Table> {
        let is_lacking = |window| {
            !inputs.facts.averages.contains_key(&window)
                && tariffs.iter().any(|tariff| reads(tariff, window))
        };
        let blocks = self.blocks(FUEL_PRICES_FILE, "average");
        blocks.filter(|block| period(block, "window").is_some_and(is_lacking)).collect()
    }

    /// A block for each month that the presets' subsidy knows and the workspace's does not.
    fn lacking_rates(&self, inputs: &Inputs) -> Vec<Table> {
        let Some((own, offered)) = subsidy(inputs).zip(subsidy(&self.inputs)) else {
            return Vec::new();
        };
        if own.voltages != offered.voltages {
            return Vec::new();
        }
        let months = Period { first: offered.life.first, last: offered.known_until }.months();
        let lacking = months.filter(|month| !own.is_known(BillingMonth(*month)));
        lacking.filter(|month| own.life.contains(*month)).map(|month| self.rate(month)).collect()
    }

    fn rate(&self, month: Month) -> Table {
        let covers = |rate: &Table| period(rate, "months").is_some_and(|all| all.contains(month));
        let found = self.blocks(SUBSIDY_FILE, "rate").find(covers);
        let mut rate = found.unwrap_or(block([("months", "".into()), ("none", true.into())]));
        rate["months"] = toml_edit::value(month.to_string());
        rate
    }
}

fn subsidy(inputs: &Inputs) -> Option<&Subsidy> {
    inputs.subsidies.iter().map(AsRef::as_ref).find(|subsidy: &&Subsidy| subsidy.id == SUBSIDY_ID)
}

fn period(block: &Table, key: &str) -> Option<Period> {
    spelling::period(block.get(key)?.as_str()?).ok()
}

/// Whether a tariff takes import prices from this window in any month.
fn reads(tariff: &Tariff, window: Period) -> bool {
    (0..=MAX_LAG).flat_map(|lag| tariff.fuels(window.last + lag)).any(|(used, _)| used == window)
}
