//! The account of one customer, against any month.

use super::payers::Payers;
use super::{Facts, Movement, wording};
use crate::notice::view::Priced;
use crate::pricing::{Month, ParameterSet, Plan};

pub struct Personal {
    pub facts: Facts,
    /// Of the whole bill, if the customer has a plan.
    pub bill: Option<Movement>,
}

impl Personal {
    /// The customer's row is the headline of `main`, and `against` stands in its sheet as last month.
    pub fn of(
        main: Priced,
        set: Option<&ParameterSet>,
        plan: Option<&Plan>,
        against: Option<Month>,
    ) -> Self {
        let (month, row) = (main.basis.month, main.headline);
        let payers = Payers {
            priced: set.map_or_else(|| main.clone(), |set| main.in_set(set)),
            main,
            set,
            against: against.unwrap_or(month),
            has_last_month: against.is_some(),
        };
        let has_new_rates = |plan: &Plan| plan.rates.differs_between(payers.against, month);
        Self {
            facts: Facts::of(&payers, row),
            bill: plan
                .and_then(|plan| wording::movement_of_bill(&payers, row, has_new_rates(plan))),
        }
    }
}
