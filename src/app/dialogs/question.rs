use crate::app::widgets;
use crate::app::workbench::{Deferred, Dialog, Flow, Workbench};
use egui::Ui;

/// A question with a button for each answer, and one that does nothing.
pub(crate) struct Question {
    title: String,
    text: String,
    answers: Vec<(&'static str, Deferred)>,
    way_out: &'static str,
    outlasts_job: bool,
}

impl Question {
    pub(crate) fn new(title: impl Into<String>, text: impl Into<String>) -> Self {
        Self { title: title.into(), text: text.into(), answers: Vec::new(), way_out: "Cancel", outlasts_job: false }
    }

    /// The first answer is the primary one.
    pub(crate) fn answer(mut self, label: &'static str, then: impl FnOnce(&mut Workbench) + 'static) -> Self {
        self.answers.push((label, Box::new(then)));
        self
    }

    /// Another name for Cancel.
    pub(crate) fn way_out(self, way_out: &'static str) -> Self {
        Self { way_out, ..self }
    }

    /// For a question that is not about the job in hand.
    pub(crate) fn for_any_job(self) -> Self {
        Self { outlasts_job: true, ..self }
    }
}

impl Dialog for Question {
    fn title(&self) -> String {
        self.title.clone()
    }

    fn outlasts_job(&self) -> bool {
        self.outlasts_job
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        ui.label(&self.text);
        widgets::button_row(ui, |ui| {
            let mut chosen = None;
            for (index, (label, _)) in self.answers.iter().enumerate() {
                let button = if index == 0 { widgets::primary_button(ui, None, label) } else { ui.button(*label) };
                chosen = chosen.or(button.clicked().then_some(index));
            }
            if let Some(index) = chosen {
                self.answers.swap_remove(index).1(bench);
            }
            Flow::close_if(ui.button(self.way_out).clicked() || chosen.is_some())
        })
    }
}
