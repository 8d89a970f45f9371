use crate::cutting::{
    Activity, Cut, CutKind, HeatMap, Loosening, Pass, PlateResult, RapidPath, Savings, TimeEstimate, Timeline,
};
use crate::geometry::{Bounds, Point, Region, Segment};
use crate::job::{Job, Plate};
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

/// The timeline's chart tells this many moments apart.
const CHART_RESOLUTION: f64 = 1200.0;
const MOST_PASSES: usize = 8;

/// The cutting plan of one plate, with what the window looks up in it on every frame.
pub(crate) struct Plan {
    /// The job that it was made from. Indices in the result are into this one.
    pub job: Arc<Job>,
    plate: usize,
    /// Tells it from every other plan.
    pub serial: u64,
    /// Of all its moves and rapids.
    pub bounds: Bounds,
    pub result: PlateResult,
    pub timeline: Timeline,
    pub estimate: TimeEstimate,
    pub savings: Savings,
    pub loosening: Loosening,
    pub heat: HeatMap,
    /// The greatest of its peaks.
    pub hottest: f64,
    /// Made when the heat is first shown.
    pub heat_texture: OnceLock<egui::TextureHandle>,

    /// One for each of the result's cuts, in order.
    pub stages: Vec<Stage>,
    /// By the part's index: its position in the order of cutting.
    pub positions: Vec<usize>,
    /// By the part's index: the middle of its box.
    pub middles: Vec<Point>,
    /// The positions of the cuts that the head lifts for, without the first.
    pub lifts: Vec<usize>,
    /// The closest, nearest first.
    pub passes: Vec<Pass>,
    /// Seconds, and the head's height from 0 to 1.
    pub heights: Vec<[f64; 2]>,
}

/// Where and when one cut is made.
pub(crate) struct Stage {
    /// Of its moves and the rapid that leads to it.
    pub bounds: Bounds,
    /// From the start of its rapid.
    pub secs: Range<f64>,
    /// An index into the plate's parts.
    pub part: Option<usize>,
    /// It runs along the edges of that part's group.
    pub is_of_group: bool,
    /// Its rapid comes from another part.
    pub begins_part: bool,
}

impl Plan {
    pub(super) fn new(job: Arc<Job>, plate: usize, result: PlateResult) -> Self {
        static MADE: AtomicU64 = AtomicU64::new(0);
        let timeline = result.timeline(&job);
        let spans = timeline.spans.chunk_by(|a, b| a.cut == b.cut);
        let mut last_part = None;
        let stages = result.cuts().zip(spans).map(|((part, cut), spans)| Stage {
            bounds: spans.iter().map(|span| span.path.bounds()).fold(Bounds::EMPTY, Bounds::union),
            secs: spans[0].start_secs..spans[spans.len() - 1].end_secs(),
            part,
            is_of_group: cut.kind == CutKind::Group,
            begins_part: std::mem::replace(&mut last_part, part) != part,
        });
        let stages: Vec<Stage> = stages.collect();
        let bounds = stages.iter().map(|stage| stage.bounds).fold(Bounds::EMPTY, Bounds::union);
        let (serial, heights, estimate) =
            (MADE.fetch_add(1, Ordering::Relaxed), heights(&timeline), result.estimate(&job));
        let (savings, loosening) = (result.savings(&job), Loosening::new(&job.plates[plate], &result, &timeline));

        let (heat, heat_texture) = (result.heat_map_along(&timeline, &job, &job.plates[plate]), OnceLock::new());
        let mut positions = vec![0; job.plates[plate].parts.len()];
        for (position, own) in result.parts.iter().enumerate() {
            positions[own.part] = position;
        }
        let lifted = result.cuts().enumerate().skip(1).filter(|(_, (_, cut))| cut.rapid.head_up);
        let middles = job.plates[plate].parts.iter().map(|part| job.part_bounds(part).centre()).collect();
        Self {
            positions,
            middles,
            lifts: lifted.map(|(position, _)| position).collect(),
            passes: result.closest_passes(&job, MOST_PASSES),
            job,
            plate,
            serial,
            bounds,
            hottest: heat.hottest().0,
            heat,
            heat_texture,
            result,
            timeline,
            estimate,
            savings,
            loosening,
            stages,
            heights,
        }
    }

    pub(crate) fn plate(&self) -> &Plate {
        &self.job.plates[self.plate]
    }

    /// The cuts in order.
    pub(crate) fn cuts(&self) -> impl Iterator<Item = (&Stage, &Cut)> {
        self.stages.iter().zip(self.result.cuts().map(|(_, cut)| cut))
    }

    /// Why the rapid at this position goes head up, or what it passes closely.
    pub(crate) fn explain_rapid(&self, position: usize, rapid: &RapidPath) -> String {
        match self.passes.iter().find(|pass| pass.position == position) {
            Some(pass) => format!("Head down, {}.", pass.describe(&self.job, self.plate())),
            None => self.result.reason_for_lift(&self.job, self.plate(), position, rapid),
        }
    }

    /// `17. bracket`: the number and the name of a part.
    pub(crate) fn name_of(&self, part: usize) -> String {
        format!("{}. {}", self.positions[part] + 1, self.job.drawings[self.plate().parts[part].drawing].name)
    }

    /// From 0 for the part that is cut first to 1 for the last.
    pub(crate) fn progress_at(&self, part: usize) -> f32 {
        self.positions[part] as f32 / self.positions.len().saturating_sub(1).max(1) as f32
    }

    /// The scrap that is loose by the rapid at this position, and within the head's reach of its straight way.
    pub(crate) fn scrap_in_the_way(&self, position: usize) -> Vec<&Arc<Region>> {
        let Some((stage, cut)) = self.cuts().nth(position) else { return Vec::new() };
        let way = Segment::line(cut.rapid.waypoints[0], cut.pierce());
        self.loosening.scrap_near(&way, self.job.clamp_clearance(self.plate()), stage.secs.start)
    }

    /// Whether planning this plate of `job` would give the same again.
    pub(super) fn holds_for(&self, job: &Job, plate: usize) -> bool {
        let (own, plate) = (&self.job, &job.plates[plate]);
        // Every field is named, so that a new one cannot be forgotten here.
        let Job {
            units,
            drawings,
            margins,
            machine,
            least_remnant,
            // These count only as far as they bear on this plate, below.
            stock: _,
            plates: _,
            cutting: _,
            processes: _,
            needs_materials: _,
            prices,
            // These change no move.
            name: _,
            inputs: _,
            quote: _,
            code: _,
            revisions: _,
            tool_paths: _,
        } = job;
        if !self.plate().is_cut_like(plate)
            || (own.units, own.margins, own.least_remnant) != (*units, *margins, *least_remnant)
            || (&own.machine, &own.drawings) != (machine, drawings)
            || own.prices.timed_plates != prices.timed_plates
        {
            return false;
        }
        let material = job.material_of(plate);
        self.result.material == material
            && own.parameters_of(plate) == job.parameters_of(plate)
            && own.first_label_number(self.plate()) == job.first_label_number(plate)
            && own.questions_of(plate) == job.questions_of(plate)
            && own.set_doubts(&material) == job.set_doubts(&material)
    }
}

/// Lifts that follow each other too closely to be told apart are shown as one.
fn heights(timeline: &Timeline) -> Vec<[f64; 2]> {
    let least_gap = timeline.total_secs() / CHART_RESOLUTION;
    let mut points = vec![[0.0, 0.0]];
    for span in &timeline.spans {
        let ends = [span.start_secs, span.end_secs()];
        match (span.activity, points.last()) {
            (Activity::Lift, Some(&[lowered, _])) if points.len() > 1 && ends[0] - lowered < least_gap => {
                points.truncate(points.len() - 2);
            }
            (Activity::Lift, _) => points.extend([[ends[0], 0.0], [ends[1], 1.0]]),
            (Activity::Lower, _) => points.extend([[ends[0], 1.0], [ends[1], 0.0]]),
            _ => {}
        }
    }
    points.push([timeline.total_secs(), 0.0]);
    points
}
