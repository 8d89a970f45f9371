use super::{Plan, Workbench};
use crate::app::workbench::Look;

/// Where the simulator stands in the plan of the plate in view.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Playback {
    /// `None` while the whole plan is shown.
    pub secs: Option<f64>,
    pub is_playing: bool,
    /// Seconds of the plan in one second.
    pub speed: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stride {
    Contour,
    Part,
}

impl Default for Playback {
    fn default() -> Self {
        Self { secs: None, is_playing: false, speed: 10.0 }
    }
}

impl Playback {
    pub(crate) fn rewind(&mut self) {
        (self.secs, self.is_playing) = (None, false);
    }

    pub(crate) fn play_or_pause(&mut self, plan: &Plan) {
        self.is_playing = !self.is_playing;
        if self.is_playing {
            self.secs = self.secs.filter(|&secs| secs < plan.timeline.total_secs()).or(Some(0.0));
        }
    }

    pub(crate) fn go_to(&mut self, plan: &Plan, secs: f64) {
        (self.secs, self.is_playing) = (Some(secs.clamp(0.0, plan.timeline.total_secs())), false);
    }

    /// Lets `real_secs` pass.
    pub(crate) fn advance(&mut self, plan: &Plan, real_secs: f64) {
        let secs = self.secs.unwrap_or_default() + real_secs * self.speed;
        self.go_to(plan, secs);
        self.is_playing = secs < plan.timeline.total_secs();
    }

    /// To the next moment at which a contour or a part is finished.
    pub(crate) fn step_forward(&mut self, plan: &Plan, stride: Stride) {
        let now = self.secs.unwrap_or_default();
        let later = stride.ends(plan).into_iter().filter(|&end| end > now);
        self.go_to(plan, later.reduce(f64::min).unwrap_or(now));
    }

    /// To the previous such moment, or to the start.
    pub(crate) fn step_back(&mut self, plan: &Plan, stride: Stride) {
        let now = self.secs.unwrap_or_default();
        self.go_to(plan, stride.ends(plan).into_iter().filter(|&end| end < now).fold(0.0, f64::max));
    }
}

impl Stride {
    fn ends(self, plan: &Plan) -> Vec<f64> {
        match self {
            Self::Contour => plan.stages.iter().map(|stage| stage.secs.end).collect(),
            Self::Part => {
                let parts = plan.loosening.parts.iter().flatten().map(|end| end.secs);
                parts.chain([plan.timeline.total_secs()]).collect()
            }
        }
    }
}

impl Workbench {
    /// Works the simulator, if the plate in view has a plan that is up to date.
    pub(crate) fn simulate(&mut self, change: impl FnOnce(&mut Playback, &Plan)) {
        let Some(plan) = self.plan(self.plate).cloned() else { return };
        change(&mut self.playback, &plan);
        if let Some(secs) = self.playback.secs
            && let Some(span) = plan.timeline.span_at(secs)
        {
            self.look = self.look.or(Some(Look::Follow(span.position_at(secs))));
        }
        (self.shows_plan, self.shows_overview) = (true, false);
        self.context.request_repaint();
    }
}
