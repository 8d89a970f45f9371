use crate::shop::Shop;

const NEST: &str = "nest panels.json -o job.nest --plate 2000x1200 --spacing 5 --edge 10 --rotation fixed --work 2e4";

/// Two panels of 1300 × 700, each of which leaves an L on its own plate.
fn shop_with_panels() -> Shop {
    let shop = Shop::new();
    shop.write_rectangles("panels.json", &[(1300.0, 700.0, 2)]);
    shop
}

fn remnants(printed: &str) -> usize {
    printed.matches("frees a remnant").count()
}

#[test]
fn all_remnants_of_all_plates_are_offered_freed_posted_and_saved() {
    let shop = shop_with_panels();
    assert!(shop.succeed(NEST).contains("Worth keeping: 4 remnants on 2 plates"));
    assert_eq!(remnants(&shop.succeed("cut-off job.nest")), 1);
    assert_eq!(remnants(&shop.succeed("cut-off job.nest --all --plate 2")), 2);
    assert_eq!(remnants(&shop.succeed("cut-off job.nest --all")), 4);
    assert!(shop.succeed("cut-off job.nest --all").contains("No cut-off was added"));
    shop.succeed("post job.nest --post linuxcnc -o programs");
    shop.succeed("export job.nest -o rest.remnant");
    assert!(shop.path("rest-4.remnant").exists());
    shop.succeed("withdraw job.nest --all");
    shop.succeed("cut-off job.nest --all --remove");
    shop.fail("export job.nest -o rest.remnant", 1, "no cut-off");
}

#[test]
fn nest_adds_them_too_and_one_placed_by_hand_may_join_the_others() {
    let shop = shop_with_panels();
    assert_eq!(remnants(&shop.succeed(&format!("{NEST} --cut-off=all"))), 4);
    assert_eq!(remnants(&shop.succeed(&format!("{NEST} --cut-off"))), 1);
    assert_eq!(remnants(&shop.succeed("cut-off job.nest --at-x 1499.9")), 1);
    let both = shop.succeed("cut-off job.nest --add --at-y 899.9");
    assert!(both.contains("500 × 1200 mm") && both.contains("1499.8 × 300 mm"), "{both}");
    shop.fail("cut-off job.nest --add", 2, "--at-x");
    shop.fail("cut-off job.nest --all --at-x 1500", 2, "cannot be used with");
}
