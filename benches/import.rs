//! How the time of an import grows with the number of loose segments.
//!
//! `cargo bench --bench import`, or with `-- FILE...` to time drawings of your own.

use nestwright::files::{self, ImportOptions};
use nestwright::job::Job;
use std::error::Error;
use std::f64::consts::TAU;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Instant;

const SIZES: [u32; 2] = [100_000, 1_000_000];
const RUNS: usize = 5;

type Line = [[f64; 2]; 2];
type Pattern = fn(u32) -> Vec<Line>;

fn main() -> Result<(), Box<dyn Error>> {
    let given: Vec<PathBuf> =
        std::env::args().skip(1).filter(|word| !word.starts_with("--")).map(PathBuf::from).collect();
    if !given.is_empty() {
        println!("| File | Parts | Seconds |\n|---|---|---|");
        for path in given {
            let (seconds, parts) = time_import(&path)?;
            println!("| {} | {parts} | {seconds:.3} |", path.display());
        }
        return Ok(());
    }
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("loose.dxf");
    let patterns: [(&str, Pattern); 4] = [
        ("A plate with square holes", perforated),
        ("The same, with a gap at every corner", |count| perforated(count).into_iter().map(shortened).collect()),
        ("Small parts", squares),
        ("One wavy outline", wavy),
    ];
    println!("| Shuffled lines | {} segments | {} segments | Ratio |\n|---|---|---|---|", SIZES[0], SIZES[1]);
    for (name, pattern) in patterns {
        let mut seconds = [0.0; 2];
        for (size, seconds) in SIZES.into_iter().zip(&mut seconds) {
            std::fs::write(&path, shuffled_dxf(pattern(size)))?;
            *seconds = time_import(&path)?.0;
        }
        println!("| {name} | {:.2} s | {:.2} s | {:.1} |", seconds[0], seconds[1], seconds[1] / seconds[0]);
    }
    Ok(())
}

/// The best of a few runs, and the parts that were read.
fn time_import(path: &Path) -> Result<(f64, u32), files::FileError> {
    let mut best = (f64::INFINITY, 0);
    for _ in 0..RUNS {
        let (mut job, started) = (Job::default(), Instant::now());
        files::import(&mut job, &[path.to_owned()], &ImportOptions::default(), |_| ControlFlow::Continue(()))?;
        best = (best.0.min(started.elapsed().as_secs_f64()), job.drawings.iter().map(|drawing| drawing.quantity).sum());
    }
    Ok(best)
}

fn square([x, y]: [f64; 2], side: f64) -> [Line; 4] {
    let corners = [[x, y], [x + side, y], [x + side, y + side], [x, y + side]];
    [0, 1, 2, 3].map(|index| [corners[index], corners[(index + 1) % 4]])
}

fn squares(count: u32) -> Vec<Line> {
    let columns = (count / 4).isqrt() + 1;
    (0..count / 4)
        .flat_map(|index| square([index % columns, index / columns].map(|step| f64::from(step) * 10.0), 6.0))
        .collect()
}

fn perforated(count: u32) -> Vec<Line> {
    let side = f64::from((count / 4).isqrt() + 3) * 10.0;
    squares(count - 4).into_iter().chain(square([-10.0, -10.0], side)).collect()
}

fn shortened([from, to]: Line) -> Line {
    [from, [0, 1].map(|axis| to[axis] + (from[axis] - to[axis]).clamp(-0.03, 0.03))]
}

fn wavy(count: u32) -> Vec<Line> {
    let point = |index: u32| {
        let angle = f64::from(index % count) / f64::from(count) * TAU;
        let radius = f64::from(count) / 200.0 + 5.0 * (angle * f64::from(count / 1000)).sin();
        [radius * angle.cos(), radius * angle.sin()]
    };
    (0..count).map(|index| [point(index), point(index + 1)]).collect()
}

fn shuffled_dxf(mut lines: Vec<Line>) -> String {
    fastrand::Rng::with_seed(1).shuffle(&mut lines);
    let entity =
        |[[x1, y1], [x2, y2]]: Line| format!("0\nLINE\n8\n0\n10\n{x1:.6}\n20\n{y1:.6}\n11\n{x2:.6}\n21\n{y2:.6}\n");
    format!("0\nSECTION\n2\nENTITIES\n{}0\nENDSEC\n0\nEOF\n", lines.into_iter().map(entity).collect::<String>())
}
