use super::actions::documents;
use super::canvas::{self, CanvasView};
use super::panels::identical;
use super::panels::quote;
use super::panels::{SidePanels, header, plates, status_bar, timeline, toasts, tool_bar, welcome};
use super::settings::Theme;
use super::storage::Storage;
use super::theme::Palette;
use super::tools::Tool;
use super::workbench::{ToolKind, Workbench};
use super::{commands, dialogs, fonts, theme};
use crate::app::workbench::RightTab;
use crate::job::Plate;
use egui::{Align2, CentralPanel, Context, Frame, LayerId, Margin, Panel, Rect, ThemePreference, Ui, ViewportCommand};

/// In a narrower window the side panels are one, to leave room for the plate.
const NARROWEST_WITH_TWO_PANELS: f32 = 1150.0;

/// The whole window. It is public only for the frame benchmark.
pub struct Window {
    pub(super) bench: Workbench,
    pub(super) canvas: CanvasView,
    storage: Storage,
    side_panels: SidePanels,
    strip: plates::PlateStrip,
    overview: plates::Overview,
    tool: Box<dyn Tool>,
    /// The kind of `tool`, and the job that it was made in.
    tool_made_for: (ToolKind, u64),
    title: String,
    /// A field had the keys when the last frame ended.
    was_typing: bool,
}

impl Window {
    /// Call it before the context's first frame.
    pub(super) fn with_storage(context: &Context, storage: Storage) -> Self {
        fonts::install(context, false);
        theme::install(context);
        context.add_plugin(super::widgets::TypeAhead::default());
        context.set_zoom_factor(storage.settings().interface_scale);
        // Quitting is our command, which asks about unsaved work.
        context.options_mut(|options| options.quit_shortcuts.clear());
        let mut bench = Workbench::new(context, storage.settings().clone());
        bench.settings_folder = storage.settings_folder();
        bench.replace_job(bench.settings.new_job.clone(), None);
        if let Some(why) = storage.unreachable() {
            let text = format!(
                "{why}.\n\nWithout it there is only what is shipped: none of the shop's parameter sets, machines or stock. Nothing is remembered, and there is no autosave."
            );
            let question = dialogs::Question::new("The settings cannot be reached", text);
            bench.open_dialog(question.answer("Quit", documents::quit).way_out("Go on without them").for_any_job());
        }
        for orphan in storage.orphans() {
            documents::offer_recovery(&mut bench, orphan);
        }
        let (tool, tool_made_for) = (bench.tool.create(), (bench.tool, bench.document.opened_at()));
        let (canvas, side_panels, strip, overview) = Default::default();
        Self {
            bench,
            canvas,
            storage,
            side_panels,
            strip,
            overview,
            tool,
            tool_made_for,
            title: String::new(),
            was_typing: false,
        }
    }

    /// One frame.
    pub fn show(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        self.bench.poll();
        self.take_dropped_files(&context);
        let is_free = self.bench.dialogs.is_empty() && !egui::Popup::is_any_open(&context);
        if is_free && context.dragged_id().is_none() {
            self.side_panels.parts.read_keys(&mut self.bench, self.was_typing);
            commands::read_keys(&mut self.bench, self.was_typing);
        }
        let centre = self.show_panels(ui, is_free && !self.was_typing);
        commands::run_asked(&mut self.bench);
        dialogs::show_all(&mut self.bench);
        let legend = if self.bench.shows_plan { canvas::LEGEND_HEIGHT } else { 0.0 };
        toasts::show(&mut self.bench, centre.with_max_y(centre.bottom() - legend));
        paint_drop_hint(ui);
        self.was_typing = context.text_edit_focused();
        self.keep_desktop_in_step(&context);
        self.storage.poll(&mut self.bench);
        self.bench.meshes.sweep();
    }

    /// Returns what is left for the canvas.
    fn show_panels(&mut self, ui: &mut Ui, has_keys: bool) -> Rect {
        let (palette, width) = (Palette::of(ui), ui.available_width());
        let frame = |x, y| Frame::new().fill(palette.panel).inner_margin(Margin::symmetric(x, y));
        self.follow_tool();
        let (bench, tool) = (&mut self.bench, self.tool.as_mut());
        Panel::top("header").exact_size(header::HEIGHT).frame(frame(10, 0)).show(ui, |ui| header::show(ui, bench));
        let status = Panel::bottom("status")
            .exact_size(status_bar::HEIGHT)
            .frame(frame(12, 0))
            .show(ui, |ui| ui.max_rect())
            .inner;
        if bench.is_table_in_view() {
            let table = Panel::left("table").resizable(false).exact_size((width - 480.0).clamp(520.0, 920.0));
            table.frame(frame(0, 0)).show(ui, |ui| self.side_panels.left(ui, bench));
        } else if bench.settings.shows_side_panels && width < NARROWEST_WITH_TWO_PANELS {
            let both = Panel::left("both").default_size(340.0).size_range(330.0..=(0.45 * width).max(330.0));
            both.frame(frame(0, 0)).show(ui, |ui| self.side_panels.both(ui, bench, tool));
        } else if bench.settings.shows_side_panels {
            let left = Panel::left("left").default_size(272.0).size_range(240.0..=(0.29 * width).max(240.0));
            left.frame(frame(0, 0)).show(ui, |ui| self.side_panels.left(ui, bench));
            let right = Panel::right("right").default_size(300.0).size_range(270.0..=(0.3 * width).max(270.0));
            right.frame(frame(0, 0)).show(ui, |ui| self.side_panels.right(ui, bench, tool));
        }
        let is_empty = bench.job().drawings.is_empty() && bench.job().plates.is_empty();
        let (shows_overview, shows_quote) = (bench.shows_overview, bench.right_tab == RightTab::Quote);
        if !is_empty && !shows_overview && !shows_quote {
            Panel::top("tools")
                .exact_size(tool_bar::HEIGHT)
                .frame(frame(6, 4))
                .show(ui, |ui| tool_bar::show(ui, bench, tool));
            let alike = bench.card_in_view().len();
            if alike > 1 && !bench.is_nesting() && !bench.plate().is_some_and(Plate::is_cut) {
                let row = Panel::top("identical").exact_size(identical::HEIGHT).frame(frame(12, 2));
                row.show(ui, |ui| identical::show(ui, bench, alike));
            }
            if bench.shows_plan && bench.plate().is_some() {
                Panel::bottom("timeline")
                    .exact_size(timeline::HEIGHT)
                    .frame(frame(8, 4))
                    .show(ui, |ui| timeline::show(ui, bench));
            }
            Panel::bottom("plates")
                .exact_size(plates::STRIP_HEIGHT)
                .frame(frame(8, 0))
                .show(ui, |ui| self.strip.show(ui, bench));
        }
        self.follow_tool();
        let (bench, tool) = (&mut self.bench, self.tool.as_mut());
        let centre =
            CentralPanel::no_frame().frame(Frame::new().fill(palette.backdrop)).show(ui, |ui| match is_empty {
                true => welcome::show(ui, bench),
                false if shows_quote => quote::table::show(ui, bench),
                false if shows_overview => self.overview.show(ui, bench, has_keys),
                false => self.canvas.show(ui, bench, tool, has_keys),
            });
        // Filled last, so that it tells of this frame's pointer.
        let hint = if shows_quote {
            "Click a part to see what its price is made of. Type over a price to set it by hand, and empty it to take that back."
        } else if shows_overview {
            "Click a card to see its plate. Click a drawing in the list to light the plates that hold it."
        } else if bench.plate().is_some() {
            tool.hint(bench)
        } else {
            "Import, nest, plan and export: follow the steps at the top. F1 lists the keys."
        };
        let mut status = ui.new_child(egui::UiBuilder::new().id_salt("status").max_rect(status));
        status.set_clip_rect(status.max_rect());
        status_bar::show(&mut status, bench, hint, self.canvas.readout.take().as_deref());
        centre.response.rect
    }

    /// A tool starts afresh each time that it is chosen, and in each job.
    fn follow_tool(&mut self) {
        let wanted = (self.bench.tool, self.bench.document.opened_at());
        if self.tool_made_for != wanted {
            (self.tool, self.tool_made_for) = (self.bench.tool.create(), wanted);
        }
    }

    fn take_dropped_files(&mut self, context: &Context) {
        let paths: Vec<_> =
            context.input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect());
        if !paths.is_empty() {
            documents::open_paths(&mut self.bench, paths);
        }
    }

    /// The title, the theme, and the size to remember.
    fn keep_desktop_in_step(&mut self, context: &Context) {
        let bench = &mut self.bench;
        let title =
            format!("{}{} – Nestwright", bench.document.title(), if bench.document.is_dirty() { " *" } else { "" });
        if self.title != title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
        context.set_theme(match bench.settings.theme {
            Theme::System => ThemePreference::System,
            Theme::Light => ThemePreference::Light,
            Theme::Dark => ThemePreference::Dark,
        });
        bench.settings.interface_scale = context.zoom_factor();
        bench.settings.is_maximised = context.input(|input| input.viewport().maximized.unwrap_or(false));
        if !bench.settings.is_maximised {
            bench.settings.window_size =
                (context.content_rect().size() * context.zoom_factor()).round().max(egui::Vec2::ONE).into();
        }
    }
}

impl eframe::App for Window {
    /// Unlike `ui`, this also runs when a minimised window is closed from the task bar.
    fn logic(&mut self, context: &Context, _: &mut eframe::Frame) {
        let is_closing = context.input(|input| input.viewport().close_requested());
        if is_closing && self.bench.document.is_dirty() && !self.bench.may_close {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            context.send_viewport_cmd(ViewportCommand::Minimized(false));
            self.bench.dialogs.clear();
            documents::quit(&mut self.bench);
        }
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.show(ui);
    }

    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        visuals.panel_fill.to_normalized_gamma_f32()
    }
}

/// This also runs when the window's own thread panics, so the work up to that moment can be recovered.
impl Drop for Window {
    fn drop(&mut self) {
        self.storage.close(&self.bench);
    }
}

/// While files are held over the window.
fn paint_drop_hint(ui: &Ui) {
    if ui.input(|input| input.raw.hovered_files.is_empty()) {
        return;
    }
    let (palette, rect) = (Palette::of(ui), ui.ctx().content_rect());
    let painter = ui.ctx().layer_painter(LayerId::new(egui::Order::Tooltip, egui::Id::unique("drop")));
    painter.rect(
        rect.shrink(6.0),
        12,
        palette.panel.gamma_multiply(0.85),
        (2.0, palette.accent),
        egui::StrokeKind::Inside,
    );
    painter.text(
        rect.center(),
        Align2::CENTER_CENTER,
        "Drop to add to the job",
        fonts::strong_font(22.0),
        palette.text,
    );
}
