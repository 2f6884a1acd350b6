//! The browser app against its local server. `tests/browser/year.js` drives it in Chromium.

use std::process::Command;

use crate::support::served::Served;
use crate::support::*;

const KANSAI: &str = "inputs/tariffs/kansai-regulated-low.toml";

fn kansai() -> (Ws, Served) {
    let ws = Ws::empty();
    ws.ok("init . --preset kansai --name 架空電力");
    let app = Served::start(&ws, "--lang en");
    (ws, app)
}

#[test]
#[ignore = "needs Chromium, and Node.js with tests/browser/package.json installed on NODE_PATH"]
fn every_page_keeps_typing_and_files_and_can_be_gone_back_to() {
    let ws = Ws::empty();
    ws.ok("init . --preset kansai --name 架空電力");
    let app = Served::start(&ws, "");
    tool(Command::new("node").arg(repository("tests/browser/shell.js")).arg(&app.address));
    // The logo was chosen once, before the save that was refused.
    let settings = ws.read("inputs/settings.toml");
    assert!(settings.contains("\nlogo = \"logo-"));
    assert!(settings.contains("\ncontact = [\"お客さまセンター\", \"平日9時～17時\"]"));
}

#[test]
fn a_problem_is_said_plainly_and_links_to_where_it_is_put_right() {
    let ws = Ws::empty();
    ws.ok("init . --preset kansai --name 架空電力");
    ws.edit(KANSAI, "0.165", "1.65");
    let app = Served::start(&ws, "");
    let page = app.get("review?month=2026-03").text;
    let problem = page.split("<li>").find(|item| item.contains("1.65")).unwrap();
    let (plain, detail) = problem.split_once("<details").unwrap();
    assert!(plain.contains("の基準単価が1.65で、通常の範囲"), "{plain}");
    assert!(plain.contains("tariff?id=kansai-") && !plain.contains(['`', '_']), "{plain}");
    assert!(detail.contains(".toml:") && detail.contains("--force"), "{detail}");
}

#[test]
fn only_the_holder_of_the_key_on_this_site_is_answered() {
    let (ws, app) = kansai();
    let ((host, base), before) = (app.parts(), files(&ws.root.join("inputs")));
    assert!(
        host.starts_with("127.0.0.1:")
            && base.len() == 34
            && base != Served::start(&ws, "").parts().1
    );
    let own = format!("Host: {host}\r\n");
    let refused = [
        ("/".into(), own.clone()),
        (format!("/{}/month", "0".repeat(32)), own.clone()),
        (format!("{base}month"), "Host: supplier.example\r\n".into()),
        (format!("{base}month"), format!("{own}Origin: https://supplier.example\r\n")),
        (format!("{base}month"), format!("{own}Origin: null\r\n")),
    ];
    for (path, headers) in refused {
        for method in ["GET", "POST"] {
            let line = format!("{method} {path}?month=2026-04&crude=70000&lng=85000&coal=19000");
            assert!(
                !app.send(&line, &headers, "").is(403, &["Open the address"]).text.contains(base)
            );
        }
    }
    app.send(&format!("POST {base}import"), &format!("{own}Content-Length: 99000000\r\n"), "")
        .is(413, &["32 MiB"]);
    app.get("month?month=2026-04&crude=70000&lng=85000&coal=19000")
        .is(200, &["script-src 'self'", "referrer-policy: same-origin"]);
    app.get("publish?month=2026-03").is(404, &[]);
    assert!(before == files(&ws.root.join("inputs")));
}

#[test]
fn it_serves_the_drafts_and_the_archive_alone_and_nothing_in_them_runs() {
    let (ws, app) = kansai();
    ws.edit("inputs/settings.toml", "架空電力", "<script>1</script>");
    ws.edit(KANSAI, "関西エリア", "<img src=x>");
    ws.ok("publish 2026-03");
    for page in ["month", "settings", "tariffs", "archive", "review?month=2026-03"] {
        let text = app.get(page).is(200, &["&lt;"]).text;
        assert!(!text.contains("<script>1") && !text.contains("<img src=x>"), "{page}");
    }
    assert!(
        !app.get("published/index.html")
            .is(200, &["default-src 'none'"])
            .text
            .contains("script-src")
    );
    app.get("draft/2026-03/kansai-free-low/workbook.xlsx?download=on")
        .is(200, &["_2026-03_kansai-free-low_workbook.xlsx"]);
    #[cfg(unix)]
    {
        ws.write("output/draft/index.html", "");
        std::os::unix::fs::symlink(ws.root.join("inputs"), ws.root.join("output/draft/link"))
            .unwrap();
    }
    for path in [
        "inputs/settings.toml",
        "draft/../../inputs/settings.toml",
        "draft/%2e%2e/%2e%2e/inputs/settings.toml",
        "draft/..%5c..%5cinputs%5csettings.toml",
        "draft/link/settings.toml",
    ] {
        app.get(path).is(404, &[]);
    }
}

#[test]
fn an_error_stands_beside_its_field_and_what_was_typed_stays() {
    let (ws, app) = kansai();
    let before = ws.read(PRICES);
    let typed = |coal: &str| {
        format!("month=2026-04&crude=70,000&lng=85000&coal={coal}&was.crude=&was.lng=&was.coal=")
    };
    for coal in ["19.5x", "190000"] {
        assert_eq!(
            app.post("month", &typed(coal))
                .is(422, &["aria-describedby=\"coal-error\""])
                .value("crude"),
            "70,000"
        );
    }
    // (44,300 − 27,100) × 0.165 ÷ 1,000 − 1.50.
    app.post("what-if", &typed("19000")).is(200, &["1.34"]);
    assert_eq!(ws.read(PRICES), before);
    ws.append(KANSAI, "cap = ");
    app.get("").is(422, &[KANSAI, "invalid TOML"]);
}

#[test]
fn a_problem_finds_its_field_by_key_whatever_its_message_says() {
    let (_workspace, app) = kansai();
    let stamp = app.get("settings").value("stamp");
    let version = "tariff=kansai-regulated-low&term=fuel&start=2026-03";
    let cases = [
        ("settings", "", "inputs/settings.toml/colour", "blue"),
        ("end-tariff", "id=kansai-free-low", "last", "2001-01"),
        ("month", "month=2026-03", "levy", "1.23"),
        ("month", "month=2026-03", "subsidy.national.low", "1.23"),
        ("version", version, "term/cap", "20000"),
    ];
    for (page, others, field, typed) in cases {
        let form = format!("stamp={stamp}&{others}&{field}={typed}&was.{field}=");
        let text = app.post(page, &form).is(422, &[]).text;
        let marked: Vec<&str> =
            text.split("<input").filter(|input| input.contains("aria-invalid=\"true\"")).collect();
        let name = field.rsplit('/').next().unwrap();
        assert_eq!(marked.len(), 1, "{field}");
        assert!(marked[0].split('>').next().unwrap().contains(&format!("{name}\"")), "{field}");
    }
}

#[test]
fn nothing_is_published_or_overwritten_after_a_change_made_meanwhile() {
    let (ws, app) = kansai();
    let stamp = app.get("review?month=2026-03").value("stamp");
    ws.edit(KANSAI, "0.165", "0.166");
    let before = files(&ws.root.join("inputs"));
    let changes = [
        ("publish", "month=2026-03"),
        ("settings", "publisher=X"),
        ("end-tariff", "id=kansai-free-low&last=2026-03"),
        ("month", "month=2026-03&crude=68875&lng=83931&coal=18419&replace=on"),
    ];
    for (path, fields) in changes {
        app.post(path, &format!("stamp={stamp}&{fields}")).is(422, &["has changed since"]);
    }
    assert!(before == files(&ws.root.join("inputs")) && !ws.root.join("output/published").exists());
}

#[test]
fn a_refused_form_leaves_no_logo_behind_and_can_be_sent_again() {
    let (ws, app) = kansai();
    let (stamp, before) = (app.get("settings").value("stamp"), files(&ws.root.join("inputs")));
    let send = |address: &str| {
        let logo = "name=\"logo\"; filename=\"logo.svg\"\r\n\r\n<svg xmlns=\"http://www.w3.org/2000/svg\"/>";
        let body = format!("--cut\r\nContent-Disposition: form-data; {logo}\r\n--cut--\r\n");
        let (host, base) = app.parts();
        let headers = format!(
            "Host: {host}\r\nContent-Type: multipart/form-data; boundary=cut\r\nContent-Length: {}\r\n",
            body.len()
        );
        app.send(
            &format!("POST {base}settings?stamp={stamp}&inputs/settings.toml/site_url={address}"),
            &headers,
            &body,
        )
    };
    send("supplier.example").is(422, &["not a web address"]);
    assert!(before == files(&ws.root.join("inputs")));
    send("https://supplier.example").is(303, &[]);
    assert_eq!(files(&ws.root.join("inputs")).len(), before.len() + 1);
}

#[test]
fn a_new_version_keeps_the_old_one_with_its_comments_and_encoding() {
    let (ws, app) = kansai();
    let old =
        ws.read(KANSAI).replace("base_units = { first-15kwh = 2.475, metered = 0.165 }\n", "")
            + "\n[fuel.base_units]\nfirst-15kwh = 2.475\nmetered = 0.165   # 約款の別表\n";
    ws.write(KANSAI, shift_jis(&old));
    let term = "tariff=kansai-regulated-low&term=fuel";
    let typed = "start=2026-03&term/base_units.metered=0.170&was.term/cap=40700";
    app.post("version-prices", &format!("{term}&{typed}")).is(200, &["→"]);
    assert_eq!(files(&ws.root)[KANSAI], shift_jis(&old));
    // (43,500 − 27,100) × 0.170 ÷ 1,000 = 2.79, since the cap is gone.
    let form = app.form(&format!("version?{term}"), "start").set("start", "2026-03");
    form.set("term/base_units.metered", "0.170").set("term/cap", "").submit().is(303, &[]);
    assert!(files(&ws.root)[KANSAI].starts_with(&shift_jis(&old)));
    assert_eq!(
        ["2026-02", "2026-03"]
            .map(|month| ws.value(month, "kansai-regulated-low", "metered.fuel").to_string()),
        ["2.24", "2.79"]
    );
}

#[test]
fn an_edition_can_stand_or_be_withdrawn_and_a_notice_can_end() {
    let (ws, app) = kansai();
    ws.ok("publish 2026-03 --as-of 2026-01-29");
    let correction = "month=2026-03&crude=68874&lng=83931&coal=18900&corrected_on=2026-03-20";
    app.agree(&app.post("month", correction).is(200, &["decide whether to reissue"])).is(303, &[]);
    app.get("archive").is(200, &["moves unit prices", "18,900"]);
    app.post("accept", "month=2026-03&notice=kansai-regulated-low").is(422, &["this is needed"]);
    app.post(
        "accept",
        "month=2026-03&notice=kansai-regulated-low&stands.2026-03.kansai-regulated-low=capped",
    )
    .is(303, &[]);
    let stamp = || app.get("settings").value("stamp");
    app.post("withdraw", &format!("stamp={}&edition=2026-03/kansai-free-low&why=wrong", stamp()))
        .is(303, &[]);
    let ending = format!("stamp={}&id=kansai-free-low&last=2026-02", stamp());
    let agreed = app.post("end-tariff", &ending).is(200, &[]).value("agreed");
    app.post("end-tariff", &format!("{ending}&agreed={agreed}")).is(303, &[]);
    app.post("month", "month=2027-05&subsidy.national.low=2&levy=4.5").is(303, &[]);
    assert!(
        ws.read("inputs/levy.toml").contains("4.5")
            && ws.read("inputs/subsidies/national.toml").contains("2027-05")
    );
    ws.ok("check --strict").says(&["it stands: capped", "withdrawn"]);
    ws.refuses("build 2026-03 --notice kansai-free-low", &["not for 2026-03"]);
}

#[test]
fn a_notice_that_lacks_its_value_does_not_hold_up_the_others() {
    let (ws, app) = kansai();
    ws.ok("init . --preset typed-price");
    app.get("review?month=2026-04").is(303, &["month?month=2026-04"]);
    ws.ok("add 2026-04 --crude 70000 --lng 85000 --coal 19000");
    let page =
        app.get("review?month=2026-04").is(200, &["left out here", "<li>自社調達プラン</li>"]);
    let only = page
        .text
        .split("name=\"only\" value=\"")
        .skip(1)
        .map(|rest| rest.split('"').next().unwrap());
    let only = String::from_iter(only.map(|id| format!("&only={id}")));
    assert_eq!(only, "&only=kansai-free-low&only=kansai-regulated-low");
    app.post("publish", &format!("month=2026-04&stamp={}{only}", page.value("stamp"))).is(303, &[]);
    ws.ok("status 2026-04").says(&["published (edition 1)", "waiting for input"]);
    ws.ok("add 2026-04 --value typed-price=1.20");
    let page = app.get("review?month=2026-04").is(200, &["Go on to publish"]);
    assert!(page.value("only") == "typed-price" && !page.text.contains("kansai-free-low"));
}

#[test]
fn status_says_what_is_due() {
    let (ws, app) = kansai();
    app.get("").is(200, &["is not published yet", "with the prices of 2026-03"]);
    ws.ok("status 2026-03").says(&["Due: 2026-03", "ready to review", "nencho publish 2026-03"]);
    ws.ok("publish 2026-03");
    ws.ok("status").says(&[
        "Due: 2026-04",
        "waiting for input",
        "no fuel prices for the window 2025-11..2026-01",
    ]);
}

#[test]
#[ignore = "needs Chromium, and Node.js with tests/browser/package.json installed on NODE_PATH"]
fn a_year_in_the_browser_gives_what_the_command_line_gives() {
    let (ws, scratch) = (Ws::empty(), Ws::empty());
    scratch.write(
        "価格.xlsx",
        xlsx(&[&["年月", "原油", "LNG", "石炭"], &["2026年4月", "70000", "85000", "19000"]]),
    );
    let app = Served::start(&ws, "");
    tool(
        Command::new("node")
            .arg(repository("tests/browser/year.js"))
            .arg(&app.address)
            .current_dir(&scratch.root),
    );
    ws.ok("check --strict").says(&["All match"]);

    let typed = Ws::empty();
    typed.ok("init . --preset tokyo --preset kansai");
    typed.ok("add 2026-04 --crude 70000 --lng 85000 --coal 19000");
    typed.ok("add 2026-04 --coal 19500 --corrected-on 2026-03-20");
    for month in ["2026-03", "2026-04"] {
        typed.ok(&format!("build {month}"));
        let [from_app, from_terminal] = [
            ws.figures(&format!("published/{month}/kansai-free-low")),
            typed.figures(&format!("draft/{month}/kansai-free-low")),
        ];
        assert!(
            from_terminal.len() > 15
                && from_terminal.iter().all(|(id, value)| from_app.get(id) == Some(value)),
            "{from_app:?}\n{from_terminal:?}"
        );
    }
    // 30 A at the revised 320.00, 120 kWh at 30.00 and 140 at 36.00.
    ws.prints("published/2026-05/tokyo-free-low", "bill.basic=960.00 bill.energy=8640.00");
}
