//! The browser app: a file for each screen, over the operations of `workspace`.

mod archive;
mod bill;
mod comparison;
mod confirm;
mod deleting;
mod effects;
mod field;
mod files;
mod findings;
mod form;
mod import;
mod month;
mod names;
mod notices;
mod pages;
mod plans;
mod question;
mod reply;
mod review;
mod routes;
mod saving;
mod screen;
mod server;
mod settings;
mod start;
mod subsidies;
mod tables;
mod tariffs;
mod terms;
mod typing;
mod visit;
mod words;

pub use server::Server;
