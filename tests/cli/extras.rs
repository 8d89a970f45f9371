use crate::shop::Shop;

/// A frame of 200 mm with a hole of 160 mm, and a tile of 70 mm.
fn shop_with_drawings() -> Shop {
    let shop = Shop::new();
    let svg = |path: &str| {
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="200mm" height="200mm" viewBox="0 0 200 200"><path d="{path}"/></svg>"#
        )
    };
    shop.write("frame.svg", svg("M0 0H200V200H0Z M20 20V180H180V20Z"));
    shop.write("tile.svg", svg("M0 0H70V70H0Z"));
    shop
}

const NEST: &str = "nest -o job.nest --plate 640x221 --rotation fixed --work 2e4";

#[test]
fn extras_are_counted_apart_and_missing_ones_are_no_failure() {
    let shop = shop_with_drawings();
    shop.write("list.csv", "file,quantity,extras\nframe.svg,2,\ntile.svg,1,20");
    let said = shop.succeed(&format!("{NEST} list.csv"));
    assert!(said.contains("Placed 3 of 3 parts and 7 of 20 extras on 1 plate"), "{said}");
    shop.succeed("check job.nest");
    let tile = &shop.layout("job.nest")["drawings"][1];
    assert_eq!(
        ["quantity", "required", "extras", "extras_placed"].map(|key| tile[key].as_u64()),
        [8, 1, 20, 7].map(Some)
    );
    shop.succeed("export job.nest -o parts.csv");
    let table = shop.read("parts.csv");
    assert!(table.contains(",extras allowed,extras nested\r\n") && table.ends_with(",20,7\r\n"), "{table}");
    assert!(shop.succeed(&format!("{NEST} job.nest --extras 0")).contains("Placed 3 of 3 parts on 1 plate"));
}

#[test]
fn flags_make_a_filler_and_close_or_open_holes() {
    let shop = shop_with_drawings();
    assert!(
        shop.succeed(&format!("{NEST} frame.svg tile.svg --filler tile=9")).contains("1 of 1 part and 4 of 9 extras")
    );
    shop.fail(&format!("{NEST} job.nest --keep --no-parts-in-holes=frame"), 1, "a drawing's rule");
    assert!(shop.run("check job.nest").stdout.contains("it lies in a hole of \"frame\""));
    assert!(shop.succeed(&format!("{NEST} job.nest")).contains("0 of 9 extras"));
    assert!(shop.succeed(&format!("{NEST} job.nest --parts-in-holes --extras tile=3")).contains("3 of 3 extras"));
    for (flags, reason) in [
        ("--extras washer=3", "frame, tile"),
        ("--extras -1", "whole number"),
        ("--extras 1000001", "whole number"),
        ("--filler 5", "PART=N"),
        ("--filler frame=5", "no part that is wanted"),
        ("--no-parts-in-holes=washer", "frame, tile"),
        ("--until-stopped", "cannot be used with"),
    ] {
        shop.fail(&format!("{NEST} job.nest {flags}"), 2, reason);
    }
}
