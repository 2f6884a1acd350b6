//! Where a notice's page is.

use crate::app::reply::encoded;
use crate::inputs::Notice;

pub fn address(notice: &Notice) -> String {
    let page = if notice.revision().is_some() { "revision-notice" } else { "notice" };
    format!("{page}?id={}", encoded(&notice.id))
}
