//! Writes acadrust's values as the groups of a record.

use crate::files::drawing::dxf::records::{CodePair, Record, Value};
use acadrust::entities::EntityCommon;
use acadrust::types::{Color, Handle, Vector2, Vector3};

pub(super) struct RecordBuilder<'a>(Record<'a>);

pub(super) fn record<'a>(kind: &str) -> RecordBuilder<'a> {
    RecordBuilder(Record { kind: kind.to_owned(), groups: Vec::new() })
}

impl<'a> RecordBuilder<'a> {
    pub(super) fn text(mut self, code: i32, text: &'a str) -> Self {
        self.0.groups.push(CodePair::new(code, Value::Text(text.as_bytes())));
        self
    }

    pub(super) fn number(self, code: i32, number: impl Into<f64>) -> Self {
        self.numbers(code, [number.into()])
    }

    pub(super) fn numbers(mut self, code: i32, numbers: impl IntoIterator<Item = f64>) -> Self {
        self.0.groups.extend(numbers.into_iter().map(|number| CodePair::new(code, Value::Number(number))));
        self
    }

    pub(super) fn handle(self, code: i32, handle: Option<Handle>) -> Self {
        self.numbers(code, handle.map(|handle| handle.value() as f64))
    }

    pub(super) fn angle(self, code: i32, radians: f64) -> Self {
        self.number(code, radians.to_degrees())
    }

    pub(super) fn flat_point(self, code: i32, point: Vector2) -> Self {
        self.number(code, point.x).number(code + 10, point.y)
    }

    pub(super) fn point(self, code: i32, point: Vector3) -> Self {
        self.number(code, point.x).number(code + 10, point.y).number(code + 20, point.z)
    }

    pub(super) fn points(self, code: i32, points: &[Vector3]) -> Self {
        points.iter().fold(self, |record, point| record.point(code, *point))
    }

    /// A layer that is off has a negative colour.
    pub(super) fn colour(self, colour: Color, is_off: bool) -> Self {
        let sign = if is_off { -1 } else { 1 };
        match colour {
            Color::ByBlock => self.number(62, 0),
            Color::Index(number) => self.number(62, sign * i32::from(number)),
            Color::Rgb { r, g, b } => self.number(62, sign).number(420, u32::from_be_bytes([0, r, g, b])),
            Color::ByLayer | Color::None => self.number(62, sign * 256),
        }
    }

    pub(super) fn look(self, common: &'a EntityCommon) -> Self {
        let pen = self.text(8, &common.layer).text(6, &common.linetype).colour(common.color, false);
        pen.number(370, common.line_weight.value()).number(60, common.invisible)
    }

    pub(super) fn finish(self) -> Record<'a> {
        self.0
    }
}
