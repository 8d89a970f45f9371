use super::rig::Rig;
use crate::files::testing::{PRINTED_PLATE, folded, pdf};
use crate::job::Material;
use egui::{PointerButton, vec2};

#[test]
fn a_model_is_shown_folded_and_follows_the_bend_table_once_it_has_its_material() {
    let mut rig = Rig::new();
    let (path, steel) = (rig.path("channel.step"), Material::new("stainless", 2.0));
    std::fs::write(&path, folded::step_file(&[("channel", 1, folded::channel())], 1.0, 0.0)).unwrap();
    rig.bench().library().set_deduction(&steel, Some(3.0)).unwrap();
    rig.drop_files(&[&path]);
    let middle = rig.find("The folded model").rect().center();
    rig.drag_through(&[middle, middle + vec2(40.0, 10.0)]);
    rig.release();
    rig.click("Import");
    let length = |rig: &Rig| rig.job().drawings[0].region.bounds().longer_side();
    assert!((length(&rig) - folded::channel().flat(0.44).0).abs() < 1e-3);

    rig.bench_mut().drawing = Some(0);
    rig.settle();
    rig.type_into("Material", "stainless");
    assert!((length(&rig) - 130.0).abs() < 1e-3 && rig.job().drawings[0].doubts.is_empty());
    rig.type_into("K-factor", "0.3");
    rig.click("Etch their ends");
    assert!((length(&rig) - folded::channel().flat(0.3).0).abs() < 1e-3 && rig.job().drawings[0].marks.len() == 4);
}

#[test]
fn a_page_gets_its_scale_from_two_points() {
    let mut rig = Rig::new();
    let path = rig.path("print.pdf");
    std::fs::write(&path, pdf(&[PRINTED_PLATE])).unwrap();
    rig.drop_files(&[&path]);
    rig.click("Set the scale by two points");
    let canvas = rig.find("The drawing").rect();
    let view = crate::app::paint::Viewport::fitting(
        canvas,
        crate::geometry::Bounds::of([[40.0, 40.0].into(), [140.0, 90.0].into()]),
        crate::app::import::preview::MARGIN,
    );
    for corner in [[40.2, 40.0], [140.0, 40.3]] {
        rig.move_pointer(view.to_screen(corner.into()));
        for pressed in [true, false] {
            rig.button(PointerButton::Primary, pressed);
        }
    }
    rig.type_into("Their distance", "10 in");
    rig.click("Import");
    assert!(
        (rig.job().drawings[0].region.bounds().width() - 254.0).abs() < 1e-3 && rig.job().drawings[0].doubts.is_empty()
    );
}
