//! Scrap that comes loose though no contour goes round it, where kerfs run into each other: between two leads, behind a
//! narrow mouth, or among parts that lie less than two kerfs apart.

use super::kerf_index::KerfIndex;
use crate::cutting::result::{Cut, CutKind, Move, MoveKind, OwnedCut, Release};
use crate::cutting::shape::site::Site;
use crate::geometry::{Bounds, Contour, DisjointSets, Point, polygon};
use std::collections::{BTreeMap, BTreeSet};

const FLATNESS: f64 = 0.01;
/// A crumb that is narrower than this, on the mean, melts or falls.
const CRUMB_WIDTH: f64 = 0.3;

/// Each piece with the position of the cut that frees it.
pub(super) fn find(site: &Site, cuts: &[OwnedCut], kerfs: &KerfIndex) -> Vec<(usize, Release)> {
    let width = site.parameters.kerf + 4.0 * FLATNESS;
    let mut pieces = Vec::new();
    for set in tangles(site, cuts, kerfs, width) {
        let lines = Vec::from_iter(set.iter().flat_map(|&position| open_lines(&cuts[position].cut)));
        let known = Vec::from_iter(set.iter().flat_map(|&position| &cuts[position].cut.releases));
        for ring in polygon::enclosed_by(&lines, width) {
            let outline = Contour::polygon(ring.iter().copied());
            let Some(side) = outline.segments.iter().max_by(|a, b| a.length().total_cmp(&b.length())) else { continue };
            let (inside, bounds) = (side.point_at(0.5) + side.tangent_at(0.5).left() * FLATNESS, outline.bounds());
            let is_it = |piece: &&Release| {
                piece.bounds.covers(&bounds) && piece.ring.area.contains(piece.plate_from_ring.inverse().apply(inside))
            };
            if 2.0 * outline.signed_area() <= CRUMB_WIDTH * outline.length()
                || known.iter().any(is_it)
                || site.geometry.is_on_part(inside)
            {
                continue;
            }
            let first_past = |&corner: &Point| {
                let near = kerfs
                    .near(Bounds::of([corner]).grown(width))
                    .filter(|each| each.segment.distance_to(corner) <= 0.5 * width + FLATNESS);
                near.map(|each| each.cut).filter(|cut| set.binary_search(cut).is_ok()).min()
            };
            pieces.push((ring.iter().filter_map(first_past).max().unwrap_or(set[0]), site.loose_scrap(outline)));
        }
    }
    pieces
}

/// The positions of each set of cuts whose kerfs meet where they are not meant to.
fn tangles(site: &Site, cuts: &[OwnedCut], kerfs: &KerfIndex, width: f64) -> Vec<Vec<usize>> {
    let is_of_an_edge =
        |position: usize| matches!(cuts[position].cut.kind, CutKind::Contour(_) | CutKind::Group | CutKind::CutOff);
    // The cuts round one contour, or round one group, are meant to meet.
    let owner = |position: usize| match &cuts[position] {
        OwnedCut { part: Some(part), cut } if cut.kind == CutKind::Group => (site.parts[*part].group, None, None),
        OwnedCut { part, cut } => (None, *part, cut.contour),
    };
    let (mut sets, mut firsts, mut tangled) = (DisjointSets::new(cuts.len()), BTreeMap::new(), Vec::new());
    for position in (0..cuts.len()).filter(|&position| is_of_an_edge(position)) {
        sets.join(position, *firsts.entry(owner(position)).or_insert(position));
        let OwnedCut { part, cut } = &cuts[position];
        let loops =
            part.zip(cut.contour).map_or(&[][..], |(part, number)| site.geometry.parts[part].shape.loops(number));
        // What comes loose within a slug that is loose itself changes nothing.
        let is_within_slug = cut.contour > Some(0) && !cut.releases.is_empty() && !cut.follows_tab;
        let mut is_tangled = !is_within_slug && (cut.is_manual || loops.iter().any(|each| !each.bays.is_empty()));
        for each in &cut.moves {
            for other in kerfs
                .near(each.segment.bounds().grown(width))
                .filter(|other| other.cut <= position && is_of_an_edge(other.cut))
            {
                let theirs = cuts[other.cut].cut.moves[other.index].kind;
                let meet = if owner(other.cut) != owner(position) {
                    each.segment.gap_to(&other.segment).0 <= width
                } else {
                    // A lead-out may cross a lead-in, away from the contour.
                    let far_half = each.segment.between(0.5, 1.0);
                    !is_within_slug
                        && (each.kind, theirs) == (MoveKind::LeadOut, MoveKind::LeadIn)
                        && far_half.gap_to(&other.segment).0 <= width
                };
                if meet {
                    is_tangled = true;
                    sets.join(position, other.cut);
                }
            }
        }
        tangled.extend(is_tangled.then_some(position));
    }
    let leaders = BTreeSet::from_iter(tangled.into_iter().map(|position| sets.leader(position)));
    sets.sets().into_iter().filter(|set| leaders.contains(&set[0])).collect()
}

/// The chords of a cut, but for its tabs.
fn open_lines(cut: &Cut) -> Vec<Vec<Point>> {
    let line = |moves: &[Move]| {
        let mut points = vec![moves[0].segment.start()];
        for each in moves {
            each.segment.flatten_into(FLATNESS, &mut points);
        }
        points
    };
    cut.moves
        .split(|each| matches!(each.kind, MoveKind::MachineTab(_)))
        .filter(|moves| !moves.is_empty())
        .map(line)
        .collect()
}
