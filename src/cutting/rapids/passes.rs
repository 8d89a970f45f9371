//! Where the lowered head comes nearest to a loose piece.

use super::hazards::ESCAPE_IN_CLEARANCES;
use crate::cutting::{Obstacle, PlateResult, TOLERANCE};
use crate::geometry::{BoxIndex, Contour, Point};
use crate::job::{Fate, Job, Plate, Units};

/// A piece that is this much beyond the head's clearance is not passed closely.
const REACH: f64 = 25.0;

/// The closest moment of one head-down rapid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pass {
    /// Of the rapid's cut among the plan's cuts.
    pub position: usize,
    /// From the nozzle's centre to the piece.
    pub distance: f64,
    pub at: Point,
    pub piece: Obstacle,
}

impl Pass {
    /// `6.2 mm from a loose slug of "bracket"`.
    pub(crate) fn describe(&self, job: &Job, plate: &Plate) -> String {
        let name = |part: usize| &job.drawings[plate.parts[part].drawing].name;
        let piece = match self.piece {
            Obstacle::Piece { part, contour: 0 } => format!("\"{}\", which is loose", name(part)),
            Obstacle::Piece { part, .. } => format!("a loose slug of \"{}\"", name(part)),
            _ => "loose scrap".to_owned(),
        };
        let step = if job.units == Units::Inches { 0.0254 } else { 0.1 };
        format!(
            "{} {} from {piece}",
            job.units.format_length((self.distance / step).round() * step),
            job.units.symbol()
        )
    }
}

impl PlateResult {
    /// The `most` closest passes, nearest first. Leaving the piece that was just cut is no pass.
    pub(crate) fn closest_passes(&self, job: &Job, most: usize) -> Vec<Pass> {
        let cuts = Vec::from_iter(self.cuts().map(|(_, cut)| cut));
        let mut pieces = Vec::new();
        for (position, cut) in cuts.iter().enumerate() {
            pieces.extend(cut.releases.iter().filter(|piece| piece.fate != Fate::Drops).map(|piece| (position, piece)));
        }
        let (index, clearance) =
            (BoxIndex::new(pieces.iter().map(|(_, piece)| piece.bounds)), job.machine.head_clearance);
        let mut passes: Vec<Pass> = Vec::new();
        for (position, cut) in cuts.iter().enumerate().filter(|(_, cut)| !cut.rapid.head_up) {
            let mut reach = match passes.last() {
                Some(last) if passes.len() == most => last.distance,
                _ => clearance + REACH,
            };
            let (way, mut closest) = (Contour::new(cut.rapid.legs().collect()), None);
            for (_, piece) in
                index.meeting(way.bounds().grown(reach)).map(|own| pieces[own]).filter(|own| own.0 < position)
            {
                let (area, ring_from_plate) = (&piece.ring.area, piece.plate_from_ring.inverse());
                let is_left = area.edge_distance(ring_from_plate.apply(cut.rapid.waypoints[0]), clearance + 1.0)
                    <= clearance + TOLERANCE;
                for leg in way.stretch(if is_left { ESCAPE_IN_CLEARANCES * clearance } else { 0.0 }, f64::INFINITY) {
                    let own = leg.placed(&ring_from_plate);
                    for edge in area.edges().meeting(own.bounds().grown(reach)) {
                        let (distance, at) = own.gap_to(&edge);
                        if distance < reach {
                            reach = distance;
                            closest = Some(Pass {
                                position,
                                distance,
                                at: piece.plate_from_ring.apply(at),
                                piece: piece.what,
                            });
                        }
                    }
                }
            }
            if let Some(pass) = closest {
                passes.insert(passes.partition_point(|known| known.distance <= pass.distance), pass);
                passes.truncate(most);
            }
        }
        passes
    }
}
