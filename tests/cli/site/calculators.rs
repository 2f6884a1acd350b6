//! The site's two calculators in real Chromium, against `nencho bill`. `tests/browser/calculators.js` does the driving.

use std::process::Command;

use serde_json::{Value, json};

use super::customers::with_a_bill_in_the_overview;
use crate::support::dice::Dice;
use crate::support::*;

const MONTHS: [&str; 5] = ["2025-12", "2026-01", "2026-02", "2026-03", "2026-04"];

/// A page, its tariff, and a row and a set of that.
const CLASSES: [(&str, &str, &str, Option<&str>); 8] = [
    ("home.home-tokyo", "home-tokyo", "metered", None),
    ("kansai", "home-kansai", "metered", None),
    ("spot.spot-kyushu", "spot-kyushu", "metered", None),
    ("biz.biz-tohoku", "biz-tohoku", "high", Some("first-day")),
    ("biz.biz-tohoku", "biz-tohoku", "extra-high", None),
    ("biz.biz-chugoku", "biz-chugoku", "high", None),
    ("biz.biz-chugoku", "biz-chugoku", "high", Some("large")),
    ("biz-kyushu", "biz-kyushu", "high", Some("large")),
];

struct Customers {
    ws: Ws,
    dice: Dice,
}

impl Customers {
    fn bill(&self, words: &str) -> Value {
        self.ws.ok(&format!("bill {words} --json")).json()
    }

    fn page(&self, id: &str) -> Value {
        json!(self.ws.root.join(format!("output/published/history/{id}.html")))
    }

    fn adjustment(&mut self, (page, tariff, row, set): (&str, &str, &str, Option<&str>)) -> Value {
        let later = self.dice.pick(&[1, 2, 3, 4]);
        let month = MONTHS[later];
        let against = self.dice.pick(&MONTHS[..later]);
        let is_business = tariff.starts_with("biz");
        let kwh = self.dice.draw(if is_business { "0..900000" } else { "0..900" });
        let sizes = if set == Some("large") { "500..1999" } else { "50..499" };
        let kilowatts = is_business.then(|| self.dice.draw(sizes));

        let mut words = format!("--tariff {tariff} --row {row} --kwh {kwh}");
        words += &format!(" --set {}", set.unwrap_or("main"));
        words.extend(kilowatts.map(|size| format!(" --contract-kw {size}")));
        let answer = self.bill(&format!("{month} --against {against} {words}"));
        json!({
            "page": self.page(page),
            "section": format!("class.{row}{}", set.map(|set| format!("@{set}")).unwrap_or_default()),
            "month": month,
            "against": against,
            "kwh": kwh,
            "kilowatts": kilowatts,
            "adjustment": answer["adjustment"],
            "change": answer["change"],
            "charge": answer["charges"][0]["amount"],
        })
    }

    fn whole_bill(&mut self, page: &str, tariff: &str, plan: &str) -> Value {
        let kwh = self.dice.draw("0..700");
        let size = self.dice.pick(&[10, 15, 20, 30, 40, 50, 60]);
        let amperes = (plan == "tokyo-b").then_some(size);
        let mut words = format!("2026-04 --tariff {tariff} --plan {plan} --kwh {kwh}");
        words.extend(amperes.map(|size| format!(" --contract {size}")));
        let total = &self.bill(&words)["total"];
        json!({ "page": self.page(page), "kwh": kwh, "amperes": amperes, "total": total })
    }
}

#[test]
#[ignore = "needs Chromium, and Node.js with tests/browser/package.json installed on NODE_PATH"]
fn both_calculators_give_what_bill_gives_and_every_choice_is_accessible() {
    let ws = with_a_bill_in_the_overview();
    ws.ok("publish 2025-12..2026-04 --force");
    let mut customers = Customers { ws, dice: Dice::seeded(7) };
    let mut adjustments = Vec::new();
    for class in CLASSES.repeat(3) {
        adjustments.push(customers.adjustment(class));
    }
    let mut bills = Vec::new();
    for _ in 0..6 {
        bills.push(customers.whole_bill("home.home-tokyo", "home-tokyo", "tokyo-b"));
        bills.push(customers.whole_bill("kansai", "home-kansai", "kansai-a"));
    }

    let ws = customers.ws;
    let front = ws.root.join("output/published/index.html");
    let job = json!({ "front": front, "adjustments": adjustments, "bills": bills });
    ws.write("job.json", job.to_string());
    let script = repository("tests/browser/calculators.js");
    let report = tool(Command::new("node").arg(script).arg(ws.root.join("job.json")));
    assert_eq!(report.trim(), "24 adjustments and 12 bills compared");
}
