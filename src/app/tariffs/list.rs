//! The list of tariffs.

use serde::Serialize;

use super::file::{Link, TariffFile};
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::inputs::Inputs;
use crate::pricing::Period;
use crate::problem::Result;

#[derive(Default, Serialize)]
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
    let files = TariffFile::all(&inputs);
    let mut page = Page::default();
    for file in &files {
        let line = Line::of(visit, &inputs, file);
        if line.notices.is_empty() && files.iter().any(|other| other.draws_on(file)) {
            page.shared.push(line.link);
        } else {
            page.tariffs.push(line);
        }
    }
    visit.page("tariffs/list", page)
}

impl Line {
    fn of(visit: &Visit, inputs: &Inputs, file: &TariffFile) -> Self {
        let last = file.last_month(inputs);
        Self {
            link: file.link(),
            areas: visit.say(file.area_names()),
            voltages: visit.say(file.voltage_names()),
            notices: file.notices(inputs).into_iter().map(Link::to_notice).collect(),
            end: file.period_name(Period { last, ..Period::ALWAYS }).map(|end| visit.say(end)),
        }
    }
}
