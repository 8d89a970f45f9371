use crate::shop::Shop;
use serde_json::Value;

const QUICK: &str = "--work 2e4 --threads 1";

const QUOTE: &str = "quote j.nest --sets 10,1 --time 0.3";

fn with_a_job() -> Shop {
    let shop = Shop::new();
    shop.succeed(&format!(
        "nest --shape disc:diameter=80 --quantity 3 --material S235 --thickness 3 {QUICK} -o j.nest"
    ));
    shop
}

#[test]
fn flags_are_enough_for_a_quote_and_what_is_missing_or_wrong_is_named() {
    let shop = with_a_job();
    shop.succeed(&format!("{QUOTE} --markup 25 --price-per-kg 1.2 --price-per-hour 110 -o q.json -o q.pdf"));
    let quote: Value = serde_json::from_str(&shop.read("q.json")).unwrap();
    let (last, part) = (&quote["breaks"][1], &quote["breaks"][1]["parts"][0]);
    assert!(last["sets"] == 10 && part["quantity"] == 30);
    assert!((30.0 * part["price_each"].as_f64().unwrap() - last["total"].as_f64().unwrap()).abs() < 1e-9);

    shop.fail(&format!("{QUOTE} --price-per-hour 110 -o no.pdf"), 1, "the metal S235, 3 mm has no price");
    shop.fail(&format!("{QUOTE} --price-per-kg -1"), 2, "negative");
    shop.fail("quote j.nest --sets 0,5", 2, "--sets");
    assert!(!shop.path("no.pdf").exists());
}

#[test]
fn a_saved_quote_keeps_its_prices_and_an_accepted_break_sets_the_quantities() {
    let shop = with_a_job();
    let list = |hourly| {
        format!("item,name,price,per\nmetal,Mild steel,1.2,kg\nmachine,,{hourly},hour\nleast charge,,{hourly}00,job\n")
    };
    shop.write("prices.csv", list(90));
    shop.succeed("prices --from prices.csv");
    assert!(shop.succeed(&format!("{QUOTE} --save")).contains("1 set: 900"));
    shop.write("prices.csv", list(70));
    shop.succeed("prices --from prices.csv");
    assert!(shop.succeed(QUOTE).contains("1 set: 900"));
    assert!(shop.succeed(&format!("{QUOTE} --price-list")).contains("1 set: 700"));
    shop.succeed("quote j.nest --accept 10");
    assert!(shop.succeed("status j.nest").contains("30 ordered"));
}
