use super::contour::ContourWork;
use super::start::Start;
use crate::cutting::hold::rim::PlacedTab;
use crate::cutting::result::{Cut, CutKind, PlannedTab, Release};
use crate::cutting::shape::circuit::Circuit;
use crate::cutting::shape::reserved::LeadRoom;
use crate::cutting::shape::site::Site;
use crate::geometry::{Bounds, Contour, Point};

/// Something to cut in one go.
#[derive(Debug)]
pub(in crate::cutting) struct Operation {
    /// The index of the part that it stands with. A cut-off has none.
    pub part: Option<usize>,
    pub phase: Phase,
    pub work: Work,
    pub bounds: Bounds,
    /// The tabs that do not depend on its start.
    pub tabs: Vec<PlannedTab>,
    /// What is loose when it is done.
    pub releases: Vec<Release>,
}

/// A part's operations go in this order. Metal beside a slit may lift, so the etching comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::cutting) enum Phase {
    Etching,
    Slits,
    Cutouts,
    Outline,
    CutOffs,
}

#[derive(Debug)]
pub(in crate::cutting) enum Work {
    /// Followed on the line, from the start of the first or from the end of the last.
    Lines {
        kind: CutKind,
        lines: Vec<Contour>,
    },
    Contour(Box<ContourWork>),
    /// Any one of these cuts does it.
    OneOf(Vec<Cut>),
}

impl Operation {
    /// `lines` must not be empty.
    pub fn along(part: usize, kind: CutKind, lines: Vec<Contour>) -> Self {
        let bounds = lines.iter().map(Contour::bounds).fold(Bounds::EMPTY, Bounds::union);
        let phase = if kind.is_etched() { Phase::Etching } else { Phase::Slits };
        Self {
            part: Some(part),
            phase,
            work: Work::Lines { kind, lines },
            bounds,
            tabs: Vec::new(),
            releases: Vec::new(),
        }
    }

    pub fn round(work: ContourWork) -> Self {
        let Circuit { part, number, ref track, .. } = work.circuit;
        let planned = |tab: &PlacedTab| PlannedTab {
            part,
            contour: number,
            at: track.point(tab.middle),
            span: tab.span,
            is_microtab: false,
        };
        Self {
            part: Some(part),
            phase: if work.circuit.is_outline() { Phase::Outline } else { Phase::Cutouts },
            bounds: track.bounds,
            tabs: work.tabs.iter().map(planned).collect(),
            releases: work.piece.iter().cloned().collect(),
            work: Work::Contour(Box::new(work)),
        }
    }

    /// The `cuts` must free the same pieces, and there must be one.
    pub fn one_of(part: Option<usize>, phase: Phase, cuts: Vec<Cut>) -> Self {
        let bounds = cuts[0].moves.iter().map(|each| each.segment.bounds()).fold(Bounds::EMPTY, Bounds::union);
        Self { part, phase, bounds, tabs: Vec::new(), releases: cuts[0].releases.clone(), work: Work::OneOf(cuts) }
    }

    pub fn contour(&self) -> Option<&ContourWork> {
        if let Work::Contour(work) = &self.work { Some(work) } else { None }
    }

    /// Of the places where it may begin or end.
    pub fn nearest_point(&self, point: Point) -> Point {
        match self.contour().map(|work| &work.circuit) {
            Some(Circuit { track, hand_start, .. }) => {
                track.point(hand_start.unwrap_or_else(|| track.path.nearest_along(point)))
            }
            None => {
                let ends = self.fixed_starts().into_iter().flat_map(|start| [start.pierce, start.exit]);
                ends.min_by(|a, b| a.distance(point).total_cmp(&b.distance(point))).unwrap_or(point)
            }
        }
    }

    /// The ways in which it may be cut, with those nearest to the `hints`. There is always one.
    pub fn starts(&self, room: LeadRoom, hints: &[Point]) -> Vec<Start> {
        self.contour().map_or_else(|| self.fixed_starts(), |work| work.starts(room, &work.spots(room.site, hints)))
    }

    /// More ways than `starts` gives, for when the head can use none of those.
    pub fn spare_starts(&self, room: LeadRoom) -> Vec<Start> {
        self.contour().map_or_else(|| self.fixed_starts(), |work| work.spare_starts(room))
    }

    /// A contour has none, as it may start nearly anywhere.
    pub fn fixed_starts(&self) -> Vec<Start> {
        match &self.work {
            Work::Lines { kind, lines } => {
                let (first, last) = (lines[0].point_along(0.0), lines[lines.len() - 1].point_along(f64::INFINITY));
                let backwards = (*kind != CutKind::Score).then(|| Start::without_leads(last, first));
                [Start::without_leads(first, last)].into_iter().chain(backwards).collect()
            }
            Work::OneOf(cuts) => cuts.iter().map(|cut| Start::without_leads(cut.pierce(), cut.end())).collect(),
            Work::Contour(_) => Vec::new(),
        }
    }

    /// With no feeds, passes or rapids yet.
    pub fn cuts(&self, site: &Site, start: &Start) -> Vec<Cut> {
        match &self.work {
            Work::Lines { kind, lines } if start.pierce == lines[0].point_along(0.0) => {
                lines.iter().map(|line| Cut::along(*kind, line.segments.clone())).collect()
            }
            Work::Lines { kind, lines } => {
                lines.iter().rev().map(|line| Cut::along(*kind, line.reversed().segments)).collect()
            }
            Work::OneOf(cuts) => cuts.iter().find(|cut| cut.pierce() == start.pierce).cloned().into_iter().collect(),
            Work::Contour(work) => start.leads.map(|leads| work.cuts(site, &leads)).unwrap_or_default(),
        }
    }
}

/// An operation, and how it will be cut.
pub(in crate::cutting) type Visit<'a> = (&'a Operation, Start);
