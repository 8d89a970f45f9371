//! Joins strokes that touch into one, by going back over what is drawn already.

use super::{Point, SAME_POINT, Segment};

/// One line for each set of strokes that hang together, with little drawn twice.
pub(super) fn chained(strokes: &[Vec<Point>]) -> Vec<Vec<Point>> {
    let mut rest: Vec<Vec<Point>> = strokes.iter().filter(|stroke| length(stroke) > 0.0).cloned().collect();
    let mut lines: Vec<Vec<Point>> = Vec::new();
    while let Some(mut line) = (!rest.is_empty()).then(|| rest.remove(0)) {
        loop {
            let joins = rest.iter().enumerate().filter_map(|(index, stroke)| Some((index, joined(&line, stroke)?)));
            let drawn_twice = |(index, join): &(usize, Vec<Point>)| length(join) - length(&rest[*index]);
            let Some((index, join)) = joins.min_by(|a, b| drawn_twice(a).total_cmp(&drawn_twice(b))) else { break };
            rest.remove(index);
            line = join;
        }
        lines.push(line);
    }
    lines
}

/// The shortest line that covers both, if they touch.
fn joined(one: &[Point], other: &[Point]) -> Option<Vec<Point>> {
    let ways = |line: &[Point]| [line.to_vec(), line.iter().rev().copied().collect()];
    let mut joins = Vec::new();
    for first in ways(one) {
        for second in ways(other) {
            let Some((on_first, on_second, at)) = last_touch(&first, &second) else { continue };
            let (back, to_start) = (first[on_first + 1..].iter().rev(), second[..=on_second].iter().rev());
            let mut line: Vec<Point> =
                first.iter().chain(back).chain([&at]).chain(to_start).chain(&second).copied().collect();
            line.dedup_by(|a, b| a.distance(*b) < SAME_POINT);
            joins.push(line);
        }
    }
    joins.into_iter().min_by(|a, b| length(a).total_cmp(&length(b)))
}

/// The last piece of `first` that meets `second`, the first piece of `second` that meets it, and where.
fn last_touch(first: &[Point], second: &[Point]) -> Option<(usize, usize, Point)> {
    first.windows(2).enumerate().rev().find_map(|(on_first, one)| {
        second.windows(2).enumerate().find_map(|(on_second, other)| {
            let (gap, at) = Segment::line(one[0], one[1]).gap_to(&Segment::line(other[0], other[1]));
            (gap < SAME_POINT).then_some((on_first, on_second, at))
        })
    })
}

fn length(line: &[Point]) -> f64 {
    line.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

#[cfg(test)]
mod tests {
    use crate::geometry::{Contour, Point, font};

    #[test]
    fn a_chained_letter_covers_its_strokes_and_nothing_else() {
        let covers = |lines: &[Vec<Point>], others: &[Vec<Point>]| {
            let lines: Vec<Contour> = lines.iter().map(|line| Contour::polyline(line.iter().copied())).collect();
            let pieces = others.iter().flat_map(|line| line.windows(2));
            let mut points = pieces.flat_map(|pair| [0.0, 0.3, 0.7, 1.0].map(|share| pair[0].lerp(pair[1], share)));
            points.all(|point| lines.iter().any(|line| line.distance_to(point) < 1e-5))
        };
        for letter in ('!'..='~').chain('À'..='ÿ').chain('А'..='я') {
            let glyph = font::glyph(letter).unwrap();
            assert!(covers(glyph.chained(), &glyph.strokes) && covers(&glyph.strokes, glyph.chained()), "{letter}");
        }
        for letter in "ABEFHKTXefhkmtx48".chars() {
            assert_eq!(font::glyph(letter).unwrap().chained().len(), 1, "{letter}");
        }
    }
}
