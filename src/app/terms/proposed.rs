//! A number that an address proposes for one field of a version's form. Nothing is saved by that.

use rust_decimal::Decimal;

use super::outline::Part;
use crate::app::field::Control;
use crate::app::reply::encoded;
use crate::app::visit::Visit;
use crate::message::{Message, msg};
use crate::pricing::renumbered;
use crate::reconcile::Proposal;

/// The end of such an address. Its fragment makes the browser go to the field, and mark it.
pub fn query(field: &str, proposal: &Proposal) -> String {
    let Proposal { old, new, nth, .. } = proposal;
    let nth = nth.map(|nth| format!("&nth={nth}")).unwrap_or_default();
    format!("&propose={}&old={old}&new={new}{nth}#{field}", encoded(field))
}

/// Fills the field in and says so, unless it no longer has the old number.
pub(super) fn fill_in(visit: &Visit, parts: &mut [Part]) -> Option<Message> {
    let number = |text: &str| Decimal::from_str_exact(text).ok();
    let old = number(visit.field("old"))?;
    let new = number(visit.field("new"))?;
    let mut fields = parts.iter_mut().flat_map(Part::fields_mut);
    let field = fields.find(|field| field.name == visit.field("propose"))?;
    field.value = match field.control {
        Control::Number => (number(&field.was)? == old).then(|| new.to_string())?,
        _ => renumbered(&field.was, old, new, visit.field("nth").parse().ok())?,
    };
    field.help = Some(visit.say(msg!("term-proposed-help", old, new)));
    Some(msg!("term-proposed", label = field.label, old, new))
}
