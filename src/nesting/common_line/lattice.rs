//! How the copies of one drawing share the most: a part or a pair, repeated by two steps.

use super::offers::{Approach, OfferedEdge, offers};
use crate::geometry::{Bounds, Point, Pose, Region, SortByNumber};
use crate::job::{
    CuttingParameters, Drawing, Job, LayoutChecker, LayoutFaultKind, Margins, MovingParts, Part, Plate, PlateRules,
    Surroundings,
};
use std::collections::BTreeSet;
use std::sync::Arc;

/// Only so many of a drawing's longest edges are laid against each other.
const MOST_EDGES: usize = 8;
/// So many pairs are tried as cells, so many first steps for each cell, and so many second steps for each of those.
const MOST_PAIRS: usize = 3;
const MOST_STEPS: usize = 3;
const MOST_TRIES: usize = 24;
/// A share of a block's box that is metal counts as this many shares of its cut that are saved.
const FILL_WEIGHT: f64 = 1.5;

/// Copies of a cell at whole multiples of the steps. With fewer than two steps it is a row, or just the cell.
#[derive(Clone, Debug)]
pub(super) struct CellLattice {
    pub cell: Vec<Pose>,
    pub steps: Vec<Point>,
    cell_bounds: Bounds,
    /// The length that is shared within the cell, and over each step.
    shared: [f64; 3],
}

/// How many cells lie along each step.
pub(super) type GridCounts = [u32; 2];

impl CellLattice {
    pub(super) fn poses(&self, counts: GridCounts) -> Vec<Pose> {
        let places = (0..counts[0]).flat_map(|first| (0..counts[1]).map(move |second| self.place([first, second])));
        places.flat_map(|place| self.cell.iter().map(move |pose| pose.then(&Pose::at(place)))).collect()
    }

    pub(super) fn parts(&self, counts: GridCounts) -> u32 {
        self.cell.len() as u32 * counts[0] * counts[1]
    }

    pub(super) fn bounds(&self, [first, second]: GridCounts) -> Bounds {
        let corners = [[0, 0], [first - 1, 0], [0, second - 1], [first - 1, second - 1]];
        corners.into_iter().fold(Bounds::EMPTY, |all, corner| all.union(self.cell_bounds.moved(self.place(corner))))
    }

    pub(super) fn shared_length(&self, counts: GridCounts) -> f64 {
        let [first, second] = counts.map(f64::from);
        self.shared[0] * first * second
            + self.shared[1] * (first - 1.0) * second
            + self.shared[2] * first * (second - 1.0)
    }

    /// All counts of at most so many parts whose boxes pass `fits`.
    pub(super) fn sizes(&self, most_parts: u32, fits: impl Fn(Bounds) -> bool) -> Vec<GridCounts> {
        let most = |step: usize| if step < self.steps.len() { most_parts } else { 1 };
        let is_small = |counts: &GridCounts| self.parts(*counts) <= most_parts && fits(self.bounds(*counts));
        let row = |second| (1..=most(0)).map(move |first| [first, second]).take_while(is_small);
        (1..=most(1)).take_while(|&second| is_small(&[1, second])).flat_map(row).collect()
    }

    fn place(&self, cell: GridCounts) -> Point {
        self.steps.iter().zip(cell).fold(Point::ZERO, |sum, (&step, count)| sum + step * f64::from(count))
    }
}

/// One drawing on a plate without bounds, where ways to lay its copies are tried.
pub(super) struct Trial {
    job: Job,
    plate: Plate,
    checker: LayoutChecker,
    pub rules: PlateRules,
}

impl Trial {
    pub(super) fn new(drawing: &Drawing, cutting: CuttingParameters) -> Self {
        let drawings =
            vec![Drawing { region: Arc::new(Region::solid(drawing.region.outline.clone())), ..drawing.clone() }];
        let mut job = Job { drawings, cutting, margins: Margins::uniform(0.0), ..Job::default() };
        let rules = PlateRules::of(&job, &Plate::default());
        job.cutting.common_line.largest_group = f64::INFINITY;
        let shape = Region::rectangle(8.0 * Job::LONGEST, 8.0 * Job::LONGEST);
        let shape = Arc::new(shape.placed(&Pose::at(-shape.bounds().centre())));
        Self { checker: LayoutChecker::new(&job), plate: Plate { shape, ..Plate::default() }, job, rules }
    }

    /// The best for about so many parts, which lie at `degrees` or, if the drawing allows it, half a turn on.
    pub(super) fn best_lattice(&self, degrees: f64, parts: u32) -> Option<CellLattice> {
        let first = Pose { rotation_degrees: degrees, ..Pose::default() };
        let mut found = vec![self.cell(vec![first], 0.0)];
        if self.job.drawings[0].rotation.allows(degrees + 180.0) {
            let turned = Pose { rotation_degrees: (degrees + 180.0).rem_euclid(360.0), ..first };
            let pair = |(shift, shared)| self.cell(vec![first, turned.then(&Pose::at(shift))], shared);
            let mut pairs: Vec<CellLattice> =
                self.fits(&[turned], &[first], 2 * MOST_PAIRS, |_| true).into_iter().map(pair).collect();
            pairs.sort_by_number(|pair| -self.merit(pair, [1, 1]));
            found.extend(pairs.into_iter().take(MOST_PAIRS));
        }
        for steps in 0..2 {
            let grows =
                |lattice: &&CellLattice| lattice.steps.len() == steps && lattice.parts([2, 1]) << steps <= parts;
            let grown: Vec<CellLattice> =
                found.iter().filter(grows).flat_map(|lattice| self.with_a_step(lattice)).collect();
            found.extend(grown);
        }
        let best_merit = |lattice: &CellLattice| {
            let longest = self.rules.common_line.largest_group;
            let sizes = lattice.sizes(parts.min(36), |bounds| bounds.longer_side() <= longest);
            let blocks = sizes.into_iter().filter(|&counts| lattice.parts(counts) > 1);
            blocks.map(|counts| self.merit(lattice, counts)).reduce(f64::max)
        };
        let mut ranked: Vec<(f64, CellLattice)> =
            found.into_iter().filter_map(|lattice| Some((best_merit(&lattice)?, lattice))).collect();
        // Of two that are as good, the one with the plainer cell comes first.
        ranked.sort_by_key(|(merit, _)| std::cmp::Reverse((merit * 500.0).round() as i64));
        let sample = |lattice: &CellLattice| [0, 1].map(|step| if step < lattice.steps.len() { 3 } else { 1 });
        ranked.into_iter().map(|(_, lattice)| lattice).find(|lattice| self.is_sound(lattice, sample(lattice)))
    }

    /// Whether the parts make one group that keeps the rules. Three cells along a step stand for any more.
    pub(super) fn is_sound(&self, lattice: &CellLattice, counts: GridCounts) -> bool {
        let plate = self.plate_of(&lattice.poses(counts.map(|count| count.min(3))));
        self.checker.faults(&plate).iter().all(|fault| fault.kind == LayoutFaultKind::GroupTooLarge)
            && self.job.groups(&plate).first().is_some_and(|group| group.len() == plate.parts.len())
    }

    /// The share of the cut that a block saves, and how well it fills its box.
    pub(super) fn merit(&self, lattice: &CellLattice, counts: GridCounts) -> f64 {
        let outline = &self.job.drawings[0].region.outline;
        lattice.shared_length(counts) / (f64::from(lattice.parts(counts)) * outline.length())
            + FILL_WEIGHT * self.fill(lattice, counts)
    }

    /// The share of a block's box, with the spacing, that lies within the outlines of its parts.
    pub(super) fn fill(&self, lattice: &CellLattice, counts: GridCounts) -> f64 {
        f64::from(lattice.parts(counts)) * self.job.drawings[0].region.outline.signed_area()
            / lattice.bounds(counts).grown(self.rules.spacing / 2.0).area()
    }

    fn cell(&self, cell: Vec<Pose>, shared: f64) -> CellLattice {
        let region = &self.job.drawings[0].region;
        let cell_bounds = cell.iter().fold(Bounds::EMPTY, |all, pose| all.union(region.bounds_at(pose)));
        CellLattice { cell, steps: Vec::new(), cell_bounds, shared: [shared, 0.0, 0.0] }
    }

    fn with_a_step(&self, lattice: &CellLattice) -> Vec<CellLattice> {
        let fits = if let [first] = lattice.steps[..] {
            let back = Pose::at(first * -2.0);
            let row: Vec<Pose> = lattice.poses([5, 1]).iter().map(|pose| pose.then(&back)).collect();
            let is_beside =
                |step: Point| first.unit().cross(step) > 1.0 && step.dot(first).abs() <= 0.51 * first.dot(first);
            self.fits(&lattice.cell, &row, MOST_STEPS, is_beside)
        } else {
            self.fits(&lattice.cell, &lattice.cell, MOST_STEPS, |step| step.dot(Point::new(1.0, 0.618)) > 0.0)
        };
        let stepped = |(step, shared): (Point, f64)| {
            let mut lattice = lattice.clone();
            lattice.steps.push(step);
            lattice.shared[lattice.steps.len()] = shared;
            lattice
        };
        fits.into_iter().map(stepped).collect()
    }

    /// The best few shifts at which the `moving` parts share with those that stay, each with the length.
    fn fits(
        &self,
        moving: &[Pose],
        staying: &[Pose],
        most: usize,
        is_wanted: impl Fn(Point) -> bool,
    ) -> Vec<(Point, f64)> {
        let (own, theirs) = (self.edges(moving), self.edges(staying));
        let mut approaches = Vec::new();
        for edge in &own {
            approaches.extend(theirs.iter().filter_map(|other| Approach::of(edge, other, self.rules.kerf)));
        }
        let surroundings = Surroundings::new(&self.job, &self.plate_of(staying), &BTreeSet::new());
        let moving = MovingParts::new(&self.job, self.plate_of(moving).parts);
        let tried = offers(&mut approaches, &self.rules, is_wanted).into_iter().take(MOST_TRIES);
        let fitting = tried.filter(|offer| surroundings.shared_fit(&moving, offer.shift).is_some());
        fitting.map(|offer| (offer.shift, offer.worth)).take(most).collect()
    }

    /// The longest edges of the parts, but for those that they share with each other.
    fn edges(&self, poses: &[Pose]) -> Vec<OfferedEdge> {
        let mut all = Vec::new();
        for &pose in poses {
            let mut edges: Vec<OfferedEdge> = self.checker.edges(&Part::new(0, pose)).map(OfferedEdge::of).collect();
            edges.retain(|edge| edge.length >= self.rules.common_line.shortest_span);
            edges.sort_by_number(|edge| -edge.length);
            all.extend(edges.into_iter().take(MOST_EDGES));
        }
        let is_covered = |edge: &OfferedEdge| {
            all.iter().any(|other| {
                Approach::of(edge, other, self.rules.kerf).and_then(|each| each.span(0.9 * edge.length)).is_some()
            })
        };
        all.iter().copied().filter(|edge| !is_covered(edge)).collect()
    }

    fn plate_of(&self, poses: &[Pose]) -> Plate {
        let parts = poses.iter().map(|&pose| Part { group: Some(1), ..Part::new(0, pose) }).collect();
        Plate { parts, ..self.plate.clone() }
    }
}
