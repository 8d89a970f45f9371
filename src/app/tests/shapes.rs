use super::rig::Rig;

#[test]
fn a_shape_is_made_from_sizes_and_stays_editable() {
    let mut rig = Rig::new();
    ["Add a shape…", "Kind", "Flange"].into_iter().for_each(|control| rig.tap(control));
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
