//! Which of the exchange's half-hourly prices a mean is taken over.

use std::fmt;
use std::str::FromStr;

use chrono::NaiveDate;

use super::spelling;

/// The exchange's areas: each id and its name in the spot file's header.
pub const AREAS: [(&str, &str); 10] = [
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
];

/// Half-hour slots of a day; bit 0 is the exchange's time code 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Hours(u64);

impl Hours {
    pub fn slots(self) -> impl Iterator<Item = usize> {
        (0..48).filter(move |slot| self.0 >> slot & 1 == 1)
    }
}

impl FromStr for Hours {
    type Err = String;

    /// `06:00-18:00`, `22:00-08:00`, or several with commas.
    fn from_str(text: &str) -> Result<Self, String> {
        let slot = |time: &str| {
            let (hour, minute) = time.trim().split_once(':')?;
            let half = ["00", "30"].iter().position(|half| *half == minute)?;
            Some(usize::from(hour.parse::<u8>().ok()?) * 2 + half).filter(|slot| *slot <= 48)
        };
        let span = |span: &str| {
            let (start, end) = span.split_once(['-', '~'])?;
            let (start, end) = (slot(start)?, slot(end)?);
            let end = if end < start { end + 48 } else { end };
            Some((start..end).fold(0, |mask, slot| mask | 1 << (slot % 48))).filter(|m| *m != 0)
        };
        let mask = spelling::narrow(text).split(',').try_fold(0, |mask, s| Some(mask | span(s)?));
        mask.map(Self)
            .ok_or_else(|| format!("`{text}` is not a run of half hours like 06:00-18:00"))
    }
}

impl fmt::Display for Hours {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let edges = self.0 ^ self.0 << 1;
        let times: Vec<String> = (0..=48)
            .filter(|slot| edges >> slot & 1 == 1)
            .map(|slot| format!("{:02}:{:02}", slot / 2, slot % 2 * 30))
            .collect();
        f.write_str(&times.chunks(2).map(|span| span.join("-")).collect::<Vec<_>>().join(","))
    }
}

/// Which spot prices a mean is taken over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SpotKey {
    /// An index into [`AREAS`].
    pub area: usize,
    pub first: NaiveDate,
    pub last: NaiveDate,
    pub hours: Hours,
}

impl SpotKey {
    pub fn days(&self) -> impl Iterator<Item = NaiveDate> {
        self.first.iter_days().take_while(|day| *day <= self.last)
    }

    pub fn slot_count(&self) -> usize {
        self.days().count() * self.hours.slots().count()
    }
}

impl fmt::Display for SpotKey {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {}..{} {}", AREAS[self.area].0, self.first, self.last, self.hours)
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
