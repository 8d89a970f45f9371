//! OpenDocument workbooks, which hold the text of each cell as it is shown.

use super::{Grid, attribute, parse_xml};
use crate::files::Cause;
use crate::files::part_list::table::{Details, MOST_COLUMNS, Sheet};
use roxmltree::Node;

/// `content` is the archive's `content.xml`.
pub(super) fn sheets(content: &str, grid: &mut Grid) -> Result<Vec<Sheet>, Cause> {
    let document = parse_xml(content)?;
    let styles_with = |key: &str, value: &str| {
        let properties = document.descendants().filter(|node| attribute(*node, key) == Some(value));
        Vec::from_iter(properties.filter_map(|node| attribute(node.parent()?, "name")))
    };
    let (hidden, struck_out) = (styles_with("display", "false"), styles_with("text-line-through-style", "solid"));
    let mut sheets = Vec::new();
    for table in named(document.root(), "table").filter(|table| !has_style_among(*table, &hidden)) {
        read_table(table, &struck_out, grid)?;
        sheets.push(grid.finish_sheet(attribute(table, "name").unwrap_or_default()));
    }
    Ok(sheets)
}

fn read_table(table: Node, struck_out: &[&str], grid: &mut Grid) -> Result<(), Cause> {
    let (mut top, mut merged) = (0, Vec::new());
    for row in named(table, "table-row") {
        let rows = top..=top + count(row, "number-rows-repeated") - 1;
        let mut left = 0;
        for cell in row.children().filter(Node::is_element) {
            let (text, repeats) = (text_of(cell), count(cell, "number-columns-repeated"));
            if !text.trim().is_empty() {
                let value = attribute(cell, "value").and_then(|value| value.parse().ok());
                let details = Details { value, is_struck_out: has_style_among(cell, struck_out), ..Details::default() };
                for column in left..(left + repeats).min(MOST_COLUMNS) {
                    rows.clone().try_for_each(|row| grid.put(row, column, &text, details))?;
                }
                merged.push((top..=top + count(cell, "number-rows-spanned") - 1, left));
            }
            left += repeats;
        }
        top = rows.end() + 1;
        if matches!(attribute(row, "visibility"), Some("collapse" | "filter")) {
            grid.hide(rows);
        }
    }
    merged.into_iter().try_for_each(|(rows, column)| grid.merge(rows, column))
}

/// Without the comment that it may have. A date is written out, as `1/2` would pass for a thickness.
fn text_of(cell: Node) -> String {
    if let Some(date) = attribute(cell, "date-value") {
        return date.to_owned();
    }
    let mut text = String::new();
    for paragraph in cell.children().filter(|node| node.tag_name().name() == "p") {
        for node in paragraph.descendants() {
            if node.is_text() {
                text += node.text().unwrap_or_default();
            } else if node.tag_name().name() == "s" {
                text += &" ".repeat(count(node, "c").min(40));
            }
        }
        text.push(' ');
    }
    text
}

fn named<'a, 'input>(within: Node<'a, 'input>, name: &str) -> impl Iterator<Item = Node<'a, 'input>> {
    within.descendants().filter(move |node| node.tag_name().name() == name)
}

fn has_style_among(node: Node, styles: &[&str]) -> bool {
    attribute(node, "style-name").is_some_and(|own| styles.contains(&own))
}

/// 1 unless the attribute says more.
fn count(node: Node, name: &str) -> usize {
    attribute(node, name).and_then(|count| count.parse::<u32>().ok()).unwrap_or(1).max(1) as usize
}
