//! Writing files safely, and locking a workspace.

mod files;
pub mod journal;
mod lock;
pub mod permissions;
mod witness;

pub use files::*;
pub use lock::{Lock, Watcher};
