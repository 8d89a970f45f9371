//! The moments at which the pieces of a plan come loose.

use super::timeline::{Activity, Timeline};
use crate::cutting::result::{CutKind, Obstacle, PlateResult};
use crate::geometry::{Bounds, Region, Segment};
use crate::job::{Fate, Plate};
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Default)]
pub(crate) struct Loosening {
    /// For each of the plate's parts, once it has been cut round.
    pub parts: Vec<Option<PartEnd>>,
    /// All that is neither a part nor a whole slug, in order.
    pub scrap: Vec<LooseScrap>,
}

#[derive(Clone, Copy)]
pub(crate) struct PartEnd {
    pub secs: f64,
    /// `None` where a tab keeps it from coming loose.
    pub fate: Option<Fate>,
}

pub(crate) struct LooseScrap {
    pub secs: f64,
    pub region: Arc<Region>,
    pub bounds: Bounds,
    pub fate: Fate,
}

impl Loosening {
    pub(crate) fn new(plate: &Plate, result: &PlateResult, timeline: &Timeline) -> Self {
        let mut loosening = Self { parts: vec![None; plate.parts.len()], scrap: Vec::new() };
        let mut group_ends = BTreeMap::new();
        for ((part, cut), spans) in result.cuts().zip(timeline.spans.chunk_by(|a, b| a.cut == b.cut)) {
            let Some(last) = spans.last() else { continue };
            match part {
                Some(part) if cut.kind == CutKind::Group => {
                    group_ends.insert(plate.parts[part].group, last.end_secs());
                }
                Some(part) if cut.contour == Some(0) => {
                    loosening.parts[part] = Some(PartEnd { secs: last.end_secs(), fate: None });
                }
                _ => {}
            }
            let moves = &spans[spans.partition_point(|span| span.activity != Activity::Cut)..];
            for release in &cut.releases {
                let secs = moves.get(release.after_moves).map_or(last.end_secs(), |next| next.start_secs);
                match release.what {
                    Obstacle::Piece { part, contour: 0 } => {
                        loosening.parts[part] = Some(PartEnd { secs, fate: Some(release.fate) })
                    }
                    Obstacle::Scrap => {
                        let region = Arc::new(Region::solid(release.outline()));
                        loosening.scrap.push(LooseScrap { secs, bounds: release.bounds, fate: release.fate, region });
                    }
                    _ => {}
                }
            }
        }
        for (part, end) in plate.parts.iter().zip(&mut loosening.parts) {
            *end = end.or(group_ends.get(&part.group).map(|&secs| PartEnd { secs, fate: None }));
        }
        loosening
    }

    /// The scrap that is loose after `secs`, and whose edge is within `reach` of `way`.
    pub(crate) fn scrap_near(&self, way: &Segment, reach: f64, secs: f64) -> Vec<&Arc<Region>> {
        let loose = self.scrap.iter().take_while(|scrap| scrap.secs <= secs).filter(|scrap| scrap.fate != Fate::Drops);
        let near = loose.filter(|scrap| scrap.bounds.grown(reach).meets(&way.bounds())).map(|scrap| &scrap.region);
        near.filter(|scrap| scrap.outline.segments.iter().any(|edge| edge.gap_to(way).0 <= reach)).collect()
    }
}
