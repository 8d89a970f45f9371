//! Text that was exploded into strokes or into the outlines of its letters.

use super::figures::{DimensionFigures, Figure};
use super::sheet::{DrawingSheet, Sign};
use crate::files::WarningKind;
use crate::files::drawing::findings::Findings;
use crate::geometry::{Bounds, BoxIndex, DisjointSets};
use crate::job::Pick;
use std::collections::BTreeMap;

/// Small shapes of one pen that stand together as letters do.
pub(super) struct Word {
    /// Numbers of the sheet's lines.
    pub(super) lines: Vec<usize>,
    pub(super) pen: usize,
    pub(super) bounds: Bounds,
    pub(super) height: f64,
}

/// Lines of one pen that are joined end to end.
struct Glyph {
    lines: Vec<usize>,
    pen: usize,
    bounds: Bounds,
    length: f64,
    /// Whether the figure is bent and stays open, or it is closed and thin.
    is_like_a_letter: bool,
}

pub(super) fn find(sheet: &DrawingSheet, figures: &DimensionFigures) -> Vec<Word> {
    /// Of a letter's size: the widest gap to the next.
    const GAP: f64 = 0.6;
    const MOST_NEIGHBOURS: usize = 64;
    let glyphs = glyphs(sheet, figures);
    let (index, mut rows) = (BoxIndex::new(glyphs.iter().map(|glyph| glyph.bounds)), DisjointSets::new(glyphs.len()));
    for (number, glyph) in
        glyphs.iter().enumerate().filter(|(_, glyph)| glyph.is_like_a_letter || glyph.lines.len() > 4)
    {
        let size = glyph.bounds.longer_side();
        for other in index.meeting(glyph.bounds.grown(GAP * size)).take(MOST_NEIGHBOURS) {
            let ratio = glyphs[other].bounds.longer_side() / size;
            let least = if glyphs[other].is_like_a_letter { 0.5 } else { 0.0 };
            if glyphs[other].pen == glyph.pen && (least..1.35).contains(&ratio) {
                rows.join(number, other);
            }
        }
    }
    let mut words = Vec::new();
    for row in rows.sets() {
        let row: Vec<&Glyph> = row.into_iter().map(|number| &glyphs[number]).collect();
        // Three or more of one shape are a pattern of holes.
        let is_pattern = row.len() > 2 && row.iter().all(|glyph| (glyph.length / row[0].length - 1.0).abs() < 0.01);
        if !is_pattern && row.iter().any(|glyph| glyph.is_like_a_letter) {
            words.push(Word {
                lines: row.iter().flat_map(|glyph| &glyph.lines).copied().collect(),
                pen: row[0].pen,
                bounds: row.iter().map(|glyph| glyph.bounds).fold(Bounds::EMPTY, Bounds::union),
                height: row.iter().map(|glyph| glyph.bounds.longer_side()).fold(0.0, f64::max),
            });
        }
    }
    words
}

/// The small shapes that are not yet recognised, but for circles.
fn glyphs(sheet: &DrawingSheet, figures: &DimensionFigures) -> Vec<Glyph> {
    let mut joined = DisjointSets::new(sheet.lines.len());
    for (number, line) in sheet.lines.iter().enumerate().filter(|(_, line)| line.sign.is_none()) {
        for other in line.ends().into_iter().flat_map(|end| sheet.ending_at(end)) {
            if sheet.lines[other].sign.is_none() && sheet.lines[other].pen == line.pen {
                joined.join(number, other);
            }
        }
    }
    let mut glyphs = Vec::new();
    for lines in joined.sets() {
        let first = &sheet.lines[lines[0]];
        let members = || lines.iter().map(|&line| &sheet.lines[line]);
        let bounds = members().map(|line| line.segment.bounds()).fold(Bounds::EMPTY, Bounds::union);
        let figure = first.figure.map(|figure| &figures.all[figure]);
        if first.sign.is_some() || bounds.longer_side() > sheet.symbol_size || figure.is_some_and(Figure::is_circle) {
            continue;
        }
        let is_like_a_letter = match figure {
            Some(figure) if members().all(|line| line.figure.is_some()) => lines.len() > 5 && is_thin(figure, figures),
            _ => {
                let is_straight = first.direction().is_some_and(|axis| members().all(|line| line.is_along(axis)));
                !is_straight && members().any(|line| line.stays_open)
            }
        };
        let length = members().map(|line| line.segment.length()).sum();
        glyphs.push(Glyph { pen: first.pen, bounds, length, is_like_a_letter, lines });
    }
    glyphs
}

/// Whether the outline of a letter could be this: narrow everywhere, with its counters, and no plain bar.
fn is_thin(figure: &Figure, figures: &DimensionFigures) -> bool {
    let counters = || figures.kept(&figure.inner);
    let area = figure.area - counters().map(|counter| counter.area).sum::<f64>();
    let length = figure.contour.length() + counters().map(|counter| counter.contour.length()).sum::<f64>();
    counters().count() <= 2
        && area < 0.65 * figure.bounds.area()
        && 2.0 * area / length < 0.17 * figure.bounds.longer_side()
}

/// Takes the words of each pen that has written some beside the parts. Small shapes only on a part may be its holes.
pub(super) fn take(
    words: &[Word],
    main: usize,
    sheet: &mut DrawingSheet,
    figures: &mut DimensionFigures,
    doubts: &mut Findings,
) {
    let least_part = 0.2 * figures.all[main].area;
    let is_on_metal = |word: &Word| {
        let is_part = |figure: &Figure| figure.area > least_part && !figure.is_taken;
        figures.around(word.bounds.centre()).any(is_part)
    };
    let on_metal: Vec<bool> = words.iter().map(is_on_metal).collect();
    let mut tallest: BTreeMap<usize, f64> = BTreeMap::new();
    for (word, _) in words.iter().zip(&on_metal).filter(|(_, is_on_metal)| !**is_on_metal) {
        let height = tallest.entry(word.pen).or_default();
        *height = height.max(word.height);
    }
    for (word, is_on_metal) in words.iter().zip(on_metal) {
        let Some(&tallest) = tallest.get(&word.pen) else { continue };
        let closed: Vec<usize> = word.lines.iter().filter_map(|&line| sheet.lines[line].figure).collect();
        let is_in_doubt = is_on_metal && word.pen == figures.all[main].pen;
        if closed.iter().any(|&figure| figure == main || figures.all[figure].is_told_to_cut)
            || (is_in_doubt && word.height > 2.0 * tallest)
        {
            continue;
        }
        for figure in closed {
            figures.all[figure].is_taken = true;
        }
        for &line in &word.lines {
            sheet.take(line, Sign::Letter);
        }
        if is_in_doubt {
            let lines = Pick::Within(word.bounds.grown(0.01 * word.height));
            doubts.at(word.bounds.centre(), WarningKind::TakenForAnnotation { what: "lettering", lines });
        }
    }
}
