//! A plate with pieces on it, and the parts that wait for a place.

use super::boxed_parts::{BoxedParts, BoxedPiece};
use super::rect::Rect;
use crate::geometry::Point;
use crate::nesting::plan::{Pattern, Placement};

#[derive(Clone, Copy)]
pub(super) struct Laid {
    pub bounds: Rect,
    pub footprint: u32,
}

#[derive(Clone)]
pub(in crate::nesting) struct PackedSheet {
    pub stock_plate: usize,
    /// All of the stock plate's, or less at its right end.
    pub(super) room: Rect,
    pub(super) laid: Vec<Laid>,
    pub copies: u32,
}

impl PackedSheet {
    pub(in crate::nesting) fn empty(boxed: &BoxedParts, stock_plate: usize) -> Self {
        Self { stock_plate, room: boxed.stock_plates[stock_plate].room, laid: Vec::new(), copies: 1 }
    }

    pub(super) fn end(&self) -> i32 {
        self.laid.iter().map(|laid| laid.bounds.max()[0]).fold(self.room.min()[0], i32::max)
    }

    pub(super) fn end_at(&mut self, end: i32) {
        self.room = Rect::new(self.room.min(), [end, self.room.max()[1]]);
    }

    pub(in crate::nesting) fn pattern(&self, boxed: &BoxedParts) -> Pattern {
        let mut placements = Vec::new();
        for laid in &self.laid {
            let [x, y] = laid.bounds.min().map(|cells| f64::from(cells) * boxed.cell);
            let members = &boxed.footprints[laid.footprint as usize].members;
            placements.extend(members.iter().map(|each| Placement { at: each.at + Point::new(x, y), ..*each }));
        }
        Pattern { stock_plate: self.stock_plate, placements, copies: self.copies }
    }
}

impl BoxedParts {
    #[inline(always)]
    pub(super) fn piece_of(&self, laid: &Laid) -> &BoxedPiece {
        &self.pieces[self.footprints[laid.footprint as usize].piece as usize]
    }
}

#[derive(Clone)]
pub(super) struct Pool {
    /// For each drawing.
    counts: Vec<u32>,
    total: u32,
    /// A bit for each piece whose first drawing waits.
    may_wait: Vec<u64>,
}

impl Pool {
    pub(super) fn new(boxed: &BoxedParts, demand: &[u32]) -> Self {
        let mut pool =
            Self { counts: vec![0; demand.len()], total: 0, may_wait: vec![0; boxed.pieces.len().div_ceil(64)] };
        for (drawing, &count) in demand.iter().enumerate() {
            pool.set(boxed, drawing, count);
        }
        pool
    }

    /// Whether the pool and the sheets hold just the `demand` between them, and the pool's summaries are true.
    pub(super) fn completes(&self, boxed: &BoxedParts, sheets: &[PackedSheet], demand: &[u32]) -> bool {
        let mut fresh = Self::new(boxed, demand);
        for laid in sheets.iter().flat_map(|sheet| &sheet.laid) {
            fresh.take(boxed, boxed.piece_of(laid));
        }
        let rebuilt = Self::new(boxed, &self.counts);
        fresh.counts == self.counts && rebuilt.total == self.total && rebuilt.may_wait == self.may_wait
    }

    pub(super) fn counts(&self) -> &[u32] {
        &self.counts
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.total == 0
    }

    #[inline(always)]
    fn set(&mut self, boxed: &BoxedParts, drawing: usize, count: u32) {
        let before = std::mem::replace(&mut self.counts[drawing], count);
        self.total = self.total + count - before;
        if (before == 0) != (count == 0) {
            for &piece in boxed.pieces_of[drawing].iter() {
                self.may_wait[piece as usize / 64] ^= 1 << (piece % 64);
            }
        }
    }

    #[inline(always)]
    pub(super) fn has(&self, piece: &BoxedPiece) -> bool {
        piece.drawings.iter().all(|&(drawing, count)| self.counts[drawing as usize] >= count)
    }

    #[inline(always)]
    pub(super) fn take(&mut self, boxed: &BoxedParts, piece: &BoxedPiece) {
        for &(drawing, count) in &piece.drawings {
            self.set(boxed, drawing as usize, self.counts[drawing as usize] - count);
        }
    }

    #[inline(always)]
    pub(super) fn give(&mut self, boxed: &BoxedParts, piece: &BoxedPiece) {
        for &(drawing, count) in &piece.drawings {
            self.set(boxed, drawing as usize, self.counts[drawing as usize] + count);
        }
    }

    /// The first piece from this one on whose first drawing waits.
    #[inline(always)]
    pub(super) fn next_from(&self, piece: usize) -> Option<usize> {
        let mut word = piece / 64;
        let mut bits = self.may_wait.get(word)? & (u64::MAX << (piece % 64));
        while bits == 0 {
            word += 1;
            bits = *self.may_wait.get(word)?;
        }
        Some(word * 64 + bits.trailing_zeros() as usize)
    }
}
