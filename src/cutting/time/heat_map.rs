//! Where a plan's heat gathers. It compares plans and places, and gives no temperature.
//!
//! The beam's energy spreads as a bell round each place, and fades with time.

use super::timeline::{Activity, Timeline};
use crate::cutting::result::{Cut, PlateResult};
use crate::geometry::{Bounds, Point};
use crate::job::{CuttingParameters, Job, Plate};
use std::f64::consts::TAU;

/// The bell's standard deviation: about as far as heat gets in steel while it fades.
const SPREAD: f64 = 15.0;
/// Heat falls to 1/e in this time.
const FADING_SECS: f64 = 15.0;
const CELLS_PER_SPREAD: f64 = 1.5;
/// The bell is cut off so many cells from its middle.
const BELL_CELLS: usize = 4;
/// On a larger plate the cells grow, and the bell with them.
const MOST_CELLS: f64 = 400_000.0;

/// The most heat that each place of a plate ever holds, in that of one straight cut at the set's feed and power.
#[derive(Clone, Debug)]
pub(crate) struct HeatMap {
    /// Of the cells together.
    pub bounds: Bounds,
    pub columns: usize,
    /// By rows, from the least Y.
    pub peaks: Vec<f32>,
    cell: f64,
}

impl HeatMap {
    /// The end of the scale of colours.
    pub const HOTTEST_SHOWN: f32 = 6.0;

    pub fn hottest(&self) -> (f64, Point) {
        let peaks = self.peaks.iter().enumerate();
        let (index, peak) = peaks.max_by(|a, b| a.1.total_cmp(b.1)).map_or((0, 0.0), |(index, peak)| (index, *peak));
        (peak.into(), self.cell_bounds(index).centre())
    }

    pub fn cell_bounds(&self, index: usize) -> Bounds {
        let cell = Point::new((index % self.columns.max(1)) as f64, (index / self.columns.max(1)) as f64);
        Bounds::of([cell, cell + Point::new(1.0, 1.0)].map(|corner| self.bounds.min + corner * self.cell))
    }

    /// Red, green, blue and opacity: clear where it is cold, then yellow, then red.
    pub fn colour(heat: f32) -> [u8; 4] {
        let share = (heat / Self::HOTTEST_SHOWN).clamp(0.0, 1.0);
        [255.0 - 35.0 * share, 215.0 * (1.0 - share), 30.0, 215.0 * share.powf(0.7)].map(|value| value as u8)
    }
}

impl PlateResult {
    pub(crate) fn heat_map(&self, job: &Job, plate: &Plate) -> HeatMap {
        self.heat_map_along(&self.timeline(job), job, plate)
    }

    /// The heat map, from this plan's timeline.
    pub(crate) fn heat_map_along(&self, timeline: &Timeline, job: &Job, plate: &Plate) -> HeatMap {
        let mut metal = Metal::new(plate.shape.bounds());
        let cuts: Vec<&Cut> = self.cuts().map(|(_, cut)| cut).collect();
        metal.take(timeline, &cuts, job.parameters_or_stand_in(&self.material));
        metal.map
    }
}

struct Metal {
    map: HeatMap,
    /// For each cell: its heat, and when it had that.
    now: Vec<(f64, f64)>,
}

impl Metal {
    fn new(plate: Bounds) -> Self {
        let cell = (SPREAD / CELLS_PER_SPREAD).max((plate.area() / MOST_CELLS).sqrt());
        let [columns, rows] = [plate.width(), plate.height()].map(|side| (side / cell).ceil().max(1.0));
        let bounds = Bounds::of([plate.min, plate.min + Point::new(columns, rows) * cell]);
        let count = (columns * rows) as usize;
        let map = HeatMap { bounds, columns: columns as usize, peaks: vec![0.0; count], cell };
        Self { map, now: vec![(0.0, 0.0); count] }
    }

    fn take(&mut self, timeline: &Timeline, cuts: &[&Cut], set: &CuttingParameters) {
        // A straight cut leaves this many seconds of full beam within the bell.
        let unit_secs = TAU.sqrt() * CELLS_PER_SPREAD * self.map.cell / (set.feed / 60.0);
        for spans in timeline.spans.chunk_by(|a, b| a.cut == b.cut) {
            let (_, power) = cuts[spans[0].cut].kind.feed_and_power(set);
            // Short moves are taken together.
            let (mut heat, mut length) = (0.0, 0.0);
            for span in spans.iter().filter(|span| matches!(span.activity, Activity::Pierce | Activity::Cut)) {
                let steps = (span.path.length() / self.map.cell).ceil().max(1.0);
                let share = power / set.power_percent * span.pace.power_percent / 100.0;
                for step in 0..steps as usize {
                    heat += share * span.duration_secs / steps / unit_secs;
                    length += span.path.length() / steps;
                    if length >= self.map.cell / 2.0 || span.activity == Activity::Pierce {
                        let secs = span.start_secs + span.duration_secs * (step as f64 + 0.5) / steps;
                        self.add(span.position_at(secs), std::mem::take(&mut heat), secs);
                        length = 0.0;
                    }
                }
            }
            let last = &spans[spans.len() - 1];
            self.add(last.path.end(), heat, last.end_secs());
        }
    }

    fn add(&mut self, at: Point, heat: f64, secs: f64) {
        let (columns, at) = (self.map.columns, (at - self.map.bounds.min) / self.map.cell);
        let bell = |middle: f64, count: usize| {
            let cells = (middle as usize).saturating_sub(BELL_CELLS)..(middle as usize + BELL_CELLS + 1).min(count);
            cells.map(move |cell| (cell, (-((cell as f64 + 0.5 - middle) / CELLS_PER_SPREAD).powi(2) / 2.0).exp()))
        };
        let along_x: smallvec::SmallVec<[_; 2 * BELL_CELLS + 1]> = bell(at.x, columns).collect();
        // Most cells under the bell were last warmed at one moment.
        let mut fading = (secs, 1.0);
        for (row, weight_y) in bell(at.y, self.now.len() / columns) {
            for &(column, weight_x) in &along_x {
                let index = row * columns + column;
                let (held, since) = self.now[index];
                if since != fading.0 {
                    fading = (since, ((since - secs) / FADING_SECS).exp());
                }
                let held = held * fading.1 + heat * weight_x * weight_y;
                self.now[index] = (held, secs);
                self.map.peaks[index] = self.map.peaks[index].max(held as f32);
            }
        }
    }
}
