//! The flags of `nest` that steer the search.

use crate::cli::{Failure, values};
use crate::job::{Drawing, Job};
use crate::nesting::{Engine, FeatureWeights, NestOptions};
use std::time::{Duration, Instant};

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
pub(super) struct SearchArguments {
    /// The time for the whole command, with reading and saving [default: 5, or no limit with --work]
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds, allow_negative_numbers = true)]
    time: Option<Duration>,
    /// Stop after this many evaluations, such as 5e6: the same seed, threads and work give the same layout
    #[arg(long, value_name = "N", value_parser = work, allow_negative_numbers = true)]
    work: Option<u64>,
    /// Another seed gives another layout
    #[arg(long, value_name = "N", default_value_t = NestOptions::default().seed, allow_negative_numbers = true)]
    seed: u64,
    /// How many threads search [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256), allow_negative_numbers = true)]
    threads: Option<u16>,
    /// The way of nesting
    #[arg(long, value_enum, default_value_t = EngineName::Auto)]
    engine: EngineName,
    /// Fix the weights of the features engine: area, left shadow, bottom shadow and contact, such as 2,-2,-2,1
    #[arg(long, value_name = "A,B,C,D", value_parser = weights, allow_hyphen_values = true)]
    weights: Option<FeatureWeights>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum EngineName {
    /// The overlap search, which is the tighter on most jobs
    Auto,
    /// Greedy matching of corners
    Features,
}

impl SearchArguments {
    /// With the time that is left of a command that began at `started`, less the time to save the job.
    pub(super) fn options(&self, job: &Job, started: Instant) -> Result<NestOptions, Failure> {
        if self.weights.is_some() && self.engine != EngineName::Features {
            return Err(Failure::usage("--weights needs --engine features"));
        }
        let defaults = NestOptions::default();
        let whole = NestOptions { time: self.time, work: self.work, ..defaults.clone() }.time_or_usual();
        Ok(NestOptions {
            engine: match self.engine {
                EngineName::Auto => Engine::Auto,
                EngineName::Features => Engine::Features,
            },
            weights: self.weights,
            time: whole.map(|whole| whole.saturating_sub(started.elapsed() + time_to_finish(job))),
            work: self.work,
            seed: self.seed,
            threads: self.threads.map(usize::from),
            ..defaults
        })
    }
}

/// For the search to wind down and the job to reach the disk.
fn time_to_finish(job: &Job) -> Duration {
    const FIXED: Duration = Duration::from_millis(30);
    const PER_PART: Duration = Duration::from_micros(60);
    const PER_SEGMENT: Duration = Duration::from_micros(3);
    let parts: f64 = job.drawings.iter().map(|drawing| f64::from(drawing.quantity)).sum::<f64>() + likely_extras(job);
    let contours = job.drawings.iter().flat_map(|drawing| drawing.region.contours());
    let segments: usize = contours.map(|contour| contour.segments.len()).sum();
    FIXED + PER_PART.mul_f64(parts) + PER_SEGMENT.mul_f64(segments as f64)
}

/// No more than would take a third of the area that the wanted parts enclose.
fn likely_extras(job: &Job) -> f64 {
    let area = |drawing: &Drawing| drawing.region.outline.signed_area();
    let scrap = job.drawings.iter().map(|drawing| area(drawing) * f64::from(drawing.quantity)).sum::<f64>() / 3.0;
    let counts = job.drawings.iter().map(|drawing| f64::from(drawing.extras).min(scrap / area(drawing)));
    counts.fold(0.0, f64::max)
}

fn work(text: &str) -> Result<u64, String> {
    match values::number(text) {
        Ok(work) if (1.0..=1e18).contains(&work) => Ok(work as u64),
        _ => Err("expected 1 to 1e18 evaluations".into()),
    }
}

fn weights(text: &str) -> Result<FeatureWeights, String> {
    match text.split(',').map(values::number).collect::<Result<Vec<_>, _>>()?[..] {
        [area, left_shadow, bottom_shadow, contact] => Ok(FeatureWeights { area, left_shadow, bottom_shadow, contact }),
        _ => Err("expected four numbers, such as 2,-2,-2,1".into()),
    }
}
