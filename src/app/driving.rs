//! What the frame benchmark needs to run a window without a desktop. None of it is promised to other callers.

use super::Window;
use super::storage::Storage;
use crate::geometry::Point;
use crate::job::Job;

impl Window {
    /// A window on `job` that reads and writes no settings.
    pub fn with_job(context: &egui::Context, job: Job) -> Self {
        let mut window = Self::with_storage(context, Storage::open(None));
        window.bench.replace_job(job, None);
        window
    }

    pub fn job(&self) -> &Job {
        self.bench.job()
    }

    /// Starts the simulator at this share of the plan's time.
    pub fn play_from(&mut self, share: f64) {
        self.bench.simulate(|playback, plan| {
            playback.go_to(plan, share * plan.timeline.total_secs());
            playback.play_or_pause(plan);
        });
    }

    /// Whether any thread is still working on the job.
    pub fn is_busy(&self) -> bool {
        self.bench.is_busy() || self.canvas.is_busy()
    }

    /// Where a point of the plate was in the last frame.
    pub fn screen_position(&self, point: Point) -> Option<egui::Pos2> {
        Some(self.canvas.viewport?.to_screen(point))
    }
}
