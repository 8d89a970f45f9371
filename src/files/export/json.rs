//! The layout as JSON, for other programs: flattened rings, in the job's units and the G-code's frame.

use super::frame::Frame;
use crate::geometry::{Contour, Point, Region};
use crate::job::Bend;
use crate::job::{Drawing, Job, Labeller, Loss, Part, Plate, Units};
use serde::Serialize;

/// Chords stay this near to the arcs.
const FLATNESS: f64 = 0.004;

type Points = Vec<[f64; 2]>;

#[derive(Serialize)]
struct LayoutJson {
    units: &'static str,
    /// The least of any plate.
    spacing: f64,
    /// The least of the four margins.
    edge: f64,
    /// The kerf of the first plate.
    kerf: f64,
    drawings: Vec<DrawingJson>,
    plates: Vec<PlateJson>,
}

#[derive(Serialize)]
pub(crate) struct DrawingJson {
    name: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    order: String,
    /// With the extras that are placed, so that it is what a whole layout holds.
    quantity: u32,
    #[serde(flatten)]
    extras: Option<ExtrasJson>,
    #[serde(flatten)]
    region: RegionJson,
    marks: Vec<Points>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    slits: Vec<Points>,
    #[serde(skip_serializing_if = "Option::is_none")]
    thickness: Option<f64>,
    /// Only for a drawing from a model.
    #[serde(skip_serializing_if = "Option::is_none")]
    bends: Option<Vec<BendJson>>,
}

#[derive(Serialize)]
struct BendJson {
    line: Points,
    angle: f64,
    direction: &'static str,
    radius: f64,
}

#[derive(Serialize)]
struct ExtrasJson {
    required: u32,
    extras: u32,
    extras_placed: u32,
}

#[derive(Serialize)]
struct RegionJson {
    outline: Points,
    holes: Vec<Points>,
}

#[derive(Serialize)]
struct PlateJson {
    #[serde(flatten)]
    region: RegionJson,
    clamps: Vec<Points>,
    kerf: f64,
    spacing: f64,
    #[serde(skip_serializing_if = "String::is_empty")]
    material: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    thickness: Option<f64>,
    parts: Vec<PartJson>,
}

#[derive(Serialize)]
struct PartJson {
    drawing: usize,
    x: f64,
    y: f64,
    rotation: f64,
    mirrored: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    group: Option<u32>,
    /// `scrapped` or `uncut`, for a part that does not count towards its quantity.
    #[serde(skip_serializing_if = "Option::is_none")]
    lost: Option<&'static str>,
    /// Its label, and its marks where they differ among the parts of its drawing, in the plate's coordinates.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    marks: Vec<Points>,
}

impl Frame {
    fn ring(self, contour: &Contour) -> Points {
        contour.flattened(FLATNESS).into_iter().map(|point| self.point(point)).collect()
    }

    /// Unlike a ring, a closed line repeats its first point.
    fn line(self, contour: &Contour) -> Points {
        let mut points = self.ring(contour);
        if contour.is_closed() {
            points.extend(points.first().copied());
        }
        points
    }

    fn region(self, region: &Region) -> RegionJson {
        let holes = region.holes.iter().map(|hole| self.ring(hole)).collect();
        RegionJson { outline: self.ring(&region.outline), holes }
    }
}

impl DrawingJson {
    pub(crate) fn new(drawing: &Drawing, units: Units) -> Self {
        Self::with_extras(drawing, 0, units)
    }

    fn with_extras(drawing: &Drawing, extras_placed: u32, units: Units) -> Self {
        let extras = ExtrasJson { required: drawing.quantity, extras: drawing.extras, extras_placed };
        let frame = Frame { origin: Point::ZERO, units };
        let bend = |bend: &Bend| BendJson {
            line: frame.line(&Contour::polyline(bend.ends)),
            angle: bend.angle_degrees,
            direction: if bend.is_up { "up" } else { "down" },
            radius: frame.length(bend.radius),
        };
        Self {
            name: drawing.name.clone(),
            order: drawing.order.clone(),
            quantity: drawing.quantity + extras_placed,
            extras: (drawing.extras > 0).then_some(extras),
            region: frame.region(&drawing.region),
            marks: drawing.marks.iter().map(|mark| frame.line(mark)).collect(),
            slits: drawing.slits.iter().map(|slit| frame.line(slit)).collect(),
            thickness: drawing.material.thickness().map(|thickness| frame.length(thickness)),
            bends: drawing.folding.as_ref().map(|folding| folding.bends.iter().map(bend).collect()),
        }
    }
}

impl PlateJson {
    fn new(job: &Job, plate: &Plate, labeller: &mut Labeller, has_own_marks: &[bool]) -> Self {
        let (frame, material, scale) = (Frame::of(job, plate), job.material_of(plate), job.units.millimetres());
        let part = |(Part { drawing, pose, group, loss, .. }, mut marks): (&Part, Vec<Contour>)| {
            if has_own_marks[*drawing] {
                marks.extend(job.drawings[*drawing].marks_at(pose).iter().map(|mark| mark.placed(pose)));
            }
            let [x, y] = frame.point(pose.offset);
            PartJson {
                drawing: *drawing,
                x,
                y,
                rotation: pose.rotation_degrees,
                mirrored: pose.mirrored,
                group: *group,
                lost: loss.map(|loss| if loss == Loss::Scrapped { "scrapped" } else { "uncut" }),
                marks: marks.iter().map(|stroke| frame.line(stroke)).collect(),
            }
        };
        Self {
            region: frame.region(&plate.shape),
            clamps: plate.clamps.iter().map(|zone| frame.ring(&Contour::rectangle(*zone))).collect(),
            kerf: job.parameters_of(plate).kerf / scale,
            spacing: job.spacing_of(plate) / scale,
            thickness: material.thickness().map(|thickness| thickness / scale),
            material: material.name().to_owned(),
            parts: plate.parts.iter().zip(labeller.strokes(plate)).map(part).collect(),
        }
    }
}

pub(super) fn layout(job: &Job) -> serde_json::Result<Vec<u8>> {
    let scale = job.units.millimetres();
    let mut labeller = Labeller::new(job);
    let mut drawings = Vec::from_iter(
        job.drawings
            .iter()
            .zip(job.placed_extras())
            .map(|(drawing, placed)| DrawingJson::with_extras(drawing, placed, job.units)),
    );
    let mut has_own_marks = vec![false; drawings.len()];
    for part in job.plates.iter().flat_map(|plate| &plate.parts) {
        if part.pose.mirrored && job.drawings[part.drawing].mirrored_marks.is_some() {
            has_own_marks[part.drawing] = true;
            drawings[part.drawing].marks.clear();
        }
    }
    let mut text = serde_json::to_vec(&LayoutJson {
        units: job.units.symbol(),
        spacing: job.plates.iter().map(|plate| job.spacing_of(plate)).reduce(f64::min).unwrap_or(job.spacing()) / scale,
        edge: job.margins.least() / scale,
        kerf: job.plates.first().map_or(&job.cutting, |plate| job.parameters_of(plate)).kerf / scale,
        drawings,
        plates: job.plates.iter().map(|plate| PlateJson::new(job, plate, &mut labeller, &has_own_marks)).collect(),
    })?;
    text.push(b'\n');
    Ok(text)
}
