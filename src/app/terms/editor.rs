//! The page on which a term or a plan is changed, as `terms/editor.html` prints it.

use serde::Serialize;

use super::outline::Part;
use super::prices::{self, Prices};
use crate::app::form::Link;
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::message::{Message, msg};
use crate::problem::Result;

#[derive(Serialize)]
pub struct Editor {
    back: Link,
    heading: String,
    /// A sentence on the other tariffs that a change reaches.
    warning: Option<String>,
    /// A sentence on the number that the address has filled in.
    pub proposed: Option<String>,
    pub actions: Vec<Link>,
    /// Where the form is sent, with what it is about.
    address: String,
    pub parts: Vec<Part>,
    pub button: String,
    /// What stands beside the form. The address with `-prices` after its name keeps it up to date.
    pub prices: Option<Prices>,
}

impl Editor {
    pub fn new(visit: &Visit, heading: Message, address: String, back: Link) -> Self {
        Self {
            back,
            heading: visit.say(heading),
            warning: None,
            proposed: None,
            actions: Vec::new(),
            address,
            parts: Vec::new(),
            button: visit.say(msg!("page-save")),
            prices: None,
        }
    }

    pub fn shared_with(self, visit: &Visit, names: &[&str]) -> Self {
        let warning = msg!("page-term-is-shared", names = names.join("、"));
        Self { warning: (!names.is_empty()).then(|| visit.say(warning)), ..self }
    }

    pub fn show(self, visit: &Visit) -> Result<Reply> {
        visit.page(if prices::is_live(visit) { "terms/prices" } else { "terms/editor" }, self)
    }
}
