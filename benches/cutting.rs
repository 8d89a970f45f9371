//! The default plan against least-code with direct rapids, and how planning scales.
//!
//! `cargo bench --bench cutting -- [JOB.nest...]` compares on those nests, or else on the sample job.

use nestwright::cutting::{PlateProcessor, TimeEstimate};
use nestwright::geometry::{Contour, Point, Pose, Region};
use nestwright::job::{
    Corners, Drawing, HoleTreatment, Job, Pace, Part, Plate, PrePierce, RapidPlanner, SequenceMethod, SmallHoles, Stock,
};
use nestwright::{files, nesting, post};
use std::error::Error;
use std::path::PathBuf;
use std::time::Instant;

type Outcome<T> = Result<T, Box<dyn Error>>;

fn main() -> Outcome<()> {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).filter(|word| word != "--bench").map(PathBuf::from).collect();
    let jobs = if paths.is_empty() {
        vec![nested_sample()?]
    } else {
        paths.iter().map(|path| files::load_job(path)).collect::<Result<_, _>>()?
    };
    println!("Least-code with direct, then the default, then the ratio.\n");
    println!("| Job | Rapids | Their length, m | Lifts | Time for rapids and lifts, s |\n|---|---|---|---|---|");
    jobs.into_iter().try_for_each(compare)?;

    println!("\n| Plate | 2,000 contours | 20,000 contours | Ratio |\n|---|---|---|---|");
    let plates = [
        ("Parts with no holes", grid(2000, 0), grid(20_000, 0)),
        ("Parts with 9 holes", grid(200, 9), grid(2000, 9)),
        ("One perforated part", grid(1, 1999), grid(1, 19_999)),
    ];
    for (name, small, large) in &plates {
        let (small, large) = (planning_secs(small)?, planning_secs(large)?);
        println!("| {name} | {small:.3} s | {large:.3} s | {:.1} |", large / small);
    }

    println!(
        "\n| Every rule on | 2,000 contours, slow corners | With loops | 20,000, with loops | Ratio |\n|---|---|---|---|---|"
    );
    for (name, small, large) in &plates {
        let (slow, loops) =
            (Corners::Slow { distance: 2.0, pace: Pace::new(50.0, 80.0) }, Corners::Loop { radius: 1.0 });
        let secs = |job, corners| planning_secs(&with_every_rule(job, corners));
        let (slow, small, large) = (secs(small, slow)?, secs(small, loops)?, secs(large, loops)?);
        println!("| {name} | {slow:.3} s | {small:.3} s | {large:.3} s | {:.1} |", large / small);
    }
    Ok(())
}

fn with_every_rule(job: &Job, corners: Corners) -> Job {
    let mut job = job.clone();
    let (feeds, heat) = (&mut job.cutting.feed_rules, &mut job.cutting.heat);
    (feeds.lead_in, feeds.lead_out) = (Some(Pace::new(50.0, 100.0)), Some(Pace::new(50.0, 100.0)));
    (feeds.small_holes, feeds.corners, feeds.passes) = (Some(SmallHoles::default()), corners, 2);
    feeds.tiny_holes.treatment = HoleTreatment::Mark;
    (heat.least_distance, heat.last_side_on_solid, heat.pre_pierce) = (50.0, true, PrePierce::Part);
    (job.cutting.scrap_cuts.skeleton_pitch, job.cutting.scrap_cuts.slug_piece) = (300.0, 25.0);
    job.cutting.label.template = "{name} {n}".into();
    // Small enough for the parts with no holes.
    (job.cutting.label.least_height, job.cutting.label.clearance) = (1.5, 1.0);
    job
}

fn nested_sample() -> Outcome<Job> {
    let mut job = files::sample_job();
    job.plates = nesting::nest(&job, &nesting::NestOptions::default(), |_| {})?.plates;
    Ok(job)
}

fn compare(mut job: Job) -> Outcome<()> {
    let mut totals = |method, planner| {
        (job.cutting.sequence.method, job.cutting.rapids.planner) = (method, planner);
        let estimates: Vec<TimeEstimate> = post::plan_plates(&job)?.iter().map(|plan| plan.estimate(&job)).collect();
        let sum = |figure: fn(&TimeEstimate) -> f64| estimates.iter().map(figure).sum::<f64>();
        Outcome::Ok([
            sum(|each| each.rapids as f64),
            sum(|each| each.rapid_length / 1000.0),
            sum(|each| each.lifts as f64),
            sum(|each| each.rapid_secs + each.lift_secs),
        ])
    };
    let [_, plain_length, plain_lifts, plain_secs] = totals(SequenceMethod::LeastCode, RapidPlanner::Direct)?;
    let [rapids, length, lifts, secs] = totals(SequenceMethod::default(), RapidPlanner::default())?;
    println!(
        "| {} | {rapids} | {plain_length:.1}, {length:.1}: {:.2} | {plain_lifts}, {lifts}: {:.1}% of rapids | \
         {plain_secs:.0}, {secs:.0}: {:.2} |",
        job.name,
        length / plain_length,
        100.0 * lifts / rapids,
        secs / plain_secs,
    );
    Ok(())
}

/// The least of three runs on one thread, checks included.
fn planning_secs(job: &Job) -> Outcome<f64> {
    let processor = PlateProcessor::new(job)?;
    let run = |_| {
        let started = Instant::now();
        assert!(!processor.process(&job.plates[0]).has_errors());
        started.elapsed().as_secs_f64()
    };
    Ok((0..3).map(run).fold(f64::INFINITY, f64::min))
}

/// Square parts in rows at the spacing, each with round holes in rows.
fn grid(parts: u32, holes: u32) -> Job {
    const HOLE_PITCH: f64 = 14.0;
    let across = |count: u32| (f64::from(count).sqrt().ceil() as u32).max(1);
    let cell = |index: u32, count: u32| Point::new((index % across(count)).into(), (index / across(count)).into());
    let size = HOLE_PITCH * f64::from(across(holes) + 1);
    let hole = |index| Contour::circle((cell(index, holes) + Point::new(1.0, 1.0)) * HOLE_PITCH, 4.0);

    let mut job = Job::default();
    job.drawings.push(Drawing::new(
        "square",
        Region::new(Region::rectangle(size, size).outline, (0..holes).map(hole).collect()),
    ));
    let (pitch, corner) = (size + job.spacing(), Point::new(job.margins.left, job.margins.bottom));
    let side = pitch * f64::from(across(parts)) + 2.0 * corner.x;
    let mut plate = Plate::from_stock(0, &Stock::rectangle(side, side), 0.0);
    plate.parts = (0..parts).map(|index| Part::new(0, Pose::at(corner + cell(index, parts) * pitch))).collect();
    job.plates.push(plate);
    job
}
