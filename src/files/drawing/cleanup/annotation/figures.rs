//! The closed shapes that lines make end to end, before it is known which are metal.

use super::arrowheads::Arrowhead;
use super::sheet::{DrawingSheet, Sign};
use crate::files::Cause;
use crate::files::drawing::cleanup::graph::LineGraph;
use crate::files::drawing::cleanup::{Work, edge_index, lies_along};
use crate::files::drawing::sketch::{Dimension, Sketch};
use crate::geometry::{Bounds, BoxIndex, Contour, IndexedRegion, Point, Segment};
use std::collections::BTreeMap;

pub(super) struct Figure {
    /// Numbers of the sheet's lines.
    pub(super) sides: Vec<usize>,
    pub(super) contour: Contour,
    pub(super) bounds: Bounds,
    pub(super) area: f64,
    /// The pen of its longest side.
    pub(super) pen: usize,
    /// The figures that go round it, and those that it goes round.
    pub(super) outer: Vec<usize>,
    pub(super) inner: Vec<usize>,
    /// A dimension points at it.
    pub(super) is_measured: bool,
    pub(super) is_told_to_cut: bool,
    /// Whether the figure is known to be annotation.
    pub(super) is_taken: bool,
    edges: IndexedRegion,
}

impl Figure {
    pub(super) fn contains(&self, point: Point) -> bool {
        self.bounds.contains(point) && self.edges.contains(point)
    }

    pub(super) fn is_circle(&self) -> bool {
        let is_round = |side: &Segment| matches!(side, Segment::Arc(arc) if arc.centre.distance(self.bounds.centre()) < 0.01 * arc.radius());
        self.contour.segments.iter().all(is_round)
    }

    /// Upright, and maybe with small round corners.
    pub(super) fn is_rectangle(&self) -> bool {
        self.area >= 0.97 * self.bounds.area()
    }
}

pub(super) struct DimensionFigures {
    pub(super) all: Vec<Figure>,
    index: BoxIndex,
}

impl DimensionFigures {
    /// Closed strokes, then what each pen closes by itself, then what pens close together.
    pub(super) fn trace(sheet: &mut DrawingSheet, sketch: &Sketch, work: &mut Work) -> Result<Self, Cause> {
        let mut all = Vec::new();
        let numbers: Vec<usize> = (0..sheet.lines.len()).collect();
        let strokes: Vec<&[usize]> = numbers.chunk_by(|&a, &b| sheet.lines[a].id.0 == sheet.lines[b].id.0).collect();
        let mut by_pen: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for sides in strokes {
            let (contour, pen) = (&sketch.strokes[sheet.lines[sides[0]].id.0].contour, sheet.lines[sides[0]].pen);
            if contour.is_closed() && sides.iter().all(|&side| sheet.lines[side].is_loose()) {
                add(&mut all, sheet, sides.to_vec(), contour.clone());
            } else {
                by_pen.entry(pen).or_default().extend(sides);
            }
        }
        let together = if by_pen.len() > 1 { numbers.clone() } else { Vec::new() };
        for mut lines in by_pen.into_values().chain([together]) {
            lines.retain(|&line| sheet.lines[line].is_loose());
            let segments: Vec<Segment> = lines.iter().map(|&line| sheet.lines[line].segment).collect();
            let mut graph = LineGraph::new(&segments, work)?;
            graph.join_ends(work.join, work)?;
            for outline in graph.outlines() {
                let sources = outline.walk.iter().filter_map(|step| graph.edges[step.edge()].source);
                add(&mut all, sheet, sources.map(|source| lines[source]).collect(), graph.contour(&outline.walk));
            }
        }
        let mut figures = Self { index: BoxIndex::new(all.iter().map(|figure| figure.bounds)), all };
        figures.nest(sheet.touch, work)?;
        Ok(figures)
    }

    fn nest(&mut self, touch: f64, work: &mut Work) -> Result<(), Cause> {
        for inner in 0..self.all.len() {
            for outer in self.index.meeting_in_order(self.all[inner].bounds) {
                work.near_pairs.spend(10)?;
                let (small, large) = (&self.all[inner], &self.all[outer]);
                let is_held = |point: Point| large.contains(point) || large.edges.edge_distance(point, 1.0) <= touch;
                if small.area < 0.999 * large.area
                    && large.bounds.grown(touch).covers(&small.bounds)
                    && small.contour.segments.iter().take(8).all(|side| is_held(side.point_at(0.5)))
                {
                    self.all[inner].outer.push(outer);
                    self.all[outer].inner.push(inner);
                }
            }
        }
        Ok(())
    }

    /// `pointers` carry the extension lines on towards what they measure.
    pub(super) fn mark_measured(
        &mut self,
        sheet: &DrawingSheet,
        pointers: &[Segment],
        heads: &[Arrowhead],
        whole: &[Dimension],
    ) {
        let mut measured: Vec<usize> = pointers.iter().filter_map(|pointer| first_hit(sheet, pointer)).collect();
        let points = whole.iter().flat_map(|dimension| dimension.ends).chain(heads.iter().map(|head| head.tip));
        for point in points {
            measured.extend(sheet.through(point).filter_map(|line| sheet.lines[line].figure));
        }
        for point in whole.iter().flat_map(|dimension| dimension.ends) {
            let is_centred = |figure: &usize| self.all[*figure].bounds.centre().distance(point) <= sheet.touch;
            measured.extend(self.index.meeting(Bounds::of([point])).filter(is_centred));
        }
        for figure in measured {
            self.all[figure].is_measured = true;
        }
    }

    /// The figures that are not taken.
    pub(super) fn kept<'a>(&'a self, numbers: &'a [usize]) -> impl Iterator<Item = &'a Figure> {
        numbers.iter().map(|&number| &self.all[number]).filter(|figure| !figure.is_taken)
    }

    /// Whether the figure lies within one that may be metal.
    pub(super) fn is_inner(&self, figure: &Figure) -> bool {
        self.kept(&figure.outer).next().is_some()
    }

    pub(super) fn has_holes(&self, figure: &Figure) -> bool {
        self.kept(&figure.inner).next().is_some()
    }

    pub(super) fn has_holes_of_another_pen(&self, part: usize, pen: usize) -> bool {
        self.kept(&self.all[part].inner).any(|hole| hole.pen != pen)
    }

    pub(super) fn around(&self, point: Point) -> impl Iterator<Item = &Figure> {
        let near = self.index.meeting(Bounds::of([point])).map(|number| &self.all[number]);
        near.filter(move |figure| figure.contains(point))
    }

    /// Whether the point lies within a figure that may be metal.
    pub(super) fn covers(&self, point: Point) -> bool {
        self.around(point).any(|figure| !figure.is_taken)
    }

    /// Takes a figure's sides, and the lines of its pen that double them.
    pub(super) fn take(&mut self, number: usize, sign: Sign, sheet: &mut DrawingSheet) {
        let figure = &mut self.all[number];
        figure.is_taken = true;
        let is_double = |line: &usize| {
            let line = &sheet.lines[*line];
            line.is_loose() && line.pen == figure.pen && lies_along(&line.segment, &figure.edges, sheet.touch)
        };
        let doubles: Vec<usize> = sheet.meeting(figure.bounds).filter(is_double).collect();
        for line in figure.sides.iter().copied().chain(doubles) {
            sheet.take(line, sign);
        }
    }
}

fn add(figures: &mut Vec<Figure>, sheet: &mut DrawingSheet, sides: Vec<usize>, contour: Contour) {
    let area = contour.signed_area().abs();
    let length = |side: usize| sheet.lines[side].segment.length();
    let Some(&longest) = sides.iter().max_by(|&&a, &&b| length(a).total_cmp(&length(b))) else { return };
    for &side in &sides {
        sheet.lines[side].figure = Some(figures.len());
    }
    figures.push(Figure {
        bounds: contour.bounds(),
        area,
        pen: sheet.lines[longest].pen,
        outer: Vec::new(),
        inner: Vec::new(),
        is_measured: false,
        is_told_to_cut: sides.iter().any(|&side| sheet.lines[side].is_told_to_cut),
        is_taken: false,
        edges: edge_index([&contour]),
        sides,
        contour,
    });
}

/// The figure that a ray reaches first.
fn first_hit(sheet: &DrawingSheet, ray: &Segment) -> Option<usize> {
    let mut nearest = (f64::INFINITY, None);
    for line in sheet.meeting(ray.bounds()).map(|line| &sheet.lines[line]).filter(|line| line.figure.is_some()) {
        let closest = match line.segment {
            Segment::Arc(arc) => line.segment.nearest_point(ray.nearest_point(arc.centre)),
            Segment::Line(_) => line.segment.nearest_point(ray.start()),
        };
        let grazed = line.ends().into_iter().chain([closest]).filter(|&point| ray.distance_to(point) <= sheet.touch);
        for hit in ray.crossings(&line.segment).chain(grazed) {
            if hit.distance(ray.start()) < nearest.0 {
                nearest = (hit.distance(ray.start()), line.figure);
            }
        }
    }
    nearest.1
}
