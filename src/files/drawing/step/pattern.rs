//! The flat pattern of one solid, held against its volume.

use super::shadow::{self, Shadow};
use super::sheet::{NoFlat, SheetBody};
use super::solid::Solid;
use super::surface::Surface;
use super::{bends, volume};
use crate::geometry::{Point, Pose, Region, Segment, SortByNumber};
use crate::job::{Allowance, Bend};

/// So many of the largest faces are tried as a side of the sheet.
const MOST_SEEDS: usize = 6;
const THICKEST: f64 = 150.0;

pub(super) struct FlatPattern {
    pub region: Region,
    pub thickness: f64,
    pub bends: Vec<Bend>,
    /// Where it may not give the model, and why.
    pub doubts: Vec<(Point, String)>,
}

/// Among the parts of an assembly are nuts and spacers, which are as thick as the parts that a laser cuts.
pub(super) fn of(solid: &Solid, allowance: Allowance, is_in_assembly: bool) -> Result<FlatPattern, NoFlat> {
    let mut seeds = Vec::from_iter((0..solid.faces.len()).filter(|&face| solid.faces[face].area > 0.0));
    // A flat face wins against the wall of a hole that is a little larger.
    let weight = |face: usize| {
        solid.faces[face].area * if matches!(solid.faces[face].surface, Some(Surface::Plane(_))) { 2.0 } else { 1.0 }
    };
    seeds.sort_by_number(|&seed| -weight(seed));
    let (volume, mut refusal) = (volume::of(solid), NoFlat::NoSheet);
    for seed in seeds.into_iter().take(MOST_SEEDS) {
        match SheetBody::from_face(solid, seed, allowance).and_then(|sheet| checked(&sheet, volume, is_in_assembly)) {
            Ok(pattern) => return Ok(pattern.upright()),
            Err(why) if refusal == NoFlat::NoSheet => refusal = why,
            Err(_) => {}
        }
    }
    Err(refusal)
}

fn checked(sheet: &SheetBody, volume: f64, is_in_assembly: bool) -> Result<FlatPattern, NoFlat> {
    let (thickness, Shadow { region, overlap, form, uncut_edge }) = (sheet.thickness, shadow::of(sheet)?);
    let (area, size) = (region.area(), region.bounds().longer_side());
    let mean_width = 2.0 * area / region.contours().map(|contour| contour.length()).sum::<f64>();
    let stoutest = if is_in_assembly && size < 60.0 { 0.35 } else { 0.75 };
    if thickness > THICKEST.min(stoutest * size).min(5.0 * mean_width) {
        return Err(NoFlat::NoSheet);
    }
    if form.0 > 4.0 * thickness + 5.0 {
        return Err(NoFlat::NotJoined);
    }
    if overlap > 0.002 * area {
        return Err(NoFlat::Overlaps);
    }
    let share = (area + bend_correction(sheet)) * thickness / volume;
    if !(0.88..1.6).contains(&share) {
        return Err(NoFlat::Volume(100.0 * share));
    }
    let mut doubts = Vec::new();
    if form.0 > 0.1 {
        doubts.push((form.1, "a form stands out of the sheet here, and is drawn as flat metal".to_owned()));
    } else if let Some(at) = uncut_edge {
        doubts.push((
            at,
            "an edge of the model lies within the flat and is not cut: a pocket, an engraving, or flanges that touch"
                .to_owned(),
        ));
    }
    if overlap > 0.5 {
        doubts.push((
            region.bounds().centre(),
            "its flanges overlap a little in the flat, and are cut as one there".to_owned(),
        ));
    }
    if (share - 1.0).abs() > 0.02 {
        doubts.push((
            region.bounds().centre(),
            format!(
                "its flat pattern has {:.0}% of the model's volume, so some of it is machined or formed",
                100.0 * share
            ),
        ));
    }
    Ok(FlatPattern { region, thickness: (thickness * 1e4).round() / 1e4, bends: bends::of(sheet), doubts })
}

/// A bend in the model is as long as its middle layer, and in the flat as its neutral one.
fn bend_correction(sheet: &SheetBody) -> f64 {
    let mut more = 0.0;
    for (face, placed) in sheet.solid.faces.iter().zip(&sheet.placed) {
        if let (Some(Surface::Cylinder { radius, is_convex: true, .. }), Some(placed)) = (face.surface, placed) {
            more += face.area * ((radius - sheet.thickness / 2.0) / radius - placed.stretch);
        }
    }
    more
}

impl FlatPattern {
    /// With most bends going up, its longest straight edge level, and the corner of its box at the origin.
    fn upright(self) -> Self {
        let mirrored = 2 * self.bends.iter().filter(|bend| bend.is_up).count() < self.bends.len();
        let lines = self.region.outline.segments.iter().filter(|segment| matches!(segment, Segment::Line(_)));
        let angle = lines
            .max_by(|a, b| a.length().total_cmp(&b.length()))
            .map_or(0.0, |line| line.tangent_at(0.0).angle().to_degrees());
        let mut pose = Pose { offset: Point::ZERO, rotation_degrees: if mirrored { angle } else { -angle }, mirrored };
        pose.offset = -self.region.bounds_at(&pose).min;
        self.placed(&pose)
    }

    pub fn placed(self, pose: &Pose) -> Self {
        Self {
            region: self.region.placed(pose),
            bends: self.bends.iter().map(|bend| bend.placed(pose)).collect(),
            doubts: self.doubts.into_iter().map(|(at, why)| (pose.apply(at), why)).collect(),
            ..self
        }
    }
}
