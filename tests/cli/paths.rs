//! Paths as users have them, on every platform.

use crate::shop::Shop;
use std::fs;

const GUSSET: &str = include_str!("../../assets/sample/gusset.dxf");

#[test]
fn whole_paths_with_blanks_and_other_scripts_are_read_written_and_replaced() {
    let shop = Shop::new();
    let folder = shop.path("Müller & Söhne (заказ) 板金");
    fs::create_dir(&folder).unwrap();
    let [drawing, job, programs] = ["косынка 1.DXF", "注文 7.nest", "to cut"].map(|name| folder.join(name));
    fs::write(&drawing, GUSSET).unwrap();
    for quantity in [2, 3] {
        let mut nest = shop.command(&format!("nest --work 1e4 --quantity {quantity}"));
        assert!(nest.arg(&drawing).arg("-o").arg(&job).output().unwrap().status.success());
    }
    assert!(shop.command("post --post linuxcnc -o").arg(&programs).arg(&job).output().unwrap().status.success());
    assert!(shop.command("export -o layout.json").arg(&job).output().unwrap().status.success());

    let layout: serde_json::Value = serde_json::from_str(&shop.read("layout.json")).unwrap();
    assert_eq!(layout["drawings"][0]["name"], "косынка 1");
    assert_eq!(layout["plates"][0]["parts"].as_array().unwrap().len(), 3);
    assert_eq!(fs::read_dir(&programs).unwrap().count(), 1);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 3, "no draft is left");
}

#[test]
fn the_shops_files_go_into_the_folder_that_the_variable_names() {
    let shop = Shop::new();
    shop.succeed("stock add --plate 1000x600,count=5,material=Steel,thickness=3");
    assert!(shop.read("settings/stock.ron").contains("Steel"));
}

#[test]
fn brackets_in_a_name_are_no_wildcard() {
    let shop = Shop::new();
    shop.write("part[1].dxf", GUSSET);
    shop.write("part1.dxf", "not the one");
    shop.succeed("nest part[1].dxf --work 1e4 -o job.nest");
}

#[cfg(windows)]
#[test]
fn a_wildcard_is_expanded_as_no_shell_has_done_it() {
    let shop = Shop::new();
    shop.write("gusset.dxf", GUSSET);
    shop.write("LEVER.DXF", include_str!("../../assets/sample/lever.dxf"));
    shop.succeed("nest *.dxf --work 1e4 -o job.nest");
    assert_eq!(shop.layout("job.nest")["drawings"].as_array().unwrap().len(), 2);
}
