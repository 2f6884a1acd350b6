//! The short form of a published notice, for an e-mail or for someone else's page.

use chrono::NaiveDate;
use indexmap::IndexSet;
use rust_decimal::Decimal;
use serde::Serialize;

use super::draft_mark::mark_each_line;
use super::issued::Issued;
use crate::archive::ListedRow;
use crate::archive::old_accounts;
use crate::archive::prices::{Prices, SUBSIDY, figure_of};
use crate::inputs::Brand;
use crate::notice::account::{Account, Accounts, Telling};
use crate::notice::{Absent, Document, Event, Imprint, Templates};
use crate::pricing::{Area, FigureId, Quantity, RowFigure, TAX};
use crate::problem::Result;

/// What the id of a price ends with for its value before the last correction.
const SUPERSEDED: &str = ".superseded";

/// What `export.xml` and `slip.xml` can read.
#[derive(Serialize)]
pub struct Digest<'a> {
    #[serde(skip)]
    notice: &'a Issued,
    month: String,
    /// The notice's, or that of the tariffs that are exported without its others.
    name: String,
    /// The notice's name in the second case.
    part_of: Option<&'a str>,
    /// For slips: whether the whole export has one tariff, whose name may then go without saying.
    is_sole_tariff: bool,
    publisher: &'a str,
    audience: Option<&'a str>,
    sample: bool,
    minus: &'static str,
    first_month: bool,
    /// Oldest first.
    withdrawals: Vec<Event<'a>>,
    reissues: Vec<Event<'a>>,
    told: Telling,
    /// A revision has none.
    tariffs: Vec<TariffDigest>,
    /// What the frame of a revision notice says. The editions of releases up to 0.3 have none.
    revision: Option<&'a serde_json::Value>,
    registration: Option<String>,
    contact: Vec<String>,
    /// The address of the notice on the site.
    link: Option<String>,
}

#[derive(Serialize)]
struct TariffDigest {
    /// It is null outside an overview.
    name: Option<String>,
    /// Its name in any notice.
    own_name: String,
    /// Whether it joins an overview this month.
    joins: bool,
    total_name: String,
    /// Whether its terms are stated without tax, which the total then adds.
    adds_tax: bool,
    /// Whether its totals include tax, which a later notice may be left to add.
    includes_tax: bool,
    /// The names of the terms that a later notice announces.
    later_terms: Vec<String>,
    classes: Vec<Line>,
}

/// A class with its account.
#[derive(Serialize)]
struct Line {
    #[serde(flatten)]
    account: Account,
    /// What the subsidies take off its price, if anything.
    subsidy: Option<FigureId>,
    before_tax: Option<FigureId>,
    /// Those that are known, of a row whose total is not.
    components: Vec<Component>,
    /// The price that the last correction replaced.
    superseded: Option<String>,
}

#[derive(Serialize)]
struct Component {
    name: String,
    id: FigureId,
    lacks_tax: bool,
}

impl<'a> Digest<'a> {
    /// `settings` stand in where the edition did not record who issued it.
    pub fn of(notice: &'a Issued, settings: Option<&Brand>) -> Self {
        let edition = &notice.edition;
        let tariffs = notice.tariffs();
        let mut accounts = edition
            .accounts()
            .unwrap_or_else(|| old_accounts::of(edition, &tariffs, notice.follows_another));
        if let Some(only) = &notice.only {
            accounts.classes.retain(|account| only.contains(&account.class.tariff));
            accounts.bills.clear();
        }
        let gist = edition.gist.as_ref();
        let imprint = imprint(notice, settings);
        let address = format!("{}/{}", edition.address(), anchor(notice, &tariffs));
        Self {
            notice,
            revision: gist.and_then(|gist| gist.revision.as_ref()),
            registration: imprint.registration,
            contact: imprint.contact,
            link: imprint.site_url.map(|site| site + &address),
            month: edition.listing.month_name(edition.month),
            name: match notice.only {
                Some(_) => common_name(&tariffs, &accounts),
                None => edition.listing.name.clone(),
            },
            part_of: notice.only.is_some().then_some(&edition.listing.name),
            is_sole_tariff: false,
            publisher: &edition.listing.publisher,
            audience: gist.and_then(|gist| gist.audience.as_deref()),
            sample: edition.listing.sample,
            minus: if gist.is_none_or(|gist| gist.minus == "▲") { "▲" } else { "−" },
            first_month: gist.is_some_and(|gist| gist.first_month),
            withdrawals: events(&notice.withdrawals),
            reissues: events(&notice.reissues),
            told: Telling::of(&accounts),
            tariffs: tariffs.iter().map(|prices| TariffDigest::of(prices, &accounts)).collect(),
        }
    }

    /// Without the classes that get their message from another notice.
    pub fn for_slips(mut self, is_sole_tariff: bool) -> Self {
        for tariff in &mut self.tariffs {
            tariff.classes.retain(|line| {
                let class = &line.account.class;
                !self.notice.is_repeat(&class.tariff, &class.row, class.set.as_deref())
            });
        }
        Self { is_sole_tariff, ..self }
    }

    pub fn document(&self, template: &str, templates: &Templates) -> Result<Document> {
        let edition = &self.notice.edition;
        let context = serde_json::to_value(self).expect("a context has only text as keys");
        let replaced = |id: &str| edition.replaced.get(id.strip_suffix(SUPERSEDED)?).copied();
        let lookup = |id: &str| edition.value(id).or_else(|| replaced(id)).ok_or(Absent::Unknown);
        let mut document = templates.document(template, &context, self.minus, &lookup)?;
        if self.notice.is_draft {
            mark_each_line(&mut document);
        }
        Ok(document)
    }
}

fn events(dated: &[(NaiveDate, String)]) -> Vec<Event<'_>> {
    dated.iter().map(|(date, reason)| Event::of(Some(*date), reason)).collect()
}

/// The settings' contact is not that of a notice in another's name.
fn imprint(notice: &Issued, settings: Option<&Brand>) -> Imprint {
    let edition = &notice.edition;
    let recorded = edition.gist.as_ref().and_then(|gist| gist.imprint.clone());
    let own = settings.filter(|it| it.publisher.as_ref() == Some(&edition.listing.publisher));
    recorded.or_else(|| own.map(Imprint::of)).unwrap_or_default()
}

/// What makes a link land on the area of a single tariff from an overview.
fn anchor(notice: &Issued, tariffs: &[Prices]) -> String {
    let ([tariff], Some(_)) = (tariffs, &notice.only) else { return String::new() };
    let name = tariff.names.area.as_deref().unwrap_or_default();
    let area = Area::supplied().find(|area| name.starts_with(area.japanese()));
    area.map(|area| format!("#{}", area.key())).unwrap_or_default()
}

/// The plan that several areas share, or else each tariff's name.
fn common_name(tariffs: &[Prices], accounts: &Accounts) -> String {
    let plans: IndexSet<&str> = accounts.classes.iter().map(|it| &*it.class.plan).collect();
    if tariffs.len() > 1 && plans.len() == 1 && !plans[0].is_empty() {
        return plans[0].into();
    }
    Vec::from_iter(tariffs.iter().map(|tariff| &*tariff.names.name)).join("、")
}

impl TariffDigest {
    fn of(prices: &Prices, accounts: &Accounts) -> Self {
        let lines = accounts.of_tariff(prices.id).filter_map(|account| {
            let row = prices.listing.rows.iter().find(|row| row.id == account.class.row)?;
            let superseded = superseded(prices, row, account, accounts);
            Some(Line { superseded, ..Line::of(prices, row, account) })
        });
        let later = &prices.listing.announced_later;
        Self {
            name: prices.branch.part.is_some().then(|| prices.names.name.clone()),
            own_name: prices.names.name.clone(),
            joins: prices.names.joins,
            total_name: prices.names.total_name.clone(),
            adds_tax: prices.adds_tax(),
            includes_tax: later.iter().all(|term| term.id != TAX),
            later_terms: later.iter().map(|term| term.label.clone()).collect(),
            classes: lines.collect(),
        }
    }
}

impl Line {
    fn of(prices: &Prices, row: &ListedRow, account: &Account) -> Self {
        // The customers of a set that has ended pay the main prices.
        let set = prices.sets().flatten().find(|set| account.class.set.as_deref() == Some(set));
        let known = |figure: RowFigure| {
            let price = prices.price(row, figure.clone(), set)?;
            let is_told = !price.is_zero() || figure != RowFigure::Subsidy;
            is_told.then(|| prices.branch_of(set).id(Quantity::of_row(&row.id, figure)))
        };
        let components = prices.components().filter(|component| !component.per_kw);
        let components = components.filter_map(|component| {
            Some(Component {
                name: component.name.into(),
                id: known(figure_of(component.id))?,
                lacks_tax: prices.adds_tax() && component.id != SUBSIDY,
            })
        });
        Self {
            account: account.clone(),
            subsidy: known(figure_of(SUBSIDY)),
            before_tax: known(RowFigure::BeforeTax).filter(|_| !account.class.is_later),
            components: components
                .filter(|_| account.facts.price.is_none() && !account.class.is_later)
                .collect(),
            superseded: None,
        }
    }
}

/// The id of a class's price before the last correction, if that changed it and was the same for all the class.
fn superseded(prices: &Prices, row: &ListedRow, own: &Account, all: &Accounts) -> Option<String> {
    let edition = prices.edition;
    let id = &own.facts.price.as_ref()?.id;
    let old = *edition.replaced.get(id).filter(|_| edition.reason.is_some())?;
    // The main prices' class holds every set that has no class of its own, and those that are gone.
    let present = prices.sets().flatten().map(|set| prices.total_id(row, Some(set)).to_string());
    let in_a_set = format!("{id}@");
    let is_in_a_set =
        |key: &String| key.strip_prefix(&in_a_set).is_some_and(|it| !it.contains('.'));
    let has_a_class =
        |key: &String| all.classes.iter().flat_map(|it| &it.facts.price).any(|it| it.id == *key);
    let before = |key: &str| -> Option<Decimal> {
        edition.replaced.get(key).copied().or_else(|| edition.value(key))
    };
    let sets = present.chain(edition.replaced.keys().cloned());
    let mut within = sets.filter(|key| is_in_a_set(key) && !has_a_class(key));
    within.all(|key| before(&key) == Some(old)).then(|| format!("{id}{SUPERSEDED}"))
}
