//! One month priced twice: under the versions that start in it, and under those before.

use super::{Basis, Customer, Expr, Month, Name, Param, Sheet, Unit, Variant};

/// Amounts from a document whose rates we do not have.
#[derive(Clone, Debug)]
pub struct Quoted {
    pub before: Param,
    pub after: Param,
    /// Given when the amounts are in 万円: they are rounded, so nothing follows from them.
    pub rounded: Option<(Param, Param)>,
    pub contract: String,
    pub usage: String,
}

#[derive(Clone, Debug)]
pub enum CaseAmounts {
    Computed(Box<Customer>),
    Quoted(Box<Quoted>),
}

/// A model case of a revision.
#[derive(Clone, Debug)]
pub struct Case {
    pub id: String,
    pub label: String,
    pub amounts: CaseAmounts,
}

/// Writes one part of a revision as `PART.FIGURE` and `PART.FIGURE@before`.
pub fn revision(
    sheet: &mut Sheet,
    (id, title): (&str, &str),
    from: Month,
    after: Option<Basis>,
    cases: &[Case],
    percent_decimals: i32,
) {
    let before = after.map(|basis| Basis { parameters_of: from - 1, ..basis });
    let name = |case: &Case, what: &str, unit| {
        Name::new(format!("{}.{what}", case.id), unit).one_of(format!("case.{what}"), &case.label)
    };
    let [old, new] = [(Variant::Before, before), (Variant::Main, after)].map(|(variant, basis)| {
        let is_old = variant == Variant::Before;
        let mut scope = sheet.scope(variant).in_part(id, title);
        if let Some(basis) = &basis {
            basis.unit_prices(&mut scope);
        }
        let totals = cases.iter().map(|case| match &case.amounts {
            CaseAmounts::Computed(customer) => {
                let month = basis.map_or(from, |basis| basis.month);
                Some(customer.bill(
                    &mut scope,
                    basis.as_ref(),
                    month,
                    from - i32::from(is_old),
                    &case.id,
                ))
            }
            CaseAmounts::Quoted(quoted) => {
                let name = match quoted.rounded {
                    Some(_) => name(case, "total-man", Unit::TenThousandYen),
                    None => name(case, "total", Unit::Yen),
                };
                Some(scope.quoted(name, if is_old { &quoted.before } else { &quoted.after }))
            }
        });
        totals.collect::<Vec<Option<Expr>>>()
    });
    let mut scope = sheet.scope(Variant::Main).in_part(id, title);
    for (case, totals) in cases.iter().zip(old.into_iter().zip(new)) {
        let (Some(old), Some(new)) = totals else { continue };
        let in_man = name(case, "difference-man", Unit::TenThousandYen);
        let percent = name(case, "percent", Unit::Percent);
        if let CaseAmounts::Quoted(quoted) = &case.amounts
            && let Some((quoted_difference, quoted_percent)) = &quoted.rounded
        {
            scope.quoted(in_man, quoted_difference);
            scope.quoted(percent, quoted_percent);
        } else {
            let difference = scope.derive(name(case, "difference", Unit::Yen), new - &old);
            scope.derive(in_man, (&difference / 10_000).round(0));
            scope.derive(percent, (difference * 100 / old).round(percent_decimals));
        }
    }
}
