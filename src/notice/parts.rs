//! Pricing one tariff of a monthly notice or an overview.

use crate::inputs::Monthly;
use crate::pricing::{BILL, Basis, Month, Sheet, Variant};

/// The month's main prices with the model bill, and the prices of each second set.
pub fn price_all_sets(sheet: &mut Sheet, part: &Monthly, basis: &Basis) {
    price(sheet, Variant::Current, part, basis, basis.month);
    for set in part.tariff.sets_in(basis.month) {
        let branch = set.branch(&part.branch);
        basis.under(set).unit_prices(&mut sheet.scope(branch.clone()));
        sheet.name_who_needs(&part.branch, &branch, &part.in_need(set));
    }
}

/// The main prices, and the bill of the customer that the notice imagines in `customer_of`.
pub fn price(
    sheet: &mut Sheet,
    variant: Variant,
    part: &Monthly,
    basis: &Basis,
    customer_of: Month,
) {
    let mut scope = sheet.scope(part.branch.with(variant));
    basis.unit_prices(&mut scope);
    if let Some(customer) = part.bills.terms(customer_of) {
        customer.bill(&mut scope, Some(basis), basis.month, basis.parameters_of, BILL);
    }
}
