use crate::app::widgets::form;
use crate::job::{Film, FilmPass, Units};
use egui::Ui;

pub(super) fn fields(ui: &mut Ui, film: &mut Film, units: Units) {
    form::choice(ui, "Burn it off", &mut film.pass, FilmPass::ALL.map(|pass| (pass, pass.label())))
        .on_hover_text("A pass at low power, so that the cutting gas does not get under the film.");
    if film.pass == FilmPass::Off {
        return;
    }
    form::choice(ui, "Ahead of", &mut film.whole_plate, [(false, "Each part"), (true, "The whole plate")]);
    form::number(ui, "Film power", &mut film.power_percent, "%", 0.1..=100.0);
    super::rate(ui, "Film feed", &mut film.feed, units, "min");
    form::text(ui, "Film library", &mut film.library, "That of etching")
        .on_hover_text("What a Cincinnati control loads for this pass.");
}
