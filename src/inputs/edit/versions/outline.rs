//! The settings of one version, as a form lays them out.

use crate::inputs::edit::setting::{Entry, Setting};
use crate::inputs::keys::{Key, season};
use crate::inputs::notation;
use crate::message::{Message, Said, msg};
use crate::pricing::Season;
use crate::problem::Place;

#[derive(Default)]
pub struct Outline {
    pub groups: Vec<Group>,
    pub grid: Grid,
    /// The lists that go, since those of the form take their place.
    pub replaced: Vec<Place>,
}

pub struct Group {
    pub title: Message,
    pub note: Option<Message>,
    pub lines: Vec<Line>,
    /// Whether it is seldom needed, and has none of the version's values.
    pub is_extra: bool,
}

/// Settings that stand side by side, such as those of one tier.
pub struct Line {
    pub settings: Vec<Setting>,
    pub role: Role,
}

/// What is written of a line.
pub enum Role {
    /// The settings that were edited.
    Fixed,
    /// The same. But it is an item of a list, or an optional table, which goes if it is blanked.
    Stored(Place),
    /// All, if one was edited, since they make sense only together.
    Whole,
    /// The same. But it is room for another item, which may stay blank.
    Spare,
    /// All, since the file has none of them yet.
    Needed,
}

/// Values by area.
#[derive(Default)]
pub struct Grid {
    pub rows: Vec<Message>,
    pub columns: Vec<Column>,
    pub note: Option<Message>,
}

pub struct Column {
    pub heading: Message,
    /// A setting for each row of the grid.
    pub cells: Line,
    /// Whether it is blank, for a value that all areas share until a cell is filled in.
    pub is_shared: bool,
}

impl Outline {
    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        let in_groups = self.groups.iter().flat_map(|group| &group.lines);
        in_groups.chain(self.grid.columns.iter().map(|column| &column.cells))
    }

    #[cfg(test)]
    pub fn settings(&self) -> impl Iterator<Item = &Setting> {
        self.lines().flat_map(|line| &line.settings)
    }

    /// What is written whatever was typed.
    pub fn removals(&self) -> Vec<Entry> {
        self.replaced.iter().map(Entry::removing).collect()
    }

    /// The settings of what the version states. Each label stands alone.
    pub fn values(&self) -> Vec<Setting> {
        let columns = self.grid.columns.iter().filter(|column| !column.is_shared);
        let cells = columns.flat_map(|column| &column.cells.settings);
        self.groups.iter().flat_map(Group::values).chain(cells).cloned().collect()
    }

    /// With each place within `block` moved to the same key under `top`.
    pub(super) fn moved(mut self, block: &Place, top: &Place) -> Self {
        let depth = block.key.steps().len();
        let shift = |place: &mut Place| {
            *place = top.under(place.key.steps()[depth..].join("."));
        };
        self.replaced.iter_mut().for_each(shift);
        let in_groups = self.groups.iter_mut().flat_map(|group| &mut group.lines);
        for line in in_groups.chain(self.grid.columns.iter_mut().map(|column| &mut column.cells)) {
            line.settings.iter_mut().for_each(|setting| shift(&mut setting.place));
            if let Role::Stored(place) = &mut line.role {
                shift(place);
            }
        }
        self
    }
}

impl From<Vec<Group>> for Outline {
    fn from(groups: Vec<Group>) -> Self {
        Self { groups, ..Self::default() }
    }
}

impl Group {
    pub fn new(title: impl Said, lines: Vec<Line>) -> Self {
        Self { title: title.said(), note: None, lines, is_extra: false }
    }

    pub fn note(self, note: Message) -> Self {
        Self { note: Some(note), ..self }
    }

    pub fn extra_if(self, is_extra: bool) -> Self {
        Self { is_extra, ..self }
    }

    /// Without the names of its items, which the labels of their values have.
    pub fn values(&self) -> impl Iterator<Item = &Setting> {
        let stated = |line: &&Line| !self.is_extra && !matches!(line.role, Role::Spare);
        let settings = self.lines.iter().filter(stated).flat_map(|line| &line.settings);
        settings.filter(|setting| !setting.place.key.as_str().ends_with(".label"))
    }
}

impl Line {
    pub fn new(role: Role, settings: impl IntoIterator<Item = Setting>) -> Self {
        Self { settings: settings.into_iter().collect(), role }
    }

    /// The line of the item or the optional table at `place`.
    pub(super) fn of_item(
        place: &Place,
        is_stored: bool,
        settings: impl IntoIterator<Item = Setting>,
    ) -> Self {
        Self::new(if is_stored { Role::Stored(place.clone()) } else { Role::Spare }, settings)
    }
}

impl Column {
    pub fn new(label: impl Said, cells: Line) -> Self {
        let heading = match cells.settings.iter().find_map(|cell| cell.unit.clone()) {
            Some(unit) => msg!("key-of-owner", name = label, owner = unit),
            None => label.said(),
        };
        Self { heading, cells, is_shared: false }
    }
}

impl Entry {
    pub fn removing(place: &Place) -> Self {
        Self { place: place.clone(), value: None }
    }
}

/// An item of a list, or the room for one.
pub(super) struct Slot<'a, T> {
    pub place: Place,
    /// From 1.
    pub number: usize,
    pub stored: Option<&'a T>,
}

impl<'a, T> Slot<'a, T> {
    /// One for each of the `stored` items of `list`, and then `spare` more.
    /// `place_of` finds an item, which stands in the list's own place if it is written alone.
    pub fn all(
        list: &Place,
        stored: &'a [T],
        place_of: fn(&T) -> Place,
        spare: usize,
    ) -> Vec<Self> {
        let slot = |at: usize| Self {
            place: stored.get(at).map_or(list.under(at), place_of),
            number: at + 1,
            stored: stored.get(at),
        };
        (0..stored.len() + spare).map(slot).collect()
    }

    pub fn setting(&self, key: Key, owner: &Message) -> Setting {
        owned(Setting::of(key, &self.place), owner)
    }

    pub fn line(&self, settings: impl IntoIterator<Item = Setting>) -> Line {
        Line::of_item(&self.place, self.stored.is_some(), settings)
    }
}

impl<T> Slot<'_, Season<T>> {
    /// The name and the months of a season.
    pub fn naming(&self, owner: &Message) -> [Setting; 2] {
        let months = self.stored.map(|season| notation::months_text(&season.months));
        [
            self.setting(season::LABEL, owner).holding(self.stored.map(|season| &season.label)),
            self.setting(season::MONTHS, owner).holding(months),
        ]
    }
}

/// With what the value belongs to before its label: 昼間の単価.
pub(super) fn owned(setting: Setting, owner: &Message) -> Setting {
    let label = msg!("term-owned", owner, name = setting.label);
    setting.labelled(label)
}
