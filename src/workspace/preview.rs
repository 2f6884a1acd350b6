//! One notice as it would be issued, made in memory.

use chrono::NaiveDate;

use super::open::Workspace;
use super::publish_request::Request;
use crate::inputs::{Inputs, Notice};
use crate::notice::{Calculation, Composed, Templates};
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
        Self::under(workspace, templates, notice, &Request { as_of: date, ..Request::plain(month) })
    }

    /// As `request` would issue it in its first month.
    pub fn under(
        workspace: &'a Workspace,
        templates: &'a Templates,
        notice: &'a Notice,
        request: &Request,
    ) -> Result<Self> {
        let maker = workspace.edition_maker(templates, request);
        let month = request.months.first;
        let calculation = workspace.calculate(notice, month, maker.date_of_issue(notice, month));
        let composed = maker.draft(&calculation, Some(calculation.dates.as_of))?.composed;
        Ok(Self { inputs: &workspace.inputs, templates, calculation, composed })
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
