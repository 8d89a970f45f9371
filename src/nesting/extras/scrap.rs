//! Nests extras into the scrap of one plate, whose parts stand as locked.

use crate::geometry::Bounds;
use crate::job::{Drawing, Job, LayoutChecker, Part, Plate, Sharing};
use crate::nesting::stock_plate::StockPlate;
use crate::nesting::{NestOptions, run_engine};
use std::collections::BTreeMap;

/// The first layout of a run cannot be cut short, and takes about this long for each part.
const SECS_PER_PART: f64 = 1e-4;

/// For some drawings, by their indices: a number of parts.
pub(super) type Counts = BTreeMap<usize, u32>;

#[derive(Clone)]
pub(super) struct ScrapRequest<'a> {
    pub plate: &'a Plate,
    /// Of its material.
    pub is_last: bool,
    pub offered: Counts,
}

#[derive(Default)]
pub(super) struct Found {
    pub parts: Vec<Part>,
    /// As in a layout.
    pub evaluations: u64,
    pub dropped: u32,
}

/// As many of the offered parts as fit outside the remnants, and on a last plate no further right than its parts.
pub(super) fn fill(job: &Job, request: &ScrapRequest, options: &NestOptions) -> Found {
    let &ScrapRequest { plate, is_last, ref offered } = request;
    let (zones, mut room) = (job.remnant_zones(plate), job.margins.inside(plate.shape.bounds()));
    if is_last {
        let end = plate.parts.iter().map(|part| job.part_bounds(part).max.x).fold(room.min.x, f64::max);
        room.max.x = room.max.x.min(end);
    }
    let mut drawings: Vec<usize> = plate.parts.iter().map(|part| part.drawing).chain(offered.keys().copied()).collect();
    drawings.sort_unstable();
    drawings.dedup();

    let free = room.area() - plate.parts.iter().map(|part| job.drawings[part.drawing].region.area()).sum::<f64>();
    let in_time = options.time.map_or(f64::INFINITY, |time| time.as_secs_f64() / SECS_PER_PART);
    let offered_drawings = offered.values().filter(|&&count| count > 0).count();
    let most = (in_time.min(Job::MOST_PARTS.into()) / offered_drawings as f64).ceil();
    let count_of = |drawing: &usize| {
        let by_area = free / job.drawings[*drawing].region.area() + 1e-6;
        offered.get(drawing).map_or(0, |&count| count.min(by_area.min(most) as u32))
    };
    let wanted: Vec<u32> = drawings.iter().map(count_of).collect();
    if wanted.iter().all(|&count| count == 0) {
        return Found::default();
    }

    let own = job_of_plate(job, plate, &drawings, &zones);
    let holds = plate.parts.first().map(|part| job.drawings[part.drawing].material.clone());
    let stock_plate = StockPlate { holds, usable: room, ..StockPlate::given(&own, own.plates[0].clone()) };
    let Ok(layout) = run_engine(&own, &wanted, &[stock_plate], options, &|_| ()) else {
        return Found { dropped: 1, ..Found::default() };
    };
    let slack = LayoutChecker::slack(plate.shape.bounds());
    // Remnants are found from boxes, so a part's box must keep out of them too.
    let is_in_scrap = |part: &Part| {
        let bounds = job.part_bounds(part).grown(-slack);
        room.covers(&bounds) && !zones.iter().any(|zone| zone.meets(&bounds))
    };
    let laid = layout.plates.iter().flat_map(|filled| &filled.parts).filter(|part| !part.locked);
    let parts = laid.map(|part| Part::new(drawings[part.drawing], part.pose)).filter(is_in_scrap).collect();
    Found { parts, evaluations: layout.evaluations, dropped: layout.dropped }
}

/// A job of just this plate and these drawings, which are in order. Nothing shares a cut, and the zones are clamps.
fn job_of_plate(job: &Job, plate: &Plate, drawings: &[usize], zones: &[Bounds]) -> Job {
    let locked = |part: &Part| Part {
        locked: true,
        ..Part::new(drawings.partition_point(|&each| each < part.drawing), part.pose)
    };
    let clamps = plate.clamps.iter().map(|clamp| clamp.grown(job.machine.head_clearance));
    let own_plate = Plate {
        material: job.material_of(plate),
        clamps: clamps.chain(zones.iter().copied()).collect(),
        parts: plate.parts.iter().map(locked).collect(),
        cut_offs: Vec::new(),
        ..plate.clone()
    };
    let single = |&index: &usize| Drawing { sharing: Sharing::Never, ..job.drawings[index].clone() };
    let mut own =
        Job { drawings: drawings.iter().map(single).collect(), plates: vec![own_plate], ..job.without_layout() };
    // The real clamps have grown by this, and the zones need none.
    own.machine.head_clearance = 0.0;
    own.set_spacing(job.spacing_of(plate));
    own
}
