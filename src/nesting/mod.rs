//! Job in, placements out.

mod assemble;
mod boxes;
mod clock;
mod common_line;
mod constants;
mod construct;
mod course;
mod driver;
mod extras;
mod features;
mod grain;
mod holes;
mod instructions;
mod large_first;
mod material_group;
mod options;
mod outcome;
mod plan;
mod problem;
mod production;
mod publisher;
mod run;
mod schedule;
mod search;
mod shapes;
mod sharing;
mod slab_index;
mod space;
mod stages;
mod steps;
mod stock_comparison;
mod stock_plate;
#[cfg(test)]
mod tests;
mod tidy;

pub use options::{Engine, FeatureWeights, NestOptions, StopSignal};
pub use outcome::{Layout, Unplaced, UnplacedReason};
pub use stock_comparison::{StockComparison, StockTrial, compare_stock};

use crate::geometry::Bounds;
use crate::job::{Job, JobError, NestScope, Part, Plate, ScopedJob};
use clock::Clock;
use std::time::Duration;
use stock_plate::StockPlate;

/// To check one part's place, hand it on and save it.
const TIME_PER_PART: Duration = Duration::from_micros(70);
/// A fill may take so much longer than it was given, rather than be refused.
const FILL_OVERRUN: Duration = Duration::from_millis(500);

/// Lays out the job's drawings in their quantities, round its locked parts. Cut plates stay as they are.
///
/// Each material is nested apart, at the spacing of its own parameter set.
/// Extras then take what would be scrap, and those that find no room are not among the unplaced.
/// `on_better` hears of valid layouts as they improve, from any thread.
/// To adopt a layout, put its plates in the place of the job's.
pub fn nest(job: &Job, options: &NestOptions, on_better: impl Fn(&Layout) + Sync) -> Result<Layout, JobError> {
    job.validate()?;
    let scoped = ScopedJob::new(job, &NestScope::All);
    let whole = |layout: Layout| {
        let plates = scoped.with_fixed_plates(scoped.with_ids(layout.plates));
        let utilisation = if scoped.is_partial() { job.utilisation(&plates) } else { layout.utilisation };
        Layout { utilisation, plates, ..layout }
    };
    grain::nest(&scoped.job, options, grain::order_merit, &|layout| on_better(&whole(layout.clone())), nest_uncut)
        .map(whole)
}

fn nest_uncut(job: &Job, options: &NestOptions, on_better: &(dyn Fn(&Layout) + Sync)) -> Result<Layout, JobError> {
    let mut wanted: Vec<u32> = job.drawings.iter().map(|drawing| drawing.quantity).collect();
    for part in job.plates.iter().flat_map(|plate| &plate.parts).filter(|part| part.locked) {
        wanted[part.drawing] = wanted[part.drawing].saturating_sub(1);
    }
    let stock_plates = StockPlate::all(job);
    if job.has_extras() {
        let search = |options: &NestOptions, listener: &(dyn Fn(&Layout) + Sync)| {
            run_engine(job, &wanted, &stock_plates, options, listener)
        };
        return extras::nest(job, options, &on_better, search);
    }
    run_engine(job, &wanted, &stock_plates, options, &on_better)
}

/// As many more of one drawing as fit on a plate, or in an `area` of it, round the parts that are there.
pub fn fill(
    job: &Job,
    plate: &Plate,
    drawing: usize,
    area: Option<Bounds>,
    options: &NestOptions,
) -> Result<Vec<Part>, JobError> {
    let laid = job.plates.iter().chain([plate]).flat_map(|plate| &plate.parts).map(|part| (part.drawing, part.pose));
    let mut job = Job { plates: vec![plate.clone()], ..job.clone() };
    job.validate()?;
    job.keep_grain_of(laid.filter(|(own, _)| *own == drawing));
    let refuse = |what: &str, why: &str| JobError { what: what.to_owned(), why: why.to_owned() };
    let filler = job.drawings.get(drawing).ok_or_else(|| refuse("the drawing to fill with", "is not in the job"))?;
    let is_foreign = |part: &Part| !job.drawings[part.drawing].material.is_same(&filler.material);
    if !plate.material.serves(&filler.material) || plate.parts.iter().any(is_foreign) {
        return Err(refuse(&format!("drawing \"{}\"", filler.name), "is of another material than the plate"));
    }
    let material = filler.material.clone();
    job.plates[0].material = material.completed_by(&plate.material);
    // New parts keep the spacing of those that are there.
    job.set_spacing(job.spacing_of(&job.plates[0]));
    for part in job.plates[0].parts.iter_mut() {
        part.locked = true;
    }
    let mut stock_plate = StockPlate { holds: Some(material), ..StockPlate::given(&job, job.plates[0].clone()) };
    if let Some(area) = area {
        stock_plate.usable = stock_plate.usable.intersection(area);
    }
    let mut wanted = vec![0; job.drawings.len()];
    wanted[drawing] =
        ((stock_plate.usable.area() / job.drawings[drawing].region.area() + 1.0) as u32).min(Job::MOST_PARTS);
    let mut options = options.clone();
    if let Some(time) = &mut options.time {
        let (region, spacing) = (&job.drawings[drawing].region, job.spacing());
        let likely =
            stock_plate.usable.area() / (region.area() + region.outline.length() * spacing / 2.0 + spacing * spacing);
        let needed = TIME_PER_PART.mul_f64(likely.min(Job::MOST_PARTS.into()));
        if needed > *time + FILL_OVERRUN {
            let why = format!(
                "would add about {likely:.0} parts, which takes about {:.0} s; give it that long, or fill a smaller area",
                needed.as_secs_f64().ceil()
            );
            return Err(refuse("this fill", &why));
        }
        *time = time.saturating_sub(needed).max(*time / 4);
    }
    let stock_plates = [stock_plate];
    let layout = grain::nest(&job, &options, grain::fill_merit, &|_| (), |job, options, listener| {
        run_engine(job, &wanted, &stock_plates, options, listener)
    })?;
    Ok(layout.plates.into_iter().flat_map(|filled| filled.parts).filter(|part| !part.locked).collect())
}

fn run_engine(
    job: &Job,
    wanted: &[u32],
    stock_plates: &[StockPlate],
    options: &NestOptions,
    listener: &(dyn Fn(&Layout) + Sync),
) -> Result<Layout, JobError> {
    let failure = |why: String| JobError { what: "nesting".to_owned(), why };
    let clock = Clock::new(options);
    let threads = rayon::ThreadPoolBuilder::new().num_threads(options.threads.unwrap_or(0)).build();
    let threads = threads.map_err(|error| failure(format!("could not start its threads: {error}")))?;
    let drive = if common_line::applies(job, wanted) { common_line::drive } else { driver::drive };
    let layout = threads.install(|| drive(job, wanted, stock_plates, options, &clock, listener));
    layout.ok_or_else(|| failure("found no layout that passes the layout check".to_owned()))
}
