//! Keeps cuts that follow each other apart. Their boxes stand for them, so they are at least as far apart.

use crate::cutting::findings::finding::{Finding, Severity};
use crate::cutting::findings::kinds::FindingKind;
use crate::cutting::operations::operation::{Operation, Phase};
use crate::cutting::shape::site::Site;
use crate::geometry::{Bounds, Point};
use crate::job::HeatRules;
use std::collections::VecDeque;

/// How far along an order a cool place is looked for.
const LOOK_AHEAD: usize = 600;

/// The order that is most like the `wanted` one: next is always the first that is cool.
///
/// When none is, the coolest goes back to the latest place where it is, if there is one.
/// An item is an index into `boxes`, and stays before its host. With no `hosts`, none has one.
pub(in crate::cutting) fn spread(
    wanted: Vec<usize>,
    boxes: &[Bounds],
    hosts: &[Option<usize>],
    rules: &HeatRules,
) -> Vec<usize> {
    let (least, remembered) = (rules.least_distance, rules.cuts_remembered as usize);
    if least <= 0.0 {
        return wanted;
    }
    let mut guests = vec![0_usize; boxes.len()];
    for &host in hosts.iter().flatten() {
        guests[host] += 1;
    }
    let (mut waiting, mut order) = (VecDeque::from(wanted), Vec::<usize>::new());
    let room = |order: &[usize], place: usize, item: usize| {
        let neighbours = &order[place.saturating_sub(remembered)..order.len().min(place + remembered)];
        neighbours.iter().map(|&other| gap(&boxes[other], &boxes[item])).fold(least, f64::min)
    };
    loop {
        let mut coolest = (-1.0, 0);
        for (turn, &item) in waiting.iter().take(LOOK_AHEAD).enumerate().filter(|(_, item)| guests[**item] == 0) {
            let room = room(&order, order.len(), item);
            if room > coolest.0 {
                coolest = (room, turn);
            }
            if room >= least {
                break;
            }
        }
        let Some(item) = waiting.remove(coolest.1) else { return order };
        if let Some(&Some(host)) = hosts.get(item) {
            guests[host] -= 1;
        }
        let is_after_guests =
            |&place: &usize| order.get(place).is_none_or(|&next| hosts.get(next) != Some(&Some(item)));
        let mut places = (0..=order.len()).rev().take(LOOK_AHEAD).take_while(is_after_guests);
        let place = places.find(|&place| room(&order, place, item) >= least).unwrap_or(order.len());
        order.insert(place, item);
    }
}

fn gap(one: &Bounds, other: &Bounds) -> f64 {
    let (ahead, behind) = (other.min - one.max, one.min - other.max);
    Point::new(ahead.x.max(behind.x).max(0.0), ahead.y.max(behind.y).max(0.0)).length()
}

/// Tells of the parts, and of the cutouts within a part, that follow another too nearly.
pub(in crate::cutting) fn finding(site: &Site, parts: &[usize], operations: &[Operation]) -> Option<Finding> {
    let rules = Some(&site.parameters.heat).filter(|rules| rules.least_distance > 0.0)?;
    let mut too_near = Vec::new();
    let mut look_at = |boxes: Vec<Bounds>| {
        for (position, own) in boxes.iter().enumerate() {
            let recent = &boxes[position.saturating_sub(rules.cuts_remembered as usize)..position];
            let is_hot = recent.iter().any(|hot| gap(hot, own) < rules.least_distance - site.parameters.kerf);
            too_near.extend(is_hot.then(|| own.centre()));
        }
    };
    look_at(parts.iter().map(|&part| site.geometry.parts[part].bounds).collect());
    for own in operations.chunk_by(|a, b| a.part == b.part) {
        look_at(own.iter().filter(|operation| operation.phase == Phase::Cutouts).map(|cutout| cutout.bounds).collect());
    }
    Finding::at_places(Severity::Note, &too_near, FindingKind::CutsTooNear)
}
