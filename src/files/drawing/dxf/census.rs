//! Counts what the blocks would expand to, so that a file past the limits is refused before the work is done.

use super::document::DxfDocument;
use super::entity::{Entity, Shape};
use super::names::Name;
use crate::files::{Cause, limits};
use std::collections::HashMap;

#[derive(Clone, Copy, Default)]
struct Counts {
    entities: usize,
    vertices: usize,
    depth: usize,
}

struct Census<'a> {
    document: &'a DxfDocument,
    /// `None` while a block is being counted.
    blocks: HashMap<Name, Option<Counts>>,
}

pub(super) fn check(document: &DxfDocument) -> Result<(), Cause> {
    Census { document, blocks: HashMap::new() }.count(&document.entities, 0).map(|_| ())
}

impl Census<'_> {
    fn count(&mut self, entities: &[Entity], level: usize) -> Result<Counts, Cause> {
        limits::BLOCK_DEPTH.check(level)?;
        let mut total = Counts::default();
        for entity in entities {
            let (copies, each) = match &entity.shape {
                Shape::Insert(insert) => {
                    let block = self.block(insert.block, level + 1)?;
                    let each = Counts { entities: block.entities + insert.attributes.len(), ..block };
                    (insert.array[0].0.saturating_mul(insert.array[1].0), each)
                }
                shape => (1, Counts { vertices: shape.vertex_count(), ..Counts::default() }),
            };
            total.entities = total.entities.saturating_add(copies.saturating_mul(each.entities + 1));
            total.vertices = total.vertices.saturating_add(copies.saturating_mul(each.vertices));
            total.depth = total.depth.max(each.depth);
        }
        limits::ENTITIES.check(total.entities)?;
        limits::VERTICES.check(total.vertices)?;
        limits::BLOCK_DEPTH.check(total.depth)?;
        Ok(total)
    }

    fn block(&mut self, name: Name, level: usize) -> Result<Counts, Cause> {
        let document = self.document;
        let Some(block) = document.blocks.get(&name) else { return Ok(Counts::default()) };
        if let Some(known) = self.blocks.get(&name) {
            return known
                .ok_or_else(|| Cause::Damaged(format!("block \"{}\" inserts itself", document.names.text(name))));
        }
        self.blocks.insert(name, None);
        let inner = self.count(&block.entities, level)?;
        let counts = Counts { depth: inner.depth + 1, ..inner };
        self.blocks.insert(name, Some(counts));
        Ok(counts)
    }
}
