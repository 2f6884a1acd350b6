//! Changing the supplier's name and look.

use std::path::Path;

use super::staging::{Change, Staging};
use crate::disk;
use crate::inputs::edit::{Edit, Entry};
use crate::inputs::keys::brand;
use crate::inputs::{Inputs, Logo, SETTINGS_FILE};
use crate::message::msg;
use crate::problem::{Place, Problem, Result};
use crate::render::pdf::Engine;

pub struct ChangeSettings {
    pub entries: Vec<Entry>,
    pub logo: LogoChange,
}

pub enum LogoChange {
    Keep,
    Remove,
    Replace(NewLogo),
}

/// A picture that has been put into a PDF on trial.
pub struct NewLogo(Logo);

impl NewLogo {
    pub fn proved(root: &Path, bytes: &[u8]) -> Result<Self> {
        let extension =
            Logo::kind_of(bytes).ok_or_else(|| Problem::of(msg!("logo-is-no-picture")))?;
        let logo = Logo { bytes: bytes.to_vec(), extension, file: file_for(bytes, extension) };
        // Typst's command line works in the lock's scratch folder.
        let lock = Inputs::lock(root)?;
        Engine::new(root, &lock, None)?.expect_embeddable(&logo)?;
        Ok(Self(logo))
    }
}

/// It follows from the picture, so that no other file is replaced.
fn file_for(bytes: &[u8], extension: &str) -> String {
    format!("inputs/logo-{}.{extension}", &disk::sha256(bytes)[..8])
}

impl Change for ChangeSettings {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        staging.apply_all(self.entries.iter().map(Entry::edit))?;
        let key = Place::file(SETTINGS_FILE).under(brand::LOGO);
        match &self.logo {
            LogoChange::Keep => return Ok(()),
            LogoChange::Remove => staging.apply(Edit::Remove(key))?,
            LogoChange::Replace(NewLogo(logo)) => {
                staging.files.add_picture(&logo.file, &logo.bytes);
                staging.apply(Edit::Set(key, logo.file.trim_start_matches("inputs/").into()))?;
            }
        }
        delete_unused_logo(staging)
    }
}

/// Only a file that was saved here, and that nothing shows any more.
fn delete_unused_logo(staging: &mut Staging) -> Result<()> {
    let Some(old) = &staging.before.inputs.brand.logo else { return Ok(()) };
    let after = staging.inputs()?;
    let brands = after.notices.iter().map(|notice| &notice.brand).chain([&after.brand]);
    let is_shown = brands.flat_map(|brand| &brand.logo).any(|logo| logo.file == old.file);
    if !is_shown && old.file == file_for(&old.bytes, old.extension) {
        staging.apply(Edit::Delete { file: old.file.clone() })?;
    }
    Ok(())
}
