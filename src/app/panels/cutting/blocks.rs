//! The dialog for a shop's own header, footer, beam, head and tab blocks.

use crate::app::workbench::{Dialog, Flow, Severity, Workbench};
use crate::app::{widgets, wording};
use crate::job::{Block, CuttingParameters, Job, TabKind};
use crate::post;
use egui::{Button, TextEdit, Ui};
use std::collections::BTreeSet;

struct BlocksDialog {
    /// The job, with the blocks as they are typed.
    draft: Job,
}

pub(super) fn open(bench: &mut Workbench) {
    bench.open_dialog(BlocksDialog { draft: bench.job().clone() });
}

impl Dialog for BlocksDialog {
    fn title(&self) -> String {
        format!("Blocks for {}", self.draft.machine.controller.label())
    }

    fn width(&self) -> f32 {
        680.0
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        widgets::hint(ui, format!("The post fills in {{{}}}.", post::PLACEHOLDERS.join("}, {")));
        ui.columns_const(|[left, right]| {
            let (first, rest) = Block::ALL.split_at(2);
            first.iter().for_each(|&block| self.block(left, block));
            self.tab_blocks(left);
            rest.iter().for_each(|&block| self.block(right, block));
        });
        let fault = post::check_blocks(&self.draft).err();
        if let Some(error) = &fault {
            widgets::notice(ui, Severity::Error, wording::sentence(error));
        }
        widgets::button_row(ui, |ui| {
            let is_accepted = ui
                .add_enabled_ui(fault.is_none(), |ui| widgets::primary_button(ui, None, "Use these blocks"))
                .inner
                .clicked();
            if is_accepted {
                super::adopt(bench, self.draft.machine.clone());
            }
            Flow::close_if(ui.button("Cancel").clicked() || is_accepted)
        })
    }
}

impl BlocksDialog {
    fn block(&mut self, ui: &mut Ui, block: Block) {
        let standard = self.draft.machine.controller.standard_block(block);
        let own = self.draft.machine.post().blocks.get(&block);
        let mut text = own.map_or(standard, String::as_str).to_owned();
        let is_reset = ui.horizontal(|ui| {
            ui.label(block.label());
            ui.add_visible(own.is_some(), Button::new("Back to standard").small()).clicked()
        });
        let is_changed = editor(ui, block.label(), &mut text);
        if is_reset.inner || (is_changed && text == standard) {
            self.draft.machine.post_mut().blocks.remove(&block);
        } else if is_changed {
            self.draft.machine.post_mut().blocks.insert(block, text);
        }
    }

    /// One for each id that a set of the job asks for.
    fn tab_blocks(&mut self, ui: &mut Ui) {
        let id_of = |set: &CuttingParameters| if let TabKind::Machine { id } = set.tab.kind { Some(id) } else { None };
        let mut ids: BTreeSet<u32> = self.draft.parameter_sets().filter_map(id_of).collect();
        if ids.is_empty() {
            ids.insert(1);
        }
        for id in ids {
            self.tab_block(ui, id);
        }
    }

    fn tab_block(&mut self, ui: &mut Ui, id: u32) {
        let (name, mut text) =
            (format!("Machine tab {id}"), self.draft.machine.post().tab_blocks.get(&id).cloned().unwrap_or_default());
        ui.label(&name)
            .on_hover_text("Written where the tab begins. The beam stays on, and the move over the gap follows.");
        if editor(ui, &name, &mut text) {
            let blocks = &mut self.draft.machine.post_mut().tab_blocks;
            blocks.insert(id, text);
            blocks.retain(|_, text| !text.is_empty());
        }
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
