//! A page as a list of texts and shapes, in points from its upper left corner.

use crate::geometry::{Bounds, Contour, Point};

pub(super) type Colour = [u8; 3];

pub(super) const INK: Colour = [24, 30, 40];
pub(super) const MUTED: Colour = [98, 108, 122];
pub(super) const RULE: Colour = [206, 212, 220];
pub(super) const PANEL: Colour = [243, 245, 248];
pub(super) const ACCENT: Colour = [23, 86, 150];
pub(super) const ALERT: Colour = [185, 28, 28];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Align {
    Left,
    Centre,
    Right,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct TextStyle {
    pub(super) size: f64,
    pub(super) is_bold: bool,
    pub(super) colour: Colour,
    pub(super) align: Align,
}

impl TextStyle {
    pub(super) const BODY: Self = Self { size: 9.0, is_bold: false, colour: INK, align: Align::Left };
    pub(super) const CAPTION: Self = Self { size: 8.0, colour: MUTED, ..Self::BODY };
    pub(super) const HEADING: Self = Self { size: 11.0, is_bold: true, colour: ACCENT, ..Self::BODY };
    pub(super) const TITLE: Self = Self { size: 20.0, is_bold: true, ..Self::BODY };
    pub(super) const WARNING: Self = Self { is_bold: true, colour: ALERT, ..Self::BODY };

    pub(super) fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct LineStyle {
    pub(super) colour: Colour,
    pub(super) width: f64,
    pub(super) is_dashed: bool,
}

impl LineStyle {
    pub(super) const fn solid(colour: Colour, width: f64) -> Self {
        Self { colour, width, is_dashed: false }
    }
}

#[derive(Debug)]
pub(super) enum PageItem {
    /// `at` is on the baseline. Text that is wider than `room` shrinks a little, and is then cut short.
    Text {
        text: String,
        at: Point,
        room: f64,
        style: TextStyle,
    },
    Shape {
        contours: Vec<Contour>,
        fill: Option<Colour>,
        pen: Option<LineStyle>,
    },
    Image {
        image: krilla::image::Image,
        area: Bounds,
    },
}

#[derive(Debug, Default)]
pub(super) struct ReportPage {
    pub(super) items: Vec<PageItem>,
}

impl ReportPage {
    pub(super) fn text(&mut self, text: impl AsRef<str>, at: Point, room: f64, style: TextStyle) {
        self.items.push(PageItem::Text { text: crate::files::export::one_line(text.as_ref()), at, room, style });
    }

    /// One line in `area`, at the side that the style says, and in the middle of its height.
    pub(super) fn text_in(&mut self, text: impl AsRef<str>, area: Bounds, style: TextStyle) {
        let x = match style.align {
            Align::Left => area.min.x,
            Align::Centre => area.centre().x,
            Align::Right => area.max.x,
        };
        self.text(text, Point::new(x, area.centre().y + 0.35 * style.size), area.width(), style);
    }

    pub(super) fn shape(&mut self, contours: Vec<Contour>, fill: Option<Colour>, pen: Option<LineStyle>) {
        self.items.push(PageItem::Shape { contours, fill, pen });
    }

    pub(super) fn panel(&mut self, area: Bounds, colour: Colour) {
        self.shape(vec![Contour::rectangle(area)], Some(colour), None);
    }

    /// A line along the foot of `area`.
    pub(super) fn underline(&mut self, area: Bounds, colour: Colour) {
        let line = Contour::polyline([Point::new(area.min.x, area.max.y), area.max]);
        self.shape(vec![line], None, Some(LineStyle::solid(colour, 0.5)));
    }
}

/// Cuts a row off the top of `area`.
pub(super) fn take_top(area: &mut Bounds, height: f64) -> Bounds {
    let row = Bounds { min: area.min, max: Point::new(area.max.x, area.min.y + height) };
    area.min.y += height;
    row
}

/// Cuts a row off the foot of `area`.
pub(super) fn take_bottom(area: &mut Bounds, height: f64) -> Bounds {
    area.max.y -= height;
    Bounds { min: Point::new(area.min.x, area.max.y), max: area.max + Point::new(0.0, height) }
}

/// Divides `area` from left to right in the ratio of `shares`.
pub(super) fn columns<const N: usize>(area: Bounds, shares: [f64; N], gap: f64) -> [Bounds; N] {
    let unit = (area.width() - gap * (N - 1) as f64) / shares.iter().sum::<f64>();
    let mut left = area.min.x;
    shares.map(|share| {
        let column = Bounds { min: Point::new(left, area.min.y), max: Point::new(left + share * unit, area.max.y) };
        left = column.max.x + gap;
        column
    })
}

/// Shows millimetres, with Y up, as large as fits in the middle of an area of the page.
#[derive(Clone, Copy)]
pub(super) struct View {
    from: Point,
    to: Point,
    /// Points to the millimetre.
    pub(super) scale: f64,
}

impl View {
    pub(super) fn fitting(subject: Bounds, area: Bounds) -> Self {
        let scale = (area.width() / subject.width()).min(area.height() / subject.height());
        Self { from: subject.centre(), to: area.centre(), scale }
    }

    pub(super) fn point(self, point: Point) -> Point {
        self.to + Point::new(point.x - self.from.x, self.from.y - point.y) * self.scale
    }

    pub(super) fn contours<'a>(self, contours: impl IntoIterator<Item = &'a Contour>) -> Vec<Contour> {
        contours.into_iter().map(|contour| contour.mapped(|point| self.point(point), true)).collect()
    }
}
