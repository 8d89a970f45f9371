//! Holes whose colour may be a code for etching. There is no standard, so they are cut and only get a warning.

use super::{edge_index, place_on};
use crate::files::WarningKind;
use crate::files::drawing::findings::Findings;
use crate::files::drawing::sketch::Sketch;
use crate::geometry::Point;
use crate::job::{Drawing, ReadingRules, Role};
use std::collections::{BTreeMap, BTreeSet};

/// One colour for outlines and another for holes is usual. A second colour among the holes means something else.
pub(super) fn report(
    sketch: &Sketch,
    roles: &[Role],
    rules: &ReadingRules,
    parts: &[Drawing],
    findings: &mut Findings,
) {
    const REACH: f64 = 0.1;
    let cut_styles = sketch.styles.iter().zip(roles).filter(|(_, role)| **role == Role::Cut);
    let colours: BTreeSet<&str> = cut_styles.map(|(style, _)| style.colour.as_str()).collect();
    if !sketch.has_colour_code || colours.len() < 2 {
        return;
    }
    let outlines = edge_index(parts.iter().map(|part| &part.region.outline));
    let holes = edge_index(parts.iter().flat_map(|part| &part.region.holes));
    let (mut of_outlines, mut of_holes) = (BTreeSet::new(), BTreeMap::<&str, (usize, Point)>::new());
    for stroke in sketch.strokes.iter().filter(|stroke| roles[stroke.style] == Role::Cut) {
        let (colour, at) = (sketch.styles[stroke.style].colour.as_str(), place_on(&stroke.contour));
        if outlines.edge_distance(at, 2.0 * REACH) <= REACH {
            of_outlines.insert(colour);
        } else if holes.edge_distance(at, 2.0 * REACH) <= REACH {
            of_holes.entry(colour).or_insert((stroke.style, at));
        }
    }
    // Box generators draw outlines in black, holes in blue and what is etched in green.
    let is_usual = |colour: &str| colour == "blue" && of_outlines.contains("black") && !of_holes.contains_key("black");
    for (&colour, &(style, at)) in &of_holes {
        let is_odd = colour == "green" || (of_holes.len() > 1 && !is_usual(colour));
        if is_odd && !of_outlines.contains(colour) && !sketch.styles[style].is_told_to_cut(&rules.roles) {
            findings.at(at, WarningKind::ColourMayEtch { colour: colour.to_owned() });
        }
    }
}
