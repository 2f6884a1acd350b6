//! What stays together on paper, from a rough count of lines.

use unicode_width::UnicodeWidthStr;

use super::document::{Block, Cell, Inline, Text};

/// About how many lines, and how many half-width characters a line, an A4 page holds.
const PAGE_LINES: usize = 44;
const LINE_WIDTH: usize = 104;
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

impl Block {
    /// Whether to keep it on one page. What is kept and does not fit would run off the paper.
    pub fn fits_a_page(&self) -> bool {
        self.lines() <= if matches!(self, Self::Section(_)) { SECTION_LINES } else { PAGE_LINES }
    }

    fn lines(&self) -> usize {
        match self {
            Self::Section(section) => 2 + section.blocks.iter().map(Self::lines).sum::<usize>(),
            Self::Table(table) => {
                let body: usize =
                    table.rows.iter().map(|row| row_lines(&row.cells, &table.widths)).sum();
                1 + row_lines(&table.head, &table.widths) + body
            }
            Self::Drawing(drawing) => drawing.height as usize / 20 + 1,
            Self::Cards { .. } | Self::Formula { .. } => 4,
            _ => self.texts().into_iter().map(|text| text_lines(text, LINE_WIDTH)).sum(),
        }
    }
}

/// The lines of a row's tallest cell. A lone cell spans the table.
fn row_lines(cells: &[Cell], shares: &[usize]) -> usize {
    let all_shares: usize = shares.iter().sum();
    let mut tallest = 0;
    for (cell, share) in cells.iter().zip(shares) {
        let room = if cells.len() == 1 { LINE_WIDTH } else { LINE_WIDTH * share / all_shares };
        tallest = tallest.max(text_lines(&cell.text, room));
    }
    tallest
}

fn text_lines(text: &Text, room: usize) -> usize {
    text.split(|inline| matches!(inline, Inline::Break))
        .map(|line| line.iter().map(width).sum::<usize>())
        .map(|line_width| line_width.div_ceil(room.max(1)).max(1))
        .sum()
}

/// In half-width characters.
fn width(inline: &Inline) -> usize {
    match inline {
        Inline::Plain(text) | Inline::Link { text, .. } => text.width_cjk(),
        Inline::Figure { minus, digits, .. } => minus.width_cjk() + digits.len(),
        Inline::Small { small } => small.iter().map(width).sum(),
        Inline::Break => 0,
    }
}
