use super::kerf::BeamLoop;
use super::plate_geometry::{Misfit, PlateGeometry};
use crate::cutting::findings::finding::{Finding, Severity};
use crate::cutting::findings::kinds::{FindingKind, Misplacement};
use crate::cutting::result::{ClosedPath, Obstacle, Release};
use crate::cutting::rounding::MoveRounder;
use crate::geometry::{Bounds, Contour, Point, Pose, Region};
use crate::job::{CuttingParameters, Drawing, Fate, Holding, Job, Machine, ManualEdits, Part, Plate, Slats, TabKind};
use std::sync::Arc;

/// All that is given for the plan of one plate.
#[derive(Debug)]
pub(in crate::cutting) struct Site {
    pub geometry: PlateGeometry,
    pub parameters: CuttingParameters,
    pub machine: Machine,
    pub plate_shape: Arc<Region>,
    pub cut_offs: Vec<Contour>,
    /// Each with all the edits that hold for it.
    pub parts: Vec<Part>,
    /// By the part's index: those of its edits that do not come from its drawing.
    pub own_edits: Vec<ManualEdits>,
    /// By the part's index.
    pub holdings: Vec<Holding>,
    pub rounder: MoveRounder,
    slats: Slats,
    drawings: Vec<Drawing>,
}

impl Site {
    pub fn new(job: &Job, plate: &Plate) -> Self {
        Self {
            geometry: PlateGeometry::new(job, plate),
            parameters: job.parameters_of(plate).clone(),
            machine: job.machine.clone(),
            plate_shape: Arc::clone(&plate.shape),
            cut_offs: plate.cut_offs.clone(),
            parts: plate.parts.iter().map(|part| Part { edits: job.edits_of(part), ..part.clone() }).collect(),
            own_edits: plate.parts.iter().map(|part| part.edits.clone()).collect(),
            holdings: job.holdings(plate),
            rounder: MoveRounder::new(job, plate),
            slats: job.slats(plate),
            drawings: job.drawings.clone(),
        }
    }

    pub fn drawing(&self, part: usize) -> &Drawing {
        &self.drawings[self.parts[part].drawing]
    }

    /// Where the head is taken to be before the first cut.
    pub fn head_at_first(&self) -> Point {
        self.machine.quadrant.exit_point(self.plate_shape.bounds())
    }

    /// Where a place that was set by hand on a drawing's contour lies on the plate.
    pub fn point_on(&self, part: usize, number: usize, along: f64) -> Option<Point> {
        Some(self.parts.get(part)?.pose.apply(self.drawing(part).region.contour(number)?.point_along(along)))
    }

    /// The loop of a contour that passes nearest to a point of the plate.
    pub fn loop_at(&self, part: usize, number: usize, point: Point) -> Option<&Arc<BeamLoop>> {
        let placed = &self.geometry.parts[part];
        let distance =
            |each: &BeamLoop| each.ring.area.edge_distance(placed.drawing_from_plate.apply(point), f64::INFINITY);
        placed.shape.loops(number).iter().min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// The id of the machine tab, when tabs are of that kind and the post has a block for it.
    pub fn machine_tab(&self) -> Option<u32> {
        let TabKind::Machine { id } = self.parameters.tab.kind else { return None };
        self.machine.post().tab_blocks.get(&id).is_some_and(|block| !block.trim().is_empty()).then_some(id)
    }

    /// The piece within a ring, as it is when it has come loose. `bounds` are those of the ring on the plate.
    pub fn loose(&self, what: Obstacle, ring: &Arc<ClosedPath>, plate_from_ring: Pose, bounds: Bounds) -> Release {
        let piece =
            Release { after_moves: 0, what, fate: Fate::MayTip, bounds, ring: Arc::clone(ring), plate_from_ring };
        let metal = || match piece.part() {
            Some(part) => self.drawing(part).region.placed(&self.parts[part].pose),
            None => Region::solid(piece.outline()),
        };
        Release { fate: self.slats.fate(bounds, piece.part().is_some(), metal), ..piece }
    }

    pub fn loose_scrap(&self, outline: Contour) -> Release {
        let bounds = outline.bounds();
        self.loose(Obstacle::Scrap, &ClosedPath::new(outline), Pose::default(), bounds)
    }

    pub fn scrap_drops(&self, piece: Bounds) -> bool {
        self.slats.scrap_drops(piece)
    }

    pub fn finding(&self, severity: Severity, part: Option<usize>, at: Point, kind: FindingKind) -> Finding {
        Finding::new(severity, part.map(|part| (part, self.drawing(part))), at, kind)
    }

    /// Where a lead of the part `own` goes that it may not.
    pub fn describe(&self, misfit: Misfit, own: usize) -> Misplacement {
        let name = |part: usize| (own != part).then(|| self.drawing(part).name.clone());
        match misfit {
            Misfit::Touches { part } => Misplacement::IntoPart(name(part)),
            Misfit::PierceTooNear { part } => Misplacement::PierceNear(name(part)),
            Misfit::OffPlate => Misplacement::OffPlate,
            Misfit::UnderClamp => Misplacement::AtClamp,
            Misfit::JoinsKerf => Misplacement::IntoKerf,
        }
    }
}
