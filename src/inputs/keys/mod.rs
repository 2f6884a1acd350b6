//! Every key of the inputs, declared once. The readers refuse any other key, and take their ranges
//! from here, as the forms take their labels.

mod common;
mod facts;
mod key;
mod notices;
mod settings;
mod tariffs;
mod terms;

pub use common::*;
pub use facts::*;
pub use key::{Holds, Key, Unit};
pub use notices::*;
pub use settings::*;
pub use tariffs::*;
pub use terms::*;
