use crate::app::widgets::{self, Icon};
use crate::app::workbench::Workbench;
use egui::{Atom, Button, Context, Key, KeyboardShortcut, Modifiers, RichText, Ui, Vec2};

/// One thing that the user can ask for, the same from a menu, a button or a key.
pub(crate) struct Command {
    pub label: &'static str,
    pub(super) shortcuts: &'static [KeyboardShortcut],
    icon: Option<Icon>,
    run: fn(&mut Workbench),
    is_enabled: fn(&Workbench) -> bool,
    /// For a command that switches something on and off.
    is_on: fn(&Workbench) -> bool,
    /// Words that follow the label, such as the edit that Undo would take back.
    detail: fn(&Workbench) -> Option<&str>,
}

pub(super) const fn plain(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::NONE, key)
}

pub(super) const fn shift(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::SHIFT, key)
}

pub(super) const fn control(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND, key)
}

pub(super) const fn control_shift(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND.plus(Modifiers::SHIFT), key)
}

impl Command {
    pub(super) const fn new(label: &'static str, run: fn(&mut Workbench)) -> Self {
        Self { label, shortcuts: &[], icon: None, run, is_enabled: |_| true, is_on: |_| false, detail: |_| None }
    }

    /// The first is the one that menus show.
    pub(super) const fn on_keys(self, shortcuts: &'static [KeyboardShortcut]) -> Self {
        Self { shortcuts, ..self }
    }

    pub(super) const fn icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    pub(super) const fn when(self, is_enabled: fn(&Workbench) -> bool) -> Self {
        Self { is_enabled, ..self }
    }

    pub(super) const fn lit_while(self, is_on: fn(&Workbench) -> bool) -> Self {
        Self { is_on, ..self }
    }

    pub(super) const fn with_detail(self, detail: fn(&Workbench) -> Option<&str>) -> Self {
        Self { detail, ..self }
    }

    pub(crate) fn is_enabled(&self, bench: &Workbench) -> bool {
        (self.is_enabled)(bench)
    }

    /// Runs it at the end of the frame, when every field has handed in its value.
    pub(crate) fn ask(&'static self, bench: &mut Workbench) {
        bench.asked.push(Box::new(|bench| self.run(bench)));
    }

    fn run(&self, bench: &mut Workbench) {
        if self.is_enabled(bench) {
            (self.run)(bench);
            bench.context.request_repaint();
        }
    }

    pub(crate) fn keys(&self, context: &Context) -> Option<String> {
        self.shortcuts.first().map(|shortcut| context.format_shortcut(shortcut))
    }

    pub(crate) fn menu_item(&'static self, ui: &mut Ui, bench: &mut Workbench) {
        let icon = if (self.is_on)(bench) { Some(Icon::Check) } else { self.icon };
        let keys = RichText::new(self.keys(ui.ctx()).unwrap_or_default()).weak();
        let item = Button::new((menu_icon(icon), self.full_label(bench))).right_text(keys);
        if ui.add_enabled(self.is_enabled(bench), item).accessible_name(self.label).clicked() {
            self.ask(bench);
        }
    }

    pub(crate) fn button(&'static self, ui: &mut Ui, bench: &mut Workbench) {
        self.short_button(ui, bench, self.label);
    }

    /// Under another label, for where its own is too long.
    pub(crate) fn short_button(&'static self, ui: &mut Ui, bench: &mut Workbench, label: &str) {
        self.show(ui, bench, |ui| match self.icon {
            Some(icon) => widgets::button(ui, icon, label),
            None => ui.add(Button::new(widgets::centred(ui, label))),
        });
    }

    pub(crate) fn primary_button(&'static self, ui: &mut Ui, bench: &mut Workbench) {
        self.show(ui, bench, |ui| widgets::primary_button(ui, self.icon, self.label));
    }

    pub(crate) fn icon_button(&'static self, ui: &mut Ui, bench: &mut Workbench) {
        let is_on = (self.is_on)(bench);
        self.show(ui, bench, |ui| widgets::icon_toggle(ui, self.icon.unwrap_or(Icon::Check), self.label, is_on));
    }

    fn show(&'static self, ui: &mut Ui, bench: &mut Workbench, widget: impl FnOnce(&mut Ui) -> egui::Response) {
        let keys = self.keys(ui.ctx()).map(|keys| format!("  ({keys})")).unwrap_or_default();
        let tooltip = format!("{}{keys}", self.full_label(bench).trim_end_matches('…'));
        if ui
            .add_enabled(self.is_enabled(bench), widget)
            .on_hover_text(&tooltip)
            .on_disabled_hover_text(&tooltip)
            .clicked()
        {
            self.ask(bench);
        }
    }

    fn full_label(&self, bench: &Workbench) -> String {
        (self.detail)(bench).map_or_else(|| self.label.to_owned(), |detail| format!("{}: {detail}", self.label))
    }
}

/// Items without an icon leave its room, so that all labels line up.
pub(crate) fn menu_icon(icon: Option<Icon>) -> Atom<'static> {
    icon.map_or_else(|| Atom::paint(Vec2::splat(16.0), |_, _| {}), |icon| icon.atom(None))
}
