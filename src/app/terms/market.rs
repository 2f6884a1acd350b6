//! Adding and removing a market term's time bands and seasons.

use toml_edit::{InlineTable, Value};

use super::change::as_typed;
use super::fold::Fold;
use super::notation;
use crate::app::ids::unused;
use crate::app::names::qualified;
use crate::app::setting::{Kind, Setting};
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::ranges;
use crate::message::{Message, msg};
use crate::pricing::{MarketFormula, Row};
use crate::problem::{Place, Problem};

/// The bands and the seasons of one version, as lists that can be changed.
pub struct MarketLists<'a> {
    pub block: &'a Place,
    pub market: &'a MarketFormula,
    /// The rows that need a coefficient.
    pub rows: Vec<&'a Row>,
}

/// A band or a season, with the box that removes it.
struct Removal {
    item: Place,
    tick: Setting,
}

impl MarketLists<'_> {
    pub fn folds(&self, visit: &Visit) -> [Fold; 3] {
        let season = new_season().into_iter().chain(self.new_coefficients());
        let removals = self.band_removals().into_iter().chain(self.season_removals());
        let removing = removals.map(|removal| removal.tick).chain(self.lacking_coefficients());
        [
            Fold::new(visit, msg!("market-add-band"), &new_band())
                .note(visit, msg!("market-add-band-note")),
            Fold::new(visit, msg!("market-add-season"), &Vec::from_iter(season))
                .note(visit, msg!("market-add-season-note")),
            Fold::new(visit, msg!("market-remove"), &Vec::from_iter(removing))
                .note(visit, msg!("market-remove-note")),
        ]
    }

    /// These come after the edits of the items themselves, since a removal moves up later items.
    pub fn edits(&self, visit: &Visit) -> Vec<Edit> {
        let mut edits = self.band_edits(visit);
        edits.extend(self.season_edits(visit));
        edits
    }

    fn band_edits(&self, visit: &Visit) -> Vec<Edit> {
        let bands = &self.market.bands;
        let mut edits = ticked(visit, self.band_removals());
        let removes_all = edits.len() == bands.len();
        let settings = new_band();
        if is_begun(visit, &settings) {
            let id = unused("band", |id| bands.iter().any(|band| band.id == id));
            let mut band = InlineTable::from_iter([("id", id)]);
            band.extend(typed(visit, &settings));
            edits.push(Edit::AddBlock(self.block.under("bands"), band.into_table()));
        } else if removes_all {
            visit.object("", Problem::of(msg!("market-keep-a-band")));
        }
        edits
    }

    fn season_edits(&self, visit: &Visit) -> Vec<Edit> {
        let removals = ticked(visit, self.season_removals());
        let mut edits = Vec::new();
        for setting in self.lacking_coefficients() {
            if !removals.is_empty() || visit.has(&setting.name()) {
                edits.extend(as_typed(visit, &setting));
            }
        }
        let list = self.block.under("seasons");
        let added = self.added_season(visit);
        if removals.len() < self.market.seasons.len() {
            edits.extend(removals);
            edits.extend(added.map(|season| Edit::AddBlock(list, season.into_table())));
        } else if let Some(only) = added {
            edits.extend([Edit::Remove(list.clone()), Edit::Set(list, Value::from_iter([only]))]);
        } else if !removals.is_empty() {
            edits.push(Edit::Remove(list));
        }
        edits
    }

    fn added_season(&self, visit: &Visit) -> Option<InlineTable> {
        let own = new_season();
        let coefficients = self.new_coefficients();
        if !is_begun(visit, &own) && !is_begun(visit, &coefficients) {
            return None;
        }
        let mut season = typed(visit, &own);
        season.insert("coefficients", typed(visit, &coefficients).into());
        Some(season)
    }

    fn new_coefficients(&self) -> Vec<Setting> {
        let name = msg!("term-season-coefficient", season = msg!("market-new-season"));
        self.coefficients(&Place::file("new-season").under("coefficients"), name)
    }

    /// Where seasons alone cover the year, the months of a removed one need usual coefficients.
    fn lacking_coefficients(&self) -> Vec<Setting> {
        if !self.market.coefficients.values.is_empty() {
            return Vec::new();
        }
        self.coefficients(&self.block.under("coefficients"), msg!("term-coefficient"))
    }

    fn coefficients(&self, table: &Place, name: Message) -> Vec<Setting> {
        let settings = self.rows.iter().map(|row| {
            let label = qualified(name.clone(), row.title());
            Setting::new(table.under(&row.id), label, Kind::Number(ranges::WEIGHT), "")
        });
        settings.collect()
    }

    fn band_removals(&self) -> Vec<Removal> {
        let removals = self.market.bands.iter().map(|band| {
            Removal::new(band.weight.place.parent(), msg!("market-remove-band", label = band.label))
        });
        removals.collect()
    }

    fn season_removals(&self) -> Vec<Removal> {
        let removals = self.market.seasons.iter().map(|season| {
            let label = msg!("market-remove-season", label = season.label);
            Removal::new(season.value.place.parent(), label)
        });
        removals.collect()
    }
}

impl Removal {
    fn new(item: Place, label: Message) -> Self {
        Self { tick: Setting::flag(item.under("remove"), label, false), item }
    }
}

/// The last item first, so that the others keep their places.
fn ticked(visit: &Visit, removals: Vec<Removal>) -> Vec<Edit> {
    let ticked = removals.into_iter().rev().filter(|removal| visit.has(&removal.tick.name()));
    ticked.map(|removal| Edit::Remove(removal.item)).collect()
}

fn new_band() -> [Setting; 4] {
    [
        of_new_band("label", msg!("market-name"), Kind::Text),
        of_new_band("hours", msg!("term-hours"), notation::hours()),
        of_new_band("weekdays", msg!("term-weekdays"), notation::weekdays())
            .help(msg!("term-weekdays-help"))
            .optional(),
        of_new_band("weight", msg!("term-band-weight"), Kind::Number(ranges::WEIGHT)),
    ]
}

fn of_new_band(key: &str, name: Message, kind: Kind) -> Setting {
    let label = qualified(name, msg!("market-new-band"));
    Setting::new(Place::file("new-band").under(key), label, kind, "")
}

fn new_season() -> [Setting; 2] {
    [
        of_new_season("label", msg!("market-name"), Kind::Text),
        of_new_season("months", msg!("term-season-months"), notation::months_of_the_year())
            .help(msg!("market-months-help")),
    ]
}

fn of_new_season(key: &str, name: Message, kind: Kind) -> Setting {
    let label = qualified(name, msg!("market-new-season"));
    Setting::new(Place::file("new-season").under(key), label, kind, "")
}

fn is_begun(visit: &Visit, settings: &[Setting]) -> bool {
    settings.iter().any(|setting| visit.has(&setting.name()))
}

/// Each setting gives the key at the end of its place.
fn typed(visit: &Visit, settings: &[Setting]) -> InlineTable {
    let pairs = settings
        .iter()
        .filter_map(|setting| Some((*setting.place.key.steps().last()?, setting.typed(visit)?)));
    pairs.collect()
}
