//! The app's own templates, style and script.

use tera::{Kwargs, Tera};

use crate::message::{Language, Message, Said};

/// Files of `app/`, each by its name and with its text.
macro_rules! files {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("../../app/", $name)))),*] };
}

const PAGES: &[(&str, &str)] = files![
    // What pages share.
    "delete.html",
    "frame.html",
    "parts.html",
    "parts/field.html",
    "problems.html",
    // The first run, and 設定.
    "settings.html",
    "start.html",
    "add-presets.html",
    "added-presets.html",
    "parts/presets.html",
    // 今月.
    "confirm.html",
    "import.html",
    "month.html",
    "month/parts.html",
    "month/supposed.html",
    // Reviewing and publishing.
    "review.html",
    "review/derivation.html",
    "review/publishing.html",
    // 料金メニュー.
    "tariffs/area.html",
    "tariffs/areas-and-rows.html",
    "tariffs/copy.html",
    "tariffs/end.html",
    "tariffs/list.html",
    "tariffs/new.html",
    "tariffs/new-details.html",
    "tariffs/parts.html",
    "tariffs/prices.html",
    "tariffs/row.html",
    "tariffs/stated.html",
    "tariffs/tariff.html",
    "parts/area-grid.html",
    "parts/recipe.html",
    "parts/term-prices.html",
    "parts/timeline.html",
    "fiscal-years.html",
    "new-term.html",
    "term-prices.html",
    "term-question.html",
    "version.html",
    // Subsidies and the levy.
    "subsidies/form.html",
    "subsidies/index.html",
    "subsidies/levy.html",
    "subsidies/parts.html",
    // お知らせ.
    "notices/form.html",
    "notices/list.html",
    "notices/no-preview.html",
    "notices/parts.html",
    // 公表済み.
    "archive/hand-over.html",
    "archive/index.html",
    "archive/parts.html",
    "archive/withdraw.html",
    "parts/comparison.html",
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
    tera.add_raw_templates(PAGES.iter().copied()).expect("the built-in pages are sound");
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
