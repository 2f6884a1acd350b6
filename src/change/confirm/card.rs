//! What one tick covers.

use crate::inputs::edit::Setting;
use crate::inputs::keys::tariff::SEEN_UNTIL;
use crate::message::Message;
use crate::pricing::{Month, SeenUntil, Tariff};
use crate::problem::Place;

pub struct Card {
    /// Where it stands in the inputs, by which a tick finds it.
    pub key: String,
    /// What a user types for it: its file's id, and after colons what tells it from the file's other cards.
    pub id: String,
    pub title: Message,
    pub blocks: Vec<Block>,
    /// Tariffs and plans hold until further notice, so their tick says for how long.
    pub until: Option<Until>,
}

/// A table of the inputs.
pub struct Block {
    pub place: Place,
    /// `None` where the card's title says all.
    pub title: Option<Message>,
    pub settings: Vec<Setting>,
    /// The keys that are confirmed after a tick, where it leaves others unconfirmed.
    pub only: Option<Vec<&'static str>>,
}

/// A file's `seen_until`, which it may lack.
pub struct Until {
    pub place: Place,
    pub stated: Option<Month>,
    /// The tariffs that nobody named, and that it is said of all the same.
    pub sharers: Vec<Sharer>,
}

/// A tick shows its values, and leaves its marks on.
pub struct Sharer {
    pub id: String,
    pub name: String,
    /// Those that the card does not show already.
    pub blocks: Vec<Block>,
}

impl Card {
    /// For a block that has a tick to itself. `part` tells it from the others of its file.
    pub(super) fn alone(title: Message, part: Option<String>, block: Block) -> Self {
        let file = path_of(&block.place);
        Self {
            key: block.place.address(),
            id: part.map_or(file.into(), |part| format!("{file}:{part}")),
            title,
            blocks: vec![block],
            until: None,
        }
    }

    /// The start of an id, up to a colon, stands for all that go on from it.
    pub(super) fn answers_to(&self, id: &str) -> bool {
        self.id.strip_prefix(id).is_some_and(|rest| rest.is_empty() || rest.starts_with(':'))
    }
}

impl Block {
    pub(super) fn new(place: &Place, title: Option<Message>, settings: Vec<Setting>) -> Self {
        Self { place: place.clone(), title, settings, only: None }
    }
}

impl Until {
    pub(super) fn of(seen: Option<&SeenUntil>, file: &str) -> Self {
        let absent = || Place::file(file).under(SEEN_UNTIL);
        Self {
            place: seen.map_or_else(absent, |seen| seen.place.clone()),
            stated: seen.map(|seen| seen.month),
            sharers: Vec::new(),
        }
    }

    pub(super) fn key(&self) -> String {
        self.place.address()
    }

    /// Whether it stands in the tariff's own file, or in one that the tariff includes.
    pub(super) fn is_in_a_file_of(&self, tariff: &Tariff) -> bool {
        let file = path_of(&self.place).strip_prefix("tariffs/");
        file.is_some_and(|file| tariff.is_made_from(file))
    }

    /// What a tick in `month` says unless it is told otherwise. Terms are mostly revised in April.
    pub fn proposed(&self, month: Month) -> Option<Month> {
        let next_march = month + (12 - (month.number() as i32 + 9) % 12);
        self.stated.map(|stated| stated.max(next_march))
    }

    pub fn has_lapsed(&self, month: Month) -> bool {
        self.stated.is_some_and(|stated| stated < month)
    }
}

/// A file's id with its folder, such as `plans/biz`.
pub(super) fn path_of(place: &Place) -> &str {
    place.file.trim_start_matches("inputs/").trim_end_matches(".toml")
}

/// Whether `inner` is `outer`, or stands within it.
pub(super) fn holds(outer: &Place, inner: &Place) -> bool {
    outer.file == inner.file && inner.key.steps().starts_with(&outer.key.steps())
}

pub(super) fn holds_any(outer: &Place, places: &[Place]) -> bool {
    places.iter().any(|place| holds(outer, place))
}
