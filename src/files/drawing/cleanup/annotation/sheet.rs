//! The lines that would be cut, and what each has been recognised as.

use crate::files::drawing::cleanup::{edge_index, lies_along};
use crate::files::drawing::sketch::SegmentId;
use crate::files::drawing::sketch::{Ink, Sketch};
use crate::geometry::{Bounds, BoxIndex, Contour, Point, Segment};
use crate::job::{ReadingRules, Role};
use std::collections::{BTreeSet, HashMap};

/// Of the lines at one place, so many are looked at; a few times more in a wider area.
const MOST_NEAR: usize = 64;
/// The sine of the angle by which lines may differ from being parallel or square.
const SKEW: f64 = 0.02;

/// What a line that is no metal belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    Arrowhead,
    /// The line of a dimension or of a leader.
    DimensionLine,
    ExtensionLine,
    CentreMark,
    Letter,
    Border,
    /// A box round a note, a side view, or whatever else a pen that annotates has drawn.
    Other,
}

/// One line or arc.
pub(super) struct Line {
    pub(super) id: SegmentId,
    pub(super) segment: Segment,
    /// The number of its style as the file gives it.
    pub(super) pen: usize,
    /// `None` as long as it may be metal.
    pub(super) sign: Option<Sign>,
    /// The closed figure that it is a side of.
    pub(super) figure: Option<usize>,
    /// Whether the figure is left open when everything on the sheet is traced and mended.
    pub(super) stays_open: bool,
    /// A rule, a mend or the name of its layer says that it is cut.
    pub(super) is_told_to_cut: bool,
    is_set_by_hand: bool,
}

impl Line {
    pub(super) fn ends(&self) -> [Point; 2] {
        [self.segment.start(), self.segment.end()]
    }

    /// `None` for an arc.
    pub(super) fn direction(&self) -> Option<Point> {
        if let Segment::Line(_) = self.segment { Some(self.segment.tangent_at(0.0)) } else { None }
    }

    pub(super) fn is_along(&self, axis: Point) -> bool {
        self.direction().is_some_and(|own| is_parallel(own, axis))
    }

    /// Neither recognised nor part of a closed figure.
    pub(super) fn is_loose(&self) -> bool {
        self.sign.is_none() && self.figure.is_none()
    }

    /// The end that is further from `point`.
    pub(super) fn far_end(&self, point: Point) -> Point {
        let [start, end] = self.ends();
        if start.distance(point) > end.distance(point) { start } else { end }
    }
}

pub(super) fn is_parallel(one: Point, other: Point) -> bool {
    one.cross(other).abs() < SKEW
}

pub(super) struct DrawingSheet {
    pub(super) lines: Vec<Line>,
    /// Points this close are one.
    pub(super) touch: f64,
    /// No arrowhead or letter is larger.
    pub(super) symbol_size: f64,
    index: BoxIndex,
}

impl DrawingSheet {
    pub(super) fn new(sketch: &Sketch, roles: &[Role], rules: &ReadingRules, open_chains: &[Contour]) -> Self {
        let open = edge_index(open_chains);
        // A mend gives its lines a new style, but they still tell of the pen that drew them.
        let (mut first_like, mut pens, mut is_told) = (HashMap::new(), Vec::new(), Vec::new());
        for (number, style) in sketch.styles.iter().enumerate() {
            pens.push(*first_like.entry(style.as_in_file()).or_insert(number));
            is_told.push(style.is_told_to_cut(&rules.roles));
        }
        let mut lines = Vec::new();
        for (number, stroke) in sketch.strokes.iter().enumerate() {
            let style = &sketch.styles[stroke.style];
            if roles[stroke.style] != Role::Cut || style.ink != Ink::Line {
                continue;
            }
            for (index, segment) in stroke.contour.segments.iter().enumerate() {
                lines.push(Line {
                    id: (number, index),
                    segment: *segment,
                    pen: pens[stroke.style],
                    sign: None,
                    figure: None,
                    stays_open: !open_chains.is_empty() && lies_along(segment, &open, 0.01),
                    is_told_to_cut: is_told[stroke.style],
                    is_set_by_hand: style.set_role.is_some(),
                });
            }
        }
        let index = BoxIndex::new(lines.iter().map(|line| line.segment.bounds()));
        let size = if lines.is_empty() { 0.0 } else { index.bounds().diagonal() };
        Self { lines, touch: (2e-4 * size).min(0.05), symbol_size: 0.06 * size, index }
    }

    /// The numbers of the lines whose boxes meet the area.
    pub(super) fn meeting(&self, area: Bounds) -> impl Iterator<Item = usize> {
        self.index.meeting(area.grown(self.touch))
    }

    /// The lines that pass within `reach` of the point.
    pub(super) fn near(&self, point: Point, reach: f64) -> impl Iterator<Item = usize> {
        let most = if reach > self.touch { 8 * MOST_NEAR } else { MOST_NEAR };
        let met = self.index.meeting(Bounds::of([point]).grown(reach)).take(most);
        met.filter(move |&line| self.lines[line].segment.distance_to(point) <= reach)
    }

    pub(super) fn through(&self, point: Point) -> impl Iterator<Item = usize> {
        self.near(point, self.touch)
    }

    pub(super) fn ending_at(&self, point: Point) -> impl Iterator<Item = usize> {
        self.through(point).filter(move |&line| self.ends_at(line, point))
    }

    pub(super) fn ends_at(&self, line: usize, point: Point) -> bool {
        self.lines[line].ends().iter().any(|end| end.distance(point) <= self.touch)
    }

    /// The lines that cross or touch this one.
    pub(super) fn touching(&self, line: usize) -> impl Iterator<Item = usize> {
        let own = &self.lines[line];
        let touches = move |other: &Line| {
            own.segment.crossings(&other.segment).next().is_some()
                || own.ends().iter().any(|&end| other.segment.distance_to(end) <= self.touch)
                || other.ends().iter().any(|&end| own.segment.distance_to(end) <= self.touch)
        };
        let met = self.meeting(own.segment.bounds()).take(4 * MOST_NEAR);
        met.filter(move |&other| other != line && touches(&self.lines[other]))
    }

    /// Takes a line for annotation, and says whether that is new. One whose role the user has set is never taken.
    pub(super) fn take(&mut self, line: usize, sign: Sign) -> bool {
        let line = &mut self.lines[line];
        let is_new = line.sign.is_none() && !line.is_set_by_hand;
        if is_new {
            line.sign = Some(sign);
        }
        is_new
    }

    pub(super) fn taken(&self) -> BTreeSet<SegmentId> {
        self.lines.iter().filter(|line| line.sign.is_some()).map(|line| line.id).collect()
    }
}
