//! What is ambiguous is never guessed at.

use crate::shop::Shop;

const DISC: &str = "nest --shape disc:diameter=50mm --work 1e4 -o job.nest";

fn shop_with(list: &str) -> Shop {
    let shop = Shop::new();
    shop.write("gusset.dxf", include_bytes!("../../assets/sample/gusset.dxf"));
    shop.write("list.csv", list);
    shop
}

#[test]
fn an_unknown_name_holds_the_programs_back_until_a_flag_settles_it() {
    let shop = Shop::new();
    shop.fail(&format!("{DISC} --material Zorbite --thickness 2"), 0, "Zorbite=METAL");
    shop.fail("post job.nest -o out", 1, "Zorbite=METAL");
    shop.fail("post job.nest -o out --override-errors", 1, "which metal");
    assert!(!shop.path("out").exists());
    shop.succeed("post job.nest -o out --metal Zorbite=stainless --remember");
    shop.succeed(&format!("{DISC} --material zorbite --thickness 4"));
    assert!(shop.succeed("check job.nest").contains("cut by stainless-4mm"));
}

#[test]
fn a_row_with_no_material_or_thickness_among_others_is_not_posted() {
    for (row, flag) in [(",", "--material S235 --thickness 10"), ("S235,n/a", "--thickness 10")] {
        let shop = shop_with(&format!("file,qty,material,thickness\ngusset,2,S235,10\ngusset,2,{row}"));
        shop.succeed("nest list.csv --work 1e4 -o job.nest");
        shop.fail("post job.nest -o out", 1, "--thickness");
        shop.succeed(&format!("nest job.nest {flag} --work 1e4 -o job.nest"));
        shop.succeed("post job.nest -o out");
        assert_eq!(shop.path("out").read_dir().unwrap().count(), 1);
    }
}

#[test]
fn one_thickness_in_three_spellings_is_one_plate() {
    let shop = shop_with("file,qty,material,thickness\ngusset,2,A36,10 ga\ngusset,2,a36,0.135\ngusset,2,A36 .1345in,");
    shop.succeed("nest list.csv --units in --work 1e4 -o job.nest");
    assert_eq!(shop.layout("job.nest")["plates"].as_array().unwrap().len(), 1);
    assert!(shop.succeed("check job.nest").contains("cut by steel-10ga"));
}

#[test]
fn an_inch_job_asks_about_a_drawing_with_no_unit() {
    let shop = Shop::new();
    let entities = "0 SECTION 2 ENTITIES 0 LWPOLYLINE 70 1 10 0 20 0 10 28 20 0 10 28 20 18 10 0 20 18 0 ENDSEC 0 EOF ";
    shop.write("panel.dxf", entities.replace(' ', "\n"));
    shop.fail("nest panel.dxf --units in --work 1e4 -o job.nest", 0, "--unitless in");
    shop.fail("post job.nest -o out", 1, "--unitless in");
    shop.succeed("nest job.nest --unitless in --work 1e4 -o job.nest");
    assert!(shop.succeed("inspect job.nest").contains("711.2 × 457.2 mm"));
    shop.succeed("post job.nest -o out");
}

#[test]
fn a_comma_before_three_digits_is_refused_in_every_flag() {
    for flag in ["--price-per-hour 1,200", "--spacing 1,200", "--time 1,200", "--plate 900x900,cost=1,200"] {
        Shop::new().fail(&format!("nest --shape disc:diameter=50 -o job.nest {flag}"), 2, "1.2 or 1200");
    }
}

#[test]
fn flags_say_what_a_lists_columns_hold_and_its_doubts_return_at_export() {
    let shop = shop_with("Part,Wanted\ngusset,6\nM8 nut,40");
    shop.fail("inspect list.csv", 1, "--column");
    shop.fail("inspect list.csv --column Wanted=quantity", 1, "row 3: there is no drawing");
    let flags = "list.csv --column Wanted=quantity --skip-missing";
    assert!(shop.succeed(&format!("inspect {flags}")).contains("\"Part\" as file, \"Wanted\" as quantity"));
    shop.succeed(&format!("nest {flags} --work 1e4 -o job.nest"));
    shop.fail("post job.nest -o out", 0, "\"M8 nut\" is left out");
    shop.succeed("nest job.nest --accept-doubts --keep --work 1e4 -o job.nest");
    assert!(!shop.run("post job.nest -o out").stderr.contains("M8 nut"));
}

#[test]
fn a_torch_has_a_torchs_kerf_and_its_feed_on_a_line_of_its_own() {
    let shop = Shop::new();
    shop.succeed(&format!("{DISC} --machine qtplasmac --name torch"));
    assert!(shop.layout("job.nest")["plates"][0]["kerf"].as_f64().unwrap() > 1.0);
    shop.succeed("post job.nest -o out");
    let program = shop.read("out/torch-01.ngc");
    let mut feeds = program.lines().filter(|line| line.contains("F#<")).peekable();
    assert!(feeds.peek().is_some() && feeds.all(|line| line.starts_with('F')), "{program}");
}
