//! Lays entities and the blocks that they insert flat on a sketch.

use super::document::Document;
use super::entity::{Colour, Entity, Insert, Look, Primitive, Shape};
use super::names::Name;
use super::space::{Frame, Vector};
use crate::files::drawing::curves::{Conic, Spline};
use crate::files::drawing::sketch::{NAMED_COLOURS, Sketch, Style, colour_name};
use crate::files::{Cause, Place, WarningKind};
use crate::geometry::Segment;
use std::collections::HashMap;

/// Line types that are dashed by custom, for files that do not define them.
const DASHED_NAMES: [&str; 8] = ["center", "centre", "hidden", "dash", "phantom", "dot", "divide", "acad_iso"];
/// Millimetres by which one piece may rise out of the plane.
const FLATNESS: f64 = 0.1;

/// What an entity takes from the inserts round it.
#[derive(Clone, Copy)]
struct Surroundings {
    sketch_from_block: Frame,
    look: Look,
    is_frozen: bool,
}

struct Expansion<'a> {
    document: &'a Document,
    sketch: Sketch,
    styles: HashMap<(Look, bool), usize>,
    is_flat: bool,
}

/// `view` takes the file's coordinates to millimetres in the plane.
pub(super) fn expand(document: &Document, view: Frame, unit: &'static str) -> Result<Sketch, Cause> {
    let mut expansion = Expansion { document, sketch: Sketch::new(unit), styles: HashMap::new(), is_flat: true };
    let look = Look { layer: Name::LAYER_ZERO, line_type: Name::CONTINUOUS, colour: Colour::ByBlock };
    let top = Surroundings { sketch_from_block: view, look, is_frozen: false };
    let has_model = document.entities.iter().any(|entity| !entity.is_in_paper_space);
    for entity in &document.entities {
        if entity.is_in_paper_space && has_model {
            expansion.skip(entity, &view, "an entity in paper space");
        } else {
            expansion.add(entity, &top)?;
        }
    }
    if !expansion.is_flat {
        expansion.sketch.findings.of_file(WarningKind::NotFlat);
    }
    Ok(expansion.sketch)
}

impl Expansion<'_> {
    fn add(&mut self, entity: &Entity, around: &Surroundings) -> Result<(), Cause> {
        let frame = &around.sketch_from_block;
        let look = self.resolved(entity.look, around.look);
        let layer = self.document.layers.get(&look.layer);
        let is_frozen = around.is_frozen || layer.is_some_and(|layer| layer.is_frozen);
        let is_hidden = is_frozen || layer.is_some_and(|layer| layer.is_off);
        match &entity.shape {
            _ if entity.is_invisible => self.skip(entity, frame, "an invisible entity"),
            Shape::Curve(pieces) | Shape::Polyline(pieces) => {
                let mut segments = Vec::with_capacity(pieces.len());
                for piece in pieces {
                    self.flatten(piece, frame, &mut segments)?;
                }
                let style = self.style(look, is_hidden);
                self.sketch.add(style, segments, matches!(entity.shape, Shape::Polyline(_)))?;
            }
            Shape::Insert(insert) => self.insert(insert, &Surroundings { look, is_frozen, ..*around })?,
            Shape::Annotation { kind, at } => {
                if let ("TEXT" | "MTEXT" | "ATTRIB" | "ATTDEF", Some(at)) = (*kind, at) {
                    self.sketch.texts.push(frame.point(*at).flat());
                }
                self.skip(entity, frame, kind);
            }
            Shape::Unreadable { kind, .. } if is_hidden => self.skip(entity, frame, kind),
            Shape::Unreadable { kind, .. } => {
                self.sketch.findings.add(place(entity, frame), WarningKind::Unreadable(kind.to_string()));
            }
        }
        Ok(())
    }

    fn skip(&mut self, entity: &Entity, frame: &Frame, what: &str) {
        self.sketch.findings.add(place(entity, frame), WarningKind::Annotation(what.to_owned()));
    }

    fn insert(&mut self, insert: &Insert, around: &Surroundings) -> Result<(), Cause> {
        let document = self.document;
        let Some(block) = document.blocks.get(&insert.block).filter(|block| !block.entities.is_empty()) else {
            let what = format!("the missing or empty block \"{}\"", document.names.text(insert.block));
            let at = around.sketch_from_block.point(insert.frame.origin).flat();
            self.sketch.findings.at(at, WarningKind::Unreadable(what));
            return Ok(());
        };
        let [(columns, column_step), (rows, row_step)] = insert.array;
        let first = insert.frame.origin - insert.frame.direction(block.base);
        for copy in 0..rows * columns {
            let origin = first + column_step * (copy % columns) as f64 + row_step * (copy / columns) as f64;
            let sketch_from_block = Frame { origin, ..insert.frame }.then(&around.sketch_from_block);
            let inside = Surroundings { sketch_from_block, ..*around };
            block.entities.iter().try_for_each(|entity| self.add(entity, &inside))?;
        }
        Ok(())
    }

    fn flatten(&mut self, piece: &Primitive, frame: &Frame, segments: &mut Vec<Segment>) -> Result<(), Cause> {
        let budget = &mut self.sketch.curve_points;
        let rise = match piece {
            Primitive::Line(from, to) => {
                let (from, to) = (frame.point(*from), frame.point(*to));
                segments.push(Segment::line(from.flat(), to.flat()));
                (to.z - from.z).abs()
            }
            Primitive::Conic(conic) => {
                let (centre, major, minor) =
                    (frame.point(conic.centre), frame.direction(conic.major), frame.direction(conic.minor));
                let flat = Conic {
                    centre: centre.flat(),
                    major: major.flat(),
                    minor: minor.flat(),
                    start: conic.start,
                    sweep: conic.sweep,
                };
                segments.extend(flat.segments(budget)?);
                major.z.hypot(minor.z) * conic.sweep.abs().min(1.0)
            }
            Primitive::Spline(spline) => {
                let controls: Vec<_> =
                    spline.controls.iter().map(|&(point, weight)| (frame.point(point).flat(), weight)).collect();
                segments.extend(
                    Spline { degree: spline.degree, controls: &controls, knots: &spline.knots }.segments(budget)?,
                );
                let rises =
                    spline.controls.iter().map(|(point, _)| frame.direction(*point - spline.controls[0].0).z.abs());
                rises.fold(0.0, f64::max)
            }
        };
        self.is_flat &= rise <= FLATNESS;
        Ok(())
    }

    /// With what is left to the layer or to the block filled in.
    fn resolved(&self, own: Look, insert: Look) -> Look {
        let layer = if own.layer == Name::LAYER_ZERO { insert.layer } else { own.layer };
        let of_layer = self.document.layers.get(&layer).map(|layer| layer.look);
        let line_type = match own.line_type {
            Name::BY_LAYER => of_layer.map_or(Name::CONTINUOUS, |look| look.line_type),
            Name::BY_BLOCK => insert.line_type,
            named => named,
        };
        let colour = match own.colour {
            Colour::ByLayer => of_layer.map_or(Colour::ByLayer, |look| look.colour),
            Colour::ByBlock => insert.colour,
            given => given,
        };
        Look { layer, line_type, colour }
    }

    fn style(&mut self, look: Look, is_hidden: bool) -> usize {
        let document = self.document;
        *self.styles.entry((look, is_hidden)).or_insert_with(|| {
            let line_type = document.names.text(look.line_type).to_owned();
            let is_dashed = document.dashed_line_types.contains(&look.line_type)
                || DASHED_NAMES.iter().any(|name| line_type.to_lowercase().starts_with(name));
            let colour = match look.colour {
                Colour::Rgb(rgb) => colour_name(rgb),
                Colour::Number(number @ 1..=7) => NAMED_COLOURS[usize::from(number) - 1].0.to_owned(),
                Colour::Number(number) => number.to_string(),
                Colour::ByLayer | Colour::ByBlock => colour_name([0; 3]),
            };
            let layer = document.names.text(look.layer).to_owned();
            self.sketch.style_number(Style { layer, colour, line_type, is_dashed, is_hidden })
        })
    }
}

fn place(entity: &Entity, frame: &Frame) -> Place {
    let at: Option<Vector> = match &entity.shape {
        Shape::Curve(pieces) | Shape::Polyline(pieces) => pieces.first().map(|piece| match piece {
            Primitive::Line(start, _) => *start,
            Primitive::Conic(conic) => conic.centre,
            Primitive::Spline(spline) => spline.controls[0].0,
        }),
        Shape::Insert(insert) => Some(insert.frame.origin),
        Shape::Annotation { at, .. } | Shape::Unreadable { at, .. } => *at,
    };
    at.map(|at| frame.point(at).flat()).filter(|point| point.is_finite()).map_or(Place::WholeFile, Place::Point)
}
