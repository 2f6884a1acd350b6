//! The workbook's sheets.

use chrono::Datelike;
use rust_decimal::Decimal;
use rust_xlsxwriter::{
    Color, ConditionalFormatFormula, DocProperties, ExcelDateTime, Format, FormatAlign,
    FormatBorder, Formula, Workbook, Worksheet, XlsxError,
};
use unicode_width::UnicodeWidthStr;

use super::formulas::{self, Cells, FIRST_ROW, SheetNames};
use super::price_table::PriceTable;
use crate::message::msg;
use crate::notice::{Calculation, Composed, Labels, japanese};
use crate::pricing::{BILL, Entry, Param, Quantity, RowFigure};
use crate::problem::Problem;
use crate::render::palette::Palette;

const FONT: &str = "BIZ UDGothic";
const LABEL_WIDTH: u16 = 56;
/// Excel's number for the paper size.
const A4: u8 = 9;

pub fn workbook(
    calculation: &Calculation,
    composed: &Composed,
    labels: &Labels,
) -> Result<Vec<u8>, Problem> {
    let sheet = &calculation.sheet;
    let price_table = PriceTable::new(calculation, labels);
    let printed = composed.figures.keys().cloned();
    let in_table = price_table.ids().filter(|id| sheet.value(id).is_some());
    // A cause of the bill's change that is nothing now may be something once an input is changed.
    let of_the_bill = sheet.entries().filter(|entry| {
        entry.known().is_some()
            && matches!(entry.quantity(), Quantity::CauseOf(of, _) if of == BILL)
    });
    let unprinted =
        in_table.map(|id| id.to_string()).chain(of_the_bill.map(|it| it.id().to_string()));
    let needed = sheet.needed_by(printed.chain(unprinted));
    let names = SheetNames::new(labels.get("workbook", "inputs"), labels.get("workbook", "check"));
    let book = Book {
        calculation,
        labels,
        cells: Cells::new(sheet, needed, names),
        price_table,
        palette: Palette::of(calculation.notice.brand.colour),
        mark: &composed.document.header.mark,
    };
    book.write().map_err(|error| {
        Problem::new(msg!("cannot-write-workbook", error), msg!("check-workbook-labels"))
    })
}

/// A spreadsheet has only doubles. Each amount has under 15 digits, so it shows as it was.
fn double(value: Decimal) -> f64 {
    value.to_string().parse().expect("a decimal's text is a float's too")
}

/// All that the sheets are written from.
struct Book<'a> {
    calculation: &'a Calculation<'a>,
    labels: &'a Labels,
    cells: Cells<'a>,
    price_table: PriceTable<'a>,
    palette: Palette,
    /// The short warning of a sample or a draft, or else empty.
    mark: &'a str,
}

impl Book<'_> {
    fn word(&self, key: &str) -> &str {
        self.labels.get("workbook", key)
    }

    /// Shows as many decimals as the value has, and the supplier's minus.
    fn number_format(&self, entry: &Entry) -> Format {
        let digits = match entry.value.as_ref().map_or(0, |value| value.scale() as usize) {
            0 => "#,##0".into(),
            places => format!("#,##0.{}", "0".repeat(places)),
        };
        let minus = &self.calculation.notice.brand.minus;
        cell_format().set_num_format(format!("{digits}_ ;\"{minus}\"{digits}_ "))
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
        let mut sheet = Worksheet::new();
        sheet
            .set_name(self.word(key))?
            .set_screen_gridlines(false)
            .set_margins(0.4, 0.4, 0.5, 0.6, 0.3, 0.3)
            .set_paper_size(A4)
            .set_print_fit_to_pages(1, 0)
            .set_footer("&C&A  &P / &N")
            .set_freeze_panes(FIRST_ROW, 0)?
            .set_repeat_rows(FIRST_ROW - 1, FIRST_ROW - 1)?;
        // No stored results by default: a verdict shows only once the spreadsheet has really calculated it.
        sheet.set_formula_result_default("");
        self.write_heading(&mut sheet, key)?;

        let head = cell_format()
            .set_bold()
            .set_font_color(Color::White)
            .set_background_color(self.accent())
            .set_align(FormatAlign::Center);
        for (column, (name, width)) in (0..).zip(columns) {
            sheet.write_string_with_format(FIRST_ROW - 1, column, *name, &head)?;
            sheet.set_column_width(column, *width)?;
        }
        Ok(sheet)
    }

    fn accent(&self) -> Color {
        Color::from(self.palette.accent.as_str())
    }

    /// The title, the note, and the line that says whether all figures agree.
    fn write_heading(&self, sheet: &mut Worksheet, key: &str) -> Result<(), XlsxError> {
        let plain = Format::new().set_font_name(FONT).set_font_size(9);
        let large = plain.clone().set_font_size(13).set_bold().set_font_color(self.accent());
        let month = japanese::billing_month(self.calculation.month);
        let notice = self.calculation.notice.name_in(self.calculation.month);
        let mut title = format!("{month} {notice} {}", self.word(key));
        // In front, where a long name cannot push it out of sight.
        if !self.mark.is_empty() {
            title.insert_str(0, &format!("【{}】", self.mark));
        }
        let summary = self.cells.summary(
            self.word("agrees"),
            self.word("all-agree"),
            self.word("some-differ"),
        );

        sheet.write_string_with_format(0, 0, title, &large)?;
        sheet.set_row_height(0, 24)?;
        sheet.write_string_with_format(1, 0, self.word(&format!("{key}-note")), &plain)?;
        sheet.write_formula_with_format(2, 0, summary.as_str(), &plain.set_bold())?;
        Ok(())
    }

    fn inputs(&self) -> Result<Worksheet, XlsxError> {
        let columns =
            [("label", LABEL_WIDTH), ("value", 12), ("unit", 7), ("id", 28), ("source", 76)]
                .map(|(key, width)| (self.word(key), width));
        let mut sheet = self.sheet("inputs", &columns)?;
        sheet.set_landscape();
        let small = small_format();
        for (row, position) in (FIRST_ROW..).zip(&self.cells.inputs) {
            let (id, entry) = self.calculation.sheet.at(*position);
            let Some(param) = entry.param() else { continue };
            let editable = self
                .number_format(entry)
                .set_background_color(Color::RGB(0xfff8d6))
                .set_font_color(Color::RGB(0x0000c0));
            sheet.write_number_with_format(row, 1, double(param.value), &editable)?;
            write_label(&mut sheet, row, &self.labels.figure(entry))?;
            sheet.write_string_with_format(row, 2, self.labels.unit_of(&entry.name), &small)?;
            sheet.write_string_with_format(row, 3, id, &small)?;
            sheet.write_string_with_format(row, 4, self.source(param), &small)?;
        }
        Ok(sheet)
    }

    fn source(&self, param: &Param) -> String {
        let mut source = param.place.to_string();
        if param.unconfirmed.is_some() {
            source = format!("{} {source}", self.word("unconfirmed"));
        }
        if let Some(document) = &param.source {
            source = format!("{source} {document}");
        }
        source
    }

    fn prices(&self) -> Result<Worksheet, XlsxError> {
        let PriceTable { rows, columns } = &self.price_table;
        let mut heads = vec![(self.word("row"), LABEL_WIDTH)];
        heads.extend(columns.iter().map(|column| (column.head.as_str(), 19)));
        let mut sheet = self.sheet("prices", &heads)?;
        sheet.set_landscape().set_row_height(FIRST_ROW - 1, 30)?;
        for (line, row) in (FIRST_ROW..).zip(rows) {
            write_label(&mut sheet, line, &row.title)?;
            for (at, column) in (1..).zip(columns) {
                let Some((entry, address)) = self.cells.of(&row.id_of(&column.figure)) else {
                    sheet.write_blank(line, at, &cell_format())?;
                    continue;
                };
                // With our value stored, so that the table shows in Protected View and previews.
                let value = entry.known().unwrap_or_default();
                let formula = Formula::new(address).set_result(value.to_string());
                let mut format = self.number_format(entry);
                if column.figure == RowFigure::Total {
                    format = format.set_bold();
                }
                sheet.write_formula_with_format(line, at, formula, &format)?;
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
        let centred = cell_format().set_align(FormatAlign::Center);
        let small = small_format();
        for (row, position) in (FIRST_ROW..).zip(&self.cells.checked) {
            let (id, entry) = self.calculation.sheet.at(*position);
            let number = self.number_format(entry);
            let formula = self.cells.formula(*position);
            let value = entry.exact().and_then(|exact| exact.cut(12)).unwrap_or_default();
            let verdict = formulas::verdict(row, self.word("agrees"), self.word("differs"));
            sheet.write_formula_with_format(row, 1, formula.as_str(), &number)?;
            sheet.write_number_with_format(row, 2, double(value), &number)?;
            sheet.write_formula_with_format(row, 3, verdict.as_str(), &centred)?;
            write_label(&mut sheet, row, &self.labels.figure(entry))?;
            sheet.write_string_with_format(row, 4, self.labels.unit_of(&entry.name), &small)?;
            sheet.write_string_with_format(row, 5, id, &small)?;
        }
        let last = FIRST_ROW + self.cells.checked.len().saturating_sub(1) as u32;
        sheet.add_conditional_format(FIRST_ROW, 0, last, 3, &self.alarm())?;
        Ok(sheet)
    }

    /// Turns a row of the check sheet red if its verdict is that it differs, or is an error.
    fn alarm(&self) -> ConditionalFormatFormula {
        let red = Format::new()
            .set_font_color(Color::RGB(0x9c0006))
            .set_background_color(Color::RGB(0xffc7ce));
        let verdict = format!("$D{}", FIRST_ROW + 1);
        let differs = formulas::quoted(self.word("differs"));
        // Not "other than agreeing", which an uncalculated cell is too.
        let rule = format!("=IF(ISERROR({verdict}), TRUE, {verdict}={differs})");
        ConditionalFormatFormula::new().set_rule(rule.as_str()).set_format(red)
    }
}

fn cell_format() -> Format {
    Format::new()
        .set_font_name(FONT)
        .set_font_size(10)
        .set_align(FormatAlign::VerticalCenter)
        .set_border_bottom(FormatBorder::Thin)
        .set_border_bottom_color(Color::RGB(0xd5d9de))
        .set_text_wrap()
}

/// For a unit, an id or a source, which stays on one line.
fn small_format() -> Format {
    cell_format().set_font_size(8).unset_text_wrap().set_shrink()
}

/// Sets the row's height too: not every spreadsheet fits it to wrapped text.
fn write_label(sheet: &mut Worksheet, row: u32, text: &str) -> Result<(), XlsxError> {
    let lines = text.width_cjk().div_ceil(usize::from(LABEL_WIDTH)).clamp(1, 30) as u16;
    sheet.set_row_height(row, 4 + 13 * lines)?;
    sheet.write_string_with_format(row, 0, text, &cell_format())?;
    Ok(())
}
