//! What 今月 and the hand-over page say is owed.

use crate::support::served::Served;
use crate::support::*;

const LOW: &str = "inputs/notices/low.toml";

#[test]
fn corrections_are_listed_at_any_age_oldest_first_until_they_are_made() {
    let ws = Ws::fixture("fictional").with_history();
    for month in ["2023-01", "2023-06", "2025-06"] {
        ws.ok(&format!("publish {month} --notice low --force"));
    }
    let app = Served::start(&ws, "");
    assert!(!app.get("month").text.contains("合いません"));
    ws.append(
        LOW,
        "[[message]]\nmonths = [\"2023-06\", \"2023-01\"]\ntext = \"窓口を移転します。\"",
    );

    let [january, june] = ["1", "6"].map(|month| format!("公表した2023年{month}月分のお知らせが"));
    let page = app.get("month").is(200, &[&january, &june]).text;
    assert!(page.find(&january) < page.find(&june));
    app.get("hand-over").is(200, &["id=\"outdated\"", "2023年1月分：低圧"]);
    let status = ws.ok("status").says(&["- 2023-01 low:", "- 2023-06 low:"]).out;
    assert!(status.find("- 2023-01 low:") < status.find("- 2023-06 low:"));

    ws.ok("publish 2023-01 --correct 案内の追加");
    assert!(!app.get("month").is(200, &[&june]).text.contains(&january));
    app.get("archive?done=published").is(200, &["訂正または取り下げが済んでいない"]);
    ws.ok("publish 2023-06 --correct 案内の追加");
    assert!(!app.get("hand-over").text.contains("id=\"outdated\""));
    assert!(!app.get("archive").text.contains("済んでいないお知らせ"));
}

#[test]
fn a_published_month_shows_its_published_price() {
    let ws = Ws::fixture("minimal");
    ws.ok("publish 2025-04");
    ws.edit(TARIFF, "0.136", "0.163");
    // 13.7 × 0.136, and not 13.7 × 0.163.
    let app = Served::start(&ws, "");
    app.get("month?month=2025-04")
        .is(200, &["<td class=\"figure\">1.86</td>", "公表した単価を表示"]);
    assert!(!ws.ok("status 2025-04").out.contains(" 2.23 "));
}

#[test]
fn an_edition_outside_its_notices_months_leads_to_its_withdrawal() {
    let ws = Ws::fixture("fictional");
    ws.ok("publish 2025-07 --notice low");
    ws.edit(LOW, "layout", "until = \"2025-06\"\nlayout");
    let app = Served::start(&ws, "");
    app.get("month").is(200, &["期間の外になりました", "withdraw?edition=2025-07"]);
    app.form("withdraw?edition=2025-07/low", "why").set("why", "終了").submit().is(303, &[]);
    assert!(!app.get("month").text.contains("期間の外になりました"));
}
