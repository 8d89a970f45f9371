//! Dimensions that were exploded into lines. Where they touch a part, they would pass for a piece of it.

use super::Work;
use super::loops::{self, Traced};
use crate::files::drawing::lettering::Caption;
use crate::files::drawing::sketch::{Sketch, Stroke};
use crate::files::{Cause, WarningKind};
use crate::geometry::{Bounds, BoxIndex, Contour, Point, Segment};
use std::collections::BTreeSet;

const TOUCH: f64 = 0.05;
const LONGEST_ARROW: f64 = 8.0;
/// A drawing of more strokes is not searched.
const MOST_STROKES: usize = 50_000;
/// Of the lines at one place, so many are looked at.
const MOST_NEAR: usize = 32;
/// Stacked dimensions share their extension lines, and come off from the outside in.
const ROUNDS: usize = 5;

struct Search<'a> {
    strokes: &'a [Stroke],
    sketch: &'a Sketch,
    /// Each segment with the index of its stroke.
    segments: BoxIndex<(usize, Segment)>,
    captions: BoxIndex,
    arrowheads: BoxIndex,
    /// The strokes of the dimensions that are found so far.
    dropped: BTreeSet<usize>,
}

/// Traces the strokes, and again without dimensions if that leaves less open.
pub(super) fn trace_without(strokes: &[&Stroke], sketch: &Sketch, work: &mut Work) -> Result<Traced, Cause> {
    let before = work.findings.clone();
    let with_them = loops::trace(strokes.iter().copied(), work)?;
    if with_them.open.is_empty() || strokes.len() > MOST_STROKES {
        return Ok(with_them);
    }
    let exploded: Vec<Stroke> = strokes.iter().flat_map(|stroke| explode(stroke)).collect();
    let (mut search, mut found) = (Search::new(&exploded, sketch), Vec::new());
    for _ in 0..ROUNDS {
        let left = (0..exploded.len()).filter(|index| !search.dropped.contains(index));
        let more: Vec<_> = left.filter_map(|index| search.dimension_along(index)).collect();
        if more.is_empty() {
            break;
        }
        found.extend(more.iter().map(|members| members[0]));
        search.dropped.extend(more.concat());
    }
    if found.is_empty() {
        return Ok(with_them);
    }
    let findings_with_them = std::mem::replace(work.findings, before);
    let kept =
        exploded.iter().enumerate().filter(|(index, _)| !search.dropped.contains(index)).map(|(_, stroke)| stroke);
    let without = loops::trace(kept, work)?;
    let open = |traced: &Traced| traced.open.iter().map(Contour::length).sum::<f64>();
    if open(&without) >= open(&with_them) {
        *work.findings = findings_with_them;
        return Ok(with_them);
    }
    let area = |traced: &Traced| traced.loops.iter().map(|each| each.signed_area().abs()).sum::<f64>();
    let would_add_metal = (area(&with_them) - area(&without)).abs() > 1e-3 * area(&without);
    for index in found {
        work.findings.at(exploded[index].contour.segments[0].point_at(0.5), WarningKind::Dimension { would_add_metal });
    }
    Ok(without)
}

/// A dimension may be one polyline of three lines.
fn explode(stroke: &Stroke) -> Vec<Stroke> {
    let segments = &stroke.contour.segments;
    let size = if segments.len() == 3 && !stroke.contour.is_closed() { 1 } else { segments.len() };
    segments.chunks(size).map(|piece| Stroke { contour: Contour::new(piece.to_vec()), ..*stroke }).collect()
}

impl<'a> Search<'a> {
    fn new(strokes: &'a [Stroke], sketch: &'a Sketch) -> Self {
        let numbered = strokes.iter().enumerate().flat_map(|(index, stroke)| {
            stroke.contour.segments.iter().map(move |segment| ((index, *segment), segment.bounds()))
        });
        let reach = |caption: &Caption| Bounds::of([caption.at]).grown(2.5 * caption.height());
        Self {
            strokes,
            sketch,
            dropped: BTreeSet::new(),
            segments: BoxIndex::of(numbered.collect()),
            captions: BoxIndex::new(sketch.captions.iter().map(reach)),
            arrowheads: BoxIndex::new(sketch.arrowheads.iter().map(|&at| Bounds::of([at]))),
        }
    }

    fn lone_line(&self, stroke: usize) -> Option<Segment> {
        if let [line @ Segment::Line(_)] = self.strokes[stroke].contour.segments[..] { Some(line) } else { None }
    }

    fn near(&self, point: Point, reach: f64) -> impl Iterator<Item = (usize, Segment)> {
        let met = self.segments.meeting(Bounds::of([point]).grown(reach)).take(MOST_NEAR);
        met.filter(move |(stroke, segment)| !self.dropped.contains(stroke) && segment.distance_to(point) <= reach)
    }

    /// Its strokes, this one first, if this is the line of a dimension: between two extension lines, with its number or its arrows.
    fn dimension_along(&self, stroke: usize) -> Option<Vec<usize>> {
        let line = self.lone_line(stroke)?;
        let ways = [line, line.reversed()];
        let mut members = vec![stroke, self.extension_at(&ways[0])?, self.extension_at(&ways[1])?];
        let barbs = ways.map(|way| self.barbs_at(&way, stroke));
        let has_solid =
            |way: &Segment| self.arrowheads.meeting(Bounds::of([way.start()]).grown(arrow_reach(way))).next().is_some();
        let has_arrows = ways.iter().zip(&barbs).all(|(way, barbs)| !barbs.is_empty() || has_solid(way));
        members.extend(barbs.concat());
        (has_arrows || self.is_labelled(&line)).then_some(members)
    }

    /// The one line that stands square to `line` at its start, if it is no side of a contour.
    fn extension_at(&self, line: &Segment) -> Option<usize> {
        let is_square = |other: &Segment| other.tangent_at(0.5).dot(line.tangent_at(0.0)).abs() < 0.02;
        let square: Vec<_> = self.near(line.start(), TOUCH).filter(|(_, other)| is_square(other)).collect();
        let [(stroke, _)] = square[..] else { return None };
        let own = self.lone_line(stroke)?;
        let goes_on = |end: Point| {
            let meets = |other: &Segment| other.start().distance(end).min(other.end().distance(end)) <= TOUCH;
            self.near(end, TOUCH).filter(|(index, other)| *index != stroke && meets(other)).count() == 1
        };
        let mut far_ends = [own.start(), own.end()].into_iter().filter(|end| end.distance(line.start()) > TOUCH);
        (!far_ends.any(goes_on)).then_some(stroke)
    }

    /// The strokes of an arrowhead that points to the start of `line`.
    fn barbs_at(&self, line: &Segment, own: usize) -> Vec<usize> {
        let (tip, along, reach) = (line.start(), line.tangent_at(0.0), arrow_reach(line));
        let in_cone = |point: Point| {
            let offset = point - tip;
            offset.length() <= TOUCH || (offset.length() <= reach && offset.unit().dot(along).abs() > 0.8)
        };
        let ends =
            |stroke: usize| self.strokes[stroke].contour.segments.iter().flat_map(|each| [each.start(), each.end()]);
        let is_barb = |&stroke: &usize| {
            stroke != own && self.strokes[stroke].contour.as_circle().is_none() && ends(stroke).all(in_cone)
        };
        let barbs: Vec<_> = self.near(tip, reach).map(|(stroke, _)| stroke).filter(is_barb).collect();
        let spreads = |&stroke: &usize| {
            ends(stroke).any(|end| end.distance(tip) <= TOUCH)
                && ends(stroke).any(|end| (end - tip).cross(along).abs() > TOUCH)
        };
        if barbs.iter().any(spreads) { barbs } else { Vec::new() }
    }

    fn is_labelled(&self, line: &Segment) -> bool {
        let length = line.length() / self.sketch.scale;
        self.captions.meeting(line.bounds()).take(MOST_NEAR).map(|index| &self.sketch.captions[index]).any(|caption| {
            line.distance_to(caption.at) <= 2.5 * caption.height()
                && caption
                    .text
                    .as_deref()
                    .and_then(number_in)
                    .is_some_and(|(number, step)| (number - length).abs() <= 0.51 * step)
        })
    }
}

fn arrow_reach(line: &Segment) -> f64 {
    LONGEST_ARROW.min(line.length() / 3.0)
}

/// The number that a text begins with, and the step of its last digit.
fn number_in(text: &str) -> Option<(f64, f64)> {
    let text = text.trim_start_matches([' ', 'Ø', '(']).replace(',', ".");
    let digits = text.split(|letter: char| !letter.is_ascii_digit() && letter != '.').next()?;
    let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    Some((digits.parse().ok()?, 0.1_f64.powi(decimals.min(6) as i32)))
}
