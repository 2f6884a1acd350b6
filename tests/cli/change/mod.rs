//! The commands that change the inputs.

mod add;
mod confirm;
mod init;
mod update;
