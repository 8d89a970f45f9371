//! The parts and the stock of a problem, as boxes on a grid.

use super::cluster::{self, Cluster};
use super::cover::{Coarseness, Cover};
use super::rect::Rect;
use crate::geometry::polygon::{self, Ring};
use crate::geometry::{Bounds, Point, SortByNumber};
use crate::nesting::constants::cover::*;
use crate::nesting::plan::{Placement, Workload};
use crate::nesting::problem::Problem;
use crate::nesting::shapes::Catalogue;
use crate::nesting::stock_plate::StockPlate;
use rayon::prelude::*;
use std::ops::Range;

/// The grid reaches no further than this many cells, which leaves room for sums.
const MOST_CELLS: f64 = 2e8;

/// One way in which a piece can lie, with its box's corner at the origin.
pub(super) struct BoxFootprint {
    pub piece: u32,
    pub bounds: Rect,
    pub boxes: Vec<Rect>,
    pub members: Vec<Placement>,
}

/// A part, or a cluster of them.
pub(super) struct BoxedPiece {
    /// With how many of each.
    pub drawings: Vec<(u32, u32)>,
    pub footprints: Range<usize>,
    /// The shorter and the longer side of a box that every footprint needs free.
    pub core: [i32; 2],
}

/// A stock plate.
pub(super) struct BoxedStock {
    pub room: Rect,
    pub obstacles: Vec<Rect>,
}

pub(in crate::nesting) struct BoxedParts {
    /// The bulkiest first.
    pub(super) pieces: Vec<BoxedPiece>,
    pub(super) footprints: Vec<BoxFootprint>,
    /// For each drawing: the pieces that name it first.
    pub(super) pieces_of: Vec<Vec<u32>>,
    /// For each drawing: the least area, in cells, that a part takes from others. Large parts count a little more.
    pub(super) prices: Vec<f32>,
    /// The parts' area over that of their boxes.
    pub boxiness: f64,
    pub(super) stock_plates: Vec<BoxedStock>,
    /// No piece goes through a narrower gap.
    pub(super) least_side: i32,
    /// In millimetres.
    pub(super) cell: f64,
}

impl BoxedParts {
    /// `None` when the run is interrupted, or when plates would have to be weighed against lengths of coil.
    pub(in crate::nesting) fn new(problem: &Problem, workload: &Workload) -> Option<Self> {
        let on_hand = || {
            problem.stock_plates.iter().zip(&workload.supply).filter(|(plate, count)| **count > 0 && !plate.is_given)
        };
        if problem.catalogue.deadline().has_passed()
            || (on_hand().count() > 1 && on_hand().any(|(plate, _)| plate.is_coil))
        {
            return None;
        }
        let demand = &workload.demand[..];
        let catalogue = &problem.catalogue;
        let extent = |plate: &StockPlate| plate.usable.min.length().max(plate.usable.max.length());
        let furthest = problem.stock_plates.iter().map(extent).fold(0.0, f64::max);
        let cell = (f64::from(catalogue.touch) / 4.0).max(furthest / MOST_CELLS);
        let mean_area = problem.area_of(demand) / demand.iter().copied().map(f64::from).sum::<f64>();
        let coarseness = Coarseness { toll: TOLL * mean_area, most_boxes: MOST_BOXES, noise: cell / 2.0 };
        let stock_plates =
            problem.stock_plates.iter().map(|plate| BoxedStock::new(problem, plate, coarseness, cell)).collect();
        let prices = vec![f32::INFINITY; demand.len()];
        let mut boxed = Self {
            pieces: Vec::new(),
            footprints: Vec::new(),
            pieces_of: vec![Vec::new(); demand.len()],
            prices,
            boxiness: 0.0,
            stock_plates,
            least_side: i32::MAX,
            cell,
        };

        let wanted: Vec<usize> = (0..demand.len()).filter(|&drawing| demand[drawing] > 0).collect();
        let singles: Vec<Vec<Cluster>> =
            wanted
                .par_iter()
                .map(|&drawing| {
                    if catalogue.deadline().has_passed() { Vec::new() } else { singles(catalogue, drawing, coarseness) }
                })
                .collect();
        let firsts: Vec<&Cluster> = singles.iter().filter_map(|ways| ways.first()).collect();
        let has_copies = |single: &&&Cluster| {
            demand[catalogue.drawing(&single.members[0])] > 1 && !catalogue.deadline().has_passed()
        };
        let mut clusters: Vec<Cluster> =
            firsts.par_iter().filter(has_copies).flat_map_iter(|single| single.pairs(catalogue, coarseness)).collect();
        clusters.extend(cluster::chains(catalogue, &firsts, coarseness));

        let mut all: Vec<Vec<Cluster>> = singles.into_iter().filter(|ways| !ways.is_empty()).collect();
        all.extend(clusters.into_iter().map(|cluster| vec![cluster]));
        let bulk = |ways: &[Cluster]| ways[0].bulk();
        all.sort_by_number(|each| -bulk(each));
        for ways in &all {
            boxed.add_piece(catalogue, ways, (bulk(ways) / (cell * cell)) as f32);
        }
        let bulk: f64 =
            wanted.iter().map(|&drawing| f64::from(boxed.prices[drawing]) * f64::from(demand[drawing])).sum();
        boxed.boxiness = problem.area_of(demand) / (bulk * cell * cell);

        let largest = wanted.iter().map(|&drawing| boxed.prices[drawing]).fold(0.0, f32::max);
        for (price, &count) in boxed.prices.iter_mut().zip(demand) {
            *price = if count == 0 { 0.0 } else { *price * (*price / largest).powf(LARGE_PART_POWER) };
        }
        (!catalogue.deadline().has_passed()).then_some(boxed)
    }

    /// Each of the ways is taken at all its quarter turns.
    fn add_piece(&mut self, catalogue: &Catalogue, ways: &[Cluster], bulk: f32) {
        let (piece, first) = (self.pieces.len() as u32, self.footprints.len());
        for turned in ways.iter().flat_map(|way| (0..4).filter_map(|quarters| way.turned(catalogue, quarters))) {
            let footprint = BoxFootprint::new(piece, &turned, self.cell);
            let is_like = |known: &BoxFootprint| {
                footprint.boxes.iter().all(|&each| known.boxes.iter().any(|other| other.grown(2).covers(each)))
            };
            let fits = self.stock_plates.iter().any(|stock| stock.room.moves_for(footprint.bounds).exists());
            if fits && !self.footprints[first..].iter().any(is_like) {
                self.footprints.push(footprint);
            }
        }
        let sides = |footprint: &BoxFootprint| {
            let [width, height] = footprint.boxes[0].size();
            [width.min(height), width.max(height)]
        };
        let cores = self.footprints[first..].iter().map(sides);
        let Some(core) = cores.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1])]) else { return };
        let mut members: Vec<u32> = ways[0].members.iter().map(|each| catalogue.drawing(each) as u32).collect();
        members.sort_unstable();
        for &drawing in &members {
            let area = |drawing: &u32| catalogue.part_types[*drawing as usize].area;
            let share = area(&drawing) / members.iter().map(area).sum::<f64>();
            self.prices[drawing as usize] = self.prices[drawing as usize].min(bulk * share as f32);
        }
        let drawings = members.chunk_by(|a, b| a == b).map(|same| (same[0], same.len() as u32)).collect();
        self.pieces_of[members[0] as usize].push(piece);
        self.least_side = self.least_side.min(core[0].max(1));
        self.pieces.push(BoxedPiece { drawings, footprints: first..self.footprints.len(), core });
    }
}

/// A drawing at each of its square orientations that is no quarter turn of an earlier one.
fn singles(catalogue: &Catalogue, drawing: usize, coarseness: Coarseness) -> Vec<Cluster> {
    let mut firsts: Vec<u32> = Vec::new();
    for &orientation in &catalogue.part_types[drawing].square_orientations {
        if !firsts.iter().any(|&first| (1..4).any(|quarters| catalogue.turned(first, quarters) == Some(orientation))) {
            firsts.push(orientation);
        }
    }
    firsts.into_iter().map(|first| Cluster::single(catalogue, first, coarseness)).collect()
}

impl BoxFootprint {
    fn new(piece: u32, cluster: &Cluster, cell: f64) -> Self {
        let bounds = cluster.cover.bounds();
        let on_grid = |each: &Bounds| within(each.moved(-bounds.min), cell);
        let members = cluster.members.iter().map(|each| Placement { at: each.at - bounds.min, ..*each }).collect();
        Self { piece, bounds: on_grid(&bounds), boxes: cluster.cover.boxes.iter().map(on_grid).collect(), members }
    }
}

impl BoxedStock {
    fn new(problem: &Problem, stock_plate: &StockPlate, coarseness: Coarseness, cell: f64) -> Self {
        let (catalogue, room) = (&problem.catalogue, stock_plate.usable.grown(problem.spacing / 2.0));
        let mut boxes = Vec::new();
        if !stock_plate.is_plain() {
            let whole = [room.corners().to_vec()];
            let free: Vec<Ring> = polygon::difference(&whole, &problem.surround(stock_plate)).concat();
            boxes = Cover::of(
                &polygon::difference(&whole, &free).concat(),
                Coarseness { most_boxes: MOST_BOXES_OF_STOCK, ..coarseness },
            )
            .boxes;
        }
        for locked in &stock_plate.obstacles {
            let cover = Cluster::single(catalogue, locked.orientation, coarseness).cover;
            boxes.extend(cover.boxes.iter().map(|each| each.moved(locked.at)));
        }
        let obstacles =
            boxes.iter().map(|&each| within(each.intersection(room), cell)).filter(|each| each.exists()).collect();
        let (low, high) = (room.min / cell, room.max / cell);
        let room =
            Rect::new([low.x.floor() as i32, low.y.floor() as i32], [high.x.ceil() as i32, high.y.ceil() as i32]);
        Self { room, obstacles }
    }
}

/// Rounded inwards, so that parts which fit exactly still do. A cell is less than counts as touching.
fn within(bounds: Bounds, cell: f64) -> Rect {
    let (low, high): (Point, Point) = (bounds.min / cell, bounds.max / cell);
    Rect::new([low.x.ceil() as i32, low.y.ceil() as i32], [high.x.floor() as i32, high.y.floor() as i32])
}
