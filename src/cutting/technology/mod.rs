//! What makes a safe path a good one: feed and power, corners, tiny holes and passes.

mod corners;
pub(super) mod loops;
mod pace;
mod passes;
pub(super) mod round_corners;
pub(super) mod tiny_holes;

use super::Cut;
use super::contour::compensation;
use super::strategy::ContourCuttingStrategy;
use super::task::CutTask;

/// Gives a cut of this task its feeds and its passes, and the control its own path. Nothing changes the moves after this.
pub(super) fn finish(cut: &mut Cut, task: &CutTask, strategy: &ContourCuttingStrategy) {
    pace::set(cut, task, strategy);
    passes::repeat(cut, strategy.parameters.feed_rules.passes);
    if let CutTask::Contour(task) = task
        && strategy.machine.compensates_kerf()
    {
        cut.compensation = compensation::of(&cut.moves, task.track.scrap_side, strategy);
    }
}
