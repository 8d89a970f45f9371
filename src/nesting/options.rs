use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// How to nest, and for how long. The search ends at the first limit that it meets.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NestOptions {
    pub engine: Engine,
    /// `None` lets the feature matcher search for its weights.
    pub weights: Option<FeatureWeights>,
    pub time: Option<Duration>,
    /// A limit in evaluations. With no `time`, the same seed, threads and work give the same layout.
    pub work: Option<u64>,
    pub seed: u64,
    /// `None` uses all cores.
    pub threads: Option<usize>,
    /// Uses AVX2 where the processor has it. The layouts are the same either way.
    pub vector_instructions: bool,
    /// The memory for each material's no-fit tables. Past it, pairs that have none yet keep their boxes apart.
    pub most_table_bytes: usize,
    pub stop: StopSignal,
}

impl NestOptions {
    /// The time to divide among several runs: the usual one where there is no limit at all.
    pub(crate) fn time_or_usual(&self) -> Option<Duration> {
        if self.work.is_some() { self.time } else { self.time.or(Self::default().time) }
    }
}

impl Default for NestOptions {
    fn default() -> Self {
        Self {
            engine: Engine::Auto,
            weights: None,
            time: Some(Duration::from_secs(5)),
            work: None,
            seed: 1,
            threads: None,
            vector_instructions: true,
            most_table_bytes: 700 << 20,
            stop: StopSignal::default(),
        }
    }
}

/// The way of nesting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The overlap search on no-fit polygons.
    #[default]
    Auto,
    /// Greedy matching of corners.
    Features,
}

/// How the feature matcher scores a match: `area·a + left_shadow·b + bottom_shadow·c + contact²·d`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FeatureWeights {
    /// Usually 1 to 4.
    pub area: f64,
    /// Usually -1 to -4.
    pub left_shadow: f64,
    /// Usually -1 to -4.
    pub bottom_shadow: f64,
    /// Usually 1 to 4.
    pub contact: f64,
}

impl Default for FeatureWeights {
    fn default() -> Self {
        Self { area: 2.0, left_shadow: -2.0, bottom_shadow: -2.0, contact: 1.0 }
    }
}

/// Ends a run from another thread; the best layout so far is kept. Clones share the signal.
#[derive(Clone, Debug, Default)]
pub struct StopSignal(Arc<AtomicBool>);

impl StopSignal {
    pub fn stop(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn is_stopped(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
