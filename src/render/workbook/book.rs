//! The workbook's sheets.

use chrono::Datelike;
use indexmap::IndexSet;
use rust_decimal::Decimal;
use rust_xlsxwriter::{
    Color, ConditionalFormatFormula, DocProperties, ExcelDateTime, Format, FormatAlign,
    FormatBorder, Workbook, Worksheet, XlsxError,
};
use unicode_width::UnicodeWidthStr;

use super::formulas;
use super::formulas::{Cells, FIRST_ROW};
use crate::inputs::Monthly;
use crate::message::msg;
use crate::notice::{Calculation, Composed, Labels, japanese};
use crate::pricing::{Entry, Term, Unit};
use crate::problem::Problem;
use crate::render::palette::Palette;

const LABEL_WIDTH: u16 = 56;

pub fn workbook(
    calculation: &Calculation,
    composed: &Composed,
    labels: &Labels,
) -> Result<Vec<u8>, Problem> {
    let names = ["inputs", "check"].map(|key| labels.get("workbook", key));
    let cells = Cells::new(
        &calculation.sheet,
        composed
            .figures
            .keys()
            .map(String::as_str)
            .chain(table_ids(calculation, labels).iter().map(String::as_str)),
        names,
    );
    let book = Book {
        calculation,
        labels,
        cells,
        palette: Palette::of(calculation.notice.brand.colour),
        mark: &composed.document.header.mark,
    };
    book.write().map_err(|error| {
        Problem::new(msg!("cannot-write-workbook", error), msg!("check-workbook-labels"))
    })
}

/// The rows of the price table: what each one's ids start with, and its title.
fn table_rows(calculation: &Calculation) -> Vec<(String, String)> {
    let rows = |part: &Monthly| {
        Vec::from_iter(
            part.rows_in(calculation.month)
                .into_iter()
                .map(|row| (part.written_id(&row.id), part.title(row))),
        )
    };
    calculation.notice.parts().iter().flat_map(rows).collect()
}

/// The ids and names of the columns of the price table: each term, the subsidy and the total.
fn table_columns(calculation: &Calculation, labels: &Labels) -> Vec<(String, String)> {
    let (month, rows) = (calculation.month, table_rows(calculation));
    let printed = calculation.notice.printed_rows(month);
    let terms = printed.iter().flat_map(|(tariff, rows)| {
        tariff
            .terms
            .iter()
            .filter(|term| term.per_kw() || rows.iter().any(|row| tariff.counts(term, row, month)))
    });
    let (per_kw, per_kwh): (Vec<&Term>, Vec<&Term>) = terms.partition(|term| term.per_kw());
    let ids = per_kwh
        .iter()
        .map(|term| term.id.as_str())
        .chain(["subsidy", "total", "before-tax"])
        .chain(per_kw.iter().map(|term| term.id.as_str()));
    let column = |id: &str| {
        let mut entries =
            rows.iter().filter_map(|(row, _)| calculation.sheet.named(&format!("{row}.{id}")));
        let name = &entries.find(|entry| entry.value.is_ok())?.name;
        let unit = if name.unit == Unit::PerKw {
            format!("（{}）", labels.unit(name.unit))
        } else {
            String::new()
        };
        Some((id.to_owned(), labels.bare(name) + &unit))
    };
    IndexSet::<&str>::from_iter(ids).into_iter().filter_map(column).collect()
}

fn table_ids(calculation: &Calculation, labels: &Labels) -> Vec<String> {
    let (rows, columns) = (table_rows(calculation), table_columns(calculation, labels));
    let ids = rows
        .iter()
        .flat_map(|(row, _)| columns.iter().map(move |(what, _)| format!("{row}.{what}")));
    ids.filter(|id| calculation.sheet.named_value(id).is_some()).collect()
}

/// A spreadsheet has only doubles. Each amount has under 15 digits, so it shows as it was.
fn double(value: Decimal) -> f64 {
    value.to_string().parse().expect("a decimal's text is a float's too")
}

struct Book<'a> {
    calculation: &'a Calculation<'a>,
    labels: &'a Labels,
    cells: Cells<'a>,
    palette: Palette,
    mark: &'a str,
}

impl Book<'_> {
    fn word(&self, key: &str) -> &str {
        self.labels.get("workbook", key)
    }

    fn text() -> Format {
        let font = Format::new()
            .set_font_name("BIZ UDGothic")
            .set_font_size(10)
            .set_align(FormatAlign::VerticalCenter);
        font.set_border_bottom(FormatBorder::Thin)
            .set_border_bottom_color(Color::RGB(0xd5d9de))
            .set_text_wrap()
    }

    fn number(&self, entry: &Entry) -> Format {
        let places = entry.value.as_ref().map_or(0, |value| value.scale() as usize);
        let digits = format!("#,##0{}{}", if places > 0 { "." } else { "" }, "0".repeat(places));
        Self::text().set_num_format(format!(
            "{digits}_ ;\"{}\"{digits}_ ",
            self.calculation.notice.brand.minus
        ))
    }

    fn write(&self) -> Result<Vec<u8>, XlsxError> {
        let mut workbook = Workbook::new();
        let first = self.calculation.month.day(1);
        let created = ExcelDateTime::from_ymd(first.year() as u16, first.month() as u8, 1)?;
        workbook.set_properties(&DocProperties::new().set_creation_datetime(&created));
        workbook.push_worksheet(self.inputs()?);
        if !self.calculation.notice.parts().is_empty() {
            workbook.push_worksheet(self.prices()?);
        }
        workbook.push_worksheet(self.check()?);
        workbook.save_to_buffer()
    }

    /// A sheet with its title, its note and its column heads, set up to print on A4.
    fn sheet(&self, key: &str, columns: &[(&str, u16)]) -> Result<Worksheet, XlsxError> {
        let (mut sheet, notice) = (Worksheet::new(), self.calculation.notice);
        let accent = Color::from(self.palette.accent.as_str());
        let plain = Format::new().set_font_name("BIZ UDGothic").set_font_size(9);
        let title = format!(
            "{} {} {} {}",
            japanese::billing_month(self.calculation.month),
            notice.name,
            self.word(key),
            self.mark
        );
        sheet
            .set_name(self.word(key))?
            .set_screen_gridlines(false)
            .set_margins(0.4, 0.4, 0.5, 0.6, 0.3, 0.3)
            .set_paper_size(9)
            .set_print_fit_to_pages(1, 0)
            .set_footer("&C&A  &P / &N");
        // No stored results by default: a verdict shows only once the spreadsheet has really calculated it.
        sheet
            .set_formula_result_default("")
            .set_freeze_panes(FIRST_ROW, 0)?
            .set_repeat_rows(FIRST_ROW - 1, FIRST_ROW - 1)?;
        sheet
            .write_string_with_format(
                0,
                0,
                title,
                &plain.clone().set_font_size(13).set_bold().set_font_color(accent),
            )?
            .set_row_height(0, 24)?;
        sheet.write_string_with_format(1, 0, self.word(&format!("{key}-note")), &plain)?;
        sheet.write_formula_with_format(
            2,
            0,
            self.cells
                .summary(self.word("agrees"), self.word("all-agree"), self.word("some-differ"))
                .as_str(),
            &plain.set_bold(),
        )?;
        let head = Self::text()
            .set_bold()
            .set_font_color(Color::White)
            .set_background_color(accent)
            .set_align(FormatAlign::Center);
        for (column, (name, width)) in (0..).zip(columns) {
            sheet
                .write_string_with_format(FIRST_ROW - 1, column, *name, &head)?
                .set_column_width(column, *width)?;
        }
        Ok(sheet)
    }

    fn inputs(&self) -> Result<Worksheet, XlsxError> {
        let columns =
            [("label", LABEL_WIDTH), ("value", 12), ("unit", 7), ("id", 28), ("source", 76)]
                .map(|(key, width)| (self.word(key), width));
        let mut sheet = self.sheet("inputs", &columns)?;
        sheet.set_landscape();
        for (row, position) in (FIRST_ROW..).zip(&self.cells.inputs) {
            let (id, entry) = self.calculation.sheet.at(*position);
            let Some(param) = entry.param() else { continue };
            let doubt = param.unconfirmed.as_ref().map(|_| self.word("unconfirmed"));
            let source = [doubt, Some(&param.place.to_string()), param.source.as_deref()]
                .into_iter()
                .flatten()
                .collect::<Vec<_>>()
                .join(" ");
            let editable = self
                .number(entry)
                .set_background_color(Color::RGB(0xfff8d6))
                .set_font_color(Color::RGB(0x0000c0));
            sheet.write_number_with_format(row, 1, double(param.value), &editable)?;
            self.describe(
                &mut sheet,
                row,
                entry,
                &[(2, self.labels.unit_of(&entry.name)), (3, id), (4, &source)],
            )?;
        }
        Ok(sheet)
    }

    /// Sets the row's height too: not every spreadsheet fits it to wrapped text.
    fn label(sheet: &mut Worksheet, row: u32, text: &str) -> Result<(), XlsxError> {
        let lines = text.width_cjk().div_ceil(usize::from(LABEL_WIDTH)).clamp(1, 30) as u16;
        sheet
            .set_row_height(row, 4 + 13 * lines)?
            .write_string_with_format(row, 0, text, &Self::text())
            .map(drop)
    }

    fn describe(
        &self,
        sheet: &mut Worksheet,
        row: u32,
        entry: &Entry,
        texts: &[(u16, &str)],
    ) -> Result<(), XlsxError> {
        Self::label(sheet, row, &self.labels.figure(entry))?;
        texts.iter().try_for_each(|(column, text)| {
            sheet
                .write_string_with_format(
                    row,
                    *column,
                    *text,
                    &Self::text().set_font_size(8).unset_text_wrap().set_shrink(),
                )
                .map(drop)
        })
    }

    fn prices(&self) -> Result<Worksheet, XlsxError> {
        let cell = |row: &str, what: &str| self.cells.of(&format!("{row}.{what}"));
        let shown = table_columns(self.calculation, self.labels);
        let heads = shown.iter().map(|(_, name)| (name.as_str(), 19));
        let mut sheet = self.sheet(
            "prices",
            &Vec::from_iter([(self.word("row"), LABEL_WIDTH)].into_iter().chain(heads)),
        )?;
        sheet.set_landscape().set_row_height(FIRST_ROW - 1, 30)?;
        for (line, (row, title)) in (FIRST_ROW..).zip(table_rows(self.calculation)) {
            Self::label(&mut sheet, line, &title)?;
            for (column, (what, _)) in (1..).zip(&shown) {
                let Some((entry, address)) = cell(&row, what) else {
                    sheet.write_blank(line, column, &Self::text())?;
                    continue;
                };
                // With our value stored, so that the table shows in Protected View and previews.
                let formula = rust_xlsxwriter::Formula::new(address)
                    .set_result(entry.value.clone().unwrap_or_default().to_string());
                let format = if what == "total" {
                    self.number(entry).set_bold()
                } else {
                    self.number(entry)
                };
                sheet.write_formula_with_format(line, column, formula, &format)?;
            }
        }
        Ok(sheet)
    }

    fn check(&self) -> Result<Worksheet, XlsxError> {
        let columns = [
            ("label", LABEL_WIDTH),
            ("formula", 12),
            ("nencho", 12),
            ("verdict", 7),
            ("unit", 7),
            ("id", 28),
        ]
        .map(|(key, width)| (self.word(key), width));
        let mut sheet = self.sheet("check", &columns)?;
        for (row, position) in (FIRST_ROW..).zip(&self.cells.checked) {
            let (id, entry) = self.calculation.sheet.at(*position);
            sheet.write_formula_with_format(
                row,
                1,
                self.cells.formula(*position).as_str(),
                &self.number(entry),
            )?;
            sheet.write_number_with_format(
                row,
                2,
                double(entry.exact().and_then(|exact| exact.cut(12)).unwrap_or_default()),
                &self.number(entry),
            )?;
            let verdict = formulas::verdict(row, self.word("agrees"), self.word("differs"));
            sheet.write_formula_with_format(
                row,
                3,
                verdict.as_str(),
                &Self::text().set_align(FormatAlign::Center),
            )?;
            self.describe(
                &mut sheet,
                row,
                entry,
                &[(4, self.labels.unit_of(&entry.name)), (5, id)],
            )?;
        }
        let alarm = Format::new()
            .set_font_color(Color::RGB(0x9c0006))
            .set_background_color(Color::RGB(0xffc7ce));
        // Not "other than agreeing", which an uncalculated cell is too.
        let rule = format!(
            "=IF(ISERROR($D{0}), TRUE, $D{0}={1})",
            FIRST_ROW + 1,
            formulas::quoted(self.word("differs"))
        );
        let last = FIRST_ROW + self.cells.checked.len().saturating_sub(1) as u32;
        sheet.add_conditional_format(
            FIRST_ROW,
            0,
            last,
            3,
            &ConditionalFormatFormula::new().set_rule(rule.as_str()).set_format(alarm),
        )?;
        Ok(sheet)
    }
}
