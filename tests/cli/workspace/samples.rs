//! Trying nencho out with 見本, and going real.

use std::collections::BTreeMap;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use crate::support::*;

const MONTHS: [&str; 2] = ["2026-02", "2026-03"];
const ID: &str = "kyushu-regulated-low";

/// A workspace, and what its site should show.
struct Trial {
    ws: Ws,
    /// Whether each month that is published is a 見本.
    published: BTreeMap<&'static str, bool>,
    has_been_real: bool,
}

impl Trial {
    fn new() -> Self {
        let ws = Ws::empty();
        ws.ok("init . --preset kyushu --name 架空電力 --sample");
        Self { ws, published: BTreeMap::new(), has_been_real: false }
    }

    fn mark(&self, sample: bool) {
        let file = "inputs/settings.toml";
        let [from, to] = [!sample, sample].map(|flag| format!("sample = {flag}"));
        self.ws.write(file, self.ws.read(file).replace(&from, &to));
    }

    fn publish(&mut self, month: &'static str, sample: bool, reason: &str) {
        self.mark(sample);
        let mut command = format!("publish {month} --notice {ID}");
        if self.published.contains_key(month) {
            command.push_str(&format!(" --correct {reason}"));
        }
        if sample && self.published.get(month) == Some(&false) {
            self.ws.refuses(&command, &["cannot take its place", "sample = false"]);
            return;
        }
        if sample && self.has_been_real && !self.published.contains_key(month) {
            self.ws.refuses(&command, &["would leave a sample", "sample = false"]);
            return;
        }
        self.ws.ok(&command);
        self.published.insert(month, sample);
        self.has_been_real |= !sample;
    }

    fn withdraw(&mut self, month: &str) {
        if self.published.remove(month).is_some() {
            self.ws.ok(&format!("withdraw {month} --notice {ID} --reason 誤り"));
        }
    }

    /// Changes a month's subsidy, and corrects each edition that must follow.
    fn correct(&mut self, month: &str, rate: usize) {
        self.ws.ok(&format!("add {month} --subsidy low=4.{rate:02},high=2.30 --replace"));
        for (month, sample) in self.published.clone() {
            if !(sample && self.has_been_real) {
                self.publish(month, sample, "単価の誤り");
            }
        }
    }

    #[track_caller]
    fn verify(&self) {
        self.ws.ok("check --strict");
        let site = files(&self.ws.root.join("output/published"));
        let csv = site.get(&format!("data/prices/{ID}.csv")).cloned().unwrap_or_default();
        let csv = String::from_utf8(csv).unwrap();
        for month in MONTHS {
            let sample = self.published.get(month);
            let is_listed = sample.is_some_and(|sample| !(*sample && self.has_been_real));
            assert_eq!(csv.contains(&format!("{month},")), is_listed, "{month} in:\n{csv}");
        }
        if self.has_been_real {
            self.ws.shows("published/index.html", &["!見本"]);
        }
    }
}

#[test]
fn a_trial_leaves_no_trace_in_what_is_real() {
    let [first, second] = MONTHS;
    let mut trial = Trial::new();
    trial.publish(first, true, "");
    trial.publish(second, true, "");
    trial.correct(second, 1);
    trial.ws.ok(&format!("add {first} --subsidy low=4.40,high=2.30 --replace"));
    trial.ws.exits(1, "check --strict");
    trial.publish(second, false, "本番");
    trial.verify();

    trial.ws.ok(&format!("add {second} --subsidy low=4.30,high=2.30 --replace"));
    trial.publish(second, true, "割引の訂正");
    trial.publish(second, false, "割引の訂正");
    trial.ws.shows(&format!("published/{second}/{ID}/index.html"), &["割引の訂正", "!単価の誤り"]);
    trial.withdraw(second);
    trial.verify();
    trial.ws.ok("rebuild");
    trial.verify();

    trial.ws.append(&format!("output/published/{first}/{ID}/index.html"), "altered");
    trial.ws.exits(1, "check");
}

#[test]
fn samples_and_real_editions_may_come_in_any_order() {
    let mut runner = TestRunner::deterministic();
    for _ in 0..2 {
        let mut trial = Trial::new();
        trial.publish(MONTHS[0], true, "");
        for step in 0..10 {
            let (at, action) = (0..2_usize, 0..6).new_tree(&mut runner).unwrap().current();
            let month = MONTHS[at];
            println!("step {step}: action {action} in {month}");
            match action {
                0 | 1 => trial.publish(month, true, "見直し"),
                2 => trial.publish(month, false, "見直し"),
                3 => trial.correct(month, step),
                4 => trial.withdraw(month),
                _ => drop(trial.ws.ok("rebuild")),
            }
            trial.verify();
        }
    }
}
