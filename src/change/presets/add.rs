//! Adding ready-made tariffs to a workspace. Nothing that it holds is overwritten.

use crate::change::staging::{Change, Staging};
use crate::inputs::Notice;
use crate::inputs::edit::{DatedList, Edit, Lacking, Listed};
use crate::inputs::keys::dated::FROM;
use crate::inputs::presets::{self, OVERVIEW_FILE, Preset};
use crate::message::{Language, msg};
use crate::pricing::{Area, Month, Period};
use crate::problem::{Place, Problem, Result};

/// It brings the prices and rates that the workspace lacks too, so that the tariffs build at once.
pub struct AddPresets {
    pub presets: Vec<&'static Preset>,
    /// Of the starters that follow the spot price.
    pub areas: Vec<Area>,
    pub listing: Listing,
    /// The first month in which a notice has them. By default that is each tariff's own.
    pub from: Option<Month>,
    /// Of the files' comments.
    pub language: Language,
}

/// Which notices print the tariffs.
#[derive(PartialEq)]
pub enum Listing {
    OneEach,
    NewOverview,
    /// The overview of this id.
    Overview(String),
}

impl Change for AddPresets {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let inputs = &staging.before.inputs;
        let is_overview = self.listing != Listing::OneEach;
        let mut files = presets::inputs(&self.presets, &self.areas, is_overview, self.language);
        files.retain(|name, _| inputs.root.join(name).symlink_metadata().is_err());
        let mut joining = Vec::new();
        if let Listing::Overview(id) = &self.listing {
            files.remove(OVERVIEW_FILE);
            let overview = inputs.notice(id)?;
            joining = self.joining(overview);
            let list = DatedList::tariffs(overview.top());
            list.edit(&inputs.root, &mut staging.files, |items| items.extend(joining.clone()))?;
        }
        if joining.is_empty() && !files.keys().any(|name| is_notice_or_tariff(name)) {
            return Err(Problem::of(msg!("start-nothing-to-add")).into());
        }
        for (file, text) in files {
            let from = self.from.filter(|_| file.starts_with(NOTICES));
            let place = Place::file(file.as_str()).under(FROM);
            staging.apply(Edit::Create { file, text })?;
            staging.apply_all(from.map(|from| Edit::Set(place, from.to_string().into())))?;
        }
        Ok(Lacking::of(&staging.inputs()?).record(&mut staging.files, self.language)?)
    }
}

impl AddPresets {
    /// Those of the tariffs that an overview lacks.
    fn joining(&self, overview: &Notice) -> Vec<Listed> {
        let from = self.from.unwrap_or(overview.period.first);
        let ahead = Period { first: from, last: Month::OPEN };
        let is_listed = |id: &str| {
            overview.parts().iter().any(|part| part.tariff.id == id && part.period.overlaps(ahead))
        };
        let ids = self.presets.iter().flat_map(|preset| preset.tariff_ids());
        ids.filter(|id| !is_listed(id)).map(|id| Listed::new(&id, Some(from))).collect()
    }
}

const NOTICES: &str = "inputs/notices/";

pub(super) fn is_notice_or_tariff(name: &str) -> bool {
    name.starts_with(NOTICES) || name.starts_with("inputs/tariffs/")
}
