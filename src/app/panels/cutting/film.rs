use super::setting_field::setting_field;
use crate::app::widgets::form;
use crate::job::{CuttingParameters, FilmPass, Units, set_settings};
use egui::Ui;

pub(super) fn fields(ui: &mut Ui, set: &mut CuttingParameters, units: Units) {
    let film = &mut set.film;
    form::choice(ui, "Burn it off", &mut film.pass, FilmPass::ALL.map(|pass| (pass, pass.label())))
        .on_hover_text("A pass at low power, so that the cutting gas does not get under the film.");
    if film.pass == FilmPass::Off {
        return;
    }
    form::choice(ui, "Ahead of", &mut film.whole_plate, [(false, "Each part"), (true, "The whole plate")]);
    form::number(ui, "Film power", &mut film.power_percent, "%", 0.1..=100.0);
    form::rate(ui, "Film feed", &mut film.feed, units, "min");
    setting_field(ui, set, &set_settings::FILM_LIBRARY, units);
}
