//! One notice as it would be issued, made in memory.

use chrono::NaiveDate;

use super::new_edition::date_of_issue;
use super::open::Workspace;
use crate::inputs::{Inputs, Notice};
use crate::notice::{Calculation, Composed, EditionNotes, Templates};
use crate::pricing::Month;
use crate::problem::Result;
use crate::render::pdf::Engine;
use crate::render::{CSV_FILE, HTML_FILE, PDF_FILE, WORKBOOK_FILE, csv, html, workbook};

pub struct Preview<'a> {
    inputs: &'a Inputs,
    templates: &'a Templates,
    calculation: Calculation<'a>,
    composed: Composed,
}

impl<'a> Preview<'a> {
    /// Without a `date`, it has the one that `publish` would give it.
    pub fn of(
        workspace: &'a Workspace,
        templates: &'a Templates,
        notice: &'a Notice,
        month: Month,
        date: Option<NaiveDate>,
    ) -> Result<Self> {
        let Workspace { inputs, archive } = workspace;
        let date = date.unwrap_or(date_of_issue(archive, notice, month, inputs.today));
        let calculation = workspace.calculate(notice, month, date);
        let notes = EditionNotes {
            date: Some(date),
            history: archive.past_prices(notice, month)?,
            ..EditionNotes::default()
        };
        let composed = calculation.compose(templates, &notes)?;
        Ok(Self { inputs, templates, calculation, composed })
    }

    pub fn date(&self) -> NaiveDate {
        self.calculation.dates.as_of
    }

    /// Its page, without the links that only the site has.
    pub fn page(&self) -> Result<String> {
        let brand = &self.calculation.notice.brand;
        Ok(html::page(&self.composed.document, brand, self.templates, html::Kind::Other)?)
    }

    /// One of its files, marked 下書き. `None` if a notice has no file of that name.
    pub fn marked_file(mut self, name: &str) -> Result<Option<Vec<u8>>> {
        self.composed.document.header.mark_as_draft();
        Ok(Some(match name {
            HTML_FILE => self.page()?.into_bytes(),
            PDF_FILE => self.pdf()?,
            CSV_FILE => self.marked_csv(),
            WORKBOOK_FILE => {
                workbook::workbook(&self.calculation, &self.composed, &self.templates.labels)?
            }
            _ => return Ok(None),
        }))
    }

    /// The mark goes before each label, since a line of its own would be read as a figure.
    fn marked_csv(mut self) -> Vec<u8> {
        let mark = format!("【{}】", self.composed.document.header.mark);
        for figure in self.composed.figures.values_mut() {
            figure.label.insert_str(0, &mark);
        }
        csv::figures(self.composed.figures.values())
    }

    fn pdf(&self) -> Result<Vec<u8>> {
        let root = &self.inputs.root;
        // Typst's command line works in the lock's scratch folder.
        let lock = Inputs::lock(root)?;
        let engine = Engine::new(root, &lock, None)?;
        let brand = &self.calculation.notice.brand;
        engine.render(&self.composed.document, brand, self.templates, self.date())
    }
}
