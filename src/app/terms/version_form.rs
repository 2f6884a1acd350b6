//! The form of one version of a term, and the edits that what is typed there makes.

use toml_edit::{Item, Table, value};

use super::block::{self, NewBlock};
use super::change::{Change, Changed, as_typed};
use super::chosen::Chosen;
use super::fold::Fold;
use super::formula;
use super::holders::Holders;
use super::market::MarketLists;
use super::settings::{CommonValue, VersionSettings};
use super::values::ValueList;
use crate::app::setting::{self, Kind, Setting};
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::{Inputs, typed};
use crate::message::msg;
use crate::pricing::{Method, Month, TermVersion, Version};
use crate::problem::{Problem, Result};

/// The field for a new version's first month.
pub const START: &str = "start";

/// The form's settings. They are named after `shown`, also where the edits go to a copy of it.
pub struct Form<'a> {
    pub inputs: &'a Inputs,
    pub chosen: &'a Chosen<'a>,
    pub shown: &'a Version<TermVersion>,
    terms: &'a TermVersion,
    pub stored: Table,
    pub holders: Holders<'a>,
    pub settings: VersionSettings,
}

impl<'a> Form<'a> {
    /// `None` if the term has no version that could be copied.
    pub fn new(visit: &Visit, inputs: &'a Inputs, chosen: &'a Chosen<'a>) -> Result<Option<Self>> {
        let latest = chosen.versions().iter().rfind(|version| version.terms.is_some());
        let Some(shown @ Version { terms: Some(terms), .. }) = chosen.version.or(latest) else {
            return Ok(None);
        };
        Ok(Some(Self {
            inputs,
            chosen,
            shown,
            terms,
            stored: block::read(&visit.root, &shown.place)?,
            holders: Holders::of(inputs, &shown.place),
            settings: VersionSettings::of(inputs, shown, visit.session.language),
        }))
    }

    pub fn is_new(&self) -> bool {
        self.chosen.version.is_none()
    }

    fn value_list(&self) -> Option<ValueList<'a>> {
        let own = self.terms.method.own_formula()?;
        let vocabulary = formula::vocabulary(self.holders.fullest()?, own);
        Some(ValueList { block: &self.shown.place, formula: own, vocabulary })
    }

    fn market_lists(&self) -> Option<MarketLists<'a>> {
        let Method::Market(market) = &self.terms.method else { return None };
        let mut rows = self.holders.rows();
        rows.retain(|row| self.terms.covers(row) && row.period.overlaps(self.shown.period));
        Some(MarketLists { block: &self.shown.place, market, rows })
    }

    /// The parts of the form that are seldom needed.
    pub fn folds(&self, visit: &Visit) -> Vec<Fold> {
        let mut folds = Vec::new();
        folds.extend(self.value_list().iter().flat_map(|list| list.folds(visit)));
        folds.extend(self.market_lists().iter().flat_map(|lists| lists.folds(visit)));
        folds.push(Fold::new(visit, msg!("page-term-wording"), &self.wording()));
        let dating = Vec::from_iter(self.dating().into_iter().chain(self.keeping()));
        folds.push(Fold::new(visit, msg!("page-term-dating"), &dating));
        folds
    }

    fn wording(&self) -> Vec<Setting> {
        let place = |key: &str| self.shown.place.under(key);
        let source = self.stored.get("source").and_then(Item::as_str).filter(|_| !self.is_new());
        let label = self.terms.label.as_ref();
        let label =
            label.map(|label| Setting::new(place("label"), msg!("term-label"), Kind::Text, label));
        let text = self.terms.text.join("\n");
        let rest = [
            Setting::new(
                place("source"),
                msg!("term-source"),
                Kind::Text,
                source.unwrap_or_default(),
            ),
            Setting::new(place("text"), msg!("term-text"), Kind::Lines, text),
        ];
        label.into_iter().chain(rest.map(Setting::optional)).collect()
    }

    /// The months of a stored version. They change only if they are typed over.
    fn dating(&self) -> Vec<Setting> {
        if self.is_new() {
            return Vec::new();
        }
        let place = |key: &str| self.shown.place.under(key);
        let period = self.shown.period;
        let mut settings =
            vec![Setting::month(place("from"), msg!("term-first-month"), Some(period.first))];
        if self.stored.contains_key("until") {
            let last = Setting::month(place("until"), msg!("term-last-month"), Some(period.last));
            settings.push(last.optional());
        }
        settings
    }

    /// The box that keeps a version in force although the utility has changed its own.
    fn keeping(&self) -> Option<Setting> {
        let superseded = self.terms.superseded.as_ref().filter(|_| !self.is_new())?;
        let since = self.chosen.month_name(superseded.since);
        Some(Setting::flag(
            superseded.place.clone(),
            msg!("term-keep-superseded", month = since),
            false,
        ))
    }

    pub fn unchanged(&self) -> Option<Change> {
        let block = Changed::Stored(self.chosen.version?.place.clone());
        Some(Change { edits: Vec::new(), block })
    }

    /// `None` while a new version has no first month.
    pub fn change(&self, visit: &Visit) -> Result<Option<Change>> {
        let typed = self.typed_edits(visit);
        if !self.is_new() {
            return Ok(Some(Change {
                edits: typed,
                block: Changed::Stored(self.shown.place.clone()),
            }));
        }
        let Some(start) = visit.needed(START, |text| self.free_month(text)) else {
            return Ok(None);
        };
        let mut copy = self.stored.clone();
        for key in ["source", "until", "superseded_in"] {
            copy.remove(key);
        }
        copy["from"] = value(start.to_string());
        let mut edits = Vec::new();
        // An end that lies ahead passes to the new version.
        if let Some(cut_short) = self.chosen.term.versions.version(start)
            && let Some(until) = block::read(&visit.root, &cut_short.place)?.remove("until")
        {
            copy["until"] = until;
            edits.push(Edit::Remove(cut_short.place.under("until")));
        }
        let block = NewBlock::new(&visit.root, &self.shown.place.file, &self.shown.place)?;
        edits.extend(block.edits(copy, typed));
        Ok(Some(Change { edits, block: Changed::New(block) }))
    }

    /// A month in which no version starts.
    fn free_month(&self, text: &str) -> Result<Month, Problem> {
        let month = typed::month(text)?;
        if self.chosen.versions().iter().any(|version| version.period.first == month) {
            return Err(Problem::of(msg!(
                "term-version-exists",
                month = self.chosen.month_name(month)
            )));
        }
        Ok(month)
    }

    fn in_sections(&self) -> impl Iterator<Item = &Setting> {
        self.settings.sections.iter().flat_map(|section| &section.settings)
    }

    fn typed_edits(&self, visit: &Visit) -> Vec<Edit> {
        let cells = self.settings.by_area.iter().flat_map(|column| &column.cells);
        let mut edits: Vec<Edit> =
            self.in_sections().chain(cells).filter_map(|setting| setting.edit(visit)).collect();
        // Left out of the file, the subsidy's rounding would follow a change of the price's.
        if matches!(self.terms.method, Method::Tax(_)) && !edits.is_empty() {
            edits = self.in_sections().filter_map(|setting| as_typed(visit, setting)).collect();
        }
        for common in &self.settings.common {
            edits.extend(self.split_by_area(visit, common));
        }
        edits.extend(setting::edits(&self.wording(), visit));
        edits.extend(setting::edits(&self.dating(), visit));
        let kept = self.keeping().filter(|keeping| visit.has(&keeping.name()));
        edits.extend(kept.map(|keeping| Edit::Remove(keeping.place)));
        if let Some(list) = self.value_list() {
            edits.extend(list.edits(visit, self.inputs, self.chosen.tariff));
        }
        if let Some(lists) = self.market_lists() {
            edits.extend(lists.edits(visit));
        }
        edits
    }

    /// Once one area has a value of its own, each area whose cell is blank gets the common one.
    fn split_by_area(&self, visit: &Visit, common: &CommonValue) -> Vec<Edit> {
        let cells = &common.column.cells;
        if !cells.iter().any(|cell| visit.has(&cell.name())) {
            return Vec::new();
        }
        let setting = self.in_sections().find(|setting| setting.name() == common.setting_name);
        let usual = setting.and_then(|setting| setting.typed(visit));
        let by_area = cells.iter().filter_map(|cell| {
            Some(Edit::Set(cell.place.clone(), cell.typed(visit).or(usual.clone())?))
        });
        by_area.chain([Edit::Remove(common.entry.under("value"))]).collect()
    }
}
