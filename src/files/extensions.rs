//! The extensions of the files that can be imported.

/// Of files that differ only in this, the first is taken, or the part would be cut twice.
pub(crate) const DRAWING_EXTENSIONS: [&str; 6] = ["dxf", "dwg", "svg", "step", "stp", "pdf"];

/// A part list may also be a `txt` file, but most of those are something else.
pub(super) const TABLE_EXTENSIONS: [&str; 6] = ["csv", "tsv", "xlsx", "xlsm", "xls", "ods"];

/// What an open dialog should offer.
pub(crate) const INPUT_EXTENSIONS: [&str; 15] =
    ["dxf", "dwg", "svg", "step", "stp", "pdf", "csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods", "json", "nest"];
