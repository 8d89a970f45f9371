//! Excel's workbooks. Of the old binary ones, the parser gives no formats and no hidden rows.

use super::{Grid, attribute, damaged, packed_text, parse_xml};
use crate::files::Cause;
use crate::files::part_list::table::{Details, Sheet};
use calamine::{Data, Reader, SheetType, SheetVisible, Sheets, Style};
use std::io::Cursor;

pub(super) fn sheets(bytes: &[u8], grid: &mut Grid) -> Result<Vec<Sheet>, Cause> {
    let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(damaged)?;
    let all = workbook.sheets_metadata().iter();
    let visible = all.filter(|sheet| sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet);
    let mut sheets = Vec::new();
    for name in Vec::from_iter(visible.map(|sheet| sheet.name.clone())) {
        if let Sheets::Xlsx(workbook) = &mut workbook {
            // Cell by cell, since one stray cell far away would make the whole range huge.
            let mut cells = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
            while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
                let (row, column) = cell.get_position();
                let (text, details) = as_shown(&cell.get_value().clone().into(), cells.styles().get(style));
                grid.put(row as usize, column as usize, &text, details)?;
            }
        } else {
            let range = workbook.worksheet_range(&name).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                let (text, details) = as_shown(value, None);
                grid.put(top as usize + row, left as usize + column, &text, details)?;
            }
        }
        let merged = match &mut workbook {
            Sheets::Xlsx(workbook) => workbook.merge_cells_by_sheet_name(&name).map_err(damaged)?,
            Sheets::Xls(workbook) => workbook.merge_cells_by_sheet_name(&name).map_err(damaged)?,
            _ => Vec::new(),
        };
        for range in merged {
            grid.merge(range.start.0 as usize..=range.end.0 as usize, range.start.1 as usize)?;
        }
        if let Some(xml) = sheet_xml(bytes, &name) {
            hide_rows(&xml, grid)?;
        }
        sheets.push(grid.finish_sheet(&name));
    }
    Ok(sheets)
}

fn as_shown(data: &Data, style: Option<&Style>) -> (String, Details) {
    let value = match *data {
        Data::Float(value) => Some(value),
        Data::Int(value) => Some(value as f64),
        _ => None,
    };
    let format = style.and_then(|style| style.number_format.as_ref()).map(|format| format.format_code.as_str());
    let formatted = value.zip(format.filter(|format| *format != "General" && *format != "@"));
    let text = match data {
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        _ => formatted
            .and_then(|(value, format)| ssfmt::format_default(value, format).ok())
            .unwrap_or_else(|| data.to_string()),
    };
    let steps = style.and_then(|style| style.alignment.as_ref()?.indent).unwrap_or(0);
    let is_struck_out = style.and_then(|style| style.font.as_ref()).is_some_and(|font| font.has_strikethrough());
    (text, Details { value, indent: 2 * usize::from(steps), is_struck_out, ..Details::default() })
}

/// The parser does not say which rows are hidden, so they are looked up in the sheet's own file.
fn sheet_xml(bytes: &[u8], name: &str) -> Option<String> {
    let look_up = |file: &str, [key, value]: [&str; 2], wanted: &str| {
        let text = packed_text(bytes, file)?;
        let document = parse_xml(&text).ok()?;
        let node = document.descendants().find(|node| attribute(*node, key) == Some(value))?;
        attribute(node, wanted).map(str::to_owned)
    };
    let id = look_up("xl/workbook.xml", ["name", name], "id")?;
    let target = look_up("xl/_rels/workbook.xml.rels", ["Id", &id], "Target")?;
    packed_text(bytes, &target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned))
}

fn hide_rows(xml: &str, grid: &mut Grid) -> Result<(), Cause> {
    if !xml.contains("hidden") {
        return Ok(());
    }
    let (document, mut number) = (parse_xml(xml)?, 0_usize);
    for row in document.descendants().filter(|node| node.tag_name().name() == "row") {
        number = attribute(row, "r").and_then(|own| own.parse().ok()).unwrap_or(number.saturating_add(1)).max(1);
        if matches!(attribute(row, "hidden"), Some("1" | "true")) {
            grid.hide(number - 1..=number - 1);
        }
    }
    Ok(())
}
