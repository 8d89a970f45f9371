use crate::shop::Shop;

const QUICK: &str = "--work 2e4 --threads 1";

#[test]
fn a_part_is_pinned_first_and_freed_again() {
    let shop = Shop::new();
    shop.succeed(&format!("nest --sample {QUICK} -o j.nest"));
    let free = shop.succeed("order j.nest");
    let name = free.lines().nth(19).unwrap().trim_start_matches("20. ");
    shop.succeed("order j.nest --first 20");
    assert!(shop.succeed("order j.nest").starts_with(&format!("1. {name} (pinned)")));
    shop.fail("order j.nest --last 9999", 2, "no part 9999");
    shop.succeed("order j.nest --reset");
    assert_eq!(shop.succeed("order j.nest"), free);
    assert!(shop.succeed("check j.nest --closest 3").contains("the head passes"));
}

#[test]
fn a_part_that_is_too_large_is_split_when_that_is_asked_for() {
    let shop = Shop::new();
    let nest = format!("nest --shape disc:diameter=900 --plate 1500x600 {QUICK} -o j.nest");
    assert_eq!(shop.run(&nest).status, Some(1));
    shop.succeed(&format!("{nest} --split --weld-gap 1 --notches 8"));
    assert_eq!(shop.layout("j.nest")["drawings"].as_array().unwrap().len(), 2);
}
