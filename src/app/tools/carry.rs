//! Parts that the pointer is dragging, from a plate or from the list.

use crate::app::actions::arrange;
use crate::app::canvas::Canvas;
use crate::app::paint::Ink;
use crate::app::wording;
use crate::app::workbench::Workbench;
use crate::geometry::{Point, Pose, Segment};
use crate::job::{LayoutFaultKind, MovingParts, Part, Surroundings};
use egui::{CursorIcon, Key};
use std::collections::BTreeSet;

/// In screen points: the pointer may be this far from where the parts stopped before the red copy shows.
const QUIET_LAG: f64 = 6.0;

/// What the list of parts hands to the canvas by drag and drop: the index of a drawing.
pub(crate) struct DraggedDrawing(pub usize);

pub(super) struct Carry {
    /// The plate and the parts that were picked up. New parts have none.
    source: Option<(usize, BTreeSet<usize>)>,
    moving: MovingParts,
    /// The point of the parts that follows the pointer.
    grip: Point,
    /// The plate that `surroundings` is of.
    plate: usize,
    surroundings: Surroundings,
    /// The shift that the pointer asks for, while it is over the canvas.
    wanted: Option<Point>,
    /// Why the parts may not lie at `wanted`.
    refusal: Option<&'static str>,
    /// The free shift nearest to `wanted` that the parts have slid to.
    reached: Option<Point>,
    /// The cuts that the parts share among themselves, before any shift.
    own_spans: Vec<Segment>,
    /// The shift at which the parts would share cuts with others, and those cuts. It goes before `reached`.
    snap: Option<(Point, Vec<Segment>)>,
    may_snap: bool,
    /// Only the size of the group keeps them from snapping.
    would_outgrow: bool,
}

impl Carry {
    pub(super) fn from_plate(bench: &Workbench, indices: BTreeSet<usize>, grip: Point) -> Option<Self> {
        let moving = MovingParts::new(bench.job(), indices.iter().map(|&index| bench.parts()[index].clone()));
        let mut carry = Self::new(bench, Some((bench.plate_index(), indices)), moving, grip)?;
        carry.reached =
            Some(Point::ZERO).filter(|&start| carry.surroundings.shared_fit(&carry.moving, start).is_some());
        Some(carry)
    }

    pub(super) fn from_list(bench: &Workbench, drawing: usize) -> Option<Self> {
        let moving = MovingParts::new(bench.job(), [bench.job().new_part(drawing)]);
        let grip = moving.bounds().centre();
        Self::new(bench, None, moving, grip)
    }

    fn new(
        bench: &Workbench,
        source: Option<(usize, BTreeSet<usize>)>,
        moving: MovingParts,
        grip: Point,
    ) -> Option<Self> {
        let plate = bench.plate_index();
        let lifted = source.as_ref().filter(|(from, _)| *from == plate).map(|(_, indices)| indices.clone());
        let surroundings = bench.job().surroundings(bench.plate()?, &moving, &lifted.unwrap_or_default());
        let own_spans = surroundings.spans_within(&moving);
        Some(Self {
            source,
            moving,
            grip,
            plate,
            surroundings,
            wanted: None,
            refusal: None,
            reached: None,
            own_spans,
            snap: None,
            may_snap: true,
            would_outgrow: false,
        })
    }

    pub(super) fn is_snapped(&self) -> bool {
        self.snap.is_some()
    }

    pub(super) fn lifted(&self, bench: &Workbench) -> Option<&BTreeSet<usize>> {
        self.source.as_ref().filter(|(plate, _)| *plate == bench.plate_index()).map(|(_, indices)| indices)
    }

    /// Hands itself back until the parts are put down.
    pub(super) fn update(mut self, canvas: &Canvas, bench: &mut Workbench) -> Option<Self> {
        if let Some(plate) = bench.plate_under_pointer {
            bench.show_plate(plate);
        }
        if bench.plate_index() != self.plate {
            self = Self::new(bench, self.source, self.moving, self.grip)?;
        }
        if let Some(modifiers) = canvas.pressed(Key::R) {
            let turn = Pose::turn_about(self.grip, if modifiers.shift { -90.0 } else { 90.0 });
            self.moving = MovingParts::new(
                bench.job(),
                self.moving.moved(Point::ZERO).iter().map(|part| part.transformed(&turn)),
            );
            for span in self.own_spans.iter_mut() {
                *span = span.placed(&turn);
            }
            (self.reached, self.wanted, self.snap) = (None, None, None);
        }
        self.follow(canvas, bench.spacing());
        canvas.response.ctx.set_cursor_icon(CursorIcon::Grabbing);
        if !canvas.is_released() {
            return Some(self);
        }
        self.put_down(bench, canvas.modifiers().command);
        None
    }

    fn follow(&mut self, canvas: &Canvas, spacing: f64) {
        let pointer = canvas.pointer().filter(|&pointer| canvas.viewport.visible().contains(pointer));
        let wanted = pointer.map(|pointer| pointer - self.grip);
        let may_snap = !canvas.modifiers().alt && !canvas.modifiers().command;
        if (self.wanted, self.may_snap) == (wanted, may_snap) {
            return;
        }
        (self.wanted, self.may_snap, self.snap) = (wanted, may_snap, None);
        let Some(wanted) = wanted else { return };
        self.refusal = self.surroundings.fault(&self.moving, wanted).map(reason);
        self.reached = match (self.refusal, self.reached) {
            (None, _) => Some(wanted),
            (Some(_), Some(from)) => Some(self.surroundings.slide(&self.moving, from, wanted)),
            (Some(_), None) => None,
        };
        self.would_outgrow = false;
        if may_snap {
            // Parts that are pressed against a neighbour close the spacing, however far the view is zoomed in.
            let pressed = || {
                let (Some(stopped), Some(_)) = (self.reached, &self.refusal) else { return None };
                self.surroundings.snap(&self.moving, stopped, spacing + canvas.reach())
            };
            let snap = self.surroundings.snap(&self.moving, wanted, canvas.reach()).or_else(pressed);
            self.snap =
                snap.map(|snap| (snap.shift, self.surroundings.spans_with(&self.moving, snap.shift, &snap.partners)));
            self.would_outgrow = self.snap.is_none()
                && self
                    .reached
                    .is_some_and(|at| self.surroundings.would_outgrow(&self.moving, at, spacing + canvas.reach()));
        }
    }

    /// Where the parts would go if they were let go now.
    fn place(&self) -> Option<Point> {
        self.snap.as_ref().map(|(shift, _)| *shift).or(self.reached)
    }

    /// With `is_forced`, the parts go where the pointer is, whatever lies there.
    fn put_down(self, bench: &mut Workbench, is_forced: bool) {
        let is_same_plate = self.lifted(bench).is_some();
        let room_near = |wanted| self.surroundings.free_place(&self.moving, wanted);
        let shift = match self.wanted {
            Some(wanted) if is_forced => Some(wanted),
            Some(wanted) if is_same_plate => self.place().or(Some(wanted)),
            Some(wanted) => self.place().or_else(|| room_near(wanted)),
            None if is_same_plate => self.reached,
            None if bench.plate_under_pointer.is_some() => room_near(-self.moving.bounds().min),
            None => return,
        };
        match (shift, self.source) {
            (None, _) => bench.warn(arrange::NO_ROOM),
            (Some(shift), Some((_, indices))) if is_same_plate => {
                arrange::replace(bench, "Move", &indices, self.moving.moved(shift));
                if self.snap.is_some() {
                    bench.select_whole_groups();
                }
            }
            (Some(shift), source) => {
                let name = if source.is_some() { "Move to another plate" } else { "Place a part" };
                arrange::add(bench, name, self.moving.moved(shift), source);
            }
        }
    }

    pub(super) fn paint(&self, canvas: &Canvas, bench: &Workbench) {
        let palette = canvas.palette;
        let plain = |part: &Part| Ink::of_drawing(palette, bench.job().colour_of(part.drawing));
        let reached = if self.refusal.is_none() || !canvas.modifiers().command { self.place() } else { None };
        if let Some(reached) = reached
            && (self.wanted.is_some() || self.lifted(bench).is_some())
        {
            canvas.parts(bench, &self.moving.moved(reached), |part| plain(part).selected(palette));
            canvas.shared_cuts(self.own_spans.iter().map(|span| span.placed(&Pose::at(reached))), 1.0);
        }
        if let Some((shift, spans)) = &self.snap {
            canvas.stroke(spans, palette.shared, 4.0);
            let length = wording::rounded(spans.iter().map(Segment::length).sum(), bench.units());
            canvas.caption(self.grip + *shift, format!("Shares {length} {}", bench.units().symbol()), palette.shared);
        } else if let Some((wanted, refusal)) = self.wanted.zip(self.refusal)
            && reached.is_none_or(|reached| reached.distance(wanted) * canvas.viewport.scale > QUIET_LAG)
        {
            canvas.parts(bench, &self.moving.moved(wanted), |part| plain(part).flagged(palette.error).faded(0.7));
            canvas.caption(self.grip + wanted, refusal, palette.error);
        } else if let Some(reached) = reached
            && self.would_outgrow
        {
            canvas.caption(self.grip + reached, "No shared cut: the group would be too large", palette.warning);
        }
    }
}

pub(super) fn reason(fault: LayoutFaultKind) -> &'static str {
    match fault {
        LayoutFaultKind::GroupTooLarge => "The group would be too large",
        LayoutFaultKind::TooClose(_)
        | LayoutFaultKind::NotAKerfApart(_)
        | LayoutFaultKind::Sliver(_)
        | LayoutFaultKind::MayNotShare(_) => "Too close to another part",
        LayoutFaultKind::InHole(_) => "That hole is to stay empty",
        LayoutFaultKind::OffPlate => "Off the plate or in its margin",
        LayoutFaultKind::UnderClamp => "Too near a clamp for the head",
    }
}
