//! Adding to a workspace the prices and rates that this release knows. Nothing recorded is changed.

use std::collections::BTreeSet;

use toml_edit::{ArrayOfTables, DocumentMut, Table};

use super::blocks::{bare_copy, change_blocks, position, set_value};
use super::gaps::Gap;
use crate::inputs::bundled::{BUNDLED, SameSubsidy, runs};
use crate::inputs::changes::{Changes, block};
use crate::inputs::keys::billed::MONTHS;
use crate::inputs::keys::subsidy_rate::{NONE, UNKNOWN};
use crate::inputs::keys::{Key, fuel_prices_file, levy_file, spot_prices_file, subsidy_file};
use crate::inputs::load::Inputs;
use crate::inputs::presets;
use crate::message::Language;
use crate::pricing::{
    Area, BillingMonth, FUEL_PRICES_FILE, LEVY_FILE, Month, Need, Period, SPOT_PRICES_FILE,
    SpotKey, Subsidy, Voltage,
};
use crate::problem::{Place, Problem};

/// What this release knows and a workspace does not.
pub struct Lacking<'a> {
    inputs: &'a Inputs,
    pub windows: Vec<Period>,
    /// Only of the areas whose spot prices a tariff reads.
    pub means: Vec<&'static SpotKey>,
    pub rates: Vec<LackingRates<'a>>,
    pub levies: Vec<Period>,
    /// The recorded blocks that gain a fuel or a voltage.
    pub gaps: Vec<Gap<'a>>,
    /// Those that the release's values do not fit into, and that stay as they are.
    pub open_gaps: Vec<Gap<'a>>,
}

/// Months of a subsidy that have the same rates, or none.
pub struct LackingRates<'a> {
    same: SameSubsidy<'a>,
    pub months: Period,
}

impl<'a> Lacking<'a> {
    pub fn of(inputs: &'a Inputs) -> Self {
        let own = &inputs.facts;
        let bundled = &BUNDLED.facts;
        let windows = bundled.averages.keys().filter(|window| !own.averages.contains_key(window));
        let areas = traded_areas(inputs);
        let means = bundled.spot_means.keys().filter(|key| areas.contains(&key.area));
        let years = bundled.levy.versions().iter();
        let is_unknown = |month| own.levy.terms(month).is_none().then_some(());
        let levies = years.flat_map(|year| runs(year.period.months(), is_unknown));
        let (gaps, open_gaps) = Gap::all(inputs).into_iter().partition(Gap::can_be_filled);
        Self {
            inputs,
            gaps,
            open_gaps,
            windows: windows.copied().collect(),
            means: means.filter(|key| !own.spot_means.contains_key(key)).collect(),
            rates: SameSubsidy::all(inputs).flat_map(LackingRates::of).collect(),
            levies: levies.map(|(months, ())| months).collect(),
        }
    }

    /// Whether there is nothing to record.
    pub fn is_empty(&self) -> bool {
        self.windows.is_empty()
            && self.means.is_empty()
            && self.rates.is_empty()
            && self.levies.is_empty()
            && self.gaps.is_empty()
    }

    /// `language` is that of the reasons why some values are unconfirmed.
    pub fn record(&self, changes: &mut Changes, language: Language) -> Result<(), Problem> {
        let bundled = &BUNDLED.facts;
        for gap in &self.gaps {
            gap.fill(self.inputs, changes, language)?;
        }
        let mut copier = Copier { inputs: self.inputs, changes, language };
        copier.append(
            FUEL_PRICES_FILE,
            fuel_prices_file::AVERAGES,
            &self.windows,
            |from, it| copy(from, &bundled.averages[it].place),
        )?;
        copier.append(SPOT_PRICES_FILE, spot_prices_file::MEANS, &self.means, |from, key| {
            copy(from, &bundled.spot_means[key].price.place.parent())
        })?;
        copier.append(LEVY_FILE, levy_file::YEARS, &self.levies, |from, months| {
            let year = copy(from, &bundled.levy.version(months.first)?.place)?;
            Some(in_months(year, *months))
        })?;
        for rates in self.rates.chunk_by(|one, next| one.subsidy().id == next.subsidy().id) {
            let file = &rates[0].subsidy().known_place.file;
            copier.append(file, subsidy_file::RATES, rates, |from, rates| rates.block(from))?;
        }
        Ok(())
    }
}

/// The areas whose spot prices any version of a tariff reads.
fn traded_areas(inputs: &Inputs) -> BTreeSet<Area> {
    let mut areas = BTreeSet::new();
    for tariff in &inputs.tariffs {
        for (_, version) in tariff.versions_from(Period::ALWAYS.first) {
            // A list of days off need not reach back to the version's first month.
            let today = Month::of(inputs.today).clamp(version.period.first, version.period.last);
            for month in [version.period.first, today] {
                let needs = version.terms.iter().flat_map(|it| it.method.needs(month, month));
                areas.extend(needs.filter_map(|need| match need {
                    Need::Spot(key) => Some(key.area),
                    _ => None,
                }));
            }
        }
    }
    areas
}

impl<'a> LackingRates<'a> {
    fn of(same: SameSubsidy<'a>) -> impl Iterator<Item = Self> {
        let unknown = same.months().filter(|month| !same.own.is_known(BillingMonth(*month)));
        let block_of = |month| Some(same.bundled.rates.version(month).map(|it| it.period));
        runs(unknown, block_of).into_iter().map(move |(months, _)| Self { same, months })
    }

    pub fn subsidy(&self) -> &'a Subsidy {
        self.same.own
    }

    /// For the voltages that the workspace's subsidy has, which may be fewer or more.
    fn block(&self, from: &ArrayOfTables) -> Option<Table> {
        let SameSubsidy { own, bundled } = self.same;
        let mut rates = match bundled.rates.version(self.months.first) {
            Some(version) => copy(from, &version.place)?,
            None => block([(MONTHS.name, "".into()), (NONE.name, true.into())]),
        };
        for voltage in Voltage::ALL.iter().filter(|voltage| !own.voltages.contains(voltage)) {
            rates.remove(voltage.key());
        }
        let unknown = own.voltages.iter().filter(|voltage| !bundled.voltages.contains(voltage));
        let unknown = toml_edit::Array::from_iter(unknown.map(|voltage| voltage.key()));
        if !unknown.is_empty() {
            set_value(&mut rates, UNKNOWN, unknown.into());
        }
        Some(in_months(rates, self.months))
    }
}

/// Takes blocks from the release's files to the workspace's of the same names.
struct Copier<'a> {
    inputs: &'a Inputs,
    changes: &'a mut Changes,
    language: Language,
}

impl Copier<'_> {
    /// Adds a block for each of `wanted`, which `make` makes from the release's blocks.
    fn append<T>(
        &mut self,
        file: &str,
        key: Key,
        wanted: &[T],
        make: impl Fn(&ArrayOfTables, &T) -> Option<Table>,
    ) -> Result<(), Problem> {
        if wanted.is_empty() {
            return Ok(());
        }
        let text = presets::shared_file(file, self.language).unwrap_or_default();
        let document: DocumentMut = text.parse().expect("a preset is valid TOML");
        let from = document[key.name].as_array_of_tables().expect("a preset has blocks");
        let new = wanted.iter().filter_map(|one| make(from, one));
        change_blocks(&self.inputs.root, self.changes, file, key, |blocks| blocks.extend(new))
    }
}

fn copy(from: &ArrayOfTables, block: &Place) -> Option<Table> {
    Some(bare_copy(from.get(position(block)?)?))
}

fn in_months(mut block: Table, months: Period) -> Table {
    set_value(&mut block, MONTHS, months.to_string().into());
    block
}
