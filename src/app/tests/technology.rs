use super::rig::{Rig, three_brackets};
use crate::cutting::CutKind;
use crate::job::{Corners, PrePierce};

fn planned() -> Rig {
    let mut rig = Rig::with_job(three_brackets());
    rig.click("Step 3: Plan");
    rig
}

#[test]
fn feed_rules_and_heat_rules_change_the_plan_and_its_time() {
    let mut rig = planned();
    let plain = rig.bench().plan(0).unwrap().estimate;
    for name in ["Cutting", "Corners, holes and passes", "Slow down on lead-ins", "Sharp corners", "Slow"] {
        rig.click(name);
    }
    rig.type_into("Corner feed", "25");
    assert!(matches!(rig.job().cutting.feed_rules.corners, Corners::Slow { pace, .. } if pace.feed_percent == 25.0));
    assert!(rig.bench().plan(0).unwrap().estimate.cutting_secs > plain.cutting_secs + 1.0);
    for name in ["Spreading the heat", "Pre-pierce", "Whole plate"] {
        rig.click(name);
    }
    assert_eq!(rig.job().cutting.heat.pre_pierce, PrePierce::Plate);
    assert_eq!(rig.bench().plan(0).unwrap().cuts().filter(|(_, cut)| cut.kind == CutKind::Pierce).count(), 6);
}

#[test]
fn the_legend_shows_feeds_and_heat() {
    let mut rig = planned();
    rig.hover([900.0, 500.0]);
    let before = rig.drawn_vertices();
    rig.click("Feed");
    rig.hover([900.0, 500.0]);
    assert!(rig.drawn_vertices() > before);
    assert!(rig.bench().plan(0).unwrap().heat_texture.get().is_none());
    rig.click("Heat");
    assert!(rig.bench().plan(0).unwrap().heat_texture.get().is_some());
}

#[test]
fn the_comparison_offers_cuts_that_are_kept_apart() {
    let mut rig = planned();
    rig.click("Compare…");
    rig.wait_for("The quickest is first");
    rig.click("Fastest with Avoid, 150 mm apart");
    assert_eq!(rig.job().cutting.heat.least_distance, 150.0);
}
