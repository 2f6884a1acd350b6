//! The settings of a version, whichever way it is priced.

use super::formula;
use super::settings::{Context, VersionSettings};
use crate::app::setting::Setting;
use crate::inputs::Inputs;
use crate::message::Language;
use crate::pricing::{Method, TermVersion, Version};

/// All the values of a version, for every area and row that it prices. Each label stands alone.
pub fn settings_of(
    inputs: &Inputs,
    version: &Version<TermVersion>,
    language: Language,
) -> Vec<Setting> {
    let all = VersionSettings::of(inputs, version, language);
    let in_sections = all.sections.into_iter().flat_map(|section| section.settings);
    in_sections.chain(all.by_area.into_iter().flat_map(|column| column.cells)).collect()
}

impl VersionSettings {
    /// `version` is one of those in `inputs`.
    pub fn of(inputs: &Inputs, version: &Version<TermVersion>, language: Language) -> Self {
        let Some(terms) = &version.terms else { return Self::default() };
        let context = Context::new(inputs, version, terms, language);
        let sections = match &terms.method {
            Method::Formula(own) => return formula::settings(&context, own),
            Method::Fuel(fuel) => context.fuel(fuel),
            Method::Market(market) => context.market(market),
            Method::Fixed(amounts) => vec![context.fixed(amounts)],
            Method::Tax(tax) => vec![context.tax(tax)],
        };
        Self { sections, ..Self::default() }
    }
}
