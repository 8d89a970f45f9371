use crate::job::{Job, Material, SequenceMethod, StockShape};
use crate::nesting::{Engine, FeatureWeights, NestOptions};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::time::Duration;

const MOST_RECENT_FILES: usize = 8;

/// What the window remembers from one run to the next.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Settings {
    pub theme: Theme,
    /// On top of the desktop's own scale.
    pub interface_scale: f32,
    pub window_size: [f32; 2],
    pub is_maximised: bool,
    pub shows_side_panels: bool,
    /// The latest first.
    pub recent_files: Vec<PathBuf>,
    pub last_folder: Option<PathBuf>,
    /// The name of the saved role rules by which new files are read.
    pub role_set: Option<String>,
    pub layers: Layers,
    pub nesting: NestSettings,
    /// The units, stock, parameters and machine that were last set, and no parts.
    pub new_job: Job,
    /// The materials that the shop usually cuts.
    pub materials: Vec<Material>,
    /// The first start's questions have been answered or skipped.
    pub is_set_up: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Theme {
    System,
    Light,
    Dark,
}

/// What the canvas draws.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Layers {
    pub names: bool,
    pub leads: bool,
    pub pierces: bool,
    pub head_down: bool,
    pub head_up: bool,
    pub order: bool,
    pub shared_cuts: bool,
    pub starts_in_kerf: bool,
    pub feeds: bool,
    pub heat: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct NestSettings {
    pub engine: Engine,
    pub seconds: f64,
    /// Nesting then takes no notice of `seconds`. Filling still does.
    pub runs_until_stopped: bool,
    /// `None` lets the feature matcher search for them.
    pub weights: Option<FeatureWeights>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            theme: Theme::System,
            interface_scale: 1.0,
            window_size: [1366.0, 768.0],
            is_maximised: false,
            shows_side_panels: true,
            recent_files: Vec::new(),
            last_folder: None,
            role_set: None,
            layers: Layers::default(),
            nesting: NestSettings::default(),
            new_job: Job::default(),
            materials: Vec::new(),
            is_set_up: false,
        }
    }
}

impl Default for Layers {
    fn default() -> Self {
        Self {
            names: true,
            leads: true,
            pierces: true,
            head_down: true,
            head_up: true,
            order: true,
            shared_cuts: true,
            starts_in_kerf: true,
            feeds: false,
            heat: false,
        }
    }
}

impl Default for NestSettings {
    fn default() -> Self {
        Self { engine: Engine::Auto, seconds: 5.0, runs_until_stopped: false, weights: None }
    }
}

impl NestSettings {
    pub(crate) const SECONDS: RangeInclusive<f64> = 0.1..=86_400.0;

    pub(crate) fn options(&self) -> NestOptions {
        let time = Some(Duration::from_secs_f64(self.seconds));
        NestOptions { engine: self.engine, weights: self.weights, time, ..NestOptions::default() }
    }
}

impl Settings {
    /// With what is the shop's in `other`, and not one computer's.
    pub(crate) fn with_set_up_of(self, other: Self) -> Self {
        let Self { new_job, materials, nesting, role_set, .. } = other;
        Self { new_job, materials, nesting, role_set, is_set_up: true, ..self }
    }

    pub(crate) fn remember_file(&mut self, path: &Path) {
        // A path that is not Unicode cannot be stored.
        let Some(path) = std::path::absolute(path).ok().filter(|path| path.to_str().is_some()) else { return };
        let is_same = |known: &Path| known == path || (cfg!(windows) && known.as_os_str().eq_ignore_ascii_case(&path));
        self.recent_files.retain(|known| !is_same(known));
        self.recent_files.insert(0, path);
        self.recent_files.truncate(MOST_RECENT_FILES);
    }

    /// Keeps what the user sets up for the shop, so that the next job starts with it.
    pub(crate) fn learn_from_edit(&mut self, before: &Job, after: &Job) {
        fn follow<T: Clone + PartialEq>(kept: &mut T, before: &T, after: &T) {
            if before != after {
                kept.clone_from(after);
            }
        }
        // What comes in with imported drawings belongs to that job.
        if before.drawings.len() != after.drawings.len() {
            return;
        }
        let kept = &mut self.new_job;
        if before.units != after.units {
            kept.change_units(after.units);
        }
        follow(&mut kept.margins, &before.margins, &after.margins);
        // The sets of named materials come from the library, which also knows the next job's machine.
        follow(&mut kept.cutting, &before.cutting, &after.cutting);
        follow(&mut kept.machine, &before.machine, &after.machine);
        follow(&mut kept.prices, &before.prices, &after.prices);
        follow(&mut kept.least_remnant, &before.least_remnant, &after.least_remnant);
        // An order that was set by hand means nothing for other parts.
        if kept.cutting.sequence.method == SequenceMethod::Manual {
            kept.cutting.sequence.method = SequenceMethod::default();
        }
        // A remnant is used once, and the library's counts do not last.
        let lasting = after.stock.iter().filter(|stock| !matches!(stock.shape, StockShape::Outline(_)));
        if before.stock != after.stock && !after.draws_on_library() && lasting.clone().next().is_some() {
            kept.stock = lasting.cloned().collect();
        }
    }
}
