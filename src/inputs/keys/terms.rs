//! The keys of a tariff's terms, and of a plan's rates.

use super::key::Holds::*;
use super::key::{Key, Unit, keys};
use crate::inputs::notation;
use crate::inputs::ranges::{self, Range};
use crate::message::msg;

keys! {
    /// What a term of any kind may state.
    any_term {
        NONE = "none": Flag, msg!("term-none");
        ROWS = "rows": Structure, msg!("term-rows");
        TEXT = "text": Paragraphs, msg!("term-text");
        SUPERSEDED_IN = "superseded_in": Month, msg!("term-superseded-in");
        /// It counts only in the version that starts in that month, and so not in a copy.
        WINDOW_MOVED_IN = "window_moved_in": Month, msg!("term-window-moved-in");
    }

    /// The terms that a user names: `[[fixed]]` and `[[term]]`.
    named_term {
        ID = "id": Text, msg!("term-id");
        LABEL = "label": Text, msg!("term-label");
        PER = "per": Choice, msg!("term-per");
    }

    /// `[[fuel]]` and `[[island]]`.
    fuel_term {
        WINDOW = "window": Notation(notation::window), msg!("term-window");
        WEIGHTS = "weights": Number(ranges::WEIGHT, Unit::None), msg!("term-weight");
        AVERAGE = "average": Structure, msg!("term-average-fuel-price");
        BASE_PRICE = "base_price": Number(ranges::FUEL_PRICE, Unit::YenPerKilolitre), msg!("term-base-fuel-price");
        CAP = "cap": Number(ranges::FUEL_PRICE, Unit::YenPerKilolitre), msg!("term-cap");
        BASE_UNITS = "base_units": Number(ranges::BASE_UNIT, Unit::YenPerKwh), msg!("term-base-unit");
    }

    /// `[[market]]`, which also has the keys of `spot_scope`.
    market_term {
        BANDS = "bands": Structure, msg!("term-bands");
        BASE_PRICE = "base_price": Number(ranges::SPOT_PRICE, Unit::YenPerKwh), msg!("term-base-market-price");
        DEAD_BAND = "dead_band": Number(ranges::SPOT_PRICE, Unit::YenPerKwh), msg!("term-dead-band");
        COEFFICIENTS = "coefficients": Number(ranges::WEIGHT, Unit::None), msg!("term-coefficient");
        SEASONS = "seasons": Structure, msg!("term-seasons");
    }

    /// One of a market term's `bands`, which also has the keys of `spot_times`.
    market_band {
        ID = "id": Text, msg!("term-id");
        LABEL = "label": Text, msg!("term-name");
        WEIGHT = "weight": Number(ranges::WEIGHT, Unit::None), msg!("term-band-weight");
    }

    /// One of any `seasons`, which also has the key whose value it replaces.
    season {
        LABEL = "label": Text, msg!("term-name");
        MONTHS = "months": Notation(notation::months_of_the_year), msg!("term-season-months");
    }

    /// Whose spot prices are averaged, and of which days.
    spot_scope {
        AREA = "area": Choice, msg!("term-area");
        WINDOW = "window": Notation(notation::window), msg!("term-window");
    }

    /// Which half hours of those days.
    spot_times {
        HOURS = "hours": Notation(notation::hours), msg!("term-hours");
        WEEKDAYS = "weekdays": Notation(notation::weekdays), msg!("term-weekdays");
        DAYS_OFF = "days_off": Choice, msg!("term-days-off");
        OTHER_THAN = "other_than": Structure, msg!("term-other-than");
    }

    /// A `window`. Only one of spot prices has a last day.
    price_window {
        MONTHS = "months": Number(Range::new(1, 12, 0), Unit::None), msg!("term-window-months");
        LAG = "lag": Number(Range::new(0, ranges::MAX_LAG as i64, 0), Unit::None), msg!("term-window-lag");
        ENDS_ON = "ends_on": Number(Range::new(1, 31, 0), Unit::None), msg!("term-last-day");
    }

    fixed_term {
        AMOUNTS = "amounts": Number(ranges::FIXED, Unit::YenPerKwh), msg!("term-amount");
    }

    tax_term {
        RATE = "rate": Number(ranges::PERCENT, Unit::Percent), msg!("term-tax-rate");
        ROUNDING = "rounding": Choice, msg!("term-tax-rounding");
        SUBSIDY_ROUNDING = "subsidy_rounding": Choice, msg!("term-subsidy-rounding");
    }

    /// `[[term]]`.
    formula_term {
        FORMULA = "formula": Paragraphs, msg!("term-formula");
        VALUES = "values": Structure, msg!("term-values");
        REPLACES = "replaces": Structure, msg!("term-replaces");
    }

    /// One of a formula's `values`, which also has one key of `definition`.
    named_value {
        LABEL = "label": Text, msg!("term-name");
        UNIT = "unit": Text, msg!("term-unit");
        WINDOW = "window": Notation(notation::window), msg!("term-window");
    }

    /// Where such a value gets its number.
    definition {
        VALUE = "value": Number(ranges::VALUE, Unit::None), msg!("term-source-number");
        BY_ROW = "by_row": Number(ranges::VALUE, Unit::None), msg!("term-source-by-row");
        BY_AREA = "by_area": Number(ranges::VALUE, Unit::None), msg!("term-source-by-area");
        FORMULA = "formula": Paragraphs, msg!("term-source-formula");
        FUEL = "fuel": Choice, msg!("term-source-fuel");
        SPOT = "spot": Structure, msg!("term-average-market-price");
        SERIES = "series": Choice, msg!("term-source-monthly");
    }

    /// The top of a plan's file.
    plan_file {
        NAME = "name": Text, msg!("plans-name");
        RATES = "rates": Structure, msg!("plans-rates");
        SEEN_UNTIL = "seen_until": Month, msg!("plans-seen-until");
    }

    /// `[[rates]]`.
    plan_rates {
        BASIC = "basic": Structure, msg!("plans-basic");
        MINIMUM = "minimum": Structure, msg!("plans-minimum");
        TIERS = "tiers": Structure, msg!("plans-tiers");
        TIMES = "times": Structure, msg!("plans-times");
        DIRECT_DEBIT = "direct_debit": Number(ranges::CHARGE, Unit::Yen), msg!("plans-discount");
        DIRECT_DEBIT_NOTE = "direct_debit_note": Text, msg!("plans-discount-note");
    }

    basic_charge {
        PER = "per": Choice, msg!("plans-basic-per");
        PRICE = "price": Number(ranges::CHARGE, Unit::Yen), msg!("plans-basic-price");
        POWER_FACTOR_BASE = "power_factor_base": Number(ranges::PERCENT, Unit::Percent), msg!("plans-power-factor");
    }

    minimum_charge {
        KWH = "kwh": Number(ranges::KWH, Unit::Kwh), msg!("plans-minimum-kwh");
        PRICE = "price": Number(ranges::CHARGE, Unit::Yen), msg!("plans-minimum-price");
        ROW = "row": Choice, msg!("plans-minimum-row");
    }

    /// What a tier and a time of use both have.
    energy_rate {
        PRICE = "price": Number(ranges::ENERGY_PRICE, Unit::YenPerKwh), msg!("term-amount");
        SEASONS = "seasons": Structure, msg!("term-seasons");
    }

    tier {
        UP_TO = "up_to": Number(ranges::KWH, Unit::Kwh), msg!("plans-tier-up-to");
    }

    time_of_use {
        ID = "id": Text, msg!("term-id");
        LABEL = "label": Text, msg!("term-name");
        ROW = "row": Choice, msg!("plans-time-adjusted-by");
    }
}
