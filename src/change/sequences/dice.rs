//! Seeded choices.

use crate::change::testing::month;
use crate::pricing::Month;

#[derive(Clone)]
pub struct Dice(u64);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15))
    }

    /// Knuth's linear congruential generator, of which the high bits are the good ones.
    pub fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % count
    }

    pub fn one_of<T>(&mut self, all: impl IntoIterator<Item = T>) -> T {
        let mut all = Vec::from_iter(all);
        all.swap_remove(self.below(all.len()))
    }

    pub fn shuffled<T: Copy>(&mut self, all: &[T]) -> Vec<T> {
        let mut rest = all.to_vec();
        (0..all.len()).map(|_| rest.swap_remove(self.below(rest.len()))).collect()
    }

    /// Before, among or after the months that get published.
    pub fn month(&mut self) -> Month {
        month("2026-01") + self.below(5) as i32
    }
}

/// One seed, or those of `NENCHO_SEEDS`.
pub fn seeds() -> std::ops::Range<u64> {
    let seeds = std::env::var("NENCHO_SEEDS").unwrap_or("1..2".into());
    let (first, end) = seeds.split_once("..").unwrap();
    first.parse().unwrap()..end.parse().unwrap()
}
