//! STEP models, unfolded. The flat patterns of all sheet parts are laid side by side on one sketch.

mod bends;
mod curves;
mod exchange;
mod pattern;
mod products;
mod shadow;
mod sheet;
mod solid;
mod space;
mod surface;
mod volume;

use super::meetings;
use super::sketch::{Flat, Sketch, Style};
use crate::files::limits::{self, Budget};
use crate::files::{Cause, WarningKind, encoding};
use crate::geometry::{IndexedRegion, Point, Pose, Segment};
use crate::job::{Allowance, Folding, ReadingRules};
use curves::Geometry;
use exchange::Exchange;
use pattern::FlatPattern;
use products::Body;
use solid::Solid;

const GAP: f64 = 30.0;
const TICK: f64 = 5.0;
/// So many points show a model well enough to know it.
const MOST_SHOWN_POINTS: usize = 8000;

pub(super) fn is_model(bytes: &[u8]) -> bool {
    bytes.trim_ascii_start().starts_with(b"ISO-10303-21")
}

pub(super) fn read(bytes: &[u8], rules: &ReadingRules) -> Result<Sketch, Cause> {
    rules.unfolding.allowance.validate()?;
    let text = encoding::decode(bytes, None);
    let file = Exchange::of(&text)?;
    let bodies = products::bodies(&file)?;
    limits::DRAWINGS.check(bodies.len())?;
    let own_unit = rules.file_unit.map(|unit| unit.millimetres()).or(bodies.first().and_then(|body| body.unit));
    let unit = crate::job::FileUnit::ALL
        .into_iter()
        .find(|unit| (unit.millimetres() / own_unit.unwrap_or(1.0) - 1.0).abs() < 1e-6);
    let mut sketch =
        Sketch::new(unit.map_or("its own unit", |unit| unit.symbol()), own_unit.unwrap_or(1.0) * rules.scale);
    if own_unit.is_none() {
        sketch.assume_unit("mm", false);
    }
    let (mut points, mut unfolded, mut left_out) = (Budget::new(limits::STEP_POINTS), Vec::new(), Vec::new());
    for body in &bodies {
        let Some(shell) = body.shell else {
            left_out.push((body, "it is a surface, a mesh or a hollow body, and no solid sheet".to_owned()));
            continue;
        };
        let scale = rules.file_unit.map(|unit| unit.millimetres()).or(body.unit).unwrap_or(1.0) * rules.scale;
        let solid = Solid::of(&mut Geometry { file: &file, scale, points: &mut points }, shell)?;
        match pattern::of(&solid, rules.unfolding.allowance, bodies.len() > 1) {
            Ok(pattern) if bodies.len() > 1 && is_bought(&body.name, &pattern) => {
                left_out.push((body, "its name and size are those of a standard part, which is bought".to_owned()));
            }
            Ok(pattern) => unfolded.push((body, pattern, wires(&solid))),
            Err(why) => left_out.push((body, why.to_string())),
        }
    }
    let name = |body: &Body| if body.name.is_empty() { "a body".to_owned() } else { format!("\"{}\"", body.name) };
    if unfolded.is_empty() {
        let reasons = Vec::from_iter(
            left_out.iter().take(5).map(|(body, why)| format!("{} cannot be unfolded, as {why}", name(body))),
        );
        return Err(Cause::Unusable(if reasons.is_empty() {
            "the model has no solid".to_owned()
        } else {
            reasons.join("; ")
        }));
    }
    for (body, why) in left_out {
        sketch.findings.of_file(WarningKind::BodyLeftOut { name: name(body), count: body.quantity, why });
    }
    let has_bends = unfolded.iter().any(|(_, pattern, _)| !pattern.bends.is_empty());
    if has_bends && rules.unfolding.allowance == Allowance::Usual {
        sketch.findings.of_file(WarningKind::AllowanceAssumed);
    }
    let is_one_product = bodies.iter().all(|body| body.product == bodies[0].product);
    let row_width =
        1.3 * unfolded.iter().map(|(_, pattern, _)| pattern.region.bounds().grown(GAP).area()).sum::<f64>().sqrt();
    let (mut corner, mut next_row) = (Point::ZERO, 0.0_f64);
    for (body, pattern, wires) in unfolded {
        if corner.x > row_width {
            corner = Point::new(0.0, next_row);
        }
        let pattern = pattern.placed(&Pose::at(corner));
        let area = pattern.region.bounds();
        (corner.x, next_row) = (area.max.x + GAP, next_row.max(area.max.y + GAP));
        draw(&mut sketch, &pattern, rules)?;
        for (at, why) in pattern.doubts {
            sketch.findings.at(at, WarningKind::FlatInDoubt { name: name(body), why });
        }
        let folding =
            Folding { thickness: pattern.thickness, bends: pattern.bends, allowance: rules.unfolding.allowance };
        let name = if is_one_product { String::new() } else { body.name.clone() };
        sketch.flats.push(Flat { area, name, product: body.product, quantity: body.quantity, folding, wires });
    }
    Ok(sketch)
}

/// A washer or a circlip is sheet metal too. Libraries name such parts by their standard, as in `DIN 125`.
fn is_bought(name: &str, pattern: &FlatPattern) -> bool {
    const STANDARDS: [&str; 8] = ["DIN", "ISO", "ANSI", "ASME", "JIS", "UNI", "GOST", "ГОСТ"];
    let name = name.to_uppercase();
    let names_a_standard = name.split(|letter: char| !letter.is_alphabetic()).any(|word| STANDARDS.contains(&word));
    names_a_standard && pattern.bends.is_empty() && pattern.region.bounds().longer_side() < 60.0
}

fn draw(sketch: &mut Sketch, pattern: &FlatPattern, rules: &ReadingRules) -> Result<(), Cause> {
    let mut add = |layer: &str, segments: Vec<Segment>| {
        let style = sketch.style_number(Style {
            layer: layer.to_owned(),
            colour: "black".to_owned(),
            line_type: "Continuous".to_owned(),
            ..Style::default()
        });
        sketch.add(style, segments, true)
    };
    for contour in pattern.region.contours() {
        add("Cut", contour.segments.clone())?;
    }
    let metal = IndexedRegion::new(&pattern.region);
    for bend in &pattern.bends {
        let pieces = meetings::pieces_within(&Segment::line(bend.ends[0], bend.ends[1]), &metal);
        for piece in &pieces {
            add(if bend.is_up { "Bend up" } else { "Bend down" }, vec![*piece])?;
        }
        if let (true, Some(first), Some(last)) = (rules.unfolding.has_ticks, pieces.first(), pieces.last()) {
            for end in [*first, last.reversed()] {
                add("Etch", vec![end.between(0.0, (TICK / end.length()).min(0.3))])?;
            }
        }
    }
    Ok(())
}

/// The edges of a solid, thinned, and scaled into a ball of radius 1.
fn wires(solid: &Solid) -> Vec<Vec<[f32; 3]>> {
    let all = || solid.edges.iter().flat_map(|edge| &edge.points);
    let middle = |axis: fn(&space::Vector) -> f64| {
        f64::midpoint(all().map(axis).fold(f64::MAX, f64::min), all().map(axis).fold(f64::MIN, f64::max))
    };
    let centre = space::Vector::new(middle(|point| point.x), middle(|point| point.y), middle(|point| point.z));
    let reach = all().map(|point| point.distance(centre)).fold(1e-9, f64::max);
    let (mut wires, thinning) = (Vec::new(), all().count() / MOST_SHOWN_POINTS + 1);
    for edge in solid.edges.iter().step_by(solid.edges.len() / MOST_SHOWN_POINTS + 1) {
        let stride = thinning.min(edge.points.len() / 6).max(1);
        let points = edge.points.iter().step_by(stride).chain(edge.points.last());
        wires.push(
            points
                .map(|&point| (point - centre) * reach.recip())
                .map(|point| [point.x as f32, point.y as f32, point.z as f32])
                .collect(),
        );
    }
    wires
}
