//! Divides a large slug on a grid, just before its hole is cut.
//!
//! The upright lines come first, and leave strips that hang on the part at both ends. The level lines then go from
//! the bottom up, so the metal ahead of the beam always hangs on the part above. The cells in the middle drop behind
//! the beam, and those at the edge as the hole is cut.

use super::cuts_along;
use super::edges::{EdgeIndex, Widths};
use crate::cutting::contour::contour_task::ContourTask;
use crate::cutting::rapids::router::Router;
use crate::cutting::strategy::{ContourCuttingStrategy, Visit};
use crate::cutting::task::CutTask;
use crate::cutting::{
    Cut, CutKind, Finding, FindingKind, MoveKind, Obstacle, PlateResult, RapidPath, Severity, TOLERANCE,
};
use crate::geometry::{Bounds, Contour, Point, Segment};
use crate::job::ContourType;

/// A cell whose corner pokes this far out of the slug may still come loose, as the kerfs there run together.
const CORNER_SLACK: f64 = 1.0;
/// How far from the hole's edge a pierce is tried, in pierce clearances.
const RETREATS: [f64; 5] = [1.0, 1.5, 3.0, 6.0, 12.0];

/// Adds slug cuts to the `cuts` of the task at this step, whose rapids are planned, if it is a hole that wants them.
pub(in crate::cutting) fn divide(
    strategy: &ContourCuttingStrategy,
    router: &Router,
    step: usize,
    task: &CutTask,
    cuts: &mut Vec<Cut>,
) {
    let Some(task) = to_divide(strategy, task) else { return };
    let Some(place) = cuts.iter().position(|cut| matches!(cut.kind, CutKind::Contour(_))) else { return };
    let is_lead = |kind| matches!(kind, MoveKind::LeadIn | MoveKind::LeadOut | MoveKind::CornerLoop);
    let leads = cuts.iter().flat_map(|cut| &cut.moves).filter(|each| is_lead(each.kind)).map(|each| each.segment);
    let slug = Slug {
        strategy,
        router,
        step,
        task,
        widths: Widths::of(strategy.parameters.kerf),
        edge: EdgeIndex::new(task.track.path.segments.iter().map(|&segment| (segment, ())).collect()),
        leads: leads.collect(),
        hole: &cuts[place],
        is_first: step + place == 0,
    };
    let (Bounds { min, max }, size) = (task.track.bounds, strategy.parameters.scrap_cuts.slug_piece);
    let (columns, rows) = (divisions(min.x, max.x, size), divisions(min.y, max.y, size));
    let mut grids: Vec<_> = columns.iter().flat_map(|xs| rows.iter().map(move |ys| (xs, ys))).collect();
    grids.sort_by_key(|(xs, ys)| xs.len() + ys.len());
    if let Some((own, onwards)) = grids.into_iter().find_map(|(xs, ys)| slug.cuts(xs, ys)) {
        cuts[place].rapid = onwards;
        cuts.splice(place..place, own);
    }
}

/// For the slugs that `divide` had to leave whole.
pub(super) fn finding(strategy: &ContourCuttingStrategy, visits: &[Visit], result: &PlateResult) -> Option<Finding> {
    let mut pierces = vec![Vec::new(); strategy.parts.len()];
    for (part, cut) in result.cuts().filter(|(_, cut)| cut.kind == CutKind::SlugCut) {
        pierces[part?].push(cut.pierce());
    }
    let wanted = visits.iter().filter_map(|(task, _)| to_divide(strategy, task));
    let whole: Vec<&ContourTask> =
        wanted.filter(|task| !pierces[task.part].iter().any(|&at| holds(strategy, task, at))).collect();
    let places = Vec::from_iter(whole.iter().map(|task| task.track.bounds.centre()));
    Finding::at_places(Severity::Warning, &places, FindingKind::SlugsWhole { can_lift: strategy.machine.can_lift() })
}

/// A slug that tabs hold is meant to stay, and one with parts in it is their skeleton.
fn to_divide<'a>(strategy: &ContourCuttingStrategy, task: &'a CutTask) -> Option<&'a ContourTask> {
    let (CutTask::Contour(task), size) = (task, strategy.parameters.scrap_cuts.slug_piece) else { return None };
    let is_large = size > 0.0
        && task.number > 0
        && task.beam.kind != ContourType::External
        && task.track.bounds.longer_side() > size;
    let is_free = || task.comes_loose() && task.tabs.is_empty();
    (is_large && is_free() && !strategy.geometry.has_guest(task.part, &task.beam.area, task.track.bounds))
        .then_some(task)
}

fn holds(strategy: &ContourCuttingStrategy, task: &ContourTask, point: Point) -> bool {
    task.beam.area.contains(strategy.geometry.parts[task.part].drawing_from_plate.apply(point))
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
    strategy: &'a ContourCuttingStrategy,
    router: &'a Router<'a>,
    step: usize,
    task: &'a ContourTask,
    widths: Widths,
    edge: EdgeIndex<()>,
    /// Of the hole. They must find their metal held and uncut.
    leads: Vec<Segment>,
    /// Its first cut.
    hole: &'a Cut,
    /// Nothing is cut before it.
    is_first: bool,
}

/// The cuts so far.
struct Progress {
    cuts: Vec<Cut>,
    head: Point,
    /// The cells that are still held, and those that are loose.
    held: Vec<Bounds>,
    loose: Vec<Bounds>,
    /// The head keeps this far from a loose cell.
    berth: f64,
    cells_drop_clear: bool,
}

impl Slug<'_> {
    /// The cuts for one grid, and the rapid from them to the hole. `None` when it does not suit.
    fn cuts(&self, xs: &[f64], ys: &[f64]) -> Option<(Vec<Cut>, RapidPath)> {
        let (can_lift, Bounds { min, max }) = (self.strategy.machine.can_lift(), self.task.track.bounds);
        let (columns, rows) = (&xs[1..xs.len() - 1], &ys[1..ys.len() - 1]);
        let uprights = columns.iter().map(|&x| Segment::line(Point::new(x, min.y), Point::new(x, max.y)));
        let levels = rows.iter().map(|&y| Segment::line(Point::new(min.x, y), Point::new(max.x, y)));
        let mut lines: Vec<Segment> = uprights.chain(levels).collect();
        let widest = |places: &[f64]| places.windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f64::max);
        let cells_drop_clear = widest(xs).hypot(widest(ys)) <= self.strategy.parameters.rapids.slug_drop_size;
        let berth =
            if cells_drop_clear { 0.0 } else { self.router.hazards.clearance }.max(self.widths.margin) + TOLERANCE;
        let (held, head) = (self.inner_cells(columns, rows), self.hole.rapid.waypoints[0]);

        let meets_a_lead =
            |line: &Segment| self.leads.iter().any(|lead| lead.gap_to(line).0 < 2.0 * self.widths.margin);
        let is_by_the_pierce = |cell: &Bounds| cell.distance_to(self.hole.pierce()) < berth;
        if !(can_lift || cells_drop_clear) || lines.iter().any(meets_a_lead) || held.iter().any(is_by_the_pierce) {
            return None;
        }
        if head.x > f64::midpoint(min.x, max.x) {
            lines[..columns.len()].reverse();
        }
        let mut progress = Progress { cuts: Vec::new(), head, held, loose: Vec::new(), berth, cells_drop_clear };
        for line in &lines {
            let is_backwards = line.end().distance(progress.head) < line.start().distance(progress.head);
            let line = if is_backwards { line.reversed() } else { *line };
            for span in self.edge.clear_spans(&line, self.widths.margin) {
                let stretch = line.between(span[0] / line.length(), span[1] / line.length());
                if !holds(self.strategy, self.task, stretch.point_at(0.5)) {
                    continue;
                }
                // Where a line only clips the slug, leaving it out makes one piece a little larger.
                let is_clipping = can_lift && stretch.length() < self.strategy.parameters.scrap_cuts.slug_piece / 4.0;
                if self.add(&mut progress, &stretch).is_none() && !is_clipping {
                    return None;
                }
            }
        }
        let onwards = self.rapid(&progress, self.hole.pierce()).filter(|_| !progress.cuts.is_empty())?;
        Some((progress.cuts, onwards))
    }

    /// Those that have lines all round, and so come loose before the hole is cut.
    fn inner_cells(&self, columns: &[f64], rows: &[f64]) -> Vec<Bounds> {
        let cell = |xs: &[f64], ys: &[f64]| Bounds { min: Point::new(xs[0], ys[0]), max: Point::new(xs[1], ys[1]) };
        let cells = columns.windows(2).flat_map(|xs| rows.windows(2).map(move |ys| cell(xs, ys)));
        let is_inside = |cell: &Bounds| {
            let sides = Contour::rectangle(cell.grown(-CORNER_SLACK - self.widths.margin)).segments;
            holds(self.strategy, self.task, cell.centre())
                && sides.iter().all(|&side| self.edge.near(side, TOLERANCE, |()| true).next().is_none())
        };
        cells.filter(is_inside).collect()
    }

    /// The beam lights clear of the part, runs back to the hole's edge, and from there across.
    fn add(&self, progress: &mut Progress, stretch: &Segment) -> Option<()> {
        let room = self.strategy.parameters.pierce_clearance.max(self.widths.margin);
        let shares = RETREATS.iter().map(|rooms| rooms * room / stretch.length()).filter(|share| *share < 0.5);
        let pierce = shares.chain([0.5]).map(|share| stretch.point_at(share)).find(|&pierce| {
            self.edge.nearest(pierce, room, |()| true).is_none()
                && self.router.hazards.at(pierce, self.step).is_none()
                && progress.loose.iter().all(|cell| cell.distance_to(pierce) >= progress.berth)
        })?;
        let onto_edge = |end: Point| {
            let nearest = self.edge.nearest(end, 2.0 * self.widths.margin, |()| true);
            nearest.map_or(end, |(at, ())| self.widths.end_towards(end, at))
        };
        let (start, end) = (stretch.start(), stretch.end());
        let path = [pierce, start, onto_edge(start), start, end, onto_edge(end)];
        let rapid = self.rapid(progress, pierce)?;

        let is_below = |cell: &mut Bounds| stretch.distance_to(Point::new(cell.centre().x, cell.max.y)) < TOLERANCE;
        let freed: Vec<Bounds> = progress.held.extract_if(.., is_below).collect();
        let outlines = freed.iter().copied().map(Contour::rectangle).collect();
        progress.loose.extend(freed);
        let mut rapid = Some(rapid);
        for mut cut in cuts_along(self.strategy, CutKind::SlugCut, &path, outlines) {
            cut.rapid = rapid.take().or_else(|| self.rapid(progress, cut.pierce()))?;
            progress.head = cut.end();
            progress.cuts.push(cut);
        }
        Some(())
    }

    /// `None` when the head would have to lift, and cannot.
    fn rapid(&self, progress: &Progress, to: Point) -> Option<RapidPath> {
        let (from, can_lift) = (progress.head, self.strategy.machine.can_lift());
        let path = match self.is_first && progress.cuts.is_empty() {
            true if can_lift => RapidPath::lifted(from, to, None),
            true => self.router.plan_first(from, to),
            false => self.router.plan(from, to, self.step),
        };
        let passes = |cell: &Bounds, leg: Segment| {
            let zone = cell.grown(progress.berth);
            let crosses = || Contour::rectangle(zone).segments.iter().any(|side| side.gap_to(&leg).0 < TOLERANCE);
            zone.meets(&leg.bounds()) && (zone.contains(leg.start()) || crosses())
        };
        let is_in_the_way = |cell: &Bounds| path.legs().any(|leg| passes(cell, leg));
        if !path.head_up && !progress.cells_drop_clear && progress.loose.iter().any(is_in_the_way) {
            let obstacle = Obstacle::Piece { part: self.task.part, contour: self.task.number };
            return Some(RapidPath::lifted(from, to, Some(obstacle)));
        }
        (can_lift || !path.head_up).then_some(path)
    }
}
