//! Contours that are too small or too close to another to be cut as they are drawn.

use super::hierarchy::Loop;
use super::place_on;
use crate::files::WarningKind;
use crate::files::drawing::findings::Findings;
use crate::geometry::{Contour, Region};

/// A usual beam is too wide for a contour that is smaller than this.
const SPECK: f64 = 0.25;
/// Metal that is narrower than this burns away.
const HAIR: f64 = 0.35;

/// Exact for a long strip.
fn strip_width(area: f64, perimeter: f64) -> f64 {
    2.0 * area / perimeter
}

/// Of what a closed contour goes round.
pub(super) fn mean_width(contour: &Contour) -> f64 {
    strip_width(contour.signed_area().abs(), contour.length())
}

/// Of the metal between an outline and its holes.
pub(super) fn mean_metal_width(region: &Region) -> f64 {
    strip_width(region.area(), region.contours().map(Contour::length).sum())
}

pub(super) fn specks(loops: &[Loop], findings: &mut Findings) -> Vec<bool> {
    // Where all is tiny, the unit is at fault.
    let most = loops.iter().map(|each| each.bounds.longer_side() / 20.0).fold(0.0, f64::max).min(SPECK);
    let mut is_speck = vec![false; loops.len()];
    for (place, each) in loops.iter().enumerate() {
        let size = each.bounds.longer_side();
        if size < most {
            is_speck[place] = true;
            findings.at(each.bounds.centre(), WarningKind::TinyContour { size });
        }
    }
    is_speck
}

/// Of two loops that run a hair apart, the one on the side of the scrap: it is the other, offset for a kerf.
pub(super) fn offset_copies(loops: &[Loop], findings: &mut Findings) -> Vec<bool> {
    let mut is_dropped = vec![false; loops.len()];
    // How many of each loop and those round it are dropped.
    let mut dropped_round = vec![0; loops.len()];
    for (place, outer) in loops.iter().enumerate() {
        let before = outer.parent.map_or(0, |parent| dropped_round[parent]);
        if let ([only], false) = (&outer.children[..], is_dropped[place]) {
            let (inner, is_hole) = (&loops[*only], (outer.depth - before) % 2 == 1);
            let gap = (outer.area - inner.area) / f64::midpoint(outer.contour.length(), inner.contour.length());
            // In a drawing with no other copies, two circles in a hole are a thread or a chamfer.
            let is_thread = is_hole && before == 0 && outer.contour.as_circle().is_some();
            if gap < HAIR
                && inner.bounds.grown(2.0 * HAIR).covers(&outer.bounds)
                && outer.bounds.longer_side() > 10.0 * HAIR
                && !is_thread
            {
                is_dropped[if is_hole { *only } else { place }] = true;
                findings.at(place_on(&outer.contour), WarningKind::DoubledContour { gap });
            }
        }
        dropped_round[place] = before + usize::from(is_dropped[place]);
    }
    is_dropped
}

/// Arrowheads and the letters of captions beside a much larger part, and the islands of letters cut out of one.
pub(super) fn scraps(loops: &[Loop], is_wanted: impl Fn(&Loop) -> bool, findings: &mut Findings) -> Vec<bool> {
    const ARROWHEAD: f64 = 5.0;
    const LETTER: f64 = 20.0;
    const LETTER_STROKE: f64 = 1.2;
    let largest = loops.iter().map(|each| each.bounds.longer_side()).fold(0.0, f64::max);
    let mut is_scrap = vec![false; loops.len()];
    for (place, each) in loops.iter().enumerate() {
        let size = each.bounds.longer_side();
        let width = || {
            let holes = || each.children.iter().map(|&child| &loops[child]);
            let length = each.contour.length() + holes().map(|hole| hole.contour.length()).sum::<f64>();
            strip_width(each.area - holes().map(|hole| hole.area).sum::<f64>(), length)
        };
        let is_letter = || size < LETTER && width() < LETTER_STROKE && each.contour.as_circle().is_none();
        if let Some(parent) = each.parent {
            is_scrap[place] = is_scrap[parent];
            // Circles within a hole are left to the search for countersinks.
            let is_island = !each.is_hole() && each.children.is_empty() && each.contour.as_circle().is_none();
            let is_in_letter = size < ARROWHEAD || (size < LETTER && loops[parent].bounds.longer_side() < 4.0 * size);
            if is_island && is_in_letter && largest >= 4.0 * size.max(ARROWHEAD) && !is_scrap[place] {
                is_scrap[place] = true;
                findings.at(place_on(&each.contour), WarningKind::TinyIsland { size });
            }
        } else if largest >= 4.0 * size.max(ARROWHEAD) && (size < ARROWHEAD || is_letter()) && !is_wanted(each) {
            is_scrap[place] = true;
            findings.at(place_on(&each.contour), WarningKind::TinyPart { size });
        }
    }
    is_scrap
}

pub(super) fn report_thin(region: &Region, findings: &mut Findings) {
    let width = mean_metal_width(region);
    if width < 2.0 * HAIR && region.bounds().longer_side() > 10.0 {
        findings.at(place_on(&region.outline), WarningKind::HairThin { width });
    }
}
