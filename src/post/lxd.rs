//! A plan as a drawing for CypCut. Each cut is an open polyline with its leads, its kerf and its tabs' gaps in it.
//!
//! The facts about the format are from the notes of the shop Trafcom.

use super::move_writer::trimmed;
use super::names::Checksum;
use super::page::{Page, PartLines};
use crate::cutting::{Cut, CutKind, MoveRounder, PlateResult};
use crate::geometry::{Bounds, Point, Segment};
use crate::job::{Job, Plate};

pub(super) const DECLARATION: &str = r#"<?xml version="1.0" encoding="utf-8"?>"#;
const FIRST_HANDLE: usize = 1001;
const MOST_DIGITS: usize = 9;

/// All but the declaration and the opening comments. `channels` are those of the cuts and of the marks.
pub(super) fn write(page: &mut Page, job: &Job, plate: &Plate, plan: &PlateResult, channels: [u8; 2]) -> PartLines {
    let rounder = MoveRounder::new(job, plate);
    open_document(page, plate.shape.bounds().moved(-rounder.origin), plan);
    let (mut lines, mut handle) = (PartLines::default(), FIRST_HANDLE);
    let mut write_cut = |page: &mut Page, cut: &Cut| {
        polyline(page, &rounder, cut, handle, channels[usize::from(cut.kind.is_etched())]);
        handle += 1;
    };
    for (part, number) in plan.parts.iter().zip(plan.already_cut.len() + 1..) {
        let (first_line, mut cut_lines) = (page.next_line(), Vec::new());
        let drawing = plate.parts.get(part.part).and_then(|part| job.drawings.get(part.drawing));
        page.comment("PART", &format!("{number} {}", drawing.map_or("", |drawing| &drawing.name)));
        for cut in &part.cuts {
            if cut.kind == CutKind::Group {
                cut_lines.push(page.next_line());
            }
            write_cut(page, cut);
        }
        lines.parts.push((first_line, cut_lines));
    }
    lines.end = page.next_line();
    for cut in &plan.cut_offs {
        write_cut(page, cut);
    }
    for line in ["</Entities>", "<NestParts/>", "<NestPlates/>", "<NestGroups/>", "<NestResults/>", "</LXDDocument>"] {
        page.line(line);
    }
    lines
}

fn open_document(page: &mut Page, bounds: Bounds, plan: &PlateResult) {
    let seed = FIRST_HANDLE + plan.cuts().count();
    let code = Checksum::of(&Vec::from_iter(plan.cuts().map(|(_, cut)| cut.pierce())));
    page.line("<LXDDocument>");
    page.line(&format!(
        r#"<DocHeader DefaultChannel="1" HandleSeed="{seed}" ID="{{{code:08X}-0000-4000-8000-{seed:012X}}}">"#
    ));
    page.line(&format!("<ExtMin {}/>", place(bounds.min)));
    page.line(&format!("<ExtMax {}/>", place(bounds.max)));
    for line in ["<InsertBase/>", "<HomeRef/>", "</DocHeader>", "<Technical>", "<Channels>"] {
        page.line(line);
    }
    // An empty channel leaves the machine's own parameters.
    for port in 1..=15 {
        page.line(&format!(r#"<Channel ChannelPort="{port}"/>"#));
    }
    for line in [
        "</Channels>",
        "</Technical>",
        "<Viewports>",
        "<VPort/>",
        "</Viewports>",
        "<TextStyles/>",
        "<Layers/>",
        "<Blocks/>",
        "<Entities>",
    ] {
        page.line(line);
    }
}

fn polyline(page: &mut Page, rounder: &MoveRounder, cut: &Cut, handle: usize, channel: u8) {
    let mut at = rounder.point(cut.pierce());
    let segments = Vec::from_iter(cut.moves.iter().flat_map(|each| rounder.moves(&mut at, &each.segment)));
    if segments.is_empty() {
        return;
    }
    let count = segments.len() + 1;
    page.line(&format!(r#"<LwPolyline Handle="{handle}" ChannelPort="{channel}" LayerName="0" PointCount="{count}">"#));
    for segment in &segments {
        page.line(&match segment {
            Segment::Arc(arc) => {
                format!(r#"<Point {} Bulge="{}"/>"#, place(arc.start), number((arc.sweep / 4.0).tan()))
            }
            Segment::Line(line) => format!("<Point {}/>", place(line.start)),
        });
    }
    page.line(&format!("<Point {}/>", place(at)));
    page.line("</LwPolyline>");
}

fn place(point: Point) -> String {
    format!(r#"X="{}" Y="{}""#, number(point.x), number(point.y))
}

/// As CypCut spells them: with no zero before the point.
fn number(value: f64) -> String {
    let whole_digits = format!("{:.0}", value.abs().trunc()).len();
    let text = trimmed(value, MOST_DIGITS.saturating_sub(whole_digits).max(1));
    if value.abs() < 1.0 { text.replacen("0.", ".", 1) } else { text }
}
