//! The app's own templates, style and script.

use include_dir::{Dir, include_dir};
use tera::{Kwargs, Tera};

use crate::message::{Language, Message, Said};

static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/app");

pub const SCRIPT: &str = include_str!("../../app/app.js");

/// Each file of `app/` whose name ends so, with its text.
fn files_ending(ending: &str) -> Vec<(String, &'static str)> {
    let folders = [&FILES].into_iter().chain(FILES.dirs());
    let files = folders.flat_map(Dir::files).filter_map(|file| {
        let name = file.path().to_str()?.replace('\\', "/");
        Some((name, file.contents_utf8()?))
    });
    files.filter(|(name, _)| name.ends_with(ending)).collect()
}

/// What all pages share, and then each folder's `style.css`.
pub fn style() -> String {
    let sheets = [files_ending("app.css"), files_ending("/style.css")].concat();
    sheets.into_iter().map(|(_, text)| text).collect()
}

/// In a page, `t(id="…", name=…)` is a message in `language`.
pub fn load(language: Language) -> Tera {
    let mut tera = Tera::new();
    tera.autoescape_on([".html"]);
    tera.register_function("t", move |given: Kwargs, _: &tera::State| {
        let id: &str = given.must_get("id")?;
        let names: Vec<(String, Message)> = given
            .iter()
            .map(|(name, value)| (name.to_string(), value.to_string().said()))
            .collect();
        let arguments =
            Vec::from_iter(names.iter().map(|(name, value)| (name.as_str(), value.clone())));
        language.format(id, false, &arguments).ok_or_else(|| tera::Error::message(id))
    });
    tera.add_raw_templates(files_ending(".html")).expect("the built-in pages are sound");
    tera
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_only_a_screen_reader_says_follows_the_language_too() {
        for (name, page) in files_ending(".html") {
            for attribute in [" aria-label=\"", " title=\"", " alt=\"", " placeholder=\""] {
                assert!(page.split(attribute).skip(1).all(|rest| rest.starts_with("{{")), "{name}");
            }
        }
    }

    #[test]
    fn every_message_of_the_pages_exists() {
        let ids: Vec<&str> = files_ending(".html")
            .into_iter()
            .flat_map(|(_, page)| page.split("t(id=\"").skip(1))
            .filter_map(|rest| rest.split('"').next())
            .collect();
        assert!(ids.len() > 100);
        ids.iter()
            .for_each(|id| assert!(Language::Japanese.format(id, false, &[]).is_some(), "{id}"));
    }
}
