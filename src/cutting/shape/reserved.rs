//! What a lead must keep away from. Where two kerfs run into each other, the metal between them holds nothing.

use super::kerf::WEB;
use super::lead::Anchor;
use super::plate_geometry::Misfit;
use super::site::Site;
use crate::cutting::TOLERANCE;
use crate::geometry::{Point, Segment};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

/// The cut-offs, the tabs, and the leads whose places are settled.
#[derive(Debug, Default)]
pub(in crate::cutting) struct Reserved {
    all: RTree<GeomWithData<Rectangle<[f64; 2]>, Reservation>>,
}

#[derive(Debug)]
struct Reservation {
    segment: Segment,
    /// From the beam's centre.
    distance: f64,
    /// It does not hinder the lead that meets its contour here.
    joint: Option<Point>,
}

impl Reserved {
    pub fn of_cut_offs(site: &Site) -> Self {
        let mut reserved = Self::default();
        for &segment in site.cut_offs.iter().flat_map(|cut_off| &cut_off.segments) {
            reserved.add(segment, site.parameters.kerf + WEB, None);
        }
        reserved
    }

    pub fn add_lead(&mut self, lead: &[Segment], joint: Point, kerf: f64) {
        for &segment in lead {
            self.add(segment, kerf + WEB, Some(joint));
        }
    }

    /// A lead at one end of the tab must not come much nearer to the other end than that.
    pub fn add_tab(&mut self, ends: [Point; 2]) {
        for end in ends {
            self.add(Segment::line(end, end), 0.95 * ends[0].distance(ends[1]), Some(end));
        }
    }

    fn add(&mut self, segment: Segment, distance: f64, joint: Option<Point>) {
        let area = Rectangle::from_aabb(segment.bounds().grown(distance).envelope());
        self.all.insert(GeomWithData::new(area, Reservation { segment, distance, joint }));
    }

    fn is_crossed_by(&self, segment: &Segment, joint: Point) -> bool {
        self.all.locate_in_envelope_intersecting(segment.bounds().envelope()).any(|each| {
            let is_own = each.data.joint.is_some_and(|own| own.distance(joint) < TOLERANCE);
            !is_own && segment.gap_to(&each.data.segment).0 < each.data.distance
        })
    }
}

/// The scrap that is left for leads.
#[derive(Clone, Copy)]
pub(in crate::cutting) struct LeadRoom<'a> {
    pub site: &'a Site,
    pub reserved: &'a Reserved,
}

impl LeadRoom<'_> {
    /// What is wrong with a lead that meets its contour at `joint`, and is to pierce `clearance` from every part.
    ///
    /// It may run into the kerf of the `harmless_part`.
    pub fn misfit(
        self,
        lead: &[Segment],
        joint: Anchor,
        clearance: f64,
        harmless_part: Option<usize>,
    ) -> Option<Misfit> {
        let joins_kerf = |segment: &Segment| {
            self.reserved.is_crossed_by(segment, joint.point)
                || self.comes_back_to_a_kerf(segment, joint, harmless_part)
        };
        self.site
            .geometry
            .lead_misfit(lead, clearance)
            .or_else(|| lead.iter().any(joins_kerf).then_some(Misfit::JoinsKerf))
    }

    /// Whether a piece of a lead is within a web of a part's kerf, other than where it merges with its own.
    fn comes_back_to_a_kerf(self, segment: &Segment, joint: Anchor, harmless_part: Option<usize>) -> bool {
        const STEPS: u8 = 8;
        let (geometry, kerf) = (&self.site.geometry, self.site.parameters.kerf);
        let reach = 1.5 * kerf + WEB;
        let mut near = geometry
            .parts_meeting(segment.bounds().grown(reach))
            .filter(|&part| Some(part) != harmless_part)
            .peekable();
        if near.peek().is_none() {
            return false;
        }
        let is_away =
            |fraction: &f64| (segment.point_at(*fraction) - joint.point).dot(joint.normal) >= 1.5 * (kerf + WEB);
        let mut fractions = (0..=STEPS).map(|step| f64::from(step) / f64::from(STEPS)).filter(is_away);
        let Some((first, last)) = fractions.next().zip(fractions.next_back()) else { return false };
        let away = segment.between(first, last);
        near.map(|part| &geometry.parts[part])
            .any(|part| part.shape.metal.edge_within(&away.placed(&part.drawing_from_plate), reach).is_some())
    }
}
