use super::page::PageItem;
use super::*;
use crate::files::export::tests::job_of;
use crate::post::{plan_plates, program_name};

fn figures(job: &Job) -> Figures {
    Figures::new(job, &plan_plates(job).unwrap())
}

/// The texts of each page, which must all lie on the paper.
fn texts(job: &Job) -> Vec<Vec<String>> {
    let paper = Bounds { min: Point::ZERO, max: A4 };
    let text = |item: PageItem| match item {
        PageItem::Text { text, at, .. } => Some(text).inspect(|text| assert!(paper.contains(at), "{text}")),
        PageItem::Shape { .. } | PageItem::Image { .. } => None,
    };
    Report::new(job, &figures(job))
        .pages()
        .into_iter()
        .map(|page| page.items.into_iter().filter_map(text).collect())
        .collect()
}

#[track_caller]
fn assert_shows(page: &[String], wanted: &[&str]) {
    for text in wanted {
        assert!(page.iter().any(|shown| shown == text), "no \"{text}\" in {page:?}");
    }
}

#[test]
fn the_summary_counts_the_remnants_that_are_freed_and_those_that_could_be() {
    let mut job = job_of(3);
    let freed = crate::job::counted(job.add_offered_cut_offs([0]), "remnant");
    let pages = texts(&job);
    let line = pages[0].iter().find(|text| text.starts_with(&format!("Cut-offs free {freed} on 1 plate"))).unwrap();
    assert!(line.contains("for want of a cut-off") && line.contains("on 2 plates"), "{line}");
}

#[test]
fn identical_plates_show_once_with_a_count() {
    let mut job = job_of(4);
    job.plates[1].parts.reverse();
    job.plates[3].parts.pop();
    let pages = texts(&job);
    assert_eq!(pages.len(), 3);
    let programs = format!("{} to {}", program_name(&job, 0), program_name(&job, 2));
    assert_shows(&pages[1], &["Layout 1 of 2, for 3 plates", &programs, "1", "2", "tongue", "× 2"]);
    assert_shows(&pages[2], &["Layout 2 of 2, for 1 plate", &program_name(&job, 3)]);
}

#[test]
fn the_summary_has_the_material_weight_cost_and_what_is_missing() {
    let mut job = job_of(2);
    (job.prices.currency, job.stock[0].cost, job.drawings[1].quantity) = ("EUR".into(), Some(40.0), 5);
    let wanted =
        ["Steel, 2 mm", "15.7 kg", "6 of 9", "Not nested: 3 parts.", "80.00 EUR", "Cost, without machine time"];
    assert_shows(&texts(&job)[0], &wanted);
}

#[test]
fn a_long_table_runs_on_with_its_header() {
    let mut job = job_of(1);
    let spare = |number| crate::job::Drawing { name: format!("spare {number}"), ..job.drawings[1].clone() };
    job.drawings.extend((0..30).map(spare).collect::<Vec<_>>());
    let pages = texts(&job);
    assert_shows(&pages[pages.len() - 2], &["Required", "spare 29"]);
    assert_eq!(pages.concat().iter().filter(|text| text.starts_with("spare")).count(), 30);
}

#[test]
fn the_file_has_its_pages_and_embeds_its_font() {
    let mut job = job_of(2);
    job.drawings[0].name = "Фланец 板 ".repeat(200);
    let (figures, mut fonts) = (figures(&job), fonts::Fonts::new(fontdb::Database::new()));
    let bytes = render::document("Order".into(), A4, &Report::new(&job, &figures).pages(), &mut fonts).unwrap();
    let text = String::from_utf8_lossy(&bytes);
    assert!(text.starts_with("%PDF-") && text.trim_end().ends_with("%%EOF"));
    assert_eq!(text.matches("/MediaBox").count(), 2);
    assert!(text.contains("/FontFile") && text.contains("/ToUnicode"));
}
