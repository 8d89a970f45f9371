//! Choosing lines in the preview, and what can be done with them.

use crate::app::widgets;
use crate::files::drawing::{Picture, SegmentId};
use crate::geometry::{Bounds, Point};
use crate::job::{MendAction, Pick, Role};
use egui::{Button, Ui};
use std::collections::BTreeSet;

#[derive(Default)]
pub(super) struct Selection {
    picks: Vec<Pick>,
    /// What the picks come to.
    pub(super) segments: BTreeSet<SegmentId>,
    /// The first of two loose ends that are being joined.
    pub(super) loose_end: Option<Point>,
}

impl Selection {
    /// `reach` is what the pointer covers. Two loose ends, one after the other, give a mend at once.
    pub(super) fn click(&mut self, picture: &Picture, at: Point, reach: f64, adds: bool) -> Option<MendAction> {
        let ends =
            picture.open_chains.iter().flat_map(|chain| [0.0, f64::INFINITY].map(|along| chain.point_along(along)));
        // The two ends of a narrow gap are one dot, so the second click takes the other.
        let near = ends.filter(|&end| end.distance(at) <= reach && Some(end) != self.loose_end);
        if let Some(end) = near.min_by(|a, b| a.distance(at).total_cmp(&b.distance(at))) {
            let first = std::mem::take(self).loose_end;
            self.loose_end = first.is_none().then_some(end);
            return first.map(|first| MendAction::Join(first, end));
        }
        let pick = picture.sketch.nearest(at, reach).map(|id| {
            let place = picture.sketch.place_of(id);
            let narrows = !adds && self.segments.contains(&id) && matches!(self.picks[..], [Pick::Contour(_)]);
            if narrows { Pick::Line(place) } else { Pick::Contour(place) }
        });
        self.choose(picture, pick, adds);
        None
    }

    /// The box that was dragged, if that is all that is chosen.
    pub(super) fn area(&self) -> Option<Bounds> {
        if let [Pick::Within(area)] = self.picks[..] { Some(area) } else { None }
    }

    pub(super) fn enclose(&mut self, picture: &Picture, area: Bounds, adds: bool) {
        self.choose(picture, Some(Pick::Within(area)), adds);
    }

    fn choose(&mut self, picture: &Picture, pick: Option<Pick>, adds: bool) {
        if !adds || self.loose_end.is_some() {
            *self = Self::default();
        }
        let segments = pick.map(|pick| picture.sketch.picked(pick)).unwrap_or_default();
        if !segments.is_empty() {
            self.picks.extend(pick);
        }
        self.segments.extend(segments);
    }

    /// The row under the preview. It gives the mends that the user asks for.
    pub(super) fn bar(&mut self, ui: &mut Ui) -> Vec<MendAction> {
        if self.picks.is_empty() {
            widgets::hint(
                ui,
                match self.loose_end {
                    Some(_) => "Click the other loose end to join the two.",
                    None => "Click a contour, or drag a box, to change it. Click two loose ends to join them.",
                },
            );
            return Vec::new();
        }
        ui.spacing_mut().item_spacing.x = 4.0;
        let mut mends = Vec::new();
        let is_deleted =
            !ui.ctx().egui_wants_keyboard_input() && ui.input(|input| input.key_pressed(egui::Key::Delete));
        for (role, label, tip) in [
            (Role::Cut, "Cut", "As contours of parts and holes"),
            (Role::Slit, "Slit", "Cut through along the line itself, though it is open"),
            (Role::Etch, "Etch", "Mark the surface"),
            (Role::Show, "Show", "Keep as a guide that is never cut"),
            (Role::Ignore, "Delete", "Leave out. The file itself is not changed"),
        ] {
            if ui.button(label).on_hover_text(tip).clicked() || (role == Role::Ignore && is_deleted) {
                mends.extend(self.picks.iter().map(|&pick| MendAction::Role(pick, role)));
            }
        }
        ui.separator();
        let place = if let [Pick::Contour(at) | Pick::Line(at)] = self.picks[..] { Some(at) } else { None };
        let mut says = |label: &str| {
            ui.add_enabled(place.is_some(), Button::new(label)).on_disabled_hover_text("Click one contour").clicked()
        };
        let (is_outline, is_frame) = (says("Is the outline"), says("Is a frame"));
        if is_outline {
            mends.extend(place.map(MendAction::Outline));
        }
        if is_frame {
            mends.extend(place.map(MendAction::Frame));
        }
        if !mends.is_empty() {
            *self = Self::default();
        }
        mends
    }
}
