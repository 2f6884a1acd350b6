//! Reads and validates a workspace, and edits it.

pub mod changes;
mod clock;
mod customer;
pub mod edit;
mod facts;
mod fields;
mod folder;
mod load;
mod notice;
mod plan;
pub mod presets;
mod provenance;
pub mod ranges;
mod references;
mod revision;
mod settings;
mod subsidy;
mod tariff;
mod terms;
pub mod text;
mod versions;

pub use changes::Changes;
pub use clock::today;
pub use fields::read_toml;
pub use load::Inputs;
pub use notice::{Body, Layout, Monthly, Notice};
pub use ranges::{FUEL_PRICE, RATE};
pub use revision::{Part, Revision};
pub use settings::Brand;
