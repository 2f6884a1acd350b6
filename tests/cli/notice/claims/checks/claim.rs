//! The kinds of claim that must be met.

use crate::notice::claims::scope::Mark;
use crate::notice::claims::statement::{Cap, Turn};
use crate::notice::claims::supplier::{CHARGE_LABEL, LEVY_LABEL};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Claim {
    /// A statement that names its customers in this way.
    NamedBy(Mark),
    Price,
    SetPrice,
    Change,
    Corrected,
    Rose,
    Fell,
    Stayed,
    Mainly,
    /// The amount and the name of the cause with this id.
    Cause(&'static str),
    SetCause,
    MainCause,
    Revised,
    RevisedWithoutEffect,
    NotRevised,
    Discount,
    Charge,
    Levy,
    SubsidyPeriod,
    SubsidyWithoutEnd,
    Turned(Rate, Turn),
    CapNote(Cap),
    CapTurned(Turn),
    /// The next four are of the working.
    Cap,
    NoCap,
    CapBinds,
    CapOfRow,
    Island,
    FuelWindow,
    SpotWindow,
    DistinctLabels,
    Bill,
    BillOnASet,
    BillInAnOverview,
    BillStory,
    BillCause(&'static str),
    NewRates,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rate {
    Subsidy,
    Charge,
    Levy,
}

impl Claim {
    pub fn all() -> Vec<Self> {
        let mut all = vec![
            Self::Price,
            Self::SetPrice,
            Self::Change,
            Self::Corrected,
            Self::Rose,
            Self::Fell,
            Self::Stayed,
            Self::Mainly,
            Self::SetCause,
            Self::MainCause,
            Self::Revised,
            Self::RevisedWithoutEffect,
            Self::NotRevised,
            Self::Discount,
            Self::Charge,
            Self::Levy,
            Self::SubsidyPeriod,
            Self::SubsidyWithoutEnd,
            Self::Cap,
            Self::NoCap,
            Self::CapBinds,
            Self::CapOfRow,
            Self::Island,
            Self::FuelWindow,
            Self::SpotWindow,
            Self::DistinctLabels,
            Self::Bill,
            Self::BillOnASet,
            Self::BillInAnOverview,
            Self::BillStory,
            Self::NewRates,
        ];
        all.extend(
            [Mark::Area, Mark::Plan, Mark::Voltage, Mark::Row, Mark::Set].map(Self::NamedBy),
        );
        all.extend(["fuel-prices", "cap", "island", "market", "season"].map(Self::Cause));
        all.extend(["fixed", "own", "tax", "subsidy", "revision"].map(Self::Cause));
        all.extend(["fuel-prices", "subsidy", "charge", "levy", "rounding"].map(Self::BillCause));
        all.extend([Cap::Lacking, Cap::Exists, Cap::Binds].map(Self::CapNote));
        all.extend([Turn::Binds, Turn::Frees].map(Self::CapTurned));
        all.extend([Turn::Rises, Turn::Falls].map(|turn| Self::Turned(Rate::Levy, turn)));
        for turn in [Turn::Starts, Turn::Rises, Turn::Falls, Turn::Ends] {
            all.extend([Rate::Subsidy, Rate::Charge].map(|rate| Self::Turned(rate, turn)));
            all.push(Self::CapTurned(turn));
        }
        all
    }
}

impl Rate {
    pub fn named(name: &str) -> Self {
        match name {
            CHARGE_LABEL => Self::Charge,
            LEVY_LABEL => Self::Levy,
            _ => Self::Subsidy,
        }
    }
}
