use crate::app::theme::Palette;
use egui::Color32;

/// The colours that a mesh is printed in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ink {
    pub fill: Color32,
    pub edge: Color32,
    pub mark: Color32,
    /// In screen points.
    pub edge_width: f32,
}

impl Ink {
    /// `colour` is from `Job::colour_of`.
    pub(crate) fn of_drawing(palette: &Palette, colour: usize) -> Self {
        let (fill, edge) = palette.part(colour);
        Self { fill, edge, mark: palette.etch, edge_width: 1.0 }
    }

    /// This ink in the hue of `colour`, with a stronger edge.
    pub(crate) fn flagged(self, colour: Color32) -> Self {
        Self { fill: self.fill.lerp_to_gamma(colour, 0.55), edge: colour, edge_width: 1.5, ..self }
    }

    pub(crate) fn selected(self, palette: &Palette) -> Self {
        Self { edge: palette.accent.lerp_to_gamma(palette.text, 0.6), ..self.flagged(palette.accent) }
    }

    /// For the parts of a drawing that is chosen in the list. They keep their hue.
    pub(crate) fn lit(self, palette: &Palette) -> Self {
        Self { fill: self.fill.lerp_to_gamma(self.edge, 0.45), edge: palette.text, edge_width: 2.0, ..self }
    }

    /// Letting what lies beneath show through.
    pub(crate) fn faded(self, opacity: f32) -> Self {
        Self { fill: self.fill.gamma_multiply(opacity), ..self }
    }

    /// Nearer to the colour of the plate, for paths to be drawn over.
    pub(crate) fn quiet(self, palette: &Palette) -> Self {
        Self {
            fill: self.fill.lerp_to_gamma(palette.plate, 0.5),
            edge: self.edge.lerp_to_gamma(palette.plate, 0.25),
            ..self
        }
    }
}
