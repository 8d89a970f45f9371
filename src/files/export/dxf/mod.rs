//! One plate as a DXF for other CAM programs, in the job's units and the G-code's frame.

pub(super) mod cut_order;
mod file;

use super::ExportOptions;
use super::frame::Frame;
use super::labels::Labels;
use crate::cutting;
use crate::geometry::{Contour, Point, Segment};
use crate::job::{Job, Labeller, Plate};
use file::{DxfFile, Layer};
use std::f64::consts::PI;

const CUT: Layer = Layer { name: "CUT", colour: 7, is_dashed: false };
const ETCH: Layer = Layer { name: "ETCH", colour: 3, is_dashed: false };
const BEND: Layer = Layer { name: "BEND", colour: 4, is_dashed: true };
const PLATE: Layer = Layer { name: "PLATE", colour: 8, is_dashed: false };
const LABEL: Layer = Layer { name: "LABEL", colour: 2, is_dashed: false };
/// Apart from the parts, as it is open, takes no kerf offset and must be cut last.
const CUT_OFF: Layer = Layer { name: "CUTOFF", colour: 6, is_dashed: false };
/// Apart from the contours, as its lines are open and take no kerf offset.
const SLIT: Layer = Layer { name: "SLIT", colour: 5, is_dashed: false };
/// Apart from the parts, as its lines are open and have their kerf offset already.
const COMMON: Layer = Layer { name: "COMMON", colour: 1, is_dashed: false };
/// Skeleton and slug cuts. Apart from the parts, as its lines are open and their order matters.
const SCRAP: Layer = Layer { name: "SCRAP", colour: 30, is_dashed: false };

pub(super) fn plate(job: &Job, plate: &Plate, labels: &Labels, scrap: &[Contour], options: &ExportOptions) -> String {
    let (grouped, group_lines) =
        if options.shared_once { cutting::group_lines(job, plate) } else { Default::default() };
    let (frame, bounds) = (Frame::of(job, plate), plate.shape.bounds());
    let mut layers = vec![CUT, ETCH, BEND, PLATE, LABEL];
    layers.extend((!plate.cut_offs.is_empty()).then_some(CUT_OFF));
    layers.extend(plate.parts.iter().any(|part| !job.drawings[part.drawing].slits.is_empty()).then_some(SLIT));
    layers.extend((!grouped.is_empty()).then_some(COMMON));
    layers.extend((!scrap.is_empty()).then_some(SCRAP));
    let file = DxfFile::new(job.units, [frame.point(bounds.min), frame.point(bounds.max)], &layers);
    let mut sheet = PlateDrawing { file, frame };

    let clamps: Vec<Contour> = plate.clamps.iter().copied().map(Contour::rectangle).collect();
    for contour in plate.shape.contours().chain(&clamps) {
        sheet.add_contour(PLATE, contour);
    }
    for (index, (part, etched)) in plate.parts.iter().zip(Labeller::new(job).strokes(plate)).enumerate() {
        for stroke in etched.iter() {
            sheet.add_contour(ETCH, stroke);
        }
        let drawing = &job.drawings[part.drawing];
        for (layer, lines) in [(ETCH, drawing.marks_at(&part.pose)), (SLIT, &drawing.slits), (BEND, &drawing.guides)] {
            for line in lines.iter() {
                sheet.add_contour(layer, &line.placed(&part.pose));
            }
        }
        for bend in drawing.folding.iter().flat_map(|folding| &folding.bends).map(|bend| bend.placed(&part.pose)) {
            let [from, to] = bend.ends;
            sheet.add_label(
                &bend.describe(job.units).replace('°', "%%d"),
                from.lerp(to, 0.5),
                (from.distance(to) / 20.0).min(4.0),
            );
        }
        // Holes first, for programs that cut in the order of the file.
        let region = drawing.region.placed(&part.pose);
        let outline = (!grouped.contains(&index)).then_some(&region.outline);
        for contour in region.holes.iter().chain(outline) {
            sheet.add_contour(CUT, contour);
        }
        let (at, height) = labels.fit(part, &drawing.name);
        sheet.add_label(&drawing.name, at, height);
    }
    for line in group_lines.iter() {
        sheet.add_contour(COMMON, line);
    }
    for cut in plate.cut_offs.iter() {
        sheet.add_contour(CUT_OFF, cut);
    }
    for line in scrap.iter() {
        sheet.add_contour(SCRAP, line);
    }
    sheet.file.finish()
}

struct PlateDrawing {
    file: DxfFile,
    frame: Frame,
}

impl PlateDrawing {
    fn add_contour(&mut self, layer: Layer, contour: &Contour) {
        match contour.segments[..] {
            [] => {}
            [Segment::Arc(circle)] if contour.is_closed() => {
                self.file.entity("CIRCLE", layer, "AcDbCircle").point(10, self.frame.point(circle.centre)).tag(30, 0);
                self.file.number(40, self.frame.length(circle.radius()));
            }
            _ => {
                let vertices = vertices(contour);
                self.file.entity("LWPOLYLINE", layer, "AcDbPolyline");
                self.file.tag(90, vertices.len()).tag(70, u8::from(contour.is_closed()));
                for (point, sweep) in vertices {
                    self.file.point(10, self.frame.point(point));
                    if sweep != 0.0 {
                        self.file.tag(42, (sweep / 4.0).tan());
                    }
                }
            }
        }
    }

    fn add_label(&mut self, name: &str, middle: Point, height: f64) {
        const CENTRED: u8 = 1;
        const HALFWAY_UP: u8 = 2;
        let (at, height) = (self.frame.point(middle), self.frame.length(height));
        self.file.entity("TEXT", LABEL, "AcDbText").point(10, at).tag(30, 0).number(40, height).tag(1, literal(name));
        self.file.tag(72, CENTRED).point(11, at).tag(31, 0).tag(100, "AcDbText").tag(73, HALFWAY_UP);
    }
}

/// Each vertex, with the sweep of the arc that leaves it.
fn vertices(contour: &Contour) -> Vec<(Point, f64)> {
    let mut vertices = Vec::new();
    for segment in &contour.segments {
        match segment {
            Segment::Line(line) => vertices.push((line.start, 0.0)),
            // The bulge of an arc grows without bound as it nears a whole turn.
            Segment::Arc(arc) if arc.sweep.abs() > 1.5 * PI => {
                vertices.extend([arc.start, segment.point_at(0.5)].map(|start| (start, arc.sweep / 2.0)));
            }
            Segment::Arc(arc) => vertices.push((arc.start, arc.sweep)),
        }
    }
    if let Some(last) = contour.segments.last()
        && !contour.is_closed()
    {
        vertices.push((last.end(), 0.0));
    }
    vertices
}

/// A name in ASCII that a CAD program shows as it is: `%%`, `^` and `\` would begin codes.
fn literal(name: &str) -> String {
    const LONGEST: usize = 255;
    let mut text = String::new();
    for letter in super::one_line(name).chars() {
        let code = match letter {
            '%' if name.contains("%%") => "%%%".to_owned(),
            '^' => "^ ".to_owned(),
            _ if letter.is_ascii() && letter != '\\' => letter.to_string(),
            _ if letter.len_utf16() == 1 => format!("\\U+{:04X}", u32::from(letter)),
            _ => "?".to_owned(),
        };
        if text.len() + code.len() > LONGEST {
            break;
        }
        text += &code;
    }
    text
}
