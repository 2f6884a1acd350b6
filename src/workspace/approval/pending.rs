//! What publishing a month would issue, which is what a signature covers.

use super::code::Code;
use super::proof::Proof;
use crate::inputs::Notice;
use crate::notice::{Calculation, Templates};
use crate::pricing::Month;
use crate::problem::{Error, Result};
use crate::workspace::new_edition::{EditionMaker, Prospect};
use crate::workspace::open::Workspace;
use crate::workspace::publish_request::Request;
use crate::workspace::workers;

pub struct Pending<'a> {
    pub month: Month,
    pub notices: Vec<PendingNotice<'a>>,
}

pub struct PendingNotice<'a> {
    pub notice: &'a Notice,
    pub is_correction: bool,
    pub proof: Proof,
}

impl Pending<'_> {
    pub fn code(&self) -> Code {
        let mut lines = vec![self.month.to_string()];
        for PendingNotice { notice, proof, .. } in &self.notices {
            lines.push(format!("{} {} {}", notice.id, proof.content.figures, proof.content.words));
        }
        lines.sort();
        Code::of(&lines.join("\n"))
    }

    /// Whether it has each notice of `part`, in the same words.
    pub(super) fn covers(&self, part: &Self) -> bool {
        part.notices.iter().all(|wanted| {
            let own = self.notices.iter().find(|own| own.notice.id == wanted.notice.id);
            own.is_some_and(|own| own.proof.content.says_the_same_as(&wanted.proof.content))
        })
    }
}

impl Workspace {
    /// What `request` would issue in its first month, whatever the guards say.
    pub fn pending(&self, templates: &Templates, request: &Request) -> Result<Pending<'_>> {
        let month = request.months.first;
        let maker = self.edition_maker(templates, request);
        let notices = self.to_publish(month, request.notices)?;
        let pending = workers::map(&notices, |&notice| {
            let calculation = maker.calculate(notice, month);
            let is_correction = match maker.prospect(&calculation)? {
                Prospect::Stays => return Ok(None),
                Prospect::First => false,
                Prospect::Correction => true,
            };
            Ok(Some(PendingNotice { notice, is_correction, proof: maker.proof(&calculation)? }))
        });
        Ok(Pending { month, notices: Error::gather(pending)?.into_iter().flatten().collect() })
    }
}

impl EditionMaker<'_> {
    pub(super) fn proof(&self, calculation: &Calculation) -> Result<Proof> {
        Proof::of(&self.draft(calculation, None)?, self.templates)
    }
}
