//! The post's file as text that can be typed in, opened and kept.

use super::presets::forget_listing;
use crate::app::dialogs::{FileRequest, Question};
use crate::app::widgets::{self, Icon};
use crate::app::wording;
use crate::app::workbench::Workbench;
use crate::files::{post_file, presets};
use crate::job::{Dialect, Machine};
use egui::{TextEdit, Ui};
use std::cell::RefCell;
use std::rc::Rc;

pub(super) struct PostText {
    text: String,
    /// Why the text is no post. The machine then keeps the last one that was.
    pub fault: Option<String>,
    /// Where the file chooser leaves what it has read.
    opened: Rc<RefCell<Option<String>>>,
}

impl PostText {
    pub fn of(bench: &Workbench) -> Self {
        let text = bench.library().post_text(bench.job().machine.dialect());
        Self {
            fault: text.as_ref().err().map(wording::sentence),
            text: text.unwrap_or_default(),
            opened: Rc::default(),
        }
    }

    pub fn buttons(&mut self, ui: &mut Ui, bench: &mut Workbench, machine: &mut Machine) {
        if let Some(text) = self.opened.take() {
            self.text = text;
            self.read(machine);
        }
        if widgets::button(ui, Icon::Import, "Open a post…").clicked() {
            let opened = Rc::clone(&self.opened);
            bench.choose_file(FileRequest::open("Open a post", "RON files", &["ron"]), move |bench, path| {
                match post_file::read_text(&path) {
                    Ok(text) => *opened.borrow_mut() = Some(text),
                    Err(error) => bench.fail(error),
                }
            });
        }
        let button =
            ui.add_enabled_ui(self.fault.is_none(), |ui| widgets::button(ui, Icon::Save, "Keep for other jobs"));
        if button.inner.on_hover_text("Saves it among your own posts, under the name in the text.").clicked() {
            confirm(bench, &machine.dialect().name, self.text.clone());
        }
    }

    pub fn editor(&mut self, ui: &mut Ui, machine: &mut Machine) {
        let edit = TextEdit::multiline(&mut self.text).code_editor().lock_focus(false).desired_width(f32::INFINITY);
        if ui.add(edit).accessible_name("Text of the post").changed() {
            self.read(machine);
        }
    }

    fn read(&mut self, machine: &mut Machine) {
        self.fault = None;
        match presets::parse(&self.text) {
            Ok(dialect) => machine.choose_dialect(dialect),
            Err(error) => self.fault = Some(wording::sentence(error)),
        }
    }
}

fn confirm(bench: &mut Workbench, name: &str, text: String) {
    let warning = if bench.library().path::<Dialect>(name).is_ok_and(|path| path.exists()) {
        format!("You have a post named \"{name}\". Another name in the text makes a copy.")
    } else if <Dialect as presets::Preset>::shipped().iter().any(|shipped| shipped.name.eq_ignore_ascii_case(name)) {
        format!("Yours would hide the shipped post \"{name}\" from the list. Another name in the text makes a copy.")
    } else {
        return keep(bench, &text);
    };
    bench.open_dialog(Question::new("Replace the post?", warning).answer("Replace", move |bench| keep(bench, &text)));
}

fn keep(bench: &mut Workbench, text: &str) {
    match bench.library().keep_post_text(text) {
        Ok(path) => bench.inform(format!("Saved {}", path.display())),
        Err(error) => bench.fail(error),
    }
    forget_listing::<Dialect>(bench);
}
