//! How the archive's pages name a notice's month.

use serde::Serialize;

use crate::app::reply::encoded;
use crate::app::visit::Visit;
use crate::inputs::Inputs;
use crate::message::id_or_label;
use crate::notice::japanese;
use crate::pricing::Month;

/// One notice in one month, as a page names it and links to it.
#[derive(Serialize)]
pub struct Issue {
    pub month: Month,
    month_name: String,
    pub notice: String,
    /// The notice's id, as a part of an address.
    link: String,
    name: String,
}

impl Issue {
    pub fn new(visit: &Visit, inputs: &Inputs, id: &str, month: Month) -> Self {
        let notice = inputs.notice(id).ok();
        let month_name = match notice {
            Some(notice) => japanese::tariff_month(month, notice.month_kind()),
            None => japanese::billing_month(month),
        };
        Self {
            month,
            month_name: visit.say(id_or_label(&month.to_string(), &month_name)),
            notice: id.into(),
            link: encoded(id),
            name: notice.map_or(id, |notice| notice.name_in(month)).into(),
        }
    }
}
