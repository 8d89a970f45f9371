//! The outline and the holes of an unfolded sheet: the shadow of all its metal.
//!
//! So a countersink gives its narrowest circle, and a chamfer or a slanted edge its outermost line.

use super::curves::FLATNESS;
use super::sheet::{NoFlat, Placed, SAME_PLACE, SheetBody};
use super::solid::joined;
use crate::geometry::arc_fit::fit_arcs;
use crate::geometry::polygon::{self, Polygon, Ring};
use crate::geometry::{Bounds, BoxIndex, Contour, IndexedRegion, Point, Region};
use std::collections::BTreeSet;

/// What is narrower on the mean is left from rounding.
const SLIVER: f64 = 0.004;
const ON_EDGE: f64 = 0.02;

pub(super) struct Shadow {
    pub region: Region,
    /// By how much the faces of one side lie over each other.
    pub overlap: f64,
    /// How far the model stands out of the sheet at most, and where.
    pub form: (f64, Point),
    /// A place where a side of the sheet has an edge that lies within the flat, and so is not cut.
    pub uncut_edge: Option<Point>,
}

pub(super) fn of(sheet: &SheetBody) -> Result<Shadow, NoFlat> {
    let (edges, form) = flat_edges(sheet);
    let (mut sides, mut walls) = ([Vec::new(), Vec::new()], Vec::new());
    for (index, placed) in sheet.placed.iter().enumerate() {
        let rings = face_rings(sheet, index, &edges);
        match placed {
            Some(placed) => sides[usize::from(!placed.is_on_top)].extend(rings),
            None if !is_sliver(&rings) => walls.extend(rings),
            None => {}
        }
    }
    let all = one_piece(&[&sides[0][..], &sides[1], &walls].concat()).ok_or(NoFlat::NotJoined)?;
    let mut overlap = 0.0_f64;
    let mut plain = None;
    for side in &sides {
        let pieces = polygon::union(side);
        overlap = overlap.max(area(side) - pieces.iter().map(|piece| area(piece)).sum::<f64>());
        // Where one side alone gives the shadow, its curves are free of the small steps that two sides make together.
        plain = plain.or_else(|| largest_alone(pieces).filter(|side| is_same(side, &all)));
    }
    let corners = BoxIndex::new(
        edges.iter().flat_map(|points| [points.first(), points.last()]).flatten().map(|&end| Bounds::of([end])),
    );
    let mut contours = plain.unwrap_or(all).into_iter().map(|ring| contour(ring, &corners));
    let region = Region::new(contours.next().ok_or(NoFlat::NoSheet)?, contours.collect());
    Ok(Shadow { uncut_edge: uncut_edge(sheet, &edges, &region), region, overlap, form })
}

/// The points of each edge in the flat, and the highest form.
fn flat_edges(sheet: &SheetBody) -> (Vec<Vec<Point>>, (f64, Point)) {
    let (near, mut form, mut all) = (sides_near(sheet), (0.0, Point::ZERO), Vec::new());
    for edge in &sheet.solid.edges {
        let height = |placed: &Placed, point| {
            let depth = placed.surface.depth(point);
            (-depth).max(depth - sheet.thickness).max(0.0)
        };
        let middle = (edge.points[(edge.points.len() - 1) / 2] + edge.points[edge.points.len() / 2]) * 0.5;
        let misfit = |side: &usize| {
            let Some(placed) = &sheet.placed[*side] else { return f64::MAX };
            let off = |point| {
                3.0 * height(placed, point) + sheet.solid.faces[*side].bounds.distance_to(placed.surface.chart(point))
            };
            off(middle) + off(edge.points[0]) + off(edge.points[edge.points.len() - 1])
        };
        let own = edge.faces.iter().find_map(|&face| sheet.placed[face]);
        let nearest = || {
            sheet.placed[edge
                .faces
                .iter()
                .flat_map(|&face| &near[face])
                .map(|side| (misfit(side), *side))
                .min_by(|a, b| a.0.total_cmp(&b.0))?
                .1]
        };
        let Some(placed) = own.or_else(nearest) else {
            all.push(Vec::new());
            continue;
        };
        for &point in &edge.points {
            if height(&placed, point) > form.0 {
                form = (height(&placed, point), placed.flat(point));
            }
        }
        all.push(edge.points.iter().map(|&point| placed.flat(point)).collect());
    }
    (all, form)
}

/// For each wall, the faces of the sheet that it touches, or else that the nearest walls touch.
fn sides_near(sheet: &SheetBody) -> Vec<BTreeSet<usize>> {
    const MOST: usize = 64;
    let (solid, mut near) = (sheet.solid, vec![BTreeSet::new(); sheet.placed.len()]);
    let mut reached = Vec::from_iter((0..near.len()).filter(|&face| sheet.placed[face].is_some()));
    for &face in &reached {
        near[face].insert(face);
    }
    while !reached.is_empty() {
        let pairs = reached.iter().flat_map(|&face| solid.neighbours(face).map(move |(other, _)| (face, other)));
        let pairs = BTreeSet::from_iter(pairs.filter(|(_, other)| near[*other].is_empty()));
        for &(face, other) in &pairs {
            let sides = Vec::from_iter(near[face].iter().copied().take(MOST));
            near[other].extend(sides);
        }
        reached = BTreeSet::from_iter(pairs.into_iter().map(|(_, other)| other)).into_iter().collect();
    }
    near
}

/// The largest runs counter-clockwise, and the others clockwise.
fn face_rings(sheet: &SheetBody, face: usize, edges: &[Vec<Point>]) -> Vec<Ring> {
    // Two faces take the very same points for their edge, so that no crack opens. Only a sharp bend parts them.
    let points_of = |edge: usize| match (sheet.placed[face], &sheet.solid.edges[edge].points) {
        (Some(placed), points) if placed.flat(points[0]).distance(edges[edge][0]) > SAME_PLACE => {
            points.iter().map(|&point| placed.flat(point)).collect()
        }
        _ => edges[edge].clone(),
    };
    let mut rings = Vec::from_iter(sheet.solid.faces[face].loops.iter().map(|edges| joined(edges, points_of)));
    rings.retain(|ring| ring.len() > 2);
    rings.sort_by_cached_key(|ring| std::cmp::Reverse(polygon::signed_area(ring).abs().to_bits()));
    for (index, ring) in rings.iter_mut().enumerate() {
        if (polygon::signed_area(ring) > 0.0) != (index == 0) {
            ring.reverse();
        }
    }
    rings
}

fn area(rings: &[Ring]) -> f64 {
    rings.iter().map(|ring| polygon::signed_area(ring)).sum()
}

fn is_sliver(rings: &[Ring]) -> bool {
    let length: f64 = rings.iter().flat_map(|ring| polygon::edges(ring)).map(|(from, to)| from.distance(to)).sum();
    area(rings).abs() <= SLIVER * length / 2.0
}

fn one_piece(rings: &[Ring]) -> Option<Polygon> {
    largest_alone(polygon::union(rings))
}

/// `None` if there are several, slivers aside.
fn largest_alone(mut pieces: Vec<Polygon>) -> Option<Polygon> {
    pieces.retain(|piece| !is_sliver(piece) && area(piece) > 0.1);
    let [mut piece] = <[Polygon; 1]>::try_from(pieces).ok()?;
    piece.retain(|ring| !is_sliver(std::slice::from_ref(ring)));
    Some(piece)
}

fn is_same(side: &Polygon, all: &Polygon) -> bool {
    let edges = |piece: &Polygon| {
        let holes = piece.iter().map(|ring| Contour::polygon(ring.iter().copied())).collect();
        IndexedRegion::new(&Region { outline: Contour::default(), holes })
    };
    let lies_on = |piece: &Polygon, edges: IndexedRegion| {
        piece.iter().flatten().all(|&point| edges.edge_distance(point, 2.0 * ON_EDGE) <= ON_EDGE)
    };
    side.len() == all.len() && lies_on(all, edges(side)) && lies_on(side, edges(all))
}

/// Lines and arcs, which end where the model's edges do.
fn contour(mut ring: Ring, corners: &BoxIndex) -> Contour {
    const SAME_POINT: f64 = 2e-3;
    ring.dedup_by(|a, b| a.distance(*b) < SAME_POINT);
    if ring.len() > 1 && ring[0].distance(ring[ring.len() - 1]) < SAME_POINT {
        ring.pop();
    }
    let is_corner = |point: &Point| corners.meeting(Bounds::of([*point]).grown(SAME_POINT)).next().is_some();
    let first = ring.iter().position(is_corner).unwrap_or(0);
    ring.rotate_left(first);
    ring.extend(ring.first().copied());
    let (mut segments, mut start) = (Vec::new(), 0);
    for end in 1..ring.len() {
        if end + 1 == ring.len() || is_corner(&ring[end]) {
            segments.extend(fit_arcs(&ring[start..=end], 2.5 * FLATNESS));
            start = end;
        }
    }
    Contour::new(segments)
}

fn uncut_edge(sheet: &SheetBody, edges: &[Vec<Point>], region: &Region) -> Option<Point> {
    // The rim of a countersink or a chamfer lies about a thickness within the cut.
    let (metal, reach) = (IndexedRegion::new(region), 2.0 * sheet.thickness + 1.0);
    let is_rim = |faces: &[usize]| faces.iter().filter(|&&face| sheet.placed[face].is_some()).count() == 1;
    let rims = sheet.solid.edges.iter().zip(edges).filter(|(edge, _)| is_rim(&edge.faces));
    let mut middles = rims.map(|(_, points)| points[(points.len() - 1) / 2].lerp(points[points.len() / 2], 0.5));
    middles.find(|&middle| metal.edge_distance(middle, 2.0 * reach) > reach)
}
