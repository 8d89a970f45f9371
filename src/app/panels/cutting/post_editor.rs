//! The dialog for a machine's own blocks and its post, beside the program that they make.

use super::blocks;
use super::post_text::PostText;
use crate::app::dialogs::{self, gcode};
use crate::app::workbench::{Dialog, Flow, Severity, Workbench};
use crate::app::{widgets, wording};
use crate::job::{Block, CuttingParameters, Job, Machine, Placeholder};
use crate::post;
use egui::{ScrollArea, Ui};
use std::collections::BTreeSet;

const EDITOR_WIDTH: f32 = 520.0;
/// What the tabs, the hint and the buttons take of the height.
const SURROUNDINGS: f32 = 170.0;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
enum Page {
    Blocks,
    File,
}

struct PostEditor {
    /// The job, with the machine as it is typed.
    draft: Job,
    set: CuttingParameters,
    page: Page,
    added_blocks: BTreeSet<Block>,
    text: PostText,
    /// The machine that `program` was last made for.
    shown: Option<Machine>,
    program: String,
    blocks_fault: Option<String>,
    /// It may be the set's doing, so it does not hold the post back.
    refusal: Option<String>,
}

pub(super) fn open(bench: &mut Workbench) {
    let editor = PostEditor {
        draft: bench.job().clone(),
        set: bench.job().parameters_or_stand_in(&bench.material_in_hand()).clone(),
        page: Page::Blocks,
        added_blocks: BTreeSet::new(),
        text: PostText::of(bench),
        shown: None,
        program: String::new(),
        blocks_fault: None,
        refusal: None,
    };
    bench.open_dialog(editor);
}

impl Dialog for PostEditor {
    fn title(&self) -> String {
        format!("Post for the machine \"{}\"", self.draft.machine.name)
    }

    fn width(&self) -> f32 {
        900.0
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let height = (dialogs::room(ui) - SURROUNDINGS).clamp(120.0, 480.0);
        ui.horizontal_top(|ui| {
            let editor = ui.vertical(|ui| {
                ui.set_width(EDITOR_WIDTH.min(0.6 * ui.available_width()));
                self.editor(ui, bench, height);
            });
            self.keep_fresh();
            ui.add_space(8.0);
            ui.vertical(|ui| self.preview(ui, editor.response.rect.height()));
        });
        widgets::hint(ui, format!("The post fills in {}.", Placeholder::list()));
        widgets::button_row(ui, |ui| {
            let button =
                ui.add_enabled_ui(self.fault().is_none(), |ui| widgets::primary_button(ui, None, "Use this post"));
            if button.inner.clicked() {
                super::adopt(bench, self.draft.machine.clone());
            }
            Flow::close_if(ui.button("Cancel").clicked() || button.inner.clicked())
        })
    }
}

impl PostEditor {
    fn fault(&self) -> Option<&String> {
        self.text.fault.as_ref().or(self.blocks_fault.as_ref())
    }

    fn editor(&mut self, ui: &mut Ui, bench: &mut Workbench, height: f32) {
        widgets::tabs(ui, &mut self.page, &[(Page::Blocks, "This machine's blocks"), (Page::File, "Post file")]);
        ui.horizontal(|ui| match self.page {
            Page::Blocks => {
                let post = self.draft.machine.dialect().label();
                widgets::hint(ui, format!("What you change here takes the place of the block of {post}."));
            }
            Page::File => self.text.buttons(ui, bench, &mut self.draft.machine),
        });
        let area = ScrollArea::vertical().id_salt(self.page).max_height(height).min_scrolled_height(height);
        area.auto_shrink(false).show(ui, |ui| match self.page {
            Page::Blocks => blocks::fields(ui, &mut self.draft, &mut self.added_blocks),
            Page::File => self.text.editor(ui, &mut self.draft.machine),
        });
    }

    /// The sample is one small part, so it is planned here and now.
    fn keep_fresh(&mut self) {
        let machine = &self.draft.machine;
        if self.shown.as_ref() == Some(machine) {
            return;
        }
        self.blocks_fault = post::check_blocks(&self.draft).err().map(wording::sentence);
        match post::preview(machine, &self.set, self.draft.units) {
            Ok(program) => (self.program, self.refusal) = (program, None),
            Err(error) => self.refusal = Some(wording::sentence(error)),
        }
        self.shown = Some(machine.clone());
    }

    /// While something is wrong, the last sound program stays in view, dimmed.
    fn preview(&self, ui: &mut Ui, height: f32) {
        widgets::card(ui, |ui| {
            ui.set_height(height - 22.0);
            widgets::figure(ui, "A sample part, cut by", &self.set.id);
            ui.separator();
            if let Some(why) = self.fault().or(self.refusal.as_ref()) {
                widgets::notice(ui, Severity::Error, why);
                ui.multiply_opacity(0.4);
            }
            ui.spacing_mut().item_spacing.y = 1.0;
            ScrollArea::both().id_salt("preview").auto_shrink(false).show(ui, |ui| {
                for line in self.program.lines() {
                    gcode::program_line(ui, line);
                }
            });
        });
    }
}
