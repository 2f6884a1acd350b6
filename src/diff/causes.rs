//! The headline price and the model bill, from the old edition to the new, by cause.

use rust_decimal::Decimal;
use serde::Serialize;

use crate::archive::Edition;
use crate::inputs::Monthly;
use crate::notice::{Calculation, Labels};
use crate::pricing::{
    CauseRules, Expr, FigureId, Moved, Quantity, Sheet, Stage, Transition, amount, causes,
};

#[derive(Serialize)]
pub struct Part {
    pub cause: String,
    pub label: String,
    pub amount: Decimal,
}

#[derive(Serialize)]
pub struct Movement {
    pub figure: String,
    pub label: String,
    pub unit: String,
    pub old: Decimal,
    pub new: Decimal,
    pub difference: Decimal,
    pub parts: Vec<Part>,
}

/// `recomputed` is the old edition's month from today's inputs.
pub fn movements(
    old: &Edition,
    recomputed: &Calculation,
    now: &Calculation,
    labels: &Labels,
) -> Vec<Movement> {
    let stages = Stages::new(old, recomputed, now);
    let mut movements = Vec::new();
    for part in now.notice.parts_in(now.month) {
        let price = part.headline(now.month).map(Moved::Price);
        for moved in price.into_iter().chain([Moved::Bill]) {
            movements.extend(stages.movement(part, moved, labels));
        }
    }
    movements
}

/// The figures at each stage between an edition and this month.
struct Stages<'a> {
    old: &'a Edition,
    /// The old month from today's inputs. It is `None` if its prices were since corrected, for only
    /// with the same prices is any gap between the two an edited tariff.
    recomputed: Option<&'a Sheet>,
    /// The old month for this month's customer, if that is another: the notice compares the bills so too.
    rebilled: Option<Sheet>,
    with_other_customer: Vec<&'a Monthly>,
    last_season: Sheet,
    unrevised: Sheet,
    now: &'a Calculation<'a>,
}

impl<'a> Stages<'a> {
    fn new(old: &'a Edition, recomputed: &'a Calculation, now: &'a Calculation) -> Self {
        let mut observed = old.inputs.iter().filter(|input| input.observed);
        let has_same_prices =
            observed.all(|input| recomputed.sheet.named_value(&input.id) == Some(input.value));
        let parts = now.notice.parts().iter();
        let with_other_customer =
            Vec::from_iter(parts.filter(|it| old.has_other_customer_on(it, now)));
        Self {
            old,
            recomputed: has_same_prices.then_some(&recomputed.sheet),
            rebilled: (!with_other_customer.is_empty())
                .then(|| now.repriced(old.month, old.month, old.date)),
            with_other_customer,
            last_season: now.in_the_season_of(old.month),
            unrevised: now.repriced(now.month, old.month, now.dates.as_of),
            now,
        }
    }

    fn value(&self, stage: Stage, id: &FigureId) -> Option<Decimal> {
        // A figure that cannot be computed at a stage stays as it was at an earlier one.
        let in_sheet =
            |sheet: &Sheet, earlier| sheet.get(id)?.known().or_else(|| self.value(earlier, id));
        let is_rebilled = matches!(id.quantity, Quantity::Bill(..))
            && self.with_other_customer.iter().any(|part| part.branch.part == id.branch.part);
        let rebilled = self.rebilled.as_ref().filter(|_| is_rebilled);
        match (stage, rebilled, self.recomputed) {
            (Stage::Now, ..) => in_sheet(&self.now.sheet, Stage::Recomputed),
            (Stage::LastSeason, ..) => in_sheet(&self.last_season, Stage::Recomputed),
            (Stage::Unrevised, ..) => in_sheet(&self.unrevised, Stage::Recomputed),
            (Stage::Recomputed, None, Some(recomputed)) => in_sheet(recomputed, Stage::Published),
            (_, Some(rebilled), _) => rebilled.value(id),
            (_, None, _) => self.old.listing.values.get(&id.to_string()).copied(),
        }
    }

    fn movement(&self, part: &Monthly, moved: Moved, labels: &Labels) -> Option<Movement> {
        let total = part.id(moved.total());
        let figure = self.now.figure(labels, &total.to_string())?;
        let old = self.value(Stage::Published, &total)?;
        Some(Movement {
            figure: figure.id,
            label: figure.label,
            unit: figure.unit,
            old,
            new: figure.value,
            difference: amount::difference(figure.value, old),
            parts: self.parts(part, moved, labels),
        })
    }

    fn parts(&self, part: &Monthly, moved: Moved, labels: &Labels) -> Vec<Part> {
        let months = [self.old.month, self.now.month];
        let transition = Transition {
            tariff: &part.tariff,
            months,
            versions_of: months,
            rules: CauseRules::LATEST,
        };
        let sums = causes(&transition, moved, |stage, quantity| {
            self.value(stage, &part.id(quantity.clone())).map(Expr::Number)
        });
        let parts = sums.into_iter().filter_map(|(cause, sum)| {
            let amount = sum.evaluate(&|_| None).ok()?.cut(6).filter(|amount| !amount.is_zero())?;
            Some(Part {
                cause: cause.key().into(),
                label: labels.cause(&part.tariff, self.now.month, cause.key()),
                amount: amount::padded(amount, 2),
            })
        });
        parts.collect()
    }
}
