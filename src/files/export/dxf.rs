//! One plate as a DXF for other CAM programs, in the job's units and the G-code's frame.

use super::frame::Frame;
use super::labels::Labels;
use crate::geometry::{Bounds, Contour, Point, Segment};
use crate::job::{Job, Plate, Units};
use dxf::entities::{Circle, Entity, EntityType, LwPolyline, Text};
use dxf::enums::{AcadVersion, DrawingUnits, HorizontalTextJustification, VerticalTextJustification};
use dxf::tables::{Layer, LineType};
use dxf::{Color, LwPolylineVertex};
use std::f64::consts::PI;

const CUT: &str = "CUT";
const ETCH: &str = "ETCH";
const BEND: &str = "BEND";
const PLATE: &str = "PLATE";
const LABEL: &str = "LABEL";

const SOLID: &str = "CONTINUOUS";
const DASHED: &str = "DASHED";

/// Each with its colour number and line type.
const LAYERS: [(&str, u8, &str); 5] =
    [(CUT, 7, SOLID), (ETCH, 3, SOLID), (BEND, 4, DASHED), (PLATE, 8, SOLID), (LABEL, 2, SOLID)];

pub(super) fn plate(job: &Job, plate: &Plate, labels: &Labels) -> dxf::DxfResult<Vec<u8>> {
    let mut sheet = Sheet::new(Frame::of(job, plate), plate.shape.bounds());
    let clamps: Vec<Contour> = plate.clamps.iter().copied().map(Contour::rectangle).collect();
    for contour in plate.shape.contours().chain(&clamps) {
        sheet.add_contour(PLATE, contour);
    }
    for part in &plate.parts {
        let drawing = &job.drawings[part.drawing];
        for (layer, lines) in [(ETCH, &drawing.marks), (BEND, &drawing.guides)] {
            lines.iter().for_each(|line| sheet.add_contour(layer, &line.placed(&part.pose)));
        }
        // Holes first, for programs that cut in the order of the file.
        let region = drawing.region.placed(&part.pose);
        region.holes.iter().chain([&region.outline]).for_each(|contour| sheet.add_contour(CUT, contour));
        let (at, height) = labels.fit(part, &drawing.name);
        sheet.add_label(&drawing.name, at, height);
    }
    for cut in &plate.cut_offs {
        sheet.add_contour(CUT, cut);
    }
    let mut bytes = Vec::new();
    sheet.file.save(&mut bytes)?;
    Ok(bytes)
}

struct Sheet {
    file: dxf::Drawing,
    frame: Frame,
}

impl Sheet {
    fn new(frame: Frame, extents: Bounds) -> Self {
        let mut sheet = Self { file: dxf::Drawing::new(), frame };
        sheet.fill_in_header(extents);
        let (dash, gap) = (frame.length(6.0), frame.length(3.0));
        sheet.file.add_line_type(LineType {
            name: DASHED.into(),
            element_count: 2,
            total_pattern_length: dash + gap,
            dash_dot_space_lengths: vec![dash, -gap],
            ..LineType::default()
        });
        for (name, colour, line_type) in LAYERS {
            let (name, color, line_type_name) = (name.into(), Color::from_index(colour), line_type.into());
            sheet.file.add_layer(Layer { name, color, line_type_name, ..Layer::default() });
        }
        sheet
    }

    fn fill_in_header(&mut self, extents: Bounds) {
        let extents = (self.point(extents.min), self.point(extents.max));
        let header = &mut self.file.header;
        // The oldest version that has units and light polylines.
        header.version = AcadVersion::R2000;
        (header.default_drawing_units, header.drawing_units) = match self.frame.units {
            Units::Millimetres => (dxf::enums::Units::Millimeters, DrawingUnits::Metric),
            Units::Inches => (dxf::enums::Units::Inches, DrawingUnits::English),
        };
        (header.minimum_drawing_extents, header.maximum_drawing_extents) = extents;
        // No clock and no random ids, so that the same plate gives the same bytes.
        (header.creation_date, header.creation_date_universal) = Default::default();
        (header.update_date, header.update_date_universal) = Default::default();
        (header.fingerprint_guid, header.version_guid) = Default::default();
    }

    fn point(&self, point: Point) -> dxf::Point {
        let [x, y] = self.frame.point(point);
        dxf::Point::new(x, y, 0.0)
    }

    fn add(&mut self, layer: &str, kind: EntityType) {
        let mut entity = Entity::new(kind);
        entity.common.layer = layer.into();
        self.file.add_entity(entity);
    }

    fn add_contour(&mut self, layer: &str, contour: &Contour) {
        let kind = match contour.segments[..] {
            [] => return,
            [Segment::Arc(circle)] if contour.is_closed() => {
                EntityType::Circle(Circle::new(self.point(circle.centre), self.frame.length(circle.radius())))
            }
            [.., last] => EntityType::LwPolyline(self.polyline(contour, last.end())),
        };
        self.add(layer, kind);
    }

    fn polyline(&self, contour: &Contour, end: Point) -> LwPolyline {
        let mut polyline = LwPolyline::default();
        let mut add_vertex = |point: Point, sweep: f64| {
            let [x, y] = self.frame.point(point);
            polyline.vertices.push(LwPolylineVertex { x, y, bulge: (sweep / 4.0).tan(), ..Default::default() });
        };
        for segment in &contour.segments {
            match segment {
                Segment::Line(line) => add_vertex(line.start, 0.0),
                // The bulge of an arc grows without bound as it nears a whole turn.
                Segment::Arc(arc) if arc.sweep.abs() > 1.5 * PI => {
                    add_vertex(arc.start, arc.sweep / 2.0);
                    add_vertex(segment.point_at(0.5), arc.sweep / 2.0);
                }
                Segment::Arc(arc) => add_vertex(arc.start, arc.sweep),
            }
        }
        if !contour.is_closed() {
            add_vertex(end, 0.0);
        }
        polyline.set_is_closed(contour.is_closed());
        polyline
    }

    fn add_label(&mut self, name: &str, at: Point, height: f64) {
        let text = Text {
            value: literal(name),
            location: self.point(at),
            second_alignment_point: self.point(at),
            text_height: self.frame.length(height),
            horizontal_text_justification: HorizontalTextJustification::Center,
            vertical_text_justification: VerticalTextJustification::Middle,
            ..Text::default()
        };
        self.add(LABEL, EntityType::Text(text));
    }
}

/// A name that a CAD program shows as it is: `%%` and `\` would begin codes, and this version has 16-bit letters.
fn literal(name: &str) -> String {
    const LONGEST: usize = 250;
    let letters = super::one_line(name).chars().take(LONGEST).collect::<String>();
    let name = letters.replace(|letter: char| letter.len_utf16() > 1, "?").replace('\\', "\\U+005C");
    if name.contains("%%") { name.replace('%', "%%%") } else { name }
}
