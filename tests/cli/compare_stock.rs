use crate::shop::Shop;

/// Four panels of 950, on plates of 3000 × 1500.
fn shop_with_a_nest() -> Shop {
    let shop = Shop::new();
    shop.write_rectangles("panels.json", &[(950.0, 950.0, 4)]);
    shop.succeed("nest panels.json -o job.nest --plate 3000x1500 --edge 10 --material steel --thickness 3 --work 2e4");
    shop
}

#[test]
fn the_table_marks_the_best_size_and_the_saved_job_nests_on_it() {
    let shop = shop_with_a_nest();
    let table = shop.succeed("compare-stock job.nest --usual --work 2e4 -o best.nest");
    let best = Vec::from_iter(table.lines().filter(|line| line.ends_with("best")));
    assert!(best.len() == 1 && best[0].contains("2000 × 1000 mm") && table.contains("area stands in"), "{table}");
    assert!(shop.succeed("nest best.nest -o best.nest --work 2e4").contains("2 of 2000 × 1000 mm"));
}

#[test]
fn the_json_has_costs_by_weight_and_by_quote() {
    let sizes = "--plate 2500x1250,cost=50 --plate 900x900 --price-per-kg 1";
    let printed = shop_with_a_nest().succeed(&format!("compare-stock job.nest {sizes} --json --work 2e4"));
    let steel = &serde_json::from_str::<serde_json::Value>(&printed).unwrap()["materials"][0];
    assert_eq!((&steel["ranked_by"], &steel["sizes"][0]["cost"]), (&"cost".into(), &211.95.into()));
    assert_eq!((&steel["sizes"][1]["cost"], &steel["sizes"][1]["best"]), (&100.0.into(), &true.into()));
    assert_eq!(steel["sizes"][2]["left_out"], 4);
}

#[test]
fn senseless_sizes_are_refused_and_parts_that_fit_none_are_named() {
    let shop = shop_with_a_nest();
    shop.fail("compare-stock job.nest --plate 0x100", 2, "more than 0");
    shop.fail("compare-stock job.nest --plate 2000x1000,count=2", 2, "no count");
    shop.fail("nest job.nest --plate 900x900 -o small.nest --work 2e4", 1, "not placed");
    shop.fail("compare-stock small.nest --work 2e4", 1, "no size takes all the parts");
}
