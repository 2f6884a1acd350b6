//! The rules of docs/architecture.md, held against the source.

use std::collections::{BTreeMap, BTreeSet};

use crate::support::*;

/// Each may use only those before it.
const LAYERS: &str = "month message remedy problem disk progress pricing inputs import notice plain render archive site export check diff reconcile workspace change clock app cli";

/// Each file's text without its comments, by its path from `src`.
fn sources() -> BTreeMap<String, String> {
    let code = |bytes: Vec<u8>| {
        let text = String::from_utf8(bytes).unwrap();
        text.lines()
            .filter(|line| !line.trim_start().starts_with("//"))
            .collect::<Vec<_>>()
            .join("\n")
    };
    files(&repository("src")).into_iter().map(|(name, bytes)| (name, code(bytes))).collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

#[test]
fn each_folder_uses_only_those_above_it() {
    let rank = |text: &str| LAYERS.split(' ').position(|layer| Some(layer) == words(text).next());
    for (name, code) in sources()
        .iter()
        .filter(|(name, _)| !["lib.rs", "main.rs", "fuzzing.rs"].contains(&name.as_str()))
    {
        let own = rank(name).unwrap_or_else(|| panic!("{name} is in no layer"));
        assert!(code.split("crate::").skip(1).filter_map(rank).all(|used| used <= own), "{name}");
        let prints = ["println!", "stdout()", "stderr()"].iter().any(|call| code.contains(call));
        assert!(!prints || name.starts_with("cli/"), "{name} prints");
    }
}

/// Each `super::` or `crate::` path of a file: the module that it leads to, and the names after it.
fn imported_paths<'a>(name: &str, code: &'a str) -> Vec<(String, &'a str)> {
    let module = name.trim_end_matches(".rs").trim_end_matches("/mod");
    let parent = module.rsplit_once('/').map_or("", |(parent, _)| parent);
    let mut paths = Vec::new();
    for (start, base) in [("super::", parent), ("crate::", "")] {
        for rest in code.split(start).skip(1) {
            let path = rest.split([';', '(']).next().unwrap();
            let mut module = base.to_owned();
            let mut items = path;
            while let Some((step, tail)) = items.split_once("::")
                && step.chars().all(|c| c.is_ascii_lowercase() || c == '_')
            {
                module = format!("{module}/{step}").trim_start_matches('/').to_owned();
                items = tail;
            }
            paths.push((module, items));
        }
    }
    paths
}

#[test]
fn no_two_files_import_each_other() {
    let sources = sources();
    let folder = |name: &str| name.split('/').next().unwrap().to_owned();
    let defined = |name: &str| -> BTreeSet<&str> {
        let (name, code) = sources.get_key_value(name).unwrap();
        let items = code
            .lines()
            .filter_map(|line| line.strip_prefix("pub "))
            .filter(|line| !line.starts_with("use ") && !line.starts_with("mod "));
        items
            .filter_map(|line| words(line).nth(1))
            .chain(words(name).filter(|word| *word != "rs").last())
            .collect()
    };
    let paths: BTreeMap<&str, _> =
        sources.iter().map(|(name, code)| (name.as_str(), imported_paths(name, code))).collect();
    // A word that is a file's name means that file, although another may define it too.
    let names = |module: &str, word: &str, other: &str| {
        let file = format!("{module}/{word}.rs");
        if sources.contains_key(&file) { file == other } else { defined(other).contains(word) }
    };
    let imports = |name: &str, other: &str| {
        paths[name].iter().any(|(module, items)| {
            // A folder's `mod.rs` may pass on what any of its files defines.
            let is_passed_on = other.rsplit_once('/').is_some_and(|(parent, _)| parent == module);
            other == format!("{module}.rs")
                || (is_passed_on && words(items).any(|word| names(module, word, other)))
        })
    };
    let mut one_way = 0;
    let mut mutual = Vec::new();
    for (one, other) in sources.keys().flat_map(|one| sources.keys().map(move |other| (one, other)))
    {
        if one != other && folder(one) == folder(other) && imports(one, other) {
            if one < other && imports(other, one) {
                mutual.push((one, other));
            }
            one_way += 1;
        }
    }
    assert!(mutual.is_empty(), "{mutual:?}");
    assert!(one_way > 100, "{one_way}");
}
