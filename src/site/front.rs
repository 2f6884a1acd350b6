//! The contexts of the front page and the feed.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::items::Item;
use crate::archive::Archive;
use crate::archive::index::Index;
use crate::disk;
use crate::inputs::{Brand, Inputs};
use crate::notice::Labels;
use crate::pricing::{Area, amount};

/// Each notice's latest edition. `items` are in the order of the index.
pub fn latest<'a>(items: &'a [Item]) -> impl Iterator<Item = &'a Item<'a>> {
    items.chunk_by(|one, other| one.entry.notice == other.entry.notice).filter_map(<[Item]>::last)
}

fn publishers<'a>(items: &'a [Item]) -> BTreeSet<&'a str> {
    latest(items).map(|item| item.summary.listing.publisher.as_str()).collect()
}

/// What the whole site's prices are called: `None` after fuel, and empty where they differ.
fn common_title<'a>(items: &'a [Item]) -> Option<&'a str> {
    let listings = latest(items).map(|item| &item.summary.listing);
    let listings = listings
        .flat_map(|listing| listing.tariffs.values().chain([listing]))
        .filter(|listing| listing.headline.is_some());
    let titles: BTreeSet<&str> =
        listings.map(|listing| listing.title.as_deref()).collect::<Option<_>>()?;
    titles.first().map(|title| if titles.len() == 1 { title } else { "" })
}

/// The latest price of each tariff, with its area. Those of one publisher and area stand together,
/// in the order of `order`, then of the overviews, and then from north to south.
fn in_order<'a>(items: &'a [Item], inputs: &Inputs) -> Vec<(Item<'a>, Option<Area>)> {
    let area = |item: &Item| {
        let mut tariffs = inputs.notice(&item.entry.notice).ok()?.tariffs();
        tariffs.find(|tariff| item.tariff.as_ref().is_none_or(|id| *id == tariff.id))?.area
    };
    let mut all: Vec<_> =
        latest(items).flat_map(Item::by_tariff).map(|item| (area(&item), item)).collect();
    all.sort_by_key(|(area, item)| {
        let given = inputs.brand.order.iter().position(|id| *id == item.entry.notice);
        (given.unwrap_or(usize::MAX), item.tariff.is_none().then_some((area.is_none(), *area)))
    });
    let key = |(area, item): &(Option<Area>, Item)| (item.summary.listing.publisher.clone(), *area);
    let firsts: Vec<_> = all.iter().map(key).collect();
    all.sort_by_cached_key(|own| {
        let own = key(own);
        (
            firsts.iter().position(|first| first.0 == own.0),
            firsts.iter().position(|first| *first == own),
        )
    });
    all.into_iter().map(|(area, item)| (item, area)).collect()
}

pub fn context(items: &[Item], inputs: &Inputs, labels: &Labels) -> Value {
    let others = latest(items).filter(|item| item.summary.listing.headline.is_none());
    let (revisions, overviews): (Vec<_>, Vec<_>) =
        others.partition(|item| item.summary.listing.tariffs.is_empty());
    let tariffs = in_order(items, inputs);
    let newest = tariffs.iter().map(|(item, _)| item.entry.month).max();
    let has_ended = |item: &Item| {
        inputs.notice(&item.entry.notice).is_ok_and(|notice| Some(notice.period.last) < newest)
    };
    let (ended, tariffs): (Vec<_>, Vec<_>) = tariffs.iter().partition(|(item, _)| has_ended(item));
    let (has_areas, mut last_area) = (tariffs.iter().any(|(_, area)| *area != tariffs[0].1), None);
    let publishers = publishers(items);
    let mut group = "";
    let link = |item: &Item| json!({ "id": item.series_id(), "name": item.summary.listing.name, "sample": item.summary.listing.sample, "path": item.entry.address(), "month": item.summary.listing.month_name(item.entry.month) });
    let tariffs = tariffs.into_iter().map(|(item, area)| {
        let (listing, mut value) = (&item.summary.listing, link(item));
        value["opens_group"] = json!(
            std::mem::replace(&mut group, &listing.publisher) != listing.publisher
                && publishers.len() > 1
        );
        value["opens_area"] = json!(last_area.replace(*area) != Some(*area) && has_areas);
        value["area"] = json!(area.map(|area| labels.get("area", area.key())));

        value["later_terms"] = json!(listing.announced_later);
        value["publisher"] = json!(listing.publisher);
        value["row"] = json!(listing.headline_label);
        value["unit"] = json!(listing.headline_row().map(|row| &row.unit));
        value["total"] = json!(item.headline_id("total"));
        value["calculator"] = json!(listing.calculator.is_some());
        value
    });
    let revisions = revisions.into_iter().map(|item| {
        let earlier =
            items.iter().filter(|other| other.entry.notice == item.entry.notice && !other.current);
        let mut value = link(item);
        value["earlier"] = earlier
            .map(|old| json!({ "path": old.entry.retired_path(), "edition": old.entry.edition }))
            .collect();
        value
    });
    json!({
        "publisher": publishers.first().filter(|_| publishers.len() == 1),
        "sample": latest(items).all(|item| item.summary.listing.sample),
        "total_name": common_title(items),
        "by_area": has_areas,
        "by_publisher": publishers.len() > 1,
        "tariffs": Value::from_iter(tariffs),
        "overviews": Value::from_iter(overviews.into_iter().filter(|item| !has_ended(item)).map(link)),
        "ended": Value::from_iter(ended.into_iter().map(|(item, _)| link(item))),
        "revisions": Value::from_iter(revisions),
    })
}

pub fn feed(items: &[Item], brand: &Brand, archive: &Archive, length: usize) -> Value {
    let mut newest: Vec<&Item> = items.iter().filter(|item| item.current).collect();
    newest.sort_by_key(|item| std::cmp::Reverse((item.entry.date, item.entry.month)));
    let author =
        brand.publisher.clone().unwrap_or_else(|| Vec::from_iter(publishers(items)).join("、"));
    let entries = newest.iter().take(length).map(|item| {
        // An overview's entry gives its first tariff's price.
        let (name, first) = (&item.summary.listing.name, item.by_tariff().into_iter().next());
        let item = first.as_ref().unwrap_or(item);
        let (Item { entry, summary, .. }, row) = (item, item.summary.listing.headline_row());
        let label = summary.listing.headline_label.as_ref().map(|label| {
            item.tariff
                .as_ref()
                .map_or(label.clone(), |_| format!("{} {label}", summary.listing.name))
        });
        let printed = |value| amount::Printed::price(value, brand.minus).to_string();
        json!({
            "key": format!("{}:{}:{}", entry.notice, entry.month, entry.edition),
            "name": name,
            "sample": summary.listing.sample,
            "reason": summary.reason,
            "month": summary.listing.month_name(entry.month),
            "total_name": summary.listing.title,
            "later_terms": summary.listing.announced_later,
            "date": entry.date,
            "time": time(entry.edition as usize - 1),
            "path": entry.address(),
            "row": label,
            "unit": row.map(|row| &row.unit),
            "total": item.headline_id("total"),
            "value": summary.listing.headline_value("total").map(printed),
        })
    });
    let Index { editions, withdrawn, .. } = &archive.index;
    json!({
        "id": feed_id(archive, &author),
        "author": author,
        "total_name": common_title(items),
        "sample": latest(items).all(|item| item.summary.listing.sample),
        "updated": editions.iter().map(|entry| entry.date).chain(withdrawn.iter().map(|own| own.withdrawn_on)).max(),
        "time": time(editions.len() + 2 * withdrawn.len()),
        "base": brand.site_url.as_deref().unwrap_or_default(),
        "entries": Value::from_iter(entries),
    })
}

/// Editions have only a day. A second for each change makes a later one on the same day later.
fn time(changes: usize) -> String {
    let seconds = changes.min(86_399);
    format!("{:02}:{:02}:{:02}", seconds / 3_600, seconds / 60 % 60, seconds % 60)
}

/// The id that the feed already has, since RFC 4287 §4.2.6 forbids a change when its author is renamed.
fn feed_id(archive: &Archive, author: &str) -> String {
    const START: &str = "urn:nencho:";
    let old = String::from_utf8_lossy(&archive.read("feed.xml").unwrap_or_default()).into_owned();
    let kept = old
        .split_once(START)
        .and_then(|(_, rest)| rest.get(..16))
        .filter(|hash| hash.bytes().all(|byte| byte.is_ascii_hexdigit()));
    format!("{START}{}", kept.unwrap_or(&disk::sha256(author.as_bytes())[..16]))
}
