use super::{Finding, Severity};
use crate::geometry::{Bounds, BoxIndex, Contour, Point, Segment};
use crate::job::{ContourType, CuttingParameters, Machine, Material, Pace};

/// The plan for one plate, in the plate's frame. The canvas, the time estimate and every post read this.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PlateResult {
    /// In the order of cutting.
    pub parts: Vec<PartResult>,
    /// They follow the parts. The skeleton cuts are among them.
    pub cut_offs: Vec<Cut>,
    /// What was cut before a restart.
    pub already_cut: Vec<PartResult>,
    /// How many of the first part's group cuts were made before a restart, and are left out.
    pub skipped_cuts: usize,
    /// The gravest first.
    pub findings: Vec<Finding>,
    /// What the plate is made of, which says by which of the job's sets it is cut.
    pub material: Material,
}

impl PlateResult {
    /// Every cut in order, with the index of its part on the plate. A cut-off has no part.
    pub fn cuts(&self) -> impl Iterator<Item = (Option<usize>, &Cut)> {
        let of_parts = self.parts.iter().flat_map(|part| part.cuts.iter().map(|cut| (Some(part.part), cut)));
        of_parts.chain(self.cut_offs.iter().map(|cut| (None, cut)))
    }

    /// The way of the beam in each skeleton or slug cut, once.
    pub(crate) fn scrap_lines(&self) -> Vec<Contour> {
        let line = |cut: &Cut| {
            cut.moves.iter().filter(|each| each.kind != MoveKind::Repeat).map(|each| each.segment).collect()
        };
        self.cuts().filter(|(_, cut)| cut.kind.breaks_up_scrap()).map(|(_, cut)| Contour::new(line(cut))).collect()
    }

    pub fn has_errors(&self) -> bool {
        self.findings.iter().any(|finding| finding.severity == Severity::Error)
    }

    /// The rest of the plan, from `parts[position]` on. The rapids still keep clear of what was cut before.
    ///
    /// It begins head up, so it is only for a machine that can lift.
    pub fn restarted_at(&self, position: usize) -> Option<Self> {
        self.restarted_within(position, 0)
    }

    /// The same, but without that part's first so many cuts of [`CutKind::Group`], and what comes before them.
    pub fn restarted_within(&self, position: usize, skipped_cuts: usize) -> Option<Self> {
        let (done, rest) = self.parts.split_at_checked(position).filter(|(_, rest)| !rest.is_empty())?;
        let mut result = Self {
            parts: rest.to_vec(),
            cut_offs: self.cut_offs.clone(),
            already_cut: [&self.already_cut, done].concat(),
            skipped_cuts,
            findings: self.findings.clone(),
            material: self.material.clone(),
        };
        if skipped_cuts > 0 {
            let cuts = &mut result.parts[0].cuts;
            let first = (0..cuts.len()).filter(|&index| cuts[index].kind == CutKind::Group).nth(skipped_cuts)?;
            cuts.drain(..first);
        }
        // Nothing says that the pierces before the restart were really made.
        let pierces = result.cuts().filter(|(_, cut)| cut.kind == CutKind::Pierce);
        let pierces = BoxIndex::new(pierces.map(|(_, cut)| Bounds::of([cut.pierce()])));
        for cut in result.parts.iter_mut().flat_map(|part| &mut part.cuts) {
            cut.is_pre_pierced &= pierces.meeting(Bounds::of([cut.pierce()])).next().is_some();
        }
        if let Some(first) = result.parts.iter_mut().flat_map(|part| &mut part.cuts).chain(&mut result.cut_offs).next()
        {
            first.rapid = RapidPath::lifted(first.rapid.waypoints[0], first.pierce(), None);
        }
        Some(result)
    }

    /// What the operator must see to when this is the rest of a plate, and it begins among a group's cuts.
    pub fn restart_warning(&self) -> Option<&'static str> {
        let is_restart = !self.already_cut.is_empty() || self.skipped_cuts > 0;
        let mut outer_cuts = self.cuts().filter(|(_, cut)| cut.kind == CutKind::Group || cut.contour == Some(0));
        let is_within_group = outer_cuts.next().is_some_and(|(_, cut)| cut.starts_in_kerf);
        (is_restart && is_within_group).then_some("the restart begins within a group: all cuts before it must be whole, and parts that have come loose beside it must be taken out first")
    }
}

/// The cuts of one part: marks, slits, cutouts, then the perimeter.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PartResult {
    /// An index into the plate's parts.
    pub part: usize,
    /// A cut along the edges of a group stands with the last part that it frees, or else with the next to come loose.
    pub cuts: Vec<Cut>,
}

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
    /// The outline of the part or slug that is loose once this cut ends.
    pub frees: Option<Contour>,
    /// What a group, skeleton or slug cut frees on its way, in order.
    pub releases: Vec<Release>,
    /// The beam lights in a kerf that is open already, and so needs no pierce.
    pub starts_in_kerf: bool,
    /// An earlier cut of [`CutKind::Pierce`] has made its pierce.
    pub is_pre_pierced: bool,
}

/// A piece of a group, or of scrap, that comes loose in the course of a cut.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Release {
    /// It is loose once so many of the cut's moves are done.
    pub after_moves: usize,
    /// An index into the plate's parts, or `None` for scrap between them.
    pub part: Option<usize>,
    /// Along the beam's centre.
    pub outline: Contour,
}

impl Cut {
    pub(super) fn new(kind: CutKind) -> Self {
        Self {
            rapid: RapidPath::lifted(Point::ZERO, Point::ZERO, None),
            kind,
            contour: None,
            moves: Vec::new(),
            follows_tab: false,
            is_manual: false,
            compensation: None,
            frees: None,
            releases: Vec::new(),
            starts_in_kerf: false,
            is_pre_pierced: false,
        }
    }

    pub(super) fn extend(&mut self, kind: MoveKind, segments: impl IntoIterator<Item = Segment>) {
        self.moves.extend(segments.into_iter().map(|segment| Move::new(kind, segment)));
    }

    /// `replace` gets each move with its index, and adds what stands in its place. Releases keep their places.
    pub(super) fn replace_moves(&mut self, mut replace: impl FnMut(usize, Move, &mut Vec<Move>)) {
        let mut done = vec![0];
        for (index, each) in std::mem::take(&mut self.moves).into_iter().enumerate() {
            replace(index, each, &mut self.moves);
            done.push(self.moves.len());
        }
        self.releases.iter_mut().for_each(|release| release.after_moves = done[release.after_moves]);
    }

    /// Whether the machine dwells to pierce before it.
    pub fn pierces(&self, machine: &Machine) -> bool {
        !(self.kind.is_etched() || ((self.starts_in_kerf || self.is_pre_pierced) && machine.lights_without_piercing()))
    }

    /// The feed of one of its moves, per minute.
    pub fn feed(&self, each: &Move, set: &CuttingParameters) -> f64 {
        (if self.kind.is_etched() { set.etch_feed } else { set.feed }) * each.pace.feed_percent / 100.0
    }

    /// The power of one of its moves, in percent of the machine's.
    pub fn power_percent(&self, each: &Move, set: &CuttingParameters) -> f64 {
        (if self.kind.is_etched() { set.etch_power_percent } else { set.power_percent }) * each.pace.power_percent
            / 100.0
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
}

impl CutKind {
    /// Whether it runs at etch power, with no pierce.
    pub fn is_etched(self) -> bool {
        matches!(self, Self::Mark | Self::Score)
    }

    /// Whether it only breaks up the skeleton or a slug.
    pub(crate) fn breaks_up_scrap(self) -> bool {
        matches!(self, Self::Skeleton | Self::SlugCut)
    }
}

/// One line or arc with the beam on.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Move {
    pub kind: MoveKind,
    pub segment: Segment,
    /// [`Cut::feed`] and [`Cut::power_percent`] give what it comes to.
    pub pace: Pace,
}

impl Move {
    pub(crate) fn new(kind: MoveKind, segment: Segment) -> Self {
        Self { kind, segment, pace: Pace::FULL }
    }
}

/// The role of a move within its cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MoveKind {
    LeadIn,
    /// Along the contour, mark, slit or cut-off itself.
    Path,
    /// Over a tab that the controller makes, with this id.
    MachineTab(u32),
    Overcut,
    LeadOut,
    /// Along a span that two parts share.
    Shared,
    /// Out into the scrap at a corner, and back.
    CornerLoop,
    /// A further pass in a kerf that this cut has begun.
    Repeat,
}

/// A cut along the part's own edge, which the control moves half a kerf to one side.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Compensation {
    pub side: Side,
    pub moves: Vec<Move>,
    /// The index of the move that takes up the kerf: the last line of the lead-in.
    pub entry: usize,
}

/// Seen in the direction of travel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    /// 1 for the left, as counter-clockwise is positive.
    pub(super) fn sign(self) -> f64 {
        if self == Self::Left { 1.0 } else { -1.0 }
    }
}

/// Travel with the beam off.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RapidPath {
    /// On a machine that cannot lift, this marks a rapid that has no way, which is an error.
    pub head_up: bool,
    /// From where the head is to the pierce, both included.
    pub waypoints: Vec<Point>,
    /// What stood in the straight way, and so forced the lift or the detour.
    pub blocked_by: Option<Obstacle>,
}

impl RapidPath {
    pub(super) fn lifted(from: Point, to: Point, blocked_by: Option<Obstacle>) -> Self {
        Self { head_up: true, waypoints: vec![from, to], blocked_by }
    }

    pub fn legs(&self) -> impl Iterator<Item = Segment> + '_ {
        self.waypoints.windows(2).map(|pair| Segment::line(pair[0], pair[1]))
    }

    pub fn length(&self) -> f64 {
        self.legs().map(|leg| leg.length()).sum()
    }
}

/// What the lowered head must keep clear of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// What this contour of this part has cut loose: the part itself for contour 0, or else a slug.
    Piece {
        part: usize,
        contour: usize,
    },
    /// An index into the plate's clamps.
    Clamp(usize),
    PlateEdge,
    /// Loose scrap within a group, beside this part.
    Scrap {
        part: usize,
    },
}
