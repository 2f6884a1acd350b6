use std::path::{Path, PathBuf};

use super::{terminal, values};
use crate::clock::today;
use crate::disk;
use crate::export::Format;
use crate::message::msg;
use crate::pricing::Period;
use crate::problem::Result;
use crate::workspace::{Workspace, export};

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_parser = values::months)]
    month: Period,
    #[arg(long, required_unless_present = "draft")]
    format: Option<Format>,
    #[arg(long)]
    draft: bool,
    #[command(flatten)]
    selection: values::Selection,
    #[arg(long, value_name = "ID")]
    tariff: Option<String>,
    #[arg(long)]
    shift_jis: bool,
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let request = export::Request {
            months: self.month,
            notices: &self.selection.notices,
            tariff: self.tariff.as_deref(),
            each_price_once: false,
            format: self.format.unwrap_or(Format::Csv),
            shift_jis: self.shift_jis,
        };
        let export = if self.draft {
            Workspace::open(root, today())?.export_draft(&request)?
        } else {
            export::export(root, &request)?
        };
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
            Format::Slip => msg!("exported-slips", path),
        });
        Ok(())
    }
}
