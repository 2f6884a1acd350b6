//! 設定: the supplier's name and look, and how it publishes.

use serde::Serialize;

use super::field::{Control, Field};
use super::reply::Reply;
use super::screen::Screen;
use super::visit::{Unwatched, Visit};
use crate::change::settings::{ChangeSettings, LogoChange, NewLogo};
use crate::inputs::edit::Setting;
use crate::inputs::keys::{Key, brand, site, team};
use crate::inputs::{Brand, Inputs, SETTINGS_FILE};
use crate::message::{Message, msg};
use crate::problem::{Place, Result};
use crate::render::html;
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
    /// The names of the notices that the site lists first, which no field holds.
    order: Vec<String>,
}

fn edit(visit: &Visit) -> Result<Reply> {
    let inputs = Inputs::load(&visit.root, visit.today)?;
    let own = &inputs.brand;
    let groups = [company(own), look(own), publishing(own)];
    if visit.form.is_post {
        let entries = visit.edited_entries(groups.iter().flatten());
        if let Some(saved) = visit.submit(&ChangeSettings { entries, logo: logo_change(visit) }) {
            if !saved.after.archive.index.editions.is_empty() {
                renew_the_site(visit);
            }
            return visit.go("settings?done=saved");
        }
    }
    let [company, look, publishing] = groups.map(|settings| visit.fields_for(&settings));
    let logo = visit.form_field("logo", brand::LOGO.label(), Control::File, "");
    let listed_first = own.order.iter().filter_map(|id| inputs.notice(id).ok());
    let page = Page {
        company,
        look,
        logo: Field { help: Some(visit.say(brand::LOGO.label().hint())), ..logo },
        current_logo: own.logo.as_ref().map(|logo| html::data_address(logo.extension, &logo.bytes)),
        publishing,
        order: listed_first.map(|notice| notice.name.clone()).collect(),
    };
    visit.page("settings", page)
}

/// A picture that cannot be a logo is noted beside its field.
fn logo_change(visit: &Visit) -> LogoChange {
    match visit.form.files.first().map(|file| NewLogo::proved(&visit.root, &file.bytes)) {
        Some(Ok(logo)) => LogoChange::Replace(logo),
        Some(Err(error)) => {
            error.problems.into_iter().for_each(|problem| visit.object("logo", problem));
            LogoChange::Keep
        }
        None if visit.has("remove-logo") => LogoChange::Remove,
        None => LogoChange::Keep,
    }
}

/// The site's own pages show the name and look too. The settings are saved whatever becomes of that.
fn renew_the_site(visit: &Visit) {
    if let Err(error) = rebuild::rebuild(&visit.root, visit.today, &Unwatched) {
        let causes = visit.problems(&error.problems).into_iter().map(|worded| worded.message);
        let cause = Message::joined(causes.take(1), " ");
        visit.session.announce_too(visit.say(msg!("settings-site-not-renewed", cause)));
    }
}

fn setting(key: Key) -> Setting {
    Setting::of(key, &Place::file(SETTINGS_FILE))
}

fn company(own: &Brand) -> Vec<Setting> {
    vec![
        setting(brand::PUBLISHER).holding(own.publisher.as_ref()),
        setting(brand::REGISTRATION).holding(own.registration.as_ref()).optional(),
        setting(brand::CONTACT).holding_paragraphs(&own.contact).optional(),
        setting(brand::NOTES).holding_paragraphs(&own.notes).optional(),
    ]
}

fn look(own: &Brand) -> Vec<Setting> {
    let [red, green, blue] = own.colour;
    let signs = ["▲", "−"].map(|sign| (sign, format!("{sign}1.23")));
    vec![
        setting(brand::COLOUR).holding(Some(format!("#{red:02x}{green:02x}{blue:02x}"))),
        setting(brand::MINUS).among(signs).holding(Some(own.minus)),
    ]
}

fn publishing(own: &Brand) -> Vec<Setting> {
    vec![
        setting(site::URL).holding(own.site_url.as_ref()).optional(),
        setting(brand::SAMPLE).holding_flag(own.sample),
        setting(team::APPROVAL).holding_flag(own.approval),
    ]
}
