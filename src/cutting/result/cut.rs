use super::moves::{Compensation, Move, MoveKind, Side};
use super::rapid_path::RapidPath;
use super::release::Release;
use crate::geometry::{Point, Segment};
use crate::job::{ContourType, CuttingParameters, Machine};

/// A rapid, and all that the beam does between lighting there and going out.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cut {
    /// Brings the head to the pierce.
    pub rapid: RapidPath,
    pub kind: CutKind,
    /// The contour's number in the drawing's region. Marks, slits and cut-offs have none.
    pub contour: Option<usize>,
    /// The path of the beam's centre: at least one move, each starting where the last one ends.
    pub moves: Vec<Move>,
    /// It takes up the contour of the cut before, beyond a tab.
    pub follows_tab: bool,
    /// Its start, leads or direction were set by hand.
    pub is_manual: bool,
    /// What to program in the place of `moves` when the control compensates the kerf.
    pub compensation: Option<Compensation>,
    /// What comes loose on its way, in order.
    pub releases: Vec<Release>,
    /// The beam lights in a kerf that is open already, and so needs no pierce.
    pub starts_in_kerf: bool,
    /// An earlier cut of [`CutKind::Pierce`] has made its pierce.
    pub is_pre_pierced: bool,
    /// Of a cut round one contour.
    pub(in crate::cutting) scrap_side: Option<Side>,
}

impl Cut {
    pub(in crate::cutting) fn new(kind: CutKind) -> Self {
        Self {
            rapid: RapidPath::lifted(Point::ZERO, Point::ZERO, None),
            kind,
            contour: None,
            moves: Vec::new(),
            follows_tab: false,
            is_manual: false,
            compensation: None,
            scrap_side: None,
            releases: Vec::new(),
            starts_in_kerf: false,
            is_pre_pierced: false,
        }
    }

    pub(in crate::cutting) fn along(kind: CutKind, segments: impl IntoIterator<Item = Segment>) -> Self {
        let mut cut = Self::new(kind);
        cut.extend(MoveKind::Path, segments);
        cut
    }

    /// Adds a piece that is loose once the moves so far are done.
    pub(in crate::cutting) fn release(&mut self, piece: Release) {
        self.releases.push(Release { after_moves: self.moves.len(), ..piece });
    }

    pub(in crate::cutting) fn extend(&mut self, kind: MoveKind, segments: impl IntoIterator<Item = Segment>) {
        self.moves.extend(segments.into_iter().map(|segment| Move::new(kind, segment)));
    }

    /// `replace` gets each move with its index, and adds what stands in its place. Releases keep their places.
    pub(in crate::cutting) fn replace_moves(&mut self, mut replace: impl FnMut(usize, Move, &mut Vec<Move>)) {
        let mut done = vec![0];
        for (index, each) in std::mem::take(&mut self.moves).into_iter().enumerate() {
            replace(index, each, &mut self.moves);
            done.push(self.moves.len());
        }
        for release in self.releases.iter_mut() {
            release.after_moves = done[release.after_moves];
        }
    }

    /// Whether the machine dwells to pierce before it.
    pub fn pierces(&self, machine: &Machine) -> bool {
        !(self.kind.is_etched() || ((self.starts_in_kerf || self.is_pre_pierced) && machine.lights_without_piercing()))
    }

    /// The feed of one of its moves, per minute.
    pub fn feed(&self, each: &Move, set: &CuttingParameters) -> f64 {
        self.kind.feed_and_power(set).0 * each.pace.feed_percent / 100.0
    }

    /// Where the beam lights.
    pub fn pierce(&self) -> Point {
        self.moves.first().map_or(Point::ZERO, |first| first.segment.start())
    }

    /// Where the lead-in meets the contour.
    pub fn start(&self) -> Point {
        let first = self.moves.iter().find(|each| each.kind != MoveKind::LeadIn);
        first.map_or(self.pierce(), |first| first.segment.start())
    }

    /// Where the beam goes out.
    pub fn end(&self) -> Point {
        self.moves.last().map_or(Point::ZERO, |last| last.segment.end())
    }
}

/// What a cut is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CutKind {
    Mark,
    /// The score of a breaker tab.
    Score,
    Contour(ContourType),
    CutOff,
    /// Along outer edges and shared spans of a group.
    Group,
    /// An open line that is cut through a part, with no leads and no offset.
    Slit,
    /// A pierce alone, for a tiny hole or for a later cut. Its one move has no length.
    Pierce,
    /// Through the scrap between the parts.
    Skeleton,
    /// Across a slug, before its hole is cut.
    SlugCut,
    /// Burns off protective film, ahead of the cuts.
    Film,
}

impl CutKind {
    /// The full feed per minute, and the full power in percent.
    pub(crate) fn feed_and_power(self, set: &CuttingParameters) -> (f64, f64) {
        match self {
            Self::Film => (set.film.feed, set.film.power_percent),
            Self::Mark | Self::Score => (set.etch_feed, set.etch_power_percent),
            _ => (set.feed, set.power_percent),
        }
    }

    /// Whether it runs at low power, with no pierce.
    pub fn is_etched(self) -> bool {
        matches!(self, Self::Mark | Self::Score | Self::Film)
    }

    /// Whether it only breaks up the skeleton or a slug.
    pub(crate) fn breaks_up_scrap(self) -> bool {
        matches!(self, Self::Skeleton | Self::SlugCut)
    }
}

/// A cut on its way through the stages, with the index of the part that it stands with.
#[derive(Clone, Debug)]
pub(in crate::cutting) struct OwnedCut {
    pub part: Option<usize>,
    pub cut: Cut,
}
