//! What a page tells some of its readers.

use super::month::Month;
use super::supplier::Sen;

pub struct Statement {
    /// The words that name its customers. There are none if it is for everyone.
    pub whom: String,
    pub fact: Fact,
    /// The sentence or the line that it was read from.
    pub source: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Fact {
    Price(Month, Sen),
    Change(Sen),
    Corrected {
        old: Sen,
        new: Sen,
    },
    Story(Story),
    /// The name and the amount of every cause.
    Parts(Vec<(String, Sen)>),
    /// Its name, or nothing for a dash.
    MainCause(Option<String>),
    /// What the subsidies take off the price.
    Discount(Sen),
    Charge(Sen),
    ChargeChange(Sen),
    Levy(Sen),
    Subsidy {
        name: String,
        month: Month,
        rate: Sen,
        first: Option<Month>,
        last: Option<Month>,
    },
    /// A subsidy, a charge per kW or the levy has another rate than last month.
    Turned {
        name: String,
        turn: Turn,
        before: Sen,
        now: Sen,
    },
    Cap {
        term: String,
        cap: Cap,
    },
    CapTurned {
        term: String,
        turn: Turn,
    },
    Revised,
}

/// A sentence on why a price or a bill moved. Each cause is given as its subject and its verb.
#[derive(Clone, Debug, PartialEq)]
pub struct Story {
    /// The sign of the change.
    pub direction: Sen,
    /// What decided it, or all that cancelled out.
    pub along: Vec<String>,
    pub against: Vec<String>,
    /// Whether it says 主に.
    pub mainly: bool,
    /// Whether the amounts follow it, for all its customers.
    pub has_amounts: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Turn {
    Starts,
    Rises,
    Falls,
    Ends,
    Binds,
    Frees,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cap {
    Lacking,
    Exists,
    Binds,
}

impl Turn {
    /// Of a rate or a cap, which is zero where there is none.
    pub fn between(before: i64, now: i64) -> Option<Self> {
        match (before, now) {
            _ if before == now => None,
            (0, _) => Some(Self::Starts),
            (_, 0) => Some(Self::Ends),
            _ if before < now => Some(Self::Rises),
            _ => Some(Self::Falls),
        }
    }
}
