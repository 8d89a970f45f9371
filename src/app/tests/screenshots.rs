//! Makes the pictures in `screenshots/`, by using the window on the sample job.

use super::rig::Rig;
use crate::app::fonts;
use crate::app::workbench::Look;
use crate::cutting::Obstacle;
use crate::files::testing::folded;
use crate::geometry::{Bounds, Point};
use crate::job::{Material, SequenceMethod};
use egui::Key;
use std::path::Path;

#[test]
#[ignore = "rewrites screenshots/"]
fn make_screenshots() {
    let mut rig = Rig::with_job(crate::files::sample_job());
    fonts::install(&rig.harness.ctx, true);
    rig.harness.set_size([1440.0, 810.0].into());
    for viewport in rig.harness.input_mut().viewports.values_mut() {
        viewport.native_pixels_per_point = Some(1.5);
    }
    layout(&mut rig);
    leads(&mut rig);
    plan(&mut rig);
    rapids(&mut rig);
    simulator(&mut rig);
    groups(&mut rig);
    order(&mut rig);
    quote(&mut rig);
    prove(&mut rig);
    model(&mut rig);
}

fn save(rig: &mut Rig, name: &str) {
    rig.bench_mut().messages.clear();
    rig.settle();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("screenshots");
    std::fs::create_dir_all(&folder).unwrap();
    rig.save_picture(&folder.join(name).with_extension("png"));
}

fn look_at(rig: &mut Rig, bounds: Bounds) {
    rig.bench_mut().look = Some(Look::At(bounds));
    rig.settle();
}

fn layout(rig: &mut Rig) {
    rig.type_into("Time", "10");
    rig.click("Nest all");
    rig.harness.remove_cursor();
    save(rig, "layout");
}

/// On the smallest part with a cutout, whose leads are large in view.
fn leads(rig: &mut Rig) {
    let bench = rig.bench();
    let regions = bench.parts().iter().map(|part| bench.job().drawings[part.drawing].region.placed(&part.pose));
    let with_cutouts = regions.filter(|region| !region.holes.is_empty());
    let region = with_cutouts.min_by(|a, b| a.bounds().area().total_cmp(&b.bounds().area())).unwrap();
    rig.press(Key::L);
    look_at(rig, region.bounds().grown(9.0));
    let largest = region.holes.iter().max_by(|a, b| a.length().total_cmp(&b.length())).unwrap();
    rig.click_at(largest.segments[0].point_at(0.5));
    for name in ["Its own lead-in", "Lead-in", "Line and arc"] {
        rig.click(name);
    }
    rig.click("Review");
    rig.hover(region.outline.segments.iter().max_by(|a, b| a.length().total_cmp(&b.length())).unwrap().point_at(0.5));
    save(rig, "leads");
}

fn plan(rig: &mut Rig) {
    for key in [Key::V, Key::F] {
        rig.press(key);
    }
    rig.harness.remove_cursor();
    save(rig, "plan");
}

/// In the order of Least code, as Fastest leaves hardly a lift to look at.
fn rapids(rig: &mut Rig) {
    rig.press(Key::V);
    rig.bench_mut().edit("Change the sequence", |job| job.cutting.sequence.method = SequenceMethod::LeastCode);
    rig.settle();
    let plan = rig.bench().plan(0).unwrap().clone();
    let over_parts = plan.cuts().filter(|(_, cut)| {
        cut.rapid.head_up && matches!(cut.rapid.blocked_by, Some(Obstacle::Piece { contour: 0, .. }))
    });
    let rapid = &over_parts.max_by(|a, b| a.1.rapid.length().total_cmp(&b.1.rapid.length())).unwrap().1.rapid;
    look_at(rig, Bounds::of(rapid.waypoints.iter().copied()).grown(130.0));
    rig.click_at(Point::lerp(rapid.waypoints[0], rapid.waypoints[1], 0.5));
    save(rig, "rapids");
}

fn simulator(rig: &mut Rig) {
    for name in ["View", "Theme", "Light", "Fit the plate"] {
        rig.click(name);
    }
    let timeline = rig.control("Timeline").rect();
    rig.drag_through(&[timeline.lerp_inside([0.55, 0.5])]);
    rig.release();
    rig.harness.remove_cursor();
    save(rig, "simulator");
}

fn groups(rig: &mut Rig) {
    for name in ["View", "Theme", "Dark", "End the simulation", "Nesting", "Share cuts (common line)"] {
        rig.click(name);
    }
    rig.bench_mut().edit("Change the sequence", |job| job.cutting.sequence.method = SequenceMethod::default());
    for name in ["Nest all", "Step 3: Plan", "Order", "Head down"] {
        rig.click(name);
    }
    rig.type_into("Machine, per hour", "90");
    rig.type_into("Currency", "EUR");
    rig.harness.remove_cursor();
    save(rig, "groups");
}

/// The sample eight times over, in two materials.
fn order(rig: &mut Rig) {
    let mut job = crate::files::sample_job();
    for (drawing, index) in job.drawings.iter_mut().zip(0..) {
        let (name, thickness) = if index % 2 == 0 { ("Mild steel", 3.0) } else { ("Stainless", 1.5) };
        drawing.material = Material::new(name, thickness);
        drawing.quantity *= 8;
    }
    rig.bench_mut().replace_job(job, None);
    rig.settle();
    for key in [Key::F5, Key::F8, Key::F6] {
        rig.press(key);
    }
    rig.harness.remove_cursor();
    save(rig, "order");
}

fn quote(rig: &mut Rig) {
    rig.press(Key::F8);
    rig.bench_mut().replace_job(crate::files::sample_job(), None);
    rig.settle();
    for name in ["Quote", "Price list…"] {
        rig.click(name);
    }
    for (field, text) in [("Machine", "110"), ("Usual markup", "25"), ("Price of Mild steel", "1.20")] {
        rig.type_into(field, text);
    }
    rig.click("Close");
    rig.type_into("Sets", "1, 5, 20");
    rig.harness.remove_cursor();
    save(rig, "quote");
}

fn prove(rig: &mut Rig) {
    let path = rig.path("bracket.ngc");
    let program = "G20 G90\r\nM8\r\nG0 X-.2 Y0\r\nM3 S1000\r\nG4 P.3\r\nG1 X0 Y0 F140\r\nX4.\r\nG3 X4. Y2. R1.\r\nG1 X0\r\nY0\r\nM5\r\nM9\r\nM30\r\n";
    std::fs::write(&path, program).unwrap();
    for name in ["Cut", "Prove the post…", "Choose programs…"] {
        rig.click(name);
    }
    rig.choose_path(&path);
    rig.wait_for("Your lines end in CR LF");
    rig.harness.remove_cursor();
    save(rig, "prove");
    rig.click("Close");
}

fn model(rig: &mut Rig) {
    let path = rig.path("channel.step");
    std::fs::write(&path, folded::step_file(&[("channel", 1, folded::channel())], 1.0, 0.0)).unwrap();
    rig.drop_files(&[&path]);
    rig.harness.remove_cursor();
    save(rig, "model");
}
