//! The pieces of a plate that its cut-offs free, and the stock that they become.

use super::cut_off::ON_THE_EDGE;
use crate::geometry::polygon::{self, Polygon, Ring};
use crate::geometry::{Arc, Contour, Point, Pose, Region, Segment, SortByNumber};
use crate::job::{Job, Part, Plate, Stock, StockShape};

/// The plate is divided as chords that stay this near to its arcs, which are then put back.
const FLATNESS: f64 = 0.005;
/// A cut of no width would not divide the plate.
const LEAST_KERF: f64 = 0.01;
/// A piece with less area, in mm², is a crumb at the end of a cut.
const CRUMB: f64 = 100.0;

impl Job {
    /// What the plate's cut-offs free, the largest first, in the plate's frame.
    pub fn remnants(&self, plate: &Plate) -> Vec<Region> {
        self.freed_by(plate, &plate.cut_offs)
    }

    /// The remnants of the plate with this index, as stock for a later job: one of each, with its corner at zero.
    pub(crate) fn remnant_stock(&self, index: usize) -> Vec<Stock> {
        let plate = &self.plates[index];
        let plate_cost = self.stock_cost(plate);
        let stock = |remnant: &Region| Stock {
            name: if self.name.is_empty() { "Remnant".to_owned() } else { format!("Remnant of {}", self.name) },
            count: Some(1),
            cost: plate_cost.map(|cost| cost * remnant.area() / plate.shape.area()),
            material: self.material_of(plate),
            ..Stock::new(StockShape::Outline(remnant.placed(&Pose::at(-remnant.bounds().min)).into()))
        };
        self.remnants(plate).iter().map(stock).collect()
    }

    /// What the plate's stock says that it costs. The cost of a coil is that of one metre.
    pub(crate) fn stock_cost(&self, plate: &Plate) -> Option<f64> {
        let stock = self.stock.get(plate.stock?)?;
        Some(stock.cost? * if stock.is_coil() { plate.shape.bounds().width() / 1000.0 } else { 1.0 })
    }

    /// The pieces without parts that these cuts leave.
    pub(crate) fn freed_by(&self, plate: &Plate, cuts: &[Contour]) -> Vec<Region> {
        self.pieces_without(plate, cuts, plate.parts.iter().filter_map(|part| self.point_on(part)))
    }

    /// The pieces that these cuts leave without a clamp, or on a plate that has none, without parts. They may move.
    pub(crate) fn loose_after(&self, plate: &Plate, cuts: &[Contour]) -> Vec<Region> {
        let on_sheet = plate.clamps.iter().map(|zone| zone.intersection(plate.shape.bounds()));
        let mut clamped: Vec<Point> = on_sheet.filter(|zone| !zone.is_empty()).map(|zone| zone.centre()).collect();
        clamped.retain(|&point| plate.shape.contains(point));
        match clamped[..] {
            [] if plate.parts.is_empty() => Vec::new(),
            [] => self.freed_by(plate, cuts),
            _ => self.pieces_without(plate, cuts, clamped),
        }
    }

    /// The pieces that these cuts leave and that hold none of the points, the largest first.
    fn pieces_without(&self, plate: &Plate, cuts: &[Contour], points: impl IntoIterator<Item = Point>) -> Vec<Region> {
        let half_kerf = self.parameters_of(plate).kerf.max(LEAST_KERF) / 2.0;
        let slits: Vec<Ring> = (0..cuts.len()).flat_map(|index| slit(cuts, index, half_kerf)).collect();
        if slits.is_empty() {
            return Vec::new();
        }
        let sheet: Vec<Ring> = plate.shape.contours().map(|contour| contour.flattened(FLATNESS)).collect();
        let points = Vec::from_iter(points);
        let pieces = polygon::difference(&sheet, &slits);
        if pieces.len() < 2 {
            return Vec::new();
        }
        let mut freed: Vec<Region> = pieces.iter().filter_map(|piece| with_arcs(piece, &plate.shape)).collect();
        freed.retain(|piece| piece.area() > CRUMB && !points.iter().any(|&point| piece.contains(point)));
        freed.sort_by_number(|each| -each.area());
        freed
    }

    /// Just inside the outline, as that may lie on the plate's edge.
    fn point_on(&self, part: &Part) -> Option<Point> {
        let edge = self.drawings[part.drawing].region.outline.segments.first()?;
        Some(part.pose.apply(edge.point_at(0.5) + edge.tangent_at(0.5).left() * (10.0 * FLATNESS)))
    }
}

/// The metal that the beam takes in one of the cuts, as a box for each leg. An end reaches well past the plate's edge,
/// but stays within the kerf of another cut.
fn slit(cuts: &[Contour], own: usize, half_kerf: f64) -> impl Iterator<Item = Ring> {
    const OVERRUN: f64 = 1.0;
    let legs = &cuts[own].segments;
    let past = move |point: Point, is_end: bool| {
        let is_on = |(index, cut): (usize, &Contour)| index != own && cut.distance_to(point) < ON_THE_EDGE;
        match is_end {
            false => half_kerf,
            true if cuts.iter().enumerate().any(is_on) => half_kerf / 2.0,
            true => half_kerf + OVERRUN,
        }
    };
    legs.iter().enumerate().map(move |(index, leg)| {
        let along = leg.tangent_at(0.0);
        let start = leg.start() - along * past(leg.start(), index == 0);
        let end = leg.end() + along * past(leg.end(), index + 1 == legs.len());
        let side = along.left() * half_kerf;
        vec![start - side, end - side, end + side, start + side]
    })
}

/// A piece of `sheet`, with each run of chords along one of the sheet's arcs made that arc again.
fn with_arcs(piece: &Polygon, sheet: &Region) -> Option<Region> {
    let segments = sheet.contours().flat_map(|contour| &contour.segments);
    let arcs: Vec<&Arc> =
        segments.filter_map(|segment| if let Segment::Arc(arc) = segment { Some(arc) } else { None }).collect();
    let mut contours = piece.iter().map(|ring| ring_with_arcs(ring, &arcs));
    Some(Region::new(contours.next()?, contours.collect()))
}

fn ring_with_arcs(ring: &[Point], arcs: &[&Arc]) -> Contour {
    // The polygon library works on a grid of its own, which leaves 883.899998 for 883.9.
    let tidy = |point: &Point| Point::new((point.x * 1e4).round() / 1e4, (point.y * 1e4).round() / 1e4);
    let mut ring: Ring = ring.iter().map(tidy).collect();
    ring.dedup();
    let is_along = |arc: &Arc, from: Point, to: Point| {
        [from, from.lerp(to, 0.5), to].iter().all(|&point| Segment::Arc(*arc).distance_to(point) < 1.5 * FLATNESS)
    };
    let chords: Vec<_> = polygon::edges(&ring)
        .map(|(from, to)| (from, to, arcs.iter().find(|arc| is_along(arc, from, to)).map(|arc| arc.centre)))
        .collect();
    let mut segments = Vec::new();
    for run in chords.chunk_by(|a, b| a.2.is_some() && a.2 == b.2) {
        let (start, end) = (run[0].0, run[run.len() - 1].1);
        let turn = |&(from, to, centre): &(Point, Point, Option<Point>)| {
            centre.map_or(0.0, |centre| (from - centre).angle_to(to - centre))
        };
        let sweep: f64 = run.iter().map(turn).sum();
        segments.push(match run[0].2 {
            Some(centre) if run.len() == chords.len() => {
                Segment::arc(start, centre, std::f64::consts::TAU.copysign(sweep))
            }
            _ => Segment::from_bulge(start, end, (sweep / 4.0).tan()),
        });
    }
    Contour::new(segments)
}
