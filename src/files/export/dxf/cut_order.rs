//! A plate for a control that takes drawings: only what is cut and etched, in the order of the plan.
//!
//! Such a control adds its own leads, tabs and kerf, so contours are the parts' own.

use super::file::{DxfFile, Layer};
use super::{COMMON, CUT, CUT_OFF, ETCH, Frame, PlateDrawing, SCRAP, SLIT};
use crate::cutting::{Cut, CutKind, MoveKind, PlateProcessor, PlateResult, Severity};
use crate::files::Cause;
use crate::geometry::Contour;
use crate::job::{FeedRules, FilmPass, Job, Machine, Plate, PrePierce};
use rayon::prelude::*;
use std::collections::BTreeSet;

const PIERCE: Layer = Layer { name: "PIERCE", colour: 2, is_dashed: false };

/// The number and the bytes of each of these plates.
pub(in crate::files::export) fn plates(
    job: &Job,
    indices: impl Iterator<Item = usize>,
) -> Result<Vec<(usize, Vec<u8>)>, Cause> {
    let job = &as_drawn(job);
    let processor = PlateProcessor::new(job)?;
    let draw = |index: usize| {
        let plan = processor.process_pattern(&job.plates[index], &|| false).unwrap_or_default();
        // A contour that could not be planned would be missing without a word.
        match plan.findings.iter().find(|finding| finding.severity == Severity::Error) {
            Some(error) => {
                Err(Cause::Unusable(format!("the plan of plate {} has an error: {}", index + 1, error.text(job.units))))
            }
            None => Ok((index + 1, drawing(job, &job.plates[index], &plan).into_bytes())),
        }
    };
    indices.collect::<Vec<_>>().into_par_iter().map(draw).collect::<Vec<_>>().into_iter().collect()
}

/// Without what a post would add to the lines, or refuse.
fn as_drawn(job: &Job) -> Job {
    let Machine { controller, posts, .. } = Machine::default();
    let mut job = Job {
        machine: Machine { controller, posts, edge_inset: 0.0, edge_overrun: 0.0, ..job.machine.clone() },
        ..job.clone()
    };
    for set in job.parameter_sets_mut() {
        set.feed_rules = FeedRules { tiny_holes: set.feed_rules.tiny_holes, ..FeedRules::default() };
        (set.heat.pre_pierce, set.film.pass) = (PrePierce::Off, FilmPass::Off);
    }
    job
}

fn drawing(job: &Job, plate: &Plate, plan: &PlateResult) -> String {
    let mut drawn = BTreeSet::new();
    let mut lines: Vec<(Layer, Contour)> = Vec::new();
    for (part, cut) in plan.cuts() {
        let layer = match cut.kind {
            CutKind::Contour(_) => {
                // Tabs make several cuts of one contour.
                if let Some((part, number)) = part.zip(cut.contour).filter(|contour| drawn.insert(*contour)) {
                    let part = &plate.parts[part];
                    let contour = job.drawings[part.drawing].region.contours().nth(number);
                    lines.extend(contour.map(|contour| (CUT, contour.placed(&part.pose))));
                }
                continue;
            }
            CutKind::Score | CutKind::Film => continue,
            CutKind::Mark => ETCH,
            CutKind::Slit => SLIT,
            CutKind::Group => COMMON,
            CutKind::CutOff => CUT_OFF,
            CutKind::Pierce => PIERCE,
            CutKind::Skeleton | CutKind::SlugCut => SCRAP,
        };
        lines.push((layer, without_leads(cut)));
    }
    let is_used = |layer: &Layer| lines.iter().any(|(used, _)| used.name == layer.name);
    let layers: Vec<Layer> = [ETCH, PIERCE, SLIT, CUT, COMMON, SCRAP, CUT_OFF].into_iter().filter(is_used).collect();
    let (frame, bounds) = (Frame::of(job, plate), plate.shape.bounds());
    let file = DxfFile::new(job.units, [frame.point(bounds.min), frame.point(bounds.max)], &layers);
    let mut sheet = PlateDrawing { file, frame };
    for (layer, line) in &lines {
        match line.segments.first() {
            Some(spot) if layer.name == PIERCE.name => {
                sheet.file.entity("POINT", PIERCE, "AcDbPoint").point(10, frame.point(spot.start())).tag(30, 0);
            }
            _ => sheet.add_contour(*layer, line),
        }
    }
    sheet.file.finish()
}

fn without_leads(cut: &Cut) -> Contour {
    let is_lead = |kind| matches!(kind, MoveKind::LeadIn | MoveKind::LeadOut | MoveKind::Overcut);
    Contour::new(cut.moves.iter().filter(|each| !is_lead(each.kind)).map(|each| each.segment).collect())
}
