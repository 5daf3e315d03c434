//! Small files that would unfold into huge tables.

use std::io::{Cursor, Write};

use super::*;

fn archive(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        archive
            .start_file(*name, zip::write::SimpleFileOptions::default().compression_level(Some(1)))
            .unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn open_document(rows: &str) -> Vec<u8> {
    let content = format!(
        "<office:document-content><office:body><office:spreadsheet><table:table table:name=\"Line\">{rows}</table:table>\
         </office:spreadsheet></office:body></office:document-content>"
    );
    let kind = b"application/vnd.oasis.opendocument.spreadsheet";
    archive(&[
        ("mimetype", kind),
        ("META-INF/manifest.xml", b"<manifest:manifest/>"),
        ("content.xml", content.as_bytes()),
    ])
}

#[test]
fn an_ods_file_reads_despite_its_empty_repeats_but_not_with_filled_ones() {
    let text = |text| {
        format!("<table:table-cell office:value-type=\"string\"><text:p>{text}</text:p></table:table-cell>")
    };
    let time = "<table:table-cell office:value-type=\"time\" office:time-value=\"PT00H01M06.5S\"/>";
    let padding = "<table:table-cell table:number-columns-repeated=\"1000\"/>";
    let row = |cells: &[&str]| format!("<table:table-row>{}{padding}</table:table-row>", cells.concat());
    let tasks = row(&[&text("id"), &text("time"), &text("predecessors")])
        + &row(&[&text("A"), time])
        + &row(&[&text("B"), time, &text("A")]);
    let repeated = |cells: &str| {
        format!(
            "{tasks}<table:table-row table:number-rows-repeated=\"1000000\">{padding}{cells}</table:table-row>"
        )
    };
    assert_eq!(outline(&spec(open_document(&repeated("")))), "66.5 66.5<1");
    assert!(refusal(open_document(&repeated(time))).contains("more than"));
}

#[test]
fn a_stray_cell_in_the_far_corner_costs_nothing() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row_matrix(0, 0, [["id", "time", "predecessors"], ["1", "5", ""], ["2", "7", "1"]]).unwrap();
    sheet.write(1_048_575, 16_383, "x").unwrap();
    assert_eq!(outline(&spec(workbook.save_to_buffer().unwrap())), "5 7<1");
}

#[test]
fn a_workbook_is_measured_unpacked() {
    let padding = vec![b' '; crate::model::limits::FILE_BYTES + 1];
    assert!(refusal(archive(&[("xl/sharedStrings.xml", &padding)])).contains("64 MB"));
}

#[test]
fn too_many_tasks_or_cells_are_refused() {
    let rows: String = (1..=10_001).map(|task| format!("{task},1,\n")).collect();
    assert!(refusal(format!("id,time,predecessors\n{rows}")).contains("give 1 to 10000"));
    assert!(refusal(format!("id,time\n1,2\n{}1", ",".repeat(5_000_000))).contains("cells"));
}

#[test]
fn short_text_cannot_stand_for_too_much() {
    let tasks: String = (1..=1_000).map(|task| format!("{task};1;\n")).collect();
    let ranges = "1..1000,".repeat(1_001);
    assert!(refusal(format!("id;time;predecessors\n{tasks}x;1;{ranges}")).contains("1000000 relations"));
    let models: String = (0..101).map(|model| format!(";model M{model}")).collect();
    let table = format!("id;predecessors{models}\nA;{0}\nB;A{0}", ";5".repeat(101));
    assert!(refusal(table).contains("at most 100 models"));
    assert!(refusal(format!("id,time{}\n1,2", ",x".repeat(20_000))).contains("16384 columns"));
}

/// The sample workbook with its first cell, a shared string, moved to the last row and column.
#[test]
fn an_xls_sheet_is_measured_before_it_is_held() {
    let mut workbook = include_bytes!("../../../../tests/tables/excel-97.xls").to_vec();
    let cell = workbook.windows(4).position(|record| record == b"\xFD\x00\x0A\x00").unwrap();
    workbook[cell + 4..cell + 8].copy_from_slice(&[0xFF, 0xFF, 0xFF, 0]);
    assert!(refusal(workbook).contains("4200000 cells"));
}

#[test]
fn a_protected_workbook_is_told_from_a_damaged_one() {
    let kind = b"application/vnd.oasis.opendocument.spreadsheet";
    let manifest =
        b"<manifest:manifest><manifest:file-entry><manifest:encryption-data></manifest:encryption-data>\
                     </manifest:file-entry></manifest:manifest>";
    let parts = [("mimetype", &kind[..]), ("META-INF/manifest.xml", manifest), ("content.xml", b"\x01\x02")];
    assert!(refusal(archive(&parts)).contains("protected by a password"));
    assert!(refusal(archive(&[("word/document.xml", b"<document/>")])).contains("is no workbook"));
}
