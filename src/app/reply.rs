//! What a screen answers.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

pub struct Reply {
    pub status: u16,
    pub kind: &'static str,
    pub body: Vec<u8>,
    pub header: Option<(&'static str, String)>,
    /// Whether it was made from the user's own templates and files.
    pub is_users: bool,
}

impl Reply {
    /// Its type follows from the ending of `name`.
    pub fn file(name: &str, body: impl Into<Vec<u8>>) -> Self {
        let kind = match name.rsplit('.').next() {
            Some("html") => "text/html; charset=utf-8",
            Some("css") => "text/css; charset=utf-8",
            Some("js") => "text/javascript; charset=utf-8",
            Some("txt" | "json" | "xml") => "text/plain; charset=utf-8",
            Some("csv") => "text/csv; charset=utf-8",
            Some("pdf") => "application/pdf",
            _ => "application/octet-stream",
        };
        Self { status: 200, kind, body: body.into(), header: None, is_users: false }
    }

    pub fn plain(status: u16, text: String) -> Self {
        Self { status, ..Self::file("txt", text) }
    }

    pub fn redirect(address: String) -> Self {
        Self { header: Some(("location", address)), ..Self::plain(303, String::new()) }
    }

    pub fn saved_as(self, name: &str) -> Self {
        let encoded = name.split('.').map(encoded).collect::<Vec<_>>().join(".");
        Self {
            header: Some((
                "content-disposition",
                format!("attachment; filename*=UTF-8''{encoded}"),
            )),
            ..self
        }
    }
}

/// For a part of an address.
pub fn encoded(text: &str) -> String {
    const RESERVED: &percent_encoding::AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_');
    utf8_percent_encode(text, RESERVED).to_string()
}
