//! Each export is written, read back and held against the job.

use super::{Export, ExportOptions, Format};
use crate::files::{ImportOptions, import, versioned};
use crate::geometry::{Contour, Point, Pose, Region, Segment};
use crate::job::{Drawing, Job, Material, Part, Plate, Quadrant, Stock, StockShape, Units};
use crate::post::plan_plates;
use dxf::entities::EntityType;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;
use tempfile::TempDir;

const AWKWARD_NAME: &str = "=1+1;@x <b>&\"%%d\\U+0041\n  0\nEOF Größe";

/// Plates of 1000 × 500 × 2 mm, each with two tongues, one of them turned and mirrored, and a ring.
pub(super) fn job_of(plates: usize) -> Job {
    let corners = [[0.0, 0.0], [120.0, 0.0], [120.0, 60.0], [20.0, 60.0]].map(Point::from);
    let sides = (0..4).map(|side| Segment::from_bulge(corners[side], corners[(side + 1) % 4], f64::from(side == 1)));
    let hole = Contour::circle(Point::new(120.0, 30.0), 10.0);
    let mut tongue = Drawing::new("tongue", Region::new(Contour::new(sides.collect()), vec![hole]));
    tongue.marks = Arc::new(vec![Contour::polyline([Point::new(30.0, 10.0), Point::new(50.0, 10.0)])]);
    tongue.guides = Arc::new(vec![Contour::polyline([Point::new(70.0, 0.0), Point::new(70.0, 60.0)])]);
    let ring = Region::new(Contour::circle(Point::ZERO, 50.0), vec![Contour::circle(Point::ZERO, 30.0)]);
    let count = plates as u32;
    let drawings =
        vec![Drawing { quantity: 2 * count, ..tongue }, Drawing { quantity: count, ..Drawing::new("ring", ring) }];

    let material = Material::new("Steel", 2.0);
    let stock = Stock { material, ..Stock::rectangle(1000.0, 500.0) };
    let turned = Pose { offset: Point::new(200.0, 250.0), rotation_degrees: 30.0, mirrored: true };
    let poses = [(0, Pose::at(Point::new(20.0, 20.0))), (0, turned), (1, Pose::at(Point::new(300.0, 400.0)))];
    let parts = poses.map(|(drawing, pose)| Part::new(drawing, pose)).into();
    let plate = Plate { parts, ..Plate::from_stock(0, &stock, 0.0) };
    Job { name: "Order 7".into(), drawings, stock: vec![stock], plates: vec![plate; plates], ..Job::default() }
}

fn export(job: &Job, name: &str, options: &ExportOptions) -> (TempDir, Vec<PathBuf>) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    let export = Export::new(job, Format::of(&path).unwrap(), &path, options).unwrap();
    export.write().unwrap();
    (folder, export.paths().map(PathBuf::from).collect())
}

fn text_of(job: &Job, name: &str, options: &ExportOptions) -> String {
    let (_folder, files) = export(job, name, options);
    std::fs::read_to_string(&files[0]).unwrap()
}

fn csv_rows(job: &Job) -> Vec<std::collections::BTreeMap<String, String>> {
    let text = text_of(job, "parts.csv", &ExportOptions::default());
    csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
}

#[test]
fn one_plate_gets_the_name_and_more_get_numbers_that_sort() {
    let names = |plates: usize, plate: Option<usize>| {
        let (_folder, files) = export(&job_of(plates), "a.b.DXF", &ExportOptions { plate, ..ExportOptions::default() });
        assert!(files.iter().all(|file| file.exists()));
        files.iter().map(|file| file.file_name().unwrap().to_str().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(names(1, None), ["a.b.DXF"]);
    assert_eq!(names(2, None), ["a.b-1.DXF", "a.b-2.DXF"]);
    assert_eq!(names(10, None)[0], "a.b-01.DXF");
    assert_eq!(names(3, Some(1)), ["a.b.DXF"]);
}

#[test]
fn files_of_an_earlier_and_longer_export_are_pointed_out() {
    let (folder, _) = export(&job_of(3), "out.svg", &ExportOptions::default());
    let again =
        |plates| Export::new(&job_of(plates), Format::Svg, &folder.path().join("out.svg"), &ExportOptions::default());
    assert_eq!(again(3).unwrap().leftovers(), None);
    assert!(again(2).unwrap().leftovers().unwrap().ends_with("out-3.svg"));
    std::fs::write(folder.path().join("Out-4.SVG"), "").unwrap();
    assert!(again(3).unwrap().leftovers().unwrap().ends_with("Out-4.SVG"));
}

#[test]
fn a_dxf_has_true_arcs_closed_polylines_and_its_layers() {
    let mut job = job_of(1);
    job.drawings[1].name = AWKWARD_NAME.into();
    let text = text_of(&job, "plate.dxf", &ExportOptions::default());
    assert_eq!(text, text_of(&job, "plate.dxf", &ExportOptions::default()));
    let file = dxf::Drawing::load(&mut text.as_bytes()).unwrap();
    assert_eq!(file.header.default_drawing_units, dxf::enums::Units::Millimeters);
    let on = |layer: &'static str| file.entities().filter(move |entity| entity.common.layer == layer);
    assert_eq!(["CUT", "ETCH", "BEND", "PLATE", "LABEL"].map(|layer| on(layer).count()), [6, 2, 2, 1, 3]);
    for entity in on("CUT") {
        match &entity.specific {
            EntityType::LwPolyline(outline) => assert!(outline.is_closed() && outline.vertices.len() == 4),
            other => assert!(matches!(other, EntityType::Circle(_))),
        }
    }
    assert!(file.layers().any(|layer| layer.name == "BEND" && layer.line_type_name == "DASHED"));
}

#[test]
fn importing_a_dxf_again_gives_the_same_parts() {
    for (units, quadrant) in [(Units::Millimetres, Quadrant::First), (Units::Inches, Quadrant::Third)] {
        let mut job = Job { units, ..job_of(1) };
        job.machine.quadrant = quadrant;
        job.plates[0].cut_offs = job.offered_cut_off(&job.plates[0]).unwrap();
        let (_folder, files) = export(&job, "plate.dxf", &ExportOptions::default());
        let mut again = Job::default();
        import(&mut again, &files, &ImportOptions::default(), |_| ControlFlow::Continue(())).unwrap();
        let parts = |job: &Job| {
            let mut parts = Vec::new();
            for each in &job.drawings {
                let part = (format!("{:.3}", each.region.area()), each.region.holes.len(), each.marks.len());
                parts.extend(std::iter::repeat_n(part, each.quantity as usize));
            }
            parts.sort();
            parts
        };
        assert_eq!(parts(&again), parts(&job));
    }
}

#[test]
fn an_svg_shows_each_part_at_its_true_size_and_place() {
    const PIXELS_PER_MILLIMETRE: f64 = 96.0 / 25.4;
    for (units, quadrant) in [(Units::Millimetres, Quadrant::First), (Units::Inches, Quadrant::Third)] {
        let mut job = Job { units, name: AWKWARD_NAME.into(), ..job_of(1) };
        job.machine.quadrant = quadrant;
        job.drawings[0].name = AWKWARD_NAME.into();
        let text = text_of(&job, "plate.svg", &ExportOptions::default());
        let tree = usvg::Tree::from_str(&text, &usvg::Options::default(), &usvg::Resolvers::default()).unwrap();
        let is_near = |pixels: f32, length: f64| (f64::from(pixels) / PIXELS_PER_MILLIMETRE - length).abs() < 0.05;
        assert!(is_near(tree.size().width(), 1000.0) && is_near(tree.size().height(), 500.0));
        let Some(usvg::Node::Group(cut)) = tree.node_by_id("cut") else { panic!("no parts") };
        assert_eq!(cut.children().len(), 3);
        for (node, part) in cut.children().iter().zip(&job.plates[0].parts) {
            let usvg::Node::Path(path) = node else { panic!("not a path") };
            let found = path.data().clone().transform(path.abs_transform()).unwrap().compute_tight_bounds().unwrap();
            let wanted = job.drawings[part.drawing].region.placed(&part.pose).bounds();
            assert!(is_near(found.left(), wanted.min.x) && is_near(found.right(), wanted.max.x));
            assert!(is_near(found.top(), 500.0 - wanted.max.y) && is_near(found.bottom(), 500.0 - wanted.min.y));
        }
        assert!(tree.node_by_id("leads").is_none());
    }
}

#[test]
fn an_svg_with_tool_paths_has_every_pierce() {
    let text =
        text_of(&job_of(1), "plate.svg", &ExportOptions { tool_paths: true, plate: None, ..ExportOptions::default() });
    let tree = usvg::Tree::from_str(&text, &usvg::Options::default(), &usvg::Resolvers::default()).unwrap();
    let Some(usvg::Node::Group(pierces)) = tree.node_by_id("pierces") else { panic!("no pierces") };
    assert_eq!(pierces.children().len(), 6);
    assert!(tree.node_by_id("leads").is_some() && tree.node_by_id("rapids-head-down").is_some());
}

#[test]
fn the_costs_of_the_parts_add_up_to_plate_and_machine_time() {
    let mut job = job_of(2);
    (job.prices.per_kilogram, job.prices.per_machine_hour) = (Some(2.0), Some(90.0));
    job.plates[1].cut_offs = job.plates[1].cuts_across(Point::new(500.0, 0.0), Point::new(0.0, 1.0));
    let secs: f64 = plan_plates(&job).unwrap().iter().map(|plan| plan.estimate(&job).total_secs()).sum();
    let total = |job: &Job| csv_rows(job).iter().map(|row| row["total cost"].parse::<f64>().unwrap()).sum::<f64>();
    // A plate weighs 7.85 kg, and half of the second is kept.
    assert!((total(&job) - (1.5 * 7.85 * 2.0 + secs / 40.0)).abs() < 0.02);
    job.stock[0].cost = Some(100.0);
    assert!((total(&job) - (150.0 + secs / 40.0)).abs() < 0.03);
    let ring = &csv_rows(&job)[1];
    assert_eq!([&ring["required"], &ring["nested"], &ring["weight per part (kg)"]], ["2", "2", "0.0789"]);
}

#[test]
fn no_name_becomes_a_formula_and_no_unknown_price_a_number() {
    let mut job = job_of(1);
    for name in [AWKWARD_NAME, "+1", " -1", "\t@SUM(A1)", "\r=1", "a;\"=1\""] {
        job.drawings[0].name = name.into();
        let row = &csv_rows(&job)[0];
        assert!(row["name"].split(';').all(|cell| cell.starts_with(['\'', 'a'])), "{}", row["name"]);
        assert_eq!(row["cost per part"], "");
    }
}

#[test]
fn a_saved_remnant_is_stock_with_its_outline_and_material() {
    let mut job = job_of(1);
    job.stock[0].cost = Some(100.0);
    job.plates[0].cut_offs = job.plates[0].cuts_across(Point::new(599.9, 0.0), Point::new(0.0, 1.0));
    let (_folder, files) = export(&job, "rest.remnant", &ExportOptions::default());
    let saved: Stock = versioned::load(&files[0]).unwrap();
    let frozen: Stock = versioned::parse(include_str!("../../../tests/frozen/version-1.remnant")).unwrap();
    for stock in [saved, frozen] {
        let StockShape::Outline(outline) = &stock.shape else { panic!("no outline") };
        assert!(outline.bounds().min == Point::ZERO && outline.bounds().max.distance(Point::new(400.0, 500.0)) < 1e-3);
        assert_eq!((stock.count, stock.cost.map(f64::round)), (Some(1), Some(40.0)));
        assert_eq!(stock.material, job.stock[0].material);
    }
}

#[test]
fn with_nothing_to_export_the_error_names_the_file() {
    for (job, name) in [(job_of(0), "out.pdf"), (job_of(0), "out.dxf"), (job_of(1), "out.remnant")] {
        let path = PathBuf::from(name);
        let error = Export::new(&job, Format::of(&path).unwrap(), &path, &ExportOptions::default()).unwrap_err();
        assert!(error.to_string().starts_with(&format!("{name}: there is no")));
    }
}

#[test]
fn a_dxf_can_have_each_shared_span_once() {
    let job = crate::cutting::testing::plain_grid(2, 1);
    let lines = |shared_once| {
        let text = text_of(&job, "plate.dxf", &ExportOptions { shared_once, ..ExportOptions::default() });
        let drawing = ::dxf::Drawing::load(&mut text.as_bytes()).unwrap();
        ["CUT", "COMMON"].map(|layer| drawing.entities().filter(|entity| entity.common.layer == layer).count())
    };
    assert_eq!((lines(false), lines(true)), ([2, 0], [0, 3]));
}

#[test]
fn a_dxf_in_cutting_order_has_each_line_once_and_nothing_else() {
    let options = ExportOptions { cut_order: true, ..ExportOptions::default() };
    let entities = |job: &Job| -> Vec<_> {
        let text = text_of(job, "plate.dxf", &options);
        ::dxf::Drawing::load(&mut text.as_bytes()).unwrap().entities().cloned().collect()
    };
    let mut job = job_of(1);
    job.plates[0].parts.push(Part::new(job.drawings.len(), Pose::at(Point::new(300.0, 400.0))));
    job.drawings.push(Drawing::new("disc", Region::solid(Contour::circle(Point::ZERO, 15.0))));
    (job.cutting.tabs_enabled, job.cutting.feed_rules.passes) = (true, 2);
    job.choose_parameters(&job.material_of(&job.plates[0]), job.cutting.clone());
    job.machine.controller = crate::job::Controller::CincinnatiCi;
    let name = |entity: ::dxf::entities::Entity| match entity.specific {
        EntityType::Circle(circle) => format!("{} {}", entity.common.layer, circle.radius),
        _ => entity.common.layer,
    };
    let order = entities(&job).into_iter().map(name).collect::<Vec<_>>();
    assert_eq!(order.len(), 9);
    let order = order.join(", ");
    assert!(order.matches("ETCH, CUT 10, CUT").count() == 2 && order.contains("CUT 15, CUT 30, CUT 50"), "{order}");
    let grid = entities(&crate::cutting::testing::plain_grid(2, 1));
    assert!(!grid.is_empty() && grid.iter().all(|entity| entity.common.layer == "COMMON"));

    job.plates[0].parts[1].pose = job.plates[0].parts[0].pose;
    assert!(Export::new(&job, Format::Dxf, "plate.dxf".as_ref(), &options).is_err());
}

#[test]
fn the_parts_of_a_group_share_the_cost_of_its_cuts() {
    let mut job = crate::cutting::testing::plain_grid(2, 1);
    job.drawings.push(Drawing { sharing: crate::job::Sharing::WithAny, ..job.drawings[0].clone() });
    (job.drawings[0].sharing, job.plates[0].parts[1].drawing) = (crate::job::Sharing::WithAny, 1);
    let figures = super::Figures::new(&job, &crate::post::plan_plates(&job).unwrap());
    assert_eq!(figures.parts[0].total, figures.parts[1].total);
    assert_eq!(figures.plates[0].savings.length.round(), 40.0);
}
