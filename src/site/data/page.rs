//! The context of the page that lists the data files and explains their fields.

use serde::Serialize;

use super::{has_months_of_use, own_terms};
use crate::archive::ListedTerm;
use crate::inputs::Brand;
use crate::site::items::{Item, are_all_samples, publishers};

/// What `site/data.xml` can read.
#[derive(Serialize)]
pub struct DataPage<'a> {
    publisher: Option<&'a str>,
    sample: bool,
    tariffs: Vec<TariffFiles>,
}

/// What one tariff's files hold, beyond the usual fields.
#[derive(Serialize)]
pub struct TariffFiles {
    /// The name of the files and of the tariff's page.
    id: String,
    name: String,
    /// Whether its prices are named after fuel, and have that term.
    has_fuel: bool,
    /// The terms that have no built-in name.
    own_terms: Vec<ListedTerm>,
    /// Whether the terms are without tax, which is a term of its own.
    taxed: bool,
    /// Whether there are the columns that tell a month of use from its billing month.
    months_of_use: bool,
}

impl<'a> DataPage<'a> {
    pub fn of(tariffs: Vec<TariffFiles>, items: &'a [Item], brand: &'a Brand) -> Self {
        let publishers = publishers(items);
        let only_publisher = publishers.first().copied().filter(|_| publishers.len() == 1);
        let publisher = only_publisher.or(brand.publisher.as_deref());
        Self { publisher, sample: are_all_samples(items), tariffs }
    }
}

impl TariffFiles {
    /// `items` are one tariff's editions, oldest first.
    pub fn of(items: &[Item]) -> Option<Self> {
        let latest = items.last()?;
        let own_terms = own_terms(items);
        Some(Self {
            id: latest.series_id(),
            name: latest.listing().name.clone(),
            has_fuel: latest.listing().title.is_none(),
            taxed: own_terms.contains_key("tax"),
            own_terms: own_terms.into_values().cloned().collect(),
            months_of_use: has_months_of_use(items),
        })
    }
}
