use crate::app::paint::pitch;
use crate::app::theme::{Palette, SMALL_SIZE};
use egui::{Align2, Color32, Response, RichText, Ui, Vec2};
use egui_plot::{Bar, BarChart, GridInput, GridMark, Line, Plot, PlotPoint, Text};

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

/// A bar from the left, with its figure written at its end.
pub(crate) struct BarRow {
    pub value: f64,
    pub text: String,
    pub colour: Color32,
}

/// Bars in rows of equal height, the first on top. The scale runs to `reach` or to the longest bar, with room for the
/// longest figure after that.
pub(crate) fn bar_rows(ui: &mut Ui, name: &str, size: Vec2, reach: f64, rows: &[BarRow]) -> Response {
    const GAP: f32 = 5.0;
    let (ink, font) = (Palette::of(ui).text, egui::FontId::proportional(SMALL_SIZE));
    let width_of = |row: &BarRow| ui.painter().layout_no_wrap(row.text.clone(), font.clone(), ink).size().x;
    let for_bars = (size.x - rows.iter().map(width_of).fold(0.0, f32::max) - 3.0 * GAP).max(1.0);
    let per_point = rows.iter().map(|row| row.value).fold(reach.max(1e-9), f64::max) / f64::from(for_bars);
    let plot = chart(ui, Plot::new(name.to_owned())).width(size.x).height(size.y).show_axes(false).show_grid(false);
    let shown = plot.show(ui, |plot| {
        plot.set_plot_bounds_x(0.0..=per_point * f64::from(size.x));
        plot.set_plot_bounds_y(0.5 - rows.len() as f64..=0.5);
        let level = |index: usize| -(index as f64);
        let bars = rows.iter().enumerate().map(|(index, row)| Bar::new(level(index), row.value).fill(row.colour));
        plot.bar_chart(BarChart::new(name, bars.collect()).horizontal().width(0.5).allow_hover(false));
        for (index, row) in rows.iter().enumerate() {
            let at = PlotPoint::new(row.value + per_point * f64::from(GAP), level(index));
            let figure = RichText::new(&row.text).size(SMALL_SIZE).color(ink);
            plot.text(Text::new(name, at, figure).anchor(Align2::LEFT_CENTER).allow_hover(false));
        }
    });
    shown.response.accessible_name(name)
}

/// At most about `count` grid lines, at round values. None is so near an end that its label would meet the other axis.
pub(crate) fn even_marks(count: f64) -> impl Fn(GridInput) -> Vec<GridMark> {
    const CLEAR_SHARE: f64 = 0.07;
    move |input| {
        let (low, high) = input.bounds;
        let mut marks = marks_every(pitch((high - low) / count).0, &input);
        marks.retain(|mark| (mark.value - low).min(high - mark.value) >= CLEAR_SHARE * (high - low));
        marks
    }
}

pub(crate) fn marks_every(step: f64, input: &GridInput) -> Vec<GridMark> {
    const MOST_MARKS: usize = 100;
    let indices = (input.bounds.0 / step).ceil() as i64..=(input.bounds.1 / step).floor() as i64;
    // The plot fades out marks whose step it finds small, and these are all meant to show.
    indices.take(MOST_MARKS).map(|index| GridMark { value: index as f64 * step, step_size: 10.0 * step }).collect()
}
