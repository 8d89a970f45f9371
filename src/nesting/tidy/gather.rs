//! Squares up a plate's parts and moves them towards its corner, one at a time.

use crate::geometry::{Point, SortByNumber};
use crate::nesting::clock::Clock;
use crate::nesting::constants::tidy::*;
use crate::nesting::construct::{Filler, Recipe};
use crate::nesting::plan::Pattern;
use crate::nesting::problem::Problem;
use crate::nesting::shapes::Detail;
use crate::nesting::space::{Item, Space, confined};

/// No part ends further along X than the plate's parts did. `detail` is one at which they are free.
pub(super) fn gathered(problem: &Problem, pattern: &Pattern, detail: Detail, clock: &Clock) -> Pattern {
    let recipe = Recipe::plain(Detail::Coarse);
    let mut filler = Filler::new(problem, pattern, &recipe, clock);
    filler.space.sheets[0].walls.max.x = problem.end(pattern);
    let (catalogue, is_loose) = (&problem.catalogue, problem.bare_share(pattern) > LEAST_BARE_TO_HOP);
    let mut order: Vec<usize> = (filler.space.first_movable..filler.space.items().len()).collect();
    for pass in 0..PASSES {
        let reach = |item: &Item| item.at + catalogue.orientation(item.orientation).bounds.max;
        let distance = |item: &Item| reach(item).x + UPWARD_WEIGHT * reach(item).y;
        order.sort_by_number(|&each| distance(&filler.space.items()[each]));
        let hops = pass % 2 == 1;
        if hops {
            order.reverse();
        }
        // For each drawing: a search for the leftmost place has failed in this pass.
        let mut has_failed = vec![false; catalogue.part_types.len()];
        for &index in order.iter().take_while(|_| !clock.is_interrupted()) {
            let mut item = filler.space.lift(index);
            let drawing = catalogue.orientation(item.orientation).drawing.unwrap_or_default();
            filler.space.detail = Detail::Coarse;
            if !catalogue.is_square(item.orientation) {
                item = squared(&filler.space, &item).unwrap_or(item);
            }
            let is_askew = !catalogue.is_square(item.orientation);
            if hops && (is_loose || is_askew) && !has_failed[drawing] {
                // A hop that gains less than a part of its own size would only shuffle the layout.
                let gain = LEAST_HOP * catalogue.orientation(item.orientation).bounds.shorter_side();
                match filler.leftmost(drawing).filter(|found| is_askew || reach(found).x < reach(&item).x - gain) {
                    Some(found) => item = found,
                    None => has_failed[drawing] = true,
                }
            }
            if !filler.space.is_free(&item) {
                filler.space.detail = detail;
            }
            filler.space.set(index, rested(&filler, item));
        }
    }
    filler.into_pattern()
}

fn rested(filler: &Filler, mut item: Item) -> Item {
    let Some(positions) = filler.space.positions(0, item.orientation) else { return item };
    for _ in 0..MOST_SLIDES {
        let before = item.at;
        item = filler.settled(item, positions);
        if item.at.distance(before) < 100.0 * f64::from(filler.space.catalogue.touch) {
            break;
        }
    }
    item
}

/// The part at a square angle, the nearest first, if it can be nudged free about where it lies.
fn squared(space: &Space, askew: &Item) -> Option<Item> {
    let catalogue = space.catalogue;
    let mut square =
        catalogue.part_types[catalogue.orientation(askew.orientation).drawing?].square_orientations.clone();
    square.sort_by_number(|&each| catalogue.degrees_between(askew.orientation, each));
    square.into_iter().find_map(|orientation| nudged_free(space, Item::new(catalogue, orientation, askew.at, 0)))
}

fn nudged_free(space: &Space, mut item: Item) -> Option<Item> {
    let positions = space.positions(0, item.orientation)?;
    for _ in 0..MOST_NUDGES {
        item.at = confined(item.at, positions);
        let overlaps = space.near(&item).filter_map(|other| space.penetration(&item, &space.items()[other]));
        match overlaps.filter(|found| found.depth > space.catalogue.touch).max_by(|a, b| a.depth.total_cmp(&b.depth)) {
            Some(deepest) => {
                item.at +=
                    Point::new(deepest.out_x.into(), deepest.out_y.into()) * (OVERSHOOT * f64::from(deepest.depth))
            }
            None => return Some(item),
        }
    }
    None
}
