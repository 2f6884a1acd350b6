//! The words that a short account of a notice needs, which its edition keeps.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::priced::Priced;
use super::reasons::HeadlineMovement;
use super::revision::Summary;
use crate::inputs::{Brand, Monthly};
use crate::notice::account::{Account, Accounts};
use crate::notice::calculation::Calculation;
use crate::notice::labels::Labels;
use crate::pricing::ParameterSet;

/// How a notice words its prices. It holds no amount, since `check` would not prove one here.
#[derive(Clone, Serialize, Deserialize)]
pub struct Gist {
    /// ▲ or −.
    pub minus: String,
    /// Whether last month's figures are only what the same method gives.
    pub first_month: bool,
    pub audience: Option<String>,
    /// By the tariff's id.
    pub tariffs: IndexMap<String, TariffGist>,
    /// Their amounts are among the listing's values. Releases up to 0.3 did not record them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub accounts: Option<Accounts>,
    /// What the frame of a revision notice says, as templates read it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub revision: Option<serde_json::Value>,
    /// Releases up to 0.3 did not record it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub imprint: Option<Imprint>,
}

/// Who issued a notice, and where its customers can ask and read on.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Imprint {
    pub registration: Option<String>,
    pub contact: Vec<String>,
    pub site_url: Option<String>,
}

/// The names of one tariff's prices.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct TariffGist {
    pub name: String,
    pub area: Option<String>,
    pub total_name: String,
    /// Whom the main prices are for, where a second set is printed.
    pub main_label: Option<String>,
    /// Whom the headline price and its change are for, if not for all.
    pub headline_for: Option<String>,
    /// Each second set's label, by its id.
    pub sets: IndexMap<String, String>,
    /// The `note` of each second set that is printed.
    pub set_notes: Vec<String>,
    /// The wording of each cause, by its figure's id.
    pub causes: IndexMap<String, String>,
    /// Whether the headline row's terms are others than last month's.
    pub revised: bool,
    /// Whether it joins an overview this month, and so has no last month to compare with.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub joins: bool,
}

impl Gist {
    pub fn of(calculation: &Calculation, accounts: &Accounts, labels: &Labels) -> Self {
        let Calculation { notice, month, .. } = *calculation;
        let tariffs = notice.parts_in(month).filter_map(|part| {
            Some((part.tariff.id.clone(), TariffGist::of(calculation, part, accounts, labels)?))
        });
        Self {
            minus: notice.brand.minus.into(),
            first_month: month == notice.period.first,
            audience: notice.audience.clone(),
            tariffs: tariffs.collect(),
            accounts: Some(accounts.as_told_by(notice)),
            revision: notice.revision().map(|revision| {
                let summary = Summary::of(calculation, revision, labels);
                serde_json::to_value(summary).expect("a context has only text as keys")
            }),
            imprint: Some(Imprint::of(&notice.brand)),
        }
    }
}

impl Imprint {
    pub fn of(brand: &Brand) -> Self {
        Self {
            registration: brand.registration.clone(),
            contact: brand.contact.clone(),
            site_url: brand.site_url.clone(),
        }
    }
}

impl TariffGist {
    /// `None` for a tariff that cannot be priced, of which there is no edition either.
    fn of(
        calculation: &Calculation,
        part: &Monthly,
        accounts: &Accounts,
        labels: &Labels,
    ) -> Option<Self> {
        let priced = Priced::of(calculation, part, labels).ok()?;
        let tariff = &part.tariff;
        let sets = || tariff.sets_in(calculation.month);
        let printed = priced.printed_sets();
        let headline = HeadlineMovement::of(accounts, tariff);
        let of_headline = accounts.of_tariff(&tariff.id).filter(|it| it.class.is_headline);
        let causes = of_headline.filter_map(Account::causes).flatten();
        let had_it = calculation.notice.has_tariff_in(tariff, calculation.month - 1);
        let joins = part.is_in_an_overview() && !had_it;
        Some(Self {
            name: tariff.name.clone(),
            area: tariff.area.map(|area| labels.get("area", area.key()).into()),
            total_name: priced.total_name(),
            main_label: ParameterSet::main_customers(&printed),
            headline_for: headline.headline_for.map(String::from),
            sets: sets().map(|set| (set.id.clone(), set.label.clone())).collect(),
            set_notes: printed.iter().filter_map(|set| set.note.clone()).collect(),
            causes: causes.map(|cause| (cause.amount.id.clone(), cause.name.clone())).collect(),
            revised: headline.revised,
            joins,
        })
    }
}
