//! The pages and data files around the editions.

mod classes;
pub mod data;
mod feed;
mod front;
mod generate;
mod history;
mod items;
mod signposts;
mod withdrawals;
mod writer;

pub use generate::generate;
pub use items::{Item, Recent, Values, series, without_samples};
pub use writer::order_hash;

pub const FRONT_PAGE: &str = "index.html";
pub const FEED: &str = "feed.xml";

pub fn history_path(series_id: &str) -> String {
    format!("history/{series_id}.html")
}
