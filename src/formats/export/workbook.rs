//! Tables as the sheets of an xlsx workbook.

use rust_xlsxwriter::{
    Chart, ChartLine, ChartSolidFill, ChartType, Format, FormatAlign, FormatBorder, Workbook, Worksheet,
    XlsxError,
};

use super::table::{Table, Value};
use crate::formats::WriteError;

impl From<XlsxError> for WriteError {
    fn from(error: XlsxError) -> Self {
        Self::Failed(error.to_string())
    }
}

/// Excel's limit on the characters in a cell.
const LONGEST_TEXT: usize = 32_767;

fn sheet(name: &str, table: &Table, top: u32) -> Result<Worksheet, XlsxError> {
    let mut sheet = Worksheet::new();
    sheet
        .set_name(name)?
        .set_freeze_panes(top + 1, 0)?
        .set_repeat_rows(top, top)?
        .set_landscape()
        .set_print_fit_to_pages(1, 0);
    let heading =
        Format::new().set_bold().set_background_color("#E8EDF2").set_border_bottom(FormatBorder::Thin);
    let (text, number, share) =
        (Format::new().set_num_format("@"), Format::new(), Format::new().set_num_format("0.0%"));
    for (column, (header, values)) in (0..).zip(&table.0) {
        let is_numeric = values.iter().any(|value| matches!(value, Value::Number(_) | Value::Share(_)));
        let aligned = if is_numeric {
            heading.clone().set_align(FormatAlign::Right)
        } else {
            heading.clone().set_indent(1)
        };
        sheet.write_string_with_format(top, column, header, &aligned)?;
        let mut width = header.chars().count();
        for (row, value) in (top + 1..).zip(values) {
            match value {
                Value::Empty => continue,
                Value::Text(words) => {
                    width = width.max(words.chars().count());
                    sheet.write_string(row, column, words.chars().take(LONGEST_TEXT).collect::<String>())?
                }
                Value::Number(value) => sheet.write_number_with_format(row, column, *value, &number)?,
                Value::Share(value) => sheet.write_number_with_format(row, column, *value, &share)?,
            };
        }
        sheet.set_column_width(column, width.clamp(7, 90) as f64 + 3.0)?;
        // As text, a list that is typed in later stays a list, and turns into no number or date.
        if !is_numeric {
            sheet.set_column_format(column, &text.clone().set_indent(1))?;
        }
    }
    Ok(sheet)
}

fn save(sheets: impl IntoIterator<Item = Worksheet>) -> Result<Vec<u8>, WriteError> {
    let mut workbook = Workbook::new();
    sheets.into_iter().for_each(|sheet| workbook.push_worksheet(sheet));
    Ok(workbook.save_to_buffer()?)
}

pub(super) fn tasks(
    table: &Table,
    cycle: Option<(String, f64)>,
    help: Option<&Table>,
) -> Result<Vec<u8>, WriteError> {
    let mut tasks = sheet("Tasks", table, if cycle.is_some() { 2 } else { 0 })?;
    if let Some((label, cycle)) = cycle {
        tasks.write_string_with_format(0, 0, label, &Format::new().set_bold())?.set_column_width(0, 16)?;
        tasks.write_number_with_format(0, 1, cycle, &Format::new().set_align(FormatAlign::Left))?;
    }
    save([tasks].into_iter().chain(help.map(|help| sheet("Help", help, 0)).transpose()?))
}

pub(super) fn plan(tasks: &Table, stations: &Table, summary: &Table) -> Result<Vec<u8>, WriteError> {
    let mut loads = sheet("Stations", stations, 0)?;
    let last = stations.rows() as u32;
    if last > 0 {
        let column = |index| ("Stations", 1, index, last, index);
        let (mut bars, mut limit) = (Chart::new(ChartType::Column), Chart::new(ChartType::Line));
        let series =
            bars.add_series().set_name(("Stations", 0, 1)).set_categories(column(0)).set_values(column(1));
        series.set_gap(40).set_format(ChartSolidFill::new().set_color("#3B73B9"));
        let series =
            limit.add_series().set_name(("Stations", 0, 2)).set_categories(column(0)).set_values(column(2));
        series.set_format(ChartLine::new().set_color("#C0392B"));
        bars.combine(&limit).set_width(720).set_height(340).title().set_name("Station loads");
        bars.y_axis().set_min(0);
        loads.insert_chart(last + 2, 0, &bars)?;
    }
    save([sheet("Plan", tasks, 0)?, loads, sheet("Summary", summary, 0)?])
}
