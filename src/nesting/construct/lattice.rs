//! Finds dense ways to repeat a pair of one drawing over a plate.

use crate::geometry::{Bounds, Point, SortByNumber};
use crate::nesting::clock::Clock;
use crate::nesting::constants::construct::*;
use crate::nesting::shapes::{Catalogue, Detail, LEAVING, Pair, PartType};
use fastrand::Rng;
use std::collections::BTreeMap;
use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// Two parts, repeated by whole multiples of two steps.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lattice {
    pub orientations: [u32; 2],
    /// From the first part's pivot to the second's.
    pub partner: Point,
    /// Along a row, and from one row to the next.
    pub steps: [Point; 2],
}

impl Lattice {
    pub(super) fn cell_area(&self) -> f64 {
        self.steps[0].cross(self.steps[1]).abs()
    }
}

/// The good lattices for each drawing and stock plate, found on first use.
pub(in crate::nesting) struct Lattices {
    /// For each drawing: how many searches its lattices get.
    climbs: Vec<usize>,
    found: Mutex<BTreeMap<[usize; 2], Found>>,
}

type Found = Arc<OnceLock<Vec<Lattice>>>;

const EVALUATIONS_PER_CLIMB: usize = (TRIES_PER_CLIMB + STEPS_PER_CLIMB) * EVALUATIONS_PER_LATTICE;

impl Lattices {
    /// `areas` has that of each drawing's parts together, and `evaluations` is the budget for nesting them all.
    pub(in crate::nesting) fn new(areas: &[f64], evaluations: f64) -> Self {
        let per_area = LATTICES_SHARE * evaluations / EVALUATIONS_PER_CLIMB as f64 / areas.iter().sum::<f64>();
        let climbs = areas.iter().map(|area| ((area * per_area) as usize).clamp(CLIMBS[0], CLIMBS[1])).collect();
        Self { climbs, found: Mutex::default() }
    }

    /// The densest first.
    pub(super) fn of(
        &self,
        catalogue: &Catalogue,
        drawing: usize,
        stock_plate: usize,
        usable: Bounds,
        clock: &Clock,
    ) -> Vec<Lattice> {
        let found = Arc::clone(
            self.found.lock().unwrap_or_else(PoisonError::into_inner).entry([drawing, stock_plate]).or_default(),
        );
        found
            .get_or_init(|| search(catalogue, &catalogue.part_types[drawing], usable, self.climbs[drawing], clock))
            .clone()
    }
}

fn search(catalogue: &Catalogue, part_type: &PartType, usable: Bounds, climbs: usize, clock: &Clock) -> Vec<Lattice> {
    let mut rng = Rng::with_seed(0);
    let mut found = Vec::new();
    for climb in 0..climbs {
        if clock.is_interrupted() {
            break;
        }
        // Rows along an edge of the plate waste less there, so most climbs keep to them.
        let row_angle = [Some(FRAC_PI_2), Some(0.0), Some(FRAC_PI_2), None][climb % 4];
        let orientations =
            if row_angle.is_some() && rng.bool() { &part_type.orientations } else { &part_type.square_orientations };
        let Some(&first) = rng.choice(orientations) else { break };
        let other = if rng.bool() { rng.choice(&part_type.square_orientations).copied() } else { None };
        let second = if rng.u8(0..4) > 0 { catalogue.turned(first, 2).or(other) } else { other }.unwrap_or(first);
        if let Some(cell) = Cell::new(catalogue, [first, second], part_type.area, usable) {
            found.extend(cell.climb(row_angle, &mut rng));
        }
    }
    clock.add((climbs * EVALUATIONS_PER_CLIMB) as u64);
    found.sort_by_number(|each| each.cell_area());
    found
}

/// The free choices of a lattice. All distances follow from sliding until the parts come free.
#[derive(Clone, Copy)]
struct Choice {
    partner_angle: f64,
    row_angle: f64,
    /// How far along one row lies from the last, as a fraction of the step.
    stagger: f64,
    /// A looser row that still holds as many parts lets the next one in deeper.
    stretch: f64,
}

impl Choice {
    fn random(row_angle: Option<f64>, rng: &mut Rng) -> Self {
        Self {
            partner_angle: TAU * rng.f64(),
            row_angle: row_angle.unwrap_or(PI * rng.f64()),
            stagger: [0.0, 0.5, rng.f64(), rng.f64()][rng.usize(..4)],
            stretch: 0.3 * (2.0 * rng.f64() - 1.0).max(0.0).powi(2),
        }
    }

    fn nudged(self, spread: f64, may_turn: bool, rng: &mut Rng) -> Self {
        let mut change = |range: f64| if rng.bool() { range * spread * (2.0 * rng.f64() - 1.0) } else { 0.0 };
        Self {
            partner_angle: self.partner_angle + change(TAU),
            row_angle: self.row_angle + if may_turn { change(PI) } else { 0.0 },
            stagger: self.stagger + change(1.0),
            stretch: (self.stretch + change(0.5)).max(0.0),
        }
    }
}

struct Cell<'a> {
    orientations: [u32; 2],
    boxes: [Bounds; 2],
    /// Each of the two moving about each.
    pairs: [[Pair<'a>; 2]; 2],
    /// No two parts meet when their pivots are further apart.
    reach: f64,
    area: f64,
    touch: f32,
    usable: Bounds,
}

impl<'a> Cell<'a> {
    fn new(catalogue: &'a Catalogue, orientations: [u32; 2], part_area: f64, usable: Bounds) -> Option<Self> {
        let [a, b] = orientations.map(|orientation| catalogue.orientation(orientation));
        let pair =
            |mover: usize, other: usize| catalogue.pair([a, b][mover].facing, [a, b][other].facing, Detail::Coarse);
        let pairs = [[pair(0, 0)?, pair(0, 1)?], [pair(1, 0)?, pair(1, 1)?]];
        let reach = 2.0 * a.reach.union(b.reach).corners().into_iter().map(Point::length).fold(0.0, f64::max);
        Some(Self {
            orientations,
            boxes: [a.bounds, b.bounds],
            pairs,
            reach,
            area: 2.0 * part_area,
            touch: catalogue.touch,
            usable,
        })
    }

    /// The best of some random choices, improved by ever smaller changes.
    fn climb(&self, row_angle: Option<f64>, rng: &mut Rng) -> Option<Lattice> {
        let mut best: Option<(Choice, Lattice, f64)> = None;
        for step in 0..TRIES_PER_CLIMB + STEPS_PER_CLIMB {
            let choice = match (best, step.checked_sub(TRIES_PER_CLIMB)) {
                (Some((choice, ..)), Some(step)) => {
                    choice.nudged(0.1 * 0.965f64.powi(step as i32), row_angle.is_none(), rng)
                }
                _ => Choice::random(row_angle, rng),
            };
            let limit = best.map_or(f64::INFINITY, |(.., area)| area);
            let Some(lattice) = self.lattice(choice, limit) else { continue };
            let area = if row_angle.is_some() { self.area_on_plate(&lattice) } else { lattice.cell_area() };
            if area < limit {
                best = Some((choice, lattice, area));
            }
        }
        best.map(|(_, lattice, _)| lattice)
    }

    /// The plate that a pair takes up when rows run from edge to edge, where only whole parts count.
    fn area_on_plate(&self, lattice: &Lattice) -> f64 {
        const ROWS: u32 = 12;
        let (step, along) = (lattice.steps[0].length(), lattice.steps[0].unit());
        let span = (self.usable.max - self.usable.min).dot(along);
        let offsets = [0.0, lattice.partner.dot(along)];
        // The places, in steps along the first row, between which each of the two stays on the plate.
        let ranges = [0, 1].map(|part| {
            [-self.boxes[part].min.dot(along), span - self.boxes[part].max.dot(along)]
                .map(|end| (end - offsets[part]) / step)
        });
        let count = |phase: f64| {
            let shifts = (0..ROWS).map(|row| phase + f64::from(row) * lattice.steps[1].dot(along) / step);
            let in_row = |shift: f64| {
                ranges.map(|[first, last]| ((last - shift).floor() - (first - shift - 1e-9).ceil() + 1.0).max(0.0))
            };
            shifts.flat_map(in_row).sum::<f64>()
        };
        let pairs_per_row = count(ranges[0][0]).max(count(ranges[1][0])) / f64::from(2 * ROWS);
        lattice.cell_area() / step * span / pairs_per_row.max(1e-3)
    }

    /// `None` when its cell is clearly larger than `limit`.
    fn lattice(&self, choice: Choice, limit: f64) -> Option<Lattice> {
        let towards = Point::from_angle(choice.partner_angle);
        let partner = towards * slide(0.0, self.reach, |distance| self.exit(1, 0, towards * distance, towards))?;
        let span = self.reach + partner.length();
        let cell_exit = |at: Point, direction: Point| {
            let offsets = [(0, 0, at), (1, 0, at + partner), (0, 1, at - partner), (1, 1, at)];
            offsets.into_iter().find_map(|(mover, other, offset)| self.exit(mover, other, offset, direction))
        };
        let along = Point::from_angle(choice.row_angle);
        let row_exit = |length: f64| {
            (1..=(span / length) as u32)
                .map(f64::from)
                .find_map(|times| Some(cell_exit(along * (length * times), along)? / times))
        };
        let tightest = slide(0.5 * self.area / span, span, row_exit)?;
        let length = slide(tightest * (1.0 + choice.stretch), span, row_exit)?;
        let (across, stagger) = (along.left(), choice.stagger * length);
        let height = slide(0.98 * self.area / length, span.min(1.1 * limit / length), |height| {
            (1..=(span / height) as u32).map(f64::from).find_map(|rows| {
                let shift = stagger * rows;
                let mut columns = ((-span - shift) / length).ceil() as i32..=((span - shift) / length).floor() as i32;
                let at = |column: i32| along * (shift + length * f64::from(column)) + across * (height * rows);
                columns.find_map(|column| Some(cell_exit(at(column), across)? / rows))
            })
        })?;
        Some(Lattice {
            orientations: self.orientations,
            partner,
            steps: [along * length, along * stagger + across * height],
        })
    }

    /// How far one part must go along `direction` to come free of another; `None` when it is free.
    fn exit(&self, mover: usize, other: usize, offset: Point, direction: Point) -> Option<f64> {
        let pair = self.pairs[mover][other];
        let depth = pair.penetration(offset).map(|found| found.depth).filter(|&depth| depth > self.touch / 2.0)?;
        Some(pair.ray_hit(offset, direction, LEAVING, self.touch / 2.0).max(depth.into()))
    }
}

/// The first value from `start` at which nothing is in the way, if that is within `limit`.
fn slide(start: f64, limit: f64, in_the_way: impl Fn(f64) -> Option<f64>) -> Option<f64> {
    let mut value = start;
    while value <= limit {
        let Some(distance) = in_the_way(value) else { return Some(value) };
        value += distance;
    }
    None
}
