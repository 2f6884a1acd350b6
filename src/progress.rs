//! Following a long run.

use crate::problem::Problem;

/// Follows a long run, and may stop it between steps.
pub trait Progress: Sync {
    fn expect(&self, _steps: usize) {}
    /// One notice or edition is done.
    fn advance(&self) {}
    /// Called before each piece of work. An error abandons the run with nothing changed.
    fn proceed(&self) -> Result<(), Problem>;
}
