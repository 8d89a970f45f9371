use super::quote::{BreakLayout, PlateUse, Quote};
use super::*;
use crate::geometry::{Point, Pose, Region};
use crate::job::{Drawing, MetalCharge, MetalPrice, Part, Prices, QuoteTerms, Shop, Stock, Units};

/// Sets of four parts on one plate each, of which half is returned. A part takes 90 s, with the beam on for 60.
fn quote_of(part: Point, sheet: Point, material: Material, prices: Prices, metal: MetalCharge) -> Quote {
    let drawing = Drawing {
        quantity: 4,
        material,
        operations: [("bend".to_owned(), 2)].into(),
        ..Drawing::new("lid", Region::rectangle(part.x, part.y))
    };
    let job = Job {
        stock: vec![Stock::rectangle(sheet.x, sheet.y)],
        prices,
        quote: QuoteTerms { metal, ..QuoteTerms::default() },
        ..Job::default()
    };
    let job = job.edited(Shop::default, |job| job.drawings.push(drawing)).unwrap().job;
    let plate = Plate { parts: vec![Part::new(0, Pose::default()); 4], ..job.empty_plate(0) };
    let work = vec![Work { secs: 90.0, beam_secs: 60.0, ..Work::default() }; 4];
    let layout = |sets| BreakLayout {
        sets,
        plates: vec![PlateUse {
            plate: plate.clone(),
            copies: sets,
            work: work.clone(),
            remnant_area: sheet.x * sheet.y / 2.0,
            has_errors: false,
        }],
    };
    Quote::new(&job, &[layout(1), layout(10)])
}

fn prices(per_kilogram: f64) -> Prices {
    let row = |name, price| MetalPrice { material: Material::named(name), price, sheet: None };
    Prices {
        metals: vec![row("Stainless", 99.0), row("Mild steel", per_kilogram)],
        per_machine_hour: Some(120.0),
        gas: [(String::new(), 30.0)].into(),
        per_plate: Some(8.0),
        per_job: Some(15.0),
        per_drawing: Some(5.0),
        operations: [("bend".to_owned(), 0.75)].into(),
        markup_percent: Some(25.0),
        ..Prices::default()
    }
}

fn totals(quote: &Quote) -> Vec<Option<i64>> {
    quote.breaks.iter().map(|own| own.total()).collect()
}

#[test]
fn a_metric_quote_is_as_it_is_worked_out_by_hand() {
    let quote = |metal, prices| {
        quote_of(Point::new(400.0, 400.0), Point::new(2000.0, 1000.0), Material::new("S235", 3.0), prices, metal)
    };
    // Half a sheet is 23.55 kg, or 47.10. For each part: 11.775 + 3 machine + 0.5 gas + 2 loading + 1.5 bends = 18.775.
    // With 5 of set-up that is 29.72 after the markup, and with 0.5 it is 24.09.
    assert_eq!(totals(&quote(MetalCharge::Used, prices(2.0))), [Some(4 * 2972), Some(40 * 2409)]);
    // A part weighs 3.768 kg: (7.536 + 7 + 5) × 1.25.
    assert_eq!(totals(&quote(MetalCharge::NetWeight, prices(2.0)))[0], Some(4 * 2442));
    // Each part carries 11.775 kg of a whole sheet, of which 8.007 kg are scrap at 0.5: (23.55 - 4.0035 + 7 + 5) × 1.25.
    assert_eq!(
        totals(&quote(MetalCharge::WholeSheets, Prices { scrap_per_kilogram: Some(0.5), ..prices(2.0) }))[0],
        Some(4 * 3943)
    );
    assert_eq!(totals(&quote(MetalCharge::Used, Prices { least_charge: Some(150.0), ..prices(2.0) }))[0], Some(15_000));
}

#[test]
fn an_inch_quote_is_as_it_is_worked_out_by_hand() {
    let (part, sheet, material) =
        (Point::new(20.0, 20.0) * 25.4, Point::new(96.0, 48.0) * 25.4, Material::new("A36", 6.35));
    // Half a sheet is 576 in³ at 0.2836 lb/in³, or 163.35 lb. At 0.65 each part carries 26.545: (26.545 + 7 + 5) × 1.25.
    let mut prices = prices(0.65 / Units::Inches.kilograms());
    assert_eq!(totals(&quote_of(part, sheet, material.clone(), prices.clone(), MetalCharge::Used))[0], Some(4 * 4818));
    // A row for the grade and the thickness goes first: (200 / 8 + 12) × 1.25.
    prices.metals.push(MetalPrice { material: material.clone(), price: 200.0, sheet: Some(sheet) });
    assert_eq!(totals(&quote_of(part, sheet, material, prices, MetalCharge::Used))[0], Some(4 * 4625));
}

#[test]
fn what_has_no_price_is_named_and_gives_no_total() {
    let mut prices = prices(2.0);
    prices.operations.clear();
    let quote = quote_of(
        Point::new(400.0, 400.0),
        Point::new(2000.0, 1000.0),
        Material::new("5052", 3.0),
        prices,
        MetalCharge::Used,
    );
    assert_eq!(quote.gaps, ["the metal 5052, 3 mm has no price", "the operation \"bend\" has no price"]);
    assert_eq!(totals(&quote), [None, None]);
}
