use crate::shop::Shop;

/// Four squares of 100 at the left of a plate of 1500 × 600.
fn shop_with_a_nest() -> Shop {
    let shop = Shop::new();
    shop.write_rectangles("squares.json", &[(100.0, 100.0, 4)]);
    shop.succeed("nest squares.json -o job.nest --plate 1500x600 --spacing 8 --edge 10 --work 2e4");
    shop
}

#[test]
fn the_extension_chooses_the_format() {
    let shop = shop_with_a_nest();
    for (name, mark) in [("a.pdf", "%PDF"), ("a.DXF", "LWPOLYLINE"), ("a.svg", "<svg"), ("a.csv", "cost per part")] {
        shop.succeed(&format!("export job.nest -o {name}"));
        assert!(String::from_utf8_lossy(&std::fs::read(shop.path(name)).unwrap()).contains(mark), "{name}");
    }
    shop.fail("export job.nest -o a.png", 2, "must end in");
    shop.fail("export job.nest -o a.pdf --tool-paths", 2, ".svg");
    shop.fail("export job.nest -o a.dxf --plate 2", 2, "no plate 2");
    shop.fail("export job.nest -o nowhere/a.dxf", 1, "nowhere");
}

#[test]
fn another_parameter_set_leaves_the_layout_its_spacing() {
    let shop = shop_with_a_nest();
    shop.succeed("export job.nest -o a.json --parameters stainless-1.5mm");
    assert!(shop.read("a.json").contains(r#""spacing":8.0"#));
}

#[test]
fn prices_reach_the_part_table() {
    let shop = shop_with_a_nest();
    shop.succeed("nest job.nest -o job.nest --thickness 2 --density 10 --price-per-kg 1 --work 2e4");
    shop.succeed("export job.nest -o parts.csv --currency EUR");
    assert!(shop.read("parts.csv").trim_end().ends_with(",4.5000,18.00,EUR"), "{}", shop.read("parts.csv"));
}

#[test]
fn a_remnant_is_cut_off_saved_and_nested_on() {
    let shop = shop_with_a_nest();
    shop.fail("export job.nest -o rest.remnant", 1, "no cut-off");
    let before = shop.read("job.nest");
    shop.fail("cut-off job.nest --at-x 50", 1, "closer to a part");
    shop.fail("cut-off job.nest --least 700", 1, "no straight cut");
    assert_eq!(shop.read("job.nest"), before);
    assert!(shop.succeed("cut-off job.nest").contains("frees a remnant"));
    assert!(shop.succeed("cut-off job.nest --at-x 999.9").contains("500 × 600 mm"));
    shop.succeed("export job.nest -o rest.remnant");
    shop.succeed("nest squares.json -o later.nest --remnant rest.remnant --work 2e4");
    let layout = shop.layout("later.nest");
    assert!(layout["plates"][0]["outline"].as_array().unwrap().contains(&serde_json::json!([500.0, 600.0])));
}

#[test]
fn a_parts_own_drawing_is_not_exported_over() {
    let shop = shop_with_a_nest();
    shop.succeed("export job.nest -o squares.dxf");
    shop.succeed("nest squares.dxf -o again.nest --work 2e4");
    let before = shop.read("squares.dxf");
    shop.fail("export again.nest -o squares.dxf", 1, "is the drawing of the part");
    assert_eq!(shop.read("squares.dxf"), before);
}

#[test]
fn parts_that_name_no_material_take_that_of_their_stock() {
    let shop = shop_with_a_nest();
    shop.succeed("nest job.nest -o job.nest --plate 500x500,material=Brass,thickness=4 --work 2e4");
    shop.succeed("export job.nest -o parts.csv");
    assert!(shop.read("parts.csv").contains(",Brass,4,"));
    let mixed = "--plate 500x500,material=Brass --plate 500x500,material=Steel";
    shop.fail(&format!("nest squares.json -o job.nest {mixed} --work 2e4"), 0, "has no material");
}
