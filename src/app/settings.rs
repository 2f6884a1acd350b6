//! The supplier's name and look.

use serde_json::{Value, json};

use super::reply::Reply;
use super::visit::{Unwatched, Visit};
use crate::archive::Archive;
use crate::inputs::{Brand, Inputs, typed};
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::Result;
use crate::render::palette::Palette;
use crate::workspace::edit::{self, Edit};
use crate::workspace::rebuild;

pub fn inputs(visit: &Visit, brand: &Brand) -> Value {
    json!({
        "publisher": visit.input("publisher", msg!("label-publisher"), brand.publisher.as_deref().unwrap_or_default()),
        "colour": visit.input("colour", msg!("label-colour"), Palette::of(brand.colour).brand),
        "logo": visit.input("logo", msg!("label-logo"), ""),
        "contact": visit.input("contact", msg!("label-contact"), brand.contact.join(" | ")),
        "site_url": visit.input("site_url", msg!("label-site-url"), brand.site_url.as_deref().unwrap_or_default()),
        "sample": brand.sample,
    })
}

pub fn edits(visit: &Visit) -> Vec<Edit> {
    let value = |key: &str| {
        let text = visit.parsed(key, typed::text)?;
        Some(if key == "contact" {
            toml_edit::Value::from_iter(text.split(['|', '｜']).map(str::trim))
        } else {
            text.into()
        })
    };
    let edited = ["publisher", "colour", "contact", "site_url"]
        .into_iter()
        .filter(|key| visit.is_edited(key));
    let values = edited
        .map(|key| (key.to_owned(), value(key)))
        .chain([("sample".into(), Some(visit.has("sample").into()))]);
    let logo = visit.form.files.first().filter(|file| {
        edit::logo_name(&file.bytes).map_err(|problem| visit.object("logo", problem)).is_ok()
    });
    [Edit::Set(edit::settings(), values.collect())]
        .into_iter()
        .chain(logo.map(|file| Edit::Logo(file.bytes.clone())))
        .collect()
}

pub fn edit(visit: &Visit, is_post: bool) -> Result<Reply> {
    if is_post {
        let request = edit::Request {
            edits: edits(visit),
            seen: visit.field("stamp").into(),
            month: Month::of(visit.today),
            dry_run: false,
        };
        if visit.attempt(|| edit::edit(&visit.root, visit.today, &request)).is_some() {
            if !Archive::open(&visit.root)?.index.editions.is_empty() {
                rebuild::rebuild(&visit.root, visit.today, &Unwatched)?;
            }
            return visit.go("settings?done=saved");
        }
    }
    visit.page(
        "settings",
        json!({ "brand": inputs(visit, &Inputs::load(&visit.root, visit.today)?.brand) }),
    )
}
