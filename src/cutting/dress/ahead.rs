//! What is done ahead of the cuts of a workpiece, or of the plate: burning off film, and then piercing.

use crate::cutting::findings::finding::{Finding, Severity};
use crate::cutting::findings::kinds::FindingKind;
use crate::cutting::result::{Cut, CutKind, MoveKind, OwnedCut};
use crate::cutting::shape::site::Site;
use crate::geometry::{Contour, Segment};
use crate::job::{FilmPass, PrePierce};

/// Of the ring that clears the film round a pierce, where there is room.
const RING_RADII: [f64; 3] = [1.5, 1.0, 0.5];

/// The pierces come in the order of their cuts, so that each hole has about the same time to cool.
pub(super) fn with_pre_pierces(site: &Site, cuts: Vec<OwnedCut>, findings: &mut Vec<Finding>) -> Vec<OwnedCut> {
    let which = site.parameters.heat.pre_pierce;
    if which == PrePierce::Off {
        return cuts;
    }
    if !site.machine.lights_without_piercing() {
        findings.extend(
            cuts.first().map(|first| {
                Finding::new(Severity::Warning, None, first.cut.pierce(), FindingKind::PrePierceUnsupported)
            }),
        );
        return cuts;
    }
    ahead_of_batches(site, cuts, which == PrePierce::Plate, |cut| {
        cut.is_pre_pierced = matches!(cut.kind, CutKind::Contour(_) | CutKind::Group) && !cut.starts_in_kerf;
        cut.is_pre_pierced.then(|| Cut::along(CutKind::Pierce, [Segment::line(cut.pierce(), cut.pierce())]))
    })
}

pub(super) fn with_film(site: &Site, cuts: Vec<OwnedCut>, findings: &mut Vec<Finding>) -> Vec<OwnedCut> {
    let film = &site.parameters.film;
    if film.pass == FilmPass::Off {
        return cuts;
    }
    if !site.machine.burns_film() {
        findings.extend(
            cuts.first()
                .map(|first| Finding::new(Severity::Warning, None, first.cut.pierce(), FindingKind::FilmUnsupported)),
        );
        return cuts;
    }
    ahead_of_batches(site, cuts, film.whole_plate, |cut| {
        let is_pierced = !cut.starts_in_kerf && !cut.is_pre_pierced;
        let path = match (cut.kind, film.pass) {
            (kind, _) if kind.is_etched() => Vec::new(),
            (CutKind::Pierce, _) | (_, FilmPass::Pierces) if is_pierced => round_pierce(site, cut),
            (_, FilmPass::Contours) => first_pass(cut),
            _ => Vec::new(),
        };
        (!path.is_empty()).then(|| Cut::along(CutKind::Film, path))
    })
}

/// A ring in scrap, or else the beginning of the cut itself.
fn round_pierce(site: &Site, cut: &Cut) -> Vec<Segment> {
    let mut rings = RING_RADII.iter().map(|&radius| Contour::circle(cut.pierce(), radius).segments);
    let is_in_scrap = |ring: &Vec<Segment>| {
        site.geometry.lead_misfit(ring, 0.0).is_none() && !site.geometry.is_on_part(ring[0].start())
    };
    let own = || Contour::new(first_pass(cut)).stretch(0.0, RING_RADII[0]);
    rings.find(is_in_scrap).unwrap_or_else(own)
}

/// The longest run of a cut that keeps off the plate's edge, with no way taken twice.
fn first_pass(cut: &Cut) -> Vec<Segment> {
    let runs = cut.moves.split(|each| {
        each.holds_height || matches!(each.kind, MoveKind::Repeat | MoveKind::Overcut | MoveKind::LeadOut)
    });
    let paths =
        runs.map(|run| Contour::new(run.iter().map(|each| each.segment).collect())).filter(|path| path.length() > 0.0);
    paths.max_by(|a, b| a.length().total_cmp(&b.length())).map(|path| path.segments).unwrap_or_default()
}

/// Puts what `ahead_of` gives for the cuts of each batch before the first of them that goes through the plate.
fn ahead_of_batches(
    site: &Site,
    mut cuts: Vec<OwnedCut>,
    is_whole_plate: bool,
    mut ahead_of: impl FnMut(&mut Cut) -> Option<Cut>,
) -> Vec<OwnedCut> {
    let is_one_workpiece = |a: &OwnedCut, b: &OwnedCut| {
        a.part == b.part || a.part.zip(b.part).is_some_and(|(a, b)| site.parts[a].is_grouped_with(&site.parts[b]))
    };
    let mut places = Vec::new();
    let mut done = 0;
    for batch in cuts.chunk_by_mut(|a, b| is_whole_plate || is_one_workpiece(a, b)) {
        if let Some(first) = batch.iter().position(|each| !each.cut.kind.is_etched()) {
            let part = batch[first].part;
            let ahead = batch.iter_mut().filter_map(|each| ahead_of(&mut each.cut)).map(|cut| OwnedCut { part, cut });
            places.push((done + first, Vec::from_iter(ahead)));
        }
        done += batch.len();
    }
    let (mut all, mut places) = (Vec::new(), places.into_iter().peekable());
    for (position, cut) in cuts.into_iter().enumerate() {
        all.extend(places.next_if(|(place, _)| *place == position).into_iter().flat_map(|(_, ahead)| ahead));
        all.push(cut);
    }
    all
}
