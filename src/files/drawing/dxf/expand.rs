//! Lays entities and the blocks that they insert flat on a sketch.

use super::dimension::Dimension;
use super::document::DxfDocument;
use super::entity::{Colour, Entity, Insert, Look, Shape, Weight};
use super::hatch::{Hatch, Islands};
use super::names::Name;
use super::plane::{FLATNESS, Relief};
use super::primitive::Primitive;
use super::space::{Frame, Vector};
use super::unswept::{self, UnsweptArc};
use crate::files::drawing::caption::Caption;
use crate::files::drawing::clipping::Unclipped;
use crate::files::drawing::curves::{Conic, Spline};
use crate::files::drawing::dimension::Measure;
use crate::files::drawing::fills;
use crate::files::drawing::sketch::{self, Ink, NAMED_COLOURS, Sketch, Style, colour_name};
use crate::files::limits::{self, Budget};
use crate::files::{Cause, Place, WarningKind};
use crate::geometry::{Contour, Segment};
use std::collections::HashMap;

/// Line types that are dashed by custom, for files that do not define them.
const DASHED_NAMES: [&str; 8] = ["center", "centre", "hidden", "dash", "phantom", "dot", "divide", "acad_iso"];

/// What an entity takes from the inserts round it.
#[derive(Clone, Copy)]
struct Surroundings {
    sketch_from_block: Frame,
    look: Look,
    is_frozen: bool,
}

struct Expansion<'a> {
    document: &'a DxfDocument,
    sketch: Sketch,
    styles: HashMap<(Look, bool, Ink), usize>,
    is_flat: bool,
    relief: Relief,
    clipping: Budget,
    unswept: Vec<UnsweptArc>,
}

/// `view` takes the file's coordinates to millimetres in the plane.
pub(super) fn expand(document: &DxfDocument, view: Frame, sketch: Sketch) -> Result<(Sketch, Relief), Cause> {
    let mut expansion = Expansion {
        document,
        sketch,
        styles: HashMap::new(),
        is_flat: true,
        relief: Relief::default(),
        clipping: Budget::new(limits::NEAR_PAIRS),
        unswept: Vec::new(),
    };
    let look =
        Look { layer: Name::LAYER_ZERO, line_type: Name::CONTINUOUS, colour: Colour::ByBlock, weight: Weight::Default };
    let top = Surroundings { sketch_from_block: view, look, is_frozen: false };
    let has_model = document.entities.iter().any(|entity| !entity.is_in_paper_space);
    for entity in &document.entities {
        if entity.is_in_paper_space && has_model {
            expansion.skip(entity, &view, "an entity in paper space");
        } else {
            expansion.add(entity, &top)?;
        }
    }
    unswept::add(expansion.unswept, &mut expansion.sketch)?;
    if !expansion.is_flat {
        expansion.sketch.findings.of_file(WarningKind::NotFlat);
    }
    Ok((expansion.sketch, expansion.relief))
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
                let segments = self.flattened(pieces, frame)?;
                let style = self.style(look, is_hidden, Ink::Line);
                self.sketch.add(style, segments, matches!(entity.shape, Shape::Polyline(_)))?;
            }
            Shape::UnsweptArc(_) if is_hidden => self.skip(entity, frame, "ARC"),
            Shape::UnsweptArc(pieces) => {
                let (circle, style) = (self.flattened(pieces, frame)?, self.style(look, is_hidden, Ink::Line));
                self.unswept.push(UnsweptArc { style, circle });
            }
            Shape::Insert(insert) => self.insert(insert, &Surroundings { look, is_frozen, ..*around })?,
            Shape::Text(text) => {
                let (at, axes) = (frame.point(text.at).flat(), text.axes.map(|axis| frame.direction(axis).flat()));
                let (style, what) = (self.style(look, is_hidden, Ink::Lettering), text.kind.clone());
                if at.is_finite() {
                    self.sketch.captions.push(Caption {
                        style,
                        what,
                        text: Some(text.text.clone()),
                        at,
                        axes,
                        setting: text.setting,
                    });
                }
            }
            Shape::Hatch(hatch) => {
                let style = self.style(look, is_hidden, Ink::Hatch { is_solid: hatch.is_solid });
                if self.hatch(hatch, frame, style).is_err() {
                    self.skip(entity, frame, "HATCH");
                }
            }
            Shape::Dimension(dimension) => {
                if !is_hidden {
                    self.dimension(dimension, look, frame);
                }
                self.skip(entity, frame, "DIMENSION");
            }
            Shape::Triangle(corners) => {
                self.sketch.solid_triangles.push(corners.map(|corner| frame.point(corner).flat()));
                self.skip(entity, frame, "SOLID");
            }
            Shape::Annotation { kind, .. } => self.skip(entity, frame, kind),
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

    fn dimension(&mut self, dimension: &Dimension, look: Look, frame: &Frame) {
        let (at, ends) = (frame.point(dimension.at).flat(), dimension.ends.map(|end| frame.point(end).flat()));
        let drawn = frame.direction(dimension.span).length();
        if !at.is_finite() || !drawn.is_finite() || !ends.iter().all(|end| end.is_finite()) {
            return;
        }
        let style = self.style(look, false, Ink::Lettering);
        self.sketch.dimensions.push(sketch::Dimension { style, at, ends });
        let factor = self.document.length_factors.get(&dimension.style).copied().unwrap_or(1.0);
        self.sketch.measures.extend(dimension.stated(factor).map(|stated| Measure { at, drawn, stated }));
    }

    fn insert(&mut self, insert: &Insert, around: &Surroundings) -> Result<(), Cause> {
        let document = self.document;
        let (name, at) =
            (document.names.text(insert.block), around.sketch_from_block.point(insert.frame.origin).flat());
        let Some(block) = document.blocks.get(&insert.block).filter(|block| !block.is_external) else {
            self.sketch.findings.at(at, WarningKind::Unreadable(format!("the missing block \"{name}\"")));
            return Ok(());
        };
        if block.entities.is_empty() {
            self.sketch.findings.at(at, WarningKind::Annotation(format!("the empty block \"{name}\"")));
        }
        let [(columns, column_step), (rows, row_step)] = insert.array;
        let first = insert.frame.origin - insert.frame.direction(block.base);
        let before = Unclipped::all_of(&self.sketch);
        for copy in 0..rows * columns {
            let shift = column_step * (copy % columns) as f64 + row_step * (copy / columns) as f64;
            let sketch_from_block = Frame { origin: shift, ..Frame::WORLD }.then(&around.sketch_from_block);
            let beside = Surroundings { sketch_from_block, ..*around };
            insert.attributes.iter().try_for_each(|attribute| self.add(attribute, &beside))?;
            let sketch_from_block = Frame { origin: first + shift, ..insert.frame }.then(&around.sketch_from_block);
            let inside = Surroundings { sketch_from_block, ..*around };
            block.entities.iter().try_for_each(|entity| self.add(entity, &inside))?;
        }
        if let Some(boundary) = insert.dictionary.and_then(|dictionary| document.clips.boundary(dictionary)) {
            let sketch_from_block = Frame { origin: first, ..insert.frame }.then(&around.sketch_from_block);
            let corners = boundary.iter().map(|&corner| sketch_from_block.point(corner).flat()).collect();
            before.clip_the_rest(&mut self.sketch, corners, &mut self.clipping)?;
            self.sketch.findings.at(at, WarningKind::Annotation(format!("what is clipped off block \"{name}\"")));
        }
        Ok(())
    }

    fn hatch(&mut self, hatch: &Hatch, frame: &Frame, style: usize) -> Result<(), Cause> {
        let mut lines =
            hatch.boundaries.iter().map(|pieces| self.flattened(pieces, frame)).collect::<Result<Vec<_>, _>>()?;
        if hatch.islands != Islands::All && lines.len() > 1 {
            // All wound the same way, they wind round a point once for each that it lies within.
            let contours: Vec<_> = lines.into_iter().map(|line| Contour::new(line).wound(true)).collect();
            lines = fills::edges(&contours, |depth| depth == 1 || (depth > 1 && hatch.islands == Islands::None))?.lines;
        }
        lines.into_iter().try_for_each(|line| self.sketch.add(style, line, false))
    }

    fn flattened(&mut self, pieces: &[Primitive], frame: &Frame) -> Result<Vec<Segment>, Cause> {
        let mut segments = Vec::with_capacity(pieces.len());
        pieces.iter().try_for_each(|piece| self.flatten(piece, frame, &mut segments))?;
        Ok(segments)
    }

    fn flatten(&mut self, piece: &Primitive, frame: &Frame, segments: &mut Vec<Segment>) -> Result<(), Cause> {
        let budget = &mut self.sketch.curve_points;
        let rise = match piece {
            Primitive::Line(from, to) | Primitive::Chord(from, to) => {
                let (from, to) = (frame.point(*from), frame.point(*to));
                if matches!(piece, Primitive::Chord(..)) && (to - from).length() > FLATNESS {
                    self.sketch.findings.at(from.flat(), WarningKind::BadBulge);
                }
                for point in [from, to] {
                    self.relief.add(point);
                }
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
                for turn in [0.0, 0.3, 0.6].map(|share| conic.start + share * conic.sweep) {
                    self.relief.add(centre + major * turn.cos() + minor * turn.sin());
                }
                major.z.hypot(minor.z) * conic.sweep.abs().min(1.0)
            }
            Primitive::Spline(spline) => {
                let controls: Vec<_> =
                    spline.controls.iter().map(|&(point, weight)| (frame.point(point).flat(), weight)).collect();
                segments.extend(
                    Spline { degree: spline.degree, controls: &controls, knots: &spline.knots }.segments(budget)?,
                );
                for (point, _) in spline.controls.iter() {
                    self.relief.add(frame.point(*point));
                }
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
        let weight = match own.weight {
            Weight::ByLayer => of_layer.map_or(Weight::Default, |look| look.weight),
            Weight::ByBlock => insert.weight,
            given => given,
        };
        Look { layer, line_type, colour, weight }
    }

    fn style(&mut self, look: Look, is_hidden: bool, ink: Ink) -> usize {
        let document = self.document;
        *self.styles.entry((look, is_hidden, ink)).or_insert_with(|| {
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
            let is_unplotted = document.layers.get(&look.layer).is_some_and(|layer| layer.is_unplotted);
            let weight = if let Weight::Hundredths(weight) = look.weight { Some(weight) } else { None };
            let style =
                Style { layer, colour, line_type, is_dashed, weight, is_hidden, is_unplotted, ..Style::default() };
            self.sketch.style_number(style.inked(ink))
        })
    }
}

fn place(entity: &Entity, frame: &Frame) -> Place {
    let at: Option<Vector> = match &entity.shape {
        Shape::Curve(pieces) | Shape::Polyline(pieces) | Shape::UnsweptArc(pieces) => {
            pieces.first().map(|piece| match piece {
                Primitive::Line(start, _) | Primitive::Chord(start, _) => *start,
                Primitive::Conic(conic) => conic.centre,
                Primitive::Spline(spline) => spline.controls[0].0,
            })
        }
        Shape::Insert(insert) => Some(insert.frame.origin),
        Shape::Text(text) => Some(text.at),
        Shape::Dimension(dimension) => Some(dimension.at),
        Shape::Triangle(corners) => Some(corners[0]),
        Shape::Hatch(_) => None,
        Shape::Annotation { at, .. } | Shape::Unreadable { at, .. } => *at,
    };
    at.map(|at| frame.point(at).flat()).filter(|point| point.is_finite()).map_or(Place::WholeFile, Place::Point)
}
