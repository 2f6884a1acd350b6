//! Keys of a notice that a workspace's own templates do not read.

use super::calculation::Calculation;
use super::templates::{BUILT_IN, Templates};
use crate::inputs::Omissible;
use crate::message::msg;
use crate::problem::{Place, Problem};

/// A key that takes effect only through a template.
struct TemplateKey {
    /// As the notice's file has it.
    written: &'static str,
    /// A template reads the key if it holds one of these words.
    read_by: &'static [&'static str],
    is_used: bool,
}

impl TemplateKey {
    fn new(written: &'static str, read_by: &'static [&'static str], is_used: bool) -> Self {
        Self { written, read_by, is_used }
    }

    fn is_read_in(&self, template: &str) -> bool {
        self.read_by.iter().any(|word| template.contains(word))
    }
}

impl Calculation<'_> {
    /// A warning for each key that a built-in template reads, and the workspace's copy does not.
    pub fn ignored_keys(&self, templates: &Templates) -> Vec<Problem> {
        let id = &self.notice.id;
        let mut warnings = Vec::new();
        for (name, built_in) in BUILT_IN.iter().filter(|(name, _)| self.is_laid_out_by(name)) {
            for key in self.template_keys() {
                if key.is_used
                    && key.is_read_in(built_in)
                    && !key.is_read_in(templates.source(name))
                {
                    let message = msg!("template-ignores-key", key = key.written, id);
                    warnings.push(Place::file(format!("templates/{name}")).refuse(message));
                }
            }
        }
        warnings.extend(self.outdated_for_a_revision(templates));
        warnings
    }

    /// A copy from before the frame would give a change of contract without it.
    fn outdated_for_a_revision(&self, templates: &Templates) -> Vec<Problem> {
        let framing = ["revision.xml", "notice.typ", "style.css"].into_iter();
        let outdated = framing.filter(|name| !templates.source(name).contains("framed"));
        let refusal =
            |name| Place::file(format!("templates/{name}")).refuse(msg!("template-lacks-frame"));
        outdated.filter(|_| self.notice.revision().is_some()).map(refusal).collect()
    }

    /// Whether `template` is one of those that choose the parts of this notice.
    fn is_laid_out_by(&self, template: &str) -> bool {
        let is_monthly = self.notice.monthly().is_some();
        template == format!("{}.xml", self.notice.layout.key())
            || (template == "parts/headline.xml" && is_monthly)
    }

    fn template_keys(&self) -> [TemplateKey; 7] {
        let wording = &self.notice.wording;
        let has_message = wording.messages_in(self.month).next().is_some();
        let parts = || self.notice.parts_in(self.month);
        let has_bills = parts().any(|part| part.bills.terms(self.month).is_some());
        let has_later_sets = parts().any(|part| part.later_sets_in(self.month).next().is_some());
        [
            TemplateKey::new("[[bill]]", &["parts/overview-bills.xml"], has_bills),
            TemplateKey::new(
                "announced_later",
                &["parts/changes.xml", "told.later"],
                has_later_sets,
            ),
            TemplateKey::new("title", &["own_title"], wording.title.is_some()),
            TemplateKey::new("greeting", &["greeting"], !wording.greeting.is_empty()),
            TemplateKey::new("[[message]]", &["parts/greeting.xml", "messages"], has_message),
            TemplateKey::new(
                "omit = [\"causes\"]",
                &["omit.causes"],
                wording.omits(Omissible::Causes),
            ),
            TemplateKey::new(
                "omit = [\"working\"]",
                &["omit.working"],
                wording.omits(Omissible::Working),
            ),
        ]
    }
}
