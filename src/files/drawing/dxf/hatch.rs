//! The boundaries of a HATCH.

use super::primitive::{Primitive, SpaceConic, circular, flat_pieces, light_vertices, sweep};
use super::records::{CodePair, Record};
use super::space::{Frame, Vector};
use super::spline::SpaceSpline;
use crate::files::Cause;

pub(super) struct Hatch {
    pub(super) boundaries: Vec<Vec<Primitive>>,
    pub(super) is_solid: bool,
    pub(super) islands: Islands,
}

/// Which boundaries within the outer one show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Islands {
    All,
    Outermost,
    None,
}

impl Hatch {
    /// `None` if it has no boundary that can be read.
    pub(super) fn read(record: &Record) -> Result<Option<Self>, Cause> {
        const POLYLINE: i32 = 2;
        const ROUND_TEXT: i32 = 8;
        let own = record.plane()?;
        let plane = Frame { origin: own.axes[2] * record.number(30, 0.0)?, ..own };
        let end = record.groups.iter().position(|group| group.code == 75).unwrap_or(record.groups.len());
        let mut boundaries = Vec::new();
        for path in pieces(&record.groups[..end], 92) {
            let flags = path.integer(92, 0)?;
            let boundary = match flags {
                _ if flags & ROUND_TEXT != 0 => continue,
                _ if flags & POLYLINE != 0 => Some(flat_pieces(&light_vertices(&path)?, true, &plane, 0.0)),
                _ => pieces(&path.groups, 72).map(|each| edge(&each, &plane)).collect::<Result<_, _>>()?,
            };
            let Some(boundary) = boundary else { return Ok(None) };
            boundaries.push(boundary);
        }
        boundaries.retain(|boundary| !boundary.is_empty());
        let islands = match record.integer(75, 0)? {
            1 => Islands::Outermost,
            2 => Islands::None,
            _ => Islands::All,
        };
        let is_solid = record.integer(70, 0)? == 1;
        Ok((!boundaries.is_empty()).then_some(Self { boundaries, is_solid, islands }))
    }
}

/// The runs of groups that begin with this code.
fn pieces<'a>(groups: &[CodePair<'a>], code: i32) -> impl Iterator<Item = Record<'a>> {
    let runs = groups.chunk_by(move |_, next| next.code != code).filter(move |run| run[0].code == code);
    runs.map(|run| Record { kind: String::new(), groups: run.to_vec() })
}

fn edge(edge: &Record, plane: &Frame) -> Result<Option<Primitive>, Cause> {
    let point = |code| edge.vector(code).map(|point| Vector::raised(point.flat(), 0.0));
    // A clockwise edge counts its angles clockwise too.
    let turn = |to_parameter: &dyn Fn(f64) -> f64| -> Result<_, Cause> {
        let sense = if edge.integer(73, 1)? == 0 { -1.0 } else { 1.0 };
        let (start, end) = (edge.number(50, 0.0)?.to_radians(), edge.number(51, 360.0)?.to_radians());
        let whole = sweep(start, end);
        let span = if whole == std::f64::consts::TAU { whole } else { sweep(to_parameter(start), to_parameter(end)) };
        Ok((sense * to_parameter(start), sense * span))
    };
    Ok(match edge.integer(72, 0)? {
        1 => Some(Primitive::Line(plane.point(point(10)?), plane.point(point(11)?))),
        2 => {
            let (start, span) = turn(&|angle| angle)?;
            Some(circular(plane, point(10)?, edge.number(40, 0.0)?.abs(), start, span))
        }
        3 => {
            let (major, ratio) = (plane.direction(point(11)?), edge.number(40, 1.0)?);
            let (start, sweep) = turn(&|angle: f64| angle.sin().atan2(ratio * angle.cos()))?;
            let minor = plane.axes[2].cross(major) * ratio;
            Some(Primitive::Conic(SpaceConic { centre: plane.point(point(10)?), major, minor, start, sweep }.into()))
        }
        4 => SpaceSpline::read(&as_spline_entity(edge))?.map(|mut spline| {
            for (point, _) in spline.controls.iter_mut() {
                *point = plane.point(*point);
            }
            Primitive::Spline(spline.into())
        }),
        _ => None,
    })
}

/// An edge has other codes for its degree, its weights and for being closed.
fn as_spline_entity<'a>(edge: &Record<'a>) -> Record<'a> {
    let mut groups = edge.groups.clone();
    for group in &mut groups {
        group.code = match group.code {
            94 => 71,
            42 => 41,
            74 => 70,
            code => code,
        };
    }
    Record { kind: String::new(), groups }
}
