//! The records that a DXF file would have for each entity of a DWG file.

use super::records::{RecordBuilder, record};
use acadrust::CadDocument;
use acadrust::entities::hatch::{BoundaryEdge, Hatch};
use acadrust::entities::{AttributeEntity, Dimension, EntityType, Insert};
use acadrust::types::{DxfVersion, Vector2, Vector3};
use acadrust::xdata::XDataValue;

const SPATIAL: i32 = 8;

/// The entity's own, and those of its vertices or attributes.
pub(super) fn records<'a>(entity: &'a EntityType, drawing: &CadDocument) -> Vec<RecordBuilder<'a>> {
    let vertex = |at: Vector3, flags: i32| record("VERTEX").point(10, at).number(70, flags);
    let (own, following): (_, Vec<_>) = match entity {
        EntityType::Block(_) | EntityType::BlockEnd(_) | EntityType::Seqend(_) => return Vec::new(),
        EntityType::Polyline2D(line) => (
            record("POLYLINE").number(70, line.flags.bits()).number(30, line.elevation).point(210, line.normal),
            line.vertices
                .iter()
                .map(|each| vertex(each.location, each.flags.bits().into()).number(42, each.bulge))
                .collect(),
        ),
        EntityType::Polyline(line) => (
            record("POLYLINE").number(70, SPATIAL | i32::from(line.is_closed())),
            line.vertices.iter().map(|each| vertex(each.location, each.flags.bits().into())).collect(),
        ),
        EntityType::Polyline3D(line) => (
            record("POLYLINE").number(70, SPATIAL | i32::from(line.flags.closed)),
            line.vertices.iter().map(|each| vertex(each.position, each.flags)).collect(),
        ),
        EntityType::Insert(insert) if is_misread(insert, drawing) => {
            (record("a block array with attributes").point(10, insert.insert_point), Vec::new())
        }
        EntityType::Insert(insert) => (block_insert(insert), insert.attributes.iter().map(attribute).collect()),
        simple => (single(simple), Vec::new()),
    };
    std::iter::once(own.look(entity.common())).chain(following).collect()
}

/// From 2004 on, acadrust takes such an array's count of attributes for its count of columns.
fn is_misread(insert: &Insert, drawing: &CadDocument) -> bool {
    let defines_attributes =
        || drawing.block_records.get(&insert.block_name).is_some_and(|block| block.flags.has_attributes);
    insert.is_minsert() && drawing.version >= DxfVersion::AC1018 && (insert.has_attributes() || defines_attributes())
}

fn block_insert(insert: &Insert) -> RecordBuilder<'_> {
    let placed = record("INSERT").text(2, &insert.block_name).point(10, insert.insert_point).angle(50, insert.rotation);
    let scaled = placed.number(41, insert.x_scale()).number(42, insert.y_scale()).number(43, insert.z_scale());
    let arrayed = scaled.number(70, insert.column_count).number(71, insert.row_count);
    let spaced = arrayed.number(44, insert.column_spacing).number(45, insert.row_spacing);
    spaced.point(210, insert.normal).handle(360, insert.common.xdictionary_handle)
}

fn attribute(text: &AttributeEntity) -> RecordBuilder<'_> {
    let placed = record("ATTRIB").text(1, &text.value).point(10, text.insertion_point).point(11, text.alignment_point);
    let sized = placed
        .number(40, text.height)
        .number(41, text.width_factor)
        .angle(50, text.rotation)
        .angle(51, text.oblique_angle);
    let aligned = sized.number(72, text.horizontal_alignment as i32).number(74, text.vertical_alignment as i32);
    aligned
        .number(70, text.flags.invisible)
        .number(71, text.text_generation_flags)
        .point(210, text.normal)
        .look(&text.common)
}

fn single(entity: &EntityType) -> RecordBuilder<'_> {
    match entity {
        EntityType::Line(line) => record("LINE").point(10, line.start).point(11, line.end),
        EntityType::Circle(circle) => {
            record("CIRCLE").point(10, circle.center).number(40, circle.radius).point(210, circle.normal)
        }
        EntityType::Arc(arc) => {
            let circle = record("ARC").point(10, arc.center).number(40, arc.radius).point(210, arc.normal);
            circle.angle(50, arc.start_angle).angle(51, arc.end_angle)
        }
        EntityType::Ellipse(ellipse) => {
            let whole =
                record("ELLIPSE").point(10, ellipse.center).point(11, ellipse.major_axis).point(210, ellipse.normal);
            whole
                .number(40, ellipse.minor_axis_ratio)
                .number(41, ellipse.start_parameter)
                .number(42, ellipse.end_parameter)
        }
        EntityType::LwPolyline(line) => {
            let head =
                record("LWPOLYLINE").number(70, line.is_closed).number(38, line.elevation).point(210, line.normal);
            line.vertices
                .iter()
                .fold(head, |record, vertex| record.flat_point(10, vertex.location).number(42, vertex.bulge))
        }
        EntityType::Spline(spline) => {
            let head = record("SPLINE").number(70, spline.flags.closed).number(71, spline.degree);
            let weighted = head.numbers(40, spline.knots.iter().copied()).numbers(41, spline.weights.iter().copied());
            let points = weighted.points(10, &spline.control_points).points(11, &spline.fit_points);
            points.point(12, spline.begin_tangent).point(13, spline.end_tangent)
        }
        EntityType::Text(text) => {
            let placed = record("TEXT")
                .text(1, &text.value)
                .point(10, text.insertion_point)
                .points(11, text.alignment_point.as_slice());
            let sized = placed.number(40, text.height).number(41, text.width_factor).angle(50, text.rotation);
            let aligned = sized.number(72, text.horizontal_alignment as i32).number(73, text.vertical_alignment as i32);
            aligned.angle(51, text.oblique_angle).number(71, text.generation_flags).point(210, text.normal)
        }
        EntityType::MText(text) => {
            let placed = record("MTEXT")
                .text(1, &text.value)
                .point(10, text.insertion_point)
                .points(11, text.dwg_x_direction.as_slice());
            let sized = placed.number(40, text.height).number(41, text.rectangle_width).angle(50, text.rotation);
            sized.number(71, text.attachment_point as i32).number(44, text.line_spacing_factor).point(210, text.normal)
        }
        EntityType::AttributeEntity(text) => attribute(text),
        EntityType::AttributeDefinition(text) => {
            let placed =
                record("ATTDEF").text(1, &text.default_value).point(10, text.insertion_point).point(210, text.normal);
            let flags = i32::from(text.flags.invisible) | i32::from(text.flags.constant) << 1;
            placed.number(40, text.height).number(41, text.width_factor).angle(50, text.rotation).number(70, flags)
        }
        EntityType::Hatch(own) => hatch(own),
        EntityType::Solid(solid) => {
            let first = record("SOLID").point(10, solid.first_corner).point(11, solid.second_corner);
            first.point(12, solid.third_corner).point(13, solid.fourth_corner).point(210, solid.normal)
        }
        EntityType::Dimension(own) => dimension(own),
        EntityType::Unknown(unknown) => record(&unknown.dxf_name),
        EntityType::Helix(_) | EntityType::PolyfaceMesh(_) | EntityType::PolygonMesh(_) => record("a mesh or helix"),
        other => record(other.as_entity().entity_type()),
    }
}

fn dimension(dimension: &Dimension) -> RecordBuilder<'_> {
    const ANGLE: i32 = 2;
    let base = dimension.base();
    let head = record("DIMENSION").text(1, base.text_override().unwrap_or_default()).text(3, &base.style_name);
    let head = head.point(10, dimension.definition_point()).point(210, base.normal);
    let mut builder = match dimension {
        Dimension::Linear(own) => head.point(13, own.first_point).point(14, own.second_point).angle(50, own.rotation),
        Dimension::Aligned(own) => head.number(70, 1).point(13, own.first_point).point(14, own.second_point),
        Dimension::Diameter(own) => head.number(70, 3).point(15, own.angle_vertex),
        Dimension::Radius(own) => head.number(70, 4).point(15, own.angle_vertex),
        Dimension::Ordinate(own) => {
            let flags = if own.is_ordinate_type_x { 6 + 64 } else { 6 };
            head.number(70, flags).point(13, own.feature_location).point(14, own.leader_endpoint)
        }
        _ => head.number(70, ANGLE),
    };
    for value in base.common.extended_data.get_record("ACAD").iter().flat_map(|overrides| &overrides.values) {
        builder = match *value {
            XDataValue::Integer16(code) => builder.number(1070, code),
            XDataValue::Real(number) => builder.number(1040, number),
            _ => builder,
        };
    }
    builder
}

fn hatch(hatch: &Hatch) -> RecordBuilder<'_> {
    let mut record = record("HATCH").number(30, hatch.elevation).point(210, hatch.normal).number(70, hatch.is_solid);
    for path in &hatch.paths {
        record = path.edges.iter().fold(record.number(92, path.flags.bits()), hatch_edge);
    }
    record.number(75, hatch.style as i32)
}

fn hatch_edge<'a>(record: RecordBuilder<'a>, edge: &BoundaryEdge) -> RecordBuilder<'a> {
    // The third number of these points is a bulge or a weight.
    let with_third = |record: RecordBuilder<'a>, point: &Vector3| {
        record.flat_point(10, Vector2::new(point.x, point.y)).number(42, point.z)
    };
    match edge {
        BoundaryEdge::Polyline(line) => line.vertices.iter().fold(record, with_third),
        BoundaryEdge::Line(line) => record.number(72, 1).flat_point(10, line.start).flat_point(11, line.end),
        BoundaryEdge::CircularArc(arc) => {
            let circle = record.number(72, 2).flat_point(10, arc.center).number(40, arc.radius);
            circle.angle(50, arc.start_angle).angle(51, arc.end_angle).number(73, arc.counter_clockwise)
        }
        BoundaryEdge::EllipticArc(arc) => {
            let angle = |parameter: f64| (arc.minor_axis_ratio * parameter.sin()).atan2(parameter.cos());
            let whole = record.number(72, 3).flat_point(10, arc.center).flat_point(11, arc.major_axis_endpoint);
            let turned = whole
                .number(40, arc.minor_axis_ratio)
                .angle(50, angle(arc.start_angle))
                .angle(51, angle(arc.end_angle));
            turned.number(73, arc.counter_clockwise)
        }
        BoundaryEdge::Spline(spline) => {
            let head = record.number(72, 4).number(94, spline.degree).number(74, spline.periodic);
            let weighted =
                |point: &Vector3| Vector3::new(point.x, point.y, if spline.rational { point.z } else { 1.0 });
            let knotted = head.numbers(40, spline.knots.iter().copied());
            spline.control_points.iter().fold(knotted, |record, point| with_third(record, &weighted(point)))
        }
    }
}
