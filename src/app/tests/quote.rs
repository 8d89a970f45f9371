use super::rig::{Rig, three_brackets};
use crate::job::Prices;
use egui::{Key, Modifiers};

fn priced() -> Rig {
    let mut rig = Rig::with_job(three_brackets());
    rig.click("Quote");
    rig.type_into("Sets", "1, 5");
    assert!(rig.shows("The machine's hour has no price") && rig.shows("No price"));
    rig.click("Price list…");
    for (field, text) in [("Machine", "$110"), ("Usual markup", "25"), ("Price of Mild steel", "1,20")] {
        rig.type_into(field, text);
    }
    rig.click("Close");
    rig
}

#[test]
fn a_job_is_priced_written_and_accepted_and_its_layout_stays() {
    let mut rig = priced();
    assert!(rig.bench_mut().quote().is_whole());
    rig.type_into("Price of bracket at 5", "2.5");
    assert_eq!(rig.bench_mut().quote().breaks[1].total(), Some(5000));
    rig.click("Customer's PDF…");
    rig.choose_path(&rig.path("quote.pdf"));
    assert!(std::fs::read(rig.path("quote.pdf")).unwrap().starts_with(b"%PDF"));
    rig.click("Accept 5");
    assert_eq!((rig.job().drawings[0].quantity, &rig.job().plates), (20, &three_brackets().plates));
    assert_eq!(rig.bench_mut().quote().breaks[0].lines[0].quantity, 4);
    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(rig.job().drawings[0].quantity, 4);
}

#[test]
fn the_list_outlives_the_job_and_a_quote_that_went_out_keeps_its_prices() {
    let mut rig = priced();
    rig.click("JSON…");
    rig.choose_path(&rig.path("quote.json"));
    rig.click("Price list…");
    rig.type_into("Machine", "150");
    assert_eq!(rig.job().prices.per_machine_hour, Some(110.0));
    let Prices { per_machine_hour, metals, .. } = rig.second_window().job().prices.clone();
    assert_eq!((per_machine_hour, metals.len()), (Some(150.0), 1));
}

#[test]
fn a_real_time_corrects_the_estimate() {
    let mut rig = Rig::with_job(three_brackets());
    let secs = |rig: &Rig| rig.bench().plan(0).unwrap().estimate.total_secs();
    let real = (1.3 * secs(&rig)).round();
    for name in ["File", "Price list…", "Real times"] {
        rig.click(name);
    }
    rig.type_into("Plate 1 took", &format!("0:{real}"));
    assert!(rig.shows("fitted to 1 timed plate") && (secs(&rig) / real - 1.0).abs() < 0.01);
}

#[test]
fn sent_prices_stay_until_the_parts_change() {
    let mut rig = priced();
    rig.click("JSON…");
    rig.choose_path(&rig.path("quote.json"));
    rig.bench_mut().edit("As another nest would have it", |job| job.quote.sent_prices[0].price = 77.0);
    let first_price = |rig: &mut Rig| {
        rig.settle();
        rig.bench_mut().quote().breaks[0].lines[0].each()
    };
    assert_eq!(first_price(&mut rig), Some(7700));
    rig.type_into("Price of bracket at 5", "$1,250");
    assert_eq!(rig.bench_mut().quote().breaks[1].total(), Some(2_500_000));
    assert!(rig.shows("5 sets cost more each than"));
    rig.bench_mut().edit("More in a set", |job| job.drawings[0].quantity = 6);
    assert_ne!(first_price(&mut rig), Some(7700));
}
