use super::*;
use crate::change::testing::{Sandbox, month};

fn ids(sandbox: &Sandbox, scope: &Scope) -> Vec<String> {
    checklist(&sandbox.workspace(), scope).unwrap().into_iter().map(|card| card.id).collect()
}

fn ticking(sandbox: &Sandbox, ids: &[&str], holding: Holding) -> Confirm {
    let scope = Scope::Named(ids.iter().map(|id| id.to_string()).collect());
    let cards = checklist(&sandbox.workspace(), &scope).unwrap();
    let ticks = cards.into_iter().map(|card| (card.key, holding)).collect();
    Confirm { scope, corrections: Vec::new(), ticks }
}

fn mark(sandbox: &Sandbox, file: &str, after: &str) {
    let file = format!("inputs/{file}.toml");
    let marked = format!("{after}\nunconfirmed = \"又聞き\"");
    sandbox.write(&file, sandbox.read(&file).replacen(after, &marked, 1));
}

#[test]
fn every_kind_of_mark_is_listed_and_comes_off_alone() {
    let sandbox = Sandbox::published();
    sandbox.make(&ticking(&sandbox, &["national", "fuel-prices"], Holding::AsStated));
    assert_eq!(ids(&sandbox, &Scope::Workspace), [""; 0]);
    let before = sandbox.inputs();
    let marks = [
        ("tokyo-regulated-low", "tariffs/tokyo-regulated-low", "cap = 129200"),
        ("kansai-a", "plans/kansai-a", "[[rates]]"),
        ("levy:2019-05..2020-04", "levy", "rate = 2.95"),
        ("capacity-tohoku", "series/capacity-tohoku", "（東北）\""),
        ("national:2024-06", "subsidies/national", "high = 0.90"),
    ];
    marks.iter().for_each(|(_, file, after)| mark(&sandbox, file, after));
    for (done, (id, ..)) in marks.iter().enumerate() {
        let open = Vec::from_iter(marks[done..].iter().map(|(id, ..)| *id));
        assert_eq!(ids(&sandbox, &Scope::Workspace), open);
        let proposal = sandbox.make(&ticking(&sandbox, &[id], Holding::AsStated));
        assert_eq!(proposal.touched_editions().count(), 0);
    }
    assert_eq!(sandbox.inputs(), before);
}

#[test]
fn a_tariff_is_confirmed_with_the_files_that_it_includes_for_its_area() {
    let sandbox = Sandbox::retailer();
    mark(&sandbox, "tariffs/tokyo-regulated-low", "[[fuel]]");
    mark(&sandbox, "tariffs/chubu-regulated-low", "[[fuel]]");
    let change = ticking(&sandbox, &["home-tokyo"], Holding::Until(month("2027-03")));
    assert_eq!(
        Vec::from_iter(sandbox.make(&change).files()),
        ["inputs/tariffs/home.toml", "inputs/tariffs/tokyo-regulated-low.toml"]
    );
    assert!(sandbox.read("inputs/tariffs/home.toml").ends_with("seen_until = \"2027-03\"\n"));
    assert_eq!(ids(&sandbox, &Scope::Workspace)[0], "chubu-regulated-low");
}

#[test]
fn confirming_a_formula_changes_no_notice() {
    let sandbox = Sandbox::published();
    mark(&sandbox, "tariffs/spot", "from = \"2024-06\"");
    let proposal = sandbox.make(&ticking(&sandbox, &["spot"], Holding::AsStated));
    assert_eq!((proposal.files().count(), proposal.effects.len()), (1, 0));
}

#[test]
fn the_proposed_end_is_the_first_march_after_the_month() {
    let until = Until::of(None, "a.toml");
    let until = Until { stated: Some(month("2020-01")), ..until };
    for (shown, march) in [("2026-02", "2026-03"), ("2026-03", "2027-03"), ("2026-04", "2027-03")] {
        assert_eq!(until.proposed(month(shown)), Some(month(march)));
    }
}

#[test]
fn an_id_of_two_folders_needs_its_folder() {
    let sandbox = Sandbox::retailer();
    for id in ["biz", "biz-tohoku"] {
        let refusal = checklist(&sandbox.workspace(), &Scope::Named(vec![id.into()]));
        let refusal = refusal.err().unwrap().to_string();
        assert!(refusal.contains(&format!("tariffs/{id}, plans/{id}")), "{refusal}");
    }
    mark(&sandbox, "plans/biz", "[[rates]]");
    assert_eq!(ids(&sandbox, &Scope::Workspace)[0], "plans/biz");
    for id in ["tariffs/biz", "plans/biz"] {
        let proposal = sandbox.make(&ticking(&sandbox, &[id], Holding::Until(month("2027-03"))));
        assert_eq!(Vec::from_iter(proposal.files()), [format!("inputs/{id}.toml")]);
    }
}

#[test]
fn each_mean_has_an_id_of_its_own() {
    let sandbox = Sandbox::retailer();
    mark(&sandbox, "spot-prices", "sum = 19999.73");
    mark(&sandbox, "spot-prices", "sum = 21235.32");
    let of_area = Scope::Named(vec!["spot-prices:hokkaido".into()]);
    let january = "spot-prices:hokkaido:2025-01-01..2025-01-31:0000-2400";
    let december = "spot-prices:hokkaido:2024-12-01..2024-12-31:0000-2400";
    assert_eq!(ids(&sandbox, &of_area), [december, january]);
    sandbox.make(&ticking(&sandbox, &[december], Holding::AsStated));
    assert_eq!(ids(&sandbox, &of_area), [january]);
}

#[test]
fn terms_must_hold_until_a_month_that_is_still_to_be_published() {
    let until = |sandbox: &Sandbox, id, last| ticking(sandbox, &[id], Holding::Until(month(last)));
    let published = Sandbox::published();
    for id in ["tariffs/biz", "plans/kansai-a"] {
        for last in ["2020-01", "2026-04"] {
            published.refuses(&until(&published, id, last), "still to be published is 2026-05");
        }
        published.make(&until(&published, id, "2026-05"));
    }
    let fresh = Sandbox::retailer();
    fresh.refuses(&until(&fresh, "tariffs/biz", "2020-01"), "still to be published is 2025-");
    fresh.make(&until(&fresh, "tariffs/biz", "2025-12"));
}
