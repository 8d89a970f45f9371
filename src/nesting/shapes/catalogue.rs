//! Every way in which a job's parts can lie.

use super::budget::Budget;
use super::figure::{Detail, Figure, Outlines, Style};
use super::no_fit::NOISE;
use super::tables::{Pair, Tables, unit_turn};
use super::{outline, turns};
use crate::geometry::polygon::Ring;
use crate::geometry::{Bounds, Point, Pose};
use crate::job::{Job, Part, Rotation};
use crate::nesting::blank::Blank;
use crate::nesting::clock::{Clock, Deadline};
use crate::nesting::plan::Placement;
use rayon::prelude::*;

/// A figure at one of its turns: all that a table look-up needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::nesting) struct Facing {
    pub(super) figure: u32,
    pub(super) turn: u32,
}

/// One way in which a drawing can lie. Boxes are about the pivot.
#[derive(Clone, Debug)]
pub(in crate::nesting) struct Stance {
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

impl Stance {
    pub(in crate::nesting) fn is_mirrored(&self) -> bool {
        self.pose.mirrored
    }
}

/// What the search knows of one drawing.
#[derive(Clone, Debug, Default)]
pub(in crate::nesting) struct Kind {
    /// The stances that its rule allows, in order of angle, with the mirrored ones after the others.
    pub stances: Vec<u32>,
    /// Those of them that lie square to its first angle.
    pub square_stances: Vec<u32>,
    pub turns_freely: bool,
    pub true_area: f64,
    /// With the spacing.
    pub area: f64,
    pub hull_area: f64,
    pub priority: i32,
}

pub(in crate::nesting) struct Catalogue {
    pub kinds: Vec<Kind>,
    pub stances: Vec<Stance>,
    /// Parts that overlap by no more than this are touching.
    pub touch: f32,
    pub has_fine_detail: bool,
    pub affords_all_fine_tables: bool,
    outlines: Vec<Outlines>,
    tables: Tables,
}

impl Catalogue {
    /// Also gives each blank its obstacles.
    pub(in crate::nesting) fn new(job: &Job, wanted: &[u32], blanks: &mut [Blank], clock: &Clock) -> Self {
        let active: Vec<usize> = (0..wanted.len()).filter(|&drawing| wanted[drawing] > 0).collect();
        let budget = Budget::new(job, wanted, clock.processor_seconds());
        let (style, touch) = style(job, &active, blanks, &budget);
        let outlines: Vec<Outlines> =
            job.drawings.par_iter().map(|drawing| Outlines::new(&drawing.region, style)).collect();
        let mean_corners =
            |detail| active.iter().map(|&index| outlines[index].corners(detail)).sum::<usize>() / active.len().max(1);
        let (coarse, fine) = (mean_corners(Detail::Coarse), mean_corners(Detail::Fine));
        let rules = active.iter().map(|&index| &job.drawings[index].rotation);
        let step_count = turns::step_count(rules, budget.tables_per_pair(coarse));

        let firsts = vec![Vec::new(); wanted.len()];
        let mut builder =
            Builder { job, outlines: &outlines, step_count, firsts, figures: Vec::new(), stances: Vec::new() };
        let kinds = (0..wanted.len()).map(|drawing| builder.kind(drawing, wanted[drawing] > 0, blanks)).collect();
        let movable = builder.figures.len();
        for blank in blanks {
            builder.add_obstacles(blank, style.ease);
        }
        let Builder { figures, stances, .. } = builder;
        let grid_side = budget.grid_side(coarse, step_count);
        Self {
            kinds,
            stances,
            touch: touch as f32,
            has_fine_detail: active
                .iter()
                .any(|&index| outlines[index].corners(Detail::Fine) > outlines[index].corners(Detail::Coarse)),
            affords_all_fine_tables: budget.tables_per_pair(fine) > 3.0 * f64::from(step_count),
            outlines,
            tables: Tables::new(figures, movable, step_count, grid_side, clock.deadline.clone()),
        }
    }

    pub(in crate::nesting) fn deadline(&self) -> &Deadline {
        &self.tables.deadline
    }

    #[inline(always)]
    pub(in crate::nesting) fn pair(&self, mover: Facing, other: Facing, detail: Detail) -> Option<Pair<'_>> {
        self.tables.pair(mover, other, detail)
    }

    #[inline(always)]
    pub(in crate::nesting) fn stance(&self, index: u32) -> &Stance {
        &self.stances[index as usize]
    }

    /// The drawing of a placement that the search made.
    pub(in crate::nesting) fn drawing(&self, placement: &Placement) -> usize {
        self.stance(placement.stance).drawing.unwrap_or_default()
    }

    pub(in crate::nesting) fn part(&self, placement: &Placement) -> Part {
        let laid = Pose { offset: placement.at, rotation_degrees: placement.twist_degrees, mirrored: false };
        Part::new(self.drawing(placement), self.stance(placement.stance).pose.then(&laid))
    }

    /// Of the true shape.
    pub(in crate::nesting) fn bounds(&self, placement: &Placement) -> Bounds {
        if placement.twist_degrees == 0.0 {
            return self.stance(placement.stance).bounds.moved(placement.at);
        }
        let part = self.part(placement);
        self.outlines[part.drawing].region.bounds_at(&part.pose)
    }

    /// How far along X a part reaches. The surround of a plate is no part.
    pub(in crate::nesting) fn right_edge(&self, placement: &Placement) -> Option<f64> {
        self.stance(placement.stance).drawing.map(|_| self.bounds(placement).max.x)
    }

    /// A part's coarse polygon, with half the spacing, about its pivot.
    pub(in crate::nesting) fn polygon(&self, stance: u32) -> Vec<Ring> {
        let stance = self.stance(stance);
        let pose = Pose { offset: Point::ZERO, ..stance.pose };
        stance
            .drawing
            .iter()
            .flat_map(|&drawing| &self.outlines[drawing].coarse)
            .map(|ring| outline::placed(ring, &pose))
            .collect()
    }

    /// The stance of the same figure, half a turn on, if the rule allows it.
    pub(in crate::nesting) fn half_turned(&self, kind: &Kind, stance: u32) -> Option<u32> {
        let own = self.stance(stance).pose;
        kind.stances.iter().copied().find(|&other| {
            let pose = self.stance(other).pose;
            pose.mirrored == own.mirrored && turns::turn_of(pose.rotation_degrees - own.rotation_degrees, 2) == Some(1)
        })
    }
}

/// The style, and the overlap that counts as touching.
fn style(job: &Job, active: &[usize], blanks: &[Blank], budget: &Budget) -> (Style, f64) {
    let slack = blanks.iter().map(|blank| blank.slack).fold(0.005, f64::min);

    let largest = active.iter().map(|&index| job.drawings[index].region.bounds().diagonal()).fold(0.0, f64::max);
    let touch = (slack / 4.0).max(1.5 * NOISE * largest);
    let areas = active.iter().map(|&index| job.drawings[index].region.outline.signed_area());
    let style = Style {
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
    /// For each drawing: its figures, with the pose of each.
    firsts: Vec<Vec<(u32, Pose)>>,
    figures: Vec<Figure>,
    stances: Vec<Stance>,
}

impl Builder<'_> {
    fn kind(&mut self, index: usize, is_wanted: bool, blanks: &[Blank]) -> Kind {
        let (drawing, outlines) = (&self.job.drawings[index], &self.outlines[index]);
        let (area, hull_area) = (outlines.area, outlines.hull_area);
        let mut kind = Kind {
            true_area: drawing.region.area(),
            area,
            hull_area,
            priority: drawing.priority,
            turns_freely: drawing.rotation == Rotation::Any,
            ..Kind::default()
        };
        let fits = |bounds: Bounds| blanks.iter().any(|blank| blank.positions(bounds).is_some());
        for mirrored in [false, true].into_iter().filter(|&mirrored| is_wanted && (drawing.may_mirror || !mirrored)) {
            let hull: Vec<Point> =
                outlines.hull().into_iter().map(Pose { mirrored, ..Pose::default() }.mapper()).collect();
            for degrees in turns::angles(&drawing.rotation, &hull, self.step_count, fits) {
                let id = self.add_stance(index, degrees, mirrored);
                let stance = &self.stances[id as usize];
                if fits(stance.bounds) {
                    kind.stances.push(id);
                    kind.square_stances.extend(stance.facing.turn.is_multiple_of(self.step_count / 4).then_some(id));
                }
            }
        }
        if kind.square_stances.is_empty() {
            kind.square_stances = kind.stances.iter().copied().take(8).collect();
        }
        kind
    }

    fn add_stance(&mut self, drawing: usize, rotation_degrees: f64, mirrored: bool) -> u32 {
        let mut pose = Pose { offset: Point::ZERO, rotation_degrees, mirrored };
        let known =
            self.firsts[drawing].iter().filter(|(_, first)| first.mirrored == mirrored).find_map(|&(figure, first)| {
                Some(Facing {
                    figure,
                    turn: turns::turn_of(rotation_degrees - first.rotation_degrees, self.step_count)?,
                })
            });
        let facing = known.unwrap_or_else(|| {
            let figure = self.figures.len() as u32;
            self.figures.push(Figure::of_part(&self.outlines[drawing], pose));
            self.firsts[drawing].push((figure, pose));
            Facing { figure, turn: 0 }
        });
        pose.offset = -pose.apply(self.outlines[drawing].pivot);
        let bounds = self.job.drawings[drawing].region.bounds_at(&pose);
        let spaced = bounds.grown(self.job.spacing() / 2.0);
        let reach = self.figures[facing.figure as usize].reach(unit_turn(facing.turn, self.step_count)).union(spaced);
        self.stances.push(Stance { facing, drawing: Some(drawing), bounds, spaced, reach, pose });
        self.stances.len() as u32 - 1
    }

    fn add_obstacles(&mut self, blank: &mut Blank, ease: f64) {
        for part in &blank.plate.parts {
            let stance = self.add_stance(part.drawing, part.pose.rotation_degrees, part.pose.mirrored);
            blank.obstacles.push(Placement::new(stance, part.pose.apply(self.outlines[part.drawing].pivot)));
        }
        if !blank.is_plain() {
            let facing = Facing { figure: self.figures.len() as u32, turn: 0 };
            let bounds = blank.plate.shape.bounds();
            self.figures.push(Figure::of_surround(
                &blank.plate.shape,
                self.job.margins.least(),
                &blank.plate.clamps,
                ease,
            ));
            blank.obstacles.push(Placement::new(self.stances.len() as u32, Point::ZERO));
            self.stances.push(Stance {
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
