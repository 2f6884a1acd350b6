//! The keys of a tariff, its rows and its sets.

use super::key::Holds::*;
use super::key::{Key, Unit, keys};
use crate::inputs::ranges::{self, Range};
use crate::message::msg;

keys! {
    /// The top of a tariff's file, but for its terms.
    tariff {
        NAME = "name": Text, msg!("key-tariff-name");
        AREA = "area": Choice, msg!("key-tariff-area");
        AREAS = "areas": Structure, msg!("key-tariff-area");
        /// It ends this file's tariffs, and not those that include it.
        UNTIL = "until": Month, msg!("key-tariff-until");
        SEEN_UNTIL = "seen_until": Month, msg!("key-tariff-seen-until");
        TOTAL_LABEL = "total_label": Text, msg!("key-tariff-total-label");
        MONTHS_OF_USE = "months_of_use": Flag, msg!("key-tariff-months-of-use");
        INCLUDE = "include": Structure, msg!("key-tariff-include");
        SUBSIDIES = "subsidies": Structure, msg!("key-tariff-subsidies");
        LEVY = "levy": Flag, msg!("key-tariff-levy");
        CAPPED = "capped": Flag, msg!("key-tariff-capped");
        ROW = "row": Structure, msg!("key-tariff-row");
        SET = "set": Structure, msg!("key-tariff-set");
    }

    /// A `[[row]]`, which is also dated and has a provenance.
    row {
        ID = "id": Text, msg!("key-block-id");
        LABEL = "label": Text, msg!("key-row-label");
        GROUP = "group": Text, msg!("key-row-group");
        NOTE = "note": Text, msg!("key-block-note");
        VOLTAGE = "voltage": Choice, msg!("key-row-voltage");
        CAPPED = "capped": Flag, msg!("key-tariff-capped");
        DEEMED_KWH = "deemed_kwh":
            Number(ranges::DEEMED_KWH, Unit::Kwh), msg!("key-row-deemed-kwh");
        HALF_OF = "half_of": Choice, msg!("key-row-half-of");
    }

    /// A `[[set]]`, which is also dated.
    set {
        ID = "id": Text, msg!("key-block-id");
        LABEL = "label": Text, msg!("key-set-label");
        MAIN_LABEL = "main_label": Text, msg!("key-set-main-label");
        NOTE = "note": Text, msg!("key-block-note");
        PARAMETERS_OF = "parameters_of": Month, msg!("key-set-parameters-of");
        SUBSIDY_DELAY = "subsidy_delay":
            Number(Range::new(1, 3, 0), Unit::None), msg!("key-set-subsidy-delay");
        MARKET_DELAY = "market_delay":
            Number(Range::new(-3, 3, 0), Unit::None), msg!("key-set-market-delay");
    }
}
