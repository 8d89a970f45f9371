//! The volume of a solid, from its faces alone, to hold a flat pattern against.

use super::solid::Solid;
use super::space::{Vector, area_vector};
use super::surface::Surface;

/// A third of what flows out through the faces, in a field that points away from one corner.
pub(super) fn of(solid: &Solid) -> f64 {
    let Some(corner) = solid.edges.first().map(|edge| edge.points[0]) else { return 0.0 };
    let mut flow = 0.0;
    for face in &solid.faces {
        let rings = Vec::from_iter(face.loops.iter().map(|edges| solid.ring(edges)));
        let across = rings.iter().fold(Vector::default(), |sum, ring| sum + area_vector(ring));
        flow += match face.surface {
            Some(Surface::Plane(frame)) => (frame.origin - corner).dot(across),
            Some(Surface::Cylinder { frame, radius, is_convex, .. }) => {
                (frame.origin - corner).dot(across) + face.area * if is_convex { radius } else { -radius }
            }
            None => flow_through_film(bridged(rings), corner),
        };
    }
    (flow / 3.0).abs()
}

/// One ring, which goes over to each of the others and back.
fn bridged(rings: Vec<Vec<Vector>>) -> Vec<Vector> {
    let mut whole: Vec<Vector> = Vec::new();
    for mut ring in rings {
        let Some(&from) = whole.first() else {
            whole = ring;
            continue;
        };
        let nearest =
            (0..ring.len()).min_by(|&a, &b| ring[a].distance(from).total_cmp(&ring[b].distance(from))).unwrap_or(0);
        ring.rotate_left(nearest);
        ring.extend([ring[0], from]);
        whole.append(&mut ring);
    }
    whole
}

/// Other faces are narrow walls, and lie near the film that spans their edge. It is made by cutting off corners,
/// those with the shortest cut first.
fn flow_through_film(mut ring: Vec<Vector>, corner: Vector) -> f64 {
    let (mut flow, mut longest_cut) = (0.0, 0.05_f64);
    while ring.len() >= 3 && longest_cut.is_finite() {
        let mut kept: Vec<Vector> = Vec::new();
        for point in ring {
            while let [.., before, tip] = kept[..]
                && before.distance(point) <= longest_cut
            {
                flow += (before - corner).dot((tip - before).cross(point - before)) / 2.0;
                kept.pop();
            }
            kept.push(point);
        }
        // The corners at the two ends have their turn in the next round.
        let half = kept.len() / 2;
        kept.rotate_left(half);
        (ring, longest_cut) = (kept, longest_cut * 1.2);
    }
    flow
}
