use super::cutting_panels::choose;
use super::rig::{Rig, three_brackets};
use crate::job::{Block, Controller};

fn opened() -> Rig {
    let mut rig = Rig::with_job(three_brackets());
    rig.click("Machine");
    rig.click("Edit the post…");
    rig
}

#[test]
fn the_preview_follows_a_block_that_is_added() {
    let mut rig = opened();
    assert!(rig.shows("G64 P0.02"));
    choose(&mut rig, "Add a block", "Start of the file");
    rig.type_into("Start of the file block", "O{plate_x}");
    assert!(rig.shows("O200") && rig.job().machine.post().blocks.is_empty());
    rig.click("Use this post");
    assert_eq!(rig.job().machine.block(Block::FileStart).trim(), "O{plate_x}");
}

#[test]
fn a_post_is_opened_mended_kept_and_chosen_in_another_window() {
    let mut rig = opened();
    let text = Controller::Grbl.shipped_text().unwrap().replace("\"grbl\"", "\"diode\"").replace("\"M2\"", "\"M30\"");
    std::fs::write(rig.path("faulty.ron"), text.replace("{pierce}", "{dwell}")).unwrap();
    rig.click("Post file");
    rig.click("Open a post…");
    rig.choose_path(&rig.path("faulty.ron"));
    rig.wait_for("has {dwell}");
    rig.click("Use this post");
    assert_eq!(rig.bench().dialogs.len(), 1, "a faulty post is held back");

    rig.type_into("Text of the post", &text);
    assert!(rig.shows("M4 S100") && !rig.shows("has {dwell}"));
    rig.click("Keep for other jobs");
    rig.click("Use this post");
    assert_eq!(rig.job().machine.block(Block::Footer), "M30");
    assert!(std::fs::read_to_string(rig.path("settings/posts/diode.ron")).unwrap().contains("// The beam stays dark"));

    let mut other = rig.second_window();
    other.bench_mut().replace_job(three_brackets(), None);
    other.click("Machine");
    choose(&mut other, "Controller", "diode");
    assert_eq!(other.job().machine.dialect(), rig.job().machine.dialect());
}
