//! DWG, by way of acadrust. Its entities become the records of a DXF file, so that both are read alike from there on.

mod entities;
mod integrity;
mod records;

use super::dimension::LENGTH_FACTOR;
use super::document::{DxfDocument, Parser};
use crate::files::limits::{self, Budget};
use crate::files::{Cause, panics};
use acadrust::entities::EntityType;
use acadrust::objects::ObjectType;
use acadrust::{CadDocument, DwgReadOptions, DwgReader, DxfError};
use records::{RecordBuilder, record};
use std::io::Cursor;

type Reader<'a> = DwgReader<Cursor<&'a [u8]>>;

pub(super) fn read(bytes: &[u8]) -> Result<DxfDocument, Cause> {
    limits::DWG_MEGABYTES.check(bytes.len() >> 20)?;
    let load = || integrity::check(reader(bytes), bytes).and_then(|()| load(bytes));
    let drawing = panics::catch_quietly(load).map_err(|why| damaged(&why))??;
    let mut parser = Parser::new();
    for builder in head(&drawing) {
        parser.take(&mut builder.finish())?;
    }
    add_blocks(&drawing, &mut parser)?;
    for builder in clip_objects(&drawing) {
        parser.take(&mut builder.finish())?;
    }
    Ok(parser.finish())
}

fn reader(bytes: &[u8]) -> Reader<'_> {
    let options = DwgReadOptions::default().with_max_decompressed_bytes(limits::DWG_MEGABYTES.most << 20);
    DwgReader::from_stream_with_options(Cursor::new(bytes), options.with_mesh_limits(0, 0))
}

fn damaged(why: &str) -> Cause {
    Cause::Damaged(format!(
        "this DWG cannot be read ({:.160}); save it again, or as DXF",
        why.replace(char::is_control, " ")
    ))
}

fn refusal(error: DxfError) -> Cause {
    let why = error.to_string();
    if why.contains("max_decompressed_bytes") { limits::DWG_MEGABYTES.exceeded() } else { damaged(&why) }
}

/// Vertices are counted as they come, since a few bits of the file can stand for each.
fn load(bytes: &[u8]) -> Result<CadDocument, Cause> {
    let (mut vertices, mut counted) = (Budget::new(limits::VERTICES), Ok(()));
    let drawing = reader(bytes).read_visiting(|_, entity| {
        counted = vertices.spend(match &entity {
            EntityType::LwPolyline(polyline) => polyline.vertices.len(),
            EntityType::Spline(spline) => spline.control_points.len() + spline.fit_points.len(),
            _ => 0,
        });
        counted.is_ok().then_some(entity)
    });
    counted?;
    let drawing = drawing.map_err(refusal)?;
    let lost = drawing
        .notifications
        .iter()
        .find(|each| each.notification_type == acadrust::notification::NotificationType::Error);
    lost.map_or(Ok(()), |lost| Err(damaged(&lost.message)))?;
    Ok(drawing)
}

/// The header and the tables.
fn head(drawing: &CadDocument) -> Vec<RecordBuilder<'_>> {
    let header = record("SECTION").text(2, "HEADER").text(9, "$INSUNITS").number(70, drawing.header.insertion_units);
    let mut records = vec![
        header.text(9, "$MEASUREMENT").number(70, drawing.header.measurement),
        record("SECTION").text(2, "TABLES"),
    ];
    for line_type in drawing.line_types.iter() {
        records.push(
            record("LTYPE").text(2, &line_type.name).numbers(49, line_type.elements.iter().map(|each| each.length)),
        );
    }
    for layer in drawing.layers.iter() {
        let named = record("LAYER").text(2, &layer.name).text(6, &layer.line_type).colour(layer.color, layer.flags.off);
        records.push(
            named.number(70, layer.flags.frozen).number(290, layer.is_plottable).number(370, layer.line_weight.value()),
        );
    }
    for style in drawing.dim_styles.iter() {
        records.push(record("DIMSTYLE").text(2, &style.name).number(LENGTH_FACTOR, style.dimlfac));
    }
    records
}

/// The objects by which inserts are clipped.
fn clip_objects(drawing: &CadDocument) -> Vec<RecordBuilder<'_>> {
    let mut records = vec![record("SECTION").text(2, "OBJECTS")];
    for (&handle, object) in &drawing.objects {
        match object {
            ObjectType::Dictionary(dictionary) => {
                let mut builder = record("DICTIONARY").handle(5, Some(handle));
                for (name, entry) in &dictionary.entries {
                    builder = builder.text(3, name).handle(360, Some(*entry));
                }
                records.push(builder);
            }
            ObjectType::SpatialFilter(filter) => {
                let mut builder = record("SPATIAL_FILTER").handle(5, Some(handle)).number(71, filter.display_enabled);
                for &corner in &filter.boundary_points {
                    builder = builder.flat_point(10, corner);
                }
                for matrix in [&filter.inverse_block_transform, &filter.clip_bound_transform] {
                    builder = builder.numbers(40, matrix.m[..3].iter().flatten().copied());
                }
                records.push(builder);
            }
            _ => {}
        }
    }
    records
}

/// Model space and paper space are blocks too.
fn add_blocks<'a>(drawing: &'a CadDocument, parser: &mut Parser<'a>) -> Result<(), Cause> {
    let mut take = |builder: RecordBuilder<'a>| parser.take(&mut builder.finish());
    for block in drawing.block_records.iter() {
        let is_space = block.is_model_space() || block.is_paper_space();
        take(record("SECTION").text(2, if is_space { "ENTITIES" } else { "BLOCKS" }))?;
        if !is_space {
            let flags = if block.flags.is_xref { 4 } else { 0 };
            take(record("BLOCK").text(2, &block.name).point(10, block.base_point).number(70, flags))?;
        }
        for entity in block.entity_handles.iter().filter_map(|handle| drawing.get_entity(*handle)) {
            for builder in entities::records(entity, drawing) {
                take(builder.number(67, block.is_paper_space()))?;
            }
        }
        take(record("ENDSEC"))?;
    }
    Ok(())
}
