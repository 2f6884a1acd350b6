//! The app's own templates, style and script.

use tera::{Kwargs, Tera};

use crate::message::{Language, Message, Said};

macro_rules! pages {
    ($($name:literal),*) => { [$((concat!($name, ".html"), include_str!(concat!("../../app/", $name, ".html")))),*] };
}

const PAGES: [(&str, &str); 16] = pages![
    "frame",
    "parts",
    "archive",
    "brand",
    "confirm",
    "explain",
    "import",
    "model-bill",
    "month",
    "prices",
    "problems",
    "review",
    "revise",
    "settings",
    "start",
    "version"
];

pub const STYLE: &str = include_str!("../../app/app.css");
pub const SCRIPT: &str = include_str!("../../app/app.js");

/// In a page, `t(id="…", name=…)` is a message in `language`.
pub fn load(language: Language) -> Tera {
    let mut tera = Tera::new();
    tera.autoescape_on([".html"]);
    tera.register_function("t", move |given: Kwargs, _: &tera::State| {
        let id: &str = given.must_get("id")?;
        let names: Vec<(String, Message)> =
            given.iter().map(|(name, value)| (name.to_string(), value.said())).collect();
        let arguments =
            Vec::from_iter(names.iter().map(|(name, value)| (name.as_str(), value.clone())));
        language.format(id, false, &arguments).ok_or_else(|| tera::Error::message(id))
    });
    tera.add_raw_templates(PAGES).expect("the built-in pages are sound");
    tera
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_only_a_screen_reader_says_follows_the_language_too() {
        for (name, page) in PAGES {
            for attribute in [" aria-label=\"", " title=\"", " alt=\"", " placeholder=\""] {
                assert!(page.split(attribute).skip(1).all(|rest| rest.starts_with("{{")), "{name}");
            }
        }
    }

    #[test]
    fn every_message_of_the_pages_exists() {
        let ids: Vec<&str> = PAGES
            .iter()
            .flat_map(|(_, page)| page.split("t(id=\"").skip(1))
            .filter_map(|rest| rest.split('"').next())
            .collect();
        assert!(ids.len() > 100);
        ids.iter()
            .for_each(|id| assert!(Language::Japanese.format(id, false, &[]).is_some(), "{id}"));
    }
}
