//! Deleting what was made by mistake. The page says what will go and asks, or says why it must stay.

use serde::Serialize;

use super::form::query;
use super::reply::{Reply, encoded};
use super::screen::Screen;
use super::visit::Visit;
use super::words::Worded;
use crate::change::notices::{DeleteBill, DeleteCase, DeleteNotice, DeletePart};
use crate::change::tariffs::{DeleteTariff, RemoveArea, RemoveRow};
use crate::change::terms::DeletePlan;
use crate::change::{Change, Foretold};
use crate::inputs::typed;
use crate::message::{Message, msg};
use crate::pricing::Area;
use crate::problem::Result;

pub const SCREENS: &[Screen] = &[Screen::form("delete", page)];

/// The fields that say what is deleted.
const SUBJECT: [&str; 8] = ["kind", "id", "tariff", "area", "row", "bill", "part", "case"];

/// Where a deletion stands in the app.
struct Surroundings {
    title: Message,
    tab: &'static str,
    /// The page that it is reached from.
    back: String,
    /// The page to go to once it is done.
    then: String,
}

#[derive(Serialize)]
struct Page {
    title: String,
    tab_name: &'static str,
    back: String,
    query: String,
    obstacles: Vec<Worded>,
    consequences: Vec<String>,
}

fn page(visit: &Visit) -> Result<Reply> {
    let id = visit.field("id").to_owned();
    let own = |page: &str| format!("{page}?id={}", encoded(visit.field("id")));
    let whole = |title, tab: &'static str, back, list: &str| Surroundings {
        title,
        tab,
        back,
        then: format!("{list}?done=deleted"),
    };
    let part = |title, tab, page| Surroundings {
        title,
        tab,
        back: own(page),
        then: own(page) + "&done=deleted",
    };
    match visit.field("kind") {
        "tariff" => {
            let around = whole(msg!("delete-tariff"), "tariffs", own("tariff"), "tariffs");
            around.ask(visit, DeleteTariff { tariff: id })
        }
        "area" => {
            let Some(area) = Area::supplied().find(|it| it.key() == visit.field("area")) else {
                return visit.go(&own("tariff"));
            };
            part(msg!("delete-area"), "tariffs", "tariff")
                .ask(visit, RemoveArea { tariff: id, area })
        }
        "row" => {
            let change = RemoveRow { tariff: id, row: visit.field("row").into() };
            part(msg!("delete-row"), "tariffs", "tariff").ask(visit, change)
        }
        "plan" => {
            let around = whole(msg!("delete-plan"), "tariffs", "plans".into(), "plans");
            around.ask(visit, DeletePlan { id })
        }
        "notice" => {
            let around = whole(msg!("delete-notice"), "notices", own("notice"), "notices");
            around.ask(visit, DeleteNotice { notice: id })
        }
        "bill" => {
            let tariff = visit.has("tariff").then(|| visit.field("tariff").to_owned());
            let bill = typed::month(visit.field("bill")).ok();
            let change = DeleteBill { notice: id, tariff, bill };
            part(msg!("delete-bill"), "notices", "notice").ask(visit, change)
        }
        "case" => {
            let [within, case] = ["part", "case"].map(|name| visit.field(name).to_owned());
            let change = DeleteCase { notice: id, part: within, case };
            part(msg!("delete-case"), "notices", "revision-notice").ask(visit, change)
        }
        "part" => {
            let change = DeletePart { notice: id, part: visit.field("part").into() };
            part(msg!("delete-part"), "notices", "revision-notice").ask(visit, change)
        }
        _ => visit.go("notices"),
    }
}

impl Surroundings {
    /// The page is the question, so its button needs no second yes to what it says.
    fn ask(self, visit: &Visit, change: impl Change) -> Result<Reply> {
        let (consequences, obstacles) = match visit.shared_workspace()?.suppose(&change) {
            Ok(supposed) => (supposed.consequences, Vec::new()),
            Err(error) => (Vec::new(), error.problems),
        };
        if visit.form.is_post && obstacles.is_empty() && visit.submit(&Foretold(change)).is_some() {
            return visit.go(&self.then);
        }
        let page = Page {
            title: visit.say(self.title),
            tab_name: self.tab,
            back: self.back,
            query: query(visit, &SUBJECT),
            obstacles: visit.problems(&obstacles),
            consequences: consequences.into_iter().map(|line| visit.say(line)).collect(),
        };
        visit.page("delete", page)
    }
}
