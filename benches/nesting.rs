//! Nesting: utilisation on a folder of jobs, and how the search scales.
//!
//! `cargo bench --bench nesting -- [FOLDER [SECONDS [SEEDS]]]`. Without a folder it uses the sample job.

use nestwright::files::{self, ImportOptions};
use nestwright::job::Job;
use nestwright::nesting::{self, Layout, NestOptions};
use std::error::Error;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

type Outcome<T> = Result<T, Box<dyn Error>>;

fn main() -> Outcome<()> {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with("--")).collect();
    let seconds = arguments.get(1).map_or(Ok(3.0), |text| text.parse())?;
    let seeds = arguments.get(2).map_or(Ok(1), |text| text.parse())?;
    let jobs = match arguments.first() {
        Some(folder) => read_jobs(Path::new(folder))?,
        None => vec![("sample".to_owned(), files::sample_job())],
    };
    print_utilisation(&jobs, Duration::try_from_secs_f64(seconds)?, seeds)?;
    let (name, job) = jobs.last().ok_or("the folder holds no JSON job")?;
    println!("\nOn {name}:\n");
    print_ratios(job)
}

fn read_jobs(folder: &Path) -> Outcome<Vec<(String, Job)>> {
    let mut paths = std::fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Outcome<Vec<PathBuf>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
    paths.sort();
    let read = |path: PathBuf| {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let mut job = Job::default();
        files::import(&mut job, &[path], &ImportOptions::default(), |_| ControlFlow::Continue(()))?;
        Ok((name, job))
    };
    paths.into_iter().map(read).collect()
}

fn timed(time: Duration) -> NestOptions {
    let mut options = NestOptions::default();
    options.time = Some(time);
    options
}

fn print_utilisation(jobs: &[(String, Job)], time: Duration, seeds: u32) -> Outcome<()> {
    println!("| Job | Parts | Plates | Utilisation | Worst seed | Best seed |\n|---|--:|--:|--:|--:|--:|");
    let mut total = 0.0;
    for (name, job) in jobs {
        let nest = |seed: u32| {
            let mut options = timed(time);
            options.seed = seed.into();
            nesting::nest(job, &options, |_| ())
        };
        let layouts = (1..=seeds.max(1)).map(nest).collect::<Result<Vec<Layout>, _>>()?;
        let percents = || layouts.iter().map(|layout| 100.0 * layout.utilisation.of_stock);
        let mean = percents().sum::<f64>() / layouts.len() as f64;
        let (worst, best) = (percents().fold(100.0, f64::min), percents().fold(0.0, f64::max));
        let parts: usize = layouts[0].plates.iter().map(|plate| plate.parts.len()).sum();
        println!("| {name} | {parts} | {} | {mean:.2}% | {worst:.2}% | {best:.2}% |", layouts[0].plates.len());
        total += mean;
    }
    println!("| Mean | | | {:.2}% | | |", total / jobs.len().max(1) as f64);
    Ok(())
}

fn print_ratios(job: &Job) -> Outcome<()> {
    const SECONDS: f64 = 4.0;
    let rate = |threads: usize, vector_instructions: bool| -> Outcome<f64> {
        let mut options = timed(Duration::from_secs_f64(SECONDS));
        (options.threads, options.vector_instructions) = (Some(threads), vector_instructions);
        let started = Instant::now();
        Ok(nesting::nest(job, &options, |_| ())?.evaluations as f64 / started.elapsed().as_secs_f64() / 1e6)
    };
    let (portable, one, two) = (rate(1, false)?, rate(1, true)?, rate(2, true)?);
    let mut tenfold = job.clone();
    tenfold.drawings.iter_mut().for_each(|drawing| drawing.quantity *= 10);
    let (first, first_tenfold) = (seconds_to_first_layout(job)?, seconds_to_first_layout(&tenfold)?);
    println!("| Measure | Before | After | Ratio |\n|---|--:|--:|--:|");
    println!("| Million evaluations a second, portable then AVX2 | {portable:.1} | {one:.1} | {:.2} |", one / portable);
    println!("| The same, one thread then two | {one:.1} | {two:.1} | {:.2} |", two / one);
    let (few, many) = (utilisation_at_fixed_work(job, 2)?, utilisation_at_fixed_work(job, 16)?);
    println!("| Utilisation at the same work, 2 threads then 16 | {few:.2}% | {many:.2}% | {:.3} |", many / few);
    let ratio = first_tenfold / first;
    println!(
        "| Seconds to the first layout, then at ten times the parts | {first:.3} | {first_tenfold:.3} | {ratio:.1} |"
    );
    println!("\nThe slowest of five stops took {:.3} s.", slowest_stop(job)?);
    Ok(())
}

/// In percent, as the mean of three seeds.
fn utilisation_at_fixed_work(job: &Job, threads: usize) -> Outcome<f64> {
    let mut total = 0.0;
    for seed in 1..=3 {
        let mut options = NestOptions::default();
        (options.time, options.work, options.threads, options.seed) = (None, Some(60_000_000), Some(threads), seed);
        total += nesting::nest(job, &options, |_| ())?.utilisation.of_stock;
    }
    Ok(100.0 * total / 3.0)
}

fn seconds_to_first_layout(job: &Job) -> Outcome<f64> {
    let (options, started, first) = (timed(Duration::from_secs(10)), Instant::now(), OnceLock::new());
    nesting::nest(job, &options, |_| {
        first.get_or_init(|| started.elapsed());
        options.stop.stop();
    })?;
    Ok(first.get().ok_or("no layout came")?.as_secs_f64())
}

/// From the signal until the layout is returned, at moments all through a run of two seconds.
fn slowest_stop(job: &Job) -> Outcome<f64> {
    let stop_after = |milliseconds: u64| -> Outcome<f64> {
        let options = timed(Duration::from_secs(2));
        std::thread::scope(|scope| {
            let run = scope.spawn(|| nesting::nest(job, &options, |_| ()));
            std::thread::sleep(Duration::from_millis(milliseconds));
            let asked = Instant::now();
            options.stop.stop();
            run.join().map_err(|_| "nesting panicked")??;
            Ok(asked.elapsed().as_secs_f64())
        })
    };
    [10, 200, 600, 1200, 1800].into_iter().try_fold(0.0, |slowest: f64, moment| Ok(slowest.max(stop_after(moment)?)))
}
