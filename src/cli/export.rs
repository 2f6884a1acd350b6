use std::path::{Path, PathBuf};

use super::{terminal, values};
use crate::disk;
use crate::export::Format;
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::Result;
use crate::workspace::export;

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_parser = values::month)]
    month: Month,
    #[arg(long)]
    format: Format,
    #[command(flatten)]
    selection: values::Selection,
    #[arg(long)]
    shift_jis: bool,
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let request = export::Request {
            month: self.month,
            notices: &self.selection.notices,
            format: self.format,
            shift_jis: self.shift_jis,
        };
        let export = export::export(root, &request)?;
        export.warnings.iter().for_each(terminal::warn);
        let Some(mut path) = self.out else { return Ok(terminal::bytes(&export.bytes)?) };
        if path.is_dir() {
            path.push(&export.file_name);
        }
        export::expect_free(root, &path)?;
        disk::write(&path, export.bytes)?;
        let path = disk::shown(&path);
        terminal::say(match export.kind {
            Format::Csv => msg!("exported-table", path),
            Format::Html => msg!("exported-fragment", path),
            Format::Text => msg!("exported-text", path),
        });
        Ok(())
    }
}
