use crate::shop::Shop;

fn shop_with_a_nest(flags: &str) -> Shop {
    let shop = Shop::new();
    shop.write_rectangles("strips.json", &[(100.0, 60.0, 6)]);
    shop.succeed(&format!("nest strips.json -o job.nest --plate 600x400 --spacing 8 --edge 10 --work 2e4 {flags}"));
    shop
}

fn program(shop: &Shop, flags: &str) -> String {
    shop.succeed(&format!("post job.nest --post linuxcnc -o programs {flags}"));
    let file = std::fs::read_dir(shop.path("programs")).unwrap().next().unwrap().unwrap();
    std::fs::read_to_string(file.path()).unwrap()
}

#[test]
fn nest_stores_the_rules_and_post_may_change_them() {
    let shop = shop_with_a_nest("--feed-rules --heat-distance 30:1 --last-side");
    assert!(shop.read("job.nest").contains("last_side_on_solid: true"));
    assert!(program(&shop, "").contains("F1750"));
    let changed = program(&shop, "--lead-feed 20 --corners slow:3:40%:50");
    assert!(["F700", "F1400", "S500"].iter().all(|word| changed.contains(word)), "{changed}");
    let pre_pierced = program(&shop, "--pre-pierce plate");
    assert!(pre_pierced.rfind("G4 P").unwrap() < pre_pierced.find("G1 ").unwrap());
    assert!(shop.succeed("check job.nest --corners loop --passes 2").contains("the hottest place gets"));
}

#[test]
fn a_rule_that_makes_no_sense_is_refused_by_name() {
    let shop = shop_with_a_nest("");
    shop.fail("check job.nest --corners wobble", 2, "give one of plain, slow, round, loop");
    shop.fail("check job.nest --corners loop:1:2", 2, "too many values");
    shop.fail("check job.nest --small-holes 10:0", 2, "the feed of small holes");
    shop.fail("check job.nest --passes 0", 2, "--passes");
}
