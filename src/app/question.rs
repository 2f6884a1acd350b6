//! What `frame.html` asks at the top of a page, before a form is saved.

use serde::Serialize;

#[derive(Serialize)]
pub struct Question {
    pub sentences: Vec<String>,
    /// Where the form was sent.
    pub address: String,
    /// What it held, which a yes sends again.
    pub fields: Vec<(String, String)>,
    /// Sent with them, so that a yes is to these sentences and no others.
    pub token: String,
}
