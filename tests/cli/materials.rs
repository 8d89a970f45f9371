use crate::shop::Shop;

/// With a list `order.csv` of gussets in these materials and thicknesses.
fn shop_with(rows: &[&str]) -> Shop {
    let shop = Shop::new();
    shop.write("gusset.dxf", include_bytes!("../../assets/sample/gusset.dxf"));
    let rows: String = rows.iter().map(|row| format!("gusset.dxf,3,{row}\n")).collect();
    shop.write("order.csv", format!("file,quantity,material,thickness\n{rows}"));
    shop
}

fn programs(shop: &Shop) -> Vec<String> {
    let mut paths: Vec<_> = shop.path("out").read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.iter().map(|path| std::fs::read_to_string(path).unwrap()).collect()
}

#[test]
fn each_plate_of_a_mixed_list_gets_its_own_kerf_and_feed() {
    let shop = shop_with(&["steel,8", "stainless,1.5", "aluminium,3", "CRS,14 ga"]);
    assert!(shop.succeed("nest order.csv --work 1e4 -o job.nest").contains("cut by aluminium-3mm"));
    shop.succeed("post job.nest --post linuxcnc --kerf-in-control -o out");
    let (layout, expected) = (shop.layout("job.nest"), [(0.4, 1800), (0.15, 12000), (0.25, 5500), (0.18, 5400)]);
    for (index, (program, (kerf, feed))) in programs(&shop).iter().zip(expected).enumerate() {
        assert!(program.contains(&format!("D{kerf} ")) && program.contains(&format!("F{feed}")), "{program}");
        assert_eq!(layout["plates"][index]["kerf"], kerf);
    }
    assert_eq!((&layout["plates"][0]["spacing"], &layout["spacing"]), (&10.0.into(), &4.0.into()));
}

#[test]
fn a_material_with_no_set_is_refused_by_name_until_one_is_chosen() {
    let shop = shop_with(&["steel,3", "Titanium,2"]);
    shop.fail("nest order.csv --work 1e4 -o job.nest", 0, "no parameter set for \"Titanium, 2 mm\"");
    shop.fail("post job.nest -o out", 1, "no parameter set for \"Titanium, 2 mm\"");
    shop.fail("post job.nest -o out --process copper=steel-2mm", 2, "it has steel, 3 mm; Titanium, 2 mm");
    shop.fail("post job.nest -o out --process titanium:2=stainless-1.5mm", 0, "but cuts \"Titanium, 2 mm\"");
    assert!(programs(&shop)[0].contains("F3500") && programs(&shop)[1].contains("F12000"));
}

#[test]
fn the_stocks_thickness_counts_with_or_without_a_material() {
    let shop = shop_with(&[]);
    for material in ["", "--material steel"] {
        shop.succeed(&format!("nest gusset.dxf --plate 1000x500,thickness=8 {material} --work 1e4 -o job.nest"));
        assert!(shop.succeed("check job.nest").contains("cut by steel-8mm"));
    }
}

#[test]
fn nest_says_that_a_spacing_under_the_kerf_cannot_be_posted() {
    shop_with(&[]).fail("nest gusset.dxf --spacing 0 --work 1e4 -o job.nest", 0, "less than the kerf");
}
