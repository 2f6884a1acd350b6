//! One field of a form, as `parts/field.html` prints it.

use serde::Serialize;

use super::words::Worded;

#[derive(Serialize)]
pub struct Field {
    pub name: String,
    pub label: String,
    pub control: Control,
    /// Printed after the box.
    pub unit: Option<String>,
    /// A line under the box, such as its range or an example.
    pub help: Option<String>,
    /// What was typed, or else what the files hold.
    pub value: String,
    /// What the files hold, which the form sends back so that only edited fields are written.
    pub was: String,
    /// The choices of a [`Control::Choice`].
    pub options: Vec<Choice>,
    pub unconfirmed: bool,
    pub errors: Vec<Worded>,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Control {
    /// Text that holds a number in any spelling.
    Number,
    Text,
    /// Text with several lines.
    Lines,
    /// Text that holds a month in any spelling.
    Month,
    Date,
    Colour,
    File,
    /// Its value is `on`, or empty.
    Tick,
    Choice,
}

#[derive(Clone, Serialize)]
pub struct Choice {
    pub value: String,
    pub label: String,
}
