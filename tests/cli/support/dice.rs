//! Numbers from a seed.

use nencho::Decimal;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::Value;

pub struct Dice(TestRng);

impl Dice {
    pub fn seeded(seed: u8) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]))
    }

    /// From a range such as `1.00..2.50`, with as many decimals.
    pub fn draw(&mut self, range: &str) -> Decimal {
        let (low, high) = range.split_once("..").unwrap();
        let [low, high] = [low, high].map(|end| end.parse::<Decimal>().unwrap());
        let above = i128::from(self.0.next_u32()) % (high.mantissa() - low.mantissa() + 1);
        Decimal::from_i128_with_scale(low.mantissa() + above, low.scale())
    }

    pub fn pick<T: Copy>(&mut self, among: &[T]) -> T {
        among[self.0.next_u32() as usize % among.len()]
    }

    /// Replaces each range with a number.
    pub fn fill(&mut self, value: &mut Value) {
        match value {
            Value::String(text) if text.contains("..") => *text = self.draw(text).to_string(),
            Value::Array(items) => items.iter_mut().for_each(|item| self.fill(item)),
            Value::Object(table) => table.values_mut().for_each(|item| self.fill(item)),
            _ => {}
        }
    }
}
