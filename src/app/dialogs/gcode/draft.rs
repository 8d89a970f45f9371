//! The programs on their way from the plans to the preview.

use super::listing::{ProgramListing, listings};
use crate::app::workbench::{BackgroundTask, Severity, Workbench};
use crate::app::{widgets, wording};
use crate::files;
use crate::post::{Origin, PostError, PostOptions};
use egui::Ui;

pub(super) enum Draft {
    /// For the plans of the job as it is now.
    Waiting,
    Writing(BackgroundTask<Result<Vec<ProgramListing>, PostError>>),
    Ready(Vec<ProgramListing>),
    Refused(String),
    NoPlates,
}

impl Draft {
    /// Empty until it is ready.
    pub(super) fn listings(&self) -> &[ProgramListing] {
        if let Self::Ready(listings) = self { listings } else { &[] }
    }

    /// Call it in each frame. The programs are written on another thread.
    pub(super) fn advance(&mut self, bench: &Workbench, plates: Vec<usize>, options: PostOptions) {
        match self {
            Self::Waiting if plates.is_empty() => *self = Self::NoPlates,
            Self::Waiting => {
                if let Some(plans) = bench.all_plans() {
                    let (job, file) = (bench.snapshot(), bench.document.identity());
                    let write = move |_: &_| {
                        let origin = Some(Origin::new(&job, &files::resolved(&file)));
                        listings(&job, &plans, &plates, PostOptions { origin, ..options })
                    };
                    *self = Self::Writing(BackgroundTask::start(&bench.context, write));
                } else if let Some(trouble) = bench.planning_trouble()
                    && !bench.is_planning()
                {
                    *self = Self::Refused(trouble.to_owned());
                }
            }
            Self::Writing(task) => match task.poll() {
                Some(Ok(Ok(listings))) => *self = Self::Ready(listings),
                Some(Ok(Err(error))) => *self = Self::Refused(wording::sentence(error)),
                Some(Err(why)) => *self = Self::Refused(format!("Posting failed with an internal error ({why}).")),
                None => {}
            },
            Self::Ready(_) | Self::Refused(_) | Self::NoPlates => {}
        }
    }

    /// The program of the plate with this index, or why there is none.
    pub(super) fn show(&self, ui: &mut Ui, plate: usize, height: f32) {
        widgets::card(ui, |ui| {
            ui.set_height(height - 22.0);
            match self {
                Self::Waiting | Self::Writing(_) => {
                    ui.horizontal(|ui| (ui.spinner(), ui.weak("Planning and posting…")));
                }
                Self::NoPlates => widgets::hint(ui, "No plate is ticked."),
                Self::Refused(why) => drop(widgets::notice(ui, Severity::Error, why)),
                Self::Ready(listings) => match listings.iter().find(|each| each.program.plates.contains(&plate)) {
                    Some(listing) => listing.show(ui),
                    None => widgets::hint(ui, "This plate has nothing to cut, and gets no program."),
                },
            }
        });
    }
}
