//! Which of the exchange's half-hourly prices a mean is taken over.

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use chrono::{Datelike, Days, NaiveDate};

use super::{Month, Period, WindowRule, spelling};
use crate::message::{Message, Said, id_or_label, msg};
use crate::problem::{Place, Problem};
use crate::remedy::{Remedy, SpotDays};

/// A supply area, or the exchange's system price.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Area(usize);

/// Each id, from north to south, and its name in the spot file's header.
const AREAS: [(&str, &str); 11] = [
    ("system", "システムプライス"),
    ("hokkaido", "北海道"),
    ("tohoku", "東北"),
    ("tokyo", "東京"),
    ("chubu", "中部"),
    ("hokuriku", "北陸"),
    ("kansai", "関西"),
    ("chugoku", "中国"),
    ("shikoku", "四国"),
    ("kyushu", "九州"),
    ("okinawa", "沖縄"),
];

impl Area {
    pub fn all() -> Vec<Self> {
        (0..AREAS.len()).map(Self).collect()
    }

    /// Those in which there are customers, from north to south.
    pub fn supplied() -> impl Iterator<Item = Self> {
        Self::all().into_iter().filter(|area| area.key() != "system")
    }

    /// What every list is sorted by: from north to south, and then what has no area.
    pub fn north_to_south(area: Option<Self>) -> impl Ord + Copy {
        (area.is_none(), area)
    }

    pub fn key(self) -> &'static str {
        AREAS[self.0].0
    }

    pub fn japanese(self) -> &'static str {
        AREAS[self.0].1
    }

    pub fn name(self) -> Message {
        id_or_label(self.key(), self.japanese())
    }

    /// Okinawa's grid is not connected to the others.
    pub fn is_traded(self) -> bool {
        self.key() != "okinawa"
    }
}

/// Half-hour slots of a day; bit 0 is the exchange's time code 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Hours(u64);

impl Hours {
    /// `08:00～13:00、16:00～22:00`.
    pub(crate) fn japanese(self) -> String {
        self.to_string().replace('-', "～").replace(',', "、")
    }

    pub const ALL_DAY: Self = Self((1 << 48) - 1);

    /// `22:00-08:00`, which may run past midnight but may not be empty.
    fn of_span(span: &str) -> Option<Self> {
        let (start, end) = span.split_once(['-', '~'])?;
        let start = slots_until(start)?;
        let end = slots_until(end)?;
        let end = if end < start { end + 48 } else { end };
        let mask = (start..end).fold(0, |mask, slot| mask | 1 << (slot % 48));
        (mask != 0).then_some(Self(mask))
    }

    pub fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn slots(self) -> impl Iterator<Item = usize> {
        (0..48).filter(move |slot| self.0 >> slot & 1 == 1)
    }
}

impl FromStr for Hours {
    type Err = Message;

    /// `06:00-18:00`, `22:00-08:00`, or several with commas.
    fn from_str(text: &str) -> Result<Self, Message> {
        let mut hours = Self(0);
        for span in spelling::narrow(text).split(',') {
            let span = Self::of_span(span).ok_or_else(|| msg!("bad-hours", text))?;
            hours = hours.with(span);
        }
        Ok(hours)
    }
}

/// The half hours from midnight to a time such as `08:30`.
fn slots_until(time: &str) -> Option<usize> {
    let (hour, minute) = time.trim().split_once(':')?;
    let hour: u8 = hour.parse().ok()?;
    let half = ["00", "30"].iter().position(|half| *half == minute)?;
    let slots = usize::from(hour) * 2 + half;
    (slots <= 48).then_some(slots)
}

impl fmt::Display for Hours {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        // A bit for each time at which a span starts or ends.
        let edges = self.0 ^ self.0 << 1;
        let times: Vec<String> = (0..=48)
            .filter(|slot| edges >> slot & 1 == 1)
            .map(|slot| format!("{:02}:{:02}", slot / 2, slot % 2 * 30))
            .collect();
        f.write_str(&times.chunks(2).map(|span| span.join("-")).collect::<Vec<_>>().join(","))
    }
}

/// Days of the week; bit 0 is Monday.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Weekdays(u8);

impl Weekdays {
    pub const ALL: Self = Self(0x7f);
    const KEYS: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

    /// One day, or a run of days such as `fri-mon`.
    fn of_run(run: &str) -> Option<Self> {
        let (first, last) = run.split_once(['-', '~']).unwrap_or((run, run));
        let first = Self::days_from_monday(first)?;
        let last = Self::days_from_monday(last)?;
        let last = if last < first { last + 7 } else { last };
        Some(Self((first..=last).fold(0, |mask, day| mask | 1 << (day % 7))))
    }

    /// Of `tue`, `火`, `火曜` or `火曜日`.
    fn days_from_monday(word: &str) -> Option<usize> {
        const KANJI: [&str; 7] = ["月", "火", "水", "木", "金", "土", "日"];
        let word = word.trim().to_lowercase();
        let kanji = word.trim_end_matches("曜日").trim_end_matches('曜');
        (0..7).find(|day| Self::KEYS[*day] == word || KANJI[*day] == kanji)
    }

    fn contains(self, day: NaiveDate) -> bool {
        self.0 >> day.weekday().num_days_from_monday() & 1 == 1
    }

    pub fn keys(self) -> impl Iterator<Item = &'static str> {
        (0..7).filter(move |day| self.0 >> day & 1 == 1).map(|day| Self::KEYS[day])
    }
}

impl FromStr for Weekdays {
    type Err = Message;

    /// `mon-fri`, `sat,sun` or `月～土`.
    fn from_str(text: &str) -> Result<Self, Message> {
        let mut mask = 0;
        for run in spelling::narrow(text).split([',', '、']) {
            mask |= Self::of_run(run).ok_or_else(|| msg!("not-weekdays", text))?.0;
        }
        Ok(Self(mask))
    }
}

/// Which spot prices a mean is taken over.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SpotKey {
    pub area: Area,
    pub first: NaiveDate,
    pub last: NaiveDate,
    pub hours: Hours,
    pub weekdays: Weekdays,
    /// Days within the window that `hours` do not apply on.
    pub days_off: BTreeSet<NaiveDate>,
    /// All the window's other half hours instead.
    pub other_time: bool,
}

impl SpotKey {
    /// Each day and half hour, from 0.
    pub fn slots(&self) -> impl Iterator<Item = (NaiveDate, usize)> {
        let days = self.first.iter_days().take_while(|day| *day <= self.last);
        days.flat_map(|day| self.hours_on(day).slots().map(move |slot| (day, slot)))
    }

    pub fn days(&self) -> SpotDays {
        let area = (self.area.0, self.area.key(), self.area.japanese());
        SpotDays { areas: [area].into(), first: self.first, last: self.last }
    }

    fn hours_on(&self, day: NaiveDate) -> Hours {
        let applies = self.weekdays.contains(day) && !self.days_off.contains(&day);
        let hours = if applies { self.hours.0 } else { 0 };
        Hours(if self.other_time { !hours } else { hours })
    }
}

/// All the areas and days of some means. `None` without any.
pub fn spot_days<'a>(keys: impl Iterator<Item = &'a SpotKey>) -> Option<SpotDays> {
    keys.map(SpotKey::days).reduce(SpotDays::with)
}

/// One download brings all the spot means that are lacking, so they are one problem, which stands
/// where the first of them stood. If only second sets lack any, each set has a problem of its own.
pub fn with_lacking_means_as_one<'a>(
    problems: impl IntoIterator<Item = &'a Problem>,
) -> Vec<Problem> {
    let problems = Vec::from_iter(problems);
    let is_for_sets_alone =
        problems.iter().all(|problem| !lacks_means(problem) || problem.needed_by.is_some());
    let mut all: Vec<Problem> = Vec::new();
    for problem in problems {
        let set = problem.needed_by.as_ref().filter(|_| is_for_sets_alone);
        let is_alike = |first: &&mut Problem| set.is_none() || first.needed_by.as_ref() == set;
        let joined = lacking_days(problem).and_then(|days| {
            let mut alike = all.iter_mut().filter(is_alike);
            alike.find_map(|first| Some((lacking_days(first)?.with(days.clone()), first)))
        });
        match joined {
            Some((days, first)) if first != problem => {
                let cause = msg!("no-spot-means", days);
                *first = Problem::new(cause, Remedy::RecordSpotMean(days)).at(first.place.clone());
                if let Some(set) = set {
                    *first = first.clone().for_set(set);
                }
            }
            Some(_) => {}
            None => all.push(problem.clone()),
        }
    }
    all
}

pub fn lacks_means(problem: &Problem) -> bool {
    lacking_days(problem).is_some()
}

fn lacking_days(problem: &Problem) -> Option<SpotDays> {
    let Remedy::RecordSpotMean(days) = &*problem.remedy else { return None };
    Some(days.clone())
}

impl Said for SpotKey {
    fn said(&self) -> Message {
        let mut time = vec![self.hours.to_string().said()];
        if self.weekdays != Weekdays::ALL {
            time.push(Message::joined(self.weekdays.keys(), ","));
        }
        if !self.days_off.is_empty() {
            time.push(msg!("without-days-off", count = self.days_off.len()));
        }
        let mut time = Message::joined(time, " ");
        if self.other_time {
            time = msg!("other-time-than", time);
        }
        let area = id_or_label(self.area.key(), self.area.japanese());
        let days = (self.first..=self.last).said();
        Message::joined([area, days, time], " ")
    }
}

/// A list of days off, as far as it is known.
#[derive(Debug, PartialEq)]
pub struct DaysOff {
    pub name: String,
    pub days: BTreeSet<NaiveDate>,
    pub known: Period,
    pub place: Place,
}

/// Which days' spot prices a billing month uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SpotWindow {
    pub rule: WindowRule,
    /// The window's last day; 31 for whole months.
    pub ends_on: u32,
}

impl SpotWindow {
    /// The first and last day.
    pub fn days(self, billing: Month) -> (NaiveDate, NaiveDate) {
        let months = self.rule.window(billing);
        ((months.first - 1).day(self.ends_on) + Days::new(1), months.last.day(self.ends_on))
    }
}

/// How a tariff picks the spot prices of one mean.
#[derive(Clone, Debug, PartialEq)]
pub struct SpotRule {
    pub place: Place,
    /// `None` until the tariff's own area is filled in.
    pub area: Option<Area>,
    pub window: SpotWindow,
    pub hours: Hours,
    pub weekdays: Weekdays,
    pub days_off: Option<Arc<DaysOff>>,
    pub other_time: bool,
}

impl SpotRule {
    pub fn area(&self) -> Result<Area, Problem> {
        let area = self.area.ok_or_else(|| self.place.refuse(msg!("spot-needs-area")))?;
        if !area.is_traded() {
            return Err(self.place.refuse(msg!("spot-area-is-not-traded", area = area.japanese())));
        }
        Ok(area)
    }

    pub fn key(&self, billing: Month) -> Result<SpotKey, Problem> {
        let (first, last) = self.window.days(billing);
        let mut days_off = BTreeSet::new();
        if let Some(list) = &self.days_off {
            for month in [Month::of(first), Month::of(last)] {
                if !list.known.contains(month) {
                    return Err(list.place.refuse(msg!("days-off-unknown", month)));
                }
            }
            days_off.extend(list.days.range(first..=last));
        }
        let Self { hours, weekdays, other_time, .. } = *self;
        Ok(SpotKey { area: self.area()?, first, last, hours, weekdays, days_off, other_time })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn daytime_is_time_codes_13_to_36() {
        let hours: Hours = "06:00-18:00".parse().unwrap();
        assert_eq!(hours.slots().map(|slot| slot + 1).collect::<Vec<_>>(), Vec::from_iter(13..=36));
    }

    #[test]
    fn night_wraps_past_midnight() {
        let hours: Hours = "22:00～8:30".parse().unwrap();
        assert_eq!(hours.to_string(), "00:00-08:30,22:00-24:00");
        assert!("06:15-18:00".parse::<Hours>().is_err() && "06:00-06:00".parse::<Hours>().is_err());
    }
}
