use crate::shop::Shop;

fn first_program(shop: &Shop, folder: &str) -> String {
    let names =
        std::fs::read_dir(shop.path(folder)).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    format!("{folder}/{}", names.min().unwrap())
}

#[test]
fn a_post_is_compared_tried_and_marked_as_proven_until_it_changes() {
    let shop = Shop::new();
    shop.succeed("prove --machine cl-980 --parameters steel-3mm --test-plate test");
    assert!(shop.path("test/test-plate.pdf").exists());
    assert!(shop.succeed("read test/dry-run-01.cnc --post cincinnati").starts_with("0 beam starts"));
    shop.write("theirs.nc", shop.read("test/test-plate-01.cnc").replace("\r\n", "\n").replace("M50\n", ""));
    let told = shop.succeed("prove theirs.nc --machine cl-980 --copy-to ours");
    assert!(told.contains("nearest shipped post is cincinnati.") && told.contains("writes M50"), "{told}");
    assert!(
        shop.succeed("prove --machine cl-980 --parameters steel-3mm --square 1.998 --hole 1.002 --keep-kerf")
            .contains("Saved")
    );

    shop.succeed("read theirs.nc --parts-to old.nest --kerf 0.008");
    shop.succeed("nest old.nest --machine cl-980 --post ours --time 0.3 -o job.nest");
    let has_notice =
        |flags: &str| shop.run(&format!("post job.nest -o out {flags}")).stderr.contains("has not run on a machine");
    assert!(has_notice(""));
    shop.succeed("prove --machine cl-980 --post ours --proven");
    assert!(!has_notice("") && has_notice("--lines-only") && first_program(&shop, "out").ends_with(".nc"));
}

#[test]
fn every_shipped_machine_takes_the_sample_job() {
    let shop = Shop::new();
    for machine in ["ci-fiber", "cypcut", "hypertherm", "mitsubishi"] {
        shop.succeed(&format!("nest --sample --machine {machine} --time 0.5 -o {machine}.nest"));
        let mut post = format!("post {machine}.nest -o {machine}");
        if machine == "ci-fiber" {
            shop.fail(&post, 1, "--no-marks");
            post += " --no-marks";
        }
        shop.succeed(&post);
        let read: serde_json::Value =
            serde_json::from_str(&shop.succeed(&format!("read {} --json", first_program(&shop, machine)))).unwrap();
        assert!(
            read["unknown_codes"] == serde_json::json!([]) && read["pierces"].as_u64() > Some(20),
            "{machine}: {read}"
        );
    }
}
