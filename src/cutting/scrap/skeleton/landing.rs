//! Where the head lands for a skeleton cut: clear of every kerf, as any of them may have a loose piece beside it.
//!
//! From there the beam runs to the nearer end of its stretch, and back through its own kerf to the other. Where one
//! end is the plate's edge, that comes last.

use super::metal::{SkeletonMetal, SkeletonRim, Stretch};
use crate::cutting::scrap::edges::{EdgeIndex, FLATNESS};
use crate::cutting::shape::site::Site;
use crate::geometry::{Point, Segment};
use rstar::ordered_float::OrderedFloat;
use std::f64::consts::TAU;

/// How far from an end of the stretch a pierce is tried, in rooms.
const RETREATS: [f64; 6] = [1.01, 1.5, 2.5, 4.0, 8.0, 16.0];
/// How far from the middle of a web that is too narrow a pierce is tried, in rooms.
const LEAD_LENGTHS: [f64; 6] = [1.0, 2.0, 3.0, 5.0, 8.0, 12.0];
/// No pierce is nearer to the plate's edge, unless the machine allows that.
const LEAST_INSET: f64 = 1.0;
const LEAD_DIRECTIONS: u32 = 24;
/// A flatter lead would run into the kerf of its own stretch long before it meets it.
const LEAST_LEAD_SINE: f64 = 0.4;

pub(super) struct Landings<'a> {
    metal: &'a SkeletonMetal<'a>,
    stretches: &'a [Stretch],
    /// Tagged by the index of the stretch.
    lines: EdgeIndex<usize>,
    leads: Vec<Segment>,
}

impl<'a> Landings<'a> {
    pub fn new(metal: &'a SkeletonMetal<'a>, stretches: &'a [Stretch]) -> Self {
        let legs = stretches.iter().enumerate().flat_map(|(index, stretch)| {
            let points = stretch.points();
            [0, 1, 2].map(|leg| (Segment::line(points[leg], points[leg + 1]), index))
        });
        Self { metal, stretches, lines: EdgeIndex::new(legs.collect()), leads: Vec::new() }
    }

    /// The way of the beam for the stretch with this index, from its pierce on.
    pub fn path(&mut self, index: usize) -> Option<Vec<Point>> {
        let (stretch, room) = (&self.stretches[index], self.metal.room);
        let (forwards, length) = (stretch.points(), stretch.line.length());
        let mut backwards = forwards;
        backwards.reverse();
        let ways = match stretch.ends.map(|(rim, _)| rim == Some(SkeletonRim::Plate)) {
            [false, true] => vec![forwards],
            [true, false] => vec![backwards],
            _ => vec![forwards, backwards],
        };
        let inset = self.metal.site.machine.edge_inset;
        let mut retreats = Vec::from_iter(
            RETREATS.iter().map(|rooms| rooms * room).chain([inset]).filter(|&retreat| retreat < length / 2.0),
        );
        retreats.sort_by(f64::total_cmp);
        retreats.push(length / 2.0);
        let pierces = retreats
            .iter()
            .flat_map(|retreat| ways.iter().map(move |way| (way[1].lerp(way[2], retreat / length), *way)));
        // In a narrow margin, the pierce keeps as far from the plate's edge as it can.
        let lack = |(pierce, _): &(Point, _)| {
            OrderedFloat(inset - self.metal.site.geometry.sheet.edge_distance(*pierce, inset))
        };
        let (start, way) = match pierces.filter(|&(pierce, _)| self.is_clear(pierce, index)).min_by_key(lack) {
            Some((pierce, way)) => (vec![pierce], way),
            None => {
                let lead = self.lead(index)?;
                self.leads.push(lead);
                (vec![lead.start(), lead.end()], ways[0])
            }
        };
        Some([&start[..], &way[1..2], &way].concat())
    }

    fn is_clear(&self, pierce: Point, own: usize) -> bool {
        let Site { machine, geometry, .. } = self.metal.site;
        let least = machine.edge_inset.min(LEAST_INSET);
        geometry.sheet.edge_distance(pierce, least) >= least
            && self.metal.has_room(pierce)
            && self.lines.nearest(pierce, self.metal.room, |other| other != own).is_none()
    }

    /// From roomier scrap to the middle of the stretch. It meets no other kerf, and so parts nothing.
    fn lead(&self, own: usize) -> Option<Segment> {
        let (metal, line, middle) = (self.metal, self.stretches[own].line, self.stretches[own].middle());
        let keep_off = metal.widths.margin - 2.0 * FLATNESS;
        let turns = (0..LEAD_DIRECTIONS).map(|step| TAU * f64::from(step) / f64::from(LEAD_DIRECTIONS));
        let ways =
            turns.filter(|turn| turn.sin().abs() > LEAST_LEAD_SINE).map(|turn| line.tangent_at(0.0).rotated(turn));
        let pierces =
            LEAD_LENGTHS.iter().flat_map(|rooms| ways.clone().map(move |way| middle + way * (rooms * metal.room)));
        pierces.filter(|&pierce| self.is_clear(pierce, own)).map(|pierce| Segment::line(pierce, middle)).find(|&lead| {
            metal.edges.near(lead, keep_off, |_| true).next().is_none()
                && self.lines.near(lead, keep_off, |other| other != own).next().is_none()
                && self.leads.iter().all(|other| other.gap_to(&lead).0 > keep_off)
                && metal.is_skeleton(lead.start())
        })
    }
}
