//! What a revision does to each class's unit price.

use rust_decimal::Decimal;
use serde::Serialize;

use crate::inputs::Part;
use crate::notice::account::Amount;
use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::notice::revision::{RevisedClass, RevisedPart, RevisedTariff};
use crate::pricing::{FigureId, Month, ParameterSet, RowFigure, Sheet, Side, Term, Trial};

/// The classes of a part whose price is worked out otherwise than before.
pub(super) struct Lines<'a> {
    pub sheet: &'a Sheet,
    pub labels: &'a Labels,
    pub all: Vec<Line<'a>>,
}

pub(super) struct Line<'a> {
    pub tariff: &'a RevisedTariff<'a>,
    pub class: &'a RevisedClass<'a>,
    /// What tells it from the part's other classes. It is empty if there are none.
    pub name: String,
}

/// One class's difference in one month.
#[derive(Clone, Serialize)]
pub struct Peak {
    pub id: Amount,
    unit: String,
    class: String,
    month: String,
}

/// The largest differences of several. Both are `None` if all are zero.
#[derive(Serialize)]
pub struct Extremes {
    rise: Option<Peak>,
    fall: Option<Peak>,
    /// Whether all of them are the same, so that none is the largest.
    is_uniform: bool,
    /// How many months they are of.
    months: usize,
}

#[derive(Serialize)]
pub struct PriceTable {
    /// Only those that move, now or with past prices.
    lines: Vec<PriceLine>,
    /// Whether other classes are revised too, and do not move.
    has_others: bool,
    /// Whether the past months have a column.
    has_past: bool,
    /// Whether the tariff has subsidies, which the prices are without.
    is_subsidised: bool,
    /// The terms of the first row that stay as they are, and that row's title.
    unchanged: Vec<Component>,
    row: String,
}

#[derive(Serialize)]
struct PriceLine {
    name: String,
    unit: String,
    before: FigureId,
    after: FigureId,
    difference: FigureId,
    /// Whether it is a second set's, whose prices the inputs may lack.
    is_of_a_set: bool,
    /// The terms that move, for the first row of a price that has several.
    components: Vec<Component>,
    /// Its largest difference with past prices.
    largest: Option<Peak>,
}

/// A term's price. A side that is not billed it has `None`.
#[derive(Serialize)]
struct Component {
    name: String,
    unit: String,
    before: Option<FigureId>,
    after: Option<FigureId>,
    #[serde(skip)]
    values: [Option<Decimal>; 2],
}

impl<'a> Lines<'a> {
    pub fn of(sheet: &'a Sheet, revised: &'a RevisedPart, labels: &'a Labels) -> Self {
        let mut all = Vec::new();
        for tariff in &revised.tariffs {
            let area = tariff.member.tariff.area.filter(|_| revised.part.has_areas());
            let area = area.map(|area| labels.get("area", area.key()));
            let line = |class| Line { tariff, class, name: name(area, tariff, class) };
            all.extend(tariff.repriced().map(line));
        }
        Self { sheet, labels, all }
    }

    /// Those that are priced per kWh, if any are: a block's yen are no match for a price.
    pub fn comparable(&self) -> impl Iterator<Item = &Line<'a>> {
        let has_per_kwh = self.all.iter().any(|line| line.class.row.per_kwh());
        self.all.iter().filter(move |line| line.class.row.per_kwh() || !has_per_kwh)
    }

    /// `None` if the inputs cannot price it.
    pub fn peak(&self, line: &Line, trial: &Trial) -> Option<Peak> {
        Some(Peak {
            id: Amount::of(self.sheet, &line.class.difference_id(trial))?,
            unit: self.labels.unit(line.class.row.unit()).into(),
            class: self.name_among_prices(line),
            month: japanese::tariff_month(trial.prices_of, line.tariff.member.tariff.month_kind),
        })
    }

    /// Its difference in each past month. It is empty unless all of them are known.
    pub fn past(&self, line: &Line) -> Vec<Peak> {
        let peaks = line.tariff.compared.iter().map(|it| self.peak(line, &line.in_past(*it)));
        peaks.collect::<Option<_>>().unwrap_or_default()
    }

    /// In the priced month, among the tariffs on which no case shows the effect.
    pub fn extremes_without_a_case(&self, part: &Part) -> Option<Extremes> {
        let shown = part.cases.iter().filter(|it| it.customer().is_none_or(|own| own.adjusted));
        let shown = Vec::from_iter(shown.filter_map(|case| case.tariff.as_ref()));
        let lines = self.comparable().filter(|it| !shown.contains(&&it.tariff.member.tariff.id));
        Extremes::of(lines.filter_map(|line| self.peak(line, &line.tariff.trial)).collect(), 1)
    }

    /// Empty where a price per kWh has no other to be told from.
    pub fn name_among_prices(&self, line: &Line) -> String {
        if self.comparable().count() > 1 { line.name.clone() } else { String::new() }
    }

    pub fn table(&self, revised: &RevisedPart) -> PriceTable {
        let is_one_tariff = revised.tariffs.len() == 1;
        let has_past =
            self.all.len() > 1 && self.all.iter().any(|line| !self.past(line).is_empty());
        let only = revised.tariffs.first().filter(|_| is_one_tariff);
        let first = only.and_then(|tariff| Some((tariff, tariff.first_class()?)));
        let is_first =
            |line: &Line| first.is_some_and(|(_, class)| std::ptr::eq(class, line.class));
        let lines = self.all.iter().filter_map(|line| self.line(line, is_first(line), has_past));
        let lines = Vec::from_iter(lines);
        let mut unchanged =
            first.map_or(Vec::new(), |(tariff, class)| self.components(tariff, class));
        unchanged.retain(|it| it.values[0].is_some() && it.values[0] == it.values[1]);
        PriceTable {
            has_others: lines.len() < self.all.len(),
            lines,
            has_past,
            is_subsidised: revised.tariffs.iter().any(|it| !it.member.tariff.subsidies.is_empty()),
            unchanged,
            row: first.map_or(String::new(), |(tariff, class)| name(None, tariff, class)),
        }
    }

    /// `None` if nothing of it moves. A price that is not known may, so printing it reports the gap.
    fn line(&self, line: &Line, is_itemised: bool, has_past: bool) -> Option<PriceLine> {
        let Line { tariff, class, name } = line;
        let trial = &tariff.trial;
        let mut components = self.components(tariff, class);
        if !is_itemised || components.len() == 1 {
            components.clear();
        }
        components.retain(|it| it.values[0] != it.values[1]);
        let largest = largest(self.past(line)).filter(|peak| has_past && peak.id.sign() != 0);
        let difference = class.difference_id(trial);
        let stays = self.sheet.value(&difference).is_some_and(|value| value.is_zero());
        (!stays || !components.is_empty() || largest.is_some()).then(|| PriceLine {
            name: if name.is_empty() { class.row.title() } else { name.clone() },
            unit: self.labels.unit(class.row.unit()).into(),
            before: class.id(trial, Side::Old, RowFigure::BeforeSubsidy),
            after: class.id(trial, Side::New, RowFigure::BeforeSubsidy),
            difference,
            is_of_a_set: class.set.is_some(),
            components,
            largest,
        })
    }

    fn components<'t>(
        &self,
        tariff: &RevisedTariff<'t>,
        class: &RevisedClass<'t>,
    ) -> Vec<Component> {
        let component = |term: &'t Term| {
            let ids = Side::BOTH.map(|side| {
                class
                    .billed_version(term, side)
                    .map(|_| class.id(&tariff.trial, side, term.figure()))
            });
            let values = ids.each_ref().map(|id| self.sheet.value(id.as_ref()?));
            let [before, after] = ids;
            let name = self.labels.term(term, tariff.trial.from);
            Component {
                name,
                unit: self.labels.unit(class.row.unit()).into(),
                before,
                after,
                values,
            }
        };
        let terms = tariff.member.tariff.terms.iter().filter(|term| !term.per_kw());
        terms.map(component).filter(|it| it.before.is_some() || it.after.is_some()).collect()
    }
}

impl<'a> Line<'a> {
    pub fn in_past(&self, month: Month) -> Trial<'a> {
        self.tariff.trial.in_past(month, self.tariff.member.tariff.month_kind)
    }
}

impl Extremes {
    /// `None` without any peak.
    pub(super) fn of(peaks: Vec<Peak>, months: usize) -> Option<Self> {
        let first = peaks.first()?;
        let toward = |sign| largest(peaks.iter().filter(|peak| peak.id.sign() == sign).cloned());
        let is_uniform = peaks.iter().all(|peak| peak.id == first.id);
        Some(Self { rise: toward(1), fall: toward(-1), is_uniform, months })
    }
}

/// Whichever way it goes. Of two that are as large, the first.
pub(super) fn largest(peaks: impl IntoIterator<Item = Peak>) -> Option<Peak> {
    peaks.into_iter().min_by_key(|peak| -peak.id.value.abs())
}

fn name(area: Option<&str>, tariff: &RevisedTariff, class: &RevisedClass) -> String {
    let rows = || tariff.classes.iter().map(|class| class.row);
    let mut title = String::new();
    if rows().any(|row| row.id != class.row.id) {
        title = class.row.title();
        let has_namesake = rows().any(|row| row.id != class.row.id && row.title() == title);
        title.extend(class.row.note.iter().filter(|_| has_namesake).map(|it| format!("（{it}）")));
    }
    let sets = Vec::from_iter(tariff.classes.iter().filter_map(|class| class.set));
    let whose = class.set.map(|set| set.label.clone()).or(ParameterSet::main_customers(&sets));
    let name = format!("{} {title}", area.unwrap_or_default()).trim().to_owned();
    match whose {
        Some(whose) if name.is_empty() => whose,
        Some(whose) => format!("{name}（{whose}）"),
        None => name,
    }
}
