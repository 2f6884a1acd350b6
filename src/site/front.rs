//! The contexts of the front page and the feed.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::items::Item;
use crate::disk;
use crate::inputs::Brand;
use crate::notice::japanese;
use crate::pricing::amount;

/// Each notice's latest edition. `items` are in the order of the index.
pub fn latest<'a>(items: &'a [Item]) -> impl Iterator<Item = &'a Item<'a>> {
    items.chunk_by(|one, other| one.entry.notice == other.entry.notice).filter_map(<[Item]>::last)
}

fn publishers<'a>(items: &'a [Item]) -> BTreeSet<&'a str> {
    latest(items).map(|item| item.summary.listing.publisher.as_str()).collect()
}

pub fn context(items: &[Item]) -> Value {
    let (mut tariffs, revisions): (Vec<_>, Vec<_>) =
        latest(items).partition(|item| item.summary.listing.headline.is_some());
    tariffs.sort_by_key(|item| &item.summary.listing.publisher);
    let publishers = publishers(items);
    let mut group = "";
    let link = |item: &Item| json!({ "id": item.entry.notice, "name": item.summary.listing.name, "sample": item.summary.listing.sample, "path": item.entry.address(), "month": japanese::billing_month(item.entry.month) });
    let tariffs = tariffs.into_iter().map(|item| {
        let (listing, mut value) = (&item.summary.listing, link(item));
        value["opens_group"] = json!(
            std::mem::replace(&mut group, &listing.publisher) != listing.publisher
                && publishers.len() > 1
        );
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
        "tariffs": Value::from_iter(tariffs),
        "revisions": Value::from_iter(revisions),
    })
}

pub fn feed(items: &[Item], brand: &Brand, length: usize) -> Value {
    let mut newest: Vec<&Item> = items.iter().filter(|item| item.current).collect();
    newest.sort_by_key(|item| std::cmp::Reverse((item.entry.date, item.entry.month)));
    let author =
        brand.publisher.clone().unwrap_or_else(|| Vec::from_iter(publishers(items)).join("、"));
    let entries = newest.iter().take(length).map(|item| {
        let (Item { entry, summary, .. }, row) = (item, item.summary.listing.headline_row());
        let printed = |value| {
            format!("{}{}", if value < 0.into() { brand.minus } else { "" }, amount::grouped(value))
        };
        json!({
            "key": format!("{}:{}:{}", entry.notice, entry.month, entry.edition),
            "name": summary.listing.name,
            "sample": summary.listing.sample,
            "reason": summary.reason,
            "month": japanese::billing_month(entry.month),
            "date": entry.date,
            "path": entry.address(),
            "row": summary.listing.headline_label,
            "unit": row.map(|row| &row.unit),
            "total": item.headline_id("total"),
            "value": summary.listing.headline_value("total").map(printed),
        })
    });
    json!({
        "id": format!("urn:nencho:{}", &disk::sha256(author.as_bytes())[..16]),
        "author": author,
        "sample": latest(items).all(|item| item.summary.listing.sample),
        "updated": newest.first().map(|item| item.entry.date),
        "base": brand.site_url.as_deref().unwrap_or_default(),
        "entries": Value::from_iter(entries),
    })
}
