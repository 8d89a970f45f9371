//! Entities, in the coordinates of the block that holds them.

use super::dimension::Dimension;
use super::hatch::Hatch;
use super::names::{Name, Names};
use super::primitive::{Primitive, SpaceConic, Vertex, flat_pieces, light_vertices, sweep};
use super::primitive::{arc, sides};
use super::records::{Handle, Record};
use super::space::{Frame, Vector};
use super::spline::SpaceSpline;
use super::text::Text;
use crate::files::Cause;
use crate::geometry::Point;
use std::f64::consts::TAU;

/// Entities that are never meant to be cut.
const ANNOTATIONS: [&str; 22] = [
    "ACAD_TABLE",
    "ARC_DIMENSION",
    "ATTDEF",
    "ATTRIB",
    "DIMENSION",
    "HATCH",
    "IMAGE",
    "LEADER",
    "LIGHT",
    "MLEADER",
    "MTEXT",
    "MULTILEADER",
    "OLE2FRAME",
    "POINT",
    "RAY",
    "RTEXT",
    "SOLID",
    "TEXT",
    "TOLERANCE",
    "VIEWPORT",
    "WIPEOUT",
    "XLINE",
];

pub(super) struct Entity {
    pub(super) look: Look,
    pub(super) shape: Shape,
    pub(super) is_invisible: bool,
    pub(super) is_in_paper_space: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Look {
    pub(super) layer: Name,
    pub(super) line_type: Name,
    pub(super) colour: Colour,
    pub(super) weight: Weight,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Weight {
    ByLayer,
    ByBlock,
    Default,
    Hundredths(u8),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Colour {
    ByLayer,
    ByBlock,
    Number(u8),
    Rgb([u8; 3]),
}

pub(super) enum Shape {
    Curve(Vec<Primitive>),
    Polyline(Vec<Primitive>),
    /// An arc whose two angles are equal, as a whole circle.
    UnsweptArc(Vec<Primitive>),
    Insert(Box<Insert>),
    Text(Box<Text>),
    Hatch(Box<Hatch>),
    Dimension(Box<Dimension>),
    /// A SOLID with three corners.
    Triangle(Box<[Vector; 3]>),
    Annotation {
        kind: &'static str,
        at: Option<Vector>,
    },
    Unreadable {
        kind: Box<str>,
        at: Option<Vector>,
    },
}

/// A block, placed once or in rows and columns.
pub(super) struct Insert {
    pub(super) block: Name,
    /// Of the first copy, from the block's base point.
    pub(super) frame: Frame,
    /// The count and the step, of columns and of rows.
    pub(super) array: [(usize, Vector); 2],
    /// The attributes of the first copy, in the coordinates that the insert itself stands in.
    pub(super) attributes: Vec<Entity>,
    /// Its extension dictionary, by which its clipping boundary is found.
    pub(super) dictionary: Option<Handle>,
}

impl Entity {
    /// `vertices` are those that follow a POLYLINE.
    pub(super) fn read(record: &Record, vertices: &[Vertex], names: &mut Names) -> Result<Self, Cause> {
        let mut name =
            |code, default| record.text(code).filter(|text| !text.is_empty()).map_or(default, |text| names.of(text));
        let look = Look {
            layer: name(8, Name::LAYER_ZERO),
            line_type: name(6, Name::BY_LAYER),
            colour: Colour::read(record)?,
            weight: Weight::read(record),
        };
        let curve = |piece| Shape::Curve(vec![piece]);
        let shape = match record.kind.as_str() {
            "LINE" | "3DLINE" => Some(curve(Primitive::Line(record.vector(10)?, record.vector(11)?))),
            "CIRCLE" => Some(curve(arc(record, 0.0, TAU)?)),
            "ARC" => {
                let (start, end) = (record.number(50, 0.0)?.to_radians(), record.number(51, 360.0)?.to_radians());
                let arc = arc(record, start, sweep(start, end))?;
                Some(if start == end { Shape::UnsweptArc(vec![arc]) } else { curve(arc) })
            }
            "ELLIPSE" => Some(curve(ellipse(record)?)),
            "SPLINE" => SpaceSpline::read(record)?.map(|spline| curve(Primitive::Spline(spline.into()))),
            "LWPOLYLINE" => polyline(record, &light_vertices(record)?, record.number(38, 0.0)?)?,
            "POLYLINE" => polyline(record, vertices, record.number(30, 0.0)?)?,
            "INSERT" => Some(Shape::Insert(Insert::read(record, name(2, Name::LAYER_ZERO))?.into())),
            // An odd value in these is no reason to refuse the drawing.
            "TEXT" | "MTEXT" | "ATTRIB" | "ATTDEF" => {
                Text::read(record, names).ok().map(|text| Shape::Text(text.into()))
            }
            "HATCH" => Hatch::read(record).ok().flatten().map(|hatch| Shape::Hatch(hatch.into())),
            "DIMENSION" => Dimension::read(record, names).ok().flatten().map(|each| Shape::Dimension(each.into())),
            "SOLID" => triangle(record).ok().flatten().map(|corners| Shape::Triangle(corners.into())),
            _ => None,
        };
        Ok(Self {
            look,
            shape: shape.unwrap_or_else(|| Shape::skipped(record, vertices)),
            is_invisible: record.integer(60, 0)? == 1,
            is_in_paper_space: record.integer(67, 0)? == 1,
        })
    }
}

impl Colour {
    pub(super) fn read(record: &Record) -> Result<Self, Cause> {
        if record.text(420).is_some() {
            let [_, red, green, blue] = (record.number(420, 0.0)? as i64 as u32).to_be_bytes();
            return Ok(Self::Rgb([red, green, blue]));
        }
        Ok(match u8::try_from(record.integer(62, 256)?.unsigned_abs()) {
            Ok(0) => Self::ByBlock,
            Ok(number) => Self::Number(number),
            Err(_) => Self::ByLayer,
        })
    }
}

impl Weight {
    pub(super) fn read(record: &Record) -> Self {
        match record.integer(370, -1).unwrap_or(-1) {
            -1 => Self::ByLayer,
            -2 => Self::ByBlock,
            hundredths => u8::try_from(hundredths).map_or(Self::Default, Self::Hundredths),
        }
    }
}

impl Shape {
    fn skipped(record: &Record, vertices: &[Vertex]) -> Self {
        // A hatch's first point is only its elevation.
        let points = record.vectors(10).unwrap_or_default();
        let own = points.get(usize::from(record.kind == "HATCH")).copied();
        let at = vertices.first().map(|vertex| vertex.0).or(own);
        match ANNOTATIONS.iter().find(|kind| **kind == record.kind) {
            Some(kind) => Self::Annotation { kind, at },
            None => Self::Unreadable { kind: record.kind.as_str().into(), at },
        }
    }

    pub(super) fn vertex_count(&self) -> usize {
        let count = |piece: &Primitive| if let Primitive::Spline(spline) = piece { spline.controls.len() } else { 1 };
        match self {
            Self::Curve(pieces) | Self::Polyline(pieces) | Self::UnsweptArc(pieces) => pieces.iter().map(count).sum(),
            Self::Hatch(hatch) => hatch.boundaries.iter().flatten().map(count).sum(),
            _ => 0,
        }
    }
}

impl Insert {
    fn read(record: &Record, block: Name) -> Result<Self, Cause> {
        let plane = record.plane()?;
        let turn = Point::from_angle(record.number(50, 0.0)?.to_radians());
        let (along, across) = (Vector::raised(turn, 0.0), Vector::raised(turn.left(), 0.0));
        // Some programs write a scale of 0 for one that is not set.
        let scale = |code| record.number(code, 1.0).map(|scale| if scale == 0.0 { 1.0 } else { scale });
        let axes = [along * scale(41)?, across * scale(42)?, Vector::Z * scale(43)?];
        let repeat = |count_code, step_code, direction: Vector| -> Result<_, Cause> {
            let step = record.number(step_code, 0.0)?;
            let count = if step == 0.0 { 1 } else { record.integer(count_code, 1)?.max(1) as usize };
            Ok((count, plane.direction(direction * step)))
        };
        let frame = Frame { axes, origin: record.vector(10)? }.then(&plane);
        Ok(Self {
            block,
            frame,
            array: [repeat(70, 44, along)?, repeat(71, 45, across)?],
            attributes: Vec::new(),
            dictionary: record.handle(360),
        })
    }
}

/// The corners of a SOLID, if just three of them differ.
fn triangle(record: &Record) -> Result<Option<[Vector; 3]>, Cause> {
    let mut corners = Vec::new();
    for code in (10..=13).filter(|&code| record.text(code).is_some()) {
        let corner = record.plane()?.point(record.vector(code)?);
        if !corners.contains(&corner) {
            corners.push(corner);
        }
    }
    Ok(corners.try_into().ok())
}

fn ellipse(record: &Record) -> Result<Primitive, Cause> {
    let (major, start) = (record.vector(11)?, record.number(41, 0.0)?);
    let minor = record.plane()?.axes[2].cross(major) * record.number(40, 1.0)?;
    let sweep = sweep(start, record.number(42, TAU)?);
    Ok(Primitive::Conic(SpaceConic { centre: record.vector(10)?, major, minor, start, sweep }.into()))
}

/// `None` for a mesh, or for no vertices.
fn polyline(record: &Record, vertices: &[Vertex], elevation: f64) -> Result<Option<Shape>, Cause> {
    const CLOSED: i32 = 1;
    const SPATIAL: i32 = 8;
    const MESH: i32 = 16 | 64;
    let (flags, plane) = (record.integer(70, 0)?, record.plane()?);
    if flags & MESH != 0 || vertices.is_empty() {
        return Ok(None);
    }
    Ok(Some(Shape::Polyline(match (flags & SPATIAL != 0, flags & CLOSED != 0) {
        (true, is_closed) => sides(vertices, is_closed).map(|((from, _), to)| Primitive::Line(from, to)).collect(),
        (false, is_closed) => flat_pieces(vertices, is_closed, &plane, elevation),
    })))
}
