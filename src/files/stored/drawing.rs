//! A drawing as it is stored, with the rules by which its file was read.

use super::form::{Form, Keys, Shared, choice, left_out, record};
use super::manual_edits::ManualEdits;
use super::stock::Material;
use crate::geometry::{Bounds, Contour, Point, Region};
use crate::job::{self, Units};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

record! {
    Drawing for job::Drawing, writes Keys::Unusual,
    may_have {
        name: String = String::new(),
        order: String = String::new(),
        id: DrawingId = job::DrawingId::default(),
        region: Arc<Region> = Arc::default(),
        marks: Arc<Vec<Contour>> = Arc::default(),
        mirrored_marks: Option<Arc<Vec<Contour>>> = None,
        slits: Arc<Vec<Contour>> = Arc::default(),
        guides: Arc<Vec<Contour>> = Arc::default(),
        folding: Option<Shared<Folding>> = None,
        quantity: u32 = 1,
        extras: u32 = 0,
        rotation: Rotation = job::Rotation::Any,
        may_mirror: bool = false,
        keeps_holes_empty: bool = false,
        sharing: Sharing = job::Sharing::Never,
        tabs: TabRule = job::TabRule::AsSet,
        edits: ManualEdits = job::ManualEdits::default(),
        priority: i32 = 0,
        operations: BTreeMap<String, u32> = BTreeMap::new(),
        material: Material = left_out::<Material>(),
        source: Option<Source> = None,
        shape: Option<Shape> = None,
        doubts: Vec<String> = Vec::new(),
        revision: u32 = 1,
        replaced_by: Option<DrawingId> = None,
    }
    formerly { colour: Option<u8> } upgraded_by keep_colour
}

/// A drawing's colour on screen now follows from its id.
fn keep_colour(drawing: job::Drawing, colour: Option<u8>, _: Units) -> job::Drawing {
    job::Drawing { id: colour.map_or(drawing.id, |colour| job::DrawingId(u32::from(colour) + 1)), ..drawing }
}

#[derive(serde::Serialize, serde::Deserialize)]
#[serde(transparent)]
pub(crate) struct DrawingId(u32);

impl Form for DrawingId {
    type Working = job::DrawingId;

    fn read(self, _: Units) -> job::DrawingId {
        job::DrawingId(self.0)
    }

    fn write(id: &job::DrawingId, _: Units) -> Self {
        Self(id.0)
    }
}

choice! {
    Rotation for job::Rotation { Fixed, HalfTurns, EitherGrain, QuarterTurns, Step(degrees: f64), Angles(angles: Vec<f64>), Any }
}

choice! { Sharing for job::Sharing { Never, WithCopies, WithAny } }

choice! { TabRule for job::TabRule { AsSet, Always, Never } }

record! {
    Shape for job::Shape, writes Keys::All,
    needs { kind: ShapeKind, sizes: BTreeMap<String, f64> }
}

choice! { ShapeKind for job::ShapeKind { Rectangle, Disc, Ring, Flange, Gusset, L, Trapezoid } }

record! {
    Source for job::Source, writes Keys::Unusual,
    may_have {
        path: PathBuf = PathBuf::new(),
        rules: ReadingRules = left_out::<ReadingRules>(),
        part: usize = 0,
        parts: usize = 0,
        is_unit_assumed: bool = false,
        checksum: Option<u32> = None,
    }
}

record! {
    ReadingRules for job::ReadingRules, writes Keys::Unusual,
    may_have {

        file_unit: Option<FileUnit> = None,
        scale: f64 = 1.0,
        join_tolerance: f64 = 0.1,
        roles: Vec<RoleRule> = Vec::new(),
        as_drawn: bool = false,
        keeps_drawn_size: bool = false,
        red_stock: bool = false,
        mends: Vec<Mend> = Vec::new(),
        unfolding: Unfolding = job::Unfolding::default(),
        page: Option<u32> = None,
        view: Option<Bounds> = None,
    }
    formerly { units: Option<Units> } upgraded_by keep_unit
}

/// Millimetres and inches had a key of their own.
fn keep_unit(rules: job::ReadingRules, units: Option<Units>, _: Units) -> job::ReadingRules {
    job::ReadingRules { file_unit: rules.file_unit.or(units.map(job::FileUnit::from)), ..rules }
}

choice! {
    FileUnit for job::FileUnit { Millimetres, Centimetres, Metres, Inches, Feet, Mils, Points, Pixels, OldPixels }
}

record! {
    RoleRule for job::RoleRule, writes Keys::All,
    needs { attribute: Attribute, name: String, role: Role }
}

choice! { Attribute for job::Attribute { Layer, Colour, LineType } }

choice! { Role for job::Role { Cut, Etch, Show, Ignore, Slit } }

record! {
    Mend for job::Mend, writes Keys::All,
    needs { action: MendAction }
    may_have { unit: Option<f64> = None }
}

choice! {
    MendAction for job::MendAction {
        Role(pick: Pick, role: Role),
        Join(from: Point, to: Point),
        Outline(at: Point),
        Frame(at: Point),
    }
}

choice! { Pick for job::Pick { Line(at: Point), Contour(at: Point), Within(area: Bounds) } }

record! {
    Folding for job::Folding, writes Keys::All,
    needs { thickness: f64, bends: Vec<Bend>, allowance: Allowance }
}

record! {
    Bend for job::Bend, writes Keys::All,
    needs { ends: [Point; 2], angle_degrees: f64, is_up: bool, radius: f64 }
}

record! {
    Unfolding for job::Unfolding, writes Keys::All,
    needs { allowance: Allowance, has_ticks: bool }
}

choice! { Allowance for job::Allowance { Usual, KFactor(factor: f64), Deduction(length: f64) } }

record! {
    BendTable for job::BendTable, writes Keys::All,
    may_have { rows: Vec<BendRow> = Vec::new() }
}

record! {
    BendRow for job::BendRow, writes Keys::All,
    needs { material: Material, deduction: f64 }
}
