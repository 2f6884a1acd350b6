//! The months that an overview prints of one tariff.

use crate::inputs::Notice;
use crate::pricing::{Month, Period, Tariff};

/// The months in which a tariff's prices are printed.
pub struct PrintedMonths {
    pub month: Month,
    /// Oldest first. A month in which the notice did not have the tariff is not among them.
    pub earlier: Vec<Month>,
    pub joins: bool,
}

impl PrintedMonths {
    pub fn new(notice: &Notice, tariff: &Tariff, printed: Period) -> Self {
        let month = printed.last;
        let has_it = |month: &Month| notice.has_tariff_in(tariff, *month);
        Self {
            month,
            earlier: printed.months().filter(|earlier| *earlier < month).filter(has_it).collect(),
            joins: !has_it(&(month - 1)),
        }
    }

    pub fn period(&self) -> Period {
        Period { first: self.earlier.first().copied().unwrap_or(self.month), last: self.month }
    }
}
