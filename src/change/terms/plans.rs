//! Creating, renaming and deleting a plan.

use std::sync::Arc;

use toml_edit::Table;

use crate::change::staging::{Change, Staging};
use crate::inputs::edit::versions::Block;
use crate::inputs::edit::{Edit, Entry};
use crate::inputs::keys::{dated, plan_file};
use crate::inputs::{Inputs, Notice, ids, plan_place};
use crate::message::msg;
use crate::pricing::{Month, Plan};
use crate::problem::{Error, Problem, Result};

pub struct CreatePlan {
    pub name: String,
    pub from: Month,
    /// For the settings of [`new_plan_outline`](crate::inputs::edit::versions::new_plan_outline).
    pub entries: Vec<Entry>,
}

pub struct RenamePlan {
    pub id: String,
    pub name: String,
}

/// It is refused while a model bill uses the plan.
pub struct DeletePlan {
    pub id: String,
}

impl Change for CreatePlan {
    /// The plan's id.
    type Outcome = String;

    fn make(&self, staging: &mut Staging) -> Result<String> {
        let inputs = &staging.before.inputs;
        let is_taken = |id: &str| inputs.plans.iter().any(|(own, _)| own.eq_ignore_ascii_case(id));
        let id = ids::unused("plan", is_taken);
        expect_free_name(inputs, &id, &self.name)?;
        let top = plan_place(&id);
        staging.apply(Edit::Create { file: top.file.to_string(), text: String::new() })?;
        staging.apply(Edit::Set(top.under(plan_file::NAME), self.name.as_str().into()))?;
        let first = Table::from_iter([(dated::FROM.name, self.from.to_string())]);
        let list = top.under(plan_file::RATES);
        Block::add(&inputs.root, &mut staging.files, &list, first)?.write(&self.entries, &[])?;
        Ok(id)
    }
}

impl Change for RenamePlan {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        plan(&staging.before.inputs, &self.id)?;
        expect_free_name(&staging.before.inputs, &self.id, &self.name)?;
        let place = plan_place(&self.id).under(plan_file::NAME);
        staging.apply(Edit::Set(place, self.name.as_str().into()))
    }
}

impl Change for DeletePlan {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let inputs = &staging.before.inputs;
        let plan = plan(inputs, &self.id)?;
        let uses_it =
            |notice: &&Notice| notice.customers().iter().any(|(_, it)| Arc::ptr_eq(&it.plan, plan));
        let users = inputs.notices.iter().filter(uses_it);
        Error::unless_empty(
            users.map(|it| it.place.refuse(msg!("plans-is-used", name = it.name))),
        )?;
        staging.tell(msg!("delete-plan-goes", name = plan.name));
        staging.apply(Edit::Delete { file: plan_place(&self.id).file.to_string() })
    }
}

/// A model bill's form offers the plans by their names alone.
fn expect_free_name(inputs: &Inputs, id: &str, name: &str) -> Result<(), Problem> {
    if inputs.plans.iter().any(|(other, plan)| other != id && plan.name == name) {
        return Err(Problem::of(msg!("plans-name-is-taken", name)).about(plan_file::NAME.name));
    }
    Ok(())
}

fn plan<'a>(inputs: &'a Inputs, id: &str) -> Result<&'a Arc<Plan>, Problem> {
    let found = inputs.plans.iter().find(|(own, _)| own == id).map(|(_, plan)| plan);
    found.ok_or_else(|| Problem::of(msg!("version-not-found")))
}
