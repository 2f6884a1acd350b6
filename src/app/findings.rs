//! How the editions stand. That takes long on a large archive, so it is kept until a file changes.

use std::sync::{Arc, PoisonError};

use super::visit::Visit;
use crate::check::decisions::Decisions;
use crate::problem::Result;
use crate::workspace::Workspace;
use crate::workspace::owed::{Findings, Owed};

impl Visit<'_> {
    /// `workspace` is the one on disk.
    pub fn findings(&self, workspace: &Workspace) -> Arc<Findings> {
        let mut kept = self.session.findings.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, findings)) = kept.as_ref().filter(|(stamp, _)| *stamp == self.stamp) {
            return findings.clone();
        }
        let findings = Arc::new(workspace.findings());
        *kept = findings.are_lasting().then(|| (self.stamp.clone(), findings.clone()));
        findings
    }

    /// What is to be done about the editions, oldest first.
    pub fn owed_for_editions(&self, workspace: &Workspace) -> Result<Vec<Owed>> {
        Ok(self.findings(workspace).owed(&Decisions::load(&self.root)?))
    }
}
