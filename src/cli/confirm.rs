use std::path::Path;

use indexmap::IndexSet;

use super::changing::Changing;
use super::table::Align::Left;
use super::terminal::{self, say};
use super::{table, values};
use crate::change::confirm::{Block, Card, Confirm, Holding, Scope, checklist};
use crate::inputs::doubt;
use crate::inputs::edit::Marked;
use crate::message::{Said, msg};
use crate::pricing::Month;
use crate::problem::{Problem, Result};
use crate::workspace::Workspace;

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_name = "ID")]
    ids: Vec<String>,
    #[arg(long, value_name = "MONTH", requires = "ids", value_parser = values::month)]
    until: Option<Month>,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let run = Changing::open(root, self.ids.is_empty())?;
        if self.ids.is_empty() {
            return list(&run.workspace);
        }
        let scope = Scope::Named(self.ids.clone());
        let cards = checklist(&run.workspace, &scope)?;
        if self.until.is_some() && cards.iter().all(|card| card.until.is_none()) {
            return Err(Problem::of(msg!("confirm-until-needs-terms")).into());
        }
        let due = run.workspace.opening_month();
        let mut change = Confirm { scope, corrections: Vec::new(), ticks: Default::default() };
        for card in &cards {
            let until = self.until_for(card, due);
            change.ticks.insert(card.key.clone(), until.map_or(Holding::AsStated, Holding::Until));
        }
        let proposal = run.make(&change)?;
        for card in &cards {
            print_card(root, card, self.until_for(card, due))?;
        }
        run.report(&proposal);
        Ok(())
    }

    /// Without `--until`, a month that has passed moves on as the app proposes.
    fn until_for(&self, card: &Card, due: Month) -> Option<Month> {
        let until = card.until.as_ref()?;
        self.until.or(until.proposed(due).filter(|_| until.has_lapsed(due)))
    }
}

fn list(workspace: &Workspace) -> Result<()> {
    let cards = checklist(workspace, &Scope::Workspace)?;
    let due = workspace.opening_month();
    for card in &cards {
        print_heading(card);
        let mut doubts = IndexSet::new();
        for block in &card.blocks {
            let marked = Marked::at(&workspace.inputs.root, &block.place)?;
            doubts.extend(marked.doubts().into_iter().map(doubt));
        }
        let lapsed = card.until.as_ref().filter(|until| until.has_lapsed(due));
        doubts.extend(lapsed.and_then(|it| it.stated).map(|seen| msg!("confirm-has-lapsed", seen)));
        doubts.into_iter().for_each(|why| say(format!("  {}", terminal::text(why))));
    }
    say(if cards.is_empty() { msg!("confirm-nothing-is-open") } else { msg!("confirm-how") });
    Ok(())
}

fn print_heading(card: &Card) {
    say(format!("{}  {}", card.id, terminal::text(&card.title)));
}

fn print_card(root: &Path, card: &Card, until: Option<Month>) -> Result<()> {
    print_heading(card);
    print_blocks(root, &card.blocks)?;
    let Some((seen, until)) = card.until.as_ref().zip(until) else { return Ok(()) };
    say(format!("  {}", terminal::text(msg!("confirm-holds-until", until))));
    if !seen.sharers.is_empty() {
        say(msg!("confirm-holds-for-others", until));
    }
    for sharer in &seen.sharers {
        say(format!("{}  {}", sharer.id, terminal::text(sharer.name.said())));
        print_blocks(root, &sharer.blocks)?;
    }
    Ok(())
}

fn print_blocks(root: &Path, blocks: &[Block]) -> Result<()> {
    for block in blocks {
        print_block(block, &Marked::at(root, &block.place)?);
    }
    Ok(())
}

fn print_block(block: &Block, marked: &Marked) {
    block.title.iter().for_each(|title| say(format!("  {}", terminal::text(title))));
    let stated = block.settings.iter().filter(|setting| !setting.current.is_empty());
    let rows = stated.map(|setting| {
        let unit = setting.unit.as_ref().map(terminal::text).unwrap_or_default();
        vec![terminal::text(&setting.label), format!("{} {unit}", setting.current)]
    });
    table::print("    ", &[Left, Left], rows);
    if block.settings.is_empty() {
        marked.as_written().lines().for_each(|line| say(format!("    {line}")));
    }
    for source in marked.sources() {
        say(format!("    {}", terminal::text(msg!("page-source", source))));
    }
}
