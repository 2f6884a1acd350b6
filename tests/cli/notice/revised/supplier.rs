//! A made-up supplier with round numbers, who revises nothing until a test says so.

use super::frame::Frame;
use crate::support::{PRICES, Ws};

pub const TARIFF: &str = "inputs/tariffs/high.toml";
pub const PLAN: &str = "inputs/plans/business.toml";
pub const NOTICE: &str = "inputs/notices/new.toml";
pub const SETTINGS: &str = "inputs/settings.toml";

pub const DRAFT: &str = "draft/2026-07/new";
pub const PAGE: &str = "draft/2026-07/new/index.html";

pub const CAP: &str = "cap = 50000";
pub const DISCOUNT: &str = "direct_debit = 55";

/// The fuel price is (crude − 40,000) × 0.2 ÷ 1,000, which is 1.00 in the priced month, 2026-02.
/// The office pays 100 × 1,000 + 20,000 × (17.50 + 1.00) = 470,000 yen in summer.
pub fn supplier() -> Ws {
    let ws = Ws::empty();
    let settings = r#"
        publisher = "見本電力"
        registration = "A0000"
        contact = "0120-000-000（平日9時～17時）"
        site_url = "https://example.com/notices/""#;
    ws.write(SETTINGS, settings);
    ws.write(PRICES, "");
    add_crude(&ws, "2025-09..2025-11", 45_000);
    let tariff = r#"
        name = "高圧"
        subsidies = []
        levy = false
        row = [{ id = "metered", label = "1kWhにつき", voltage = "high" }]"#;
    ws.write(TARIFF, tariff);
    ws.append(TARIFF, &fuel("2024-01", CAP));
    ws.write(PLAN, r#"name = "業務用電力""#);
    ws.append(PLAN, &rates("2024-01", "17.50", DISCOUNT));
    let notice = r#"
        name = "夏の見直し"
        layout = "revision"
        from = "2026-07"
        announced = 2026-03-02
        priced_in = "2026-02"
        [[part]]
        id = "high"
        title = "高圧"
        tariff = "high"
        [[part.case]]
        id = "office"
        label = "事務所"
        bill = { plan = "business", contract = 100, kwh = 20000 }"#;
    ws.write(NOTICE, notice);
    ws
}

/// The supplier, who abolishes the cap. It would have held 4.00 to 2.00 in 2025-10, and 3.00 to 2.00
/// in 2025-11.
pub fn without_the_cap() -> Ws {
    let ws = supplier();
    ws.append(TARIFF, &fuel("2026-07", ""));
    add_crude(&ws, "2025-05..2025-07", 60_000);
    add_crude(&ws, "2025-06..2025-08", 55_000);
    ws
}

pub fn fuel(from: &str, more: &str) -> String {
    format!(
        r#"
        [[fuel]]
        from = "{from}"
        weights = {{ crude = 1 }}
        base_price = 40000
        base_units = {{ metered = 0.200 }}
        {more}"#
    )
}

pub fn rates(from: &str, summer: &str, more: &str) -> String {
    format!(
        r#"
        [[rates]]
        from = "{from}"
        basic = {{ per = "kW", price = 1000.00 }}
        tiers = [{{ price = 16.00, seasons = [{{ label = "夏季", months = [7, 8, 9], price = {summer} }}] }}]
        {more}"#
    )
}

pub fn add_crude(ws: &Ws, window: &str, yen: u32) {
    let prices = format!("crude = {yen}\nlng = 90000\ncoal = 20000");
    ws.append(PRICES, &format!("[[average]]\nwindow = \"{window}\"\n{prices}"));
}

pub fn compare(ws: &Ws, months: &str) {
    ws.edit(NOTICE, "[[part]]", &format!("compare = {months}\n[[part]]"));
}

pub fn built(ws: &Ws) -> Frame {
    ws.ok("build 2026-07");
    Frame::of(ws, DRAFT)
}
