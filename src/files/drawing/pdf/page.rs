//! Takes what the interpreter draws onto a sketch.

use super::paths::{self, point};
use crate::files::drawing::caption::{Caption, Setting, TextAnchor, Width};
use crate::files::drawing::clipping::Unclipped;
use crate::files::drawing::sketch::{Ink, Sketch, Style, colour_name};
use crate::files::limits::{self, Budget};
use crate::files::{Cause, WarningKind};
use crate::geometry::{Bounds, Contour, Point, Segment};
use hayro_interpret::font::Glyph;
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::{BlendMode, ClipPath, Device, GlyphDrawMode, Image, Paint, PathDrawMode, SoftMask};
use kurbo::{Affine, BezPath};

/// A glyph is drawn in a square of this size.
const EM: f64 = 1000.0;
/// Of the font's size, in most fonts.
const CAPITAL: f64 = 0.7;
const WHITE: [u8; 3] = [255; 3];

pub(super) struct PageReader {
    pub sketch: Sketch,
    /// Why the reading was broken off.
    pub refusal: Option<Cause>,
    /// Whether the file has more pages. Then an empty page is no reason to refuse the file, as the user must be able
    /// to choose another.
    pub has_other_pages: bool,
    /// On the sketch.
    view: Option<Bounds>,
    /// What was drawn before each clip that is in force, with its corners if it is one polygon.
    clips: Vec<(Unclipped, usize, Option<Vec<Point>>)>,
    /// Where the last letter ends.
    text_end: Point,
    has_image: bool,
    steps: Budget,
    clipping: Budget,
}

impl PageReader {
    /// The `view` is in millimetres of paper.
    pub fn new(sketch: Sketch, view: Option<Bounds>) -> Self {
        Self {
            view: view.map(|view| Bounds { min: view.min * sketch.scale, max: view.max * sketch.scale }),
            sketch,
            refusal: None,
            has_other_pages: false,
            clips: Vec::new(),
            text_end: Point::ZERO,
            has_image: false,
            steps: Budget::new(limits::PDF_STEPS),
            clipping: Budget::new(limits::NEAR_PAIRS),
        }
    }

    pub fn finish(mut self) -> Result<Sketch, Cause> {
        let has_lines = self.sketch.strokes.iter().any(|stroke| self.sketch.ink(stroke) == Ink::Line);
        if self.has_image && !has_lines && !self.has_other_pages {
            return Err(Cause::Unusable(
                "the page is a scan or a picture, and has no lines to cut; ask for a DXF, or a PDF straight from CAD"
                    .to_owned(),
            ));
        }
        if self.has_image {
            self.sketch.findings.of_file(WarningKind::Annotation("a picture on the page".to_owned()));
        }
        if let Some(view) = self.view {
            self.sketch.strokes.retain(|stroke| view.covers(&stroke.contour.bounds()));
            self.sketch.captions.retain(|caption| view.contains(caption.at));
            self.sketch.solid_triangles.retain(|corners| view.contains(corners[0]));
        }
        Ok(self.sketch)
    }

    /// The interpreter cannot be told to stop, so a refusal unwinds through it.
    fn step(&mut self, work: impl FnOnce(&mut Self) -> Result<(), Cause>) {
        if let Err(cause) = self.steps.spend(1).and_then(|()| work(self)) {
            self.refusal = Some(cause);
            std::panic::resume_unwind(Box::new("the page was refused"));
        }
    }

    fn add_path(&mut self, path: &BezPath, transform: Affine, rgb: [u8; 3], mode: &PathDrawMode) -> Result<(), Cause> {
        let is_filled = matches!(mode, PathDrawMode::Fill(_));
        let lines = paths::subpaths(path, transform, is_filled, self.sketch.scale, &mut self.sketch.curve_points)?;
        let style = match mode {
            PathDrawMode::Stroke(pen) => {
                let is_dashed =
                    pen.dash_array.len() == 1 || pen.dash_array.iter().skip(1).step_by(2).any(|gap| *gap > 0.0);
                let width = f64::from(pen.line_width) * transform.determinant().abs().sqrt() / self.sketch.scale;
                let line_type = if is_dashed { "Dashed" } else { "Continuous" }.to_owned();
                Style { line_type, is_dashed, weight: Some((100.0 * width).round() as u8), ..plain_style(rgb) }
            }
            // On a drawing, what is filled is an arrowhead, a letter or shading.
            PathDrawMode::Fill(_) => plain_style(rgb).inked(Ink::Hatch { is_solid: true }),
        };
        let style = self.sketch.style_number(style);
        for line in lines {
            match line[..] {
                [a @ Segment::Line(_), b @ Segment::Line(_), c @ Segment::Line(_)] if is_filled => {
                    self.sketch.solid_triangles.push([a, b, c].map(|side| side.start()));
                }
                // The pen that goes round an arrowhead belongs to it.
                [a, b, c] if self.sketch.solid_triangles.last() == Some(&[a, b, c].map(|side| side.start())) => {}
                _ => self.sketch.add(style, line, true)?,
            }
        }
        Ok(())
    }

    /// A letter that follows the last one on its line joins that caption.
    fn add_letter(&mut self, letter: &str, advance: f64, transform: Affine, rgb: [u8; 3]) {
        let [at, right, above] =
            [(0.0, 0.0), (EM, 0.0), (0.0, EM)].map(|corner| point(transform * kurbo::Point::from(corner)));
        let (along, em) = ((right - at).unit(), right.distance(at));
        if !(1e-3..1e6).contains(&em) || limits::check_point(at).and(limits::check_point(above)).is_err() {
            return;
        }
        let (gap, end) = (at - self.text_end, at + along * (em * advance / EM));
        self.text_end = end;
        let runs_on = |last: &&mut Caption| {
            last.axes[0].unit().dot(along) > 0.999
                && gap.cross(along).abs() < 0.2 * em
                && gap.dot(along).abs() < 0.6 * em
        };
        if let Some(Caption { text: Some(text), setting, at: start, axes, .. }) =
            self.sketch.captions.last_mut().filter(runs_on)
        {
            if gap.dot(along) > 0.25 * em {
                text.push(' ');
            }
            *text += letter;
            setting.width = Width::Stretched(end.distance(*start) / axes[0].length());
        } else if !letter.trim().is_empty() {
            let style = self.sketch.style_number(plain_style(rgb).inked(Ink::Lettering));
            let setting = Setting {
                share_before: 0.0,
                anchor: TextAnchor::FirstBaseLine,
                line_pitch: 1.2 / CAPITAL,
                width: Width::Free,
            };
            let axes = [right - at, above - at].map(|side| side * CAPITAL);
            self.sketch.captions.push(Caption {
                style,
                what: "text".to_owned(),
                text: Some(letter.to_owned()),
                at,
                axes,
                setting,
            });
        }
    }

    fn end_clip(&mut self) -> Result<(), Cause> {
        let Some((before, first, Some(corners))) = self.clips.pop() else { return Ok(()) };
        let (window, drawn) =
            (Bounds::of(corners.iter().copied()), self.sketch.strokes.get(first..).unwrap_or_default());
        self.clipping.spend(drawn.len())?;
        let is_box = Contour::polygon(corners.iter().copied()).signed_area().abs() > 0.999 * window.area();
        if is_box && drawn.iter().all(|stroke| window.grown(1e-3).covers(&stroke.contour.bounds())) {
            return Ok(());
        }
        before.clip_the_rest(&mut self.sketch, corners, &mut self.clipping)
    }
}

fn plain_style(rgb: [u8; 3]) -> Style {
    Style { layer: "Page".to_owned(), colour: colour_name(rgb), line_type: "Continuous".to_owned(), ..Style::default() }
}

/// `None` for paint that does not show on paper, or that is a pattern.
fn colour(paint: &Paint) -> Option<[u8; 3]> {
    let Paint::Color(colour) = paint else { return None };
    let [red, green, blue, alpha] = colour.to_rgba().to_rgba8();
    Some([red, green, blue]).filter(|rgb| alpha > 0 && *rgb != WHITE)
}

impl<'a> Device<'a> for PageReader {
    fn draw_path(&mut self, path: &BezPath, transform: Affine, paint: &Paint<'a>, mode: &PathDrawMode) {
        self.step(|reader| colour(paint).map_or(Ok(()), |rgb| reader.add_path(path, transform, rgb, mode)));
    }

    fn draw_glyph(&mut self, glyph: &Glyph<'a>, transform: Affine, own: Affine, paint: &Paint<'a>, _: &GlyphDrawMode) {
        let letter = match glyph.as_unicode() {
            Some(BfString::Char(letter)) => letter.to_string(),
            Some(BfString::String(letters)) => letters,
            None => "?".to_owned(),
        };
        let advance = if let Glyph::Outline(outline) = glyph { outline.advance_width() } else { None };
        self.step(|reader| {
            reader.add_letter(
                &letter,
                advance.map_or(0.6 * EM, f64::from),
                transform * own,
                colour(paint).unwrap_or_default(),
            );
            Ok(())
        });
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        self.step(|reader| {
            let rings = paths::subpaths(
                &clip.path,
                Affine::IDENTITY,
                true,
                reader.sketch.scale,
                &mut reader.sketch.curve_points,
            )?;
            let corners = <[_; 1]>::try_from(rings)
                .ok()
                .map(|[ring]| Contour::new(ring).flattened(0.05))
                .filter(|corners| corners.len() > 2);
            reader.clips.push((Unclipped::all_of(&reader.sketch), reader.sketch.strokes.len(), corners));
            limits::PDF_FORMS_IN_FORMS.check(reader.clips.len())
        });
    }

    fn pop_clip_path(&mut self) {
        self.step(Self::end_clip);
    }

    fn draw_image(&mut self, _: Image<'a, '_>, _: Affine) {
        self.has_image = true;
        self.step(|_| Ok(()));
    }

    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}

    fn pop_transparency_group(&mut self) {}

    fn set_soft_mask(&mut self, _: Option<SoftMask<'a>>) {}

    fn set_blend_mode(&mut self, _: BlendMode) {}
}
