//! Which angles the search tries.
//!
//! All angles of a base shape are its first angle plus whole turns of one common step. A no-fit table depends only on
//! the difference of two turns, so a fine step costs tables in proportion, and not as its square.

use crate::geometry::polygon::{self, Ring};
use crate::geometry::{Bounds, Point};
use crate::job::Rotation;
use crate::nesting::constants::shapes::*;

/// The most steps that `affordable` allows, or four when no drawing may turn by less than a quarter.
pub(super) fn step_count<'a>(rules: impl Iterator<Item = &'a Rotation>, affordable: f64) -> u32 {
    let lists: Vec<Option<Vec<f64>>> = rules.map(Rotation::angles).collect();
    let holds_all = |count: u32| {
        let on_step = |angles: &Vec<f64>| angles.iter().all(|angle| turn_of(angle - angles[0], count).is_some());
        lists.iter().all(|list| list.as_ref().is_some_and(on_step))
    };
    let mut counts = STEP_COUNTS.into_iter().filter(|&count| f64::from(count) <= affordable);
    counts.clone().rfind(|&count| holds_all(count)).or(counts.next()).unwrap_or(4)
}

/// Any angle counts as the finest step that is ever tried.
pub(super) fn allowed_count(rule: &Rotation) -> usize {
    rule.angles().map_or(STEP_COUNTS[0] as usize, |mut angles| {
        angles.sort_by(f64::total_cmp);
        angles.dedup();
        angles.len()
    })
}

/// How many steps make `degrees`, when a whole number does.
pub(super) fn turn_of(degrees: f64, step_count: u32) -> Option<u32> {
    let steps = degrees.rem_euclid(360.0) / 360.0 * f64::from(step_count);
    ((steps - steps.round()).abs() < 1e-9).then(|| steps.round() as u32 % step_count)
}

/// The angles to try, in degrees. `hull` is the drawing's, already mirrored; `fits` says whether stock takes a box.
pub(super) fn angles(
    rule: &Rotation,
    hull: &[Point],
    squarest: f64,
    step_count: u32,
    fits: impl Fn(Bounds) -> bool,
) -> Vec<f64> {
    let fits_at = |degrees: &f64| fits(turned_bounds(hull, degrees.to_radians()));
    let Some(allowed) = rule.angles() else {
        let from =
            |first: f64| (0..step_count).map(move |turn| first + f64::from(turn) * 360.0 / f64::from(step_count));

        // A long part may go onto the plate only askew.
        let askew = (0..3600).map(|tenths| squarest + f64::from(tenths) / 10.0).find(fits_at);
        let first = if from(squarest).any(|angle| fits_at(&angle)) { squarest } else { askew.unwrap_or(squarest) };
        return from(first).collect();
    };
    let (mut ordered, too_large): (Vec<f64>, Vec<f64>) = allowed.into_iter().partition(fits_at);
    ordered.extend(too_large);
    let mut firsts: Vec<f64> = Vec::new();
    ordered.retain(|&angle| {
        let is_known = firsts.iter().any(|first| turn_of(angle - first, step_count).is_some());
        let is_new = !is_known && firsts.len() < MOST_FIRST_ANGLES;
        firsts.extend(is_new.then_some(angle));
        is_known || is_new
    });
    ordered.sort_by(f64::total_cmp);
    ordered.dedup();
    ordered
}

fn turned_bounds(hull: &[Point], angle: f64) -> Bounds {
    let turn = Point::from_angle(angle);
    Bounds::of(hull.iter().map(|point| point.turned_by(turn)))
}

/// The angle, under a quarter turn, at which the box is least and most edges lie along it. As drawn, unless another is
/// clearly better.
pub(super) fn squarest_angle(rings: &[Ring]) -> f64 {
    let hull = polygon::convex_hull(&rings.concat());
    let cost = |degrees: f64| {
        let (turn, bounds) = (Point::from_angle(degrees.to_radians()), turned_bounds(&hull, degrees.to_radians()));
        let edges = polygon::edges(&rings[0]).map(|(from, to)| (to - from).turned_by(turn));
        let square: f64 =
            edges.filter(|edge| edge.x.abs().min(edge.y.abs()) < 1e-5 * edge.length()).map(Point::length).sum();
        bounds.area() * (1.0 - SQUARE_EDGES_WORTH * (square / (bounds.width() + bounds.height())).min(2.0))
    };
    let along_edges = polygon::edges(&hull).map(|(from, to)| (-(to - from).angle().to_degrees()).rem_euclid(90.0));
    let best = along_edges.map(|degrees| (cost(degrees), degrees)).min_by(|a, b| a.0.total_cmp(&b.0));
    best.filter(|&(least, _)| least < 0.995 * cost(0.0)).map_or(0.0, |(_, degrees)| degrees)
}
