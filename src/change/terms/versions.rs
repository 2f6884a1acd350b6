//! Adding and correcting a version of a term or a plan, and ending a term.

use std::collections::BTreeSet;

use toml_edit::{Item, Table, Value};

use crate::change::staging::{Change, Staging};
use crate::inputs::edit::Entry;
use crate::inputs::edit::versions::{Block, month_under, unused_series};
use crate::inputs::keys::{
    any_term, dated, definition, formula_term, market_term, named_term, provenance,
};
use crate::inputs::{Dated, History, Holders, Inputs, Subject, TariffFile, Versioned};
use crate::message::{Message, msg};
use crate::pricing::{Month, Tariff};
use crate::problem::{Place, Problem, Result};

/// A revision: a copy of the values that held before `from`, but for `entries`.
pub struct AddVersion {
    pub of: Versioned,
    pub from: Month,
    pub entries: Vec<Entry>,
}

/// Corrects the version that starts in `from`.
pub struct CorrectVersion {
    pub of: Versioned,
    pub from: Month,
    /// The month in which it is to start instead.
    pub moved_to: Option<Month>,
    pub entries: Vec<Entry>,
}

/// Adds a version from the month after `last`, under which the term does not apply. Cancelling
/// that version takes the end back.
pub struct EndTerm {
    pub of: Versioned,
    pub last: Month,
}

impl Change for AddVersion {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let before = staging.before;
        let history = self.of.history(&before.inputs)?;
        let month = self.from;
        if history.starting_in(month).is_ok() {
            let month = history.month_name(month);
            return Err(Problem::of(msg!("term-version-exists", month)).about("start").into());
        }
        let revised =
            history.revised_in(month).ok_or_else(|| Problem::of(msg!("version-not-found")))?;
        let mut copy = block(staging, &revised.place).table()?;
        for key in [provenance::SOURCE, dated::UNTIL, any_term::WINDOW_MOVED_IN] {
            copy.remove(key.name);
        }
        if month_under(&copy, any_term::SUPERSEDED_IN).is_some_and(|since| since <= month) {
            copy.remove(any_term::SUPERSEDED_IN.name);
        }
        let cut_short = self.take_end(staging, &history)?;
        let mut added = Block::add(&before.inputs.root, &mut staging.files, &history.list, copy)?;
        added.set(dated::FROM, month.to_string())?;
        added.adopt(dated::UNTIL, &cut_short)?;
        for stale in self.stale_keys(foreign_rows(&before.inputs, &history, revised)) {
            added.remove(stale)?;
        }
        let place = added.place;
        self.overridden(staging, &history).into_iter().for_each(|said| staging.tell(said));
        if let Some(later) = history.after(month).filter(|later| later.terms.is_some()) {
            let month = history.month_name(later.period.first);
            staging.tell(msg!("term-later-version-stays", month));
        }
        write(staging, &place, month, &self.entries)
    }
}

impl AddVersion {
    /// The block that it cuts short, whose `until` passes to it. One in an included file keeps its
    /// own too, since other tariffs are priced by it.
    fn take_end(&self, staging: &mut Staging, history: &History) -> Result<Table> {
        let in_force = history.before(self.from).filter(|it| it.period.contains(self.from));
        let Some(Dated { place, .. }) = in_force else { return Ok(Table::new()) };
        let mut cut_short = block(staging, place);
        let table = cut_short.table()?;
        if place.file == history.list.file {
            cut_short.remove(dated::UNTIL)?;
        }
        Ok(table)
    }

    /// Besides `foreign`, the source of each value of a formula that the revision changes.
    fn stale_keys(&self, foreign: Vec<String>) -> Vec<String> {
        let sources = self.entries.iter().filter_map(|entry| match entry.place.key.steps()[..] {
            [values, id, key, ..] if values == formula_term::VALUES.name && is_definition(key) => {
                Some(format!("{values}.{id}.{}", provenance::SOURCE))
            }
            _ => None,
        });
        sources.chain(foreign).collect()
    }

    /// A sentence on the tariffs that get the revision although other values price them.
    fn overridden(&self, staging: &Staging, history: &History) -> Option<Message> {
        let Subject::Term(_, term) = history.subject else { return None };
        let own = term.versions.version(self.from).map(|version| &version.place);
        let mut holders = Holders::of(&staging.before.inputs, &history.list).0;
        holders.retain(|tariff| {
            let theirs = tariff.term(&term.id).and_then(|term| term.versions.version(self.from));
            theirs.is_some_and(|version| Some(&version.place) != own)
        });
        let names = Message::joined(holders.iter().map(|tariff| &tariff.name), "、");
        (!holders.is_empty())
            .then(|| msg!("term-overrides-others", names, month = history.month_name(self.from)))
    }
}

/// The entries of an included version for rows that only the file's other includers have.
fn foreign_rows(inputs: &Inputs, history: &History, revised: &Dated) -> Vec<String> {
    let Subject::Term(_, term) = history.subject else { return Vec::new() };
    let rows = Holders::of(inputs, &history.list).rows();
    let terms = term.versions.terms(revised.period.first);
    let mut named = terms.map(|terms| terms.method.named_rows()).unwrap_or_default();
    named.retain(|(id, _)| rows.iter().all(|row| row.id != **id));
    let depth = revised.place.key.steps().len();
    named.iter().map(|(_, place)| place.key.steps()[depth..].join(".")).collect()
}

impl Change for CorrectVersion {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let history = self.of.history(&staging.before.inputs)?;
        let version = history.starting_in(self.from)?;
        let start = self.moved_to.unwrap_or(self.from);
        if start != self.from {
            move_start(staging, &history, version, start)?;
        }
        write(staging, &version.place, start, &self.entries)
    }
}

/// What is dated by the old start moves with it: the earlier version's end, and a moved window.
fn move_start(staging: &mut Staging, history: &History, version: &Dated, to: Month) -> Result<()> {
    let from = version.period.first;
    let earlier = history.before(from);
    let passed = earlier.filter(|earlier| to <= earlier.period.first);
    if let Some(other) = passed.or(history.after(from).filter(|later| later.period.first <= to)) {
        let month = history.month_name(other.period.first);
        return Err(Problem::of(msg!("term-passes-version", month)).about("start").into());
    }
    if let Some(earlier) = earlier.filter(|earlier| earlier.place.file == version.place.file) {
        let mut earlier = block(staging, &earlier.place);
        if month_under(&earlier.table()?, dated::UNTIL) == Some(from - 1) {
            earlier.set(dated::UNTIL, (to - 1).to_string())?;
        }
    }
    let mut moved = block(staging, &version.place);
    if month_under(&moved.table()?, any_term::WINDOW_MOVED_IN) == Some(from) {
        moved.set(any_term::WINDOW_MOVED_IN, to.to_string())?;
    }
    Ok(moved.set(dated::FROM, to.to_string())?)
}

impl Change for EndTerm {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let inputs = &staging.before.inputs;
        let history = self.of.history(inputs)?;
        let is_a_term = matches!(history.subject, Subject::Term(..));
        let latest = history.versions.last().filter(|it| is_a_term && it.terms.is_some());
        let latest = latest.ok_or_else(|| Problem::of(msg!("version-not-found")))?;
        if !latest.period.contains(self.last) {
            let refusal = if self.last < latest.period.first {
                msg!("term-has-later-version", month = history.month_name(latest.period.first))
            } else {
                msg!("term-stops-earlier", month = history.month_name(latest.period.last))
            };
            return Err(Problem::of(refusal).about("last").into());
        }
        let stored = block(staging, &latest.place).table()?;
        let id = stored.get(named_term::ID.name).and_then(Item::as_str);
        let mut ending = Table::from_iter(id.map(|id| (named_term::ID.name, id)));
        ending.insert(dated::FROM.name, (self.last + 1).to_string().into());
        ending.insert(any_term::NONE.name, true.into());
        Block::add(&inputs.root, &mut staging.files, &history.list, ending)?;
        tell_of_unpriced_tariffs(staging, self.last + 1)
    }
}

/// Ending a tariff's last term is easily taken for ending the tariff.
fn tell_of_unpriced_tariffs(staging: &mut Staging, month: Month) -> Result<()> {
    let before = &staging.before.inputs;
    let after = staging.inputs()?;
    let has_a_price = |tariff: &Tariff| tariff.in_force(month).any(|(term, _)| !term.per_kw());
    let pairs = before.tariffs_in(month).zip(after.tariffs_in(month));
    let emptied = pairs.filter(|(old, new)| has_a_price(old) && !has_a_price(new));
    for name in BTreeSet::from_iter(emptied.map(|(old, _)| old.family_name())) {
        staging.tell(msg!("term-end-leaves-no-price", name, month));
    }
    Ok(())
}

pub(super) fn block<'a>(staging: &'a mut Staging, place: &Place) -> Block<'a> {
    Block::at(&staging.before.inputs.root, &mut staging.files, place)
}

fn is_definition(key: &str) -> bool {
    definition::ALL.iter().any(|own| own.name == key)
}

/// Writes what was typed for the version at `place`, which starts in `from`.
fn write(staging: &mut Staging, place: &Place, from: Month, entries: &[Entry]) -> Result<()> {
    let inputs = &staging.before.inputs;
    let entries = Vec::from_iter(entries.iter().filter_map(|entry| as_stated(entry, from)));
    let mut block = block(staging, place);
    let had_seasons = season_count(&block.table()?);
    block.write(&entries, &Holders::of(inputs, place).areas())?;
    let written = block.table()?;
    if season_count(&written) < had_seasons && !written.contains_key(market_term::COEFFICIENTS.name)
    {
        return Err(Problem::of(msg!("market-needs-usual-coefficients")).into());
    }
    let values = written.get(formula_term::VALUES.name).and_then(Item::as_table_like);
    for (id, value) in values.into_iter().flat_map(|values| values.iter()) {
        // A new value with no definition is entered month by month.
        if definition::ALL.iter().all(|key| value.get(key.name).is_none()) {
            let usual = format!("{}-{}", TariffFile::id_of(place), id.replace('_', "-"));
            let entry = Place::file("").under(formula_term::VALUES).under(id);
            let value = Some(unused_series(inputs, &usual).into());
            block.write(&[Entry { place: entry.under(definition::SERIES), value }], &[])?;
        }
    }
    Ok(())
}

fn season_count(block: &Table) -> usize {
    let Some(seasons) = block.get(market_term::SEASONS.name) else { return 0 };
    (0..).take_while(|at: &usize| seasons.get(*at).is_some()).count()
}

/// Two keys that hold a month are ticks on the form.
fn as_stated(entry: &Entry, from: Month) -> Option<Entry> {
    let key = entry.place.key.as_str();
    match entry.value.as_ref().and_then(Value::as_bool) {
        Some(is_meant) if key == any_term::WINDOW_MOVED_IN.name => {
            Some(Entry { value: is_meant.then(|| from.to_string().into()), ..entry.clone() })
        }
        Some(is_kept) if key == any_term::SUPERSEDED_IN.name => {
            is_kept.then(|| Entry::removing(&entry.place))
        }
        _ => Some(entry.clone()),
    }
}
