//! 公表済み: the editions and withdrawals, what is to be decided about them, and the proof.

mod decisions;
mod editions;
mod hand_over;
mod issue;
mod page;
mod proof;
mod withdraw;

use super::screen::Screen;

pub const SCREENS: &[Screen] = &[
    Screen::page("archive", page::show),
    Screen::action("accept", page::accept),
    Screen::page("withdraw", withdraw::ask),
    Screen::action("withdraw", withdraw::withdraw),
    Screen::page("hand-over", hand_over::show),
    Screen::action("hand-over", hand_over::reconcile),
    Screen::page("export", hand_over::download),
];
