//! The three pages that read tables: what they show of one, and how they take answers.

use crate::support::served::{Answer, Served};
use crate::support::*;

const WORDS: &str = "inputs/table-words.toml";
const SERIES: &str = "inputs/series/typed-price.toml";
const ANSWER: &str = "この回答で読み取る";

fn press(app: &Served, page: &Answer, button: &str) -> Answer {
    app.follow(&app.form_in(page, button).press(button))
}

/// A workspace whose series 燃料費調整単価 has no values.
fn typed_price() -> (Ws, Served) {
    let ws = Ws::empty();
    ws.ok("init . --preset typed-price");
    ws.write(SERIES, "name = \"燃料費調整単価\"\n\n[values]\n");
    ws.edit("inputs/tariffs/typed-price.toml", "当月の単価", "燃料費調整単価");
    let app = Served::start(&ws, "");
    (ws, app)
}

fn import(app: &Served, cells: &str) -> Answer {
    app.follow(&app.form("month?month=2026-03", "読み取る").set("pasted", cells).submit())
}

fn after_subsidy() -> String {
    std::fs::read_to_string(repository("tests/data/tables/series-after-subsidy.tsv")).unwrap()
}

#[test]
fn an_import_asks_beside_its_table_and_remembers_the_answer_with_the_prices() {
    let (ws, app) = typed_price();
    let asked = import(&app, &after_subsidy()).is(200, &["<details open>", "class=\"is-asked\""]);
    let answer = |choice| app.follow(&app.form_in(&asked, ANSWER).tick(choice, true).press(ANSWER));
    let wrong = answer("値引き前の単価").is(200, &["今回の回答", "→ 値引き前の単価"]);
    press(&app, &wrong, "take-back").is(200, &["表についての質問"]);

    let right = answer("値引き後の単価");
    assert!(!ws.root.join(WORDS).exists());
    app.form_in(&right, "保存する").submit().is(303, &[]);
    // −12.22 with the subsidy of 4.50 put back.
    assert!(ws.read(SERIES).contains("\"2026-02\" = -7.72"), "{}", ws.read(SERIES));

    let again = import(&app, &after_subsidy()).is(200, &["保存してある回答", "→ 値引き後の単価"]);
    assert!(!again.text.contains("表についての質問"));
    press(&app, &again, "forget-answer").is(200, &["表についての質問"]);
    assert!(!ws.read(WORDS).contains("after-subsidy"));
}

#[test]
fn an_import_remembers_nothing_once_the_box_is_unticked() {
    let (ws, app) = typed_price();
    let form = app.form_in(&import(&app, &after_subsidy()), ANSWER).tick("remember", false);
    let read = app.follow(&form.tick("値引き後の単価", true).press(ANSWER));
    app.form_in(&read, "保存する").submit().is(303, &[]);
    assert!(ws.read(SERIES).contains("2026-02") && !ws.root.join(WORDS).exists());
}

#[test]
fn a_first_month_is_typed_and_the_older_fields_of_an_import_still_answer() {
    let (_ws, app) = typed_price();
    let asked = import(&app, "料金月\t燃料費調整単価\n4月\t0.35\n5月\t0.40");
    let form = app.form_in(&asked, ANSWER);
    form.clone().set("first-month", "春").press(ANSWER).is(422, &["aria-invalid"]);
    let read = app.follow(&form.set("first-month", "2026年4月").press(ANSWER));
    let read = read.is(200, &["2026年5月分 燃料費調整単価", "表の最初の月"]);
    assert!(!read.text.contains("<details open>"));

    let twins = import(&app, "料金月\t燃料費調整単価\t燃料費調整単価\n2026年4月\t0.35\t0.47");
    let address = format!("import?upload={}&column=typed-price%3DC", twins.value("upload"));
    app.get(&address).is(200, &["<td class=\"left\">0.47</td>", "id=\"left-out\""]);
}

/// In 2026年3月分 the average is 43,500 and the subsidy 4.50. The regulated tariff is capped at 40,700.
/// (43,500 − 27,100) × 0.165 ÷ 1,000 − 4.50 = −1.79, and with the cap −2.26.
const CODED: &str = "料金月\t料金メニュー\t区分\t適用単価\t<i>件数</i>
2026年3月分\tkansai-regulated-low\tmetered\t-2.26\t310
2026年3月分\t<b>L01\tmetered\t-1.79\t12";

fn published() -> (Ws, Served) {
    let ws = Ws::empty();
    ws.ok("init . --preset kansai");
    ws.ok("publish 2026-03 --as-of 2026-01-29");
    let app = Served::start(&ws, "");
    (ws, app)
}

fn check(app: &Served, cells: &str) -> Answer {
    app.follow(&app.form("hand-over", "照合する").set("pasted", cells).submit())
}

#[test]
fn a_billing_systems_code_is_answered_once_and_hides_no_other_result() {
    let (ws, app) = published();
    let before = files(&ws.root.join("inputs"));
    let asked = check(&app, CODED);
    let asked = asked.is(200, &["回答待ちの単価1件", "is-price", "&lt;i&gt;件数", "&lt;b&gt;L01"]);
    assert!(!asked.text.contains("<i>") && !asked.text.contains("<b>L01"));
    let form = app.form_in(&asked, ANSWER).tick("自由料金", true);

    let once = app.follow(&form.clone().tick("remember", false).press(ANSWER));
    once.is(200, &["今回の回答", "照合した単価2件"]);
    assert_eq!(files(&ws.root.join("inputs")), before);

    app.follow(&form.press(ANSWER)).is(200, &["保存してある回答"]);
    assert!(ws.read(WORDS).contains("\"<b>L01\" = \"kansai-free-low\""));
    let next = check(&app, &CODED.replace("-1.79", "-1.97")).is(200, &["1件が一致しません"]);
    assert!(!next.text.contains("表についての質問"));
    // That form was made before the answer was saved.
    form.press(ANSWER).is(422, &["まだ保存していません"]);
}

#[test]
fn a_remembered_answer_that_gets_a_list_refused_can_be_deleted() {
    let (ws, app) = published();
    let block = "[[table]]\nheadings = [\"料金月\", \"料金メニュー\", \"区分\", \"適用単価\"]\n";
    ws.write(WORDS, format!("# 経理課\n{block}means.L01 = \"ignore\"\n"));
    let refused =
        check(&app, "料金月\t料金メニュー\t区分\t適用単価\n2026年3月分\tL01\tmetered\t-1.79");
    let refused = refused.is(422, &["「L01」</b> → 読み飛ばす", "\tL01\t"]);
    press(&app, &refused, "forget-answer").is(200, &["表についての質問"]);
    assert!(ws.read(WORDS).starts_with("# 経理課"));
    app.get("hand-over?upload=gone").is(422, &["読み取るものがありません"]);
}

#[test]
fn past_prices_are_recorded_only_once_no_question_is_left() {
    const STATED: &str = "inputs/stated-prices.toml";
    const RECORD: &str = "この読み方で登録して照合する";
    let (ws, app) = published();
    let send = || {
        let table = "料金月,区分,単価\n2026年3月分,K7,-1.79\n2026年3月分,K8,99";
        let form = app.form("tariff?id=kansai-free-low", "stated");
        app.follow(&form.attach("files", "past.csv", table).submit())
    };
    let form = app.form_in(&send().is(200, &["「K7」", "「K8」"]), ANSWER);
    let half = app.follow(&form.tick("1kWhにつき", true).press(ANSWER));
    assert!(!half.text.contains(RECORD));
    let whole = app.follow(&app.form_in(&half, ANSWER).tick("読まない", true).press(ANSWER));
    assert!(!ws.root.join(STATED).exists() && !ws.root.join(WORDS).exists());

    press(&app, &whole, RECORD)
        .is(200, &["照合した単価1件は一致しました", "B3:C3：読まないと回答されています"]);
    assert!(ws.read(STATED).contains("-1.79") && !ws.read(STATED).contains("99"));
    // What is remembered is shown before it is relied on.
    send().is(200, &["単価を1件読み取りました", "保存してある回答", RECORD]);
}
