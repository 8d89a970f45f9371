use super::{drawing, nested, options, polygon, tight_job};
use crate::geometry::{Contour, Point, Pose, Region};
use crate::job::{Job, Rotation, Stock, StockShape};
use crate::nesting::{Engine, FeatureWeights, NestOptions};
use std::f64::consts::PI;

fn matcher(weights: Option<FeatureWeights>) -> NestOptions {
    NestOptions { engine: Engine::Features, weights, ..options(300_000) }
}

/// A square cut into four, each piece drawn at an odd angle.
fn jigsaw() -> Job {
    let pieces: [&[(i32, i32)]; 4] = [
        &[(0, 0), (55, 0), (42, 47), (0, 63)],
        &[(55, 0), (100, 0), (100, 38), (42, 47)],
        &[(100, 38), (100, 100), (61, 100), (42, 47)],
        &[(0, 63), (42, 47), (61, 100), (0, 100)],
    ];
    let turned = |(corners, rotation_degrees): (&[(i32, i32)], f64)| {
        drawing(polygon(corners).placed(&Pose { rotation_degrees, ..Pose::default() }), 1, Rotation::Any)
    };
    tight_job(
        pieces.into_iter().zip([13.7, 101.3, 222.2, 309.1]).map(turned).collect(),
        vec![Stock::rectangle(100.0, 100.0)],
    )
}

#[test]
fn a_jigsaw_at_odd_angles_is_put_together() {
    assert_eq!(nested(&jigsaw(), &matcher(None)).plates.len(), 1);
}

#[test]
fn auto_takes_the_matchers_layout_when_that_is_better() {
    assert_eq!(nested(&jigsaw(), &options(3_000_000)).plates.len(), 1);
}

#[test]
fn stars_fit_by_their_hulls_and_the_weights_matter() {
    let tips =
        (0..10).map(|index| Point::from_angle(f64::from(index) * PI / 5.0) * if index % 2 == 0 { 40.0 } else { 17.0 });
    let star = drawing(Region::solid(Contour::polygon(tips)), 12, Rotation::Any);
    let job = tight_job(vec![star], vec![Stock::new(StockShape::Coil { height: 200.0 })]);
    let boxes = nested(&job, &NestOptions { time: Some(std::time::Duration::ZERO), ..matcher(None) });
    let usual = nested(&job, &matcher(Some(FeatureWeights::default())));
    assert!(usual.utilisation.of_stock > boxes.utilisation.of_stock + 0.05);
    let other = FeatureWeights { left_shadow: -0.1, contact: 30.0, ..FeatureWeights::default() };
    assert_ne!(nested(&job, &matcher(Some(other))).plates, usual.plates);
}
