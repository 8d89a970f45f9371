//! Shows a program's moves beside its text, runs it on the screen, and takes its parts as drawings.

mod plot;

use super::FileRequest;
use crate::app::panels::cutting;
use crate::app::theme::Palette;
use crate::app::widgets::{self, Icon, form};
use crate::app::wording;
use crate::app::workbench::{Dialog, Flow, Severity, Workbench};
use crate::files::shop_programs;
use crate::geometry::Bounds;
use crate::job::{Machine, counted};
use crate::post::reading::{self, ReadProgram};
use crate::post::{self, OldParts, ProgramSummary, ShopProgram};
use egui::{Button, RichText, ScrollArea, Slider, TextStyle, Ui, vec2};
use plot::{Head, Plot};
use std::path::PathBuf;
use std::sync::Arc;

const TEXT_WIDTH: f32 = 340.0;
const MOST_NOTICES: usize = 50;
/// The head crosses the picture in about so many seconds while it cuts.
const CROSSING_SECS: f64 = 6.0;

/// All that is worked out on another thread.
struct Opened {
    path: PathBuf,
    program: ShopProgram,
    machine: Machine,
    read: ReadProgram,
    summary: ProgramSummary,
    parts: OldParts,
    bounds: Bounds,
    line_starts: Vec<usize>,
}

struct ProgramDialog {
    opened: Arc<Opened>,
    plot: Plot,
    head: Option<Head>,
    is_playing: bool,
    /// From 1.
    line: Option<u32>,
    scrolls_to_line: bool,
    kerf: f64,
}

pub(crate) fn choose(bench: &mut Workbench) {
    bench.choose_file(request("Read a program"), open);
}

pub(super) fn request(title: &str) -> FileRequest {
    FileRequest::open(title, "Programs", &[&shop_programs::EXTENSIONS[..], &["txt"]].concat())
}

/// By the job's post if that knows all of its codes, and else by the nearest shipped one.
pub(crate) fn open(bench: &mut Workbench, path: PathBuf) {
    let machine = bench.job().machine.clone();
    read_then_show(bench, move || {
        let own = Opened::of(path.clone(), machine);
        if own.as_ref().is_ok_and(|own| own.summary.unknown_codes.is_empty() && own.summary.pierces > 0) {
            return own;
        }
        let program = shop_programs::load(&path).map_err(|error| error.to_string())?;
        let nearest = post::nearest_machine(&[program]);
        if own.as_ref().is_ok_and(|own| own.machine.controller == nearest.controller) {
            own
        } else {
            Opened::of(path, nearest)
        }
    });
}

fn read_then_show(bench: &mut Workbench, read: impl FnOnce() -> Result<Opened, String> + Send + 'static) {
    bench.spawn(
        "Reading the program",
        |_| read(),
        |bench, opened| match opened {
            Ok(opened) => {
                let kerf = bench.job().parameters_for(&bench.material_in_hand()).map_or(0.0, |set| set.kerf);
                let opened = Arc::new(opened);
                bench.open_dialog(ProgramDialog {
                    opened,
                    plot: Plot::default(),
                    head: None,
                    is_playing: false,
                    line: None,
                    scrolls_to_line: false,
                    kerf,
                });
            }
            Err(why) => bench.fail(format!("Could not read {why}.")),
        },
    );
}

impl Opened {
    fn of(path: PathBuf, machine: Machine) -> Result<Self, String> {
        let program = shop_programs::load(&path).map_err(|error| error.to_string())?;
        let read = reading::read(&program.text, &machine, reading::usual_units(&machine))
            .map_err(|error| format!("{}: {error}", program.name))?;
        if read.moves.is_empty() {
            return Err(format!("{}: this is no program, as it has no move", program.name));
        }
        let bounds = read.moves.iter().map(|each| each.segment.bounds()).fold(Bounds::EMPTY, Bounds::union).grown(1.0);
        let line_end = if program.text.contains('\n') { '\n' } else { '\r' };
        let line_starts = [0].into_iter().chain(program.text.match_indices(line_end).map(|(at, _)| at + 1)).collect();
        Ok(Self {
            path,
            machine,
            summary: read.summary(),
            parts: OldParts::of(&read),
            bounds,
            line_starts,
            read,
            program,
        })
    }

    fn line(&self, index: usize) -> &str {
        let end = self.line_starts.get(index + 1).copied().unwrap_or(self.program.text.len());
        let line = self.program.text[self.line_starts[index]..end].trim_end();
        &line[..line.floor_char_boundary(200)]
    }
}

impl Dialog for ProgramDialog {
    fn title(&self) -> String {
        self.opened.program.name.clone()
    }

    fn width(&self) -> f32 {
        1100.0
    }

    fn outlasts_job(&self) -> bool {
        true
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let (opened, height) = (Arc::clone(&self.opened), (super::room(ui) - 190.0).clamp(200.0, 520.0));
        let mut machine = opened.machine.clone();
        self.play(ui);
        ui.horizontal_top(|ui| {
            let size = vec2(ui.available_width() - TEXT_WIDTH - 12.0, height);
            ui.vertical(|ui| {
                ui.set_width(size.x);
                if let Some(index) = self.plot.show(ui, size, &opened.read.moves, opened.bounds, self.head) {
                    self.stop_at(index);
                }
                ui.horizontal(|ui| self.transport(ui));
                ui.label(opened.summary.describe(bench.units()));
                ScrollArea::vertical().id_salt("oddities").max_height(60.0).show(ui, |ui| self.oddities(ui));
            });
            ui.vertical(|ui| {
                cutting::controller_field(ui, bench, &mut machine);
                self.text(ui, height);
            });
        });
        if machine != opened.machine {
            let path = opened.path.clone();
            read_then_show(bench, || Opened::of(path, machine));
            return Flow::Close;
        }
        widgets::button_row(ui, |ui| {
            let is_closed = ui.button("Close").clicked();
            let is_taken = widgets::button(ui, Icon::Import, "Take its parts")
                .on_hover_text("As drawings of this job, without leads, tabs and kerf")
                .clicked();
            if opened.parts.needs_kerf() {
                form::cell(ui, 100.0, |ui| {
                    form::length_field(ui, "Its kerf", &mut self.kerf, bench.units(), 0.0..=10.0)
                });
                ui.label("Its path is offset for a kerf of");
            }
            if is_taken {
                take_parts(bench, opened, self.kerf);
            }
            Flow::close_if(is_closed || is_taken)
        })
    }
}

impl ProgramDialog {
    fn stop_at(&mut self, index: usize) {
        self.is_playing = false;
        self.go_to(Head { index, along: 1.0 });
    }

    fn go_to(&mut self, head: Head) {
        (self.head, self.line, self.scrolls_to_line) =
            (Some(head), Some(self.opened.read.moves[head.index].line), true);
    }

    fn play(&mut self, ui: &Ui) {
        let (Some(mut head), true) = (self.head, self.is_playing) else { return };
        let moves = &self.opened.read.moves;
        let mut way =
            f64::from(ui.input(|input| input.stable_dt).min(0.1)) * self.opened.bounds.longer_side() / CROSSING_SECS;
        loop {
            let each = &moves[head.index];
            let length = (each.segment.length() / if each.is_rapid { 4.0 } else { 1.0 }).max(1e-3);
            head.along += way / length;
            if head.along <= 1.0 {
                break;
            }
            way = (head.along - 1.0) * length;
            if head.index + 1 == moves.len() {
                (head.along, self.is_playing) = (1.0, false);
                break;
            }
            head = Head { index: head.index + 1, along: 0.0 };
        }
        self.go_to(head);
        ui.ctx().request_repaint();
    }

    fn transport(&mut self, ui: &mut Ui) {
        let (last, mut index) = (self.opened.read.moves.len() - 1, self.head.map_or(0, |head| head.index));
        if widgets::icon_button(ui, Icon::Back, "Previous move").clicked() {
            self.stop_at(index.saturating_sub(1));
        }
        let (icon, name) =
            if self.is_playing { (Icon::Pause, "Pause the program") } else { (Icon::Play, "Run the program") };
        if widgets::icon_button(ui, icon, name).clicked() {
            self.is_playing ^= true;
            self.go_to(self.head.filter(|head| head.index < last).unwrap_or(Head { index: 0, along: 0.0 }));
        }
        if widgets::icon_button(ui, Icon::Forward, "Next move").clicked() {
            self.stop_at(self.head.map_or(0, |_| (index + 1).min(last)));
        }
        ui.spacing_mut().slider_width = ui.available_width() - 150.0;
        if ui.add(Slider::new(&mut index, 0..=last).show_value(false)).changed() {
            self.stop_at(index);
        }
        ui.weak(self.line.map_or("Click a move or a line".to_owned(), |line| format!("Line {line}")));
    }

    fn oddities(&mut self, ui: &mut Ui) {
        let summary = &self.opened.summary;
        if summary.unknown_codes.is_empty() && summary.doubts.is_empty() {
            widgets::notice(ui, Severity::Success, "This post knows every code.");
        }
        let unknown = summary.unknown_codes.iter().map(|code| (format!("Unknown code {code}"), code.lines[0]));
        let doubts = summary.doubts.iter().map(|doubt| (wording::sentence(doubt), doubt.lines[0]));
        for (text, line) in unknown.chain(doubts).take(MOST_NOTICES) {
            if ui
                .add(Button::new((Icon::Warning.atom(Some(Palette::of(ui).warning)), text)).frame(false).truncate())
                .clicked()
            {
                (self.line, self.scrolls_to_line) = (Some(line), true);
            }
        }
    }

    fn text(&mut self, ui: &mut Ui, height: f32) {
        let (opened, row_height) = (Arc::clone(&self.opened), ui.text_style_height(&TextStyle::Monospace));
        let spacing = ui.spacing_mut();
        (spacing.item_spacing.y, spacing.button_padding.y, spacing.interact_size.y) = (0.0, 0.0, row_height);
        let mut area =
            ScrollArea::both().id_salt("text").max_height(height).min_scrolled_height(height).auto_shrink(false);
        if let (Some(line), true) = (self.line, std::mem::take(&mut self.scrolls_to_line)) {
            area = area.vertical_scroll_offset((line as f32 * row_height - height / 2.0).max(0.0));
        }
        area.show_rows(ui, row_height, opened.line_starts.len(), |ui, rows| {
            for row in rows {
                let number = row as u32 + 1;
                let text = RichText::new(format!("{number:>5}  {}", opened.line(row))).monospace();
                if ui
                    .add(
                        Button::selectable(self.line == Some(number), text)
                            .wrap_mode(egui::TextWrapMode::Extend)
                            .stroke(egui::Stroke::NONE),
                    )
                    .clicked()
                {
                    let index = opened.read.moves.iter().position(|each| each.line == number);
                    (self.line, self.is_playing, self.head) =
                        (Some(number), false, index.map(|index| Head { index, along: 1.0 }));
                }
            }
        });
    }
}

fn take_parts(bench: &mut Workbench, opened: Arc<Opened>, kerf: f64) {
    let left_out = opened.parts.left_out();
    let take = move |_: &_| shop_programs::drawings(&opened.path, &opened.parts, kerf);
    bench.spawn("Taking the parts", take, |bench, taken| match taken {
        Ok((drawings, warnings)) => {
            let count = counted(drawings.len(), "drawing");
            if bench.edit("Take a program's parts", |job| job.drawings.extend(drawings)) {
                bench.inform(format!("Took {count}."));
            }
            let units = bench.units();
            let doubts = warnings.iter().filter(|each| each.needs_attention()).map(|each| each.detail(units));
            for doubt in left_out.into_iter().chain(doubts.take(3)) {
                bench.warn(format!("{}.", wording::sentence(doubt)));
            }
        }
        Err(error) => bench.fail(format!("Could not take the parts of {error}")),
    });
}
