//! What the tables of some sheets hold.

use crate::inputs::{Statement, TableWords};
use crate::message::Message;
use crate::table::{Picture, Question};

#[derive(Default)]
pub struct Found {
    pub statements: Vec<Statement>,
    /// A line for each reason to leave cells out.
    pub left_out: Vec<Message>,
    pub questions: Vec<Question>,
    /// How many numbers wait for the answers.
    pub waiting: usize,
    pub pictures: Vec<Picture>,
    /// The answers that bore on them.
    pub words: Vec<TableWords>,
    /// A line for each sheet that remembered answers bore on.
    pub reminders: Vec<Message>,
}

impl Found {
    pub fn absorb(&mut self, other: Self) {
        self.statements.extend(other.statements);
        self.left_out.extend(other.left_out);
        self.questions.extend(other.questions);
        self.waiting += other.waiting;
        self.pictures.extend(other.pictures);
        self.words.extend(other.words);
        self.reminders.extend(other.reminders);
    }

    pub fn count(&self) -> usize {
        self.statements.len() + self.waiting
    }
}
