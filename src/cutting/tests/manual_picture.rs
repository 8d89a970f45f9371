//! The manual's picture of the leads. `UPDATE_PICTURES=1 cargo test manual_picture` draws it again.

use super::*;
use crate::cutting::picture::{LeadPicture, Subject};

const WIDTH: f64 = 150.0;
const HEIGHT: f64 = 120.0;
const CAPTION: f64 = 26.0;
const COLUMNS: usize = 6;

#[test]
fn the_manual_shows_the_leads_as_they_are_cut() {
    let cells: String =
        subjects().iter().enumerate().map(|(index, (caption, picture))| cell(index, caption, picture)).collect();
    let (width, height) = ((WIDTH + 6.0) * COLUMNS as f64, (HEIGHT + CAPTION) * 2.0);
    let svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" font-family=\"sans-serif\" \
         font-size=\"12\" text-anchor=\"middle\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{cells}</svg>\n"
    );
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/leads.svg");
    if std::env::var_os("UPDATE_PICTURES").is_some() {
        std::fs::write(&path, &svg).unwrap();
    }
    assert!(std::fs::read_to_string(path).unwrap().lines().eq(svg.lines()), "docs/leads.svg is out of date");
}

fn subjects() -> Vec<(String, LeadPicture)> {
    let picture = |subject, change: &dyn Fn(&mut CuttingParameters)| {
        let mut parameters = CuttingParameters::default();
        change(&mut parameters);
        LeadPicture::of(&parameters, subject).unwrap()
    };
    let (outside, round) = (Subject::Leads(ContourType::External), Subject::Leads(ContourType::ArcCircle));
    let mut all = Vec::new();
    for lead in LeadIn::KINDS {
        let subject = if matches!(lead, LeadIn::CleanHole { .. }) { round } else { outside };
        all.push((
            format!("In: {}", lead.label()),
            picture(subject, &|set| (set.external.lead_in, set.arc_circle.lead_in) = (lead, lead)),
        ));
    }
    for lead in &LeadOut::KINDS[1..] {
        let lead_in = LeadIn::Line { length: 3.175, angle_degrees: 135.0 };
        let change = |set: &mut CuttingParameters| (set.external.lead_in, set.external.lead_out) = (lead_in, *lead);
        all.push((format!("Out: {}", lead.label()), picture(outside, &change)));
    }
    all.push(("Overcut".into(), picture(outside, &|set| set.external.overcut = 1.5)));
    all.extend(
        TabKind::KINDS[..2]
            .iter()
            .map(|&kind| (format!("Tab: {}", kind.label()), picture(Subject::Tab, &|set| set.tab.kind = kind))),
    );
    all
}

fn cell(index: usize, caption: &str, picture: &LeadPicture) -> String {
    let scale = (WIDTH / picture.view.width()).min(HEIGHT / picture.view.height());
    let shown = |point: Point| {
        let from_centre = (point - picture.view.centre()) * scale;
        // The odd nudge keeps round values off the edge between two printed ones.
        (WIDTH / 2.0 + from_centre.x + 0.0137, HEIGHT / 2.0 - from_centre.y + 0.0137)
    };
    let points = |contour: &Contour| {
        let pairs = contour.flattened(0.2 / scale).into_iter().map(shown).map(|(x, y)| format!("{x:.1},{y:.1}"));
        pairs.collect::<Vec<_>>().join(" ")
    };
    let (inside, outside) = if picture.is_hole { ("#f6f7f9", "#c5d0dc") } else { ("#c5d0dc", "#f6f7f9") };
    let (x, y) = (3.0 + (WIDTH + 6.0) * (index % COLUMNS) as f64, 3.0 + (HEIGHT + CAPTION) * (index / COLUMNS) as f64);
    let mut svg = format!(
        "<svg x=\"{x}\" y=\"{y}\" width=\"{WIDTH}\" height=\"{HEIGHT}\"><rect width=\"100%\" height=\"100%\" fill=\"{outside}\"/>\n"
    );
    svg += &format!("<polygon points=\"{}\" fill=\"{inside}\"/>\n", points(&picture.edge));
    for cut in &picture.cuts {
        for each in &cut.moves {
            let colour = match each.kind {
                _ if cut.kind.is_etched() => "#8a4fbf",
                MoveKind::LeadIn => "#1a8a4a",
                MoveKind::LeadOut | MoveKind::Overcut => "#d2691e",
                _ => "#24303d",
            };
            let path = points(&Contour::new(vec![each.segment.between(0.0, 0.9999)]));
            svg += &format!("<polyline points=\"{path}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"2\"/>\n");
        }
        if !cut.kind.is_etched() {
            let (x, y) = shown(cut.pierce());
            svg += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4\" fill=\"#1a8a4a\"/>\n");
        }
    }
    svg + &format!("</svg><text x=\"{}\" y=\"{}\">{caption}</text>\n", x + WIDTH / 2.0, y + HEIGHT + 15.0)
}
