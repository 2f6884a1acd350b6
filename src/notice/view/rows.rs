//! A tariff's rows, for templates.

use serde::Serialize;

use crate::notice::account::{Accounts, row_note};
use crate::notice::labels::Labels;
use crate::pricing::Row;

#[derive(Clone, Serialize)]
pub struct RowView<'a> {
    id: &'a str,
    label: &'a str,
    /// The label with its group, for use outside a table.
    title: String,
    group: &'a Option<String>,
    note: &'a Option<String>,
    /// Within a list: its note, or else where it starts to apply under a minimum charge.
    remark: Option<String>,
    /// In a monthly notice's `rows`: whom its main price's change is for, if not for all.
    whose: Option<&'a str>,
    per_kwh: bool,
    unit: &'a str,
    voltage: &'a str,
    /// Within a list: whether its group is another than that of the row above.
    #[serde(skip_serializing_if = "Option::is_none")]
    opens_group: Option<bool>,
}

impl<'a> RowView<'a> {
    pub fn new(row: &'a Row, labels: &'a Labels) -> Self {
        Self {
            id: &row.id,
            label: &row.label,
            title: row.title(),
            group: &row.group,
            note: &row.note,
            remark: None,
            whose: None,
            per_kwh: row.per_kwh(),
            unit: labels.unit(row.unit()),
            voltage: labels.get("voltage", row.voltage.key()),
            opens_group: None,
        }
    }

    /// A list with the names of the rows' main classes.
    pub fn of_classes(
        rows: impl IntoIterator<Item = &'a Row>,
        accounts: &'a Accounts,
        labels: &'a Labels,
    ) -> Vec<Self> {
        let mut list = Self::list(rows, labels);
        for view in &mut list {
            let mut classes = accounts.classes.iter().map(|account| &account.class);
            view.whose = classes.find(|it| it.row == view.id).and_then(|it| it.whose.as_deref());
        }
        list
    }

    pub fn list(rows: impl IntoIterator<Item = &'a Row>, labels: &'a Labels) -> Vec<Self> {
        let rows = Vec::from_iter(rows);
        let mut list = Vec::new();
        let mut group_above = &None;
        for &row in &rows {
            list.push(Self {
                opens_group: Some(row.group != *group_above),
                remark: row_note(row, &rows, labels),
                ..Self::new(row, labels)
            });
            group_above = &row.group;
        }
        list
    }
}
