use crate::nesting::FeatureWeights;
use fastrand::Rng;

/// All that decides one pass of the matcher. No one setting wins on every job, so passes try many.
#[derive(Clone, Copy, Debug)]
pub(in crate::nesting) struct Tuning {
    pub weights: FeatureWeights,
    /// Counts against a match for how far it reaches along X, times the part's size.
    pub reach_weight: f64,
    /// How many corners of the stock compete for the next part.
    pub targets: usize,
    /// Parts whose areas differ by about this factor take turns, the large ones first. Infinite for none.
    pub size_ratio: f64,
    /// As a share of the part's area score. Worse matches wait until no better one is left on the plate.
    pub least_score: f64,
}

impl Tuning {
    pub(in crate::nesting) fn plain(weights: Option<FeatureWeights>) -> Self {
        Self {
            weights: weights.unwrap_or_default(),
            reach_weight: 1.0,
            targets: 1,
            size_ratio: f64::INFINITY,
            least_score: f64::NEG_INFINITY,
        }
    }

    /// Weights that the user fixed are kept.
    pub(in crate::nesting) fn random(weights: Option<FeatureWeights>, rng: &mut Rng) -> Self {
        let mut weight = || 1.0 + 3.0 * rng.f64();
        let drawn =
            FeatureWeights { area: weight(), left_shadow: -weight(), bottom_shadow: -weight(), contact: weight() };
        Self {
            weights: weights.unwrap_or(drawn),
            reach_weight: 5.0 * rng.f64(),
            targets: rng.usize(1..=4),
            size_ratio: if rng.u8(0..4) == 0 { f64::INFINITY } else { 1.2 + 4.0 * rng.f64() },
            least_score: if rng.u8(0..4) == 0 { -2.0 * rng.f64() } else { f64::NEG_INFINITY },
        }
    }
}
