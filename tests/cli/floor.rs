//! A job after its export, and the libraries that outlive it.

use crate::shop::Shop;
use serde_json::Value;

const QUICK: &str = "--work 2e4 --threads 1";

fn status(shop: &Shop) -> Value {
    serde_json::from_str(&shop.succeed("status j.nest --json")).unwrap()
}

fn counts(shop: &Shop) -> [u64; 4] {
    ["ordered", "nested", "cut", "scrapped"].map(|key| status(shop)["drawings"][0][key].as_u64().unwrap())
}

fn posted_discs() -> Shop {
    let shop = Shop::new();
    shop.succeed(&format!("nest --shape disc:diameter=100,quantity=5,name=disc {QUICK} -o j.nest"));
    shop.succeed("post j.nest -o monday");
    shop
}

/// A plate of 100 × 60 with a hole at this X.
fn bracket(hole_x: u32) -> String {
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='100mm' height='60mm' viewBox='0 0 100 60'>\
         <g fill='none' stroke='black'><rect width='100' height='60'/><circle cx='{hole_x}' cy='30' r='9'/></g></svg>"
    )
}

#[test]
fn a_restart_is_the_end_of_the_posted_program_after_a_rush_order() {
    let shop = posted_discs();
    shop.succeed(&format!("nest j.nest --shape disc:diameter=60,quantity=3 --kerf 0.5 {QUICK} -o j.nest"));
    let whole = shop.read("monday/j-01.ngc");
    let line = whole.lines().position(|line| line.starts_with("(PART 3")).unwrap() + 3;
    shop.succeed(&format!("post j.nest --plate 1 --restart-line {line} --sequence left-side -o monday"));
    let rest = shop.read("monday/j-01-from-3.ngc");
    assert!(whole.ends_with(&rest[rest.find("(PART 4").unwrap()..]) && rest.contains("(REVISION 1 OF 20"));
    assert!(shop.path("monday/j-01.ngc").exists());
    shop.fail("post j.nest --plate 1 --restart 3 --post grbl -o monday", 1, "the end of that program");

    shop.succeed("post j.nest --plates 1 --post grbl -o monday");
    assert!(shop.read("monday/j-01.nc").contains("REVISION 2") && shop.path("monday/j-01-from-3.ngc.old").exists());
}

#[test]
fn an_edit_withdraws_and_names_the_file() {
    let shop = posted_discs();
    let run = shop.run("cut-off j.nest --at-x 2000");
    assert!(run.stderr.contains("take j-01.ngc off the machine") && status(&shop)["plates"][0]["state"] == "planned");
    shop.succeed("post j.nest -o monday");
    assert!(shop.run("withdraw j.nest --all").stderr.contains("take j-01.ngc off the machine"));
}

#[test]
fn scrapped_and_uncut_parts_are_nested_again_and_only_they_are_posted() {
    let shop = posted_discs();
    shop.succeed("abandon j.nest --at 5");
    shop.fail("post j.nest -o later", 1, "marked as cut already");
    shop.fail("scrap j.nest --part disc --count 5", 1, "only 4 parts");
    shop.succeed("scrap j.nest --part disc --count 2");
    assert_eq!(counts(&shop), [5, 2, 2, 2]);
    shop.succeed(&format!("nest j.nest {QUICK} -o j.nest"));
    shop.succeed("post j.nest -o later");
    assert!(shop.read("later/j-02.ngc").matches("(PART ").count() == 3 && !shop.path("later/j-01.ngc").exists());
    assert_eq!(counts(&shop), [5, 5, 2, 2]);
    for paper in ["operator", "sorting", "tags"] {
        shop.succeed(&format!("export j.nest --paper {paper} -o {paper}.pdf"));
    }
}

#[test]
fn the_programs_are_written_though_the_job_cannot_be() {
    let shop = posted_discs();
    let mut permissions = shop.path("j.nest").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(shop.path("j.nest"), permissions).unwrap();
    let run = shop.run("post j.nest -o later");
    assert!(run.status == Some(0) && run.stderr.contains("could not be saved") && shop.path("later/j-01.ngc").exists());
}

#[test]
fn a_revision_keeps_places_and_spares_the_posted_plate_also_after_a_move() {
    let shop = Shop::new();
    std::fs::create_dir_all(shop.path("old/dxf")).unwrap();
    shop.write("old/dxf/b.svg", bracket(30));
    shop.succeed(&format!("nest old/dxf/b.svg --quantity 4 --plate 230x85 --rotation fixed {QUICK} -o old/j.nest"));
    shop.succeed("post old/j.nest --plates 1 -o out");
    std::fs::rename(shop.path("old"), shop.path("new")).unwrap();
    shop.write("new/dxf/b.svg", bracket(70));
    assert!(shop.run("check new/j.nest").stderr.contains("b.svg has changed"));

    let before = shop.layout("new/j.nest");
    let run = shop.run(&format!("nest new/j.nest --read-again --keep {QUICK} -o j.nest"));
    assert!(
        run.stderr.contains("keep their places: 2") && run.stderr.contains("old revision: plate 1"),
        "{}",
        run.stderr
    );
    let after = shop.layout("j.nest");
    let part = |layout: &Value, plate: usize, key: &str| layout["plates"][plate]["parts"][0][key].clone();
    assert!(
        part(&after, 0, "drawing") == 1
            && part(&after, 1, "drawing") == 0
            && part(&after, 1, "x") == part(&before, 1, "x")
    );
    assert_eq!(counts(&shop), [4, 4, 0, 0]);

    shop.succeed("withdraw j.nest --all");
    assert_eq!(shop.layout("j.nest")["drawings"].as_array().unwrap().len(), 1);
    shop.write("c.svg", bracket(50));
    assert!(shop.succeed(&format!("nest j.nest --replace b=c.svg --keep {QUICK} -o j.nest")).contains("revision 3"));
}

#[test]
fn posted_stock_is_reserved_until_it_is_withdrawn() {
    let shop = Shop::new();
    shop.succeed("stock add --plate 500x500,count=1");
    let nest =
        |name: &str| shop.run(&format!("nest --shape disc:diameter=100 --library {QUICK} -o {name}.nest")).status;
    assert_eq!(nest("j"), Some(0));
    shop.succeed("post j.nest -o out");
    assert!(shop.succeed("stock").contains("1 reserved for \"j\"") && nest("k") == Some(1));
    shop.succeed("withdraw j.nest --plate 1");
    assert_eq!(nest("k"), Some(0));
}

#[test]
fn the_part_library_knows_a_drawing_again_and_loses_no_change() {
    let shop = Shop::new();
    shop.write("b.svg", bracket(30));
    shop.succeed(&format!("nest b.svg --quantity 2 --material 304 --thickness 2 {QUICK} -o j.nest"));
    let kits = ["a", "b", "c", "d"].map(|kit| shop.command(&format!("parts add j.nest --kit {kit}")).spawn().unwrap());
    assert!(kits.map(|mut child| child.wait().unwrap().success()) == [true; 4]);
    assert_eq!(shop.succeed("parts").matches("Kit ").count(), 4);

    assert!(shop.succeed(&format!("nest b.svg {QUICK} -o k.nest")).contains("304, 2 mm"));
    assert!(shop.succeed(&format!("nest --kit a=3 --part b {QUICK} -o k.nest")).contains("Placed 7 of 7"));
    shop.write("b.svg", bracket(70));
    assert!(shop.run(&format!("nest b.svg {QUICK} -o k.nest")).stderr.contains("another shape"));
    shop.fail("parts remove b", 1, "is in the kit");
}
