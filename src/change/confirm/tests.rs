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
