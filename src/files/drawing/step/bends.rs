//! The bends of an unfolded sheet. Each may have many faces: its two sides, and pieces that a window or a seam parts.

use super::sheet::{Placed, SheetBody};
use super::surface::Surface;
use crate::geometry::{Bounds, DisjointSets, Point};
use crate::job::Bend;
use std::collections::BTreeSet;

/// A cylindrical face in the flat.
struct Zone {
    placed: Placed,
    corners: [Point; 4],
    /// The faces of the sheet that it runs on into.
    neighbours: BTreeSet<usize>,
    face: usize,
}

pub(super) fn of(sheet: &SheetBody) -> Vec<Bend> {
    let mut zones = Vec::new();
    for (face, placed) in sheet.placed.iter().enumerate() {
        // The outside of a bend is there even where the inside is sharp.
        let Some(placed @ Placed { surface: Surface::Cylinder { is_convex: true, .. }, .. }) = *placed else {
            continue;
        };
        let corners = sheet.solid.faces[face].bounds.corners().map(|corner| placed.flat(placed.surface.point(corner)));
        let neighbours = sheet
            .solid
            .neighbours(face)
            .map(|(other, _)| other)
            .filter(|&other| sheet.placed[other].is_some())
            .collect();
        zones.push(Zone { placed, corners, neighbours, face });
    }
    let mut sets = DisjointSets::new(zones.len());
    for (index, zone) in zones.iter().enumerate() {
        for (earlier, other) in zones[..index].iter().enumerate() {
            let is_joined = || {
                zone.neighbours.contains(&other.face) || zone.neighbours.intersection(&other.neighbours).count() >= 2
            };
            if zone.placed.surface.shares_axis_with(&other.placed.surface) && is_joined() {
                sets.join(index, earlier);
            }
        }
    }
    sets.sets()
        .into_iter()
        .map(|set| bend(sheet, &Vec::from_iter(set.into_iter().map(|index| &zones[index]))))
        .collect()
}

fn bend(sheet: &SheetBody, zones: &[&Zone]) -> Bend {
    let first = zones[0];
    let along = (first.corners[3] - first.corners[0]).unit();
    let extent = Bounds::of(
        zones
            .iter()
            .flat_map(|zone| zone.corners)
            .map(|corner| Point::new(corner.dot(along), corner.dot(along.left()))),
    );
    let radius = first.placed.inner_radius(sheet.thickness).unwrap_or(0.0);
    let neutral_radius = first.placed.stretch * (radius + sheet.thickness);
    Bend {
        ends: [extent.min.x, extent.max.x].map(|reach| along * reach + along.left() * extent.centre().y),
        angle_degrees: ((extent.height() / neutral_radius).to_degrees() * 100.0).round() / 100.0,
        // With its outside on top, the flange goes down.
        is_up: !first.placed.is_on_top,
        radius: (radius * 1e4).round() / 1e4,
    }
}
