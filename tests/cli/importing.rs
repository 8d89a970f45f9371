use crate::shop::Shop;

fn svg(body: &str) -> String {
    let head = r#"<svg xmlns="http://www.w3.org/2000/svg" width="200mm" height="100mm" viewBox="0 0 200 100">"#;
    format!(r#"{head}<g fill="none" stroke="black"><rect width="200" height="100"/>{body}</g></svg>"#)
}

#[test]
fn the_flag_that_inspect_offers_makes_a_slit_that_is_posted_and_exported() {
    let shop = Shop::new();
    shop.write("hinge.svg", svg(r#"<path d="M100 20v50"/>"#));
    let said = shop.succeed("inspect hinge.svg");
    let flag = said.lines().find_map(|line| line.strip_prefix("  As a slit: ")).unwrap();
    shop.succeed(&format!("nest hinge.svg {flag} --work 1e3 -o job.nest"));
    assert_eq!(shop.layout("job.nest")["drawings"][0]["slits"].as_array().unwrap().len(), 1);
    shop.succeed("post job.nest -o programs");
    shop.succeed("export job.nest -o plate.dxf");
    assert!(shop.succeed("inspect plate.dxf").contains("1 slit"));
}

#[test]
fn saved_roles_a_scale_and_the_files_name_are_used() {
    let shop = Shop::new();
    shop.write("lid_2mm_x3.svg", svg(r#"<circle cx="50" cy="50" r="9" stroke="blue"/>"#));
    assert!(
        shop.succeed("inspect lid_2mm_x3.svg --colour blue=etch --save-roles Acme")
            .contains("suggests a quantity of 3")
    );
    let said = shop.succeed("inspect lid_2mm_x3.svg --roles acme --scale 0.5 --from-names");
    assert!(said.contains("3 x lid_2mm_x3: 100 × 50 mm, 0 holes") && said.contains("1 etch mark, 2 mm"), "{said}");
    shop.succeed("nest lid_2mm_x3.svg --from-names --work 1e3 -o job.nest");
    assert_eq!(shop.layout("job.nest")["plates"][0]["parts"].as_array().unwrap().len(), 3);
    shop.fail("inspect lid_2mm_x3.svg --roles other", 1, "saved are Acme");
    shop.fail("inspect lid_2mm_x3.svg --scale 0", 2, "millionth");
}

#[test]
fn shapes_are_nested_and_changed_with_no_drawing() {
    let shop = Shop::new();
    shop.succeed("nest --shape ring:diameter=120,bore=2in,quantity=3,name=spacer --shape l:width=90,height=70,upright=20,foot=20 --work 1e3 -o job.nest");
    shop.succeed("nest job.nest --reshape spacer:diameter=100 --work 1e3 -o job.nest");
    let said = shop.succeed("inspect job.nest");
    assert!(said.contains("3 x spacer: 100 × 100 mm, 1 hole, 5827 mm²") && said.contains("1 x L 90x70"), "{said}");
    for (shape, reason) in [
        ("ring:diameter=120", "\"bore\" is missing"),
        ("disc:width=3", "only diameter"),
        ("ring:diameter=50,bore=60", "edge"),
    ] {
        shop.fail(&format!("nest --shape {shape} -o job.nest"), 2, reason);
    }
}
