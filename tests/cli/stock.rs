use crate::shop::Shop;
use serde_json::Value;

const TILES: &str = "--shape rectangle:height=200,width=200,quantity=2 --material Steel --thickness 3 --work 2e4";

fn counts(shop: &Shop) -> Vec<u64> {
    let list: Value = serde_json::from_str(&shop.succeed("stock list --json")).unwrap();
    list["stock"].as_array().unwrap().iter().map(|entry| entry["count"].as_u64().unwrap()).collect()
}

#[test]
fn a_cut_plate_is_struck_off_once_and_its_remnant_serves_the_next_job() {
    let shop = Shop::new();
    shop.succeed("stock add --plate 1000x600,count=5,cost=60,material=Steel,thickness=3");
    shop.succeed(&format!("nest {TILES} --library --cut-off -o first.nest"));
    let unmarked = shop.read("first.nest");
    shop.succeed("stock cut first.nest --plate 1");
    shop.succeed("stock cut first.nest --all");
    shop.write("first.nest", unmarked);
    assert!(shop.run("stock cut first.nest --all").stderr.contains("not struck off again"));
    assert_eq!(counts(&shop), [4, 1]);
    shop.succeed("stock picture 2 -o rest.svg");
    assert!(shop.read("rest.svg").contains("<path") && shop.succeed("stock").contains("remnant no. 2"));

    let cut = shop.layout("first.nest")["plates"][0].clone();
    shop.fail("cut-off first.nest --remove", 1, "marked as cut");
    shop.fail("nest first.nest --fill --fill-plate 1 --work 2e4 -o first.nest", 1, "marked as cut");
    shop.succeed("nest first.nest --unlock --quantity 2 --work 2e4 -o more.nest");
    assert_eq!(shop.layout("more.nest")["plates"][0], cut);

    shop.succeed(&format!("nest {TILES} --library -o second.nest"));
    shop.succeed("stock cut second.nest --all");
    assert_eq!(counts(&shop), [4]);
    shop.fail("stock uncut first.nest --all", 1, "plate 1 of \"second\"");
    shop.succeed("stock uncut first.nest --all --only-unlock");
    std::fs::rename(shop.path("first.nest"), shop.path("renamed.nest")).unwrap();
    shop.succeed("stock cut renamed.nest --all");
    assert_eq!(counts(&shop), [4]);
    shop.succeed("stock uncut second.nest --all");
    shop.succeed("stock uncut renamed.nest --all");
    assert_eq!(counts(&shop), [5]);

    shop.succeed("stock set 1 --count 9");
    shop.fail("stock add --plate 0x600", 2, "more than 0");
    shop.fail("stock remove 7", 2, "no. 7 is not in the stock library");
    assert_eq!(counts(&shop), [9]);
}

#[test]
#[cfg(unix)] // As above.
fn a_repeat_order_is_struck_off_as_the_note_says() {
    let shop = Shop::new();
    shop.succeed("stock add --plate 1000x600,count=5,material=Steel,thickness=3");
    shop.succeed(&format!("nest {TILES} --library -o job.nest"));
    let unmarked = shop.read("job.nest");
    shop.succeed("stock cut job.nest --all");
    shop.write("job.nest", unmarked);
    assert!(shop.run("stock cut job.nest --all").stderr.contains("--again"));
    shop.succeed("stock cut job.nest --all --again");
    assert_eq!(counts(&shop), [3]);
    shop.succeed("stock uncut job.nest --all");
    assert_eq!(counts(&shop), [4]);
}

#[test]
fn the_inch_defaults_fill_in_what_no_flag_gives() {
    let shop = Shop::new();
    for (flags, size, edge) in [("", "120 × 60 in", 0.5), ("--plate 96x48 --edge 1", "96 × 48 in", 1.0)] {
        let summary =
            shop.succeed(&format!("nest --shape rectangle:height=8,width=8 --units in {flags} --work 2e4 -o job.nest"));
        assert!((shop.layout("job.nest")["edge"].as_f64().unwrap() - edge).abs() < 1e-3, "{flags}");
        assert!(summary.contains(size), "{summary}");
    }
}
