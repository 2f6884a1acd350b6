//! What stays together on paper, from a rough count of lines.

use super::document::{Block, Cell, Section, Table};
use super::widths::line_count;

/// About how many lines an A4 page holds.
const PAGE_LINES: usize = 44;
/// Running text is larger than a table's, so a line holds less of it.
const PROSE_PER_CENT: usize = 94;
/// A last page with fewer lines looks empty.
const LAST_PAGE_LINES: usize = 9;
/// A longer section may break between its parts, since moving it whole would leave a page half empty.
const SECTION_LINES: usize = 16;

/// Ties the closing sections together, so that a page break before the end moves enough of them.
/// `tail` counts the lines after `blocks`.
pub fn fill_last_page(blocks: &mut [Block], mut tail: usize) {
    for block in blocks.iter_mut().rev() {
        let lines = block.lines();
        match block {
            _ if tail >= LAST_PAGE_LINES => return,
            Block::Section(section) if section.whole => {
                section.sticky = tail > 0 && tail + lines <= SECTION_LINES + LAST_PAGE_LINES
            }
            Block::Section(section) => fill_last_page(&mut section.blocks, tail),
            _ => {}
        }
        tail += lines;
    }
}

/// What is kept on one page and does not fit would run off the paper.
pub fn release_if_too_long(block: &mut Block) {
    let fits = block.fits_a_page();
    if let Block::Section(Section { whole, .. }) | Block::Table(Table { whole, .. }) = block {
        *whole &= fits;
    }
}

impl Block {
    fn fits_a_page(&self) -> bool {
        self.lines() <= if matches!(self, Self::Section(_)) { SECTION_LINES } else { PAGE_LINES }
    }

    fn lines(&self) -> usize {
        match self {
            Self::Section(section) => 2 + section.blocks.iter().map(Self::lines).sum::<usize>(),
            Self::Table(table) => {
                let body: usize =
                    table.rows.iter().map(|row| row_lines(&row.cells, &table.paper_widths)).sum();
                1 + row_lines(&table.head, &table.paper_widths) + body
            }
            Self::Drawing(drawing) => drawing.height as usize / 20 + 1,
            Self::Cards { .. } | Self::Formula { .. } => 4,
            _ => self.texts().into_iter().map(|text| line_count(text, PROSE_PER_CENT)).sum(),
        }
    }
}

/// The lines of a row's tallest cell. A lone cell spans the table.
fn row_lines(cells: &[Cell], shares: &[usize]) -> usize {
    let all_shares: usize = shares.iter().sum();
    let mut tallest = 0;
    for (cell, share) in cells.iter().zip(shares) {
        let per_cent = if cells.len() == 1 || !cell.wraps { 100 } else { 100 * share / all_shares };
        tallest = tallest.max(line_count(&cell.text, per_cent));
    }
    tallest
}
