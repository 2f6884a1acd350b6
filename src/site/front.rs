//! The context of the front page.

use std::cmp::Reverse;

use indexmap::IndexMap;
use serde::Serialize;

use super::items::{
    Item, are_all_fuel_alone, are_all_samples, common_title, latest, latest_of_each_tariff,
    publishers,
};
use super::withdrawals::{self, Withdrawn};
use crate::archive::{Archive, ListedRow, ListedTerm, Listing};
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
    /// The areas that a customer chooses from.
    areas: Vec<AreaChoice<'a>>,
    overviews: Vec<Link>,
    /// The tariffs whose notices are not issued any more, or that have left their overview.
    ended: Vec<Link>,
    revisions: Vec<Revision>,
}

#[derive(Serialize)]
struct AreaChoice<'a> {
    /// Neither for the tariffs that have no area.
    id: Option<&'static str>,
    name: Option<&'a str>,
    /// Their positions in the page's `tariffs`.
    tariffs: Vec<usize>,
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
    /// What a link to its edition ends with.
    fragment: String,
    /// Whether its page has other prices than this one.
    has_other_classes: bool,
    /// The pages of other notices that print it under another name, or with other rows.
    also: Vec<Link>,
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
    /// The other notices' latest editions of it.
    repeats: Vec<Item<'a>>,
}

impl<'a> FrontPage<'a> {
    pub fn of(
        items: &'a [Item],
        inputs: &'a Inputs,
        archive: &'a Archive,
        labels: &'a Labels,
    ) -> Self {
        let all = latest_of_each_tariff(items);
        let newest = all.iter().map(|item| item.entry.month).max();
        let has_ended = |item: &Item| ends_before(item, newest, inputs) || has_left(item, items);
        let (mut ended, going_on): (Vec<_>, Vec<_>) = all.into_iter().partition(has_ended);
        let tariffs = in_order(once_each(going_on, inputs), inputs);
        ended.sort_by_key(|item| Area::north_to_south(item.area(inputs)));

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
                ..PriceLine::of(tariff, inputs, archive, labels)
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
            areas: AreaChoice::all(&tariffs, labels),
            overviews: overviews.into_iter().map(Link::to).collect(),
            ended: ended.iter().map(Link::to).collect(),
            revisions: revisions.into_iter().map(|item| Revision::of(item, items)).collect(),
        }
    }
}

/// Whether the last month in which its notice is issued lies before `month`.
fn ends_before(item: &Item, month: Option<Month>, inputs: &Inputs) -> bool {
    inputs.notice(&item.entry.notice).is_ok_and(|notice| Some(notice.period.last) < month)
}

/// Whether its notice has had a later edition, which is without it.
fn has_left(item: &Item, items: &[Item]) -> bool {
    let notice = &item.entry.notice;
    items.iter().any(|other| other.entry.notice == *notice && other.entry.month > item.entry.month)
}

/// Of the notices that print one tariff, the one whose page tells its customers most speaks for it.
fn once_each<'a>(items: Vec<Item<'a>>, inputs: &Inputs) -> Vec<Tariff<'a>> {
    let mut by_tariff: IndexMap<_, Vec<Item>> = IndexMap::new();
    for item in items {
        let id = item.part(inputs).map(|part| &part.tariff.id).ok_or_else(|| item.series_id());
        by_tariff.entry((item.listing().publisher.clone(), id)).or_default().push(item);
    }
    let tariffs = by_tariff.into_values().map(|mut repeats| {
        repeats.sort_by_key(|item| {
            let Listing { sample, calculator, rows, .. } = item.listing();
            let is_alone = item.tariff.is_none();
            Reverse((!sample, item.entry.month, calculator.is_some(), rows.len(), is_alone))
        });
        let item = repeats.remove(0);
        Tariff { area: item.area(inputs), item, repeats }
    });
    tariffs.collect()
}

/// In the order of the setting `order`, and then from north to south. In an area, overviews come first.
fn in_order<'a>(mut tariffs: Vec<Tariff<'a>>, inputs: &Inputs) -> Vec<Tariff<'a>> {
    tariffs.sort_by_key(|Tariff { item, area, repeats }| {
        let prints_it = |id: &String| repeats.iter().chain([item]).any(|it| it.entry.notice == *id);
        let given = inputs.brand.order.iter().position(prints_it);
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

impl Tariff<'_> {
    fn publisher(&self) -> &str {
        &self.item.listing().publisher
    }

    /// Whether a customer might look for `repeat` and not find it on this one's page.
    fn lacks_some_of(&self, repeat: &Item) -> bool {
        let own = self.item.listing();
        let is_new = |row: &ListedRow| own.rows.iter().all(|own| own.id != row.id);
        repeat.listing().name != own.name || repeat.listing().rows.iter().any(is_new)
    }
}

impl<'a> AreaChoice<'a> {
    /// In the order of their first tariffs.
    fn all(tariffs: &[Tariff], labels: &'a Labels) -> Vec<Self> {
        let mut areas = IndexMap::new();
        for (at, tariff) in tariffs.iter().enumerate() {
            let id = tariff.area.map(Area::key);
            let name = id.map(|id| labels.get("area", id));
            areas.entry(id).or_insert(Self { id, name, tariffs: Vec::new() }).tariffs.push(at);
        }
        areas.into_values().collect()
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
    fn of(tariff: &Tariff, inputs: &Inputs, archive: &'a Archive, labels: &'a Labels) -> Self {
        let Tariff { item, area, repeats } = tariff;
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
            fragment: item.fragment(inputs),
            has_other_classes: listing.rows.len() > 1 || !listing.sets.is_empty(),
            also: repeats.iter().filter(|it| tariff.lacks_some_of(it)).map(Link::to).collect(),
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
