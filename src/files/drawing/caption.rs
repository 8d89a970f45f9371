//! A text of a drawing, and how it is set.

use crate::geometry::Point;

/// A piece of text where it stands on the sketch.
#[derive(Clone)]
pub(super) struct Caption {
    pub(super) style: usize,
    /// What the file calls it.
    pub(super) what: String,
    /// `None` if it is set in a way that is not read.
    pub(super) text: Option<String>,
    pub(super) at: Point,
    /// The height of a capital, along the line and upwards.
    pub(super) axes: [Point; 2],
    pub(super) setting: Setting,
}

/// How text lies to its place. Lengths are heights of a capital.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    /// The share of each line that lies before the place.
    pub(super) share_before: f64,
    pub(super) anchor: TextAnchor,
    pub(super) line_pitch: f64,
    pub(super) width: Width,
}

/// The height at which text has its place.
#[derive(Clone, Copy)]
pub(super) enum TextAnchor {
    Top,
    Middle,
    FirstBaseLine,
    LastBaseLine,
    Descenders,
}

#[derive(Clone, Copy)]
pub(super) enum Width {
    Free,
    Wrapped(f64),
    /// The letters are made narrower or wider.
    Stretched(f64),
    /// The letters are made smaller or larger.
    Scaled(f64),
}
