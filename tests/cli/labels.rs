use crate::shop::Shop;

fn nested(flags: &str) -> Shop {
    let shop = Shop::new();
    let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" width="200mm" height="200mm" viewBox="0 0 200 200"><path d="M0 0H200V80H0Z"/></svg>"#;
    shop.write("tile.svg", svg);
    shop.write("list.csv", "file,quantity,Order no.,tabs\ntile.svg,2,M30 (x),\ntile.svg,1,支架,always");
    shop.succeed(&format!("nest list.csv -o job.nest --plate 700x300 --work 1e4 {flags}"));
    shop
}

#[test]
fn labels_are_stored_exported_and_checked() {
    let shop = nested("--label {order}");
    let layout = shop.layout("job.nest");
    assert_eq!(layout["drawings"][0]["order"], "M30 (x)");
    for part in layout["plates"][0]["parts"].as_array().unwrap() {
        assert_eq!(part["marks"].as_array().map(Vec::len), (part["drawing"] == 0).then_some(6));
    }
    let run = shop.run("check job.nest");
    assert!(run.status == Some(0) && (run.stdout + &run.stderr).contains("lacks \"支架\""));
    shop.succeed("export job.nest -o with.svg");
    shop.succeed("export job.nest -o without.svg --no-label");
    assert!(shop.read("with.svg").contains("id=\"etch\"") && !shop.read("without.svg").contains("id=\"etch\""));
    shop.succeed("export job.nest -o with.dxf");
    assert_eq!(shop.read("with.dxf").lines().filter(|line| *line == "ETCH").count(), 1 + 12);
    shop.fail("post job.nest -o out --label {colour}", 2, "unknown placeholder {colour}");
}

#[test]
fn tabs_go_by_size_and_by_the_list() {
    let shop = nested("");
    let pierces = |flags: &str| {
        shop.succeed(&format!("export job.nest -o plan.svg --tool-paths {flags}"));
        shop.read("plan.svg").split("id=\"pierces\"").nth(1).unwrap().matches("<path").count()
    };
    assert_eq!(
        ["", "--tabs-by-size", "--tab-small 200", "--tab-slenderness 2", "--tabs"].map(pierces),
        [4, 4, 6, 9, 6]
    );
}
