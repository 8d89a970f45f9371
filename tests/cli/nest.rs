use crate::shop::Shop;
use std::process::Stdio;

fn shop_with_blanks() -> Shop {
    let shop = Shop::new();
    shop.write_rectangles("blanks.json", &[(100.0, 50.0, 6), (40.0, 40.0, 4)]);
    shop
}

#[test]
fn flags_that_are_not_given_leave_the_job_alone() {
    let shop = shop_with_blanks();
    shop.succeed("nest blanks.json -o job.nest --plate 600x400 --spacing 3 --edge 7 --work 2e4");
    shop.succeed("nest job.nest -o job.nest --spacing 4 --work 2e4");
    let layout = shop.layout("job.nest");
    assert_eq!((layout["spacing"].as_f64(), layout["edge"].as_f64()), (Some(4.0), Some(7.0)));
    assert_eq!(layout["plates"][0]["outline"][2], serde_json::json!([600.0, 400.0]));
}

#[test]
fn wrong_usage_is_status_two_and_writes_nothing() {
    let shop = shop_with_blanks();
    for (flags, reason) in [
        ("--spacing -1", "negative"),
        ("--plate 0x100", "more than 0"),
        ("--plate 1e12x100", "at most"),
        ("--plate 100", "X by Y"),
        ("--time nan", "not a number"),
        ("--threads 0", "--threads"),
        ("--rotation 0", "step"),
        ("--weights 1,-1,-1,1", "--engine features"),
        ("--fill washer", "name of one of the job's parts"),
    ] {
        shop.fail(&format!("nest blanks.json -o job.nest {flags}"), 2, reason);
    }
    assert!(!shop.path("job.nest").exists());
    shop.fail("nset", 2, "neither a subcommand nor a file");
}

#[test]
fn an_input_is_never_overwritten_by_the_nest_file() {
    let shop = shop_with_blanks();
    let before = shop.read("blanks.json");
    shop.fail("nest blanks.json -o blanks.json", 2, "no name for a nest file");
    assert_eq!(shop.read("blanks.json"), before);
}

#[test]
fn a_missing_input_or_folder_is_named() {
    let shop = shop_with_blanks();
    shop.fail("nest gone.json -o job.nest", 1, "gone.json");
    shop.fail("nest blanks.json -o nowhere/job.nest --time 600", 1, "nowhere");
}

#[test]
fn a_closed_pipe_does_not_lose_the_job() {
    let shop = shop_with_blanks();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = shop.command("nest blanks.json -o job.nest --work 2e4");
    assert!(command.stdout(writer).stderr(Stdio::null()).status().unwrap().success());
    assert!(shop.path("job.nest").exists());
}
