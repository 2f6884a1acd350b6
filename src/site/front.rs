//! The context of the front page.

use serde::Serialize;

use super::items::{Item, are_all_fuel_alone, are_all_samples, common_title, latest, publishers};
use super::withdrawals::{self, Withdrawn};
use crate::archive::{Archive, ListedTerm};
use crate::inputs::Inputs;
use crate::notice::Labels;
use crate::pricing::{Area, Month};

/// What `site/index.xml` can read.
#[derive(Serialize)]
pub struct FrontPage<'a> {
    /// The publisher of all the notices, or else that of the settings.
    publisher: Option<&'a str>,
    sample: bool,
    /// What the prices are called: none if after fuel, and empty where they differ.
    total_name: Option<&'a str>,
    /// Whether every price is the fuel term alone.
    fuel_alone: bool,
    /// Whether the tariffs are of several areas.
    by_area: bool,
    /// Whether the notices are of several publishers.
    by_publisher: bool,
    tariffs: Vec<PriceLine<'a>>,
    overviews: Vec<Link>,
    /// The tariffs whose notices are not issued any more.
    ended: Vec<Link>,
    revisions: Vec<Revision>,
}

/// A link to a latest edition.
#[derive(Serialize)]
struct Link {
    /// The name of its history page and data files.
    id: String,
    name: String,
    sample: bool,
    path: String,
    month: String,
}

/// A tariff's latest headline price.
#[derive(Serialize)]
struct PriceLine<'a> {
    #[serde(flatten)]
    link: Link,
    /// Whether it is the first of its publisher, where there are several.
    opens_group: bool,
    /// Whether it is the first of its area, where there are several.
    opens_area: bool,
    area: Option<&'a str>,
    /// The terms that the price is without, since a later notice announces them.
    later_terms: Vec<ListedTerm>,
    /// The terms that are charged on the contract size, beside the price.
    per_kw_terms: Vec<ListedTerm>,
    /// The last withdrawal of a later month than this price's.
    withdrawn: Option<Withdrawn<'a>>,
    publisher: String,
    /// The headline row's label.
    row: Option<String>,
    unit: Option<String>,
    /// The id of the price.
    total: Option<String>,
    /// Whether its history page has a bill calculator.
    calculator: bool,
}

#[derive(Serialize)]
struct Revision {
    #[serde(flatten)]
    link: Link,
    earlier: Vec<ReplacedEdition>,
}

#[derive(Serialize)]
struct ReplacedEdition {
    path: String,
    edition: u32,
}

/// A tariff's latest edition, with the area that today's inputs give it.
struct Tariff<'a> {
    item: Item<'a>,
    area: Option<Area>,
}

impl<'a> FrontPage<'a> {
    pub fn of(
        items: &'a [Item],
        inputs: &'a Inputs,
        archive: &'a Archive,
        labels: &'a Labels,
    ) -> Self {
        let tariffs = tariffs_in_order(items, inputs);
        let newest = tariffs.iter().map(|tariff| tariff.item.entry.month).max();
        let has_ended = |item: &Item| ends_before(item, newest, inputs);
        let (ended, tariffs): (Vec<_>, Vec<_>) =
            tariffs.into_iter().partition(|tariff| has_ended(&tariff.item));

        let without_headline = latest(items).filter(|item| item.listing().headline.is_none());
        let (revisions, mut overviews): (Vec<_>, Vec<_>) =
            without_headline.partition(|item| item.listing().tariffs.is_empty());
        overviews.retain(|item| !has_ended(item));

        let publishers = publishers(items);
        let by_publisher = publishers.len() > 1;
        let only_publisher = publishers.first().copied().filter(|_| !by_publisher);
        let by_area = tariffs.iter().any(|tariff| tariff.area != tariffs[0].area);

        let mut lines = Vec::new();
        let mut above: Option<&Tariff> = None;
        for tariff in &tariffs {
            let has_new_publisher = above.map_or("", Tariff::publisher) != tariff.publisher();
            let has_new_area = above.is_none_or(|above| above.area != tariff.area);
            lines.push(PriceLine {
                opens_group: by_publisher && has_new_publisher,
                opens_area: by_area && has_new_area,
                ..PriceLine::of(tariff, archive, labels)
            });
            above = Some(tariff);
        }
        Self {
            publisher: only_publisher.or(inputs.brand.publisher.as_deref()),
            sample: are_all_samples(items),
            total_name: common_title(items),
            fuel_alone: are_all_fuel_alone(items),
            by_area,
            by_publisher,
            tariffs: lines,
            overviews: overviews.into_iter().map(Link::to).collect(),
            ended: ended.iter().map(|tariff| Link::to(&tariff.item)).collect(),
            revisions: revisions.into_iter().map(|item| Revision::of(item, items)).collect(),
        }
    }
}

/// Whether the last month in which its notice is issued lies before `month`.
fn ends_before(item: &Item, month: Option<Month>, inputs: &Inputs) -> bool {
    inputs.notice(&item.entry.notice).is_ok_and(|notice| Some(notice.period.last) < month)
}

/// In the order of the setting `order`, and then from north to south. In an area, overviews come first.
fn tariffs_in_order<'a>(items: &'a [Item], inputs: &Inputs) -> Vec<Tariff<'a>> {
    let by_tariff = latest(items).flat_map(Item::by_tariff);
    let mut tariffs: Vec<_> =
        by_tariff.map(|item| Tariff { area: area(&item, inputs), item }).collect();
    tariffs.sort_by_key(|Tariff { item, area }| {
        let given = inputs.brand.order.iter().position(|id| *id == item.entry.notice);
        (given.unwrap_or(usize::MAX), Area::north_to_south(*area), item.tariff.is_none())
    });
    group(&mut tariffs);
    tariffs
}

/// Moves each tariff up to the first of its publisher, and there to the first of its area.
fn group(tariffs: &mut [Tariff]) {
    let groups: Vec<_> =
        tariffs.iter().map(|tariff| (tariff.publisher().to_owned(), tariff.area)).collect();
    tariffs.sort_by_cached_key(|tariff| {
        let first_of_publisher =
            groups.iter().position(|(publisher, _)| publisher == tariff.publisher());
        let first_of_area = groups
            .iter()
            .position(|(publisher, area)| publisher == tariff.publisher() && *area == tariff.area);
        (first_of_publisher, first_of_area)
    });
}

fn area(item: &Item, inputs: &Inputs) -> Option<Area> {
    let mut tariffs = inputs.notice(&item.entry.notice).ok()?.tariffs();
    match &item.tariff {
        Some(id) => tariffs.find(|tariff| tariff.id == *id)?.area,
        None => tariffs.next()?.area,
    }
}

impl Tariff<'_> {
    fn publisher(&self) -> &str {
        &self.item.listing().publisher
    }
}

impl Link {
    fn to(item: &Item) -> Self {
        let listing = item.listing();
        Self {
            id: item.series_id(),
            name: listing.name.clone(),
            sample: listing.sample,
            path: item.entry.address(),
            month: listing.month_name(item.entry.month),
        }
    }
}

impl<'a> PriceLine<'a> {
    fn of(Tariff { item, area }: &Tariff, archive: &'a Archive, labels: &'a Labels) -> Self {
        let takedowns = withdrawals::concerning(item, archive);
        let later = takedowns.last().filter(|takedown| takedown.month > item.entry.month);
        let listing = item.listing();
        Self {
            link: Link::to(item),
            opens_group: false,
            opens_area: false,
            area: area.map(|area| labels.get("area", area.key())),
            later_terms: listing.announced_later.clone(),
            per_kw_terms: listing.terms.iter().filter(|term| term.per_kw).cloned().collect(),
            withdrawn: later.map(Withdrawn::of),
            publisher: listing.publisher.clone(),
            row: listing.headline_label.clone(),
            unit: listing.headline_row().map(|row| row.unit.clone()),
            total: item.headline_id(),
            calculator: listing.calculator.is_some(),
        }
    }
}

impl Revision {
    fn of(latest: &Item, items: &[Item]) -> Self {
        let mut earlier = Vec::new();
        for Item { entry, current, .. } in items {
            if entry.notice == latest.entry.notice && !current {
                earlier
                    .push(ReplacedEdition { path: entry.retired_path(), edition: entry.edition });
            }
        }
        Self { link: Link::to(latest), earlier }
    }
}
