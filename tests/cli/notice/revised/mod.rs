//! A revision notice names every change, and gives its effect.

mod examples;
mod frame;
mod published;
mod seeded;
mod supplier;
