//! What a change is said to do, against what `status`, `check` and `publish` then find.

use std::fs;
use std::path::Path;

use chrono::NaiveDate;
use tempfile::TempDir;

use super::effects::Standing::{self, *};
use crate::check::decisions::Decisions;
use crate::pricing::{Month, Period};
use crate::problem::Problem;
use crate::progress::Progress;
use crate::workspace::Workspace;
use crate::workspace::accept::accept;
use crate::workspace::check::check;
use crate::workspace::publish::{Request, publish};

const TODAY: NaiveDate = NaiveDate::from_ymd_opt(2025, 7, 1).unwrap();
const TARIFF: &str = "tariffs/low.toml";
const SPOT: &str = "tariffs/spot.toml";
const KYUSHU: &str = "tariffs/kyushu-high.toml";
const REVISION: &str = "notices/rev2026.toml";
const NOTICE: &str = "notices/low.toml";

struct Unwatched;

impl Progress for Unwatched {
    fn proceed(&self) -> Result<(), Problem> {
        Ok(())
    }
}

struct Supplier {
    folder: TempDir,
    /// The month that `publish` is tried on.
    month: &'static str,
}

impl Supplier {
    fn copy_of(from: &Path, month: &'static str) -> Self {
        let folder = TempDir::new().unwrap();
        let found = walkdir::WalkDir::new(from).into_iter().flatten();
        for file in found.filter(|file| file.file_type().is_file()) {
            let path = folder.path().join(file.path().strip_prefix(from).unwrap());
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::copy(file.path(), path).unwrap();
        }
        Self { folder, month }
    }

    fn fixture(name: &str, month: &'static str) -> Self {
        Self::copy_of(
            &Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name),
            month,
        )
    }

    /// With the notice `low` published for its first month, which has no month before it.
    fn published() -> Self {
        let supplier = Self::fixture("fictional", "2025-06");
        supplier.edit(
            NOTICE,
            "from = \"2022-07\"",
            "from = \"2025-06\"\nwithout = [\"floodlight\"]",
        );
        supplier.edit(TARIFF, "cap = 54000", "cap = 54000\ntext = \"約款の第1条によります。\"");
        let notices = &["low".into()];
        let request = Request { notices, ..Request::plain(supplier.month.parse().unwrap()) };
        publish(supplier.folder.path(), TODAY, &request, &Unwatched).unwrap();
        supplier
    }

    /// The retailer, with the April of these notices published by this release.
    fn retailer(notices: &[&str]) -> Self {
        let supplier = Self::fixture("release-0.3", "2026-04");
        fs::remove_dir_all(supplier.folder.path().join("output")).unwrap();
        let notices = &Vec::from_iter(notices.iter().map(ToString::to_string));
        // A guard questions the market window, which moves in April.
        let request =
            Request { notices, force: true, ..Request::plain(supplier.month.parse().unwrap()) };
        let today = NaiveDate::from_ymd_opt(2026, 3, 25).unwrap();
        publish(supplier.folder.path(), today, &request, &Unwatched).unwrap();
        supplier
    }

    fn owes_nothing(&self) -> bool {
        let decisions = Decisions::load(self.folder.path()).unwrap();
        self.workspace().findings().owed(&decisions).is_empty()
    }

    fn twin(&self) -> Self {
        Self::copy_of(self.folder.path(), self.month)
    }

    fn workspace(&self) -> Workspace {
        let today = TODAY.max(self.month.parse::<Month>().unwrap().day(1));
        Workspace::open(self.folder.path(), today).unwrap_or_else(|error| panic!("{error}"))
    }

    /// With nothing to replace, `to` is appended.
    fn edit(&self, name: &str, from: &str, to: &str) {
        let path = self.folder.path().join("inputs").join(name);
        let text = fs::read_to_string(&path).unwrap();
        assert!(text.contains(from), "no `{from}` in {name}");
        let text =
            if from.is_empty() { format!("{text}\n{to}\n") } else { text.replacen(from, to, 1) };
        fs::write(path, text).unwrap();
    }

    /// Edits the inputs, and returns where that is said to leave a notice's edition.
    #[track_caller]
    fn after(&self, notice: &str, [name, from, to]: [&str; 3]) -> Option<Standing> {
        let before = self.workspace();
        self.edit(name, from, to);
        let after = self.workspace();
        let month = self.month.parse().unwrap();
        let mut effects = before.effects_of(&after);
        let decisions = Decisions::load(self.folder.path()).unwrap();
        let is_owed = effects.iter().any(|effect| effect.leaves_something_owed());
        assert_eq!(!after.findings().owed(&decisions).is_empty(), is_owed, "{to}");

        effects.retain(|it| it.months.contains(month) && it.notices.iter().any(|id| id == notice));
        let standing = effects.first().map(|effect| effect.standing);
        let plan = after.plan(&Request { notices: &[notice.into()], ..Request::plain(month) });
        let is_unchanged = plan.is_ok_and(|planned| planned.is_empty());
        assert_eq!(
            is_unchanged,
            matches!(standing, None | Some(AgreesAgain | DiffersUnlisted)),
            "{to}"
        );
        standing
    }

    fn checks(&self) -> bool {
        check(self.folder.path(), TODAY, &Unwatched).unwrap().mismatches.is_empty()
    }
}

fn term(from: &str, more: &str) -> String {
    format!("[[term]]\nid = \"extra\"\nlabel = \"追加の調整\"\nfrom = \"{from}\"\n{more}")
}

#[test]
fn what_customers_were_told_needs_a_correction_until_it_is_put_back() {
    let supplier = Supplier::published();
    let edits = [
        [TARIFF, "metered = 0.200", "metered = 0.210"],
        [TARIFF, "第1条", "第2条"],
        [TARIFF, "text = \"約款", "# text = \"約款"],
        [TARIFF, "最初の15kWhまで", "はじめの15kWhまで"],
        [NOTICE, "without = [\"floodlight\"]", "# every row"],
        [NOTICE, "kwh = 260", "kwh = 300"],
        [NOTICE, "[bill]", "message = [{ months = \"2025-06\", text = \"移転します。\" }]\n[bill]"],
        [NOTICE, "from = \"2025-06\"", "from = \"2025-07\""],
    ];
    for [name, from, to] in edits {
        assert_eq!(supplier.after("low", [name, from, to]), Some(NeedsCorrection), "{to}");
        assert_eq!(supplier.after("low", [name, to, from]), Some(AgreesAgain), "{to}");
    }
    for more in ["formula = \"0\"", "per = \"kW\"\nformula = \"100\""] {
        let edit = [TARIFF, "", &term("2025-06", more)];
        assert_eq!(supplier.twin().after("low", edit), Some(NeedsCorrection), "{more}");
    }
}

#[test]
fn what_the_edition_does_not_say_leaves_it_standing() {
    let supplier = Supplier::published();
    let next_year = term("2026-04", "formula = \"1.5\"");
    let may =
        "[[average]]\nwindow = \"2024-12..2025-02\"\ncrude = 70000\nlng = 80000\ncoal = 20000";
    let edits = [
        [TARIFF, "floodlight = 99.000", "floodlight = 98.000"],
        [TARIFF, "大型投光器", "小型投光器"],
        [TARIFF, "", &next_year],
        [TARIFF, "name", "# a comment\nname"],
        ["fuel-prices.toml", "", may],
        [NOTICE, "", "[[message]]\nmonths = \"2025-07\"\ntext = \"移転します。\""],
    ];
    for edit in edits {
        assert_eq!(supplier.after("low", edit), None, "{edit:?}");
    }
    assert!(supplier.checks());
}

#[test]
fn names_and_contact_details_are_owed_to_no_edition() {
    let supplier = Supplier::published();
    let edits = [
        ["settings.toml", "publisher = ", "publisher = \"新しい社名\"\n# "],
        [TARIFF, "name = \"低圧\"", "name = \"おうちプラン\""],
        [NOTICE, "layout", "contact = [\"0120-111-222\"]\nlayout"],
    ];
    for edit in edits {
        assert_eq!(supplier.twin().after("low", edit), Some(KeepsItsWording), "{edit:?}");
    }
}

#[test]
fn a_later_correction_of_the_statistics_needs_a_decision() {
    let supplier = Supplier::published();
    supplier.edit(TARIFF, "name", "# a comment\nname");
    let before = supplier.workspace();
    let window = "window = \"2025-01..2025-03\"";
    let corrected = format!("{window}\ncorrections = [{{ on = 2025-07-05, coal = 21500 }}]");
    supplier.edit("fuel-prices.toml", window, &corrected);
    let effects = before.effects_of(&supplier.workspace());
    let owed = effects.iter().filter(|effect| effect.leaves_something_owed());
    let june = Period::single(supplier.month.parse().unwrap());
    assert!(owed.map(|effect| (effect.months, effect.standing)).eq([(june, NeedsDecision)]));
    assert!(supplier.checks());
}

#[test]
fn a_deleted_notice_leaves_its_editions_owed() {
    let supplier = Supplier::published();
    let before = supplier.workspace();
    fs::remove_file(supplier.folder.path().join("inputs").join(NOTICE)).unwrap();
    let after = supplier.workspace();
    let standings =
        |from: &Workspace, to| Vec::from_iter(from.effects_of(to).iter().map(|it| it.standing));
    assert_eq!(standings(&before, &after), [NeedsCorrection]);
    assert_eq!(standings(&after, &before), [AgreesAgain]);
}

#[test]
fn an_edition_without_hashes_is_held_against_its_page() {
    let retailer = Supplier::fixture("release-0.3", "2026-03");
    let [plain, worded] =
        ["from = \"2024-06\"", "from = \"2024-06\"\ntext = \"市場価格に連動します。\""];
    assert_eq!(retailer.after("spot", [SPOT, plain, worded]), Some(NeedsCorrection));
    assert_eq!(retailer.after("spot", [SPOT, worded, plain]), Some(AgreesAgain));
    let hokkaido = [
        "tariffs/hokkaido-regulated-low.toml",
        "[[fuel]]",
        "[[fuel]]\ntext = \"一覧には載りません。\"",
    ];
    assert_eq!(retailer.after("home", hokkaido), None);
    let telephone = ["settings.toml", "0120-000-000", "0120-111-222"];
    assert_eq!(retailer.after("spot", telephone), Some(KeepsItsWording));
}

#[test]
fn an_edition_without_hashes_owes_what_its_page_shows_to_be_new() {
    let retailer = Supplier::fixture("release-0.3", "2026-04");
    let edits = [
        ("rev2026", [REVISION, "2026-01-30", "2026-01-29"]),
        ("biz-kyushu", [KYUSHU, "昼間", "夜間"]),
        ("biz-kyushu", [KYUSHU, "\"500kW以上", "\"50kW以上"]),
    ];
    for (id, [name, from, to]) in edits {
        assert_eq!(retailer.after(id, [name, from, to]), Some(NeedsCorrection), "{to}");
        assert_eq!(retailer.after(id, [name, to, from]), Some(AgreesAgain), "{to}");
    }
}

#[test]
fn a_change_that_an_edition_without_hashes_would_hide_is_said_at_once() {
    let retailer = Supplier::fixture("release-0.3", "2026-04");
    let [summary, none] = ["[\"追加基準を引き下げます。\"]", "[] # none"];
    assert_eq!(retailer.after("rev2026", [REVISION, summary, none]), Some(DiffersUnlisted));
    assert_eq!(retailer.after("rev2026", [REVISION, none, summary]), Some(AgreesAgain));

    // That release printed a formula in other words, so its page sides with neither of two formulas.
    let retailer = Supplier::fixture("release-0.3", "2026-03");
    let [plain, doubled] = ["還元基準, 0))", "還元基準, 0) * 2)"];
    assert_eq!(retailer.after("spot", [SPOT, plain, doubled]), Some(DiffersUnlisted));
    assert_eq!(retailer.after("spot", [SPOT, doubled, plain]), Some(DiffersUnlisted));
}

#[test]
fn words_that_a_notice_does_not_print_are_not_owed_to_it() {
    let retailer = Supplier::retailer(&["rev2026"]);
    let edits = [
        [SPOT, "[[row]]", "[[row]]\nnote = \"追加の説明です。\""],
        ["tariffs/biz.toml", "年度の単価", "今年度の単価"],
        ["tariffs/biz.toml", "[[term]]", "[[term]]\ntext = \"追加の説明です。\""],
    ];
    for edit in edits {
        assert_eq!(retailer.after("rev2026", edit), None, "{edit:?}");
    }
    for edit in [[REVISION, "2026-01-30", "2026-01-29"], [REVISION, "引き下げ", "引き上げ"]]
    {
        assert_eq!(retailer.twin().after("rev2026", edit), Some(NeedsCorrection), "{edit:?}");
    }

    // Nor are they once the page differs for another reason.
    let telephone = ["settings.toml", "0120-000-000", "0120-111-222"];
    assert_eq!(retailer.after("rev2026", telephone), Some(KeepsItsWording));
    let blanked = [REVISION, "[\"追加基準を引き下げます。\"]", "[]"];
    assert_eq!(retailer.after("rev2026", blanked), Some(NeedsCorrection));
}

#[test]
fn the_words_that_say_who_pays_a_sets_price_are_dated() {
    let retailer = Supplier::retailer(&["biz-kyushu"]);
    for [from, to] in [["\"500kW以上", "\"50kW以上"], ["500kW未満", "50kW未満"], ["が1日", "が2日"]]
    {
        assert_eq!(retailer.after("biz-kyushu", [KYUSHU, from, to]), Some(NeedsCorrection), "{to}");
        assert_eq!(retailer.after("biz-kyushu", [KYUSHU, to, from]), Some(AgreesAgain), "{to}");
    }
}

#[test]
fn a_decision_that_was_taken_is_not_asked_for_again() {
    let supplier = Supplier::published();
    let window = "window = \"2025-01..2025-03\"";
    let corrected = format!("{window}\ncorrections = [{{ on = 2025-07-05, coal = 21500 }}]");
    supplier.edit("fuel-prices.toml", window, &corrected);
    assert!(!supplier.owes_nothing());
    accept(supplier.folder.path(), TODAY, supplier.month.parse().unwrap(), &[], "軽微").unwrap();
    assert!(supplier.owes_nothing());

    let accepted = supplier.workspace();
    supplier.edit(TARIFF, "metered = 0.200", "metered = 0.210");
    let effects = supplier.workspace().effects_of(&accepted);
    let standings = effects.iter().map(|effect| effect.standing);
    assert!(standings.filter(|standing| *standing != Unpublished).eq([AgreesAgain]));
}
