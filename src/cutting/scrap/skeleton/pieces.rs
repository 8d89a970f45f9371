//! The pieces that the skeleton falls into, and an order of its cuts in which each runs in metal that is still held.
//!
//! The order is found from the last cut back to the first. Seen that way a cut joins the piece on its one side to the
//! held metal on its other, so no choice spoils a later one.

use super::metal::{SkeletonMetal, SkeletonRim, Stretch, open_moves};
use super::timing::Timing;
use crate::cutting::result::CutKind;
use crate::cutting::scrap::edges::FLATNESS;
use crate::cutting::scrap::line::without_needless_stops;
use crate::geometry::polygon::Polygon;
use crate::geometry::{Bounds, BoxIndex, Contour, Point, polygon};

/// A piece is known by its index here.
pub(super) struct SkeletonPieces {
    all: Vec<Polygon>,
    boxes: BoxIndex,
}

/// One skeleton cut, ready to be put in order.
pub(super) struct PartingCut {
    pub path: Vec<Point>,
    pub sides: [usize; 2],
}

/// Indices of partings in the order of cutting, each with the piece that it sets loose.
pub(super) type CutOrder = Vec<(usize, Option<usize>)>;

impl SkeletonPieces {
    /// What the `stretches` leave, with the kerfs that they run into. `cut` are those that get cut.
    pub fn new(metal: &SkeletonMetal, stretches: &[Stretch], cut: &[&Stretch], timing: Timing) -> Self {
        let mut lines: Vec<Vec<Point>> = cut.iter().map(|each| without_needless_stops(&each.points())).collect();
        for kerf in kerfs_met(metal, stretches, timing) {
            let first = lines.len();
            for points in open_moves(metal.kerfs[kerf]).map(|segment| segment.flattened(FLATNESS)) {
                match lines[first..].last_mut() {
                    Some(line) if line[line.len() - 1].distance(points[0]) < FLATNESS => line.extend(&points[1..]),
                    _ => lines.push(points),
                }
            }
        }
        let sheet = metal.plate.shape.rings(FLATNESS);
        let all = polygon::difference(&sheet, &polygon::stroked(&lines, metal.widths.slot).concat());
        Self { boxes: BoxIndex::new(all.iter().map(|piece| Bounds::of(piece[0].iter().copied()))), all }
    }

    pub fn at(&self, point: Point) -> Option<usize> {
        self.boxes.meeting(Bounds::of([point])).find(|&piece| polygon::covers(&self.all[piece], point))
    }

    pub fn beside(&self, metal: &SkeletonMetal, stretch: &Stretch) -> Option<[usize; 2]> {
        let aside = stretch.line.tangent_at(0.5).left() * (metal.widths.slot / 2.0 + FLATNESS);
        Some([self.at(stretch.middle() + aside)?, self.at(stretch.middle() - aside)?])
    }

    pub fn bounds(&self, piece: usize) -> Bounds {
        Bounds::of(self.all[piece][0].iter().copied())
    }

    pub fn outline(&self, piece: usize) -> Contour {
        Contour::polygon(self.all[piece][0].iter().copied())
    }

    /// The pieces that stay in place: under a clamp, or with no clamps the heaviest at the plate's edge.
    pub fn anchors(&self, metal: &SkeletonMetal, partings: &[PartingCut]) -> Vec<usize> {
        let (plate, sheet) = (metal.plate, &metal.site.geometry.sheet);
        let zones = plate.clamps.iter().map(|zone| zone.intersection(sheet.bounds())).filter(|zone| !zone.is_empty());
        let clamped: Vec<usize> = zones.filter_map(|zone| self.at(zone.centre())).collect();
        if !clamped.is_empty() {
            return clamped;
        }
        let mut pieces: Vec<usize> = partings.iter().flat_map(|parting| parting.sides).collect();
        pieces.sort_unstable();
        pieces.dedup();
        pieces.retain(|&piece| self.all[piece][0].iter().any(|&at| sheet.edge_distance(at, 1.0) < 1.5 * FLATNESS));
        let area = |piece: usize| self.all[piece].iter().map(|ring| polygon::signed_area(ring)).sum::<f64>();
        pieces.into_iter().max_by(|&a, &b| area(a).total_cmp(&area(b))).into_iter().collect()
    }

    /// It leaves out the partings in metal that is loose before the first of them. It also tells which pieces are held
    /// then.
    pub fn order(&self, partings: &[PartingCut], anchors: &[usize]) -> (CutOrder, Vec<bool>) {
        let mut round = vec![Vec::new(); self.all.len()];
        for (index, parting) in partings.iter().enumerate() {
            for &side in parting.sides.iter() {
                round[side].push(index);
            }
        }
        let (mut is_held, mut is_seen) = (vec![false; self.all.len()], vec![false; partings.len()]);
        let (mut order, mut ready, mut joined) = (CutOrder::new(), Vec::new(), anchors.to_vec());
        loop {
            for piece in joined.drain(..) {
                is_held[piece] = true;
                ready.extend(round[piece].iter().filter(|&&index| !std::mem::replace(&mut is_seen[index], true)));
            }
            let loose_side = |index: usize| partings[index].sides.into_iter().find(|&side| !is_held[side]);
            let next_pierce = order.last().map(|&(next, _)| partings[next].path[0]);
            // Each piece is joined all round before the next, so that the rest never hangs by one web.
            let cost = |index: usize| {
                let end = partings[index].path[partings[index].path.len() - 1];
                (loose_side(index).is_some(), next_pierce.map_or(0.0, |to| end.distance(to)))
            };
            let costs = ready.iter().map(|&index| cost(index)).enumerate();
            let Some((place, _)) = costs.min_by(|(_, a), (_, b)| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))) else {
                break;
            };
            let index = ready.swap_remove(place);
            joined.extend(loose_side(index));
            order.push((index, loose_side(index)));
        }
        order.reverse();
        (order, is_held)
    }
}

/// The kerfs that the stretches end on, and all that run into these. The others make islands, which part nothing.
fn kerfs_met(metal: &SkeletonMetal, stretches: &[Stretch], timing: Timing) -> Vec<usize> {
    let is_cut_off = |kerf: usize| metal.kerfs[kerf].kind == CutKind::CutOff;
    let index_of = |rim| if let SkeletonRim::Kerf(kerf) = rim { Some(kerf) } else { None };
    let ends = stretches.iter().flat_map(|stretch| stretch.ends).filter_map(|(rim, _)| index_of(rim?));
    let mut waiting: Vec<usize> = ends.chain((0..metal.kerfs.len()).filter(|&kerf| is_cut_off(kerf))).collect();
    let mut is_met = vec![false; metal.kerfs.len()];
    while let Some(kerf) = waiting.pop() {
        if (is_cut_off(kerf) && timing == Timing::BeforeCutOffs) || std::mem::replace(&mut is_met[kerf], true) {
            continue;
        }
        let is_new = |rim| index_of(rim).is_some_and(|other| !is_met[other]);
        for segment in open_moves(metal.kerfs[kerf]) {
            waiting.extend(metal.edges.near(segment, metal.widths.slot, is_new).filter_map(index_of));
        }
    }
    (0..is_met.len()).filter(|&kerf| is_met[kerf]).collect()
}
