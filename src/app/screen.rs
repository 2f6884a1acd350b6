//! An address of the app, and what answers it.

use super::reply::Reply;
use super::visit::Visit;
use crate::problem::Result;

type Handler = fn(&Visit) -> Result<Reply>;

pub struct Screen {
    /// The first step of its address.
    pub name: &'static str,
    pub get: Option<Handler>,
    /// Only this may change the inputs or the archive.
    pub post: Option<Handler>,
}

impl Screen {
    pub const fn page(name: &'static str, show: Handler) -> Self {
        Self { name, get: Some(show), post: None }
    }

    pub const fn action(name: &'static str, act: Handler) -> Self {
        Self { name, get: None, post: Some(act) }
    }

    /// A page whose form is sent to its own address.
    pub const fn form(name: &'static str, answer: Handler) -> Self {
        Self { name, get: Some(answer), post: Some(answer) }
    }
}
