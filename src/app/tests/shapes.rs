use super::rig::Rig;
use crate::geometry::Region;
use crate::job::{Drawing, Job, Stock};

#[test]
fn a_shape_is_made_from_sizes_and_stays_editable() {
    let mut rig = Rig::new();
    for control in ["Add a shape…", "Kind", "Flange"] {
        rig.tap(control);
    }
    rig.harness.check_accessibility();
    rig.type_into("Bolt circle", "195");
    assert!(rig.shows("A hole reaches the edge"));
    for (field, text) in [("Bolt circle", "150"), ("Bolt holes", "6"), ("Quantity", "4")] {
        rig.type_into(field, text);
    }
    assert!(rig.shows("7 holes"));
    rig.click("Add it");
    rig.click("Place one");
    assert_eq!((rig.job().drawings[0].quantity, rig.job().placed_counts()), (4, vec![1]));
    rig.click("Edit the shape…");
    rig.type_into("Diameter", "240");
    rig.click("Change it");
    let drawing = &rig.job().drawings[0];
    assert_eq!(
        (drawing.name.as_str(), drawing.region.bounds().width(), drawing.quantity),
        ("flange 240x150", 240.0, 4)
    );
    assert!(drawing.revision == 2 && rig.shows("is now revision 2"));
}

#[test]
fn a_part_that_is_too_large_is_split_and_nested() {
    let drawings = vec![Drawing::new("beam", Region::rectangle(1700.0, 300.0))];
    let mut rig = Rig::with_job(Job { drawings, stock: vec![Stock::rectangle(1000.0, 700.0)], ..Job::default() });
    let left_out = |rig: &Rig| rig.bench().nest_run.as_ref().map_or(0, |run| run.left_out_of(rig.job()).len());
    rig.click("Nest all");
    assert_eq!(left_out(&rig), 1);
    rig.click("Split into pieces…");
    assert!(rig.shows("2 pieces, which all fit"));
    for name in ["Remove seam 1", "The pieces", "Split it"] {
        rig.click(name);
    }
    assert_eq!(left_out(&rig), 0, "the pieces have not been tried");
    rig.click("Nest all");
    assert_eq!((rig.job().drawings[1].name.as_str(), rig.job().missing_parts()), ("beam-2", 0));
}
