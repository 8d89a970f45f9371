//! Text, as strokes that can be etched.

use super::caption::{Caption, Setting, TextAnchor, Width};
use super::sketch::Sketch;
use crate::files::{Cause, WarningKind};
use crate::geometry::{Bounds, Contour, Point, font};
use crate::job::Role;
use std::collections::BTreeSet;

/// Text that is not etched is drawn only for the preview, up to so many letters.
const MOST_SHOWN: usize = 3000;

/// One line of a caption, with the start of its base line.
struct SetLine {
    text: String,
    start: Point,
    axes: [Point; 2],
}

/// Adds the strokes of the captions. `roles` has the role of each style.
pub(super) fn draw(sketch: &mut Sketch, roles: &[Role]) -> Result<(), Cause> {
    let mut shown = 0;
    for caption in sketch.captions.clone() {
        match (&caption.text, roles[caption.style] == Role::Etch) {
            (Some(text), true) => {
                let missing: BTreeSet<char> =
                    text.chars().filter(|&letter| !letter.is_whitespace() && font::glyph(letter).is_none()).collect();
                if !missing.is_empty() {
                    sketch.findings.at(caption.at, WarningKind::LettersMissing(missing.into_iter().take(20).collect()));
                }
                caption.add_to(sketch, text)?;
            }
            (None, true) => sketch.findings.at(caption.at, WarningKind::Unreadable(caption.what)),
            (text, false) => {
                shown += text.as_ref().map_or(0, String::len);
                if let Some(text) = text.as_ref()
                    && shown <= MOST_SHOWN
                {
                    // Text that is only shown is no reason to refuse the drawing.
                    caption.add_to(sketch, text).ok();
                }
                sketch.findings.at(caption.at, WarningKind::Annotation(caption.what));
            }
        }
    }
    Ok(())
}

/// The marks with each etched caption turned over in its own box. `None` if they hold no text.
pub(super) fn mirrored_marks(marks: &[Contour], sketch: &Sketch, roles: &[Role]) -> Option<Vec<Contour>> {
    let (area, mut turned) = (marks.iter().map(Contour::bounds).fold(Bounds::EMPTY, Bounds::union), None);
    let mut is_turned = vec![false; marks.len()];
    for caption in sketch.captions.iter().filter(|caption| roles[caption.style] == Role::Etch) {
        let Some(text) = caption.text.as_deref().filter(|text| caption.bounds(text).meets(&area)) else { continue };
        let (strokes, along) = (caption.strokes(text), caption.axes[0].unit());
        let places = strokes.iter().flat_map(|stroke| &stroke.segments).flat_map(|piece| [piece.start(), piece.end()]);
        let extent = Bounds::of(places.map(|place| Point::new(place.dot(along), 0.0)));
        let over = |point: Point| point - along * (2.0 * (point.dot(along) - extent.centre().x));
        let is_on_text =
            |point: Point| strokes.iter().any(|stroke| stroke.distance_to(point) < 0.05 * caption.height());
        for (index, mark) in marks.iter().enumerate() {
            if !is_turned[index]
                && mark.segments.iter().all(|piece| is_on_text(piece.start()) && is_on_text(piece.end()))
            {
                is_turned[index] = true;
                turned.get_or_insert_with(|| marks.to_vec())[index] = mark.mapped(over, true);
            }
        }
    }
    turned
}

impl Caption {
    pub(super) fn height(&self) -> f64 {
        self.axes[1].length()
    }

    /// The box round the text, as our font sets it.
    pub(super) fn bounds(&self, text: &str) -> Bounds {
        let mut bounds = Bounds::EMPTY;
        for SetLine { text, start, axes: [along, up] } in self.set(text) {
            let end = start + along * font::width(&text);
            bounds = bounds.union(Bounds::of([start, end, start + up, end + up]));
        }
        bounds
    }

    fn add_to(&self, sketch: &mut Sketch, text: &str) -> Result<(), Cause> {
        const LEAST_HEIGHT: f64 = 0.01;
        if self.height() < LEAST_HEIGHT {
            return Ok(());
        }
        self.strokes(text).into_iter().try_for_each(|stroke| sketch.add(self.style, stroke.segments, false))
    }

    fn strokes(&self, text: &str) -> Vec<Contour> {
        let mut strokes = Vec::new();
        for SetLine { text, start, axes: [along, up] } in self.set(text) {
            let mut reached = 0.0;
            for letter in text.chars() {
                for stroke in font::glyph(letter).iter().flat_map(|glyph| &glyph.strokes) {
                    let points = stroke.iter().map(|point| start + along * (reached + point.x) + up * point.y);
                    strokes.push(Contour::polyline(points));
                }
                reached += font::advance(letter);
            }
        }
        strokes
    }

    fn set(&self, text: &str) -> Vec<SetLine> {
        const DESCENT: f64 = 1.0 / 3.0;
        let Setting { share_before, anchor, line_pitch, width } = self.setting;
        let lines = if let Width::Wrapped(most) = width {
            wrapped(text, most)
        } else {
            text.lines().map(str::to_owned).collect()
        };
        let depth = lines.len().saturating_sub(1) as f64 * line_pitch;
        let mut base = match anchor {
            TextAnchor::Top => -1.0,
            TextAnchor::Middle => (depth - 1.0) / 2.0,
            TextAnchor::FirstBaseLine => 0.0,
            TextAnchor::LastBaseLine => depth,
            TextAnchor::Descenders => depth + DESCENT,
        };
        let mut set = Vec::new();
        for line in lines {
            let natural = font::width(&line);
            let [along, up] = match width {
                Width::Stretched(to) => [self.axes[0] * (to / natural), self.axes[1]],
                Width::Scaled(to) => self.axes.map(|axis| axis * (to / natural)),
                Width::Free | Width::Wrapped(_) => self.axes,
            };
            let start = self.at - along * (share_before * natural) + up * base;
            set.push(SetLine { text: line, start, axes: [along, up] });
            base -= line_pitch;
        }
        set
    }
}

/// Breaks at spaces only, as CAD programs do.
fn wrapped(text: &str, most: f64) -> Vec<String> {
    /// The box was fitted to a font that is mostly narrower than ours.
    const LEEWAY: f64 = 1.25;
    let mut lines = Vec::new();
    for paragraph in text.lines() {
        let (mut line, mut width) = (String::new(), 0.0);
        for word in paragraph.split_inclusive(' ') {
            if width > 0.0 && width + font::width(word.trim_end()) > LEEWAY * most {
                lines.push(std::mem::take(&mut line).trim_end().to_owned());
                width = 0.0;
            }
            line += word;
            width += font::width(word);
        }
        lines.push(line);
    }
    lines
}
