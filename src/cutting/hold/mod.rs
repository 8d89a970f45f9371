//! The second stage: the tabs. A part is held while a chain of tabs joins it to the plate, so the slug, the scrap or the
//! neighbour that it hangs on gets a tab too, and so on outwards.

mod contour;
mod group;
mod placer;
pub(super) mod rim;

pub(super) use contour::HeldCircuit;

use super::findings::finding::Finding;
use super::findings::kinds::FindingKind;
use super::shape::Shapes;
use super::shape::reserved::Reserved;
use super::shape::site::Site;
use super::shape::workpieces::{Surround, Workpiece};
use crate::cutting::result::PlannedTab;
use crate::geometry::SortByNumber;
use placer::Placer;
use std::collections::BTreeSet;

/// The paths of one plate with their tabs.
#[derive(Debug)]
pub(super) struct Held {
    /// By the part's index.
    pub circuits: Vec<Vec<HeldCircuit>>,
    /// The graphs of groups have their tabs as edges.
    pub workpieces: Vec<Workpiece>,
    /// By the workpiece's index.
    pub group_tabs: Vec<Vec<PlannedTab>>,
    pub held_parts: Vec<usize>,
    pub reserved: Reserved,
    pub findings: Vec<Finding>,
}

pub(super) fn place_tabs(site: &Site, Shapes { mut circuits, mut workpieces }: Shapes) -> Held {
    let mut placer = Placer::new(site, &circuits);
    let mut held: Vec<Vec<HeldCircuit>> = circuits.iter().map(|_| Vec::new()).collect();
    let mut group_tabs = vec![Vec::new(); workpieces.len()];
    // Whether tabs tie each part, and each slug or piece of scrap, to the metal round it.
    let (mut is_part_tied, mut tied) = (vec![false; site.parts.len()], BTreeSet::new());
    // What tabbed parts hang on.
    let mut carriers = BTreeSet::new();

    // A guest is smaller than its host, so this goes from the inside out.
    let mut by_size = Vec::from_iter(0..workpieces.len());
    by_size.sort_by_number(|&each| workpieces[each].bounds.area());
    for &workpiece in &by_size {
        let Workpiece { members, group, surround, .. } = &mut workpieces[workpiece];
        let mut carrying_parts = Vec::new();
        for &part in members.iter() {
            let slug = |circuit| Surround::Slug { workpiece, part, circuit };
            let carries = (0..circuits[part].len()).any(|circuit| carriers.contains(&slug(circuit)));
            carrying_parts.extend(carries.then_some(part));
            for (index, circuit) in std::mem::take(&mut circuits[part]).into_iter().enumerate() {
                let is_outline = circuit.is_outline();
                let own =
                    placer.hold_circuit(circuit, if is_outline { carries } else { carriers.contains(&slug(index)) });
                if own.is_tied && is_outline {
                    is_part_tied[part] = true;
                } else if own.is_tied {
                    tied.insert(slug(index));
                }
                held[part].push(own);
            }
        }
        if let Some(graph) = group {
            let is_carrier = |face: usize, part: Option<usize>| match part {
                Some(part) => carrying_parts.contains(&part),
                None => carriers.contains(&Surround::Scrap { workpiece, face }),
            };
            let (tabs, tied_faces) = placer.hold_group(graph, is_carrier);
            group_tabs[workpiece] = tabs;
            for face in tied_faces {
                match graph.faces[face].part {
                    Some(part) => is_part_tied[part] = true,
                    None => _ = tied.insert(Surround::Scrap { workpiece, face }),
                }
            }
        }
        if members.iter().any(|&part| is_part_tied[part]) {
            carriers.insert(*surround);
        }
    }

    // From the outside in: whether the metal round each workpiece stays in place.
    let (mut stays, mut held_parts) = (vec![false; workpieces.len()], Vec::new());
    for &index in by_size.iter().rev() {
        let Workpiece { members, surround, .. } = &workpieces[index];
        stays[index] = match *surround {
            Surround::Plate => true,
            Surround::Slug { workpiece, part, .. } => tied.contains(surround) && is_part_tied[part] && stays[workpiece],
            Surround::Scrap { workpiece, .. } => tied.contains(surround) && stays[workpiece],
        };
        for &part in members.iter().filter(|&&part| is_part_tied[part]) {
            if stays[index] {
                held_parts.push(part);
            } else {
                placer.warn(part, site.geometry.point_of(part), FindingKind::HangsOnLoosePiece);
            }
        }
    }
    held_parts.sort_unstable();
    Held { circuits: held, workpieces, group_tabs, held_parts, reserved: placer.reserved, findings: placer.findings }
}
