//! The unit of a series, and how a heading may spell it.

/// What a heading may give as the unit of a series that states none itself.
const USUAL_UNITS: [&str; 4] = ["kwh", "kw", "kl", "t"];

/// The unit that a series is recorded in, folded. It is empty if the inputs state none, or several.
#[derive(Clone)]
pub struct SeriesUnit(pub String);

impl SeriesUnit {
    /// Whether some words are the unit, or what it counts yen or 銭 by.
    pub fn is_spelled(&self, words: &str) -> bool {
        let per = words.trim_start_matches(['/', '1']);
        match self.0.split_once('/') {
            Some((_, own)) if self.is_yen() || self.is_sen() => per == own,
            _ if self.0.is_empty() => USUAL_UNITS.contains(&per),
            _ => words == self.0 && !self.is_yen() && !self.is_sen(),
        }
    }

    pub fn is_yen(&self) -> bool {
        self.0.starts_with('円') || self.0.starts_with("yen")
    }

    pub fn is_sen(&self) -> bool {
        self.0.starts_with('銭')
    }
}
