//! The loops that the beam follows round one drawing, half a kerf into scrap.

use crate::cutting::TOLERANCE;
use crate::cutting::result::ClosedPath;
use crate::geometry::{BoxIndex, Contour, IndexedRegion, Point, Region, Segment, polygon};
use crate::job::ContourType;
use std::sync::{Arc, OnceLock};

/// How near the chords of the fallback offset stay to the true one.
const FLATNESS: f64 = 0.002;
/// A hole is round when it strays from a circle by at most this share of the radius.
const ROUNDNESS: f64 = 0.012;

/// The least metal that is relied on between two kerfs.
pub(in crate::cutting) const WEB: f64 = 0.15;

/// A drawing made ready for cutting, in its own frame. Each piece is worked out when it is first needed.
#[derive(Debug)]
pub(in crate::cutting) struct PreparedShape {
    pub region: Arc<Region>,
    pub metal: IndexedRegion,
    kerf: f64,
    loops: Vec<OnceLock<Vec<Arc<BeamLoop>>>>,
}

/// One closed path of the beam's centre, with the metal on its left.
#[derive(Debug)]
pub(in crate::cutting) struct BeamLoop {
    pub kind: ContourType,
    pub ring: Arc<ClosedPath>,
    /// It never turns right.
    pub is_convex: bool,
    /// The stretches that lie behind a place where its kerf runs into itself, from and to along the path.
    ///
    /// A cut that starts there would free its piece early, and a tab there would hold nothing.
    pub bays: Vec<[f64; 2]>,
}

impl PreparedShape {
    pub fn new(region: &Arc<Region>, kerf: f64) -> Self {
        let loops = region.contours().map(|_| OnceLock::new()).collect();
        Self { region: Arc::clone(region), metal: IndexedRegion::new(region), kerf, loops }
    }

    /// None for a hole that is too small. Several for a hole with a narrow neck, or an outline with a narrow mouth.
    pub fn loops(&self, number: usize) -> &[Arc<BeamLoop>] {
        let (Some(cell), Some(contour)) = (self.loops.get(number), self.region.contour(number)) else { return &[] };
        cell.get_or_init(|| {
            self.offset(contour).into_iter().map(|path| Arc::new(BeamLoop::new(path, self.kerf))).collect()
        })
    }

    /// A place on a contour that the beam cannot get to, as the scrap there is narrower than the kerf.
    pub fn out_of_reach(&self, number: usize) -> Option<Point> {
        let (loops, reach) = (self.loops(number), 2.0 * self.kerf + TOLERANCE);
        let mut middles = self.region.contour(number)?.segments.iter().map(|segment| segment.point_at(0.5));
        let is_missed = |point: &Point| loops.iter().all(|each| each.ring.area.edge_distance(*point, reach) >= reach);
        if loops.is_empty() { None } else { middles.find(is_missed) }
    }

    fn offset(&self, contour: &Contour) -> Vec<Contour> {
        let half = self.kerf / 2.0;
        let exact = contour.offset_left(-half);
        let is_outline = contour.signed_area() > 0.0;
        let has_main_loop = exact.iter().any(|path| (path.signed_area() > 0.0) == is_outline);
        let mut segments = exact.iter().flat_map(|path| &path.segments);
        if has_main_loop && segments.all(|segment| self.metal.edge_within(segment, half - TOLERANCE / 2.0).is_none()) {
            return exact;
        }
        // The offset with arcs can lose its way among tiny segments; the one on chords cannot.
        let ring = contour.clone().wound(true).flattened(FLATNESS);
        let rings = polygon::grown(&[ring], if is_outline { half } else { -half }, FLATNESS);
        let paths = rings.into_iter().flatten().map(Contour::polygon);
        paths.map(|path| if is_outline { path } else { path.reversed() }).collect()
    }
}

impl BeamLoop {
    fn new(path: Contour, kerf: f64) -> Self {
        let kind = if path.signed_area() > 0.0 {
            ContourType::External
        } else if is_round(&path) {
            ContourType::ArcCircle
        } else {
            ContourType::Internal
        };
        let turns_left = |(side, next): (&Segment, &Segment)| {
            !matches!(side, Segment::Arc(arc) if arc.sweep < 0.0)
                && side.tangent_at(1.0).cross(next.tangent_at(0.0)) > -1e-6
        };
        let is_convex = path.segments.iter().zip(path.segments.iter().cycle().skip(1)).all(turns_left);
        let bays = if is_convex || kind == ContourType::ArcCircle { Vec::new() } else { bays(&path, kerf) };
        Self { kind, is_convex, bays, ring: ClosedPath::new(path) }
    }
}

fn bays(path: &Contour, kerf: f64) -> Vec<[f64; 2]> {
    let (reach, sides) = (kerf + WEB, &path.segments);
    let index = BoxIndex::new(sides.iter().map(Segment::bounds));
    let mut starts = vec![0.0];
    for side in sides {
        starts.push(starts[starts.len() - 1] + side.length());
    }
    let (length, area) = (starts[sides.len()], path.signed_area());
    let mut bays: Vec<[f64; 2]> = Vec::new();
    for (first, one) in sides.iter().enumerate() {
        for second in index.meeting(one.bounds().grown(reach)).filter(|&second| second > first) {
            let other = &sides[second];
            let (gap, nearest) = one.gap_to(other);
            if gap >= reach {
                continue;
            }
            for point in [one.start(), one.end(), other.start(), other.end(), nearest] {
                let along = |side: usize| starts[side] + sides[side].nearest_fraction(point) * sides[side].length();
                let (from, to) = (along(first), along(second));
                // Round a corner, the path is near itself too.
                let is_round_a_corner = (to - from).min(length - (to - from)) < 6.0 * reach;
                let is_known = bays.iter().any(|bay| bay[0] <= from && to <= bay[1]);
                if is_round_a_corner || is_known || one.distance_to(point).max(other.distance_to(point)) >= reach {
                    continue;
                }
                let is_between = Contour::new(path.stretch(from, to)).signed_area() / area < 0.5;
                bays.push(if is_between { [from, to] } else { [to, from + length] });
            }
        }
    }
    bays
}

fn is_round(path: &Contour) -> bool {
    let bounds = path.bounds();
    let radius = (bounds.width() + bounds.height()) / 4.0;
    let mut points = path.segments.iter().flat_map(|segment| [0.0, 0.25, 0.5].map(|at| segment.point_at(at)));
    points.all(|point| (point.distance(bounds.centre()) - radius).abs() <= ROUNDNESS * radius + TOLERANCE)
}
