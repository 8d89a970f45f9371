//! Gains shared length on a plate by chance: lifts a few parts, lays them where they share most, and keeps what pays.

use super::open_plate::{OpenPlate, PlacedBody};
use crate::geometry::{Bounds, Point, Pose};
use crate::job::Part;
use fastrand::Rng;

const MOST_TRIES: usize = 6;
const MOST_LIFTED: usize = 4;
const MOST_IN_A_BODY: usize = 40;
/// A part that looks for a place anywhere on the plate tries so many edges.
const FAR_TRIES: usize = 24;

/// One attempt. It is kept unless it loses more than `allowance` of shared length.
pub(super) fn attempt(open: &mut OpenPlate, rng: &mut Rng, allowance: f64) {
    open.spend(10);
    let chosen = rng.usize(..open.parts().len());
    if open.parts()[chosen].locked {
        return;
    }
    let mut sets = lifted_sets(open, chosen, rng);
    if let [members] = &mut sets[..] {
        *members = open.with_riders(std::mem::take(members));
    }
    let before = open.shared_length;
    let around = |&member: &usize| open.parts_meeting(open.bounds(member).grown(open.rules.spacing));
    let mut neighbours: Vec<usize> = sets.iter().flatten().flat_map(around).collect();
    neighbours.sort_unstable();
    neighbours.dedup();
    neighbours.retain(|&other| open.parts()[other].group.is_some() && !open.parts()[other].locked);
    for members in sets.iter() {
        open.lift(members);
    }
    let bodies: Vec<PlacedBody> = sets.iter().map(|members| open.body_of(members)).collect();

    let (mut laid, mut has_changed) = (0, false);
    for (index, body) in bodies.iter().enumerate() {
        let is_last = index + 1 == bodies.len();
        let inner = if body.members.len() > 1 { f64::INFINITY } else { 0.0 };
        let needed = if is_last { before - allowance - open.shared_length - inner } else { f64::NEG_INFINITY };
        let is_forced = index == 0;
        match new_place(open, body, needed, is_forced, rng) {
            Some((turned, shift)) => {
                has_changed |= turned.is_some() || shift.length() > 1e-6;
                open.lay(turned.as_ref().unwrap_or(body), shift);
            }
            None if has_changed && needed <= 0.0 && open.takes(body, Point::ZERO) => open.lay(body, Point::ZERO),
            None => break,
        }
        laid += 1;
    }
    if laid == bodies.len() && open.shared_length >= before - allowance {
        open.regroup(&neighbours);
        let mut touched = neighbours.iter().chain(sets.iter().flatten());
        if touched.all(|&index| open.is_still_sound(index)) {
            return;
        }
    }
    for members in sets[..laid].iter() {
        open.lift(members);
    }
    let strangers: Vec<usize> = sets[..laid]
        .iter()
        .flatten()
        .flat_map(|&member| open.parts_meeting(open.bounds(member).grown(open.rules.spacing)))
        .collect();
    for body in bodies.iter() {
        open.lay(body, Point::ZERO);
    }
    open.regroup(&strangers);
}

/// What moves, in the order in which it is laid down: one part, some that lie together, or a piece of a group as one.
fn lifted_sets(open: &OpenPlate, chosen: usize, rng: &mut Rng) -> Vec<Vec<usize>> {
    let bounds = open.bounds(chosen);
    match rng.u8(0..10) {
        0..3 => vec![vec![chosen]],
        3..6 => {
            let mut near = open.parts_meeting(bounds.grown(2.0 * open.rules.spacing));
            near.retain(|&other| other != chosen && !open.parts()[other].locked);
            rng.shuffle(&mut near);
            near.truncate(rng.usize(1..MOST_LIFTED));
            near.push(chosen);
            rng.shuffle(&mut near);
            near.into_iter().map(|index| vec![index]).collect()
        }
        kind => {
            let side = Point::from_angle(f64::from(rng.u8(0..4)) * std::f64::consts::FRAC_PI_2);
            let back = |bounds: Bounds| bounds.min.dot(side).min(bounds.max.dot(side));
            let is_beyond = |other: usize| back(open.bounds(other)) >= back(bounds) - 1.0;
            let mut members = open.joined(chosen, |other| kind == 6 || is_beyond(other));
            if kind == 7 || members.len() > MOST_IN_A_BODY {
                members.truncate(rng.usize(2..=6));
            }
            vec![members]
        }
    }
}

/// A place at which the body shares at least `needed`, and the body itself if it is turned for that.
fn new_place(
    open: &mut OpenPlate,
    body: &PlacedBody,
    needed: f64,
    is_forced: bool,
    rng: &mut Rng,
) -> Option<(Option<PlacedBody>, Point)> {
    let size = open.bounds(body.members[0]).area().sqrt();
    let reach = 2.0 * open.rules.spacing + size * rng.f64() * rng.f64();
    let is_single = body.members.len() == 1;
    let (turned, from) = match rng.u8(0..10) {
        0..2 if is_single => (turned(open, body, rng), Point::ZERO),
        2..5 if is_single && is_forced => {
            let turned = turned(open, body, rng);
            let from = far_place(open, turned.as_ref().unwrap_or(body), rng);
            match from {
                Some(from) => (turned, from),
                None => (None, Point::ZERO),
            }
        }
        _ => (None, Point::ZERO),
    };
    let moved = turned.as_ref().unwrap_or(body);
    let mut offers = open.offers(moved, from, reach, |_| true);
    offers.retain(|offer| offer.worth >= needed && !(is_forced && turned.is_none() && offer.shift.length() < 0.01));
    if let Some(shift) = offers.iter().map(|offer| offer.shift).take(MOST_TRIES).find(|&shift| open.takes(moved, shift))
    {
        return Some((turned, shift));
    }
    // A part that shares nothing may still make room for others.
    if needed > 0.0 || !is_single || !is_forced || open.parts()[body.members[0]].group.is_some() {
        return None;
    }
    let direction = Point::from_angle(f64::from(rng.u8(0..8)) * std::f64::consts::FRAC_PI_4);
    Some((None, open.pushed(body, Point::ZERO, direction)))
}

/// A single part about the same centre, turned by quarters or mirrored, if its drawing allows the one that is drawn.
fn turned(open: &mut OpenPlate, body: &PlacedBody, rng: &mut Rng) -> Option<PlacedBody> {
    let (part, bounds) = &body.moving.members()[0];
    let mirrored = open.job.drawings[part.drawing].may_mirror && rng.bool();
    let change = Pose { rotation_degrees: f64::from(rng.u8(0..4)) * 90.0, mirrored, ..Pose::default() };
    let turned: Part = part.transformed(&Pose { offset: bounds.centre() - change.apply(bounds.centre()), ..change });
    (change != Pose::default() && open.job.follows_rule(&turned)).then(|| open.body(body.members.clone(), vec![turned]))
}

/// A shift that lays a single part against an edge anywhere on the plate, where there seems to be room.
fn far_place(open: &mut OpenPlate, body: &PlacedBody, rng: &mut Rng) -> Option<Point> {
    let part = &body.moving.members()[0].0;
    let footprint = open.footprint(part);
    (0..FAR_TRIES).find_map(|_| {
        let other = rng.usize(..open.parts().len());
        let theirs = rng.choice(open.edges(other))?;
        let own = footprint.edges.iter().find(|edge| edge.faces(&theirs))?.moved(part.pose.offset);
        let flush = if rng.bool() { theirs.end() - own.start } else { theirs.start - own.end() };
        Some(flush + theirs.outwards() * open.rules.kerf).filter(|&shift| open.may_have_room(body, shift))
    })
}
