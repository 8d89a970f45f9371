//! Commands, the menus that list them, and the keys that run them.

mod aligning;
mod catalogue;
mod command;
pub(crate) mod submenus;

pub(crate) use aligning::menu as align_menu;
pub(crate) use catalogue::*;
pub(crate) use command::{Command, menu_icon};

use super::workbench::{ToolKind, Workbench};
use Item::{Line, Run, Sub};
use egui::{Event, Key, KeyboardShortcut, Ui};

const MENU_WIDTH: f32 = 230.0;

pub(crate) enum Item {
    Run(&'static Command),
    Sub(&'static str, fn(&mut Ui, &mut Workbench)),
    Line,
}

pub(crate) struct Menu {
    pub title: &'static str,
    pub items: &'static [Item],
}

impl Menu {
    pub(crate) fn commands(&self) -> impl Iterator<Item = &'static Command> + use<> {
        self.items.iter().filter_map(|item| if let Run(command) = item { Some(*command) } else { None })
    }
}

#[rustfmt::skip]
pub(crate) static MENUS: [Menu; 7] = [
    Menu { title: "File", items: &[
        Run(&NEW), Run(&OPEN), Sub("Open recent", submenus::recent_files), Run(&OPEN_SAMPLE), Line,
        Run(&IMPORT), Run(&IMPORT_FOLDER), Run(&IMPORT_WITH_SETTINGS), Sub("Role rules", submenus::role_sets),
        Run(&READ_AGAIN), Run(&REPLACE), Run(&IMPORT_SETTINGS), Line,
        Run(&ADD_SHAPE), Run(&EDIT_SHAPE), Run(&SPLIT), Run(&PART_LIBRARY), Line,
        Run(&SAVE), Run(&SAVE_AS), Line,
        Run(&EXPORT_PROGRAM), Run(&EXPORT_DOCUMENTS), Line,
        Run(&SET_UP), Run(&SET_TABLE), Run(&PRICE_LIST), Line,
        Run(&QUIT),
    ] },
    Menu { title: "Edit", items: &[
        Run(&UNDO), Run(&REDO), Line,
        Run(&SELECT_ALL), Run(&SELECT_ALIKE), Run(&PASTE_QUANTITIES), Line,
        Run(&TURN_LEFT), Run(&TURN_RIGHT), Run(&MIRROR), Sub("Align", align_menu), Run(&LOCK), Line,
        Run(&DUPLICATE), Run(&ARRAY), Run(&DISSOLVE), Run(&DELETE),
    ] },
    Menu { title: "Layout", items: &[
        Run(&NEST_ALL), Run(&NEST_UNPLACED), Run(&NEST_SELECTION), Run(&STOP), Line,
        Run(&PLACE_ONE), Run(&FILL_PLATE), Run(&FILL_AREA), Line,
        Run(&ADD_PLATE), Run(&REMOVE_PLATE), Line,
        Run(&STOCK_LIBRARY), Run(&DRAW_ON_LIBRARY),
    ] },
    Menu { title: "Cut", items: &[
        Run(&SHOW_PLAN), Run(&COMPARE), Line,
        Run(&PLAY), Run(&END_SIMULATION), Run(&NEXT_CONTOUR), Run(&PREVIOUS_CONTOUR), Run(&NEXT_PART), Run(&PREVIOUS_PART), Line,
        Run(&READ_PROGRAM), Run(&PROVE_POST),
    ] },
    Menu { title: "Floor", items: &[
        Run(&RESTART), Run(&MARK_CUT), Run(&SCRAP), Line,
        Run(&WITHDRAW), Run(&WITHDRAW_ALL), Line,
        Run(&PROGRESS),
    ] },
    Menu { title: "View", items: &[
        Run(&FIT), Run(&FIT_SELECTION), Run(&ZOOM_IN), Run(&ZOOM_OUT), Line,
        Run(&OVERVIEW), Run(&NEXT_PLATE), Run(&PREVIOUS_PLATE), Line,
        Run(&SHOW_NAMES), Run(&SHOW_TABLE), Run(&SHOW_PANELS), Line,
        Sub("Units", submenus::units), Sub("Theme", submenus::theme), Sub("Interface size", submenus::scale),
    ] },
    Menu { title: "Help", items: &[Run(&KEYS), Run(&ABOUT)] },
];

#[rustfmt::skip]
pub(crate) static PART_CONTEXT: &[Item] = &[
    Run(&TURN_LEFT), Run(&TURN_RIGHT), Run(&MIRROR), Sub("Align", align_menu), Run(&LOCK), Line,
    Run(&DUPLICATE), Run(&ARRAY), Run(&DISSOLVE), Run(&FILL_PLATE), Run(&NEST_SELECTION), Line,
    Run(&SELECT_ALIKE), Run(&FIT_SELECTION), Run(&RESTART), Line,
    Run(&DELETE),
];

#[rustfmt::skip]
pub(crate) static PLATE_CONTEXT: &[Item] = &[
    Run(&SELECT_ALL), Run(&FIT), Run(&SHOW_PLAN), Line,
    Run(&NEST_ALL), Run(&NEST_UNPLACED), Line,
    Run(&ADD_PLATE), Run(&REMOVE_PLATE), Line,
    Run(&RESTART), Run(&MARK_CUT), Run(&WITHDRAW),
];

#[rustfmt::skip]
pub(crate) static DRAWING_CONTEXT: &[Item] = &[
    Run(&PLACE_ONE), Run(&FILL_PLATE), Run(&FILL_AREA), Run(&SELECT_ALIKE), Line,
    Run(&READ_AGAIN), Run(&REPLACE), Run(&IMPORT_SETTINGS), Run(&EDIT_SHAPE), Run(&SPLIT), Line,
    Run(&KEEP_PARTS), Run(&REMOVE_DRAWING),
];

/// The contents of a menu.
pub(crate) fn items(ui: &mut Ui, bench: &mut Workbench, items: &[Item]) {
    ui.set_min_width(MENU_WIDTH);
    ui.spacing_mut().item_spacing.y = 1.0;
    ui.spacing_mut().button_padding.x = 7.0;
    for item in items {
        match item {
            Run(command) => command.menu_item(ui, bench),
            Sub(title, contents) => drop(ui.menu_button((menu_icon(None), *title), |ui| contents(ui, bench))),
            Line => drop(ui.separator()),
        }
    }
}

/// Turns this frame's keys into commands. While a field is being typed in, only keys that it has no use for count.
pub(super) fn read_keys(bench: &mut Workbench, is_typing: bool) {
    let context = bench.context.clone();
    let pressed = |event: &Event| match *event {
        Event::Key { key, pressed: true, modifiers, .. } => Some(KeyboardShortcut::new(modifiers, key)),
        _ => None,
    };
    for pressed in context.input(|input| input.events.iter().filter_map(pressed).collect::<Vec<_>>()) {
        if is_typing && belongs_to_text(pressed) {
            continue;
        }
        let commands = MENUS.iter().flat_map(Menu::commands);
        let mut bound = commands.flat_map(|command| command.shortcuts.iter().map(move |shortcut| (command, shortcut)));
        if let Some((command, _)) = bound.find(|(_, shortcut)| matches(pressed, **shortcut)) {
            if is_typing {
                context.memory_mut(|memory| memory.stop_text_input());
            }
            command.ask(bench);
        } else if let Some(tool) =
            ToolKind::ALL.into_iter().find(|tool| matches(pressed, command::plain(tool.look().key)))
            && bench.plate().is_some()
        {
            bench.use_tool(tool);
        }
    }
}

pub(super) fn run_asked(bench: &mut Workbench) {
    for run in std::mem::take(&mut bench.asked) {
        run(bench);
    }
}

fn matches(pressed: KeyboardShortcut, wanted: KeyboardShortcut) -> bool {
    // Many keyboards need Shift for these signs.
    let is_sign = matches!(wanted.logical_key, Key::Plus | Key::Equals | Key::Period);
    let modifiers = egui::Modifiers { shift: pressed.modifiers.shift && !is_sign, ..pressed.modifiers };
    pressed.logical_key == wanted.logical_key && modifiers.matches_exact(wanted.modifiers)
}

fn belongs_to_text(pressed: KeyboardShortcut) -> bool {
    let is_function_key = (Key::F1..=Key::F12).contains(&pressed.logical_key);
    let is_editing_key = matches!(pressed.logical_key, Key::A | Key::Y | Key::Z);
    !is_function_key && (!pressed.modifiers.command || is_editing_key)
}
