//! The frame of an R2000 file: the header, tables, blocks and dictionaries that strict readers insist on.
//!
//! The `dxf` crate leaves out the tables' handles, the blocks and the root dictionary, so that readers repair its files.

use crate::job::Units;
use std::fmt::{Display, Write};

const DASHED: &str = "DASHED";
const SOLID: &str = "Continuous";
const SPACES: [&str; 2] = ["*Model_Space", "*Paper_Space"];

/// The objects that others point at before they are written have the first handles.
const ROOT: Handle = Handle(1);
const GROUPS: Handle = Handle(2);
const PLOT_STYLES: Handle = Handle(3);
const PLOT_STYLE: Handle = Handle(4);
const SPACE_RECORDS: [Handle; 2] = [Handle(5), Handle(6)];
const NO_OWNER: Handle = Handle(0);

#[derive(Clone, Copy)]
pub(super) struct Layer {
    pub(super) name: &'static str,
    /// AutoCAD's number for it.
    pub(super) colour: u8,
    pub(super) is_dashed: bool,
}

#[derive(Clone, Copy)]
struct Handle(u64);

impl Display for Handle {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{:X}", self.0)
    }
}

/// A file that is open for entities. All its numbers are in its own units.
pub(super) struct DxfFile {
    text: String,
    last_handle: Handle,
    units: Units,
    extents: [[f64; 2]; 2],
}

impl DxfFile {
    pub(super) fn new(units: Units, extents: [[f64; 2]; 2], layers: &[Layer]) -> Self {
        let mut file = Self { text: String::new(), last_handle: SPACE_RECORDS[1], units, extents };
        file.begin("CLASSES").tag(0, "ENDSEC").begin("TABLES");
        file.add_viewport();
        file.add_line_types();
        file.add_layers(layers);
        file.add_standard_tables();
        file.tag(0, "ENDSEC");
        file.add_blocks();
        file.begin("ENTITIES");
        file
    }

    pub(super) fn entity(&mut self, kind: &str, layer: Layer, class: &str) -> &mut Self {
        self.object(kind, SPACE_RECORDS[0]).tag(100, "AcDbEntity").tag(8, layer.name).tag(100, class)
    }

    pub(super) fn tag(&mut self, code: u16, value: impl Display) -> &mut Self {
        // Writing to a string cannot fail.
        let _ = write!(self.text, "{code:>3}\r\n{value}\r\n");
        self
    }

    /// Finer than any reader joins lines, and without the noise of the last bits.
    pub(super) fn number(&mut self, code: u16, value: f64) -> &mut Self {
        self.tag(code, (value * 1e10).round() / 1e10 + 0.0)
    }

    pub(super) fn point(&mut self, code: u16, [x, y]: [f64; 2]) -> &mut Self {
        self.number(code, x).number(code + 10, y)
    }

    pub(super) fn finish(mut self) -> String {
        self.tag(0, "ENDSEC");
        self.add_dictionaries();
        self.tag(0, "EOF");
        // The header names the first free handle, so it is written last.
        let body = std::mem::take(&mut self.text);
        self.add_header();
        self.text + &body
    }

    fn add_header(&mut self) {
        let (unit_code, is_metric) = if self.units == Units::Inches { (1, 0) } else { (4, 1) };
        let (free_handle, [min, max]) = (self.new_handle(), self.extents);
        self.begin("HEADER").tag(9, "$ACADVER").tag(1, "AC1015").tag(9, "$DWGCODEPAGE").tag(3, "ANSI_1252");
        self.tag(9, "$EXTMIN").point(10, min).tag(30, 0).tag(9, "$EXTMAX").point(10, max).tag(30, 0);
        self.tag(9, "$INSUNITS").tag(70, unit_code).tag(9, "$MEASUREMENT").tag(70, is_metric);
        self.tag(9, "$HANDSEED").tag(5, free_handle).tag(0, "ENDSEC");
    }

    /// Adds a viewport, so that the file opens with the whole plate in view.
    fn add_viewport(&mut self) {
        let [[left, bottom], [right, top]] = self.extents;
        let table = self.table("VPORT", 1);
        self.record("VPORT", table, "AcDbViewportTableRecord", "*Active").point(10, [0.0; 2]).point(11, [1.0; 2]);
        self.point(12, [left.midpoint(right), bottom.midpoint(top)]).point(16, [0.0; 2]).tag(36, 1);
        self.number(40, 1.1 * (top - bottom)).number(41, (right - left) / (top - bottom)).tag(0, "ENDTAB");
    }

    fn add_line_types(&mut self) {
        let dashes = [6.0, -3.0].map(|length| length / self.units.millimetres());
        let types: [(&str, &[f64]); 4] = [("ByBlock", &[]), ("ByLayer", &[]), (SOLID, &[]), (DASHED, &dashes)];
        let table = self.table("LTYPE", types.len());
        for (name, pattern) in types {
            self.record("LTYPE", table, "AcDbLinetypeTableRecord", name).tag(3, name).tag(72, 65);
            self.tag(73, pattern.len()).number(40, pattern.iter().map(|length| length.abs()).sum());
            for &length in pattern {
                self.number(49, length).tag(74, 0);
            }
        }
        self.tag(0, "ENDTAB");
    }

    fn add_layers(&mut self, layers: &[Layer]) {
        let table = self.table("LAYER", layers.len() + 1);
        for layer in [Layer { name: "0", colour: 7, is_dashed: false }].iter().chain(layers) {
            self.record("LAYER", table, "AcDbLayerTableRecord", layer.name).tag(62, layer.colour);
            self.tag(6, if layer.is_dashed { DASHED } else { SOLID }).tag(370, -3).tag(390, PLOT_STYLE);
        }
        self.tag(0, "ENDTAB");
    }

    fn add_standard_tables(&mut self) {
        let styles = self.table("STYLE", 1);
        self.record("STYLE", styles, "AcDbTextStyleTableRecord", "Standard").tag(40, 0).tag(41, 1).tag(3, "txt");
        for empty in ["VIEW", "UCS"] {
            self.tag(0, "ENDTAB").table(empty, 0);
        }
        let programs = self.tag(0, "ENDTAB").table("APPID", 1);
        self.record("APPID", programs, "AcDbRegAppTableRecord", "ACAD");
        self.tag(0, "ENDTAB").table("DIMSTYLE", 0);
        let blocks = self.tag(100, "AcDbDimStyleTable").tag(0, "ENDTAB").table("BLOCK_RECORD", SPACES.len());
        for (name, handle) in SPACES.into_iter().zip(SPACE_RECORDS) {
            self.known_object("BLOCK_RECORD", handle, blocks);
            self.tag(100, "AcDbSymbolTableRecord").tag(100, "AcDbBlockTableRecord").tag(2, name);
        }
        self.tag(0, "ENDTAB");
    }

    fn add_blocks(&mut self) {
        self.begin("BLOCKS");
        for (name, record) in SPACES.into_iter().zip(SPACE_RECORDS) {
            self.object("BLOCK", record).tag(100, "AcDbEntity").tag(8, "0").tag(100, "AcDbBlockBegin");
            self.tag(2, name).tag(70, 0).point(10, [0.0; 2]).tag(30, 0).tag(3, name).tag(1, "");
            self.object("ENDBLK", record).tag(100, "AcDbEntity").tag(8, "0").tag(100, "AcDbBlockEnd");
        }
        self.tag(0, "ENDSEC");
    }

    fn add_dictionaries(&mut self) {
        self.begin("OBJECTS").known_object("DICTIONARY", ROOT, NO_OWNER).tag(100, "AcDbDictionary");
        self.tag(3, "ACAD_GROUP").tag(350, GROUPS).tag(3, "ACAD_PLOTSTYLENAME").tag(350, PLOT_STYLES);
        self.known_object("DICTIONARY", GROUPS, ROOT).tag(100, "AcDbDictionary");
        self.known_object("ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT).tag(100, "AcDbDictionary");
        self.tag(3, "Normal").tag(350, PLOT_STYLE).tag(100, "AcDbDictionaryWithDefault").tag(340, PLOT_STYLE);
        self.known_object("ACDBPLACEHOLDER", PLOT_STYLE, PLOT_STYLES).tag(0, "ENDSEC");
    }

    fn begin(&mut self, section: &str) -> &mut Self {
        self.tag(0, "SECTION").tag(2, section)
    }

    fn table(&mut self, kind: &str, count: usize) -> Handle {
        let handle = self.new_handle();
        self.tag(0, "TABLE").tag(2, kind).tag(5, handle).tag(330, NO_OWNER).tag(100, "AcDbSymbolTable").tag(70, count);
        handle
    }

    fn record(&mut self, kind: &str, table: Handle, class: &str, name: &str) -> &mut Self {
        self.object(kind, table).tag(100, "AcDbSymbolTableRecord").tag(100, class).tag(2, name).tag(70, 0)
    }

    fn object(&mut self, kind: &str, owner: Handle) -> &mut Self {
        let handle = self.new_handle();
        self.known_object(kind, handle, owner)
    }

    fn known_object(&mut self, kind: &str, handle: Handle, owner: Handle) -> &mut Self {
        self.tag(0, kind).tag(5, handle).tag(330, owner)
    }

    fn new_handle(&mut self) -> Handle {
        self.last_handle.0 += 1;
        self.last_handle
    }
}
