use super::sketch::{Ink, Sketch};
use crate::geometry::{Contour, Point, Region, Segment};
use crate::job::{Attribute, Role};
use std::collections::BTreeMap;
use std::sync::Arc;

/// A file as it was drawn, with what was made of it.
pub(crate) struct Picture {
    pub(crate) sketch: Sketch,
    /// Of each of the sketch's styles.
    pub(crate) roles: Vec<Role>,
    pub(crate) regions: Vec<Arc<Region>>,
    pub(crate) open_chains: Vec<Contour>,
}

/// The lines of one layer, colour or line type.
pub(crate) struct LineGroup {
    pub(crate) name: String,
    pub(crate) count: usize,
    /// `None` if they differ.
    pub(crate) role: Option<Role>,
}

impl Picture {
    /// The nearest corner or centre within `reach`, or else the nearest place on a line, or else the point itself.
    pub(crate) fn landmark_near(&self, point: Point, reach: f64) -> Point {
        let strokes = || self.sketch.strokes.iter().filter(|stroke| self.sketch.ink(stroke) != Ink::Lettering);
        let segments = || strokes().flat_map(|stroke| &stroke.contour.segments);
        let nearest = |places: &mut dyn Iterator<Item = Point>| {
            places
                .filter(|place| place.distance(point) <= reach)
                .min_by(|a, b| a.distance(point).total_cmp(&b.distance(point)))
        };
        let centre = |segment: &Segment| if let Segment::Arc(arc) = segment { arc.centre } else { segment.start() };
        let landmark = nearest(&mut segments().flat_map(|segment| [segment.start(), segment.end(), centre(segment)]));
        landmark.or_else(|| nearest(&mut segments().map(|segment| segment.nearest_point(point)))).unwrap_or(point)
    }

    /// By name.
    pub(crate) fn groups(&self, attribute: Attribute) -> Vec<LineGroup> {
        let (sketch, mut groups) = (&self.sketch, BTreeMap::<&str, LineGroup>::new());
        let mut counts = vec![0; self.roles.len()];
        let lines =
            sketch.strokes.iter().filter(|stroke| sketch.ink(stroke) != Ink::Lettering).map(|stroke| stroke.style);
        for style in lines.chain(sketch.captions.iter().map(|caption| caption.style)) {
            counts[style] += 1;
        }
        // Text, hatches and annotation are not cut with their layer, so they give it their role only where it has nothing else.
        let is_aside =
            |style: usize| matches!(sketch.styles[style].ink, Ink::Lettering | Ink::Hatch { .. } | Ink::Annotation);
        let (asides, plain): (Vec<_>, Vec<_>) =
            (0..counts.len()).filter(|&style| counts[style] > 0).partition(|&style| is_aside(style));
        for style in plain.into_iter().chain(asides) {
            let (name, role) = (sketch.styles[style].value(attribute), self.roles[style]);
            let group =
                groups.entry(name).or_insert_with(|| LineGroup { name: name.to_owned(), count: 0, role: Some(role) });
            group.count += counts[style];
            group.role = group.role.filter(|&known| known == role || is_aside(style));
        }
        groups.into_values().collect()
    }
}
