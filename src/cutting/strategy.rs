use super::hold::Held;
use super::operations::operation::{Operation, Phase};
use super::operations::start::Start;
use super::order::part_order;
use super::shape::Shapes;
use super::shape::reserved::LeadRoom;
use super::shape::site::Site;
use super::{dress, hold, operations};
use crate::cutting::result::{Cut, RapidPath};
use crate::geometry::Point;
use crate::job::{Job, JobError, PartLabel, Plate};
use rstar::ordered_float::OrderedFloat;

/// Turns the parts of one plate into moves, with leads that fit among their neighbours.
#[derive(Debug)]
pub struct ContourCuttingStrategy {
    site: Site,
    labels: Vec<PartLabel>,
    held: Held,
}

/// The moves of one part.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CuttingResult {
    /// Marks, slits, cutouts, then the perimeter. All rapids are head up.
    pub cuts: Vec<Cut>,
    pub last_cut_point: Point,
}

impl ContourCuttingStrategy {
    /// For one of the job's plates. Refuses a job with a value that makes no sense.
    pub fn new(job: &Job, plate: &Plate) -> Result<Self, JobError> {
        job.validate_for_cutting()?;
        let site = Site::new(job, plate);
        Ok(Self { held: hold::place_tabs(&site, Shapes::of_single_parts(&site)), labels: job.labels(plate), site })
    }

    /// The moves for the plate's part with this index, when the head comes from `approach`. The perimeter starts
    /// nearest
    /// to that, or at a preferred kind of place close by, and the cutouts lead up to there.
    ///
    /// A part of a group is cut as if it lay alone; only a [`PlateProcessor`](super::PlateProcessor) shares cuts.
    ///
    /// # Panics
    /// When the plate has no such part.
    pub fn apply(&self, part: usize, approach: Point) -> CuttingResult {
        let site = &self.site;
        let mut operations = operations::of_part(site, part, self.held.circuits[part].clone(), self.labels.get(part));
        let outline = operations.iter().find(|operation| operation.phase == Phase::Outline);
        let goal = outline.map_or(approach, |outline| self.nearest_start(outline, approach).pierce);
        part_order::sort(site, &mut operations, approach, goal);
        let (mut cuts, mut head) = (Vec::new(), approach);
        for operation in &operations {
            let start = self.nearest_start(operation, if operation.phase == Phase::Outline { approach } else { head });
            for mut cut in operation.cuts(site, &start) {
                dress::finish(site, Some(part), &mut cut);
                cut.rapid = RapidPath::lifted(head, cut.pierce(), None);
                head = cut.end();
                cuts.push(cut);
            }
        }
        CuttingResult { cuts, last_cut_point: head }
    }

    fn nearest_start(&self, operation: &Operation, head: Point) -> Start {
        let cost = |start: &Start| {
            let on_track =
                operation.contour().zip(start.leads).map(|(work, leads)| work.circuit.track.point(leads.lead_in.along));
            OrderedFloat(on_track.unwrap_or(start.pierce).distance(head) + start.penalty)
        };
        let starts = operation.starts(LeadRoom { site: &self.site, reserved: &self.held.reserved }, &[head]);
        starts.into_iter().min_by_key(cost).expect("an operation always has a start")
    }
}
