use crate::shop::Shop;

/// Six blanks on a coil, saved as `job.nest`.
fn nested(flags: &str) -> Shop {
    let shop = Shop::new();
    shop.write_rectangles("blanks.json", &[(80.0, 50.0, 6)]);
    shop.succeed(&format!("nest blanks.json -o job.nest --time 0.2 --edge 10 {flags}"));
    shop
}

#[test]
fn each_controller_gets_its_program() {
    let shop = nested("--spacing 5");
    for (post, name, code) in [("linuxcnc", "ngc", "G64"), ("grbl", "nc", "M3 S1000"), ("cincinnati", "cnc", "G84\r\n")]
    {
        let run = shop.run(&format!("post job.nest --post {post} -o out/programs"));
        assert!(run.status == Some(0) && run.stdout.contains("6 pierces"), "{run:#?}");
        assert_eq!(run.stderr.contains("has not run on a machine"), post == "cincinnati");
        assert!(shop.read(&format!("out/programs/blanks-01.{name}")).contains(code));
    }
}

#[test]
fn flags_change_the_plan() {
    let shop = nested("--spacing 5");
    let program = |flags: &str| {
        shop.succeed(&format!("post job.nest -o out {flags}"));
        String::from_iter(
            shop.read("out/blanks-01.ngc").split_inclusive('\n').filter(|line| !line.contains("REVISION")),
        )
    };
    assert_eq!(program("--sequence 2"), program("--sequence least-code"));
    assert_ne!(program("--sequence left-side"), program("--sequence right-side"));
    assert_eq!(program("--rapids safe-height").matches("G0 Z15").count(), 7);
    assert_eq!(program("--tab-count 2").matches("M3").count(), 18);
    assert_eq!(program("--kerf-in-control").matches("G41.1").count(), 6);
    assert!(program("--quadrant 3").contains("G0 X-"));
    assert!(!program("--lead-in arc:1 --lead-out microtab:1/32in --lines-only").contains("G3"));
    shop.fail("post job.nest -o out --lead-in spiral", 2, "not a lead");
    shop.fail("post job.nest -o out --lead-in line:0", 2, "lead-in length");
    shop.fail("post job.nest -o out --sequence 6", 2, "least-code");
}

#[test]
fn errors_fail_the_check_and_stop_the_post_until_overridden() {
    let shop = nested("--spacing 0");
    let check = shop.run("check job.nest");
    assert!(check.status == Some(1) && check.stdout.contains("error: at X"), "{check:#?}");
    shop.fail("post job.nest -o out", 1, "nothing was written");
    assert!(!shop.path("out").exists());
    shop.succeed("post job.nest -o out --override-errors");
    assert!(shop.succeed("check job.nest --kerf 0").contains("0 errors"));
}

#[test]
fn a_restart_holds_the_rest_of_the_plate() {
    let shop = nested("--spacing 5");
    shop.succeed("post job.nest -o out --restart 5");
    assert_eq!(shop.read("out/blanks-01-from-5.ngc").matches("(PART").count(), 2);
    shop.fail("post job.nest -o out --restart 7", 2, "no part 7");
}

#[test]
fn programs_of_an_earlier_layout_are_set_aside() {
    let shop = nested("--spacing 5");
    shop.write("blanks-02.ngc", "M2\n");
    shop.fail("post job.nest -o job.nest", 1, "need a folder");
    shop.fail("post job.nest -o .", 0, "now end in .old: blanks-02.ngc");

    let stale = ["blanks-001.ngc", "blanks-01-from-3.ngc", "blanks-01-steel-8mm.cnc", "blanks-01.nc", "blanks-02.ngc"];
    stale.iter().for_each(|name| shop.write(name, "( JOB BLANKS )\r\nM2\n"));
    shop.write("blanks-12-01.ngc", "(JOB BLANKS-12)\nM2\n");
    ["blanks-01-mine.ngc", "blanks-03.txt", "blanks-old.ngc"].iter().for_each(|name| shop.write(name, "M2\n"));
    shop.fail("post job.nest -o . --restart 5", 0, &format!("earlier layout: {}\n", stale.join(", ")));
    shop.fail(
        "post job.nest -o .",
        0,
        &format!("{}, blanks-01-from-5.ngc, {}\n", stale[..2].join(", "), stale[2..].join(", ")),
    );
    assert!(shop.path("blanks-02.ngc.old").exists() && !shop.path("blanks-02.ngc").exists());
}

#[test]
fn a_set_is_copied_changed_and_stored_in_the_job() {
    let shop = Shop::new();
    shop.succeed("presets --parameters cl-980-steel-10ga --copy-to own.ron --units in");
    shop.fail("presets --parameters steel-3mm --copy-to own.ron", 1, "exists already");
    shop.write("own.ron", shop.read("own.ron").replace("kerf: 0.008", "kerf: 0.01"));
    shop.write_rectangles("blanks.json", &[(80.0, 50.0, 2)]);
    shop.succeed("nest blanks.json -o job.nest --time 0.2 --edge 10 --parameters own.ron --machine cl-980");
    assert_eq!(shop.layout("job.nest")["kerf"], 0.254);
    shop.succeed("post job.nest -o out");
    assert!(shop.read("out/blanks-01.cnc").contains("G20 G90"));
    shop.fail("check job.nest --machine lathe", 1, "cl-980");
}

#[test]
fn a_post_is_copied_changed_and_stored_in_the_job() {
    let shop = nested("--spacing 5");
    shop.succeed("presets --post cincinnati --copy-to own.ron");
    shop.write("own.ron", shop.read("own.ron").replace("M50", "M51 P{plate_x}"));
    shop.succeed("presets --post own.ron --copy-to my-cl");
    assert!(shop.succeed("presets").contains("my-cl"));
    shop.succeed("nest blanks.json -o job.nest --time 0.2 --edge 10 --spacing 5 --machine cl-980 --post my-cl");

    let elsewhere = Shop::new();
    elsewhere.write("job.nest", shop.read("job.nest"));
    let program = |flags: &str| {
        elsewhere.succeed(&format!("post job.nest -o out {flags}"));
        elsewhere.read("out/blanks-01.cnc")
    };
    assert!(["M51 P", "G20", "G41"].iter().all(|word| program("").contains(word)), "the machine's settings hold");
    assert!(!program("--post cincinnati").contains("M51"));
    elsewhere.fail("post job.nest -o out --post my-cl", 2, "qtplasmac");
    shop.write("own.ron", shop.read("own.ron").replace("plate_x", "width"));
    shop.fail("post job.nest -o out --post own.ron", 1, "own.ron: in the post \"own\", the block Footer has {width}");
}

#[test]
fn the_ci_fiber_post_says_that_it_is_unproven() {
    let shop = nested("--spacing 5");
    shop.fail("post job.nest -o out --post cincinnati-ci", 0, "has not run on a machine");
    assert_eq!(shop.read("out/blanks-01.cnc").matches("ZHSOFF").count(), 6);
    shop.fail("post job.nest -o out --post qtplasmac --kerf-in-control", 2, "QtPlasmaC cannot compensate");
}

#[test]
fn plates_are_chosen_and_identical_ones_are_posted_once() {
    let shop = Shop::new();
    shop.write_rectangles("blanks.json", &[(80.0, 50.0, 3)]);
    shop.succeed(
        "nest blanks.json -o job.nest --time 0.2 --plate 120x90 --edge 15 --spacing 5 --material Steel --thickness 3",
    );
    assert!(shop.succeed("check job.nest").contains("Plates 1–3 are identical"));
    assert!(shop.succeed("post job.nest -o out --once --of-material steel:3").contains("cut it 3 times"));
    assert!(shop.read("out/blanks-01-steel-3mm-x3.ngc").contains("(COPIES 3)"));
    shop.fail("post job.nest -o out --plates 2-3", 0, "now end in .old: blanks-01-steel-3mm-x3.ngc");
    assert!(shop.path("out/blanks-03-steel-3mm.ngc").exists() && !shop.path("out/blanks-01-steel-3mm.ngc").exists());
    shop.fail("post job.nest -o out --plates 1,4", 2, "there is no plate 4");
    shop.fail("post job.nest -o out --plates 3-1", 2, "such as 1-3,7");
    shop.fail("post job.nest -o out --of-material brass", 2, "the job has \"Steel, 3 mm\"");
}

#[test]
fn a_plate_with_errors_is_skipped_on_request() {
    let shop = Shop::new();
    shop.write_rectangles("blanks.json", &[(80.0, 50.0, 3)]);
    shop.succeed("nest blanks.json -o job.nest --time 0.2 --plate 190x80 --edge 15 --spacing 0");
    shop.fail("post job.nest -o out", 1, "--skip-errors posts the other plates");
    shop.fail("post job.nest -o out --skip-errors", 1, "left out for errors: plate 1");
    assert!(shop.path("out/blanks-02.ngc").exists() && !shop.path("out/blanks-01.ngc").exists());
}
