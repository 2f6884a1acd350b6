//! The keys of `settings.toml`.

use super::key::Holds::*;
use super::key::{Key, keys};
use crate::message::msg;

keys! {
    /// The supplier's name and look, which each notice may override.
    brand {
        PUBLISHER = "publisher": Text, msg!("label-publisher");
        REGISTRATION = "registration": Text, msg!("key-registration");
        LOGO = "logo": Text, msg!("key-logo");
        COLOUR = "colour": Colour, msg!("label-colour");
        CONTACT = "contact": Paragraphs, msg!("key-contact");
        NOTES = "notes": Paragraphs, msg!("key-notes");
        MINUS = "minus": Choice, msg!("key-minus");
        SAMPLE = "sample": Flag, msg!("key-sample");
    }

    /// What holds for the site as a whole.
    site {
        URL = "site_url": Text, msg!("key-site-url");
        ORDER = "order": Structure, msg!("key-order");
    }

    /// How the team works.
    team {
        APPROVAL = "approval": Flag, msg!("key-approval");
    }
}
