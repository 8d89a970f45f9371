//! One plate as an SVG at true size. Each kind of line is a group with an id, which editors show as a layer.

use super::frame::{Frame, quarter_turns};
use super::labels::Labels;
use crate::cutting::{CutKind, HeatMap, MoveKind, PlateResult};
use crate::geometry::{Contour, Point, Pose, Segment};
use crate::job::{Drawing, Job, Labeller, Plate};

/// With a `plan`, its heat, leads, pierces and rapids are drawn too.
pub(super) fn plate(job: &Job, plate: &Plate, labels: &Labels, plan: Option<&PlateResult>) -> String {
    let bounds = plate.shape.bounds();
    // Fine enough to measure by, and still seen when the whole plate is in view.
    let pen = (bounds.shorter_side() / 2500.0).max(0.05);
    let mut picture = Picture { frame: Frame::of(job, plate), pen, body: String::new() };
    picture.add_plate(plate);
    picture.add_parts(job, plate);
    picture.add_labels(job, plate, labels);
    if let Some(plan) = plan {
        picture.add_heat(&plan.heat_map(job, plate));
        picture.add_plan(plan);
    }
    let (width, height) = (picture.length(bounds.width()), picture.length(bounds.height()));
    let (corner, unit) = (picture.point(Point::new(bounds.min.x, bounds.max.y)), job.units.symbol());
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{width}{unit}" height="{height}{unit}" viewBox="{corner} {width} {height}" fill-rule="evenodd" stroke-width="{}" stroke-linejoin="round">
<title>{}</title>
{}</svg>
"#,
        picture.length(pen),
        escaped(&job.name),
        picture.body,
    )
}

struct Picture {
    frame: Frame,
    /// The width of a line, in millimetres.
    pen: f64,
    body: String,
}

impl Picture {
    fn add_plate(&mut self, plate: &Plate) {
        self.add_group("plate", r##"fill="#f4f5f7" stroke="#6b7280""##, [self.path(plate.shape.contours())]);
        let clamps = plate.clamps.iter().map(|zone| self.path([&Contour::rectangle(*zone)]));
        self.add_group("clamps", r##"fill="#fde0c2" stroke="#c2700e""##, clamps.collect::<Vec<_>>());
        self.add_lines("cut-offs", "#111827", None, plate.cut_offs.iter().cloned());
    }

    fn add_parts(&mut self, job: &Job, plate: &Plate) {
        let parts = plate.parts.iter().map(|part| {
            let drawing = &job.drawings[part.drawing];
            let outline = self.path_data(drawing.region.placed(&part.pose).contours());
            format!(r#"<path d="{outline}"><title>{}</title></path>"#, escaped(&drawing.name))
        });
        self.add_group("cut", r##"fill="#cfe0f3" stroke="#111827""##, parts.collect::<Vec<_>>());
        let placed = |lines_of: for<'a> fn(&'a Drawing, &Pose) -> &'a [Contour]| {
            let parts = plate.parts.iter();
            parts.flat_map(move |part| {
                lines_of(&job.drawings[part.drawing], &part.pose).iter().map(|line| line.placed(&part.pose))
            })
        };
        let labels = Labeller::new(job).strokes(plate).into_iter().flatten();
        self.add_lines("etch", "#15803d", None, placed(|drawing, pose| drawing.marks_at(pose)).chain(labels));
        self.add_lines("slit", "#111827", None, placed(|drawing, _| &drawing.slits));
        self.add_lines("bend", "#0e7490", Some([10.0, 5.0]), placed(|drawing, _| &drawing.guides));
    }

    fn add_labels(&mut self, job: &Job, plate: &Plate, labels: &Labels) {
        // A name would be written over an etched label.
        let etched = job.labels(plate);
        let is_bare = |index: &usize| etched.get(*index).is_none_or(|each| each.label.is_none());
        let texts = (0..plate.parts.len()).filter(is_bare).map(|index| {
            let part = &plate.parts[index];
            let name = &job.drawings[part.drawing].name;
            let (middle, height) = labels.fit(part, name);
            let at = self.point(middle - Point::new(0.0, 0.35 * height));
            // Scaled down from a usual size, as viewers draw letters of a tiny size badly or not at all.
            format!(
                r#"<text transform="translate({at}) scale({})">{}</text>"#,
                self.length(height / 16.0),
                escaped(name)
            )
        });
        let style = r##"fill="#374151" font-family="sans-serif" font-size="16" text-anchor="middle""##;
        self.add_group("labels", style, texts.collect::<Vec<_>>());
    }

    /// Only where it gathers, as the heat of single cuts would hide the parts.
    fn add_heat(&mut self, map: &HeatMap) {
        let hot = map.peaks.iter().enumerate().filter(|(_, heat)| **heat >= HeatMap::HOTTEST_SHOWN / 2.0);
        let cells = hot.map(|(index, &heat)| {
            let [red, green, blue, opacity] = HeatMap::colour(heat);
            let cell = self.path_data([&Contour::rectangle(map.cell_bounds(index))]);
            let opacity = f32::from(opacity) / 400.0;
            format!(r##"<path d="{cell}" fill="#{red:02x}{green:02x}{blue:02x}" fill-opacity="{opacity:.2}"/>"##)
        });
        self.add_group("heat", r#"stroke="none""#, cells.collect::<Vec<_>>());
    }

    fn add_plan(&mut self, plan: &PlateResult) {
        self.pen *= 2.0;
        let cuts = || plan.cuts().map(|(_, cut)| cut);
        let rapids = |head_up: bool| {
            let rapids = cuts().map(|cut| &cut.rapid).filter(move |rapid| rapid.head_up == head_up);
            rapids.map(|rapid| Contour::polyline(rapid.waypoints.iter().copied()))
        };
        self.add_lines("rapids-head-down", "#2563eb", Some([2.0, 3.0]), rapids(false));
        self.add_lines("rapids-head-up", "#ea580c", Some([14.0, 6.0]), rapids(true));
        let leads = cuts().flat_map(|cut| {
            let is_lead = |kind| {
                matches!(kind, MoveKind::LeadIn | MoveKind::LeadOut | MoveKind::CornerLoop)
                    || cut.kind == CutKind::Score
            };
            cut.moves.iter().filter(move |each| is_lead(each.kind)).map(|each| Contour::new(vec![each.segment]))
        });
        let shared = cuts().flat_map(|cut| &cut.moves).filter(|each| each.kind == MoveKind::Shared);
        let shared: Vec<Contour> = shared.map(|each| Contour::new(vec![each.segment])).collect();
        if !shared.is_empty() {
            self.add_lines("shared", "#9333ea", None, shared.into_iter());
        }
        let in_scrap = plan.scrap_lines();
        if !in_scrap.is_empty() {
            self.add_lines("scrap-cuts", "#92400e", None, in_scrap.into_iter());
        }
        self.add_lines("leads", "#dc2626", None, leads);
        let pierces = cuts().filter(|cut| !cut.kind.is_etched() && !cut.starts_in_kerf && !cut.is_pre_pierced);
        let dots = pierces.map(|cut| self.path([&Contour::circle(cut.pierce(), self.pen)]));
        self.add_group("pierces", r##"fill="#dc2626""##, dots.collect::<Vec<_>>());
    }

    /// The `dashes` are in pen widths.
    fn add_lines(&mut self, id: &str, colour: &str, dashes: Option<[f64; 2]>, lines: impl Iterator<Item = Contour>) {
        let dashes = dashes.map(|dashes| dashes.map(|pens| self.length(pens * self.pen)).join(" "));
        let (width, dashes) = (self.length(self.pen), dashes.as_deref().unwrap_or("none"));
        let style = format!(r#"fill="none" stroke="{colour}" stroke-width="{width}" stroke-dasharray="{dashes}""#);
        let paths: Vec<String> =
            lines.filter(|line| !line.segments.is_empty()).map(|line| self.path([&line])).collect();
        self.add_group(id, &style, paths);
    }

    fn add_group(&mut self, id: &str, style: &str, elements: impl AsRef<[String]>) {
        if !elements.as_ref().is_empty() {
            self.body += &format!("<g id=\"{id}\" {style}>\n{}\n</g>\n", elements.as_ref().join("\n"));
        }
    }

    fn path<'a>(&self, contours: impl IntoIterator<Item = &'a Contour>) -> String {
        format!(r#"<path d="{}"/>"#, self.path_data(contours))
    }

    fn path_data<'a>(&self, contours: impl IntoIterator<Item = &'a Contour>) -> String {
        let mut data = String::new();
        for contour in contours {
            data += &format!("M{}", self.point(contour.point_along(0.0)));
            for piece in contour.segments.iter().flat_map(quarter_turns) {
                let end = self.point(piece.end());
                data += &match piece {
                    Segment::Line(_) => format!("L{end}"),
                    Segment::Arc(arc) => {
                        format!("A{0} {0} 0 0 {1} {end}", self.length(arc.radius()), u8::from(arc.sweep < 0.0))
                    }
                };
            }
            if contour.is_closed() {
                data.push('Z');
            }
        }
        data
    }

    fn length(&self, millimetres: f64) -> String {
        self.frame.units.format_length(millimetres)
    }

    /// SVG's Y runs down.
    fn point(&self, point: Point) -> String {
        let point = point - self.frame.origin;
        format!("{} {}", self.length(point.x), self.length(-point.y))
    }
}

fn escaped(text: &str) -> String {
    super::one_line(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
