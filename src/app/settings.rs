//! 設定: the supplier's name and look.

use serde::Serialize;

use super::field::{Choice, Control, Field};
use super::reply::Reply;
use super::screen::Screen;
use super::setting::{self, Kind, Setting};
use super::visit::{Unwatched, Visit};
use crate::archive::Archive;
use crate::inputs::edit::{Edit, item_at};
use crate::inputs::{Brand, Inputs, SETTINGS_FILE};
use crate::message::msg;
use crate::problem::{Place, Result};
use crate::render::html;
use crate::workspace::change::{self, NewLogo};
use crate::workspace::rebuild;

pub const SCREENS: &[Screen] = &[Screen::form("settings", edit)];

/// What `settings.html` can read.
#[derive(Serialize)]
struct Page {
    company: Vec<Field>,
    look: Vec<Field>,
    logo: Field,
    /// As a `data:` address.
    current_logo: Option<String>,
    publishing: Vec<Field>,
    /// The key that no field holds, as the file has it.
    order: Option<String>,
}

pub fn edit(visit: &Visit) -> Result<Reply> {
    let brand = Inputs::load(&visit.root, visit.today)?.brand;
    if visit.form.is_post && save(visit, &brand) {
        // The site's own pages show the name and look too.
        if !Archive::open(&visit.root)?.index.editions.is_empty() {
            rebuild::rebuild(&visit.root, visit.today, &Unwatched)?;
        }
        return visit.go("settings?done=saved");
    }
    let logo = visit.form_field("logo", msg!("settings-logo"), Control::File, "");
    let page = Page {
        company: setting::fields(&company(&brand), visit),
        look: setting::fields(&look(&brand), visit),
        logo: Field { help: Some(visit.say(msg!("settings-logo-help"))), ..logo },
        current_logo: brand
            .logo
            .as_ref()
            .map(|logo| html::data_address(logo.extension, &logo.bytes)),
        publishing: setting::fields(&publishing(&brand), visit),
        order: item_at(&visit.root, &at("order"))?.map(|order| format!("order ={order}")),
    };
    visit.page("settings", page)
}

/// Whether it was saved.
fn save(visit: &Visit, brand: &Brand) -> bool {
    let mut edits = Vec::new();
    for settings in [company(brand), look(brand), publishing(brand)] {
        edits.extend(setting::edits(&settings, visit));
    }
    if visit.has("remove-logo") {
        edits.push(Edit::Remove(at("logo")));
    }
    let Some(file) = visit.form.files.first() else { return visit.save(&edits) };
    let logo = NewLogo::of(&file.bytes).map_err(|problem| visit.object("logo", problem));
    let Ok(logo) = logo else { return false };
    edits.push(Edit::Set(at("logo"), logo.name.as_str().into()));
    let seen = visit.field("stamp");
    visit
        .attempt(|| change::save_with_logo(&visit.root, visit.today, seen, &edits, &logo))
        .is_some()
}

fn at(key: &str) -> Place {
    Place::file(SETTINGS_FILE).under(key)
}

fn company(brand: &Brand) -> Vec<Setting> {
    let publisher = brand.publisher.as_deref().unwrap_or_default();
    vec![
        Setting::new(at("publisher"), msg!("label-publisher"), Kind::Text, publisher),
        Setting::new(
            at("contact"),
            msg!("settings-contact"),
            Kind::Lines,
            brand.contact.join("\n"),
        )
        .help(msg!("settings-contact-help"))
        .optional(),
        Setting::new(at("notes"), msg!("settings-notes"), Kind::Lines, brand.notes.join("\n"))
            .help(msg!("settings-notes-help"))
            .optional(),
    ]
}

fn look(brand: &Brand) -> Vec<Setting> {
    let [red, green, blue] = brand.colour;
    let colour = format!("#{red:02x}{green:02x}{blue:02x}");
    let signs = ["▲", "−"].map(|sign| Choice { value: sign.into(), label: format!("{sign}1.23") });
    vec![
        Setting::new(at("colour"), msg!("label-colour"), Kind::Colour, colour),
        Setting::new(at("minus"), msg!("settings-minus"), Kind::Choice(signs.into()), brand.minus),
    ]
}

fn publishing(brand: &Brand) -> Vec<Setting> {
    let address = brand.site_url.as_deref().unwrap_or_default();
    vec![
        Setting::new(at("site_url"), msg!("settings-site"), Kind::Text, address)
            .help(msg!("settings-site-help"))
            .optional(),
        Setting::flag(at("sample"), msg!("settings-sample"), brand.sample),
    ]
}
