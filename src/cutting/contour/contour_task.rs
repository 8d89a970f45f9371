//! One closed contour to cut: the ways to start it, and its moves from one of them.

use super::fit::{Fit, Fitted, Fitter, SCALES};
use super::kerf::BeamLoop;
use super::lead::bridge_between;
use super::tabs::PlacedTab;
use super::track::{Spot, Track};
use crate::cutting::rapids::hazards::drops_clear;
use crate::cutting::strategy::ContourCuttingStrategy;
use crate::cutting::task::Start;
use crate::cutting::{Cut, CutKind, MoveKind, TOLERANCE};
use crate::geometry::{Bounds, Contour, Point, Segment};
use crate::job::{ContourEdits, ContourType, LeadIn, LeadOut, Leads, StartKind};
use std::cell::OnceCell;
use std::sync::Arc;

/// A start goes this far out of its way for each step up in the order of preference.
const PREFERENCE_REACH: f64 = 8.0;

/// A spare start goes this far out of its way for each step by which it keeps its leads more as they were set.
const SPARE_REACH: f64 = 10_000.0;

/// A tab counts as holding when the beam's centre stays this many kerfs from itself across it.
const SOUND_TAB_IN_KERFS: f64 = 1.5;

#[derive(Debug)]
pub(in crate::cutting) struct ContourTask {
    pub part: usize,
    pub number: usize,
    pub beam: Arc<BeamLoop>,
    pub track: Track,
    pub leads: Leads,
    pub tabs: Vec<PlacedTab>,
    /// Tabs were asked for, but the contour is too short for one.
    pub lacks_tabs: bool,
    /// Its lead-out is left out, as it would end over the loose slug with a head that cannot lift.
    pub lacks_lead_out: bool,
    /// A tab or a microtab holds the piece.
    is_held: bool,
    pub hand_start: Option<f64>,
    /// The starts at which a perimeter ends on solid plate, where that is asked for.
    pub solid_spots: OnceCell<Vec<Spot>>,
    edits: ContourEdits,
}

/// The leads of one start.
#[derive(Clone, Copy, Debug)]
pub(in crate::cutting) struct FittedLeads {
    pub lead_in: Fitted<LeadIn>,
    pub lead_out: Fitted<LeadOut>,
}

impl ContourTask {
    pub fn new(
        strategy: &ContourCuttingStrategy,
        (part, number): (usize, usize),
        beam: &Arc<BeamLoop>,
        edits: &ContourEdits,
    ) -> Self {
        let parameters = &strategy.parameters;
        let direction = edits.direction.unwrap_or(parameters.direction(beam.kind));
        let path = beam.path.placed(&strategy.geometry.parts[part].pose);
        let track = Track::new(path, beam.kind, direction, parameters.kerf);
        let mut leads = *parameters.leads(beam.kind);
        leads.lead_in = edits.lead_in.unwrap_or(leads.lead_in);
        leads.lead_out = edits.lead_out.unwrap_or(leads.lead_out);
        if strategy.machine.compensates_kerf() {
            // A control takes up the kerf during the lead-in, and may meet the contour a little late.
            leads.overcut = leads.overcut.max(parameters.kerf);
        }
        let on_track = |along: f64| {
            let (nearest, point) = strategy.loop_at(part, number, along)?;
            Arc::ptr_eq(nearest, beam).then(|| track.nearest(point))
        };
        let hand_start = edits.start.and_then(on_track);
        let fitter = strategy.fitter(&track);
        let holding = strategy.holdings[part];
        let takes_tabs = holding.allows_tabs(number)
            && (beam.kind == ContourType::External || parameters.tab.suits_cutout(beam.area.bounds()));
        let (wants_tabs, tabs) = match &edits.tabs {
            Some(places) => {
                let middles: Vec<f64> = places.iter().copied().filter_map(on_track).collect();
                (!middles.is_empty(), fitter.tabs_at(middles, hand_start))
            }
            None if takes_tabs => {
                let count = holding.tab_count(number, parameters.tab.placement, track.length);
                let ends = holding.ends.filter(|_| number == 0);
                let ends = ends.map(|ends| ends.map(|end| track.nearest(strategy.parts[part].pose.apply(end))));
                (true, fitter.spread_tabs(count, ends, hand_start))
            }
            None => (false, Vec::new()),
        };
        let lacks_tabs = wants_tabs && tabs.is_empty();
        let (beam, edits) = (Arc::clone(beam), edits.clone());
        let task = Self {
            part,
            number,
            beam,
            track,
            leads,
            tabs,
            lacks_tabs,
            lacks_lead_out: false,
            is_held: false,
            hand_start,
            solid_spots: OnceCell::new(),
            edits,
        };
        let mut task = Self { is_held: task.has_sound_tab(strategy), ..task };
        if task.edits.lead_out.is_none() && task.ends_over_loose_slug(strategy) {
            task.lacks_lead_out = !strategy.machine.can_lift();
            if task.lacks_lead_out || task.slug_carries_parts(strategy) {
                task.leads.lead_out = LeadOut::None;
            }
        }
        task
    }

    /// Tabs tie the parts in a hole to its slug, so they come loose with it.
    fn slug_carries_parts(&self, strategy: &ContourCuttingStrategy) -> bool {
        let has_tabs = || strategy.holdings.iter().any(|holding| holding.allows_tabs(0));
        (has_tabs() || strategy.parameters.external.lead_out.gap() > 0.0)
            && strategy.geometry.has_guest(self.part, &self.beam.area, self.track.bounds)
    }

    fn ends_over_loose_slug(&self, strategy: &ContourCuttingStrategy) -> bool {
        self.beam.kind != ContourType::External
            && matches!(self.leads.lead_out, LeadOut::Line { .. } | LeadOut::Arc { .. })
            && self.is_in_the_way(strategy)
    }

    /// Whether the lowered head must keep clear of its piece once it is cut.
    pub fn is_in_the_way(&self, strategy: &ContourCuttingStrategy) -> bool {
        self.comes_loose() && !drops_clear(self.beam.kind, self.track.bounds, strategy.parameters.rapids.slug_drop_size)
    }

    pub fn comes_loose(&self) -> bool {
        !self.is_held
    }

    /// Whether it has tabs or a microtab, and yet nothing holds it.
    pub fn has_only_weak_tabs(&self) -> bool {
        !self.is_held && (!self.tabs.is_empty() || self.leads.lead_out.gap() > 0.0)
    }

    /// A lead that curves over its gap can cut the tab away.
    fn has_sound_tab(&self, strategy: &ContourCuttingStrategy) -> bool {
        let holds = |lead_out: &Fitted<LeadOut>, lead_in: &Fitted<LeadIn>| {
            let (end, start) = (self.track.point(lead_out.along), self.track.point(lead_in.along));
            let bridge = bridge_between((end, self.lead_out(lead_out).as_slice()), (start, &self.lead_in(lead_in)));
            bridge > SOUND_TAB_IN_KERFS * strategy.parameters.kerf + TOLERANCE
        };
        let (along, lead, fit) =
            (self.hand_start.unwrap_or(self.track.longest_middle()), self.leads.lead_out, Fit::AsSet);
        let has_microtab = lead.gap() > 0.0
            && holds(
                &Fitted { along: along - lead.gap().min(self.track.length / 2.0), lead, fit },
                &Fitted { along, lead: self.leads.lead_in, fit },
            );
        has_microtab
            || self.tabs.iter().any(|tab| strategy.machine_tab().is_some() || holds(&tab.lead_out, &tab.lead_in))
    }

    /// Those of its spots that the heat rules leave.
    pub fn wanted_spots(&self, strategy: &ContourCuttingStrategy, hints: &[Point]) -> Vec<Spot> {
        self.solid_spots.get().cloned().unwrap_or_else(|| self.spots(strategy, hints))
    }

    /// Where it may start, before leads are fitted. The places nearest to the `hints` are among them.
    pub fn spots(&self, strategy: &ContourCuttingStrategy, hints: &[Point]) -> Vec<Spot> {
        let track = &self.track;
        if let Some(along) = self.hand_start {
            return vec![track.spot(along)];
        }
        let nearest = hints.iter().map(|&hint| track.nearest(hint));
        let mut spots = track.spots(nearest, strategy.parameters.assignment.min_geometry_length);
        let fitter = strategy.fitter(track);
        let is_free = |along: f64| !self.tabs.iter().any(|tab| fitter.is_near(tab.middle, along));
        spots.retain(|spot| is_free(spot.along));
        let is_clear = |spot: &Spot| !self.is_at_narrow_mouth(strategy, spot.along);
        if spots.iter().any(is_clear) {
            spots.retain(is_clear);
        }
        if spots.is_empty() {
            let pairs = self.tabs.iter().zip(self.tabs.iter().cycle().skip(1));
            let between = |(a, b): (&PlacedTab, &PlacedTab)| {
                a.lead_in.along + track.ahead(a.lead_in.along, b.lead_out.along) / 2.0
            };
            spots.extend(pairs.map(|pair| track.spot(between(pair))));
        }
        spots
    }

    /// In a slot under two kerfs wide the kerfs merge, so a cut that began there would free its piece before it ends.
    fn is_at_narrow_mouth(&self, strategy: &ContourCuttingStrategy, along: f64) -> bool {
        let kerf = strategy.parameters.kerf;
        let at = strategy.geometry.parts[self.part].drawing_from_plate.apply(self.track.point(along));
        let near = self.beam.area.edges().meeting(Bounds::of([at]).grown(2.0 * kerf));
        let sides = near.filter(|side| side.length() > 2.0 * kerf && side.distance_to(at) <= 2.0 * kerf);
        let sides: Vec<_> =
            sides.map(|side| (side.nearest_point(at), side.tangent_at(side.nearest_fraction(at)))).collect();
        sides.iter().any(|one| sides.iter().any(|other| one.1.dot(other.1) < -0.99 && one.0.distance(other.0) < kerf))
    }

    /// Whether a perimeter's lead-in touches its kerf away from the start too, which may free the part before the end.
    pub fn grazes(&self, strategy: &ContourCuttingStrategy, lead_in: &Fitted<LeadIn>) -> bool {
        const STEPS_PER_KERF: f64 = 4.0;
        const MOST_STEPS: f64 = 100.0;
        let (reach, area) = (strategy.parameters.kerf + 2.0 * TOLERANCE, &self.beam.area);
        if self.beam.kind != ContourType::External || self.beam.is_convex {
            return false;
        }
        let lead = Contour::new(self.lead_in(lead_in)).placed(&strategy.geometry.parts[self.part].drawing_from_plate);
        let (length, mut along, mut is_away) = (lead.length(), 0.0, false);
        while along < length {
            let distance = area.edge_distance(lead.point_along(length - along), length + reach);
            if is_away && distance < reach {
                return true;
            }
            is_away |= distance >= reach;
            along += (distance - reach).abs().max(reach / STEPS_PER_KERF).max(length / MOST_STEPS);
        }
        false
    }

    /// What a start at this spot costs against the most preferred kind, as a distance.
    pub fn penalty(strategy: &ContourCuttingStrategy, spot: Spot) -> f64 {
        let preference = &strategy.parameters.assignment.preference;
        PREFERENCE_REACH * preference.iter().position(|kind| *kind == spot.kind).unwrap_or(preference.len()) as f64
    }

    /// Those of the spots whose leads fit with the least change. There is always one.
    pub fn starts(&self, strategy: &ContourCuttingStrategy, spots: &[Spot]) -> Vec<Start> {
        let fitter = strategy.fitter(&self.track);
        let places: Vec<f64> = spots.iter().map(|spot| spot.along).collect();
        let lead_ins = fitter.lead_ins(self.leads.lead_in, &places, self.edits.lead_in.is_some());
        let mut all: Vec<FittedLeads> =
            lead_ins.into_iter().map(|lead_in| self.with_lead_out(&fitter, lead_in)).collect();
        let clear: Vec<FittedLeads> =
            all.iter().copied().filter(|leads| !self.grazes(strategy, &leads.lead_in)).collect();
        if !clear.is_empty() {
            all = clear;
        }
        if all.iter().any(|leads| leads.lead_out.fit == Fit::AsSet) {
            all.retain(|leads| leads.lead_out.fit == Fit::AsSet);
        }
        all.into_iter().map(|leads| self.start(strategy, leads)).collect()
    }

    /// Every start whose leads fit, also those with a shorter lead-in, which pierces further from the neighbours.
    pub fn spare_starts(&self, strategy: &ContourCuttingStrategy) -> Vec<Start> {
        let spots = self.spots(strategy, &[]);
        let mut starts = self.starts(strategy, &spots);
        if self.edits.lead_in.is_some() || self.leads.lead_in == LeadIn::None {
            return starts;
        }
        let fitter = strategy.fitter(&self.track);
        for (scale, rank) in SCALES.into_iter().zip(1..) {
            let (lead, fit) = (self.leads.lead_in.scaled(scale), if scale == 1.0 { Fit::AsSet } else { Fit::Shrunk });
            for spot in spots.iter().filter(|spot| fitter.lead_in_misfit(lead, spot.along).is_none()) {
                let start = self.start(strategy, self.with_lead_out(&fitter, Fitted { along: spot.along, lead, fit }));
                starts.push(Start { penalty: start.penalty + SPARE_REACH * f64::from(rank), ..start });
            }
        }
        starts
    }

    fn with_lead_out(&self, fitter: &Fitter, lead_in: Fitted<LeadIn>) -> FittedLeads {
        let end = lead_in.along + self.run(lead_in.along, fitter.parameters.tab.gap);
        FittedLeads { lead_in, lead_out: fitter.lead_out(self.leads.lead_out, end, self.edits.lead_out.is_some()) }
    }

    /// How far the beam goes from a start: short of it by a microtab, or past it by the overcut. Neither meets a tab.
    fn run(&self, start: f64, tab_gap: f64) -> f64 {
        let length = self.track.length;
        let tab_middles = self.tabs.iter().map(|tab| self.track.ahead(start, tab.middle));
        match self.leads.lead_out.gap() {
            0.0 => {
                let short_of_tab = |ahead: f64| (ahead - tab_gap / 2.0 - self.leads.lead_out.reach_ahead()).max(0.0);
                length + tab_middles.map(short_of_tab).fold(self.leads.overcut.min(length), f64::min)
            }
            gap => tab_middles.map(|ahead| ahead + tab_gap).fold(length - gap.min(length / 2.0), f64::max).min(length),
        }
    }

    fn start(&self, strategy: &ContourCuttingStrategy, leads: FittedLeads) -> Start {
        let FittedLeads { lead_in, lead_out } = leads;
        let entry = self.track.entry(lead_in.along, lead_in.lead.is_straight());
        let exit = self.track.exit(lead_out.along, lead_out.lead.is_straight());
        let last_move = exit.lead_out(lead_out.lead);
        let spot = self.track.spot(lead_in.along);
        let outwards = if self.beam.kind == ContourType::External { exit.normal } else { -exit.normal };
        let is_on_smooth_edge = last_move.is_none() && spot.kind != StartKind::Corner;
        Start {
            pierce: entry.pierce(lead_in.lead),
            exit: last_move.map_or(exit.point, |segment| segment.end()),
            outwards: (self.comes_loose() && is_on_smooth_edge).then_some(outwards),
            penalty: Self::penalty(strategy, spot),
            leads: Some(leads),
        }
    }

    /// One cut, and one more after each tab that the beam goes out for.
    pub fn cuts(&self, strategy: &ContourCuttingStrategy, leads: &FittedLeads) -> Vec<Cut> {
        let (start, gap) = (leads.lead_in.along, strategy.parameters.tab.gap);
        let path = self.track.reindexed(start);
        let mut tabs: Vec<(f64, &PlacedTab)> =
            self.tabs.iter().map(|tab| (self.track.ahead(start, tab.middle), tab)).collect();
        tabs.sort_by(|a, b| a.0.total_cmp(&b.0));

        let mut cuts = Vec::new();
        let mut cut = self.pierced(&leads.lead_in, false);
        let mut done = 0.0;
        for (middle, tab) in tabs {
            let (before, after) = (middle - gap / 2.0, middle + gap / 2.0);
            cut.extend(MoveKind::Path, path.stretch(done, before));
            if let Some(id) = strategy.machine_tab() {
                cut.extend(MoveKind::MachineTab(id), path.stretch(before, after));
            } else {
                cut.extend(MoveKind::LeadOut, self.lead_out(&tab.lead_out));
                cuts.push(std::mem::replace(&mut cut, self.pierced(&tab.lead_in, true)));
            }
            done = after;
        }
        let run = self.run(start, gap);
        cut.extend(MoveKind::Path, path.stretch(done, if run < self.track.length { run } else { f64::INFINITY }));
        cut.extend(MoveKind::Overcut, path.stretch(0.0, run - self.track.length));
        cut.extend(MoveKind::LeadOut, self.lead_out(&leads.lead_out));
        cut.frees = self.comes_loose().then(|| Contour::new(path.segments));
        cuts.push(cut);
        cuts.retain(|cut| !cut.moves.is_empty());
        cuts
    }

    pub fn lead_in(&self, fitted: &Fitted<LeadIn>) -> Vec<Segment> {
        self.track.entry(fitted.along, fitted.lead.is_straight()).lead_in(fitted.lead)
    }

    pub fn lead_out(&self, fitted: &Fitted<LeadOut>) -> Option<Segment> {
        self.track.exit(fitted.along, fitted.lead.is_straight()).lead_out(fitted.lead)
    }

    fn pierced(&self, lead_in: &Fitted<LeadIn>, follows_tab: bool) -> Cut {
        let mut cut = Cut {
            contour: Some(self.number),
            follows_tab,
            is_manual: self.edits.has_manual_leads(),
            ..Cut::new(CutKind::Contour(self.beam.kind))
        };
        cut.extend(MoveKind::LeadIn, self.lead_in(lead_in));
        cut
    }
}
