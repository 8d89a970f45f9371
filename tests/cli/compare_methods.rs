use crate::shop::Shop;

#[test]
fn each_row_has_the_time_that_its_flags_give_and_the_quickest_is_first() {
    let shop = Shop::new();
    shop.write_rectangles("tiles.json", &[(80.0, 50.0, 9)]);
    shop.succeed("nest tiles.json -o job.nest --plate 400x300 --edge 10 --spacing 8 --work 2e4");
    let table = shop.succeed("compare-methods job.nest --rapids direct");
    let rows = Vec::from_iter(table.lines().skip(2).map(|line| Vec::from_iter(line.split_whitespace())));
    let seconds = |row: &Vec<&str>| row[4].parse::<f64>().unwrap();
    assert!(rows.len() == 30 && rows.iter().map(seconds).is_sorted(), "{table}");
    let in_use = Vec::from_iter(rows.iter().filter(|row| row.ends_with(&["in", "use"])).map(|row| &row[..3]));
    assert_eq!(in_use, [["fastest", "direct", "0"]]);

    for row in [&rows[0], &rows[29], rows.iter().find(|row| row[2] == "150").unwrap()] {
        let flags = format!("--sequence {} --rapids {} --heat-distance {}", row[0], row[1], row[2]);
        let report = shop.succeed(&format!("check job.nest {flags}"));
        let checked = report.lines().next().unwrap().rsplit(' ').nth(1).unwrap().parse::<f64>().unwrap();
        assert!((checked - seconds(row)).abs() < 0.56, "{flags}: {report}");
    }
    shop.fail("compare-methods job.nest --plate 2", 2, "there is no plate 2");
}
