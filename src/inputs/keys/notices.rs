//! The keys of a notice, its model bills and its parts.

use super::key::Holds::*;
use super::key::{Key, Unit, keys};
use crate::inputs::notation;
use crate::inputs::ranges::{self, Range};
use crate::message::msg;

/// The most months that an overview prints side by side.
pub const MAX_MONTHS: usize = 13;

keys! {
    /// What a notice of any layout has.
    notice {
        LAYOUT = "layout": Choice, msg!("key-notice-layout");
        FROM = "from": Month, msg!("key-notice-from");
        NAME = "name": Text, msg!("key-notice-name");
        AUDIENCE = "audience": Text, msg!("key-notice-audience");
        TITLE = "title": Text, msg!("key-notice-title");
        GREETING = "greeting": Paragraphs, msg!("key-notice-greeting");
    }

    /// What a notice of every month has, be it of one tariff or an overview.
    recurring {
        UNTIL = "until": Month, msg!("key-notice-until");
        WITHOUT = "without": Structure, msg!("key-notice-without");
        MESSAGE = "message": Structure, msg!("key-notice-message");
        OMIT = "omit": Structure, msg!("key-notice-omit");
        BILL = "bill": Structure, msg!("key-notice-bill");
        ANNOUNCED_LATER = "announced_later": Structure, msg!("key-notice-announced-later");
    }

    /// A `[[message]]`.
    dated_message {
        MONTHS = "months": Structure, msg!("key-message-months");
        TEXT = "text": Paragraphs, msg!("key-message-text");
    }

    /// A notice of one tariff.
    monthly {
        TARIFF = "tariff": Choice, msg!("key-notice-tariff");
        ROWS = "rows": Structure, msg!("key-notice-rows");
        HEADLINE = "headline": Choice, msg!("key-notice-headline");
        CHANGES = "changes": Flag, msg!("key-notice-changes");
    }

    overview {
        TARIFFS = "tariffs": Structure, msg!("key-overview-tariffs");
        MONTHS = "months":
            Number(Range::new(1, MAX_MONTHS as i64, 0), Unit::None), msg!("key-overview-months");
        ACROSS = "across": Choice, msg!("key-overview-across");
    }

    /// The customer of a model bill, or of a revision's case.
    customer {
        PLAN = "plan": Choice, msg!("key-bill-plan");
        ROW = "row": Choice, msg!("key-bill-row");
        SET = "set": Choice, msg!("key-bill-set");
        CONTRACT = "contract": Number(ranges::CONTRACT, Unit::None), msg!("key-bill-contract");
        CONTRACT_KW = "contract_kw": Number(ranges::CONTRACT, Unit::Kw), msg!("key-bill-contract");
        KWH = "kwh": Number(ranges::KWH, Unit::Kwh), msg!("key-bill-kwh");
        POWER_FACTOR = "power_factor":
            Number(ranges::PERCENT, Unit::Percent), msg!("key-bill-power-factor");
        DIRECT_DEBIT = "direct_debit": Flag, msg!("key-bill-direct-debit");
        DIRECT_DEBIT_FOR = "direct_debit_for": Text, msg!("key-bill-direct-debit-for");
        NOTE = "note": Text, msg!("key-block-note");
        UNIT = "unit": Choice, msg!("key-bill-unit");
    }

    /// What a model bill has in an overview.
    overview_bill {
        TARIFF = "tariff": Choice, msg!("key-notice-tariff");
    }

    /// The area that the bill of a revision's case is in, and what it may leave out.
    case_bill {
        TARIFF = "tariff": Choice, msg!("key-notice-tariff");
        ADJUSTMENT = "adjustment": Flag, msg!("key-case-adjustment");
        LEVY = "levy": Flag, msg!("key-case-levy");
    }

    revision {
        ANNOUNCED = "announced": Date, msg!("key-revision-announced");
        PRICED_IN = "priced_in": Month, msg!("key-revision-priced-in");
        COMPARE = "compare": Notation(notation::months), msg!("key-revision-compare");
        PERCENT_DECIMALS = "percent_decimals":
            Number(Range::new(0, 2, 0), Unit::None), msg!("key-revision-percent-decimals");
        PENDING_APPROVAL = "pending_approval": Flag, msg!("key-revision-pending");
        PART = "part": Structure, msg!("key-revision-part");
    }

    /// A revision's `[[part]]`.
    part {
        ID = "id": Text, msg!("key-block-id");
        TITLE = "title": Text, msg!("key-part-title");
        TARIFF = "tariff": Choice, msg!("key-notice-tariff");
        ROWS = "rows": Structure, msg!("key-notice-rows");
        WITHOUT = "without": Structure, msg!("key-notice-without");
        PLANS = "plans": Structure, msg!("key-part-plans");
        SUMMARY = "summary": Paragraphs, msg!("key-part-summary");
        ITEM = "item": Structure, msg!("key-part-item");
        CASE = "case": Structure, msg!("key-part-case");
        CASE_NOTES = "case_notes": Paragraphs, msg!("key-part-case-notes");
    }

    /// A `[[part.item]]`.
    part_item {
        TITLE = "title": Text, msg!("key-part-title");
        TEXT = "text": Paragraphs, msg!("key-part-item");
    }

    /// A `[[part.case]]`.
    case {
        ID = "id": Text, msg!("key-block-id");
        LABEL = "label": Text, msg!("key-case-label");
        QUOTED = "quoted": Structure, msg!("key-case-quoted");
        BILL = "bill": Structure, msg!("key-notice-bill");
    }

    /// A case's amounts, as a source gives them.
    quoted {
        BEFORE = "before": Number(ranges::TOTAL, Unit::Yen), msg!("key-quoted-before");
        AFTER = "after": Number(ranges::TOTAL, Unit::Yen), msg!("key-quoted-after");
        DIFFERENCE = "difference":
            Number(ranges::CHANGE, Unit::Yen), msg!("key-quoted-difference");
        PERCENT = "percent": Number(ranges::CHANGE, Unit::Percent), msg!("key-quoted-percent");
        CONTRACT = "contract": Text, msg!("key-bill-contract");
        USAGE = "usage": Text, msg!("key-bill-kwh");
        UNIT = "unit": Choice, msg!("key-bill-unit");
        SOURCE = "source": Text, msg!("key-source");
    }
}
