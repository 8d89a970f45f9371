use crate::shop::Shop;
use serde_json::{Value, json};

/// A plate of 4 by 2 without units, with a line on the layer `Logo`.
fn shop_with_plate() -> Shop {
    let groups = "0 SECTION 2 ENTITIES 0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 10 4 20 2 10 0 20 2
        0 LINE 8 Logo 10 1 20 1 11 2 21 1 0 ENDSEC 0 EOF";
    let shop = Shop::new();
    shop.write("plate.DXF", groups.split_whitespace().collect::<Vec<_>>().join("\n"));
    shop
}

#[test]
fn inspect_lists_parts_layers_and_findings() {
    let text = shop_with_plate().succeed("inspect plate.DXF");
    for expected in
        ["1 x plate: 4", "layer \"Logo\": cut", "at (1, 1): an open chain", "unlikely size", "names no units"]
    {
        assert!(text.contains(expected), "{expected}: {text}");
    }
}

#[test]
fn the_choices_reach_inspect_and_nest_alike() {
    let (shop, choices) = (shop_with_plate(), "plate.DXF --file-units in --layer logo=etch");
    let report: Value = serde_json::from_str(&shop.succeed(&format!("inspect {choices} --json"))).unwrap();
    assert_eq!(report["drawings"][0]["marks"], json!([[[25.4, 25.4], [50.8, 25.4]]]));
    assert_eq!(report["warnings"], json!([]));
    shop.succeed(&format!("nest {choices} --quantity 3 --work 2e4 -o job.nest"));
    let layout = shop.layout("job.nest");
    assert_eq!(
        (&layout["drawings"][0]["outline"], &layout["drawings"][0]["quantity"]),
        (&report["drawings"][0]["outline"], &json!(3))
    );
}

#[test]
fn a_nest_file_needs_its_drawings_only_to_read_them_again() {
    let shop = shop_with_plate();
    shop.succeed("nest plate.DXF --file-units in --quantity 2 --work 2e4 -o job.nest");
    shop.write("plate.DXF", shop.read("plate.DXF").replace("\n4\n", "\n5\n"));
    shop.succeed("nest job.nest --read-again --work 2e4 -o job.nest");
    std::fs::remove_file(shop.path("plate.DXF")).unwrap();
    assert!(shop.succeed("inspect job.nest").contains("2 x plate: 127"));
    shop.fail("nest job.nest --read-again -o job.nest", 1, "plate.DXF: there is no such file");
}

#[test]
fn a_nest_file_posts_the_same_but_for_its_origin_in_another_folder_and_after_a_save() {
    let (here, there) = (Shop::new(), Shop::new());
    here.write("job.nest", include_str!("../frozen/version-1.nest"));
    let job = nestwright::files::load_job(&here.path("job.nest")).unwrap();
    nestwright::files::save_job(&job, &there.path("job.nest")).unwrap();
    let programs = [here, there].map(|shop| {
        shop.succeed("post job.nest --post linuxcnc -o programs");
        let text = std::fs::read_to_string(shop.path("programs").read_dir().unwrap().next().unwrap().unwrap().path());
        String::from_iter(text.unwrap().split_inclusive('\n').filter(|line| !line.starts_with("(ORIGIN ")))
    });
    assert!(!programs[0].is_empty() && programs[0] == programs[1]);
}

#[test]
fn bad_input_is_status_one_and_bad_flags_are_status_two() {
    let shop = shop_with_plate();
    shop.fail("inspect gone.dxf", 1, "gone.dxf: there is no such file");
    shop.fail("inspect plate.DXF --layer 0=ignore", 1, "no closed contour");
    shop.fail("inspect plate.DXF --layer 0=burn", 2, "cut, slit, etch, show or ignore");
    shop.fail("inspect plate.DXF --join -1", 2, "negative");
}

#[test]
fn a_folder_stands_for_its_drawings_and_a_bad_one_is_named() {
    let shop = shop_with_plate();
    shop.write("lid.dxf", shop.read("plate.DXF"));
    assert!(shop.succeed("inspect .").contains("2 parts of 2 drawings"));
    shop.succeed("nest . --file-units in --work 2e4 -o job.nest");
    assert_eq!(shop.layout("job.nest")["drawings"][0]["name"], "lid");
    shop.write("broken.dxf", "");
    shop.fail("inspect .", 1, "broken.dxf");
    shop.fail("nest . -o other.nest", 1, "broken.dxf");
}
