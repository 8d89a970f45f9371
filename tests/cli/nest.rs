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
        ("--clamp 1e300x1@0,0", "at most"),
        ("--thickness 0", "thickness"),
        ("--plate 9x9,cost=1e300", "cost"),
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

#[test]
fn the_same_seed_and_work_give_the_same_file() {
    let shop = shop_with_blanks();
    let nest = || {
        shop.succeed("nest blanks.json -o job.nest --spacing 2 --work 5e4 --seed 7 --threads 2");
        shop.read("job.nest")
    };
    assert_eq!(nest(), nest());
}

#[test]
fn unplaced_parts_are_status_one_with_the_reason_and_the_rest_is_saved() {
    let shop = shop_with_blanks();
    shop.fail("nest blanks.json -o job.nest --plate 90x90 --work 2e4", 1, "larger than the plate");
    assert_eq!(shop.layout("job.nest")["plates"][0]["parts"].as_array().unwrap().len(), 4);
    shop.fail("nest blanks.json -o job.nest --plate 110x110,count=1 --work 2e4", 1, "used up");
    let before = shop.read("job.nest");
    shop.fail("nest blanks.json -o job.nest --plate 10x10 --work 2e4", 1, "left as it was");
    assert_eq!(shop.read("job.nest"), before);
}

#[test]
fn the_cheaper_stock_is_used_within_its_margins_and_clamps() {
    let shop = shop_with_blanks();
    let stock = "--plate 500x300,cost=90 --plate 600x400,cost=20 --edge 2 --edge-left 50 --clamp 600x100@0,0";
    shop.succeed(&format!("nest blanks.json -o job.nest {stock} --rotation fixed --work 2e4"));
    let plate = &shop.layout("job.nest")["plates"][0];
    assert_eq!(plate["outline"][2], serde_json::json!([600.0, 400.0]));
    for part in plate["parts"].as_array().unwrap() {
        assert!(part["x"].as_f64() >= Some(49.99) && part["y"].as_f64() >= Some(99.99), "{part}");
    }
}

#[test]
fn inches_are_read_and_written() {
    let shop = shop_with_blanks();
    shop.succeed("nest blanks.json -o job.nest --units in --plate 20x10 --spacing 1/4 --work 2e4");
    let layout = shop.layout("job.nest");
    assert_eq!((layout["units"].as_str(), layout["spacing"].as_f64()), (Some("in"), Some(0.25)));
    assert_eq!(layout["plates"][0]["outline"][2], serde_json::json!([20.0, 10.0]));
}

#[test]
fn kept_parts_stay_while_more_are_nested_round_them() {
    let shop = shop_with_blanks();
    shop.write_rectangles("more.json", &[(30.0, 70.0, 3)]);
    shop.succeed("nest blanks.json -o job.nest --plate 600x400 --spacing 2 --work 2e4");
    let parts = || shop.layout("job.nest")["plates"][0]["parts"].as_array().unwrap().clone();
    let before = parts();
    shop.succeed("nest job.nest more.json -o job.nest --keep --seed 9 --work 2e4");
    let after = parts();
    assert!(after.len() == 13 && before.iter().all(|part| after.contains(part)));
    assert!(!shop.read("job.nest").contains("locked: true"));
    shop.fail("nest job.nest -o job.nest --keep --spacing 9 --work 2e4", 1, "break the spacing");
}

#[test]
fn a_cut_off_is_kept_until_new_parts_are_in_its_way() {
    let shop = shop_with_blanks();
    shop.write_rectangles("small.json", &[(30.0, 30.0, 1)]);
    shop.succeed("nest blanks.json -o job.nest --plate 2000x400 --spacing 2 --work 2e4");
    shop.succeed("cut-off job.nest --at-x 1500");
    shop.succeed("nest job.nest small.json -o job.nest --plate 2000x400 --keep --work 2e4");
    shop.succeed("export job.nest -o rest.remnant");
    shop.write_rectangles("long.json", &[(1400.0, 300.0, 1)]);
    let run = shop.run("nest job.nest long.json -o job.nest --plate 2000x400 --keep --work 2e4");
    assert!(run.stderr.contains("the cut-off on plate 1 was removed"), "{}", run.stderr);
}

#[test]
fn a_plate_or_an_area_is_filled() {
    let shop = Shop::new();
    shop.write_rectangles("tile.json", &[(50.0, 50.0, 1)]);
    for (area, count) in [("", 12), ("--fill-area 110x110@0,0", 4)] {
        shop.succeed(&format!("nest tile.json -o job.nest --plate 220x170 --spacing 2 --work 2e5 {area} --fill"));
        assert_eq!(shop.layout("job.nest")["drawings"][0]["quantity"], count);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn with_no_display_the_sample_is_offered_on_the_command_line() {
    Shop::new().fail("--sample", 1, "nestwright nest --sample");
}

#[cfg(unix)]
#[test]
fn a_run_until_stopped_tells_its_best_and_ctrl_c_saves_it() {
    use std::io::{BufRead, BufReader};
    let shop = Shop::new();
    let mut command = shop.command("nest --sample -o job.nest --until-stopped --threads 1");
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().contains("last improved at")));
    let interrupt = format!("kill -INT {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &interrupt]).status().unwrap().success());
    assert_eq!(child.wait().unwrap().code(), Some(0));
    assert!(!shop.layout("job.nest")["plates"].as_array().unwrap().is_empty());
}
