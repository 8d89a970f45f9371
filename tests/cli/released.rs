//! The subcommands, flags, named values and JSON keys of the first release. Nothing is ever taken out of this file.

use crate::shop::Shop;
use serde_json::{Value, json};

const READING: &str = "--file-units in --join 0.05 --layer 0=cut --layer Logo=etch --colour red=show --color 30=ignore \
    --line-type DASHED=show --as-drawn";
const PRICES: [&str; 2] = ["--price-per-kg 1.2 --price-per-hour 90 --currency EUR --density 7.8", "--price-per-lb 0.5"];
const CUTTING: [&str; 2] = [
    "--parameters steel-3mm --machine linuxcnc --post linuxcnc --quadrant 1 --sequence fastest --rapids avoid --kerf 0.2 \
     --lead-in line:2:90 --lead-out none --overcut 0 --tabs --tab-kind normal --tab-count 1 --tab-gap 1 --lines-only",
    "--no-tabs --kerf-in-control",
];

/// With `plate.dxf`, 4 by 2 with a hole and a line on the layer `Logo`, and two of it in `job.nest`.
fn shop() -> Shop {
    let groups = "0 SECTION 2 ENTITIES 0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 10 4 20 2 10 0 20 2
        0 CIRCLE 10 3 20 1 40 0.4 0 LINE 8 Logo 10 1 20 1 11 2 21 1 0 ENDSEC 0 EOF";
    let shop = Shop::new();
    shop.write("plate.dxf", groups.split_whitespace().collect::<Vec<_>>().join("\n"));
    nest(&shop, &format!("plate.dxf {READING} --quantity 2 --plate 1000x600 --clamp 40x20@100,580 -o job.nest"));
    shop
}

#[track_caller]
fn nest(shop: &Shop, flags: &str) {
    shop.succeed(&format!("nest {flags} --work 1e3"));
}

/// The `pattern` has a value of the right type for each key, and one item for each list. 0 is a whole number, 0.5 any.
#[track_caller]
fn assert_has_form(value: &Value, pattern: &Value, place: &str) {
    match (pattern, value) {
        (Value::Object(keys), Value::Object(_)) => {
            keys.iter().for_each(|(key, pattern)| assert_has_form(&value[key], pattern, &format!("{place}.{key}")));
        }
        (Value::Array(pattern), Value::Array(items)) if !items.is_empty() => {
            items.iter().for_each(|item| assert_has_form(item, &pattern[0], place));
        }
        (Value::Number(pattern), Value::Number(number)) if pattern.is_f64() || number.is_u64() => {}
        (Value::String(_), Value::String(_)) | (Value::Bool(_), Value::Bool(_)) => {}
        _ => panic!("{place} is {value}, and not like {pattern}"),
    }
}

#[test]
fn the_json_keeps_its_keys_and_their_types() {
    let shop = shop();
    let (ring, rings) = (json!([[0.5]]), json!([[[0.5]]]));
    let drawings = json!([{"name": "", "quantity": 0, "outline": ring, "holes": rings, "marks": rings}]);
    let report = shop.succeed("inspect plate.dxf --layer Logo=etch --as-drawn --json");
    let pattern = json!({"drawings": drawings, "warnings": [""]});
    assert_has_form(&serde_json::from_str(&report).unwrap(), &pattern, "report");

    let parts = json!([{"drawing": 0, "x": 0.5, "y": 0.5, "rotation": 0.5, "mirrored": false}]);
    let plates = json!([{"outline": ring, "clamps": rings, "parts": parts}]);
    let pattern =
        json!({"units": "", "spacing": 0.5, "edge": 0.5, "kerf": 0.5, "drawings": drawings, "plates": plates});
    let layout = shop.layout("job.nest");
    assert_has_form(&layout, &pattern, "layout");
    assert_eq!((&layout["units"], &layout["plates"][0]["holes"]), (&json!("mm"), &json!([])));
    shop.succeed("export job.nest --units in -o inches.json");
    assert_eq!(serde_json::from_str::<Value>(&shop.read("inches.json")).unwrap()["units"], "in");
}

#[test]
fn the_program_and_each_subcommand_keep_their_help() {
    let shop = Shop::new();
    for flags in ["-V", "--version", "help nest"] {
        assert!(shop.succeed(flags).contains("nestwright"), "{flags}");
    }
    for command in ["", "inspect", "nest", "post", "check", "export", "cut-off", "presets"] {
        for flag in ["-h", "--help"] {
            assert!(shop.succeed(&format!("{command} {flag}")).contains("Usage"), "{command}");
        }
    }
    // Clap reads the arguments in order, and gets to the last one only if it knows the others.
    assert!(shop.succeed("a.dxf b.dxf --sample --help").contains("[FILE]..."));
}

#[test]
fn inspect_and_nest_keep_their_flags() {
    let shop = shop();
    shop.succeed(&format!("inspect plate.dxf {READING}"));
    shop.fail("inspect plate.dxf --file-units mm --red-stock", 1, "red polyline");
    shop.fail("nest plate.dxf --red-stock -o red.nest", 1, "red polyline");
    shop.succeed("nest job.nest --time 0.5 --seed 2 --threads 1 --engine auto --output timed.nest");
    shop.succeed("nest --sample --help");
    nest(&shop, "--cut-off job.nest -o cut.nest");
    shop.succeed("export cut.nest -o rest.remnant");
    for flags in [
        "--keep --read-again --units mm --mirror --material Steel --thickness 3 --rotation fixed",
        "--unlock --no-mirror --rotation half --engine features --weights 2,-2,-2,1",
        "--units in --plate 20x10,count=2,cost=9,material=Steel,thickness=1/8 --rotation quarter",
        "--coil 300 --spacing 6 --edge 8 --edge-left 9 --edge-right 9 --edge-bottom 9 --edge-top 9 --rotation any",
        "--remnant rest.remnant --rotation 45",
        "--fill plate --fill-plate 1 --fill-area 150x100@600,100",
        "--fill --fill-area 150x100@600,100",
        "--tab-every 200",
    ]
    .into_iter()
    .chain(PRICES)
    .chain(CUTTING)
    {
        nest(&shop, &format!("job.nest {flags} -o other.nest"));
    }
}

#[test]
fn nest_has_the_defaults_of_its_unit() {
    let shop = shop();
    for (units, expected) in [("mm", [3000.0, 1500.0, 5.0, 10.0]), ("in", [120.0, 60.0, 0.25, 0.5])] {
        nest(&shop, &format!("plate.dxf {READING} --units {units} -o plain.nest"));
        let layout = shop.layout("plain.nest");
        let corners = layout["plates"][0]["outline"].as_array().unwrap();
        let side = |axis: usize| corners.iter().map(|corner| corner[axis].as_f64().unwrap()).fold(0.0, f64::max);
        let lengths = [side(0), side(1), layout["spacing"].as_f64().unwrap(), layout["edge"].as_f64().unwrap()];
        assert_eq!(lengths.map(|length| (length * 100.0).round() / 100.0), expected);
    }
}

#[test]
fn post_check_and_export_keep_their_flags() {
    let shop = shop();
    for command in ["post job.nest -o programs", "check job.nest --all", "export job.nest -o out.json"] {
        for flags in CUTTING.into_iter().chain(["--tab-every 200"]) {
            shop.succeed(&format!("{command} {flags}"));
        }
    }
    shop.succeed("post job.nest --output programs --restart 2 --plate 1 --override-errors");
    // The second time, a folder has the name of the post.
    for _ in 0..2 {
        shop.succeed("post job.nest -o grbl --post grbl --force");
    }
    shop.succeed("cut-off job.nest");
    for extension in ["pdf", "dxf", "svg", "csv", "json", "remnant"] {
        shop.succeed(&format!("export job.nest --output out.{extension} {}", PRICES[0]));
        assert!(shop.path(&format!("out.{extension}")).is_file(), "{extension}");
    }
    shop.succeed(&format!("export job.nest -o out.svg --plate 1 --tool-paths --units mm {}", PRICES[1]));
}

#[test]
fn the_cutting_flags_keep_their_named_values() {
    let shop = shop();
    for (flag, values) in [
        ("--parameters", "steel-3mm steel-8mm stainless-1.5mm cl-980-steel-10ga"),
        ("--machine", "linuxcnc grbl cl-980"),
        ("--post", "cincinnati grbl linuxcnc LinuxCNC"),
        ("--quadrant", "1 2 3 4"),
        ("--sequence", "right-side left-side bottom-side right-side-alt edge-start least-code advanced fastest manual"),
        ("--sequence", "1 2 3 4 5 7 8 Least-Code"),
        ("--rapids", "safe-height direct avoid Avoid"),
        ("--lead-in", "none line LINE:2:90 arc:1:90 line-arc:2:135:1 line-line:2:90:2:-90 clean-hole:2:1:0.5"),
        ("--lead-out", "none line:1:90 arc:1 microtab:1/32in"),
        ("--tab-kind", "normal breaker machine Breaker"),
        ("--units", "mm millimetres millimeters in inch inches"),
    ] {
        for value in values.split(' ') {
            shop.succeed(&format!("export job.nest -o out.json {flag} {value}"));
        }
    }
}

#[test]
fn cut_off_and_presets_keep_their_flags() {
    let shop = shop();
    for flags in ["--least 100 --plate 1", "--at-x 600", "--at-y 400", "--through 600,100 700,500"] {
        assert!(shop.succeed(&format!("cut-off job.nest -o cut.nest {flags}")).contains("frees a remnant"), "{flags}");
    }
    shop.succeed("cut-off cut.nest --remove --output whole.nest");
    assert!(shop.succeed("presets --units in").contains("cl-980"));
    shop.succeed("presets --parameters steel-3mm --copy-to set.ron --units mm");
    shop.succeed("presets --machine grbl --copy-to machine.ron");
    shop.succeed("check job.nest --parameters set.ron --machine machine.ron");
}
