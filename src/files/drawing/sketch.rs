//! What a drawing file shows, before anything is made of it.

use super::findings::Findings;
use crate::files::limits::{self, Budget};
use crate::files::{Cause, WarningKind};
use crate::geometry::{Bounds, Contour, Point, SAME_POINT, Segment};
use crate::job::Attribute;
use std::collections::HashMap;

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
    /// A name, a DXF colour number or `#rrggbb`.
    pub(super) colour: String,
    pub(super) line_type: String,
    pub(super) is_dashed: bool,
    /// On a layer that is off or frozen.
    pub(super) is_hidden: bool,
}

impl Style {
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

/// Lines and arcs in millimetres, with their styles.
pub(crate) struct Sketch {
    pub(crate) strokes: Vec<Stroke>,
    pub(crate) styles: Vec<Style>,
    /// The name of the unit in which the file's numbers were taken.
    pub(crate) unit: &'static str,
    /// Whether that unit is only a guess.
    pub(super) is_unit_assumed: bool,
    /// Where text stands, which helps to tell a title block.
    pub(super) texts: Vec<Point>,
    pub(super) findings: Findings,
    pub(super) curve_points: Budget,
    style_numbers: HashMap<Style, usize>,
    vertices: Budget,
}

impl Sketch {
    pub(super) fn new(unit: &'static str) -> Self {
        Self {
            strokes: Vec::new(),
            styles: Vec::new(),
            unit,
            is_unit_assumed: false,
            texts: Vec::new(),
            findings: Findings::default(),
            curve_points: Budget::new(limits::CURVE_POINTS),
            style_numbers: HashMap::new(),
            vertices: Budget::new(limits::VERTICES),
        }
    }

    pub(super) fn assume_unit(&mut self, description: &'static str) {
        self.is_unit_assumed = true;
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

    pub(crate) fn bounds(&self) -> Bounds {
        self.strokes.iter().map(|stroke| stroke.contour.bounds()).fold(Bounds::EMPTY, Bounds::union)
    }
}
