use super::{Plan, Workbench};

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

    /// To the next or the last moment at which a contour or a part is finished.
    pub(crate) fn step(&mut self, plan: &Plan, stride: Stride, is_forward: bool) {
        let now = self.secs.unwrap_or_default();
        let ends: Vec<f64> = match stride {
            Stride::Contour => plan.stages.iter().map(|stage| stage.secs.end).collect(),
            Stride::Part => {
                let parts = plan.loosening.parts.iter().flatten().map(|end| end.secs);
                parts.chain([plan.timeline.total_secs()]).collect()
            }
        };
        let target = if is_forward {
            ends.into_iter().filter(|&end| end > now).reduce(f64::min).unwrap_or(now)
        } else {
            ends.into_iter().filter(|&end| end < now).fold(0.0, f64::max)
        };
        self.go_to(plan, target);
    }
}

impl Workbench {
    /// Works the simulator, if the plate in view has a plan that is up to date.
    pub(crate) fn simulate(&mut self, change: impl FnOnce(&mut Playback, &Plan)) {
        let Some(plan) = self.plan(self.plate).cloned() else { return };
        change(&mut self.playback, &plan);
        (self.shows_plan, self.shows_overview) = (true, false);
        self.context.request_repaint();
    }
}
