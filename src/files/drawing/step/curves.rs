//! The points along the edges of a model, in millimetres.

use super::exchange::{Exchange, StepEntity, damaged};
use super::space::{Frame, Vector};
use crate::files::Cause;
use crate::files::limits::{self, Budget};
use std::f64::consts::TAU;

/// How far a chord may stand off its curve.
pub(super) const FLATNESS: f64 = 0.002;
const HIGHEST_DEGREE: usize = 25;
const MOST_HALVINGS: u32 = 12;

pub(super) struct Geometry<'f, 'a> {
    pub file: &'f Exchange<'a>,
    /// Millimetres to the file's unit.
    pub scale: f64,
    pub points: &'f mut Budget,
}

impl Geometry<'_, '_> {
    fn triple(&self, id: u64) -> Result<Vector, Cause> {
        match self.file.entity(id)?.numbers(1)[..] {
            [x, y, z] if [x, y, z].iter().all(|value| value.is_finite()) => Ok(Vector::new(x, y, z)),
            _ => Err(damaged(id, "is no point in space")),
        }
    }

    pub fn point(&self, id: u64) -> Result<Vector, Cause> {
        let point = self.triple(id)? * self.scale;
        if point.length() <= limits::FARTHEST {
            Ok(point)
        } else {
            Err(damaged(id, "lies more than 1,000 km from the origin"))
        }
    }

    pub fn length(&self, entity: &StepEntity, index: usize) -> Result<f64, Cause> {
        let length = entity.number(index)? * self.scale;
        if length > 0.0 && length <= limits::FARTHEST {
            Ok(length)
        } else {
            Err(damaged(entity.id, "has a radius that cannot be"))
        }
    }

    pub fn frame(&self, id: u64) -> Result<Frame, Cause> {
        let entity = self.file.entity(id)?;
        let direction = |index: usize, usual: Vector| entity.reference(index).map_or(Ok(usual), |id| self.triple(id));
        let z = direction(2, Vector::new(0.0, 0.0, 1.0))?.unit().ok_or_else(|| damaged(id, "has no axis"))?;
        Ok(Frame::new(self.point(entity.reference(1)?)?, z, direction(3, Vector::new(1.0, 0.0, 0.0))?))
    }

    /// From the first of the `ends` to the second, both included. `is_forward` says whether the curve runs that way.
    pub fn between(&mut self, mut curve: u64, ends: [Vector; 2], mut is_forward: bool) -> Result<Vec<Vector>, Cause> {
        const MOST_WRAPPERS: usize = 8;
        let mut entities = self.file.entities(curve)?;
        for _ in 0..MOST_WRAPPERS {
            let wrappers = ["SURFACE_CURVE", "SEAM_CURVE", "INTERSECTION_CURVE", "TRIMMED_CURVE"];
            let Some(wrapper) = entities.iter().find(|each| wrappers.contains(&each.name)) else { break };
            is_forward ^= wrapper.name == "TRIMMED_CURVE" && wrapper.is_false(4);
            curve = wrapper.reference(usize::from(entities.len() == 1))?;
            entities = self.file.entities(curve)?;
        }
        let [from, to] = if is_forward { ends } else { [ends[1], ends[0]] };
        let first = entities.first().ok_or_else(|| damaged(curve, "is empty"))?;
        let inner = match first.name {
            // The other conics only run across the chamfers of nuts and countersinks.
            "LINE" | "HYPERBOLA" | "PARABOLA" => Vec::new(),
            "CIRCLE" => self.conic(first, [2, 2], from, to)?,
            "ELLIPSE" => self.conic(first, [2, 3], from, to)?,
            "POLYLINE" => stretch(
                &first.references(1).into_iter().map(|id| self.point(id)).collect::<Result<Vec<_>, _>>()?,
                from,
                to,
            ),
            _ => stretch(&Spline::of(self, curve, &entities)?.points(self.points)?, from, to),
        };
        self.points.spend(inner.len() + 2)?;
        let mut points = [&[from], &inner[..], &[to]].concat();
        if !is_forward {
            points.reverse();
        }
        Ok(points)
    }

    fn conic(
        &mut self,
        entity: &StepEntity,
        radii: [usize; 2],
        from: Vector,
        to: Vector,
    ) -> Result<Vec<Vector>, Cause> {
        let (frame, major, minor) =
            (self.frame(entity.reference(1)?)?, self.length(entity, radii[0])?, self.length(entity, radii[1])?);
        let [start, end] =
            [from, to].map(|point| frame.local(point)).map(|local| (local.y / minor).atan2(local.x / major));
        let sweep = if from.distance(to) < 1e-7 { TAU } else { (end - start).rem_euclid(TAU) };
        let step = (8.0 * FLATNESS / major.max(minor)).sqrt().min(0.3);
        let steps = ((sweep / step).ceil() as usize).max(4);
        self.points.spend(steps)?;
        let angles = (1..steps).map(|index| start + sweep * index as f64 / steps as f64);
        Ok(angles.map(|angle| frame.world(major * angle.cos(), minor * angle.sin(), 0.0)).collect())
    }
}

/// The points of a whole curve that lie between two places on it.
fn stretch(whole: &[Vector], from: Vector, to: Vector) -> Vec<Vector> {
    let [first, _, ..] = *whole else { return Vec::new() };
    let (last, near) = (whole.len() - 1, 5.0 * FLATNESS);
    let chord = |point: Vector| {
        let distance = |index: &usize| point.distance_to_line(whole[*index], whole[index + 1]);
        (0..last).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
    };
    let start = if from.distance(first) < near { 0 } else { chord(from) };
    let end = if to.distance(whole[last]) < near { last - 1 } else { chord(to) };
    let is_behind = start > end || (start == end && from.distance(whole[start]) >= to.distance(whole[start]) - 1e-7);
    let mut inner = match (is_behind, first.distance(whole[last]) < near) {
        (false, _) => whole[start + 1..=end].to_vec(),
        (true, true) => [&whole[start + 1..], &whole[1..=end]].concat(),
        (true, false) => whole[end + 1..=start].iter().rev().copied().collect(),
    };
    inner.retain(|point| point.distance(from) > near && point.distance(to) > near);
    inner
}

/// A rational B-spline.
struct Spline {
    degree: usize,
    controls: Vec<(Vector, f64)>,
    knots: Vec<f64>,
}

impl Spline {
    fn of(geometry: &Geometry, id: u64, entities: &[StepEntity]) -> Result<Self, Cause> {
        let find = |name: &str| entities.iter().find(|each| each.name == name);
        // A record of one type has its name first, and the values of all the types above it.
        let (base, at, knots_at) = match entities {
            [only]
                if only.name.starts_with("B_SPLINE_CURVE")
                    || only.name.ends_with("UNIFORM_CURVE")
                    || only.name == "BEZIER_CURVE" =>
            {
                (only, 1, 6)
            }
            _ => (find("B_SPLINE_CURVE").ok_or_else(|| damaged(id, "is a kind of curve that is not read"))?, 0, 0),
        };
        let (degree, weights) = (
            base.number(at)? as usize,
            find("RATIONAL_B_SPLINE_CURVE").map(|each| each.numbers(0)).unwrap_or_default(),
        );
        let mut controls = Vec::new();
        for (index, point) in base.references(at + 1).into_iter().enumerate() {
            controls.push((geometry.point(point)?, weights.get(index).copied().unwrap_or(1.0)));
        }
        if !(1..=HIGHEST_DEGREE).contains(&degree) || controls.len() <= degree {
            return Err(damaged(id, "is a spline with too few points"));
        }
        let count = controls.len() + degree + 1;
        let knots: Vec<f64> = match find("B_SPLINE_CURVE_WITH_KNOTS") {
            Some(given) => {
                let pairs = given.numbers(knots_at + 1).into_iter().zip(given.numbers(knots_at));
                pairs.flat_map(|(knot, times)| std::iter::repeat_n(knot, times as usize)).take(count + 1).collect()
            }
            None if find("UNIFORM_CURVE").is_some() => (0..count).map(|index| index as f64).collect(),
            None if find("BEZIER_CURVE").is_some() => {
                (0..count).map(|index| (index.clamp(1, count - 2) - 1).div_euclid(degree) as f64).collect()
            }
            None => (0..count).map(|index| index.clamp(degree, controls.len()) as f64).collect(),
        };
        let has_sound_weights = controls.iter().all(|(_, weight)| (1e-9..1e9).contains(weight));
        if knots.len() != count
            || !knots.is_sorted()
            || !(knots[count - 1] - knots[0]).is_finite()
            || !has_sound_weights
        {
            return Err(damaged(id, "is a spline whose knots or weights do not fit"));
        }
        Ok(Self { degree, controls, knots })
    }

    fn points(&self, budget: &mut Budget) -> Result<Vec<Vector>, Cause> {
        let mut points = Vec::new();
        for span in (self.degree..self.controls.len()).filter(|&span| self.knots[span] < self.knots[span + 1]) {
            let mut from = self.knots[span];
            let mut last = self.point_at(span, from);
            if points.is_empty() {
                points.push(last);
            }
            let mut ahead = vec![(self.knots[span + 1], 0)];
            while let Some((to, halvings)) = ahead.pop() {
                budget.spend(1 + self.degree / 4)?;
                let next = self.point_at(span, to);
                let strays = |share: &f64| {
                    self.point_at(span, from + (to - from) * share).distance_to_line(last, next) > FLATNESS
                };
                if halvings < MOST_HALVINGS && [0.2, 0.5, 0.8].iter().any(strays) {
                    ahead.extend([(to, halvings + 1), (f64::midpoint(from, to), halvings + 1)]);
                } else {
                    points.push(next);
                    (from, last) = (to, next);
                }
            }
        }
        Ok(points)
    }

    /// By de Boor's algorithm, on weighted points.
    fn point_at(&self, span: usize, parameter: f64) -> Vector {
        let first = span - self.degree;
        let mut blend = [(Vector::default(), 0.0); HIGHEST_DEGREE + 1];
        for (slot, &(point, weight)) in blend.iter_mut().zip(&self.controls[first..=span]) {
            *slot = (point * weight, weight);
        }
        for level in 1..=self.degree {
            for index in (level..=self.degree).rev() {
                let (low, high) = (self.knots[first + index], self.knots[span + 1 + index - level]);
                let (share, before, own) = ((parameter - low) / (high - low), blend[index - 1], blend[index]);
                blend[index] = (before.0 + (own.0 - before.0) * share, before.1 + (own.1 - before.1) * share);
            }
        }
        blend[self.degree].0 * blend[self.degree].1.recip()
    }
}
