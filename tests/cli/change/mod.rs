//! The commands that change the inputs.

mod add;
mod init;
mod update;
