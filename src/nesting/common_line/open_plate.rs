//! One plate whose parts are lifted and laid down again, with their groups kept in step.

use super::footprint::Footprint;
use super::offers::{Approach, OfferedEdge, SharingOffer, offers};
use crate::geometry::{Bounds, Point};
use crate::job::{Job, LayoutChecker, MovingParts, Part, Plate, PlateRules, Surroundings};
use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// About what these cost, in evaluations of the search.
const FIT_WORK: u64 = 60;
const PUSH_WORK: u64 = 100;
const OFFERS_WORK: u64 = 60;

/// Lifted parts that move as one.
pub(super) struct PlacedBody {
    /// Their indices on the plate.
    pub members: Vec<usize>,
    pub moving: MovingParts,
    footprints: Vec<Rc<Footprint>>,
}

pub(super) struct OpenPlate<'a> {
    pub job: &'a Job,
    checker: &'a LayoutChecker,
    pub rules: PlateRules,
    /// The box that parts stay in.
    pub area: Bounds,
    pub shared_length: f64,
    surroundings: Surroundings,
    footprints: Vec<Rc<Footprint>>,
    known_footprints: BTreeMap<(usize, u64, bool), Rc<Footprint>>,
    /// For each part, those that it shares with, and how much.
    links: Vec<Vec<(usize, f64)>>,
    last_group: u32,
    work: Cell<u64>,
}

impl<'a> OpenPlate<'a> {
    pub(super) fn new(job: &'a Job, checker: &'a LayoutChecker, plate: &Plate, area: Bounds) -> Self {
        // Nothing joins a locked part, so the numbers of their groups need not be kept clear of.
        let unnumbered = |part: &Part| Part { group: if part.locked { None } else { part.group }, ..part.clone() };
        let plate = &Plate { parts: plate.parts.iter().map(unnumbered).collect(), ..plate.clone() };
        let mut open = Self {
            job,
            checker,
            rules: PlateRules::of(job, plate),
            area,
            shared_length: 0.0,
            surroundings: Surroundings::new(job, plate, &BTreeSet::new()),
            footprints: Vec::new(),
            known_footprints: BTreeMap::new(),
            links: vec![Vec::new(); plate.parts.len()],
            last_group: plate.parts.iter().filter_map(|part| part.group).max().unwrap_or(0),
            work: Cell::new(0),
        };
        open.footprints = plate.parts.iter().map(|part| open.footprint(part)).collect();
        for index in (0..plate.parts.len()).filter(|&index| plate.parts[index].group.is_some()) {
            open.link(index, |other| other < index && plate.parts[other].is_grouped_with(&plate.parts[index]));
        }
        open
    }

    pub(super) fn parts(&self) -> &[Part] {
        self.surroundings.parts()
    }

    pub(super) fn bounds(&self, index: usize) -> Bounds {
        self.footprints[index].bounds.moved(self.parts()[index].pose.offset)
    }

    pub(super) fn edges(&self, index: usize) -> impl ExactSizeIterator<Item = OfferedEdge> {
        let offset = self.parts()[index].pose.offset;
        self.footprints[index].edges.iter().map(move |edge| edge.moved(offset))
    }

    /// The parts that lie on the plate, and whose boxes meet an area, in order.
    pub(super) fn parts_meeting(&self, area: Bounds) -> Vec<usize> {
        let mut found: Vec<usize> = self.surroundings.parts_meeting(area).collect();
        found.sort_unstable();
        found
    }

    /// How far along X the parts reach.
    pub(super) fn end(&self) -> f64 {
        (0..self.parts().len()).map(|index| self.bounds(index).max.x).fold(self.area.min.x, f64::max)
    }

    pub(super) fn work(&self) -> u64 {
        self.work.get()
    }

    pub(super) fn spend(&self, work: u64) {
        self.work.set(self.work.get() + work);
    }

    /// A part, and all that spans join it to by way of parts that are `wanted`. The nearest come first.
    pub(super) fn joined(&self, index: usize, wanted: impl Fn(usize) -> bool) -> Vec<usize> {
        let (mut found, mut seen, mut next) = (vec![index], BTreeSet::from([index]), 0);
        while let Some(&part) = found.get(next) {
            found.extend(
                self.links[part].iter().map(|link| link.0).filter(|&other| wanted(other) && seen.insert(other)),
            );
            next += 1;
        }
        self.spend(found.len() as u64);
        found
    }

    /// These parts, and those in their holes, which must go along.
    pub(super) fn with_riders(&self, mut members: Vec<usize>) -> Vec<usize> {
        for host in members.clone() {
            let (part, bounds) = (&self.parts()[host], self.bounds(host));
            let region = &self.job.drawings[part.drawing].region;
            if region.holes.is_empty() {
                continue;
            }
            for other in self.parts_meeting(bounds) {
                let theirs = &self.parts()[other];
                if theirs.locked || !bounds.covers(&self.bounds(other)) || members.contains(&other) {
                    continue;
                }
                let on_it = theirs.pose.apply(self.job.drawings[theirs.drawing].region.outline.segments[0].start());
                if region.outline.contains(part.pose.inverse().apply(on_it)) {
                    members.push(other);
                }
            }
        }
        members
    }

    /// Takes parts off the plate. Those that they shared with keep their group until [`Self::regroup`].
    pub(super) fn lift(&mut self, members: &[usize]) {
        for &member in members {
            self.surroundings.lift(member);
            for (other, length) in std::mem::take(&mut self.links[member]) {
                self.links[other].retain(|link| link.0 != member);
                self.shared_length -= length;
            }
        }
        self.spend(10 * members.len() as u64);
    }

    /// The lifted parts with these indices, as they would lie.
    pub(super) fn body(&mut self, members: Vec<usize>, parts: Vec<Part>) -> PlacedBody {
        let footprints: Vec<Rc<Footprint>> = parts.iter().map(|part| self.footprint(part)).collect();
        let boxed = |(part, footprint): (Part, &Rc<Footprint>)| {
            let bounds = footprint.bounds.moved(part.pose.offset);
            (part, bounds)
        };
        PlacedBody {
            members,
            moving: MovingParts::in_boxes(parts.into_iter().zip(&footprints).map(boxed).collect()),
            footprints,
        }
    }

    /// The lifted parts with these indices, as they lay.
    pub(super) fn body_of(&mut self, members: &[usize]) -> PlacedBody {
        self.body(members.to_vec(), members.iter().map(|&member| self.parts()[member].clone()).collect())
    }

    /// Lays a body down, in one group with all that it shares with.
    pub(super) fn lay(&mut self, body: &PlacedBody, shift: Point) {
        for ((&member, (part, bounds)), footprint) in
            body.members.iter().zip(body.moving.members()).zip(&body.footprints)
        {
            self.surroundings.lay(member, part.moved(shift), bounds.moved(shift));
            self.footprints[member] = Rc::clone(footprint);
            self.link(member, |other| other != member);
        }
        self.spend(20 * body.members.len() as u64);
        self.regroup(&body.members);
    }

    /// Gives each of these parts, and all that are joined to it, a group of their own.
    pub(super) fn regroup(&mut self, parts: &[usize]) {
        let before = self.last_group;
        for &index in parts {
            if self.parts()[index].locked || self.parts()[index].group > Some(before) {
                continue;
            }
            let members = self.joined(index, |_| true);
            self.last_group += 1;
            let group = (members.len() > 1).then_some(self.last_group);
            for member in members {
                self.surroundings.set_group(member, group);
            }
        }
    }

    /// Whether the body keeps the rules here, as one group with those that it touches.
    pub(super) fn takes(&self, body: &PlacedBody, shift: Point) -> bool {
        self.spend(FIT_WORK * body.members.len() as u64);
        self.holds(body, shift)
            && self
                .surroundings
                .shared_fit(&body.moving, shift)
                .is_some_and(|snap| snap.partners.iter().all(|&partner| !self.parts()[partner].locked))
    }

    /// Whether a part keeps the rules where it lies, now that a neighbour has gone.
    pub(super) fn is_still_sound(&mut self, index: usize) -> bool {
        let body = self.body_of(&[index]);
        self.spend(FIT_WORK);
        self.surroundings.lift(index);
        let is_sound = self.surroundings.shared_fit(&body.moving, Point::ZERO).is_some();
        self.surroundings.lay(index, self.parts()[index].clone(), self.bounds(index));
        is_sound
    }

    /// From a place at the spacing from all others, as far as the body gets in a direction.
    pub(super) fn pushed(&self, body: &PlacedBody, from: Point, direction: Point) -> Point {
        self.spend(PUSH_WORK * body.members.len() as u64);
        let bounds = body.moving.bounds().moved(from);
        let (low, high) = (self.area.min - bounds.min, self.area.max - bounds.max);
        let along = |low: f64, high: f64, step: f64| {
            if step.abs() < 1e-9 { f64::INFINITY } else { (low / step).max(high / step) }
        };
        let room = along(low.x, high.x, direction.x).min(along(low.y, high.y, direction.y));
        if room < 1e-3 { from } else { self.surroundings.advance(&body.moving, from, from + direction * room) }
    }

    /// Places within `reach` of `from` at which the body would share with parts that are `wanted`, the best first.
    pub(super) fn offers(
        &self,
        body: &PlacedBody,
        from: Point,
        reach: f64,
        wanted: impl Fn(usize) -> bool,
    ) -> Vec<SharingOffer> {
        let (mut approaches, mut cores) = (Vec::new(), Vec::new());
        for ((part, bounds), footprint) in body.moving.members().iter().zip(&body.footprints) {
            let offset = part.pose.offset + from;
            for other in self.parts_meeting(bounds.moved(from).grown(reach + self.rules.spacing)) {
                let theirs = &self.parts()[other];
                cores.push([footprint.core.moved(offset), self.footprints[other].core.moved(theirs.pose.offset)]);
                if theirs.locked || !wanted(other) || !self.job.may_share_cuts(part.drawing, theirs.drawing) {
                    continue;
                }
                for own in footprint.edges.iter().map(|edge| edge.moved(offset)) {
                    let facing = self.edges(other).filter_map(|edge| Approach::of(&own, &edge, self.rules.kerf));
                    approaches.extend(facing.filter(|approach| approach.is_within(reach)));
                }
            }
        }
        self.spend(OFFERS_WORK + 3 * (cores.len() + approaches.len()) as u64);
        let bounds = body.moving.bounds().moved(from);
        let is_possible = |shift: Point| {
            shift.x.abs().max(shift.y.abs()) <= reach
                && self.area.grown(self.rules.slack).covers(&bounds.moved(shift))
                && !cores.iter().any(|[own, theirs]| own.moved(shift).meets(theirs))
        };
        let mut found = offers(&mut approaches, &self.rules, is_possible);
        for offer in found.iter_mut() {
            offer.shift += from;
        }
        found
    }

    /// Whether the middle of a single part would lie on the plate, and clear of the cores of the others.
    pub(super) fn may_have_room(&self, body: &PlacedBody, shift: Point) -> bool {
        self.spend(5);
        let core = body.footprints[0].core.moved(body.moving.members()[0].0.pose.offset + shift);
        let middle = core.grown(-0.25 * core.shorter_side());
        let meets = |other: usize| self.footprints[other].core.moved(self.parts()[other].pose.offset).meets(&middle);
        !core.is_empty() && self.area.covers(&middle) && !self.surroundings.parts_meeting(middle).any(meets)
    }

    pub(super) fn footprint(&mut self, part: &Part) -> Rc<Footprint> {
        let key = (part.drawing, part.pose.rotation_degrees.to_bits(), part.pose.mirrored);
        let new = || Rc::new(Footprint::new(self.job, self.checker, part, self.rules.common_line.shortest_span));
        Rc::clone(self.known_footprints.entry(key).or_insert_with(new))
    }

    fn holds(&self, body: &PlacedBody, shift: Point) -> bool {
        self.area.grown(self.rules.slack).covers(&body.moving.bounds().moved(shift))
    }

    fn link(&mut self, index: usize, wanted: impl Fn(usize) -> bool) {
        let PlateRules { kerf, common_line, .. } = self.rules;
        for other in self.parts_meeting(self.bounds(index).grown(kerf + 0.1)) {
            let (own, theirs) = (&self.parts()[index], &self.parts()[other]);
            if !wanted(other) || own.locked || theirs.locked || !self.job.may_share_cuts(own.drawing, theirs.drawing) {
                continue;
            }
            let approaches = self
                .edges(index)
                .flat_map(|own| self.edges(other).filter_map(move |edge| Approach::of(&own, &edge, kerf)));
            let length: f64 = approaches.filter_map(|approach| approach.span(common_line.shortest_span)).sum();
            if length > 0.0 {
                self.links[index].push((other, length));
                self.links[other].push((index, length));
                self.shared_length += length;
            }
        }
    }
}
