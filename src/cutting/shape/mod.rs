//! The first stage: where the beam may go, and the path that it takes round each contour and each group.

pub(super) mod circuit;
pub(super) mod fit;
pub(super) mod graph;
mod graph_building;
pub(super) mod kerf;
pub(super) mod lead;
mod member_outline;
pub(super) mod plate_geometry;
pub(super) mod reserved;
pub(super) mod site;
pub(super) mod track;
pub(super) mod workpieces;

use crate::cutting::shape::reserved::{LeadRoom, Reserved};
use crate::job::{Job, Plate};
use circuit::Circuit;
use site::Site;
use workpieces::Workpiece;

/// The paths of one plate, with no tabs or starts yet.
#[derive(Debug)]
pub(super) struct Shapes {
    /// By the part's index. A member of a group has none round its outline.
    pub circuits: Vec<Vec<Circuit>>,
    pub workpieces: Vec<Workpiece>,
}

impl Shapes {
    pub fn of(job: &Job, plate: &Plate, site: &Site) -> Self {
        Self::with(site, workpieces::of(job, plate, site))
    }

    /// As if no part shared a cut.
    pub fn of_single_parts(site: &Site) -> Self {
        Self::with(site, (0..site.parts.len()).map(|part| Workpiece::single(site, part)).collect())
    }

    fn with(site: &Site, mut workpieces: Vec<Workpiece>) -> Self {
        let room = LeadRoom { site, reserved: &Reserved::of_cut_offs(site) };
        let mut circuits = Vec::from_iter((0..site.parts.len()).map(|part| Circuit::all_of(room, part)));
        for &part in workpieces.iter().filter(|each| each.group.is_some()).flat_map(|each| &each.members) {
            circuits[part].retain(|circuit| !circuit.is_outline());
        }
        workpieces::find_surrounds(site, &circuits, &mut workpieces);
        Self { circuits, workpieces }
    }
}
