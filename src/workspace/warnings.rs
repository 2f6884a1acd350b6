//! What a run that succeeded still wants the user to know.

use indexmap::IndexMap;

use crate::pricing::Param;
use crate::problem::Problem;

/// The unconfirmed values that a run used: the first of each file and reason.
#[derive(Default)]
pub struct Unconfirmed(IndexMap<(std::sync::Arc<str>, String), Param>);

impl Unconfirmed {
    pub fn extend<'a>(&mut self, params: impl IntoIterator<Item = &'a Param>) {
        for param in params {
            let reason = param.unconfirmed.as_deref().unwrap_or_default().to_owned();
            self.0.entry((param.place.file.clone(), reason)).or_insert_with(|| param.clone());
        }
    }

    pub fn params(&self) -> impl Iterator<Item = &Param> {
        self.0.values()
    }
}

#[derive(Default)]
pub struct Warnings {
    pub missing_previous: Vec<Problem>,
    pub unconfirmed: Unconfirmed,
}
