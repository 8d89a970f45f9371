//! DIMENSION entities: what they measure, and what they say of it.

use super::names::{Name, Names};
use super::records::{CodePair, Record};
use super::space::Vector;
use super::text;
use crate::files::Cause;
use crate::files::drawing::dimension::Stated;
use crate::geometry::Point;

/// The group code of DIMLFAC, the factor from the drawn length to the shown one.
pub(super) const LENGTH_FACTOR: i32 = 144;

/// One that gives a length, in the coordinates of the block that holds it.
pub(super) struct Dimension {
    pub(super) at: Vector,
    pub(super) ends: [Vector; 2],
    /// The length that it measures, along the direction in which it does.
    pub(super) span: Vector,
    pub(super) style: Name,
    /// What overrides the factor of its style.
    factor: Option<f64>,
    label: Label,
}

enum Label {
    Measured,
    /// A text in the place of the measurement. It may be no number.
    Typed(Option<Stated>),
}

impl Dimension {
    /// `None` for an angle.
    pub(super) fn read(record: &Record, names: &mut Names) -> Result<Option<Self>, Cause> {
        const ALONG_X: i32 = 64;
        let (flags, at) = (record.integer(70, 0)?, record.vector(10)?);
        let (first, second, on_circle) = (record.vector(13)?, record.vector(14)?, record.vector(15)?);
        let along = |angle: f64, offset: Vector| -> Result<Vector, Cause> {
            let direction = record.plane()?.direction(Vector::raised(Point::from_angle(angle.to_radians()), 0.0));
            Ok(direction * offset.dot(direction))
        };
        let (at, ends, span) = match flags & 7 {
            0 => (at, [first, second], along(record.number(50, 0.0)?, second - first)?),
            1 => (at, [first, second], second - first),
            3 | 4 => (on_circle, [at, on_circle], on_circle - at),
            6 => (second, [first, first], along(if flags & ALONG_X == 0 { 90.0 } else { 0.0 }, first - at)?),
            _ => return Ok(None),
        };
        let typed = text::plain(&names.decode(record.text(1).unwrap_or_default()));
        let label = if typed.is_empty() || typed.contains("<>") {
            Label::Measured
        } else {
            Label::Typed(Stated::read(typed.trim_start_matches('R')))
        };
        let is_override =
            |code: &CodePair| code.code == 1070 && code.number().is_ok_and(|code| code == f64::from(LENGTH_FACTOR));
        let factor = record.groups.windows(2).find(|pair| is_override(&pair[0]) && pair[1].code == 1040);
        let factor = factor.map(|pair| pair[1].number()).transpose()?;
        Ok(Some(Self { at, ends, span, style: names.of(record.text(3).unwrap_or(b"Standard")), factor, label }))
    }

    pub(super) fn stated(&self, style_factor: f64) -> Option<Stated> {
        match self.label {
            Label::Typed(stated) => stated,
            Label::Measured => {
                // A negative factor holds only in paper space.
                let factor = self.factor.unwrap_or(style_factor);
                Some(Stated { value: self.span.length() * if factor > 0.0 { factor } else { 1.0 }, step: 0.0 })
            }
        }
    }
}
