//! From loose lines to parts with holes.

pub(super) mod annotation;
pub(super) mod bend_edges;
mod captions;
mod colour_code;
mod countersinks;
mod doubts;
mod duplicates;
mod flats;
mod frame;
mod graph;
mod hairlines;
mod heal;
mod hierarchy;
mod junctions;
mod locality;
mod loops;
mod marks;
mod outlines;
mod overlaps;
mod regions;
mod rings;
mod slots;
mod untangle;

use super::findings::Findings;
use super::picking::place_on;
use super::sketch::{Sketch, Stroke};
use crate::files::limits::{self, Budget};
use crate::files::{Cause, WarningKind};
use crate::geometry::{Contour, IndexedRegion, Region, Segment};
use crate::job::{Drawing, MendAction, ReadingRules, Role};

/// Ends this close are one point, and no gap is reported.
const WELD: f64 = 1e-3;
/// How far restored arcs may stand off the lines that they replace.
const ARC_TOLERANCE: f64 = 0.01;

/// What every pass needs.
struct Work<'a> {
    join: f64,
    /// Lines that run this close are one line.
    doubled: f64,
    findings: &'a mut Findings,
    near_pairs: Budget,
}

impl<'a> Work<'a> {
    fn new(rules: &ReadingRules, findings: &'a mut Findings) -> Self {
        let join = rules.join_tolerance;
        Self {
            join,
            doubled: join.clamp(2.0 * ARC_TOLERANCE, 0.1),
            findings,
            near_pairs: Budget::new(limits::NEAR_PAIRS),
        }
    }
}

/// What the lines of a sketch came to, where they were drawn.
pub(super) struct Cleaned {
    /// Unnamed, each with as many as there are of it.
    pub(super) parts: Vec<Drawing>,
    /// Every part, its duplicates too.
    pub(super) regions: Vec<std::sync::Arc<Region>>,
    pub(super) open_chains: Vec<Contour>,
    /// The unclosed chains, and the open lines of frames and title blocks.
    pub(super) unclosed: Vec<Contour>,
    pub(super) has_closed_contour: bool,
}

/// `roles` has the role of each of the sketch's styles.
pub(super) fn clean(
    sketch: &Sketch,
    roles: &[Role],
    rules: &ReadingRules,
    mends: &[MendAction],
    findings: &mut Findings,
) -> Result<Cleaned, Cause> {
    let mut work = Work::new(rules, findings);
    let with_role = |role| sketch.strokes.iter().filter(move |stroke| roles[stroke.style] == role);

    let (closed_slits, slits) = marks::closed_and_open(with_role(Role::Slit), &mut work)?;
    let mut traced = loops::trace(with_role(Role::Cut).chain(&closed_slits), &mut work)?;
    let (has_closed_contour, unclosed) = (!traced.loops.is_empty(), traced.open.clone());
    let mut parts = regions::sort_into_parts(&mut traced, sketch, rules.as_drawn, mends, &mut work)?;
    for chain in &traced.open {
        work.report_open(chain);
    }
    marks::attach(slits.iter(), Role::Slit, sketch, &mut parts, &mut work)?;
    for role in [Role::Etch, Role::Show] {
        marks::attach(with_role(role), role, sketch, &mut parts, &mut work)?;
    }
    for at in parts.iter().filter_map(|part| part.piece_cut_off_by_slits(0.0)) {
        work.findings.at(at, WarningKind::SlitsDivide);
    }
    // A model leaves no doubt of what is metal.
    if sketch.flats.is_empty() {
        captions::report(&parts, work.findings);
        colour_code::report(sketch, roles, rules, &parts, work.findings);
        doubts::report(sketch, roles, rules, &parts, work.findings);
    }
    let regions = parts.iter().map(|part| part.region.clone()).collect();
    Ok(Cleaned {
        parts: if sketch.flats.is_empty() {
            duplicates::merge(parts)
        } else {
            flats::as_modelled(parts, &sketch.flats)
        },
        regions,
        open_chains: traced.open,
        unclosed,
        has_closed_contour,
    })
}

/// The area within one stroke, if that makes a single loop.
pub(super) fn enclosed(
    stroke: &Stroke,
    rules: &ReadingRules,
    findings: &mut Findings,
) -> Result<Option<Region>, Cause> {
    let loops = loops::trace(std::iter::once(stroke), &mut Work::new(rules, findings))?.loops;
    Ok(<[Contour; 1]>::try_from(loops).ok().map(|[outline]| Region::solid(outline)))
}

/// For asking how far a point is from any of these lines.
fn edge_index<'a>(contours: impl IntoIterator<Item = &'a Contour>) -> IndexedRegion {
    let segments = contours.into_iter().flat_map(|contour| &contour.segments).copied().collect();
    IndexedRegion::new(&Region { outline: Contour::new(segments), holes: Vec::new() })
}

/// Whether the segment stays within `slack` of the edges, by points along it.
fn lies_along(segment: &Segment, edges: &IndexedRegion, slack: f64) -> bool {
    [0.5, 0.0, 1.0, 0.21, 0.83].iter().all(|&at| edges.edge_distance(segment.point_at(at), 2.0 * slack) <= slack)
}

/// Sets of things that are found to belong together. Unlike in `DisjointSets`, the caller chooses each leader, and the
/// order of the loops follows from that.
struct Sets(Vec<usize>);

impl Sets {
    fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    /// The member that stands for the set.
    fn leader(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    /// The leader of `kept` leads both.
    fn unite(&mut self, kept: usize, other: usize) {
        let (kept, other) = (self.leader(kept), self.leader(other));
        self.0[other] = kept;
    }
}
