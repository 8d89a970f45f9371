use crate::shop::Shop;

#[test]
fn the_pitch_is_stored_by_nest_and_its_cuts_are_posted_and_exported() {
    let shop = Shop::new();
    shop.write_rectangles("panels.json", &[(470.0, 280.0, 4)]);
    shop.succeed("nest panels.json -o job.nest --plate 1000x600 --spacing 6 --edge 10 --work 2e4 --skeleton 300");
    assert!(shop.read("job.nest").contains("skeleton_pitch: 300"));
    shop.succeed("post job.nest --post linuxcnc -o programs");
    shop.succeed("export job.nest -o plate.dxf");
    shop.succeed("export job.nest -o plate.svg --tool-paths");
    shop.succeed("export job.nest -o report.pdf");
    assert!(shop.read("plate.dxf").contains("SCRAP") && shop.read("plate.svg").contains("scrap-cuts"));
    assert_ne!(shop.succeed("check job.nest"), shop.succeed("check job.nest --skeleton 0"));
    shop.fail("check job.nest --skeleton 3", 2, "the pitch of skeleton cuts");
    shop.fail("check job.nest --slug-cuts 1", 2, "the size of a slug's pieces");
}
