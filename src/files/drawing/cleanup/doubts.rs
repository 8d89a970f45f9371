//! Closed contours that a guess has kept from being cut, though they look meant for it.

use super::{Work, edge_index, lies_along, loops, place_on};
use crate::files::WarningKind;
use crate::files::drawing::findings::Findings;
use crate::files::drawing::layer_names;
use crate::files::drawing::sketch::{Ink, Sketch, Stroke, Style};
use crate::geometry::{BoxIndex, Contour, Segment};
use crate::job::{Attribute, Drawing, ReadingRules, Role};
use std::cell::LazyCell;
use std::collections::BTreeMap;

/// Smaller letters beside a part are a note.
const LARGEST_NOTE: f64 = 15.0;
/// Smaller solid hatches are arrowheads and dots.
const LARGEST_DOT: f64 = 5.0;
/// No more lines than these are traced for a doubt.
const MOST_SEGMENTS: usize = 200_000;

pub(super) fn report(
    sketch: &Sketch,
    roles: &[Role],
    rules: &ReadingRules,
    parts: &[Drawing],
    findings: &mut Findings,
) {
    let is_left_out = |(style, role): (&Style, &Role)| {
        !matches!(role, Role::Cut | Role::Slit)
            && !matches!(style.ink, Ink::Lettering | Ink::Annotation)
            && style.is_guessed(&rules.roles)
    };
    let is_left_out: Vec<bool> = sketch.styles.iter().zip(roles).map(is_left_out).collect();
    let mut by_style: BTreeMap<usize, Vec<&Stroke>> = BTreeMap::new();
    for stroke in sketch.strokes.iter().filter(|stroke| is_left_out[stroke.style]) {
        by_style.entry(stroke.style).or_default().push(stroke);
    }
    if parts.is_empty()
        || by_style.values().flatten().map(|stroke| stroke.contour.segments.len()).sum::<usize>() > MOST_SEGMENTS
    {
        return;
    }
    let index = LazyCell::new(|| BoxIndex::new(parts.iter().map(|part| part.region.bounds())));
    let lines = sketch.strokes.iter().filter(|stroke| sketch.ink(stroke) == Ink::Line);
    let drawn = LazyCell::new(|| edge_index(lines.map(|stroke| &stroke.contour)));
    let has_annotation = sketch.styles.iter().any(|style| style.ink == Ink::Annotation);
    let has_plain_parts = parts.iter().any(|part| part.region.holes.is_empty());
    let is_on_part =
        |contour: &Contour| index.meeting(contour.bounds()).any(|part| parts[part].region.contains(place_on(contour)));
    for (style, strokes) in by_style {
        let (role, style) = (roles[style], &sketch.styles[style]);
        let contours = LazyCell::new(|| {
            let traced = loops::trace(strokes.iter().copied(), &mut Work::new(rules, &mut Findings::default()));
            traced.map(|traced| traced.loops).unwrap_or_default()
        });
        let is_seen = role == Role::Ignore && !style.is_hidden && !style.is_unplotted;
        let named = layer_names::role(&style.layer);
        let (suspect, attribute) = match style.ink {
            Ink::Line if is_seen && layer_names::is_text(&style.layer) => (
                contours.iter().find(|each| each.bounds().height() > LARGEST_NOTE || is_on_part(each)),
                Attribute::Layer,
            ),
            Ink::Line if role == Role::Show && !style.is_dashed && layer_names::is_bend(&style.layer) => {
                let is_cutout = |each: &&Contour| is_like_a_relief(each) && is_on_part(each);
                (contours.iter().find(is_cutout), Attribute::Layer)
            }
            Ink::Hatch { is_solid: true } if is_seen && named.is_none_or(|named| named == Role::Cut) => {
                let is_arrowhead = |each: &Contour| each.segments.len() == 3 && has_annotation;
                let is_undrawn = |each: &Contour| {
                    !is_arrowhead(each) && !each.segments.iter().any(|side| lies_along(side, &drawn, 0.1))
                };
                (
                    contours.iter().find(|each| each.bounds().longer_side() > LARGEST_DOT && is_undrawn(each)),
                    Attribute::LineType,
                )
            }
            _ => (None, Attribute::Layer),
        };
        if let Some(contour) = suspect {
            let (lines, name) = (style.description(), style.value(attribute).to_owned());
            findings.at(place_on(contour), WarningKind::ClosedNotCut { lines, attribute, name });
        } else if has_plain_parts && !matches!(style.ink, Ink::Hatch { .. }) {
            // Sheets and title blocks go round parts as a rule, so there only discs give a doubt.
            let is_furniture = layer_names::is_sheet(&style.layer) || named == Some(Role::Ignore);
            let could_be_hole = |part: &Drawing| {
                part.region.holes.is_empty() && (!is_furniture || part.region.outline.as_circle().is_some())
            };
            for contour in contours.iter() {
                let inside = contour.bounds().grown(-0.5);
                let is_within = |part: &&Drawing| {
                    inside.covers(&part.region.bounds()) && contour.contains(place_on(&part.region.outline))
                };
                let within: Vec<_> = index.meeting(inside).map(|part| &parts[part]).filter(is_within).collect();
                if !within.is_empty() && within.iter().all(|part| could_be_hole(part)) {
                    findings.at(
                        place_on(contour),
                        WarningKind::OutlineNotCut { lines: style.description(), count: within.len() },
                    );
                }
            }
        }
    }
}

/// Bend lines also close, but only into long strips and large panels with straight sides.
fn is_like_a_relief(contour: &Contour) -> bool {
    const LARGEST: f64 = 30.0;
    contour.bounds().longer_side() <= LARGEST || contour.segments.iter().any(|side| matches!(side, Segment::Arc(_)))
}
