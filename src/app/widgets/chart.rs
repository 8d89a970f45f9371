use crate::app::paint::pitch;
use crate::app::theme::Palette;
use egui::{Color32, Ui};
use egui_plot::{GridInput, GridMark, Line, Plot};

/// A plot to look at: it does not pan or zoom. The text of `ui` is small from here on, for the axes.
pub(crate) fn chart<'a>(ui: &mut Ui, plot: Plot<'a>) -> Plot<'a> {
    ui.style_mut().text_styles.insert(egui::TextStyle::Body, egui::FontId::proportional(10.5));
    ui.visuals_mut().override_text_color = Some(Palette::of(ui).weak_text);
    plot.allow_drag(false)
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false)
        .allow_double_click_reset(false)
        .show_background(false)
        .show_crosshair(false)
        .show_x(false)
        .show_y(false)
        .min_size(egui::Vec2::splat(20.0))
        .grid_color(Palette::of(ui).border)
        .grid_spacing(4.0..=16.0)
}

/// A line with the area down to `floor` shaded.
pub(crate) fn area_line(name: &str, points: Vec<[f64; 2]>, colour: Color32, floor: f64) -> Line<'static> {
    // As a band, a steep step would be smeared as far as the next point.
    Line::new(name, points).color(colour).fill(floor as f32).fill_alpha(0.15).allow_band(false)
}

/// At most about `count` grid lines, at round values.
pub(crate) fn even_marks(count: f64) -> impl Fn(GridInput) -> Vec<GridMark> {
    move |input| marks_every(pitch((input.bounds.1 - input.bounds.0) / count).0, &input)
}

pub(crate) fn marks_every(step: f64, input: &GridInput) -> Vec<GridMark> {
    const MOST_MARKS: usize = 100;
    let indices = (input.bounds.0 / step).ceil() as i64..=(input.bounds.1 / step).floor() as i64;
    // The plot fades out marks whose step it finds small, and these are all meant to show.
    indices.take(MOST_MARKS).map(|index| GridMark { value: index as f64 * step, step_size: 10.0 * step }).collect()
}
