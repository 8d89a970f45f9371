//! A nesting run. Each better layout goes into the job at once, and the whole run is one step to undo.

use super::document::Undo;

use super::{BackgroundTask, RightTab, ToolKind, Workbench};
use crate::app::settings::NestSettings;
use crate::app::wording;
use crate::job::{Job, JobError, NestScope, PlateState, ScopedJob, counted, name_plates};
use crate::nesting::{self, Layout, Unplaced};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

/// After Stop, how long the search may take to hand in a last layout.
const STOP_GRACE: Duration = Duration::from_millis(160);
const CLOCK_TICK: Duration = Duration::from_millis(200);
/// A smaller loss of utilisation against the layout before is not worth a warning.
const LEAST_LOSS: f64 = 0.001;

pub(crate) struct NestRun {
    /// Seconds from the start, and the utilisation of the stock from then on.
    pub history: Vec<[f64; 2]>,
    pub elapsed_secs: f64,
    /// `None` for a run until it is stopped.
    pub limit_secs: Option<f64>,
    pub unplaced: Vec<Unplaced>,
    /// What a longer run would add.
    pub notes: Vec<String>,
    /// The revision that the run last saw or made. Any other edit ends it.
    pub revision: u64,
    pub shows_plan_after: bool,
    search: Option<Search>,
    scoped: Arc<ScopedJob>,
    has_edited: bool,
    /// The utilisation of the layout that it replaces, if that had all parts.
    to_beat: Option<f64>,
}

impl NestRun {
    /// What it left out of the drawings that `job` still has, at the same index and in the same shape.
    pub(crate) fn left_out_of(&self, job: &Job) -> Vec<Unplaced> {
        let mut left_out = self.unplaced.clone();
        left_out.retain(|unplaced| {
            let then = &self.scoped.job.drawings[unplaced.drawing];
            job.drawings.get(unplaced.drawing).is_some_and(|now| Arc::ptr_eq(&then.region, &now.region))
        });
        left_out
    }
}

struct Search {
    /// It gives `None` for a layout that is worse than the one that the run found.
    task: BackgroundTask<Result<Option<Layout>, JobError>>,
    better: Receiver<(f64, Layout)>,
    started: Instant,
    stopped: Option<Instant>,
}

impl Workbench {
    pub(crate) fn is_nesting(&self) -> bool {
        self.nest_run.as_ref().is_some_and(|run| run.search.is_some())
    }

    pub(crate) fn start_nesting(&mut self, scope: &NestScope, settings: NestSettings) {
        self.warn_of_stale_stock();
        let scoped = Arc::new(ScopedJob::new(self.job(), scope));
        let job = self.job();
        let to_beat = (job.has_layout() && job.missing_parts() == 0).then(|| job.utilisation(&job.plates).of_stock);
        let (sender, better) = channel();
        let (input, mut options, started) = (Arc::clone(&scoped), settings.options(), Instant::now());
        if settings.runs_until_stopped {
            options.time = None;
        }
        let limit_secs = options.time.map(|_| settings.seconds);
        // Nesting again should be able to find something else.
        options.seed += self.revision();
        let task = BackgroundTask::start(&self.context, move |progress| {
            options.stop = progress.stop.clone();
            let last = nesting::nest(&input.job, &options, |layout| {
                if let Some(layout) = adopted(&input, layout.clone())
                    && sender.send((started.elapsed().as_secs_f64(), layout)).is_ok()
                {
                    progress.wake_window();
                }
            });
            last.map(|layout| adopted(&input, layout))
        });
        self.nest_run = Some(NestRun {
            history: Vec::new(),
            elapsed_secs: 0.0,
            limit_secs,
            unplaced: Vec::new(),
            notes: Vec::new(),
            revision: self.revision(),
            shows_plan_after: false,
            search: Some(Search { task, better, started, stopped: None }),
            scoped,
            has_edited: false,
            to_beat,
        });
        self.use_tool(ToolKind::Select);
        (self.shows_plan, self.shows_table, self.right_tab) = (false, false, RightTab::Nest);
    }

    /// Keeps the best layout so far.
    pub(crate) fn stop_nesting(&mut self) {
        if let Some(search) = self.nest_run.as_mut().and_then(|run| run.search.as_mut()) {
            search.task.progress().stop.stop();
            search.stopped.get_or_insert_with(Instant::now);
        }
    }

    /// Ends the run at once with the layout that is in view, as the user has taken hold of it.
    pub(crate) fn abandon_nesting(&mut self) {
        if let Some(run) = &mut self.nest_run {
            run.search = None;
        }
    }

    pub(super) fn poll_nesting(&mut self) {
        let Some(mut run) = self.nest_run.take() else { return };
        if let Some(search) = run.search.take()
            && run.revision == self.revision()
        {
            run.search = self.follow(&mut run, search);
        }
        self.nest_run = Some(run);
    }

    /// Hands the search back while it goes on.
    fn follow(&mut self, run: &mut NestRun, search: Search) -> Option<Search> {
        run.elapsed_secs = search.started.elapsed().as_secs_f64();
        let outcome = search.task.poll();
        let mut best = None;
        for (seconds, layout) in search.better.try_iter() {
            run.history.push([seconds, layout.utilisation.of_stock]);
            best = Some(layout);
        }
        if let Some(layout) = best {
            self.adopt(run, layout);
        }
        match outcome {
            None if search.stopped.is_none_or(|stopped| stopped.elapsed() < STOP_GRACE) => {
                self.context.request_repaint_after(if search.stopped.is_some() { STOP_GRACE / 4 } else { CLOCK_TICK });
                return Some(search);
            }
            None => self.conclude(run),
            Some(Ok(Ok(None))) if run.history.is_empty() => {
                self.warn("Nesting found no better place for the selection. Nothing was changed.")
            }
            Some(Ok(Ok(None))) => self.conclude(run),
            Some(Ok(Ok(Some(layout)))) => {
                if let Some(warning) = layout.warning() {
                    self.warn(format!("{}.", wording::sentence(warning)));
                }
                run.notes = layout.notes();
                // A search that was stopped before it had a whole layout must not wipe the one that is there.
                if !run.history.is_empty() || search.stopped.is_none() {
                    run.history.push([run.elapsed_secs, layout.utilisation.of_stock]);
                    self.adopt(run, layout);
                }
                self.conclude(run);
            }
            Some(Ok(Err(error))) => self.fail(format!("Nesting could not start: {error}.")),
            Some(Err(why)) => self.report_breakdown("Nesting", &why),
        }
        None
    }

    fn adopt(&mut self, run: &mut NestRun, layout: Layout) {
        // Plates with locked parts come first, and the view follows the one that it is on.
        let in_view = if run.has_edited { None } else { run.scoped.new_index(self.plate) };
        let undo = if run.has_edited { Undo::WithLast } else { Undo::ByItself };
        if self.commit("Nest", undo, |job, library| job.laid_out(|| library.shop(), layout.plates)) {
            if let Some(plate) = in_view {
                self.show_plate(plate);
            }
            run.has_edited = true;
            self.selection.clear();
        }
        (run.revision, run.unplaced) = (self.revision(), layout.unplaced);
    }

    fn conclude(&mut self, run: &NestRun) {
        let missing: usize = run.unplaced.iter().map(|unplaced| unplaced.count as usize).sum();
        let count = self.job().part_count();
        let (parts, plates) = (counted(count.nested, "part"), counted(self.job().plates.len(), "plate"));
        let extras = count.describe_extras().map(|extras| format!(" and {extras}")).unwrap_or_default();
        match run.history.last() {
            None => self.warn("Nesting was stopped before it had a layout. Nothing was changed."),
            Some(_) if missing > 0 => {
                self.warn(format!("{} found no place. The Nesting tab says why.", counted(missing, "part")))
            }
            Some(&[_, used]) => {
                let done = format!("Nested {parts}{extras} on {plates}, at {} utilisation.", wording::percent(used));
                match run.to_beat.filter(|before| used < before - LEAST_LOSS) {
                    Some(before) => self.warn(format!(
                        "{done} The layout before had {}; Undo brings it back.",
                        wording::percent(before)
                    )),
                    None => self.inform(done),
                }
            }
        }
        if let Some(warning) = run.scoped.cut_off_warning(&self.job().plates) {
            self.warn(format!("{}.", wording::sentence(warning)));
        }
        if run.has_edited && self.job().plates.iter().any(|plate| self.job().is_ordered_by_hand(plate)) {
            self.warn(
                "The sequence is Manual, so the parts are cut as they were laid. The Cutting tab has faster ones.",
            );
        }
        let posted = Vec::from_iter(
            (0..self.job().plates.len()).filter(|&index| self.job().plates[index].state() == PlateState::Posted),
        );
        if !posted.is_empty() {
            self.inform(format!(
                "Left as posted: {}. The Floor menu withdraws programs.",
                name_plates(&posted).to_lowercase()
            ));
        }
        if run.shows_plan_after {
            self.show_plan();
        }
    }
}

/// A layout of the scoped job as one of the whole job, unless it is worse than what the run found.
fn adopted(scoped: &ScopedJob, layout: Layout) -> Option<Layout> {
    let plates = scoped.adopted(layout.plates)?;
    let utilisation = if scoped.is_partial() { scoped.job.utilisation(&plates) } else { layout.utilisation };
    Some(Layout { plates, utilisation, ..layout })
}
