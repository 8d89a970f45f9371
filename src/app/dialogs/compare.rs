//! Shows how the plate in view fares under each routing, as the plans come in.

use crate::app::theme::{BODY_SIZE, CORNER, Palette, SMALL_SIZE};
use crate::app::widgets::{self, Icon};
use crate::app::wording;
use crate::app::workbench::{BackgroundTask, Dialog, Flow, Progress, Severity, Workbench};
use crate::cutting::{Routing, RoutingTrial};
use crate::job::{Job, JobError, Units};
use egui::{Align2, Color32, FontId, Rect, Role, ScrollArea, Sense, Ui, WidgetInfo, vec2};
use std::sync::mpsc::{Receiver, Sender, channel};

const ROW_HEIGHT: f32 = 22.0;
/// Where the columns start, as shares of the width: method, planner, distance, total, and the four bars.
const COLUMNS: [f32; 9] = [0.03, 0.15, 0.255, 0.345, 0.415, 0.575, 0.735, 0.865, 1.0];
const HEADINGS: [&str; 8] =
    ["Sequence", "Rapids", "Cuts apart", "Time", "Of that, rapids and lifts", "Rapid length", "Lifts", "Hottest place"];

struct Comparison {
    plate: usize,
    task: Option<BackgroundTask<Result<(), JobError>>>,
    arrivals: Receiver<RoutingTrial>,
    /// The quickest first.
    trials: Vec<RoutingTrial>,
    due: usize,
    trouble: Option<String>,
}

/// What the bars show.
fn measures(trial: &RoutingTrial) -> [f64; 4] {
    let estimate = &trial.estimate;
    [estimate.travel_secs(), estimate.rapid_length, estimate.lifts as f64, trial.hottest]
}

pub(crate) fn open(bench: &mut Workbench) {
    let (job, plate, (sender, arrivals)) = (bench.snapshot(), bench.plate_index(), channel());
    let due = Routing::worth_trying(&job, plate);
    let count = due.len();
    let task = BackgroundTask::start(&bench.context, move |progress| try_all(&job, plate, due, &sender, progress));
    bench.open_dialog(Comparison { plate, task: Some(task), arrivals, trials: Vec::new(), due: count, trouble: None });
}

fn try_all(
    job: &Job,
    plate: usize,
    due: Vec<Routing>,
    sender: &Sender<RoutingTrial>,
    progress: &Progress,
) -> Result<(), JobError> {
    for routing in due {
        let Some(trial) = routing.try_on(job, plate, &|| progress.stop.is_stopped())? else { break };
        if sender.send(trial).is_err() {
            break;
        }
        progress.wake_window();
    }
    Ok(())
}

impl Comparison {
    fn poll(&mut self) {
        if let Some(outcome) = self.task.as_ref().and_then(BackgroundTask::poll) {
            self.task = None;
            self.trouble = outcome.and_then(|tried| tried.map_err(|error| error.to_string())).err();
        }
        self.trials.extend(self.arrivals.try_iter());
        RoutingTrial::rank(&mut self.trials);
    }
}

impl Dialog for Comparison {
    fn title(&self) -> String {
        format!("Compare methods on plate {}", self.plate + 1)
    }

    fn width(&self) -> f32 {
        940.0
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        // A file that is dropped on the window may take the plate away.
        if self.plate >= bench.job().plates.len() {
            return Flow::Close;
        }
        self.poll();
        match (&self.trouble, &self.task) {
            (Some(why), _) => drop(widgets::notice(ui, Severity::Error, format!("The comparison failed: {why}"))),
            (None, Some(_)) => drop(ui.weak(format!("Planning… {} of {}", self.trials.len(), self.due))),
            (None, None) => {
                drop(ui.weak("The quickest is first. Click a row to use it for all plates of this parameter set."))
            }
        }
        let (header, _) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::hover());
        for (column, heading) in HEADINGS.into_iter().enumerate() {
            let colour = Palette::of(ui).weak_text;
            ui.painter().text(
                cell(header, column).left_center(),
                Align2::LEFT_CENTER,
                heading,
                FontId::proportional(SMALL_SIZE),
                colour,
            );
        }
        let greatest = [0, 1, 2, 3]
            .map(|bar| self.trials.iter().map(|trial| measures(trial)[bar]).fold(f64::MIN_POSITIVE, f64::max));
        let height = (super::room(ui) - 60.0).min(ROW_HEIGHT * self.due as f32);
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).auto_shrink(false).show(ui, |ui| {
            for trial in &self.trials {
                let is_used = Routing::in_use(bench.job(), self.plate) == trial.routing;
                if row(ui, trial, greatest, is_used, bench.units()) {
                    bench.edit("Change the sequence and the rapids", |job| trial.routing.apply(job, self.plate));
                    bench.show_plan();
                }
            }
        });
        Flow::Stay
    }
}

fn cell(row: Rect, column: usize) -> Rect {
    let [left, right] = [column, column + 1].map(|edge| row.left() + row.width() * COLUMNS[edge]);
    Rect::from_x_y_ranges(left..=right, row.y_range())
}

/// Returns whether it was clicked.
fn row(ui: &mut Ui, trial: &RoutingTrial, greatest: [f64; 4], is_used: bool, units: Units) -> bool {
    const FIGURE_WIDTH: f32 = 62.0;
    let (palette, [method, planner]) = (Palette::of(ui), [trial.routing.method.label(), trial.routing.planner.label()]);
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
    let distance = (trial.routing.least_distance > 0.0)
        .then(|| format!("{} {}", units.format_length(trial.routing.least_distance), units.symbol()));
    let apart = distance.as_ref().map(|distance| format!(", {distance} apart")).unwrap_or_default();
    response
        .widget_info(|| WidgetInfo::selected(Role::Button, true, is_used, format!("{method} with {planner}{apart}")));
    let painter = ui.painter();
    painter.rect_filled(rect, CORNER, if response.hovered() { palette.hover } else { Color32::TRANSPARENT });
    if is_used {
        painter.rect_filled(rect, CORNER, palette.accent.gamma_multiply(0.2));
        Icon::Check.paint_at(painter, rect.left_center() + vec2(13.0, 0.0), palette.accent);
    }
    let write =
        |at, text: String, size| painter.text(at, Align2::LEFT_CENTER, text, FontId::proportional(size), palette.text);
    for (column, text) in [
        method.to_owned(),
        planner.to_owned(),
        distance.unwrap_or_else(|| "–".to_owned()),
        wording::clock(trial.estimate.total_secs()),
    ]
    .into_iter()
    .enumerate()
    {
        write(cell(rect, column).left_center(), text, BODY_SIZE);
    }
    let [secs, length, lifts, hottest] = measures(trial);
    let bars = [
        (wording::clock(secs), palette.accent),
        (wording::travel(length, units), palette.head_down),
        (lifts.to_string(), palette.head_up),
        (format!("{hottest:.1} ×"), palette.error),
    ];
    for (bar, (text, colour)) in bars.into_iter().enumerate() {
        let track = cell(rect, 4 + bar).shrink2(vec2(0.0, 6.0));
        let width = ((track.width() - FIGURE_WIDTH) * (measures(trial)[bar] / greatest[bar]) as f32).max(1.0);
        painter.rect_filled(track.with_max_x(track.left() + width), 2, colour);
        write(track.left_center() + vec2(width + 5.0, 0.0), text, SMALL_SIZE);
    }
    response.on_hover_cursor(egui::CursorIcon::PointingHand).clicked()
}
