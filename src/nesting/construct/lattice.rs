//! Finds dense ways to repeat a pair of one drawing over the plane.

use crate::geometry::Point;
use crate::nesting::clock::Clock;
use crate::nesting::shapes::{Catalogue, Detail, Kind, Pair};
use fastrand::Rng;
use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::sync::OnceLock;

const CLIMBS: usize = 48;
const TRIES_PER_CLIMB: usize = 40;
const STEPS_PER_CLIMB: usize = 140;

/// Two parts, repeated by whole multiples of two steps.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lattice {
    pub stances: [u32; 2],
    /// From the first part's pivot to the second's.
    pub partner: Point,
    pub steps: [Point; 2],
}

impl Lattice {
    pub(super) fn cell_area(&self) -> f64 {
        self.steps[0].cross(self.steps[1]).abs()
    }
}

/// The good lattices of each drawing, coarse and fine, found on first use.
pub(in crate::nesting) struct Lattices(Vec<[OnceLock<Vec<Lattice>>; 2]>);

impl Lattices {
    pub(in crate::nesting) fn new(drawings: usize) -> Self {
        Self((0..drawings).map(|_| Default::default()).collect())
    }

    /// The densest first.
    pub(super) fn of(&self, catalogue: &Catalogue, drawing: usize, detail: Detail, clock: &Clock) -> &[Lattice] {
        self.0[drawing][usize::from(detail == Detail::Fine)]
            .get_or_init(|| search(catalogue, &catalogue.kinds[drawing], detail, clock))
    }
}

/// The three free choices of a lattice. All distances follow from sliding until the parts come free.
#[derive(Clone, Copy)]
struct Choice {
    partner_angle: f64,
    row_angle: f64,
    /// How far along one row lies from the last, as a fraction of the step.
    stagger: f64,
}

fn search(catalogue: &Catalogue, kind: &Kind, detail: Detail, clock: &Clock) -> Vec<Lattice> {
    let mut rng = Rng::with_seed(0);
    let mut found = Vec::new();
    for climb in (0..CLIMBS).take_while(|_| !clock.is_interrupted()) {
        // Rows along an edge of the plate waste less there, so most climbs keep to them.
        let row_angle = [Some(FRAC_PI_2), Some(0.0), Some(FRAC_PI_2), None][climb % 4];
        let first = match (row_angle, rng.bool()) {
            (Some(_), true) => rng.choice(&kind.stances),
            _ => rng.choice(&kind.square_stances),
        };
        let Some(&first) = first else { break };
        let second =
            catalogue.half_turned(kind, first).filter(|_| climb % 6 != 5).or(rng.choice(&kind.square_stances).copied());
        if let Some(cell) = Cell::new(catalogue, [first, second.unwrap_or(first)], kind.area, detail) {
            found.extend(cell.climb(row_angle, &mut rng));
        }
    }
    clock.add((CLIMBS * (TRIES_PER_CLIMB + STEPS_PER_CLIMB) * 20) as u64);
    found.sort_by(|a, b| a.cell_area().total_cmp(&b.cell_area()));
    found
}

struct Cell<'a> {
    stances: [u32; 2],
    /// Each of the two moving about each.
    pairs: [[Pair<'a>; 2]; 2],
    /// No two parts meet when their pivots are further apart.
    reach: f64,
    area: f64,
    touch: f32,
}

impl<'a> Cell<'a> {
    fn new(catalogue: &'a Catalogue, stances: [u32; 2], part_area: f64, detail: Detail) -> Option<Self> {
        let [a, b] = stances.map(|stance| catalogue.stance(stance));
        let pairs = [
            [catalogue.pair(a.facing, a.facing, detail)?, catalogue.pair(a.facing, b.facing, detail)?],
            [catalogue.pair(b.facing, a.facing, detail)?, catalogue.pair(b.facing, b.facing, detail)?],
        ];
        let radius = a.reach.union(b.reach).corners().into_iter().map(Point::length).fold(0.0, f64::max);
        Some(Self { stances, pairs, reach: 2.0 * radius, area: 2.0 * part_area, touch: catalogue.touch })
    }

    /// The best of some random choices, improved by ever smaller changes.
    fn climb(&self, row_angle: Option<f64>, rng: &mut Rng) -> Option<Lattice> {
        let mut best: Option<(Choice, Lattice)> = None;
        for step in 0..TRIES_PER_CLIMB + STEPS_PER_CLIMB {
            let spread = 0.1 * 0.96f64.powi(step as i32 - TRIES_PER_CLIMB as i32);
            let choice = match best.filter(|_| step >= TRIES_PER_CLIMB) {
                Some((choice, _)) => {
                    let mut change =
                        |range: f64| if rng.u8(0..3) > 0 { range * spread * (rng.f64() - 0.5) * 2.0 } else { 0.0 };
                    Choice {
                        partner_angle: choice.partner_angle + change(TAU),
                        row_angle: row_angle.unwrap_or(choice.row_angle + change(PI)),
                        stagger: choice.stagger + change(1.0),
                    }
                }
                None => Choice {
                    partner_angle: TAU * rng.f64(),
                    row_angle: row_angle.unwrap_or(PI * rng.f64()),
                    stagger: rng.f64(),
                },
            };
            let limit = best.map_or(f64::INFINITY, |(_, lattice)| lattice.cell_area());
            best = self.lattice(choice, limit).map(|lattice| (choice, lattice)).or(best);
        }
        best.map(|(_, lattice)| lattice)
    }

    /// `None` when its cell is no smaller than `limit`.
    fn lattice(&self, choice: Choice, limit: f64) -> Option<Lattice> {
        let towards = Point::from_angle(choice.partner_angle);
        let partner = towards * slide(0.0, self.reach, |distance| self.exit(1, 0, towards * distance, towards))?;
        let span = self.reach + partner.length();
        let cell_exit = |at: Point, direction: Point| {
            let offsets = [(0, 0, at), (1, 0, at + partner), (0, 1, at - partner), (1, 1, at)];
            offsets.into_iter().find_map(|(mover, other, offset)| self.exit(mover, other, offset, direction))
        };
        let along = Point::from_angle(choice.row_angle);
        let length = slide(0.5 * self.area / span, span, |length| {
            let multiples = (1..=(span / length) as u32).map(f64::from);
            multiples.into_iter().find_map(|times| Some(cell_exit(along * (length * times), along)? / times))
        })?;
        let (across, stagger) = (along.left(), choice.stagger * length);
        let height = slide(0.98 * self.area / length, span.min(limit / length), |height| {
            (1..=(span / height) as u32).map(f64::from).find_map(|rows| {
                let shift = stagger * rows;
                let columns = ((-span - shift) / length).ceil() as i32..=((span - shift) / length).floor() as i32;
                let at = |column: i32| along * (shift + length * f64::from(column)) + across * (height * rows);
                columns.into_iter().find_map(|column| Some(cell_exit(at(column), across)? / rows))
            })
        })?;
        Some(Lattice { stances: self.stances, partner, steps: [along * length, along * stagger + across * height] })
    }

    /// How far one part must go along `direction` to come free of another; `None` when it is free.
    fn exit(&self, mover: usize, other: usize, offset: Point, direction: Point) -> Option<f64> {
        let pair = self.pairs[mover][other];
        let depth = pair.penetration(offset).map(|found| found.depth).filter(|&depth| depth > self.touch / 2.0)?;
        Some(pair.ray_hit(offset, direction, 1.0, self.touch / 2.0).max(depth.into()))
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
