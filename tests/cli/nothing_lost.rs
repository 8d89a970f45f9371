//! No command replaces or drops what the user would miss.

use crate::shop::Shop;

const DISC: &str = "nest --shape disc:diameter=100 --material Steel --thickness 3 --work 1e4";

#[test]
fn no_export_replaces_a_list_a_job_or_a_remnant_that_was_read() {
    let shop = Shop::new();
    shop.write("gusset.dxf", include_bytes!("../../assets/sample/gusset.dxf"));
    shop.write("rest.dxf", include_bytes!("../../assets/sample/door-panel.dxf"));
    shop.write("list.csv", "file,qty\ngusset,1");
    shop.write_rectangles("blanks.json", &[(30.0, 20.0, 1)]);
    shop.succeed("nest list.csv blanks.json --remnant rest.dxf --plate 900x900 --work 1e4 -o job.nest");
    for input in ["list.csv", "blanks.json", "rest.dxf"] {
        let before = shop.read(input);
        shop.fail(&format!("export job.nest -o ./{input}"), 1, "made from this file");
        assert_eq!(shop.read(input), before);
    }
}

#[test]
fn another_job_with_cut_plates_is_not_saved_over() {
    let shop = Shop::new();
    shop.succeed("stock add --plate 500x500,count=3,material=Steel,thickness=3");
    shop.succeed(&format!("{DISC} --library -o job.nest"));
    shop.succeed("stock cut job.nest --all");
    let before = shop.read("job.nest");
    shop.fail(&format!("{DISC} -o job.nest"), 1, "marked as cut");
    assert_eq!(shop.read("job.nest"), before);
    shop.succeed("nest job.nest --quantity 2 --work 1e4 -o job.nest");
}

#[test]
fn a_marking_that_got_no_further_than_the_library_is_finished_by_the_next_run() {
    let shop = Shop::new();
    shop.succeed("stock add --plate 500x500,count=3,material=Steel,thickness=3");
    shop.succeed(&format!("{DISC} --library -o job.nest"));
    for (command, on_hand) in [("stock cut job.nest --all", "2 on hand"), ("stock uncut job.nest --all", "3 on hand")] {
        let before = shop.read("job.nest");
        shop.succeed(command);
        let after = shop.read("job.nest");
        shop.write("job.nest", before);
        shop.succeed(command);
        assert!(shop.succeed("stock").contains(on_hand), "{command}");
        assert_eq!(shop.read("job.nest"), after);
    }
}

#[test]
fn two_jobs_of_one_name_keep_their_own_programs() {
    let shop = Shop::new();
    for job in ["first", "second"] {
        shop.succeed(&format!("{DISC} --name parts -o {job}.nest"));
    }
    shop.succeed("post first.nest -o out");
    let first = shop.read("out/parts-01-steel-3mm.ngc");
    for _ in 0..2 {
        shop.succeed("post second.nest -o out");
    }
    assert_eq!((shop.read("out/parts-01-steel-3mm.ngc"), shop.path("out").read_dir().unwrap().count()), (first, 2));
    assert!(shop.path("out/second-01-steel-3mm.ngc").exists());
}

#[test]
fn a_settings_folder_that_cannot_be_reached_is_an_error() {
    let shop = Shop::new();
    let mut command = shop.command("stock add --plate 500x500,count=3");
    let output = command.env("NESTWRIGHT_HOME", shop.path("unmounted/share")).output().unwrap();
    assert!(output.status.code() == Some(1) && !shop.path("unmounted").exists());
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_under_standard_output_is_an_error() {
    let (shop, full) = (Shop::new(), std::fs::File::create("/dev/full").unwrap());
    assert_eq!(shop.command("presets").stdout(full).output().unwrap().status.code(), Some(1));
}

#[test]
fn a_total_that_lacks_a_price_says_so() {
    let shop = Shop::new();
    let stock = "--plate 150x150,count=1,cost=100 --plate 160x160 --price-per-hour 100";
    shop.succeed(&format!("{DISC} --quantity 3 {stock} -o job.nest"));
    shop.fail("export job.nest -o parts.csv", 0, "no price");
}
