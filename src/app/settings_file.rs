//! The window's settings as they are stored.

use super::settings::{self, Settings};
use crate::files::post_upgrade::upgrade_posts_of;
use crate::files::stored::form::{Form, Keys, choice, left_out, record};
use crate::files::stored::upgrade_tab_of;
use crate::files::versioned::Stored;
use crate::files::{Cause, stored};
use crate::job::Units;
use crate::nesting;
use std::path::PathBuf;

impl Stored for Settings {
    const KIND: &'static str = "settings";
    const VERSION: u32 = 6;

    type Content = StoredSettings;

    fn from_content(content: StoredSettings, version: u32) -> Result<Self, Cause> {
        let mut settings = content.read(Units::Millimetres);
        if version < 6 {
            upgrade_posts_of(&mut settings.new_job.machine);
            for set in settings.new_job.parameter_sets_mut() {
                upgrade_tab_of(set);
            }
        }
        let is_sound = (0.2..=5.0).contains(&settings.interface_scale)
            && settings.window_size.iter().all(|side| (1.0..=1e5).contains(side))
            && settings::NestSettings::SECONDS.contains(&settings.nesting.seconds);
        if !is_sound {
            return Err(Cause::Damaged("the scale, the window's size or the nesting time makes no sense".to_owned()));
        }
        settings.new_job.validate()?;
        Ok(settings)
    }

    fn to_content(&self) -> StoredSettings {
        StoredSettings::write(self, Units::Millimetres)
    }
}

record! {
    StoredSettings for Settings, writes Keys::All,
    may_have {
        theme: Theme = settings::Theme::System,
        interface_scale: f32 = 1.0,
        window_size: [f32; 2] = [1366.0, 768.0],
        is_maximised: bool = false,
        shows_side_panels: bool = true,
        recent_files: Vec<PathBuf> = Vec::new(),
        last_folder: Option<PathBuf> = None,
        role_set: Option<String> = None,
        layers: Layers = left_out::<Layers>(),
        nesting: NestSettings = left_out::<NestSettings>(),
        new_job: stored::Job = left_out::<stored::Job>(),
        materials: Vec<stored::Material> = Vec::new(),
        is_set_up: bool = true,
    }
}

choice! { Theme for settings::Theme { System, Light, Dark } }

record! {
    Layers for settings::Layers, writes Keys::All,
    may_have {
        names: bool = true,
        leads: bool = true,
        pierces: bool = true,
        head_down: bool = true,
        head_up: bool = true,
        order: bool = true,
        shared_cuts: bool = true,
        starts_in_kerf: bool = true,
        feeds: bool = false,
        heat: bool = false,
    }
}

record! {
    NestSettings for settings::NestSettings, writes Keys::All,
    may_have {
        engine: Engine = nesting::Engine::Auto,
        seconds: f64 = 5.0,
        runs_until_stopped: bool = false,
        weights: Option<FeatureWeights> = None,
    }
}

choice! { Engine for nesting::Engine { Auto, Features } }

record! {
    FeatureWeights for nesting::FeatureWeights, writes Keys::All,
    needs { area: f64, left_shadow: f64, bottom_shadow: f64, contact: f64 }
}
