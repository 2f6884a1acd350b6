//! Deleting a tariff that no edition has, with what belongs to it alone.

use super::dated_list::DatedList;
use super::file::TariffFile;
use super::{by_row, stated};
use crate::app::deleting::{Deletion, Obstacle};
use crate::app::notices;
use crate::app::reply::encoded;
use crate::inputs::edit::Edit;
use crate::inputs::{Inputs, Notice};
use crate::message::msg;
use crate::pricing::series_file;
use crate::problem::Result;
use crate::workspace::Workspace;

pub fn of_tariff(workspace: &Workspace, id: &str) -> Result<Option<Deletion>> {
    let inputs = &workspace.inputs;
    let Ok(file) = TariffFile::named(inputs, id) else { return Ok(None) };
    let name = file.name;
    let mut deletion = Deletion {
        title: msg!("delete-tariff", name),
        tab: "tariffs",
        page: address(&file),
        then: "tariffs".into(),
        obstacles: Vec::new(),
        consequences: vec![msg!("delete-tariff-goes", name)],
        edits: vec![Edit::Delete { file: file.place().file.to_string() }],
    };
    for user in TariffFile::all(inputs).iter().filter(|other| other.draws_on(&file)) {
        let reason = msg!("delete-tariff-is-included", name = user.name);
        deletion.obstacles.push(Obstacle { reason, address: address(user) });
    }
    for notice in inputs.notices.iter().filter(|it| it.tariffs().any(|own| file.has(own))) {
        leave(workspace, &file, notice, &mut deletion)?;
    }
    let stated = stated::removals(inputs, &file);
    if !stated.is_empty() {
        deletion.consequences.push(msg!("delete-stated-prices"));
        deletion.edits.extend(stated);
    }
    deletion.edits.extend(entries_of_its_rows(inputs, &file));
    delete_own_series(inputs, &file, &mut deletion);
    Ok(Some(deletion))
}

fn address(file: &TariffFile) -> String {
    format!("tariff?id={}", encoded(file.id))
}

/// An overview that has other tariffs goes on without this one. Any other notice rests on it.
fn leave(
    workspace: &Workspace,
    file: &TariffFile,
    notice: &Notice,
    deletion: &mut Deletion,
) -> Result<()> {
    let name = &notice.name;
    let mut months = workspace.archive.months_ever_published(&notice.id).into_iter();
    if let Some(month) = months.find(|month| notice.tariffs_in(*month).any(|own| file.has(own))) {
        let reason = msg!("delete-tariff-is-published", name, month = file.month_name(month));
        let address = format!("end-tariff?id={}", encoded(file.id));
        deletion.obstacles.push(Obstacle { reason, address });
    } else if notice.parts().iter().all(|part| file.has(&part.tariff)) {
        let reason = msg!("delete-tariff-is-announced", name);
        deletion.obstacles.push(Obstacle { reason, address: notices::address(notice) });
    } else {
        let list = DatedList::tariffs(&workspace.inputs.root, notice)?;
        let mut ids = Vec::from_iter(file.members.iter().map(|member| member.id.as_str()));
        ids.push(file.id);
        deletion.edits.extend(list.removals(&ids));
        deletion.consequences.push(msg!("delete-leaves-overview", name));
    }
    Ok(())
}

/// Takes the values for its own rows out of the files that it includes.
fn entries_of_its_rows(inputs: &Inputs, file: &TariffFile) -> Vec<Edit> {
    let all = inputs.tariffs.iter().map(|tariff| &**tariff);
    let staying = Vec::from_iter(all.filter(|tariff| !file.has(tariff)));
    let orphans = by_row::orphans(&file.members, &staying).into_iter();
    orphans.filter(|entry| !file.holds(entry)).map(Edit::Remove).collect()
}

/// The series that it reads, and no other tariff does.
fn delete_own_series(inputs: &Inputs, file: &TariffFile, deletion: &mut Deletion) {
    let mut names = Vec::new();
    for (id, series) in &inputs.facts.series {
        let mut readers = inputs.tariffs_reading(id).peekable();
        if readers.peek().is_some() && readers.all(|reader| file.has(reader)) {
            names.push(series.name.as_str());
            deletion.edits.push(Edit::Delete { file: series_file(id) });
        }
    }
    if !names.is_empty() {
        deletion.consequences.push(msg!("delete-series", names = names.join("、")));
    }
}
