//! The supplier's name and look: `settings.toml`, which each notice may override.

use std::path::Path;
use std::sync::Arc;

use serde::Serialize;

use super::changes::Changes;
use super::fields::{Table, Value};
use super::folder::Folder;
use super::keys::{brand, site, team};
use super::text::read_limited;
use crate::disk;
use crate::message::msg;

pub const SETTINGS_FILE: &str = "inputs/settings.toml";

#[derive(Debug)]
pub struct Logo {
    pub bytes: Vec<u8>,
    /// `png`, `jpg` or `svg`.
    pub extension: &'static str,
    /// The file's name in the workspace.
    pub file: String,
}

impl Logo {
    const MEBIBYTES: u64 = 1;

    /// The file ending of a picture of a kind and size that a notice can embed.
    pub fn kind_of(bytes: &[u8]) -> Option<&'static str> {
        match imagesize::image_type(bytes) {
            _ if bytes.len() as u64 > Self::MEBIBYTES << 20 => None,
            Ok(imagesize::ImageType::Png) => Some("png"),
            Ok(imagesize::ImageType::Jpeg) => Some("jpg"),
            _ => String::from_utf8_lossy(bytes).contains("<svg").then_some("svg"),
        }
    }

    /// Whether it is a JPEG whose frame has four colour components.
    pub fn is_cmyk(&self) -> bool {
        let mut rest = self.bytes.get(2..).filter(|_| self.extension == "jpg").unwrap_or_default();
        while let [0xff, marker, high, low, body @ ..] = rest {
            if (0xc0..=0xc2).contains(marker) {
                return body.get(5) == Some(&4);
            }
            rest =
                rest.get(2 + usize::from(u16::from_be_bytes([*high, *low]))..).unwrap_or_default();
        }
        false
    }
}

/// Who publishes a notice, and how it looks.
#[derive(Clone, Debug)]
pub struct Brand {
    pub publisher: Option<String>,
    /// The publisher's 小売電気事業者登録番号.
    pub registration: Option<String>,
    pub logo: Option<Arc<Logo>>,
    pub colour: [u8; 3],
    pub contact: Vec<String>,
    pub notes: Vec<String>,
    pub minus: &'static str,
    /// Marked 見本, and so publishable on unconfirmed values.
    pub sample: bool,
    /// Where the published folder is served, ending in `/`.
    pub site_url: Option<String>,
    /// The notices that the site's front page lists first.
    pub order: Vec<String>,
    /// Whether a notice needs an approval to be published.
    pub approval: bool,
}

/// A 小売電気事業者登録番号 with the name that it belongs to, for templates.
#[derive(Serialize)]
pub struct Registration<'a> {
    holder: Option<&'a str>,
    number: &'a str,
}

impl Default for Brand {
    fn default() -> Self {
        Self {
            publisher: None,
            registration: None,
            logo: None,
            colour: [0x14, 0x55, 0x8a],
            contact: Vec::new(),
            notes: Vec::new(),
            minus: "▲",
            sample: false,
            site_url: None,
            order: Vec::new(),
            approval: false,
        }
    }
}

pub fn read(folder: &mut Folder) -> Brand {
    let Folder { root, changes, .. } = *folder;
    let keys = [brand::ALL, site::ALL, team::ALL].concat();
    let brand = folder.file(SETTINGS_FILE, &keys, |file| {
        let site_url = url(file, site::URL).map(|url| format!("{}/", url.trim_end_matches('/')));
        let order =
            file.items(site::ORDER).iter().filter_map(|item| notice_id(item, root)).collect();
        let approval = file.flag(team::APPROVAL).unwrap_or_default();
        let look = Brand::default().overridden_with(file, root, changes);
        Some(Brand { site_url, order, approval, ..look })
    });
    // The placeholder keeps a broken file from also being reported as each notice's missing name.
    let broken = !folder.problems.is_empty();
    brand.unwrap_or_else(|| Brand { publisher: broken.then(String::new), ..Brand::default() })
}

/// An item of `order`, which must name a notice.
fn notice_id(item: &Value, root: &Path) -> Option<String> {
    let id = item.id()?;
    if root.join("inputs").join("notices").join(format!("{id}.toml")).exists() {
        return Some(id);
    }
    item.reject(msg!("order-of-nothing", id))
}

impl Brand {
    pub fn registered(&self) -> Option<Registration<'_>> {
        let number = self.registration.as_deref()?;
        Some(Registration { holder: self.publisher.as_deref(), number })
    }

    /// This brand with whatever `table` sets. Notes add up.
    pub(super) fn overridden(&self, table: &Table, root: &Path) -> Self {
        self.overridden_with(table, root, &Changes::default())
    }

    /// The same, where `changes` may bring the logo.
    fn overridden_with(&self, table: &Table, root: &Path, changes: &Changes) -> Self {
        let contact = table.get(brand::CONTACT).map(|_| table.paragraphs(brand::CONTACT));
        let minus = table
            .get(brand::MINUS)
            .and_then(|minus| minus.choice(&["▲", "−", "-"], |sign| sign));
        let publisher = table.text(brand::PUBLISHER).or(self.publisher.clone());
        // One company's number must never stand beside another's name.
        let is_same_company = self.publisher.is_none() || publisher == self.publisher;
        let inherited = self.registration.clone().filter(|_| is_same_company);
        Self {
            publisher,
            registration: table.text(brand::REGISTRATION).or(inherited),
            logo: table
                .get(brand::LOGO)
                .and_then(|name| logo(name, root, changes))
                .or(self.logo.clone()),
            colour: table.get(brand::COLOUR).and_then(colour).unwrap_or(self.colour),
            contact: contact.unwrap_or(self.contact.clone()),
            notes: [self.notes.clone(), table.paragraphs(brand::NOTES)].concat(),
            minus: minus.map_or(self.minus, |sign| if sign == "▲" { "▲" } else { "−" }),
            sample: table.flag(brand::SAMPLE).unwrap_or(self.sample),
            site_url: self.site_url.clone(),
            order: Vec::new(),
            approval: false,
        }
    }
}

pub fn url(table: &Table, key: impl AsRef<str>) -> Option<String> {
    let key = key.as_ref();
    let url = table.text(key)?;
    if (url.starts_with("https://") || url.starts_with("http://"))
        && !url.contains(char::is_whitespace)
    {
        return Some(url);
    }
    table.get(key)?.refuse(msg!("bad-web-address", key), msg!("start-with-https"))
}

fn colour(value: Value) -> Option<[u8; 3]> {
    let text = value.text()?;
    let digits = text
        .strip_prefix('#')
        .filter(|hex| hex.len() == 6 && hex.bytes().all(|b| b.is_ascii_hexdigit()));
    match digits.and_then(|hex| u32::from_str_radix(hex, 16).ok()).map(u32::to_be_bytes) {
        Some([_, red, green, blue]) => Some([red, green, blue]),
        None => value.refuse(msg!("bad-colour", text), msg!("colour-hint")),
    }
}

fn logo(value: Value, root: &Path, changes: &Changes) -> Option<Arc<Logo>> {
    let name = value.text()?.replace('\\', "/");
    let file = format!("inputs/{name}");
    let hint = msg!("logo-hint");
    let stored = || read_limited(&root.join("inputs").join(&name), &file, Logo::MEBIBYTES);
    let bytes = match changes.picture(&file).map_or_else(stored, |new| Ok(new.to_vec())) {
        Ok(bytes) => bytes,
        // It works on Windows, and then fails in CI.
        Err(_) if let Some(actual) = in_another_case(&root.join("inputs"), &name) => {
            return value.reject(msg!("logo-case", actual));
        }
        Err(problem) => return value.refuse(problem.headline(), hint),
    };
    let Some(extension) = Logo::kind_of(&bytes) else {
        return value.refuse(msg!("logo-not-embeddable", file), hint);
    };
    Some(Arc::new(Logo { bytes, extension, file }))
}

fn in_another_case(folder: &Path, name: &str) -> Option<String> {
    let files = walkdir::WalkDir::new(folder).into_iter().flatten();
    files
        .filter_map(|file| disk::name_within(folder, file.path()))
        .find(|actual| actual != name && actual.to_lowercase() == name.to_lowercase())
}
