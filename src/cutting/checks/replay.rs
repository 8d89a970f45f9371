//! The checks before posting. They follow the finished moves, and trust none of the planner's bookkeeping.

use crate::cutting::contour::lead::bridge_between;
use crate::cutting::plate_geometry::Misfit;
use crate::cutting::rapids::corridor::Corridor;
use crate::cutting::rapids::hazards::drops_clear;
use crate::cutting::strategy::ContourCuttingStrategy;
use crate::cutting::{Cut, CutKind, Finding, MoveKind, PlateResult, Severity, TOLERANCE};
use crate::geometry::{BoxIndex, Contour, IndexedRegion, Point, Region, Segment};
use crate::job::{ContourType, Job, LayoutFault, LayoutFaultKind, Plate};
use std::collections::BTreeSet;

/// A cut with the index of its part.
type OwnedCut<'a> = (Option<usize>, &'a Cut);

pub(in crate::cutting) fn findings(
    job: &Job,
    plate: &Plate,
    strategy: &ContourCuttingStrategy,
    result: &PlateResult,
) -> Vec<Finding> {
    let cuts: Vec<OwnedCut> = result.cuts().collect();
    let mut replay = Replay { strategy, findings: Vec::new(), pieces: Vec::new(), cut_contours: BTreeSet::new() };
    job.layout_faults(plate).into_iter().for_each(|fault| replay.report_layout(fault));
    if !plate.cut_offs.is_empty()
        && let Err(fault) = job.check_cut_off(plate, &plate.cut_offs)
    {
        let at = fault.place().unwrap_or(plate.cut_offs[0].point_along(0.0));
        replay.findings.push(strategy.finding(Severity::Warning, None, at, &fault.to_string()));
    }
    let (material, at) = (job.material_of(plate), plate.shape.bounds().centre());
    replay.findings.extend(job.missing_set(&material).map(|why| strategy.finding(Severity::Error, None, at, &why)));
    for doubt in job.set_doubts(&material).into_iter().chain(job.spacing_doubt_of(plate)) {
        replay.findings.push(strategy.finding(Severity::Warning, None, at, &doubt));
    }
    let mut position = 0;
    for round in cuts.chunk_by(|_, (_, next)| next.follows_tab) {
        position += round.len();
        round.iter().for_each(|&(part, cut)| replay.check_beam(part, cut));
        replay.check_round(round, position);
    }
    replay.check_uncut();
    replay.check_loose(&cuts);
    replay.findings
}

struct Replay<'a> {
    strategy: &'a ContourCuttingStrategy,
    findings: Vec<Finding>,
    pieces: Vec<LoosePiece>,
    /// By part and contour number.
    cut_contours: BTreeSet<(usize, usize)>,
}

/// What a closed run of moves has cut loose.
struct LoosePiece {
    part: usize,
    is_slug: bool,
    drops_clear: bool,
    /// The position of the first cut that finds it loose.
    since: usize,
    area: IndexedRegion,
}

impl Replay<'_> {
    fn error(&mut self, part: Option<usize>, at: Point, text: &str) {
        self.findings.push(self.strategy.finding(Severity::Error, part, at, text));
    }

    fn report_layout(&mut self, fault: LayoutFault) {
        let text = match fault.kind {
            LayoutFaultKind::TooClose(other) => {
                format!("it overlaps \"{}\", or is closer to it than the spacing", self.strategy.drawing(other).name)
            }
            LayoutFaultKind::OffPlate => "it is off the plate, or in the edge margin".to_owned(),
            LayoutFaultKind::UnderClamp => "it lies under a clamp".to_owned(),
        };
        self.error(Some(fault.part), fault.at, &text);
    }

    /// The beam stays in scrap, on the plate and out of the clamps. Only etching may touch its own part.
    fn check_beam(&mut self, part: Option<usize>, cut: &Cut) {
        let geometry = &self.strategy.geometry;
        let is_kept = |other: usize| !cut.kind.is_etched() || Some(other) != part;
        let overhang = self.strategy.parameters.kerf / 2.0 + TOLERANCE;
        let fault = cut.moves.iter().find_map(|each| {
            let touch = geometry.touched_part(&each.segment, is_kept).map(|(part, at)| (Misfit::Touches { part }, at));
            touch.or_else(|| geometry.stock_misfit(&each.segment, overhang)).map(|found| (each.kind, found))
        });
        let on_metal = || {
            Some((MoveKind::Path, (Misfit::Touches { part: geometry.part_under(cut.start(), is_kept)? }, cut.start())))
        };
        let Some((kind, (misfit, at))) = fault.or_else(on_metal) else { return };
        let what = match (cut.kind, kind) {
            (CutKind::Mark, _) => "a mark",
            (CutKind::Score, _) => "a tab's score",
            (CutKind::CutOff, _) => "a cut-off",
            (_, MoveKind::LeadIn) => "a lead-in",
            (_, MoveKind::LeadOut) => "a lead-out",
            _ => "the kerf",
        };
        self.error(part, at, &format!("{what} {}", self.strategy.describe(misfit, part)));
    }

    /// The cuts of one way round a contour hug the part, and leave no gap that is wider than a tab.
    fn check_round(&mut self, round: &[OwnedCut], next_position: usize) {
        let (Some(part), &Cut { kind: CutKind::Contour(kind), contour: Some(number), .. }) = round[0] else { return };
        let moves = || round.iter().flat_map(|(_, cut)| &cut.moves);
        let on_contour = moves().filter(|each| matches!(each.kind, MoveKind::Path | MoveKind::MachineTab(_)));
        let path = Contour::new(on_contour.map(|each| each.segment).collect());
        let joints = path.segments.iter().zip(path.segments.iter().cycle().skip(1));
        let gaps = joints.map(|(before, after)| (before.end().distance(after.start()), before.end()));
        let Some((widest, at)) = gaps.max_by(|a, b| a.0.total_cmp(&b.0)) else { return };
        self.cut_contours.insert((part, number));

        let parameters = &self.strategy.parameters;
        let lead_out =
            self.strategy.parts[part].edits.contour(number).lead_out.unwrap_or(parameters.leads(kind).lead_out);
        let tab_gap = if round.len() > 1 { parameters.tab.gap } else { 0.0 };
        let stray =
            (widest > lead_out.gap().max(tab_gap) + TOLERANCE).then_some(at).or_else(|| self.stray_point(part, &path));
        if let Some(at) = stray {
            self.error(Some(part), at, "a stretch of a contour is left uncut");
        }
        let mut neighbours = round.iter().zip(round.iter().cycle().skip(1));
        let is_held = moves().any(|each| matches!(each.kind, MoveKind::MachineTab(_)))
            || neighbours.any(|((_, before), (_, after))| bridge(before, after) > parameters.kerf + TOLERANCE);
        if !is_held {
            let ring = if widest <= TOLERANCE { path } else { Contour::polygon(path.flattened(TOLERANCE / 4.0)) };
            self.pieces.push(LoosePiece {
                part,
                is_slug: kind != ContourType::External,
                drops_clear: drops_clear(kind, ring.bounds(), parameters.rapids.slug_drop_size),
                since: next_position,
                area: IndexedRegion::new(&Region::solid(ring)),
            });
        }
    }

    /// A point where the beam is more than half a kerf from its part.
    fn stray_point(&self, part: usize, path: &Contour) -> Option<Point> {
        let placed = &self.strategy.geometry.parts[part];
        let (into_drawing, reach) =
            (placed.drawing_from_plate.mapper(), self.strategy.parameters.kerf / 2.0 + TOLERANCE);
        let mut middles = path.segments.iter().map(|segment| segment.point_at(0.5));
        middles.find(|&point| placed.shape.metal.edge_distance(into_drawing(point), reach) >= reach)
    }

    fn check_uncut(&mut self) {
        for (part, placed) in self.strategy.geometry.parts.iter().enumerate() {
            for (number, contour) in placed.shape.region.contours().enumerate() {
                if !self.cut_contours.contains(&(part, number)) {
                    let is_too_small = placed.shape.loops(number).is_empty();
                    let text = if is_too_small {
                        "a hole is too small for the kerf, and is left uncut"
                    } else {
                        "a contour is left uncut"
                    };
                    self.error(Some(part), placed.pose.apply(contour.bounds().centre()), text);
                }
            }
        }
    }

    /// Nothing is cut in a loose piece, and the lowered head crosses none, nor a clamp or the plate's edge.
    fn check_loose(&mut self, cuts: &[OwnedCut]) {
        let pieces = std::mem::take(&mut self.pieces);
        let tree = BoxIndex::new(pieces.iter().map(|piece| piece.area.bounds()));
        for (position, &(part, cut)) in cuts.iter().enumerate() {
            let loose_along = |leg: &Segment, is_rapid: bool| {
                let corridor = Corridor::new(leg.start(), leg.end(), 0.0);
                let near = tree.passing(|bounds| corridor.may_meet(bounds)).map(|index| &pieces[index]);
                let mut loose = near.filter(|piece| piece.since <= position && !(is_rapid && piece.drops_clear));
                loose.find_map(|piece| Some((piece, piece.area.deep_point(leg, true, TOLERANCE)?)))
            };
            if let Some((piece, at)) = loose_along(&Segment::line(cut.start(), cut.start()), false) {
                self.error(
                    part,
                    at,
                    &format!("the order is wrong: this is cut after {} has come loose", self.name(piece)),
                );
            }
            let mut legs = cut.rapid.legs().filter(|_| !cut.rapid.head_up);
            let crossing = legs.find_map(|leg| match loose_along(&leg, true) {
                Some((piece, at)) => Some((format!("crosses {}, which is loose", self.name(piece)), at)),
                None => {
                    let (misfit, at) = self.strategy.geometry.stock_misfit(&leg, 2.0 * TOLERANCE)?;
                    Some((self.strategy.describe(misfit, None), at))
                }
            });
            if let Some((what, at)) = crossing {
                self.error(part, at, &format!("a head-down rapid {what}"));
            }
        }
    }

    fn name(&self, piece: &LoosePiece) -> String {
        let name = &self.strategy.drawing(piece.part).name;
        if piece.is_slug { format!("a slug of \"{name}\"") } else { format!("\"{name}\"") }
    }
}

/// How near the beam's centre comes to itself across the gap between the end of one cut and the start of the next.
fn bridge(before: &Cut, after: &Cut) -> f64 {
    let leads = |cut: &Cut, kind| {
        cut.moves.iter().filter(|each| each.kind == kind).map(|each| each.segment).collect::<Vec<_>>()
    };
    let last = before.moves.iter().rfind(|each| each.kind == MoveKind::Path);
    let end = last.map_or(before.end(), |last| last.segment.end());
    bridge_between((end, &leads(before, MoveKind::LeadOut)), (after.start(), &leads(after, MoveKind::LeadIn)))
}
