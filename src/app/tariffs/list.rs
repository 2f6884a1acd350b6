//! The list of tariffs.

use indexmap::IndexSet;
use serde::Serialize;

use super::wording::{address, area_names, end_name, notice_links, tariff_links};
use crate::app::form::Link;
use crate::app::names::voltage_name;
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::inputs::{Inputs, TariffFile};
use crate::message::Message;
use crate::problem::Result;

#[derive(Serialize)]
struct Page {
    tariffs: Vec<Line>,
    /// The files that are in no notice, and give others their rows or terms.
    shared: Vec<Link>,
}

#[derive(Serialize)]
struct Line {
    link: Link,
    areas: String,
    voltages: String,
    notices: Vec<Link>,
    end: Option<String>,
}

pub fn show(visit: &Visit) -> Result<Reply> {
    let inputs = Inputs::load(&visit.root, visit.today)?;
    let (shared, own): (Vec<_>, Vec<_>) =
        TariffFile::all(&inputs).into_iter().partition(|file| file.is_only_included(&inputs));
    let page = Page {
        tariffs: own.iter().map(|file| Line::of(visit, &inputs, file)).collect(),
        shared: tariff_links(visit, shared),
    };
    visit.page("tariffs/list", page)
}

impl Line {
    fn of(visit: &Visit, inputs: &Inputs, file: &TariffFile) -> Self {
        let rows = file.members.iter().flat_map(|member| &member.rows);
        let voltages: IndexSet<Message> = rows.map(|row| voltage_name(row.voltage)).collect();
        Self {
            link: Link::new(visit, file.name, address("tariff", file)),
            areas: visit.say(area_names(file.areas())),
            voltages: visit.say(Message::joined(voltages, "、")),
            notices: notice_links(visit, file.notices(inputs)),
            end: end_name(visit, inputs, file),
        }
    }
}
