//! Publishing, correcting, and what is owed.

mod mistakes;
mod owed;
mod publish;
mod samples;
