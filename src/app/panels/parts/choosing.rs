//! Choosing rows by pointer and by key, and pasting into them.

use super::PartsPanel;
use crate::app::actions::{drawings, plates};
use crate::app::commands;
use crate::app::tools::DraggedDrawing;
use crate::app::workbench::{LeftTab, ToolKind, Workbench};
use crate::files::part_list::pasted::Rows;
use egui::{DragAndDrop, Event, Key, Modifiers, Response};
use std::collections::BTreeSet;

impl PartsPanel {
    pub(super) fn answer(&mut self, response: &Response, bench: &mut Workbench, drawing: usize) {
        if response.clicked() {
            self.choose(bench, drawing, response.ctx.input(|input| input.modifiers));
        } else if response.secondary_clicked() && !bench.is_lit(drawing) {
            self.choose(bench, drawing, Modifiers::NONE);
        }
        if response.drag_started_by(egui::PointerButton::Primary) && plates::show_one_for(bench, drawing) {
            bench.use_tool(ToolKind::Select);
            DragAndDrop::set_payload(&response.ctx, DraggedDrawing(drawing));
            self.has_keys = false;
        }
        response.context_menu(|ui| match bench.chosen_drawings().len() {
            1 => commands::items(ui, bench, commands::DRAWING_CONTEXT),
            _ => commands::REMOVE_DRAWING.menu_item(ui, bench),
        });
    }

    /// Shift takes the rows from the last plain click to here, and Ctrl keeps those that were chosen.
    fn choose(&mut self, bench: &mut Workbench, drawing: usize, modifiers: Modifiers) {
        let mut chosen: BTreeSet<usize> =
            if modifiers.command { bench.chosen_drawings().into_iter().collect() } else { BTreeSet::new() };
        let anchor = self.anchor.filter(|&anchor| bench.is_lit(anchor)).or(bench.drawing);
        let ends = anchor.and_then(|anchor| self.listing.row_of(anchor)).zip(self.listing.row_of(drawing));
        if let Some((from, to)) = ends
            && modifiers.shift
        {
            chosen.extend(&self.listing.rows[from.min(to)..=from.max(to)]);
            self.anchor = anchor;
        } else {
            chosen = &chosen ^ &BTreeSet::from([drawing]);
            self.anchor = Some(drawing);
        }
        bench.choose_drawings(chosen, Some(drawing));
        self.has_keys = true;
    }

    /// These rows, without scrolling to them.
    pub(super) fn choose_rows(&mut self, bench: &mut Workbench, rows: std::ops::Range<usize>, is_added: bool) {
        let kept = if is_added { bench.chosen_drawings() } else { Vec::new() };
        bench.choose_drawings(self.listing.rows[rows].iter().copied().chain(kept).collect(), bench.drawing);
        (self.last_chosen, self.has_keys) = (bench.drawing, true);
    }

    /// Takes the keys that are meant for the list, before they become commands for the plate.
    pub(crate) fn read_keys(&mut self, bench: &mut Workbench, is_typing: bool) {
        self.update(bench);
        let context = bench.context.clone();
        if !std::mem::take(&mut self.is_shown) {
            (self.has_keys, self.typed_in) = (false, None);
        }
        self.has_keys &= !is_typing;
        if !is_typing || self.typed_in.is_some() {
            self.take_paste(bench);
        }
        if is_typing || !(self.has_keys || bench.is_table_in_view() && bench.selection.is_empty()) {
            return;
        }
        let take = |modifiers, key| context.input_mut(|input| input.consume_key(modifiers, key));
        if take(Modifiers::COMMAND, Key::A) {
            self.choose_rows(bench, 0..self.listing.rows.len(), false);
        }
        if !self.has_keys || bench.drawing.is_none() {
            return;
        }
        if take(Modifiers::NONE, Key::Delete) || take(Modifiers::NONE, Key::Backspace) {
            commands::REMOVE_DRAWING.ask(bench);
        }
        for (key, step) in [(Key::ArrowUp, -1), (Key::ArrowDown, 1)] {
            let Some(modifiers) = [Modifiers::SHIFT, Modifiers::NONE].into_iter().find(|&held| take(held, key)) else {
                continue;
            };
            let row = bench.drawing.and_then(|last| self.listing.row_of(last)?.checked_add_signed(step));
            if let Some(&next) = row.and_then(|row| self.listing.rows.get(row)) {
                self.choose(bench, next, modifiers);
            }
        }
        if !bench.is_nesting() && context.input(|input| input.key_pressed(Key::Escape)) {
            bench.drawing = None;
        }
    }

    fn take_paste(&mut self, bench: &mut Workbench) {
        // A field takes a single cell itself.
        let is_meant = |event: &Event| matches!(event, Event::Paste(text) if self.typed_in.is_none() || text.trim_end().contains(['\n', '\r', '\t']));
        let pasted =
            bench.context.input_mut(|input| Some(input.events.remove(input.events.iter().position(is_meant)?)));
        if bench.job().drawings.is_empty() {
            return;
        }
        let Some(Event::Paste(text)) = pasted else { return };
        let (chosen, mut rows) = (bench.chosen_drawings(), self.listing.rows.clone());
        let is_many = chosen.len() > 1 && self.typed_in.is_none_or(|drawing| bench.is_lit(drawing));
        // A part that was clicked on the plate does not say where a column begins.
        let start = self.typed_in.or(bench.drawing.filter(|&last| bench.is_lit(last)));
        let start = start.and_then(|drawing| self.listing.row_of(drawing));
        if is_many {
            rows.retain(|&drawing| bench.is_lit(drawing));
        }
        bench.context.memory_mut(|memory| memory.stop_text_input());
        // After the field has handed in what it held.
        bench.asked.push(Box::new(move |bench| {
            let rows = match start {
                _ if is_many => Rows::Chosen(&rows),
                Some(start) => Rows::AsFarAsItGoes(&rows[start..]),
                None => Rows::All(&rows),
            };
            drawings::paste_quantities(bench, &text, rows);
            bench.left_tab = LeftTab::Parts;
        }));
    }
}
