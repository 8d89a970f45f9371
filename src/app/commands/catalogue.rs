//! Every command, with its keys.

use super::Command;
use super::command::{control, control_shift, plain, shift};
use crate::app::actions::{arrange, documents, drawings, groups, plates, stock};
use crate::app::dialogs::{array, compare, gcode, help, shape};
use crate::app::import;
use crate::app::widgets::Icon;
use crate::app::workbench::{Look, Stride, ToolKind, Workbench};
use crate::job::{NestScope, Plate, PlateState};
use egui::Key;

const ZOOM_STEP: f64 = 1.5;

pub(crate) static NEW: Command = Command::new("New", documents::new).icon(Icon::File).on_keys(&[control(Key::N)]);
pub(crate) static OPEN: Command =
    Command::new("Open…", documents::choose_and_open).icon(Icon::Folder).on_keys(&[control(Key::O)]);
pub(crate) static OPEN_SAMPLE: Command = Command::new("Try the sample job", documents::open_sample).icon(Icon::Nest);
pub(crate) static IMPORT: Command =
    Command::new("Import parts…", import::choose).icon(Icon::Import).on_keys(&[control(Key::I)]);
pub(crate) static IMPORT_FOLDER: Command = Command::new("Import a folder…", import::choose_folder);
pub(crate) static IMPORT_WITH_SETTINGS: Command = Command::new("Import with settings…", import::choose_with_settings);
pub(crate) static READ_AGAIN: Command = Command::new("Read the file again", import::read_again)
    .icon(Icon::Refresh)
    .when(|bench| import::chosen_source(bench).is_some());
pub(crate) static IMPORT_SETTINGS: Command =
    Command::new("Import settings…", import::change_settings).when(|bench| import::chosen_source(bench).is_some());
pub(crate) static ADD_SHAPE: Command = Command::new("Add a shape…", shape::add).icon(Icon::Plus);
pub(crate) static EDIT_SHAPE: Command =
    Command::new("Edit the shape…", shape::edit).icon(Icon::Measure).when(|bench| shape::chosen(bench).is_some());
pub(crate) static SAVE: Command = Command::new("Save", documents::save).icon(Icon::Save).on_keys(&[control(Key::S)]);
pub(crate) static SAVE_AS: Command = Command::new("Save as…", documents::save_as).on_keys(&[control_shift(Key::S)]);
pub(crate) static EXPORT_PROGRAM: Command = Command::new("Export G-code…", gcode::open)
    .icon(Icon::Export)
    .on_keys(&[control(Key::E)])
    .when(has_finished_layout);
pub(crate) static EXPORT_DOCUMENTS: Command =
    Command::new("Export drawings and report…", crate::app::dialogs::export::open)
        .on_keys(&[control_shift(Key::E)])
        .when(has_finished_layout);
pub(crate) static SET_UP: Command = Command::new("Set up the shop…", crate::app::dialogs::set_up::open);
pub(crate) static PRICE_LIST: Command = Command::new("Price list…", crate::app::dialogs::price_list::open);
pub(crate) static SET_TABLE: Command =
    Command::new("Parameter sets…", crate::app::dialogs::set_table::open).icon(Icon::Table);
pub(crate) static QUIT: Command = Command::new("Quit", documents::quit).on_keys(&[control(Key::Q)]);

pub(crate) static UNDO: Command = Command::new("Undo", Workbench::undo)
    .icon(Icon::Undo)
    .on_keys(&[control(Key::Z)])
    .when(|bench| bench.document.undo_name().is_some())
    .with_detail(|bench| bench.document.undo_name());
pub(crate) static REDO: Command = Command::new("Redo", Workbench::redo)
    .icon(Icon::Redo)
    .on_keys(&[control(Key::Y), control_shift(Key::Z)])
    .when(|bench| bench.document.redo_name().is_some())
    .with_detail(|bench| bench.document.redo_name());
pub(crate) static SELECT_ALL: Command = Command::new("Select all", |bench| arrange::select_where(bench, |_| true))
    .on_keys(&[control(Key::A)])
    .when(has_parts);
pub(crate) static SELECT_ALIKE: Command = Command::new("Select all of this drawing", |bench| {
    let drawing = bench.drawing;
    arrange::select_where(bench, |part| Some(part.drawing) == drawing);
})
.when(|bench| bench.parts().iter().any(|part| Some(part.drawing) == bench.drawing));
pub(crate) static PASTE_QUANTITIES: Command =
    Command::new("Paste quantities", Workbench::ask_for_paste).when(|bench| !bench.job().drawings.is_empty());
pub(crate) static DUPLICATE: Command = Command::new("Duplicate", arrange::duplicate)
    .icon(Icon::Duplicate)
    .on_keys(&[control(Key::D)])
    .when(can_change_selection);
pub(crate) static ARRAY: Command =
    Command::new("Array…", array::open).icon(Icon::Array).on_keys(&[control_shift(Key::D)]).when(can_change_selection);
pub(crate) static DISSOLVE: Command = Command::new("Dissolve group", groups::dissolve_selected)
    .icon(Icon::Dissolve)
    .on_keys(&[plain(Key::G)])
    .when(|bench| can_change_selection(bench) && arrange::has_group(bench));
pub(crate) static DELETE: Command = Command::new("Delete", arrange::delete)
    .icon(Icon::Trash)
    .on_keys(&[plain(Key::Delete), plain(Key::Backspace)])
    .when(can_change_selection);
pub(crate) static TURN_LEFT: Command = Command::new("Turn left", |bench| arrange::turn(bench, 90.0))
    .icon(Icon::TurnLeft)
    .on_keys(&[plain(Key::R)])
    .when(can_change_selection);
pub(crate) static TURN_RIGHT: Command = Command::new("Turn right", |bench| arrange::turn(bench, -90.0))
    .icon(Icon::TurnRight)
    .on_keys(&[shift(Key::R)])
    .when(can_change_selection);
pub(crate) static MIRROR: Command =
    Command::new("Mirror", arrange::mirror).icon(Icon::Mirror).on_keys(&[plain(Key::M)]).when(can_change_selection);
pub(crate) static LOCK: Command = Command::new("Lock", arrange::toggle_lock)
    .icon(Icon::Lock)
    .on_keys(&[plain(Key::K)])
    .when(can_change_selection)
    .lit_while(arrange::is_locked);

pub(crate) static NEST_ALL: Command = Command::new("Nest all", |bench| plates::nest(bench, &NestScope::All))
    .icon(Icon::Nest)
    .on_keys(&[plain(Key::F5)])
    .when(can_nest);
pub(crate) static NEST_UNPLACED: Command =
    Command::new("Nest the unplaced", |bench| plates::nest(bench, &NestScope::Unplaced))
        .on_keys(&[shift(Key::F5)])
        .when(|bench| can_nest(bench) && plates::has_unplaced(bench));
pub(crate) static NEST_SELECTION: Command = Command::new("Nest the selection", plates::nest_selection)
    .on_keys(&[control(Key::F5)])
    .when(|bench| can_nest(bench) && has_selection(bench));
pub(crate) static STOP: Command = Command::new("Stop", Workbench::stop_nesting)
    .icon(Icon::Stop)
    .on_keys(&[plain(Key::Escape)])
    .when(Workbench::is_nesting);
pub(crate) static PLACE_ONE: Command = Command::new("Place one", arrange::place_one).icon(Icon::Plus).when(has_drawing);
pub(crate) static FILL_PLATE: Command =
    Command::new("Fill the plate", |bench| plates::fill(bench, None)).icon(Icon::Fill).when(has_drawing);
pub(crate) static FILL_AREA: Command = Command::new("Fill an area", |bench| {
    if bench.drawing.is_some_and(|drawing| plates::show_one_for(bench, drawing)) {
        bench.use_tool(ToolKind::FillArea);
    }
})
.when(has_drawing);
pub(crate) static REMOVE_DRAWING: Command =
    Command::new("Remove from the job", drawings::remove_chosen).icon(Icon::Trash).when(has_drawing);
pub(crate) static ADD_PLATE: Command = Command::new("Add a plate", plates::add_any).icon(Icon::Plus);
pub(crate) static REMOVE_PLATE: Command =
    Command::new("Remove this plate", plates::remove).when(|bench| bench.plate().is_some());
/// For a plate that is cut, it is lit and unmarks it.
pub(crate) static MARK_CUT: Command = Command::new("Mark as cut", stock::toggle_cut)
    .icon(Icon::Lock)
    .when(|bench| has_parts(bench) && !bench.is_nesting())
    .lit_while(|bench| bench.plate().is_some_and(|plate| plate.is_cut()));
pub(crate) static WITHDRAW: Command =
    Command::new("Withdraw the program", |bench| _ = bench.edit_plate("Withdraw a program", Plate::withdraw))
        .when(|bench| !bench.is_nesting() && bench.plate().is_some_and(|plate| plate.state() == PlateState::Posted));
pub(crate) static WITHDRAW_ALL: Command = Command::new("Withdraw all programs", |bench| {
    bench.edit("Withdraw all programs", |job| job.plates.iter_mut().for_each(Plate::withdraw));
})
.when(|bench| !bench.is_nesting() && bench.job().plates.iter().any(|plate| plate.state() == PlateState::Posted));
pub(crate) static RESTART: Command = Command::new("Restart or abandon…", gcode::stopped::open)
    .when(|bench| !bench.is_nesting() && bench.plate().is_some_and(|plate| plate.posting.is_some()));
pub(crate) static SCRAP: Command = Command::new("Scrap parts", |bench| bench.use_tool(ToolKind::Scrap))
    .icon(Icon::Close)
    .when(|bench| bench.plate().is_some_and(Plate::is_fixed));
pub(crate) static PROGRESS: Command = Command::new("Progress of the orders…", crate::app::dialogs::progress::open)
    .icon(Icon::Chart)
    .when(|bench| !bench.job().drawings.is_empty());
pub(crate) static REPLACE: Command =
    Command::new("Replace with…", crate::app::dialogs::revision::choose).when(has_drawing);
pub(crate) static SPLIT: Command =
    Command::new("Split into pieces…", crate::app::dialogs::split::open).when(has_drawing);
pub(crate) static PART_LIBRARY: Command =
    Command::new("Part library…", crate::app::dialogs::part_library::open).icon(Icon::Layers);
pub(crate) static KEEP_PARTS: Command =
    Command::new("Keep in the part library", crate::app::dialogs::part_library::keep_chosen).when(has_drawing);
pub(crate) static STOCK_LIBRARY: Command =
    Command::new("Stock library…", crate::app::dialogs::stock_library::open).icon(Icon::Layers);
pub(crate) static DRAW_ON_LIBRARY: Command =
    Command::new("Draw on the stock library", stock::draw_on_library).when(can_nest);

pub(crate) static SHOW_PLAN: Command = Command::new("Show the cutting plan", Workbench::toggle_plan)
    .icon(Icon::Layers)
    .on_keys(&[plain(Key::P)])
    .when(has_finished_layout)
    .lit_while(|bench| bench.shows_plan);
pub(crate) static COMPARE: Command = Command::new("Compare methods…", compare::open)
    .icon(Icon::Chart)
    .when(|bench| has_parts(bench) && !bench.is_nesting());
pub(crate) static READ_PROGRAM: Command = Command::new("Read a program…", crate::app::dialogs::program::choose);
pub(crate) static PROVE_POST: Command =
    Command::new("Prove the post…", crate::app::dialogs::prove::open).icon(Icon::Check);
pub(crate) static PLAY: Command =
    Command::new("Play or pause", |bench| bench.simulate(|playback, plan| playback.play_or_pause(plan)))
        .icon(Icon::Play)
        .on_keys(&[plain(Key::S)])
        .when(has_plan);
pub(crate) static END_SIMULATION: Command = Command::new("End the simulation", |bench| bench.playback.rewind())
    .icon(Icon::Stop)
    .on_keys(&[shift(Key::S)])
    .when(|bench| bench.playback.secs.is_some());
pub(crate) static NEXT_CONTOUR: Command = Command::new("Next contour", |bench| step_forward(bench, Stride::Contour))
    .icon(Icon::Forward)
    .on_keys(&[plain(Key::Period)])
    .when(has_plan);
pub(crate) static PREVIOUS_CONTOUR: Command =
    Command::new("Previous contour", |bench| step_back(bench, Stride::Contour))
        .icon(Icon::Back)
        .on_keys(&[plain(Key::Comma)])
        .when(has_plan);
pub(crate) static NEXT_PART: Command = Command::new("Next part", |bench| step_forward(bench, Stride::Part))
    .icon(Icon::SkipForward)
    .on_keys(&[control(Key::Period)])
    .when(has_plan);
pub(crate) static PREVIOUS_PART: Command = Command::new("Previous part", |bench| step_back(bench, Stride::Part))
    .icon(Icon::SkipBack)
    .on_keys(&[control(Key::Comma)])
    .when(has_plan);

pub(crate) static FIT: Command =
    Command::new("Fit the plate", |bench| (bench.look, bench.shows_overview) = (Some(Look::WholePlate), false))
        .icon(Icon::Fit)
        .on_keys(&[plain(Key::F)]);
pub(crate) static FIT_SELECTION: Command = Command::new("Fit the selection", |bench| {
    bench.look = bench.selection_bounds().map(|bounds| Look::At(bounds.grown(0.15 * bounds.longer_side())))
})
.on_keys(&[shift(Key::F)])
.when(has_selection);
pub(crate) static ZOOM_IN: Command = Command::new("Zoom in", |bench| bench.look = Some(Look::Closer(ZOOM_STEP)))
    .on_keys(&[plain(Key::Plus), plain(Key::Equals)]);
pub(crate) static ZOOM_OUT: Command =
    Command::new("Zoom out", |bench| bench.look = Some(Look::Closer(1.0 / ZOOM_STEP))).on_keys(&[plain(Key::Minus)]);
pub(crate) static NEXT_PLATE: Command = Command::new("Next plate", |bench| bench.show_plate_beside(1))
    .on_keys(&[plain(Key::PageDown)])
    .when(|bench| bench.plate_beside(1).is_some());
pub(crate) static PREVIOUS_PLATE: Command = Command::new("Previous plate", |bench| bench.show_plate_beside(-1))
    .on_keys(&[plain(Key::PageUp)])
    .when(|bench| bench.plate_beside(-1).is_some());
pub(crate) static OVERVIEW: Command = Command::new("All plates", Workbench::toggle_overview)
    .icon(Icon::Overview)
    .on_keys(&[plain(Key::F6)])
    .when(|bench| bench.shows_overview || bench.plate().is_some())
    .lit_while(|bench| bench.shows_overview);
pub(crate) static SHOW_NAMES: Command = Command::new("Part names", |bench| bench.settings.layers.names ^= true)
    .on_keys(&[plain(Key::N)])
    .lit_while(|bench| bench.settings.layers.names);
pub(crate) static SHOW_TABLE: Command = Command::new("Parts as a table", Workbench::toggle_table)
    .icon(Icon::Table)
    .on_keys(&[plain(Key::F8)])
    .lit_while(Workbench::is_table_in_view);
pub(crate) static SHOW_PANELS: Command = Command::new("Side panels", |bench| bench.settings.shows_side_panels ^= true)
    .on_keys(&[plain(Key::F9)])
    .lit_while(|bench| bench.settings.shows_side_panels);

pub(crate) static KEYS: Command =
    Command::new("Keys and gestures", |bench| bench.open_dialog(help::Keys)).on_keys(&[plain(Key::F1)]);
pub(crate) static ABOUT: Command =
    Command::new("About Nestwright", |bench| bench.open_dialog(help::About)).icon(Icon::Info);

fn has_selection(bench: &Workbench) -> bool {
    !bench.selection.is_empty()
}

fn can_change_selection(bench: &Workbench) -> bool {
    has_selection(bench) && !bench.plate().is_some_and(Plate::is_cut)
}

fn has_parts(bench: &Workbench) -> bool {
    !bench.parts().is_empty()
}

fn has_drawing(bench: &Workbench) -> bool {
    bench.drawing.is_some()
}

fn has_plan(bench: &Workbench) -> bool {
    bench.plan(bench.plate_index()).is_some_and(|plan| !plan.stages.is_empty())
}

fn has_finished_layout(bench: &Workbench) -> bool {
    !bench.is_nesting() && bench.job().has_layout()
}

fn can_nest(bench: &Workbench) -> bool {
    !bench.is_nesting() && bench.job().drawings.iter().any(|drawing| drawing.quantity > 0)
}

fn step_forward(bench: &mut Workbench, stride: Stride) {
    bench.simulate(|playback, plan| playback.step_forward(plan, stride));
}

fn step_back(bench: &mut Workbench, stride: Stride) {
    bench.simulate(|playback, plan| playback.step_back(plan, stride));
}
