//! A part that is larger than the plate, as pieces that are welded together.

use super::checks::error::{refuse, require, within};
use super::{Drawing, DrawingId, Job, JobError, ManualEdits, StockShape};
use crate::geometry::{Bounds, Contour, IndexedRegion, Point, Pose, Region, halving};

/// A seam that keeps this far from holes and bend lines is as good as any.
const ENOUGH_ROOM: f64 = 25.0;
const PLACES_TRIED: u32 = 400;
const MOST_SEAMS: usize = 200;

/// A straight line through a whole drawing, in its own frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Seam {
    AtX(f64),
    AtY(f64),
}

/// How a drawing is divided.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Split {
    pub seams: Vec<Seam>,
    /// Left between two pieces, so that the welded part has its drawn size.
    pub weld_gap: f64,
    /// The depth of a tongue on one piece that fits a notch in the other, and is twice as wide. 0 gives none.
    pub notch: f64,
}

impl Seam {
    /// The turn that makes it an upright line, and its X after that.
    fn upright(self) -> (Pose, f64) {
        match self {
            Self::AtX(x) => (Pose::default(), x),
            Self::AtY(y) => (turn(-90.0), y),
        }
    }
}

fn turn(rotation_degrees: f64) -> Pose {
    Pose { rotation_degrees, ..Pose::default() }
}

impl Split {
    /// Each is named after the drawing, and stays where it lay in it.
    pub(crate) fn pieces(&self, drawing: &Drawing) -> Result<Vec<Drawing>, JobError> {
        within("the weld gap", self.weld_gap, 0.0..=50.0, " mm")?;
        within("the depth of the notches", self.notch, 0.0..=500.0, " mm")?;
        require(self.notch == 0.0 || self.notch > self.weld_gap, "the notches", "must be deeper than the weld gap")?;
        require(
            self.seams.len() <= MOST_SEAMS,
            &format!("\"{}\"", drawing.name),
            format!("would need more than {MOST_SEAMS} seams"),
        )?;
        let whole = Drawing {
            id: DrawingId::default(),
            source: None,
            shape: None,
            edits: ManualEdits::default(),
            revision: 1,
            extras: 0,
            ..drawing.clone()
        };
        let mut pieces = vec![whole];
        for &seam in &self.seams {
            pieces = pieces.iter().flat_map(|piece| self.halves(piece, seam)).collect();
        }
        require(pieces.len() > 1, &format!("\"{}\"", drawing.name), "has no seam that runs through it")?;
        for (piece, number) in pieces.iter_mut().zip(1..) {
            piece.name = format!("{}-{number}", drawing.name);
        }
        Ok(pieces)
    }

    fn halves(&self, drawing: &Drawing, seam: Seam) -> Vec<Drawing> {
        let (upright, x) = seam.upright();
        let region = drawing.region.placed(&upright);
        if x <= region.bounds().min.x || x >= region.bounds().max.x {
            return vec![drawing.clone()];
        }
        let (notches, half_gap, mut pieces) = (self.notch_places(&region, x), self.weld_gap / 2.0, Vec::new());
        // The right half is the left half of the drawing turned round.
        for (pose, side) in [(upright, 1.0), (upright.then(&turn(180.0)), -1.0)] {
            let (edge, depth, half_width) = (side * x - half_gap, side * self.notch, self.notch - side * half_gap);
            let bridge = |from: Point, to: Point| {
                let mut middles =
                    Vec::from_iter(notches.iter().map(|y| side * y).filter(|y| (from.y..to.y).contains(y)));
                middles.sort_by(f64::total_cmp);
                let corners = |y: f64| {
                    [(0.0, -half_width), (depth, -half_width), (depth, half_width), (0.0, half_width)]
                        .map(|(out, along)| Point::new(from.x + out, y + along))
                };
                middles.into_iter().flat_map(corners).collect()
            };
            for half in halving::left_of(&drawing.region.placed(&pose), edge, bridge) {
                let lines_on = |lines: &[Contour]| {
                    let runs = lines.iter().flat_map(|line| halving::runs_left_of(&line.placed(&pose), edge));
                    let is_on = |run: &Contour| {
                        let middle = run.point_along(run.length() / 2.0);
                        half.outline.contains(middle) || half.outline.distance_to(middle) < 0.01
                    };
                    Vec::from_iter(runs.filter(is_on).map(|run| run.placed(&pose.inverse()))).into()
                };
                pieces.push(Drawing {
                    region: half.placed(&pose.inverse()).into(),
                    marks: lines_on(&drawing.marks),
                    mirrored_marks: drawing.mirrored_marks.as_ref().map(|marks| lines_on(marks)),
                    slits: lines_on(&drawing.slits),
                    guides: lines_on(&drawing.guides),
                    folding: None,
                    ..drawing.clone()
                });
            }
        }
        pieces
    }

    /// The Y of a notch in each stretch of metal along an upright seam, where it has metal all round it.
    fn notch_places(&self, region: &Region, x: f64) -> Vec<f64> {
        if self.notch == 0.0 {
            return Vec::new();
        }
        let (metal, stretches) = (IndexedRegion::new(region), std::cell::RefCell::new(Vec::new()));
        halving::left_of(region, x, |from, to| {
            stretches.borrow_mut().push((from, to));
            Vec::new()
        });
        let room = 2.0 * (self.notch + self.weld_gap);
        // Off the middle, so that a piece fits only one way round.
        let place = |(from, to): (Point, Point)| {
            [0.4, 0.25, 0.7, 0.5]
                .map(|share| from.lerp(to, share))
                .into_iter()
                .find(|&at| metal.edge_distance(at, 2.0 * room) >= room)
        };
        stretches.into_inner().into_iter().filter_map(place).map(|at| at.y).collect()
    }
}

impl Job {
    /// The length and the width within the margins of each stock that serves a drawing.
    fn rooms_for(&self, drawing: usize) -> Vec<Point> {
        let serving = self.stock.iter().filter(|stock| stock.material.serves(&self.drawings[drawing].material));
        let room = |stock: &super::Stock| {
            let usable = self.margins.inside(stock.region(Self::LONGEST).bounds());
            usable.max - usable.min
        };
        let has_whole = serving.clone().any(|stock| !matches!(stock.shape, StockShape::Outline(_)));
        serving.filter(|stock| !has_whole || !stock.is_remnant()).map(room).collect()
    }

    /// Whether the box of some stock takes a drawing at this angle.
    pub(crate) fn fits_stock_at(&self, drawing: usize, degrees: f64) -> bool {
        let size = self.drawings[drawing].region.outline.placed(&turn(degrees)).bounds();
        self.rooms_for(drawing).iter().any(|room| size.width() <= room.x + 1e-6 && size.height() <= room.y + 1e-6)
    }

    /// Whether there is stock of its material, and none takes it at any angle that it allows.
    pub(crate) fn is_too_large(&self, drawing: usize) -> bool {
        let angles = self.drawings[drawing]
            .rotation
            .angles()
            .unwrap_or_else(|| (0..360).map(|halves| f64::from(halves) / 2.0).collect());
        !self.rooms_for(drawing).is_empty() && !angles.into_iter().any(|degrees| self.fits_stock_at(drawing, degrees))
    }

    /// The fewest seams by which a drawing fits the stock, clear of its holes and bend lines where they can be.
    pub(crate) fn seams_for(&self, index: usize, notch: f64) -> Vec<Seam> {
        let drawing = &self.drawings[index];
        let mut rooms = Vec::new();
        for room in self.rooms_for(index) {
            rooms.extend(drawing.rotation.allows(0.0).then_some(room));
            rooms.extend(drawing.rotation.allows(90.0).then_some(Point::new(room.y, room.x)));
        }
        let (mut best, mut least) = (Vec::new(), (usize::MAX, 0.0));
        for room in rooms {
            let (along_x, along_y) =
                (places(drawing, Pose::default(), room.x, notch), places(drawing, turn(-90.0), room.y, notch));
            let size = drawing.region.bounds();
            let weld = along_x.len() as f64 * size.height() + along_y.len() as f64 * size.width();
            let effort = ((along_x.len() + 1) * (along_y.len() + 1), weld);
            if effort < least {
                (best, least) =
                    (along_x.into_iter().map(Seam::AtX).chain(along_y.into_iter().map(Seam::AtY)).collect(), effort);
            }
        }
        best
    }

    /// Puts the pieces in the place of the drawing, at the end of the list. Returns how many there are.
    pub(crate) fn split(&mut self, index: usize, split: &Split) -> Result<usize, JobError> {
        if self.tallies()[index].posted + self.tallies()[index].cut > 0 {
            return refuse(
                &format!("\"{}\"", self.drawings[index].name),
                "has been posted or cut whole, so it cannot be split",
            );
        }
        let pieces = split.pieces(&self.drawings[index])?;
        let count = pieces.len();
        if let Some(source) = self.drawings[index].source.clone()
            && !self.inputs.contains(&source.path)
        {
            self.inputs.push(source.path);
        }
        self.remove_drawings(&[index]);
        self.drawings.extend(pieces);
        Ok(count)
    }
}

/// The X of each upright seam by which the drawing, turned by `upright`, gives pieces no longer than `room`.
fn places(drawing: &Drawing, upright: Pose, room: f64, notch: f64) -> Vec<f64> {
    let whole = drawing.region.bounds_at(&upright);
    if whole.width() <= room + 1e-6 {
        return Vec::new();
    }
    let room = (room - notch - 0.01).max(whole.width() / (MOST_SEAMS + 2) as f64);
    let bends =
        drawing.guides.iter().map(|line| line.placed(&upright).bounds()).filter(|own| own.width() < own.height());
    let others = drawing.region.holes.iter().chain(drawing.slits.iter()).map(|own| own.placed(&upright).bounds());
    let in_the_way: Vec<Bounds> = bends.chain(others).collect();
    let (mut found, mut last) = (Vec::new(), whole.min.x);
    for left in (1..(whole.width() / room).ceil() as u32).rev().map(f64::from) {
        let (from, to) =
            ((whole.max.x - left * room).max(last + room / 10.0), (last + room).min(whole.max.x - room / 10.0));
        let even = last + (whole.max.x - last) / (left + 1.0);
        let fault = |x: &f64| {
            let lacking: f64 = in_the_way
                .iter()
                .map(|own| (ENOUGH_ROOM - (own.min.x - x).max(x - own.max.x).max(0.0)).max(0.0).powi(2))
                .sum();
            lacking + 1e-4 * (x - even).abs()
        };
        let tried = (0..=PLACES_TRIED).map(|step| from + (to - from) * f64::from(step) / f64::from(PLACES_TRIED));
        last = tried.chain([even]).min_by(|a, b| fault(a).total_cmp(&fault(b))).unwrap_or(even);
        found.push(last);
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::testing;
    use crate::job::Stock;

    fn area(pieces: &[Drawing]) -> f64 {
        pieces.iter().map(|piece| piece.region.area()).sum()
    }

    #[test]
    fn the_pieces_of_any_part_add_up_to_it() {
        for seed in 0..300 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let drawing = Drawing::new("part", testing::region(&mut rng, 100.0));
            let (middle, mut near) = (drawing.region.bounds().centre(), || (rng.f64() - 0.5) * 30.0);
            let split = Split {
                seams: vec![Seam::AtX(middle.x + near()), Seam::AtY(middle.y + near())],
                weld_gap: 0.0,
                notch: (seed % 2 * 2) as f64,
            };
            let pieces = split.pieces(&drawing).unwrap();
            assert!((area(&pieces) - drawing.region.area()).abs() < 0.02, "seed {seed}");
            Job { drawings: pieces, ..Job::default() }.validate().unwrap();
        }
    }

    #[test]
    fn seams_keep_clear_of_holes_and_leave_the_weld_gap() {
        let holes = vec![Contour::circle(Point::new(750.0, 200.0), 60.0)];
        let drawings = vec![Drawing {
            quantity: 3,
            ..Drawing::new("beam", Region::new(Region::rectangle(1500.0, 400.0).outline, holes))
        }];
        let mut job = Job { drawings, stock: vec![Stock::rectangle(1000.0, 500.0)], ..Job::default() };
        let whole = job.drawings[0].region.area();
        assert!(job.is_too_large(0));
        let split = Split { seams: job.seams_for(0, 10.0), weld_gap: 1.0, notch: 10.0 };
        assert_eq!(job.split(0, &split), Ok(2));
        assert_eq!(
            Vec::from_iter(job.drawings.iter().map(|own| (own.name.as_str(), own.quantity))),
            [("beam-1", 3), ("beam-2", 3)]
        );
        assert_eq!(job.drawings.iter().map(|own| own.region.holes.len()).sum::<usize>(), 1);
        assert!(!job.is_too_large(0) && !job.is_too_large(1));
        // The gap runs along the seam, and along both sides of the tongue.
        assert!((whole - area(&job.drawings) - 420.0).abs() < 0.01);
    }
}
