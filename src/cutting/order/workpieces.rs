//! What the sequencers put in order: each part that is cut by itself, and each group as one.

use crate::cutting::group::PartGroup;
use crate::cutting::strategy::ContourCuttingStrategy;
use crate::cutting::task::PartTasks;
use crate::geometry::{Bounds, BoxIndex, Contour, Point};
use crate::job::{Job, Plate};

#[derive(Debug)]
pub(in crate::cutting) enum Workpiece {
    /// By its index on the plate.
    Part(usize),
    Group(Box<PartGroup>),
}

/// In the order of their first parts on the plate.
#[derive(Debug)]
pub(in crate::cutting) struct Workpieces {
    pub all: Vec<Workpiece>,
    pub boxes: Vec<Bounds>,
    /// For each, the one that has it in a hole or in enclosed scrap, and so is cut after it.
    pub hosts: Vec<Option<usize>>,
    /// For each part, its workpiece.
    pub of_part: Vec<usize>,
}

impl Workpiece {
    pub fn members(&self) -> &[usize] {
        match self {
            Self::Part(part) => std::slice::from_ref(part),
            Self::Group(group) => &group.members,
        }
    }

    /// Its parts in the order of cutting, for a head that comes from `approach` and goes `onwards`.
    pub fn arranged(
        &self,
        strategy: &ContourCuttingStrategy,
        tasks: &[PartTasks],
        approach: Point,
        onwards: Point,
    ) -> &[usize] {
        match self {
            Self::Part(_) => self.members(),
            Self::Group(group) => group.arranged(strategy, tasks, approach, onwards),
        }
    }
}

impl Workpieces {
    pub fn new(job: &Job, plate: &Plate, strategy: &ContourCuttingStrategy) -> Self {
        let mut span_ends = vec![Vec::new(); plate.parts.len()];
        for span in job.shared_spans(plate) {
            span.parts.iter().for_each(|&part| span_ends[part].extend([span.line.start(), span.line.end()]));
        }
        let groups = job.groups(plate).into_iter().filter_map(|members| PartGroup::new(strategy, members, &span_ends));
        let mut all: Vec<Workpiece> = groups.map(|group| Workpiece::Group(Box::new(group))).collect();
        let mut is_single = vec![true; plate.parts.len()];
        all.iter().flat_map(Workpiece::members).for_each(|&part| is_single[part] = false);
        all.extend((0..plate.parts.len()).filter(|&part| is_single[part]).map(Workpiece::Part));
        all.sort_by_key(|workpiece| workpiece.members()[0]);

        let (parts, mut of_part) = (&strategy.geometry.parts, vec![0; plate.parts.len()]);
        for (index, workpiece) in all.iter().enumerate() {
            workpiece.members().iter().for_each(|&part| of_part[part] = index);
        }
        let whole = |workpiece: &Workpiece| {
            workpiece.members().iter().fold(Bounds::EMPTY, |all, &part| all.union(parts[part].bounds))
        };
        let workpieces = Self { boxes: all.iter().map(whole).collect(), all, hosts: Vec::new(), of_part };
        Self { hosts: workpieces.find_hosts(strategy), ..workpieces }
    }

    pub fn is_grouped(&self, part: usize) -> bool {
        matches!(self.all[self.of_part[part]], Workpiece::Group(_))
    }

    /// Of several that hold a workpiece, the innermost.
    fn find_hosts(&self, strategy: &ContourCuttingStrategy) -> Vec<Option<usize>> {
        let (parts, hosts_of_parts) = (&strategy.geometry.parts, strategy.geometry.hosts());
        let index = BoxIndex::new(self.boxes.iter().copied());
        let host_of = |(own, workpiece): (usize, &Workpiece)| {
            let part = workpiece.members()[0];
            let point = parts[part].pose.apply(parts[part].shape.region.outline.point_along(0.0));
            let in_hole = hosts_of_parts[part].map(|host| (parts[host].bounds.area(), self.of_part[host]));
            let in_scrap = index.meeting(Bounds::of([point])).filter_map(|other| match &self.all[other] {
                Workpiece::Group(group) if other != own => Some((group.scrap_at(point)?.area(), other)),
                _ => None,
            });
            in_scrap
                .chain(in_hole)
                .filter(|&(_, host)| host != own)
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .map(|(_, host)| host)
        };
        self.all.iter().enumerate().map(host_of).collect()
    }
}

/// The parts of a plate that are cut in groups, and each edge of those groups once, along the beam's centre.
pub(crate) fn group_lines(job: &Job, plate: &Plate) -> (Vec<usize>, Vec<Contour>) {
    let (mut parts, mut lines) = (Vec::new(), Vec::new());
    for workpiece in Workpieces::new(job, plate, &ContourCuttingStrategy::unchecked(job, plate)).all {
        if let Workpiece::Group(group) = workpiece {
            lines.extend(group.lines().cloned());
            parts.extend(group.members);
        }
    }
    (parts, lines)
}
