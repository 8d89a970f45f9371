//! The page of keys, and what the program is.

use crate::app::workbench::{Dialog, Flow, ToolKind, Workbench};
use crate::app::{commands, fonts, logo, widgets};
use egui::{Sense, Ui, Vec2};

const GESTURES: [(&str, &str); 14] = [
    ("Zoom about the cursor", "Wheel"),
    ("Pan", "Middle drag, Space+drag"),
    ("Add to the selection", "Shift+click"),
    ("Pick one part of a group", "Alt+click, double click"),
    ("Select within a box", "Drag on empty plate"),
    ("Move without sliding", "Ctrl+drag"),
    ("Move without sharing a cut", "Alt while dragging"),
    ("Turn while dragging", "R"),
    ("Turn in steps of 15°", "Shift+drag the handle"),
    ("Nudge", "Arrow"),
    ("Nudge ten times as far", "Ctrl+arrow"),
    ("Push to contact", "Shift+arrow"),
    ("Start point without snapping", "Ctrl+click"),
    ("Stop, cancel or deselect", "Esc"),
];

pub(crate) struct Keys;

impl Dialog for Keys {
    fn title(&self) -> String {
        "Keys and gestures".to_owned()
    }

    fn width(&self) -> f32 {
        900.0
    }

    fn show(&mut self, ui: &mut Ui, _: &mut Workbench) -> Flow {
        ui.spacing_mut().item_spacing = Vec2::new(28.0, 2.0);
        ui.columns_const(|[first, second, third]| {
            let [file, edit, nest, plan, _floor, view, _help] = &commands::MENUS;
            for (ui, menus) in [(first, [file, edit].as_slice()), (second, &[nest, plan, view])] {
                for menu in menus {
                    let keys = menu
                        .commands()
                        .filter_map(|command| Some((command.label.trim_end_matches('…'), command.keys(ui.ctx())?)));
                    let keys: Vec<_> = keys.collect();
                    group(ui, menu.title, keys);
                }
            }
            group(third, "Tools", ToolKind::ALL.map(|tool| (tool.look().name, tool.look().key.name().to_owned())));
            group(third, "On the canvas", GESTURES.map(|(what, how)| (what, how.to_owned())));
        });
        Flow::Stay
    }
}

fn group(ui: &mut Ui, title: &str, rows: impl IntoIterator<Item = (&'static str, String)>) {
    ui.spacing_mut().item_spacing.x = 6.0;
    widgets::heading(ui, title);
    for (what, how) in rows {
        widgets::figure(ui, what, how);
    }
    ui.add_space(12.0);
}

pub(crate) struct About;

impl Dialog for About {
    fn title(&self) -> String {
        "About Nestwright".to_owned()
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        ui.vertical_centered(|ui| {
            let (square, _) = ui.allocate_exact_size(Vec2::splat(64.0), Sense::hover());
            logo::paint(ui.painter(), square);
            ui.label(fonts::strong(concat!("Nestwright ", env!("CARGO_PKG_VERSION"))).size(16.0));
            ui.label(concat!(env!("CARGO_PKG_DESCRIPTION"), "."));
            widgets::hint(ui, concat!("Free software under the ", env!("CARGO_PKG_LICENSE"), " licence."));
            if let Some(folder) = &bench.settings_folder {
                widgets::hint(ui, format!("Settings are kept in {}", folder.display()));
            }
        });
        Flow::Stay
    }
}
