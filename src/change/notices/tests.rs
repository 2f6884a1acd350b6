use super::*;
use crate::change::testing::{Sandbox, month};
use crate::inputs::edit::{CustomerForm, Listed, ModelCustomer, Setting};
use crate::inputs::keys::dated_message;
use crate::inputs::{Layout, Omissible};

const HOME: &str = "inputs/notices/home.toml";
const KANSAI: &str = "inputs/notices/kansai.toml";

fn edit(notice: &str) -> EditNotice {
    EditNotice { notice: notice.into(), ..EditNotice::default() }
}

fn with_members(sandbox: &Sandbox, notice: &str, change: impl Fn(&mut Vec<Listed>)) -> EditNotice {
    let inputs = sandbox.workspace().inputs;
    let mut listed = members(&inputs, inputs.notice(notice).unwrap()).unwrap();
    change(&mut listed);
    EditNotice { members: Some(listed), ..edit(notice) }
}

fn with_row(notice: &str, tariff: &str, row: &str, is_printed: bool) -> EditNotice {
    let choice = RowChoice { tariff: tariff.into(), row: row.into(), is_printed };
    EditNotice { rows: vec![choice], ..edit(notice) }
}

/// The customer of a notice's first model bill, with another use.
fn using(sandbox: &Sandbox, notice: &str, kwh: &str) -> ModelCustomer {
    let inputs = sandbox.workspace().inputs;
    let (tariff, stored) = inputs.notice(notice).unwrap().customers()[0];
    let rates = stored.plan.rates.terms(month("2026-04")).unwrap();
    let rows = std::slice::from_ref(&stored.row);
    let form = CustomerForm { rates, tariff, rows, stored: Some(stored) };
    let entries = form.settings().into_iter().map(|setting| {
        setting.read(if setting.name() == "bill/kwh" { kwh } else { &setting.current }).unwrap()
    });
    let (plan, _) = inputs.plans.iter().find(|(_, plan)| plan.name == stored.plan.name).unwrap();
    ModelCustomer { plan: plan.clone(), entries: entries.collect() }
}

fn set_bill(sandbox: &Sandbox, bill: Option<&str>, from: &str, kwh: &str) -> SetBill {
    let customer = using(sandbox, "kansai", kwh);
    SetBill {
        notice: "kansai".into(),
        tariff: None,
        bill: bill.map(month),
        from: month(from),
        customer,
    }
}

fn delete_bill(first: &str) -> DeleteBill {
    DeleteBill { notice: "kansai".into(), tariff: None, bill: Some(month(first)) }
}

#[test]
fn an_area_leaves_an_overview_and_the_list_is_whole_again_when_it_stays() {
    let sandbox = Sandbox::retailer();
    let before = sandbox.inputs();
    sandbox.make(&with_members(&sandbox, "biz", |all| all[1].until = Some(month("2026-06"))));
    let list = r#"["biz-tohoku", { tariff = "biz-chugoku", until = "2026-06" }, "biz-shikoku", "biz-kyushu"]"#;
    assert!(sandbox.read("inputs/notices/biz.toml").contains(list));
    sandbox.make(&with_members(&sandbox, "biz", |all| all[1].until = None));
    assert_eq!(sandbox.inputs(), before);
}

#[test]
fn an_area_that_is_taken_off_loses_its_unticked_rows_and_rejoins_in_its_place() {
    let sandbox = Sandbox::retailer();
    let before = sandbox.inputs();
    sandbox.make(&with_row("home", "home-kansai", "first-15kwh", false));
    assert!(sandbox.read(HOME).ends_with("without = [\"home-kansai.first-15kwh\"]\n"));
    sandbox.make(&with_members(&sandbox, "home", |all| all.retain(|it| it.name != "home-kansai")));
    assert!(!sandbox.read(HOME).contains("kansai"));
    let joining = |id| EditNotice { joining: Some(Listed::new(id, None)), ..edit("home") };
    sandbox.refuses(&joining("home-tokyo"), "cannot join in that month");
    sandbox.make(&joining("home-kansai"));
    assert_eq!(sandbox.inputs(), before);
    sandbox.refuses(&with_members(&sandbox, "home", Vec::clear), "No tariff is chosen");
}

#[test]
fn a_row_is_ticked_for_one_area_where_the_file_leaves_it_out_for_all() {
    let sandbox = Sandbox::retailer();
    let file = "inputs/notices/biz.toml";
    sandbox.write(file, sandbox.read(file) + "without = [\"extra-high\"]\n");
    sandbox.make(&with_row("biz", "biz-chugoku", "extra-high", true));
    let inputs = sandbox.workspace().inputs;
    let counts = inputs.notice("biz").unwrap().parts().iter().map(|part| part.rows.len());
    assert_eq!(Vec::from_iter(counts), [1, 2, 1, 1]);
    sandbox.refuses(&with_row("biz", "biz-tohoku", "high", false), "tick one row at least");
    sandbox.refuses(&with_row("kansai", "home-kansai", "metered", false), "the model bill");
}

#[test]
fn wording_is_added_and_taken_away() {
    let sandbox = Sandbox::retailer();
    let before = sandbox.inputs();
    let worded = |first| EditNotice {
        paragraphs: Some(Paragraphs {
            month: month(first), texts: vec!["移転します。".into()]
        }),
        omitted: Some(vec![Omissible::History]),
        ..edit("home")
    };
    sandbox.refuses(&worded("2025-02"), "not issued in 2025-02");
    sandbox.make(&worded("2026-07"));
    let added =
        "omit = [\"history\"]\n\n[[message]]\nmonths = \"2026-07\"\ntext = [\"移転します。\"]\n";
    assert_eq!(sandbox.read(HOME), before["notices/home.toml"].clone() + added);
    let end = |last: Option<&str>| EndNotice { notice: "home".into(), last: last.map(month) };
    sandbox.refuses(&end(Some("2026-06")), "has a paragraph of its own");
    sandbox.make(&end(Some("2026-07")));
    sandbox.make(&end(None));
    let inputs = sandbox.workspace().inputs;
    let place = &inputs.notice("home").unwrap().wording.messages[0].place;
    let blank = Setting::of(dated_message::TEXT, place).optional().read("").unwrap();
    sandbox.make(&EditNotice { values: vec![blank], omitted: Some(Vec::new()), ..edit("home") });
    assert_eq!(sandbox.inputs(), before);
}

#[test]
fn a_notice_is_made_and_deleted_unless_it_was_published() {
    let sandbox = Sandbox::published();
    let before = sandbox.inputs();
    let tariffs = ["biz-tohoku", "biz-chugoku", "biz-shikoku", "biz-kyushu", "home-tokyo"];
    let change = CreateNotice {
        tariffs: tariffs.map(Into::into).into(),
        layout: Layout::Letter,
        from: month("2026-05"),
        name: None,
    };
    let notice = sandbox.make(&change).outcome;
    let text = "tariffs = [\"home-tokyo\", \"biz\"]\nlayout = \"overview\"\nfrom = \"2026-05\"\n";
    assert_eq!(sandbox.read("inputs/notices/overview.toml"), text);
    let settings = "inputs/settings.toml";
    sandbox.write(settings, sandbox.read(settings) + "order = [\"overview\"]\n");
    sandbox.make(&DeleteNotice { notice });
    assert_eq!(sandbox.inputs(), before);
    sandbox.refuses(&DeleteNotice { notice: "home".into() }, "has been published for 2026-02");
}

#[test]
fn any_bill_is_corrected_moved_and_deleted() {
    let sandbox = Sandbox::published();
    let before = sandbox.inputs();
    sandbox.make(&set_bill(&sandbox, None, "2026-06", "300"));
    sandbox.make(&set_bill(&sandbox, None, "2026-09", "400"));
    sandbox.refuses(&set_bill(&sandbox, Some("2026-06"), "2026-09", "300"), "another bill starts");
    sandbox.make(&set_bill(&sandbox, Some("2026-06"), "2026-07", "310"));
    let later =
        |from, kwh| format!("\n[[bill]]\nfrom = \"{from}\"\nplan = \"kansai-a\"\nkwh = {kwh}\n");
    let first = before["notices/kansai.toml"].replace("[bill]", "[[bill]]");
    assert_eq!(sandbox.read(KANSAI), first + &later("2026-07", 310) + &later("2026-09", 400));
    sandbox.refuses(&delete_bill("2025-03"), "has been published for 2026-02");
    sandbox.make(&delete_bill("2026-07"));
    sandbox.make(&delete_bill("2026-09"));
    assert_eq!(sandbox.inputs(), before);
}

#[test]
fn a_bill_that_is_written_on_one_line_gets_a_successor() {
    let sandbox = Sandbox::retailer();
    let head = "layout = 'breakdown'\ntariff = 'home-kansai'\nfrom = '2025-03'\n";
    sandbox.write(KANSAI, format!("{head}bill = {{ plan = 'kansai-a', kwh = 260 }}\n"));
    sandbox.make(&set_bill(&sandbox, None, "2026-04", "300"));
    let kwh = |month| sandbox.figure(month, "kansai", "bill.kwh");
    assert_eq!([kwh("2026-03"), kwh("2026-04")], [260.into(), 300.into()]);
}

#[test]
fn a_case_is_added_corrected_and_deleted() {
    let sandbox = Sandbox::retailer();
    let before = sandbox.inputs();
    let set = |case: Option<&str>, label: &str, kwh| SetCase {
        tariff: None,
        notice: "rev2026".into(),
        part: "tohoku".into(),
        case: case.map(Into::into),
        label: label.into(),
        customer: using(&sandbox, "rev2026", kwh),
    };
    let case = sandbox.make(&set(None, "工場", "50000")).outcome;
    sandbox.make(&set(Some("office"), "事務所", "10000"));
    let text = sandbox.read("inputs/notices/rev2026.toml");
    let office = "label = \"事務所\"\nbill = { plan = \"biz-tohoku\", contract = 100, kwh = 10000,";
    assert!(text.contains(office) && text.find("工場") < text.find("id = \"spot\""), "{text}");
    sandbox.make(&set(Some("office"), "業務用電力", "20000"));
    sandbox.make(&DeleteCase { notice: "rev2026".into(), part: "tohoku".into(), case });
    assert_eq!(sandbox.inputs(), before);
}

#[test]
fn a_revision_notice_has_the_revised_areas_and_their_model_bills() {
    let sandbox = Sandbox::retailer();
    let create =
        |from| CreateRevision { subject: Some("biz".into()), from: month(from), summary: vec![] };
    sandbox.refuses(&create("2026-08"), "no revision from 2026-08");
    let id = sandbox.make(&create("2026-04")).outcome;
    let inputs = sandbox.workspace().inputs;
    let kyushu = inputs.notice(&id).unwrap().part("biz").unwrap();
    assert_eq!(kyushu.members.len(), 4);
    assert_eq!(kyushu.cases[0].tariff.as_deref(), Some("biz-kyushu"));
    assert_eq!(kyushu.cases[0].label, "業務用電力");
    assert_eq!(kyushu.cases[0].customer().unwrap().contract.as_ref().unwrap().value, 100.into());
}

#[test]
fn a_mistyped_last_month_neither_drops_a_member_nor_ends_a_published_month() {
    let sandbox = Sandbox::published();
    let too_early = with_members(&sandbox, "legacy", |all| all[0].until = Some(month("2024-08")));
    sandbox.refuses(&too_early, "cannot end before 2025-03");
    let ending = EndNotice { notice: "kansai".into(), last: Some(month("2026-02")) };
    sandbox.refuses(&ending, "cannot end before 2026-04, which is published");
}

#[test]
fn a_row_that_every_area_leaves_out_is_named_with_its_tariff() {
    let sandbox = Sandbox::retailer();
    for area in ["tohoku", "chugoku", "shikoku", "kyushu"] {
        sandbox.make(&with_row("biz", &format!("biz-{area}"), "extra-high", false));
    }
    let notice = sandbox.read("inputs/notices/biz.toml");
    assert!(notice.contains("biz.extra-high") && !notice.contains("\"extra-high"), "{notice}");
}

const BIZ: &str = "inputs/notices/biz.toml";

fn biz_with(more: &str) -> Sandbox {
    let sandbox = Sandbox::retailer();
    sandbox.write(BIZ, sandbox.read(BIZ) + more);
    sandbox
}

fn office_on(tariff: &str) -> String {
    format!(
        "\n[[bill]]\ntariff = '{tariff}'\nplan = 'biz'\ncontract = 100\nkwh = 20000\npower_factor = 100\n"
    )
}

#[test]
fn one_areas_set_is_taken_out_of_a_name_that_covers_several() {
    let sandbox = biz_with("announced_later = ['large', 'first-day']\n");
    let choice = SetChoice { tariff: "biz-chugoku".into(), set: "large".into(), is_later: false };
    sandbox.make(&EditNotice { sets: vec![choice], ..edit("biz") });
    let inputs = sandbox.workspace().inputs;
    let parts = inputs.notice("biz").unwrap().parts();
    let later = Vec::from_iter(parts.iter().map(|part| part.later_sets.len()));
    assert_eq!(later, [2, 0, 1, 1]);
}

#[test]
fn a_tariff_takes_its_bills_and_later_sets_out_of_an_overview_with_it() {
    let bills = ["biz-tohoku", "biz-kyushu"].map(office_on).concat();
    let second = office_on("biz-tohoku") + "from = '2026-03'\n";
    let sandbox = biz_with(&format!("announced_later = ['first-day']\n{bills}{second}"));
    sandbox.make(&with_members(&sandbox, "biz", |all| drop(all.remove(0))));
    let file = sandbox.read(BIZ);
    assert!(!file.contains("tohoku") && !file.contains("announced_later"), "{file}");
    assert!(file.ends_with(&office_on("biz-kyushu")), "{file}");
}

#[test]
fn a_bill_of_an_overview_leaves_those_of_its_other_tariffs_alone() {
    let sandbox = biz_with(&office_on("biz-kyushu"));
    let before = sandbox.inputs();
    let on = |tariff: &str| SetBill {
        notice: "biz".into(),
        tariff: Some(tariff.into()),
        bill: None,
        from: month("2025-04"),
        customer: using(&sandbox, "biz-kyushu", "10000"),
    };
    sandbox.make(&on("biz-shikoku"));
    assert_eq!(sandbox.figure("2026-03", "biz", "biz-shikoku.bill.kwh"), 10_000.into());
    assert_eq!(sandbox.figure("2026-03", "biz", "biz-kyushu.bill.kwh"), 20_000.into());
    assert!(sandbox.try_to(&on("home-tokyo")).is_err());
    sandbox.make(&DeleteBill {
        notice: "biz".into(),
        tariff: Some("biz-shikoku".into()),
        bill: None,
    });
    assert_eq!(sandbox.inputs(), before);
}

#[test]
fn a_revision_notice_takes_a_case_from_an_overviews_bill() {
    let sandbox = biz_with(&office_on("biz-tohoku"));
    let revision =
        CreateRevision { subject: Some("biz".into()), from: month("2026-04"), summary: Vec::new() };
    let id = sandbox.make(&revision).outcome;
    assert_eq!(sandbox.figure("2026-04", &id, "biz.biz-tohoku.case-1.kwh"), 20_000.into());
}
