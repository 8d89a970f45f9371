//! What is cut out of the plate as one: each part that is cut by itself, and each group.

use super::circuit::Circuit;
use super::graph::Graph;
use super::site::Site;
use super::{graph_building, member_outline};
use crate::geometry::{Bounds, BoxIndex, Contour, Point};
use crate::job::{Job, Plate};
use std::collections::BTreeSet;

#[derive(Debug)]
pub(in crate::cutting) struct Workpiece {
    /// Indices into the plate's parts, rising. The face of the one at `n` is `n + 1`.
    pub members: Vec<usize>,
    pub bounds: Bounds,
    pub group: Option<Graph>,
    pub surround: Surround,
}

/// The metal round a workpiece, which its tabs tie it to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::cutting) enum Surround {
    Plate,
    /// The slug of a part's circuit, by its index among those of the part.
    Slug {
        workpiece: usize,
        part: usize,
        circuit: usize,
    },
    /// A face of a group.
    Scrap {
        workpiece: usize,
        face: usize,
    },
}

impl Workpiece {
    pub fn single(site: &Site, part: usize) -> Self {
        Self { members: vec![part], bounds: site.geometry.parts[part].bounds, group: None, surround: Surround::Plate }
    }

    /// `None` when the beam's ways round the members do not run together, which the layout check reports.
    fn group(site: &Site, members: Vec<usize>, span_ends: &[Vec<Point>]) -> Option<Self> {
        let outlines =
            members.iter().map(|&part| member_outline::of(site, part, &span_ends[part])).collect::<Option<_>>()?;
        let bounds = members.iter().fold(Bounds::EMPTY, |all, &part| all.union(site.geometry.parts[part].bounds));
        Some(Self {
            group: Some(graph_building::graph(&members, outlines)?),
            members,
            bounds,
            surround: Surround::Plate,
        })
    }

    /// The workpiece that has it in a hole or in enclosed scrap, and so is cut after it.
    pub fn host(&self) -> Option<usize> {
        match self.surround {
            Surround::Plate => None,
            Surround::Slug { workpiece, .. } | Surround::Scrap { workpiece, .. } => Some(workpiece),
        }
    }
}

/// In the order of their first parts on the plate. Their surrounds are not known yet.
pub(super) fn of(job: &Job, plate: &Plate, site: &Site) -> Vec<Workpiece> {
    let mut span_ends = vec![Vec::new(); plate.parts.len()];
    for span in job.shared_spans(plate) {
        for part in span.parts {
            span_ends[part].extend([span.line.start(), span.line.end()]);
        }
    }
    let mut all =
        Vec::from_iter(job.groups(plate).into_iter().filter_map(|members| Workpiece::group(site, members, &span_ends)));
    let grouped = BTreeSet::from_iter(all.iter().flat_map(|group| group.members.clone()));
    all.extend((0..plate.parts.len()).filter(|part| !grouped.contains(part)).map(|part| Workpiece::single(site, part)));
    all.sort_by_key(|workpiece| workpiece.members[0]);
    all
}

/// Of several slugs and pieces of scrap that hold a workpiece, the innermost is its surround.
pub(super) fn find_surrounds(site: &Site, circuits: &[Vec<Circuit>], all: &mut [Workpiece]) {
    let index = BoxIndex::new(all.iter().map(|workpiece| workpiece.bounds));
    for own in 0..all.len() {
        let (point, size) = (site.geometry.point_of(all[own].members[0]), all[own].bounds.area());
        let mut holders: Vec<(f64, Surround)> = Vec::new();
        for workpiece in index.meeting(Bounds::of([point])).filter(|&other| all[other].bounds.area() > size) {
            if let Some(graph) = &all[workpiece].group
                && let Some(face) = graph.scrap_at(point)
            {
                holders.push((graph.faces[face].ring.area.bounds().area(), Surround::Scrap { workpiece, face }));
            }
            for &part in &all[workpiece].members {
                let at = site.geometry.parts[part].drawing_from_plate.apply(point);
                for (circuit, hole) in circuits[part].iter().enumerate() {
                    if !hole.is_outline() && hole.track.bounds.contains(point) && hole.beam.ring.area.contains(at) {
                        holders.push((hole.track.bounds.area(), Surround::Slug { workpiece, part, circuit }));
                    }
                }
            }
        }
        all[own].surround =
            holders.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map_or(Surround::Plate, |(_, surround)| surround);
    }
}

/// The parts of a plate that are cut in groups, and each edge of those groups once, along the beam's centre.
pub(crate) fn group_lines(job: &Job, plate: &Plate) -> (Vec<usize>, Vec<Contour>) {
    let (mut parts, mut lines) = (Vec::new(), Vec::new());
    for workpiece in of(job, plate, &Site::new(job, plate)) {
        if let Some(graph) = workpiece.group {
            lines.extend(graph.edges.into_iter().map(|edge| edge.path));
            parts.extend(workpiece.members);
        }
    }
    (parts, lines)
}
