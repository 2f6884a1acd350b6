//! Where an explanation of stated prices is acted on.

use crate::app::reply::encoded;
use crate::inputs::TariffFile;
use crate::reconcile::Finding;

/// The page that edits the finding's place: that of the version in which it lies, or of the subsidies.
pub fn address_of(file: &TariffFile, finding: &Finding) -> Option<String> {
    let tariff = file.members.iter().find(|member| member.id == finding.tariff)?;
    let place = finding.place.as_ref()?;
    if place.file.starts_with("inputs/subsidies/") {
        return Some("subsidies".into());
    }
    let steps = place.key.steps();
    for term in &tariff.terms {
        for version in term.versions.versions() {
            if version.place.file == place.file && steps.starts_with(&version.place.key.steps()) {
                let area = tariff.area.map(|area| format!("&area={}", area.key()));
                let term = format!("version?tariff={}&term={}", encoded(file.id), term.id);
                return Some(format!(
                    "{term}&from={}{}",
                    version.period.first,
                    area.unwrap_or_default()
                ));
            }
        }
    }
    None
}
