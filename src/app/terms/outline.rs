//! The outline of a version as a form, and what was typed into it.

use serde::Serialize;

use crate::app::field::Field;
use crate::app::form::Section;
use crate::app::visit::Visit;
use crate::inputs::edit::Entry;
use crate::inputs::edit::versions::{Grid, Group, Line, Outline, Recipe, Role, Target};
use crate::message::msg;
use crate::pricing::Month;

/// A section, which may end in a grid that takes a paste from Excel.
#[derive(Serialize)]
pub struct Part {
    section: Section,
    grid: Option<GridView>,
}

#[derive(Serialize)]
struct GridView {
    note: Option<String>,
    headings: Vec<String>,
    rows: Vec<GridRow>,
}

#[derive(Serialize)]
struct GridRow {
    area: String,
    cells: Vec<Field>,
}

impl From<Section> for Part {
    fn from(section: Section) -> Self {
        Self { section, grid: None }
    }
}

impl Part {
    /// What is seldom needed comes last.
    pub fn all(visit: &Visit, outline: &Outline) -> Vec<Self> {
        let groups = |is_extra: bool| {
            let groups = outline.groups.iter().filter(move |group| group.is_extra == is_extra);
            groups.filter(|group| !group.lines.is_empty()).map(|group| Self::of_group(visit, group))
        };
        let by_area = Section::new(visit, msg!("term-source-by-area"), Vec::new());
        let grid =
            Some(Self::of_grid(visit, by_area, &outline.grid)).filter(|it| it.grid.is_some());
        groups(false).chain(grid).chain(groups(true)).collect()
    }

    pub fn fields_mut(&mut self) -> impl Iterator<Item = &mut Field> {
        let rows = self.grid.iter_mut().flat_map(|grid| &mut grid.rows);
        self.section.lines.iter_mut().chain(rows.map(|row| &mut row.cells)).flatten()
    }

    fn of_group(visit: &Visit, group: &Group) -> Self {
        let lines = group.lines.iter().map(|line| visit.fields_for(&line.settings));
        let mut section = Section::new(visit, group.title.clone(), lines.collect());
        section.note = group.note.clone().map(|note| visit.say(note));
        if group.is_extra { section.folded().into() } else { section.into() }
    }

    pub fn of_grid(visit: &Visit, section: Section, grid: &Grid) -> Self {
        // A cell's unit stands in the heading.
        let cell =
            |line: &Line, at: usize| Field { unit: None, ..visit.field_for(&line.settings[at]) };
        let rows = grid.rows.iter().enumerate().map(|(at, name)| GridRow {
            area: visit.say(name.clone()),
            cells: grid.columns.iter().map(|column| cell(&column.cells, at)).collect(),
        });
        let view = GridView {
            note: grid.note.clone().map(|note| visit.say(note)),
            headings: grid.columns.iter().map(|column| visit.say(column.heading.clone())).collect(),
            rows: rows.collect(),
        };
        Self { section, grid: Some(view).filter(|view| !view.headings.is_empty()) }
    }
}

/// What is wrong is left out, and noted beside its field.
pub fn entries(visit: &Visit, outline: &Outline) -> Vec<Entry> {
    let typed = outline.lines().flat_map(|line| entries_of(visit, line));
    outline.removals().into_iter().chain(typed).collect()
}

pub fn entries_of(visit: &Visit, line: &Line) -> Vec<Entry> {
    let is_edited = line.settings.iter().any(|setting| visit.is_edited(&setting.name()));
    let is_blank = line.settings.iter().all(|setting| !visit.has(&setting.name()));
    match &line.role {
        Role::Needed => visit.entries(&line.settings),
        _ if !is_edited => Vec::new(),
        Role::Stored(item) if is_blank => vec![Entry::removing(item)],
        Role::Spare if is_blank => Vec::new(),
        Role::Whole | Role::Spare => visit.entries(&line.settings),
        Role::Fixed | Role::Stored(_) => visit.edited_entries(&line.settings),
    }
}

/// What a recipe asks for, less the term's first month. `recipe_fields` prints it.
#[derive(Serialize)]
pub struct RecipeForm(pub(super) Vec<Part>);

impl RecipeForm {
    pub fn new(visit: &Visit, recipe: Recipe, target: &Target) -> Self {
        Self(Part::all(visit, &recipe.outline(target, Month::of(visit.today), None)))
    }

    /// What was typed there, for an `AddTerm`.
    pub fn entries(visit: &Visit, recipe: Recipe, target: &Target) -> Vec<Entry> {
        let formula = visit.field(&Recipe::formula_field());
        entries(visit, &recipe.outline(target, Month::of(visit.today), Some(formula)))
    }
}
