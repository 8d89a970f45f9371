//! Divides a large slug on a grid, just before its hole is cut.
//!
//! The upright lines come first, and leave strips that hang on the part at both ends. The level lines then go from
//! the bottom up, so the metal ahead of the beam always hangs on the part above. The cells in the middle drop behind
//! the beam, and those at the edge as the hole is cut.

use super::edges::{EdgeIndex, Widths};
use super::line::cut_along;
use crate::cutting::TOLERANCE;
use crate::cutting::findings::finding::{Finding, Severity};
use crate::cutting::findings::kinds::FindingKind;
use crate::cutting::rapids::router::Router;
use crate::cutting::result::{Cut, CutKind, Move, MoveKind, Obstacle, OwnedCut, Release};
use crate::cutting::shape::site::Site;
use crate::geometry::{Bounds, Contour, Point, Segment};

/// A cell whose corner pokes this far out of the slug may still come loose, as the kerfs there run together.
const CORNER_SLACK: f64 = 1.0;
/// How far from the hole's edge a pierce is tried, in pierce clearances.
const RETREATS: [f64; 5] = [1.0, 1.5, 3.0, 6.0, 12.0];

/// Puts slug cuts before each hole that wants them, and tells of the slugs that stay whole.
pub(super) fn divide_all(site: &Site, cuts: Vec<OwnedCut>) -> (Vec<OwnedCut>, Vec<Finding>) {
    if site.parameters.scrap_cuts.slug_piece == 0.0 {
        return (cuts, Vec::new());
    }
    let router = Router::new(site, cuts.iter().map(|each| &each.cut.releases[..]));
    let (mut all, mut findings) = (Vec::<OwnedCut>::new(), Vec::new());
    for (step, own) in cuts.into_iter().enumerate() {
        if let Some(piece) = to_divide(site, &own) {
            let slug = Slug::new(site, &router, step, &own.cut, piece, all.last().map(|last| last.cut.end()));
            let finding = |severity, kind| Finding::new(severity, None, piece.bounds.centre(), kind);
            if slug.lies_over_hole() {
                findings.push(finding(Severity::Note, FindingKind::SlugOverHole));
            } else if let Some(found) = slug.divided() {
                all.extend(found.into_iter().map(|cut| OwnedCut { part: own.part, cut }));
            } else {
                findings
                    .push(finding(Severity::Warning, FindingKind::SlugsWhole { can_lift: site.machine.can_lift() }));
            }
        }
        all.push(own);
    }
    (all, findings)
}

/// A slug that tabs hold is meant to stay, and one with parts in it is their skeleton.
fn to_divide<'a>(site: &Site, OwnedCut { cut, .. }: &'a OwnedCut) -> Option<&'a Release> {
    cut.releases.iter().find(|slug| {
        let Obstacle::Piece { part, contour: 1.. } = slug.what else { return false };
        slug.bounds.longer_side() > site.parameters.scrap_cuts.slug_piece
            && !cut.follows_tab
            && !site.geometry.has_guest(part, &slug.ring.area, slug.bounds)
    })
}

/// Ways to divide a length into pieces of `size` at most, each as its places with both ends. The even one is first.
fn divisions(low: f64, high: f64, size: f64) -> Vec<Vec<f64>> {
    let fewest = ((high - low) / size).ceil().max(1.0) as u32;
    let mut all = Vec::new();
    for count in fewest..=if fewest == 1 { 1 } else { fewest + 1 } {
        let pitch = (high - low) / f64::from(count);
        let play = (size - pitch).min(pitch / 2.0);
        for shift in [0.0, 0.4, -0.4, 1.0, -1.0] {
            let inner = (1..count).map(|line| low + pitch * f64::from(line) + shift * play);
            all.push([low].into_iter().chain(inner).chain([high]).collect());
        }
    }
    all.dedup();
    all
}

struct Slug<'a> {
    site: &'a Site,
    router: &'a Router<'a>,
    /// Of the hole's cut.
    step: usize,
    piece: &'a Release,
    widths: Widths,
    edge: EdgeIndex<()>,
    /// Of the hole. They must find their metal held and uncut.
    leads: Vec<Segment>,
    hole: &'a Cut,
    /// Where the cut before ends.
    head: Option<Point>,
}

/// The cuts so far.
struct Progress {
    cuts: Vec<Cut>,
    head: Option<Point>,
    /// The cells that are still held, and those that are loose.
    held: Vec<Bounds>,
    loose: Vec<Bounds>,
    /// The head keeps this far from a loose cell.
    keep_off: f64,
}

impl<'a> Slug<'a> {
    fn new(
        site: &'a Site,
        router: &'a Router,
        step: usize,
        hole: &'a Cut,
        piece: &'a Release,
        head: Option<Point>,
    ) -> Self {
        let is_lead = |each: &&Move| matches!(each.kind, MoveKind::LeadIn | MoveKind::LeadOut | MoveKind::CornerLoop);
        let leads = hole.moves.iter().filter(is_lead).map(|each| each.segment).collect();
        let edge = EdgeIndex::new(piece.outline().segments.into_iter().map(|segment| (segment, ())).collect());
        Self { site, router, step, piece, widths: Widths::of(site.parameters.kerf), edge, leads, hole, head }
    }

    fn holds(&self, point: Point) -> bool {
        self.piece.ring.area.contains(self.piece.plate_from_ring.inverse().apply(point))
    }

    fn lies_over_hole(&self) -> bool {
        self.site.geometry.sheet.edges().meeting(self.piece.bounds).any(|edge| self.holds(edge.start()))
    }

    /// By the grid with the fewest lines that suits.
    fn divided(&self) -> Option<Vec<Cut>> {
        let (Bounds { min, max }, size) = (self.piece.bounds, self.site.parameters.scrap_cuts.slug_piece);
        let (columns, rows) = (divisions(min.x, max.x, size), divisions(min.y, max.y, size));
        let mut grids = Vec::from_iter(columns.iter().flat_map(|xs| rows.iter().map(move |ys| (xs, ys))));
        grids.sort_by_key(|(xs, ys)| xs.len() + ys.len());
        grids.into_iter().find_map(|(xs, ys)| self.cuts(xs, ys))
    }

    /// The cuts for one grid. `None` when it does not suit.
    fn cuts(&self, xs: &[f64], ys: &[f64]) -> Option<Vec<Cut>> {
        let (can_lift, Bounds { min, max }) = (self.site.machine.can_lift(), self.piece.bounds);
        let (columns, rows) = (&xs[1..xs.len() - 1], &ys[1..ys.len() - 1]);
        let uprights = columns.iter().map(|&x| Segment::line(Point::new(x, min.y), Point::new(x, max.y)));
        let levels = rows.iter().map(|&y| Segment::line(Point::new(min.x, y), Point::new(max.x, y)));
        let mut lines: Vec<Segment> = uprights.chain(levels).collect();
        let widest = |places: &[f64]| places.windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f64::max);
        let cells_drop_clear = widest(xs).hypot(widest(ys)) <= self.site.parameters.rapids.slug_drop_size;
        let keep_off =
            if cells_drop_clear { 0.0 } else { self.router.hazards.clearance }.max(self.widths.margin) + TOLERANCE;
        let (held, head) = (self.inner_cells(columns, rows), self.head.unwrap_or(self.site.head_at_first()));

        let meets_a_lead =
            |line: &Segment| self.leads.iter().any(|lead| lead.gap_to(line).0 < 2.0 * self.widths.margin);
        let is_by_the_pierce = |cell: &Bounds| cell.distance_to(self.hole.pierce()) < keep_off;
        if !(can_lift || cells_drop_clear) || lines.iter().any(meets_a_lead) || held.iter().any(is_by_the_pierce) {
            return None;
        }
        if head.x > f64::midpoint(min.x, max.x) {
            lines[..columns.len()].reverse();
        }
        let mut progress = Progress { cuts: Vec::new(), head: self.head, held, loose: Vec::new(), keep_off };
        for line in &lines {
            let head = progress.head.unwrap_or(head);
            let is_backwards = line.end().distance(head) < line.start().distance(head);
            let line = if is_backwards { line.reversed() } else { *line };
            for span in self.edge.clear_spans(&line, self.widths.margin) {
                let stretch = line.between(span[0] / line.length(), span[1] / line.length());
                if !self.holds(stretch.point_at(0.5)) {
                    continue;
                }
                // Where a line only clips the slug, leaving it out makes one piece a little larger.
                let is_clipping = can_lift && stretch.length() < self.site.parameters.scrap_cuts.slug_piece / 4.0;
                if self.add(&mut progress, &stretch).is_none() && !is_clipping {
                    return None;
                }
            }
        }
        (!progress.cuts.is_empty() && self.has_way(&progress, self.hole.pierce())).then_some(progress.cuts)
    }

    /// The cells that have lines all round, and so come loose before the hole is cut.
    fn inner_cells(&self, columns: &[f64], rows: &[f64]) -> Vec<Bounds> {
        let cell = |xs: &[f64], ys: &[f64]| Bounds { min: Point::new(xs[0], ys[0]), max: Point::new(xs[1], ys[1]) };
        let cells = columns.windows(2).flat_map(|xs| rows.windows(2).map(move |ys| cell(xs, ys)));
        let is_inside = |cell: &Bounds| {
            let sides = Contour::rectangle(cell.grown(-CORNER_SLACK - self.widths.margin)).segments;
            self.holds(cell.centre())
                && sides.iter().all(|&side| self.edge.near(side, TOLERANCE, |()| true).next().is_none())
        };
        cells.filter(is_inside).collect()
    }

    /// The beam lights clear of the part, runs back to the hole's edge, and from there across.
    fn add(&self, progress: &mut Progress, stretch: &Segment) -> Option<()> {
        let room = self.site.parameters.pierce_clearance.max(self.widths.margin);
        let shares = RETREATS.iter().map(|rooms| rooms * room / stretch.length()).filter(|share| *share < 0.5);
        let pierce = shares.chain([0.5]).map(|share| stretch.point_at(share)).find(|&pierce| {
            self.edge.nearest(pierce, room, |()| true).is_none()
                && self.router.hazards.at(pierce, self.step).is_none()
                && progress.loose.iter().all(|cell| cell.distance_to(pierce) >= progress.keep_off)
        })?;
        let onto_edge = |end: Point| {
            let nearest = self.edge.nearest(end, 2.0 * self.widths.margin, |()| true);
            nearest.map_or(end, |(at, ())| self.widths.end_towards(end, at))
        };
        let (start, end) = (stretch.start(), stretch.end());
        let path = [pierce, start, onto_edge(start), start, end, onto_edge(end)];
        if !self.has_way(progress, pierce) {
            return None;
        }

        let is_below = |cell: &mut Bounds| stretch.distance_to(Point::new(cell.centre().x, cell.max.y)) < TOLERANCE;
        let freed: Vec<Bounds> = progress.held.extract_if(.., is_below).collect();
        let cut = cut_along(self.site, CutKind::SlugCut, &path, freed.iter().copied().map(Contour::rectangle));
        progress.loose.extend(freed);
        progress.head = Some(cut.end());
        progress.cuts.push(cut);
        Some(())
    }

    /// A head that cannot lift gets only cells that drop clear, so those are never in its way.
    fn has_way(&self, progress: &Progress, to: Point) -> bool {
        let rapid =
            || progress.head.map_or_else(|| self.router.plan_first(to), |from| self.router.plan(from, to, self.step));
        self.site.machine.can_lift() || !rapid().head_up
    }
}
