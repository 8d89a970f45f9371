//! The fields for a machine's own blocks, which lie over those of its post.

use crate::job::{Block, CuttingParameters, Job, Machine, TabKind};
use egui::{Button, TextEdit, Ui};
use std::collections::BTreeSet;

/// `added` are the blocks that stay in view although they are empty.
pub(super) fn fields(ui: &mut Ui, job: &mut Job, added: &mut BTreeSet<Block>) {
    let machine = &mut job.machine;
    added.extend(machine.post().blocks.keys());
    let (shown, unused): (Vec<Block>, Vec<Block>) =
        Block::ALL.into_iter().partition(|block| added.contains(block) || machine.dialect().blocks.contains_key(block));
    if !unused.is_empty() {
        crate::app::widgets::form::combo(ui, "Add a block", "Add a block")
            .show_ui(ui, |ui| {
                added.extend(unused.into_iter().filter(|block| ui.selectable_label(false, block.label()).clicked()))
            })
            .response
            .accessible_name("Add a block");
    }
    for block in shown {
        block_field(ui, machine, block);
    }
    for id in tab_ids(job) {
        tab_field(ui, &mut job.machine, id);
    }
}

fn block_field(ui: &mut Ui, machine: &mut Machine, block: Block) {
    let of_post = machine.dialect().blocks.get(&block).map_or("", String::as_str);
    let standard = of_post.lines().map(str::trim).collect::<Vec<_>>().join("\n");
    let own = machine.post().blocks.get(&block);
    let mut text = own.unwrap_or(&standard).clone();
    let is_reset = ui.horizontal(|ui| {
        ui.label(block.label());
        ui.add_visible(own.is_some(), Button::new("Back to the post's").small()).clicked()
    });
    let is_changed = editor(ui, block.label(), &mut text);
    if is_reset.inner || (is_changed && text == standard) {
        machine.post_mut().blocks.remove(&block);
    } else if is_changed {
        machine.post_mut().blocks.insert(block, text);
    }
}

/// Each id that a set of the job asks for.
fn tab_ids(job: &Job) -> BTreeSet<u32> {
    let id_of = |set: &CuttingParameters| if let TabKind::Machine { id } = set.tab.kind { Some(id) } else { None };
    let ids: BTreeSet<u32> = job.parameter_sets().filter_map(id_of).collect();
    if ids.is_empty() { [1].into() } else { ids }
}

fn tab_field(ui: &mut Ui, machine: &mut Machine, id: u32) {
    let (name, mut text) =
        (format!("Machine tab {id}"), machine.post().tab_blocks.get(&id).cloned().unwrap_or_default());
    ui.label(&name)
        .on_hover_text("Written where the tab begins. The beam stays on, and the move over the gap follows.");
    if editor(ui, &name, &mut text) {
        let blocks = &mut machine.post_mut().tab_blocks;
        blocks.insert(id, text);
        blocks.retain(|_, text| !text.is_empty());
    }
}

/// Returns whether the text was changed.
fn editor(ui: &mut Ui, name: &str, text: &mut String) -> bool {
    let edit = TextEdit::multiline(text)
        .id_salt(name)
        .code_editor()
        .lock_focus(false)
        .desired_rows(1)
        .desired_width(f32::INFINITY);
    ui.add(edit).accessible_name(format!("{name} block")).changed()
}
