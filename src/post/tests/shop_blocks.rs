use super::*;

/// From the tab block on, with each move cut down to `move` and its feed.
fn round_tab(controller: Controller, beam_on: Option<&str>, tab_block: &str) -> String {
    let mut job = job_of([block(100.0, 100.0, 80.0, 50.0)]);
    (job.cutting.tabs_enabled, job.cutting.tab.kind) = (true, TabKind::Machine { id: 1 });
    job.machine.controller = controller;
    job.machine.post_mut().tab_blocks.insert(1, format!("(TAB)\n{tab_block}"));
    job.machine.post_mut().blocks.extend(beam_on.map(|text| (Block::BeamOn, text.to_owned())));
    let program = text(&job).unwrap();
    let (mut lines, mut moves) = (Vec::new(), 0);
    for line in program.lines().skip_while(|line| *line != "(TAB)").skip(1) {
        if line.starts_with("G1 X") {
            lines.push(line.split_once(" F").map_or("move".to_owned(), |(_, feed)| format!("move F{feed}")));
            moves += 1;
        } else {
            lines.push(line.to_owned());
        }
        if moves == 2 {
            break;
        }
    }
    lines.join(", ")
}

#[test]
fn what_a_tab_block_sets_holds_over_the_tab_and_no_further() {
    use Controller::{Cincinnati, Grbl, LinuxCnc};
    for (controller, beam_on, block, expected) in [
        (LinuxCnc, None, "F9000", "F9000, move, move F3500"),
        (LinuxCnc, None, "G4 P1", "G4 P1, move F3500, move"),
        (Grbl, None, "s 0", "s 0, move F3500, S1000, move"),
        (Grbl, None, "M4 S50", "M4 S50, move F3500, S1000, M3, move"),
        (LinuxCnc, Some("M8\nM3 S7"), "M5 M9", "M5 M9, move F3500, M8, M3, move"),
        (LinuxCnc, Some("M67 E0 Q{power}"), "M67 E0 Q5", "M67 E0 Q5, move F3500, M67 E0 Q1000, move"),
        (LinuxCnc, Some("M62 P0"), "M63 P0\nM62 P3", "M63 P0, M62 P3, move F3500, M62 P0, M63 P3, move"),
        (LinuxCnc, None, "M64 P1\nM65 P1", "M64 P1, M65 P1, move F3500, move"),
        (LinuxCnc, None, "G91 G20 G95 F2", "G91 G20 G95 F2, G21 G90 G94, move F3500, move"),
        (LinuxCnc, None, "o<tab> call", "o<tab> call, G21 G90, move, S1000, move F3500"),
        (Cincinnati, None, "F20", "F20, move, move F#148"),
        (Cincinnati, None, "M35\nG89 PTAB.lib", "M35, G89 PTAB.lib, move F#148, G89 PMS3MM.lib, G85, move"),
    ] {
        assert_eq!(round_tab(controller, beam_on, block), expected);
    }
}

#[test]
fn no_block_changes_how_the_moves_are_read() {
    for &block in Controller::LinuxCnc.shipped_dialect().blocks.keys().filter(|block| **block != Block::Footer) {
        let mut job = if block == Block::BeamOnInKerf { plain_grid(3, 3) } else { random_job(&mut Rng::with_seed(17)) };
        let own = format!("{}\ng91 G20 G18 G90.1", Controller::LinuxCnc.standard_block(block));
        job.machine.post_mut().blocks.insert(block, own);
        let program = text(&job).unwrap();
        let undone = program.matches("g91 G20 G18 G90.1\nG17 G21 G90 G91.1\n").count();
        assert!(undone > 0 && undone == program.matches("g91").count(), "{block:?}");
    }
    let mut job = job_of([bracket()]);
    job.machine.post_mut().blocks.insert(Block::Header, "G54".into());
    assert!(text(&job).unwrap().contains("G54\nG21 G90\n"));
}

#[test]
fn a_block_that_names_no_power_does_not_take_that_of_another() {
    let mut job = random_job(&mut Rng::with_seed(17));
    job.machine.post_mut().blocks.insert(Block::BeamOn, "M3".into());
    assert_eq!(text(&job).unwrap().matches("S1000\nM3\n").count(), 1, "after the one mark");
    job.machine.post_mut().blocks.insert(Block::Header, "{units} G90 S700".into());
    assert_eq!(text(&job).unwrap().matches("\nS700\nM3\n").count(), 1);
    job.machine.post_mut().blocks = [(Block::EtchOn, "M3".into())].into();
    assert!(text(&job).unwrap().contains("S100\nM3\n"));
}

#[test]
fn a_block_may_not_compensate_the_kerf_again() {
    let mut job = job_of([bracket()]);
    job.machine.controller = Controller::Cincinnati;
    job.machine.post_mut().blocks.insert(Block::BeamOn, "G84 g41".into());
    assert!(text(&job).unwrap_err().to_string().contains("a second time"));
    job.cutting.kerf = 0.0;
    assert!(text(&job).is_ok());
}

#[test]
fn the_feed_is_said_again_after_a_block_that_makes_the_control_drop_it() {
    for (after_lead_in, feeds) in [("M8", 1), ("F9000", 2), ("G94", 2), ("G95 F2", 2)] {
        let mut job = job_of([block(100.0, 100.0, 80.0, 50.0)]);
        job.machine.post_mut().blocks.insert(Block::AfterLeadIn, after_lead_in.into());
        assert_eq!(text(&job).unwrap().matches(" F3500").count(), feeds, "{after_lead_in}");
    }
}

#[test]
fn the_opening_gives_the_thickness_of_a_gauge_as_the_blocks_do() {
    let mut job = job_of([bracket()]);
    job.plates[0].material = job.plates[0].material.renamed("Steel 11 ga");
    job.machine.post_mut().blocks.insert(Block::PartStart, "#1={thickness}".into());
    let program = text(&job).unwrap();
    assert!(program.contains("(THICKNESS 3.038 MM)") && program.contains("#1=3.038"), "{program}");
}
