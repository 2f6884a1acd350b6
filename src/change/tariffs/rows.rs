//! Adding a row, with the values that the terms need for it, correcting one and removing one.

use indexmap::IndexSet;
use rust_decimal::Decimal;
use toml_edit::Value;

use super::needs::{self, Need, Needs};
use super::removal::Removal;
use super::unscaled::{self, Unscaled};
use crate::change::staging::{Change, Staging};
use crate::inputs::edit::{Edit, Entry};
use crate::inputs::keys::{Key, Unit, dated, row, tariff};
use crate::inputs::{Inputs, TariffFile, changes, ids};
use crate::message::{Message, msg};
use crate::pricing::{Month, Period, Row, Tariff, Usage, Voltage};
use crate::problem::{Problem, Result};
use crate::workspace::Workspace;

/// What is typed for a row.
#[derive(Clone, PartialEq)]
pub struct RowDetails {
    pub label: String,
    pub voltage: Voltage,
    pub deemed_kwh: Option<Decimal>,
    /// `None` if the tariff has always had it.
    pub from: Option<Month>,
}

impl RowDetails {
    pub fn of(row: &Row) -> Self {
        Self {
            label: row.label.clone(),
            voltage: row.voltage,
            deemed_kwh: if let Usage::Deemed(kwh) = &row.usage { Some(kwh.value) } else { None },
            from: row.period.start(),
        }
    }

    fn first(&self) -> Month {
        self.from.unwrap_or(Period::ALWAYS.first)
    }

    fn values(&self) -> [(Key, Option<Value>); 4] {
        [
            (row::LABEL, Some(self.label.as_str().into())),
            (row::VOLTAGE, Some(self.voltage.key().into())),
            (row::DEEMED_KWH, self.deemed_kwh.map(changes::number)),
            (dated::FROM, self.from.map(|from| from.to_string().into())),
        ]
    }

    /// Its `[[row]]`.
    pub(super) fn block(&self, id: &str) -> toml_edit::Table {
        let given = self.values().into_iter().filter_map(|(key, value)| Some((key.name, value?)));
        changes::block([(row::ID.name, id.into())].into_iter().chain(given))
    }
}

/// What a row means for the tariffs that get it.
#[derive(Default)]
pub struct RowOutlook {
    pub needs: Vec<Need>,
    /// The versions that name their rows, and so pass it by.
    pub passing: IndexSet<Message>,
    pub unscaled: Vec<Unscaled>,
    /// The names of the tariffs that include this one, and so have the row too.
    pub also_in: IndexSet<String>,
}

/// A row as the staged inputs have it.
struct StagedRow<'a> {
    row: &'a Row,
    /// All that have it, through however many includes.
    tariffs: Vec<&'a Tariff>,
}

impl<'a> StagedRow<'a> {
    fn of(inputs: &'a Inputs, file: &str, id: &str) -> Result<Self> {
        let row = TariffFile::named(inputs, file)?.own_row(id)?;
        Ok(Self { row, tariffs: inputs.tariffs_with(row) })
    }

    fn needs(&self, inputs: &Inputs) -> Needs {
        let mut needs = Needs::default();
        let from = self.row.period.first;
        for tariff in self.tariffs.iter().filter(|tariff| tariff.period.last >= from) {
            needs.of_row(inputs, tariff, self.row, from);
        }
        needs
    }

    fn expect_own_title(&self) -> Result<(), Problem> {
        let Self { row, tariffs } = self;
        let mut others =
            tariffs.iter().flat_map(|tariff| &tariff.rows).filter(|it| it.id != row.id);
        if others.any(|other| other.title() == row.title() && other.period.overlaps(row.period)) {
            return Err(Problem::of(msg!("tariffs-row-name-is-taken")).about(row::LABEL.name));
        }
        Ok(())
    }

    fn expect_own_price(&self) -> Result<()> {
        unscaled::expect_own_price(&self.tariffs, self.row, self.row.period.first)
    }
}

/// Its outcome is the row's id.
pub struct AddRow {
    pub tariff: String,
    pub details: RowDetails,
    /// For the needs of its [`RowOutlook`].
    pub values: Vec<Entry>,
}

impl Change for AddRow {
    type Outcome = String;

    fn make(&self, staging: &mut Staging) -> Result<String> {
        let id = self.add_block(staging)?;
        let inputs = staging.inputs()?;
        let staged = StagedRow::of(&inputs, &self.tariff, &id)?;
        staged.expect_own_title()?;
        staged.needs(&inputs).meet(staging, &self.values)?;
        staged.expect_own_price()?;
        Ok(id)
    }
}

impl AddRow {
    pub fn outlook(&self, workspace: &Workspace) -> Result<RowOutlook> {
        let mut staging = Staging::on(workspace);
        let id = self.add_block(&mut staging)?;
        let inputs = staging.inputs()?;
        let staged = StagedRow::of(&inputs, &self.tariff, &id)?;
        let from = self.details.first();
        let mut outlook = RowOutlook {
            needs: staged.needs(&inputs).into_list(),
            unscaled: unscaled::formulas(&staged.tariffs, from),
            ..RowOutlook::default()
        };
        // Whether the row is priced per kWh may be yet to be typed.
        for need in &mut outlook.needs {
            if need.setting.unit == Unit::YenPerKwh.name() {
                need.setting.unit = Unit::Yen.name();
            }
        }
        for tariff in &staged.tariffs {
            for (term, version) in tariff.versions_from(from) {
                if version.terms.as_ref().is_some_and(|terms| terms.rows.is_some()) {
                    outlook.passing.insert(needs::version_name(tariff, term, version));
                }
            }
            if tariff.file_id() != self.tariff {
                outlook.also_in.insert(tariff.family_name().into());
            }
        }
        Ok(outlook)
    }

    fn add_block(&self, staging: &mut Staging) -> Result<String> {
        let inputs = &staging.before.inputs;
        let file = TariffFile::named(inputs, &self.tariff)?;
        // In any tariff, since files share their tables of values by row.
        let id = ids::unused("row", |id| {
            let uses_it = |tariff: &Tariff| tariff.row(id).is_some() || tariff.term(id).is_some();
            id == "row" || inputs.tariffs.iter().any(|tariff| uses_it(tariff))
        });
        staging.apply(Edit::AddBlock(file.place().under(tariff::ROW), self.details.block(&id)))?;
        Ok(id)
    }
}

/// Renames a row, or puts right what else was typed for it.
pub struct CorrectRow {
    pub tariff: String,
    pub row: String,
    pub details: RowDetails,
    /// For its [`Self::needs`].
    pub values: Vec<Entry>,
}

impl Change for CorrectRow {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let old = self.write(staging)?;
        let inputs = staging.inputs()?;
        let staged = StagedRow::of(&inputs, &self.tariff, &self.row)?;
        let starts_sooner = staged.row.period.first < old.period.first;
        if starts_sooner || old.label != self.details.label {
            staged.expect_own_title()?;
        }
        if starts_sooner {
            staged.needs(&inputs).meet(staging, &self.values)?;
        }
        if starts_sooner || unscaled::is_one_kwh(old) {
            staged.expect_own_price()?;
        }
        Ok(())
    }
}

impl CorrectRow {
    /// What the earlier versions lack, if the row is to start sooner.
    pub fn needs(&self, workspace: &Workspace) -> Result<Vec<Need>> {
        let mut staging = Staging::on(workspace);
        let old = self.write(&mut staging)?;
        let inputs = staging.inputs()?;
        let staged = StagedRow::of(&inputs, &self.tariff, &self.row)?;
        let starts_sooner = staged.row.period.first < old.period.first;
        Ok(if starts_sooner { staged.needs(&inputs).into_list() } else { Vec::new() })
    }

    /// Writes what differs, and returns the row as it was.
    fn write<'a>(&self, staging: &mut Staging<'a>) -> Result<&'a Row> {
        let row = TariffFile::named(&staging.before.inputs, &self.tariff)?.own_row(&self.row)?;
        if self.details.first() > row.period.last {
            let problem = Problem::of(msg!("tariffs-starts-after-end", last = row.period.last));
            return Err(problem.about(dated::FROM.name).into());
        }
        let pairs = RowDetails::of(row).values().into_iter().zip(self.details.values());
        for ((key, old), (_, value)) in pairs {
            if old.map(|it| it.to_string()) != value.as_ref().map(Value::to_string) {
                staging.apply(Entry { place: row.place.under(key), value }.edit())?;
            }
        }
        Ok(row)
    }
}

pub struct RemoveRow {
    pub tariff: String,
    pub row: String,
}

impl Change for RemoveRow {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let inputs = &staging.before.inputs;
        let file = TariffFile::named(inputs, &self.tariff)?;
        let row = file.own_row(&self.row)?;
        if file.members.iter().any(|member| member.rows.len() == 1) {
            return Err(Problem::of(msg!("delete-row-is-the-only")).into());
        }
        staging.tell(msg!("delete-row-goes", name = file.name, row = row.title()));
        for other in file.includers(inputs) {
            staging.tell(msg!("delete-also-from", name = other.name));
        }
        Removal::of_row(inputs, row).make(staging)?;
        staging.apply(Edit::Remove(row.place.clone()))
    }
}
