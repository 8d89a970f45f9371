//! Clears a patch of a plate and fills it again from the pool.

use super::boxed_parts::{BoxedParts, BoxedPiece};
use super::free_room::FreeRoom;
use super::rect::Rect;
use super::sheet::{Laid, PackedSheet, Pool};
use crate::nesting::constants::refill::*;
use fastrand::Rng;

/// What was done to one plate, so that it can be undone.
#[derive(Clone, Default)]
pub(super) struct Patch {
    window: Option<Rect>,
    lifted: Vec<Laid>,
    /// The plate's pieces from this one on are new.
    first_new: usize,
}

impl Patch {
    /// All of a plate, with nothing lifted.
    pub(super) fn whole(sheet: &PackedSheet) -> Self {
        Self { window: Some(sheet.room), lifted: Vec::new(), first_new: sheet.laid.len() }
    }

    /// By how much the plate's worth has risen.
    #[inline(always)]
    pub(super) fn gain(&self, boxed: &BoxedParts, sheet: &PackedSheet, prices: &[f32]) -> f32 {
        let worth = |pieces: &[Laid]| pieces.iter().map(|laid| price(boxed.piece_of(laid), prices)).sum::<f32>();
        worth(&sheet.laid[self.first_new..]) - worth(&self.lifted)
    }

    /// Of several patches, all must give their new pieces back before any restores its old ones.
    #[inline(always)]
    pub(super) fn give_back(&self, boxed: &BoxedParts, sheet: &mut PackedSheet, pool: &mut Pool) {
        for laid in sheet.laid.drain(self.first_new..) {
            pool.give(boxed, boxed.piece_of(&laid));
        }
    }

    #[inline(always)]
    pub(super) fn restore(&self, boxed: &BoxedParts, sheet: &mut PackedSheet, pool: &mut Pool) {
        for laid in self.lifted.iter() {
            pool.take(boxed, boxed.piece_of(laid));
        }
        sheet.laid.extend_from_slice(&self.lifted);
    }
}

#[inline(always)]
pub(super) fn price(piece: &BoxedPiece, prices: &[f32]) -> f32 {
    piece.drawings.iter().map(|&(drawing, count)| prices[drawing as usize] * count as f32).sum()
}

#[derive(Clone)]
pub(super) struct Refiller<'a> {
    boxed: &'a BoxedParts,
    free: FreeRoom,
    pub rng: Rng,
    pub evaluations: u64,
}

#[derive(Clone, Copy)]
struct Offer {
    laid: Laid,
    /// The strip that it leaves on its tighter side, as an area.
    slack: f32,
}

impl<'a> Refiller<'a> {
    pub(super) fn new(boxed: &'a BoxedParts, seed: u64) -> Self {
        Self { boxed, free: FreeRoom::default(), rng: Rng::with_seed(seed), evaluations: 0 }
    }

    #[inline(always)]
    fn meets(&self, laid: &Laid, area: Rect) -> bool {
        let boxes = &self.boxed.footprints[laid.footprint as usize].boxes;
        laid.bounds.overlaps(area) && boxes.iter().any(|each| each.moved(laid.bounds.min()).overlaps(area))
    }

    /// Lifts the pieces round a random spot, most often a bare one.
    #[inline(always)]
    pub(super) fn clear(&mut self, sheet: &mut PackedSheet, pool: &mut Pool, patch: &mut Patch) {
        let ([left, bottom], [right, top]) = (sheet.room.min(), sheet.room.max());
        let mut spot = [left, bottom];
        for _ in 0..TRIES_FOR_A_BARE_SPOT {
            spot = [self.rng.i32(left..=right), self.rng.i32(bottom..=top)];
            if !sheet.laid.iter().any(|laid| self.meets(laid, Rect::new(spot, spot))) {
                break;
            }
        }
        let spacing = (sheet.room.area() / sheet.laid.len().max(1) as f32).sqrt();
        let mut reach = || (spacing * REACH * self.rng.f32().powi(2)).min(2e8) as i32 + 1;
        let (across, up) = (reach(), reach());
        let mut area = Rect::new([spot[0] - across, spot[1] - up], [spot[0] + across, spot[1] + up]);
        patch.lifted.clear();
        let mut window = area;
        for _ in 0..2 {
            let mut index = 0;
            let inner = window;
            while let Some(laid) = sheet.laid.get(index) {
                if inner.covers(laid.bounds) || self.meets(laid, area) {
                    window = window.union(laid.bounds);
                    pool.give(self.boxed, self.boxed.piece_of(laid));
                    patch.lifted.push(sheet.laid.swap_remove(index));
                } else {
                    index += 1;
                }
            }
            area = Rect::new(spot, spot);
        }
        patch.window = Some(window.grown((MARGIN * spacing) as i32).intersection(sheet.room));
        patch.first_new = sheet.laid.len();
        self.evaluations += 1 + sheet.laid.len() as u64 / 16;
    }

    #[inline(always)]
    fn take(&mut self, laid: &Laid) {
        for each in &self.boxed.footprints[laid.footprint as usize].boxes {
            self.free.take(each.moved(laid.bounds.min()));
            self.evaluations += 4;
        }
    }

    /// Lays pieces from the bulkiest down, each where it is most snug.
    #[inline(always)]
    pub(super) fn fill(&mut self, sheet: &mut PackedSheet, pool: &mut Pool, patch: &Patch, prices: &[f32]) {
        let (boxed, Some(window)) = (self.boxed, patch.window) else { return };
        self.free.reset(window, boxed.least_side);
        for &obstacle in boxed.stock_plates[sheet.stock_plate].obstacles.iter().filter(|each| each.overlaps(window)) {
            self.free.take(obstacle);
        }
        for laid in sheet.laid.iter().filter(|laid| laid.bounds.overlaps(window)) {
            self.take(laid);
        }
        self.evaluations += 1;
        let corner = [self.rng.bool() && !sheet.laid.is_empty(), self.rng.bool()];
        let candidates = self.rng.u32(1..=MOST_CANDIDATES);
        let mut blink = MOST_BLINK * self.rng.f32();
        let mut from = 0;
        while !self.free.boxes().is_empty() {
            let (mut widest, mut longest, mut largest) = (0, 0, 0.0_f32);
            for free in self.free.boxes() {
                let [width, height] = free.size();
                (widest, longest) = (widest.max(width.min(height)), longest.max(width.max(height)));
                largest = largest.max(free.area());
            }
            let (mut best, mut seen): (Option<(f32, Laid)>, u32) = (None, 0);
            let (mut next, mut first_open) = (from, None);
            while seen < candidates
                && let Some(index) = pool.next_from(next)
            {
                next = index + 1;
                let piece = &boxed.pieces[index];
                let [short, long] = piece.core;
                if (short > widest) | (long > longest) | (short as f32 * long as f32 > 1.001 * largest)
                    || !pool.has(piece)
                {
                    continue;
                }
                if self.rng.f32() < blink {
                    first_open = first_open.or(Some(index));
                    continue;
                }
                let Some(offer) = self.best_place(piece, window, corner) else { continue };
                first_open = first_open.or(Some(index));
                seen += 1;
                let merit = price(piece, prices) - offer.slack;
                if best.is_none_or(|(most, _)| merit > most) {
                    best = Some((merit, offer.laid));
                }
            }
            self.evaluations += 1 + (next - from) as u64 / 32;
            let Some(first_open) = first_open else { break };
            from = first_open;
            blink = if blink > 0.05 { blink * BLINK_FADE } else { 0.0 };
            if let Some((_, laid)) = best {
                pool.take(boxed, boxed.piece_of(&laid));
                sheet.laid.push(laid);
                self.take(&laid);
            }
        }
    }

    #[inline(always)]
    fn best_place(&mut self, piece: &BoxedPiece, window: Rect, corner: [bool; 2]) -> Option<Offer> {
        self.evaluations += 1;
        let [short, long] = piece.core;
        let holds_core = |free: &Rect| {
            let [width, height] = free.size();
            (width.min(height) >= short) & (width.max(height) >= long)
        };
        if !self.free.boxes().iter().any(holds_core) {
            return None;
        }
        let mut best: Option<(f32, Offer)> = None;
        for index in piece.footprints.clone() {
            let footprint = &self.boxed.footprints[index];
            let limits = window.moves_for(footprint.bounds);
            if !limits.exists() {
                continue;
            }
            self.evaluations += 1 + footprint.boxes.len() as u64 / 2;
            let [width, height] = footprint.bounds.size().map(|side| side as f32);
            for range in self.free.moves_for(&footprint.boxes, limits) {
                let [across, up] = range.size().map(|play| play as f32);
                let strips = [across * height, up * width];
                let slack = strips[0].min(strips[1]);
                let cost = (slack + WIDE_STRIP_WEIGHT * strips[0].max(strips[1])) * (1.0 + self.rng.f32());
                if best.is_none_or(|(least, _)| cost < least) {
                    let at = [0, 1].map(|axis| if corner[axis] { range.max()[axis] } else { range.min()[axis] });
                    let laid = Laid { bounds: footprint.bounds.moved(at), footprint: index as u32 };
                    best = Some((cost, Offer { laid, slack }));
                }
            }
        }
        best.map(|(_, offer)| offer)
    }
}
