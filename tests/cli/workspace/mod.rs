//! Publishing, correcting, and what is owed.

mod approval;
mod mistakes;
mod owed;
mod publish;
mod samples;
