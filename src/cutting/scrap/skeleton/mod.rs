//! Parts the skeleton on a grid, once the parts are cut. The head lifts between any two of these cuts.

mod grid;
mod landing;
mod metal;
mod pieces;
mod timing;

use super::edges::FLATNESS;
use super::line::cut_along;
use crate::cutting::TOLERANCE;
use crate::cutting::findings::finding::{Finding, Severity};
use crate::cutting::findings::kinds::FindingKind;
use crate::cutting::result::{Cut, CutKind, OwnedCut};
use crate::cutting::shape::site::Site;
use crate::geometry::polygon::Ring;
use crate::geometry::{Bounds, Contour, Point, Region, Segment, polygon};
use crate::job::{Job, Plate};
use landing::Landings;
use metal::{SkeletonMetal, SkeletonRim, Stretch};
use pieces::{PartingCut, SkeletonPieces};
use timing::Timing;

/// The share of a cut-off at which it is tested. At its middle, a line of the grid or another cut-off often ends.
const CUT_OFF_PROBE: f64 = 0.31;
/// A piece may reach this far past its lines, where those only nip a corner of it and are not cut.
const OVERSIZE: f64 = 10.0;

/// The cuts with those of the skeleton among them, and findings on where it stays whole.
pub(super) fn add(job: &Job, plate: &Plate, site: &Site, mut cuts: Vec<OwnedCut>) -> (Vec<OwnedCut>, Vec<Finding>) {
    let pitch = site.parameters.scrap_cuts.skeleton_pitch;
    if pitch == 0.0 || plate.parts.is_empty() {
        return (cuts, Vec::new());
    }
    let whole = |kind| vec![Finding::new(Severity::Warning, None, plate.shape.bounds().centre(), kind)];
    if !site.machine.can_lift() {
        return (cuts, whole(FindingKind::SkeletonNeedsLift));
    }
    let planner = SkeletonPlanner::new(job, plate);
    let Some((own, findings)) = planner.cuts(site, &cuts, pitch) else {
        return (cuts, whole(FindingKind::SkeletonFreesCutOff));
    };
    let place = match planner.timing {
        Timing::BeforeCutOffs => cuts.partition_point(|each| each.part.is_some()),
        Timing::AfterCutOffs => cuts.len(),
    };
    cuts.splice(place..place, own.into_iter().map(|cut| OwnedCut { part: None, cut }));
    (cuts, findings)
}

struct SkeletonPlanner<'a> {
    job: &'a Job,
    plate: &'a Plate,
    /// The plate's cut-offs, and then those that would free its other usable remnants.
    borders: Vec<Contour>,
    remnants: Vec<Region>,
    timing: Timing,
}

impl<'a> SkeletonPlanner<'a> {
    fn new(job: &'a Job, plate: &'a Plate) -> Self {
        let borders = job.offered_cut_offs(plate).map_or_else(|| plate.cut_offs.clone(), |offer| offer.cuts);
        Self { job, plate, remnants: job.freed_by(plate, &borders), borders, timing: Timing::of(job, plate) }
    }

    /// In order. `None` when they would set a cut-off loose.
    fn cuts(&self, site: &Site, earlier: &[OwnedCut], pitch: f64) -> Option<(Vec<Cut>, Vec<Finding>)> {
        let metal = SkeletonMetal::new(site, self.plate, earlier, &self.remnants);
        let stretches = self.stretches(&metal, pitch);
        let mut landings = Landings::new(&metal, &stretches);
        let paths = (0..stretches.len())
            .map(|index| (!stretches[index].stops_at(SkeletonRim::Outline)).then(|| landings.path(index))?);
        let paths: Vec<Option<Vec<Point>>> = paths.collect();
        let cut: Vec<&Stretch> =
            stretches.iter().zip(&paths).filter_map(|(each, path)| path.as_ref().and(Some(each))).collect();

        let pieces = SkeletonPieces::new(&metal, &stretches, &cut, self.timing);
        let (mut partings, mut uncut) = (Vec::new(), Vec::new());
        for (stretch, path) in stretches.iter().zip(paths) {
            match path.and_then(|path| Some(PartingCut { path, sides: pieces.beside(&metal, stretch)? })) {
                Some(parting) => partings.push(parting),
                None => uncut.push(stretch),
            }
        }
        let anchors = pieces.anchors(&metal, &partings);
        let mut on_cut_offs = self.plate.cut_offs.iter().map(|cut| cut.point_along(CUT_OFF_PROBE * cut.length()));
        if self.timing == Timing::BeforeCutOffs
            && on_cut_offs.any(|at| pieces.at(at).is_some_and(|piece| !anchors.contains(&piece)))
        {
            return None;
        }
        let (order, is_held) = pieces.order(&partings, &anchors);
        // What is loose already, such as the scrap within a group, needs no parting.
        uncut.retain(|stretch| anchors.is_empty() || pieces.at(stretch.middle()).is_none_or(|piece| is_held[piece]));
        let mut findings = self.on_uncut(&metal, &uncut, &cut);
        // Parts that tabs hold tie pieces together in any case.
        if findings.iter().all(|each| each.severity == Severity::Note) && metal.frees_all_parts {
            let held = (0..is_held.len()).filter(|&piece| anchors.is_empty() || is_held[piece]);
            findings.extend(self.on_oversized(&metal, held.map(|piece| pieces.bounds(piece)), pitch));
        }
        if let Some(parting) = partings.iter().find(|parting| !is_held[parting.sides[0]]) {
            let kind = FindingKind::SkeletonLooseScrap;
            findings.push(Finding::new(Severity::Note, None, parting.path[0], kind));
        }
        let cuts = order.into_iter().map(|(index, freed)| {
            cut_along(site, CutKind::Skeleton, &partings[index].path, freed.map(|piece| pieces.outline(piece)))
        });
        Some((cuts.collect(), findings))
    }

    /// Of the grid, and along each remnant that has no cut-off: the grid's pieces would else hang on it.
    fn stretches(&self, metal: &SkeletonMetal, pitch: f64) -> Vec<Stretch> {
        let legs = |cuts: &[Contour]| cuts.iter().flat_map(|cut| cut.segments.clone()).collect::<Vec<Segment>>();
        let mut lines = grid::lines(metal, self.area(), pitch, &legs(&self.borders));
        lines.extend(legs(&self.borders[self.plate.cut_offs.len()..]));
        let others = |own: usize| [&lines[..own], &lines[own + 1..]].concat();
        (0..lines.len()).flat_map(|own| metal.stretches(&lines[own], &others(own))).collect()
    }

    /// The box round all that is no remnant.
    fn area(&self) -> Bounds {
        let over_kerf = self.job.parameters_of(self.plate).kerf / 2.0 + 2.0 * FLATNESS;
        let remnants: Vec<Ring> = self
            .remnants
            .iter()
            .flat_map(|each| polygon::grown(&each.rings(FLATNESS), over_kerf, FLATNESS).concat())
            .collect();
        let rest = polygon::difference(&self.plate.shape.rings(FLATNESS), &remnants);
        let area = Bounds::of(rest.concat().concat());
        if self.remnants.is_empty() || area.is_empty() { self.plate.shape.bounds() } else { area }
    }

    /// A line has no stretch in a web that lies wholly within the margins of its kerfs, so only the pieces show that.
    fn on_oversized(
        &self,
        metal: &SkeletonMetal,
        mut boxes: impl Iterator<Item = Bounds>,
        pitch: f64,
    ) -> Option<Finding> {
        let holds_remnant =
            |piece: &Bounds| self.remnants.iter().any(|each| piece.grown(metal.widths.slot).covers(&each.bounds()));
        let piece = boxes.find(|piece| piece.longer_side() > pitch + OVERSIZE && !holds_remnant(piece))?;
        let kind = FindingKind::SkeletonPieceTooLarge;
        Some(Finding::new(Severity::Warning, None, piece.centre(), kind))
    }

    fn on_uncut(&self, metal: &SkeletonMetal, uncut: &[&Stretch], cut: &[&Stretch]) -> Vec<Finding> {
        let (at_tabs, narrow): (Vec<&Stretch>, _) = uncut.iter().partition(|each| each.stops_at(SkeletonRim::Outline));
        let at_clamps = cut.iter().copied().filter(|each| each.stops_at(SkeletonRim::Clamp)).collect();
        let kerf = metal.site.parameters.kerf;
        let spacing_needed = ((2.0 * metal.room.max(metal.widths.margin + TOLERANCE) + kerf) * 10.0).ceil() / 10.0;
        let mut findings = Vec::new();
        for (stretches, kind) in [
            (narrow, FindingKind::SkeletonTooNarrow { spacing_needed }),
            (at_tabs, FindingKind::SkeletonAtTabs),
            (at_clamps, FindingKind::SkeletonAtClamps),
        ] {
            let places = Vec::from_iter(stretches.iter().map(|stretch| stretch.middle()));
            findings.extend(Finding::at_places(Severity::Warning, &places, kind));
        }
        if let Some(border) = self.borders.get(self.plate.cut_offs.len()) {
            let kind = FindingKind::SkeletonSparesRemnant;
            findings.push(Finding::new(Severity::Note, None, border.point_along(border.length() / 2.0), kind));
        }
        findings
    }
}
