use super::*;
use crate::job::{Job, Units};
use std::f64::consts::PI;

fn shape(kind: ShapeKind, sizes: &[(&str, f64)]) -> Shape {
    let mut shape = Shape::new(kind);
    for (key, value) in sizes.iter() {
        shape.set_size(key, *value).unwrap();
    }
    shape
}

#[test]
fn each_kind_has_the_area_of_its_formula() {
    let corner = 1.0 - PI / 4.0;
    let cases = [
        (
            shape(ShapeKind::Rectangle, &[("radius", 10.0), ("hole", 8.0), ("columns", 3.0)]),
            6,
            24e3 - 400.0 * corner - 96.0 * PI,
        ),
        (shape(ShapeKind::Rectangle, &[("radius", 60.0)]), 0, 80.0 * 120.0 + 3600.0 * PI),
        (shape(ShapeKind::Disc, &[]), 0, 1e4 * PI),
        (shape(ShapeKind::Ring, &[]), 1, 7500.0 * PI),
        (shape(ShapeKind::Flange, &[]), 9, (7500.0 - 8.0 * 49.0) * PI),
        (shape(ShapeKind::Gusset, &[("clip", 10.0), ("tip", 20.0)]), 0, 24e3 - 50.0 - 9000.0),
        (shape(ShapeKind::L, &[("radius", 10.0)]), 0, 24e3 - 160.0 * 80.0 + 100.0 * corner),
        (shape(ShapeKind::Trapezoid, &[("shift", -90.0)]), 0, 160.0 * 120.0),
    ];
    for (shape, holes, area) in cases {
        let region = shape.region().unwrap();
        assert!(region.holes.len() == holes && (region.area() - area).abs() < 1e-6, "{shape:?}: {}", region.area());
        assert!(region.bounds().min.length() < 1e-9);
    }
}

#[test]
fn any_sizes_give_a_sound_part_or_a_reason() {
    let (mut rng, mut made) = (fastrand::Rng::with_seed(1), 0);
    for round in 0..2000 {
        let mut shape = Shape::new(ShapeKind::ALL[round % ShapeKind::ALL.len()]);
        for size in shape.kind.sizes() {
            let odd = [0.0, -1.0, f64::NAN, 1.0, 40.0, 60.0, 120.0, 200.0, size.usual * 2.0 * rng.f64()];
            shape.set_size(size.key, odd.get(rng.usize(..25)).copied().unwrap_or(size.usual)).unwrap();
        }
        let Ok(drawing) = shape.drawing(Units::Millimetres) else { continue };
        let region = &drawing.region;
        assert!(region.area() > 0.0 && region.contours().all(|contour| contour.is_closed()), "{shape:?}");
        Job { drawings: vec![drawing], ..Job::default() }.validate().unwrap();
        made += 1;
    }
    assert!((500..2000).contains(&made), "{made}");
}

#[test]
fn holes_that_do_not_fit_are_refused() {
    for (sizes, reason) in
        [(("bolt-circle", 190.0), "edge"), (("holes", 40.0), "each other"), (("bore", 150.0), "each other")]
    {
        assert!(shape(ShapeKind::Flange, &[sizes]).region().unwrap_err().0.contains(reason), "{sizes:?}");
    }
}
