use crate::shop::Shop;

/// With `shared.nest`: twelve tiles, nested with `flags`.
fn shop_with_tiles(flags: &str) -> Shop {
    let shop = Shop::new();
    shop.write_rectangles("tiles.json", &[(90.0, 60.0, 12)]);
    shop.succeed(&format!("nest tiles.json --plate 600x400 --spacing 5 --work 1e5 {flags} -o shared.nest"));
    shop
}

/// The group of each part of the first plate.
fn groups(shop: &Shop) -> Vec<Option<u64>> {
    let layout = shop.layout("shared.nest");
    layout["plates"][0]["parts"].as_array().unwrap().iter().map(|part| part["group"].as_u64()).collect()
}

fn program(shop: &Shop, flags: &str) -> String {
    let _ = std::fs::remove_dir_all(shop.path("out"));
    shop.succeed(&format!("post shared.nest -o out {flags}"));
    std::fs::read_to_string(shop.path("out").read_dir().unwrap().next().unwrap().unwrap().path()).unwrap()
}

#[test]
fn nothing_is_shared_unless_it_is_asked_for_and_long_enough() {
    for flags in ["", "--common-line --shortest-span 95"] {
        let shop = shop_with_tiles(flags);
        assert_eq!(groups(&shop), [None; 12]);
        assert!(!shop.succeed("check shared.nest").contains("common lines"));
    }
}

#[test]
fn a_group_is_pierced_once_and_exported_with_each_edge_once() {
    let shop = shop_with_tiles("--common-line");
    assert_eq!(groups(&shop), [groups(&shop)[0].or(Some(u64::MAX)); 12]);
    let summary = shop.succeed("check shared.nest");
    assert!(summary.contains("1 pierce,") && summary.contains("common lines save"), "{summary}");
    let cincinnati = program(&shop, "--post cincinnati");
    assert!(cincinnati.matches("G84").count() == 1 && cincinnati.contains("G85"), "{cincinnati}");

    shop.succeed("export shared.nest -o whole.dxf");
    shop.succeed("export shared.nest -o once.dxf --shared-once");
    assert!(!shop.read("whole.dxf").contains("COMMON") && shop.read("once.dxf").contains("COMMON"));
}

#[test]
fn the_largest_group_is_kept() {
    let shop = shop_with_tiles("--common-line --largest-group 190");
    let groups = groups(&shop);
    let size = |group: &Option<u64>| groups.iter().filter(|each| *each == group).count();
    assert!(groups.iter().any(Option::is_some) && groups.iter().flatten().all(|&group| size(&Some(group)) <= 6));
}

#[test]
fn a_restart_leaves_out_the_cuts_that_are_done() {
    let shop = shop_with_tiles("--common-line");
    let starts = |flags: &str| program(&shop, &format!("--post linuxcnc {flags}")).matches("CUT ").count();
    let whole = program(&shop, "--post linuxcnc");
    let part = whole.split("(PART ").skip(1).position(|part| part.matches("CUT ").count() > 1).unwrap() + 1;
    assert!(starts("--plate 1 --restart 12") < starts(""));
    assert_eq!(
        starts(&format!("--plate 1 --restart {part} --restart-cut 2")) + 1,
        starts(&format!("--plate 1 --restart {part}"))
    );
    shop.fail("post shared.nest -o out --plate 1 --restart 12 --restart-cut 99", 2, "no cut 99");
}

#[test]
fn a_part_list_says_which_drawings_share() {
    let shop = Shop::new();
    for name in ["a.dxf", "b.dxf"] {
        shop.write(name, include_bytes!("../../assets/sample/gusset.dxf"));
    }
    shop.write("order.csv", "file,quantity,common line\na.dxf,6,copies\nb.dxf,5,never\n");
    shop.succeed("nest order.csv --plate 3000x400 --work 1e5 --threads 2 -o shared.nest");
    let layout = shop.layout("shared.nest");
    let grouped: Vec<_> =
        layout["plates"][0]["parts"].as_array().unwrap().iter().filter(|part| part["group"].is_u64()).collect();
    assert!(grouped.len() >= 2 && grouped.iter().all(|part| part["drawing"] == 0), "{grouped:?}");
    shop.write("order.csv", "file,quantity,common line\na.dxf,6,often\n");
    shop.fail("nest order.csv --work 1e5 -o other.nest", 1, "often");
}
