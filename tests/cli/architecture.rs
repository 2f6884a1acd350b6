//! The rules of docs/architecture.md, held against the source.

use std::collections::{BTreeMap, BTreeSet};

use crate::support::modules::Modules;
use crate::support::*;

/// Each may use only those before it.
const LAYERS: &str = "month message remedy problem disk progress pricing inputs table import notice plain render archive site export check diff reconcile workspace change clock app cli";

/// Each file's text, by its path from `src`.
fn sources() -> BTreeMap<String, String> {
    let sources = files(&repository("src")).into_iter().filter(|(name, _)| name.ends_with(".rs"));
    sources.map(|(name, bytes)| (name, String::from_utf8(bytes).unwrap())).collect()
}

/// The files that have one of `names` as a whole word or path, outside comments and their tests.
fn files_naming(names: &[&str]) -> Vec<String> {
    let is_in_a_word = |c: char| c.is_alphanumeric() || c == '_';
    let has = |line: &str, name: &str| {
        line.match_indices(name).any(|(at, _)| {
            !line[..at].ends_with(is_in_a_word)
                && !line[at + name.len()..].starts_with(is_in_a_word)
        })
    };
    let mut sources = sources();
    sources.retain(|file, text| {
        let code = text.split("\nmod tests {").next().unwrap();
        let mut lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
        !file.ends_with("tests.rs") && lines.any(|line| names.iter().any(|name| has(line, name)))
    });
    sources.into_keys().collect()
}

fn outside(places: &[&str], mut files: Vec<String>) -> Vec<String> {
    files.retain(|file| !places.iter().any(|place| file.starts_with(place)));
    files
}

#[test]
fn each_folder_uses_only_those_above_it() {
    let rank = |file: &str| {
        let layer = file.split(['/', '.']).next();
        LAYERS.split(' ').position(|listed| Some(listed) == layer)
    };
    let mut upward = Vec::new();
    for (file, used) in Modules::of(&sources()).uses() {
        if ["lib.rs", "fuzzing.rs"].contains(&file.as_str()) {
            continue;
        }
        let own = rank(&file).unwrap_or_else(|| panic!("{file} is in no layer"));
        let later = used.iter().filter(|used| rank(used).is_none_or(|rank| rank > own));
        upward.extend(later.map(|used| format!("{file} → {used}")));
    }
    assert_eq!(upward, [""; 0]);
}

#[test]
fn no_files_use_each_other_in_a_circle() {
    let modules = Modules::of(&sources());
    assert!(modules.uses()["export/digest.rs"].contains("pricing/figure_id.rs"));
    let cycles = Vec::from_iter(modules.cycles().iter().map(|cycle| cycle.join(" → ")));
    assert!(cycles.is_empty(), "\n{}", cycles.join("\n"));
}

#[test]
fn a_circle_is_found_however_its_paths_are_written() {
    let cycles = |last: &str| {
        let sources = [
            ("lib.rs", "mod first; mod folder; mod last;"),
            ("first.rs", "use super::{folder, last}; pub struct First; fn f() { folder::g() }"),
            ("folder/mod.rs", "mod inner; pub use inner::*; pub struct Own;"),
            ("folder/inner.rs", "use crate::last::Last as Renamed; pub fn g() {}"),
            ("last.rs", &format!("pub struct Last; {last}")),
        ];
        let sources = sources.map(|(name, text)| (name.to_owned(), text.to_owned()));
        Vec::from_iter(Modules::of(&sources.into()).cycles().iter().map(|cycle| cycle.join(" ")))
    };
    for closing in [
        "use crate::first::First;",
        "use super::{first::{self}, folder}; fn f(_: first::First) {}",
        "use super::first::*; fn f(_: Vec<First>) {}",
        "fn f() { vec![crate::first::First]; }",
        "fn f() { use crate::first::First; }",
        "mod inline { type T = super::super::first::First; }",
    ] {
        assert_eq!(cycles(closing), ["first.rs folder/inner.rs last.rs"], "{closing}");
    }
    assert_eq!(cycles("use crate::folder::g;"), ["folder/inner.rs last.rs"]);
    for open in
        ["", "use crate::folder::Own;", "#[cfg(test)] mod tests { use crate::first::First; }"]
    {
        assert_eq!(cycles(open), [""; 0], "{open}");
    }
}

#[test]
fn only_the_command_line_prints() {
    let printers = files_naming(&["println!", "eprintln!", "stdout()", "stderr()"]);
    assert!(!printers.is_empty());
    assert_eq!(outside(&["cli/", "main.rs"], printers), [""; 0]);
}

#[test]
fn only_the_server_uses_the_crates_of_http() {
    let modules = Modules::of(&sources());
    for name in ["axum", "tokio"] {
        assert_eq!(modules.users_of(name), BTreeSet::from(["app/server.rs"]), "{name}");
    }
}

#[test]
fn pricing_does_no_input_or_output() {
    let mut users = files_naming(&["fs", "io", "File", "disk", "env", "SystemTime"]);
    assert!(users.contains(&"disk/lock.rs".into()));
    users.retain(|file| file.starts_with("pricing/"));
    assert_eq!(users, [""; 0]);
}

#[test]
fn only_one_file_knows_how_the_text_of_an_id_is_put_together() {
    let pieces =
        [r#"".previous""#, r#"".change""#, r#"".total""#, r#""cause.""#, "split_once('@')"];
    assert_eq!(files_naming(&pieces), ["pricing/figure_id.rs"]);
}

#[test]
fn no_front_end_edits_toml() {
    let mut editors = BTreeSet::from_iter(files_naming(&["toml_edit", "item_at"]));
    // `Changes` and `Edit` go by their files, since `diff` has types of the same names.
    let uses = Modules::of(&sources()).uses();
    for home in ["inputs/changes.rs", "inputs/edit/keyed.rs"] {
        assert!(uses["change/staging.rs"].contains(home), "{home}");
        let users = uses.iter().filter(|(_, used)| used.contains(home));
        editors.extend(users.map(|(file, _)| file.clone()));
    }
    editors.retain(|file| file.starts_with("app/") || file.starts_with("cli/"));
    assert_eq!(editors, BTreeSet::new());
}
