//! Every way in which a job's parts can lie.

use super::base_shape::{BaseShape, Detail, OutlineStyle, Outlines};
use super::budget::DetailBudget;
use super::facing::Facing;
use super::no_fit::NOISE;
use super::tables::{Pair, Tables, unit_turn};
use super::{outline, turns};
use crate::geometry::polygon::Ring;
use crate::geometry::{Bounds, Point, Pose};
use crate::job::{Job, Part, Rotation};
use crate::nesting::clock::{Clock, Deadline};
use crate::nesting::constants::shapes::*;
use crate::nesting::instructions::Instructions;
use crate::nesting::plan::Placement;
use crate::nesting::stock_plate::{StockPlate, keep_out_zones};
use rayon::prelude::*;

/// One way in which a drawing can lie. Boxes are about the pivot.
#[derive(Clone, Debug)]
pub(in crate::nesting) struct Orientation {
    pub facing: Facing,
    /// `None` for the surround of a plate.
    pub drawing: Option<usize>,
    /// Of the true shape.
    pub bounds: Bounds,
    /// Of the true shape with half the spacing.
    pub spaced: Bounds,
    /// Of the coarsest polygon.
    pub reach: Bounds,
    /// Puts the drawing's pivot at the origin.
    pose: Pose,
}

impl Orientation {
    pub(in crate::nesting) fn is_mirrored(&self) -> bool {
        self.pose.mirrored
    }
}

/// What the search knows of one drawing.
#[derive(Clone, Debug, Default)]
pub(in crate::nesting) struct PartType {
    /// The orientations that its rule allows, in order of angle, with the mirrored ones after the others.
    pub orientations: Vec<u32>,
    /// The orientations that lie square to its first angle.
    pub square_orientations: Vec<u32>,
    pub turns_freely: bool,
    /// How often a move tries other than the square orientations.
    pub askew_chance: f32,
    /// How many angles are tried, where its rule allows more.
    pub too_few_angles: Option<u32>,
    pub true_area: f64,
    /// With the spacing.
    pub area: f64,
    pub hull_area: f64,
    pub priority: i32,
}

impl PartType {
    /// The area that a part takes from others: its own, and some of its nooks and holes.
    pub(in crate::nesting) fn worth(&self) -> f64 {
        self.area + NOOKS_WORTH * (self.hull_area - self.area)
    }
}

pub(in crate::nesting) struct Catalogue {
    pub part_types: Vec<PartType>,
    pub orientations: Vec<Orientation>,
    /// Parts that overlap by no more than this are touching.
    pub touch: f32,
    pub instructions: Instructions,
    pub has_fine_detail: bool,
    pub affords_all_fine_tables: bool,
    outlines: Vec<Outlines>,
    tables: Tables,
}

impl Catalogue {
    /// For each drawing: [`PartType::worth`].
    pub(in crate::nesting) fn worths(&self) -> Vec<f64> {
        self.part_types.iter().map(PartType::worth).collect()
    }

    /// Lists the ways in which the wanted parts can lie, and gives each stock plate its obstacles.
    pub(in crate::nesting) fn new(
        job: &Job,
        wanted: &[u32],
        stock_plates: &mut [StockPlate],
        budget_share: f64,
        clock: &Clock,
    ) -> Self {
        let active: Vec<usize> = (0..wanted.len()).filter(|&drawing| wanted[drawing] > 0).collect();
        let budget = DetailBudget::new(job, wanted, budget_share * clock.processor_seconds());
        let (style, touch) = style(job, &active, stock_plates, &budget);
        let outlines: Vec<Outlines> = job.drawings.par_iter().map(|drawing| Outlines::new(drawing, style)).collect();
        let mean_corners =
            |detail| active.iter().map(|&index| outlines[index].corners(detail)).sum::<usize>() / active.len().max(1);
        let (coarse, fine) = (mean_corners(Detail::Coarse), mean_corners(Detail::Fine));
        let rules = active.iter().map(|&index| &job.drawings[index].rotation);
        let step_count = turns::step_count(rules, budget.most_steps(coarse));

        let firsts = vec![Vec::new(); wanted.len()];
        let mut builder =
            Builder { job, outlines: &outlines, step_count, firsts, base_shapes: Vec::new(), orientations: Vec::new() };
        let part_types =
            (0..wanted.len()).map(|drawing| builder.part_type(drawing, wanted[drawing] > 0, stock_plates)).collect();
        let movable = builder.base_shapes.len();
        for stock_plate in stock_plates {
            builder.add_obstacles(stock_plate, style.ease);
        }
        let Builder { base_shapes, orientations, .. } = builder;
        let grid_side = budget.grid_side(coarse, step_count);
        Self {
            part_types,
            orientations,
            touch: touch as f32,
            instructions: clock.instructions,
            has_fine_detail: active
                .iter()
                .any(|&index| outlines[index].corners(Detail::Fine) > outlines[index].corners(Detail::Coarse)),
            affords_all_fine_tables: budget.tables_per_pair(fine) > 3.0 * f64::from(step_count),
            outlines,
            tables: Tables::new(base_shapes, movable, step_count, grid_side, clock),
        }
    }

    /// What building the tables has cost so far, in evaluations.
    pub(in crate::nesting) fn table_work(&self) -> u64 {
        self.tables.work.load(std::sync::atomic::Ordering::Relaxed)
    }

    /// Out of time or memory, pairs that have no table yet keep their boxes apart.
    pub(in crate::nesting) fn withholds_tables(&self) -> bool {
        self.tables.is_exhausted()
    }

    pub(in crate::nesting) fn deadline(&self) -> &Deadline {
        &self.tables.deadline
    }

    #[inline(always)]
    pub(in crate::nesting) fn pair(&self, mover: Facing, other: Facing, detail: Detail) -> Option<Pair<'_>> {
        self.tables.pair(mover, other, detail)
    }

    #[inline(always)]
    pub(in crate::nesting) fn orientation(&self, index: u32) -> &Orientation {
        &self.orientations[index as usize]
    }

    /// The drawing of a placement that the search made.
    pub(in crate::nesting) fn drawing(&self, placement: &Placement) -> usize {
        self.orientation(placement.orientation).drawing.unwrap_or_default()
    }

    pub(in crate::nesting) fn part(&self, placement: &Placement) -> Part {
        let laid = Pose { offset: placement.at, rotation_degrees: placement.twist_degrees, mirrored: false };
        Part::new(self.drawing(placement), self.orientation(placement.orientation).pose.then(&laid))
    }

    /// Of the true shape.
    pub(in crate::nesting) fn bounds(&self, placement: &Placement) -> Bounds {
        if placement.twist_degrees == 0.0 {
            return self.orientation(placement.orientation).bounds.moved(placement.at);
        }
        let part = self.part(placement);
        self.outlines[part.drawing].region.bounds_at(&part.pose)
    }

    /// How far along X a part reaches. The surround of a plate is no part.
    pub(in crate::nesting) fn right_edge(&self, placement: &Placement) -> Option<f64> {
        self.orientation(placement.orientation).drawing.map(|_| self.bounds(placement).max.x)
    }

    /// A part's coarse polygon, with half the spacing, about its pivot.
    pub(in crate::nesting) fn polygon(&self, orientation: u32) -> Vec<Ring> {
        let orientation = self.orientation(orientation);
        let pose = Pose { offset: Point::ZERO, ..orientation.pose };
        orientation
            .drawing
            .iter()
            .flat_map(|&drawing| &self.outlines[drawing].coarse)
            .map(|ring| outline::placed(ring, &pose))
            .collect()
    }

    /// Whether it lies square to the plate, as far as its drawing's rule and the stock allow.
    pub(in crate::nesting) fn is_square(&self, orientation: u32) -> bool {
        self.orientation(orientation)
            .drawing
            .is_none_or(|drawing| self.part_types[drawing].square_orientations.contains(&orientation))
    }

    /// Mirroring counts as a whole turn.
    pub(in crate::nesting) fn degrees_between(&self, first: u32, second: u32) -> f64 {
        let (a, b) = (self.orientation(first).pose, self.orientation(second).pose);
        let turn = (a.rotation_degrees - b.rotation_degrees).rem_euclid(360.0);
        turn.min(360.0 - turn) + if a.mirrored == b.mirrored { 0.0 } else { 360.0 }
    }

    /// The orientation so many quarter turns on, if the rule allows it and the stock takes it.
    pub(in crate::nesting) fn turned(&self, orientation: u32, quarters: u32) -> Option<u32> {
        let Orientation { facing, drawing, .. } = *self.orientation(orientation);
        let steps = self.tables.step_count;
        let wanted = Facing { turn: (facing.turn + quarters * steps / 4) % steps, ..facing };
        self.part_types[drawing?].orientations.iter().copied().find(|&other| self.orientation(other).facing == wanted)
    }
}

/// The style, and the overlap that counts as touching.
fn style(job: &Job, active: &[usize], stock_plates: &[StockPlate], budget: &DetailBudget) -> (OutlineStyle, f64) {
    let slack = stock_plates.iter().map(|stock_plate| stock_plate.slack).fold(0.005, f64::min);

    let largest = active.iter().map(|&index| job.drawings[index].region.bounds().diagonal()).fold(0.0, f64::max);
    let touch = (slack / 4.0).max(1.5 * NOISE * largest);
    let areas = active.iter().map(|&index| job.drawings[index].region.outline.signed_area());
    let style = OutlineStyle {
        growth: job.spacing() / 2.0 + (touch - slack / 4.0),
        ease: if job.spacing() > slack { 0.0 } else { slack / 8.0 },
        least_hole: 0.999 * areas.fold(f64::INFINITY, f64::min),
        coarse_corners: budget.coarse_corners(),
        fine_corners: budget.fine_corners(),
    };
    (style, touch)
}

struct Builder<'a> {
    job: &'a Job,
    outlines: &'a [Outlines],
    step_count: u32,
    /// For each drawing: its base shapes, with the pose of each.
    firsts: Vec<Vec<(u32, Pose)>>,
    base_shapes: Vec<BaseShape>,
    orientations: Vec<Orientation>,
}

impl Builder<'_> {
    fn part_type(&mut self, index: usize, is_wanted: bool, stock_plates: &[StockPlate]) -> PartType {
        let (drawing, outlines) = (&self.job.drawings[index], &self.outlines[index]);
        let (area, hull_area) = (outlines.area, outlines.hull_area);
        let mut part_type = PartType {
            true_area: drawing.region.area(),
            area,
            hull_area,
            priority: drawing.priority,
            turns_freely: drawing.rotation == Rotation::Any,
            ..PartType::default()
        };
        let fits = |bounds: Bounds| stock_plates.iter().any(|stock_plate| stock_plate.positions(bounds).is_some());
        for mirrored in [false, true].into_iter().filter(|&mirrored| is_wanted && (drawing.may_mirror || !mirrored)) {
            let hull: Vec<Point> =
                outlines.hull().into_iter().map(Pose { mirrored, ..Pose::default() }.mapper()).collect();
            let square = if mirrored { (-outlines.square_degrees).rem_euclid(90.0) } else { outlines.square_degrees };
            let angles = turns::angles(&drawing.rotation, &hull, square, self.step_count, fits);
            part_type.too_few_angles =
                (angles.len() < turns::allowed_count(&drawing.rotation)).then_some(angles.len() as u32);
            for degrees in angles {
                let id = self.add_orientation(index, degrees, mirrored);
                let orientation = &self.orientations[id as usize];
                if fits(orientation.bounds) {
                    part_type.orientations.push(id);
                    part_type
                        .square_orientations
                        .extend(orientation.facing.turn.is_multiple_of(self.step_count / 4).then_some(id));
                }
            }
        }
        let least_box = part_type
            .orientations
            .iter()
            .map(|&id| self.orientations[id as usize].spaced.area())
            .fold(f64::INFINITY, f64::min);
        part_type.askew_chance =
            (ASKEW_CHANCE_PER_BARE * (1.0 - hull_area / least_box)).clamp(LEAST_ASKEW_CHANCE, 1.0) as f32;
        if part_type.square_orientations.is_empty() {
            part_type.square_orientations = part_type.orientations.iter().copied().take(8).collect();
        }
        part_type
    }

    fn add_orientation(&mut self, drawing: usize, rotation_degrees: f64, mirrored: bool) -> u32 {
        let mut pose = Pose { offset: Point::ZERO, rotation_degrees, mirrored };
        let known = self.firsts[drawing].iter().filter(|(_, first)| first.mirrored == mirrored).find_map(
            |&(base_shape, first)| {
                Some(Facing {
                    base_shape,
                    turn: turns::turn_of(rotation_degrees - first.rotation_degrees, self.step_count)?,
                })
            },
        );
        let facing = known.unwrap_or_else(|| {
            let base_shape = self.base_shapes.len() as u32;
            self.base_shapes.push(BaseShape::of_part(&self.outlines[drawing], pose));
            self.firsts[drawing].push((base_shape, pose));
            Facing { base_shape, turn: 0 }
        });
        pose.offset = -pose.apply(self.outlines[drawing].pivot);
        let bounds = self.job.drawings[drawing].region.bounds_at(&pose);
        let spaced = bounds.grown(self.job.spacing() / 2.0);
        let reach =
            self.base_shapes[facing.base_shape as usize].reach(unit_turn(facing.turn, self.step_count)).union(spaced);
        self.orientations.push(Orientation { facing, drawing: Some(drawing), bounds, spaced, reach, pose });
        self.orientations.len() as u32 - 1
    }

    fn add_obstacles(&mut self, stock_plate: &mut StockPlate, ease: f64) {
        for part in &stock_plate.plate.parts {
            let orientation = self.add_orientation(part.drawing, part.pose.rotation_degrees, part.pose.mirrored);
            stock_plate.obstacles.push(Placement::new(orientation, part.pose.apply(self.outlines[part.drawing].pivot)));
        }
        if !stock_plate.is_plain() {
            let facing = Facing { base_shape: self.base_shapes.len() as u32, turn: 0 };
            let bounds = stock_plate.plate.shape.bounds();
            self.base_shapes.push(BaseShape::of_surround(
                &stock_plate.plate.shape,
                self.job.margins.least(),
                &keep_out_zones(self.job, &stock_plate.plate),
                ease,
            ));
            stock_plate.obstacles.push(Placement::new(self.orientations.len() as u32, Point::ZERO));
            self.orientations.push(Orientation {
                facing,
                drawing: None,
                bounds,
                spaced: bounds,
                reach: bounds,
                pose: Pose::default(),
            });
        }
    }
}
