use super::{doubts, list, list_with, told};
use crate::files::part_list::choices::ListChoices;
use crate::files::part_list::{ListNote, PartList};
use crate::job::Units;
use std::io::{Cursor, Write};

fn zipped(files: &[(String, String)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The formats of cells, by their numbers. The one after these is struck out.
const FORMATS: [&str; 6] = ["General", "0", "0.00", "00000", "yyyy-mm-dd", "0&quot; ga&quot;"];

/// Each sheet has a name, rows, and the ranges that are merged. A row that begins with `!` is hidden. `|` parts the
/// cells, and `2.5@1` is a number in one of the [`FORMATS`].
fn xlsx(sheets: &[(&str, &str, &[&str])]) -> Vec<u8> {
    let formats = String::from_iter(
        FORMATS.iter().zip(164..).map(|(code, id)| format!(r#"<numFmt numFmtId="{id}" formatCode="{code}"/>"#)),
    );
    let styles =
        String::from_iter((164..).take(FORMATS.len()).map(|id| format!(r#"<xf numFmtId="{id}" fontId="0"/>"#)));
    let styles = format!(
        r#"<styleSheet><numFmts>{formats}</numFmts><fonts><font></font><font><strike/></font></fonts>
        <cellXfs>{styles}<xf numFmtId="0" fontId="1"/></cellXfs></styleSheet>"#
    );
    let root = r#"<Relationships><Relationship Id="a" Target="xl/workbook.xml"
        Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"/></Relationships>"#;
    let mut files = vec![("xl/styles.xml".to_owned(), styles), ("_rels/.rels".to_owned(), root.to_owned())];
    let (mut names, mut links) = (String::new(), String::new());
    for (index, (name, rows, merged)) in sheets.iter().enumerate() {
        names += &format!(r#"<sheet name="{name}" sheetId="{index}" r:id="s{index}"/>"#);
        links += &format!(
            r#"<Relationship Id="s{index}" Target="worksheets/{index}.xml"
            Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet"/>"#
        );
        let rows = String::from_iter(rows.lines().zip(1..).map(|(row, number)| xlsx_row(row, number)));
        let merged = String::from_iter(merged.iter().map(|range| format!(r#"<mergeCell ref="{range}"/>"#)));
        let sheet = format!("<worksheet><sheetData>{rows}</sheetData><mergeCells>{merged}</mergeCells></worksheet>");
        files.push((format!("xl/worksheets/{index}.xml"), sheet));
    }
    files.push(("xl/workbook.xml".into(), format!(r#"<workbook xmlns:r="r"><sheets>{names}</sheets></workbook>"#)));
    files.push(("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")));
    zipped(&files)
}

fn xlsx_row(row: &str, number: u32) -> String {
    let cell = |(cell, column): (&str, char)| match cell.split_once('@') {
        Some((value, style)) => format!(r#"<c r="{column}{number}" s="{style}"><v>{value}</v></c>"#),
        None => format!(r#"<c r="{column}{number}" t="inlineStr"><is><t>{cell}</t></is></c>"#),
    };
    let cells = String::from_iter(row.trim_start_matches('!').split('|').zip('A'..).map(cell));
    format!(r#"<row r="{number}" hidden="{}">{cells}</row>"#, u8::from(row.starts_with('!')))
}

fn one_sheet(rows: &str) -> PartList {
    list(xlsx(&[("Sheet1", rows, &[])]))
}

#[test]
fn names_are_read_as_shown_and_lengths_as_they_are() {
    let read = one_sheet("Part|Qty|Thickness\n310.1@2|110.00000000000001@0|1.588@2\n420@3|2@2|16@5");
    assert_eq!(told(&read), ["110 310.10.dxf 1.588 mm", "2 00420.dxf 16 ga"]);
    assert_eq!(doubts(&read), []);
}

#[test]
fn a_quantity_that_is_no_count_is_a_doubt_or_an_error() {
    let rounded = one_sheet("Part|Qty\nlid|25.625@1");
    assert_eq!(told(&rounded), ["26 lid.dxf"]);
    assert_eq!(doubts(&rounded), [ListNote::Rounded { value: 25.625, shown: 26 }]);
    for cell in ["25.625@0", "46054@4"] {
        assert!(told(&one_sheet(&format!("Part|Qty\nlid|{cell}")))[0].contains("not a whole number"), "{cell}");
    }
    assert!(told(&list("Part,Qty\nlid,25.625"))[0].contains("not a whole number"));
}

#[test]
fn hidden_and_struck_out_rows_are_left_out_and_named() {
    let read = one_sheet("Part|Qty\nlid|2\n!rib|4\na|5@6");
    assert_eq!((told(&read), doubts(&read)), (vec!["2 lid.dxf".to_owned()], vec![ListNote::Hidden(vec![3, 4])]));
}

#[test]
fn a_merged_cell_holds_for_its_rows_and_counts_no_part_twice() {
    let rows = "Part|Material|Qty|Note\n!lid|304 2mm|2\nrib||4\na|S235 5mm|6\n|||deburr";
    let read = list(xlsx(&[("Order", rows, &["B2:B3", "A4:A5", "C4:C5"])]));
    assert_eq!(told(&read), ["4 rib.dxf 304, 2 mm", "6 a.dxf S235, 5 mm"]);
}

#[test]
fn every_sheet_that_lists_parts_is_read_and_its_name_may_give_the_thickness() {
    let book = xlsx(&[
        ("Notes", "Call before delivery", &[]),
        ("3 mm", "Part|Qty|Material\nlid|2|S235", &[]),
        ("5 mm", "Qty|Material|Part\n4|S235|rib\n1|S235|lid", &[]),
        ("Hardware", "Part|Qty\nM8 nut|40", &[]),
    ]);
    let read = list(&book);
    assert_eq!(told(&read), ["2 lid.dxf S235, 3 mm", "4 rib.dxf S235, 5 mm", "1 lid.dxf S235, 5 mm"]);
    let left_out = ListNote::SheetsLeftOut { names: vec!["Hardware".into()], look_like_lists: true };
    assert_eq!(doubts(&read), [left_out, ListNote::OnSeveralSheets(vec!["lid.dxf".into()])]);
    let chosen =
        list_with(&book, &ListChoices { sheets: vec!["3 MM".into()], ..ListChoices::default() }, Units::Inches);
    assert_eq!((told(&chosen), doubts(&chosen)), (vec!["2 lid.dxf S235, 3 mm".to_owned()], vec![]));
}

const OPEN_DOCUMENT: &str = r#"<content><style name="gone"><properties display="false"/></style>
    <table name="Old" style-name="gone"><table-row><table-cell><p>a.dxf</p></table-cell></table-row></table>
    <table name="Order">
    <table-row><table-cell><p>Part</p></table-cell><table-cell><p>Material</p></table-cell>
        <table-cell number-columns-repeated="2"/><table-cell><p>Qty</p></table-cell></table-row>
    <table-row><table-cell value="310.1"><annotation><p>rush</p></annotation><p>310.10</p></table-cell>
        <table-cell number-rows-spanned="2"><p>304<s/>2mm</p></table-cell>
        <table-cell number-columns-repeated="2"/><table-cell value="1200"><p>1,200</p></table-cell></table-row>
    <table-row><table-cell><p>rib</p></table-cell><covered-table-cell/>
        <table-cell number-columns-repeated="3" value="4"><p>4</p></table-cell></table-row>
    <table-row visibility="filter"><table-cell><p>lid</p></table-cell></table-row>
    <table-row number-rows-repeated="1048000"><table-cell number-columns-repeated="16000"/></table-row>
    </table></content>"#;

#[test]
fn an_open_document_reads_like_any_workbook() {
    let read = list(zipped(&[("content.xml".into(), OPEN_DOCUMENT.into())]));
    assert_eq!(told(&read), ["1200 310.10.dxf 304, 2 mm", "4 rib.dxf 304, 2 mm"]);
    assert_eq!(doubts(&read), [ListNote::Hidden(vec![4])]);
}

#[test]
fn no_count_or_swapped_value_in_an_open_document_panics_or_hangs() {
    let (mut rng, pieces) = (fastrand::Rng::with_seed(5), Vec::from_iter(OPEN_DOCUMENT.split('"')));
    for _ in 0..300 {
        let mut pieces = pieces.clone();
        for _ in 0..3 {
            let value = 1 + 2 * rng.usize(..pieces.len() / 2);
            pieces[value] = ["0", "-1", "4294967295", "NaN", "1e308", "", "7", "collapse"][rng.usize(..8)];
        }
        let read = super::rows(zipped(&[("content.xml".into(), pieces.join("\""))]));
        assert!(!matches!(read, Err(crate::files::Cause::Damaged(_))), "{read:?}");
    }
}
