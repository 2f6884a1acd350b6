//! A second set whose prices are known later than the main ones.

use crate::support::*;

const OVERVIEW: &str = "inputs/notices/biz.toml";
const MEANS: &str = "inputs/spot-prices.toml";
/// Tohoku's customers who are read on the 1st have April's price from the days up to 20 March.
const PUBLISH: &str = "publish 2026-04 --notice biz --as-of 2026-02-27";

/// The retailer, before the exchange has traded the days up to 20 March.
pub fn in_february() -> Ws {
    let ws = Ws::retailer();
    let means = ws.read(MEANS);
    let earlier = means.split("[[mean]]").filter(|mean| !mean.contains("2026-03-20"));
    ws.write(MEANS, Vec::from_iter(earlier).join("[[mean]]"));
    ws
}

#[test]
fn a_sets_mean_is_not_printed_before_its_window_has_ended() {
    let texts =
        ["2026-02-21..2026-03-20", "has not ended on 2026-02-27", "検針日が1日", "announced_later"];
    Ws::retailer().refuses(PUBLISH, &texts);
}

#[test]
fn the_error_for_a_missing_mean_names_who_needs_it() {
    let ws = in_february();
    let customers = "the customers “検針日が1日” of `biz-tohoku`";
    let texts = [customers, "nencho import", "\"biz-tohoku.first-day\" in the notice's"];
    let run = ws.refuses(PUBLISH, &texts);
    assert_eq!(run.err.matches(customers).count(), 1, "{}", run.err);
    ws.exits(2, &format!("--lang ja {PUBLISH}")).says(&["「検針日が1日」のお客さま", "後日"]);

    // What the main prices lack too is nobody's in particular.
    let run = ws.refuses("build 2027-06 --notice biz", &["nencho add"]);
    assert!(run.err.lines().all(|line| !line.contains("500kW以上")), "{}", run.err);
}

#[test]
fn a_set_that_is_announced_later_needs_no_input_and_gets_a_notice_of_its_own() {
    let ws = in_february();
    ws.append(OVERVIEW, "announced_later = ['biz-tohoku.first-day']");
    ws.ok(&format!("{PUBLISH} --force"));
    let figures = ws.figures("published/2026-04/biz");
    assert!(figures.contains_key("biz-tohoku.high.total"));
    assert!(figures.contains_key("biz-chugoku.high.total@large"));
    assert!(figures.keys().all(|id| !id.contains("@first-day")));

    ws.write(MEANS, Ws::retailer().read(MEANS));
    let second = "layout = 'letter'\ntariff = 'biz-tohoku'\nfrom = '2026-04'\n";
    ws.write("inputs/notices/tohoku.toml", second);
    ws.ok("publish 2026-04 --notice tohoku --as-of 2026-03-23 --force");
    assert!(ws.figures("published/2026-04/tohoku").contains_key("high.total@first-day"));
    ws.ok("check");
}

#[test]
fn only_a_set_that_exists_and_that_no_bill_is_on_is_announced_later() {
    let bill = "bill = { tariff = 'biz-tohoku', plan = 'biz', kwh = 1, set = 'first-day' }";
    for (lines, cause) in [
        ("announced_later = ['first-dy']".to_owned(), "first-day"),
        ("announced_later = ['capacity']".to_owned(), "an overview can announce only a set"),
        (format!("announced_later = ['first-day']\n{bill}"), "on a set that the notice announces"),
    ] {
        let ws = Ws::retailer();
        ws.append(OVERVIEW, &lines);
        ws.refuses(PUBLISH, &["biz.toml:", cause]);
    }
}
