//! How long a long program and a large assembly take to read. `cargo bench --bench reading`.

#[path = "../tests/support/folded.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod folded;

use nestwright::files::{self, ImportOptions};
use nestwright::job::{Job, Machine};
use std::error::Error;
use std::ops::ControlFlow;
use std::time::Instant;

const RUNS: usize = 3;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    let program = |holes: usize| {
        let hole = |index: usize| {
            let (x, y) = (index % 300 * 10, index / 300 * 10);
            format!("G0 X{x}.125 Y{y}.25\nM3 S800\nG1 X{x}.875 Y{y}.25 F900\nG3 X{x}.875 Y{y}.25 I-.75 J0\nM5\n")
        };
        let text: String = (0..holes).map(hole).collect();
        best_secs(|| Ok(nestwright::post::summarise(&text, &Machine::default())?.pierces == holes))
    };
    let assembly = |parts: usize| {
        let strip = |index: usize| ("channel", 2, folded::Strip { width: 50.0 + index as f64, ..folded::channel() });
        let path = folder.path().join("assembly.step");
        std::fs::write(&path, folded::step_file(&Vec::from_iter((0..parts).map(strip)), 1.0, 0.5))?;
        best_secs(|| {
            let mut job = Job::default();
            files::import(&mut job, std::slice::from_ref(&path), &ImportOptions::default(), |_| {
                ControlFlow::Continue(())
            })?;
            Ok(job.drawings.len() == parts)
        })
    };
    println!("| Reading | Seconds | Ten times as much | Ratio |\n|---|---|---|---|");
    for (name, small, large) in [
        ("A program of 100,000 lines", program(20_000)?, program(200_000)?),
        ("An assembly of 50 different parts", assembly(50)?, assembly(500)?),
    ] {
        println!("| {name} | {small:.3} | {large:.3} | {:.1} |", large / small);
    }
    Ok(())
}

/// `work` says whether it has read all.
fn best_secs(work: impl Fn() -> Result<bool, Box<dyn Error>>) -> Result<f64, Box<dyn Error>> {
    let mut best = f64::INFINITY;
    for _ in 0..RUNS {
        let started = Instant::now();
        if !work()? {
            return Err("something was left out".into());
        }
        best = best.min(started.elapsed().as_secs_f64());
    }
    Ok(best)
}
