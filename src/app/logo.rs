//! The program's mark: two interlocked brackets on a plate.

use egui::{Color32, IconData, Painter, Pos2, Rect, pos2};

const PLATE: Color32 = Color32::from_rgb(0x1f, 0x66, 0xd9);
const SPARK: Color32 = Color32::from_rgb(0xff, 0xc8, 0x3d);

/// Rounded boxes on a unit square, from the back to the front: corners, radius and colour.
const BOXES: [([f32; 4], f32, Color32); 5] = [
    ([0.0, 0.0, 1.0, 1.0], 0.22, PLATE),
    ([0.19, 0.19, 0.37, 0.81], 0.04, Color32::WHITE),
    ([0.19, 0.63, 0.56, 0.81], 0.04, Color32::WHITE),
    ([0.63, 0.19, 0.81, 0.81], 0.04, SPARK),
    ([0.44, 0.19, 0.81, 0.37], 0.04, SPARK),
];

fn boxes(square: Rect) -> impl DoubleEndedIterator<Item = (Rect, f32, Color32)> {
    BOXES.into_iter().map(move |([left, top, right, bottom], radius, colour)| {
        let rect = Rect::from_min_max(square.lerp_inside([left, top]), square.lerp_inside([right, bottom]));
        (rect, radius * square.width(), colour)
    })
}

pub(crate) fn paint(painter: &Painter, square: Rect) {
    for (rect, radius, colour) in boxes(square) {
        painter.rect_filled(rect, radius, colour);
    }
}

pub(crate) fn window_icon() -> IconData {
    const SIDE: u16 = 128;
    let square = Rect::from_min_max(Pos2::ZERO, pos2(SIDE.into(), SIDE.into()));
    let pixel = |centre: Pos2| {
        boxes(square).fold(Color32::TRANSPARENT, |below, (rect, radius, colour)| {
            let cover = (radius + 0.5 - rect.shrink(radius).distance_to_pos(centre)).clamp(0.0, 1.0);
            below.lerp_to_gamma(colour, cover)
        })
    };
    let centres = (0..SIDE * SIDE).map(|index| pos2(f32::from(index % SIDE) + 0.5, f32::from(index / SIDE) + 0.5));
    let rgba = centres.flat_map(|centre| pixel(centre).to_srgba_unmultiplied()).collect();
    IconData { rgba, width: SIDE.into(), height: SIDE.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_icon_of_the_packages_is_the_same_mark() {
        let drawn = include_str!("../../assets/icon/nestwright.svg").lines().filter(|line| line.contains("<rect"));
        let expected = boxes(Rect::from_min_max(Pos2::ZERO, pos2(100.0, 100.0))).map(|(rect, radius, colour)| {
            let (Pos2 { x, y }, width, height) = (rect.min, rect.width(), rect.height());
            let place = format!(r#"x="{x:.0}" y="{y:.0}" width="{width:.0}" height="{height:.0}""#);
            format!(r#"<rect {place} rx="{radius:.0}" fill="{}"/>"#, &colour.to_hex()[..7])
        });
        assert_eq!(drawn.map(str::trim).collect::<Vec<_>>(), expected.collect::<Vec<_>>());
    }
}
