//! A random change of each kind, with the change that takes it back.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::dice::Dice;
use crate::change::facts::{AddDiscount, DeleteDiscount, Fact, SetFacts};
use crate::change::notices::{
    Announcement, CreateNotice, DeleteNotice, EditNotice, Paragraphs, RowChoice,
};
use crate::change::staging::Change;
use crate::change::tariffs::{
    AddArea, AddRow, CopyTariff, CorrectRow, DeleteTariff, EditTariff, EndTariff, Extent, Need,
    RemoveArea, RemoveRow, RowDetails,
};
use crate::change::terms::{AddVersion, CancelVersion, CorrectVersion, EndTerm};
use crate::change::testing::Sandbox;

use crate::inputs::edit::{Entry, Policy, SoldRates};
use crate::inputs::{Layout, TariffFile, Versioned};
use crate::message::Language;
use crate::pricing::{Area, Month, Period, Tariff, Voltage};
use crate::problem::{Place, Result};
use crate::workspace::Effect;

#[derive(Clone, Copy)]
pub struct Kind {
    pub name: &'static str,
    pub make: fn(&Sandbox, &mut Dice) -> Result<Made>,
}

macro_rules! kinds {
    ($($make:ident),+ $(,)?) => { &[$(Kind { name: stringify!($make), make: $make }),+] };
}

pub const KINDS: &[Kind] = kinds![
    correct_a_fact,
    correct_a_fact,
    add_a_discount,
    add_a_version,
    add_a_version,
    correct_a_version,
    end_a_term,
    add_a_row,
    rename_a_row,
    add_an_area,
    end_an_area,
    end_a_tariff,
    rename_a_tariff,
    copy_a_tariff,
    create_a_notice,
    untick_a_row,
    add_a_paragraph,
];

pub struct Made {
    pub effects: Vec<Effect>,
    pub reach: Reach,
    pub take_back: TakeBack,
}

type TakeBack = Box<dyn FnOnce(&Sandbox) -> Result<Vec<Effect>>>;

/// The tariffs whose prices a change may move.
#[derive(Debug)]
pub enum Reach {
    All,
    None,
    In(Area),
    /// Those of a file.
    Only(String),
    /// Those of a file, and those that include it.
    MadeFrom(String),
}

impl Reach {
    pub fn covers(&self, tariff: &Tariff) -> bool {
        match self {
            Self::All => true,
            Self::None => false,
            Self::In(area) => tariff.area == Some(*area),
            Self::Only(file) => tariff.file_id() == file,
            Self::MadeFrom(file) => tariff.is_made_from(file),
        }
    }
}

fn made(effects: Vec<Effect>, reach: Reach, inverse: impl Change + 'static) -> Result<Made> {
    let take_back: TakeBack = Box::new(move |sandbox| Ok(sandbox.try_to(&inverse)?.effects));
    Ok(Made { effects, reach, take_back })
}

fn entry(key: &str, value: &str) -> Entry {
    Entry { place: Place::file("").under(key), value: value.parse().ok() }
}

/// A small number for each value that a new row or area lacks.
fn answers(needs: &[Need]) -> Vec<Entry> {
    let blank = needs.iter().map(|need| &need.setting).filter(|it| it.current.is_empty());
    blank.map(|setting| setting.read("0.15").unwrap()).collect()
}

fn correct_a_fact(sandbox: &Sandbox, dice: &mut Dice) -> Result<Made> {
    let inputs = sandbox.workspace().inputs;
    // A spot mean that is typed over loses the sum and the count that it was imported with.
    let mut facts = Fact::all_in(&inputs, Month::of(Sandbox::TODAY) - dice.below(4) as i32);
    facts.retain(|fact| !matches!(fact, Fact::SpotMean(_) | Fact::SeriesValue { .. }));
    let fact = dice.one_of(facts);
    let old = fact.recorded(&inputs).unwrap();
    let policy = Policy { replace: true, force: true, ..Policy::default() };
    let set = |value| SetFacts {
        values: vec![(fact.clone(), value)],
        removed: Vec::new(),
        policy: policy.clone(),
    };
    made(sandbox.try_to(&set(old + Decimal::ONE))?.effects, Reach::All, set(old))
}

fn add_a_discount(sandbox: &Sandbox, dice: &mut Dice) -> Result<Made> {
    let first = dice.month();
    let tariff = dice.one_of(["home", "spot", "tokyo-legacy-low", "tokyo-free-low"]);
    let rates = SoldRates {
        months: Period { first, last: first + 2 },
        rates: BTreeMap::from([(Voltage::Low, Decimal::ONE)]),
        source: None,
    };
    let added = sandbox.try_to(&AddDiscount {
        name: "春の割引".into(),
        rates,
        tariffs: vec![tariff.into()],
    })?;
    made(added.effects, Reach::Only(tariff.into()), DeleteDiscount { id: added.outcome })
}

/// Something with versions, the tariffs that it prices, and a value of it with a new amount.
fn some_versioned(dice: &mut Dice) -> (Versioned, Reach, Entry) {
    let (file, term, key, value) = dice.one_of([
        ("spot", "procurement", "values.upper.value", "10.50"),
        ("tohoku-high", "fuel", "base_price", "50000"),
        ("kyushu-high", "market", "base_price", "9.00"),
        ("kansai-regulated-low", "fuel", "base_price", "28000"),
        ("tokyo-legacy-low", "fuel", "base_price", "45000"),
        ("", "kansai-a", "minimum.price", "600.00"),
    ]);
    if file.is_empty() {
        return (Versioned::Plan(term.into()), Reach::None, entry(key, value));
    }
    let of = Versioned::Term { tariff: file.into(), area: None, term: term.into() };
    (of, Reach::MadeFrom(file.into()), entry(key, value))
}

fn add_a_version(sandbox: &Sandbox, dice: &mut Dice) -> Result<Made> {
    let (of, reach, value) = some_versioned(dice);
    let from = dice.month();
    let added = sandbox.try_to(&AddVersion { of: of.clone(), from, entries: vec![value] })?;
    made(added.effects, reach, CancelVersion { of, from })
}

fn correct_a_version(sandbox: &Sandbox, dice: &mut Dice) -> Result<Made> {
    let of = Versioned::Term { tariff: "spot".into(), area: None, term: "procurement".into() };
    let from = dice.one_of(["2024-06", "2026-04"]).parse()?;
    let (key, old, new) = dice.one_of([
        ("values.lower.value", "8.00", "12.50"),
        ("text", "", "'約款の別表によります。'"),
    ]);
    let set = |value| CorrectVersion {
        of: of.clone(),
        from,
        moved_to: None,
        entries: vec![entry(key, value)],
    };
    made(sandbox.try_to(&set(new))?.effects, Reach::Only("spot".into()), set(old))
}

fn end_a_term(sandbox: &Sandbox, dice: &mut Dice) -> Result<Made> {
    let (file, term) = dice.one_of([("biz", "capacity"), ("chugoku-high", "market")]);
    let of = Versioned::Term { tariff: file.into(), area: None, term: term.into() };
    let last = dice.month();
    let ended = sandbox.try_to(&EndTerm { of: of.clone(), last })?;
    made(ended.effects, Reach::MadeFrom(file.into()), CancelVersion { of, from: last + 1 })
}

fn add_a_row(sandbox: &Sandbox, dice: &mut Dice) -> Result<Made> {
    let tariff = dice.one_of(["spot", "home", "tokyo-legacy-low", "kansai-regulated-low"]);
    let details = RowDetails {
        label: "動力 1kWhにつき".into(),
        voltage: Voltage::Low,
        deemed_kwh: None,
        from: Some(dice.month()),
    };
    let mut change = AddRow { tariff: tariff.into(), details, values: Vec::new() };
    change.values = answers(&change.outlook(&sandbox.workspace())?.needs);
    let added = sandbox.try_to(&change)?;
    let inverse = RemoveRow { tariff: tariff.into(), row: added.outcome };
    made(added.effects, Reach::MadeFrom(tariff.into()), inverse)
}

fn rename_a_row(sandbox: &Sandbox, dice: &mut Dice) -> Result<Made> {
    let tariff = dice.one_of(["spot", "tohoku-legacy-low", "kyushu-regulated-low"]);
    let inputs = sandbox.workspace().inputs;
    let row = &TariffFile::named(&inputs, tariff)?.members[0].rows[0];
    let set = |details| CorrectRow {
        tariff: tariff.into(),
        row: row.id.clone(),
        details,
        values: Vec::new(),
    };
    let renamed = RowDetails { label: format!("従量 {}", row.label), ..RowDetails::of(row) };
    made(sandbox.try_to(&set(renamed))?.effects, Reach::None, set(RowDetails::of(row)))
}

fn add_an_area(sandbox: &Sandbox, dice: &mut Dice) -> Result<Made> {
    let (tariff, key) = dice.one_of([("biz", "hokkaido"), ("biz", "okinawa"), ("home", "okinawa")]);
    let area = Area::supplied().find(|area| area.key() == key).unwrap();
    let mut change = AddArea {
        tariff: tariff.into(),
        area,
        instead_of: None,
        from: dice.month() + 4,
        overview: None,
        values: Vec::new(),
        language: Language::Japanese,
    };
    change.values = answers(&change.needs(&sandbox.workspace())?);
    let added = sandbox.try_to(&change)?;
    made(added.effects, Reach::In(area), RemoveArea { tariff: tariff.into(), area })
}

fn ended(sandbox: &Sandbox, tariff: &str, extent: Extent, last: Month) -> Result<Made> {
    let end = |last| EndTariff { tariff: tariff.into(), extent: extent.clone(), last };
    let inputs = sandbox.workspace().inputs;
    let old = extent.end(&inputs, &TariffFile::named(&inputs, tariff)?)?;
    made(sandbox.try_to(&end(Some(last)))?.effects, Reach::Only(tariff.into()), end(old))
}

fn end_an_area(sandbox: &Sandbox, dice: &mut Dice) -> Result<Made> {
    let tariff = dice.one_of(["home", "spot", "biz"]);
    let area = dice.one_of(TariffFile::named(&sandbox.workspace().inputs, tariff)?.areas());
    ended(sandbox, tariff, Extent::Area(area), dice.month() + 3)
}

fn end_a_tariff(sandbox: &Sandbox, dice: &mut Dice) -> Result<Made> {
    let tariff = dice.one_of(["home", "spot", "biz", "tokyo-legacy-low"]);
    ended(sandbox, tariff, Extent::Whole, dice.month() + 3)
}

fn rename_a_tariff(sandbox: &Sandbox, dice: &mut Dice) -> Result<Made> {
    let tariff = dice.one_of(["home", "spot", "tohoku-high"]);
    let old = TariffFile::named(&sandbox.workspace().inputs, tariff)?.name.to_owned();
    let named = |name| EditTariff {
        tariff: tariff.into(),
        name: Some(name),
        subsidies: None,
        levy: None,
        month_kind: None,
    };
    made(sandbox.try_to(&named(format!("新{old}")))?.effects, Reach::None, named(old))
}

fn copy_a_tariff(sandbox: &Sandbox, dice: &mut Dice) -> Result<Made> {
    let (tariff, overview) =
        dice.one_of([("spot", Some("spot")), ("biz", None), ("tokyo-legacy-low", Some("legacy"))]);
    let announcement = Announcement { overview: overview.map(Into::into), from: dice.month() + 4 };
    let change =
        CopyTariff { tariff: tariff.into(), name: "写しのプラン".into(), announcement };
    let copied = sandbox.try_to(&change)?;
    made(
        copied.effects,
        Reach::Only(copied.outcome.clone()),
        DeleteTariff { tariff: copied.outcome },
    )
}

fn create_a_notice(sandbox: &Sandbox, dice: &mut Dice) -> Result<Made> {
    let tariffs = vec![dice.one_of(["home-tokyo", "spot-kansai", "biz-shikoku"]).into()];
    let change = CreateNotice { tariffs, layout: Layout::Letter, from: dice.month(), name: None };
    let created = sandbox.try_to(&change)?;
    made(created.effects, Reach::None, DeleteNotice { notice: created.outcome })
}

fn editing(notice: &str) -> EditNotice {
    EditNotice { notice: notice.into(), ..EditNotice::default() }
}

fn untick_a_row(sandbox: &Sandbox, dice: &mut Dice) -> Result<Made> {
    let (notice, tariff) = dice.one_of([("biz", "biz-shikoku"), ("biz-kyushu", "biz-kyushu")]);
    let choose = |is_printed| EditNotice {
        rows: vec![RowChoice { tariff: tariff.into(), row: "extra-high".into(), is_printed }],
        ..editing(notice)
    };
    made(sandbox.try_to(&choose(false))?.effects, Reach::None, choose(true))
}

fn add_a_paragraph(sandbox: &Sandbox, dice: &mut Dice) -> Result<Made> {
    let notice = dice.one_of(["home", "kansai", "legacy"]);
    let paragraphs =
        Paragraphs { month: dice.month(), texts: vec!["窓口が変わります。".into()] };
    let added = sandbox.try_to(&EditNotice { paragraphs: Some(paragraphs), ..editing(notice) })?;
    let message = added.after.inputs.notice(notice)?.wording.messages.last().unwrap();
    let blanked = Entry { place: message.place.under("text"), value: None };
    made(added.effects, Reach::None, EditNotice { values: vec![blanked], ..editing(notice) })
}
