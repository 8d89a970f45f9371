//! Tells the frame of a drawing sheet from a rectangular part.

use super::hierarchy::Loop;
use crate::files::WarningKind;
use crate::files::drawing::findings::Findings;
use crate::files::drawing::roles::is_sheet_layer;
use crate::files::drawing::sketch::Sketch;
use crate::geometry::{Bounds, Contour, Point, Segment};

/// ISO A4 to A0 and ANSI A to E, long side first.
const PAPERS: [(f64, f64); 10] = [
    (297.0, 210.0),
    (420.0, 297.0),
    (594.0, 420.0),
    (841.0, 594.0),
    (1189.0, 841.0),
    (279.4, 215.9),
    (431.8, 279.4),
    (558.8, 431.8),
    (863.6, 558.8),
    (1117.6, 863.6),
];
/// What the usual borders take off the paper's two sides.
const BORDERS: [(f64, f64); 8] =
    [(0.0, 0.0), (10.0, 10.0), (20.0, 20.0), (25.0, 10.0), (10.0, 25.0), (30.0, 20.0), (20.0, 30.0), (25.4, 25.4)];
/// How exactly the lines of a sheet must meet.
const SLACK: f64 = 0.6;
/// The widest strip between a sheet's two borders, or between its border and its title block.
const WIDEST_BORDER: f64 = 30.0;
/// A title block covers less of its sheet.
const TITLE_SHARE: f64 = 0.35;
/// A file of more rectangles that hold something is a file of parts.
const MOST_SHEETS: usize = 20;

struct Clues<'a> {
    loops: &'a [Loop],
    open: &'a [Contour],
    texts: &'a [Point],
    /// Round each entity on a layer that is named like a frame.
    named: Vec<Bounds>,
}

/// A frame that was found: its borders from the outside in, and its title block.
struct DrawingFrame {
    borders: Vec<usize>,
    title: Option<Bounds>,
}

/// Says of each loop whether it belongs to a frame, and takes the frame's lines out of `open`.
pub(super) fn find(loops: &[Loop], open: &mut Vec<Contour>, sketch: &Sketch, findings: &mut Findings) -> Vec<bool> {
    let mut is_frame = vec![false; loops.len()];
    let holds_something = |&place: &usize| loops[place].parent.is_none() && !loops[place].children.is_empty();
    let candidates: Vec<_> =
        (0..loops.len()).filter(holds_something).filter(|&place| is_rectangle(&loops[place])).collect();
    if candidates.is_empty() || candidates.len() > MOST_SHEETS {
        return is_frame;
    }
    let is_named: Vec<bool> = sketch.styles.iter().map(|style| is_sheet_layer(&style.layer)).collect();
    let named = sketch.strokes.iter().filter(|stroke| is_named[stroke.style]).map(|stroke| stroke.contour.bounds());
    let clues = Clues { loops, open, texts: &sketch.texts, named: named.collect() };
    let sheets: Vec<_> = candidates.into_iter().filter_map(|place| clues.sheet(place)).collect();
    for DrawingFrame { borders, title } in sheets {
        let (outer, inner) = (loops[borders[0]].bounds, loops[borders[borders.len() - 1]].bounds);
        let is_furniture = |bounds: Bounds| {
            title.is_some_and(|title| title.grown(SLACK).covers(&bounds))
                || (outer.grown(SLACK).covers(&bounds) && !inner.grown(-SLACK).meets(&bounds))
        };
        for (place, each) in loops.iter().enumerate() {
            is_frame[place] |= borders.contains(&place) || is_furniture(each.bounds);
        }
        open.retain(|chain| !is_furniture(chain.bounds()));
        findings.at(outer.min, WarningKind::Frame);
    }
    is_frame
}

impl Clues<'_> {
    fn sheet(&self, place: usize) -> Option<DrawingFrame> {
        let outer = &self.loops[place];
        let inner = outer.children[0];
        let is_double =
            is_rectangle(&self.loops[inner]) && self.loops[inner].bounds.grown(WIDEST_BORDER).covers(&outer.bounds);
        if is_double && let Some(sheet) = self.marked_sheet(vec![place, inner]) {
            return Some(sheet);
        }
        self.marked_sheet(vec![place])
            .or_else(|| self.holds_part(outer).then(|| DrawingFrame { borders: vec![place], title: None }))
    }

    /// A sheet that its title block, its size or its layer gives away.
    fn marked_sheet(&self, borders: Vec<usize>) -> Option<DrawingFrame> {
        let border = &self.loops[*borders.last()?];
        let title = self.title_block(border);
        let is_content = |child: &&Loop| title.is_none_or(|title| !title.grown(SLACK).covers(&child.bounds));
        let content: Vec<&Loop> = self.children(border).filter(is_content).collect();
        // A plate mostly has round holes of its own, while the holes on a sheet lie in its parts.
        let has_holes = content.iter().any(|child| child.is_plain_circle());
        let has_depth = content.iter().any(|child| !child.children.is_empty());
        let is_paper = borders.iter().any(|&place| is_paper(self.loops[place].bounds));
        let is_sheet = match title {
            Some(title) if self.texts_in(title) > 0 => is_paper || has_depth || !has_holes,
            Some(_) => !has_holes && (is_paper || has_depth),
            None => !has_holes && ((is_paper && has_depth) || (self.is_named(border) && (has_depth || is_paper))),
        };
        (is_sheet && !content.is_empty()).then_some(DrawingFrame { borders, title })
    }

    /// Whether the loops within make more sense as parts with holes than as windows with discs in them.
    fn holds_part(&self, border: &Loop) -> bool {
        let has_notes =
            self.texts_in(border.bounds) > self.children(border).map(|child| self.texts_in(child.bounds)).sum();
        let is_part = |child: &Loop| {
            let holes = self.children(child).filter(|hole| hole.is_plain_circle()).count();
            let is_shaped = !is_rectangle(child) && child.contour.as_circle().is_none();
            self.children(child).all(|hole| hole.children.is_empty())
                && (holes >= 2 || (holes == 1 && (is_shaped || has_notes)))
        };
        !self.children(border).any(Loop::is_plain_circle) && self.children(border).any(is_part)
    }

    /// The largest box in a corner of the border, or strip along it.
    fn title_block(&self, border: &Loop) -> Option<Bounds> {
        let frame = border.bounds;
        let side = |value: f64, low: f64, high: f64| [low, high].into_iter().find(|side| (value - side).abs() <= SLACK);
        let lines =
            self.open.iter().chain(self.children(border).map(|child| &child.contour)).flat_map(|each| &each.segments);
        let lines: Vec<(Point, Point)> = lines
            .filter(|segment| matches!(segment, Segment::Line(_)))
            .flat_map(|line| [(line.start(), line.end()), (line.end(), line.start())])
            .collect();
        let from_sides = lines
            .iter()
            .filter(|(from, to)| (from.y - to.y).abs() <= SLACK && side(from.x, frame.min.x, frame.max.x).is_some());
        let uprights: Vec<_> = lines
            .iter()
            .filter(|(from, to)| (from.x - to.x).abs() <= SLACK && side(from.y, frame.min.y, frame.max.y).is_some())
            .collect();
        let mut boxes = Vec::new();
        for &(from, to) in from_sides.take(100) {
            let corners = uprights.iter().filter(|(_, top)| top.distance(to) <= SLACK);
            boxes.extend(corners.map(|(foot, _)| Bounds::of([from, to, *foot])));
            let strip = Bounds::of([from, to, frame.min]);
            if strip.width() >= frame.width() - SLACK
                && (from.x - to.x).abs() >= frame.width() - 2.0 * SLACK
                && self.texts_in(strip) >= 2
            {
                boxes.push(strip);
            }
        }
        let in_corner =
            |bounds: &Bounds| frame.corners().iter().any(|&corner| bounds.distance_to(corner) <= WIDEST_BORDER);
        let labelled =
            self.children(border).filter(|child| is_rectangle(child)).map(|child| child.bounds).filter(in_corner);
        boxes.extend(labelled.filter(|&bounds| self.texts_in(bounds) > 0));
        let is_modest = |bounds: &Bounds| bounds.area() > SLACK && bounds.area() < TITLE_SHARE * frame.area();
        boxes.into_iter().filter(is_modest).max_by(|a, b| a.area().total_cmp(&b.area()))
    }

    /// Whether the border is on a frame's layer and what it holds is not.
    fn is_named(&self, border: &Loop) -> bool {
        let inside = border.bounds.grown(-SLACK);
        self.named.iter().any(|bounds| bounds.meets(&border.bounds) && !inside.covers(bounds))
            && !self.named.iter().any(|bounds| self.loops[border.children[0]].bounds.covers(bounds))
    }

    fn children(&self, parent: &Loop) -> impl Iterator<Item = &Loop> {
        parent.children.iter().map(|&child| &self.loops[child])
    }

    fn texts_in(&self, bounds: Bounds) -> usize {
        const ENOUGH: usize = 1000;
        self.texts.iter().take(ENOUGH).filter(|&&text| bounds.contains(text)).count()
    }
}

fn is_rectangle(each: &Loop) -> bool {
    each.area >= each.bounds.area() * (1.0 - 1e-4)
        && each.contour.segments.iter().all(|side| matches!(side, Segment::Line(_)))
}

fn is_paper(bounds: Bounds) -> bool {
    let (long, short) = (bounds.longer_side(), bounds.shorter_side());
    let fits = |paper: &(f64, f64), border: &(f64, f64)| {
        (paper.0 - border.0 - long).abs().max((paper.1 - border.1 - short).abs()) <= SLACK
    };
    PAPERS.iter().any(|paper| BORDERS.iter().any(|border| fits(paper, border)))
}
