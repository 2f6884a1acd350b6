//! What was found in a file.

use crate::message::Message;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Html,
    Pdf,
    Csv,
}

/// A figure as it stands in a file.
#[derive(Clone, Debug, Default)]
pub struct Seen {
    /// A PDF has no ids: its figures are known by their order.
    pub id: Option<String>,
    pub text: String,
    /// The label and unit beside it, in a CSV.
    pub beside: Option<[String; 2]>,
    /// The line, or in a PDF the page.
    pub at: usize,
}

/// The figures and the text of one file.
#[derive(Debug, Default)]
pub struct Reading {
    pub format: Format,
    pub figures: Vec<Seen>,
    /// All other text, in runs.
    pub prose: Vec<String>,
    /// The sentences and labels with `#` for each figure, less what concerns only the edition.
    pub wording: Vec<String>,
    /// Why the file cannot be read.
    pub damage: Option<Message>,
}
