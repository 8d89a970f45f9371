//! Divides the quantity of one drawing into blocks, which the search then takes for single shapes.

use super::lattice::{CellLattice, GridCounts, Trial};
use crate::geometry::polygon::{self, Ring};
use crate::geometry::{Bounds, Contour, Pose, Region, SortByNumber};
use crate::job::{CuttingParameters, Drawing, Job, KERF_TOLERANCE, Plate, Rotation, Sharing, StraightEdge};
use crate::nesting::shapes::outline;
use crate::nesting::stock_plate::StockPlate;
use std::sync::Arc;

const MOST_MEMBERS: u32 = 400;
const MOST_BLOCK_SIZES: usize = 4;
/// A block's outline lies this far outside its members and half a kerf, so that they merge.
const OVERLAP: f64 = 0.02;
/// Arcs become chords within this.
const FLATNESS: f64 = 0.1;
/// A block must fill its box this well, or nearly as well as one part fills its own.
const GOOD_FILL: f64 = 0.8;

/// How large blocks are made. Large ones share more, and small ones nest more tightly.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct BlockSize {
    /// The most of a plate that one block may take, or of all the parts when they are less.
    pub size: f64,
    /// The share of the parts' area, from the smallest drawing up, that stays single to fill gaps.
    pub singles: f64,
}

/// Some copies of one block.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct BlockOrder {
    pub counts: GridCounts,
    pub copies: u32,
}

/// What is known of a drawing that may share, whatever the size of its blocks.
pub(super) struct BlockMaker<'a> {
    drawing: &'a Drawing,
    /// An allowed angle that lays a long edge along an axis, if there is one.
    degrees: f64,
    /// The usable box of the largest stock that serves it. A coil has no end.
    pub room: Bounds,
    lattice: Option<(Trial, CellLattice)>,
}

impl<'a> BlockMaker<'a> {
    /// Looks for a lattice of up to so many parts. `None` when no stock serves the drawing.
    pub(super) fn new(job: &Job, drawing: &'a Drawing, parts: u32, stock_plates: &[StockPlate]) -> Option<Self> {
        let serving = || stock_plates.iter().filter(|each| each.count > 0 && each.serves(&drawing.material));
        let room = |each: &StockPlate| {
            let mut room = each.usable;
            room.max.x = if each.is_coil { Job::LONGEST } else { room.max.x };
            room
        };
        let room = serving().map(room).max_by(|a, b| a.area().total_cmp(&b.area()))?;
        let degrees = square_angle(drawing);
        let set = if parts > 1 { common_set(job, drawing, serving()) } else { None };
        let trial = set.map(|set| Trial::new(drawing, set));
        let lattice = trial.and_then(|trial| trial.best_lattice(degrees, parts).map(|lattice| (trial, lattice)));
        Some(Self { drawing, degrees, room, lattice })
    }

    /// The drawing, held to the angles at which its edges run with those of other parts, if it fits the stock so.
    pub(super) fn squared(&self) -> Drawing {
        let angles = QUARTERS.map(|turn| (self.degrees + turn).rem_euclid(360.0));
        let angles: Vec<f64> = angles.into_iter().filter(|&angle| self.drawing.rotation.allows(angle)).collect();
        let fits = |&rotation_degrees: &f64| {
            self.takes(self.drawing.region.bounds_at(&Pose { rotation_degrees, ..Pose::default() }), false)
        };
        let has_more = self.drawing.rotation.angles().is_none_or(|all| all.len() > 4);
        let is_held = has_more && angles.iter().any(fits);
        Drawing {
            rotation: if is_held { Rotation::Angles(angles) } else { self.drawing.rotation.clone() },
            ..self.drawing.clone()
        }
    }

    /// Blocks for at most so many parts, each within `most_area`.
    pub(super) fn orders(&self, mut parts: u32, most_area: f64) -> Vec<BlockOrder> {
        let Some((trial, lattice)) = &self.lattice else { return Vec::new() };
        let (rules, may_turn) = (&trial.rules, self.turns(lattice).iter().any(|turn| turn % 180.0 != 0.0));
        let fits = |bounds: Bounds| {
            bounds.longer_side() <= rules.common_line.largest_group
                && bounds.area() <= most_area
                && self.takes(bounds.grown(rules.kerf + OVERLAP), may_turn)
        };
        let alone = self.drawing.region.bounds_at(&lattice.cell[0]).grown(rules.spacing / 2.0).area();
        let least_fill = GOOD_FILL.min(0.97 * self.drawing.region.outline.signed_area() / alone);
        let mut sizes = lattice.sizes(parts.min(MOST_MEMBERS), fits);
        sizes.retain(|&counts| lattice.parts(counts) > 1 && trial.fill(lattice, counts) >= least_fill);

        let mut orders = Vec::new();
        while orders.len() < MOST_BLOCK_SIZES {
            sizes.retain(|&counts| lattice.parts(counts) <= parts);
            let merit = |counts: GridCounts| {
                let (bounds, members) = (lattice.bounds(counts), lattice.parts(counts));
                let upright = self.stacking(bounds.width(), bounds.height(), parts / members, rules.spacing);
                let turned = self.stacking(bounds.height(), bounds.width(), parts / members, rules.spacing);
                let left_over = f64::from(parts % members) / f64::from(parts);
                trial.merit(lattice, counts) + if may_turn { upright.max(turned) } else { upright } - 0.1 * left_over
            };
            let merits = sizes.iter().map(|&counts| merit(counts)).enumerate();
            let Some((best, _)) = merits.max_by(|a, b| a.1.total_cmp(&b.1)) else { break };
            let counts = sizes.swap_remove(best);
            if trial.is_sound(lattice, counts) {
                orders.push(BlockOrder { counts, copies: parts / lattice.parts(counts) });
                parts %= lattice.parts(counts);
            } else {
                sizes.retain(|other| other.map(|count| count.min(3)) != counts.map(|count| count.min(3)));
            }
        }
        orders
    }

    /// An order as one drawing that encloses the members, and their poses in it. Holes under `least_hole` are left out.
    pub(super) fn block(&self, order: BlockOrder, least_hole: f64) -> Option<(Drawing, Vec<Pose>)> {
        let (trial, lattice) = self.lattice.as_ref()?;
        let (region, members) = (&self.drawing.region, lattice.poses(order.counts));
        let ring = outline::enclosing_ring(&region.outline, FLATNESS);
        let rings: Vec<Ring> = members.iter().map(|pose| ring.iter().copied().map(pose.mapper()).collect()).collect();
        let merged = outline::grown(&rings, trial.rules.kerf / 2.0 + OVERLAP, FLATNESS);
        let (outer, gaps): (Vec<Ring>, Vec<Ring>) =
            merged.into_iter().partition(|ring| polygon::signed_area(ring) > 0.0);
        let [outer] = <[Ring; 1]>::try_from(outer).ok()?;
        let is_roomy = |hole: &Contour| -hole.signed_area() >= least_hole;
        let mut holes: Vec<Contour> = gaps.into_iter().map(Contour::polygon).filter(is_roomy).collect();
        for hole in self.drawing.open_holes().iter().filter(|hole| is_roomy(hole)) {
            holes.extend(members.iter().map(|pose| hole.placed(pose)));
        }
        let block = Drawing {
            region: Arc::new(Region::new(Contour::polygon(outer), holes)),
            quantity: order.copies,
            rotation: Rotation::Angles(self.turns(lattice)),
            may_mirror: false,
            keeps_holes_empty: false,
            sharing: Sharing::Never,
            ..self.drawing.clone()
        };
        Some((block, members))
    }

    /// The turns of a block after which all its members lie at allowed angles.
    fn turns(&self, lattice: &CellLattice) -> Vec<f64> {
        let allows =
            |turn: &f64| lattice.cell.iter().all(|pose| self.drawing.rotation.allows(pose.rotation_degrees + turn));
        QUARTERS.into_iter().filter(allows).collect()
    }

    fn takes(&self, bounds: Bounds, may_turn: bool) -> bool {
        let fits = |width: f64, height: f64| width <= self.room.width() && height <= self.room.height();
        fits(bounds.width(), bounds.height()) || (may_turn && fits(bounds.height(), bounds.width()))
    }

    /// Minus the share of the plate that copies of a block leave as strips, as far as there are copies to reach across
    /// it.
    fn stacking(&self, width: f64, height: f64, copies: u32, spacing: f64) -> f64 {
        let across = |room: f64, size: f64| (room + spacing) / (size + spacing);
        let (columns, rows) = (across(self.room.width(), width), across(self.room.height(), height));
        if columns < 1.0 || rows < 1.0 {
            return f64::NEG_INFINITY;
        }
        let reach = |needed: f64| (f64::from(copies) / needed).min(1.0).powi(2);
        let [above, beyond] = [rows, columns].map(|count| count.fract() / count);
        -above * reach(rows.floor()) - beyond * reach(rows.floor() * (columns.floor() + 1.0))
    }
}

const QUARTERS: [f64; 4] = [0.0, 90.0, 180.0, 270.0];

/// The allowed angle with the least box, among those that lay a long edge along an axis if any does.
fn square_angle(drawing: &Drawing) -> f64 {
    const MOST_EDGES: usize = 6;
    const LEVEL_WEIGHT: f64 = 0.2;
    let mut edges = StraightEdge::all_of(&drawing.region.outline);
    edges.sort_by_number(|edge| -edge.length());
    let levelling = |edge: &StraightEdge| {
        let degrees = -edge.direction().angle().to_degrees();
        let degrees = if (degrees - degrees.round()).abs() < 1e-7 { degrees.round() } else { degrees };
        QUARTERS.map(|turn| degrees.rem_euclid(90.0) + turn)
    };
    let mut angles: Vec<f64> = edges.iter().take(MOST_EDGES).flat_map(levelling).collect();
    angles.retain(|&angle| drawing.rotation.allows(angle));
    if angles.is_empty() {
        angles = drawing.rotation.angles().unwrap_or_default();
    }
    // A right triangle has the same box on its legs as on its long side, but only the first makes square blocks.
    let cost = |rotation_degrees: f64| {
        let pose = Pose { rotation_degrees, ..Pose::default() };
        let is_level = |edge: &&StraightEdge| edge.placed(&pose).bounds().shorter_side() < KERF_TOLERANCE;
        let level: f64 = edges.iter().filter(is_level).map(StraightEdge::length).sum();
        drawing.region.bounds_at(&pose).area() * (1.0 - LEVEL_WEIGHT * level / drawing.region.outline.length())
    };
    let boxes = angles.into_iter().map(|angle| (cost(angle), angle));
    boxes.reduce(|best, next| if next.0 < 0.995 * best.0 { next } else { best }).map_or(0.0, |(_, angle)| angle)
}

/// A set under which a block keeps the rules on all of this stock. There is none when their kerfs differ.
fn common_set<'a>(
    job: &Job,
    drawing: &Drawing,
    serving: impl Iterator<Item = &'a StockPlate>,
) -> Option<CuttingParameters> {
    let mut sets = serving.map(|each| {
        job.parameters_of(&Plate {
            material: drawing.material.completed_by(&each.plate.material),
            ..each.plate.clone()
        })
    });
    let mut common = sets.next()?.clone();
    for set in sets {
        if set.kerf != common.kerf {
            return None;
        }
        common.part_spacing = common.part_spacing.max(set.part_spacing);
        common.common_line.shortest_span = common.common_line.shortest_span.max(set.common_line.shortest_span);
        common.common_line.largest_group = common.common_line.largest_group.min(set.common_line.largest_group);
    }
    Some(common)
}
