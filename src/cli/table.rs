//! Columns of text that line up.

use super::output;

/// The first `text_columns` stand to the left, and the figures after them to the right.
/// `marked` is the index of a row, and the word that follows it.
pub(super) fn print<const N: usize>(
    headings: [&str; N],
    text_columns: usize,
    rows: impl Iterator<Item = [String; N]>,
    marked: Option<(usize, &str)>,
) {
    let rows = Vec::from_iter(std::iter::once(headings.map(str::to_owned)).chain(rows));
    let widths: [usize; N] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
    let padded = |(column, cell): (usize, &String)| {
        let width = widths[column];
        if column < text_columns { format!("  {cell:<width$}") } else { format!("  {cell:>width$}") }
    };
    for (line, row) in rows.iter().enumerate() {
        let cells: String = row.iter().enumerate().map(padded).collect();
        match marked {
            Some((index, word)) if index + 1 == line => output::say(format!("{cells}  {word}")),
            _ => output::say(cells),
        }
    }
}
