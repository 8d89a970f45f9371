//! What a drawing file shows, before anything is made of it.

use super::caption::Caption;
use super::findings::Findings;

use super::dimension::Measure;
use crate::files::limits::{self, Budget};
use crate::files::{Cause, WarningKind};
use crate::geometry::{Bounds, Contour, Point, SAME_POINT, Segment};
use crate::job::{Attribute, Folding, Role};
use std::collections::{BTreeSet, HashMap};

/// The colours that have a name, in the order of their DXF numbers from 1.
pub(super) const NAMED_COLOURS: [(&str, [u8; 3]); 7] = [
    ("red", [255, 0, 0]),
    ("yellow", [255, 255, 0]),
    ("green", [0, 255, 0]),
    ("cyan", [0, 255, 255]),
    ("blue", [0, 0, 255]),
    ("magenta", [255, 0, 255]),
    ("black", [0, 0, 0]),
];

/// How a line is drawn.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Style {
    pub(super) layer: String,
    /// The other named groups round it in an SVG file. A rule for one of them reaches it too.
    pub(super) groups: Vec<String>,
    /// A name, a DXF colour number or `#rrggbb`.
    pub(super) colour: String,
    pub(super) line_type: String,
    pub(super) is_dashed: bool,
    /// In hundredths of a millimetre, if a DXF file gives one.
    pub(super) weight: Option<u8>,
    /// On a layer that is off or frozen.
    pub(super) is_hidden: bool,
    /// On a layer that does not plot.
    pub(super) is_unplotted: bool,
    pub(super) ink: Ink,
    /// What a mend has made of it.
    pub(super) set_role: Option<Role>,
}

/// What the lines of a style stand for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Ink {
    #[default]
    Line,
    /// Text in the single-stroke font.
    Lettering,
    /// The edge of a hatch.
    Hatch { is_solid: bool },
    /// The edge of a filled shape that lies among thin lines.
    Fill,
    /// A shape with neither fill nor stroke.
    Unpainted,
    /// The wider circle of a countersink.
    Rim,
    /// A part's edge across a bend, drawn on the layer of the bend lines.
    BendEdge,
    /// Lines of dimensions, notes and their like, which only the rest of the sheet tells from metal.
    Annotation,
}

impl Style {
    /// What is no plain line gets a line type of its own, so that a rule can name it.
    pub(super) fn inked(self, ink: Ink) -> Self {
        let line_type = match ink {
            Ink::Line => return self,
            Ink::Lettering => "Text",
            Ink::Hatch { is_solid: true } => "Solid hatch",
            Ink::Hatch { is_solid: false } => "Hatch",
            Ink::Fill => "Fill",
            Ink::Unpainted => "Unpainted",
            Ink::Annotation => "Annotation",
            Ink::Rim => "Countersink",
            Ink::BendEdge => "Bend edge",
        };
        Self { ink, line_type: line_type.to_owned(), is_dashed: false, ..self }
    }

    /// Without what a mend has made of it.
    pub(super) fn as_in_file(&self) -> Self {
        Self { set_role: None, ..self.clone() }
    }

    pub(crate) fn value(&self, attribute: Attribute) -> &str {
        match attribute {
            Attribute::Layer => &self.layer,
            Attribute::Colour => &self.colour,
            Attribute::LineType => &self.line_type,
        }
    }
}

pub(super) fn colour_name(rgb: [u8; 3]) -> String {
    let named = NAMED_COLOURS.iter().find(|(_, known)| *known == rgb);
    named.map_or_else(|| format!("#{:02x}{:02x}{:02x}", rgb[0], rgb[1], rgb[2]), |(name, _)| (*name).to_owned())
}

/// One entity's lines and arcs.
pub(crate) struct Stroke {
    /// An index into the sketch's styles.
    pub(crate) style: usize,
    pub(crate) contour: Contour,
    pub(super) is_polyline: bool,
}

/// A dimension that the file has as one entity.
pub(super) struct Dimension {
    /// An index into the sketch's styles: that of its text.
    pub(super) style: usize,
    /// Where its line is.
    pub(super) at: Point,
    /// The points that it measures.
    pub(super) ends: [Point; 2],
}

/// What a model says of the flat pattern that lies in an area of the sketch.
pub(crate) struct Flat {
    pub(super) area: Bounds,
    /// Empty where the file's own name is the part's.
    pub(crate) name: String,
    /// Like bodies of one product are one drawing.
    pub(super) product: u64,
    pub(super) quantity: u32,
    pub(crate) folding: Folding,
    /// The edges of the folded model, within a ball of radius 1.
    pub(crate) wires: Vec<Vec<[f32; 3]>>,
}

/// Why a file's numbers are taken in their unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum UnitBasis {
    /// The user gave it, or it is that of a page, which is what its viewers show.
    Certain,
    /// It is that of a printed sheet, on which a view may have any scale.
    Printed,
    Declared {
        is_contradicted: bool,
    },
    Assumed {
        hints_at_inches: bool,
    },
}

/// Lines and arcs in millimetres, with their styles.
pub(crate) struct Sketch {
    pub(crate) strokes: Vec<Stroke>,
    pub(crate) styles: Vec<Style>,
    /// The name of the unit in which the file's numbers were taken.
    pub(crate) unit: &'static str,
    /// The millimetres that one of them became.
    pub(crate) scale: f64,
    pub(super) unit_basis: UnitBasis,
    /// As in SVG files for lasers, a colour may stand for cutting or for etching.
    pub(super) has_colour_code: bool,
    pub(super) captions: Vec<Caption>,
    /// The corners of filled triangles, which may be arrowheads.
    pub(super) solid_triangles: Vec<[Point; 3]>,
    pub(super) dimensions: Vec<Dimension>,
    /// What dimensions say, be they whole or exploded.
    pub(super) measures: Vec<Measure>,
    /// The unfolded parts of a model.
    pub(crate) flats: Vec<Flat>,
    /// How many a PDF file has. Other files have none.
    pub(crate) pages: usize,
    pub(super) findings: Findings,
    pub(super) curve_points: Budget,
    style_numbers: HashMap<Style, usize>,
    vertices: Budget,
}

impl Sketch {
    pub(super) fn new(unit: &'static str, scale: f64) -> Self {
        Self {
            strokes: Vec::new(),
            styles: Vec::new(),
            unit,
            scale,
            unit_basis: UnitBasis::Certain,
            has_colour_code: false,
            captions: Vec::new(),
            solid_triangles: Vec::new(),
            dimensions: Vec::new(),
            measures: Vec::new(),
            flats: Vec::new(),
            pages: 0,
            findings: Findings::default(),
            curve_points: Budget::new(limits::CURVE_POINTS),
            style_numbers: HashMap::new(),
            vertices: Budget::new(limits::VERTICES),
        }
    }

    pub(super) fn assume_unit(&mut self, description: &'static str, hints_at_inches: bool) {
        self.unit_basis = UnitBasis::Assumed { hints_at_inches };
        self.findings.of_file(WarningKind::UnitsAssumed(description));
    }

    pub(super) fn style_number(&mut self, style: Style) -> usize {
        *self.style_numbers.entry(style).or_insert_with_key(|style| {
            self.styles.push(style.clone());
            self.styles.len() - 1
        })
    }

    pub(super) fn add(&mut self, style: usize, mut segments: Vec<Segment>, is_polyline: bool) -> Result<(), Cause> {
        self.vertices.spend(segments.len())?;
        for segment in &segments {
            [0.0, 0.5, 1.0].into_iter().try_for_each(|fraction| limits::check_point(segment.point_at(fraction)))?;
        }
        let Some(start) = segments.first().map(Segment::start) else { return Ok(()) };
        segments.retain(|segment| segment.length() > SAME_POINT);
        if segments.is_empty() {
            self.findings.at(start, WarningKind::Speck);
        } else {
            segments.shrink_to_fit();
            self.strokes.push(Stroke { style, contour: Contour::new(segments), is_polyline });
        }
        Ok(())
    }

    /// Gives these segments another style. A stroke is split where only some of it changes.
    pub(super) fn restyle(&mut self, picked: &BTreeSet<SegmentId>, change: impl Fn(Style) -> Style) {
        if picked.is_empty() {
            return;
        }
        for (number, stroke) in std::mem::take(&mut self.strokes).into_iter().enumerate() {
            if picked.range((number, 0)..(number + 1, 0)).next().is_none() {
                self.strokes.push(stroke);
                continue;
            }
            let changed = self.style_number(change(self.styles[stroke.style].clone()));
            let style = |index| if picked.contains(&(number, index)) { changed } else { stroke.style };
            let styled: Vec<_> =
                stroke.contour.segments.iter().enumerate().map(|(index, each)| (style(index), *each)).collect();
            for run in styled.chunk_by(|a, b| a.0 == b.0) {
                let contour = Contour::new(run.iter().map(|(_, segment)| *segment).collect());
                self.strokes.push(Stroke { style: run[0].0, contour, is_polyline: stroke.is_polyline });
            }
        }
    }

    pub(super) fn ink(&self, stroke: &Stroke) -> Ink {
        self.styles[stroke.style].ink
    }

    /// Without its lettering.
    pub(crate) fn bounds(&self) -> Bounds {
        let drawn = self.strokes.iter().filter(|stroke| self.ink(stroke) != Ink::Lettering);
        drawn.map(|stroke| stroke.contour.bounds()).fold(Bounds::EMPTY, Bounds::union)
    }
}

/// The index of a stroke, and of one of its segments.
pub(crate) type SegmentId = (usize, usize);
