//! The pages and data files around the editions.

pub mod data;
mod front;
mod generate;
mod history;
mod items;

pub use generate::{FEED, FRONT_PAGE, generate, history_path, order_hash};
pub use items::{Item, Recent, Values, series, without_samples};
