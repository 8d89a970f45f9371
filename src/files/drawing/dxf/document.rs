//! What of a DXF file matters for cutting: its units, layers, line types, blocks and entities.

use super::clips::Clips;
use super::dimension::LENGTH_FACTOR;
use super::entity::{Colour, Entity, Look, Shape, Weight};
use super::names::{Name, Names};
use super::primitive::Vertex;
use super::records::{Record, Records};
use super::space::Vector;
use crate::files::Cause;
use crate::files::limits::{self, Budget};
use std::collections::{HashMap, HashSet};

#[derive(Default)]
pub(super) struct DxfDocument {
    /// The value of `$INSUNITS`.
    pub(super) unit_code: i32,
    /// By `$MEASUREMENT`.
    pub(super) is_metric: Option<bool>,
    pub(super) names: Names,
    pub(super) layers: HashMap<Name, Layer>,
    pub(super) dashed_line_types: HashSet<Name>,
    /// The DIMLFAC of each dimension style.
    pub(super) length_factors: HashMap<Name, f64>,
    pub(super) blocks: HashMap<Name, Block>,
    pub(super) entities: Vec<Entity>,
    pub(super) clips: Clips,
    /// It ends within a section that follows the entities.
    pub(super) is_cut_short: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Layer {
    pub(super) look: Look,
    pub(super) is_off: bool,
    pub(super) is_frozen: bool,
    pub(super) is_unplotted: bool,
}

#[derive(Default)]
pub(super) struct Block {
    pub(super) base: Vector,
    /// Its entities are in another file.
    pub(super) is_external: bool,
    pub(super) entities: Vec<Entity>,
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    /// Bare entities are read too.
    Outside,
    Tables,
    Blocks,
    Entities,
    Objects,
    Other,
}

/// Takes records in the order of a DXF file.
pub(super) struct Parser<'a> {
    document: DxfDocument,
    section: Section,
    has_whole_entities: bool,
    block: Option<(Name, Block)>,
    polyline: Option<(Record<'a>, Vec<Vertex>)>,
    entities: Budget,
    vertices: Budget,
}

impl DxfDocument {
    pub(super) fn parse(bytes: &[u8]) -> Result<Self, Cause> {
        let mut parser = Parser::new();
        let (mut records, mut record) = (Records::new(bytes)?, Record::default());
        while records.read(&mut record)? {
            parser.take(&mut record)?;
        }
        if record.kind != "EOF" {
            if !parser.has_whole_entities {
                return Err(Cause::Damaged("it is cut short before the end of its entities".to_owned()));
            }
            parser.document.is_cut_short = parser.section != Section::Outside;
        }
        Ok(parser.document)
    }

    fn read_header(&mut self, record: &Record) {
        for pair in record.groups.windows(2).filter(|pair| pair[0].code == 9) {
            match pair[0].text().to_ascii_uppercase().as_slice() {
                b"$INSUNITS" => self.unit_code = pair[1].number().map_or(0, |code| code as i32),
                b"$MEASUREMENT" => self.is_metric = pair[1].number().ok().map(|code| code != 0.0),
                b"$DWGCODEPAGE" => self.names.set_code_page(pair[1].text()),
                _ => {}
            }
        }
    }

    /// An odd value in a table is no reason to refuse the drawing.
    fn read_table_entry(&mut self, record: &Record) {
        let Some(name) = record.text(2) else { return };
        if record.kind == "LAYER" {
            let layer = self.names.of(name);
            let line_type = record.text(6).map_or(Name::CONTINUOUS, |name| self.names.of(name));
            let look = Look {
                layer,
                line_type,
                colour: Colour::read(record).unwrap_or(Colour::ByLayer),
                weight: Weight::read(record),
            };
            let is_off = record.integer(62, 0).is_ok_and(|colour| colour < 0);
            let is_frozen = record.integer(70, 0).is_ok_and(|flags| flags & 1 != 0);
            let is_unplotted = record.integer(290, 1).is_ok_and(|plots| plots == 0);
            self.layers.insert(layer, Layer { look, is_off, is_frozen, is_unplotted });
        } else if record.kind == "DIMSTYLE" {
            self.length_factors.insert(self.names.of(name), record.number(LENGTH_FACTOR, 1.0).unwrap_or(1.0));
        } else if record.kind == "LTYPE" && record.numbers(49).is_ok_and(|dashes| dashes.iter().any(|&dash| dash < 0.0))
        {
            self.dashed_line_types.insert(self.names.of(name));
        }
    }
}

impl<'a> Parser<'a> {
    pub(super) fn new() -> Self {
        Self {
            document: DxfDocument::default(),
            section: Section::Outside,
            has_whole_entities: false,
            block: None,
            polyline: None,
            entities: Budget::new(limits::ENTITIES),
            vertices: Budget::new(limits::VERTICES),
        }
    }

    pub(super) fn finish(self) -> DxfDocument {
        self.document
    }

    pub(super) fn take(&mut self, record: &mut Record<'a>) -> Result<(), Cause> {
        if record.kind != "VERTEX"
            && let Some((head, vertices)) = self.polyline.take()
        {
            self.add_entity(&head, &vertices)?;
        }
        match (record.kind.as_str(), self.section) {
            ("SECTION", _) => self.open_section(record),
            ("ENDSEC" | "EOF", _) => {
                self.close_block();
                self.has_whole_entities |= self.section == Section::Entities;
                self.section = Section::Outside;
            }
            (_, Section::Tables) => self.document.read_table_entry(record),
            (_, Section::Objects) => self.document.clips.read_object(record)?,
            ("SEQEND", _) | (_, Section::Other) => {}
            ("BLOCK", _) => {
                self.close_block();
                self.entities.spend(1)?;
                let name = self.document.names.of(record.text(2).unwrap_or_default());
                let is_external = record.integer(70, 0).is_ok_and(|flags| flags & 4 != 0);
                self.block = Some((name, Block { base: record.vector(10)?, is_external, entities: Vec::new() }));
            }
            ("ENDBLK", _) => self.close_block(),
            ("POLYLINE", _) => self.polyline = Some((std::mem::take(record), Vec::new())),
            ("VERTEX", _) => self.add_vertex(record)?,
            _ => self.add_entity(record, &[])?,
        }
        Ok(())
    }

    fn open_section(&mut self, record: &Record) {
        self.document.read_header(record);
        self.section = match record.text(2).unwrap_or_default().to_ascii_uppercase().as_slice() {
            b"TABLES" => Section::Tables,
            b"BLOCKS" => Section::Blocks,
            b"ENTITIES" => Section::Entities,
            b"OBJECTS" => Section::Objects,
            _ => Section::Other,
        };
    }

    fn close_block(&mut self) {
        self.document.blocks.extend(self.block.take());
    }

    fn add_vertex(&mut self, record: &Record) -> Result<(), Cause> {
        const SPLINE_CONTROL: i32 = 16;
        if let Some((_, vertices)) = &mut self.polyline
            && record.integer(70, 0)? & SPLINE_CONTROL == 0
        {
            vertices.push((record.vector(10)?, record.number(42, 0.0).unwrap_or(f64::NAN)));
            limits::VERTICES.check(vertices.len())?;
        }
        Ok(())
    }

    fn add_entity(&mut self, record: &Record, vertices: &[Vertex]) -> Result<(), Cause> {
        let entity = Entity::read(record, vertices, &mut self.document.names)?;
        self.entities.spend(1)?;
        self.vertices.spend(entity.shape.vertex_count())?;
        let entities = self.block.as_mut().map_or(&mut self.document.entities, |(_, block)| &mut block.entities);
        match entities.last_mut().map(|last| &mut last.shape) {
            Some(Shape::Insert(insert)) if record.kind == "ATTRIB" => insert.attributes.push(entity),
            _ => entities.push(entity),
        }
        Ok(())
    }
}
