//! The keys of fuel prices, spot means, the levy, subsidies, series, days off and stated prices.

use super::key::Holds::*;
use super::key::{Key, Unit, keys};
use crate::inputs::ranges;
use crate::message::msg;
use crate::pricing::{Fuel, Voltage};

keys! {
    /// The top of `fuel-prices.toml`.
    fuel_prices_file {
        AVERAGES = "average": Structure, msg!("key-import-prices");
    }

    /// The prices of a window, or of a correction to it.
    import_prices {
        CRUDE = "crude": Number(ranges::FUEL_PRICE, Unit::YenPerKilolitre), msg!("crude");
        LNG = "lng": Number(ranges::FUEL_PRICE, Unit::YenPerTonne), msg!("lng");
        COAL = "coal": Number(ranges::FUEL_PRICE, Unit::YenPerTonne), msg!("coal");
    }

    window_average {
        WINDOW = "window": Text, msg!("key-average-window");
        CORRECTIONS = "corrections": Structure, msg!("key-average-corrections");
    }

    price_correction {
        ON = "on": Date, msg!("key-corrected-on");
    }

    /// The top of `spot-prices.toml`.
    spot_prices_file {
        MEANS = "mean": Structure, msg!("key-spot-means");
    }

    spot_mean {
        AREA = "area": Choice, msg!("key-mean-area");
        FROM = "from": Date, msg!("key-mean-from");
        UNTIL = "until": Date, msg!("key-mean-until");
        HOURS = "hours": Text, msg!("key-mean-hours");
        WEEKDAYS = "weekdays": Text, msg!("key-mean-weekdays");
        DAYS_OFF = "days_off": Structure, msg!("key-listed-days-off");
        OTHER_TIME = "other_time": Flag, msg!("key-mean-other-time");
        PRICE = "price": Number(ranges::SPOT_MEAN, Unit::YenPerKwh), msg!("key-spot-means");
    }

    /// What an import notes beside a mean, to prove it.
    spot_evidence {
        SLOTS = "slots": Number(ranges::KWH, Unit::None), msg!("key-mean-slots");
        SUM = "sum": Number(ranges::TOTAL, Unit::None), msg!("key-mean-sum");
        SHA256 = "sha256": Structure, msg!("key-mean-hashes");
    }

    /// What the blocks of the levy and of a subsidy share.
    billed {
        MONTHS = "months": Text, msg!("key-billed-months");
    }

    /// The top of `levy.toml`.
    levy_file {
        YEARS = "levy": Structure, msg!("key-levy-rate");
    }

    levy_year {
        RATE = "rate": Number(ranges::RATE, Unit::YenPerKwh), msg!("key-levy-rate");
    }

    /// The top of a file in `subsidies`.
    subsidy_file {
        NAME = "name": Text, msg!("key-subsidy-name");
        URL = "url": Text, msg!("key-subsidy-url");
        VOLTAGES = "voltages": Structure, msg!("key-subsidy-voltages");
        FROM = "from": Month, msg!("key-subsidy-from");
        UNTIL = "until": Month, msg!("key-subsidy-until");
        KNOWN_UNTIL = "known_until": Month, msg!("key-known-until");
        RATES = "rate": Structure, msg!("key-subsidy-rates");
    }

    subsidy_rate {
        LOW = "low": Number(ranges::RATE, Unit::YenPerKwh), msg!("key-low");
        HIGH = "high": Number(ranges::RATE, Unit::YenPerKwh), msg!("key-high");
        EXTRA_HIGH = "extra-high": Number(ranges::RATE, Unit::YenPerKwh), msg!("key-extra-high");
        NONE = "none": Flag, msg!("key-subsidy-none");
        /// The voltages that the block's months have not been entered for.
        UNKNOWN = "unknown": Structure, msg!("key-subsidy-unknown");
    }

    /// The top of a file in `series`.
    series_top {
        NAME = "name": Text, msg!("key-list-name");
        UNIT = "unit": Text, msg!("key-series-unit");
        VALUES = "values": Structure, msg!("key-series-value");
    }

    /// An entry of a series that is written as a table.
    series_entry {
        VALUE = "value": Number(ranges::VALUE, Unit::None), msg!("key-series-value");
    }

    /// The top of a file in `days-off`.
    days_off_file {
        NAME = "name": Text, msg!("key-list-name");
        FROM = "from": Month, msg!("key-from");
        KNOWN_UNTIL = "known_until": Month, msg!("key-known-until");
        DAYS = "days": Structure, msg!("key-listed-days-off");
    }

    /// The top of `table-words.toml`.
    table_words_file {
        TABLE = "table": Structure, msg!("key-table-words");
    }

    table_words {
        HEADINGS = "headings": Structure, msg!("key-table-headings");
        MEANS = "means": Structure, msg!("key-table-words");
    }

    /// The top of `stated-prices.toml`.
    stated_file {
        PRICES = "prices": Structure, msg!("key-stated-prices");
    }

    stated_prices {
        TARIFF = "tariff": Choice, msg!("key-stated-tariff");
        ROW = "row": Choice, msg!("key-stated-row");
        SET = "set": Choice, msg!("key-stated-set");
        TERM = "term": Choice, msg!("key-stated-term");
        OR_TERM = "or_term": Choice, msg!("key-stated-or-term");
        BEFORE_SUBSIDY = "before_subsidy": Flag, msg!("key-stated-before-subsidy");
        BEFORE_TAX = "before_tax": Flag, msg!("key-stated-before-tax");
        MONTHS = "months": Number(ranges::STATED, Unit::YenPerKwh), msg!("key-stated-prices");
    }
}

impl Key {
    pub fn of_import_price(fuel: Fuel) -> Self {
        match fuel {
            Fuel::Crude => import_prices::CRUDE,
            Fuel::Lng => import_prices::LNG,
            Fuel::Coal => import_prices::COAL,
        }
    }

    pub fn of_subsidy_rate(voltage: Voltage) -> Self {
        match voltage {
            Voltage::Low => subsidy_rate::LOW,
            Voltage::High => subsidy_rate::HIGH,
            Voltage::ExtraHigh => subsidy_rate::EXTRA_HIGH,
        }
    }
}
