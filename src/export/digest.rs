//! The short form of a published notice, for an e-mail or for someone else's page.

use chrono::NaiveDate;
use serde::Serialize;

use super::issued::Issued;
use crate::archive::ListedRow;
use crate::archive::old_accounts;
use crate::archive::prices::{Prices, SUBSIDY, figure_of};
use crate::notice::account::{Account, Accounts, Telling};
use crate::notice::{Absent, Document, Templates, japanese};
use crate::pricing::{FigureId, Quantity, RowFigure};
use crate::problem::Result;

/// What `export.xml` can read.
#[derive(Serialize)]
struct Digest<'a> {
    month: String,
    name: &'a str,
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
    tariffs: Vec<TariffDigest<'a>>,
    /// What the frame of a revision notice says. The editions of releases up to 0.3 have none.
    revision: Option<&'a serde_json::Value>,
    registration: Option<&'a str>,
    contact: &'a [String],
    /// The address of the notice on the site.
    link: Option<String>,
}

/// A correction or a withdrawal.
#[derive(Serialize)]
struct Event<'a> {
    date: String,
    reason: &'a str,
}

#[derive(Serialize)]
struct TariffDigest<'a> {
    /// It is null outside an overview.
    name: Option<&'a str>,
    /// Whether it joins an overview this month.
    joins: bool,
    total_name: &'a str,
    /// Whether its terms are stated without tax, which the total then adds.
    adds_tax: bool,
    /// The names of the terms that a later notice announces.
    later_terms: Vec<&'a str>,
    classes: Vec<Line<'a>>,
}

/// A class with its account.
#[derive(Serialize)]
struct Line<'a> {
    #[serde(flatten)]
    account: &'a Account,
    /// What the subsidies take off its price, if anything.
    subsidy: Option<FigureId>,
    before_tax: Option<FigureId>,
    /// Those that are known, of a row whose total is not.
    components: Vec<Component<'a>>,
}

#[derive(Serialize)]
struct Component<'a> {
    name: &'a str,
    id: FigureId,
}

pub fn compose(notice: &Issued, templates: &Templates) -> Result<Document> {
    let edition = &notice.edition;
    let tariffs = Prices::all(edition);
    let accounts = edition
        .accounts()
        .unwrap_or_else(|| old_accounts::of(edition, &tariffs, notice.follows_another));
    let gist = edition.gist.as_ref();
    let imprint = gist.and_then(|gist| gist.imprint.clone()).unwrap_or_default();
    let digest = Digest {
        revision: gist.and_then(|gist| gist.revision.as_ref()),
        registration: imprint.registration.as_deref(),
        contact: &imprint.contact,
        link: imprint.site_url.as_ref().map(|site| format!("{site}{}/", edition.address())),
        month: edition.listing.month_name(edition.month),
        name: &edition.listing.name,
        publisher: &edition.listing.publisher,
        audience: gist.and_then(|gist| gist.audience.as_deref()),
        sample: edition.listing.sample,
        minus: if gist.is_none_or(|gist| gist.minus == "▲") { "▲" } else { "−" },
        first_month: gist.is_some_and(|gist| gist.first_month),
        withdrawals: notice.withdrawals.iter().map(Event::of).collect(),
        reissues: notice.reissues.iter().map(Event::of).collect(),
        told: Telling::of(&accounts),
        tariffs: tariffs.iter().map(|prices| TariffDigest::of(prices, &accounts)).collect(),
    };
    let context = serde_json::to_value(&digest).expect("a context has only text as keys");
    let lookup = |id: &str| edition.value(id).ok_or(Absent::Unknown);
    templates.document("export.xml", &context, digest.minus, &lookup)
}

impl<'a> Event<'a> {
    fn of((date, reason): &'a (NaiveDate, String)) -> Self {
        Self { date: japanese::date(*date), reason }
    }
}

impl<'a> TariffDigest<'a> {
    fn of(prices: &'a Prices, accounts: &'a Accounts) -> Self {
        let lines = accounts.of_tariff(prices.id).filter_map(|account| {
            let row = prices.listing.rows.iter().find(|row| row.id == account.class.row)?;
            Some(Line::of(prices, row, account))
        });
        Self {
            name: prices.branch.part.is_some().then_some(&prices.names.name),
            joins: prices.names.joins,
            total_name: &prices.names.total_name,
            adds_tax: prices.adds_tax(),
            later_terms: prices.listing.announced_later.iter().map(|it| &*it.label).collect(),
            classes: lines.collect(),
        }
    }
}

impl<'a> Line<'a> {
    fn of(prices: &'a Prices, row: &ListedRow, account: &'a Account) -> Self {
        // The customers of a set that has ended pay the main prices.
        let set = prices.sets().flatten().find(|set| account.class.set.as_deref() == Some(set));
        let known = |figure: RowFigure| {
            let price = prices.price(row, figure.clone(), set)?;
            let is_told = !price.is_zero() || figure != RowFigure::Subsidy;
            is_told.then(|| prices.branch_of(set).id(Quantity::of_row(&row.id, figure)))
        };
        let components = prices.components().filter(|component| !component.per_kw);
        let components = components.filter_map(|component| {
            Some(Component { name: component.name, id: known(figure_of(component.id))? })
        });
        Self {
            account,
            subsidy: known(figure_of(SUBSIDY)),
            before_tax: known(RowFigure::BeforeTax).filter(|_| !account.class.is_later),
            components: components
                .filter(|_| account.facts.price.is_none() && !account.class.is_later)
                .collect(),
        }
    }
}
