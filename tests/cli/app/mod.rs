//! The browser app, through its local server. `tests/browser` drives it in Chromium.

mod approval;
mod archive;
mod month;
mod notices;
mod owed;
mod plans;
mod review;
mod server;
mod sets;
mod start;
mod subsidies;
mod tables;
mod tariffs;
mod terms;
