//! What an overview calls each tariff, and which of them stand under one heading.

use indexmap::IndexMap;
use serde::Serialize;

use crate::notice::labels::Labels;
use crate::pricing::Tariff;

#[derive(Clone, Copy, Serialize)]
pub struct Names<'a> {
    /// Such as 東京エリア.
    pub area: Option<&'a str>,
    /// Such as `tokyo`.
    pub area_id: Option<&'static str>,
    /// Its area where all the tariffs come from one file with `areas`, and else its name.
    pub short_name: &'a str,
    /// Its name where the area goes without saying. It is empty if the area is all its name.
    pub plan: &'a str,
}

/// The tariffs of one area, or those that have none.
#[derive(Serialize)]
pub struct AreaGroup<'a> {
    area: Option<&'a str>,
    /// Their positions in `tariffs`.
    tariffs: Vec<usize>,
}

impl<'a> Names<'a> {
    pub fn list(tariffs: &[&'a Tariff], labels: &'a Labels) -> Vec<Self> {
        let is_one_plan = common_plan(tariffs).is_some();
        let names = tariffs.iter().map(|tariff| {
            let area = tariff.area.map(|area| labels.get("area", area.key()));
            let has_namesake = tariffs.iter().any(|other| {
                other.name != tariff.name
                    && other.area == tariff.area
                    && plan(other) == plan(tariff)
            });
            Self {
                area,
                area_id: tariff.area.map(|area| area.key()),
                short_name: area.filter(|_| is_one_plan).unwrap_or(&tariff.name),
                plan: if has_namesake { &tariff.name } else { plan(tariff) },
            }
        });
        names.collect()
    }

    /// For statements, in which an area is no name for a tariff that shares it with another.
    pub fn telling_apart(tariffs: &[&'a Tariff], labels: &'a Labels) -> Vec<Self> {
        let mut all = Self::list(tariffs, labels);
        for (names, tariff) in all.iter_mut().zip(tariffs) {
            let of_its_area = tariffs.iter().filter(|other| other.area == tariff.area);
            if names.plan.is_empty() && of_its_area.count() > 1 {
                names.plan = &tariff.name;
            }
        }
        all
    }
}

impl<'a> AreaGroup<'a> {
    /// In the order in which the areas first occur.
    pub fn list(names: &[Names<'a>]) -> Vec<Self> {
        let mut groups: IndexMap<_, Vec<usize>> = IndexMap::new();
        for (at, names) in names.iter().enumerate() {
            groups.entry(names.area).or_default().push(at);
        }
        groups.into_iter().map(|(area, tariffs)| Self { area, tariffs }).collect()
    }
}

/// The name in the file with `areas` that makes all of several tariffs, if one does.
pub fn common_plan<'a>(tariffs: &[&'a Tariff]) -> Option<&'a str> {
    let [first, _, ..] = tariffs else { return None };
    let family = first.family.as_ref()?;
    tariffs.iter().all(|tariff| tariff.family == first.family).then_some(&family.name)
}

fn plan(tariff: &Tariff) -> &str {
    match &tariff.family {
        Some(family) => &family.name,
        None => name_without_area(tariff).unwrap_or(&tariff.name),
    }
}

/// 低圧 of 東京エリア 低圧, or of 低圧（東京エリア）.
fn name_without_area(tariff: &Tariff) -> Option<&str> {
    let area = format!("{}エリア", tariff.area?.japanese());
    let after =
        tariff.name.strip_prefix(&area).filter(|rest| !rest.starts_with(char::is_alphabetic));
    after.or(tariff.name.strip_suffix(&format!("（{area}）"))).map(str::trim)
}
