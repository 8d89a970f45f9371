//! Tells the frame of a drawing sheet from a rectangular part.

use super::countersinks;
use super::hierarchy::Loop;
use crate::files::WarningKind;
use crate::files::drawing::findings::Findings;
use crate::files::drawing::layer_names;
use crate::files::drawing::picking::REACH;
use crate::files::drawing::sketch::{Ink, Sketch};
use crate::geometry::{Bounds, Contour, Point, Segment};
use crate::job::{MendAction, Units};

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
/// The beds of common lasers, and the sheets that are sold for them, long side first.
#[rustfmt::skip]
const BEDS: [(f64, f64); 24] = [
    (406.4, 304.8), (457.2, 304.8), (508.0, 304.8), (495.3, 279.4), (609.6, 304.8), (609.6, 457.2), (736.6, 431.8),
    (762.0, 508.0), (812.8, 457.2), (812.8, 508.0), (914.4, 609.6), (1016.0, 711.2), (1219.2, 609.6), (1219.2, 914.4),
    (300.0, 200.0), (500.0, 300.0), (600.0, 300.0), (600.0, 400.0), (700.0, 500.0), (790.0, 384.0), (900.0, 600.0),
    (1000.0, 600.0), (1200.0, 900.0), (1300.0, 900.0),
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
    texts: Vec<Point>,
    /// Round each entity on a layer that is named like a frame.
    named: Vec<Bounds>,
}

/// A frame that was found: its borders from the outside in, and its title block.
struct DrawingFrame {
    borders: Vec<usize>,
    title: Option<Bounds>,
}

/// Says of each loop whether the user has made it a frame, and takes the frame's lines out of `open`.
pub(super) fn told(
    loops: &[Loop],
    mends: &[MendAction],
    open: &mut Vec<Contour>,
    sketch: &Sketch,
    findings: &mut Findings,
) -> Vec<bool> {
    let mut is_frame = vec![false; loops.len()];
    for mend in mends {
        let (MendAction::Frame(at) | MendAction::Outline(at)) = *mend else { continue };
        let Some(meant) = loops.iter().position(|each| each.passes(at)) else {
            let is_left_out = |(stroke, _)| sketch.ink(&sketch.strokes[stroke]) == Ink::Annotation;
            if !sketch.nearest(at, REACH).is_some_and(is_left_out) {
                findings.at(at, WarningKind::MendUnmatched("closed contour"));
            }
            continue;
        };
        let innermost = if matches!(mend, MendAction::Frame(_)) { Some(meant) } else { loops[meant].parent };
        let mut borders: Vec<_> = std::iter::successors(innermost, |&place| loops[place].parent).collect();
        borders.reverse();
        if let Some(&inner) = borders.last() {
            let title = Clues::new(loops, open, sketch).title_block(&loops[inner]);
            let title = title.filter(|title| !title.grown(SLACK).covers(&loops[meant].bounds));
            DrawingFrame { borders, title }.take_out(loops, &mut is_frame, open);
        }
        is_frame[meant] = matches!(mend, MendAction::Frame(_));
    }
    is_frame
}

/// Says of each loop whether it is a frame by its looks. Warns of those that may be one.
pub(super) fn find(
    loops: &[Loop],
    is_outline: impl Fn(&Loop) -> bool,
    open: &mut Vec<Contour>,
    sketch: &Sketch,
    findings: &mut Findings,
) -> Vec<bool> {
    let mut is_frame = vec![false; loops.len()];
    let is_candidate = |each: &Loop| {
        each.parent.is_none()
            && !each.children.is_empty()
            && each.area >= 0.97 * each.bounds.area()
            && !is_outline(each)
    };
    let candidates: Vec<_> = (0..loops.len()).filter(|&place| is_candidate(&loops[place])).collect();
    if candidates.is_empty() || candidates.len() > MOST_SHEETS {
        return is_frame;
    }
    let (clues, mut sheets) = (Clues::new(loops, open, sketch), Vec::new());
    for place in candidates {
        match is_rectangle(&loops[place]).then(|| clues.sheet(place)).flatten() {
            Some(sheet) => sheets.push(sheet),
            None if clues.may_be_sheet(&loops[place]) => {
                findings.at(super::place_on(&loops[place].contour), WarningKind::MaybeFrame)
            }
            None => {}
        }
    }
    for sheet in sheets {
        findings.at(super::place_on(&loops[sheet.borders[0]].contour), WarningKind::Frame);
        sheet.take_out(loops, &mut is_frame, open);
    }
    is_frame
}

impl DrawingFrame {
    fn take_out(&self, loops: &[Loop], is_frame: &mut [bool], open: &mut Vec<Contour>) {
        let (outer, inner) = (loops[self.borders[0]].bounds, loops[self.borders[self.borders.len() - 1]].bounds);
        let is_furniture = |bounds: Bounds| {
            self.title.is_some_and(|title| title.grown(SLACK).covers(&bounds))
                || (inner.grown(WIDEST_BORDER).covers(&outer)
                    && outer.grown(SLACK).covers(&bounds)
                    && !inner.grown(-SLACK).meets(&bounds))
        };
        for (place, each) in loops.iter().enumerate() {
            is_frame[place] |= self.borders.contains(&place) || is_furniture(each.bounds);
        }
        open.retain(|chain| !is_furniture(chain.bounds()));
    }
}

impl<'a> Clues<'a> {
    fn new(loops: &'a [Loop], open: &'a [Contour], sketch: &Sketch) -> Self {
        const ENOUGH_TEXTS: usize = 1000;
        let is_named: Vec<bool> =
            sketch.styles.iter().map(|style| style.ink == Ink::Line && layer_names::is_sheet(&style.layer)).collect();
        let named = sketch.strokes.iter().filter(|stroke| is_named[stroke.style]).map(|stroke| stroke.contour.bounds());
        let texts = sketch.captions.iter().take(ENOUGH_TEXTS).map(|caption| caption.at).collect();
        Self { loops, open, texts, named: named.collect() }
    }

    fn sheet(&self, place: usize) -> Option<DrawingFrame> {
        let outer = &self.loops[place];
        let inner = outer.children[0];
        let is_double =
            is_rectangle(&self.loops[inner]) && self.loops[inner].bounds.grown(WIDEST_BORDER).covers(&outer.bounds);
        if is_double && let Some(sheet) = self.marked_sheet(vec![place, inner]) {
            return Some(sheet);
        }
        if let Some(sheet) = self.marked_sheet(vec![place]) {
            return Some(sheet);
        }
        let is_bed = is_bed(outer.bounds) && self.is_filled_from_a_corner(outer);
        if is_bed || self.holds_part(outer) { Some(DrawingFrame { borders: vec![place], title: None }) } else { None }
    }

    /// Plain, or with the circles of a countersink.
    fn is_round_hole(&self, place: usize) -> bool {
        countersinks::rings(self.loops, place).is_some()
    }

    /// Whether a loop holds others, as a part does.
    fn has_depth(&self, place: usize) -> bool {
        !self.loops[place].children.is_empty() && !self.is_round_hole(place)
    }

    fn may_be_sheet(&self, border: &Loop) -> bool {
        let has_holes = border.children.iter().any(|&child| self.is_round_hole(child));
        let is_whole = |size: (f64, f64)| is_rectangle(border) && has_size(border.bounds, size);
        border.children.iter().any(|&child| self.has_depth(child))
            || usual_plate_sizes().any(is_whole)
            || (PAPERS.into_iter().any(is_whole) && !has_holes)
            || (is_rectangle(border) && self.is_filled_from_a_corner(border))
            || (is_rectangle(border) && is_bed(border.bounds) && !has_holes && self.is_lopsided(border))
    }

    fn content(&self, border: &Loop) -> Bounds {
        self.children(border).map(|child| child.bounds).fold(Bounds::EMPTY, Bounds::union)
    }

    /// Whether what it holds is pushed into one corner, closer than a cutout of that size would be.
    fn is_filled_from_a_corner(&self, border: &Loop) -> bool {
        const WIDEST_MARGIN: f64 = 13.0;
        let (content, largest) = (self.content(border), &self.loops[border.children[0]]);
        let margin = WIDEST_MARGIN.min(largest.bounds.longer_side() / 15.0);
        let (low, high) = (content.min - border.bounds.min, border.bounds.max - content.max);
        let is_small_hole = |child: &Loop| child.is_plain_circle() && child.area < largest.area / 20.0;
        low.x.min(high.x).max(low.y.min(high.y)) <= margin
            && (low.x - high.x).abs().max((low.y - high.y).abs()) > 4.0 * margin
            && !self.children(border).any(is_small_hole)
    }

    /// Whether what it holds is off its middle both ways.
    fn is_lopsided(&self, border: &Loop) -> bool {
        let offset = self.content(border).centre() - border.bounds.centre();
        offset.x.abs().min(offset.y.abs()) > 0.05 * border.bounds.shorter_side()
    }

    /// A sheet that its title block, its size or its layer gives away.
    fn marked_sheet(&self, borders: Vec<usize>) -> Option<DrawingFrame> {
        let border = &self.loops[*borders.last()?];
        let title = self.title_block(border);
        let is_content =
            |child: &usize| title.is_none_or(|title| !title.grown(SLACK).covers(&self.loops[*child].bounds));
        let content: Vec<usize> = border.children.iter().copied().filter(is_content).collect();
        // A plate mostly has round holes of its own, while the holes on a sheet lie in its parts.
        let has_holes = content.iter().any(|&child| self.is_round_hole(child));
        let has_depth = content.iter().any(|&child| self.has_depth(child));
        let is_paper = borders.iter().any(|&place| is_paper(self.loops[place].bounds));
        // A cutout has metal all round it, and a bend line runs right across.
        let is_in_corner = |title: Bounds| {
            title.width() < border.bounds.width() - SLACK
                && border.bounds.corners().iter().any(|&corner| title.distance_to(corner) <= SLACK)
        };
        let is_sheet = match title {
            Some(title) if self.texts_in(title) > 0 && is_in_corner(title) => is_paper || has_depth || !has_holes,
            Some(title) if self.texts_in(title) > 1 => has_depth || (is_paper && !has_holes),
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
        !border.children.iter().any(|&child| self.is_round_hole(child)) && self.children(border).any(is_part)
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
            .filter(|(from, _)| !frame.grown(-2.0 * SLACK).contains(*from))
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
        self.texts.iter().filter(|&&text| bounds.contains(text)).count()
    }
}

fn is_rectangle(each: &Loop) -> bool {
    each.area >= each.bounds.area() * (1.0 - 1e-4)
        && each.contour.segments.iter().all(|side| matches!(side, Segment::Line(_)))
}

/// Long side first.
fn usual_plate_sizes() -> impl Iterator<Item = (f64, f64)> {
    let plates = [Units::Millimetres, Units::Inches].into_iter().flat_map(Units::usual_plates);
    plates.map(|plate| plate.region(1.0).bounds()).map(|bounds| (bounds.longer_side(), bounds.shorter_side()))
}

fn has_size(bounds: Bounds, (long, short): (f64, f64)) -> bool {
    (bounds.longer_side() - long).abs().max((bounds.shorter_side() - short).abs()) <= SLACK
}

fn is_bed(bounds: Bounds) -> bool {
    BEDS.into_iter().chain(PAPERS).chain(usual_plate_sizes()).any(|size| has_size(bounds, size))
}

fn is_paper(bounds: Bounds) -> bool {
    PAPERS.iter().any(|paper| BORDERS.iter().any(|border| has_size(bounds, (paper.0 - border.0, paper.1 - border.1))))
}
