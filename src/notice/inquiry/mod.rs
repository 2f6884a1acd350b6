//! One customer's question: what does this month's price mean for my bill?

mod answer;
mod pricing;
mod question;
mod sentences;

pub use answer::{Amounts, Answer};
pub use question::{AskedMonth, Inquiry, Published};
