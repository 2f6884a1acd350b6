//! The keys that many kinds of block share.

use super::key::Holds::*;
use super::key::{Key, keys};
use crate::message::msg;

keys! {
    /// The months in which something holds.
    dated {
        FROM = "from": Month, msg!("key-from");
        UNTIL = "until": Month, msg!("key-until");
    }

    /// Where a block's values come from, and how far to trust them.
    provenance {
        SOURCE = "source": Text, msg!("key-source");
        UNCONFIRMED = "unconfirmed": Text, msg!("key-unconfirmed");
        /// The keys that `unconfirmed` does not cover.
        CONFIRMED = "confirmed": Structure, msg!("key-confirmed");
    }
}
