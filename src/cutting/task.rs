//! Something to cut in one go, and the ways to go about it.

use super::contour::contour_task::ContourTask;
use super::contour::fit::Fit;
use super::contour::starts::FittedLeads;
use super::group::trail::Trail;
use super::labels::LabelTask;
use super::strategy::ContourCuttingStrategy;
use super::technology;
use super::{Cut, CutKind, MoveKind};
use crate::geometry::{Bounds, Contour, Point};
use std::cell::OnceCell;

#[derive(Debug)]
pub(super) enum CutTask {
    /// A mark, a score, a slit or a cut-off: followed on the line, from either end.
    Line {
        kind: CutKind,
        path: Contour,
    },
    Contour(Box<ContourTask>),
    /// Along edges of a group, in one direction only.
    Trail(Box<Trail>),
    Label(LabelTask),
}

/// One way to cut a task.
#[derive(Clone, Copy, Debug)]
pub(super) struct Start {
    pub pierce: Point,
    /// Where the beam goes out for the last time.
    pub exit: Point,
    /// Straight away from the piece, when the head ends on a smooth edge of one that is loose.
    pub outwards: Option<Point>,
    /// For being of a less preferred kind, as a distance.
    pub penalty: f64,
    /// A line has none.
    pub leads: Option<FittedLeads>,
}

impl Start {
    pub fn without_leads(pierce: Point, exit: Point) -> Self {
        Self { pierce, exit, outwards: None, penalty: 0.0, leads: None }
    }
}

/// The tasks of one part.
#[derive(Debug, Default)]
pub(super) struct PartTasks {
    /// All that frees nothing: marks, the label, scores, slits and what stands for tiny holes.
    pub before_cutouts: Vec<CutTask>,
    pub cutouts: Vec<CutTask>,
    /// A member of a group has none.
    pub perimeter: Option<CutTask>,
    /// The cuts of its group that follow its cutouts, in a fixed order.
    pub trails: OnceCell<Vec<CutTask>>,
}

impl PartTasks {
    pub fn count(&self) -> usize {
        self.before_cutouts.len() + self.cutouts.len() + self.perimeter.iter().len() + self.trails().len()
    }

    pub fn trails(&self) -> &[CutTask] {
        self.trails.get().map_or(&[], Vec::as_slice)
    }

    /// Where the head goes once the cutouts are done, if that is settled already.
    pub fn first_trail_pierce(&self) -> Option<Point> {
        match self.trails().first()? {
            CutTask::Trail(trail) => Some(trail.cut.pierce()),
            _ => None,
        }
    }
}

impl CutTask {
    pub fn bounds(&self) -> Bounds {
        match self {
            Self::Line { path, .. } => path.bounds(),
            Self::Contour(task) => task.track.bounds,
            Self::Trail(trail) => trail.bounds,
            Self::Label(label) => label.bounds,
        }
    }

    pub fn nearest_point(&self, point: Point) -> Point {
        let path = match self {
            Self::Line { path, .. } => path,
            Self::Label(label) => return label.nearest_end(point),
            Self::Contour(task) => match task.hand_start {
                Some(along) => return task.track.point(along),
                None => &task.track.path,
            },
            Self::Trail(trail) => {
                let [pierce, end] = [trail.cut.pierce(), trail.cut.end()];
                return if pierce.distance(point) < end.distance(point) { pierce } else { end };
            }
        };
        path.point_along(path.nearest_along(point))
    }

    /// The ways in which it may be cut, with those nearest to the `hints`. There is always one.
    pub fn starts(&self, strategy: &ContourCuttingStrategy, hints: &[Point]) -> Vec<Start> {
        match self {
            Self::Line { kind, path } => {
                let (first, last) = (path.point_along(0.0), path.point_along(f64::INFINITY));
                let (forwards, backwards) = (Start::without_leads(first, last), Start::without_leads(last, first));
                if *kind == CutKind::Score { vec![forwards] } else { vec![forwards, backwards] }
            }
            Self::Label(label) => label.starts(),
            Self::Contour(task) => task.starts(strategy, &task.wanted_spots(strategy, hints)),
            Self::Trail(trail) => vec![Start::without_leads(trail.cut.pierce(), trail.cut.end())],
        }
    }

    /// More ways than `starts` gives, for when the head can use none of those.
    pub fn spare_starts(&self, strategy: &ContourCuttingStrategy) -> Vec<Start> {
        match self {
            Self::Line { .. } | Self::Trail(_) | Self::Label(_) => self.starts(strategy, &[]),
            Self::Contour(task) => task.spare_starts(strategy),
        }
    }

    pub fn has_tabs(&self) -> bool {
        matches!(self, Self::Contour(task) if !task.tabs.is_empty())
    }

    /// The plain rule: at the place nearest to `approach`, or at a preferred kind of place close by.
    pub fn nearest_start(&self, strategy: &ContourCuttingStrategy, approach: Point) -> Option<Start> {
        let Self::Contour(task) = self else {
            let distance = |start: &Start| start.pierce.distance(approach);
            return self.starts(strategy, &[]).into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        };
        let cost = |along: f64| {
            task.track.point(along).distance(approach) + ContourTask::penalty(strategy, task.track.spot(along))
        };
        let spots = task.wanted_spots(strategy, &[approach]);
        let wanted = spots.iter().map(|spot| cost(spot.along)).fold(f64::INFINITY, f64::min);
        let costed = task
            .starts(strategy, &spots)
            .into_iter()
            .filter_map(|start| Some((cost(start.leads?.lead_in.along), start)));
        let (least, mut start) = costed.min_by(|a, b| a.0.total_cmp(&b.0))?;
        if let Some(leads) = start.leads.as_mut().filter(|leads| least > wanted && leads.lead_in.fit == Fit::AsSet) {
            leads.lead_in.fit = Fit::Moved;
        }
        Some(start)
    }

    /// Their rapids are not planned yet.
    pub fn cuts(&self, strategy: &ContourCuttingStrategy, start: &Start) -> Vec<Cut> {
        let mut cuts = self.bare_cuts(strategy, start);
        cuts.iter_mut().for_each(|cut| technology::finish(cut, self, strategy));
        cuts
    }

    /// The same, before [`technology::finish`].
    pub fn bare_cuts(&self, strategy: &ContourCuttingStrategy, start: &Start) -> Vec<Cut> {
        match self {
            Self::Line { kind, path } => {
                let mut cut = Cut::new(*kind);
                let is_forwards = start.pierce == path.point_along(0.0);
                cut.extend(MoveKind::Path, if is_forwards { path.clone() } else { path.reversed() }.segments);
                vec![cut]
            }
            Self::Label(label) => label.cuts(start),
            Self::Trail(trail) => vec![trail.cut.clone()],
            Self::Contour(task) => start.leads.map(|leads| task.cuts(strategy, &leads)).unwrap_or_default(),
        }
    }
}
